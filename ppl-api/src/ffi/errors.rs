use super::convert::Terminated;
use super::handle::ppl_t;
use super::types::*;
use crate::source::{Error, ErrorKind};
use once_cell::sync::{Lazy, OnceCell};
use ppl_plugin_common::Location;
use ppl_plugin_common::contain;
use std::ffi::c_char;

/// Why a call failed.
pub struct ppl_error_t {
    status: ppl_status_t,
    pub(super) error: Error,
    message: Terminated,
    file: Terminated,
    /// Each frame, and the texts that it points to.
    frames: Vec<(ppl_frame_t, [Terminated; 2])>,
    /// Without and with colour.
    reports: [OnceCell<Terminated>; 2],
}

// SAFETY: its only pointers lead into texts that it owns and never changes.
unsafe impl Send for ppl_error_t {}
// SAFETY: as above.
unsafe impl Sync for ppl_error_t {}

/// The error of a thread that was turned away, and so could not record one in the interpreter.
static IN_USE: Lazy<ppl_error_t> = Lazy::new(|| {
    let mut error = Error::of_kind(ErrorKind::Misuse, "another thread is using the interpreter");
    error.id = u64::MAX;
    ppl_error_t::new(PPL_BUSY, error)
});

/// A function that was running, and the place that it had reached. The top level is called `main`.
#[repr(C)]
pub struct ppl_frame_t {
    /// The size of the library's struct. Later versions may add fields at the end.
    pub size: usize,
    pub function: *const c_char,
    pub file: *const c_char,
    pub line: u32,
    pub column: u32,
}

impl ppl_error_t {
    pub(super) fn new(status: ppl_status_t, error: Error) -> Self {
        let frames = error.frames.iter().map(|frame| {
            let [function, file] = [&frame.function, &frame.location.file].map(|text| Terminated::new(text));
            let Location { line, column, .. } = frame.location;
            let size = size_of::<ppl_frame_t>();
            (
                ppl_frame_t { size, function: function.pointer(), file: file.pointer(), line, column },
                [function, file],
            )
        });
        let file = Terminated::new(error.location.as_ref().map_or("", |location| &location.file));
        Self {
            status,
            message: Terminated::new(&error.short_message()),
            file,
            frames: frames.collect(),
            reports: Default::default(),
            error,
        }
    }
}

/// The error of the latest call that failed, or null if none has. It and its texts belong to the
/// interpreter, and last until another call fails. Each function below takes null, and then gives "" or 0.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ppl_last_error(ppl: *const ppl_t) -> *const ppl_error_t {
    let Some(ppl) = ppl.as_ref() else { return std::ptr::null() };
    let Some(_pass) = ppl.shared.gate.enter().filter(|_| !ppl.has_refused_this_thread()) else {
        return &*IN_USE;
    };
    let Some(error) = &*ppl.error.borrow() else { return std::ptr::null() };
    ppl.keep_alive(|| error.clone());
    &**error
}

/// A number above 0 that tells the error from the interpreter's others. It stays the same while the error
/// passes out of a host function and up through the script, so a wrapper can tell which exception caused it.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ppl_error_id(error: *const ppl_error_t) -> u64 {
    error.as_ref().map_or(0, |error| error.error.id)
}

/// The status that the call gave.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ppl_error_status(error: *const ppl_error_t) -> ppl_status_t {
    error.as_ref().map_or(PPL_OK, |error| error.status)
}

/// What went wrong, in one line without its place.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ppl_error_message(error: *const ppl_error_t) -> *const c_char {
    error.as_ref().map_or(c"".as_ptr(), |error| error.message.pointer())
}

/// All of it as `cppl` shows it: the message, the source line with a marker, advice and the frames. It ends
/// in a line end.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ppl_error_report(error: *const ppl_error_t, color: bool) -> *const c_char {
    let Some(error) = error.as_ref() else { return c"".as_ptr() };
    let render =
        || contain(|| error.error.render(color)).unwrap_or_else(|_| format!("{}\n", error.error.message));
    error.reports[usize::from(color)].get_or_init(|| Terminated::new(&render())).pointer()
}

/// The file, or "" for an error that has no place.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ppl_error_file(error: *const ppl_error_t) -> *const c_char {
    error.as_ref().map_or(c"".as_ptr(), |error| error.file.pointer())
}

/// The line, from 1, or 0.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ppl_error_line(error: *const ppl_error_t) -> u32 {
    error.as_ref().and_then(|error| error.error.location.as_ref()).map_or(0, |location| location.line)
}

/// The column in characters, from 1, or 0.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ppl_error_column(error: *const ppl_error_t) -> u32 {
    error.as_ref().and_then(|error| error.error.location.as_ref()).map_or(0, |location| location.column)
}

/// A call frame, from 0 for the innermost, or null past the last. Of a very deep stack only the two ends
/// are kept.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ppl_error_frame(error: *const ppl_error_t, index: usize) -> *const ppl_frame_t {
    error.as_ref().and_then(|error| error.frames.get(index)).map_or(std::ptr::null(), |(frame, _)| frame)
}
