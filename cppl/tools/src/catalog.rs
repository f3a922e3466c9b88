//! The commands and libraries that a script may use.

use foldhash::HashMap;
use ppl_syntax::source::Source;
use std::cell::RefCell;
use std::path::Path;
use std::rc::Rc;

/// A command, a library or a library's function, as it is declared.
#[derive(Default)]
pub struct Item {
    pub name: String,
    /// Separated by blanks.
    pub aliases: String,
    pub group: String,
    /// One form a line.
    pub usage: String,
    pub help: String,
    pub example: String,
    pub example_output: String,
    pub least: u32,
    pub most: u32,
}

impl Item {
    pub fn names(&self) -> impl Iterator<Item = &str> {
        std::iter::once(&*self.name).chain(self.aliases.split_whitespace())
    }

    pub fn first_form(&self) -> &str {
        self.usage.lines().next().unwrap_or_default()
    }

    /// Whether it is one of the functions, such as `Sum`, that answer through an argument.
    pub fn is_standard_function(&self) -> bool {
        !self.name.contains('.') && self.name.starts_with(char::is_uppercase)
    }
}

pub trait Surroundings {
    fn commands(&self) -> Vec<Item>;
    /// Other names that the user has given to commands and functions.
    fn aliases(&self) -> Vec<String>;
    /// The libraries that need no `import`.
    fn bundled_libraries(&self) -> Vec<String>;
    /// An item for the library, and one for each function. `None` if it may not or cannot be loaded. For a user's
    /// own, `import` has what the statement says, and the file that it stands in.
    fn library(&self, name: &str, import: Option<(&str, &Path)>) -> Option<Vec<Item>>;
    /// The script that `readcode written` runs in the file `from`. Its name is its path.
    fn script(&self, written: &str, from: &Path) -> Option<Source>;
}

pub struct Library {
    pub help: String,
    pub functions: Vec<Rc<Item>>,
}

impl Library {
    pub fn function(&self, full_name: &str) -> Option<&Rc<Item>> {
        self.functions.iter().find(|item| item.name == full_name)
    }
}

/// Remembers what its surroundings have declared.
pub struct Catalog {
    pub surroundings: Box<dyn Surroundings>,
    pub commands: Vec<Rc<Item>>,
    pub bundled: Vec<String>,
    pub(crate) aliases: Vec<String>,
    by_name: HashMap<String, Rc<Item>>,
    libraries: RefCell<HashMap<String, Rc<Library>>>,
}

impl Catalog {
    pub fn new(surroundings: impl Surroundings + 'static) -> Self {
        let commands: Vec<_> = surroundings.commands().into_iter().map(Rc::new).collect();
        let named = commands.iter().flat_map(|item| item.names().map(|name| (name.to_owned(), item.clone())));
        Self {
            by_name: named.collect(),
            commands,
            bundled: surroundings.bundled_libraries(),
            aliases: surroundings.aliases(),
            libraries: RefCell::default(),
            surroundings: Box::new(surroundings),
        }
    }

    pub fn command(&self, name: &str) -> Option<&Rc<Item>> {
        self.by_name.get(name)
    }

    pub fn library(&self, name: &str, import: Option<(&str, &Path)>) -> Option<Rc<Library>> {
        if import.is_none() && !self.bundled.iter().any(|known| known == name) {
            return None;
        }
        if let Some(known) = self.libraries.borrow().get(name) {
            return Some(known.clone());
        }
        let mut items = self.surroundings.library(name, import)?.into_iter();
        let library = Rc::new(Library { help: items.next()?.help, functions: items.map(Rc::new).collect() });
        self.libraries.borrow_mut().insert(name.to_owned(), library.clone());
        Some(library)
    }
}
