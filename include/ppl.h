// ppl.h: the C API of libppl, an interpreter for PPL. It needs C99 or C++11.
//
//     #include <ppl.h>
//
//     int main(void) {
//         ppl_t *ppl = ppl_new();
//         ppl_use_stdio(ppl);
//         ppl_set_code(ppl, PPL_CODE_SCR);
//         ppl_set(ppl, "side", ppl_number(12));
//         if (ppl_eval(ppl, "write#(side * side);") != PPL_OK)
//             fputs(ppl_error_report(ppl_last_error(ppl), false), stderr);
//         return ppl_free(ppl);
//     }
//
// Linking. `cc host.c $(pkg-config --cflags --libs ppl)`, or in CMake `find_package(ppl)` and the target
// `ppl::ppl`. `import` finds the bundled libraries in lib/ppl, wherever the installed tree lies. A host that
// links libppl.a needs them in `plugins` beside its executable, or calls `ppl_add_plugin_dir`.
//
// Failure. Most functions give a status, and after any but `PPL_OK`, `ppl_last_error` says why. The
// interpreter stays usable. The library never prints, exits, jumps out of your code, changes the current
// directory or reads the locale. Callbacks must not throw or `longjmp` through it.
//
// Ownership. You free three things: an interpreter, with `ppl_free`; a program, with `ppl_program_free`; and
// each handle that you are given, with `ppl_release` or with its interpreter.
// The library copies each text that you pass before the call returns. A text that it puts in a
// `ppl_value_t` stays valid until 16 more have been handed out or the interpreter is freed, unless the
// function says otherwise. Copy it to keep it longer.
//
// Null and UTF-8. Texts are UTF-8, and end in a zero byte unless they come with a length. A pointer is
// valid or null. Text that is not UTF-8, and null where the function gives it no meaning, are `PPL_MISUSE`.
//
// Threads. Interpreters share nothing, so any number may run at once. One may move between threads, and is
// used by one at a time: a call while another thread is in one gives `PPL_BUSY`, except `ppl_interrupt`.
// Callbacks run on the calling thread's own stack, of which 256 KiB is enough.
//
// This file is generated from ppl-api/src/ffi. PPL is by Oscar Kogosov; this is an independent implementation.

#ifndef PPL_H
#define PPL_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

// ---- Versions ----

// The version of this header. A library with the same major version and at least this minor one serves it.
#define PPL_VERSION_MAJOR 1
#define PPL_VERSION_MINOR 1
#define PPL_VERSION_PATCH 0

// The version of the library that is running, to compare with `PPL_VERSION`. The text is never freed.
const char *ppl_version(void);

// The same, to compare with `PPL_VERSION_NUMBER`.
uint32_t ppl_version_number(void);

// The version of this header as one number for `#if`, and as a text.
#define PPL_VERSION_NUMBER (PPL_VERSION_MAJOR * 10000 + PPL_VERSION_MINOR * 100 + PPL_VERSION_PATCH)
#define PPL_VERSION "1.1.0"

// ---- Statuses and values ----

// How a call ended: `PPL_OK`, or else `ppl_last_error` says more. Later versions may add statuses.
typedef int32_t ppl_status_t;
#define PPL_OK 0
// The script, or the request, failed as it ran.
#define PPL_ERROR 1
// The text is not well formed, and none of it ran.
#define PPL_SYNTAX_ERROR 2
// A syntax error that more text could mend. A prompt reads another line and tries again.
#define PPL_INCOMPLETE 3
// The script ran `exit`. See `ppl_exit_code`.
#define PPL_EXIT 4
// `ppl_interrupt` stopped the script.
#define PPL_INTERRUPTED 5
// The script reached the limit on steps, memory or depth.
#define PPL_STEP_LIMIT 6
#define PPL_MEMORY_LIMIT 7
#define PPL_DEPTH_LIMIT 8
// The output callback returned false.
#define PPL_OUTPUT_CLOSED 9
// Another thread is using the interpreter, or it is running and this call is not allowed from a callback.
#define PPL_BUSY 10
// A null pointer, text that is not UTF-8, or another argument that can never be right.
#define PPL_MISUSE 11
// A bug in the library, which was contained. Please report it.
#define PPL_INTERNAL_ERROR 12
// The run took longer than `ppl_set_max_time` allows.
#define PPL_TIME_LIMIT 13

