mod fixtures;

use fixtures::{Book, LINKS, SHEET, check, host_with, links, refused};
use ppl_plugin_sdk::testing::TestHost;

/// Stops a call after ever more steps until it succeeds, and gives how many that took.
fn stop_at_each_step(host: &mut TestHost, call: &[&str], mut after_stop: impl FnMut(&mut TestHost)) -> u64 {
    let mut steps = 0;
    loop {
        host.set_max_steps(steps);
        let outcome = host.call(call[0], &call[1..]);
        host.set_max_steps(u64::MAX);
        let Err(error) = outcome else { return steps };
        assert!(error.is_stop(), "after {steps} steps: {error}");
        after_stop(host);
        steps += 1;
    }
}

fn one_text_often(length: usize, count: usize) -> Book {
    Book::of(&r#"<c t="s"><v>0</v></c>"#.repeat(count))
        .with("xl/sharedStrings.xml", format!("<sst><si><t>{}</t></si></sst>", "x".repeat(length)))
}

#[test]
fn sizes_and_counts_are_not_believed() {
    let declaring = |size: u32| {
        let mut file =
            fixtures::zipped(&[("xl/workbook.xml", format!("<workbook/>{}", " ".repeat(1 << 20)))]);
        let listing = file.windows(4).position(|bytes| bytes == b"PK\x01\x02").unwrap();
        for place in [22, listing + 24] {
            file[place..place + 4].copy_from_slice(&size.to_le_bytes());
        }
        file
    };
    refused(&declaring(4_000_000_000), "inflates");
    refused(&declaring(1000), "damaged");
    refused(&Book::of(&" ".repeat(1 << 20)).with_sheets(&SHEET.repeat(4000)).file(), "inflates");
    refused(&Book::of("").with_sheets(&SHEET.repeat(5000)).file(), "more than 4096 sheets");
}

#[test]
fn all_that_opening_keeps_counts_as_memory() {
    let many_links = links(&[("s", "worksheet", "sheet.xml")].repeat(10_000));
    for book in [
        one_text_often(30_000, 100),
        Book::of(&" ".repeat(1 << 20)),
        Book::of(&format!("<c t='str'><v>{}</v></c>", format!("{}&amp;", "x".repeat(999)).repeat(500))),
        Book::of("").with("xl/sharedStrings.xml", format!("<sst>{}</sst>", "<si/>".repeat(30_000))),
        Book::of("").with("xl/styles.xml", format!("<s><cellXfs>{}</cellXfs></s>", "<xf/>".repeat(40_000))),
        Book::of("").with(LINKS, many_links),
    ] {
        let (mut host, _folder) = host_with(&book.file());
        check(&mut host, "Open|in.xlsx\nClose");
        host.set_max_memory(1 << 20);
        check(&mut host, "Open|in.xlsx !! memory");
    }
}

#[test]
fn opening_can_be_stopped_at_any_point() {
    let (mut host, _folder) = host_with(&one_text_often(1, 100).file());
    check(&mut host, "CreateWorkBook");
    let steps =
        stop_at_each_step(&mut host, &["Open", "in.xlsx"], |host| check(host, "Read|Sheet1|A1|A1|old"));
    assert!(steps > 100);
}

#[test]
fn saving_can_be_stopped_at_any_point() {
    let (mut host, folder) = host_with(&one_text_often(1, 20).file());
    check(&mut host, "Open|in.xlsx");
    let is_unwritten = |_: &mut TestHost| assert!(!folder.path().join("out.xlsx").exists());
    assert!(stop_at_each_step(&mut host, &["SaveAs", "out.xlsx"], is_unwritten) > 20);
}

#[test]
fn a_stopped_read_changes_nothing() {
    let (mut host, _folder) = host_with(&Book::of("<c><v>1</v></c></row><row><c/><c><v>2</v></c>").file());
    check(&mut host, "Open|in.xlsx");
    let old = [["a", "b", "c"], ["d", "e", "f"]];
    host.set_storage("old", &[&old[0], &old[1]]);
    let is_as_it_was = |host: &mut TestHost| assert_eq!(host.storage("old").unwrap(), old);
    assert!(stop_at_each_step(&mut host, &["Read", "S", "A1", "B2", "old"], is_as_it_was) > 1);
    assert_eq!(host.storage("old").unwrap(), [["1", "", "c"], ["", "2", "f"]]);

    let is_missing = |host: &mut TestHost| assert_eq!(host.storage("new"), None);
    assert!(stop_at_each_step(&mut host, &["Read", "S", "A1", "B2", "new"], is_missing) > 1);
    assert_eq!(host.storage("new").unwrap(), [["1", ""], ["", "2"]]);
}

#[test]
fn without_memory_saving_writes_nothing() {
    let (mut host, folder) = host_with(&one_text_often(30_000, 2).file());
    check(&mut host, "Open|in.xlsx");
    host.set_max_memory(host.held_memory() + 40_000);
    check(&mut host, "SaveAs|out.xlsx !! memory");
    assert!(!folder.path().join("out.xlsx").exists());
}

#[test]
fn a_small_stack_is_enough() {
    let book = Book::of("<c s='1'><v>45761</v></c>");
    let small = std::thread::Builder::new().stack_size(256 << 10);
    let file = book.file();
    let read = small.spawn(move || {
        let (mut host, _folder) = host_with(&file);
        check(&mut host, "Open|in.xlsx\nSaveAs|in.xlsx\nOpen|in.xlsx\nRead|S|A1|A1|cells");
        host.storage("cells").unwrap()
    });
    assert_eq!(read.unwrap().join().unwrap(), [["04/14/2025 00:00:00"]]);
}
