//! The host's functions. New ones go at the end, and a plugin checks `size` before it uses them.

use super::{Call, FunctionInfo, LibraryInfo, RawLocation, RawValue, Since1_1, Status, Str};
use abi_stable::StableAbi;

/// What a plugin may ask of the interpreter that called it.
///
/// The host copies every text that it is given. A text that it hands out may be passed to the next
/// function of this table, and is invalid after that, unless a comment says otherwise. A place for an
/// answer may be null, and is left alone on failure. A `name` that is a value is a text that names data
/// as a script would, or data that the host handed out. A stale or wrong handle is an error.
#[repr(C)]
#[derive(StableAbi)]
#[sabi(kind(Prefix(prefix_ref = HostTableRef)), missing_field(option))]
pub struct HostTable {
    /// The size of the host's table in bytes. Later hosts add functions at the end.
    pub size: usize,

    /// While the plugin starts: names the library. It must come first.
    pub declare_library: unsafe extern "C" fn(call: *mut Call, library: *const LibraryInfo) -> Status,
    /// While the plugin starts: adds a function.
    pub declare_function: unsafe extern "C" fn(call: *mut Call, function: *const FunctionInfo) -> Status,
    /// While the plugin starts: files ending in `.extension` are run by the function of that name,
    /// declared before, with the file's name and the script's arguments. A number that it gives is the
    /// exit code.
    pub declare_language: unsafe extern "C" fn(call: *mut Call, extension: Str, function: Str) -> Status,

    /// Any value as text. For an argument, it stays valid until the plugin's function returns.
    pub to_text: unsafe extern "C" fn(call: *mut Call, value: *const RawValue) -> Str,
    /// Any value as a number. Fails with a message that shows the value if it is none.
    pub to_number: unsafe extern "C" fn(call: *mut Call, value: *const RawValue, number: *mut f64) -> Status,
    /// The byte at which a character of a text argument starts, in constant time; its length past the end.
    pub byte_offset: unsafe extern "C" fn(call: *mut Call, argument: usize, character: usize) -> usize,

    /// Sets the function's result, which may be an array, storage or node.
    pub give: unsafe extern "C" fn(call: *mut Call, value: *const RawValue) -> Status,
    /// Sets the result to an argument followed by `suffix`, in time that depends on `suffix` alone.
    pub give_extended: unsafe extern "C" fn(call: *mut Call, argument: usize, suffix: Str) -> Status,

    /// Records an error and returns `PPL_CALL_FAILED`. The host adds the function's name.
    pub fail: unsafe extern "C" fn(call: *mut Call, message: Str) -> Status,
    /// The message of the error recorded last.
    pub error_message: unsafe extern "C" fn(call: *mut Call) -> Str,
    /// Adds a line of advice to that error.
    pub error_help: unsafe extern "C" fn(call: *mut Call, help: Str),
    /// Places that error in a file that the plugin runs, unless it has a place already.
    pub error_location: unsafe extern "C" fn(call: *mut Call, location: *const RawLocation),
    /// Adds a call frame to that error, innermost first: a function and the place it had reached.
    pub error_frame: unsafe extern "C" fn(call: *mut Call, function: Str, location: *const RawLocation),
    /// Says that the stack had this many frames more than were added to that error.
    pub error_frames_left_out: unsafe extern "C" fn(call: *mut Call, count: usize),
    /// For a language whose calls have passed the property `max_depth`: records that limit's error, and
    /// returns `PPL_CALL_STOPPED`.
    pub too_deep: unsafe extern "C" fn(call: *mut Call) -> Status,
    /// Ends the whole run with this exit code, and returns `PPL_CALL_STOPPED`.
    pub exit: unsafe extern "C" fn(call: *mut Call, code: i32) -> Status,

    /// Writes to the script's output. No line end is added.
    pub print: unsafe extern "C" fn(call: *mut Call, text: Str) -> Status,
    /// Sends buffered output on.
    pub flush: unsafe extern "C" fn(call: *mut Call) -> Status,
    /// Reports a warning; the script goes on.
    pub warn: unsafe extern "C" fn(call: *mut Call, message: Str) -> Status,
    /// The next line of input without its line end, or `PPL_KIND_NONE` at the end.
    pub read_line: unsafe extern "C" fn(call: *mut Call, line: *mut RawValue) -> Status,

    /// Counts steps against the limit, and notices an interrupt. Call it in long loops.
    pub poll: unsafe extern "C" fn(call: *mut Call, steps: u64) -> Status,
    /// Waits, and wakes early for an interrupt.
    pub sleep: unsafe extern "C" fn(call: *mut Call, milliseconds: f64) -> Status,
    /// Checks that this many more bytes fit under the memory limit. Call it before allocating.
    pub reserve: unsafe extern "C" fn(call: *mut Call, bytes: usize) -> Status,
    /// Counts bytes that the library's state now holds (or, if negative, no longer holds) as script data.
    pub account: unsafe extern "C" fn(call: *mut Call, bytes: isize) -> Status,

