//! `ReadFile` and `Save`: which format, and which frame.

use crate::frame::Frame;
use crate::names::Names;
use crate::parameters::Word;
use crate::{csv_file, data_file};
use ppl_plugin_sdk::language::Source;
use ppl_plugin_sdk::text::shown_path;
use ppl_plugin_sdk::{Argument, Error, Host, Result, fail};

/// Whether it is a CSV file, and not a data file.
fn is_csv(file: &str, columns: &[Word]) -> Result<bool> {
    match file.rsplit_once('.').map(|(_, extension)| extension.to_ascii_lowercase()).as_deref() {
        Some("csv") => Ok(true),
        Some("data") if columns.is_empty() => Ok(false),
        Some("data") => fail!("a `.data` file holds the whole frame, so no columns can be chosen"),
        _ => fail!("the file's name must end in `.csv` or `.data`, and {} does not", shown_path(file)),
    }
}

pub fn read<'a>(
    host: &'a Host<'a>,
    names: &mut Names,
    first: Argument<'a>,
    second: Option<&str>,
    columns: &[Word],
) -> Result<()> {
    let file = second.unwrap_or(first.text());
    match (is_csv(file, columns)?, second) {
        (true, Some(_)) => return csv_file::read(&Frame::given(host, first)?, file, columns),
        (true, None) => fail!("a CSV file is read into a frame that exists: name that frame first"),
        (false, _) => {}
    }
    let (name, node) = data_file::read(host, &Source::new(file, host.read_text(file)?))?;
    let frame = Frame::of(host, node).and_then(|frame| frame.columns().map(|_| frame)).map_err(|error| {
        if error.is_stop() {
            error
        } else {
            Error::new(format!("in {}, {}", shown_path(file), error.message()))
        }
    })?;
    if second.is_some() {
        names.place_at(&frame, first, true)
    } else {
        names.place(&frame, &format!("Global.{name}"), true)
    }
}

pub fn save<'a>(
    host: &'a Host<'a>,
    names: &Names,
    given: Argument<'a>,
    file: &str,
    columns: &[Word],
) -> Result<()> {
    let frame = Frame::given(host, given)?;
    let text = if is_csv(file, columns)? {
        csv_file::write(&frame, &frame.chosen(columns)?)?
    } else {
        let path = names.needed_name_of(host, given)?;
        data_file::write(host, path.rsplit('.').next().unwrap_or_default(), frame.node)?
    };
    host.write_file(file, text.as_bytes())
}
