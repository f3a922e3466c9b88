//! Generated programs give the same output and the same error with the vm's fast loop on and off.

use ppl::ffi::*;
use proptest::prelude::*;
use proptest::sample::select;
use proptest::test_runner::{Config, RngAlgorithm, TestRng, TestRunner};
use std::ffi::{CStr, CString, c_char, c_void};

/// The data that the programs work on, of every kind that the fast loop knows.
const PRELUDE: &str = r#"
    var a = 3, b = 2.5, c = 7, n = 0, one = 1, s = "a text that lives on the heap", t = word;
    const k = 2;
    array v[] = {1, 2, 3, 4};
    storage m[3, 3] = 1;
    createnode box; var box.x = 5; array box.items[4] = 2;
    createnode other; var other.first = 1, other.x = 6;
    function x_of(node) { return node.x; }
    function made(p) { createnode fresh; var fresh.x = p; return fresh; }
    function local(p) { createstruct mine as P; mine.x = p; array pair[2] = p; return mine.Get(pair[1]); }
    definestruct P { var x, _own = 1; functionstruct Get(p) { this._own = this._own + 1; return this.x + p; } }
    createstruct ps[4] as P;
    function box.f(p) { return p * 2; }
    function f(p, q) { return p; }
    function g(p, q = 1) { p = q; }
    function moves_global(p, q) { a = a + 1; return p + q; }
    function moves_data(p, q) { v[1]++; box.x++; return p + q; }
    function passes_on(p, q) { if (q > 2) g(p, 5); return f(p, q); }
    function names(p, q) { if (q > 4) return length(getname(p)); return p; }
"#;

/// Each ends in a listing of all data, so that a wrong store shows.
const EPILOGUE: &str = "finally { d; write(getresult); } failure { d; }";

fn index() -> impl Strategy<Value = &'static str> {
    prop_oneof![30 => select(&["0", "1", "2", "one", "k", "i % 3"][..]), 1 => select(&["-1", "9", "b", "t"][..])]
}

/// `p`, `q` and `own` are globals outside functions, and `i` is one outside loops.
fn place() -> impl Strategy<Value = String> {
    prop_oneof![
        20 => select(&["a", "b", "c", "n", "p", "q", "own", "box.x", "ps.one.x", "ps.2.x", "ps[one].x", "box[\"x\"]", "other.x"][..]).prop_map(str::to_owned),
        6 => index().prop_map(|index| format!("v[{index}]")),
        2 => index().prop_map(|index| format!("box.items[{index}]")),
    ]
}

fn number() -> impl Strategy<Value = String> {
    let leaf = prop_oneof![
        40 => place(),
        24 => select(&["1", "2", "3", "7", "0.5", "1.50", "-4", "1e15", "i", "k", "\"12\"", "length(v)", "length(s)", "length(box.items)", "x_of(box)", "x_of(other)", "x_of(ps.1)"][..]).prop_map(str::to_owned),
        4 => (index(), index()).prop_map(|(row, column)| format!("sget(m, {row}, {column})")),
        1 => select(&["0", "NaN", "Infinity", "t", "v", "getresult()", "ps.1._own", "missing"][..]).prop_map(str::to_owned),
    ];
    leaf.prop_recursive(3, 10, 3, |inner| {
        let operator = select(&["+", "+", "-", "*", "*", "/", "%", "^"][..]);
        let function = select(&["f", "f", "moves_global", "moves_data", "passes_on", "names", "mod", "sum", "mul", "Math.Max", "Math.Min"][..]);
        let unary = select(&["Math.Floor", "Math.Abs", "Math.Ceiling", "Math.Truncate", "Math.Sqrt", "local", "box.f", "ps.one.Get"][..]);
        prop_oneof![
            8 => (inner.clone(), operator, inner.clone()).prop_map(|(a, operator, b)| format!("({a} {operator} {b})")),
            2 => (inner.clone(), inner.clone(), place()).prop_map(|(a, b, c)| format!("(({c} + {a} * {b}) % 7)")),
            2 => (function, inner.clone(), inner.clone()).prop_map(|(function, a, b)| format!("{function}({a}, {b})")),
            2 => (unary, inner.clone()).prop_map(|(function, a)| format!("{function}({a})")),
            1 => (inner.clone(), inner.clone(), inner).prop_map(|(a, b, c)| format!("({a} < {b} ? {c} : {a} * 2)")),
            1 => place().prop_map(|place| format!("(++{place})")),
        ]
    })
}

