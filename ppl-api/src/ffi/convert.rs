//! Between C's pointers and Rust's values.

use super::types::*;
use crate::data::Value;
use crate::execute::Vm;
use crate::source::{Error, ErrorKind, Result};
use ppl_plugin_common::text::exact_number;
use std::ffi::{CStr, c_char, c_void};
use std::sync::Arc;

#[cold]
pub fn misuse(message: impl Into<String>) -> Error {
    Error::of_kind(ErrorKind::Misuse, message)
}

#[cold]
fn null(what: &str) -> Error {
    misuse(format!("`{what}` is a null pointer"))
}

#[inline]
fn utf8<'a>(bytes: &'a [u8], what: &str) -> Result<&'a str> {
    if bytes.len() <= 32 && bytes.iter().fold(0, |all, byte| all | byte).is_ascii() {
        // SAFETY: ASCII is UTF-8. For a short text this test is several times quicker than the full one.
        return Ok(unsafe { std::str::from_utf8_unchecked(bytes) });
    }
    std::str::from_utf8(bytes)
        .map_err(|error| misuse(format!("`{what}` is not UTF-8, from byte {}", error.valid_up_to())))
}

/// `what` is the parameter's name.
#[inline]
pub unsafe fn text<'a>(pointer: *const c_char, what: &str) -> Result<&'a str> {
    if pointer.is_null() { Err(null(what)) } else { utf8(CStr::from_ptr(pointer).to_bytes(), what) }
}

pub unsafe fn optional_text<'a>(pointer: *const c_char, what: &str) -> Result<Option<&'a str>> {
    (!pointer.is_null()).then(|| text(pointer, what)).transpose()
}

#[inline]
pub unsafe fn slice<'a, T>(pointer: *const T, count: usize, what: &str) -> Result<&'a [T]> {
    match count {
        0 => Ok(&[]),
        _ if pointer.is_null() => Err(null(what)),
        _ if count > isize::MAX as usize / size_of::<T>() => {
            Err(misuse(format!("`{what}` cannot have {count} items")))
        }
        _ => Ok(std::slice::from_raw_parts(pointer, count)),
    }
}

pub unsafe fn texts(pointers: *const *const c_char, count: usize) -> Result<Vec<String>> {
    slice(pointers, count, "arguments")?
        .iter()
        .map(|&one| text(one, "arguments").map(str::to_owned))
        .collect()
}

/// Fills an out parameter.
#[inline]
pub unsafe fn put<T>(place: *mut T, what: &str, value: impl FnOnce() -> Result<T>) -> Result<()> {
    if place.is_null() { Err(null(what)) } else { value().map(|value| place.write(value)) }
}

/// The text of a value that the host made.
pub unsafe fn value_text<'a>(value: &ppl_value_t) -> Result<&'a str> {
    if value.text.is_null() {
        Err(null("text"))
    } else {
        utf8(slice(value.text.cast(), value.length, "text")?, "text")
    }
}

/// A scalar, or nothing.
#[inline]
pub unsafe fn value(value: &ppl_value_t) -> Result<Value> {
    match value.kind {
        PPL_NUMBER => Ok(Value::number(value.number)),
        PPL_TEXT | PPL_STRING => Ok(Value::checked_text(value_text(value)?, value.kind == PPL_STRING)?),
        PPL_NONE => Ok(Value::NOTHING),
        other => Err(misuse(format!("a value of kind {other} cannot be used here"))),
    }
}

#[inline]
pub unsafe fn scalar(given: &ppl_value_t) -> Result<Value> {
    value(given).map(|value| if value.is_nothing() { Value::EMPTY } else { value })
}

pub fn handle_in(value: &ppl_value_t) -> Option<ppl_handle_t> {
    (value.kind == PPL_HANDLE).then(|| value.number.to_bits())
}

/// A scalar, or data in a form that can be given a place, perhaps inside `into`.
#[inline]
pub unsafe fn placeable(vm: &mut Vm, given: &ppl_value_t, into: Option<&Value>) -> Result<Value> {
    handle_in(given).map_or_else(|| scalar(given), |handle| vm.handles_mut().take_for_placing(handle, into))
}

/// A text with a zero byte after it. Unlike a `CString` it may hold others, and it never moves.
#[derive(Clone)]
pub struct Terminated(Arc<[u8]>);

impl Terminated {
    pub fn new(text: &str) -> Self {
        let mut bytes = Arc::new_uninit_slice(text.len() + 1);
        let start = Arc::get_mut(&mut bytes).map_or(std::ptr::null_mut(), |it| it.as_mut_ptr().cast::<u8>());
        // SAFETY: a new `Arc` has one owner, so `start` points to its bytes, and all of them are written.
        unsafe {
            start.copy_from_nonoverlapping(text.as_ptr(), text.len());
            start.add(text.len()).write(0);
            Self(bytes.assume_init())
        }
    }

    pub fn pointer(&self) -> *const c_char {
        self.0.as_ptr().cast()
    }

    /// A value for the host, and the text that it points to.
    pub fn of_value(value: &Value) -> (ppl_value_t, Self) {
        let (spelling, number) = (value.as_text(), value.as_number());
        let kind = if value.is_number() || exact_number(&spelling).is_some() {
            PPL_NUMBER
        } else if value.is_nothing() {
            PPL_NONE
        } else {
            PPL_TEXT
        };
        let text = Self::new(&spelling);
        (
            ppl_value_t {
                kind,
                number: number.unwrap_or(f64::NAN),
                text: text.pointer(),
                length: text.0.len() - 1,
            },
            text,
        )
    }
}

/// A callback's user data, which is finalized when this is dropped.
pub struct UserData {
    pointer: *mut c_void,
    finalizer: ppl_finalizer_fn,
}

impl UserData {
    /// # Safety
    /// The finalizer must be one that can be called with the pointer.
    pub unsafe fn new(pointer: *mut c_void, finalizer: ppl_finalizer_fn) -> Self {
        Self { pointer, finalizer }
    }

    #[inline]
    pub fn pointer(&self) -> *mut c_void {
        self.pointer
    }
}

impl Drop for UserData {
    fn drop(&mut self) {
        if let Some(finalizer) = self.finalizer {
            // SAFETY: the host gave the two together.
            unsafe { finalizer(self.pointer) }
        }
    }
}
