//! The start and the end of a command.

use crate::interpreter::{Failure, Interpreter};
use crate::{console, interrupt};
use ppl::ffi::{PPL_EXIT, PPL_INTERRUPTED, PPL_OUTPUT_CLOSED};
use std::process::ExitCode;

/// An interpreter with the bundled libraries, the standard streams and Ctrl-C.
pub fn standard_interpreter() -> Result<Interpreter, Failure> {
    let mut interpreter = Interpreter::with_bundled_libraries()?;
    interpreter.colors_errors = console::colors_errors();
    console::connect(&interpreter)?;
    interpreter.stop_on_ctrl_c();
    #[cfg(unix)]
    prepare_signals();
    Ok(interpreter)
}

#[cfg(unix)]
fn prepare_signals() {
    extern "C" fn carry_on(_: libc::c_int) {}
    // SAFETY: the handler does nothing.
    unsafe {
        // A write past `ulimit -f` becomes an error, as one to a full disk is. Unlike ignoring the signal, a
        // handler is not handed down to `shell`'s commands.
        libc::signal(libc::SIGXFSZ, carry_on as *const () as usize);
        // While this one is ignored, the system discards the exit codes of those commands.
        libc::signal(libc::SIGCHLD, libc::SIG_DFL);
    }
}

/// Reports how a run ended, and gives the status for it. After Ctrl-C, the process ends here.
pub fn conclude(outcome: Result<(), Failure>) -> ExitCode {
    const INTERRUPTED: u8 = 130;
    let status = match console::stream_failure().map_or(outcome, Err) {
        Err(failure) if failure.status == PPL_EXIT => ExitCode::from(failure.exit_code as u8),
        // The reader has had all that it wanted.
        Err(Failure { status: PPL_OUTPUT_CLOSED, .. }) | Ok(()) => ExitCode::SUCCESS,
        Err(failure) => {
            console::print_failure(&failure);
            if failure.status == PPL_INTERRUPTED { ExitCode::from(INTERRUPTED) } else { ExitCode::FAILURE }
        }
    };
    interrupt::pass_on();
    status
}
