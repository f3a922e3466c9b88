//! The names that may follow what is typed. They go by the text, since a half-typed statement has no tree.

use super::{Category, Description, path_before};
use crate::analysis::{Shape, SymbolId};
use crate::{Catalog, Item, Program};
use ppl_syntax::words::is_path;

pub struct Completion {
    pub name: String,
    pub category: Category,
    pub description: Description,
}

/// More would take long to send. Typing on narrows them down.
const MOST: usize = 500;

/// Where the name that is being typed starts, the names for it, and whether there are more.
pub fn completions(program: &Program, catalog: &Catalog, at: usize) -> (usize, Vec<Completion>, bool) {
    let (text, facts) = (program.files[0].source.text(), &program.facts);
    let path = path_before(text, at);
    let (parent, typed) = path.rsplit_once('.').unwrap_or(("", path));
    let (mut symbols, mut others): (Vec<SymbolId>, Vec<Completion>) = Default::default();
    let declared = |item: &Item, name: &str, category| Completion {
        name: name.to_owned(),
        category,
        description: item.into(),
    };
    let libraries = || {
        let names = catalog
            .bundled
            .iter()
            .chain(facts.libraries.keys().filter(|name| !catalog.bundled.contains(name)));
        names.map(|name| {
            let help = program.library(catalog, name).map(|library| library.help.clone()).unwrap_or_default();
            Completion {
                name: name.clone(),
                category: Category::Library,
                description: Description { usage: name.clone(), help },
            }
        })
    };
    let word_before =
        text[..at - path.len()].trim_end_matches([' ', '(']).rsplit([' ', '\n', ';', '(']).next();
    if program.is_prose(at) || path.starts_with(|first: char| first.is_ascii_digit()) {
        // Nothing is offered in a comment, a string or a number.
    } else if path.contains('.') {
        let prefix = format!("{parent}.");
        let library = program.library(catalog, parent.split('.').next().unwrap_or_default());
        let items = library.iter().flat_map(|library| &library.functions).chain(&catalog.commands);
        others.extend(
            items.filter_map(|item| {
                Some(declared(item, item.name.strip_prefix(&prefix)?, Category::Function))
            }),
        );
        symbols
            .extend(facts.functions.iter().filter(|(name, _)| name.starts_with(&prefix)).map(|(_, &it)| it));
        symbols.extend(program.members_before(at - typed.len() - 1));
    } else if word_before == Some("import") {
        others.extend(libraries());
    } else if word_before == Some("as") {
        symbols.extend(facts.structs.values());
    } else {
        let scope = facts.scope_around(0, at as u32);
        symbols.extend(facts.variables(scope, 0, at as u32));
        symbols.extend(facts.functions.iter().filter(|(name, _)| !name.contains('.')).map(|(_, &it)| it));
        let commands = catalog.commands.iter().flat_map(|item| item.names().map(move |name| (item, name)));
        let commands = commands.filter(|(_, name)| is_path(name) && !name.contains('.'));
        others
            .extend(commands.map(|(item, name)| declared(item, name, Category::Command)).chain(libraries()));
        others.extend(facts.scopes[scope].owner.map(|owner| Completion {
            name: "this".to_owned(),
            category: Category::Variable,
            description: program.describe(owner),
        }));
    }
    let name = |&symbol: &SymbolId| &facts.symbols[symbol].name;
    // The sort is stable, so of two variables the one that hides the other stays.
    symbols.sort_by_key(name);
    symbols.dedup_by_key(|symbol| name(symbol));
    let has_more = symbols.len() > MOST;
    if has_more {
        symbols.retain(|symbol| {
            name(symbol).get(..typed.len()).is_some_and(|start| start.eq_ignore_ascii_case(typed))
        });
    }
    let own = symbols.iter().take(MOST).map(|&symbol| Completion {
        name: name(&symbol).clone(),
        category: program.category(symbol),
        description: program.describe(symbol),
    });
    (at - typed.len(), own.chain(others).collect(), has_more)
}

impl Program {
    /// The fields and methods of the place that ends at an offset. Of unknown data, those of every struct.
    pub(super) fn members_before(&self, mut end: usize) -> Vec<SymbolId> {
        let (text, facts) = (self.files[0].source.text(), &self.facts);
        let (at, scope) = (end as u32, facts.scope_around(0, end as u32));
        // From the last to the first, with "" for an index.
        let mut names = Vec::new();
        loop {
            let path = path_before(text, end);
            names.extend(path.rsplit('.').filter(|name| !name.is_empty()));
            match text[..end - path.len()].strip_suffix(']').and_then(|before| before.rfind('[')) {
                Some(index) => end = index,
                None => break,
            }
            names.push("");
        }
        let (mut symbol, mut shape) = match (names.pop(), facts.scopes[scope].owner) {
            (Some("this"), Some(owner)) => (None, Shape::Instance(owner)),
            (Some("Global"), _) if names.is_empty() => {
                return facts.scopes[0].names.values().copied().collect();
            }
            (name, _) => match name.and_then(|name| facts.variable(name, scope, 0, at)) {
                Some(root) => (Some(root), facts.symbols[root].shape),
                None => return Vec::new(),
            },
        };
        let parent =
            |symbol, shape| if let Shape::Instance(structure) = shape { Some(structure) } else { symbol };
        for name in names.into_iter().rev() {
            symbol =
                parent(symbol, shape).and_then(|parent| facts.symbols[parent].members.get(name).copied());
            shape = match (symbol, shape) {
                (Some(member), _) => facts.symbols[member].shape,
                (None, Shape::Instances(structure)) => Shape::Instance(structure),
                _ => Shape::Unknown,
            };
        }
        let members = |parent: SymbolId| facts.symbols[parent].members.values().copied();
        let known: Vec<_> = parent(symbol, shape).into_iter().flat_map(members).collect();
        if known.is_empty() && shape == Shape::Unknown {
            facts.structs.values().flat_map(|&it| members(it)).collect()
        } else {
            known
        }
    }
}
