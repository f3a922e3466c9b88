//! The first pass: the files that a script reads in, and its imports, functions and structs.

use super::*;
use ppl_plugin_common::language::MAX_INCLUDES;
use ppl_plugin_common::stack::deeper;
use ppl_syntax::source::strings::unescape;
use ppl_syntax::words::is_path;
use ppl_syntax::{Function, Name, Statement, StatementKind, Term, TermKind};
use std::path::Path;

struct Gatherer<'a> {
    catalog: &'a Catalog,
    facts: &'a mut Facts,
    /// Files that are found and not yet read, and the names of all that are found.
    waiting: std::collections::VecDeque<Source>,
    known: HashSet<String>,
    file: FileId,
    is_strict: bool,
}

pub fn gather(source: Source, catalog: &Catalog, facts: &mut Facts) -> Vec<File> {
    let known = HashSet::from_iter([source.name().to_owned()]);
    let mut gatherer =
        Gatherer { catalog, facts, waiting: [source].into(), known, file: 0, is_strict: false };
    let mut files = Vec::new();
    while let Some(source) = gatherer.waiting.pop_front() {
        let syntax = ppl_syntax::analyse(&source);
        (gatherer.file, gatherer.is_strict) = (files.len(), false);
        gatherer.block(&syntax.block, &source);
        for comment in &syntax.comments {
            if let Some(("host", names)) = directive(&source.text()[comment.range()]) {
                gatherer.facts.supplied.extend(names.map(str::to_owned));
            }
        }
        files.push(File { source, syntax, is_strict: gatherer.is_strict });
    }
    facts.is_for_others = only_defines(&files[0]);
    files
}

/// The text of a word or string.
pub fn literal(term: &Term) -> Option<String> {
    match &term.kind {
        TermKind::Word(word) => Some(word.to_string()),
        TermKind::String(spelling) => Some(unescape(spelling, false)),
        _ => None,
    }
}

/// Whether running the file would call none of its functions. A file of tests is run by `cppl` all the same.
fn only_defines(file: &File) -> bool {
    #[rustfmt::skip]
    const DECLARING: [&str; 10] =
        ["var", "const", "array", "storage", "createnode", "createstruct", "import", "strict", "readcode", "rc"];
    let is_definition =
        |it: &Statement| matches!(it.kind, StatementKind::Function(_) | StatementKind::Struct(_));
    let declares = |it: &Statement| match &it.kind {
        StatementKind::Simple(term) => term.as_call().is_some_and(|(head, arguments)| {
            DECLARING.contains(&head) && arguments.iter().all(|argument| !argument.has_effects)
        }),
        _ => false,
    };
    let is_test = Path::new(file.source.name())
        .file_stem()
        .is_some_and(|stem| stem.to_string_lossy().ends_with("_test"));
    let block = &file.syntax.block;
    !is_test && block.iter().any(is_definition) && block.iter().all(|it| is_definition(it) || declares(it))
}

