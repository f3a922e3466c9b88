//! Records as a file's text.

use crate::is_literal;
use crate::layout::could_mislead;
use ppl_csv_text::{guard_formula, needs_quotes, push_quoted};
use ppl_plugin_sdk::text::shown;
use ppl_plugin_sdk::{Array, Data, Element, Error, Host, Node, Result, Storage, Value, fail};
use std::collections::HashMap;

pub fn list(host: &Host, list: Node, separator: u8) -> Result<String> {
    let (columns, mut lines) = (columns(host, list)?, Lines { host, text: String::new(), separator });
    let mut row = vec![Element::default(); columns.len()];
    if !columns.is_empty() {
        columns.iter().for_each(|(name, &column)| row[column] = name.clone().into());
        lines.push(&row, true)?;
    }
    for child in list.children() {
        let (position, record) = child?;
        match record {
            Data::Array(array) if columns.is_empty() => lines.push_array(array)?,
            Data::Node(node) => {
                row.fill(Element::default());
                for field in node.children() {
                    match field? {
                        (name, Data::Single(value)) => {
                            columns.get(&name).into_iter().for_each(|&column| row[column] = value.clone());
                        }
                        (name, other) => return Err(nested(&position, &name, &other)),
                    }
                }
                lines.push(&row, false)?;
            }
            _ => {
                let message =
                    format!("record {} is {}, not a node", shown(&position.text()), record.described());
                return Err(Error::new(message).with_help("`records` is a list with a node for each line"));
            }
        }
        record.release();
    }
    Ok(lines.text)
}

pub fn storage(host: &Host, storage: Storage, separator: u8) -> Result<String> {
    let mut lines = Lines { host, text: String::new(), separator };
    let [rows, _] = storage.shape()[..] else { fail!("a storage must have two dimensions to be a table") };
    for index in 0..rows {
        let row = storage.row(&[index])?;
        lines.push_array(row)?;
        Data::from(row).release();
    }
    Ok(lines.text)
}

/// Each field's name with its column, in the order of first appearance.
fn columns(host: &Host, list: Node) -> Result<HashMap<Value, usize>> {
    let (mut columns, mut size) = (HashMap::new(), 0);
    for child in list.children() {
        let (_, record) = child?;
        if let Data::Node(node) = record {
            for field in node.children() {
                let (name, value) = field?;
                value.release();
                if !columns.contains_key(&name) {
                    size += 2 * name.footprint() + size_of::<Element>();
                    host.reserve(size)?;
                    columns.insert(name, columns.len());
                }
            }
        }
        record.release();
    }
    Ok(columns)
}

#[cold]
fn nested(position: &Value, name: &Value, value: &Data) -> Error {
    let (name, position) = (shown(&name.text()), shown(&position.text()));
    Error::new(format!(
        "{name} of record {position} is {}, but a field holds a single value",
        value.described()
    ))
    .with_help("`Json.Write` writes nested data")
}

struct Lines<'a> {
    host: &'a Host<'a>,
    text: String,
    separator: u8,
}

impl Lines<'_> {
    fn push_array(&mut self, array: Array) -> Result<()> {
        self.host.reserve(array.len().saturating_mul(size_of::<Element>()))?;
        self.push(&(0..array.len()).map(|index| array.element(index)).collect::<Result<Vec<_>>>()?, false)
    }

    fn push(&mut self, row: &[Element], is_header: bool) -> Result<()> {
        self.host.poll(row.len() as u64)?;
        // Without quotes, a row of empty values would be skipped as an empty row.
        let is_empty = row.iter().all(|field| field.value.text().trim().is_empty());
        for (column, field) in row.iter().enumerate() {
            let text = field.value.text();
            let text = guard_formula(&text);
            self.host.reserve(self.text.len() + text.len())?;
            if column > 0 {
                self.text.push(self.separator.into());
            }
            // A reader finds the separator and the header by these rows.
            let could_mislead = (is_header || row.len() == 1) && (text.is_empty() || could_mislead(&text));
            let is_marked = field.quoted && is_literal(&text);
            if is_marked || could_mislead || (is_empty && column == 0) || needs_quotes(&text, self.separator)
            {
                push_quoted(&mut self.text, &text);
            } else {
                self.text.push_str(&text);
            }
        }
        self.text.push('\n');
        Ok(())
    }
}
