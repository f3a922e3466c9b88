//! Calls in both directions, re-entry, and finalizers.

use crate::host::*;

#[test]
fn a_scripts_function_gives_a_result_and_changes_its_arguments() {
    let host = Host::default();
    host.value("array log[] = {0};");
    host.value(
        "function divide(a, b, rest, array: seen) { rest = a % b; seen[0] = a; return (a - rest) / b; }",
    );
    ok(host.call("divide", &[ppl_number(17.0), text("5"), text(""), reference("log")]));
    assert_eq!(host.result(), "3");
    assert_eq!(fetched(|value| api!(host, ppl_result_arg(2, value))), "2");
    assert_eq!(host.value("return log[0];"), "17");
    ok(host.call("Math.Max", &[ppl_number(1.0), ppl_number(2.0)]));
    assert_eq!(host.result(), "2");
    host.failed(host.call("divide", &[]), "divide");
    host.failed(host.call("divvide", &[]), "divvide");
    host.failed(host.call("Math.Abs", &[reference("nobody")]), "nobody");
}

#[test]
fn a_call_finds_a_function_that_was_replaced() {
    let host = Host::default();
    for answer in ["1", "2"] {
        host.value(&format!("function answer() {{ return {answer}; }}"));
        ok(host.call("answer", &[]));
        assert_eq!(host.result(), answer);
    }
    ok(api!(host, ppl_init_root()));
    host.failed(host.call("answer", &[]), "answer");
}

#[test]
fn a_host_function_has_arguments_a_result_and_help() {
    let host = Host::default();
    ok(host.define("Shop.take", |api, count| {
        let array = c(&fetched(|name| api!(api, ppl_arg_name(0, name))));
        let mut first = ppl_number(0.0);
        api!(api, ppl_get_element(array.as_ptr(), 0, &raw mut first));
        api!(api, ppl_set_arg(1, first));
        api!(api, ppl_return(ppl_number(count as f64)))
    }));
    host.value("function f() { array own[] = {tea}; var got; write(Shop.take(own)(got)); write(got); } f();");
    assert_eq!(host.output.take(), "2 tea");
    host.value("help Shop.take;");
    assert!(host.output.take().contains("A function of the test."));
    host.failed(host.eval("Shop.take(1, 2, 3, 4);"), "Shop.take");
}

#[test]
fn a_host_function_learns_the_name_of_what_the_host_passed() {
    let host = Host::default();
    ok(host.define("show", |api, _| {
        let mut name = ppl_number(0.0);
        api!(api, ppl_arg_name(0, &raw mut name));
        api!(api, ppl_set(c"seen".as_ptr(), name))
    }));
    host.value("array stock[3]; createnode shop; array shop.prices[3];");
    for name in ["stock", "shop", "shop.prices"] {
        ok(host.call("show", &[reference(name)]));
        assert_eq!(host.value("return seen;"), name);
    }
}

#[test]
fn a_host_function_fails_at_the_place_of_its_call() {
    let host = Host::default();
    ok(host.define("refuse", |api, _| api!(api, ppl_fail(c"not today".as_ptr()))));
    ok(host.define("count", |api, _| api!(api, ppl_arg_number(0, &mut 0.0))));
    ok(host.define("shrug", |_, _| 77));
    assert_eq!(host.failed(host.eval("write(1);\nrefuse();"), "refuse: not today").place, "<text>:2:1");
    host.failed(host.eval("count(sheep);"), "sheep");
    host.failed(host.eval("count();"), "no argument 0");
    host.failed(host.eval("shrug();"), "status 77");
}

#[test]
fn re_entry_is_many_levels_deep_and_survives_inner_failures() {
    let (host, log) = (Host::default(), Log::default());
    let seen = log.clone();
    ok(host.define("down", move |api, _| {
        let level: f64 = api.arg(0).parse().unwrap();
        let (broken, unparsed) = (api.call("broken", &[]), api.eval("var x = ;;)"));
        let inner = api.call("level", &[ppl_number(level - 1.0)]);
        seen.add(format!("{}:{broken}{unparsed}{inner}", api.arg(0)));
        api!(api, ppl_return(ppl_number(api.result().parse().unwrap_or(100.0))))
    }));
    host.value("function broken() { var local = 1; return local * text; }");
    host.value("function level(n) { var own = n; if (n == 0) { broken(); } return down(n) + own; }");
    assert_eq!(host.value("return level(4);"), "110");
    assert_eq!(log.take(), "1:121 2:120 3:120 4:120");
    host.still_works();
}

