//! What errors say, and where they point.

use crate::{Folder, error_of};

#[track_caller]
fn fails(cases: &[(&str, u32, &str)]) {
    for &(script, line, message) in cases {
        let error = error_of(script);
        assert!(error.message().contains(message), "{script}: {error}");
        assert_eq!(error.location().unwrap().line, line, "{script}: {error}");
    }
}

#[test]
fn structures_must_be_whole() {
    fails(&[
        ("a\n$IF Y $THEN\n$IF Y $THEN\n$ENDIF", 2, "`$IF` has no `$ENDIF`"),
        ("$PREFIX %\n%SELECT a\n$ENDSELECT", 2, "`%SELECT` has no `%ENDSELECT`"),
        ("$STARTT t\na", 1, "no `$ENDT`"),
        ("$IF Y $THEN\n$LOOP a 1\n$ENDIF\n$ENDLOOP", 2, "no `$ENDLOOP`"),
        ("a\n$ENDIF", 2, "`$ENDIF` has no `$IF`"),
        ("$ELSE", 1, "`$ELSE` has no `$IF`"),
        ("$ENDLOOP", 1, "no `$LOOP`"),
        ("$CASE a", 1, "no `$SELECT`"),
        ("$ENDT", 1, "no `$STARTT`"),
        ("$IF Y $THEN\n$ELSE lost\n$ENDIF", 2, "must stand alone"),
        ("$IF Y", 1, "no `$THEN`"),
        ("$IF Y $THEN $LOOP a 1\n$ENDLOOP", 1, "cannot open a `$LOOP`"),
        ("$IF Y $THEN $STARTT t", 1, "cannot open a `$STARTT`"),
        ("$LOOP a 1 2\n$& b 1\n$ENDLOOP", 2, "`b` has values for 1 of the loop's 2 passes"),
        ("$LOOP a 1\ntext\n$& b 1\n$ENDLOOP", 3, "must directly follow"),
        ("$LOOP a 1\n$ENDLOOP\n$INDEX i", 3, "outside any loop"),
        ("$SELECT a\n$CASE {b}\n$ENDSELECT", 2, "`b` is not set"),
    ]);
}

#[test]
fn operands_are_checked() {
    fails(&[
        ("$SET", 1, "`$SET` needs a name"),
        ("$INCLUDE", 1, "needs a file's name"),
        ("$BRACKETS ||", 1, "two different characters"),
        ("$PREFIX ab", 1, "one character"),
        ("$MAXRECURSE deep", 1, "`deep`"),
        ("$RENAME a", 1, "an old and a new name"),
        ("$DUMP my file", 1, "one file's name"),
        ("$ERROR", 1, "`$ERROR` was reached"),
        ("$IF (Y $THEN a", 1, "has no `)`"),
        ("$IF Y) $THEN a", 1, "has no `(`"),
        ("$IF a $NOT b $THEN a", 1, "`$NOT` takes no operand on its left"),
        ("$IF Y $OR {a} $THEN a", 1, "`a` is not set"),
    ]);
}

#[test]
fn calls_are_checked() {
    fails(&[
        ("{a", 1, "`{` has no `}`"),
        ("$@U(a(b)", 1, "`$@U` has no `)`"),
        ("$@SUBST(a,b)", 1, "`$@SUBST` lacks the argument `text`"),
        ("$@OS(a)", 1, "takes no arguments"),
        ("$@COPY(a,b)", 1, "`start` must be a number, not `b`"),
        ("$@R(1,2,0)", 1, "the step is 0"),
        ("$@R(1,Infinity)", 1, "must be a number"),
        ("$@N(1,-1)", 1, "0 or more"),
        ("$@SEC(12:30)", 1, "hhmmss"),
        ("$@EVAL(1/0)", 1, "no finite value"),
        ("$@EVAL(TAN(90))", 1, "no finite value"),
        ("$@EVAL(1 2)", 1, "expected an operator at `2`"),
        ("$@EVAL(1+)", 1, "expected a number at the end"),
        ("$@EVAL('(1')", 1, "expected `)`"),
        ("$@MATCH(f,1,3,1,0)", 1, "1, 2 or 4 columns"),
        ("$@MATCH(f,1,4,1,0)", 1, "two numbers"),
        ("$@UTM(91 0)", 1, "a latitude and a longitude"),
        ("$@WGS(1 2)", 1, "no zone"),
        ("$@WGS(1 2 61)", 1, "a zone up to 60"),
        ("$@WGS(1e30 2 1)", 1, "on the grid"),
    ]);
}

