//! Scripts that `readcode` finds with no file.

use super::{Notation, Source};
use std::path::Path;

/// The files of the `Functions` folder that scripts expect, wherever the interpreter is installed. The
/// standard functions are built in, so their two files are empty.
const SHIPPED: [(&str, &str); 3] = [
    ("Functions/DateTimeProperties.scr", include_str!("../../functions/DateTimeProperties.scr")),
    ("Functions/CommonFunctions.ppl", ""),
    ("Functions/mathlogic.ppl", ""),
];

pub fn shipped(written: &str) -> Option<Source> {
    let (name, text) =
        SHIPPED.into_iter().find(|(name, _)| name.eq_ignore_ascii_case(&written.replace('\\', "/")))?;
    Some(Source::new(name, text, Notation::of_file(Path::new(name))?))
}
