//! What a `ppl_t *` points to, and the one way in.

use super::calling::KnownFunction;
use super::convert::Terminated;
use super::errors::ppl_error_t;
use super::functions::HostCalls;
use super::types::*;
use crate::data::Value;
use crate::source::{Error, ErrorKind, Result};
use crate::vm::Vm;
use ppl_plugin_sdk::host_side::contain;
use ppl_plugin_sdk::memory::Meter;
use std::cell::{Cell, RefCell};
use std::collections::VecDeque;
use std::rc::Rc;
use std::sync::Arc;
use std::sync::atomic::AtomicBool;

/// How many of the latest texts that were handed out stay valid.
const TEXTS_KEPT: usize = 16;

/// An interpreter.
pub struct ppl_t {
    /// The interpreter while the host may use it; null while it is busy. A host function gets a pointer
    /// made from its caller's reference, so there is never more than one usable reference.
    pub(super) vm: Cell<*mut Vm>,
    /// How many calls of this API are in progress.
    pub(super) entries: Cell<usize>,
    pub(super) interrupt: Arc<AtomicBool>,
    pub(super) meter: Rc<Meter>,
    pub(super) error: RefCell<Option<Box<ppl_error_t>>>,
    /// Counts failures, to tell whether one happened during a host function.
    pub(super) failures: Cell<u64>,
    pub(super) exit_code: Cell<i32>,
    pub(super) results: RefCell<Results>,
    pub(super) host_calls: RefCell<HostCalls>,
    pub(super) known_function: RefCell<Option<KnownFunction>>,
    texts: RefCell<VecDeque<Terminated>>,
}

/// What the latest run left for the host.
pub(super) struct Results {
    pub value: Value,
    pub arguments: Vec<Value>,
}

impl ppl_t {
    pub(super) fn new(vm: Vm) -> Self {
        Self {
            interrupt: vm.limits.interrupt.clone(),
            meter: vm.limits.meter.clone(),
            vm: Box::into_raw(Box::new(vm)).into(),
            entries: 0.into(),
            error: None.into(),
            failures: 0.into(),
            exit_code: 0.into(),
            results: Results { value: Value::NOTHING, arguments: Vec::new() }.into(),
            host_calls: RefCell::default(),
            known_function: None.into(),
            texts: RefCell::default(),
        }
    }

    /// Records a failure, and gives its status.
    #[inline]
    pub(super) fn status(&self, outcome: Result<()>) -> ppl_status_t {
        outcome.map_or_else(|error| self.record(status_of(error.kind), error), |()| PPL_OK)
    }

    #[cold]
    pub(super) fn record(&self, status: ppl_status_t, error: Error) -> ppl_status_t {
        if error.is_exit() {
            self.exit_code.set(if let ErrorKind::Exit(code) = error.kind { code } else { 0 });
        }
        self.failures.update(|count| count + 1);
        self.error.replace(Some(Box::new(ppl_error_t::new(status, error))));
        status
    }

    #[cold]
    pub(super) fn busy(&self, why: &str) -> ppl_status_t {
        self.record(PPL_BUSY, Error::of_kind(ErrorKind::Misuse, why))
    }

    /// Runs host code that may use the interpreter.
    #[inline]
    pub(super) fn lend<T>(&self, vm: &mut Vm, host_code: impl FnOnce() -> T) -> T {
        self.vm.set(vm);
        let result = host_code();
        self.vm.set(std::ptr::null_mut());
        result
    }

    pub(super) fn hand_out(&self, value: &Value) -> ppl_value_t {
        let (value, text) = Terminated::of_value(value);
        let mut texts = self.texts.borrow_mut();
        texts.truncate(TEXTS_KEPT - 1);
        texts.push_front(text);
        value
    }
}

fn status_of(kind: ErrorKind) -> ppl_status_t {
    match kind {
        ErrorKind::Runtime => PPL_ERROR,
        ErrorKind::Syntax => PPL_SYNTAX_ERROR,
        ErrorKind::Incomplete => PPL_INCOMPLETE,
        ErrorKind::Misuse => PPL_MISUSE,
        ErrorKind::Exit(_) | ErrorKind::ScriptExit => PPL_EXIT,
        ErrorKind::Interrupted => PPL_INTERRUPTED,
        ErrorKind::OutputClosed => PPL_OUTPUT_CLOSED,
        ErrorKind::StepLimit => PPL_STEP_LIMIT,
        ErrorKind::MemoryLimit => PPL_MEMORY_LIMIT,
        ErrorKind::DepthLimit => PPL_DEPTH_LIMIT,
    }
}

/// For a call that needs the interpreter: checks for null, takes it, and contains a panic.
#[inline]
pub(super) unsafe fn with_vm(
    ppl: *mut ppl_t,
    work: impl FnOnce(&ppl_t, &mut Vm) -> Result<()>,
) -> ppl_status_t {
    let Some(ppl) = ppl.as_ref() else { return PPL_MISUSE };
    let taken = ppl.vm.replace(std::ptr::null_mut());
    let Some(vm) = taken.as_mut() else {
        return ppl.busy("the interpreter can be used from a host function, but not from another callback");
    };
    ppl.entries.update(|count| count + 1);
    let checkpoint = vm.checkpoint();
    let status = ppl.meter.run(|| match contain(|| work(ppl, vm)) {
        Ok(outcome) => ppl.status(outcome.inspect_err(|error| vm.keep_stop(error))),
        Err(message) => {
            vm.recover(checkpoint);
            internal_error(ppl, &message)
        }
    });
    ppl.entries.update(|count| count - 1);
    ppl.vm.set(taken);
    status
}

/// For a call that runs code: the same, as one guarded run whose value is kept for `ppl_result`.
#[inline]
pub(super) unsafe fn run(
    ppl: *mut ppl_t,
    work: impl FnOnce(&ppl_t, &mut Vm) -> Result<Value>,
) -> ppl_status_t {
    with_vm(ppl, |ppl, vm| {
        let outcome = vm.guarded(|vm| work(ppl, vm));
        let mut results = ppl.results.borrow_mut();
        results.value = Value::NOTHING;
        outcome.map(|value| results.value = value)
    })
}

/// For a call that uses only the handle, and neither makes nor frees a value.
#[inline]
pub(super) unsafe fn with_handle(ppl: *mut ppl_t, work: impl FnOnce(&ppl_t) -> Result<()>) -> ppl_status_t {
    let Some(ppl) = ppl.as_ref() else { return PPL_MISUSE };
    match std::panic::catch_unwind(std::panic::AssertUnwindSafe(|| work(ppl))) {
        Ok(outcome) => ppl.status(outcome),
        Err(_) => internal_error(ppl, "a result could not be read"),
    }
}

#[cold]
fn internal_error(ppl: &ppl_t, message: &str) -> ppl_status_t {
    ppl.record(PPL_INTERNAL_ERROR, Error::new(format!("internal error in the interpreter: {message}")))
}
