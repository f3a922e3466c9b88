//! Parse, print and parse again.

use crate::host::Host;
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::select;

const DECLARATIONS: &str = "var a = 1, b = 2.5, t = \"x y\"; array v[] = {3, 4, 5};
function f(p, q = 2) { p = p + q; return p; }\n";

fn number() -> BoxedStrategy<String> {
    let operand = "a|b|v\\[[0-2]\\]|[1-9]|0\\.50|007|1e-3|length\\(t\\)".boxed();
    let compound = |inner: BoxedStrategy<String>| {
        let operator = select(&["+", "-", "*", "/", "%", "^", "mod"][..]);
        prop_oneof![
            3 => (inner.clone(), operator, inner.clone()).prop_map(|(a, operator, b)| format!("{a} {operator} {b}")),
            1 => inner.clone().prop_map(|a| format!("({a})")),
            1 => inner.clone().prop_map(|a| format!("(-({a}))")),
            1 => inner.clone().prop_map(|a| format!("f({a})")),
            1 => (inner.clone(), inner.clone()).prop_map(|(a, b)| format!("Math.Max({a}, {b})")),
            1 => [inner.clone(), inner.clone(), inner].prop_map(|[a, b, c]| format!("({a} < {b} ? {c} : {a})")),
        ]
    };
    operand.prop_recursive(3, 10, 3, compound).boxed()
}

fn condition() -> impl Strategy<Value = String> {
    let comparison =
        (number(), "<|<=|>|==|!=", number()).prop_map(|(a, operator, b)| format!("{a} {operator} {b}"));
    (vec(comparison, 1..3), select(&[" && ", " || ", " xor "][..]))
        .prop_map(|(all, operator)| all.join(operator))
}

fn string() -> impl Strategy<Value = String> {
    vec(r#"[a-zé ;,()\[\]{}]|//|/\*|\\\\|\\"x|\\t|\\r\\n"#, 0..6)
        .prop_map(|pieces| format!("\"{}\"", pieces.concat()))
}

fn block() -> impl Strategy<Value = String> {
    let simple = prop_oneof![
        ("a|b|v\\[1\\]", number()).prop_map(|(place, value)| format!("{place} = {value};")),
        string().prop_map(|text| format!("t = {text};")),
        string().prop_map(|text| format!("write({text});")),
        number().prop_map(|value| format!("write#(\"{{0}} {{1}}\", {value}, t);")),
        number().prop_map(|value| format!("call f(a, {value});")),
        "a\\+\\+;|--b;|break;|continue;|write\\(two  words\\);|writearray v row;|v\\[0\\] = key, a;| /\\* no \\*/ ;",
    ];
    let statement = simple.prop_recursive(3, 16, 3, |inner| {
        let block = vec(inner.clone(), 0..3).prop_map(|all| all.join("\n"));
        prop_oneof![
            (condition(), inner).prop_map(|(test, then)| format!("if ({test}) {then}")),
            (condition(), block.clone(), block.clone())
                .prop_map(|(test, then, other)| format!("if ({test}) {{ {then} }} else {{ {other} }}")),
            block.clone().prop_map(|body| format!("for (i, 0, 2) {{ {body} }}")),
            (number(), block.clone(), block).prop_map(|(value, one, other)| format!(
                "switch ({value}) {{ case 1: case 2: {one} default: {other} }}"
            )),
        ]
    });
    vec(statement, 1..6).prop_map(|all| all.join("\n"))
}

proptest! {
    #![proptest_config(crate::seeded(200))]

    #[test]
    fn a_translation_prints_as_itself_and_behaves_as_its_source(block in block()) {
        let (host, source) = (Host::new(), format!("{DECLARATIONS}{block}\ndisplay Global;"));
        host.folder.write("source.scr", &source);
        host.run("createppl(source.scr)(first.ppl); createppl(first.ppl)(second.ppl);");
        let translation = host.translate(&source);
        prop_assert_eq!(&host.folder.read("first.ppl"), &translation);
        prop_assert_eq!(&host.folder.read("second.ppl"), &translation);
        prop_assert_eq!(host.attempt("readcode source.scr; "), host.attempt("init; readcode first.ppl;"), "{}", translation);
    }
}
