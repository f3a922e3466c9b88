//! The answers that reach into other files: those that a script reads in, and those that read it in.

use super::documents::Server;
use super::object;
use super::places::{Lines, path_of, uri_of};
use super::requests::kinds;
use crate::tools::scripts_below;
use ppl_syntax::source::Notation;
use ppl_tools::{Program, Site, editing};
use serde_json::{Map, Value, json};
use std::collections::{BTreeMap, BTreeSet};
use std::path::{Path, PathBuf};

/// A workspace may be a whole home folder.
const MOST_FILES: usize = 2000;

pub fn roots(wishes: &Value) -> Vec<PathBuf> {
    let folders = wishes["workspaceFolders"].as_array().into_iter().flatten().map(|folder| &folder["uri"]);
    let uris: BTreeSet<_> = folders.chain([&wishes["rootUri"]]).filter_map(Value::as_str).collect();
    uris.into_iter().map(path_of).collect()
}

impl Server {
    /// A script that is built in has no file, and is left out.
    pub fn locations(&self, program: &Program, sites: &[Site]) -> Vec<Value> {
        let mut locations = Vec::new();
        for own in sites.chunk_by(|one, other| one.file == other.file) {
            let source = &program.files[own[0].file].source;
            let (path, lines) = (Path::new(source.name()), &Lines::of(source.text()));
            let uri = self
                .documents
                .get(path)
                .map(|open| open.uri.clone())
                .or_else(|| path.is_file().then(|| uri_of(path)));
            locations.extend(uri.iter().flat_map(|uri| {
                own.iter()
                    .map(move |it| object([("uri", uri.as_str().into()), ("range", lines.range(it.span))]))
            }));
        }
        locations
    }

    fn all_scripts(&self) -> BTreeSet<PathBuf> {
        self.roots
            .iter()
            .flat_map(|root| scripts_below(root))
            .take(MOST_FILES)
            .chain(self.documents.keys().cloned())
            .collect()
    }

    /// Gives `visit` each program that has a declaration in it, with its site there.
    fn each_user(&self, program: &Program, declaration: Site, mut visit: impl FnMut(&Program, Site)) {
        visit(program, declaration);
        if editing::is_local(program, declaration) {
            return;
        }
        let home = program.files[declaration.file].source.name();
        for path in
            self.all_scripts().iter().filter(|&path| path != Path::new(program.files[0].source.name()))
        {
            let Some(source) =
                Notation::of_file(path).and_then(|notation| self.settings.read(path, notation).ok())
            else {
                continue;
            };
            if ["readcode", "rc ", "rc("].iter().any(|command| source.text().contains(command)) {
                let other = Program::of(source, &self.catalog);
                let file = other.files.iter().position(|file| file.source.name() == home);
                file.into_iter().for_each(|file| visit(&other, Site { file, ..declaration }));
            }
        }
    }

    fn all_references(&self, program: &Program, declaration: Site, with_declaration: bool) -> Vec<Value> {
        let mut found = BTreeMap::new();
        self.each_user(program, declaration, |program, declaration| {
            let mut sites = editing::references(program, declaration);
            sites.retain(|&site| with_declaration || site != declaration);
            for location in self.locations(program, &sites) {
                let start = &location["range"]["start"];
                found.insert(
                    (location["uri"].to_string(), start["line"].as_u64(), start["character"].as_u64()),
                    location,
                );
            }
        });
        found.into_values().collect()
    }

    pub fn references(&self, program: &Program, declaration: Site, with_declaration: bool) -> Value {
        self.all_references(program, declaration, with_declaration).into()
    }

    pub fn rename(&self, program: &Program, declaration: Site, name: &str) -> Result<Value, String> {
        if self.locations(program, &[declaration]).is_empty() {
            return Err("it is declared in a script that is built in".to_owned());
        }
        let mut verdict = Ok(());
        self.each_user(program, declaration, |program, declaration| {
            verdict = verdict
                .clone()
                .and_then(|()| editing::check_new_name(program, &self.catalog, declaration, name));
        });
        let mut changes = Map::new();
        for mut location in verdict.map(|()| self.all_references(program, declaration, true))? {
            let edits = changes.entry(location["uri"].as_str().unwrap_or_default()).or_insert(json!([]));
            edits.as_array_mut().into_iter().for_each(|it| {
                it.push(object([("range", location["range"].take()), ("newText", name.into())]))
            });
        }
        Ok(object([("changes", changes.into())]))
    }

    pub fn symbols_like(&self, query: &str) -> Value {
        let (query, mut found) = (query.to_lowercase(), Vec::new());
        for path in self.all_scripts() {
            let source = self.settings.read(&path, Notation::of_file(&path).unwrap_or_default()).ok();
            let Some(source) = source.filter(|source| source.text().to_lowercase().contains(&query)) else {
                continue;
            };
            let program = Program::of(source, &self.catalog);
            let outline = editing::outline(&program);
            let entries = outline.iter().flat_map(|entry| std::iter::once(entry).chain(&entry.members));
            let entries: Vec<_> =
                entries.filter(|entry| entry.name.to_lowercase().contains(&query)).collect();
            let sites: Vec<_> = entries.iter().map(|entry| Site { file: 0, span: entry.name_span }).collect();
            for (entry, location) in entries.iter().zip(self.locations(&program, &sites)) {
                found.push(
                    json!({ "name": entry.name, "kind": kinds(entry.category).1, "location": location }),
                );
            }
        }
        found.into()
    }
}
