//! Interpreters on several threads, and on a small stack.

use crate::host::*;
use ppl_tests::{Scratch, built};
use std::sync::Barrier;
use std::thread;

fn on_a_small_stack(work: impl FnOnce(Host) + Send + 'static) {
    built();
    thread::Builder::new().stack_size(256 << 10).spawn(|| work(Host::default())).unwrap().join().unwrap();
}

#[test]
fn interpreters_on_different_threads_share_nothing() {
    let together = Barrier::new(4);
    let work = |own: usize| {
        let host = Host::default();
        let script = format!(
            "var own = {own}; function get() {{ return own; }} Queue.Create(line); Random.Create(dice, 7);
             for (i, 0, 500 * own) {{ Queue.Enqueue(line, i); }}"
        );
        together.wait();
        let status = host.eval(&script);
        if own == 1 {
            api!(host, ppl_set_sandbox(true));
            api!(host, ppl_set_max_memory(1));
            api!(host, ppl_interrupt());
            return (together.wait(), String::new()).1;
        }
        together.wait();
        ok(status);
        host.value("File.Exists(nothing); write(get()); write(Queue.Count(line));");
        assert_eq!(host.output.take(), format!("{own} {}", 500 * own));
        host.value("return Random.Next(dice);")
    };
    let draws = thread::scope(|scope| {
        [1, 2, 3, 4].map(|own| scope.spawn(move || work(own))).map(|thread| thread.join().unwrap())
    });
    assert!(draws[1] == draws[2] && draws[2] == draws[3], "{draws:?}");
}

#[test]
fn an_interpreter_moves_between_threads_with_its_memory_account() {
    let mut host = Host::default();
    let memory_left =
        |host: &Host| fetched(|value| api!(host, ppl_get_property(c"memory_left".as_ptr(), value)));
    host.value("Stack.Create(pile);");
    let mut left = Vec::new();
    for script in ["array big[100000]; Stack.Push(pile, 1);", "del big; write(Stack.Pop(pile));"] {
        host = thread::spawn(move || (host.value(script), host).1).join().unwrap();
        left.push(memory_left(&host).parse::<usize>().unwrap());
    }
    assert_eq!(host.output.take(), "1");
    assert!(left[1] > left[0] + 700_000, "{left:?}");
}

#[test]
fn deep_recursion_fits_a_small_stack() {
    on_a_small_stack(|host| {
        host.value("function sum(n) { if (n == 0) { return 0; } return n + sum(n - 1); }");
        assert_eq!(host.value("return sum(50000);"), "1250025000");
        assert_eq!(host.eval("sum(-1);"), PPL_DEPTH_LIMIT);
        ok(api!(host, ppl_set_max_depth(5000)));
        assert_eq!(host.eval("function again() { eval(\"again()\"); } again();"), PPL_DEPTH_LIMIT);
        host.still_works();
    });
}

#[test]
fn deep_brackets_fit_a_small_stack() {
    on_a_small_stack(|host| {
        let nested =
            |open: &str, close: &str, depth| format!("{}1{}", open.repeat(depth), close.repeat(depth));
        assert_eq!(host.value(&format!("return {};", nested("(1 + ", ")", 1990))), "1991");
        assert_eq!(host.eval(&format!("return {};", nested("(", ")", 100_000))), PPL_SYNTAX_ERROR);
        ok(api!(host, ppl_set_code(PPL_CODE_PPL)));
        assert_eq!(host.value(&format!("{};", nested("+(1)(", ")", 2000))), "2001");

        let folder = Scratch::default();
        folder.write("deep.pnt", format!("main() {{ print({}); }}", nested("(1 + ", ")", 900)));
        folder.write("deep.lpp", format!("ext \"print\",[{}];", nested("(1+", ")", 900)));
        folder.write("deep.prep", nested("$@UPCASE(", ")", 900));
        for file in ["deep.pnt", "deep.lpp", "deep.prep"] {
            ok(host.run_file(folder.join(file).to_str().unwrap(), &[]));
        }
        assert_eq!(host.output.take(), "901 901 1");
    });
}

