mod fixtures;

use fixtures::{Book, LINKS, SHEET, check, host_with, links, refused};

const VALUES: [&str; 2] = ["thé", "04/14/2025 00:00:00"];

/// It needs every kind of part to read as [`VALUES`].
fn book() -> Book {
    Book::of(r#"<c t="s"><v>0</v></c><c s="1"><v>45761</v></c>"#)
        .with("xl/sharedStrings.xml", "<sst><si><t>thé</t></si></sst>")
}

#[test]
fn parts_are_found_by_their_relationships() {
    let related = [
        ("s", "worksheet", "../Data/./Blatt%201.xml"),
        ("a", "styles", "/looks.bin"),
        ("b", "sharedStrings", r"sub\words.xml"),
    ];
    book()
        .with("_rels/.rels", links(&[("w", "officeDocument", "/book/main.xml")]))
        .with("book/_rels/main.xml.rels", links(&related))
        .renamed("xl/workbook.xml", "book/main.xml")
        .renamed("xl/sheet.xml", "data/BLATT 1.xml")
        .renamed("xl/styles.xml", "/looks.bin")
        .renamed("xl/sharedStrings.xml", r"book\sub\words.xml")
        .with("book/sharedStrings.xml", "<sst><si><t>stale</t></si></sst>")
        .reads(&VALUES);
}

#[test]
fn the_workbook_may_lie_at_the_top() {
    let related = [("s", "worksheet", "xl/sheet.xml"), ("a", "styles", "xl/styles.xml")];
    book()
        .with("_rels/.rels", links(&[("w", "officeDocument", "main.xml")]))
        .with("_rels/main.xml.rels", links(&related))
        .renamed("xl/workbook.xml", "main.xml")
        .renamed("xl/sharedStrings.xml", "sharedStrings.xml")
        .reads(&VALUES);
}

#[test]
fn careless_relationships_are_forgiven() {
    book().renamed("_rels/.rels", "unused").reads(&VALUES);
    for target in ["xl/sheet.xml", "/sheet.xml"] {
        book().with(LINKS, links(&[("s", "worksheet", target), ("a", "styles", "gone.xml")])).reads(&VALUES);
    }
    Book::of("<c s='1'><v>2</v></c>").with("xl/styles.xml", "").reads(&["2"]);
}

#[test]
fn parts_may_have_any_encoding() {
    fn utf16(text: String, bytes: fn(u16) -> [u8; 2]) -> Vec<u8> {
        text.encode_utf16().flat_map(bytes).collect()
    }
    fn declared(encoding: &str, text: &str) -> String {
        format!("<?xml version='1.0' encoding='{encoding}'?>{text}")
    }
    let encoders: [fn(&str) -> Vec<u8>; 7] = [
        |text| utf16(format!("\u{FEFF}{}", declared("UTF-16", text)), u16::to_le_bytes),
        |text| utf16(format!("\u{FEFF}{}", declared("UTF-16", text)), u16::to_be_bytes),
        |text| utf16(declared("UTF-16LE", text), u16::to_le_bytes),
        |text| utf16(text.to_owned(), u16::to_be_bytes),
        |text| format!("\u{FEFF}{text}").into(),
        |text| declared("utf-16", text).into(),
        |text| declared("ISO-8859-1", text).chars().map(|character| character as u8).collect(),
    ];
    for encode in encoders {
        let mut book = book();
        book.0.values_mut().for_each(|part| *part = encode(str::from_utf8(part).unwrap()));
        book.reads(&VALUES);
    }
    let long = "a😀".repeat(10_000);
    let texts = encoders[0](&format!("<sst><si><t>{long}</t></si></sst>"));
    book().with("xl/sharedStrings.xml", texts).reads(&[&long]);
}

#[test]
fn other_kinds_of_sheet_do_not_lose_the_file() {
    let sheets = r#"<sheet name="Chart" r:id="c"/><sheet name="Dialog" r:id="d"/><sheet name="Macro" r:id="m"/>
        <sheet name="Module" state="veryHidden" r:id=""/><sheet name="Bare"/><sheet name="Astray" r:id="z"/>
        <sheet name="Future" r:id="f"/><sheet name="Lost" r:id="l"/><sheet name="Blank" r:id="b"/>"#;
    let related = [
        ("s", "worksheet", "sheet.xml"),
        ("c", "chartsheet", "other.xml"),
        ("d", "dialogsheet", "other.xml"),
        ("m", "xlIntlMacrosheet", "macro.xml"),
        ("f", "futureSheet", "other.xml"),
        ("l", "worksheet", "lost.xml"),
        ("b", "worksheet", "blank.xml"),
    ];
    let book = book()
        .with_sheets(&[sheets, SHEET].concat())
        .with(LINKS, links(&related))
        .with("xl/other.xml", "<other/>")
        .with("xl/blank.xml", "<worksheet/>")
        .with(
            "xl/macro.xml",
            "<xm:macrosheet><sheetData><row><c><v>7</v></c></row></sheetData></xm:macrosheet>",
        );
    let (mut host, _folder) = host_with(&book.file());
    check(&mut host, "Open|in.xlsx\nRead|S|A1|B1|cells\nRead|Macro|A1|A1|macro");
    assert_eq!(host.storage("cells").unwrap(), [VALUES]);
    assert_eq!(host.storage("macro").unwrap(), [["7"]]);
    assert_eq!(host.take_warnings(), ["`in.xlsx` lacks the cells of its sheet `Lost`"]);
    let unknown = host.call("Read", &["Chart", "A1", "A1", "cells"]).unwrap_err();
    assert_eq!(unknown.message(), "the workbook has no sheet named `Chart`");
    assert_eq!(unknown.help(), Some("it has `Macro`, `Blank`, `S`"));

    refused(&book.clone().with_sheets(r#"<sheet name="Chart" r:id="c"/>"#).file(), "no sheet of cells");
    refused(&book.with_sheets(r#"<sheet name="Lost" r:id="l"/>"#).file(), "its sheet `Lost`");
}

#[test]
fn a_sheet_that_a_file_names_history_is_kept() {
    let (mut host, _folder) = host_with(&book().with_sheets(r#"<sheet name="History" r:id="s"/>"#).file());
    check(&mut host, "Open|in.xlsx\nRead|History|A1|B1|old\nWrite|History|A2|B2|old");
    check(&mut host, "SaveAs|in.xlsx\nOpen|in.xlsx\nRead|History|A1|B2|new");
    assert_eq!(host.storage("new").unwrap(), [VALUES, VALUES]);
}
