//! How long the language server takes to answer in a file of 5,000 lines, at rest and right after a keystroke.

use crate::Product;
use crate::measure::print_heading;
use std::io::{self, BufRead, BufReader, Read, Write};
use std::process::{Command, Stdio};
use std::time::{Duration, Instant};

const ROUNDS: usize = 15;
/// Nobody types faster, and the server has then caught up.
const PAUSE: Duration = Duration::from_millis(80);
const DOCUMENT: &str = r#""textDocument": {"uri": "file:///large.scr", "version": 1"#;

/// Ten lines, with `N` for their number. It is written as a JSON string.
const PART: &str = r#"definestruct ItemN { var price = 1, count; functionstruct Value() { return this.price * this.count; } }\n// Sums a list up.\nfunction totalN(items, rate) {\n  var sum = 0;\n  foreach (item in items) sum += item.Value() * (1 + rate);\n  if (sum > limit) write#(\"{0:F2} is above {1}\", sum, limit);\n  return Math.Round(sum, 2);\n}\ncreatestruct stockN[3] as ItemN;\nwrite($\"{totalN(stockN, 0.2)}\");\n"#;

pub fn delays(product: &Product) -> Result<(), String> {
    measure(product).map_err(|error| format!("the language server failed: {error}"))
}

fn measure(product: &Product) -> io::Result<()> {
    let mut server =
        Command::new(&product.linked).arg("--lsp").stdin(Stdio::piped()).stdout(Stdio::piped()).spawn()?;
    let (mut input, output) =
        server.stdin.take().zip(server.stdout.take()).ok_or(io::ErrorKind::BrokenPipe)?;
    let mut output = BufReader::new(output);
    let mut send = |id: &str, method: &str, parameters: &str| {
        let body = format!(r#"{{"jsonrpc": "2.0", {id}"method": "{method}", "params": {{{parameters}}}}}"#);
        input.write_all(format!("Content-Length: {}\r\n\r\n{body}", body.len()).as_bytes())
    };
    let mut wait_for = |part: &str| loop {
        let header: Vec<String> = output.by_ref().lines().take(2).collect::<io::Result<_>>()?;
        let length = header.first().and_then(|line| line.rsplit(' ').next()?.parse().ok());
        let mut body = String::new();
        output.by_ref().take(length.ok_or(io::ErrorKind::UnexpectedEof)?).read_to_string(&mut body)?;
        if body.contains(part) {
            return io::Result::Ok(());
        }
    };
    let (id, text) =
        (r#""id": 1, "#, (0..500).map(|part| PART.replace('N', &part.to_string())).collect::<String>());
    send(id, "initialize", r#""capabilities": {}"#).and_then(|()| wait_for("\"result\""))?;
    send("", "initialized", "")?;
    send("", "textDocument/didOpen", &format!(r#"{DOCUMENT}, "text": "const limit = 9;\n{text}"}}"#))?;
    wait_for("publishDiagnostics")?;

    print_heading(&["request", "median, ms", "right after a keystroke", "worst of those"]);
    // The cursor is on `limit`, which is named 501 times.
    let asking = format!(r#"{DOCUMENT}}}, "position": {{"line": 2506, "character": 56}}, "newName": "most""#);
    let start = r#"{"line": 1, "character": 0}"#;
    let typing = format!(
        r#"{DOCUMENT}}}, "contentChanges": [{{"range": {{"start": {start}, "end": {start}}}, "text": " "}}]"#
    );
    for method in [
        "findings",
        "completion",
        "hover",
        "signatureHelp",
        "references",
        "rename",
        "documentSymbol",
        "formatting",
    ] {
        let (mut times, mut settled) = (Vec::new(), Vec::new());
        let request = format!("textDocument/{method}");
        for _ in 0..ROUNDS {
            let began = Instant::now();
            send("", "textDocument/didChange", &typing)?;
            if method == "findings" {
                wait_for("publishDiagnostics")?;
            } else {
                send(id, &request, &asking).and_then(|()| wait_for("\"result\":"))?;
            }
            times.push(began.elapsed().as_secs_f64() * 1e3);
            std::thread::sleep(PAUSE);
            if method != "findings" {
                let began = Instant::now();
                send(id, &request, &asking).and_then(|()| wait_for("\"result\":"))?;
                settled.push(began.elapsed().as_secs_f64() * 1e3);
                std::thread::sleep(PAUSE);
            }
        }
        [&mut times, &mut settled].into_iter().for_each(|list| list.sort_by(f64::total_cmp));
        let settled = settled.get(ROUNDS / 2).map_or(String::new(), |median| format!("{median:.0}"));
        println!("| {method} | {settled} | {:.0} | {:.0} |", times[ROUNDS / 2], times[ROUNDS - 1]);
    }
    server.kill().and_then(|()| server.wait()).map(drop)
}
