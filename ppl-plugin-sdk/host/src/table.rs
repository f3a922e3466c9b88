//! The functions of the host table. They check what a plugin passes, and leave decisions to [`Services`](super::Services).

use super::running::{Running, answer, slice};
use super::{Answer, Borrowed, Failed};
use abi_stable::prefix_type::WithMetadata;
use ppl_plugin_common::abi::*;
use ppl_plugin_common::text::{NumberText, shown};
use std::mem::MaybeUninit;
use std::time::Duration;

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
    ($running:ident; $(fn $name:ident $parameters:tt -> $result:ty $body:block)* since 1.1: $(fn $later:ident $later_parameters:tt -> $later_result:ty $later_body:block)*) => {
        pub(super) static TABLE: WithMetadata<HostTable> = WithMetadata::new(HostTable {
            size: size_of::<HostTable>(),
            $($name,)*
            since_1_1: Since1_1 { $($later),* },
        });
        entries!($running; $(fn $name $parameters -> $result $body)* $(fn $later $later_parameters -> $later_result $later_body)*);
    };
}

macro_rules! entries {
    ($running:ident; $(fn $name:ident($($parameter:ident: $type:ty),*) -> $result:ty $body:block)*) => {
        $(
            #[allow(unused_unsafe, clippy::unused_unit)]
            unsafe extern "C" fn $name(call: *mut Call, $($parameter: $type),*) -> $result {
                // SAFETY: a plugin passes back the call that it was given, which is a `Running`.
                let Some($running) = (unsafe { call.cast::<Running>().as_mut() }) else {
                    return Returned::from_answer(Err(Failed::Error));
                };
                // SAFETY: by the ABI's rules, every pointer that the plugin passes is null or valid.
                let outcome = std::panic::catch_unwind(std::panic::AssertUnwindSafe(|| unsafe { $body }));
                Returned::from_answer(outcome.unwrap_or_else(|_| Err($running.services.fail("internal error in the host"))))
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
        running.declare_function(info)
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
        answer(number, value.number().ok_or_else(not_one)?);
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
        running.services.read_line().map(|read| answer(line, *read.raw()))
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
        running.services.property(name).map(|found| answer(value, *found.raw()))
    }

    fn set_property(name: Str, value: Str) -> Status {
        let (name, value) = (running.text(name)?, running.text(value)?);
        running.services.set_property(name, value)
    }

    fn resolve_path(path: Str, resolved: *mut RawValue) -> Status {
        let path = running.text(path)?;
        running.services.resolve_path(path).map(|path| answer(resolved, *path.raw()))
    }

    fn read_source(path: Str, text: *mut RawValue) -> Status {
        let path = running.text(path)?;
        running.services.read_source(path).map(|read| answer(text, *read.raw()))
    }

    fn shell(command: Str, exit_code: *mut i32) -> Status {
        let command = running.text(command)?;
        running.services.shell(command).map(|code| answer(exit_code, code))
    }

    fn find(name: *const RawValue, found: *mut RawValue) -> Status {
        let name = running.value(name)?;
        running.services.find(name).map(|entry| answer(found, *entry.raw()))
    }

    fn set_variable(name: Str, value: *const RawValue, create: bool) -> Status {
        let (name, value) = (running.text(name)?, running.value(value)?);
        running.services.set_variable(name, value, create)
    }

    fn reset_array(name: *const RawValue, length: usize, array: *mut RawValue) -> Status {
        let name = running.value(name)?;
        running.services.reset_array(name, length).map(|handle| answer(array, object(PPL_KIND_ARRAY, handle)))
    }

    fn array_length(array: u64, length: *mut usize) -> Status {
        running.services.array_length(array).map(|found| answer(length, found))
    }

    fn array_resize(array: u64, length: usize) -> Status {
        running.services.array_resize(array, length)
    }

    fn array_get(array: u64, index: usize, key: *mut RawValue, value: *mut RawValue) -> Status {
        let [found_key, found_value] = running.services.array_get(array, index)?;
        answer(key, *found_key.raw());
        answer(value, *found_value.raw());
        Ok(())
    }

    fn array_set(array: u64, index: usize, key: *const RawValue, value: *const RawValue) -> Status {
        let key = if key.is_null() { None } else { Some(running.value(key)?) };
        let value = running.value(value)?;
        running.services.array_set(array, index, key, value)
    }

    fn array_copy(array: u64, count: usize, copy: *mut RawValue) -> Status {
        running.services.array_copy(array, count).map(|handle| answer(copy, object(PPL_KIND_ARRAY, handle)))
    }

    fn array_swap(a: u64, b: u64) -> Status {
        running.services.array_swap(a, b)
    }

    fn create_storage(name: Str, sizes: *const usize, count: usize, storage: *mut RawValue) -> Status {
        let name = running.text(name)?;
        let handle = running.services.create_storage(name, slice(sizes, count))?;
        answer(storage, object(PPL_KIND_STORAGE, handle));
        Ok(())
    }

    fn storage_shape(storage: u64, sizes: *mut usize, capacity: usize, count: *mut usize) -> Status {
        let shape = running.services.storage_shape(storage)?;
        if !sizes.is_null() {
            sizes.copy_from(shape.as_ptr(), shape.len().min(capacity));
        }
        answer(count, shape.len());
        Ok(())
    }

    fn storage_row(storage: u64, indexes: *const usize, count: usize, row: *mut RawValue) -> Status {
        let handle = running.services.storage_row(storage, slice(indexes, count))?;
        answer(row, object(PPL_KIND_ARRAY, handle));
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
        let arguments = running.values(arguments, count)?;
        running.services.call(name, &arguments).map(|value| answer(result, *value.raw()))
    }

    since 1.1:

    fn declare_typed_function(function: *const FunctionDetails) -> Status {
        if *running.given(function.cast::<usize>())? < size_of::<FunctionDetails>() {
            return running.declare(|draft| draft.require(false, || "a function's `size` is too small".into()));
        }
        let details = &*function;
        let types = running.text(details.types)?;
        running.declare_function(&details.info)?;
        running.declare(|draft| {
            draft.add_details(details, types);
            Ok(())
        })
    }

    fn new_node(label: Str, node: *mut RawValue) -> Status {
        let label = running.text(label)?;
        running.services.new_node(label).map(|handle| answer(node, object(PPL_KIND_NODE, handle)))
    }

    fn describe(data: u64, label: *mut RawValue, length: *mut usize) -> Status {
        let (text, count) = running.services.describe(data)?;
        answer(label, *text.raw());
        answer(length, count);
        Ok(())
    }

    fn child_at(data: u64, position: usize, name: *mut RawValue, value: *mut RawValue) -> Status {
        let [found_name, found_value] = running.services.child_at(data, position)?;
        answer(name, *found_name.raw());
        answer(value, *found_value.raw());
        Ok(())
    }

    fn find_child(data: u64, name: Str, position: *mut usize, value: *mut RawValue) -> Status {
        let name = running.text(name)?;
        let (found_at, found) = running.services.find_child(data, name)?;
        answer(position, found_at);
        answer(value, *found.raw());
        Ok(())
    }

    fn set_child(data: u64, name: *const Str, value: *const RawValue) -> Status {
        let name = name.as_ref().map(|name| running.text(*name)).transpose()?;
        let value = running.value(value)?;
        running.services.set_child(data, name, value)
    }

    fn remove_child(data: u64, position: usize) -> Status {
        running.services.remove_child(data, position)
    }

    fn reorder(data: u64, positions: *const usize, count: usize) -> Status {
        let positions = running.items(positions, count)?;
        running.services.reorder(data, positions)
    }

    fn read_numbers(array: u64, start: usize, numbers: *mut f64, count: usize) -> Status {
        running.items(numbers.cast::<MaybeUninit<f64>>(), count)?;
        let numbers = if count == 0 { &mut [] } else { std::slice::from_raw_parts_mut(numbers.cast(), count) };
        running.services.read_numbers(array, start, numbers)
    }

    fn write_numbers(array: u64, start: usize, numbers: *const f64, count: usize) -> Status {
        let numbers = running.items(numbers, count)?;
        running.services.write_numbers(array, start, numbers)
    }

    fn fill_array(name: *const RawValue, values: *const RawValue, count: usize) -> Status {
        let (name, values) = (running.value(name)?, running.single_values(values, count)?);
        running.services.fill_array(name, values)
    }

    fn from_json(text: Str, file: Str, line: u32, value: *mut RawValue) -> Status {
        let (text, file) = (running.text(text)?, running.text(file)?);
        running.services.read_json(text, file, line).map(|read| answer(value, *read.raw()))
    }

    fn to_json(value: *const RawValue, indented: bool, text: *mut RawValue) -> Status {
        let value = running.value(value)?;
        running.services.write_json(value, indented).map(|written| answer(text, *written.raw()))
    }

    fn put(name: *const RawValue, value: *const RawValue, declare: bool) -> Status {
        let (name, value) = (running.value(name)?, running.value(value)?);
        running.services.put(name, value, declare)
    }

    fn find_function(name: *const RawValue, function: *mut RawValue) -> Status {
        let name = running.value(name)?;
        running.services.find_function(name).map(|found| answer(function, *found.raw()))
    }

    fn call_function(function: u64, arguments: *const RawValue, count: usize, result: *mut RawValue) -> Status {
        let arguments = running.values(arguments, count)?;
        running.services.call_function(function, &arguments).map(|value| answer(result, *value.raw()))
    }

    fn keep(handle: u64, kept: *mut u64) -> Status {
        running.services.keep(handle).map(|lasting| answer(kept, lasting))
    }

    fn release(handle: u64) -> Status {
        running.services.release(handle)
    }

    fn print_error(text: Str) -> Status {
        running.text(text).and_then(|text| running.services.print_error(text))
    }

    fn run_program(words: *const Str, count: usize, output: *mut RawValue) -> Status {
        let words: Vec<&str> = slice(words, count).iter().map(|word| running.text(*word)).collect::<Answer<_>>()?;
        let Some((program, arguments)) = words.split_first() else {
            return Err(running.services.fail("no program is named"));
        };
        running.services.run_program(program, arguments).map(|text| answer(output, *text.raw()))
    }
}

fn object(kind: u32, handle: u64) -> RawValue {
    *Borrowed::object(kind, "", handle).raw()
}

pub(super) fn table_ref() -> HostTableRef {
    HostTableRef(TABLE.static_as_prefix())
}
