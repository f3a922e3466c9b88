//! The compiling tier as a host meets it.

use crate::host::*;
use std::thread;

const SUM: &str = "function sum(n) { var total = 0; for(i, 0, n) total += i % 7; return total; }";

fn eager() -> Host {
    let host = Host::default();
    ok(api!(host, set_way(Way::Compiled { threshold: 1 })));
    host
}

fn compiled_runs(host: &Host) -> u64 {
    api!(host, counts()).compiled_runs
}

/// Whether a loop that is long enough for any build gets compiled.
fn compiles(host: &Host) -> bool {
    let before = compiled_runs(host);
    assert_eq!(host.value("return sum(700000);"), "2100000");
    compiled_runs(host) > before
}

#[test]
fn it_is_on_except_in_the_sandbox_until_the_host_chooses() {
    let host = Host::default();
    host.value(SUM);
    assert!(compiles(&host));
    for (sandbox, wish, expected) in [
        (true, None, false),
        (true, Some(true), true),
        (false, Some(false), false),
        (false, Some(true), true),
    ] {
        ok(api!(host, ppl_set_sandbox(sandbox)));
        wish.inspect(|&on| ok(api!(host, ppl_set_jit(on))));
        assert_eq!(compiles(&host), expected, "{sandbox} {wish:?}");
    }
}

#[test]
fn the_limits_and_the_interrupt_stop_compiled_code() {
    let host = eager();
    host.value("var n = 0; function spin() { for() n++; } function down(n) { return down(n + 1) + 1; }");
    ok(api!(host, ppl_set_max_steps(50_000)));
    assert_eq!((host.eval("spin();"), host.get("n")), (PPL_STEP_LIMIT, "49999".to_owned()));
    ok(api!(host, ppl_set_max_steps(0)));
    assert_eq!(host.eval("down(0);"), PPL_DEPTH_LIMIT);
    ok(api!(host, ppl_set_max_memory(4 << 20)));
    assert_eq!(host.eval("array all; for() array.push(all, 1);"), PPL_MEMORY_LIMIT);
    ok(api!(host, ppl_set_max_memory(0)));
    ok(api!(host, ppl_set_max_time(0.05)));
    assert_eq!(host.eval("spin();"), PPL_TIME_LIMIT);
    ok(api!(host, ppl_set_max_time(0.0)));
    ok(host.define("soon", |api, _| {
        thread::spawn(move || {
            thread::sleep(std::time::Duration::from_millis(100));
            let whole = api;
            api!(whole, ppl_interrupt());
        });
        PPL_OK
    }));
    assert_eq!(host.eval("soon(); spin();"), PPL_INTERRUPTED);
    assert!(compiled_runs(&host) >= 5);
}

#[test]
fn a_host_function_can_replace_the_code_that_is_running() {
    let host = eager();
    ok(host.define("meddle", |api, _| api.eval("function step(n) { return n + 100; } for(j, 0, 5) sum(9);")));
    host.value(SUM);
    host.value("function step(n) { return n + 1; }");
    host.value("function walk(n) { if (n == 3) meddle(); return n < 5 ? step(walk(n + 1)) : 0; }");
    assert_eq!(host.value("var total = 0; for(i, 0, 9) total += walk(i < 6 ? 4 : 0); return total;"), "1506");
    assert!(compiled_runs(&host) > 0);
}

#[test]
fn compiled_recursion_and_callbacks_stay_on_a_small_stack() {
    ppl_tests::built();
    let work = || {
        let (host, here) =
            (eager(), || std::hint::black_box(&raw const *std::hint::black_box(&mut 0_u8)).addr());
        let top = here();
        ok(host
            .define("probe", move |_, _| if top.abs_diff(here()) < 256 << 10 { PPL_OK } else { PPL_ERROR }));
        host.value("function deep(n) { if (n % 1000 == 7) probe(); return n == 0 ? 0 : 1 + deep(n - 1); }");
        assert_eq!(host.value("return deep(99990);"), "99990");
        assert!(compiled_runs(&host) > 100);
    };
    thread::Builder::new().stack_size(256 << 10).spawn(work).unwrap().join().unwrap();
}
