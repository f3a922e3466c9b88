//! The host's functions that came with 1.1.

use super::{Call, FunctionDetails, RawValue, Status, Str};

/// A part of the [`HostTable`](super::HostTable). It is frozen.
#[repr(C)]
#[derive(Clone, Copy)]
pub struct Since1_1 {
    /// From here on, since 1.1. Like `declare_function`, with the details that make calls cheaper.
    pub declare_typed_function:
        unsafe extern "C" fn(call: *mut Call, function: *const FunctionDetails) -> Status,

    /// An empty node that lives nowhere yet. Its label is `Node`, `List` or any other.
    pub new_node: unsafe extern "C" fn(call: *mut Call, label: Str, node: *mut RawValue) -> Status,
    /// The label of a node, array or storage, and how many children it has.
    pub describe:
        unsafe extern "C" fn(call: *mut Call, data: u64, label: *mut RawValue, length: *mut usize) -> Status,
    /// A node's child, an array's element or a storage's row, with its name or key. It counts as a step.
    pub child_at: unsafe extern "C" fn(
        call: *mut Call,
        data: u64,
        position: usize,
        name: *mut RawValue,
        value: *mut RawValue,
    ) -> Status,
    /// The first child of this name or key, and its position; or `PPL_KIND_NONE`. It counts as a step.
    pub find_child: unsafe extern "C" fn(
        call: *mut Call,
        data: u64,
        name: Str,
        position: *mut usize,
        value: *mut RawValue,
    ) -> Status,
    /// Replaces or adds the child of this name or key, or with a null `name` adds one at the end of an array or
    /// list. Data that lives nowhere yet moves in, and any other is copied. It counts as a step.
    pub set_child:
        unsafe extern "C" fn(call: *mut Call, data: u64, name: *const Str, value: *const RawValue) -> Status,
    /// Takes a child out. In a list, the later ones are numbered anew.
    pub remove_child: unsafe extern "C" fn(call: *mut Call, data: u64, position: usize) -> Status,
    /// Keeps the children at these positions, in this order, all at once. None may be named twice.
    pub reorder:
        unsafe extern "C" fn(call: *mut Call, data: u64, positions: *const usize, count: usize) -> Status,
    /// Reads `count` elements from `start` on, which must be numbers. Each counts as a step.
    pub read_numbers: unsafe extern "C" fn(
        call: *mut Call,
        array: u64,
        start: usize,
        numbers: *mut f64,
        count: usize,
    ) -> Status,
    /// Sets `count` elements from `start` on, and lengthens the array if it must. Each counts as a step.
    pub write_numbers: unsafe extern "C" fn(
        call: *mut Call,
        array: u64,
        start: usize,
        numbers: *const f64,
        count: usize,
    ) -> Status,
    /// Reads any JSON value. Errors place the text's first line at `line` of `file`.
    pub from_json: unsafe extern "C" fn(
        call: *mut Call,
        text: Str,
        file: Str,
        line: u32,
        value: *mut RawValue,
    ) -> Status,
    /// Any value as JSON: on one line, or indented by two blanks.
    pub to_json: unsafe extern "C" fn(
        call: *mut Call,
        value: *const RawValue,
        indented: bool,
        text: *mut RawValue,
    ) -> Status,
    /// Stores any value under a name, in place of what had it. With `declare` a name that is taken is an error,
    /// as for `var`. Data moves or is copied as for `set_child`.
    pub put: unsafe extern "C" fn(
        call: *mut Call,
        name: *const RawValue,
        value: *const RawValue,
        declare: bool,
    ) -> Status,

    /// The function that a name, a method's path or a delegate stands for.
    pub find_function:
        unsafe extern "C" fn(call: *mut Call, name: *const RawValue, function: *mut RawValue) -> Status,
    /// Like `call`, but the result may be an array, storage or node.
    pub call_function: unsafe extern "C" fn(
        call: *mut Call,
        function: u64,
        arguments: *const RawValue,
        count: usize,
        result: *mut RawValue,
    ) -> Status,
    /// Another handle to the same thing, which lasts until it is released or the library is closed.
    pub keep: unsafe extern "C" fn(call: *mut Call, handle: u64, kept: *mut u64) -> Status,
    /// Gives up a handle. In a long loop, release those that are done with.
    pub release: unsafe extern "C" fn(call: *mut Call, handle: u64) -> Status,

    /// Writes to where warnings go: for `cppl`, standard error. No line end is added.
    pub print_error: unsafe extern "C" fn(call: *mut Call, text: Str) -> Status,
    /// Runs the program `words[0]` on the other words, with no shell, and gives its output as `shell` does in a
    /// script. The property `exit_code` then has its status. Fails in the sandbox.
    pub run_program: unsafe extern "C" fn(
        call: *mut Call,
        words: *const Str,
        count: usize,
        output: *mut RawValue,
    ) -> Status,

    /// Makes the array that `name` stands for exactly these single values, all at once. It is created as by
    /// `reset_array`. Each value counts as a step.
    pub fill_array: unsafe extern "C" fn(
        call: *mut Call,
        name: *const RawValue,
        values: *const RawValue,
        count: usize,
    ) -> Status,
}
