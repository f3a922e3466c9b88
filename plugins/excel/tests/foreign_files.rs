#[path = "../../transcript.rs"]
mod transcript;

use ppl_plugin_sdk::testing::TestHost;
use std::io::{Cursor, Write};
use tempfile::TempDir;
use transcript::check;
use zip::write::SimpleFileOptions;

fn host_with(file: &[u8]) -> (TestHost, TempDir) {
    let (mut host, folder) = (TestHost::new(&ppl_excel::PLUGIN), TempDir::new().unwrap());
    std::fs::write(folder.path().join("in.xlsx"), file).unwrap();
    host.set_current_dir(folder.path());
    (host, folder)
}

#[track_caller]
fn refused(file: &[u8], reason: &str) {
    check(&mut host_with(file).0, &format!("Open|in.xlsx !! {reason}"));
}

fn zipped(parts: &[(&str, &str)]) -> Vec<u8> {
    let mut archive = zip::ZipWriter::new(Cursor::new(Vec::new()));
    for (name, content) in parts {
        archive.start_file(*name, SimpleFileOptions::default()).unwrap();
        archive.write_all(content.as_bytes()).unwrap();
    }
    archive.finish().unwrap().into_inner()
}

const SHEET: &str = r#"<sheets><sheet name="S" r:id="s"/></sheets>"#;
const DATE_STYLE: (&str, &str) =
    ("xl/styles.xml", r#"<styleSheet><cellXfs><xf/><xf numFmtId="22"/></cellXfs></styleSheet>"#);

fn workbook(about: &str, cells: &str, table: (&str, &str)) -> Vec<u8> {
    let link = |attributes: &str| format!("<Relationships><Relationship {attributes}/></Relationships>");
    zipped(&[
        ("xl/sheet.xml", &format!("<worksheet><sheetData><row>{cells}</row></sheetData></worksheet>")),
        ("_rels/.rels", &link(r#"Type="/relationships/officeDocument" Target="xl/workbook.xml""#)),
        ("xl/_rels/workbook.xml.rels", &link(r#"Id="s" Type="/relationships/worksheet" Target="sheet.xml""#)),
        ("xl/workbook.xml", &format!("<workbook>{about}</workbook>")),
        table,
    ])
}

#[test]
fn each_kind_of_cell_reads_the_same_after_saving() {
    let kinds = [
        (r#"<c s="1"><v>45351.770891</v></c>"#, "02/29/2024 18:30:05"),
        (r#"<c s="1"><v>45111.9999999</v></c>"#, "07/05/2023 00:00:00"),
        (r#"<c s="1"><v>1</v></c>"#, "01/01/1900 00:00:00"),
        (r#"<c s="1"><v>0.5</v></c>"#, "12/30/1899 12:00:00"),
        (r#"<c s="1"><v>1E+300</v></c>"#, "1E+300"),
        (r#"<c t="d"><v>2023-07-04T08:00:00.6Z</v></c>"#, "07/04/2023 08:00:01"),
        (r#"<c t="b"><v>1</v></c>"#, "true"),
        (r#"<c t="e"><f>1/0</f><v>#DIV/0!</v></c>"#, "#DIV/0!"),
        (r#"<c t="inlineStr"><is><r><t>ri</t></r><r><t>ch</t></r></is></c>"#, "rich"),
        ("<c><f>1+1</f><v>2.50</v></c>", "2.5"),
        ("<c><f>1+1</f></c>", ""),
        (r#"<c t="e"><v>#N/A</v></c>"#, "#N/A"),
    ];
    let (mut host, _folder) = host_with(&workbook(SHEET, &kinds.map(|kind| kind.0).concat(), DATE_STYLE));
    check(&mut host, "Open|in.xlsx\nRead|S|A1|L1|first\nSaveAs|in.xlsx\nOpen|in.xlsx\nRead|S|A1|L1|second");
    for storage in ["first", "second"] {
        assert_eq!(host.storage(storage).unwrap(), [kinds.map(|kind| kind.1)]);
    }
}

#[test]
fn later_error_values_read_as_their_text() {
    let cells = r#"<c t="e"><v>#SPILL!</v></c><c t="str"><v>a &amp; b</v></c><c t="e"><v>#N/A</v></c>
        <c t='e' s="1" r="E1"><f>FILTER(A2:A3,0)</f><v>#CALC!</v></c><c><v>7</v></c>"#;
    let (mut host, _folder) = host_with(&workbook(SHEET, cells, ("xl/media/picture.gif", "GIF89a<\0")));
    check(&mut host, "Open|in.xlsx\nRead|S|A1|F1|cells");
    assert_eq!(host.storage("cells").unwrap(), [["#SPILL!", "a & b", "#N/A", "", "#CALC!", "7"]]);
    assert!(host.take_warnings().is_empty());
}

#[test]
fn dates_may_count_from_1904() {
    let about = format!(r#"<workbookPr date1904="1"/>{SHEET}"#);
    let (mut host, _folder) = host_with(&workbook(&about, r#"<c s="1"><v>1</v></c>"#, DATE_STYLE));
    check(&mut host, "Open|in.xlsx\nRead|S|A1|A1|cells");
    assert_eq!(host.storage("cells").unwrap(), [["01/02/1904 00:00:00"]]);
}

#[test]
fn another_kind_of_file_is_named() {
    refused(b"", "it is empty");
    refused(b"part,count\r\nbolt,3\r\n", "CSV");
    refused(b"<html><table>", "HTML");
    refused(b"\xD0\xCF\x11\xE0\xA1\xB1\x1A\xE1", ".xls)");
    refused(b"%PDF-1.7", "PDF");
    refused(&zipped(&[("word/document.xml", "")]), "Word");
    refused(&zipped(&[("mimetype", "")]), ".ods");
    refused(&zipped(&[("notes.txt", "")]), "a zip archive, but not");
    refused(&workbook(SHEET, "", DATE_STYLE)[..200], "damaged");
    refused(&workbook(SHEET, r#"<c r="XFE1"><v>1</v></c>"#, DATE_STYLE), "damaged");
    refused(&workbook(SHEET, r#"<c r="ZZZZZZZZZZ1"><v>1</v></c>"#, DATE_STYLE), "damaged");
}

#[test]
fn sizes_and_counts_are_not_believed() {
    let mut bomb = workbook(SHEET, &" ".repeat(24 << 20), DATE_STYLE);
    refused(&bomb, "inflates");
    let listing = bomb.windows(4).position(|bytes| bytes == b"PK\x01\x02").unwrap();
    for size in [22, listing + 24] {
        bomb[size..size + 4].copy_from_slice(&1000_u32.to_le_bytes());
    }
    refused(&bomb, "damaged");

    let texts = ("xl/sharedStrings.xml", r#"<sst uniqueCount="99999999999999"><si><t>a</t></si></sst>"#);
    refused(&workbook(SHEET, "", texts), "claims more texts");

    let one_part_often = SHEET.repeat(4000);
    refused(&workbook(&one_part_often, &" ".repeat(1 << 20), DATE_STYLE), "more than it declares");
}

#[test]
fn what_is_copied_often_counts_often() {
    let long = "0".repeat(30_000);
    let texts = format!("<sst><si><t>{long}</t></si></sst>");
    let styles = format!(
        r#"<styleSheet><numFmts><numFmt numFmtId="200" formatCode="{long}"/></numFmts><cellXfs>{}</cellXfs>
        </styleSheet>"#,
        r#"<xf numFmtId="200"/>"#.repeat(1000)
    );
    for file in [
        workbook(SHEET, &r#"<c t="s"><v>0</v></c>"#.repeat(1000), ("xl/sharedStrings.xml", &texts)),
        workbook(SHEET, "", ("xl/styles.xml", &styles)),
    ] {
        let (mut host, _folder) = host_with(&file);
        check(&mut host, "Open|in.xlsx\nClose");
        host.set_max_memory(10 << 20);
        check(&mut host, "Open|in.xlsx !! memory");
    }
}

#[test]
fn opening_can_be_stopped_at_any_point() {
    let cells = "<c><v>1</v></c>".repeat(100) + r#"<c t="e"><v>#SPILL!</v></c>"#;
    let (mut host, _folder) = host_with(&workbook(SHEET, &cells, DATE_STYLE));
    let mut steps = 0;
    host.set_max_steps(steps);
    while let Err(error) = host.call("Open", &["in.xlsx"]) {
        assert!(error.is_stop(), "after {steps} steps: {error}");
        steps += 1;
        host.set_max_steps(steps);
    }
    assert!(steps > 10);
}
