//! Widths, workbooks, objects, and libraries with large stack frames.

use crate::{run_in, script};
use ppl_tests::*;

#[test]
fn widths() {
    script("scr", r#"write(length(String.Format("{0,999999}")(x)));"#).prints("999999");
    for format in ["{0,1000000}", "{0,100000000000}", "{0,-100000000000}", "{0:F100000000000}"] {
        script("scr", &format!("write#(\"{format}\", 1);")).fails(&["999999", "test.scr:1:"]);
        script("scr", &format!("String.Format(\"{format}\")(1);")).fails(&["999999", "test.scr:1:"]);
    }
    script("scr", "storage s[2]; swrite s 1e11;").fails(&["test.scr:1:"]);
}

#[test]
fn an_error_about_a_huge_name_is_short() {
    for text in [
        "function NAME() { write#(1 / 0); } NAME();",
        "function f(NAME) { } f();",
        "function f(NAME, NAME) { }",
        "var NAME; NAME();",
        "NAME += 1;",
        "dlgtinstance x NAME;",
        "import NAME/Mine;",
        "readcode NAME;",
    ] {
        script("scr", &text.replace("NAME", &"x".repeat(100_000))).fails(&["test.scr:1:"]);
    }
}

#[test]
fn a_long_line_of_loose_items() {
    script("scr", &format!("array a[] = {{{}}}; write(length(a));", vec!["a:b"; 100_000].join(",")))
        .prints("100000");
}

#[test]
fn a_workbook_may_be_packed_tightly_but_not_inflate_without_end() {
    let scratch = Scratch::default();
    let save = "storage s[100, 100] = 0; Excel.CreateWorkBook(); Excel.Write(Sheet1)(A1)(CV100)(\"s\"); Excel.SaveAs(a.xlsx);";
    let open = "Excel.Open(a.xlsx); Excel.Read(Sheet1)(CV100)(CV100)(\"last\"); write(sget(last)(0)(0));";
    run_in(&scratch, "test.scr", &[save, open].concat()).prints("0");

    // Each entry of the archive's directory has the inflated size at this place.
    const SIZE: usize = 24;
    let mut bytes = std::fs::read(scratch.join("a.xlsx")).unwrap();
    let entry = bytes.windows(4).rposition(|bytes| bytes == b"PK\x01\x02").unwrap();
    bytes[entry + SIZE..][..4].copy_from_slice(&4_000_000_000_u32.to_le_bytes());
    run_in(scratch.write("a.xlsx", bytes), "test.scr", open).fails(&["a.xlsx", "inflates"]);
}

#[test]
fn a_cell_holds_what_excel_allows() {
    let write = |length: usize| {
        let text = format!("storage s[1, 1] = String.Format(\"{{0,{length}}}\")(x);");
        script(
            "scr",
            &(text + "Excel.CreateWorkBook(); Excel.Write(Sheet1)(A1)(A1)(\"s\"); Excel.SaveAs(a.xlsx);"),
        )
    };
    write(32_767).succeeds();
    write(32_768).fails(&["32767"]);
}

#[test]
fn reading_the_time_zone_fits_a_small_stack() {
    script("scr", "Directory.CreateDirectory(made);").succeeds();
    script("prep", "$@DATE()").succeeds();
}

#[test]
fn members_of_an_lpp_object() {
    let program = "var o={},i=0;while i<1048576,{o[i++]=0};o[7]=1;ext 'print',[i];o[i]=0";
    assert_eq!(script("lpp", program).fails(&["more than 1048576 members"]).stdout, "1048576");
}