    /// A fact about the interpreter: the texts `current_dir`, `home`, `encoding` and `prompt_color`, the booleans
    /// `terminal` and `sandbox`, the numbers `memory_left`, `max_memory`, `max_depth`, `max_steps`, `max_time`,
    /// `exit_code` (of the latest program) and `argument_count`, and the script's arguments `argument_0` and so on.
    /// Else `PPL_KIND_NONE`.
    pub property: unsafe extern "C" fn(call: *mut Call, name: Str, value: *mut RawValue) -> Status,
    /// Changes `current_dir` or `prompt_color` (the parameters of an ANSI colour sequence).
    pub set_property: unsafe extern "C" fn(call: *mut Call, name: Str, value: Str) -> Status,
    /// A script's path as an absolute one, by PPL's path rules. Fails in the sandbox.
    pub resolve_path: unsafe extern "C" fn(call: *mut Call, path: Str, resolved: *mut RawValue) -> Status,
    /// For a language: the decoded text of a source file. In the sandbox, only the file that the host
    /// program asked to run can be read.
    pub read_source: unsafe extern "C" fn(call: *mut Call, path: Str, text: *mut RawValue) -> Status,
    /// Runs a command in the system's shell. Its standard output joins the script's. Fails in the sandbox.
    pub shell: unsafe extern "C" fn(call: *mut Call, command: Str, exit_code: *mut i32) -> Status,

    /// What a name stands for: a variable's value, an array, a storage, a node, or `PPL_KIND_NONE`.
    pub find: unsafe extern "C" fn(call: *mut Call, name: *const RawValue, found: *mut RawValue) -> Status,
    /// Assigns to a variable that exists or, with `create`, creates it if it does not.
    pub set_variable:
        unsafe extern "C" fn(call: *mut Call, name: Str, value: *const RawValue, create: bool) -> Status,
    /// Makes `name` an array of `length` empty elements: an existing one is reset, else one is created.
    /// A `name` of `PPL_KIND_NONE` gives an array that has no name.
    pub reset_array: unsafe extern "C" fn(
        call: *mut Call,
        name: *const RawValue,
        length: usize,
        array: *mut RawValue,
    ) -> Status,
    /// How many elements an array has.
    pub array_length: unsafe extern "C" fn(call: *mut Call, array: u64, length: *mut usize) -> Status,
    /// Cuts an array, or adds empty elements.
    pub array_resize: unsafe extern "C" fn(call: *mut Call, array: u64, length: usize) -> Status,
    /// Reads an element, and its key unless `key` is null. It counts as a step.
    pub array_get: unsafe extern "C" fn(
        call: *mut Call,
        array: u64,
        index: usize,
        key: *mut RawValue,
        value: *mut RawValue,
    ) -> Status,
    /// Sets an element, and its key unless `key` is null. It counts as a step.
    pub array_set: unsafe extern "C" fn(
        call: *mut Call,
        array: u64,
        index: usize,
        key: *const RawValue,
        value: *const RawValue,
    ) -> Status,
    /// A copy of at most the first `count` elements, as an array that has no name.
    pub array_copy:
        unsafe extern "C" fn(call: *mut Call, array: u64, count: usize, copy: *mut RawValue) -> Status,
    /// Exchanges the elements of two arrays at once. Change a copy and then swap it in, and no error or
    /// interrupt can leave the script's array half changed.
    pub array_swap: unsafe extern "C" fn(call: *mut Call, a: u64, b: u64) -> Status,
    /// Creates a storage with `count` dimensions.
    pub create_storage: unsafe extern "C" fn(
        call: *mut Call,
        name: Str,
        sizes: *const usize,
        count: usize,
        storage: *mut RawValue,
    ) -> Status,
    /// The number of dimensions, and the first `capacity` sizes. The last size is the longest row's.
    pub storage_shape: unsafe extern "C" fn(
        call: *mut Call,
        storage: u64,
        sizes: *mut usize,
        capacity: usize,
        count: *mut usize,
    ) -> Status,
    /// One row of a storage as an array, by an index for each dimension but the last.
    pub storage_row: unsafe extern "C" fn(
        call: *mut Call,
        storage: u64,
        indexes: *const usize,
        count: usize,
        row: *mut RawValue,
    ) -> Status,

    /// Loads a library as the `import` command does.
    pub import: unsafe extern "C" fn(call: *mut Call, library: Str) -> Status,
    /// Whether `call` would find a function of this name.
    pub has_function: unsafe extern "C" fn(call: *mut Call, name: Str) -> bool,
    /// Calls a script's function, a host function or `Library.Function`. Data with a handle may be among
    /// the arguments. The result is a single value, or `PPL_KIND_NONE` if it gave none.
    #[sabi(last_prefix_field)]
    pub call: unsafe extern "C" fn(
        call: *mut Call,
        name: Str,
        arguments: *const RawValue,
        count: usize,
        result: *mut RawValue,
    ) -> Status,

    /// The layout check takes at most 64 fields, so each release adds its functions as one. C sees them in a row.
    #[sabi(unsafe_opaque_field)]
    pub since_1_1: Since1_1,
}
