use super::convert::{self, misuse, put};
use super::handle::{Shared, ppl_t, run, with_handle, with_vm};
use super::types::*;
use crate::commands;
use crate::compile::{Chunk, Options, Scope};
use crate::data::Value;
use crate::execute::Vm;
use crate::source::{Notation, Result, Source};
use ppl_plugin_common::contain;
use std::ffi::c_char;
use std::rc::Rc;
use std::sync::Arc;
use std::sync::atomic::Ordering;

/// A parsed text. It belongs to the interpreter that parsed it.
pub struct ppl_program_t {
    chunk: Rc<Chunk>,
    interpreter: Arc<Shared>,
}

unsafe fn source(vm: &Vm, text: *const c_char, name: *const c_char) -> Result<Source> {
    let (text, name) = (convert::text(text, "text")?, convert::optional_text(name, "name")?);
    Ok(Source::new(
        name.unwrap_or("<text>"),
        text.strip_prefix('\u{FEFF}').unwrap_or(text),
        vm.switches().code,
    ))
}

unsafe fn parse(
    ppl: *mut ppl_t,
    program: *mut *mut ppl_program_t,
    read: impl FnOnce(&mut Vm) -> Result<Source>,
) -> ppl_status_t {
    if !program.is_null() {
        program.write(std::ptr::null_mut());
    }
    with_vm(ppl, |ppl, vm| {
        ppl.shared.discarded.lock().clear();
        put(program, "program", || {
            let source = read(vm)?;
            let chunk = vm.compile(source, Options::TOP_LEVEL)?;
            Ok(Box::into_raw(Box::new(ppl_program_t { chunk, interpreter: ppl.shared.clone() })))
        })
    })
}

/// Parses a text and runs it at top level, also when called from a host function.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ppl_eval(ppl: *mut ppl_t, text: *const c_char) -> ppl_status_t {
    run(ppl, |_, vm| {
        let chunk = vm.compile(source(vm, text, std::ptr::null())?, Options::TOP_LEVEL)?;
        vm.run_chunk(&chunk)
    })
}

/// Runs a file with `count` arguments for its `%1%` and `$1$`. The extension picks ppl, scr or a language
/// that a plugin runs.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ppl_run_file(
    ppl: *mut ppl_t,
    path: *const c_char,
    arguments: *const *const c_char,
    count: usize,
) -> ppl_status_t {
    run(ppl, |_, vm| vm.run_file(convert::text(path, "path")?, &convert::texts(arguments, count)?))
}

/// Parses a text to run many times. `name`, which may be null, stands for the file in errors. The host
/// frees `*program`, which is null after a failure.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ppl_parse(
    ppl: *mut ppl_t,
    text: *const c_char,
    name: *const c_char,
    program: *mut *mut ppl_program_t,
) -> ppl_status_t {
    parse(ppl, program, |vm| source(vm, text, name))
}

/// The same for a ppl or scr file. With a `count` of 0, its `%1%` and `$1$` stay as they are.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ppl_parse_file(
    ppl: *mut ppl_t,
    path: *const c_char,
    arguments: *const *const c_char,
    count: usize,
    program: *mut *mut ppl_program_t,
) -> ppl_status_t {
    let read = |vm: &mut Vm| {
        let source = vm.read_host_file(convert::text(path, "path")?)?;
        if count == 0 { Ok(source) } else { source.with_arguments(&convert::texts(arguments, count)?) }
    };
    parse(ppl, program, read)
}

/// Runs a program at top level. Like any text, it fails if it declares a name that exists.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ppl_run(ppl: *mut ppl_t, program: *const ppl_program_t) -> ppl_status_t {
    run(ppl, |ppl, vm| match program.as_ref() {
        // A host function may free the program while it runs.
        Some(program) if Arc::ptr_eq(&program.interpreter, &ppl.shared) => {
            vm.run_chunk(&program.chunk.clone())
        }
        Some(_) => Err(misuse("the program belongs to another interpreter")),
        None => Err(misuse("`program` is a null pointer")),
    })
}

/// Deletes all of Global, so that a program can run again on fresh variables. Functions, structs, libraries with
/// their own objects, and data that handles keep all stay. A program's functions are then defined again silently.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ppl_clear_variables(ppl: *mut ppl_t) -> ppl_status_t {
    let Some(handle) = ppl.as_ref() else { return PPL_MISUSE };
    let Some(_pass) = handle.enter() else { return PPL_BUSY };
    if handle.entries.get() > 0 {
        return handle.busy("the variables cannot be cleared while the interpreter is running");
    }
    with_vm(ppl, |ppl, vm| {
        vm.clear_variables(&ppl.owner);
        Ok(())
    })
}

/// Frees a program, before or after its interpreter, and from any thread. Null is fine.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ppl_program_free(program: *mut ppl_program_t) {
    if !program.is_null() {
        let ppl_program_t { chunk, interpreter } = *Box::from_raw(program);
        match interpreter.gate.enter() {
            Some(_pass) => _ = interpreter.meter.run(|| contain(|| drop(chunk))),
            None => interpreter.discarded.lock().push(chunk),
        };
    }
}

/// Runs a text as a prompt does: each value is printed after `result = `, the text is logged, and `exit()`
/// ends only the text. Errors place its first line at `line` of `name`, which may be null.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ppl_interact(
    ppl: *mut ppl_t,
    text: *const c_char,
    name: *const c_char,
    line: u32,
) -> ppl_status_t {
    run(ppl, |_, vm| {
        let mut source = source(vm, text, name)?;
        source.lines_before = line.saturating_sub(1);
        vm.run_prompt_input(source, Scope::Global).map(|()| Value::NOTHING)
    })
}

/// Translates scr to ppl without running it. The translation is in `translation->text`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ppl_translate(
    ppl: *mut ppl_t,
    text: *const c_char,
    translation: *mut ppl_value_t,
) -> ppl_status_t {
    with_vm(ppl, |ppl, vm| {
        let mut source = source(vm, text, std::ptr::null())?;
        source.notation = Notation::Scr;
        put(translation, "translation", || Ok(ppl.hand_out(&Value::text(&commands::translate(&source)?))))
    })
}

/// The value of the latest run or `ppl_call`: that of its `return`, or of a text's last statement.
/// `PPL_NONE` if it had none. For an array or node, see `ppl_result_handle`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ppl_result(ppl: *mut ppl_t, value: *mut ppl_value_t) -> ppl_status_t {
    with_handle(ppl, |ppl| put(value, "value", || Ok(ppl.hand_out(&ppl.result.borrow()))))
}

/// The same where it must be a number. This is quicker, because it makes no text.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ppl_result_number(ppl: *mut ppl_t, number: *mut f64) -> ppl_status_t {
    with_handle(ppl, |ppl| put(number, "number", || ppl.result.borrow().to_number()))
}

/// The exit code of the latest `PPL_EXIT`. PPL's `exit` gives 0; other languages may give more.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ppl_exit_code(ppl: *const ppl_t) -> i32 {
    ppl.as_ref().map_or(0, |ppl| ppl.exit_code.load(Ordering::Relaxed))
}
