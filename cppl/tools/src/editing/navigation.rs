//! Definitions, references, renaming, the outline and hints.

use super::Category;
use crate::analysis::{Callee, Found, GLOBAL, Kind, Role, SymbolId};
use crate::{Catalog, Program, Site};
use ppl_plugin_common::text::{parse_bool, parse_number, shown};
use ppl_syntax::source::Span;
use ppl_syntax::words::{OPERATOR_WORDS, is_path, is_reserved};

/// The name at an offset, and that in its first declaration.
pub fn definition(program: &Program, at: usize) -> Option<(Span, Site)> {
    program.symbol_at(at).map(|(site, symbol)| (site.span, program.facts.symbols[symbol].site))
}

fn declared_at(program: &Program, declaration: Site) -> Option<SymbolId> {
    program.facts.references.iter().find(|(site, _)| *site == declaration).map(|&(_, symbol)| symbol)
}

/// Whether what is declared at a site cannot be named outside its function.
pub fn is_local(program: &Program, declaration: Site) -> bool {
    let parent = declared_at(program, declaration).and_then(|symbol| program.facts.symbols[symbol].parent);
    parent.is_some_and(|parent| program.facts.symbols[parent].kind == Kind::Function)
}

/// Each place where what is declared at a site is named, that one too.
pub fn references(program: &Program, declaration: Site) -> Vec<Site> {
    let Some(symbol) = declared_at(program, declaration) else { return Vec::new() };
    let (facts, name) = (&program.facts, program.text(declaration));
    let sure = facts.references.iter().filter(|(_, it)| *it == symbol).map(|&(site, _)| site);
    // In data of an unknown kind, a name that only one struct has is taken to be that one's.
    let is_only = program.members_named(name) == [symbol];
    let mut sites: Vec<_> = sure
        .chain(facts.loose_members.iter().copied().filter(|&it| is_only && program.text(it) == name))
        .collect();
    sites.sort_by_key(|site| (site.file, site.span.start));
    sites.dedup();
    sites
}

/// Refuses a name that would change what the script means.
pub fn check_new_name(
    program: &Program,
    catalog: &Catalog,
    declaration: Site,
    name: &str,
) -> Result<(), String> {
    let Some(id) = declared_at(program, declaration) else { return Ok(()) };
    let (facts, symbol) = (&program.facts, &program.facts.symbols[id]);
    let is_value = parse_bool(name).is_some()
        || parse_number(name).is_some()
        || matches!(name, "this" | "Global" | "Local");
    if !is_path(name)
        || name.contains(['.', '%'])
        || is_value
        || is_reserved(name)
        || OPERATOR_WORDS.iter().any(|(word, _)| *word == name)
    {
        return Err(format!("{} cannot be a name", shown(name)));
    }
    if name == symbol.name {
        return Ok(());
    }
    let parent = symbol.parent.filter(|&parent| facts.symbols[parent].kind != Kind::Function);
    let is_taken = match (parent, symbol.kind) {
        (Some(parent), _) => {
            if program.members_named(&symbol.name).len() > 1
                && facts.loose_members.iter().any(|&it| program.text(it) == symbol.name)
            {
                let advice = "give such parameters a type, as in `struct T:p`";
                return Err(format!(
                    "several structs have `{}`, and it is not known which one each use means: {advice}",
                    symbol.name
                ));
            }
            facts.symbols[parent].members.contains_key(name)
        }
        (None, Kind::Function) => facts.functions.contains_key(name) || catalog.command(name).is_some(),
        (None, Kind::Struct) => facts.structs.contains_key(name),
        (None, _) => {
            let scope_of = |site: Site| facts.scope_around(site.file, site.span.start);
            let is_hidden =
                |site: Site| facts.variable(name, scope_of(site), site.file, site.span.start).is_some();
            // A bare word of that spelling would stop being text.
            let would_capture = facts.places.iter().any(|place| {
                let first = place.segments[0].map(|span| Site { span, ..place.site });
                matches!(place.found, Found::Nothing(_))
                    && place.role != Role::Method
                    && first.is_some_and(|first| program.text(first) == name)
                    && facts.variable(&symbol.name, place.scope, place.site.file, place.site.span.start)
                        == Some(id)
            });
            would_capture || references(program, declaration).into_iter().any(is_hidden)
        }
    };
    if is_taken { Err(format!("{} is in use there already", shown(name))) } else { Ok(()) }
}

pub struct Outline {
    pub name: String,
    pub category: Category,
    pub usage: String,
    pub whole: Span,
    pub name_span: Span,
    pub members: Vec<Outline>,
}

/// The globals, functions and structs of the first file, in order.
pub fn outline(program: &Program) -> Vec<Outline> {
    let facts = &program.facts;
    let entries = |symbols: Vec<SymbolId>| {
        let mut own: Vec<_> = symbols.into_iter().filter(|&it| facts.symbols[it].site.file == 0).collect();
        own.sort_by_key(|&it| facts.symbols[it].site.span.start);
        own.into_iter().map(|id| {
            let symbol = &facts.symbols[id];
            let whole = if symbol.whole.contains(symbol.site.span) { symbol.whole } else { symbol.site.span };
            let (name, category, usage) =
                (symbol.name.clone(), program.category(id), program.describe(id).usage);
            (id, Outline { name, category, usage, whole, name_span: symbol.site.span, members: Vec::new() })
        })
    };
    let top =
        facts.scopes[GLOBAL].names.values().chain(facts.functions.values()).chain(facts.structs.values());
    let with_members = |(id, entry): (SymbolId, Outline)| Outline {
        members: entries(facts.symbols[id].members.values().copied().collect())
            .map(|(_, member)| member)
            .collect(),
        ..entry
    };
    entries(top.copied().collect()).map(with_members).collect()
}

/// The arguments in the first file that their callee changes. Commands, whose names say so, are left out.
pub fn changed_arguments(program: &Program) -> Vec<Span> {
    let facts = &program.facts;
    let is_command = |callee: &Callee| matches!(callee, Callee::Declared(it) if it.name.starts_with(|first: char| !first.is_uppercase()));
    let calls = facts.calls.iter().filter(|call| call.head.file == 0 && !is_command(&call.callee));
    let is_variable = |place| {
        let place: &crate::analysis::Place = &facts.places[place];
        place.is_this || place.root.is_some_and(|root| facts.symbols[root].kind != Kind::Constant)
    };
    let changed = calls
        .flat_map(|call| &call.arguments)
        .filter(|it| it.is_changed && it.place.is_some_and(is_variable));
    let mut spans: Vec<_> = changed.map(|argument| argument.span).collect();
    spans.sort_by_key(|span| span.start);
    spans.dedup();
    spans
}
