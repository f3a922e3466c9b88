//! What a script can ask about its own run and the machine.

use super::Call;
use crate::expand::Table;
use crate::text::truth;
use ppl_plugin_sdk::Result;
use ppl_plugin_sdk::text::shown;
use std::path::MAIN_SEPARATOR_STR;

pub fn is_unset(call: &mut Call) -> Result<()> {
    call.give(truth(call.expander.variables.get(call.text(0)).is_none()))
}

pub fn table_cell(call: &mut Call) -> Result<()> {
    let (table, row, column) = (call.text(0), call.text(1), call.text(2));
    let cell = Table::cell(&call.expander.tables, table, row, column)?;
    let what = || format!("row {}, column {} of the table {}", shown(row), shown(column), shown(table));
    let value = call.expander.expand_deferred(&cell, &what)?;
    call.give(&value)
}

pub fn exit_code(call: &mut Call) -> Result<()> {
    call.give(&call.expander.exit_code.to_string())
}

pub fn command_line(call: &mut Call) -> Result<()> {
    let program = std::env::args_os().next().filter(|_| !call.expander.host.is_sandboxed());
    call.give(&program.as_ref().map_or("pprep".into(), |program| program.to_string_lossy()))?;
    for word in call.expander.command_line {
        call.give(" ")?;
        call.give(word)?;
    }
    Ok(())
}

pub fn host_name(call: &mut Call) -> Result<()> {
    refuse_in_sandbox(call)?;
    #[cfg(not(target_family = "wasm"))]
    let name = gethostname::gethostname();
    #[cfg(target_family = "wasm")]
    let name = std::ffi::OsStr::new("localhost");
    call.give(&name.to_string_lossy())
}

pub fn operating_system(call: &mut Call) -> Result<()> {
    refuse_in_sandbox(call)?;
    call.give(match std::env::consts::OS {
        "windows" => "WIN",
        "macos" => "MAC",
        _ => "LINUX",
    })
}

pub fn program_folder(call: &mut Call) -> Result<()> {
    refuse_in_sandbox(call)?;
    let mut folder = std::env::current_exe()?;
    folder.pop();
    call.give(folder.to_string_lossy().trim_end_matches(MAIN_SEPARATOR_STR))?;
    call.give(MAIN_SEPARATOR_STR)
}

fn refuse_in_sandbox(call: &Call) -> Result<()> {
    if call.expander.host.is_sandboxed() { Err(call.error("the sandbox hides the machine")) } else { Ok(()) }
}
