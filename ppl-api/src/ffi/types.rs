use std::ffi::{c_char, c_void};

/// How a call ended: `PPL_OK`, or else `ppl_last_error` says more. Later versions may add statuses.
pub type ppl_status_t = i32;
pub const PPL_OK: ppl_status_t = 0;
/// The script, or the request, failed as it ran.
pub const PPL_ERROR: ppl_status_t = 1;
/// The text is not well formed, and none of it ran.
pub const PPL_SYNTAX_ERROR: ppl_status_t = 2;
/// A syntax error that more text could mend. A prompt reads another line and tries again.
pub const PPL_INCOMPLETE: ppl_status_t = 3;
/// The script ran `exit`. See `ppl_exit_code`.
pub const PPL_EXIT: ppl_status_t = 4;
/// `ppl_interrupt` stopped the script.
pub const PPL_INTERRUPTED: ppl_status_t = 5;
/// The script reached the limit on steps, memory or depth.
pub const PPL_STEP_LIMIT: ppl_status_t = 6;
pub const PPL_MEMORY_LIMIT: ppl_status_t = 7;
pub const PPL_DEPTH_LIMIT: ppl_status_t = 8;
/// The output callback returned false.
pub const PPL_OUTPUT_CLOSED: ppl_status_t = 9;
/// Another thread is using the interpreter, or it is running and this call is not allowed from a callback.
pub const PPL_BUSY: ppl_status_t = 10;
/// A null pointer, text that is not UTF-8, or another argument that can never be right.
pub const PPL_MISUSE: ppl_status_t = 11;
/// A bug in the library, which was contained. Please report it.
pub const PPL_INTERNAL_ERROR: ppl_status_t = 12;
/// The run took longer than `ppl_set_max_time` allows.
pub const PPL_TIME_LIMIT: ppl_status_t = 13;

/// One of the two notations.
pub type ppl_code_t = i32;
/// Prefix: `set(n)(+(n)(1));`
pub const PPL_CODE_PPL: ppl_code_t = 0;
/// Infix: `n = n + 1;`
pub const PPL_CODE_SCR: ppl_code_t = 1;

/// What a `ppl_value_t` holds.
pub type ppl_kind_t = i32;
/// No value. Where one is needed it is the empty text.
pub const PPL_NONE: ppl_kind_t = 0;
pub const PPL_NUMBER: ppl_kind_t = 1;
pub const PPL_TEXT: ppl_kind_t = 2;
/// Only as an argument of `ppl_call`: the script's own data of that name.
pub const PPL_REFERENCE: ppl_kind_t = 3;
/// A text with the quote mark, which JSON writes as a string even if it spells a number. Only the functions for
/// handles give this kind, and those from `PPL_ARRAY` on.
pub const PPL_STRING: ppl_kind_t = 4;
/// Only on the way in: what a handle stands for.
pub const PPL_HANDLE: ppl_kind_t = 5;
/// Only on the way out. The `text` is a label, such as `Array 3` or `List`, or a function's name.
pub const PPL_ARRAY: ppl_kind_t = 6;
pub const PPL_STORAGE: ppl_kind_t = 7;
pub const PPL_NODE: ppl_kind_t = 8;
pub const PPL_FUNCTION: ppl_kind_t = 9;

/// Stands for an array, storage, node or function, and keeps it alive until `ppl_release`. It is never 0. One
/// that is stale, another interpreter's or of the wrong kind gives an error.
pub type ppl_handle_t = u64;

/// A value. Make one with `ppl_number`, `ppl_text` or their kin; the library copies what it needs.
///
/// Every PPL value reads as text, so a value that the library fills in always has `text`, with a zero byte
/// after it. `number` is what that text spells, or NaN. `kind` is `PPL_NUMBER` only if PPL prints the number
/// just so: `007` and `1.50` are `PPL_TEXT`, and so stay as they are when you pass the value back in.
/// Booleans are the texts `true` and `false`.
#[repr(C)]
#[derive(Clone, Copy)]
pub struct ppl_value_t {
    pub kind: ppl_kind_t,
    pub number: f64,
    pub text: *const c_char,
    /// In bytes. The text may hold zero bytes.
    pub length: usize,
}

/// Frees a callback's user data. It may be null. It runs exactly once: when the callback is replaced, when
/// the interpreter is freed, or at once if the call that passed it fails.
pub type ppl_finalizer_fn = Option<unsafe extern "C" fn(user: *mut c_void)>;

/// A number as a value.
#[unsafe(no_mangle)]
pub extern "C" fn ppl_number(number: f64) -> ppl_value_t {
    ppl_value_t { kind: PPL_NUMBER, number, text: std::ptr::null(), length: 0 }
}

/// Writes a number as PPL prints it, with a zero byte after it, and gives its length. 32 bytes of `room` are always
/// enough; if there is too little, nothing is written.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ppl_print_number(number: f64, text: *mut c_char, room: usize) -> usize {
    let digits = ppl_plugin_common::text::NumberText::new(number);
    if !text.is_null() && digits.len() < room {
        text.copy_from_nonoverlapping(digits.as_ptr().cast(), digits.len());
        text.add(digits.len()).write(0);
    }
    digits.len()
}

/// A text as a value. It only points at `text`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ppl_text(text: *const c_char) -> ppl_value_t {
    let length = if text.is_null() { 0 } else { std::ffi::CStr::from_ptr(text).count_bytes() };
    ppl_value_t { kind: PPL_TEXT, number: f64::NAN, text, length }
}

/// An argument for `ppl_call` that passes a variable, array, storage or node of the script itself.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ppl_reference(name: *const c_char) -> ppl_value_t {
    ppl_value_t { kind: PPL_REFERENCE, ..ppl_text(name) }
}

/// A text with the quote mark, as a script's `"007"` has it.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ppl_string(text: *const c_char) -> ppl_value_t {
    ppl_value_t { kind: PPL_STRING, ..ppl_text(text) }
}

/// A handle as a value: for a call, `ppl_return`, `ppl_set`, `ppl_set_arg`, `ppl_set_child` and `ppl_to_json`. The
/// handle stays yours. A call gets the very data, and a function as a delegate. Where data is stored, it moves
/// there if it lives nowhere yet, and is copied otherwise.
#[unsafe(no_mangle)]
pub extern "C" fn ppl_handle(handle: ppl_handle_t) -> ppl_value_t {
    ppl_value_t { kind: PPL_HANDLE, ..ppl_number(f64::from_bits(handle)) }
}