impl Gatherer<'_> {
    fn site(&self, span: Span) -> Site {
        Site { file: self.file, span }
    }

    fn block(&mut self, block: &[Statement], source: &Source) {
        for statement in block {
            deeper(|| self.statement(statement, source));
        }
    }

    fn statement(&mut self, statement: &Statement, source: &Source) {
        match &statement.kind {
            StatementKind::Simple(term) => self.command(term, source),
            StatementKind::Function(function) => {
                self.function(function, statement.span, source);
                self.block(&function.body, source);
            }
            StatementKind::Struct(definition) => {
                self.structure(&definition.name, statement.span);
                self.block(&definition.body, source);
            }
            StatementKind::Broken(_) => self.supply_words(&source.text()[statement.span.range()]),
            _ => {}
        }
        statement.blocks().into_iter().for_each(|block| self.block(block, source));
    }

    fn supply_words(&mut self, text: &str) {
        self.facts.supply_words(text.split_once('{').map_or(text, |(head, _)| head));
    }

    fn command(&mut self, term: &Term, source: &Source) {
        let Some((head, arguments)) = term.as_call() else { return };
        let (first, here) = (arguments.first().and_then(literal), Path::new(source.name()));
        match (head, first.as_deref()) {
            ("readcode" | "rc", written) => {
                match written.and_then(|it| self.catalog.surroundings.script(it, here)) {
                    Some(found) if self.known.len() < MAX_INCLUDES => {
                        // An argument can be a name that the file declares.
                        let passed = arguments[1..].iter().filter_map(literal);
                        passed.for_each(|argument| self.facts.supply_words(&argument));
                        if self.known.insert(found.name().to_owned()) {
                            self.waiting.push_back(found);
                        }
                    }
                    _ => self.facts.open(GLOBAL),
                }
            }
            ("import", Some(written)) => {
                let name = written.rsplit(['/', '\\']).next().unwrap_or_default();
                let is_own = name != written || !self.catalog.bundled.iter().any(|known| known == name);
                let library = self.catalog.library(name, is_own.then_some((written, here)));
                self.facts.libraries.insert(name.to_owned(), library);
            }
            ("strict", Some("yes")) => self.is_strict = !self.facts.functions.contains_key("strict"),
            ("sumdata", Some("string")) => self.facts.adds_texts = true,
            _ => {}
        }
    }

    fn structure(&mut self, name: &Name, whole: Span) -> SymbolId {
        let site = self.site(name.span);
        let symbol = match self.facts.structs.get(&**name) {
            Some(&known) => known,
            None => self.facts.add_symbol(name, Kind::Struct, site, whole, None),
        };
        self.facts.structs.insert(name.to_string(), symbol);
        self.facts.references.push((site, symbol));
        symbol
    }

    fn function(&mut self, function: &Function, whole: Span, source: &Source) {
        let (node, own) = function.name.rsplit_once('.').unwrap_or(("", &function.name));
        let (start, end) = (function.name.span.start as usize, function.name.span.end as usize);
        let site = self.site(Span::new(start.max(end.saturating_sub(own.len())), end));
        let owner = match (&function.owner, self.facts.structs.get(node)) {
            (Some(owner), _) => {
                // Its other members are defined where they are not seen.
                self.facts.has_unseen_code |= !self.facts.structs.contains_key(&**owner);
                Some(self.structure(owner, whole))
            }
            (None, Some(&owner)) => {
                self.facts.references.push((self.site(Span::new(start, start + node.len())), owner));
                Some(owner)
            }
            (None, None) => None,
        };
        let table = owner.map_or(&self.facts.functions, |owner| &self.facts.symbols[owner].members);
        let key = if owner.is_some() { own } else { &function.name };
        let symbol = table
            .get(key)
            .copied()
            .unwrap_or_else(|| self.facts.add_symbol(own, Kind::Function, site, whole, owner));
        match owner {
            Some(owner) => self.facts.symbols[owner].members.insert(key.to_owned(), symbol),
            None => self.facts.functions.insert(key.to_owned(), symbol),
        };
        self.facts.supplied.extend(node.split('.').next().filter(|root| is_path(root)).map(str::to_owned));
        self.facts.references.push((site, symbol));

        let listed: Vec<_> =
            function.parameters.iter().map(|it| source.text()[it.span.range()].trim()).collect();
        let scope = self.facts.scopes.len();
        self.facts.scopes.push(Scope {
            function: Some(symbol),
            site: Some(self.site(whole)),
            owner,
            required: function
                .parameters
                .iter()
                .rposition(|it| it.default.is_none())
                .map_or(0, |last| last + 1),
            signature: format!("{}({})", function.name, listed.join(", ")),
            ..Scope::default()
        });
        self.facts.symbols[symbol].definitions.push(scope);
        self.facts.scope_at.insert((self.file, whole.start), scope);
    }
}

impl Facts {
    /// Code that is not seen runs in a scope.
    pub(super) fn open(&mut self, scope: ScopeId) {
        (self.scopes[scope].is_open, self.has_unseen_code) = (true, true);
    }

    pub(super) fn supply_words(&mut self, text: &str) {
        let words = text.split(|letter: char| !(letter.is_alphanumeric() || "_#$".contains(letter)));
        self.supplied.extend(words.filter(|word| !word.is_empty()).map(str::to_owned));
    }
}
