//! Naming a file that was mistaken for a workbook.

use ppl_plugin_sdk::text::{binary_kind, decode};

/// For a file that is not a zip archive.
pub fn by_content(bytes: &[u8]) -> &'static str {
    const SAMPLE: usize = 4096;
    if bytes.starts_with(b"\xD0\xCF\x11\xE0") {
        return "an old Office document (such as an .xls) or one locked with a password";
    }
    binary_kind(bytes).unwrap_or_else(|| {
        match decode(bytes[..bytes.len().min(SAMPLE)].to_vec())
            .unwrap_or_default()
            .trim_start()
            .chars()
            .next()
        {
            None => "empty",
            Some('<') => "an HTML or XML file",
            Some(_) => "a text file (such as a CSV)",
        }
    })
}

/// Other formats are zip archives too, and are known by one of their parts.
pub fn by_part(part: &str) -> Option<&'static str> {
    match part {
        "mimetype" => Some("an OpenDocument file (such as an .ods)"),
        "xl/workbook.bin" => Some("a binary .xlsb workbook"),
        "word/document.xml" => Some("a Word document"),
        "ppt/presentation.xml" => Some("a PowerPoint presentation"),
        _ => None,
    }
}