// One of the two notations.
typedef int32_t ppl_code_t;
// Prefix: `set(n)(+(n)(1));`
#define PPL_CODE_PPL 0
// Infix: `n = n + 1;`
#define PPL_CODE_SCR 1

// What a `ppl_value_t` holds.
typedef int32_t ppl_kind_t;
// No value. Where one is needed it is the empty text.
#define PPL_NONE 0
#define PPL_NUMBER 1
#define PPL_TEXT 2
// Only as an argument of `ppl_call`: the script's own data of that name.
#define PPL_REFERENCE 3
// A text with the quote mark, which JSON writes as a string even if it spells a number. Only the functions for
// handles give this kind, and those from `PPL_ARRAY` on.
#define PPL_STRING 4
// Only on the way in: what a handle stands for.
#define PPL_HANDLE 5
// Only on the way out. The `text` is a label, such as `Array 3` or `List`, or a function's name.
#define PPL_ARRAY 6
#define PPL_STORAGE 7
#define PPL_NODE 8
#define PPL_FUNCTION 9

// Stands for an array, storage, node or function, and keeps it alive until `ppl_release`. It is never 0. One
// that is stale, another interpreter's or of the wrong kind gives an error.
typedef uint64_t ppl_handle_t;

// A value. Make one with `ppl_number`, `ppl_text` or their kin; the library copies what it needs.
//
// Every PPL value reads as text, so a value that the library fills in always has `text`, with a zero byte
// after it. `number` is what that text spells, or NaN. `kind` is `PPL_NUMBER` only if PPL prints the number
// just so: `007` and `1.50` are `PPL_TEXT`, and so stay as they are when you pass the value back in.
// Booleans are the texts `true` and `false`.
typedef struct {
    ppl_kind_t kind;
    double number;
    const char *text;
    // In bytes. The text may hold zero bytes.
    size_t length;
} ppl_value_t;

// Frees a callback's user data. It may be null. It runs exactly once: when the callback is replaced, when
// the interpreter is freed, or at once if the call that passed it fails.
typedef void (*ppl_finalizer_fn)(void *user);

// A number as a value.
ppl_value_t ppl_number(double number);

// Writes a number as PPL prints it, with a zero byte after it, and gives its length. 32 bytes of `room` are always
// enough; if there is too little, nothing is written.
size_t ppl_print_number(double number,
                        char *text,
                        size_t room);

// A text as a value. It only points at `text`.
ppl_value_t ppl_text(const char *text);

// An argument for `ppl_call` that passes a variable, array, storage or node of the script itself.
ppl_value_t ppl_reference(const char *name);

// A text with the quote mark, as a script's `"007"` has it.
ppl_value_t ppl_string(const char *text);

// A handle as a value: for a call, `ppl_return`, `ppl_set`, `ppl_set_arg`, `ppl_set_child` and `ppl_to_json`. The
// handle stays yours. A call gets the very data, and a function as a delegate. Where data is stored, it moves
// there if it lives nowhere yet, and is copied otherwise.
ppl_value_t ppl_handle(ppl_handle_t handle);

// ---- Making and freeing an interpreter ----

// An interpreter.
typedef struct ppl_t ppl_t;

// A new interpreter, or null if one cannot be made. It reads ppl, has no input, and drops its output
// until it is given callbacks: see `ppl_use_stdio`.
ppl_t *ppl_new(void);

// Frees an interpreter and runs its finalizers. Null is fine. While it is running, this frees nothing and
// gives `PPL_BUSY`.
ppl_status_t ppl_free(ppl_t *ppl);

// Forgets all that scripts have made, as the `init` command does, and reads `Configuration.data` and
// `Aliases.data` in the home folder. Callbacks, host functions, settings and programs stay.
ppl_status_t ppl_init_root(ppl_t *ppl);

// Stops what is running now, which then gives `PPL_INTERRUPTED`; with nothing running it has no effect.
// This alone may be called from any thread and from a signal handler, as long as `ppl` is not freed.
void ppl_interrupt(ppl_t *ppl);

