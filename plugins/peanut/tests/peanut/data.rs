use crate::prints;

#[test]
fn assignment_copies_arrays_and_their_parts() {
    prints(
        r#"main() { var a[4], b[4], m[4][2], i;
           for (i = 0; i < 4; i++) a[i] = i + 1;
           b = a; a[1..3] = a[0..2]; m[0..3][1] = b;
           print(a, b, m, (b[2..3])[0]); }"#,
        "[1, 1, 2, 3][1, 2, 3, 4][[0, 1], [0, 2], [0, 3], [0, 4]]3",
    );
}

#[test]
fn a_view_of_a_view_keeps_its_strides() {
    prints(
        "mark(&v[]) { v[1] = 9; }
         columns(&m[][]) { mark(m[0..1][1]); }
         copied(m[2][]) { m[0][0] = 5; print(m, m[0..1][1]); }
         main() { var g[3][3]; columns(g[1..2][1..2]); copied(g[1..2][1..2]); print(g); }",
        "[[5, 0], [0, 9]][0, 9][[0, 0, 0], [0, 0, 0], [0, 0, 9]]",
    );
}

#[test]
fn an_array_is_copied_when_its_argument_is_evaluated() {
    prints("first(v[], n) { return v[0]; } main() { var v[1]; print(first(v, v[0] = 4), v); }", "0[4]");
}

#[test]
fn arrays_of_structs_are_passed_and_copied() {
    prints(
        r#"struct Box { struct Pair p[2]; var tag = "t"; };
           struct Pair { var a = ONE, b; };
           const ONE = 1;
           set(struct Pair &p[]) { p[0].b = 7; }
           spoil(struct Pair p[2]) { p[1].b = 0; }
           main() { struct Box x[2]; struct Pair q = x[0].p[0];
               set(x[1].p[1..1]); spoil(x[1].p); x[0] = x[1]; x[1].tag = 0; print(x[0], q); }"#,
        "{p: [{a: 1, b: 0}, {a: 1, b: 7}], tag: t}{a: 1, b: 0}",
    );
}

#[test]
fn locals_start_afresh_in_every_call() {
    prints(
        "struct S { var n = 3; }; struct Empty { };
         f() { var a, v[2]; struct S s; print(a++, v[1]++, s.n++); }
         main() { struct Empty e[2]; f(); f(); print(e); }",
        "003003[{}, {}]",
    );
}

#[test]
fn a_name_is_a_local_then_a_parameter_then_a_field_then_a_global() {
    prints(
        r#"var a = "g", b = "g", c = "g", d = "g";
           struct S { var a = "f", b = "f", c = "f"; show(a, b) { var a = "l"; print(a, b, c, d, ::c); } };
           main() { struct S s; s.show("p", "p"); }"#,
        "lpfgg",
    );
}

#[test]
fn the_four_sets_of_names_are_separate() {
    prints(
        r#"namespace x { const x = 1; print(v) { ::print("<", v, ">"); } go() { print(x); } }
           struct x { var x = 2; x() { return x; } };
           var x = 3;
           x() { return 4; }
           main() { struct x s; x::go(); print(s.x(), x, x()); }"#,
        "<1>234",
    );
}
