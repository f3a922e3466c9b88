//! The part of the C API that the commands use, in safe terms.

use crate::alarm::Alarm;
use crate::{bundled, interrupt};
use ppl::ffi::*;
use ppl_tools::Item;
use std::cell::Cell;
use std::ffi::{CStr, CString, c_char, c_void};

/// Calls a function of the C API on an interpreter, and checks its status.
macro_rules! api {
    ($interpreter:expr, $function:ident($($argument:expr),*)) => {
        // SAFETY: the handle lives as long as the `Interpreter`, and each pointer outlives this statement.
        $interpreter.check(unsafe { $function($interpreter.handle, $($argument),*) })
    };
}

pub struct Interpreter {
    handle: *mut ppl_t,
    pub colors_errors: bool,
    max_time: Cell<f64>,
}

/// A call that did not give `PPL_OK`.
#[derive(Debug)]
pub struct Failure {
    pub status: ppl_status_t,
    pub exit_code: i32,
    /// The error, ready for standard error.
    pub report: String,
}

impl Failure {
    pub fn new(message: &str) -> Self {
        Self { status: PPL_ERROR, exit_code: 0, report: format!("error: {message}\n") }
    }
}

/// `None` leaves the default.
#[derive(Default)]
pub struct Restrictions {
    pub sandbox: bool,
    pub strict: bool,
    pub jit: Option<bool>,
    pub max_steps: Option<u64>,
    pub max_memory: Option<usize>,
    pub max_depth: Option<usize>,
    pub max_time: Option<f64>,
}

fn c_text(text: &str) -> Result<CString, Failure> {
    CString::new(text).map_err(|_| Failure::new("the text holds a zero byte"))
}

/// # Safety
/// The pointer must be to a text that ends in a zero byte.
unsafe fn copy(text: *const c_char) -> String {
    // SAFETY: the caller vouches for the text.
    unsafe { CStr::from_ptr(text) }.to_string_lossy().into_owned()
}

fn with_c_texts<T>(
    texts: &[String],
    work: impl FnOnce(&[*const c_char]) -> Result<T, Failure>,
) -> Result<T, Failure> {
    let owned = texts.iter().map(|text| c_text(text)).collect::<Result<Vec<_>, _>>()?;
    work(&owned.iter().map(|text| text.as_ptr()).collect::<Vec<_>>())
}

impl Interpreter {
    pub fn with_bundled_libraries() -> Result<Self, Failure> {
        let interpreter = Self { handle: ppl_new(), colors_errors: false, max_time: Cell::default() };
        for &(name, plugin) in bundled::PLUGINS {
            api!(interpreter, ppl_link_plugin(name.as_ptr(), std::ptr::from_ref(plugin).cast()))?;
        }
        Ok(interpreter)
    }

    pub fn handle(&self) -> *mut ppl_t {
        self.handle
    }

    /// The interpreter that is calling back, from the user data that [`Interpreter::set_streams`] gave.
    ///
    /// # Safety
    /// The result must not outlive the callback.
    pub(crate) unsafe fn calling(user: *mut c_void) -> std::mem::ManuallyDrop<Self> {
        std::mem::ManuallyDrop::new(Self {
            handle: user.cast(),
            colors_errors: false,
            max_time: Cell::default(),
        })
    }

    pub(crate) fn stop_on_ctrl_c(&self) {
        // SAFETY: `drop` tells the handler to forget the handle.
        unsafe { interrupt::aim_at(self.handle) };
    }

    fn check(&self, status: ppl_status_t) -> Result<(), Failure> {
        if status == PPL_OK {
            return Ok(());
        }
        // SAFETY: the handle is alive, and the report is copied before another call can replace it.
        let (exit_code, report) = unsafe {
            (
                ppl_exit_code(self.handle),
                copy(ppl_error_report(ppl_last_error(self.handle), self.colors_errors)),
            )
        };
        Err(Failure { status, exit_code, report })
    }

    pub fn set_streams(
        &self,
        output: ppl_write_fn,
        warnings: ppl_write_fn,
        input: ppl_read_fn,
    ) -> Result<(), Failure> {
        let user = self.handle.cast();
        api!(self, ppl_set_output(output, user, None))?;
        api!(self, ppl_set_warnings(warnings, user, None))?;
        api!(self, ppl_set_input(input, user, None))
    }

    pub fn set_terminal(&self, flags: u32, (columns, rows): (u32, u32)) -> Result<(), Failure> {
        api!(self, ppl_set_terminal(flags, columns, rows))
    }

    pub fn set_code(&self, code: ppl_code_t) -> Result<(), Failure> {
        api!(self, ppl_set_code(code))
    }

    pub fn set_encoding(&self, name: &str) -> Result<(), Failure> {
        api!(self, ppl_set_encoding(c_text(name)?.as_ptr()))
    }

    pub fn code(&self) -> Result<ppl_code_t, Failure> {
        let mut code = PPL_CODE_PPL;
        api!(self, ppl_get_code(&raw mut code)).map(|()| code)
    }

    pub fn restrict(&self, restrictions: &Restrictions) -> Result<(), Failure> {
        api!(self, ppl_set_sandbox(restrictions.sandbox))?;
        if restrictions.strict {
            api!(self, ppl_set_strict(true))?;
        }
        restrictions.jit.map_or(Ok(()), |on| api!(self, ppl_set_jit(on)))?;
        self.max_time.set(restrictions.max_time.unwrap_or(0.0));
        api!(self, ppl_set_max_time(self.max_time.get()))?;
        restrictions.max_steps.map_or(Ok(()), |steps| api!(self, ppl_set_max_steps(steps)))?;
        restrictions.max_memory.map_or(Ok(()), |bytes| api!(self, ppl_set_max_memory(bytes)))?;
        restrictions.max_depth.map_or(Ok(()), |calls| api!(self, ppl_set_max_depth(calls)))
    }