// ---- Settings, limits and libraries ----

// Sets the notation of the texts given to `ppl_eval`, `ppl_parse` and `ppl_interact`. A script changes it
// with the `code` command; a file's extension fixes its own.
ppl_status_t ppl_set_code(ppl_t *ppl, ppl_code_t code);

// The notation that is set now.
ppl_status_t ppl_get_code(ppl_t *ppl, ppl_code_t *code);

// Limits each run to this many steps; 0, the default, is no limit. A step is a round of a loop or the start
// of a function, file or `eval`; libraries count their long loops too. Calls back in share their run's count.
ppl_status_t ppl_set_max_steps(ppl_t *ppl, uint64_t steps);

// Limits the bytes of script data, in libraries too; 0 is no limit. The default is 1 GiB.
ppl_status_t ppl_set_max_memory(ppl_t *ppl, size_t bytes);

// Limits how deep calls nest; 0 leaves only the memory limit. The default is 100,000. Script calls do not
// use the C stack. L++ defines passing it as an error that its programs can catch, which gives `PPL_ERROR`.
ppl_status_t ppl_set_max_depth(ppl_t *ppl, size_t calls);

// Limits each run to this many seconds on the clock; 0, the default, is no limit. It ends `sleep` and `shell`
// too, but not a wait in one of the host's own callbacks.
ppl_status_t ppl_set_max_time(ppl_t *ppl, double seconds);

// Makes all code strict, as `strict yes;` does one file: slips such as a misspelt name are then errors, not text.
// It is off by default.
ppl_status_t ppl_set_strict(ppl_t *ppl,
                            bool on);

// In the sandbox, scripts cannot run the shell, reach files or load users' libraries. The host's own calls,
// such as `ppl_run_file` and `ppl_import`, still can. It is off by default.
ppl_status_t ppl_set_sandbox(ppl_t *ppl, bool on);

// Whether hot code is compiled to machine code, which changes nothing but speed. By default it is, except in the
// sandbox. `PPL_JIT=0` in the environment overrules this, and so does a library that was built without the tier.
ppl_status_t ppl_set_jit(ppl_t *ppl,
                         bool on);

// Writes a line to where warnings go whenever code is compiled, and whenever that fails or has to be redone.
ppl_status_t ppl_set_jit_report(ppl_t *ppl, bool on);

// Sets the folder at which relative paths start. It begins as the current directory of the process, which
// the library never changes.
ppl_status_t ppl_set_current_dir(ppl_t *ppl, const char *folder);

// Sets the home folder, where `readcode` looks last. Call `ppl_init_root` to read its configuration. There
// is none by default, or after null.
ppl_status_t ppl_set_home(ppl_t *ppl, const char *folder);

// Sets the encoding of files that have no byte order mark and are not UTF-8 or UTF-16, by a name such as
// `windows-1251`. With null, the default, each such file's is guessed.
ppl_status_t ppl_set_encoding(ppl_t *ppl, const char *name);

// Adds a folder for `import` to look in: after those of `PPL_PATH`, and before those beside the library.
ppl_status_t ppl_add_plugin_dir(ppl_t *ppl, const char *folder);

// Offers a Rust plugin that is linked into the program, by the address of its `ppl_plugin_Name` symbol.
// It must be built with this library's own SDK. It counts as bundled, and a file of that name wins.
ppl_status_t ppl_link_plugin(ppl_t *ppl, const char *name, const void *plugin);

// Loads a library as the `import` command does, also in the sandbox. Script code that the library calls as it
// starts stays in the sandbox.
ppl_status_t ppl_import(ppl_t *ppl, const char *name);

// A fact about the interpreter, or `PPL_NONE`: `current_dir`, `home`, `encoding`, `sandbox`, `strict`, `terminal`, `memory_left`,
// the limits `max_steps`, `max_memory`, `max_depth` and `max_time`, or `prompt_color` (the parameters of the ANSI
// sequence that a script chose for the prompt). With no limit, `max_depth` is huge and the other three are 0.
ppl_status_t ppl_get_property(ppl_t *ppl,
                              const char *name,
                              ppl_value_t *value);

// ---- Output and input ----

