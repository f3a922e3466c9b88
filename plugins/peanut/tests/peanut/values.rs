use crate::{prints, shows};

#[test]
fn literals_are_those_of_c() {
    shows("0XfF, ' ', 0377, 10UL, 0xe+1, 'é', '\\x41', '\\0', '\\''", "25532255101523365039");
    shows("1., .5, 1E+2, 2.5f", "1.0000000.500000100.0000002.500000");
    shows(r#""\a\b\f\v\r\0\\\'\"\101" "\x41B""#, "\x07\x08\x0c\x0b\r\0\\'\"AAB");
    shows(r#""\xC3\xA9 \xE9""#, "é é");
    shows("-9223372036854775808, 0xffffffffffffffff", "-9223372036854775808-1");
}

#[test]
fn integers_wrap_and_shift_counts_are_taken_modulo_64() {
    prints(
        r#"main() { var least = 1 << 63, back = -1;
           print(least / back, " ", least % back, " ", -least, " ", 1 << 65, " ", 1 << back, " ", least >> 127); }"#,
        "-9223372036854775808 0 -9223372036854775808 2 -9223372036854775808 -1",
    );
}

#[test]
fn nan_is_true_and_unordered() {
    prints(
        r#"main() { var n = 0.0 / 0; print(n, " ", -n, " ", n == n, n != n, n < 1, n >= 1, !n);
           if (n < 1) print("less"); if (!(n >= 1)) print(" unordered"); if (n) print(" true"); }"#,
        "nan nan 01000 unordered true",
    );
}

#[test]
fn floats_round_as_printf_does() {
    shows(r#"0.0078125, " ", -0.0, " ", 1e22"#, "0.007812 -0.000000 10000000000000000000000.000000");
}

#[test]
fn operands_and_arguments_go_left_to_right() {
    prints(
        r#"bump(&n) { return ++n; }
           pair(a, b) { return a * 10 + b; }
           main() { var a = 1, v[3];
               print(a + (a = 5), " ", a + bump(a), " ", pair(a, a++), " ", a < ++a, " ");
               a = 0; v[a++] = a; print(v, v[0] = 7, v, " ");
               a = 2; a = 1 + a + a; print(a); a = a++; print(a); a = 0 || a; print(a); }"#,
        "6 11 66 1 [1, 0, 0]7[7, 0, 0] 551",
    );
}

#[test]
fn print_writes_after_evaluating_all_its_arguments() {
    shows(r#""outer", print("inner ")"#, "inner outer0");
}

#[test]
fn appending_leaves_other_holders_of_the_string_alone() {
    prints(
        r#"var g = "g"; const K = "k";
           main() { var a = K, b, v[1];
               a += "1"; b = a; a += a; v[0] = b; v[0] += "2"; g += g; g = g + b;
               print(K, " ", a, " ", b, " ", v[0], " ", g); }"#,
        "k k1k1 k1 k12 ggk1",
    );
}

#[test]
fn counters_may_be_floats_and_may_change_type() {
    prints(
        r#"main() { var i, n = 2.5;
           for (i = 0.5; i < 2; i++) print(i, " ");
           for (i = 0; i < n; i++) print(i);
           for (i = 0; i != "stop" && i < 9; i++) if (i == 2) i = 8.0; print(" ", i); }"#,
        "0.500000 1.500000 012 9.000000",
    );
}

#[test]
fn constants_use_every_operator_and_skip_what_is_not_chosen() {
    prints(
        r#"const A = ZERO ? 1 / ZERO : ~ZERO, B = ZERO && 1 / ZERO, C = "a" + n::S, ZERO = 0;
           namespace n { const S = "b"; }
           var v[B + 2];
           main() { print(A, B, C, v); }"#,
        "-10ab[0, 0]",
    );
}

#[test]
fn labels_may_stand_inside_inner_statements() {
    prints(
        r#"main() { var n = 3;
           switch (n % 2) { case 0: do { print("a"); case 1: print("b"); } while ((n -= 2) > 0); }
           switch ("x") { case "y": print("y"); default: } }"#,
        "bab",
    );
}
