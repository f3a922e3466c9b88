use super::handle::{ppl_t, run};
use super::types::*;
use crate::data::Value;
use crate::execute::Vm;
use crate::{commands, plugins};
use ppl_plugin_common::contain;
use std::sync::atomic::Ordering;

/// A new interpreter, or null if one cannot be made. It reads ppl, has no input, and drops its output
/// until it is given callbacks: see `ppl_use_stdio`.
#[unsafe(no_mangle)]
pub extern "C" fn ppl_new() -> *mut ppl_t {
    let made = contain(|| {
        plugins::remember_own_folder();
        Box::new(ppl_t::new(Vm::new(commands::table(), &plugins::Plugins)))
    });
    made.map_or(std::ptr::null_mut(), Box::into_raw)
}

/// Frees an interpreter and runs its finalizers. Null is fine. While it is running, this frees nothing and
/// gives `PPL_BUSY`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ppl_free(ppl: *mut ppl_t) -> ppl_status_t {
    let Some(handle) = ppl.as_ref() else { return PPL_OK };
    // The gate must outlast the handle.
    let shared = handle.shared.clone();
    let Some(_pass) = shared.gate.enter() else {
        handle.note_refusal();
        return PPL_BUSY;
    };
    if handle.entries.get() > 0 {
        return handle.busy("an interpreter cannot be freed while it is running");
    }
    // A finalizer that calls back in finds the interpreter busy.
    handle.entries.set(1);
    let (mut vm, meter) = (Box::from_raw(handle.vm.replace(std::ptr::null_mut())), handle.meter.clone());
    vm.io().set_host_stack(&handle.owner, ppl_plugin_common::stack::HostStack::here());
    let freed = meter.run(|| {
        contain(|| {
            // Libraries may print as they close, to restore a terminal.
            let _ = vm.guarded(|vm| {
                vm.close_libraries();
                Ok(())
            });
            drop(vm);
            drop(Box::from_raw(ppl));
        })
    });
    if freed.is_ok() { PPL_OK } else { PPL_INTERNAL_ERROR }
}

/// Forgets all that scripts have made, as the `init` command does, and reads `Configuration.data` and
/// `Aliases.data` in the home folder. Callbacks, host functions, settings and programs stay.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ppl_init_root(ppl: *mut ppl_t) -> ppl_status_t {
    let Some(handle) = ppl.as_ref() else { return PPL_MISUSE };
    let Some(_pass) = handle.enter() else { return PPL_BUSY };
    if handle.entries.get() > 0 {
        return handle.busy("an interpreter cannot be reset while it is running");
    }
    run(ppl, |_, vm| commands::start_afresh(vm).map(|()| Value::NOTHING))
}

/// Stops what is running now, which then gives `PPL_INTERRUPTED`; with nothing running it has no effect.
/// This alone may be called from any thread and from a signal handler, as long as `ppl` is not freed.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ppl_interrupt(ppl: *mut ppl_t) {
    if !ppl.is_null() {
        // Another thread may be using the other fields, so no reference to the whole is made.
        let flag = &(*ppl).interrupt;
        flag.store(true, Ordering::Relaxed);
    }
}
