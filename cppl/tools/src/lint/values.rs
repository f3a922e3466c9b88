//! Text that looks computed and is not, and numbers that `==` will not find equal.

use super::{Linter, Rule};
use crate::Site;
use crate::analysis::ScopeId;
use ppl_plugin_common::stack::deeper;
use ppl_plugin_common::text::{NumberText, parse_bool, parse_number, shown};
use ppl_syntax::source::{Error, Notation, Source};
use ppl_syntax::words::is_path;
use ppl_syntax::{StatementKind, Step, Term, TermKind};

/// What the operands of a text are, if it is read as an expression.
#[derive(Default)]
struct Operands {
    has_data: bool,
    has_string: bool,
    has_plain_word: bool,
}

impl Linter<'_> {
    pub(super) fn values(&mut self) {
        /// A longer one may have digits that a double does not hold, and so is rather a code.
        const LONGEST: usize = 17;
        let program = self.program;
        for &site in &program.facts.compared {
            let written = program.text(site);
            let printed = parse_number(written).map(NumberText::new);
            if let Some(printed) = printed.filter(|it| **it != *written && written.len() <= LONGEST) {
                let error = Error::new(format!(
                    "`==` and `!=` compare text, and no computed number is spelled {}",
                    shown(written)
                ));
                let advice = format!(
                    "write `{printed}`, or for any spelling `a - b == 0`; if it is text, put it in quotes"
                );
                self.report(Rule::NumberSpelling, site, error.with_help(advice));
            }
        }
        for &(site, scope) in &program.facts.texts {
            if !self.is_full() && self.looks_computed(site, scope) {
                let advice = match program.files[site.file].source.notation {
                    Notation::Scr => {
                        "`call f(...)`, `write#(...)` and a call with commas compute their arguments"
                    }
                    Notation::Ppl => {
                        "ppl writes an operator before its operands, `+(a)(b)`, and each argument in brackets"
                    }
                };
                let error =
                    Error::new(format!("{} is passed as text, not computed", shown(program.text(site))));
                self.report(
                    Rule::PassedAsText,
                    site,
                    error.with_help(advice).with_help("if it is meant as text, put it in quotes"),
                );
            }
        }
    }

    fn looks_computed(&self, site: Site, scope: ScopeId) -> bool {
        let text = self.program.text(site);
        if !text.contains(['+', '-', '*', '/', '%', '^', '<', '>', '=', '!', '?', '&', '|', ',']) {
            return false;
        }
        let Ok(block) = ppl_syntax::parse(&Source::new("", format!("call f({text})"), Notation::Scr)) else {
            return false;
        };
        let [ppl_syntax::Statement { kind: StatementKind::Simple(call), .. }] = &block[..] else {
            return false;
        };
        let Some((_, items)) = call.as_call() else { return false };
        if matches!(items, [only] if only.as_call().is_none()) {
            return false;
        }
        let mut operands = Operands::default();
        items.iter().for_each(|item| self.operands(item, site, scope, &mut operands));
        // Numbers alone may be a date, a fraction, a list or a telephone number.
        let is_sum = items.len() == 1
            && (text.contains(['+', '*', '<', '>', '=']) || text.contains(" - ") || text.contains(" / "));
        let is_mere_sum = is_sum && !text.starts_with(['+', '*', '<', '>', '=']) && text.len() > 1;
        !operands.has_plain_word
            && (operands.has_data || is_mere_sum || (operands.has_string && items.len() > 1))
    }

    fn operands(&self, term: &Term, site: Site, scope: ScopeId, found: &mut Operands) {
        let facts = &self.program.facts;
        if let Some(path) =
            term.path().filter(|path| parse_number(path).is_none() && parse_bool(path).is_none())
        {
            let root = path.split('.').next().unwrap_or_default();
            let is_data = is_path(path)
                && (root == "this" || facts.variable(root, scope, site.file, site.span.start).is_some());
            (found.has_data, found.has_plain_word) =
                (found.has_data | is_data, found.has_plain_word | !is_data);
        }
        let inner: Vec<&Term> = match &term.kind {
            TermKind::Element { index, .. } => vec![index],
            TermKind::Indexed { steps, .. } => steps.iter().filter_map(Step::index).collect(),
            // `!word` has its own text as another reading.
            TermKind::Call { arguments, .. } if arguments.len() == 3 && arguments[2].span == term.span => {
                arguments[..2].iter().collect()
            }
            TermKind::Call { head, arguments } => {
                let is_known = head.contains('.')
                    || facts.functions.contains_key(&**head)
                    || self.catalog.command(head).is_some();
                found.has_data |= is_known && is_path(head);
                found.has_plain_word |= !is_known && is_path(head);
                arguments.iter().collect()
            }
            TermKind::String(text) => {
                found.has_string |= !text.is_empty();
                Vec::new()
            }
            _ => Vec::new(),
        };
        inner.into_iter().for_each(|term| deeper(|| self.operands(term, site, scope, found)));
    }
}
