use ppl_plugin_sdk::Result;
use ppl_plugin_sdk::testing::TestHost;

fn read(function: &str, content: impl AsRef<[u8]>) -> Result<String> {
    let (mut host, folder) = (TestHost::new(&ppl_json::PLUGIN), tempfile::tempdir().unwrap());
    host.set_current_dir(folder.path());
    host.set_json("out", "[0]");
    std::fs::write(folder.path().join("in.json"), content).unwrap();
    let outcome = host.call(function, &["in.json", "out"]).map(|_| host.json("out").unwrap());
    outcome.inspect_err(|_| assert_eq!(host.json("out").unwrap(), "[0]"))
}

#[test]
fn a_file_reads_the_same_however_it_was_saved() {
    let clean = r#"{"city":"Zürich and Genève","n":2.50}"#;
    let text = clean.replace(',', " ,\r\n\t") + "\r\n\r\n";
    let wide: Vec<u8> = format!("\u{FEFF}{text}").encode_utf16().flat_map(u16::to_le_bytes).collect();
    let legacy: Vec<u8> = text.chars().map(|character| character as u8).collect();
    for content in [format!("\u{FEFF}{text}").into_bytes(), wide, legacy] {
        assert_eq!(read("Read", content).unwrap(), clean);
    }
}

#[test]
fn lines_become_a_list() {
    for (content, list) in [
        ("", "[]"),
        ("1\r\"1\"\r\n\n  \nnull", r#"[1,"1",null]"#),
        ("1\n\u{FEFF} {\"a\":[]}\n", r#"[1,{"a":[]}]"#),
    ] {
        assert_eq!(read("ReadLines", content).unwrap(), list);
    }
}

#[test]
fn bad_json_is_placed_and_changes_nothing() {
    for (function, content, place, advice) in [
        ("Read", "{\r\n \"a\": 1,\r\n}", (3, 1), "comma"),
        ("Read", "{}\n{}", (2, 1), "Json.ReadLines"),
        ("Read", "// note\n1", (1, 1), "comments"),
        ("Read", "[1, NaN]", (1, 5), "no such number"),
        ("ReadLines", "[\n  {}\n]", (1, 2), "`Json.Read`"),
        ("ReadLines", "{}\n\n{'a':1}", (3, 2), "double quotes"),
        ("ReadLines", "{\n\"a\":1}", (1, 2), "`Json.Read`"),
    ] {
        let error = read(function, content).unwrap_err();
        assert_eq!(error.location().map(|it| (it.line, it.column)), Some(place), "{content}");
        assert!(error.help().unwrap().contains(advice), "{content}");
    }
}
