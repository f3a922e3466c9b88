/* ppl_plugin.h: write a library or a language for PPL in C or C++.
 *
 * Generated from ppl-plugin-sdk/common/src/abi and ppl-plugin-sdk/ppl_plugin.h.in. Do not edit.
 *
 * A whole plugin:
 *
 *     #include "ppl_plugin.h"
 *
 *     static ppl_plugin_status_t half(ppl_plugin_call_t *call, void *state,
 *                                     const ppl_plugin_value_t *arguments, size_t count) {
 *         double number;
 *         (void)state, (void)count;
 *         PPL_TRY(call->host->to_number(call, &arguments[0], &number));
 *         return ppl_give_number(call, number / 2);
 *     }
 *
 *     ppl_plugin_status_t ppl_plugin_init(const ppl_host_t *host, ppl_plugin_call_t *call) {
 *         (void)host;
 *         PPL_TRY(ppl_declare_library(call, "Parts", "Parts of numbers."));
 *         return ppl_declare_function(call, "half", "(number)", 1, 1, half, "Halves a number.");
 *     }
 *
 * Building.  `cc -shared -fPIC parts.c -o libppl_parts.so` makes what `import Parts` looks for in the
 *   folders of PPL_PATH. Do not link with libppl or call the functions of ppl.h: a plugin reaches the
 *   interpreter only through `call->host`. `createulc Parts --lang c` writes a project to start from.
 *
 * Life.  `ppl_plugin_init` only declares. Each interpreter that imports the library then calls its `open`,
 *   its functions, and last its `close`. A plugin is never unloaded.
 *
 * Threads.  Interpreters on different threads may run the plugin at once, so keep what changes in the
 *   state that `open` stores, not in statics. A function that calls back may be entered again meanwhile.
 *
 * Texts.  All are UTF-8 with a length, and do not end in a zero byte: print one with "%.*s". Nobody frees
 *   another's memory. The host copies what it is given; copy what it hands out before asking it again.
 *
 * Values.  A number may arrive as PPL_KIND_NUMBER or as a text that spells one, so read arguments with
 *   `to_number` and `to_text`. A function that does not call `give` has no result.
 *
 * Handles.  An array, storage, node or function comes with a handle, which lasts until the plugin's function
 *   returns. `keep` gives one that lasts longer. A stale one is an error, never a crash.
 *
 * Errors.  Return what `fail` returns, or pass on the status of a request that failed. Never let a C++
 *   exception or a longjmp leave a function.
 *
 * Limits.  Call `poll` in long loops and `reserve` before large allocations, and take every file's path
 *   from `resolve_path`. The host's interrupt, limits and sandbox then hold for the plugin too.
 *
 * Versions.  A plugin loads in every host of its PPL_ABI_VERSION. Such hosts differ only in functions at
 *   the end of `ppl_host_t`; ask PPL_HOST_HAS before using one that came after `call`.
 */

#ifndef PPL_PLUGIN_H
#define PPL_PLUGIN_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <string.h>

