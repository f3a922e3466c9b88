//! Any sequence of calls on handles, between which a script changes and deletes what they stand for.

#![no_main]

use ppl::ffi::*;
use ppl_fuzz::Machine;
use std::ffi::CStr;
use std::ptr::{null, null_mut};

const NAMES: [&CStr; 8] = [c"a", c"b", c"0", c"1", c"", c"n.a", c"Global", c"p.M"];
const FUNCTIONS: [&CStr; 6] = [c"same", c"graft", c"wipe", c"p.M", c"Json.Stringify", c"length"];
const JSON: [&str; 3] = [r#"{"a": [1, "2"], "b": {"0": null}}"#, "[[1], {}]", "[1,"];
const SCRIPTS: [&str; 6] = [
    "del a",
    "del all",
    "createnode(n); storage(n.a)(2)(2)",
    "array(a)(1)(2)",
    "array.shift(b)",
    "definestruct(P((var(a)) (functionstruct(M(P)(x)((return(this))))))); createstruct(p)(P)",
];
const SET_UP: &str =
    "function(same(x)((return(x)))); function(graft(x)((createnode(x.b)(x)))); function(wipe(x)((del x)))";

struct Sequence<'a> {
    ppl: *mut ppl_t,
    choices: std::slice::Iter<'a, u8>,
    /// Released ones stay in it.
    handles: Vec<ppl_handle_t>,
}

impl Sequence<'_> {
    fn below(&mut self, count: usize) -> usize {
        usize::from(self.choices.next().copied().unwrap_or(0)) % count
    }

    fn handle(&mut self) -> ppl_handle_t {
        let from_end = self.below(self.handles.len().min(8));
        self.handles[self.handles.len() - 1 - from_end]
    }

    fn value(&mut self) -> ppl_value_t {
        match self.below(4) {
            0 => ppl_number(self.below(9) as f64),
            // SAFETY: the text is static.
            1 => unsafe { ppl_string(c"a text on the heap".as_ptr()) },
            _ => ppl_handle(self.handle()),
        }
    }

    fn step(&mut self, machine: &Machine) {
        let (ppl, call, handle, name) =
            (self.ppl, self.below(20), self.handle(), NAMES[self.below(NAMES.len())].as_ptr());
        let (at, value) = ([0, 1, 2, 3, usize::MAX][self.below(5)], self.value());
        let (mut made, mut answer, mut numbers) = (0, ppl_number(0.0), [0.5; 3]);
        let (new, out) = (&raw mut made, &raw mut answer);
        // SAFETY: the interpreter is alive, and each pointer outlives its call.
        let status = unsafe {
            match call {
                0 => ppl_new_node(ppl, [null(), c"List".as_ptr()][at % 2], new),
                1 => ppl_new_array(ppl, null(), at, new),
                2 => ppl_from_json(ppl, JSON[at % 3].as_ptr().cast(), JSON[at % 3].len(), out, new),
                3 => ppl_get_handle(ppl, name, new),
                4 => ppl_release(ppl, handle),
                5 => ppl_child(ppl, handle, name, out, new),
                6 => ppl_child_at(ppl, handle, at, null_mut(), out, new),
                7 => ppl_set_child(ppl, handle, name, value),
                8 => ppl_set_child_at(ppl, handle, at, value),
                9 => ppl_set_key(ppl, handle, at, name),
                10 => ppl_remove_child(ppl, handle, name),
                11 => ppl_remove_child_at(ppl, handle, at),
                12 => ppl_read_numbers(ppl, handle, at, numbers.as_mut_ptr(), 2),
                13 => ppl_write_numbers(ppl, handle, at, numbers.as_ptr(), 3),
                14 => ppl_to_json(ppl, value, at == 0, out),
                15 => ppl_set(ppl, name, value),
                16 => ppl_get_function(ppl, FUNCTIONS[self.below(FUNCTIONS.len())].as_ptr(), new),
                17 => ppl_call_handle(ppl, handle, &raw const value, 1),
                18 => ppl_result_handle(ppl, new),
                _ => machine.eval(SCRIPTS[self.below(SCRIPTS.len())]).status,
            }
        };
        assert!(status != PPL_INTERNAL_ERROR && (status == PPL_OK || made == 0));
        self.handles.extend(Some(made).filter(|&made| made != 0));
    }
}

fn memory_left(machine: &Machine) -> f64 {
    let mut left = ppl_number(0.0);
    // SAFETY: the interpreter is alive.
    assert_eq!(unsafe { ppl_get_property(machine.handle(), c"memory_left".as_ptr(), &raw mut left) }, PPL_OK);
    left.number
}

libfuzzer_sys::fuzz_target!(|input: &[u8]| {
    /// Shapes, the table of handles and the latest answers stay.
    const KEPT: f64 = 200_000.0;
    let machine = Machine::sandboxed();
    machine.eval(SET_UP).is_done();
    let before = memory_left(&machine);
    let mut sequence = Sequence { ppl: machine.handle(), choices: input.iter(), handles: vec![u64::MAX] };
    while sequence.choices.len() > 0 {
        sequence.step(&machine);
    }
    // SAFETY: the interpreter is alive.
    sequence.handles.iter().for_each(|&handle| _ = unsafe { ppl_release(machine.handle(), handle) });
    machine.eval("del all; same(1)");
    assert!(memory_left(&machine) > before - KEPT);
});
