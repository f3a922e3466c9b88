mod fixtures;

use fixtures::{Book, SHEET, check, host_with};
use std::io::Read;

/// A format is the id of a built-in one, or a code. A value that is no number is taken for ISO 8601.
fn book(date1904: &str, cells: &[(&str, &str)]) -> Book {
    let (mut codes, mut styles, mut row) = (String::new(), String::new(), String::new());
    for (index, (format, value)) in cells.iter().enumerate() {
        let id = format.parse().unwrap_or(200 + index);
        if id >= 200 {
            codes += &format!("<numFmt numFmtId='{id}' formatCode='{}'/>", format.replace('<', "&lt;"));
        }
        styles += &format!("<xf numFmtId='{id}'/>");
        let kind = if value.parse::<f64>().is_ok() { "n" } else { "d" };
        row += &format!("<c s='{index}' t='{kind}'><v>{value}</v></c>");
    }
    let about = format!("<workbook><workbookPr date1904='{date1904}'/><sheets>{SHEET}</sheets></workbook>");
    let styles = format!("<styleSheet><numFmts>{codes}</numFmts><cellXfs>{styles}</cellXfs></styleSheet>");
    Book::of(&row).with("xl/workbook.xml", about).with("xl/styles.xml", styles)
}

#[track_caller]
fn assert_reads(date1904: &str, cases: &[(&str, &str, &str)]) {
    let cells = Vec::from_iter(cases.iter().map(|case| (case.0, case.1)));
    book(date1904, &cells).reads(&Vec::from_iter(cases.iter().map(|case| case.2)));
}

#[track_caller]
fn assert_formats(formats: &[&str], expected: &str) {
    assert_reads("0", &Vec::from_iter(formats.iter().map(|&format| (format, "45761.5", expected))));
}

#[test]
fn lengths_and_times_of_day_are_alike_in_both_date_systems() {
    let cases = [
        ("46", "1.5", "1.12:00:00"),
        ("46", "0", "00:00:00"),
        ("46", "0.354166667", "08:30:00"),
        ("46", "0.99999999999", "1.00:00:00"),
        ("46", "-0.0625", "-01:30:00"),
        ("46", "60", "60.00:00:00"),
        ("46", "1E+300", "1E+300"),
        ("[s].00", "0.00003495370370370", "00:00:03.0200000"),
        ("21", "0.5", "12/30/1899 12:00:00"),
        ("h:mm AM/PM", "0", "12/30/1899 00:00:00"),
        ("14", "-1", "-1"),
    ];
    assert_reads("0", &cases);
    assert_reads("1", &cases);
}

#[test]
fn dates_may_count_from_1904() {
    let cases = [
        ("22", "1", "01/02/1904 00:00:00"),
        ("14", "0", "01/01/1904 00:00:00"),
        ("22", "0.5", "01/01/1904 12:00:00"),
        ("21", "1.5", "01/02/1904 12:00:00"),
        ("14", "44299", "04/14/2025 00:00:00"),
        ("14", "2957004", "2957004"),
        ("14", "2025-04-14", "04/14/2025 00:00:00"),
        ("46", "1904-01-02T12:00:00", "1.12:00:00"),
    ];
    assert_reads("1", &cases);
    assert_reads("true", &cases);
    assert_reads("false", &[("14", "45761", "04/14/2025 00:00:00")]);
}

