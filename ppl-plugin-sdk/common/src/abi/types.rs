//! The frozen types of the ABI. Their comments become those of `ppl_plugin.h`.

use super::HostTable;
use abi_stable::StableAbi;

/// The version of the plugin ABI. A host loads only plugins of its own version.
pub const PPL_ABI_VERSION: u32 = 1;

/// How a call across the ABI ended: one of the `PPL_CALL_*` constants.
pub type Status = i32;
/// A status: success.
pub const PPL_CALL_OK: i32 = 0;
/// An ordinary error, recorded in the host. Return it to pass it on, or carry on to ignore it.
pub const PPL_CALL_FAILED: i32 = 1;
/// The script is ending (an interrupt, a limit or `exit`). Return at once; it cannot be ignored.
pub const PPL_CALL_STOPPED: i32 = 2;
/// Only from a `typed` entry, before it has done anything: the host is to call `run` instead.
pub const PPL_CALL_DECLINED: i32 = 3;

/// No value: a missing name or key, the end of input, or a function that gave nothing.
pub const PPL_KIND_NONE: u32 = 0;
/// A number, in `number`.
pub const PPL_KIND_NUMBER: u32 = 1;
/// A text, in `text`. It may still spell a number or a boolean.
pub const PPL_KIND_TEXT: u32 = 2;
/// A boolean: `number` is 0 or 1. One may also arrive as the text `true` or `false`.
pub const PPL_KIND_BOOL: u32 = 3;
/// An array. `text` is what it reads as (`Array 3`) and `handle` stands for it.
pub const PPL_KIND_ARRAY: u32 = 4;
/// A storage, given as an array is.
pub const PPL_KIND_STORAGE: u32 = 5;
/// A node or struct instance. Read any later kind by its `text`, too.
pub const PPL_KIND_NODE: u32 = 6;
/// A function, from `find_function`. `text` is its name and `handle` stands for it.
pub const PPL_KIND_FUNCTION: u32 = 7;

/// In `flags`: listings show this text in quotes.
pub const PPL_FLAG_QUOTED: u32 = 1;

/// A function's `most` when it takes any number of arguments.
pub const PPL_ANY_COUNT: u32 = 0xFFFF_FFFF;

/// Borrowed UTF-8, not terminated by a zero byte. `bytes` may be null when `length` is 0.
#[repr(C)]
#[derive(Clone, Copy, StableAbi)]
pub struct Str {
    pub bytes: *const core::ffi::c_char,
    pub length: usize,
}

/// A value on its way in or out. Zero it before filling it in.
#[repr(C)]
#[derive(Clone, Copy, StableAbi)]
pub struct RawValue {
    /// One of `PPL_KIND_*`.
    pub kind: u32,
    /// Any of `PPL_FLAG_*`.
    pub flags: u32,
    pub number: f64,
    pub text: Str,
    /// In an argument: how many characters `text` has.
    pub characters: usize,
    /// For an array, storage, node or function: the host's number for it, good until the plugin's function
    /// returns. `keep` gives one that lasts.
    pub handle: u64,
}

/// One running call from the host. Pass it to every function of the host's table, on the same thread,
/// and never keep it after returning.
#[repr(C)]
#[derive(StableAbi)]
pub struct Call {
    /// The host's functions.
    #[sabi(unsafe_opaque_field)]
    pub host: *const HostTable,
}

/// A library, as `declare_library` takes it. The host copies the texts.
#[repr(C)]
#[derive(Clone, Copy, StableAbi)]
pub struct LibraryInfo {
    /// `PPL_ABI_VERSION`.
    pub abi_version: u32,
    pub name: Str,
    pub help: Str,
    /// Runs when an interpreter imports the library, and may store its state for that interpreter. The
    /// state moves between threads with the interpreter. May be null.
    pub open: Option<unsafe extern "C" fn(call: *mut Call, state: *mut *mut ()) -> Status>,
    /// Runs once for each successful `open`, at `init` or when the interpreter is freed. May be null.
    pub close: Option<unsafe extern "C" fn(call: *mut Call, state: *mut ())>,
}

