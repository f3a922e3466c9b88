//! A small host program in Rust, which uses nothing but the C API.

pub use ppl::ffi::*;
use std::ffi::{CStr, CString, c_char, c_void};
use std::path::Path;
pub use std::ptr::{null, null_mut};
use std::sync::{Arc, Mutex};

/// Calls a function of the C API on an interpreter.
macro_rules! api {
    ($api:expr, $function:ident($($argument:expr),*)) => {
        // SAFETY: the handle is alive, and each pointer outlives this statement.
        unsafe { $function($api.handle(), $($argument),*) }
    };
}

#[track_caller]
pub fn ok(status: ppl_status_t) {
    assert_eq!(status, PPL_OK);
}

pub fn c(text: &str) -> CString {
    CString::new(text).unwrap()
}

pub fn c_path(path: &Path) -> CString {
    c(path.to_str().unwrap())
}

pub fn text(text: &'static str) -> ppl_value_t {
    ppl_value_t { kind: PPL_TEXT, number: 0.0, text: text.as_ptr().cast(), length: text.len() }
}

pub fn reference(name: &'static str) -> ppl_value_t {
    ppl_value_t { kind: PPL_REFERENCE, ..text(name) }
}

/// Copies a text of the library's.
pub fn copy(text: *const c_char) -> String {
    // SAFETY: the tests pass only texts that are still valid.
    unsafe { CStr::from_ptr(text) }.to_str().unwrap().to_owned()
}

/// The text of the value that `get` fills in.
#[track_caller]
pub fn fetched(get: impl FnOnce(*mut ppl_value_t) -> ppl_status_t) -> String {
    let mut value = ppl_number(0.0);
    ok(get(&raw mut value));
    copy(value.text)
}

/// What callbacks saw. They record it, because a panic must not leave them.
#[derive(Clone, Default)]
pub struct Log(Arc<Mutex<String>>);

impl Log {
    pub fn add(&self, entry: impl std::fmt::Display) {
        *self.0.lock().unwrap() += &format!("{entry} ");
    }

    pub fn take(&self) -> String {
        std::mem::take(&mut *self.0.lock().unwrap()).trim_end().to_owned()
    }
}

/// A closure as user data, and its finalizer.
fn boxed<T>(closure: T) -> (*mut c_void, ppl_finalizer_fn) {
    unsafe extern "C" fn free<T>(user: *mut c_void) {
        // SAFETY: it was boxed below, and a finalizer runs once.
        drop(unsafe { Box::from_raw(user.cast::<T>()) });
    }
    (Box::into_raw(Box::new(closure)).cast(), Some(free::<T>))
}

fn unboxed<'a, T>(user: *mut c_void) -> &'a T {
    // SAFETY: each callback is registered together with its own type of closure.
    unsafe { &*user.cast() }
}

#[derive(Debug)]
pub struct Failure {
    pub status: ppl_status_t,
    pub message: String,
    pub report: String,
    /// `file:line:column`
    pub place: String,
    /// Each is `function:line`.
    pub frames: Vec<String>,
}

/// An interpreter that someone else owns.
#[derive(Clone, Copy)]
pub struct Api(*mut ppl_t);

// SAFETY: the header lets an interpreter move between threads, which is among the things tested.
unsafe impl Send for Api {}

type Setter = unsafe extern "C" fn(*mut ppl_t, ppl_write_fn, *mut c_void, ppl_finalizer_fn) -> ppl_status_t;

impl Api {
    pub fn handle(self) -> *mut ppl_t {
        self.0
    }

    pub fn eval(self, script: &str) -> ppl_status_t {
        api!(self, ppl_eval(c(script).as_ptr()))
    }

    /// Runs a text that must succeed, and gives its result.
    #[track_caller]
    pub fn value(self, script: &str) -> String {
        assert_eq!(self.eval(script), PPL_OK, "{}", self.error().report);
        self.result()
    }

    pub fn result(self) -> String {
        fetched(|value| api!(self, ppl_result(value)))
    }

    #[track_caller]
    pub fn get(self, name: &str) -> String {
        fetched(|value| api!(self, ppl_get(c(name).as_ptr(), value)))
    }

    pub fn arg(self, index: usize) -> String {
        fetched(|value| api!(self, ppl_arg(index, value)))
    }

    pub fn call(self, name: &str, arguments: &[ppl_value_t]) -> ppl_status_t {
        api!(self, ppl_call(c(name).as_ptr(), arguments.as_ptr(), arguments.len()))
    }

    pub fn run_file(self, path: &str, arguments: &[&CStr]) -> ppl_status_t {
        let arguments: Vec<_> = arguments.iter().map(|argument| argument.as_ptr()).collect();
        api!(self, ppl_run_file(c(path).as_ptr(), arguments.as_ptr(), arguments.len()))
    }

