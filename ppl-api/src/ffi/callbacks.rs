use super::convert::UserData;
use super::handle::{ppl_t, with_vm};
use super::types::*;
use crate::execute::{Input, Vm};
use crate::runtime::{Sink, Terminal};
use std::ffi::{CStr, c_char, c_void};

/// Takes `length` bytes of whole UTF-8 characters, with no zero byte after them. Returning false from the
/// output callback stops the script with `PPL_OUTPUT_CLOSED`.
pub type ppl_write_fn =
    Option<unsafe extern "C" fn(text: *const c_char, length: usize, user: *mut c_void) -> bool>;

/// Why a line of input is wanted. Treat an unknown purpose as `PPL_INPUT_LINE`.
pub type ppl_input_t = i32;
/// For `readline`.
pub const PPL_INPUT_LINE: ppl_input_t = 0;
/// A statement for a script that has run `suspend`, and a further line of it.
pub const PPL_INPUT_STATEMENT: ppl_input_t = 1;
pub const PPL_INPUT_CONTINUATION: ppl_input_t = 2;
/// For `fdreadcode`: a script's name, and its arguments. For this purpose alone, the callback may use the API
/// as a host function may.
pub const PPL_INPUT_FILE_NAME: ppl_input_t = 3;

/// Gives one line, with or without its line end, or null at the end of input. The library copies it at
/// once, and replaces bytes that are not UTF-8.
pub type ppl_read_fn = Option<unsafe extern "C" fn(purpose: ppl_input_t, user: *mut c_void) -> *const c_char>;

/// For `ppl_set_terminal`: the output is a terminal, so it is not buffered and `cls` and Console act.
pub const PPL_TERMINAL: u32 = 1;
/// The output, or the warnings, may be coloured.
pub const PPL_COLOR_OUTPUT: u32 = 2;
pub const PPL_COLOR_WARNINGS: u32 = 4;

unsafe fn sink(write: ppl_write_fn, user: UserData) -> Option<Sink> {
    write.map(|write| {
        Box::new(move |text: &str| write(text.as_ptr().cast(), text.len(), user.pointer())) as Sink
    })
}

/// Sends what scripts print to `write`, or with null nowhere. Output is buffered, and flushed before input,
/// a warning, the shell or a host function, and when a run ends.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ppl_set_output(
    ppl: *mut ppl_t,
    write: ppl_write_fn,
    user: *mut c_void,
    finalizer: ppl_finalizer_fn,
) -> ppl_status_t {
    let user = UserData::new(user, finalizer);
    with_vm(ppl, |ppl, vm| vm.io().set_output(&ppl.owner, sink(write, user)))
}

/// Sends warnings and traces to `write`, or with null nowhere. Each call has one whole message, with its
/// line end.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ppl_set_warnings(
    ppl: *mut ppl_t,
    write: ppl_write_fn,
    user: *mut c_void,
    finalizer: ppl_finalizer_fn,
) -> ppl_status_t {
    let user = UserData::new(user, finalizer);
    with_vm(ppl, |ppl, vm| {
        vm.io().set_messages(&ppl.owner, sink(write, user));
        Ok(())
    })
}

/// Takes scripts' input from `read`. With null, the input is empty.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ppl_set_input(
    ppl: *mut ppl_t,
    read: ppl_read_fn,
    user: *mut c_void,
    finalizer: ppl_finalizer_fn,
) -> ppl_status_t {
    let user = UserData::new(user, finalizer);
    // The interpreter that owns this closure lives in the handle, so the handle outlives it.
    let next_line = move |vm: &mut Vm, purpose: Input| {
        let purpose = match purpose {
            Input::Line => PPL_INPUT_LINE,
            Input::Statement => PPL_INPUT_STATEMENT,
            Input::Continuation => PPL_INPUT_CONTINUATION,
            Input::FileName => PPL_INPUT_FILE_NAME,
        };
        let read = read?;
        let ask = || read(purpose, user.pointer());
        let line = if purpose == PPL_INPUT_FILE_NAME { (*ppl).lend(vm, ask) } else { ask() };
        let line = Some(line).filter(|line| !line.is_null())?;
        let line = CStr::from_ptr(line).to_string_lossy();
        let line = line.strip_suffix('\n').unwrap_or(&line);
        Some(line.strip_suffix('\r').unwrap_or(line).to_owned())
    };
    with_vm(ppl, |ppl, vm| {
        vm.set_input(&ppl.owner, std::rc::Rc::new(next_line));
        Ok(())
    })
}

/// Describes where the output goes, by any of `PPL_TERMINAL` and `PPL_COLOR_*`, and the terminal's size.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ppl_set_terminal(
    ppl: *mut ppl_t,
    flags: u32,
    columns: u32,
    rows: u32,
) -> ppl_status_t {
    let terminal = Terminal {
        is_terminal: flags & PPL_TERMINAL != 0,
        colors_output: flags & PPL_COLOR_OUTPUT != 0,
        colors_messages: flags & PPL_COLOR_WARNINGS != 0,
        window: (columns, rows),
    };
    with_vm(ppl, |ppl, vm| {
        vm.io().set_terminal(&ppl.owner, terminal);
        Ok(())
    })
}
