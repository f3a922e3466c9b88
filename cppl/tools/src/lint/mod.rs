//! Slips that can be seen without running a script.

mod calls;
mod flow;
mod names;
mod values;

use crate::analysis::{directive, has_placeholder};
use crate::{Catalog, File, FileId, Program, Site};
use foldhash::HashMap;
use ppl_syntax::source::{Error, Span};

/// More would help nobody.
const MOST_FINDINGS: usize = 1000;

#[derive(Clone, Copy, PartialEq, Eq, Debug)]
pub enum Rule {
    Syntax,
    UnknownFunction,
    UnknownField,
    ArgumentCount,
    Constant,
    Undeclared,
    Misspelt,
    PassedAsText,
    NumberSpelling,
    Unreachable,
}

impl Rule {
    /// What a comment calls it.
    pub fn name(self) -> &'static str {
        match self {
            Self::Syntax => "syntax",
            Self::UnknownFunction => "unknown-function",
            Self::UnknownField => "unknown-field",
            Self::ArgumentCount => "argument-count",
            Self::Constant => "constant",
            Self::Undeclared => "undeclared",
            Self::Misspelt => "misspelt",
            Self::PassedAsText => "passed-as-text",
            Self::NumberSpelling => "number-spelling",
            Self::Unreachable => "unreachable",
        }
    }

    /// Whether the script fails if it gets there. Otherwise it only does what was hardly meant.
    pub fn is_error(self) -> bool {
        !matches!(self, Self::Misspelt | Self::PassedAsText | Self::NumberSpelling | Self::Unreachable)
    }
}

pub struct Finding {
    pub rule: Rule,
    pub site: Site,
    /// The message, the place and the advice.
    pub error: Error,
}

impl Finding {
    pub fn render(&self, color: bool) -> String {
        let mut error = self.error.clone();
        if self.rule != Rule::Syntax {
            error.message += &format!(" [{}]", self.rule.name());
        }
        if self.rule.is_error() { error.render(color) } else { error.render_as_warning(color) }
    }
}

struct Linter<'a> {
    program: &'a Program,
    catalog: &'a Catalog,
    /// The rules that comments silence on a line of a file, or with line 0 in all of it. None named means all.
    silenced: HashMap<(FileId, u32), Vec<&'a str>>,
    findings: Vec<Finding>,
}

/// All findings in all of the program's files, in order of place.
pub fn findings(program: &Program, catalog: &Catalog) -> Vec<Finding> {
    let mut linter = Linter { program, catalog, silenced: HashMap::default(), findings: Vec::new() };
    for (id, file) in program.files.iter().enumerate() {
        linter.read_comments(id, file);
        linter.syntax(id, file);
        linter.flow(id, &file.syntax.block);
    }
    linter.calls();
    linter.names();
    linter.values();
    let mut findings = linter.findings;
    findings.sort_by_key(|finding| (finding.site.file, finding.site.span.start));
    findings.dedup_by_key(|finding| (finding.site, finding.rule));
    findings
}

impl<'a> Linter<'a> {
    fn read_comments(&mut self, id: FileId, file: &'a File) {
        let text = file.source.text();
        for &comment in &file.syntax.comments {
            let Some((word @ ("ignore" | "ignore-file"), rules)) = directive(&text[comment.range()]) else {
                continue;
            };
            let is_alone = text[..comment.start as usize].trim_end_matches([' ', '\t']).rsplit('\n').next()
                == Some("")
                && text[comment.end as usize..].trim_start_matches([' ', '\t']).starts_with('\n');
            let line =
                file.source.location(Span { start: comment.end, ..comment }).line + u32::from(is_alone);
            self.silenced.entry((id, if word == "ignore" { line } else { 0 })).or_default().extend(rules);
        }
    }

    fn syntax(&mut self, id: FileId, file: &File) {
        let text = file.source.text();
        let lines: Vec<usize> = match file.syntax.errors.is_empty() {
            true => return,
            false => std::iter::once(0).chain(text.match_indices('\n').map(|(at, _)| at + 1)).collect(),
        };
        for error in &file.syntax.errors {
            let mut span = Span::default();
            if let Some(place) = &error.location {
                // An argument may make the line right.
                if has_placeholder(&place.line_text) {
                    continue;
                }
                let after = |start: usize, count: u32| {
                    text[start..].char_indices().nth(count as usize).map_or(text.len(), |(at, _)| start + at)
                };
                let start = after(lines[place.line as usize - 1], place.column - 1);
                span = Span::new(start, after(start, place.width));
            }
            self.findings.push(Finding {
                rule: Rule::Syntax,
                site: Site { file: id, span },
                error: error.clone(),
            });
        }
    }

    fn is_full(&self) -> bool {
        self.findings.len() >= MOST_FINDINGS
    }

    fn report(&mut self, rule: Rule, site: Site, error: Error) {
        if self.is_full() {
            return;
        }
        let location = self.program.files[site.file].source.location(site.span);
        let is_silenced = |line| {
            self.silenced
                .get(&(site.file, line))
                .is_some_and(|rules| rules.is_empty() || rules.contains(&rule.name()))
        };
        if !is_silenced(0) && !is_silenced(location.line) {
            self.findings.push(Finding { rule, site, error: error.at(location) });
        }
    }
}

/// Whether one name is likely a slip of the fingers for the other. Short words that differ in one letter are mostly
/// just other words.
fn is_slip(word: &str, name: &str) -> bool {
    if word.len().abs_diff(name.len()) > 2 || word == name {
        return false;
    }
    let alike = |&(a, b): &(char, char)| a == b || a.eq_ignore_ascii_case(&b);
    let head: usize = word.chars().zip(name.chars()).take_while(alike).map(|(a, _)| a.len_utf8()).sum();
    let (own, other) = (&word[head..], &name[head..]);
    let tail: usize =
        own.chars().rev().zip(other.chars().rev()).take_while(alike).map(|(a, _)| a.len_utf8()).sum();
    let (own, other) = (&own[..own.len() - tail], &other[..other.len() - tail]);
    let longest = || word.chars().count().max(name.chars().count());
    match (own.chars().take(3).count(), other.chars().take(3).count()) {
        (0, 0) => longest() >= 3,
        (0, 1) | (1, 0) => longest() >= 4,
        (1, 1) => longest() >= 5,
        (2, 2) => longest() >= 3 && own.chars().rev().eq(other.chars()),
        _ => false,
    }
}
