//! An interpreter with small limits, reached through the C API.

use crate::watchdog;
use ppl::ffi::*;
use ppl_plugin_sdk::Plugin;
use std::cell::RefCell;
use std::ffi::{CStr, CString, c_char, c_void};
use std::ptr::{from_ref, null, null_mut};

const MAX_STEPS: u64 = 5000;
const MAX_MEMORY: usize = 4 << 20;
const MAX_DEPTH: usize = 300;
const MAX_OUTPUT: usize = 1 << 20;
const LONGEST_REPORT: usize = 4000;

/// Not the libraries whose results change from run to run.
static PLUGINS: &[(&CStr, &Plugin)] = &[
    (c"Array", &ppl_array::PLUGIN),
    (c"ArrayList", &ppl_arraylist::PLUGIN),
    (c"Convert", &ppl_convert::PLUGIN),
    (c"Csv", &ppl_csv::PLUGIN),
    (c"Dictionary", &ppl_dictionary::PLUGIN),
    (c"Directory", &ppl_directory::PLUGIN),
    (c"File", &ppl_file::PLUGIN),
    (c"Json", &ppl_json::PLUGIN),
    (c"Lpp", &ppl_lpp::PLUGIN),
    (c"Math", &ppl_math::PLUGIN),
    (c"Peanut", &ppl_peanut::PLUGIN),
    (c"Pprep", &ppl_pprep::PLUGIN),
    (c"Queue", &ppl_queue::PLUGIN),
    (c"Stack", &ppl_stack::PLUGIN),
    (c"String", &ppl_string::PLUGIN),
];

thread_local! {
    static OUTPUT: RefCell<String> = RefCell::default();
}

#[derive(Debug, PartialEq)]
pub struct Outcome {
    pub status: ppl_status_t,
    pub output: String,
    pub report: String,
    pub steps_left: u64,
}

impl Outcome {
    pub fn is_at_a_limit(&self) -> bool {
        matches!(self.status, PPL_INTERRUPTED..=PPL_OUTPUT_CLOSED) || self.report.contains("nested more than")
    }

    /// Whether two ways of running gave the same. The time differs between them, and so do a few bytes of stack.
    pub fn agrees_with(&self, other: &Self) -> bool {
        self == other
            || [self, other].iter().any(|it| matches!(it.status, PPL_INTERRUPTED | PPL_MEMORY_LIMIT))
    }

    /// For work that nothing but a limit may stop.
    pub fn is_done(&self) -> bool {
        assert!(self.status == PPL_OK || self.is_at_a_limit(), "{}", self.report);
        self.status == PPL_OK
    }
}

pub struct Machine(*mut ppl_t);

impl Machine {
    pub fn sandboxed() -> Self {
        Self::new(true)
    }

    /// Only for our own statements: generated code must never run on this one.
    pub fn with_files() -> Self {
        Self::new(false)
    }

    fn new(is_sandboxed: bool) -> Self {
        let (ppl, folder) = (ppl_new(), CString::new(crate::folder().to_str().unwrap()).unwrap());
        // SAFETY: the handle is new, and each pointer outlives its call.
        unsafe {
            for &(name, plugin) in PLUGINS {
                assert_eq!(ppl_link_plugin(ppl, name.as_ptr(), from_ref(plugin).cast()), PPL_OK);
            }
            let statuses = [
                ppl_set_current_dir(ppl, folder.as_ptr()),
                ppl_set_sandbox(ppl, is_sandboxed),
                ppl_set_max_steps(ppl, MAX_STEPS),
                ppl_set_max_memory(ppl, MAX_MEMORY),
                ppl_set_max_depth(ppl, MAX_DEPTH),
                ppl_set_output(ppl, Some(collect), null_mut(), None),
            ];
            assert_eq!(statuses, [PPL_OK; 6]);
        }
        Self(ppl)
    }

    pub fn running(self, way: Way) -> Self {
        // SAFETY: the handle is alive.
        assert_eq!(unsafe { set_way(self.0, way) }, PPL_OK);
        self
    }

    pub fn with_max_steps(self, steps: u64) -> Self {
        // SAFETY: the handle is alive.
        assert_eq!(unsafe { ppl_set_max_steps(self.0, steps) }, PPL_OK);
        self
    }

    pub fn handle(&self) -> *mut ppl_t {
        self.0
    }

    /// Gives a variable any text.
    pub fn with_text(self, name: &CStr, text: &str) -> Self {
        let value =
            ppl_value_t { kind: PPL_STRING, number: 0.0, text: text.as_ptr().cast(), length: text.len() };
        // SAFETY: the handle and both texts are alive.
        assert_eq!(unsafe { ppl_set(self.0, name.as_ptr(), value) }, PPL_OK);
        self
    }

    pub fn eval(&self, text: &str) -> Outcome {
        // SAFETY: the handle and the text are alive.
        self.call(text, |text| unsafe { ppl_eval(self.0, text) })
    }

    pub fn run_file(&self, name: &str) -> Outcome {
        // SAFETY: the handle and the name are alive.
        self.call(name, |name| unsafe { ppl_run_file(self.0, name, null(), 0) })
    }

    pub fn parse_file(&self, name: &str) -> Outcome {
        // SAFETY: the handle and the name are alive, and the program is freed once.
        self.call(name, |name| unsafe {
            let mut program = null_mut();
            let status = ppl_parse_file(self.0, name, null(), 0, &raw mut program);
            ppl_program_free(program);
            status
        })
    }

    /// Panics if the product reports a bug of its own, or reports anything at great length.
    fn call(&self, text: &str, function: impl FnOnce(*const c_char) -> ppl_status_t) -> Outcome {
        let text = CString::new(text).unwrap();
        let status = watchdog::watch(self.0, || function(text.as_ptr()));
        let mut report = String::new();
        if status != PPL_OK {
            // SAFETY: the handle is alive, and the report is copied at once.
            let text = unsafe { CStr::from_ptr(ppl_error_report(ppl_last_error(self.0), false)) };
            report = text.to_str().unwrap().to_owned();
        }
        assert!(status != PPL_INTERNAL_ERROR && !report.contains("has a bug"), "{report}");
        assert!(report.chars().count() <= LONGEST_REPORT, "{report}");
        // SAFETY: the handle is alive.
        Outcome { status, output: OUTPUT.take(), report, steps_left: unsafe { counts(self.0) }.steps_left }
    }
}

impl Drop for Machine {
    fn drop(&mut self) {
        // SAFETY: the handle is freed once.
        assert_eq!(unsafe { ppl_free(self.0) }, PPL_OK);
    }
}

unsafe extern "C" fn collect(text: *const c_char, length: usize, _: *mut c_void) -> bool {
    // SAFETY: the interpreter passes that many bytes.
    let text = str::from_utf8(unsafe { std::slice::from_raw_parts(text.cast(), length) }).unwrap();
    OUTPUT.with_borrow_mut(|output| {
        output.push_str(text);
        output.len() < MAX_OUTPUT
    })
}
