//! Encodings by the names that people know them by.

use encoding_rs::{UTF_16LE, X_USER_DEFINED};

/// How a file's bytes stand for text. As a parameter, it takes what [`Encoding::named`] does.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Encoding {
    pub(super) codec: &'static encoding_rs::Encoding,
    /// Plain `utf-16`, whose byte order the content tells.
    pub(super) has_either_order: bool,
    pub(super) is_default: bool,
}

impl Encoding {
    /// The encoding with this name or Windows number, in any letter case: `utf-8`, `utf-16`, `utf-16be`,
    /// `windows-1251`, `cp1251`, `1251`, `latin1`, `koi8-r`, `cp866`, `shift_jis`.
    pub fn named(name: &str) -> Option<Self> {
        let name = name.trim().to_ascii_lowercase();
        let bare = name.replace(['-', '_', ' '], "");
        let prefixes = ["cp", "windows", "win", "ibm", "ms", ""];
        let number = prefixes.iter().find_map(|prefix| bare.strip_prefix(prefix)?.parse().ok());
        let labels = match number {
            Some(number) => vec![label_of_code_page(number)],
            None => vec![name.replace('_', "-"), name.replace('-', "_"), usual_label(&bare).to_owned(), name],
        };
        let mut codecs =
            labels.iter().map(|label| encoding_rs::Encoding::for_label_no_replacement(label.as_bytes()));
        let codec = codecs.find_map(|codec| codec.filter(|codec| *codec != X_USER_DEFINED))?;
        Some(Self { codec, has_either_order: codec == UTF_16LE && bare == "utf16", is_default: false })
    }

    /// Its standard name, which [`Encoding::named`] takes: `UTF-8`, `windows-1251`.
    pub fn name(self) -> &'static str {
        if self.has_either_order { "UTF-16" } else { self.codec.name() }
    }

    /// The same encoding as a default for many files. It then only takes the place of a guess, so a file
    /// that is plainly UTF-8 or UTF-16 is still read as that.
    #[must_use]
    pub fn as_default(self) -> Self {
        Self { is_default: true, ..self }
    }
}

fn label_of_code_page(number: u32) -> String {
    let label = match number {
        866 => "ibm866",
        932 => "shift_jis",
        936 => "gbk",
        950 => "big5",
        1200 => "utf-16le",
        1201 => "utf-16be",
        10000 => "macintosh",
        10007 => "x-mac-cyrillic",
        20127 => "ascii",
        20866 => "koi8-r",
        20932 | 51932 => "euc-jp",
        21866 => "koi8-u",
        28591..=28606 => return format!("iso-8859-{}", number - 28590),
        51949 => "euc-kr",
        54936 => "gb18030",
        65001 => "utf-8",
        _ => return format!("windows-{number}"),
    };
    label.to_owned()
}

/// For a name without its hyphens.
fn usual_label(bare: &str) -> &str {
    match bare {
        "utf8bom" | "utf8sig" => "utf-8",
        "utf16" | "utf16le" => "utf-16le",
        "utf16be" => "utf-16be",
        "koi8r" => "koi8-r",
        "koi8u" => "koi8-u",
        "shiftjis" => "shift_jis",
        "eucjp" => "euc-jp",
        "euckr" => "euc-kr",
        "latin9" => "iso-8859-15",
        "macroman" => "macintosh",
        "maccyrillic" => "x-mac-cyrillic",
        other => other,
    }
}
