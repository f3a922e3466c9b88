//! References, quoting and conditions.

use crate::gives;

#[test]
fn results_are_not_scanned_again() {
    gives(&[
        ("$BRACKETS <>\n$SET a {b}\n$BRACKETS\n{a} $@U({a})", "{b} {B}"),
        ("$SET at @\n${at}U(x)", "$@U(x)"),
        ("$SET word $END\n{word}\nstill here", "$END\nstill here"),
        ("$SET test a $EQ a\n$@L({test})", "N"),
    ]);
}

#[test]
fn text_keeps_what_is_no_directive_or_call() {
    gives(&[
        ("\t$SETTLE $@x $@ (y) $@2(z) } it's", "\t$SETTLE $@x $@ (y) $@2(z) } it's"),
        ("a\r\nb\rc", "a\nb\nc"),
        ("“curly”\u{A0}text $HOME\u{A0}too", "“curly”\u{A0}text $HOME\u{A0}too"),
        ("$SET a 1\n'{a}''s'", "'1''s'"),
    ]);
}

#[test]
fn arguments_are_split_and_unquoted_as_written() {
    gives(&[
        ("$SET q 'a b'\n$@U({q})", "'A B'"),
        ("$SET n 2\n<$@U( ' {n}, ) ' )>", "< 2, ) >"),
        ("$@U('a,' 'b)')", "'A,' 'B)'"),
        ("$@SUBST((a,b),c,x(a,b)y)", "xcy"),
        ("$@COPY(abcd,2,) $@R(1,3, )", "bcd 1 2 3"),
        ("$SET none\n<$@U({none} a {none})>", "<A>"),
        ("$@EVAL('2*$@EVAL('(1+2)')') $@U('a''$@MASK('','',b,c)')", "6 A'BC"),
    ]);
}

#[test]
fn operators_bind_in_order() {
    gives(&[
        ("$@L($NOT a $EQ b) $@L($NOT N $AND N) $@L($NOT $NOT Y)", "Y N Y"),
        ("$@L(Y $OR Y $XOR Y) $@L(Y $XOR Y $OR Y) $@L(Y $XOR Y $AND N)", "N Y Y"),
        ("$@L($NUL) $@L($NUL ' ') $@L($NUL $OR N) $@L($EQ)", "Y Y Y Y"),
        ("$@L(é $GT z) $@L(a b $IN x 'a b') $@L(it's $IN 'it''s' x) $@L('' $IN a)", "Y Y Y N"),
    ]);
}

#[test]
fn operands_may_hold_parentheses_and_quoted_operators() {
    gives(&[
        ("$@L(f(x) $EQ f(x)) $@L((old) map $EQ '(old) map') $@L(((a) b $NE a))", "Y Y Y"),
        ("$@L('a $OR Y') $@L(a,b $EQ a,b) $@L($ORE $EQ $ORE)", "N Y Y"),
        ("$IF 'a $THEN b' $NE a $THEN yes", "yes"),
        ("$IF (a $EQ a)$AND(b $EQ b)$THEN yes", "yes"),
    ]);
}

#[test]
fn marks_may_be_any_characters() {
    gives(&[
        ("$SET a 1\n$BRACKETS «»\n$PREFIX §\n§IF «a» §EQ 1 §THEN §@U(x«a») §ELSE no", "X1"),
        ("$SET a 1\n$BRACKETS ()\n$@U(x(a)) $@L((a) $EQ 1)", "X1 Y"),
        ("$SET a 1\n$ALIAS b {a}<a>\n{b}\n$BRACKETS <>\n<b>", "1<a>\n{a}1"),
    ]);
}

#[test]
fn a_line_in_a_loop_follows_the_marks_of_each_pass() {
    gives(&[
        ("$LOOP i 1 2\n{i} <i>\n$BRACKETS <>\n$ENDLOOP", "1 <i>\n{i} 2"),
        ("$LOOP i 1 2\n#{i}\n$FILTER #\n$ENDLOOP", "#1\n2"),
        ("$IF Y $THEN\n$PREFIX %\n$ENDIF\n%@U(a)", "A"),
        ("$FILTER #\n#$LOOP i 1 2\n$ENDLOOP\n#$& j a b\n#{i}{j}\n#$ENDLOOP", "1a\n2b"),
    ]);
}
