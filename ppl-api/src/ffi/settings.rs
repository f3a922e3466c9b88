use super::convert::{self, misuse, put};
use super::handle::{ppl_t, run, with_vm};
use super::types::*;
use crate::data::Value;
use crate::execute::Vm;
use crate::runtime::{Permit, encoding_named};
use crate::source::{Notation, Result};
use ppl_plugin_common::paths;
use ppl_plugin_common::text::Encoding;
use std::ffi::{c_char, c_void};
use std::path::PathBuf;

/// Sets the notation of the texts given to `ppl_eval`, `ppl_parse` and `ppl_interact`. A script changes it
/// with the `code` command; a file's extension fixes its own.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ppl_set_code(ppl: *mut ppl_t, code: ppl_code_t) -> ppl_status_t {
    with_vm(ppl, |ppl, vm| {
        vm.switches_mut().code = match code {
            PPL_CODE_PPL => Notation::Ppl,
            PPL_CODE_SCR => Notation::Scr,
            _ => return Err(misuse(format!("{code} is not a notation"))),
        };
        vm.environment_mut(&ppl.owner).code = Some(vm.switches().code);
        Ok(())
    })
}

/// The notation that is set now.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ppl_get_code(ppl: *mut ppl_t, code: *mut ppl_code_t) -> ppl_status_t {
    with_vm(ppl, |_, vm| {
        put(code, "code", || {
            Ok(if vm.switches().code == Notation::Scr { PPL_CODE_SCR } else { PPL_CODE_PPL })
        })
    })
}

/// Limits each run to this many steps; 0, the default, is no limit. A step is a round of a loop or the start
/// of a function, file or `eval`; libraries count their long loops too. Calls back in share their run's count.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ppl_set_max_steps(ppl: *mut ppl_t, steps: u64) -> ppl_status_t {
    with_vm(ppl, |ppl, vm| {
        vm.limits_mut(&ppl.owner).set_max_steps(if steps == 0 { u64::MAX } else { steps });
        Ok(())
    })
}

/// Limits the bytes of script data, in libraries too; 0 is no limit. The default is 1 GiB.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ppl_set_max_memory(ppl: *mut ppl_t, bytes: usize) -> ppl_status_t {
    with_vm(ppl, |_, vm| {
        vm.limits().meter().set_limit(if bytes == 0 { usize::MAX } else { bytes });
        Ok(())
    })
}

/// Limits how deep calls nest; 0 leaves only the memory limit. The default is 100,000. Script calls do not
/// use the C stack. L++ defines passing it as an error that its programs can catch, which gives `PPL_ERROR`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ppl_set_max_depth(ppl: *mut ppl_t, calls: usize) -> ppl_status_t {
    with_vm(ppl, |ppl, vm| {
        vm.limits_mut(&ppl.owner).set_max_depth(if calls == 0 { usize::MAX } else { calls });
        Ok(())
    })
}

/// Limits each run to this many seconds on the clock; 0, the default, is no limit. It ends `sleep` and `shell`
/// too, but not a wait in one of the host's own callbacks.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ppl_set_max_time(ppl: *mut ppl_t, seconds: f64) -> ppl_status_t {
    with_vm(ppl, |ppl, vm| {
        if seconds.is_nan() || seconds < 0.0 {
            return Err(misuse(format!("a time limit cannot be {seconds} seconds")));
        }
        let time = std::time::Duration::try_from_secs_f64(seconds).ok().filter(|_| seconds > 0.0);
        vm.limits_mut(&ppl.owner).set_max_time(time);
        Ok(())
    })
}

/// Makes all code strict, as `strict yes;` does one file: slips such as a misspelt name are then errors, not text.
/// It is off by default.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ppl_set_strict(ppl: *mut ppl_t, on: bool) -> ppl_status_t {
    with_vm(ppl, |ppl, vm| {
        vm.make_all_strict(&ppl.owner, on);
        Ok(())
    })
}

/// In the sandbox, scripts cannot run the shell, reach files or load users' libraries. The host's own calls,
/// such as `ppl_run_file` and `ppl_import`, still can. It is off by default.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ppl_set_sandbox(ppl: *mut ppl_t, on: bool) -> ppl_status_t {
    with_vm(ppl, |ppl, vm| {
        vm.environment_mut(&ppl.owner).set_sandbox(on);
        Ok(())
    })
}

