//! Csv's reader with its guesses, and its writer.

#![no_main]

use ppl::ffi::PPL_OK;
use ppl_fuzz::Machine;

libfuzzer_sys::fuzz_target!(|input: &[u8]| {
    ppl_fuzz::write("input.csv", input);
    let machine = Machine::with_files();
    if machine.eval("Csv.Read(input.csv)(rows)").status != PPL_OK
        || machine.eval("write(length(rows))").output == "0\n"
    {
        return;
    }
    // The first writing may still change a field, such as one that a spreadsheet would run.
    let again = |file| format!("Csv.Write(rows)({file})(comma); Csv.Read({file})(rows)(comma);");
    if machine.eval(&["first.csv", "second.csv", "third.csv"].map(again).concat()).is_done() {
        assert_eq!(ppl_fuzz::read("second.csv"), ppl_fuzz::read("third.csv"));
    }
});
