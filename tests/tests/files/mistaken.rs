//! A file that is not what it should be gets a message that says what it is.

use ppl_tests::*;

/// Runs a script, or reads a data file.
fn open(name: &str, content: impl AsRef<[u8]>) -> Outcome {
    let scratch = Scratch::default();
    scratch.write(name, content);
    let is_data = name.ends_with(".data") || name.ends_with(".json");
    let read = format!("readdata({name})");
    run(&mut scratch.cppl(&if is_data { vec!["-e", &read] } else { vec![name] }))
}

#[test]
fn a_pasted_character_is_named() {
    for (name, text) in [
        ("a.scr", "var~a = <text>;"),
        ("a.ppl", "var(~a[<text>]);"),
        ("a.pnt", "main() { var~a = <text>; }"),
        ("a.lpp", "var~a=<text>"),
        ("a.json", "{~\"a\": <text>}"),
    ] {
        let spelled =
            |blank, [open, close]: [&str; 2]| text.replace('~', blank).replace('<', open).replace('>', close);
        open(name, spelled(" ", ["\"", "\""])).succeeds();
        open(name, spelled("\u{A0}", ["\"", "\""]))
            .fails(&["no-break space (U+00A0)", &format!("{name}:1:")]);
        open(name, spelled(" ", ["“", "”"])).fails(&["curly double quote (U+201C)", &format!("{name}:1:")]);
    }
    open("a.prep", "$SET\u{A0}a 1").fails(&["no-break space", "a.prep:1:5"]);
    open("a.data", "(a [1])\u{A0}(b [2])").fails(&["no-break space", "a.data:1:8"]);
    open("a.scr", "write(\"“quoted”\u{A0}text\"); // it’s fine").prints("“quoted”\u{A0}text");
}

#[test]
fn a_binary_file_is_named() {
    for name in ["a.scr", "a.ppl", "a.pnt", "a.lpp", "a.prep", "a.data", "a.json"] {
        open(name, b"\x7FELF\x02\x01\x01\0\0\0").fails(&[name, "a program"]);
        open(name, b"PK\x03\x04\x14\0\0\0").fails(&[name, "zip archive"]);
        open(name, Vec::from_iter(0..=255)).fails(&[name, "a binary file"]);
    }
}

#[test]
fn another_file_named_xlsx_is_named() {
    let scratch = Scratch::default();
    for (content, kind) in
        [(&b"\xD0\xCF\x11\xE0\xA1\xB1\x1A\xE1"[..], ".xls)"), (b"part;count\r\nbolt;3\r\n", "CSV")]
    {
        scratch
            .write("parts.xlsx", content)
            .script("test.scr", "Excel.Open(parts.xlsx);")
            .fails(&["parts.xlsx", kind]);
    }
}

#[test]
fn what_looks_like_json_is_told_why_it_is_not() {
    for (text, advice) in [
        ("{\"a\": [1, 2,]}", "no comma after the last"),
        ("// exported\n{}", "no comments"),
        ("{'a': 1}", "stand in double quotes"),
        ("{\"a\": NaN}", "no such number"),
        ("12", "must be an object or a list"),
        ("{\"a\": \"C:\\Users\"}", "a backslash is"),
    ] {
        open("a.json", text).fails(&["a.json:1:", advice]);
    }
}
