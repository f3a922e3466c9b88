//! The functions that need no file.

use crate::{gives, run};

#[test]
fn copy_counts_characters_and_leaves_out_what_lies_outside() {
    gives(&[
        ("$@COPY(äöüß,2,2) $@COPY(äöüß,-1) $@COPY(äöüß,-3,2)", "öü ß öü"),
        ("$@COPY(abc,0,2) $@COPY(abc,-5,3) $@COPY(abc,-9) $@COPY(abc,-2,9)", "a a abc bc"),
        ("<$@COPY(abc,2,-1)$@COPY(abc,1e30,1e30)$@COPY(abc,-1e30,2)>", "<>"),
        ("$SET s aébçd\n$LOOP i 5 4 9 3 1 2\n$@COPY({s},{i},1)\n$ENDLOOP", "d\nç\nb\na\né"),
    ]);
}

#[test]
fn subst_replaces_every_mask_in_text_that_repeats() {
    for (unit, mask) in [("a", "a"), ("a", "aa"), ("aba", "ab"), ("aab", "aba"), ("éa", "a")] {
        for times in 0..20 {
            let text = format!("<{}a{}>", unit.repeat(times), unit.repeat(3));
            gives(&[(&format!("$@SUBST({mask},xy,{text})"), &text.replace(mask, "xy"))]);
        }
    }
}

#[test]
fn text_functions() {
    gives(&[
        ("$@MASK(*,a*b) $@MASK(,ab) $@SUBST(,x,ab) $@MASK(ab,aabb)", "ab ab ab ab"),
        ("$@U(größe) $@LOCASE(ÉTÉ)", "GRÖSSE été"),
        (r"<$@EXT(a.b\c)> <$@EXT(a.)> $@EXT(.profile)", "<> <> profile"),
        ("$@SORT(b 'a' a 'B c') <$@SORT()> <$@S(a b,-1)>", "'B c' 'a' a b <> <>"),
    ]);
}

#[test]
fn numbers_have_fifteen_digits() {
    gives(&[
        ("$@EVAL(-0) $@EVAL(1e15) $@EVAL(999999999999999.9) $@EVAL(-2/3)", "0 1E15 1E15 -0.666666666666667"),
        (
            "$@EVAL(0.000009) $@EVAL(0.0000099999999999999999) $@EVAL(2^53)",
            "9E-6 0.00001 9.00719925474099E15",
        ),
        ("$@EVAL( .5 + +1. ) $@EVAL(--1) $@EVAL(8/4/2) $@EVAL(2^-1^2) $@EVAL(round(-0.5))", "1.5 1 1 0.5 0"),
        ("$@EVAL(SIN(180)) $@EVAL(COS(-270)) $@EVAL(TAN(360)) $@EVAL(SIN(-90))", "0 0 0 -1"),
        ("$@R(1,2,0.25) / $@R(1,0,0.4) / $@R(1,2,5)", "1 1.25 1.5 1.75 2 / 1 0.6 0.2 / 1"),
    ]);
}

#[test]
fn fixed_widths_and_times() {
    gives(&[
        ("$@N(-0.5,2) $@N(1e3,5) $@N(12345678901234567891,4) <$@N(5,0)> $@N(,2)", "00 01000 7891 <> 00"),
        ("$@HMS(86399.9) $@HMS(86400) $@HMS(-1) $@SEC(5) $@SEC(000100.5)", "235959 000000 235959 5 60.5"),
    ]);
}

#[test]
fn date_fills_its_fields_and_copies_the_rest() {
    let shape = |script| run(script).unwrap().replace(|digit: char| digit.is_ascii_digit(), "0");
    assert_eq!(shape("$@D() $@DATE(*)"), "000000_0000 000000_0000");
    assert_eq!(shape("$@DATE(YYYY-MM-DD, hh:mm:ss YYY yy é)"), "0000-00-00, 00:00:00 00Y yy é");
}

#[test]
fn coordinates_at_the_edges_of_the_grid() {
    gives(&[
        ("$@UTM(0 0)", "166021.44 0.00 31N"),
        ("$@UTM(0 180) / $@UTM(0 -180)", "166021.44 0.00 1N / 166021.44 0.00 1N"),
        ("$@WGS(500000 10000000 31)", "0.000000 3.000000"),
        (
            "$@WGS($@UTM(83.5 -179.9)) / $@WGS($@UTM(-79.9 5.999))",
            "83.500000 -179.900000 / -79.900000 5.999000",
        ),
    ]);
}