#[test]
fn a_failed_look_up_names_what_the_table_lacks() {
    let after_table = |line| format!("$STARTT t\na b\nr 1\n$ENDT\n{line}");
    fails(&[
        (&after_table("$@T(t,r,c)"), 5, "no column `c`"),
        (&after_table("$@T(t,q,a)"), 5, "no row `q`"),
        (&after_table("$@T(t,r,b)"), 5, "no cell in column `b` of row `r`"),
        (&after_table("$@T(T,r,a)"), 5, "no table `T`"),
        (&after_table("$STARTT t\n$ENDT"), 5, "`t` exists already"),
    ]);
}

#[test]
fn the_innermost_part_at_fault_is_marked() {
    for (script, column, width) in [
        ("é $@U(a {b} c)", 9, 3),
        ("$FILTER //\n//$SET a $@EVAL(x)", 10, 9),
        ("$IF N $THEN a $ELSE b {c}", 23, 3),
        ("$ALIAS a a long text and {b}\nx {a}", 3, 3),
        ("  $ENDIF  ", 3, 6),
    ] {
        let error = error_of(script);
        let place = error.location().unwrap();
        assert_eq!((place.column, place.width), (column, width), "{script}");
    }
}

#[test]
fn help_is_offered() {
    for (script, help) in [
        ("$SET height 1\n{hieght}", "did you mean `height`?"),
        ("$@UPCAES(a)", "did you mean `UPCASE`?"),
        ("$@EVAL(SQRTT(4))", "did you mean `SQRT`?"),
        ("$STARTT t\nwidth\n$ENDT\n$@T(t,r,widht)", "did you mean `width`?"),
        ("f() { return; }", "`$BRACKETS`"),
        ("$ALIAS a {b}\n{a}", "in the alias `a`"),
        ("$ALIAS a {a}\n{a}", "`$MAXRECURSE`"),
        ("$@EVAL(‘1+2’)", "U+2018"),
        ("$@EVAL(3−2)", "U+2212"),
        ("{a\u{A0}}", "U+00A0"),
    ] {
        let error = error_of(script);
        assert!(error.help().unwrap_or_default().contains(help), "{script}: {error:?}");
    }
}

#[test]
fn a_no_break_space_in_a_directive_is_named() {
    fails(&[
        ("$SET\u{A0}a 1", 1, "no-break space"),
        ("\u{A0}$SET a 1", 1, "no-break space"),
        ("$SET a\u{A0}1", 1, "no-break space"),
        ("$C\u{A0}a", 1, "no-break space"),
        ("$LOOP a 1\n$ENDLOOP\u{A0}", 2, "no-break space"),
        ("$@L(a\u{A0}$EQ a)", 1, "no-break space"),
        ("$IF Y\u{A0}$THEN a", 1, "no-break space"),
        ("$IF Y $THEN a $ELSE\u{A0}b", 1, "no-break space"),
    ]);
}

#[test]
fn an_error_in_an_included_file_lists_the_chain() {
    let mut folder = Folder::with(&[("lib/a", "\n\n$INCLUDE b"), ("lib/b", "\n{x}"), ("open", "$LOOP i 1")]);
    let error = folder.run("$INCLUDE lib/a").unwrap_err();
    let frames: Vec<_> =
        error.frames().iter().map(|frame| (&*frame.location.file, frame.location.line)).collect();
    assert_eq!(frames, [("lib/b", 2), ("lib/a", 3), ("<text>", 1)]);
    assert_eq!(error.location(), Some(&error.frames()[0].location));
    let error = folder.run("$INCLUDE open\n$ENDLOOP").unwrap_err();
    assert_eq!(error.location().unwrap().file, "open");
}
