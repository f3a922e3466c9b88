use crate::host::Host;
use proptest::collection::{btree_map, vec};
use proptest::prelude::*;
use serde_json::{Value, json};

/// Mostly of what means something in one of the formats.
fn text() -> impl Strategy<Value = String> {
    let pieces = r#"[\[\](){}"\\/*#@:, \t\r\n\x00]|//|/\*|\*/|\r\n|Node|Array 0|Array 2|Storage 1 2|Row|007|1\.50|1e3|null|=1\+1|é|\x{FEFF}|\x{A0}|(?s:.)"#;
    vec(pieces, 0..5).prop_map(|pieces| pieces.concat())
}

fn name() -> impl Strategy<Value = String> {
    text().prop_map(|name| if name.starts_with('@') { format!("@{name}") } else { name })
}

/// Data of every kind, as the JSON that stands for it.
fn data() -> impl Strategy<Value = Value> {
    let element = |(key, (value, is_keyed)): (String, (String, bool))| {
        if is_keyed && !key.is_empty() { json!({ key: value }) } else { json!(value) }
    };
    let array = btree_map(name(), (text(), any::<bool>()), 0..4)
        .prop_map(move |all| all.into_iter().map(element).collect());
    let storage = vec(vec(vec(text(), 0..3), 2), 1..3).prop_map(|planes| json!({ "@storage": planes }));
    prop_oneof![4 => text().prop_map(Value::from), 2 => array, 1 => storage].prop_recursive(
        4,
        30,
        4,
        |inner| {
            (btree_map(name(), inner, 0..4), text()).prop_map(|(mut members, label)| {
                if !(members.is_empty() || label.is_empty() || label == "Node") {
                    members.insert("@label".to_owned(), label.into());
                }
                members.into_iter().collect()
            })
        },
    )
}

/// A value is text, whether or not it is saved as a JSON number.
fn without_types(value: Value) -> Value {
    match value {
        Value::String(text) => text.parse().map_or(Value::String(text), Value::Number),
        Value::Array(items) => items.into_iter().map(without_types).collect(),
        Value::Object(members) => {
            members.into_iter().map(|(name, member)| (name, without_types(member))).collect()
        }
        other => other,
    }
}

fn assert_survives(text: &str, save: &str, read: &str) {
    let host = Host::new();
    host.set(c"text", text);
    assert!(host.run(&format!("{save}; del all; {read}; write(text);")) == format!("{text}\n"), "{save}");
}

proptest! {
    #![proptest_config(crate::seeded(150))]

    #[test]
    fn any_data_survives_both_formats(data in data()) {
        let (host, file) = (Host::new(), json!({ "top": data }));
        host.folder.write("first.json", file.to_string());
        host.run("readdata(first.json); savedata(second.data)(top); del all; readdata(second.data); savedata(third.json)(top);");
        let saved = serde_json::from_str(&host.folder.read("third.json")).unwrap();
        prop_assert_eq!(without_types(saved), without_types(file), "{}", host.folder.read("second.data"));
    }

    #[test]
    fn any_text_survives(text in text()) {
        assert_survives(&text, "savedata(a.data)", "readdata(a.data)");
        assert_survives(&text, "savedata(a.json)", "readdata(a.json)");
        assert_survives(
            &text,
            "storage s[1, 1] = text; Excel.CreateWorkBook(); Excel.Write(Sheet1)(A1)(A1)(\"s\"); Excel.SaveAs(a.xlsx)",
            "Excel.Open(a.xlsx); Excel.Read(Sheet1)(A1)(A1)(\"s\"); var text = sget(s)(0)(0)",
        );
    }
}

#[test]
fn a_text_that_looks_like_another_kind_of_file_survives() {
    for text in ["\0".repeat(5000), "a\0".repeat(5000), "a\0".repeat(5000) + "b", "\x01".repeat(5000)] {
        assert_survives(&text, "savedata(a.data)", "readdata(a.data)");
    }
}
