//! One run, and what is left after it.

use ppl::ffi::*;
use ppl_commands::interpreter::{Failure, Interpreter, Restrictions};
use serde_json::{Value, json};
use std::cell::RefCell;
use std::collections::VecDeque;
use std::ffi::{CStr, CString, c_char, c_void};

/// A phone gives a page little more.
const MEMORY: usize = 256 << 20;
const MOST_ENTRIES: usize = 2000;
const DEEPEST_ENTRY: usize = 20;
const LONGEST_VALUE: usize = 200;

#[link(wasm_import_module = "page")]
unsafe extern "C" {
    /// False if the page takes no more.
    fn show(text: *const c_char, length: usize, is_warning: bool) -> bool;
}

thread_local! {
    /// The first is the line that was read last.
    static INPUT: RefCell<VecDeque<CString>> = RefCell::default();
}

unsafe extern "C" fn write<const IS_WARNING: bool>(
    text: *const c_char,
    length: usize,
    _: *mut c_void,
) -> bool {
    // SAFETY: the interpreter passes that many bytes.
    unsafe { show(text, length, IS_WARNING) }
}

extern "C" fn read(_: ppl_input_t, _: *mut c_void) -> *const c_char {
    INPUT.with_borrow_mut(|lines| {
        lines.pop_front();
        lines.front().map_or(std::ptr::null(), |line| line.as_ptr())
    })
}

/// # Safety
/// The text must end in a zero byte.
unsafe fn copy(text: *const c_char, most: usize) -> String {
    // SAFETY: the caller vouches for the text.
    let text = unsafe { CStr::from_ptr(text) }.to_str().unwrap_or_default();
    if text.len() > most {
        format!("{}…", &text[..text.floor_char_boundary(most)])
    } else {
        text.to_owned()
    }
}

pub fn run(file: &str, text: &str, request: &Value) -> Value {
    let lines = [""].into_iter().chain(request["input"].as_str().unwrap_or_default().lines());
    INPUT.set(lines.map(|line| CString::new(line).unwrap_or_default()).collect());
    let arguments = request["arguments"].as_array().into_iter().flatten();
    let arguments: Vec<String> = arguments.filter_map(|it| Some(it.as_str()?.to_owned())).collect();
    let interpreter = match prepared() {
        Ok(interpreter) => interpreter,
        Err(failure) => return json!({ "error": { "report": failure.report }, "data": [] }),
    };
    let translation = file.ends_with(".scr").then(|| translation(&interpreter, text)).flatten();
    let mut answer = json!({ "translation": translation, "exitCode": 0 });
    match interpreter.run_file(file, &arguments) {
        Err(failure) if failure.status == PPL_EXIT => answer["exitCode"] = failure.exit_code.into(),
        Err(failure) if failure.status != PPL_OUTPUT_CLOSED => {
            answer["error"] = error(&interpreter, file, &failure)
        }
        _ => {}
    }
    answer["data"] = data(&interpreter);
    // The whole instance goes after a run, which is quicker than freeing its data.
    std::mem::forget(interpreter);
    answer
}

fn prepared() -> Result<Interpreter, Failure> {
    let interpreter = Interpreter::with_bundled_libraries()?;
    interpreter.set_streams(Some(write::<false>), Some(write::<true>), Some(read))?;
    // On a terminal the output is not buffered, so it shows also if the script never ends.
    interpreter.set_terminal(PPL_TERMINAL, (80, 24))?;
    interpreter.restrict(&Restrictions { max_memory: Some(MEMORY), ..Restrictions::default() })?;
    interpreter.start_in("/").map(|()| interpreter)
}

fn translation(interpreter: &Interpreter, text: &str) -> Option<String> {
    let (text, mut translation) = (CString::new(text).ok()?, ppl_number(0.0));
    // SAFETY: the handle is alive, and a value that the library has filled in has a text.
    unsafe {
        (ppl_translate(interpreter.handle(), text.as_ptr(), &raw mut translation) == PPL_OK)
            .then(|| copy(translation.text, 200_000))
    }
}

/// Its place is the innermost one in the script's own file.
fn error(interpreter: &Interpreter, file: &str, failure: &Failure) -> Value {
    // SAFETY: the handle is alive, and the error and its frames last until another call fails.
    unsafe {
        let error = ppl_last_error(interpreter.handle());
        let frames = (0..)
            .map_while(|index| ppl_error_frame(error, index).as_ref())
            .map(|it| (it.file, it.line, it.column));
        let mut places = [(ppl_error_file(error), ppl_error_line(error), ppl_error_column(error))]
            .into_iter()
            .chain(frames);
        let (_, line, column) = places.find(|&(own, ..)| copy(own, usize::MAX) == file).unwrap_or_default();
        json!({ "report": failure.report, "message": copy(ppl_error_message(error), 2000), "line": line, "column": column })
    }
}

/// Global, as a list of entries with their depths. An entry `…` stands for those that are left out.
fn data(interpreter: &Interpreter) -> Value {
    const MOST_CHILDREN: usize = 100;
    unsafe extern "C" fn visit(entry: *const ppl_entry_t, entries: *mut c_void) -> ppl_walk_t {
        // SAFETY: the library passes a whole entry, and `entries` is the vector below.
        let (entry, entries) = unsafe { (&*entry, &mut *entries.cast::<Vec<Value>>()) };
        let is_full = entries.len() >= MOST_ENTRIES;
        if is_full || (entry.depth > 0 && entry.index >= MOST_CHILDREN) {
            if is_full || entry.index == MOST_CHILDREN {
                entries.push(
                    json!({ "depth": if is_full { 0 } else { entry.depth }, "name": "…", "value": "" }),
                );
            }
            return if is_full { PPL_WALK_STOP } else { PPL_WALK_OVER };
        }
        // SAFETY: as above.
        let (name, value) =
            unsafe { (copy(entry.name, LONGEST_VALUE), copy(entry.value.text, LONGEST_VALUE)) };
        let name = if entry.kind == PPL_ENTRY_ELEMENT && name.is_empty() {
            format!("[{}]", entry.index)
        } else {
            name
        };
        entries.push(json!({ "depth": entry.depth, "name": name, "value": value }));
        if entry.depth < DEEPEST_ENTRY { PPL_WALK_INTO } else { PPL_WALK_OVER }
    }
    let mut entries: Vec<Value> = Vec::new();
    // SAFETY: the handle is alive, and the vector outlives the walk.
    unsafe { ppl_walk(interpreter.handle(), std::ptr::null(), Some(visit), (&raw mut entries).cast()) };
    entries.into()
}