    pub fn report_compiling(&self) -> Result<(), Failure> {
        api!(self, ppl_set_jit_report(true))
    }

    /// Sets the home folder, and reads its configuration.
    pub fn start_in(&self, home: &str) -> Result<(), Failure> {
        api!(self, ppl_set_home(c_text(home)?.as_ptr()))?;
        api!(self, ppl_init_root())
    }

    pub fn run_file(&self, file: &str, arguments: &[String]) -> Result<(), Failure> {
        let _alarm = Alarm::after(self.max_time.get());
        with_c_texts(arguments, |texts| {
            api!(self, ppl_run_file(c_text(file)?.as_ptr(), texts.as_ptr(), texts.len()))
        })
    }

    pub fn check_file(&self, file: &str, arguments: &[String]) -> Result<(), Failure> {
        let mut program = std::ptr::null_mut();
        with_c_texts(arguments, |texts| {
            api!(self, ppl_parse_file(c_text(file)?.as_ptr(), texts.as_ptr(), texts.len(), &raw mut program))
        })?;
        // SAFETY: the program was just made, and is freed once.
        unsafe { ppl_program_free(program) };
        Ok(())
    }

    pub fn eval(&self, text: &str) -> Result<(), Failure> {
        let _alarm = Alarm::after(self.max_time.get());
        api!(self, ppl_eval(c_text(text)?.as_ptr()))
    }

    pub fn interact(&self, text: &str, name: &CStr, line: u32) -> Result<(), Failure> {
        let _alarm = Alarm::after(self.max_time.get());
        api!(self, ppl_interact(c_text(text)?.as_ptr(), name.as_ptr(), line))
    }

    /// Loads a library, also in the sandbox.
    pub fn import(&self, written: &str) -> Result<(), Failure> {
        api!(self, ppl_import(c_text(written)?.as_ptr()))
    }

    pub fn call(&self, function: &CStr, arguments: &[String]) -> Result<(), Failure> {
        with_c_texts(arguments, |texts| {
            // SAFETY: each text ends in a zero byte, and outlives the call.
            let values: Vec<ppl_value_t> = texts.iter().map(|&text| unsafe { ppl_text(text) }).collect();
            api!(self, ppl_call(function.as_ptr(), values.as_ptr(), values.len()))
        })
    }

    /// The text of a variable, or the empty text.
    pub fn variable(&self, name: &CStr) -> String {
        self.text_from(|value| api!(self, ppl_get(name.as_ptr(), value)))
    }

    pub fn property(&self, name: &CStr) -> String {
        self.text_from(|value| api!(self, ppl_get_property(name.as_ptr(), value)))
    }

    fn text_from(&self, get: impl FnOnce(*mut ppl_value_t) -> Result<(), Failure>) -> String {
        let mut value = ppl_number(0.0);
        // SAFETY: a value that the library has filled in has a text.
        get(&raw mut value).map(|()| unsafe { copy(value.text) }).unwrap_or_default()
    }

    pub fn list(&self, what: ppl_list_t, scope: Option<&str>) -> Result<Vec<Item>, Failure> {
        unsafe extern "C" fn collect(item: *const ppl_item_t, items: *mut c_void) {
            // SAFETY: the library passes a whole item, and `items` is the vector below.
            unsafe {
                let it = &*item;
                let [name, aliases, group, usage, help, example, example_output] =
                    [it.name, it.aliases, it.group, it.usage, it.help, it.example, it.example_output]
                        .map(|text| copy(text));
                (*items.cast::<Vec<Item>>()).push(Item {
                    least: it.least,
                    most: it.most,
                    name,
                    aliases,
                    group,
                    usage,
                    help,
                    example,
                    example_output,
                });
            }
        }
        let (scope, mut items) = (scope.map(c_text).transpose()?, Vec::new());
        let scope = scope.as_deref().map_or(std::ptr::null(), CStr::as_ptr);
        api!(self, ppl_list(what, scope, Some(collect), (&raw mut items).cast())).map(|()| items)
    }

    /// The names of a node's children, or of the globals.
    pub fn children(&self, node: Option<&str>) -> Result<Vec<String>, Failure> {
        unsafe extern "C" fn collect(entry: *const ppl_entry_t, names: *mut c_void) -> ppl_walk_t {
            // SAFETY: the library passes a whole entry, and `names` is the vector below.
            let (entry, names) = unsafe { (&*entry, &mut *names.cast::<Vec<String>>()) };
            if entry.kind == PPL_ENTRY_ELEMENT {
                return PPL_WALK_STOP;
            }
            // SAFETY: as above.
            names.push(unsafe { copy(entry.name) });
            PPL_WALK_OVER
        }
        let (node, mut names) = (node.map(c_text).transpose()?, Vec::new());
        let node = node.as_deref().map_or(std::ptr::null(), CStr::as_ptr);
        api!(self, ppl_walk(node, Some(collect), (&raw mut names).cast())).map(|()| names)
    }
}

impl Drop for Interpreter {
    fn drop(&mut self) {
        interrupt::forget(self.handle);
        // SAFETY: the handle is freed once, and no signal handler has it any more.
        unsafe { ppl_free(self.handle) };
    }
}
