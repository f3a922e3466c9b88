//! `DataFrame.Write`.

use crate::frame::{Column, Frame, PRINT_EMPTY};
use crate::names::{Names, Position};
use ppl_plugin_sdk::{Element, Result};
use std::fmt::Write;

pub fn write(frame: &Frame, name: &str, columns: &[Column], names: &Names) -> Result<()> {
    let (host, selection) = (frame.host, frame.selection(frame.rows)?);
    let widths = columns.iter().map(|column| frame.width_of(column)).collect::<Result<Vec<_>>>()?;
    host.reserve(widths.iter().fold(0, |sum: usize, width| sum.saturating_add(*width)).saturating_mul(2))?;
    let mut line = " ".repeat(5);
    for (column, width) in columns.iter().zip(&widths) {
        push_padded(&mut line, &column.name, false, *width);
    }
    host.print(&format!("\n{line}\n\n"))?;
    if frame.rows == 0 {
        return host.print_line(&format!("{:10}no rows [{name}]", ""));
    }
    let prints_empty = frame.setting(PRINT_EMPTY)?.text() != "no";
    for row in selection {
        host.poll(1)?;
        line.clear();
        write!(line, "{row:<5}")?;
        let mut is_wanted = prints_empty;
        for (column, width) in columns.iter().zip(&widths) {
            let Element { value, quoted, .. } = column.cells.element(row)?;
            is_wanted |= !value.is_empty();
            push_padded(&mut line, &value.text(), quoted, *width);
            host.reserve(line.len())?;
        }
        if is_wanted {
            host.print_line(&line)?;
        }
    }
    host.print(&format!("=== defined names in DataFrame [{name}]===\n   name             column    row\n"))?;
    names.of(name).try_for_each(|(name, Position { column, row })| {
        host.poll(1)?;
        host.print_line(&format!("   {name:<15}  {column:<10}{row}"))
    })
}

/// `format!` takes no width above 65535.
fn push_padded(line: &mut String, text: &str, quoted: bool, width: usize) {
    let quote = if quoted { "\"" } else { "" };
    line.extend([quote, text, quote]);
    line.extend(std::iter::repeat_n(' ', width.saturating_sub(text.chars().count() + 2 * quote.len())));
}
