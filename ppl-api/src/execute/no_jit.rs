//! What stands in for the compiling tier in a build without the feature `jit`.

use super::Vm;
use crate::compile::Heat;
use crate::runtime::Owner;

#[derive(Default)]
pub struct Tier(());

impl Tier {
    #[inline(always)]
    pub fn stays_cold(&self, _: &Heat) -> bool {
        true
    }

    pub fn note_hot_call(&mut self) {}

    #[inline(always)]
    pub fn has_hot_call(&self) -> bool {
        false
    }
}

impl Vm {
    pub fn allow_compiling(&mut self, _: &Owner, _: bool) {}

    pub fn compile_eagerly(&mut self, _: &Owner, _: i32) {}

    pub fn report_compiling(&mut self, _: &Owner, on: bool) {
        if on {
            _ = self.runtime.world.io.message("jit: this build has no compiling tier\n");
        }
    }

    pub fn compiled_runs(&self) -> u64 {
        0
    }

    pub(super) fn count_outside_call(&mut self) {}

    pub(super) fn run_if_hot(&mut self) -> bool {
        false
    }
}
