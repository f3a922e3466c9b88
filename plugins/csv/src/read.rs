//! A file's text as a list of records.

use crate::is_literal;
use crate::layout::{self, Layout};
use crate::sample::{MOST_COLUMNS, is_blank};
use ppl_csv_text::{Field, Malformed, Records, line_and_column, unguard_formula};
use ppl_plugin_sdk::language::Source;
use ppl_plugin_sdk::text::shown;
use ppl_plugin_sdk::{Error, Host, Node, Result};
use std::collections::HashSet;

pub fn records<'a>(host: &'a Host<'a>, text: &str, file: &str, separator: Option<u8>) -> Result<Node<'a>> {
    // DOS programs end a file with Ctrl-Z.
    let text = text.trim_end_matches('\x1A');
    let placed = |fault| placed(fault, text, file);
    let layout = layout::find(text, separator).map_err(placed)?;
    let mut records = Records::new(text, layout.separator).starting_at(layout.header);
    let (list, mut fields) = (host.new_list()?, Vec::new());
    let mut header: Option<Header> = None;
    loop {
        let count = records.read_at_most(MOST_COLUMNS, &mut fields).map_err(placed)?;
        if count == 0 {
            return Ok(list);
        }
        if count > MOST_COLUMNS {
            let message = format!("this row has more than {MOST_COLUMNS} fields");
            return Err(placed(Malformed { offset: fields[0].start, message, help: "is it a CSV file?" }));
        }
        // `""` is how a record of empty values is written.
        if fields.iter().all(|field| is_blank(field) && (!field.quoted || layout.is_all_quoted)) {
            host.poll(1)?;
        } else if let Some(header) = &mut header {
            header.admit(&fields, text).map_err(placed)?;
            let record = host.new_node()?;
            header.fill(record, &fields)?;
            list.push(record)?;
            record.release();
        } else {
            header = Some(Header::of(&fields, &layout).map_err(placed)?);
        }
    }
}

struct Header<'a> {
    layout: &'a Layout,
    names: Vec<String>,
    /// The count up to the last column that has a name.
    named: usize,
    /// The one column with no name that has held a value, such as a table's index.
    unnamed: Option<usize>,
    /// The header has blanks around its names, so those around values are layout too.
    is_padded: bool,
}

impl<'a> Header<'a> {
    fn of(fields: &[Field], layout: &'a Layout) -> Result<Self, Malformed> {
        let names: Vec<String> = fields.iter().map(|field| content(field, true).to_owned()).collect();
        let mut seen = HashSet::new();
        if let Some(at) = names.iter().position(|name| !name.is_empty() && !seen.insert(name)) {
            let message = format!("two columns are named {}", shown(&names[at]));
            let help = "the first row must be a header that gives each column a name of its own";
            return Err(Malformed { offset: fields[at].start, message, help });
        }
        Ok(Self {
            layout,
            named: names.iter().rposition(|name| !name.is_empty()).map_or(0, |last| last + 1),
            unnamed: names.iter().all(String::is_empty).then_some(0),
            is_padded: fields.iter().any(|field| !field.quoted && field.text.trim().len() < field.text.len()),
            names,
        })
    }

    /// Refuses a record that lacks a field, or has a value that would be lost.
    fn admit(&mut self, fields: &[Field], text: &str) -> Result<(), Malformed> {
        let extra = fields.iter().skip(self.names.len()).find(|field| !is_blank(field));
        if extra.is_some() || fields.len() < self.named {
            return Err(self.miscounted(fields, extra, text));
        }
        for (column, (name, field)) in self.names.iter().zip(fields).enumerate() {
            if name.is_empty() && !is_blank(field) && *self.unnamed.get_or_insert(column) != column {
                let message = format!("column {} has a value but no name", column + 1);
                let help =
                    "the header is one row that names every column: name it there, or delete a row above";
                return Err(Malformed { offset: field.start, message, help });
            }
        }
        Ok(())
    }

    #[cold]
    fn miscounted(&self, fields: &[Field], extra: Option<&Field>, text: &str) -> Malformed {
        let (count, (line, _)) = (fields.len(), line_and_column(text, self.layout.header));
        let message = format!(
            "cut at {}, this record has {count} field{}, but the header on line {line} has {}",
            layout::named(self.layout.separator),
            if count == 1 { "" } else { "s" },
            self.names.len()
        );
        let help = match extra {
            Some(_) => "put a value that holds the separator in quotes, and an empty line under a title",
            None => "an empty field needs its separator too, and a note under the table must be deleted",
        };
        Malformed { offset: extra.unwrap_or(&fields[0]).start, message, help }
    }

    fn fill(&self, record: Node, fields: &[Field]) -> Result<()> {
        for (column, (name, field)) in self.names.iter().zip(fields).enumerate() {
            if !name.is_empty() || self.unnamed == Some(column) {
                let text = content(field, self.is_padded);
                record.set_text(
                    name,
                    text,
                    field.quoted && !self.layout.is_all_quoted && is_literal(text),
                )?;
            }
        }
        Ok(())
    }
}

fn content<'a>(field: &'a Field, trim: bool) -> &'a str {
    unguard_formula(if trim && !field.quoted { field.text.trim() } else { &field.text })
}

#[cold]
fn placed(fault: Malformed, text: &str, file: &str) -> Error {
    let offset = text.floor_char_boundary(fault.offset);
    let start = text[..offset].rfind(['\r', '\n']).map_or(0, |at| at + 1);
    let line = text[start..].split(['\r', '\n']).next().unwrap_or_default();
    let mut location = Source::new(file, line).location(offset - start..offset - start + 1);
    location.line = line_and_column(text, offset).0.try_into().unwrap_or(u32::MAX);
    Error::new(fault.message).at(location).with_help(fault.help)
}
