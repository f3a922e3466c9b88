use ppl_plugin_sdk::Result;
use ppl_plugin_sdk::testing::TestHost;
use std::fs;
use tempfile::TempDir;

const CLEAN: &str = r#"[{"item":"pen, blue","count":10},{"item":"café","count":2.50}]"#;

fn host(content: impl AsRef<[u8]>) -> (TestHost, TempDir) {
    let (mut host, folder) = (TestHost::new(&ppl_csv::PLUGIN), TempDir::new().unwrap());
    host.set_current_dir(folder.path());
    fs::write(folder.path().join("a.csv"), content).unwrap();
    (host, folder)
}

fn read(content: impl AsRef<[u8]>, separator: &[&str]) -> Result<String> {
    let (mut host, _folder) = host(content);
    host.set_json("out", "[0]");
    let outcome =
        host.call("Read", &[&["a.csv", "out"], separator].concat()).map(|_| host.json("out").unwrap());
    outcome.inspect_err(|_| assert_eq!(host.json("out").unwrap(), "[0]"))
}

fn written(json: &str, separator: &[&str]) -> Result<String> {
    let (mut host, folder) = host("old");
    host.set_json("rows", json);
    let content = || fs::read_to_string(folder.path().join("a.csv")).unwrap();
    let outcome = host.call("Write", &[&["rows", "a.csv"], separator].concat()).map(|_| content());
    outcome.inspect_err(|_| assert_eq!(content(), "old"))
}

#[test]
fn a_file_reads_the_same_however_it_was_saved() {
    let table = "item,count\n\"pen, blue\",10\ncafé,2.50\n";
    let titles = [
        "\u{FEFF}",
        "sep=,\n",
        "\n\n",
        "Stock\n",
        "Stock,\n,\n",
        "Stock, March\n\n",
        "\"Stock; March\"\nOslo\n",
        "# exported today\n",
    ];
    let others = [
        "item;count\r\npen, blue;10\r\n;\r\n\r\ncafé;2.50\r\n\x1A",
        "item\tcount\rpen, blue\t10\rcafé\t2.50",
        "item | count\npen, blue | 10\ncafé      | 2.50\n",
        "item, count\n \"pen, blue\", 10\ncafé, 2.50\n",
        "item,count,,\r\r\n\"pen, blue\",10,,\r\r\ncafé,2.50\r\r\n",
        ",,\n,item,count\n,\"pen, blue\",10\n,café,2.50\n",
        "item,count\n\n\"pen, blue\",10,\ncafé,2.50,\n",
        "\"item\",\"count\"\n\"pen, blue\",\"10\"\n\"\",\"\"\n\"café\",\"2.50\"\n",
        "\"sep=:\"\nitem:count\npen, blue:10\ncafé:2.50\n",
        "Stock, March\nitem;count\npen, blue;10\ncafé;2.50\n",
    ];
    for content in titles.map(|title| format!("{title}{table}")).into_iter().chain(others.map(String::from)) {
        assert_eq!(read(&content, &[]).map_err(|it| it.to_string()).as_deref(), Ok(CLEAN), "{content:?}");
    }
    let wide: Vec<u8> = format!("\u{FEFF}{table}").encode_utf16().flat_map(u16::to_le_bytes).collect();
    assert_eq!(read(wide, &[]).unwrap(), CLEAN);
}