/// A function, as `declare_function` takes it. The host copies the texts.
#[repr(C)]
#[derive(Clone, Copy, StableAbi)]
pub struct FunctionInfo {
    pub name: Str,
    /// The parameters as help shows them: `(text)(start)[(count)]`.
    pub parameters: Str,
    pub help: Str,
    /// A short scr script that uses the function.
    pub example: Str,
    /// What the example prints.
    pub example_output: Str,
    /// The fewest arguments. The host checks the count before it calls `run`.
    pub least: u32,
    /// The most arguments, or `PPL_ANY_COUNT`.
    pub most: u32,
    /// The code. `state` is what `open` stored; the arguments stay valid until it returns.
    pub run: Option<
        unsafe extern "C" fn(
            call: *mut Call,
            state: *mut (),
            arguments: *const RawValue,
            count: usize,
        ) -> Status,
    >,
    /// May be null. A cheaper `run` for a function of at most two numbers that gives a number. The host
    /// may use it when the arguments are numbers, and calls `run` if it returns false.
    pub shortcut: Option<unsafe extern "C" fn(a: f64, b: f64, result: *mut f64) -> bool>,
}

/// An argument of a typed call.
#[repr(C)]
#[derive(Clone, Copy)]
pub struct BareValue {
    /// It holds the argument if `text.bytes` is null.
    pub number: f64,
    pub text: Str,
    /// How many characters `text` has.
    pub characters: usize,
}

/// A function, as `declare_typed_function` takes it. Zero it before filling it in.
#[repr(C)]
#[derive(Clone, Copy)]
pub struct FunctionDetails {
    /// The size of the plugin's struct. Later versions may add fields at the end.
    pub size: usize,
    /// Its name may have dots. Its `run` gets a node as `PPL_KIND_NODE`, with the node's name as the text.
    pub info: FunctionInfo,
    /// A letter for each parameter, of which the last stands for any further ones too: `n` is a number, `t` a
    /// text, and `v` whichever of the two the argument is.
    pub types: Str,
    /// May be null. A cheaper `run`, which the host may use when the arguments fit `types`. Instead of calling
    /// `give` it may fill in `result`, whose text must then be static or part of an argument.
    pub typed: Option<
        unsafe extern "C" fn(
            call: *mut Call,
            state: *mut (),
            arguments: *const BareValue,
            count: usize,
            result: *mut RawValue,
        ) -> Status,
    >,
    /// 0, or the `PPL_PRIMITIVE_*` that the function is. The host may then do the work itself.
    pub primitive: u32,
}

/// Primitives of one number, as in C: `sqrt`, `floor`, `ceil`, `trunc` and `fabs`.
pub const PPL_PRIMITIVE_SQUARE_ROOT: u32 = 1;
pub const PPL_PRIMITIVE_FLOOR: u32 = 2;
pub const PPL_PRIMITIVE_CEILING: u32 = 3;
pub const PPL_PRIMITIVE_TRUNCATE: u32 = 4;
pub const PPL_PRIMITIVE_ABSOLUTE: u32 = 5;
/// The lesser and the greater of two numbers. For NaN and for two zeros the host calls the function.
pub const PPL_PRIMITIVE_MINIMUM: u32 = 6;
pub const PPL_PRIMITIVE_MAXIMUM: u32 = 7;
/// The character of a text at an index from 0. For an index outside the text the host calls the function.
pub const PPL_PRIMITIVE_CHARACTER_AT: u32 = 8;
/// Two or more texts joined.
pub const PPL_PRIMITIVE_JOIN: u32 = 9;
/// The part of a text from an index on, or with a third argument that many characters of it. For a part that
/// reaches outside the text the host calls the function.
pub const PPL_PRIMITIVE_PART: u32 = 10;

/// A place in a source file.
#[repr(C)]
#[derive(Clone, Copy, StableAbi)]
pub struct RawLocation {
    pub file: Str,
    /// The text of the line, which the host shows with a marker.
    pub line_text: Str,
    /// From 1.
    pub line: u32,
    /// In characters, from 1.
    pub column: u32,
    /// How many characters to mark.
    pub width: u32,
}
