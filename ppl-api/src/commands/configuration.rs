//! The state at the start, and the two files in the home folder that can change it.

use super::{data_files, switches};
use crate::compile::Options;
use crate::data::Node;
use crate::data::formats::Format;
use crate::execute::Vm;
use crate::runtime::Parent;
use crate::source::{Notation, Result, fail};
use ppl_plugin_common::paths;
use std::path::Path;
use std::rc::Rc;

/// `init`
pub fn start_afresh(vm: &mut Vm) -> Result<()> {
    vm.reset();
    let configured = vm.environment().home.clone().map_or(Ok(()), |home| configure(vm, &home));
    vm.switches_mut().code = vm.environment().code.unwrap_or(vm.switches().code);
    configured
}

fn configure(vm: &mut Vm, home: &Path) -> Result<()> {
    if let Some(aliases) = read(vm, &home.join("Aliases.data"))? {
        data_files::merge(vm, &aliases, &Parent::Node(vm.trees().aliases()?.clone()))?;
    }
    let Some(settings) = read(vm, &home.join("Configuration.data"))? else { return Ok(()) };
    let configuration = vm.trees().configuration()?.clone();
    data_files::merge(vm, &settings, &Parent::Node(configuration.clone()))?;

    let code = vm.trees().setting("Code").unwrap_or_default();
    let Some(code) = Notation::named(&code) else {
        fail!("`Code` in Configuration.data must be `ppl` or `scr`, not `{code}`")
    };
    vm.switches_mut().code = code;
    let libraries = numbered(&configuration, "userimport");
    for library in libraries.iter().filter(|library| !matches!(library.as_str(), "Directory" | "Math")) {
        let imported = vm.import(library, vm.environment().permit());
        warn_on_failure(vm, imported)?;
    }
    for file in vm
        .trees()
        .setting("default_loaded_functions")
        .into_iter()
        .chain(numbered(&configuration, "userfunctions"))
    {
        let defined = define_functions(vm, home, &file);
        warn_on_failure(vm, defined)?;
    }
    if vm.trees().is_on("log") {
        let opened = switches::open_log(vm);
        warn_on_failure(vm, opened)?;
    }
    vm.switches_mut().debug = vm.trees().is_on("debugppl");
    Ok(())
}

fn read(vm: &mut Vm, file: &Path) -> Result<Option<Rc<Node>>> {
    let file = [file.to_owned(), file.with_extension("DATA")].into_iter().find(|file| file.is_file());
    let Some(file) = file else { return Ok(None) };
    let name = file.to_string_lossy();
    Format::Data.read(&name, vm.read_text(&file, &name, None)?, &|| Ok(())).map(Some)
}

/// The values of `UserImport1`, `UserImport2` and so on, in order of their numbers.
fn numbered(configuration: &Node, prefix: &str) -> Vec<String> {
    let number = |name: &str| name.to_lowercase().strip_prefix(prefix)?.parse::<u64>().ok();
    let entries = configuration.children();
    let mut found: Vec<_> =
        entries.filter_map(|(name, value)| Some((number(&name.as_text())?, value.to_string()))).collect();
    found.sort();
    found.into_iter().map(|(_, value)| value).filter(|value| !value.is_empty()).collect()
}

fn define_functions(vm: &mut Vm, home: &Path, written: &str) -> Result<()> {
    // The two files of standard functions define what is built in, also where a copy of the original's exists.
    if written.is_empty() || crate::source::shipped(written).is_some_and(|source| source.text().is_empty()) {
        return Ok(());
    }
    let file = paths::resolve(home, written);
    let source = vm.read_source(&file, written, Notation::of_file(&file).unwrap_or_default())?;
    let chunk = vm.compile(source, Options { functions_only: true, ..Options::TOP_LEVEL })?;
    vm.run_chunk(&chunk).map(drop)
}

/// What the configuration asks for need not be there for a script to run.
fn warn_on_failure(vm: &mut Vm, outcome: Result<()>) -> Result<()> {
    match outcome {
        Err(error) if !error.is_stop() => {
            vm.io().report_as_warning(&error.with_note("Configuration.data asks for this"))
        }
        outcome => outcome,
    }
}