fn condition() -> impl Strategy<Value = String> {
    let text = || {
        select(
            &["s", "t", "word", "\"word\"", "True", "true", "3", "\"3\"", "a", "-0", "0 * -1", "empty", "p"]
                [..],
        )
    };
    let comparison = prop_oneof![
        3 => (number(), select(&["<", "<=", ">", ">=", "==", "!="][..]), number()).prop_map(|(a, sign, b)| format!("{a} {sign} {b}")),
        1 => (text(), select(&["==", "!="][..]), text()).prop_map(|(a, sign, b)| format!("{a} {sign} {b}")),
    ];
    (prop::collection::vec(comparison, 1..3), select(&[" && ", " || ", " xor "][..]))
        .prop_map(|(parts, joint)| parts.join(joint))
}

fn statements() -> impl Strategy<Value = String> {
    let rare = &[
        "sumdata string; t = a + 1.50; sumdata digit;",
        "s = String.Concat(s)(a); t = s;",
        "call g(t, s); call g(s, 4); t = f(s, 1);",
        "call f(a, 1); var got = getresult(); write(got); del got;",
        "array.push(v, a); array.shift(v);",
        "realloc(v)(3);",
        "t = String.Concat(t, box.x); write#(t == s); s = \"seven bytes\"; write#(s == \"seven bytez\");",
        "del other.first; write#(isexist(other.first)); createnode other.first; box[\"items\"][1] += 2;",
        "foreach (key, item in box) write(key); foreach (item in v) a += item; foreach (item in ps) item.x = b;",
        "try { a = a / (n - n); } catch (e) { write(e); }",
        "recreate yes; createnode got = made(a); recreate no; write(got.x); del got;",
        "t = String.Char(s, n % 40); write#(t == \"a\"); write#(String.Char(\"a1é\", one));",
        "write#(isexist(box.x)); write#(isexist(other.none)); write($\"{a,4} {t}\");",
        "array.push(v, s); t = array.pop(v); a = array.pop(v); array.push(v, 2);",
        "eval(\"set(a)(+(a)(1))\");",
        "recreate yes; eval(\"var(c[9])\"); recreate no;",
        "recreate yes; var own = a; recreate no;",
        "del box.x; var box.x = 8;",
        "function length(x) { return 2; }",
        "if (a > 5) break;",
        "if (a > 5) continue;",
        "if (n > 3) return a;",
        "for(j, 0, 2) { var inner = j * b; write(inner); } del inner;",
    ][..];
    let simple = prop_oneof![
        10 => (place(), number()).prop_map(|(place, value)| format!("{place} = {value};")),
        4 => number().prop_map(|value| format!("write#({value});")),
        1 => condition().prop_map(|value| format!("write#({value});")),
        3 => (select(&["f", "g", "Sum", "Mult"][..]), place(), number()).prop_map(|(function, a, b)| format!("call {function}({a}, {b});")),
        2 => (place(), select(&["PlusPlus", "Minus1", "++", "g"][..])).prop_map(|(place, step)| format!("{step}({place});")),
        1 => (index(), index(), number()).prop_map(|(row, column, value)| format!("sset m[{row}, {column}] = {value};")),
        4 => select(rare).prop_map(str::to_owned),
    ];
    let statement = simple.prop_recursive(3, 12, 3, |inner| {
        let block = || prop::collection::vec(inner.clone(), 1..4).prop_map(|block| block.join("\n"));
        let bounds = select(&["0, 3", "0, 3", "2, -1, -1", "0, 1, 0.5", "0, k", "0, 4, one"][..]);
        prop_oneof![
            3 => (condition(), block(), block()).prop_map(|(test, then, other)| format!("if ({test}) {{ {then} }} else {{ {other} }}")),
            3 => (bounds, block()).prop_map(|(bounds, body)| format!("for(i, {bounds}) {{ {body} }}")),
            1 => (number(), block(), block()).prop_map(|(value, one, other)| format!("switch ({value}) {{ case 1: case 3: {one} default: {other} }}")),
        ]
    });
    prop::collection::vec(statement, 1..4).prop_map(|block| block.join("\n"))
}