#[test]
fn an_inner_error_that_is_passed_on_keeps_every_frame() {
    let host = Host::default();
    ok(host.define("relay", |api, _| api.call(&api.arg(0), &[])));
    host.value("function a() { relay(b); }\nfunction b() { relay(c); }\nfunction c() { return 1 * text; }");
    assert_eq!(host.failed(host.call("a", &[]), "text").frames, ["c:3", "b:2", "a:1"]);
    host.still_works();
}

#[test]
fn a_running_interpreter_is_not_freed_or_reset() {
    let (host, log) = (Host::default(), Log::default());
    let (api, seen) = (*host, log.clone());
    let meddle = move || seen.add(format!("{},{}", api!(api, ppl_free()), api!(api, ppl_init_root())));
    let (from_function, from_output) = (meddle.clone(), meddle.clone());
    ok(host.define("meddle", move |_, _| {
        from_function();
        PPL_OK
    }));
    host.on_text(ppl_set_output, move |_| {
        from_output();
        api.eval("write(again);") == PPL_BUSY
    });
    host.value("var kept = 1; meddle(); write(out);");
    ok(host.walk(None, |_| {
        meddle();
        PPL_WALK_STOP
    }));
    assert_eq!(log.take(), vec![format!("{PPL_BUSY},{PPL_BUSY}"); 3].join(" "));
    assert_eq!(host.get("kept"), "1");
}

/// Logs its name when it is dropped, with the statuses of calling back in.
struct Witness(&'static str, Log, Api);

impl Witness {
    /// A closure that used the field would not own the witness.
    fn name(&self) -> &str {
        self.0
    }
}

impl Drop for Witness {
    fn drop(&mut self) {
        let refused = self.2.eval("var x;") == PPL_BUSY && api!(self.2, ppl_free()) == PPL_BUSY;
        self.1.add(if refused { self.0 } else { "re-entered" });
    }
}

#[test]
fn each_finalizer_runs_exactly_once() {
    let (host, log) = (Host::default(), Log::default());
    let witness = |name| Witness(name, log.clone(), *host);
    let define = |function, own: Witness| host.define(function, move |_, _| own.name().len() as i32);
    let connect = |setter, own: Witness| host.on_text(setter, move |_| own.name().is_empty());
    ok(define("f", witness("first")));
    connect(ppl_set_output, witness("output"));
    connect(ppl_set_warnings, witness("warnings"));
    let input = witness("input");
    host.on_input(move |_| input.name().is_empty().then_some(c""));
    ok(api!(host, ppl_init_root()));
    assert_eq!(log.take(), "");

    assert_eq!(host.eval("function caller() { f(); } caller();"), PPL_ERROR);
    ok(define("f", witness("second")));
    assert_eq!(log.take(), "first");
    assert_eq!(define("not a name", witness("refused")), PPL_MISUSE);
    assert_eq!(log.take(), "refused");
    ok(api!(host, ppl_set_output(None, null_mut(), None)));
    assert_eq!(log.take(), "output");

    drop(host);
    let last = log.take();
    let mut last: Vec<&str> = last.split(' ').collect();
    last.sort_unstable();
    assert_eq!(last, ["input", "second", "warnings"]);
}

#[test]
fn a_function_that_replaces_itself_keeps_its_data_until_it_returns() {
    let (host, log) = (Host::default(), Log::default());
    let own = Witness("finalized", log.clone(), *host);
    ok(host.define("once", move |api, _| {
        let status = api.define("once", |api, _| api!(api, ppl_return(text("new"))));
        own.1.add("returned");
        status
    }));
    assert_eq!(host.value("once(); return once();"), "new");
    assert_eq!(log.take(), "returned finalized");
}

#[test]
fn a_list_in_braces_reaches_a_host_function_as_an_array() {
    let host = Host::default();
    ok(host.define("last", |api, _| {
        let (name, mut length) = (c(&fetched(|name| api!(api, ppl_arg_name(1, name)))), 0);
        ok(api!(api, ppl_length(name.as_ptr(), &raw mut length)));
        let mut value = ppl_number(0.0);
        ok(api!(api, ppl_get_element(name.as_ptr(), length - 1, &raw mut value)));
        api!(api, ppl_return(value))
    }));
    assert_eq!(host.value("return last({1}, {4, 5}) + last(0, {10});"), "15");
    assert_eq!(host.value("function f(a) { return last({1}, a) + last(a, {20}); } return f({3});"), "23");
}
