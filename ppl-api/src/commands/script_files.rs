use super::ANY;
use super::prelude::*;
use crate::source::{Notation, Source};
use crate::syntax;
use crate::vm::{Environment, Input};
use ppl_plugin_sdk::text::shown_path;
use std::path::{Path, PathBuf};

commands! {
    Files;

    /// Runs a `.ppl` or `.scr` file at top level, with arguments for its `%1%` and `$1$`. The file is looked
    /// for beside the calling one, then in the current directory, then in the home folder.
    "readcode" | "rc", 1..=ANY, ["readcode file argument..."] => read_code;

    /// Asks for a file, and runs it as `readcode` does.
    "fdreadcode" | "fdrc", 0..=0, ["fdreadcode"] => ask_and_read_code;

    /// Writes a `.scr` file's translation to ppl, without running it.
    "createpplcode" | "createppl" | "cpc", 2..=2, ["createppl(file.scr)(file.ppl)"] => create_ppl;
}

/// The files of the `Functions` folder that scripts expect, wherever the interpreter is installed. The
/// standard functions are built in, so their two files are empty.
const SHIPPED: [(&str, &str); 3] = [
    ("Functions/DateTimeProperties.scr", include_str!("../../functions/DateTimeProperties.scr")),
    ("Functions/CommonFunctions.ppl", ""),
    ("Functions/mathlogic.ppl", ""),
];

pub fn shipped(written: &str) -> Option<Source> {
    let (name, text) =
        SHIPPED.into_iter().find(|(name, _)| name.eq_ignore_ascii_case(&written.replace('\\', "/")))?;
    Some(Source::new(name, text, Vm::notation_of(Path::new(name))?))
}

fn search_folders(vm: &Vm) -> impl Iterator<Item = PathBuf> {
    [vm.script_folder(), Some(vm.environment.current_dir.clone()), vm.environment.home.clone()]
        .into_iter()
        .flatten()
}

fn find(vm: &Vm, written: &str) -> Result<Option<Source>> {
    if vm.environment.is_sandboxed {
        return shipped(written)
            .map_or_else(|| vm.environment.resolve(written).map(|_| None), |source| Ok(Some(source)));
    }
    let mut files = search_folders(vm).map(|folder| Environment::resolve_from(&folder, written));
    let Some(file) = files.find(|file| file.exists() && !file.is_dir()) else { return Ok(shipped(written)) };
    let name = file.strip_prefix(&vm.environment.current_dir).unwrap_or(&file).to_string_lossy();
    let notation = Vm::notation_of(&file);
    let source = vm.read_source(&file, &name, notation.unwrap_or_default())?;
    if notation.is_none() {
        fail!("the name of a script must end in `.ppl` or `.scr`, and {} does not", shown_path(written));
    }
    Ok(Some(source))
}

fn not_found(vm: &Vm, written: &str) -> Error {
    let mut folders: Vec<String> = search_folders(vm).map(|folder| folder.display().to_string()).collect();
    folders.dedup();
    Error::new(format!("cannot find the script {}", shown_path(written)))
        .with_note(format!("looked in {}", folders.join(", ")))
}

/// The file named as it is written, or else by the variable of that name.
fn script(vm: &Vm, argument: &Argument) -> Result<Source> {
    let (written, value) =
        (vm.written(argument)?.to_string(), vm.value(argument).map(|value| value.to_string()));
    let value = value.unwrap_or_else(|_| written.clone());
    match find(vm, &written) {
        Ok(Some(source)) => Ok(source),
        Err(error) if value == written || !vm.environment.is_sandboxed => Err(error),
        _ => find(vm, &value)?.ok_or_else(|| not_found(vm, &value)),
    }
}

fn start(vm: &mut Vm, source: Source, texts: &[String], arguments: Arguments) -> Result<Value> {
    if vm.is_at_prompt && vm.frames.len() == 1 && vm.trees.is_on("delete_all_in_readcode") {
        vm.delete_all();
    }
    vm.enter_source(source, texts, arguments.destination()).and(DONE)
}

fn read_code(vm: &mut Vm, arguments: Arguments) -> Result<Value> {
    let texts =
        arguments[1..].iter().map(|it| Ok(vm.written(it)?.to_string())).collect::<Result<Vec<_>>>()?;
    start(vm, script(vm, &arguments[0])?, &texts, arguments)
}

fn ask_and_read_code(vm: &mut Vm, arguments: Arguments) -> Result<Value> {
    vm.environment.allow(|| "choosing a file".to_owned())?;
    let line = vm.read_line(Input::FileName)?.unwrap_or_default();
    if let Some(source) = find(vm, line.trim())? {
        return start(vm, source, &[], arguments);
    }
    let words: Vec<String> = super::checks::pieces(line.trim(), Some(' '))
        .filter(|it| !it.is_empty())
        .map(str::to_owned)
        .collect();
    let Some((name, texts)) = words.split_first() else { return DONE };
    start(vm, find(vm, name)?.ok_or_else(|| not_found(vm, name))?, texts, arguments)
}

/// A script as ppl text that behaves the same.
pub fn translate(source: &Source) -> Result<String> {
    let text = syntax::print_block(&syntax::parse(source)?).map_err(|span| {
        Error::new("the quotes in this bare text cannot be translated")
            .at(source.location(span))
            .with_help("write it as a string")
    })?;
    // The translation nests brackets deeper than the source, and may pass the limit that the source kept.
    match syntax::parse(&Source::new("", &*text, Notation::Ppl)) {
        Err(error) if !error.is_stop() => fail!("the translation could not be run: {}", error.message),
        checked => checked.map(|_| text),
    }
}

fn create_ppl(vm: &mut Vm, arguments: Arguments) -> Result<Value> {
    let (source, mut target) = (script(vm, &arguments[0])?, vm.written(&arguments[1])?.to_string());
    // `a.ppl` is a file, also where the node `a` has a child `ppl`.
    if Vm::notation_of(Path::new(&target)).is_none() {
        target = vm.value(&arguments[1])?.to_string();
    }
    if Vm::notation_of(Path::new(&target)) == Some(Notation::Scr) {
        fail!("the translation is ppl, so it cannot replace {}", shown_path(&target));
    }
    vm.write_file(&target, &translate(&source)?).and(DONE)
}
