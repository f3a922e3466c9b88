//! What a `ppl_t *` points to, and the one way in.

use super::convert::Terminated;
use super::errors::ppl_error_t;
use super::functions::HostCalls;
use super::gate::{Gate, Pass};
use super::types::*;
use crate::compile::Chunk;
use crate::data::Value;
use crate::execute::Vm;
use crate::runtime::Owner;
use crate::source::{Error, ErrorKind, Result};
use parking_lot::Mutex;
use ppl_plugin_common::contain;
use ppl_plugin_common::memory::Meter;
use ppl_plugin_common::stack::HostStack;
use std::any::Any;
use std::cell::{Cell, RefCell};
use std::collections::VecDeque;
use std::rc::Rc;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, AtomicI32, Ordering};

/// How many of the latest texts that were handed out stay valid.
const TEXTS_KEPT: usize = 16;

const IN_CALLBACK: &str = "the interpreter can be used from a host function, but not from another callback";

thread_local! {
    /// The interpreter that last turned this thread away, unless a call has failed since.
    static REFUSED_BY: Cell<*const ppl_t> = const { Cell::new(std::ptr::null()) };
    /// The latest texts and errors that shared interpreters gave this thread.
    static KEPT_ALIVE: RefCell<VecDeque<Arc<dyn Any>>> = const { RefCell::new(VecDeque::new()) };
}

/// What an interpreter shares with its programs, which may outlive it.
pub(super) struct Shared {
    pub gate: Gate,
    /// The code of programs that were freed while another thread was inside the gate.
    pub discarded: Mutex<Vec<Rc<Chunk>>>,
    pub meter: Rc<Meter>,
}

/// An interpreter.
pub struct ppl_t {
    /// Only a thread that is inside its gate may touch the fields that are not atomic.
    pub(super) shared: Arc<Shared>,
    /// The interpreter while the host may use it; null while it is busy. A host function gets a pointer
    /// made from its caller's reference, so there is never more than one usable reference.
    pub(super) vm: Cell<*mut Vm>,
    /// How many calls of this API are in progress.
    pub(super) entries: Cell<usize>,
    pub(super) interrupt: Arc<AtomicBool>,
    pub(super) meter: Rc<Meter>,
    pub(super) error: RefCell<Option<Arc<ppl_error_t>>>,
    /// Counts failures, to tell whether one happened during a host function.
    pub(super) failures: Cell<u64>,
    pub(super) exit_code: AtomicI32,
    /// What the latest run gave, and what the latest `ppl_call` left in its arguments.
    pub(super) result: RefCell<Value>,
    /// The branch that `result` is the text of, if there is one.
    pub(super) result_data: RefCell<Value>,
    pub(super) result_arguments: RefCell<Vec<Value>>,
    pub(super) host_calls: RefCell<HostCalls>,
    pub(super) owner: Owner,
    texts: RefCell<VecDeque<Terminated>>,
}

impl ppl_t {
    pub(super) fn new((vm, owner): (Vm, Owner)) -> Self {
        let shared =
            Shared { gate: Gate::new(), discarded: Mutex::default(), meter: vm.limits().meter().clone() };
        Self {
            #[expect(clippy::arc_with_non_send_sync, reason = "the gate guards the other fields")]
            shared: Arc::new(shared),
            interrupt: vm.limits().interrupt_flag(),
            meter: vm.limits().meter().clone(),
            vm: Box::into_raw(Box::new(vm)).into(),
            entries: 0.into(),
            error: None.into(),
            failures: 0.into(),
            exit_code: 0.into(),
            result: Value::NOTHING.into(),
            result_data: Value::NOTHING.into(),
            result_arguments: RefCell::default(),
            host_calls: RefCell::default(),
            owner,
            texts: RefCell::default(),
        }
    }

