//! The texts that the editor has open, and their findings.

use super::places::{Lines, path_of};
use ppl_commands::declared::Settings;
use ppl_commands::interpreter::Failure;
use ppl_plugin_common::text::with_line_feeds;
use ppl_syntax::source::Notation;
use ppl_tools::lint::{self, Rule};
use ppl_tools::{Catalog, Program};
use serde_json::{Value, json};
use std::cell::OnceCell;
use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

pub struct Document {
    pub uri: String,
    notation: Notation,
    version: Value,
    /// It is made when it is first needed after a change.
    program: OnceCell<Option<Program>>,
    is_published: bool,
}

pub struct Server {
    pub settings: Settings,
    pub catalog: Catalog,
    pub roots: Vec<PathBuf>,
    pub documents: BTreeMap<PathBuf, Document>,
    /// Those whose findings are still shown.
    closed: Vec<String>,
    /// Freeing an analysis takes a fifth of the time of making one, so that waits until the editor has its answer.
    pub outdated: Vec<Program>,
}

impl Server {
    pub fn new(settings: Settings, roots: Vec<PathBuf>) -> Result<Self, Failure> {
        Ok(Self {
            catalog: settings.catalog()?,
            settings,
            roots,
            documents: BTreeMap::new(),
            closed: Vec::new(),
            outdated: Vec::new(),
        })
    }

    pub fn program(&self, path: &Path) -> Option<&Program> {
        let document = self.documents.get(path)?;
        let analyse = || Some(Program::of(self.settings.read(path, document.notation).ok()?, &self.catalog));
        document.program.get_or_init(analyse).as_ref()
    }

    pub fn take_note(&mut self, method: &str, parameters: &Value) {
        let given = &parameters["textDocument"];
        let Some(uri) = given["uri"].as_str() else { return };
        let (path, mut unsaved) = (path_of(uri), self.settings.unsaved.borrow_mut());
        match (method, self.documents.get_mut(&path)) {
            ("textDocument/didOpen", _) => {
                let by_language = || Notation::named(given["languageId"].as_str()?.rsplit('-').next()?);
                let notation = Notation::of_file(&path).or_else(by_language).unwrap_or_default();
                let (uri, version) = (uri.to_owned(), given["version"].clone());
                self.documents.insert(
                    path.clone(),
                    Document { uri, notation, version, program: OnceCell::new(), is_published: false },
                );
                unsaved.insert(path.clone(), plain(&given["text"]));
            }
            ("textDocument/didChange", Some(document)) => {
                document.version = given["version"].clone();
                let text = unsaved.entry(path.clone()).or_default();
                parameters["contentChanges"]
                    .as_array()
                    .into_iter()
                    .flatten()
                    .for_each(|change| apply(change, text));
            }
            ("textDocument/didClose", Some(_)) => {
                self.closed.extend(self.documents.remove(&path).map(|document| document.uri));
                unsaved.remove(&path);
            }
            ("textDocument/didSave", _) => {}
            _ => return,
        }
        // A file that is opened or saved may be one that another has not found so far.
        let is_read_by =
            |program: &Program| program.files.iter().any(|file| Path::new(file.source.name()) == path);
        for document in self.documents.values_mut() {
            if method != "textDocument/didChange"
                || document.program.get().and_then(Option::as_ref).is_none_or(is_read_by)
            {
                self.outdated.extend(document.program.take().flatten());
                document.is_published = false;
            }
        }
    }

    pub fn new_diagnostics(&mut self) -> Vec<Value> {
        let mut all: Vec<_> =
            self.closed.drain(..).map(|uri| json!({ "uri": uri, "diagnostics": [] })).collect();
        for (path, document) in self.documents.iter().filter(|(_, document)| !document.is_published) {
            let mut published = json!({ "uri": document.uri, "version": document.version });
            published["diagnostics"] =
                self.program(path).map(|program| self.diagnostics(path, program)).unwrap_or_default().into();
            all.push(published);
        }
        self.documents.values_mut().for_each(|document| document.is_published = true);
        all
    }

    fn diagnostics(&self, path: &Path, own: &Program) -> Vec<Value> {
        const ERROR: u8 = 1;
        const WARNING: u8 = 2;
        const UNNECESSARY: u8 = 1;
        // An open script that reads this one in knows more of its names.
        let place_in =
            |program: &Program| program.files.iter().position(|file| Path::new(file.source.name()) == path);
        let mut readers = self.documents.keys().filter_map(|other| self.program(other));
        let (program, file) =
            readers.find_map(|it| Some((it, place_in(it).filter(|&file| file > 0)?))).unwrap_or((own, 0));
        let lines = Lines::of(program.files[file].source.text());
        let findings =
            lint::findings(program, &self.catalog).into_iter().filter(|finding| finding.site.file == file);
        let diagnostic = |finding: lint::Finding| {
            let advice = finding.error.notes.iter().chain(&finding.error.help);
            json!({
                "range": lines.range(finding.site.span),
                "severity": if finding.rule.is_error() { ERROR } else { WARNING },
                "code": finding.rule.name(),
                "source": "cppl",
                "message": advice.fold(finding.error.short_message().into_owned(), |message, line| message + "\n" + line),
                "tags": Vec::from_iter((finding.rule == Rule::Unreachable).then_some(UNNECESSARY)),
            })
        };
        findings.map(diagnostic).collect()
    }
}

/// Lines and columns stay as they are, also after a byte order mark.
fn plain(text: &Value) -> String {
    let text = with_line_feeds(text.as_str().unwrap_or_default().to_owned());
    text.strip_prefix('\u{FEFF}').map(|rest| format!(" {rest}")).unwrap_or(text)
}

fn apply(change: &Value, text: &mut String) {
    let lines = Lines::of(text);
    let (start, end) = (lines.offset(&change["range"]["start"]), lines.offset(&change["range"]["end"]));
    let (start, end) = start.zip(end).unwrap_or((0, text.len()));
    text.replace_range(start..end.max(start), &plain(&change["text"]));
}
