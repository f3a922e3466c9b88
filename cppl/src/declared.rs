//! Tells the tools what the interpreter declares, and finds the scripts that `readcode` names.

use crate::interpreter::{Failure, Interpreter, Restrictions};
use ppl::ffi::{PPL_LIST_COMMANDS, PPL_LIST_FUNCTIONS, PPL_LIST_LIBRARIES};
use ppl_plugin_common::files::{self, ReadError};
use ppl_plugin_common::paths;
use ppl_plugin_common::text::Encoding;
use ppl_syntax::source::{Notation, Source, shipped};
use ppl_tools::{Catalog, Item, Surroundings};
use std::cell::RefCell;
use std::collections::HashMap;
use std::path::{Component, Path, PathBuf};
use std::rc::Rc;

/// Analysing takes some fifty times a file's size in memory.
pub const LARGEST_SCRIPT: usize = 16 << 20;

/// Texts that an editor holds, by path. They stand in for the files.
pub type Unsaved = Rc<RefCell<HashMap<PathBuf, String>>>;

#[derive(Clone, Default)]
pub struct Settings {
    pub home: Option<String>,
    pub encoding: Option<Encoding>,
    /// Users' plugins may be loaded, which runs their code.
    pub loads_plugins: bool,
    pub unsaved: Unsaved,
}

struct Declared {
    interpreter: Interpreter,
    settings: Settings,
}

impl Settings {
    pub fn catalog(&self) -> Result<Catalog, Failure> {
        let interpreter = Interpreter::with_bundled_libraries()?;
        // Damaged configuration is for a run to report.
        self.home.iter().for_each(|home| _ = interpreter.start_in(home));
        // In the sandbox, only what the host itself imports can be a user's plugin.
        interpreter.restrict(&Restrictions { sandbox: true, ..Restrictions::default() })?;
        Ok(Catalog::new(Declared { interpreter, settings: self.clone() }))
    }

    pub fn read(&self, file: &Path, notation: Notation) -> Result<Source, ReadError> {
        let text = match self.unsaved.borrow().get(file) {
            Some(text) => text.clone(),
            None => files::read_decoded(file, LARGEST_SCRIPT, self.encoding.map(Encoding::as_default))?.text,
        };
        Ok(Source::new(&file.to_string_lossy(), text, notation))
    }
}

/// Without `.` and `..`, so that one file has one name.
pub fn tidy(path: &Path) -> PathBuf {
    let mut tidied = PathBuf::new();
    for part in path.components() {
        match (part, tidied.components().next_back()) {
            (Component::CurDir, _) => {}
            (Component::ParentDir, Some(Component::Normal(_))) if !tidied.is_symlink() => _ = tidied.pop(),
            _ => tidied.push(part),
        }
    }
    tidied
}

impl Surroundings for Declared {
    fn commands(&self) -> Vec<Item> {
        self.interpreter.list(PPL_LIST_COMMANDS, None).unwrap_or_default()
    }

    fn aliases(&self) -> Vec<String> {
        let names = self.interpreter.children(Some("Aliases")).unwrap_or_default();
        let value = |name: &String| {
            Some(self.interpreter.variable(&std::ffi::CString::new(format!("Aliases.{name}")).ok()?))
        };
        names.iter().filter_map(value).collect()
    }

    fn bundled_libraries(&self) -> Vec<String> {
        self.interpreter
            .list(PPL_LIST_LIBRARIES, None)
            .unwrap_or_default()
            .into_iter()
            .map(|item| item.name)
            .collect()
    }

    fn library(&self, name: &str, import: Option<(&str, &Path)>) -> Option<Vec<Item>> {
        if let Some((written, from)) = import {
            let beside = std::path::absolute(from).ok()?.with_file_name(written.replace('\\', "/"));
            let place = if written == name { name } else { beside.to_str()? };
            self.settings.loads_plugins.then(|| self.interpreter.import(place).ok())??;
        }
        self.interpreter.list(PPL_LIST_FUNCTIONS, Some(name)).ok()
    }

    fn script(&self, written: &str, from: &Path) -> Option<Source> {
        // An editor knows its files by their full paths, and a user by those that were typed.
        let current = from.is_absolute().then(std::env::current_dir).and_then(Result::ok).unwrap_or_default();
        let folders = [from.parent(), Some(&*current), self.settings.home.as_deref().map(Path::new)];
        let mut candidates = folders
            .into_iter()
            .flatten()
            .map(|folder| tidy(&paths::resolve(&Path::new(".").join(folder), written)));
        match candidates.find(|file| file.is_file() || self.settings.unsaved.borrow().contains_key(file)) {
            Some(file) => self.settings.read(&file, Notation::of_file(&file)?).ok(),
            None => shipped(written),
        }
    }
}
