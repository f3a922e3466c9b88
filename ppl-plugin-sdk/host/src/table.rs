//! The functions of the host table. They check what a plugin passes, and leave decisions to [`Services`].

use super::library::Draft;
use super::{Answer, Borrowed, Failed, Services};
use abi_stable::prefix_type::WithMetadata;
use ppl_plugin_common::Location;
use ppl_plugin_common::abi::*;
use ppl_plugin_common::text::{NumberText, shown};
use std::time::Duration;

/// What a `*mut Call` really points to.
#[repr(C)]
pub(super) struct Running<'a> {
    call: Call,
    services: &'a mut dyn Services,
    /// Present while the plugin declares itself.
    draft: Option<&'a mut Draft>,
    /// Numbers that `to_text` formatted.
    texts: Vec<Box<str>>,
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
    unsafe fn text<'t>(&mut self, text: Str) -> Answer<&'t str> {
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
    unsafe fn value<'t>(&mut self, value: *const RawValue) -> Answer<Borrowed<'t>> {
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
    unsafe fn given<'t, T>(&mut self, pointer: *const T) -> Answer<&'t T> {
        // SAFETY: the caller vouches for the pointer.
        unsafe { pointer.as_ref() }.ok_or_else(|| self.services.fail("the library passed a null pointer"))
    }

    /// # Safety
    /// As for [`Running::value`].
    unsafe fn location(&mut self, location: *const RawLocation) -> Answer<Location> {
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

    fn declare(&mut self, add: impl FnOnce(&mut Draft) -> Result<(), String>) -> Answer {
        let added =
            self.draft.as_deref_mut().map_or(Err("declarations belong in the plugin's start".into()), add);
        added.map_err(|message| self.services.fail(&message))
    }
}

/// # Safety
/// `place` must be null or writable.
#[inline]
unsafe fn put<T>(place: *mut T, value: T) {
    if !place.is_null() {
        // SAFETY: the caller vouches for the place.
        unsafe { place.write(value) }
    }
}

/// # Safety
/// `items` must be null, or point to `count` items that live for `'a`.
unsafe fn slice<'a, T>(items: *const T, count: usize) -> &'a [T] {
    // SAFETY: the caller vouches for the items.
    if items.is_null() { &[] } else { unsafe { std::slice::from_raw_parts(items, count) } }
}

/// What a table function returns when its request failed.
trait Returned {
    type Success;

    fn from_answer(answer: Answer<Self::Success>) -> Self;
}

impl Returned for Status {
    type Success = ();

    #[inline]
    fn from_answer(answer: Answer) -> Self {
        match answer {
            Ok(()) => PPL_CALL_OK,
            Err(Failed::Error) => PPL_CALL_FAILED,
            Err(Failed::Stop) => PPL_CALL_STOPPED,
        }
    }
}

macro_rules! returned_with_fallback {
    ($($type:ty = $fallback:expr),*) => {$(
        impl Returned for $type {
            type Success = Self;

            #[inline]
            fn from_answer(answer: Answer<Self>) -> Self {
                answer.unwrap_or($fallback)
            }
        }
    )*};
}

returned_with_fallback!(() = (), bool = false, usize = 0, Str = Str::new(""));

macro_rules! host_table {
    ($running:ident; $(fn $name:ident($($parameter:ident: $type:ty),*) -> $result:ty $body:block)*) => {
        static TABLE: WithMetadata<HostTable> =
            WithMetadata::new(HostTable { size: size_of::<HostTable>(), $($name),* });

        $(
            #[allow(unused_unsafe, clippy::unused_unit)]
            unsafe extern "C" fn $name(call: *mut Call, $($parameter: $type),*) -> $result {
                // SAFETY: a plugin passes back the call that it was given, which is a `Running`.
                let Some($running) = (unsafe { call.cast::<Running>().as_mut() }) else {
                    return Returned::from_answer(Err(Failed::Error));
                };
                // SAFETY: by the ABI's rules, every pointer that the plugin passes is null or valid.
                let answer = std::panic::catch_unwind(std::panic::AssertUnwindSafe(|| unsafe { $body }));
                Returned::from_answer(answer.unwrap_or_else(|_| Err($running.services.fail("internal error in the host"))))
            }
        )*
    };
}

host_table! {
    running;

    fn declare_library(library: *const LibraryInfo) -> Status {
        // The version comes first in every ABI, and says whether the rest may be read.
        let version = *running.given(library.cast::<u32>())?;
        running.declare(|draft| draft.check_version(version))?;
        let library = *library;
        let (name, help) = (running.text(library.name)?, running.text(library.help)?);
        running.declare(|draft| draft.name_library(name, help, &library))
    }

    fn declare_function(function: *const FunctionInfo) -> Status {
        let info = running.given(function)?;
        let mut texts = [""; 5];
        for (text, raw) in texts.iter_mut().zip([info.name, info.parameters, info.help, info.example, info.example_output]) {
            *text = running.text(raw)?;
        }
        running.declare(|draft| draft.add_function(texts, info))
    }

    fn declare_language(extension: Str, function: Str) -> Status {
        let (extension, function) = (running.text(extension)?, running.text(function)?);
        running.declare(|draft| draft.add_language(extension, function))
    }

    fn to_text(value: *const RawValue) -> Str {
        let value = running.value(value)?;
        if value.kind() != PPL_KIND_NUMBER {
            return Ok(Str::new(value.text()));
        }
        running.texts.push(NumberText::new(value.raw().number).as_str().into());
        Ok(Str::new(running.texts.last().map_or("", |text| text)))
    }

    fn to_number(value: *const RawValue, number: *mut f64) -> Status {
        let value = running.value(value)?;
        let not_one = || running.services.fail(&format!("{} is not a number", shown(value.text())));
        put(number, value.number().ok_or_else(not_one)?);
        Ok(())
    }

    fn byte_offset(argument: usize, character: usize) -> usize {
        Ok(running.services.byte_offset(argument, character))
    }

    fn give(value: *const RawValue) -> Status {
        let value = running.value(value)?;
        running.services.give(value)
    }

    fn give_extended(argument: usize, suffix: Str) -> Status {
        let suffix = running.text(suffix)?;
        running.services.give_extended(argument, suffix)
    }

    fn fail(message: Str) -> Status {
        Err(running.services.fail(&String::from_utf8_lossy(message.as_bytes())))
    }

    fn error_message() -> Str {
        Ok(Str::new(running.services.error_message()))
    }

    fn error_help(help: Str) -> () {
        running.text(help).map(|help| running.services.error_help(help))
    }

    fn error_location(location: *const RawLocation) -> () {
        running.location(location).map(|location| running.services.error_location(location))
    }

    fn error_frame(function: Str, location: *const RawLocation) -> () {
        let function = running.text(function)?;
        running.location(location).map(|location| running.services.error_frame(function, location))
    }

    fn error_frames_left_out(count: usize) -> () {
        running.services.error_frames_left_out(count);
        Ok(())
    }

    fn too_deep() -> Status {
        Err(running.services.too_deep())
    }

    fn exit(code: i32) -> Status {
        Err(running.services.exit(code))
    }

    fn print(text: Str) -> Status {
        running.text(text).and_then(|text| running.services.print(text))
    }

    fn flush() -> Status {
        running.services.flush()
    }

    fn warn(message: Str) -> Status {
        running.text(message).and_then(|message| running.services.warn(message))
    }

    fn read_line(line: *mut RawValue) -> Status {
        running.services.read_line().map(|read| put(line, *read.raw()))
    }

    fn poll(steps: u64) -> Status {
        running.services.poll(steps)
    }

    fn sleep(milliseconds: f64) -> Status {
        running.services.sleep(Duration::try_from_secs_f64(milliseconds.max(0.0) / 1000.0).unwrap_or(Duration::MAX))
    }

    fn reserve(bytes: usize) -> Status {
        running.services.reserve(bytes)
    }

    fn account(bytes: isize) -> Status {
        running.services.account(bytes)
    }

    fn property(name: Str, value: *mut RawValue) -> Status {
        let name = running.text(name)?;
        running.services.property(name).map(|found| put(value, *found.raw()))
    }

    fn set_property(name: Str, value: Str) -> Status {
        let (name, value) = (running.text(name)?, running.text(value)?);
        running.services.set_property(name, value)
    }

    fn resolve_path(path: Str, resolved: *mut RawValue) -> Status {
        let path = running.text(path)?;
        running.services.resolve_path(path).map(|path| put(resolved, *path.raw()))
    }

    fn read_source(path: Str, text: *mut RawValue) -> Status {
        let path = running.text(path)?;
        running.services.read_source(path).map(|read| put(text, *read.raw()))
    }

    fn shell(command: Str, exit_code: *mut i32) -> Status {
        let command = running.text(command)?;
        running.services.shell(command).map(|code| put(exit_code, code))
    }

    fn find(name: *const RawValue, found: *mut RawValue) -> Status {
        let name = running.value(name)?;
        running.services.find(name).map(|entry| put(found, *entry.raw()))
    }

    fn set_variable(name: Str, value: *const RawValue, create: bool) -> Status {
        let (name, value) = (running.text(name)?, running.value(value)?);
        running.services.set_variable(name, value, create)
    }

    fn reset_array(name: *const RawValue, length: usize, array: *mut RawValue) -> Status {
        let name = running.value(name)?;
        running.services.reset_array(name, length).map(|handle| put(array, object(PPL_KIND_ARRAY, handle)))
    }

    fn array_length(array: u64, length: *mut usize) -> Status {
        running.services.array_length(array).map(|found| put(length, found))
    }

    fn array_resize(array: u64, length: usize) -> Status {
        running.services.array_resize(array, length)
    }

    fn array_get(array: u64, index: usize, key: *mut RawValue, value: *mut RawValue) -> Status {
        let [found_key, found_value] = running.services.array_get(array, index)?;
        put(key, *found_key.raw());
        put(value, *found_value.raw());
        Ok(())
    }

    fn array_set(array: u64, index: usize, key: *const RawValue, value: *const RawValue) -> Status {
        let key = if key.is_null() { None } else { Some(running.value(key)?) };
        let value = running.value(value)?;
        running.services.array_set(array, index, key, value)
    }

    fn array_copy(array: u64, count: usize, copy: *mut RawValue) -> Status {
        running.services.array_copy(array, count).map(|handle| put(copy, object(PPL_KIND_ARRAY, handle)))
    }

    fn array_swap(a: u64, b: u64) -> Status {
        running.services.array_swap(a, b)
    }

    fn create_storage(name: Str, sizes: *const usize, count: usize, storage: *mut RawValue) -> Status {
        let name = running.text(name)?;
        let handle = running.services.create_storage(name, slice(sizes, count))?;
        put(storage, object(PPL_KIND_STORAGE, handle));
        Ok(())
    }

    fn storage_shape(storage: u64, sizes: *mut usize, capacity: usize, count: *mut usize) -> Status {
        let shape = running.services.storage_shape(storage)?;
        if !sizes.is_null() {
            sizes.copy_from(shape.as_ptr(), shape.len().min(capacity));
        }
        put(count, shape.len());
        Ok(())
    }

    fn storage_row(storage: u64, indexes: *const usize, count: usize, row: *mut RawValue) -> Status {
        let handle = running.services.storage_row(storage, slice(indexes, count))?;
        put(row, object(PPL_KIND_ARRAY, handle));
        Ok(())
    }

    fn import(library: Str) -> Status {
        running.text(library).and_then(|library| running.services.import(library))
    }

    fn has_function(name: Str) -> bool {
        running.text(name).map(|name| running.services.has_function(name))
    }

    fn call(name: Str, arguments: *const RawValue, count: usize, result: *mut RawValue) -> Status {
        let name = running.text(name)?;
        let arguments: Answer<Vec<_>> = slice(arguments, count).iter().map(|value| running.value(value)).collect();
        running.services.call(name, &arguments?).map(|value| put(result, *value.raw()))
    }
}

fn object(kind: u32, handle: u64) -> RawValue {
    *Borrowed::object(kind, "", handle).raw()
}

pub(super) fn table_ref() -> HostTableRef {
    HostTableRef(TABLE.static_as_prefix())
}