#[test]
fn unusual_tables_are_read() {
    for (content, json) in [
        ("", "[]"),
        ("a;b\n", "[]"),
        ("name\nAnn\na;b\nBob\nEve", r#"[{"name":"Ann"},{"name":"a;b"},{"name":"Bob"},{"name":"Eve"}]"#),
        ("Heights\n\ncm\n170", r#"[{"cm":170}]"#),
        (",a\n0,x", r#"[{"":0,"a":"x"}]"#),
        ("a;b\n1,5;2,5", r#"[{"a":"1,5","b":"2,5"}]"#),
        ("a,b\nx,1;2\ny,3;4", r#"[{"a":"x","b":"1;2"},{"a":"y","b":"3;4"}]"#),
        ("From:,Ann\nTo:,Bob\n\na,b,c\n1,2,3", r#"[{"a":1,"b":2,"c":3}]"#),
        ("Sales\nregion,2024\nNorth,5", r#"[{"region":"North","2024":5}]"#),
        ("a,b,c,d\n007,true,\"12\", x", r#"[{"a":"007","b":true,"c":"12","d":" x"}]"#),
    ] {
        assert_eq!(read(content, &[]).map_err(|it| it.to_string()).as_deref(), Ok(json), "{content:?}");
    }
    assert_eq!(read("a;b,c\n1;2,3", &["semicolon"]).unwrap(), r#"[{"a":1,"b,c":"2,3"}]"#);
}

#[test]
fn bad_and_ambiguous_files_are_placed_and_change_nothing() {
    for (content, place, reason) in [
        ("a,b\r\n1,2\r\né,2,3\r\n", (3, 5), "3 fields, but the header on line 1 has 2"),
        ("a,b\n\"1\n\",2\n3", (4, 1), "1 field,"),
        ("a,b\n1,2,3", (2, 5), "3 fields"),
        ("a,b\nx,1;2\ny,3;4\nz,5;6,7", (4, 7), "3 fields"),
        ("a;b\n1;\"2\n3;4", (2, 3), "never closed"),
        ("a,b,a\n1,2,3", (1, 5), "two columns are named `a`"),
        ("a,b,,\n1,2,3,4", (2, 7), "no name"),
        ("Who,,,Amounts\na,b,c,d\n1,2,3,4", (2, 5), "no name"),
        ("```csv\na,b\n1,2\n```", (4, 1), "the header on line 2"),
        ("a;b,c\n1;2,3", (1, 1), "separator is ambiguous"),
        ("price\n1,5\n2,5", (1, 1), "ambiguous"),
        ("name\nDoe, Jane\nRoe, Ann", (1, 1), "ambiguous"),
        ("Stock, March\nitem,count\npen,3", (1, 1), "ambiguous"),
    ] {
        let error = read(content, &[]).expect_err(content);
        assert!(error.message().contains(reason), "{content:?}: {error}");
        assert_eq!(error.location().map(|it| (it.line, it.column)), Some(place), "{content:?}");
    }
    assert!(read("a", &["\""]).unwrap_err().message().contains("`separator`"));
}

#[test]
fn what_is_written_reads_back() {
    for json in [
        CLEAN,
        r#"[{"a":"007","b":2.50,"c":true,"d":"true","e":"12","f":-5,"g":null}]"#,
        r#"[{"=a":"=1+1","b;c":"'=x"," d":"\"q\"\r\n "},{"=a":"","b;c":""," d":""}]"#,
        r#"[{"a":"x;y"},{"a":""},{"a":"z;w"}]"#,
        r##"[{"# a":"x","b":"y"},{"# a":"z","b":"w"}]"##,
        r#"[{"x,y":""},{"x,y":"1"},{"x,y":"b"}]"#,
        r#"[{"b":""},{"b":"x"},{"b":"y"}]"#,
        r#"[{"a":";","d;e":"\""}]"#,
        "[]",
    ] {
        for separator in [",", ";", "tab"] {
            assert_eq!(read(written(json, &[separator]).unwrap(), &[]).unwrap(), json);
        }
    }
}

#[test]
fn records_are_written_under_one_header() {
    assert_eq!(
        written(r#"[{"a":1,"b":"@x"},{"c":-3,"a":"p;q"}]"#, &[";"]).unwrap(),
        "a;b;c\n1;'@x;\n\"p;q\";;-3\n"
    );
    assert_eq!(written(r#"[["a","b"],[1,2]]"#, &[]).unwrap(), "a,b\n1,2\n");
    for (json, reason) in
        [(r#"[{"a":[1]}]"#, "`a` of record `0`"), ("[{},1]", "record `1`"), ("[1]", "an array")]
    {
        assert!(written(json, &[]).unwrap_err().message().contains(reason), "{json}");
    }
}

#[test]
fn the_step_limit_stops_reading() {
    let (mut host, _folder) = host(format!("a,b\n{}", "1,2\n,\n".repeat(1000)));
    host.set_max_steps(500);
    assert!(host.call("Read", &["a.csv", "out"]).unwrap_err().is_stop());
    assert_eq!(host.json("out"), None);
}