    pub fn define<F: Fn(Api, usize) -> ppl_status_t + 'static>(self, name: &str, code: F) -> ppl_status_t {
        extern "C" fn enter<F: Fn(Api, usize) -> ppl_status_t>(
            ppl: *mut ppl_t,
            count: usize,
            user: *mut c_void,
        ) -> ppl_status_t {
            unboxed::<F>(user)(Api(ppl), count)
        }
        let ((user, free), help) = (boxed(code), c"A function of the test.".as_ptr());
        api!(self, ppl_register_function(c(name).as_ptr(), 0, 3, help, Some(enter::<F>), user, free))
    }

    pub fn on_text<F: Fn(&str) -> bool + 'static>(self, setter: Setter, take: F) {
        extern "C" fn write<F: Fn(&str) -> bool>(
            text: *const c_char,
            length: usize,
            user: *mut c_void,
        ) -> bool {
            // SAFETY: the library passes that many bytes.
            let bytes = unsafe { std::slice::from_raw_parts(text.cast(), length) };
            unboxed::<F>(user)(std::str::from_utf8(bytes).unwrap())
        }
        let (user, free) = boxed(take);
        ok(api!(self, setter(Some(write::<F>), user, free)));
    }

    pub fn on_input<F: Fn(ppl_input_t) -> Option<&'static CStr> + 'static>(self, give: F) {
        extern "C" fn read<F: Fn(ppl_input_t) -> Option<&'static CStr>>(
            purpose: ppl_input_t,
            user: *mut c_void,
        ) -> *const c_char {
            unboxed::<F>(user)(purpose).map_or(null(), CStr::as_ptr)
        }
        let (user, free) = boxed(give);
        ok(api!(self, ppl_set_input(Some(read::<F>), user, free)));
    }

    pub fn walk<F: Fn(&ppl_entry_t) -> ppl_walk_t>(self, name: Option<&CStr>, visit: F) -> ppl_status_t {
        extern "C" fn each<F: Fn(&ppl_entry_t) -> ppl_walk_t>(
            entry: *const ppl_entry_t,
            user: *mut c_void,
        ) -> ppl_walk_t {
            unboxed::<F>(user)(unboxed(entry.cast_mut().cast()))
        }
        let (name, user) = (name.map_or(null(), CStr::as_ptr), (&raw const visit).cast_mut().cast());
        api!(self, ppl_walk(name, Some(each::<F>), user))
    }

    pub fn error(self) -> Failure {
        // SAFETY: the handle is alive, and no call fails while the error is copied.
        unsafe {
            let error = ppl_last_error(self.0);
            let frames = (0..).map_while(|index| ppl_error_frame(error, index).as_ref());
            let (file, line, column) =
                (ppl_error_file(error), ppl_error_line(error), ppl_error_column(error));
            Failure {
                status: ppl_error_status(error),
                message: copy(ppl_error_message(error)),
                report: copy(ppl_error_report(error, false)),
                place: format!("{}:{line}:{column}", copy(file)),
                frames: frames.map(|frame| format!("{}:{}", copy(frame.function), frame.line)).collect(),
            }
        }
    }

    /// The call gave `PPL_ERROR`, with a message that has this part.
    #[track_caller]
    pub fn failed(self, status: ppl_status_t, part: &str) -> Failure {
        let error = self.error();
        assert!(
            status == PPL_ERROR && error.message.contains(part),
            "{status}, and no {part:?} in {error:?}"
        );
        error
    }
}

/// An interpreter for scr that has the plugins, and whose output is kept.
pub struct Host {
    api: Api,
    pub output: Log,
}

impl Default for Host {
    fn default() -> Self {
        let (api, output) = (Api(ppl_new()), Log::default());
        ok(api!(api, ppl_set_code(PPL_CODE_SCR)));
        ok(api!(api, ppl_add_plugin_dir(c_path(ppl_tests::built()).as_ptr())));
        let log = output.clone();
        api.on_text(ppl_set_output, move |text| {
            text.lines().for_each(|line| log.add(line));
            true
        });
        Self { api, output }
    }
}

impl Host {
    pub fn within(folder: &ppl_tests::Scratch) -> Self {
        let host = Self::default();
        ok(api!(host, ppl_set_current_dir(c_path(folder.path()).as_ptr())));
        host
    }

    #[track_caller]
    pub fn still_works(&self) {
        self.output.take();
        self.value("for (round, 0, 3) { write(Math.Abs(round - 1)); }");
        assert_eq!(self.output.take(), "1 0 1");
    }
}

impl std::ops::Deref for Host {
    type Target = Api;

    fn deref(&self) -> &Api {
        &self.api
    }
}

impl Drop for Host {
    fn drop(&mut self) {
        ok(api!(self, ppl_free()));
    }
}
