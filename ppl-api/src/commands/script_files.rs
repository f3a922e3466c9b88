use super::ANY;
use super::prelude::*;
use crate::execute::Input;
use crate::source::{Notation, Source, shipped};
use ppl_plugin_common::paths;
use ppl_plugin_common::text::shown_path;
use std::path::PathBuf;

commands! {
    Files;

    /// Runs a `.ppl` or `.scr` file at top level, with arguments for its `%1%` and `$1$`. The file is looked
    /// for beside the calling one, then in the current directory, then in the home folder.
    "readcode" | "rc", 1..=ANY, ["readcode file argument..."] => read_code;

    /// Asks for a file, and runs it as `readcode` does.
    "fdreadcode" | "fdrc", 0..=0, ["fdreadcode"] => ask_and_read_code;

    /// Writes a `.scr` file's translation to ppl, without running it: by default under its own name with `.ppl`.
    /// With `all`, the files that it loads by a literal `readcode` are put in too.
    "createpplcode" | "createppl" | "cpc", 1..=3, ["createppl(file.scr)[(file.ppl)[(all)]]"] => super::translation::create_ppl;
}

fn search_folders(vm: &Vm, first: Option<PathBuf>) -> impl Iterator<Item = PathBuf> + use<> {
    [first, Some(vm.environment().current_dir().to_owned()), vm.environment().home.clone()]
        .into_iter()
        .flatten()
}

fn find(vm: &mut Vm, written: &str) -> Result<Option<Source>> {
    let folder = vm.names().script_folder();
    find_beside(vm, folder, written)
}

/// The file that `readcode` runs for a script in `folder`.
pub fn find_beside(vm: &mut Vm, folder: Option<PathBuf>, written: &str) -> Result<Option<Source>> {
    if vm.environment().permit().is_sandbox() {
        return shipped(written).map_or_else(|| vm.resolve(written).map(|_| None), |source| Ok(Some(source)));
    }
    let mut files = search_folders(vm, folder).map(|folder| paths::resolve(&folder, written));
    let Some(file) = files.find(|file| file.exists() && !file.is_dir()) else { return Ok(shipped(written)) };
    let name = file.strip_prefix(vm.environment().current_dir()).unwrap_or(&file).to_string_lossy();
    let notation = Notation::of_file(&file);
    let source = vm.read_source(&file, &name, notation.unwrap_or_default())?;
    if notation.is_none() {
        fail!("the name of a script must end in `.ppl` or `.scr`, and {} does not", shown_path(written));
    }
    Ok(Some(source))
}

fn not_found(vm: &Vm, written: &str) -> Error {
    let mut folders: Vec<String> =
        search_folders(vm, vm.names().script_folder()).map(|folder| folder.display().to_string()).collect();
    folders.dedup();
    Error::new(format!("cannot find the script {}", shown_path(written)))
        .with_note(format!("looked in {}", folders.join(", ")))
}

/// The file named as it is written, or else by the variable of that name.
pub fn script(vm: &mut Vm, argument: &Argument) -> Result<Source> {
    let (written, value) =
        (vm.written(argument)?.to_string(), vm.value(argument).map(|value| value.to_string()));
    let value = value.unwrap_or_else(|_| written.clone());
    match find(vm, &written) {
        Ok(Some(source)) => Ok(source),
        Err(error) if value == written || !vm.environment().permit().is_sandbox() => Err(error),
        _ => find(vm, &value)?.ok_or_else(|| not_found(vm, &value)),
    }
}

fn start(vm: &mut Vm, source: Source, texts: &[String], arguments: Arguments) -> Result<Value> {
    if vm.is_at_prompt() && vm.names().is_outermost() && vm.trees().is_on("delete_all_in_readcode") {
        vm.delete_all();
    }
    vm.enter_source(source, texts, arguments.destination()).and(DONE)
}

fn read_code(vm: &mut Vm, arguments: Arguments) -> Result<Value> {
    let texts =
        arguments[1..].iter().map(|it| Ok(vm.written(it)?.to_string())).collect::<Result<Vec<_>>>()?;
    let source = script(vm, &arguments[0])?;
    start(vm, source, &texts, arguments)
}

fn ask_and_read_code(vm: &mut Vm, arguments: Arguments) -> Result<Value> {
    vm.environment().permit().allow(|| "choosing a file".to_owned())?;
    let line = vm.read_line(Input::FileName)?.unwrap_or_default();
    if let Some(source) = find(vm, line.trim())? {
        return start(vm, source, &[], arguments);
    }
    let words: Vec<String> = super::checks::pieces(line.trim(), Some(' '))
        .filter(|it| !it.is_empty())
        .map(str::to_owned)
        .collect();
    let Some((name, texts)) = words.split_first() else { return DONE };
    let source = find(vm, name)?.ok_or_else(|| not_found(vm, name))?;
    start(vm, source, texts, arguments)
}
