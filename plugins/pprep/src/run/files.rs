//! The directives that reach files and the shell.

use super::script::Script;
use super::{Processor, Scope};
use crate::fault::Fault;
use crate::metered::{Buffer, List};
use crate::syntax::{Directive, Operand};
use crate::text::{list, split_path};
use ppl_plugin_sdk::files::reason;
use ppl_plugin_sdk::language::MAX_INCLUDES;
use ppl_plugin_sdk::text::shown_path;
use ppl_plugin_sdk::{Error, Location, Result, stack};
use std::borrow::Cow;
use std::path::Path;
use std::{fs, io};

impl Processor<'_> {
    /// Obeys the `$INCLUDE` in line `number`.
    pub(super) fn include(&mut self, scope: &Scope, operand: &Operand, number: usize) -> Result<(), Fault> {
        let (host, operands) = (self.expander.host, self.expander.value(operand)?);
        let mut items = list::items(&operands);
        let path = items.next().filter(|path| !path.is_empty());
        let path = path.ok_or_else(|| self.complaint(Directive::Include, "needs a file's name"))?;
        if self.includes == MAX_INCLUDES {
            let path = shown_path(&path);
            return Err(Fault::new(format!(
                "cannot include {path}: files nest more than {MAX_INCLUDES} deep"
            )));
        }
        let mut names = List::default();
        items.try_for_each(|name| names.push(Buffer::copy_of(&name)?))?;
        let path = self.find_included(&scope.script, path)?;
        let script = self.scripts.get(host, &path, || Ok(Script::new(host.read_source(&path)?)?))?;
        self.includes += 1;
        let outcome = stack::deeper(|| self.run_file(script, names));
        self.includes -= 1;
        outcome.map_err(|error| with_includer(error, scope.script.location(number)).into())
    }

    /// The path beside the including file if a file is there, and else as it was written.
    fn find_included<'p>(&self, includer: &Script, path: Cow<'p, str>) -> Result<Cow<'p, str>> {
        let (folder, _) = split_path(includer.name());
        if folder.is_empty() || path.starts_with(['/', '\\']) || Path::new(&*path).is_absolute() {
            return Ok(path);
        }
        let beside = format!("{folder}{path}");
        Ok(if self.expander.host.resolve_path(&beside)?.is_file() { beside.into() } else { path })
    }

    /// Expands the operand for a directive after which any file may be different.
    pub(super) fn change_files(
        &mut self,
        operand: &Operand,
        change: fn(&mut Self, &str) -> Result<()>,
    ) -> Result<(), Fault> {
        let operand = self.expander.value(operand)?;
        self.expander.host.poll(1)?;
        self.scripts.distrust();
        self.expander.data_files.distrust();
        Ok(change(self, &operand)?)
    }

    pub(super) fn run_command(&mut self, command: &str) -> Result<()> {
        self.expander.exit_code = self.expander.host.shell(command)?;
        Ok(())
    }

    pub(super) fn dump(&mut self, operand: &str) -> Result<()> {
        let [path] = self.paths(Directive::Dump, operand, "one file's name")?;
        self.expander.host.write_file(&path, self.output.as_bytes())
    }

    pub(super) fn rename(&mut self, operand: &str) -> Result<()> {
        let [old, new] = self.paths(Directive::Rename, operand, "an old and a new name")?;
        let host = self.expander.host;
        let (from, mut to) = (host.resolve_path(&old)?, host.resolve_path(&new)?);
        // A name that differs only in its letter case resolves to the old file.
        if from == to {
            to.set_file_name(split_path(&new).1);
        }
        fs::rename(from, to)
            .map_err(|error| failure(&format!("rename {} to", shown_path(&old)), &new, &error))
    }

    pub(super) fn delete(&mut self, operand: &str) -> Result<()> {
        self.for_each_path(operand, "delete", |path| match fs::remove_file(path) {
            Err(error) if error.kind() == io::ErrorKind::NotFound => Ok(()),
            outcome => outcome,
        })
    }

    pub(super) fn make_folders(&mut self, operand: &str) -> Result<()> {
        self.for_each_path(operand, "create the folder", |path| fs::create_dir_all(path))
    }

    fn for_each_path(&mut self, operand: &str, action: &str, act: fn(&Path) -> io::Result<()>) -> Result<()> {
        for path in list::items(operand).filter(|path| !path.is_empty()) {
            self.expander.steps.tick()?;
            act(&self.expander.host.resolve_path(&path)?).map_err(|error| failure(action, &path, &error))?;
        }
        Ok(())
    }

    /// The operand as exactly `N` paths.
    fn paths<'o, const N: usize>(
        &self,
        directive: Directive,
        operand: &'o str,
        wanted: &str,
    ) -> Result<[Cow<'o, str>; N]> {
        let paths: Vec<_> = list::items(operand).filter(|path| !path.is_empty()).take(N + 1).collect();
        paths.try_into().map_err(|_| {
            self.complaint(directive, &format!("takes {wanted}, not {}", shown_path(operand)))
                .with_help("a name with a blank needs quotes")
        })
    }
}

fn failure(action: &str, path: &str, error: &io::Error) -> Error {
    Error::new(format!("cannot {action} {}: {}", shown_path(path), reason(error)))
}

/// Adds the frame of an including file. A place that recursion reached many times is listed once.
fn with_includer(error: Error, includer: Location) -> Error {
    let innermost = error.location().filter(|_| error.frames().is_empty()).cloned();
    innermost.into_iter().chain([includer]).fold(error, |error, place| {
        let is_listed = error.frames().iter().any(|frame| frame.location == place);
        if is_listed { error } else { error.in_frame(place.file.clone(), place) }
    })
}
