//! An interpreter for scr, in a folder of its own.

use ppl::ffi::*;
use ppl_commands::interpreter::Interpreter;
use ppl_tests::Scratch;
use std::cell::RefCell;
use std::ffi::{CStr, CString, c_char, c_void};

thread_local! {
    static OUTPUT: RefCell<String> = RefCell::default();
}

pub struct Host {
    interpreter: Interpreter,
    pub folder: Scratch,
}

impl Host {
    pub fn new() -> Self {
        let (interpreter, folder) = (Interpreter::with_bundled_libraries().unwrap(), Scratch::default());
        interpreter.set_streams(Some(collect), None, None).unwrap();
        interpreter.set_code(PPL_CODE_SCR).unwrap();
        let path = CString::new(folder.path().to_str().unwrap()).unwrap();
        // SAFETY: the handle and the path are alive.
        assert_eq!(unsafe { ppl_set_current_dir(interpreter.handle(), path.as_ptr()) }, PPL_OK);
        Self { interpreter, folder }
    }

    /// What the text prints, and then the first line of its error if it fails.
    pub fn attempt(&self, text: &str) -> (String, Option<String>) {
        let failure = self.interpreter.eval(text).err();
        (OUTPUT.take(), failure.map(|failure| failure.report.lines().next().unwrap().to_owned()))
    }

    /// What the text prints.
    #[track_caller]
    pub fn run(&self, text: &str) -> String {
        self.interpreter.eval(text).unwrap_or_else(|failure| panic!("{}", failure.report));
        OUTPUT.take()
    }

    pub fn set(&self, name: &CStr, text: &str) {
        let value =
            ppl_value_t { kind: PPL_TEXT, number: 0.0, text: text.as_ptr().cast(), length: text.len() };
        // SAFETY: the handle and both texts are alive.
        assert_eq!(unsafe { ppl_set(self.interpreter.handle(), name.as_ptr(), value) }, PPL_OK);
    }

    pub fn translate(&self, text: &str) -> String {
        let (text, mut translation) = (CString::new(text).unwrap(), ppl_number(0.0));
        // SAFETY: the handle and the text are alive, and the translation is copied at once.
        unsafe {
            assert_eq!(ppl_translate(self.interpreter.handle(), text.as_ptr(), &raw mut translation), PPL_OK);
            CStr::from_ptr(translation.text).to_str().unwrap().to_owned()
        }
    }
}

unsafe extern "C" fn collect(text: *const c_char, length: usize, _: *mut c_void) -> bool {
    // SAFETY: the interpreter passes that many bytes.
    let bytes = unsafe { std::slice::from_raw_parts(text.cast(), length) };
    OUTPUT.with_borrow_mut(|output| output.push_str(&String::from_utf8_lossy(bytes)));
    true
}
