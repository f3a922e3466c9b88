//! Places that lead nowhere, and constants that are assigned.

use super::{Linter, Rule, is_slip};
use crate::Site;
use crate::analysis::{Found, Kind, Place, Role, ScopeId, SymbolId};
use foldhash::HashSet;
use ppl_plugin_common::text::shown;
use ppl_syntax::source::Error;

impl<'a> Linter<'a> {
    pub(super) fn names(&mut self) {
        let (program, facts) = (self.program, &self.program.facts);
        // Words that are near no variable. Looking again at each use would take long in a large file.
        let mut plain_words = HashSet::default();
        for place in &facts.places {
            let site = |span| Site { span, ..place.site };
            match place.found {
                _ if self.is_full() => return,
                Found::Nothing(first) => self.nothing(place, site(first), &mut plain_words),
                Found::NoMember(structure, span) => self.no_member(place, structure, site(span)),
                Found::Entry(Some(symbol), _)
                    if place.role == Role::Assigned && facts.symbols[symbol].kind == Kind::Constant =>
                {
                    let declared = facts.symbols[symbol].site;
                    let location = program.files[declared.file].source.location(declared.span);
                    let error = Error::new(format!(
                        "{} is a constant, and cannot be assigned",
                        shown(program.text(place.site))
                    ));
                    let note = format!("it is declared at {}:{}", location.file, location.line);
                    self.report(Rule::Constant, place.site, error.with_note(note));
                }
                _ => {}
            }
        }
        for &site in facts.missing_structs.iter().filter(|_| !facts.has_unseen_code) {
            let (name, known) = (program.text(site), Vec::from_iter(facts.structs.keys()));
            let is_meant = facts.is_for_others && !known.iter().any(|known| is_slip(name, known));
            let is_in_variable = facts
                .variable(name, facts.scope_around(site.file, site.span.start), site.file, site.span.start)
                .is_some();
            if !is_meant && !is_in_variable && !facts.supplied.contains(name) && !self.is_full() {
                let error = Error::new(format!("there is no struct {}", shown(name)));
                self.report(Rule::Undeclared, site, error.suggesting(name, &known));
            }
        }
    }

    fn nothing(&mut self, place: &Place, site: Site, plain_words: &mut HashSet<(ScopeId, &'a str)>) {
        let (facts, word) = (&self.program.facts, self.program.text(site));
        let is_needed = match place.role {
            Role::Assigned | Role::Operand => true,
            Role::Declared(..) => !facts.structs.contains_key(word),
            Role::IndexOf(array) if facts.places[array].segments.len() == 2 => {
                facts.places[array].root.is_some_and(|root| facts.symbols[root].kind == Kind::Array)
            }
            Role::Value | Role::Item | Role::IndexOf(_) => self.program.files[site.file].is_strict,
            Role::ValueOrName => false,
            Role::Name | Role::Filled | Role::Method => return,
        };
        if facts.may_exist(word, place.scope) || (!is_needed && plain_words.contains(&(place.scope, word))) {
            return;
        }
        let known =
            || facts.variables(place.scope, site.file, site.span.start).map(|it| &*facts.symbols[it].name);
        // A list of headings may well have `Name` beside a variable `name`, and an instance `rex` the name `Rex`.
        let is_data = |name| {
            let symbol = facts.variable(name, place.scope, site.file, site.span.start);
            place.segments.len() == 1 && symbol.is_some_and(|it| facts.symbols[it].kind == Kind::Data)
        };
        let is_heading = |name| {
            word.eq_ignore_ascii_case(name) && !is_needed && (place.role == Role::Item || is_data(name))
        };
        let nearest = known().filter(|name| is_slip(word, name) && !is_heading(name)).min();
        let field =
            facts.scopes[place.scope].owner.filter(|&owner| facts.symbols[owner].members.contains_key(word));
        let help = match (field, nearest) {
            (Some(_), _) => Some(format!("a field needs `this.`: write `this.{word}`")),
            (None, nearest) => nearest.map(|name| format!("did you mean `{name}`?")),
        };
        let mut error = Error::new(format!("there is no variable {}", shown(word)));
        if is_needed && (help.is_some() || !facts.is_for_others) {
            error = match help {
                Some(help) => error.with_help(help),
                None if place.role == Role::Assigned && place.segments.len() == 1 => {
                    error.with_help(format!("assignment creates nothing: declare it with `var {word}`"))
                }
                None => error.suggesting(word, &Vec::from_iter(known())),
            };
            self.report(Rule::Undeclared, site, error);
        } else if let Some(help) = help.filter(|_| !self.is_file_name(place)) {
            error.message += ", so this is text";
            self.report(
                Rule::Misspelt,
                site,
                error.with_help(help).with_help("if it is meant as text, put it in quotes"),
            );
        } else {
            plain_words.insert((place.scope, word));
        }
    }

    /// `orders.csv` beside a variable `order` is no slip.
    fn is_file_name(&self, place: &Place) -> bool {
        const ENDINGS: [&str; 9] =
            [".txt", ".csv", ".json", ".data", ".scr", ".ppl", ".xlsx", ".svg", ".log"];
        ENDINGS.iter().any(|ending| self.program.text(place.site).ends_with(ending))
    }

    fn no_member(&mut self, place: &Place, structure: SymbolId, site: Site) {
        let facts = &self.program.facts;
        if facts.has_unseen_code
            || matches!(place.role, Role::Name | Role::Filled)
            || self.is_file_name(place)
        {
            return;
        }
        let (structure, name) = (&facts.symbols[structure], self.program.text(site));
        let is_method = place.role == Role::Method && place.segments.last() == Some(&Some(site.span));
        let what = if is_method { "method" } else { "field" };
        let error = Error::new(format!("the struct `{}` has no {what} {}", structure.name, shown(name)));
        self.report(
            Rule::UnknownField,
            site,
            error.suggesting(name, &Vec::from_iter(structure.members.keys())),
        );
    }
}
