//! The File library.

mod transfer;

use ppl_plugin_sdk::files::reason;
use ppl_plugin_sdk::text::{Encoding, shown_path, with_line_feeds};
use ppl_plugin_sdk::{Array, Host, Name, Result, fail};
use transfer::Transfer;

ppl_plugin_sdk::library! {
    /// Reading and writing whole text files. Reading understands UTF-8, UTF-16 and the Windows code pages,
    /// and skips a byte order mark; writing gives UTF-8 without one. The writers take the file last, and
    /// replace it in one step, so a failure leaves the old content whole.
    library File;

    /// The content of a file, with its line ends as they are. `encoding` is a name or number such as
    /// `"utf-16"`, `"windows-1251"` or `1251`, which only a byte order mark overrules. Without it the
    /// encoding is told from the content, with a warning if that is a close guess.
    #[example(r#"File.WriteAllText("milk", "shop.txt"); write#(File.ReadAllText("shop.txt"));"#, "milk")]
    fn ReadAllText(host: &Host, file: &str, encoding: Option<Encoding>) -> Result<String> {
        host.read_text_as(file, encoding)
    }

    /// Fills the array `out` with the lines of a file, empty ones too. LF, CRLF and CR end a line; a line
    /// end at the end of the file adds no element. `encoding` is as for `ReadAllText`.
    #[example(
        r#"array items[] = {milk,rice};
File.WriteAllLines(items, "shop.txt");
File.ReadAllLines("shop.txt", "lines");
write(lines[1]);"#,
        "rice"
    )]
    fn ReadAllLines(host: &Host, file: &str, out: Name, encoding: Option<Encoding>) -> Result<()> {
        out.fill(with_line_feeds(host.read_text_as(file, encoding)?).lines())
    }

    /// Creates or replaces a file with a text. No line end is added.
    #[example(r#"File.WriteAllText("milk", "shop.txt"); write#(length(File.ReadAllText("shop.txt")));"#, "4")]
    fn WriteAllText(host: &Host, text: &str, file: &str) -> Result<()> {
        host.write_file(file, text.as_bytes())
    }

    /// Creates or replaces a file with the value of each element of an array, followed by LF.
    #[example(
        r#"array items[] = {milk,rice};
File.WriteAllLines(items, "shop.txt");
Console.Write(File.ReadAllText("shop.txt"));"#,
        "milk\nrice"
    )]
    fn WriteAllLines(host: &Host, array: Array, file: &str) -> Result<()> {
        let mut text = String::new();
        for value in array.values() {
            let value = value?;
            let line = value.text();
            host.reserve(text.len() + line.len())?;
            text.extend([&line, "\n"]);
        }
        host.write_file(file, text.as_bytes())
    }

    /// Adds a text at the end of a file, which is created if it is missing. No line end is added.
    #[example(
        r#"File.AppendAllText("milk", "shop.txt");
File.AppendAllText(", rice", "shop.txt");
write#(File.ReadAllText("shop.txt"));"#,
        "milk, rice"
    )]
    fn AppendAllText(host: &Host, text: &str, file: &str) -> Result<()> { transfer::append(host, text, file) }

    /// Copies a file of any kind, with its permissions. A destination that exists is an error, unless
    /// `overwrite` is `true`. A failure leaves no part of the copy.
    #[example(
        r#"File.WriteAllText("milk", "shop.txt");
File.Copy("shop.txt", "shop.bak");
write#(File.ReadAllText("shop.bak"));"#,
        "milk"
    )]
    fn Copy(host: &Host, source: &str, destination: &str, overwrite: Option<bool>) -> Result<()> {
        Transfer::new(host, "copy", source, destination, overwrite.unwrap_or(false))?.copy()
    }

    /// Renames a file, or moves it to another folder or disk. A destination that exists is an error, unless
    /// `overwrite` is `true`.
    #[example(
        r#"File.WriteAllText("milk", "shop.txt");
File.Move("shop.txt", "done.txt");
write#(File.Exists("shop.txt"));"#,
        "false"
    )]
    fn Move(host: &Host, source: &str, destination: &str, overwrite: Option<bool>) -> Result<()> {
        Transfer::new(host, "move", source, destination, overwrite.unwrap_or(false))?.rename()
    }

    /// Whether `file` is a file. A folder is not.
    #[example(r#"write(File.Exists("shop.txt"));"#, "false")]
    fn Exists(host: &Host, file: &str) -> Result<bool> {
        Ok(host.resolve_path(file)?.metadata().is_ok_and(|about| !about.is_dir()))
    }

    /// Removes a file and gives `true`. A missing file is an error.
    #[example(r#"File.WriteAllText("milk", "shop.txt"); write#(File.Delete("shop.txt"));"#, "true")]
    fn Delete(host: &Host, file: &str) -> Result<bool> {
        if let Err(error) = std::fs::remove_file(host.resolve_path(file)?) {
            fail!("cannot delete {}: {}", shown_path(file), reason(&error));
        }
        Ok(true)
    }
}