// Takes `length` bytes of whole UTF-8 characters, with no zero byte after them. Returning false from the
// output callback stops the script with `PPL_OUTPUT_CLOSED`.
typedef bool (*ppl_write_fn)(const char *text, size_t length, void *user);

// Why a line of input is wanted. Treat an unknown purpose as `PPL_INPUT_LINE`.
typedef int32_t ppl_input_t;
// For `readline`.
#define PPL_INPUT_LINE 0
// A statement for a script that has run `suspend`, and a further line of it.
#define PPL_INPUT_STATEMENT 1
#define PPL_INPUT_CONTINUATION 2
// For `fdreadcode`: a script's name, and its arguments. For this purpose alone, the callback may use the API
// as a host function may.
#define PPL_INPUT_FILE_NAME 3

// Gives one line, with or without its line end, or null at the end of input. The library copies it at
// once, and replaces bytes that are not UTF-8.
typedef const char *(*ppl_read_fn)(ppl_input_t purpose, void *user);

// For `ppl_set_terminal`: the output is a terminal, so it is not buffered and `cls` and Console act.
#define PPL_TERMINAL 1
// The output, or the warnings, may be coloured.
#define PPL_COLOR_OUTPUT 2
#define PPL_COLOR_WARNINGS 4

// Sends what scripts print to `write`, or with null nowhere. Output is buffered, and flushed before input,
// a warning, the shell or a host function, and when a run ends.
ppl_status_t ppl_set_output(ppl_t *ppl, ppl_write_fn write, void *user, ppl_finalizer_fn finalizer);

// Sends warnings and traces to `write`, or with null nowhere. Each call has one whole message, with its
// line end.
ppl_status_t ppl_set_warnings(ppl_t *ppl, ppl_write_fn write, void *user, ppl_finalizer_fn finalizer);

// Takes scripts' input from `read`. With null, the input is empty.
ppl_status_t ppl_set_input(ppl_t *ppl, ppl_read_fn read, void *user, ppl_finalizer_fn finalizer);

// Describes where the output goes, by any of `PPL_TERMINAL` and `PPL_COLOR_*`, and the terminal's size.
ppl_status_t ppl_set_terminal(ppl_t *ppl, uint32_t flags, uint32_t columns, uint32_t rows);

// ---- Running code ----

// A parsed text. It belongs to the interpreter that parsed it.
typedef struct ppl_program_t ppl_program_t;

// Parses a text and runs it at top level, also when called from a host function.
ppl_status_t ppl_eval(ppl_t *ppl, const char *text);

// Runs a file with `count` arguments for its `%1%` and `$1$`. The extension picks ppl, scr or a language
// that a plugin runs.
ppl_status_t ppl_run_file(ppl_t *ppl, const char *path, const char *const *arguments, size_t count);

// Parses a text to run many times. `name`, which may be null, stands for the file in errors. The host
// frees `*program`, which is null after a failure.
ppl_status_t ppl_parse(ppl_t *ppl, const char *text, const char *name, ppl_program_t **program);

// The same for a ppl or scr file. With a `count` of 0, its `%1%` and `$1$` stay as they are.
ppl_status_t ppl_parse_file(ppl_t *ppl,
                            const char *path,
                            const char *const *arguments,
                            size_t count,
                            ppl_program_t **program);

// Runs a program at top level. Like any text, it fails if it declares a name that exists.
ppl_status_t ppl_run(ppl_t *ppl, const ppl_program_t *program);

// Deletes all of Global, so that a program can run again on fresh variables. Functions, structs, libraries with
// their own objects, and data that handles keep all stay. A program's functions are then defined again silently.
ppl_status_t ppl_clear_variables(ppl_t *ppl);

// Frees a program, before or after its interpreter, and from any thread. Null is fine.
void ppl_program_free(ppl_program_t *program);

// Runs a text as a prompt does: each value is printed after `result = `, the text is logged, and `exit()`
// ends only the text. Errors place its first line at `line` of `name`, which may be null.
ppl_status_t ppl_interact(ppl_t *ppl, const char *text, const char *name, uint32_t line);

// Translates scr to ppl without running it. The translation is in `translation->text`.
ppl_status_t ppl_translate(ppl_t *ppl, const char *text, ppl_value_t *translation);

