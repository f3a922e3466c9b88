//! Cutting a single line as `String.SplitCsv` does, for files in which each line is a record whatever it holds.

use crate::Field;

/// The trimmed fields between commas. Nothing is refused: a field that is not wholly in quotes keeps them.
pub fn fields_of_line(line: &str) -> impl Iterator<Item = Field<'_>> {
    let mut next = Some(0);
    std::iter::from_fn(move || {
        let start = next?;
        let rest = &line[start..];
        let comma = |from: usize| rest.bytes().skip(from).position(|byte| byte == b',').map(|at| from + at);
        let opening = rest.len() - rest.trim_start().len();
        let end = comma(opening + quoted_length(&rest[opening..]));
        next = end.map(|end| start + end + 1);
        let piece = rest[..end.unwrap_or(rest.len())].trim();
        Some(if piece.len() > 1 && piece.ends_with('"') && is_one_quotation(piece) {
            Field { text: piece[1..piece.len() - 1].replace("\"\"", "\"").into(), quoted: true, start }
        } else {
            Field { text: piece.into(), quoted: false, start }
        })
    })
}

fn is_one_quotation(piece: &str) -> bool {
    quoted_length(piece) == piece.len() && piece.matches('"').count().is_multiple_of(2)
}

/// From a quote at the start to the end of the one that closes it, or else of the text. `""` does not close.
fn quoted_length(text: &str) -> usize {
    let mut length = 0;
    while let Some(inside) = text[length..].strip_prefix('"') {
        length += inside.find('"').map_or(inside.len(), |closing| closing + 1) + 1;
    }
    length
}

#[cfg(test)]
mod tests {
    #[test]
    fn only_a_field_wholly_in_quotes_loses_them() {
        for (line, expected) in [
            ("", ""),
            (" é ,,b,", "é||b|"),
            (r#" "a,b" ,"""","""#, r#"<a,b>|<">|<>"#),
            (r#"12" x,"a" or "b",""#, r#"12" x|"a" or "b"|""#),
            (r#""open,a"""#, r#""open,a"""#),
        ] {
            let show = |it: crate::Field| if it.quoted { format!("<{}>", it.text) } else { it.text.into() };
            assert_eq!(super::fields_of_line(line).map(show).collect::<Vec<_>>().join("|"), expected);
        }
    }
}