/// A site remembers nothing until it has run, so everything runs three times.
fn program() -> impl Strategy<Value = String> {
    (statements(), place(), number(), statements()).prop_map(|(body, first, second, main)| {
        format!(
            "{PRELUDE} var p, q, own, i = 1;
            function h(p, q) {{ var own = 2; {body} return own; }}
            for(round, 0, 3) {{ n = h({first}, {second}); {main} }}
            {EPILOGUE}"
        )
    })
}

unsafe extern "C" fn collect(text: *const c_char, length: usize, all: *mut c_void) -> bool {
    // SAFETY: the library passes that many bytes, and `all` is the vector in `run`.
    unsafe { (*all.cast::<Vec<u8>>()).extend(std::slice::from_raw_parts(text.cast::<u8>(), length)) };
    true
}

/// The status, and all that was printed or reported.
fn run(program: &str, fast: bool) -> (ppl_status_t, String) {
    let (text, mut printed) = (CString::new(program).unwrap(), Vec::<u8>::new());
    let interpreter = ppl_commands::interpreter::Interpreter::with_bundled_libraries().unwrap();
    let ppl = interpreter.handle();
    // SAFETY: the handle is alive, and `printed` outlives it.
    let (status, report) = unsafe {
        assert_eq!(set_fast_paths(ppl, fast), PPL_OK);
        assert_eq!(ppl_set_code(ppl, PPL_CODE_SCR), PPL_OK);
        assert_eq!(ppl_set_max_steps(ppl, 400), PPL_OK);
        assert_eq!(ppl_set_output(ppl, Some(collect), (&raw mut printed).cast(), None), PPL_OK);
        assert_eq!(ppl_set_warnings(ppl, Some(collect), (&raw mut printed).cast(), None), PPL_OK);
        let status = ppl_eval(ppl, text.as_ptr());
        (status, CStr::from_ptr(ppl_error_report(ppl_last_error(ppl), false)).to_string_lossy().into_owned())
    };
    drop(interpreter);
    (status, String::from_utf8(printed).unwrap() + &report)
}

#[test]
fn the_fast_loop_changes_no_output() {
    let cases = std::env::var("PROPTEST_CASES").map_or(1500, |cases| cases.parse().unwrap());
    let config = Config { cases, failure_persistence: None, ..Config::default() };
    let mut runner = TestRunner::new_with_rng(config, TestRng::deterministic_rng(RngAlgorithm::ChaCha));
    let finished = std::cell::Cell::new(0);
    let outcome = runner.run(&program(), |program| {
        let (fast, slow) = (run(&program, true), run(&program, false));
        prop_assert_eq!(&fast, &slow);
        prop_assert!(matches!(fast.0, PPL_OK | PPL_ERROR | PPL_STEP_LIMIT), "{}", fast.1);
        finished.update(|count| count + u32::from(fast.0 == PPL_OK));
        Ok(())
    });
    outcome.unwrap_or_else(|failure| panic!("{failure}"));
    assert!(finished.get() * 4 > cases, "only {} of {cases} programs ran to their end", finished.get());
}