// The value of the latest run or `ppl_call`: that of its `return`, or of a text's last statement.
// `PPL_NONE` if it had none. For an array or node, see `ppl_result_handle`.
ppl_status_t ppl_result(ppl_t *ppl, ppl_value_t *value);

// The same where it must be a number. This is quicker, because it makes no text.
ppl_status_t ppl_result_number(ppl_t *ppl, double *number);

// The exit code of the latest `PPL_EXIT`. PPL's `exit` gives 0; other languages may give more.
int32_t ppl_exit_code(const ppl_t *ppl);

// ---- Errors ----

// Why a call failed.
typedef struct ppl_error_t ppl_error_t;

// A function that was running, and the place that it had reached. The top level is called `main`.
typedef struct {
    // The size of the library's struct. Later versions may add fields at the end.
    size_t size;
    const char *function;
    const char *file;
    uint32_t line;
    uint32_t column;
} ppl_frame_t;

// The error of the latest call that failed, or null if none has. It and its texts belong to the
// interpreter, and last until another call fails. Each function below takes null, and then gives "" or 0.
const ppl_error_t *ppl_last_error(const ppl_t *ppl);

// A number above 0 that tells the error from the interpreter's others. It stays the same while the error
// passes out of a host function and up through the script, so a wrapper can tell which exception caused it.
uint64_t ppl_error_id(const ppl_error_t *error);

// The status that the call gave.
ppl_status_t ppl_error_status(const ppl_error_t *error);

// What went wrong, in one line without its place.
const char *ppl_error_message(const ppl_error_t *error);

// All of it as `cppl` shows it: the message, the source line with a marker, advice and the frames. It ends
// in a line end.
const char *ppl_error_report(const ppl_error_t *error, bool color);

// The file, or "" for an error that has no place.
const char *ppl_error_file(const ppl_error_t *error);

// The line, from 1, or 0.
uint32_t ppl_error_line(const ppl_error_t *error);

// The column in characters, from 1, or 0.
uint32_t ppl_error_column(const ppl_error_t *error);

// A call frame, from 0 for the innermost, or null past the last. Of a very deep stack only the two ends
// are kept.
const ppl_frame_t *ppl_error_frame(const ppl_error_t *error, size_t index);

// ---- Variables, arrays and storages ----

// Reads a variable or constant. A name may be a path, such as `shop.owner`, and in a host function it is
// looked up as the calling script would. An array or storage reads as its label, such as `Array 3`.
ppl_status_t ppl_get(ppl_t *ppl, const char *name, ppl_value_t *value);

// Assigns to a variable. If there is none, it is created where `var` would create it. A handle's data takes the
// place of whatever had the name.
ppl_status_t ppl_set(ppl_t *ppl,
                     const char *name,
                     ppl_value_t value);

// Reads an element of an array. Indexes start at 0.
ppl_status_t ppl_get_element(ppl_t *ppl, const char *name, size_t index, ppl_value_t *value);

// Assigns to an element of an array.
ppl_status_t ppl_set_element(ppl_t *ppl, const char *name, size_t index, ppl_value_t value);

// Reads a cell of a storage, by `count` indexes: one for each dimension.
ppl_status_t ppl_get_cell(ppl_t *ppl,
                          const char *name,
                          const size_t *indexes,
                          size_t count,
                          ppl_value_t *value);

// Assigns to a cell of a storage.
ppl_status_t ppl_set_cell(ppl_t *ppl,
                          const char *name,
                          const size_t *indexes,
                          size_t count,
                          ppl_value_t value);

// What the `length` command gives: an array's elements, a storage's first size, a node's children or a
// value's characters.
ppl_status_t ppl_length(ppl_t *ppl, const char *name, size_t *length);

// Makes `name` an array of `length` empty elements. An existing array loses its values and keys; a missing
// one is created where the `array` command would create it.
ppl_status_t ppl_make_array(ppl_t *ppl, const char *name, size_t length);

// Creates a storage with `count` dimensions of these sizes. The name must be free.
ppl_status_t ppl_make_storage(ppl_t *ppl, const char *name, const size_t *sizes, size_t count);

// ---- Records, lists and arrays, by handle ----

