//! The Csv library.

mod layout;
mod read;
mod sample;
mod write;

use ppl_plugin_sdk::{Argument, Data, FromArgument, Host, Name, Result, fail};

ppl_plugin_sdk::library! {
    /// Tables in CSV files, as a `List` of records. A separator is one ASCII character, or one of the words
    /// `comma`, `semicolon`, `tab` and `space`. [JSON, CSV and patterns](../formats.md#csv) has the details.
    library Csv;

    /// Makes `out` a `List` with a node for each record, whose fields are named by the header. It finds the
    /// separator among `,`, `;`, tab and `|`, and skips a `sep=` line, a title above the header and empty
    /// rows. A record with more or fewer fields than the header is an error, and so is a file that can be
    /// read in two ways. After an error `out` is as it was.
    #[example(
        r#"array lines[] = {"item;count", "pen;10", "tape;3"};
File.WriteAllLines(lines, "stock.csv");
Csv.Read("stock.csv", "rows");
write#(Json.Stringify(rows));"#,
        r#"[{"item":"pen","count":10},{"item":"tape","count":3}]"#
    )]
    fn Read(host: &Host, file: &str, out: Name, separator: Option<Separator>) -> Result<()> {
        let records = read::records(host, &host.read_text(file)?, file, separator.map(|it| it.0))?;
        out.put(records)
    }

    /// Creates or replaces a file with a header and a line for each record. The header has every field that
    /// any record has. A list of arrays, or a storage, is written with no header. The separator is a comma
    /// by default. Text that a spreadsheet would run as a formula gets a leading `'`, which `Read` takes off.
    /// A failure leaves the old content whole.
    #[example(
        r#"Json.Parse("[{\"item\": \"pen, blue\", \"change\": -5, \"note\": \"=A1\"}]", "rows");
Csv.Write(rows, "stock.csv");
Console.Write(File.ReadAllText("stock.csv"));"#,
        "item,change,note\n\"pen, blue\",-5,'=A1"
    )]
    fn Write(host: &Host, records: Argument, file: &str, separator: Option<Separator>) -> Result<()> {
        let data = match records.to()? {
            Data::Single(_) => records.to::<Name>()?.data()?,
            given => Some(given),
        };
        let separator = separator.map_or(b',', |it| it.0);
        let text = match data {
            Some(Data::Node(list)) => write::list(host, list, separator)?,
            Some(Data::Storage(storage)) => write::storage(host, storage, separator)?,
            // That is how an empty list comes from JSON.
            Some(Data::Array(array)) if array.is_empty() => String::new(),
            Some(Data::Array(_)) => fail!("`records` must be a list of records, not an array of single values"),
            _ => return Err(records.expected("a list of records")),
        };
        host.write_file(file, text.as_bytes())
    }
}

struct Separator(u8);

impl FromArgument<'_> for Separator {
    fn from_argument(argument: Argument) -> Result<Self> {
        Ok(Self(match argument.text().as_bytes() {
            b"comma" => b',',
            b"semicolon" => b';',
            b"tab" | b"\\t" => b'\t',
            b"space" => b' ',
            &[byte] if layout::can_separate(byte) => byte,
            _ => return Err(argument.expected("`tab` or one ASCII character other than a quote or line end")),
        }))
    }
}

/// Whether the text is a number, `true`, `false` or `null`. Only for such a text do quotes in a file, and the
/// quote mark in a script, say something: that it is text all the same.
fn is_literal(text: &str) -> bool {
    matches!(text, "true" | "false" | "null")
        || (text.ends_with(|last: char| last.is_ascii_digit()) && text.parse::<f64>().is_ok())
}