#[test]
fn iso_times_read_as_numbers_do() {
    let cases = [
        ("22", "2024-03-09T08:30:00.00000020954757600", "03/09/2024 08:30:00"),
        ("22", "2024-03-09T08:30:00.5+02:00", "03/09/2024 08:30:01"),
        ("22", "2024-03-09T24:00:00", "03/10/2024 00:00:00"),
        ("0", "2024-03-09", "03/09/2024 00:00:00"),
        ("14", "1900-01-01", "01/01/1900 00:00:00"),
        ("14", "1900-02-28T12:00", "02/28/1900 12:00:00"),
        ("14", "1900-03-01", "03/01/1900 00:00:00"),
        ("14", "1899-12-31", "12/31/1899 00:00:00"),
        ("14", "1815-06-18", "06/18/1815 00:00:00"),
        ("21", "08:29:59.9999999999984025", "12/30/1899 08:30:00"),
        ("21", "T08:30Z", "12/30/1899 08:30:00"),
        ("46", "08:30:00", "08:30:00"),
        ("46", "1900-01-01T12:00:00", "1.12:00:00"),
        ("46", "PT36H0M0.000S", "1.12:00:00"),
        ("0", "P0Y0M1DT2H3M4,5S", "1.02:03:04.5000000"),
        ("21", "-PT90M", "-01:30:00"),
        ("46", "P2W", "14.00:00:00"),
        ("46", "P1M", "P1M"),
        ("46", "PT", "PT"),
        ("14", "2023-02-30", "2023-02-30"),
        ("14", "é:.é", "é:.é"),
    ];
    assert_reads("0", &cases);
}

#[test]
fn formats_of_every_locale_are_told_apart() {
    let date = "04/14/2025 12:00:00";
    assert_formats(
        &["27", "32", "36", "50", "58", "71", "72", "73", "74", "75", "76", "77", "78", "80", "81"],
        date,
    );
    assert_formats(&["ว/ด/ปปปป", "[$-107041E]d mmmm yyyy;@", "bbbb", "[$-411]ggge\"年\"", "aaa", "MM"], date);
    assert_formats(&["[Red]dd.mm.yy", "[=0]\"-\";d/m/y", "yyyy-mm-dd 00:00", "mm:ss.0", "yyyy?m?d?"], date);
    assert_formats(&["79", "[ช]:นน", "[HH]:MM", "[mm]:ss", "[Blue][$-409][h]\"h\";@"], "45761.12:00:00");
    let numbers =
        ["0", "49", "59", "70", "General", "G/標準", "Standard", "BOOLEAN", "0.00E+00", "0 \"days\""];
    assert_formats(&numbers, "45761.5");
    let units =
        ["0.0\\h", "0_m", "#,##0 kg", "USD 0.00", "[Magenta]0", "[$-409]0", "[$SEK] 0", "0;d", "\"d\""];
    assert_formats(&units, "45761.5");
}

#[test]
fn only_the_styles_of_cells_count() {
    let styles = r#"<styleSheet><numFmts><numFmt numFmtId="14" formatCode="0.0"/></numFmts>
        <cellStyleXfs><xf numFmtId="22"/></cellStyleXfs>
        <cellXfs><xf numFmtId="14"/><mc:AlternateContent><mc:Choice><xf/></mc:Choice>
        <mc:Fallback><xf numFmtId="46"/></mc:Fallback></mc:AlternateContent><xf numFmtId="200"/></cellXfs>
        <dxfs><dxf><numFmt numFmtId="200" formatCode="d"/></dxf></dxfs></styleSheet>"#;
    let cells = String::from_iter((0..4).map(|style| format!("<c s='{style}'><v>2</v></c>")));
    Book::of(&cells).with("xl/styles.xml", styles).reads(&["2", "2.00:00:00", "2", "2"]);
}

#[test]
fn times_are_saved_as_numbers_for_other_programs() {
    let cells = [("46", "1.5"), ("46", "PT60H"), ("21", "06:00:00"), ("14", "2025-04-14"), ("14", "44300")];
    let (mut host, folder) = host_with(&book("1", &cells).file());
    check(&mut host, "Open|in.xlsx\nSaveAs|out.xlsx");
    let mut saved =
        zip::ZipArchive::new(std::fs::File::open(folder.path().join("out.xlsx")).unwrap()).unwrap();
    let mut sheet = String::new();
    saved.by_name("xl/worksheets/sheet1.xml").unwrap().read_to_string(&mut sheet).unwrap();
    let values = sheet.split("<v>").skip(1).map(|rest| rest.split_once('<').unwrap().0);
    assert_eq!(Vec::from_iter(values), ["1.5", "2.5", "0.25", "45761", "45762"]);
}