    /// Lets the calling thread in, unless another one is inside.
    #[inline(always)]
    pub(super) fn enter(&self) -> Option<Pass<'_>> {
        let pass = self.shared.gate.enter();
        if pass.is_none() {
            self.note_refusal();
        }
        pass
    }

    #[cold]
    pub(super) fn note_refusal(&self) {
        REFUSED_BY.set(self);
    }

    /// Whether this thread's latest failure was that it was turned away.
    pub(super) fn has_refused_this_thread(&self) -> bool {
        self.shared.gate.is_shared() && std::ptr::eq(REFUSED_BY.get(), self)
    }

    /// Keeps another thread's next call from freeing what this thread has been given and has yet to read.
    #[inline]
    pub(super) fn keep_alive(&self, given: impl FnOnce() -> Arc<dyn Any>) {
        if self.shared.gate.is_shared() {
            // A thread that is ending has no such list any more.
            let _ = KEPT_ALIVE.try_with(|kept| {
                kept.borrow_mut().truncate(2 * TEXTS_KEPT);
                kept.borrow_mut().push_front(given());
            });
        }
    }

    /// Records a failure, and gives its status.
    #[inline]
    pub(super) fn status(&self, outcome: Result<()>) -> ppl_status_t {
        outcome.map_or_else(|error| self.record(status_of(error.kind), error), |()| PPL_OK)
    }

    #[cold]
    pub(super) fn record(&self, status: ppl_status_t, mut error: Error) -> ppl_status_t {
        if error.is_exit() {
            let code = if let ErrorKind::Exit(code) = error.kind { code } else { 0 };
            self.exit_code.store(code, Ordering::Relaxed);
        }
        self.failures.update(|count| count + 1);
        if error.id == 0 {
            error.id = self.failures.get();
        }
        REFUSED_BY.set(std::ptr::null());
        self.error.replace(Some(Arc::new(ppl_error_t::new(status, error))));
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
        self.keep_alive(|| Arc::new(text.clone()));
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
        ErrorKind::TimeLimit => PPL_TIME_LIMIT,
    }
}

/// For a call that needs the interpreter: checks for null, takes it, and contains a panic.
#[inline]
pub(super) unsafe fn with_vm(
    ppl: *mut ppl_t,
    work: impl FnOnce(&ppl_t, &mut Vm) -> Result<()>,
) -> ppl_status_t {
    let Some(ppl) = ppl.as_ref() else { return PPL_MISUSE };
    let Some(_pass) = ppl.enter() else { return PPL_BUSY };
    let taken = ppl.vm.replace(std::ptr::null_mut());
    let Some(vm) = taken.as_mut() else {
        return ppl.busy(IN_CALLBACK);
    };
    if ppl.entries.replace(ppl.entries.get() + 1) == 0 {
        vm.io().set_host_stack(&ppl.owner, HostStack::here());
    }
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
        // Data that the previous run returned must not count against this one's memory limit.
        ppl.result_data.replace(Value::NOTHING);
        let (value, outcome) = match vm.guarded(|vm| work(ppl, vm)) {
            Ok(value) => (value, Ok(())),
            Err(error) => (Value::NOTHING, Err(error)),
        };
        if value.is_branch() {
            ppl.result.replace(vm.as_single(value.clone()));
            ppl.result_data.replace(value);
        } else {
            ppl.result.replace(value);
            ppl.result_data.replace(Value::NOTHING);
        }
        outcome
    })
}

/// Like [`with_vm`] and quicker, for a call that runs neither script nor host code.
#[inline(always)]
pub(super) unsafe fn with_data(
    ppl: *mut ppl_t,
    work: impl FnOnce(&ppl_t, &mut Vm) -> Result<()>,
) -> ppl_status_t {
    let Some(ppl) = ppl.as_ref() else { return PPL_MISUSE };
    let Some(_pass) = ppl.enter() else { return PPL_BUSY };
    let Some(vm) = ppl.vm.get().as_mut() else { return ppl.busy(IN_CALLBACK) };
    match ppl.meter.run(|| std::panic::catch_unwind(std::panic::AssertUnwindSafe(|| work(ppl, vm)))) {
        Ok(outcome) => ppl.status(outcome.inspect_err(|error| vm.keep_stop(error))),
        Err(_) => internal_error(ppl, "data could not be read or changed"),
    }
}

/// For a call that uses only the handle, and neither makes nor frees a value.
#[inline]
pub(super) unsafe fn with_handle(ppl: *mut ppl_t, work: impl FnOnce(&ppl_t) -> Result<()>) -> ppl_status_t {
    let Some(ppl) = ppl.as_ref() else { return PPL_MISUSE };
    let Some(_pass) = ppl.enter() else { return PPL_BUSY };
    match std::panic::catch_unwind(std::panic::AssertUnwindSafe(|| work(ppl))) {
        Ok(outcome) => ppl.status(outcome),
        Err(_) => internal_error(ppl, "a result could not be read"),
    }
}

#[cold]
fn internal_error(ppl: &ppl_t, message: &str) -> ppl_status_t {
    ppl.record(PPL_INTERNAL_ERROR, Error::new(format!("internal error in the interpreter: {message}")))
}