// An empty node that no script can see yet. A null `label` is `Node`; with `List` it is a list, whose children
// are named `0`, `1` and so on.
ppl_status_t ppl_new_node(ppl_t *ppl,
                          const char *label,
                          ppl_handle_t *node);

// An array of `count` numbers or, if `numbers` is null, of `count` empty elements.
ppl_status_t ppl_new_array(ppl_t *ppl, const double *numbers, size_t count, ppl_handle_t *array);

// A handle to the script's array, storage or node of this name. For `Global` and its kin it is a copy.
ppl_status_t ppl_get_handle(ppl_t *ppl, const char *name, ppl_handle_t *data);

// A handle to the array, storage or node that the latest run or call returned.
ppl_status_t ppl_result_handle(ppl_t *ppl, ppl_handle_t *data);

// Gives up a handle. 0 is fine.
ppl_status_t ppl_release(ppl_t *ppl, ppl_handle_t handle);

// What a handle stands for: its kind and label in `*what`, and how many children it has in `*length`. Here and
// in the next two functions, a place for an answer may be null.
ppl_status_t ppl_describe(ppl_t *ppl,
                          ppl_handle_t handle,
                          ppl_value_t *what,
                          size_t *length);

// A node's child of this name, which may be any text, or an array's element with this key; `PPL_NONE` if there
// is none. `*handle` is a new handle if the child is an array, storage or node, and else 0.
ppl_status_t ppl_child(ppl_t *ppl,
                       ppl_handle_t parent,
                       const char *name,
                       ppl_value_t *value,
                       ppl_handle_t *handle);

// The same by position from 0, with the child's name or the element's key. A storage's children are its rows, or
// with more dimensions its planes.
ppl_status_t ppl_child_at(ppl_t *ppl,
                          ppl_handle_t parent,
                          size_t position,
                          ppl_value_t *name,
                          ppl_value_t *value,
                          ppl_handle_t *handle);

// Replaces or adds a node's child of this name, or an array's element with this key.
ppl_status_t ppl_set_child(ppl_t *ppl, ppl_handle_t parent, const char *name, ppl_value_t value);

// Replaces a child or element or, at the position just past the last, adds one to an array or list.
ppl_status_t ppl_set_child_at(ppl_t *ppl, ppl_handle_t parent, size_t position, ppl_value_t value);

// Gives an element a key that no other has. The empty text takes its key away.
ppl_status_t ppl_set_key(ppl_t *ppl, ppl_handle_t array, size_t position, const char *key);

// Takes out the child of this name or key, which must be there.
ppl_status_t ppl_remove_child(ppl_t *ppl, ppl_handle_t parent, const char *name);

// The same by position. In a list, the later children are numbered anew.
ppl_status_t ppl_remove_child_at(ppl_t *ppl, ppl_handle_t parent, size_t position);

// Reads `count` elements of an array from `start` on. Each must be a number.
ppl_status_t ppl_read_numbers(ppl_t *ppl, ppl_handle_t array, size_t start, double *numbers, size_t count);

// Sets `count` elements from `start` on, and lengthens the array if it must.
ppl_status_t ppl_write_numbers(ppl_t *ppl,
                               ppl_handle_t array,
                               size_t start,
                               const double *numbers,
                               size_t count);

// Reads `length` bytes of any JSON, and answers as `ppl_child` does. An object is a node, a list of single values
// an array, and any other list a node labelled `List`. Numbers keep their spelling, and strings get the quote
// mark. An error has its line and column.
ppl_status_t ppl_from_json(ppl_t *ppl,
                           const char *text,
                           size_t length,
                           ppl_value_t *value,
                           ppl_handle_t *handle);

// The reverse, in `json->text`: on one line, or indented by two blanks.
ppl_status_t ppl_to_json(ppl_t *ppl, ppl_value_t value, bool indented, ppl_value_t *json);

// ---- The host's functions ----

// For `ppl_register_function`: no limit on the number of arguments.
#define PPL_ANY_COUNT 4294967295

