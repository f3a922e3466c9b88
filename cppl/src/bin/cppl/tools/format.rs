//! `cppl --format` and `--format-check`. A file keeps its encoding and its kind of line end.

use super::{complain, failed, named_files, notation_of, unreadable};
use crate::options::Options;
use ppl_commands::console;
use ppl_commands::declared::LARGEST_SCRIPT;
use ppl_commands::interpreter::Failure;
use ppl_plugin_common::files::{self, ReadError};
use ppl_plugin_common::text::{Encoding, decode_as, shown_path};
use ppl_syntax::source::Source;
use std::io::Read;
use std::path::Path;

pub fn format(options: &Options) -> Result<(), Failure> {
    let mut is_fine = true;
    for file in named_files(&options.script) {
        is_fine &=
            format_file(&file, options).inspect_err(|failure| complain(&failure.report)).unwrap_or(false);
    }
    if is_fine { Ok(()) } else { Err(failed(String::new())) }
}

/// False if it is only checked, and would change.
fn format_file(file: &Path, options: &Options) -> Result<bool, Failure> {
    let (is_piped, name) = (file == Path::new("-"), file.to_string_lossy());
    let notation = notation_of(file, options.notation())?;
    let old = if is_piped { read_input() } else { files::read(file, LARGEST_SCRIPT) }
        .map_err(|error| unreadable(file, error))?;
    let decoded = decode_as(old.clone(), options.encoding.map(Encoding::as_default));
    let text = decoded.map_err(|kind| unreadable(file, ReadError::NotText(kind)))?.text;
    let formatted = ppl_tools::format::format(&Source::new(&name, &*text, notation));
    let mut formatted = formatted.map_err(|error| failed(error.render(console::colors_errors())))?;
    if text.contains("\r\n") {
        formatted = formatted.replace('\n', "\r\n");
    }
    let is_same = formatted == text;
    if options.format_check {
        if !is_same {
            console::print(format!("{name} is not formatted\n").as_bytes());
        }
        return Ok(is_same);
    }
    if is_piped || !is_same {
        let refusal = || {
            Failure::new(&format!("cannot write {} in its own encoding: save it as UTF-8", shown_path(&name)))
        };
        let new = encoded_like(&old, &text, &formatted).ok_or_else(refusal)?;
        if is_piped {
            console::print(&new);
        } else {
            files::replace_naming(file, &name, &new).map_err(|error| Failure::new(error.message()))?;
        }
    }
    Ok(true)
}

fn read_input() -> Result<Vec<u8>, ReadError> {
    let mut bytes = Vec::new();
    std::io::stdin().take(LARGEST_SCRIPT as u64 + 1).read_to_end(&mut bytes).map_err(ReadError::Io)?;
    if bytes.len() > LARGEST_SCRIPT { Err(ReadError::TooLarge) } else { Ok(bytes) }
}

type Encoder<'a> = &'a dyn Fn(&str) -> Vec<u8>;

/// Writes `new` in the way that turns `text` into `old`. The two differ only in white space.
fn encoded_like(old: &[u8], text: &str, new: &str) -> Option<Vec<u8>> {
    let wide =
        |text: &str, order: fn(u16) -> [u8; 2]| text.encode_utf16().flat_map(order).collect::<Vec<u8>>();
    // In a code page, the other characters keep their bytes, so even a wrong guess does no harm.
    let narrow = |text: &str| {
        let mut others = old.iter().copied().filter(|byte| !byte.is_ascii());
        text.chars()
            .map_while(|letter| if letter.is_ascii() { Some(letter as u8) } else { others.next() })
            .collect()
    };
    let ways: [Encoder; 4] = [
        &|text| text.into(),
        &|text| wide(text, u16::to_le_bytes),
        &|text| wide(text, u16::to_be_bytes),
        &narrow,
    ];
    let mut marked = ways
        .iter()
        .flat_map(|way| ["", "\u{FEFF}"].map(|mark| move |text: &str| way(&format!("{mark}{text}"))));
    marked.find(|encode| encode(text) == old).map(|encode| encode(new))
}
