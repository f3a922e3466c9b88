mod fixtures;

use fixtures::{Book, check, host_with, refused, zipped};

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
    let (mut host, _folder) = host_with(&Book::of(&kinds.map(|kind| kind.0).concat()).file());
    check(&mut host, "Open|in.xlsx\nRead|S|A1|L1|first\nSaveAs|in.xlsx\nOpen|in.xlsx\nRead|S|A1|L1|second");
    for storage in ["first", "second"] {
        assert_eq!(host.storage(storage).unwrap(), [kinds.map(|kind| kind.1)]);
    }
}

#[test]
fn later_error_values_read_as_their_text() {
    let cells = r#"<c t="e"><v>#SPILL!</v></c><c t="str"><v>a &amp; b</v></c><c t="e"><v>#N/A</v></c>
        <c t='e' s="1" r="E1"><f>FILTER(A2:A3,0)</f><v>#CALC!</v></c><c><v>7</v></c>"#;
    let (mut host, _folder) = host_with(&Book::of(cells).with("xl/media/picture.gif", "GIF89a<\0").file());
    check(&mut host, "Open|in.xlsx\nRead|S|A1|F1|cells");
    assert_eq!(host.storage("cells").unwrap(), [["#SPILL!", "a & b", "#N/A", "", "#CALC!", "7"]]);
    assert!(host.take_warnings().is_empty());
}

#[test]
fn texts_are_read_in_every_spelling() {
    let texts = r#"<sst uniqueCount="99999999999999"><si/><si><t>東京</t><rPh><t>トウキョウ</t></rPh></si>
        <si><r><rPr><b/></rPr><t xml:space="preserve">a </t></r><r><t> b </t></r></si>
        <si><t>_xD83D__xDE00__x000D__x005F_x0041__xD83D_ _x12 _x+041_</t></si>
        <si><t><![CDATA[<&>]]>&#233;&#x20AC;&lt;<!-- no --></t></si></sst>"#;
    let cells: String = (0..5).map(|index| format!(r#"<c t="s"><v> {index} </v></c>"#)).collect();
    let book =
        Book::of(&(cells + r#"<c t="inlineStr"><v>bare</v></c><c><v>word</v></c><c t="b"><v>false</v></c>"#));
    let expected = ["", "東京", "a b", "😀\r_x0041_\u{FFFD} _x12 _x+041_", "<&>é€<", "bare", "word", "false"];
    book.with("xl/sharedStrings.xml", texts).reads(&expected);
}

#[test]
fn prefixes_addresses_and_dimensions_may_vary() {
    for dimension in ["$A$1:$C$1", "A:C", "C5:A1", "", "A1:ZZZZ99999999"] {
        let sheet = format!(
            r#"<x:worksheet xmlns:x="main"><x:dimension ref="{dimension}"/><x:sheetData>
            <x:row r="2"><x:c><x:v>9</x:v></x:c></x:row>
            <x:row r="1"><x:c r="$B$1" xmlns:t="other"><x:v>2</x:v></x:c><x:c><x:v>3</x:v>
            <x:extLst><v>4</v></x:extLst></x:c>
            <x:c r="a1"><x:v>1</x:v></x:c></x:row></x:sheetData></x:worksheet>"#
        );
        Book::of("").with("xl/sheet.xml", sheet).reads(&["1", "2", "3"]);
    }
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
    refused(&Book::of("").with("xl/workbook.xml", "<document/>").file(), "a zip archive, but not");
    refused(&Book::of("").file()[..200], "damaged");
}

#[test]
fn damage_is_named_with_its_place() {
    for (cells, reason) in [
        (r#"<c r="XFE1"><v>1</v></c>"#, "sheet `S`: `XFE1` is not a cell"),
        (r#"<c r="ZZZZZZZZZZ1"><v>1</v></c>"#, "`ZZZZZZZZZZ1` is not a cell"),
        (r#"<c r="XFD1"/><c/>"#, "row 1 lies outside"),
        (r#"</row><row r="0">"#, "`0` is not the number of a row"),
        (r#"<c r="C2" t="s"><v>7</v></c>"#, "cell C2: there is no shared text `7`"),
        (r#"<c t="n"><v>1,5</v></c>"#, "cell A1: `1,5` is not a number"),
        (r#"<c t="q"/>"#, "cell A1: the type `q`"),
        ("<c><v>&nbsp;</v></c>", "cell A1: the entity `&nbsp;`"),
        (&"<a>".repeat(100_000), "nested too deeply"),
    ] {
        refused(&Book::of(cells).file(), reason);
    }
    let with_sheet = |sheet: &[u8]| Book::of("").with("xl/sheet.xml", sheet).file();
    refused(&with_sheet(b"<worksheet><sheetData><row>"), "ends inside an element");
    refused(&with_sheet(b"<worksheet>\xE9</worksheet>"), "in `xl/sheet.xml`");
}