// A function of the host program, called with `count` arguments. It reads them with `ppl_arg`, may give a
// value with `ppl_return`, and returns `PPL_OK`. Any other status makes the script fail with the latest
// error: that of `ppl_fail`, or of another call that failed.
//
// It may use the whole API on `ppl`, except `ppl_free` and `ppl_init_root`, and may ignore a call that
// fails. It cannot ignore `exit`, an interrupt or a limit: the script stops when it returns. It must not
// throw or `longjmp` out.
typedef ppl_status_t (*ppl_host_fn)(ppl_t *ppl, size_t count, void *user);

// Lets scripts call `function` by `name`, which may have a dot in it, with `least` to `most` arguments.
// `help`, which may be null, is what `help name` prints. Registering a name again replaces the function.
ppl_status_t ppl_register_function(ppl_t *ppl,
                                   const char *name,
                                   uint32_t least,
                                   uint32_t most,
                                   const char *help,
                                   ppl_host_fn function,
                                   void *user,
                                   ppl_finalizer_fn finalizer);

// Puts a function beyond the reach of scripts, or gives it back: none can define its name again, hide it or
// delete it. It may be a host function, or one that the host had a script define.
ppl_status_t ppl_protect_function(ppl_t *ppl, const char *name, bool on);

// In a host function: an argument, from 0. Its text lasts until the function returns.
ppl_status_t ppl_arg(ppl_t *ppl, size_t index, ppl_value_t *value);

// The same where it must be a number. This is quicker, and its error is ready to pass on.
ppl_status_t ppl_arg_number(ppl_t *ppl, size_t index, double *number);

// In a host function: the name of the array, storage or node that an argument stands for, to use with
// `ppl_get_element` and the like. For any other argument it is the argument's text, as a name.
ppl_status_t ppl_arg_name(ppl_t *ppl, size_t index, ppl_value_t *name);

// In a host function: a handle to the array, storage or node that an argument is, or names.
ppl_status_t ppl_arg_handle(ppl_t *ppl, size_t index, ppl_handle_t *data);

// In a host function: a handle to the function that an argument names, or that a delegate points at now.
ppl_status_t ppl_arg_function(ppl_t *ppl, size_t index, ppl_handle_t *function);

// In a host function: assigns to an argument, as a script's function does to its parameter. A variable or
// element changes; a literal or a computed value takes no harm. An array or node takes a handle's contents.
ppl_status_t ppl_set_arg(ppl_t *ppl, size_t index, ppl_value_t value);

// In a host function: sets its value. A function can end with `return ppl_return(...)`. To return data,
// pass its handle, and then release that.
ppl_status_t ppl_return(ppl_t *ppl, ppl_value_t value);

// Records an error and gives `PPL_ERROR`. A host function fails with `return ppl_fail(ppl, "why")`.
ppl_status_t ppl_fail(ppl_t *ppl, const char *message);

// ---- Calling a function ----

// Calls a script's function or method, a standard function, a host function or `Library.Function`. Then
// `ppl_result` has its value, and `ppl_result_arg` what it left in each parameter.
ppl_status_t ppl_call(ppl_t *ppl, const char *name, const ppl_value_t *arguments, size_t count);

// A handle to a function, by a name that `ppl_call` takes or by that of a delegate. A method keeps its instance.
ppl_status_t ppl_get_function(ppl_t *ppl,
                              const char *name,
                              ppl_handle_t *function);

// Like `ppl_call`, by a handle.
ppl_status_t ppl_call_handle(ppl_t *ppl, ppl_handle_t function, const ppl_value_t *arguments, size_t count);

// After `ppl_call`: the value that an argument, from 0, had when the function ended. PPL passes by
// reference, and many functions answer this way.
ppl_status_t ppl_result_arg(ppl_t *ppl, size_t index, ppl_value_t *value);

// ---- Looking around ----

// What an entry of the data tree is.
typedef int32_t ppl_entry_kind_t;
#define PPL_ENTRY_VARIABLE 0
#define PPL_ENTRY_CONSTANT 1
#define PPL_ENTRY_ELEMENT 2
#define PPL_ENTRY_ARRAY 3
#define PPL_ENTRY_STORAGE 4
#define PPL_ENTRY_NODE 5

