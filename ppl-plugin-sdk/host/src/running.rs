//! One running call into a plugin, and the checks on what the plugin passes back.

use super::library::Draft;
use super::table::TABLE;
use super::{Answer, Borrowed, Services};
use ppl_plugin_common::Location;
use ppl_plugin_common::abi::*;

/// What a `*mut Call` really points to.
#[repr(C)]
pub(super) struct Running<'a> {
    call: Call,
    pub services: &'a mut dyn Services,
    /// Present while the plugin declares itself.
    draft: Option<&'a mut Draft>,
    /// Numbers that `to_text` formatted.
    pub texts: Vec<Box<str>>,
}

impl<'a> Running<'a> {
    #[inline]
    pub fn new(services: &'a mut dyn Services, draft: Option<&'a mut Draft>) -> Self {
        Self { call: Call { host: &TABLE.value.0 }, services, draft, texts: Vec::new() }
    }

    #[inline]
    pub fn as_call(&mut self) -> *mut Call {
        (&raw mut *self).cast()
    }

    /// # Safety
    /// The text must be readable for `'t`.
    #[inline]
    pub unsafe fn text<'t>(&mut self, text: Str) -> Answer<&'t str> {
        // SAFETY: the caller vouches for the bytes.
        let bytes = unsafe { text.as_bytes() };
        if bytes.len() <= 64 && bytes.is_ascii() {
            // SAFETY: ASCII is UTF-8. For a short text this test is several times quicker than the full one.
            return Ok(unsafe { std::str::from_utf8_unchecked(bytes) });
        }
        std::str::from_utf8(bytes).map_err(|_| self.services.fail("a text is not UTF-8"))
    }

    /// # Safety
    /// The pointer must be null or readable, with its text, for `'t`.
    #[inline(always)]
    pub unsafe fn value<'t>(&mut self, value: *const RawValue) -> Answer<Borrowed<'t>> {
        // SAFETY: the caller vouches for the pointer and the text, whose encoding is checked here.
        unsafe {
            let value = self.given(value)?;
            Ok(match value.kind {
                PPL_KIND_NONE => Borrowed::NONE,
                PPL_KIND_NUMBER => {
                    Borrowed::from_number(value.number).with_quotes(value.flags & PPL_FLAG_QUOTED != 0)
                }
                PPL_KIND_BOOL => Borrowed::from_bool(value.number != 0.0),
                _ => self.text(value.text).map(|_| Borrowed::trust(*value))?,
            })
        }
    }

    /// # Safety
    /// The pointer must be null or readable for `'t`.
    #[inline]
    pub unsafe fn given<'t, T>(&mut self, pointer: *const T) -> Answer<&'t T> {
        // SAFETY: the caller vouches for the pointer.
        unsafe { pointer.as_ref() }.ok_or_else(|| self.services.fail("the library passed a null pointer"))
    }

    /// # Safety
    /// As for [`Running::value`].
    pub unsafe fn location(&mut self, location: *const RawLocation) -> Answer<Location> {
        // SAFETY: the caller vouches for the pointer and its texts.
        unsafe {
            let raw = self.given(location)?;
            Ok(Location::new(
                self.text(raw.file)?,
                raw.line,
                raw.column,
                raw.width,
                self.text(raw.line_text)?,
            ))
        }
    }

    /// # Safety
    /// As for [`Running::value`], for each of the `count`.
    pub unsafe fn values<'t>(&mut self, values: *const RawValue, count: usize) -> Answer<Vec<Borrowed<'t>>> {
        // SAFETY: the caller vouches for the values.
        unsafe { slice(values, count).iter().map(|value| self.value(value)).collect() }
    }

    /// The same without a copy, for numbers, booleans and texts alone.
    ///
    /// # Safety
    /// As for [`Running::values`].
    pub unsafe fn single_values<'t>(
        &mut self,
        values: *const RawValue,
        count: usize,
    ) -> Answer<&'t [Borrowed<'t>]> {
        // SAFETY: the caller vouches for the values. `Borrowed` is a transparent `RawValue` whose text is UTF-8.
        unsafe {
            for value in self.items(values, count)? {
                if !matches!(value.kind, PPL_KIND_NUMBER | PPL_KIND_TEXT | PPL_KIND_BOOL) {
                    return Err(self.services.fail("an array holds only single values"));
                }
                if value.kind == PPL_KIND_TEXT {
                    self.text(value.text)?;
                }
            }
            self.items(values.cast(), count)
        }
    }

    /// Like [`slice`], but it is an error if the items cannot be there.
    ///
    /// # Safety
    /// As for [`slice`].
    pub unsafe fn items<'t, T>(&mut self, items: *const T, count: usize) -> Answer<&'t [T]> {
        if count > 0 && (items.is_null() || count > isize::MAX as usize / size_of::<T>()) {
            return Err(self.services.fail("the library passed a null pointer or an impossible count"));
        }
        // SAFETY: the caller vouches for the items.
        Ok(unsafe { slice(items, count) })
    }

    /// # Safety
    /// The function's texts must be readable.
    pub unsafe fn declare_function(&mut self, info: &FunctionInfo) -> Answer {
        let mut texts = [""; 5];
        let raw = [info.name, info.parameters, info.help, info.example, info.example_output];
        for (text, raw) in texts.iter_mut().zip(raw) {
            // SAFETY: the caller vouches for the text.
            *text = unsafe { self.text(raw) }?;
        }
        self.declare(|draft| draft.add_function(texts, info))
    }

    pub fn declare(&mut self, add: impl FnOnce(&mut Draft) -> Result<(), String>) -> Answer {
        let added =
            self.draft.as_deref_mut().map_or(Err("declarations belong in the plugin's start".into()), add);
        added.map_err(|message| self.services.fail(&message))
    }
}

/// # Safety
/// `place` must be null or writable.
#[inline]
pub unsafe fn answer<T>(place: *mut T, value: T) {
    if !place.is_null() {
        // SAFETY: the caller vouches for the place.
        unsafe { place.write(value) }
    }
}

/// # Safety
/// `items` must be null, or point to `count` items that live for `'a`.
pub unsafe fn slice<'a, T>(items: *const T, count: usize) -> &'a [T] {
    // SAFETY: the caller vouches for the items.
    if items.is_null() { &[] } else { unsafe { std::slice::from_raw_parts(items, count) } }
}
