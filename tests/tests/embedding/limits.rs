//! An interrupt and the three limits stop every script, and leave the interpreter whole.

use crate::host::*;
use ppl_tests::{Scratch, run};
use std::sync::mpsc;
use std::time::Duration;

/// Each stop, and a function in scr, Peanut and L++ that runs into it.
const RUNAWAYS: [(ppl_status_t, &str, &str, &str); 4] = [
    (PPL_INTERRUPTED, "for () {}", "while (1) {}", "while true,{};"),
    (PPL_STEP_LIMIT, "for () {}", "while (1) {}", "while true,{};"),
    (
        PPL_MEMORY_LIMIT,
        "var s = x; for () { s = String.Concat(s, s); }",
        "var s = \"x\"; while (1) s = s + s;",
        "var s=\"x\"; while true,{s+=s};",
    ),
    (PPL_DEPTH_LIMIT, "runaway(); write(back);", "runaway(); print(1);", "runaway []; return 1;"),
];

/// Evaluates a text. For `PPL_INTERRUPTED`, another thread interrupts once the text has begun.
fn eval_until(stop: ppl_status_t, host: &Host, script: &str) {
    let (begin, begun) = mpsc::channel();
    ok(host.define("begin", move |_, _| begin.send(()).map_or(PPL_OK, |()| PPL_OK)));
    ok(api!(host, ppl_set_max_steps(if stop == PPL_STEP_LIMIT { 5000 } else { 0 })));
    ok(api!(host, ppl_set_max_memory(if stop == PPL_MEMORY_LIMIT { 4 << 20 } else { 0 })));
    ok(api!(host, ppl_set_max_depth(200)));
    let api = **host;
    let interrupter = (stop == PPL_INTERRUPTED).then(|| {
        std::thread::spawn(move || {
            begun.recv_timeout(Duration::from_secs(60)).unwrap();
            std::thread::sleep(Duration::from_millis(20));
            api!(api, ppl_interrupt());
        })
    });
    let status = host.eval(&format!("begin(); {script} write(survived);"));
    interrupter.into_iter().for_each(|thread| thread.join().unwrap());
    assert_eq!(status, stop, "{script}\n{}", host.error().report);
    assert!(!host.output.take().contains("survived"), "{script}");
    host.still_works();
}

#[test]
fn each_stop_reaches_into_everything_that_runs_code() {
    for (stop, scr, peanut, lpp) in RUNAWAYS {
        let folder = Scratch::default();
        folder.write("inner.scr", "runaway();");
        folder.write("inner.pnt", format!("runaway() {{ {peanut} }} main() {{ runaway(); }}"));
        folder
            .write("inner.lpp", format!("const runaway=function(){{{lpp}}}; try {{runaway []}},catch={{}};"));
        let host = Host::within(&folder);
        host.value(&format!("function runaway() {{ {scr} }}"));
        host.value("array one[1]; function each(array: all, index) { runaway(); }");
        host.value(
            "delegate Visitor(array: all, index); dlgtinstance visitor Visitor; dlgtset visitor each;",
        );
        for script in
            ["runaway();", "eval(\"runaway()\");", "readcode inner.scr;", "ArrayForEach(one, visitor);"]
        {
            eval_until(stop, &host, script);
        }
        let (peanut, lpp) = ("Peanut.Run(\"inner.pnt\");", "Lpp.Run(\"inner.lpp\");");
        eval_until(stop, &host, peanut);
        if stop == PPL_DEPTH_LIMIT {
            // L++ defines it as an ordinary error, which this program catches.
            host.value(lpp);
        } else {
            eval_until(stop, &host, lpp);
        }
    }
}

#[test]
fn an_interrupt_ends_a_wait() {
    let host = Host::default();
    eval_until(PPL_INTERRUPTED, &host, "sleep(60000);");
    eval_until(PPL_INTERRUPTED, &host, "shell(\"exec sleep 60\");");
    eval_until(PPL_INTERRUPTED, &host, "Pprep.Text(\"$EXECUTE exec sleep 60\");");
}

#[test]
fn endless_shell_output_meets_the_memory_limit() {
    eval_until(PPL_MEMORY_LIMIT, &Host::default(), "write(length(shell(\"exec yes\")));");
}

/// A library looks for an interrupt whenever it counts steps, and steps can be tested without a clock.
#[test]
fn long_library_calls_can_be_stopped() {
    let folder = Scratch::default();
    let host = Host::within(folder.write("lines.txt", "line\n".repeat(100_000)));
    host.value("var text = File.ReadAllText(\"lines.txt\"); array out; Random.Create(dice, 1);");
    host.value(
        "Random.NextBytes(dice, \"bytes\", 100000); ArrayList.Create(list); ArrayList.AddArray(bytes, list);",
    );
    ok(api!(host, ppl_set_max_steps(10)));
    host.value("String.Replace(brief, i, o);");
    let calls = [
        "String.Replace(text, i, o)",
        "String.Split(text, i, out)",
        "Array.Sort(bytes, string)",
        "ArrayList.Sort(list)",
        "Pprep.Text(text)",
    ];
    let unstopped: Vec<_> = calls.iter().filter(|call| host.eval(call) != PPL_STEP_LIMIT).collect();
    assert!(unstopped.is_empty(), "{unstopped:?}");
    host.still_works();
}