#[test]
fn re_entry_on_a_small_stack_goes_several_levels_deep_and_then_stops() {
    on_a_small_stack(|host| {
        ok(host.define("down", |api, _| api.call("level", &[ppl_number(api.arg(0).parse().unwrap())])));
        host.value("function level(n) { if (n != 0) { call down(n - 1); } else { write(Math.Abs(-1)); } }");
        host.value("level(5);");
        assert_eq!(host.output.take(), "1");
        assert_eq!(host.eval("level(-1);"), PPL_DEPTH_LIMIT);
        host.still_works();
    });
}

#[test]
fn threads_that_share_an_interpreter_are_turned_away() {
    let host = Host::default();
    host.value("var s, n = 0; function f(n) { array a[50] = n; return a[1]; }");
    let work = |api: Api| {
        let mut done = 0;
        for _ in 0..3000 {
            let mut program = null_mut();
            let parsed = api!(api, ppl_parse(c"write(unused);".as_ptr(), null(), &raw mut program));
            assert!([PPL_OK, PPL_BUSY].contains(&parsed));
            // SAFETY: it is null or was just made.
            unsafe { ppl_program_free(program) };
            assert!([PPL_ERROR, PPL_BUSY].contains(&api.eval("nothing();")));
            assert!(!api.error().report.is_empty());
            match api.eval("s = String.Concat(\"a long enough text \")(f(3)); n++;") {
                PPL_OK => done += 1,
                status => assert_eq!((status, api.error().status), (PPL_BUSY, PPL_BUSY)),
            }
        }
        done
    };
    let shared = *host;
    let done: u32 = thread::scope(|scope| {
        let others = [(); 3].map(|()| scope.spawn(move || work(shared)));
        work(shared) + others.map(|other| other.join().unwrap()).iter().sum::<u32>()
    });
    assert_eq!(host.get("n"), done.to_string());
}

#[test]
fn another_thread_is_turned_away_while_a_host_function_runs() {
    let (host, seen) = (Host::default(), Log::default());
    let log = seen.clone();
    ok(host.define("wait", move |api, _| {
        let intrude = move || {
            let statuses =
                [api.eval("write(1);"), api!(api, ppl_return(ppl_number(1.0))), api!(api, ppl_free())];
            format!("{statuses:?} {}", api.error().message)
        };
        log.add(thread::spawn(intrude).join().unwrap());
        api.eval("write(2);")
    }));
    host.value("wait();");
    assert_eq!(seen.take(), format!("{:?} another thread is using the interpreter", [PPL_BUSY; 3]));
    assert_eq!(host.output.take(), "2");
}

#[test]
fn callbacks_never_run_off_the_threads_own_stack() {
    on_a_small_stack(|host| {
        let here = || {
            let local = 0_u8;
            std::hint::black_box(&raw const local).addr()
        };
        let (top, strays, lines) = (here(), Log::default(), Log::default());
        for setter in [ppl_set_output, ppl_set_warnings] {
            let (strays, lines) = (strays.clone(), lines.clone());
            host.on_text(setter, move |text| {
                if top.abs_diff(here()) > 256 << 10 {
                    strays.add(text.len());
                }
                lines.add(text.trim_end());
                true
            });
        }
        let folder = Scratch::default();
        folder.write("deep.json", format!("{}1{}", "{\"a\":".repeat(1900), "}".repeat(1900)));
        ok(api!(host, ppl_set_current_dir(c_path(folder.path()).as_ptr())));
        ok(api!(host, ppl_set_terminal(PPL_TERMINAL, 80, 24)));
        host.value("readdata(deep.json); d a; datanames; write(listed);");
        let listed = lines.take();
        assert_eq!((listed.matches("[Node]").count(), listed.ends_with("var listed")), (1899, true));
        host.value("Excel.CreateWorkBook(); write(a); Excel.SaveAs(o.xlsx);");
        assert_eq!(strays.take(), "");
    });
}
