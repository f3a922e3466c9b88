#[path = "../../transcript.rs"]
mod transcript;

use ppl_plugin_sdk::testing::TestHost;
use proptest::prelude::*;
use proptest::test_runner::RngSeed;
use tempfile::TempDir;
use transcript::check;

fn host() -> (TestHost, TempDir) {
    let (mut host, folder) = (TestHost::new(&ppl_excel::PLUGIN), TempDir::new().unwrap());
    host.set_current_dir(folder.path());
    check(&mut host, "CreateWorkBook");
    (host, folder)
}

const REOPEN: &str = "SaveAs|book.xlsx\nClose\nOpen|book.xlsx";

fn round_trip(texts: &[&str]) -> Vec<String> {
    let (mut host, _folder) = host();
    host.set_storage("row", &[texts]);
    check(&mut host, &format!("Write|Sheet1|A1|Z1|row\n{REOPEN}\nRead|Sheet1|A1|Z1|back"));
    host.storage("back").unwrap()[0][..texts.len()].to_vec()
}

#[test]
fn every_value_reads_back_as_written() {
    let longest = "é".repeat(32_767);
    let numbers = ["-2.5", "-0", "1E+21", "5E-324", "1.7976931348623157E+308", "0.30000000000000004"];
    let lookalikes = ["=1+1", "007", "1.50", "NaN", "-Infinity", "true", "#N/A", "07/04/2023 00:00:00"];
    let awkward = ["\"R&D\" <1>", " a\r\nb\r", "\0\x01\u{FFFF}", "_x000D_", "_x0041\r", "\t", "😀", &longest];
    for texts in [&numbers[..], &lookalikes, &awkward] {
        assert_eq!(round_trip(texts), texts);
    }
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 40, rng_seed: RngSeed::Fixed(1), ..Default::default() })]

    #[test]
    fn any_text_survives(
        texts in prop::collection::vec("(_x000D|_x005F|_x|_|[ \r\n\t\x01&<]|\\PC|[0-9]){0,8}", 26)
    ) {
        prop_assert_eq!(&round_trip(&Vec::from_iter(texts.iter().map(String::as_str))), &texts);
    }
}

#[test]
fn cells_keep_their_addresses() {
    let (mut host, _folder) = host();
    host.set_storage("block", &[&["a", "b"], &["", "d"]]);
    host.set_storage("one", &[&["far"]]);
    host.set_storage("old", &[&["1", "2", "3"], &["4", "5", "6"], &["7", "8", "9"]]);
    let calls = format!(
        "Write|R&D é|C4|C4|one
        Write|r&d É|c3|Z9|block
        Write|Sheet1|A1|A1|one
        Write|Sheet1|XFD1048576|XFD1048576|one
        {REOPEN}
        Read|R&D é|B3|D4|back
        Read|R&D é|C3|D4|old
        Read|Sheet1|XFC1048576|XFD1048576|corner"
    );
    check(&mut host, &calls);
    assert_eq!(host.storage("back").unwrap(), [["", "a", "b"], ["", "", "d"]]);
    assert_eq!(host.storage("old").unwrap(), [["a", "b", "3"], ["", "d", "6"], ["7", "8", "9"]]);
    assert_eq!(host.storage("corner").unwrap(), [["", "far"]]);
    assert!((1..1000).contains(&host.held_memory()));
    check(&mut host, "Close\nClose");
    assert_eq!(host.held_memory(), 0);
}

#[test]
fn mistakes_are_named_and_change_nothing() {
    let (mut host, _folder) = host();
    host.set_storage("block", &[&["a", "b"], &["c"]]);
    host.set_storage("long", &[&["x", &"😀".repeat(16_384)]]);
    host.set_variable("plain", "");
    let calls = "
        Read|Prices|A1|A1|cells !! `Prices`
        Read|Sheet1|A0|A1|cells !! `A0`
        Read|Sheet1|A1|XFE1|cells !! `XFE1`
        Read|Sheet1|A1|A1048577|cells !! `A1048577`
        Read|Sheet1|12|A1|cells !! `12`
        Read|Sheet1|B2|A2|cells !! above or left
        Read|Sheet1|A1|A3|block !! too many
        Read|Sheet1|A1|B2|block !! row 1
        Read|Sheet1|A1|A1|plain !! not a storage
        Read|Sheet1|A1|XFD1048576|cells !! memory
        Write|Sheet1|A1|A2|block !! too few
        Write|a/b|A1|B2|block !! `a/b`
        Write|a_x0041_|A1|B2|block !! cannot name a sheet
        Write|Sheet1|A1|B1|long !! cell B1
        Open|absent.xlsx !! `absent.xlsx`
        SaveAs|nowhere/book.xlsx !! `nowhere/book.xlsx`
        Read|Sheet1|A1|A1|cells
        Close
        SaveAs|book.xlsx !! no workbook";
    check(&mut host, calls);
    assert_eq!(host.storage("cells").unwrap(), [[""]]);
    host.set_sandbox(true);
    check(&mut host, "CreateWorkBook\nSaveAs|book.xlsx !! sandbox\nOpen|book.xlsx !! sandbox");
}

#[test]
fn the_name_that_excel_reserves_is_refused() {
    let (mut host, _folder) = host();
    host.set_storage("one", &[&["x"]]);
    let calls = "
        Write|History|A1|A1|one !! `History` cannot name a sheet
        Write|hISTORY|A1|A1|one !! `hISTORY` cannot name a sheet
        Write|History 2|A1|A1|one";
    check(&mut host, calls);
}

#[test]
fn a_saved_file_opens_however_well_it_packs() {
    let (mut host, _folder) = host();
    let texts = Vec::from_iter((0..700).map(|row| format!("{}x{row}", " ".repeat(30_000))));
    let rows = Vec::from_iter(texts.iter().map(|text| [text.as_str()]));
    host.set_storage("padded", &Vec::from_iter(rows.iter().map(|row| &row[..])));
    check(&mut host, &format!("Write|Sheet1|A1|A700|padded\n{REOPEN}\nRead|Sheet1|A1|A700|back"));
    assert!(host.storage("back").unwrap() == rows);
}