#[test]
fn a_library_call_that_is_stopped_leaves_its_array_as_it_was() {
    let host = Host::default();
    let contents = || host.value("ArrayToCsv(a, text); return String.Concat(text, a[0].name);");
    for call in
        ["Array.Sort(a, double)", "Array.Reverse(a)", "Array.Sum2(a, a, a)", "String.ToCharArray(abcd, a)"]
    {
        host.value("del all; var text; array a[] = {5, 3, 4, 1, 2}; a[0] = first, 5;");
        let (before, mut steps) = (contents(), 1);
        loop {
            ok(api!(host, ppl_set_max_steps(steps)));
            let status = host.eval(call);
            ok(api!(host, ppl_set_max_steps(0)));
            if status == PPL_OK {
                break;
            }
            assert_eq!((status, contents()), (PPL_STEP_LIMIT, before.clone()), "{call}, {steps} steps");
            steps += 1;
        }
        assert!(steps > 4 && contents() != before, "{call}");
    }
}

#[test]
fn a_library_call_meets_the_interrupt_and_the_limits() {
    let host = Host::default();
    host.value("Random.Create(dice, 1); array out;");
    eval_until(PPL_INTERRUPTED, &host, "Random.NextBytes(dice, out, 10000000);");
    assert_eq!(host.value("return length(out);"), "0");
    host.value("del out;");
    eval_until(PPL_STEP_LIMIT, &host, "Pprep.Text(\"$@RANGE(1,5000000)\");");
    eval_until(PPL_MEMORY_LIMIT, &host, "Pprep.Text(\"$@RANGE(1,5000000)\");");
    eval_until(PPL_MEMORY_LIMIT, &host, "Random.NextBytes(dice, out, 5000000);");
    eval_until(
        PPL_MEMORY_LIMIT,
        &host,
        "Queue.Create(line); for () { Queue.Enqueue(line, \"some words\"); }",
    );
}

#[test]
fn a_failure_block_cannot_swallow_a_stop() {
    for (stop, scr, ..) in RUNAWAYS {
        let host = Host::default();
        host.value(&format!("function runaway() {{ {scr} }}"));
        for handler in ["return 1;", "exit;", "return 1 * text;", "runaway();"] {
            host.value(&format!("function guarded() {{ runaway(); failure {{ {handler} }} }}"));
            eval_until(stop, &host, "guarded();");
        }
    }
}

#[test]
fn a_host_function_cannot_swallow_a_stop() {
    for (stop, scr) in RUNAWAYS.map(|(stop, scr, ..)| (stop, scr)).into_iter().chain([(PPL_EXIT, "exit;")]) {
        let (host, log) = (Host::default(), Log::default());
        host.value(&format!("function runaway() {{ {scr} }}"));
        let seen = log.clone();
        ok(host.define("ignore", move |api, count| {
            seen.add(api.call("runaway", &[]));
            seen.add(api.eval("write(survived);"));
            if count == 0 { PPL_OK } else { api!(api, ppl_fail(c"something else".as_ptr())) }
        }));
        for script in ["ignore();", "ignore(differently);"] {
            eval_until(stop, &host, script);
            assert_eq!(log.take(), format!("{stop} {stop}"));
        }
    }
}

#[test]
fn each_run_has_all_its_steps_and_calls_back_in_share_them() {
    let host = Host::default();
    ok(api!(host, ppl_set_max_steps(1000)));
    ok(host.define("again", |api, _| api.eval("for (j, 0, 900) {}")));
    host.value("for (i, 0, 900) {}");
    host.value("again();");
    assert_eq!(host.eval("again(); again();"), PPL_STEP_LIMIT);
}

#[test]
fn an_interrupt_between_runs_has_no_effect() {
    let host = Host::default();
    api!(host, ppl_interrupt());
    assert_eq!(host.value("for (i, 0, 5000) {} return done;"), "done");
}

#[test]
fn deleting_data_makes_room_again() {
    let host = Host::default();
    ok(api!(host, ppl_set_max_memory(1 << 20)));
    assert_eq!(host.eval("array all; for () { array.push(all, 1); }"), PPL_MEMORY_LIMIT);
    host.value("del all; array other[20000];");
}

#[test]
fn cppl_has_the_limits_as_options() {
    let cppl = |option, limit, script| {
        run(&mut Scratch::default().cppl(&[option, limit, "--code", "scr", "-e", script]))
    };
    cppl("--max-steps", "1000", "for (i, 0, 900) {} write(done);").prints("done");
    cppl("--max-steps", "1000", "for (i, 0, 1100) {}").fails(&["1000 steps"]);
    cppl("--max-memory", "1M", "array a[1000]; write(done);").prints("done");
    cppl("--max-memory", "1M", "array a[1000000];").fails(&["memory"]);
    let recursion = "function f(n) { if (n > 0) { call f(n - 1); } } f(50); write(done);";
    cppl("--max-depth", "60", recursion).prints("done");
    cppl("--max-depth", "40", recursion).fails(&["40 deep"]);
}
