//! What an editor asks of a script. Offsets are in bytes, in the program's first file.

mod completion;
mod navigation;
mod signature;

pub use completion::{Completion, completions};
pub use navigation::{Outline, changed_arguments, check_new_name, definition, is_local, outline, references};
pub use signature::{Signature, signature};

use crate::analysis::{Callee, Kind, Shape, SymbolId};
use crate::{Catalog, Item, Program, Site};
use ppl_syntax::source::Span;

/// What a name stands for, as editors sort things.
#[derive(Clone, Copy, PartialEq, Eq, Debug)]
pub enum Category {
    Variable,
    Constant,
    Field,
    Function,
    Method,
    Struct,
    Library,
    Command,
}

/// How something is written, and what it does.
pub struct Description {
    pub usage: String,
    /// In Markdown.
    pub help: String,
}

impl From<&Item> for Description {
    fn from(item: &Item) -> Self {
        let example = if item.example.is_empty() {
            String::new()
        } else {
            format!("\n\n```scr\n{}\n```", item.example)
        };
        Self { usage: item.usage.clone(), help: item.help.clone() + &example }
    }
}

/// The name at an offset, and what it stands for.
pub fn hover(program: &Program, catalog: &Catalog, at: usize) -> Option<(Span, Description)> {
    if let Some((site, symbol)) = program.symbol_at(at) {
        return Some((site.span, program.describe(symbol)));
    }
    let text = program.files[0].source.text();
    let start = at - path_before(text, at).len();
    let end = text[at..].find(|letter| !is_in_path(letter)).map_or(text.len(), |length| at + length);
    let (word, span) = (&text[start..end], Span::new(start, end));
    let is_here = |site: Site| site.file == 0 && site.span.start == span.start;
    if program.is_prose(at) || program.facts.places.iter().any(|place| is_here(place.site)) {
        return None;
    }
    let called = program.facts.calls.iter().find_map(|call| match &call.callee {
        Callee::Declared(item) if is_here(call.head) && call.head.span == span => Some(item.clone()),
        _ => None,
    });
    let library = || program.library(catalog, word.split('.').next()?);
    let item =
        called.or_else(|| catalog.command(word).cloned()).or_else(|| library()?.function(word).cloned());
    let of_library = || {
        Some(Description {
            usage: word.to_owned(),
            help: library().filter(|_| !word.contains('.'))?.help.clone(),
        })
    };
    Some((span, item.map(|item| Description::from(&*item)).or_else(of_library)?))
}

fn is_in_path(letter: char) -> bool {
    letter.is_alphanumeric() || "_.#$".contains(letter)
}

/// As much of a path as is written before an offset.
fn path_before(text: &str, at: usize) -> &str {
    &text[text[..at].trim_end_matches(is_in_path).len()..at]
}

impl Program {
    fn symbol_at(&self, at: usize) -> Option<(Site, SymbolId)> {
        let is_here =
            |site: &Site| site.file == 0 && (site.span.start as usize..=site.span.end as usize).contains(&at);
        self.facts.references.iter().copied().find(|(site, _)| is_here(site)).or_else(|| {
            let site = self.facts.loose_members.iter().copied().find(is_here)?;
            let [only] = self.members_named(self.text(site))[..] else { return None };
            Some((site, only))
        })
    }

    /// The fields and methods of this name, in all structs and nodes.
    fn members_named(&self, name: &str) -> Vec<SymbolId> {
        self.facts.symbols.iter().filter_map(|parent| parent.members.get(name).copied()).collect()
    }

    fn library(&self, catalog: &Catalog, name: &str) -> Option<std::rc::Rc<crate::catalog::Library>> {
        self.facts.libraries.get(name).cloned().flatten().or_else(|| catalog.library(name, None))
    }

    /// Whether an offset is in a comment, or in a string and outside its expressions.
    fn is_prose(&self, at: usize) -> bool {
        let (file, text) = (&self.files[0], self.files[0].source.text());
        let is_inside = |comment: &Span| {
            (comment.start as usize) < at
                && (at < comment.end as usize
                    || (at == comment.end as usize && text[comment.range()].starts_with("//")))
        };
        let line = &text[text[..at].rfind('\n').map_or(0, |end| end + 1)..at];
        let is_in_string = (line.matches('"').count() - line.matches("\\\"").count()) % 2 == 1;
        let is_in_expression = line.contains("$\"") && line.rfind('{') > line.rfind(['}', '"']);
        file.syntax.comments.iter().any(is_inside) || (is_in_string && !is_in_expression)
    }

    fn category(&self, symbol: SymbolId) -> Category {
        let symbol = &self.facts.symbols[symbol];
        let is_member = symbol.parent.is_some_and(|parent| self.facts.symbols[parent].kind != Kind::Function);
        match symbol.kind {
            Kind::Function if is_member => Category::Method,
            Kind::Function => Category::Function,
            Kind::Struct => Category::Struct,
            Kind::Constant => Category::Constant,
            _ if is_member => Category::Field,
            _ => Category::Variable,
        }
    }

    fn describe(&self, id: SymbolId) -> Description {
        const LONGEST: usize = 120;
        let (facts, symbol) = (&self.facts, &self.facts.symbols[id]);
        let declaration = self
            .text(Site { span: symbol.whole, ..symbol.site })
            .split(['\n', '{'])
            .next()
            .unwrap_or_default();
        let declaration = &declaration[..declaration.floor_char_boundary(LONGEST)];
        let mut help = if symbol.kind == Kind::Parameter {
            String::new()
        } else {
            self.comment_above(Site { span: symbol.whole, ..symbol.site })
        };
        let usage = match (facts.definitions(id).next(), symbol.shape) {
            (Some(scope), _) => {
                let changed =
                    scope.parameters.iter().map(|&it| &facts.symbols[it]).filter(|it| it.is_changed);
                let changed: Vec<_> = changed.map(|it| format!("`{}`", it.name)).collect();
                if !changed.is_empty() {
                    help += &format!("\n\nIt changes the caller's {}.", changed.join(", "));
                }
                format!("function {}", scope.signature)
            }
            (None, Shape::Instance(it)) if symbol.kind == Kind::Parameter => {
                format!("struct {}:{}", facts.symbols[it].name, symbol.name)
            }
            _ if symbol.kind == Kind::Parameter => format!("parameter {declaration}"),
            _ => declaration.trim_end_matches([' ', '=']).to_owned(),
        };
        Description { usage, help: help.trim().to_owned() }
    }

    /// The `//` lines right above a declaration that starts its line.
    fn comment_above(&self, site: Site) -> String {
        let before = self.files[site.file].source.text()[..site.span.start as usize]
            .trim_end_matches([' ', '\t', '(']);
        let lines = before.strip_suffix('\n').unwrap_or_default().rsplit('\n');
        let mut lines: Vec<_> = lines
            .map_while(|line| Some(line.trim().strip_prefix("//")?.trim_start_matches('/').trim()))
            .collect();
        lines.reverse();
        lines.join("\n")
    }
}
