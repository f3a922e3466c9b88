//! File names, and what the file system says about them.

use super::Call;
use crate::metered::{Buffer, List};
use crate::text::list::push_quoted;
use crate::text::{is_blank, split_path, truth};
use ppl_plugin_sdk::files::reason;
use ppl_plugin_sdk::text::shown_path;
use ppl_plugin_sdk::{Result, memory};
use std::fs::Metadata;
use std::io::ErrorKind;
use wildmatch::WildMatch;

/// The first argument, which must not be empty.
pub fn named_file<'c>(call: &Call<'c, '_>) -> Result<&'c str> {
    Some(call.text(0)).filter(|path| !path.is_empty()).ok_or_else(|| call.wrong(0, "a file's name"))
}

pub fn fix_separators(call: &mut Call) -> Result<()> {
    let separator = if call.expander.host.is_sandboxed() { "/" } else { std::path::MAIN_SEPARATOR_STR };
    for (index, part) in call.text(0).split(['/', '\\']).enumerate() {
        call.give(if index == 0 { "" } else { separator })?;
        call.give(part)?;
    }
    Ok(())
}

pub fn extension(call: &mut Call) -> Result<()> {
    let (_, name) = split_path(call.text(0));
    call.give(name.rsplit_once('.').map_or("", |(_, extension)| extension))
}

fn metadata(call: &Call) -> Result<Option<Metadata>> {
    match call.text(0) {
        "" => Ok(None),
        path => Ok(call.expander.host.resolve_path(path)?.metadata().ok()),
    }
}

pub fn exists(call: &mut Call) -> Result<()> {
    call.give(truth(metadata(call)?.is_some()))
}

pub fn size(call: &mut Call) -> Result<()> {
    call.give(&metadata(call)?.filter(Metadata::is_file).map_or(0, |file| file.len()).to_string())
}

pub fn list(call: &mut Call) -> Result<()> {
    let (folder, pattern) = split_path(call.text(0));
    let folder = if folder.is_empty() { "." } else { folder };
    let entries = match call.expander.host.resolve_path(folder)?.read_dir() {
        Ok(entries) => entries,
        Err(error) if matches!(error.kind(), ErrorKind::NotFound | ErrorKind::NotADirectory) => return Ok(()),
        Err(error) => {
            return Err(call.error(&format!("cannot list {}: {}", shown_path(folder), reason(&error))));
        }
    };
    memory::reserve(pattern.len().saturating_mul(2 * size_of::<char>()))?;
    let pattern = WildMatch::new(pattern);
    let mut names = List::default();
    for entry in entries {
        call.expander.steps.tick()?;
        let entry = entry?;
        let name = entry.file_name();
        let name = name.to_string_lossy();
        if pattern.matches(&name) && entry.path().is_file() {
            names.push(Buffer::copy_of(&name)?)?;
        }
    }
    names.sort_unstable_by(|left, right| str::cmp(left, right));
    call.give_list(names.iter(), |out, name| {
        if name.contains(is_blank) || name.starts_with('\'') {
            push_quoted(out, name)
        } else {
            out.push(name)
        }
    })
}
