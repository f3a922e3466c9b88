//! The workbook reader knows only the seven classic error values, and fails on a later one such as `#SPILL!`
//! without telling its address. An error reads as its text anyway, so such a file is read from a copy in
//! which the error cells are text cells.

use crate::archive::damaged;
use crate::watched::Watch;
use ppl_plugin_sdk::Result;
use quick_xml::events::{BytesStart, Event};
use std::io::{Cursor, Read, Write};
use zip::write::SimpleFileOptions;
use zip::{CompressionMethod, ZipArchive, ZipWriter};

/// The file must have passed [`crate::archive::check`], which makes sure that its parts fit in memory.
pub fn as_text<'a>(watch: &'a Watch<'a>, file: &[u8]) -> Result<Vec<u8>> {
    let mut archive = ZipArchive::new(Cursor::new(file)).map_err(damaged)?;
    let mut copy = ZipWriter::new(Cursor::new(Vec::new()));
    let unpacked = SimpleFileOptions::default().compression_method(CompressionMethod::Stored);
    for index in 0..archive.len() {
        let part = archive.by_index(index).map_err(damaged)?;
        let (name, size) = (String::from_utf8_lossy(part.name_raw()).into_owned(), part.size());
        let mut content = Vec::new();
        watch.over(part, size).read_to_end(&mut content).map_err(damaged)?;
        copy.start_file(name, unpacked).map_err(damaged)?;
        copy.write_all(&retyped(watch, &content).unwrap_or(content))?;
    }
    Ok(copy.finish().map_err(damaged)?.into_inner())
}

/// `None` for a part that is not XML, such as a picture.
fn retyped<'a>(watch: &'a Watch<'a>, part: &[u8]) -> Option<Vec<u8>> {
    let source = std::io::BufReader::new(watch.over(part, part.len() as u64));
    let (mut reader, mut buffer) = (quick_xml::Reader::from_reader(source), Vec::new());
    let mut writer = quick_xml::Writer::new(Vec::with_capacity(part.len()));
    loop {
        buffer.clear();
        let event = match reader.read_event_into(&mut buffer).ok()? {
            Event::Eof => return Some(writer.into_inner()),
            Event::Start(tag) if is_error_cell(&tag) => Event::Start(text_cell(&tag)),
            other => other,
        };
        writer.write_event(event).ok()?;
    }
}

fn is_error_cell(tag: &BytesStart) -> bool {
    tag.local_name().as_ref() == "c"
        && matches!(tag.try_get_attribute("t"), Ok(Some(kind)) if kind.value == "e")
}

fn text_cell(cell: &BytesStart) -> BytesStart<'static> {
    let mut text = cell.to_owned();
    text.clear_attributes().push_attribute(("t", "str"));
    text.with_attributes(cell.try_get_attribute("r").ok().flatten())
}
