//! What tests need to compare the ways of running code. None of it is part of the C API.

#![doc(hidden)]

use super::handle::{ppl_t, with_vm};
use super::types::ppl_status_t;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Way {
    Step,
    Fast,
    /// Every loop and function is compiled once it has run so often, and again whenever an assumption fails.
    Compiled {
        threshold: i32,
    },
}

pub unsafe fn set_way(ppl: *mut ppl_t, way: Way) -> ppl_status_t {
    with_vm(ppl, |ppl, vm| {
        vm.set_fast_paths(&ppl.owner, way != Way::Step);
        vm.allow_compiling(&ppl.owner, matches!(way, Way::Compiled { .. }));
        if let Way::Compiled { threshold } = way {
            vm.compile_eagerly(&ppl.owner, threshold);
        }
        Ok(())
    })
}

#[derive(Default)]
pub struct Counts {
    /// Of the latest run.
    pub steps_left: u64,
    /// How often compiled code has been entered.
    pub compiled_runs: u64,
}

pub unsafe fn counts(ppl: *mut ppl_t) -> Counts {
    let mut counts = Counts::default();
    with_vm(ppl, |_, vm| {
        counts = Counts { steps_left: vm.limits().steps_left(), compiled_runs: vm.compiled_runs() };
        Ok(())
    });
    counts
}
