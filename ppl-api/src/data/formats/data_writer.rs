use super::{Output, saved_children};
use crate::data::{Node, Value};
use crate::source::Result;

pub(super) fn write(output: &mut Output, entries: &Value) -> Result<()> {
    children(output, entries)?;
    output.text.push('\n');
    Ok(())
}

fn children(output: &mut Output, branch: &Value) -> Result<()> {
    for (name, value) in saved_children(branch) {
        output.line(output.depth, "(")?;
        let (name, is_element) = (name.as_text(), branch.as_array().is_some());
        match &*name {
            "" if is_element => output.text.push('#'),
            name => part(output, name, name.is_empty() || (is_element && name == "#")),
        }
        output.nested(|output| entry(output, &value))?;
    }
    Ok(())
}

/// All that follows the name.
fn entry(output: &mut Output, value: &Value) -> Result<()> {
    let value = value.without_constant();
    let is_empty_node = value.as_node().is_some() && saved_children(value).next().is_none();
    let text = value.as_text();
    let text = if is_empty_node { Node::LABEL } else { &*text };
    if !text.is_empty() {
        let reads_as_kind = text.starts_with("Array ") || text.starts_with("Storage ");
        let quoted = match value.as_node() {
            Some(_) => reads_as_kind,
            None => !value.is_branch() && (value.is_quoted() || reads_as_kind || text == Node::LABEL),
        };
        output.text.push_str(" [");
        part(output, text, quoted);
        output.text.push(']');
    }
    if value.is_branch() {
        children(output, value)?;
        return output.line(output.depth - 1, ")");
    }
    output.text.push(')');
    Ok(())
}

/// A name or value, in quotes if `quoted` or if it would not read back without them.
fn part(output: &mut Output, text: &str, quoted: bool) {
    let is_plain = !text.contains(['[', ']', '(', ')', '"', '\n', '\r'])
        && !text.contains("//")
        && !text.contains("/*")
        && text.trim().len() == text.len();
    if is_plain && !quoted {
        return output.text.push_str(text);
    }
    output.text.push('"');
    for (number, piece) in text.split('"').enumerate() {
        output.text.push_str(if number > 0 { "\\\"" } else { "" });
        output.text.push_str(piece);
        // Backslashes are doubled only before a quote.
        output.text.push_str(&piece[piece.trim_end_matches('\\').len()..]);
    }
    output.text.push('"');
}
