//! Variables and structures.

use crate::gives;

#[test]
fn names_are_expanded_when_set() {
    gives(&[
        ("$SET n 1\n$ALIAS v{n} <{n}>\n$SET n 2\n{v1}", "<2>"),
        ("$SET $@U(a b) c\n{A B}", "c"),
        ("$ALIAS a {b}\n$SET b 1\n$SET a {a}2\n$SET b 3\n{a} $@NSET(a)", "12 N"),
    ]);
}

#[test]
fn appending_changes_no_other_variable() {
    gives(&[
        ("$SET a x\n$SET b {a}\n$SET a {a} y {a}\n{a}/{b}", "x y x/x"),
        ("$SET a\n$SET e\n$SET a {a} x\n$SET a {a} {e}\n<{a}>", "<x>"),
        ("$LOOP a ' x'\n$SET a {a}y\n<{a}>\n$ENDLOOP", "<xy>"),
        ("$SET a 1 2\n$LOOP i {a}\n$SET a {a} {i}\n$ENDLOOP\n{a}", "1 2 1 2"),
        ("$SET a x 'y z\n$@S({a},3)\n$SET a {a}'\n$@S({a},2)\n$SET a {a}!\n$@S({a},2)", "z\ny z\n'y z'!"),
    ]);
}

#[test]
fn blank_lines_and_literal_copies() {
    gives(&[
        ("$KEEPBLANK Y\n \t\n$KEEPBLANK y\n\nend", " \t\nend"),
        ("  $c\t {a} \n$C\nend", " {a} \n\nend"),
        ("gone\n$SET a 1\n$CLEAR\n{a}", "1"),
    ]);
}

#[test]
fn a_one_line_if_splits_at_the_first_else() {
    gives(&[
        ("$IF N $THEN $IF Y $THEN a $ELSE b", "b"),
        ("$IF Y $THEN $IF N $THEN a $ELSE b", ""),
        ("$if N $then $else   b  ", "b"),
        ("$IF Y $THEN a $ELSEWHERE", "a $ELSEWHERE"),
    ]);
}

#[test]
fn faults_in_parts_that_do_not_run_are_no_errors() {
    gives(&[
        ("$IF Y $THEN a $ELSE { $@NOPE(", "a"),
        ("$IF N $THEN\n$LOOP i 1\n$ENDSELECT\n$IF\n$PREFIX long\n$ENDIF\nok", "ok"),
        ("$SELECT a\n{skipped}\n$CASE a\nok\n$CASE {\n$ENDSELECT", "ok"),
        ("$STARTT t\na b c\nr $@NOPE(x y) ok {open\n$ENDT\n$@T(t,r,b)", "ok"),
    ]);
}

#[test]
fn loops() {
    gives(&[
        ("$LOOP a 1 2\n$LOOP b x y z\n$ENDLOOP\n$INDEX i\n{i}{b}\n$ENDLOOP", "1z\n2z"),
        ("$LOOP a 1 2 3\n{a}\n$IF {a} $EQ 2 $THEN $END\n$ENDLOOP\nno", "1\n2"),
        ("$LOOP a\n$& b 1\n$ENDLOOP\n$@NSET(a)$@NSET(b)", "YY"),
        ("$LOOP a 1 2\n$& b x y\n$& c 'p q' ''\n{a}{b}<{c}>\n$ENDLOOP", "1x<p q>\n2y<>"),
    ]);
}

#[test]
fn select_reads_its_operands_like_arguments() {
    gives(&[
        ("$SELECT 'a b'\n$CASE a\nno\n$CASE a b\nyes\n$ENDSELECT", "yes"),
        ("$SELECT\n$CASE *\nno\n$CASE ''\nempty\n$ENDSELECT", "empty"),
        ("$SELECT x\n$CASE '*'\nstar\n$ENDSELECT\nend", "end"),
    ]);
}

#[test]
fn tables() {
    gives(&[
        (
            "$STARTT t\n'a b' c\n'r 1' it's {x y}\n$ENDT\n$SET $@MASK(_,x y) 5\n$@T(t,r 1,a b) $@T(t,r 1,c)",
            "it's 5",
        ),
        ("$STARTT t\na\nr ''\n$ENDT\n$STARTT u\na\n$ENDT\n$CLEART u\n$CLEART none\n<$@T(t,r,a)>", "<>"),
    ]);
}

#[test]
fn an_alias_used_twice_in_a_line_sees_the_latest_zone() {
    let script = "$ALIAS p $@WGS(500000 0 0N)\n$ALIAS q {p}\n$@UTM(0 3) {q} $@UTM(0 9) {q}";
    gives(&[(script, "500000.00 0.00 31N 0.000000 3.000000 500000.00 0.00 32N 0.000000 9.000000")]);
}

/// Searching the list afresh in each pass would take minutes.
#[test]
fn a_growing_list_is_searched_in_linear_time() {
    let script = "$SET seen\n$LOOP i $@R(1,40000)\n$SET k n $@EVAL(TRUNC({i}/2))\n\
        $IF $NOT {k} $IN {seen} $THEN $SET seen {seen} '{k}'\n$ENDLOOP\n$@S({seen},20001) <$@S({seen},20002)>";
    gives(&[(script, "n 20000 <>")]);
}

#[test]
fn a_list_that_was_searched_often_follows_its_changes() {
    let searched = |end: &str, then: &str| {
        format!("$SET a $@R(1,200) {end}\n$LOOP i $@R(1,20)\n$SET b $@L({{i}} $IN {{a}})\n$ENDLOOP\n{then}")
    };
    gives(&[
        (
            &searched("x", "$SET a {a}y\n$SET a {a}z\n$@L(x $IN {a}) $@L(xyz $IN {a}) $@L(200 $IN {a})"),
            "N Y Y",
        ),
        (&searched("'x y z", "$@L(y $IN {a})\n$SET a {a}'\n$@L(y $IN {a}) $@L(x y z $IN {a})"), "Y\nN Y"),
        (&searched("'x y'", "$SET a {a}'z'\n$@L(x y $IN {a}) $@L(x y'z $IN {a})"), "N Y"),
        (&searched("x", "$SET a {a} y\n$SET a {a} z\n$@L(y $IN {a}) $@S({a},203)"), "Y z"),
        (&searched("x", "$SET a $@R(2,200)\n$@L(1 $IN {a}) $@L(x $IN {a})"), "N N"),
    ]);
}
