use super::Borrowed;
use ppl_plugin_common::Location;
use std::mem::MaybeUninit;
use std::time::Duration;

/// A request failed, and the host has recorded why.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Failed {
    Error,
    Stop,
}

pub type Answer<T = ()> = Result<T, Failed>;

/// [`HostTable`](ppl_plugin_common::abi::HostTable) in safe terms: each method is the function of the same name there.
pub trait Services: DataServices {
    fn byte_offset(&mut self, argument: usize, character: usize) -> usize;
    fn give(&mut self, value: Borrowed) -> Answer;
    fn give_extended(&mut self, argument: usize, suffix: &str) -> Answer;

    fn fail(&mut self, message: &str) -> Failed;
    fn error_message(&self) -> &str;
    fn error_help(&mut self, help: &str);
    fn error_location(&mut self, location: Location);
    fn error_frame(&mut self, function: &str, location: Location);
    fn error_frames_left_out(&mut self, count: usize);
    fn too_deep(&mut self) -> Failed;
    fn exit(&mut self, code: i32) -> Failed;

    fn print(&mut self, text: &str) -> Answer;
    fn flush(&mut self) -> Answer;
    fn warn(&mut self, message: &str) -> Answer;
    fn read_line(&mut self) -> Answer<Borrowed<'_>>;

    fn poll(&mut self, steps: u64) -> Answer;
    fn sleep(&mut self, time: Duration) -> Answer;
    fn reserve(&mut self, bytes: usize) -> Answer;
    fn account(&mut self, bytes: isize) -> Answer;

    fn property(&mut self, name: &str) -> Answer<Borrowed<'_>>;
    fn set_property(&mut self, name: &str, value: &str) -> Answer;
    fn resolve_path(&mut self, path: &str) -> Answer<Borrowed<'_>>;
    fn read_source(&mut self, path: &str) -> Answer<Borrowed<'_>>;
    fn shell(&mut self, command: &str) -> Answer<i32>;

    fn find(&mut self, name: Borrowed) -> Answer<Borrowed<'_>>;
    fn set_variable(&mut self, name: &str, value: Borrowed, create: bool) -> Answer;
    fn reset_array(&mut self, name: Borrowed, length: usize) -> Answer<u64>;
    fn array_length(&mut self, array: u64) -> Answer<usize>;
    fn array_resize(&mut self, array: u64, length: usize) -> Answer;
    /// The key and the value.
    fn array_get(&mut self, array: u64, index: usize) -> Answer<[Borrowed<'_>; 2]>;
    fn array_set(&mut self, array: u64, index: usize, key: Option<Borrowed>, value: Borrowed) -> Answer;
    fn array_copy(&mut self, array: u64, count: usize) -> Answer<u64>;
    fn array_swap(&mut self, a: u64, b: u64) -> Answer;
    fn create_storage(&mut self, name: &str, sizes: &[usize]) -> Answer<u64>;
    fn storage_shape(&mut self, storage: u64) -> Answer<Vec<usize>>;
    fn storage_row(&mut self, storage: u64, indexes: &[usize]) -> Answer<u64>;

    fn import(&mut self, library: &str) -> Answer;
    fn has_function(&mut self, name: &str) -> bool;
    fn call(&mut self, name: &str, arguments: &[Borrowed]) -> Answer<Borrowed<'_>>;

    fn print_error(&mut self, text: &str) -> Answer;
    fn run_program(&mut self, program: &str, arguments: &[&str]) -> Answer<Borrowed<'_>>;
}

/// The requests about data and functions that have handles.
pub trait DataServices {
    fn new_node(&mut self, label: &str) -> Answer<u64>;
    /// The label and the length.
    fn describe(&mut self, data: u64) -> Answer<(Borrowed<'_>, usize)>;
    /// The name and the value.
    fn child_at(&mut self, data: u64, position: usize) -> Answer<[Borrowed<'_>; 2]>;
    fn find_child(&mut self, data: u64, name: &str) -> Answer<(usize, Borrowed<'_>)>;
    fn set_child(&mut self, data: u64, name: Option<&str>, value: Borrowed) -> Answer;
    fn remove_child(&mut self, data: u64, position: usize) -> Answer;
    fn reorder(&mut self, data: u64, positions: &[usize]) -> Answer;
    fn read_numbers(&mut self, array: u64, start: usize, numbers: &mut [MaybeUninit<f64>]) -> Answer;
    fn write_numbers(&mut self, array: u64, start: usize, numbers: &[f64]) -> Answer;
    fn fill_array(&mut self, name: Borrowed, values: &[Borrowed]) -> Answer;
    fn read_json(&mut self, text: &str, file: &str, line: u32) -> Answer<Borrowed<'_>>;
    fn write_json(&mut self, value: Borrowed, indented: bool) -> Answer<Borrowed<'_>>;
    fn put(&mut self, name: Borrowed, value: Borrowed, declare: bool) -> Answer;

    fn find_function(&mut self, name: Borrowed) -> Answer<Borrowed<'_>>;
    fn call_function(&mut self, function: u64, arguments: &[Borrowed]) -> Answer<Borrowed<'_>>;
    fn keep(&mut self, handle: u64) -> Answer<u64>;
    fn release(&mut self, handle: u64) -> Answer;
}
