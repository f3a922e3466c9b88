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