#ifdef __cplusplus
extern "C" {
#endif

// The version of the plugin ABI. A host loads only plugins of its own version.
#define PPL_ABI_VERSION 1

// A status: success.
#define PPL_CALL_OK 0

// An ordinary error, recorded in the host. Return it to pass it on, or carry on to ignore it.
#define PPL_CALL_FAILED 1

// The script is ending (an interrupt, a limit or `exit`). Return at once; it cannot be ignored.
#define PPL_CALL_STOPPED 2

// Only from a `typed` entry, before it has done anything: the host is to call `run` instead.
#define PPL_CALL_DECLINED 3

// No value: a missing name or key, the end of input, or a function that gave nothing.
#define PPL_KIND_NONE 0

// A number, in `number`.
#define PPL_KIND_NUMBER 1

// A text, in `text`. It may still spell a number or a boolean.
#define PPL_KIND_TEXT 2

// A boolean: `number` is 0 or 1. One may also arrive as the text `true` or `false`.
#define PPL_KIND_BOOL 3

// An array. `text` is what it reads as (`Array 3`) and `handle` stands for it.
#define PPL_KIND_ARRAY 4

// A storage, given as an array is.
#define PPL_KIND_STORAGE 5

// A node or struct instance. Read any later kind by its `text`, too.
#define PPL_KIND_NODE 6

// A function, from `find_function`. `text` is its name and `handle` stands for it.
#define PPL_KIND_FUNCTION 7

// In `flags`: listings show this text in quotes.
#define PPL_FLAG_QUOTED 1

// A function's `most` when it takes any number of arguments.
#define PPL_ANY_COUNT 4294967295

// Primitives of one number, as in C: `sqrt`, `floor`, `ceil`, `trunc` and `fabs`.
#define PPL_PRIMITIVE_SQUARE_ROOT 1

#define PPL_PRIMITIVE_FLOOR 2

#define PPL_PRIMITIVE_CEILING 3

#define PPL_PRIMITIVE_TRUNCATE 4

#define PPL_PRIMITIVE_ABSOLUTE 5

// The lesser and the greater of two numbers. For NaN and for two zeros the host calls the function.
#define PPL_PRIMITIVE_MINIMUM 6

#define PPL_PRIMITIVE_MAXIMUM 7

// The character of a text at an index from 0. For an index outside the text the host calls the function.
#define PPL_PRIMITIVE_CHARACTER_AT 8

// Two or more texts joined.
#define PPL_PRIMITIVE_JOIN 9

// The part of a text from an index on, or with a third argument that many characters of it. For a part that
// reaches outside the text the host calls the function.
#define PPL_PRIMITIVE_PART 10

// How a call across the ABI ended: one of the `PPL_CALL_*` constants.
typedef int32_t ppl_plugin_status_t;

// One running call from the host. Pass it to every function of the host's table, on the same thread,
// and never keep it after returning.
typedef struct {
    // The host's functions.
    const struct ppl_host_t *host;
} ppl_plugin_call_t;

// Borrowed UTF-8, not terminated by a zero byte. `bytes` may be null when `length` is 0.
typedef struct {
    const char *bytes;
    size_t length;
} ppl_str_t;

// A library, as `declare_library` takes it. The host copies the texts.
typedef struct {
    // `PPL_ABI_VERSION`.
    uint32_t abi_version;
    ppl_str_t name;
    ppl_str_t help;

    // Runs when an interpreter imports the library, and may store its state for that interpreter. The
    // state moves between threads with the interpreter. May be null.
    ppl_plugin_status_t (*open)(ppl_plugin_call_t *call, void **state);

    // Runs once for each successful `open`, at `init` or when the interpreter is freed. May be null.
    void (*close)(ppl_plugin_call_t *call, void *state);
} ppl_plugin_library_t;

// A value on its way in or out. Zero it before filling it in.
typedef struct {
    // One of `PPL_KIND_*`.
    uint32_t kind;

    // Any of `PPL_FLAG_*`.
    uint32_t flags;
    double number;
    ppl_str_t text;

    // In an argument: how many characters `text` has.
    size_t characters;

    // For an array, storage, node or function: the host's number for it, good until the plugin's function
    // returns. `keep` gives one that lasts.
    uint64_t handle;
} ppl_plugin_value_t;

// A function, as `declare_function` takes it. The host copies the texts.
typedef struct {
    ppl_str_t name;

    // The parameters as help shows them: `(text)(start)[(count)]`.
    ppl_str_t parameters;
    ppl_str_t help;

    // A short scr script that uses the function.
    ppl_str_t example;

    // What the example prints.
    ppl_str_t example_output;

    // The fewest arguments. The host checks the count before it calls `run`.
    uint32_t least;

    // The most arguments, or `PPL_ANY_COUNT`.
    uint32_t most;

    // The code. `state` is what `open` stored; the arguments stay valid until it returns.
    ppl_plugin_status_t (*run)(ppl_plugin_call_t *call,
                               void *state,
                               const ppl_plugin_value_t *arguments,
                               size_t count);

    // May be null. A cheaper `run` for a function of at most two numbers that gives a number. The host
    // may use it when the arguments are numbers, and calls `run` if it returns false.
    bool (*shortcut)(double a, double b, double *result);
} ppl_plugin_function_t;

// A place in a source file.
typedef struct {
    ppl_str_t file;

    // The text of the line, which the host shows with a marker.
    ppl_str_t line_text;

    // From 1.
    uint32_t line;

    // In characters, from 1.
    uint32_t column;

    // How many characters to mark.
    uint32_t width;
} ppl_plugin_location_t;

// An argument of a typed call.
typedef struct {
    // It holds the argument if `text.bytes` is null.
    double number;
    ppl_str_t text;

    // How many characters `text` has.
    size_t characters;
} ppl_plugin_bare_t;

// A function, as `declare_typed_function` takes it. Zero it before filling it in.
typedef struct {
    // The size of the plugin's struct. Later versions may add fields at the end.
    size_t size;

    // Its name may have dots. Its `run` gets a node as `PPL_KIND_NODE`, with the node's name as the text.
    ppl_plugin_function_t info;

    // A letter for each parameter, of which the last stands for any further ones too: `n` is a number, `t` a
    // text, and `v` whichever of the two the argument is.
    ppl_str_t types;

    // May be null. A cheaper `run`, which the host may use when the arguments fit `types`. Instead of calling
    // `give` it may fill in `result`, whose text must then be static or part of an argument.
    ppl_plugin_status_t (*typed)(ppl_plugin_call_t *call,
                                 void *state,
                                 const ppl_plugin_bare_t *arguments,
                                 size_t count,
                                 ppl_plugin_value_t *result);

    // 0, or the `PPL_PRIMITIVE_*` that the function is. The host may then do the work itself.
    uint32_t primitive;
} ppl_plugin_details_t;

// What a plugin may ask of the interpreter that called it.
//
// The host copies every text that it is given. A text that it hands out may be passed to the next
// function of this table, and is invalid after that, unless a comment says otherwise. A place for an
// answer may be null, and is left alone on failure. A `name` that is a value is a text that names data
// as a script would, or data that the host handed out. A stale or wrong handle is an error.
typedef struct ppl_host_t {
    // The size of the host's table in bytes. Later hosts add functions at the end.
    size_t size;

    // While the plugin starts: names the library. It must come first.
    ppl_plugin_status_t (*declare_library)(ppl_plugin_call_t *call, const ppl_plugin_library_t *library);

    // While the plugin starts: adds a function.
    ppl_plugin_status_t (*declare_function)(ppl_plugin_call_t *call, const ppl_plugin_function_t *function);

    // While the plugin starts: files ending in `.extension` are run by the function of that name,
    // declared before, with the file's name and the script's arguments. A number that it gives is the
    // exit code.
    ppl_plugin_status_t (*declare_language)(ppl_plugin_call_t *call, ppl_str_t extension, ppl_str_t function);

    // Any value as text. For an argument, it stays valid until the plugin's function returns.
    ppl_str_t (*to_text)(ppl_plugin_call_t *call, const ppl_plugin_value_t *value);

    // Any value as a number. Fails with a message that shows the value if it is none.
    ppl_plugin_status_t (*to_number)(ppl_plugin_call_t *call, const ppl_plugin_value_t *value, double *number);

    // The byte at which a character of a text argument starts, in constant time; its length past the end.
    size_t (*byte_offset)(ppl_plugin_call_t *call, size_t argument, size_t character);

    // Sets the function's result, which may be an array, storage or node.
    ppl_plugin_status_t (*give)(ppl_plugin_call_t *call, const ppl_plugin_value_t *value);

    // Sets the result to an argument followed by `suffix`, in time that depends on `suffix` alone.
    ppl_plugin_status_t (*give_extended)(ppl_plugin_call_t *call, size_t argument, ppl_str_t suffix);

    // Records an error and returns `PPL_CALL_FAILED`. The host adds the function's name.
    ppl_plugin_status_t (*fail)(ppl_plugin_call_t *call, ppl_str_t message);

    // The message of the error recorded last.
    ppl_str_t (*error_message)(ppl_plugin_call_t *call);

    // Adds a line of advice to that error.
    void (*error_help)(ppl_plugin_call_t *call, ppl_str_t help);

    // Places that error in a file that the plugin runs, unless it has a place already.
    void (*error_location)(ppl_plugin_call_t *call, const ppl_plugin_location_t *location);

    // Adds a call frame to that error, innermost first: a function and the place it had reached.
    void (*error_frame)(ppl_plugin_call_t *call, ppl_str_t function, const ppl_plugin_location_t *location);

    // Says that the stack had this many frames more than were added to that error.
    void (*error_frames_left_out)(ppl_plugin_call_t *call, size_t count);

    // For a language whose calls have passed the property `max_depth`: records that limit's error, and
    // returns `PPL_CALL_STOPPED`.
    ppl_plugin_status_t (*too_deep)(ppl_plugin_call_t *call);

    // Ends the whole run with this exit code, and returns `PPL_CALL_STOPPED`.
    ppl_plugin_status_t (*exit)(ppl_plugin_call_t *call, int32_t code);

    // Writes to the script's output. No line end is added.
    ppl_plugin_status_t (*print)(ppl_plugin_call_t *call, ppl_str_t text);

    // Sends buffered output on.
    ppl_plugin_status_t (*flush)(ppl_plugin_call_t *call);

    // Reports a warning; the script goes on.
    ppl_plugin_status_t (*warn)(ppl_plugin_call_t *call, ppl_str_t message);

    // The next line of input without its line end, or `PPL_KIND_NONE` at the end.
    ppl_plugin_status_t (*read_line)(ppl_plugin_call_t *call, ppl_plugin_value_t *line);

    // Counts steps against the limit, and notices an interrupt. Call it in long loops.
    ppl_plugin_status_t (*poll)(ppl_plugin_call_t *call, uint64_t steps);

    // Waits, and wakes early for an interrupt.
    ppl_plugin_status_t (*sleep)(ppl_plugin_call_t *call, double milliseconds);

    // Checks that this many more bytes fit under the memory limit. Call it before allocating.
    ppl_plugin_status_t (*reserve)(ppl_plugin_call_t *call, size_t bytes);

    // Counts bytes that the library's state now holds (or, if negative, no longer holds) as script data.
    ppl_plugin_status_t (*account)(ppl_plugin_call_t *call, ptrdiff_t bytes);

    // A fact about the interpreter: the texts `current_dir`, `home`, `encoding` and `prompt_color`, the booleans
    // `terminal` and `sandbox`, the numbers `memory_left`, `max_memory`, `max_depth`, `max_steps`, `max_time`,
    // `exit_code` (of the latest program) and `argument_count`, and the script's arguments `argument_0` and so on.
    // Else `PPL_KIND_NONE`.
    ppl_plugin_status_t (*property)(ppl_plugin_call_t *call, ppl_str_t name, ppl_plugin_value_t *value);

    // Changes `current_dir` or `prompt_color` (the parameters of an ANSI colour sequence).
    ppl_plugin_status_t (*set_property)(ppl_plugin_call_t *call, ppl_str_t name, ppl_str_t value);

    // A script's path as an absolute one, by PPL's path rules. Fails in the sandbox.
    ppl_plugin_status_t (*resolve_path)(ppl_plugin_call_t *call, ppl_str_t path, ppl_plugin_value_t *resolved);

    // For a language: the decoded text of a source file. In the sandbox, only the file that the host
    // program asked to run can be read.
    ppl_plugin_status_t (*read_source)(ppl_plugin_call_t *call, ppl_str_t path, ppl_plugin_value_t *text);

    // Runs a command in the system's shell. Its standard output joins the script's. Fails in the sandbox.
    ppl_plugin_status_t (*shell)(ppl_plugin_call_t *call, ppl_str_t command, int32_t *exit_code);

    // What a name stands for: a variable's value, an array, a storage, a node, or `PPL_KIND_NONE`.
    ppl_plugin_status_t (*find)(ppl_plugin_call_t *call,
                                const ppl_plugin_value_t *name,
                                ppl_plugin_value_t *found);

    // Assigns to a variable that exists or, with `create`, creates it if it does not.
    ppl_plugin_status_t (*set_variable)(ppl_plugin_call_t *call,
                                        ppl_str_t name,
                                        const ppl_plugin_value_t *value,
                                        bool create);

    // Makes `name` an array of `length` empty elements: an existing one is reset, else one is created.
    // A `name` of `PPL_KIND_NONE` gives an array that has no name.
    ppl_plugin_status_t (*reset_array)(ppl_plugin_call_t *call,
                                       const ppl_plugin_value_t *name,
                                       size_t length,
                                       ppl_plugin_value_t *array);

    // How many elements an array has.
    ppl_plugin_status_t (*array_length)(ppl_plugin_call_t *call, uint64_t array, size_t *length);

    // Cuts an array, or adds empty elements.
    ppl_plugin_status_t (*array_resize)(ppl_plugin_call_t *call, uint64_t array, size_t length);

    // Reads an element, and its key unless `key` is null. It counts as a step.
    ppl_plugin_status_t (*array_get)(ppl_plugin_call_t *call,
                                     uint64_t array,
                                     size_t index,
                                     ppl_plugin_value_t *key,
                                     ppl_plugin_value_t *value);

    // Sets an element, and its key unless `key` is null. It counts as a step.
    ppl_plugin_status_t (*array_set)(ppl_plugin_call_t *call,
                                     uint64_t array,
                                     size_t index,
                                     const ppl_plugin_value_t *key,
                                     const ppl_plugin_value_t *value);

    // A copy of at most the first `count` elements, as an array that has no name.
    ppl_plugin_status_t (*array_copy)(ppl_plugin_call_t *call,
                                      uint64_t array,
                                      size_t count,
                                      ppl_plugin_value_t *copy);

    // Exchanges the elements of two arrays at once. Change a copy and then swap it in, and no error or
    // interrupt can leave the script's array half changed.
    ppl_plugin_status_t (*array_swap)(ppl_plugin_call_t *call, uint64_t a, uint64_t b);

    // Creates a storage with `count` dimensions.
    ppl_plugin_status_t (*create_storage)(ppl_plugin_call_t *call,
                                          ppl_str_t name,
                                          const size_t *sizes,
                                          size_t count,
                                          ppl_plugin_value_t *storage);

    // The number of dimensions, and the first `capacity` sizes. The last size is the longest row's.
    ppl_plugin_status_t (*storage_shape)(ppl_plugin_call_t *call,
                                         uint64_t storage,
                                         size_t *sizes,
                                         size_t capacity,
                                         size_t *count);

    // One row of a storage as an array, by an index for each dimension but the last.
    ppl_plugin_status_t (*storage_row)(ppl_plugin_call_t *call,
                                       uint64_t storage,
                                       const size_t *indexes,
                                       size_t count,
                                       ppl_plugin_value_t *row);

    // Loads a library as the `import` command does.
    ppl_plugin_status_t (*import)(ppl_plugin_call_t *call, ppl_str_t library);

    // Whether `call` would find a function of this name.
    bool (*has_function)(ppl_plugin_call_t *call, ppl_str_t name);

    // Calls a script's function, a host function or `Library.Function`. Data with a handle may be among
    // the arguments. The result is a single value, or `PPL_KIND_NONE` if it gave none.
    ppl_plugin_status_t (*call)(ppl_plugin_call_t *call,
                                ppl_str_t name,
                                const ppl_plugin_value_t *arguments,
                                size_t count,
                                ppl_plugin_value_t *result);

    // From here on, since 1.1. Like `declare_function`, with the details that make calls cheaper.
    ppl_plugin_status_t (*declare_typed_function)(ppl_plugin_call_t *call,
                                                  const ppl_plugin_details_t *function);

    // An empty node that lives nowhere yet. Its label is `Node`, `List` or any other.
    ppl_plugin_status_t (*new_node)(ppl_plugin_call_t *call, ppl_str_t label, ppl_plugin_value_t *node);

    // The label of a node, array or storage, and how many children it has.
    ppl_plugin_status_t (*describe)(ppl_plugin_call_t *call,
                                    uint64_t data,
                                    ppl_plugin_value_t *label,
                                    size_t *length);

    // A node's child, an array's element or a storage's row, with its name or key. It counts as a step.
    ppl_plugin_status_t (*child_at)(ppl_plugin_call_t *call,
                                    uint64_t data,
                                    size_t position,
                                    ppl_plugin_value_t *name,
                                    ppl_plugin_value_t *value);

    // The first child of this name or key, and its position; or `PPL_KIND_NONE`. It counts as a step.
    ppl_plugin_status_t (*find_child)(ppl_plugin_call_t *call,
                                      uint64_t data,
                                      ppl_str_t name,
                                      size_t *position,
                                      ppl_plugin_value_t *value);

    // Replaces or adds the child of this name or key, or with a null `name` adds one at the end of an array or
    // list. Data that lives nowhere yet moves in, and any other is copied. It counts as a step.
    ppl_plugin_status_t (*set_child)(ppl_plugin_call_t *call,
                                     uint64_t data,
                                     const ppl_str_t *name,
                                     const ppl_plugin_value_t *value);

    // Takes a child out. In a list, the later ones are numbered anew.
    ppl_plugin_status_t (*remove_child)(ppl_plugin_call_t *call, uint64_t data, size_t position);

    // Keeps the children at these positions, in this order, all at once. None may be named twice.
    ppl_plugin_status_t (*reorder)(ppl_plugin_call_t *call,
                                   uint64_t data,
                                   const size_t *positions,
                                   size_t count);

    // Reads `count` elements from `start` on, which must be numbers. Each counts as a step.
    ppl_plugin_status_t (*read_numbers)(ppl_plugin_call_t *call,
                                        uint64_t array,
                                        size_t start,
                                        double *numbers,
                                        size_t count);

    // Sets `count` elements from `start` on, and lengthens the array if it must. Each counts as a step.
    ppl_plugin_status_t (*write_numbers)(ppl_plugin_call_t *call,
                                         uint64_t array,
                                         size_t start,
                                         const double *numbers,
                                         size_t count);

    // Reads any JSON value. Errors place the text's first line at `line` of `file`.
    ppl_plugin_status_t (*from_json)(ppl_plugin_call_t *call,
                                     ppl_str_t text,
                                     ppl_str_t file,
                                     uint32_t line,
                                     ppl_plugin_value_t *value);

    // Any value as JSON: on one line, or indented by two blanks.
    ppl_plugin_status_t (*to_json)(ppl_plugin_call_t *call,
                                   const ppl_plugin_value_t *value,
                                   bool indented,
                                   ppl_plugin_value_t *text);

    // Stores any value under a name, in place of what had it. With `declare` a name that is taken is an error,
    // as for `var`. Data moves or is copied as for `set_child`.
    ppl_plugin_status_t (*put)(ppl_plugin_call_t *call,
                               const ppl_plugin_value_t *name,
                               const ppl_plugin_value_t *value,
                               bool declare);

    // The function that a name, a method's path or a delegate stands for.
    ppl_plugin_status_t (*find_function)(ppl_plugin_call_t *call,
                                         const ppl_plugin_value_t *name,
                                         ppl_plugin_value_t *function);

    // Like `call`, but the result may be an array, storage or node.
    ppl_plugin_status_t (*call_function)(ppl_plugin_call_t *call,
                                         uint64_t function,
                                         const ppl_plugin_value_t *arguments,
                                         size_t count,
                                         ppl_plugin_value_t *result);

    // Another handle to the same thing, which lasts until it is released or the library is closed.
    ppl_plugin_status_t (*keep)(ppl_plugin_call_t *call, uint64_t handle, uint64_t *kept);

    // Gives up a handle. In a long loop, release those that are done with.
    ppl_plugin_status_t (*release)(ppl_plugin_call_t *call, uint64_t handle);

    // Writes to where warnings go: for `cppl`, standard error. No line end is added.
    ppl_plugin_status_t (*print_error)(ppl_plugin_call_t *call, ppl_str_t text);

    // Runs the program `words[0]` on the other words, with no shell, and gives its output as `shell` does in a
    // script. The property `exit_code` then has its status. Fails in the sandbox.
    ppl_plugin_status_t (*run_program)(ppl_plugin_call_t *call,
                                       const ppl_str_t *words,
                                       size_t count,
                                       ppl_plugin_value_t *output);

    // Makes the array that `name` stands for exactly these single values, all at once. It is created as by
    // `reset_array`. Each value counts as a step.
    ppl_plugin_status_t (*fill_array)(ppl_plugin_call_t *call,
                                      const ppl_plugin_value_t *name,
                                      const ppl_plugin_value_t *values,
                                      size_t count);
} ppl_host_t;

/* The type of `run` in `ppl_plugin_function_t`. */
typedef ppl_plugin_status_t (*ppl_plugin_run_fn)(ppl_plugin_call_t *call, void *state,
                                                 const ppl_plugin_value_t *arguments, size_t count);

#if defined(_WIN32)
#define PPL_PLUGIN_EXPORT __declspec(dllexport)
#elif defined(__GNUC__)
#define PPL_PLUGIN_EXPORT __attribute__((visibility("default")))
#else
#define PPL_PLUGIN_EXPORT
#endif

/* The plugin defines this. It declares the library, then its functions, then any languages. It may run
 * more than once in a process, also when no script imports the library. `host` is `call->host`. */
PPL_PLUGIN_EXPORT ppl_plugin_status_t ppl_plugin_init(const ppl_host_t *host, ppl_plugin_call_t *call);

/* Whether the host's table has this function. */
#define PPL_HOST_HAS(host, function) ((host)->size > offsetof(ppl_host_t, function))

/* Makes a request, and returns its status from the enclosing function unless it succeeded. */
#define PPL_TRY(request)                                  \
    do {                                                  \
        ppl_plugin_status_t ppl_tried_ = (request);       \
        if (ppl_tried_ != PPL_CALL_OK) return ppl_tried_; \
    } while (0)

/* Borrows a text that ends in a zero byte. Null is the empty text. */
static inline ppl_str_t ppl_str(const char *text) {
    ppl_str_t str = {text, text ? strlen(text) : 0};
    return str;
}

/* A number as a value. */
static inline ppl_plugin_value_t ppl_plugin_number(double number) {
    ppl_plugin_value_t value = {PPL_KIND_NUMBER, 0, number, {NULL, 0}, 0, 0};
    return value;
}

/* A borrowed text as a value, or as the name of data. */
static inline ppl_plugin_value_t ppl_plugin_text(ppl_str_t text) {
    ppl_plugin_value_t value = {PPL_KIND_TEXT, 0, 0, {text.bytes, text.length}, 0, 0};
    return value;
}

/* Sets the function's result to a number. */
static inline ppl_plugin_status_t ppl_give_number(ppl_plugin_call_t *call, double number) {
    ppl_plugin_value_t value = ppl_plugin_number(number);
    return call->host->give(call, &value);
}

/* Sets the function's result to a copy of a text. */
static inline ppl_plugin_status_t ppl_give_text(ppl_plugin_call_t *call, ppl_str_t text) {
    ppl_plugin_value_t value = ppl_plugin_text(text);
    return call->host->give(call, &value);
}

/* `declare_library` for a library that keeps no state. */
static inline ppl_plugin_status_t ppl_declare_library(ppl_plugin_call_t *call, const char *name,
                                                      const char *help) {
    ppl_plugin_library_t library;
    memset(&library, 0, sizeof library);
    library.abi_version = PPL_ABI_VERSION;
    library.name = ppl_str(name);
    library.help = ppl_str(help);
    return call->host->declare_library(call, &library);
}

/* `declare_function` for a function with no example and no shortcut. */
static inline ppl_plugin_status_t ppl_declare_function(ppl_plugin_call_t *call, const char *name,
                                                       const char *parameters, uint32_t least, uint32_t most,
                                                       ppl_plugin_run_fn run, const char *help) {
    ppl_plugin_function_t function;
    memset(&function, 0, sizeof function);
    function.name = ppl_str(name);
    function.parameters = ppl_str(parameters);
    function.help = ppl_str(help);
    function.least = least;
    function.most = most;
    function.run = run;
    return call->host->declare_function(call, &function);
}

/* The same for `declare_typed_function`, whose functions get nodes as nodes. Fill in `types`, `typed` and
 * `primitive` before declaring it, if the function has them. */
static inline ppl_plugin_details_t ppl_function_details(const char *name, const char *parameters, uint32_t least,
                                                        uint32_t most, ppl_plugin_run_fn run, const char *help) {
    ppl_plugin_details_t details;
    memset(&details, 0, sizeof details);
    details.size = sizeof details;
    details.info.name = ppl_str(name);
    details.info.parameters = ppl_str(parameters);
    details.info.help = ppl_str(help);
    details.info.least = least;
    details.info.most = most;
    details.info.run = run;
    return details;
}

/* `set_child` by a name that ends in a zero byte, or by null to add to an array or list. */
static inline ppl_plugin_status_t ppl_plugin_set(ppl_plugin_call_t *call, uint64_t data, const char *name,
                                                 ppl_plugin_value_t value) {
    ppl_str_t text = ppl_str(name);
    return call->host->set_child(call, data, name ? &text : NULL, &value);
}

#ifdef __cplusplus
}
#endif

#endif
