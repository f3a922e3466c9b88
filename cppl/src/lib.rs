//! What the commands share: an interpreter, reached only through the C API, on the standard streams.

mod bundled;
pub mod console;
pub mod interpreter;
pub mod interrupt;

use interpreter::{Failure, Interpreter};
use ppl::ffi::{PPL_EXIT, PPL_INTERRUPTED, PPL_OUTPUT_CLOSED};
use std::process::ExitCode;

/// An interpreter with the bundled libraries, the standard streams and Ctrl-C.
pub fn standard_interpreter() -> Result<Interpreter, Failure> {
    let interpreter = Interpreter::with_bundled_libraries()?;
    console::connect(&interpreter)?;
    interrupt::on_ctrl_c(&interpreter);
    #[cfg(unix)]
    survive_file_size_limit();
    Ok(interpreter)
}

/// Makes a write past `ulimit -f` an error, as one to a full disk is. Unlike ignoring the signal, a handler
/// is not handed down to `shell`'s commands.
#[cfg(unix)]
fn survive_file_size_limit() {
    extern "C" fn carry_on(_: libc::c_int) {}
    // SAFETY: the handler does nothing.
    unsafe { libc::signal(libc::SIGXFSZ, carry_on as *const () as usize) };
}

/// Reports how a run ended, and gives the status for it.
pub fn conclude(outcome: Result<(), Failure>) -> ExitCode {
    const INTERRUPTED: u8 = 130;
    match console::stream_failure().map_or(outcome, Err) {
        Err(failure) if failure.status == PPL_EXIT => ExitCode::from(failure.exit_code as u8),
        // The reader has had all that it wanted.
        Err(Failure { status: PPL_OUTPUT_CLOSED, .. }) | Ok(()) => ExitCode::SUCCESS,
        Err(failure) => {
            console::print_failure(&failure);
            if failure.status == PPL_INTERRUPTED { ExitCode::from(INTERRUPTED) } else { ExitCode::FAILURE }
        }
    }
}