// An entry as `display` lists it. It and its texts last until the visitor returns.
typedef struct {
    // The size of the library's struct. Later versions may add fields at the end.
    size_t size;
    ppl_entry_kind_t kind;
    // 0 for a child of the entry that is walked.
    size_t depth;
    // Its place among its parent's children.
    size_t index;
    // An element's name is its key, or "".
    const char *name;
    // For an array, storage or node: its label.
    ppl_value_t value;
} ppl_entry_t;

// What a visitor of `ppl_walk` wants next.
typedef int32_t ppl_walk_t;
#define PPL_WALK_INTO 0
// Leave out this entry's children.
#define PPL_WALK_OVER 1
#define PPL_WALK_STOP 2

typedef ppl_walk_t (*ppl_entry_fn)(const ppl_entry_t *entry, void *user);

// Visits all below an entry, or with a null `name` all of Global: parents first, in order of creation.
// The visitor may use the API as a host function may.
ppl_status_t ppl_walk(ppl_t *ppl, const char *name, ppl_entry_fn visit, void *user);

// What `ppl_list` lists.
typedef int32_t ppl_list_t;
// The commands and standard functions. `group` is their heading in `help`.
#define PPL_LIST_COMMANDS 0
// The libraries that can be imported. `group` is the file, or "built in".
#define PPL_LIST_LIBRARIES 1
// The functions of the library `scope`, which must be bundled or imported, after an item for the library
// itself. With a null `scope`, those of scripts and of the host.
#define PPL_LIST_FUNCTIONS 2

// Something that a script can name. Each text may be "", and lasts until the visitor returns.
typedef struct {
    // The size of the library's struct. Later versions may add fields at the end.
    size_t size;
    const char *name;
    // Separated by blanks.
    const char *aliases;
    const char *group;
    // How it is written, one form a line.
    const char *usage;
    const char *help;
    // A short scr script, and what it prints.
    const char *example;
    const char *example_output;
    // Since 1.1: how many arguments a command or function takes. `most` may be `PPL_ANY_COUNT`.
    uint32_t least;
    uint32_t most;
} ppl_item_t;

typedef void (*ppl_item_fn)(const ppl_item_t *item, void *user);

// Visits the names of one kind, for completion or help. The visitor may use the API as a host function may.
ppl_status_t ppl_list(ppl_t *ppl, ppl_list_t what, const char *scope, ppl_item_fn visit, void *user);

// ---- The standard streams ----
// These are compiled into the host, so they use its own C library. Define `PPL_NO_STDIO` to leave them out.

#ifndef PPL_NO_STDIO
#include <stdio.h>
#include <stdlib.h>

// A `ppl_write_fn` whose user data is a `FILE *`.
static inline bool ppl_stdio_write(const char *text, size_t length, void *file) {
    return fwrite(text, 1, length, (FILE *)file) == length && fflush((FILE *)file) == 0;
}

// A `ppl_read_fn` for stdin. Its user data is a `char **` that holds the latest line.
static inline const char *ppl_stdio_read(ppl_input_t purpose, void *user) {
    char **line = (char **)user;
    size_t length = 0, room = 0;
    int next = 0;
    (void)purpose;
    while (next != '\n' && (next = getchar()) != EOF) {
        if (length + 2 > room) {
            char *grown = (char *)realloc(*line, room = room * 2 + 128);
            if (!grown) return NULL;
            *line = grown;
        }
        (*line)[length++] = (char)next;
        (*line)[length] = '\0';
    }
    return length > 0 ? *line : NULL;
}

static inline void ppl_stdio_free_line(void *line) {
    free(*(char **)line);
    free(line);
}

// Connects output to stdout, warnings to stderr and input to stdin.
static inline ppl_status_t ppl_use_stdio(ppl_t *ppl) {
    void *line = calloc(1, sizeof(char *));
    ppl_status_t status;
    if (!line) return ppl_fail(ppl, "out of memory");
    status = ppl_set_input(ppl, ppl_stdio_read, line, ppl_stdio_free_line);
    if (status == PPL_OK) status = ppl_set_output(ppl, ppl_stdio_write, stdout, NULL);
    if (status == PPL_OK) status = ppl_set_warnings(ppl, ppl_stdio_write, stderr, NULL);
    return status;
}
#endif

#ifdef __cplusplus
}
#endif

#endif