/// Whether hot code is compiled to machine code, which changes nothing but speed. By default it is, except in the
/// sandbox. `PPL_JIT=0` in the environment overrules this, and so does a library that was built without the tier.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ppl_set_jit(ppl: *mut ppl_t, on: bool) -> ppl_status_t {
    with_vm(ppl, |ppl, vm| {
        vm.allow_compiling(&ppl.owner, on);
        Ok(())
    })
}

/// Writes a line to where warnings go whenever code is compiled, and whenever that fails or has to be redone.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ppl_set_jit_report(ppl: *mut ppl_t, on: bool) -> ppl_status_t {
    with_vm(ppl, |ppl, vm| {
        vm.report_compiling(&ppl.owner, on);
        Ok(())
    })
}

unsafe fn folder(vm: &Vm, path: *const c_char) -> Result<PathBuf> {
    Ok(paths::resolve(vm.environment().current_dir(), convert::text(path, "folder")?))
}

/// Sets the folder at which relative paths start. It begins as the current directory of the process, which
/// the library never changes.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ppl_set_current_dir(ppl: *mut ppl_t, folder: *const c_char) -> ppl_status_t {
    with_vm(ppl, |ppl, vm| vm.set_current_dir(convert::text(folder, "folder")?, Permit::of_host(&ppl.owner)))
}

/// Sets the home folder, where `readcode` looks last. Call `ppl_init_root` to read its configuration. There
/// is none by default, or after null.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ppl_set_home(ppl: *mut ppl_t, folder: *const c_char) -> ppl_status_t {
    with_vm(ppl, |ppl, vm| {
        vm.environment_mut(&ppl.owner).home =
            (!folder.is_null()).then(|| self::folder(vm, folder)).transpose()?;
        Ok(())
    })
}

/// Sets the encoding of files that have no byte order mark and are not UTF-8 or UTF-16, by a name such as
/// `windows-1251`. With null, the default, each such file's is guessed.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ppl_set_encoding(ppl: *mut ppl_t, name: *const c_char) -> ppl_status_t {
    with_vm(ppl, |ppl, vm| {
        let named = convert::optional_text(name, "name")?.map(encoding_named).transpose()?;
        vm.environment_mut(&ppl.owner).encoding = named.map(Encoding::as_default);
        Ok(())
    })
}

/// Adds a folder for `import` to look in: after those of `PPL_PATH`, and before those beside the library.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ppl_add_plugin_dir(ppl: *mut ppl_t, folder: *const c_char) -> ppl_status_t {
    with_vm(ppl, |ppl, vm| {
        self::folder(vm, folder).map(|folder| vm.environment_mut(&ppl.owner).plugin_dirs.push(folder))
    })
}

/// Offers a Rust plugin that is linked into the program, by the address of its `ppl_plugin_Name` symbol.
/// It must be built with this library's own SDK. It counts as bundled, and a file of that name wins.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ppl_link_plugin(
    ppl: *mut ppl_t,
    name: *const c_char,
    plugin: *const c_void,
) -> ppl_status_t {
    with_vm(ppl, |ppl, vm| {
        let plugin = plugin
            .cast::<ppl_plugin_common::Plugin>()
            .as_ref()
            .ok_or_else(|| misuse("`plugin` is a null pointer"))?;
        vm.environment_mut(&ppl.owner).linked_plugins.push((convert::text(name, "name")?.to_owned(), plugin));
        Ok(())
    })
}

/// Loads a library as the `import` command does, also in the sandbox. Script code that the library calls as it
/// starts stays in the sandbox.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ppl_import(ppl: *mut ppl_t, name: *const c_char) -> ppl_status_t {
    run(ppl, |ppl, vm| {
        vm.import(convert::text(name, "name")?, Permit::of_host(&ppl.owner)).map(|()| Value::NOTHING)
    })
}

/// A fact about the interpreter, or `PPL_NONE`: `current_dir`, `home`, `encoding`, `sandbox`, `strict`, `terminal`, `memory_left`,
/// the limits `max_steps`, `max_memory`, `max_depth` and `max_time`, or `prompt_color` (the parameters of the ANSI
/// sequence that a script chose for the prompt). With no limit, `max_depth` is huge and the other three are 0.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ppl_get_property(
    ppl: *mut ppl_t,
    name: *const c_char,
    value: *mut ppl_value_t,
) -> ppl_status_t {
    with_vm(ppl, |ppl, vm| {
        put(value, "value", || {
            Ok(ppl.hand_out(&vm.property(convert::text(name, "name")?).unwrap_or(Value::NOTHING)))
        })
    })
}
