//! The Json library. The reader and the writer are the interpreter's.

use ppl_plugin_sdk::text::with_line_feeds;
use ppl_plugin_sdk::{Argument, Data, Host, Name, Result};

ppl_plugin_sdk::library! {
    /// Reading and writing any JSON. An object is a node, a list of single values an array, and any other
    /// list a node labelled `List`, with the children `0`, `1` and so on. Strings get the quote mark, numbers
    /// keep their spelling, and `true`, `false` and `null` are those bare words. So reading and then writing
    /// gives the same JSON value, with its keys in the same order.
    ///
    /// `out` is created, or else replaced, whatever it was. After an error it is as it was.
    library Json;

    /// Reads a file into `out`. Of two equal keys the last wins.
    #[example(
        r#"File.WriteAllText("{\"db\": {\"port\": 5432}}", "app.json");
Json.Read("app.json", "app");
write(app.db.port);"#,
        "5432"
    )]
    fn Read(host: &Host, file: &str, out: Name) -> Result<()> {
        let data = host.read_json(&host.read_text(file)?, file, 1)?;
        out.put(data.to_element())
    }

    /// Like `Read`, from a text.
    #[example(r#"Json.Parse("[1.50, 2, 3]", "prices"); write(prices[0]);"#, "1.50")]
    fn Parse(host: &Host, text: &str, out: Name) -> Result<()> {
        out.put(host.read_json(text, "<json>", 1)?.to_element())
    }

    /// Reads a file with one JSON value on each line, as if they were a list. Empty lines are skipped.
    #[example(
        r#"array lines[] = {"[1, 2]", "[3]"};
File.WriteAllLines(lines, "log.jsonl");
Json.ReadLines("log.jsonl", "log");
write#(Json.Stringify(log));"#,
        "[[1,2],[3]]"
    )]
    fn ReadLines(host: &Host, file: &str, out: Name) -> Result<()> {
        let text = with_line_feeds(host.read_text(file)?);
        out.put(read_lines(host, &text, file)?)
    }

    /// A node, array, storage or single value as JSON, on one line with no blanks. A value is a string if it
    /// has the quote mark, or is no JSON number, `true`, `false` or `null`. An element's key is not written.
    /// A text is never taken for a name here.
    #[example(r#"array cells[] = {7, "7", 007, true}; write(Json.Stringify(cells));"#, r#"[7,"7","007",true]"#)]
    fn Stringify(host: &Host, data: Data) -> Result<String> { host.to_json(data.to_element(), false) }

    /// Creates or replaces a file with the same JSON, indented by two, and a line end. `data` may also be
    /// the name of a node, array or storage. A failure leaves the old content whole.
    #[example(
        r#"Json.Parse("{\"port\": 80}", "app");
app.port = 8080;
Json.Write(app, "app.json");
Console.Write(File.ReadAllText("app.json"));"#,
        "{\n  \"port\": 8080\n}"
    )]
    fn Write(host: &Host, data: Argument, file: &str) -> Result<()> {
        let json = host.to_json(given_or_named(data)?.to_element(), true)? + "\n";
        host.write_file(file, json.as_bytes())
    }
}

/// Whoever read into `"app"` and writes `"app"` back does not mean to replace the file by that word.
fn given_or_named(argument: Argument<'_>) -> Result<Data<'_>> {
    let given @ Data::Single(_) = argument.to()? else { return argument.to() };
    match argument.to::<Name>()?.data() {
        Err(error) if error.is_stop() => Err(error),
        Ok(Some(Data::Single(_)) | None) | Err(_) => Ok(given),
        Ok(Some(named)) => Ok(named),
    }
}

/// An array, unless a line holds a list or an object.
fn read_lines<'a>(host: &'a Host<'a>, text: &str, file: &str) -> Result<Data<'a>> {
    // Files that were joined keep their byte order marks.
    let lines = text.lines().map(|line| line.trim_start_matches('\u{FEFF}')).zip(1_usize..);
    let lines = lines.filter(|(line, _)| !line.trim().is_empty());
    let read = |(line, number): (&str, usize)| {
        host.read_json(line, file, number.try_into().unwrap_or(u32::MAX)).map_err(|error| {
            if matches!(line.trim(), "{" | "[") {
                error.with_help("`Json.Read` reads a value that takes several lines")
            } else {
                error
            }
        })
    };
    if !lines.clone().any(|(line, _)| line.trim_start().starts_with(['{', '['])) {
        let array = host.draft_array(0)?;
        lines.map(read).try_for_each(|item| array.push(item?.to_element()))?;
        return Ok(array.into());
    }
    let list = host.new_list()?;
    for item in lines.map(read) {
        let item = item?;
        list.push(item.to_element())?;
        item.release();
    }
    Ok(list.into())
}
