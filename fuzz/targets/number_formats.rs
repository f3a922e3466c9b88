//! Any format on any number.

#![no_main]

use ppl_fuzz::Machine;

libfuzzer_sys::fuzz_target!(|input: &[u8]| {
    let Some((bits, Ok(format))) =
        input.split_first_chunk().map(|(bits, rest)| (*bits, str::from_utf8(rest)))
    else {
        return;
    };
    let number = f64::from_le_bytes(bits);
    let machine = Machine::sandboxed().with_text(c"format", format).with_text(c"n", &format!("{number:e}"));
    machine.eval("write(String.Format(format)(n)(format))");
    machine.eval("write(String.Format(String.Concat(\"{0:\")(format)(\"}\"))(n))");
    if number.is_finite() {
        let printed = machine.eval("write(\"{0:R} {0:F3}\")(n)").output;
        let [exact, fixed] =
            printed.split_whitespace().map(|it| it.parse().unwrap()).collect::<Vec<f64>>()[..]
        else {
            panic!("{printed}")
        };
        assert!(
            exact == number && (fixed - number).abs() <= 0.000_501 + number.abs() * 1e-15,
            "{number:e}: {printed}"
        );
    }
});
