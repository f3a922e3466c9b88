use super::prelude::*;
use crate::execute::{Command, Group, Request, describe_function};

commands! {
    Service;

    /// Lists the commands, or describes a command, a library or a library's function.
    "help" | "?", 0..=1, ["help [name]", "Library.help[(function)]"] => help;
}

const WIDTH: usize = 78;

pub fn group_title(group: Group) -> &'static str {
    match group {
        Group::Variables => "Variables",
        Group::Operators => "Operators",
        Group::Control => "Control flow",
        Group::Functions => "Functions",
        Group::InputOutput => "Input and output",
        Group::Nodes => "Nodes",
        Group::Tests => "Tests and tokens",
        Group::Arrays => "Arrays",
        Group::Storage => "Storage",
        Group::Files => "Files",
        Group::Structs => "Structs",
        Group::Delegates => "Delegates",
        Group::Listings => "Listings",
        Group::Service => "Service",
        Group::Switches => "Switches",
        Group::StandardFunctions => "Standard functions",
    }
}

fn help(vm: &mut Vm, arguments: Arguments) -> Result<Value> {
    let name = arguments.first().map(|name| vm.written(name)).transpose()?.map(|name| name.to_string());
    let text = match name.as_deref() {
        None | Some("Main") => overview(vm),
        Some(name) => match describe(vm, name)? {
            Some(text) => text,
            None => return describe_library(vm, name),
        },
    };
    vm.io().print_line(&text).and(DONE)
}

/// Words in indented lines that fit a terminal.
fn wrapped<'a>(words: impl Iterator<Item = &'a str>) -> String {
    let (mut text, mut column) = (String::new(), WIDTH);
    for word in words {
        if column + 1 + word.len() > WIDTH {
            text.push_str("\n   ");
            column = 3;
        }
        text.extend([" ", word]);
        column += 1 + word.len();
    }
    text
}

fn overview(vm: &mut Vm) -> String {
    let libraries = vm.available_libraries();
    let mut text = String::new();
    for group in vm.commands().list.chunk_by(|a, b| a.group == b.group) {
        let names =
            group.iter().flat_map(|command| [&command.name].into_iter().chain(command.aliases).copied());
        text.extend([group_title(group[0].group), &wrapped(names), "\n"]);
    }
    let mut host_functions = vm
        .definitions()
        .natives()
        .iter()
        .filter(|(_, native)| native.host_help.is_some())
        .map(|(name, _)| &**name)
        .peekable();
    if host_functions.peek().is_some() {
        text.extend(["Functions of the host program", &wrapped(host_functions), "\n"]);
    }
    text.extend(["Libraries", &wrapped(libraries.iter().map(|library| &*library.name)), "\n"]);
    text + "`help NAME` describes a command or a library."
}

fn describe_command(command: &Command) -> String {
    let aliases = if command.aliases.is_empty() {
        String::new()
    } else {
        format!("\n    Also: {}", command.aliases.join(", "))
    };
    format!("{}{}{aliases}", command.forms, wrapped(command.help.split(' ')))
}

fn describe(vm: &mut Vm, name: &str) -> Result<Option<String>> {
    if let Some((usage, help)) = vm
        .definitions()
        .natives()
        .get(name)
        .and_then(|native| Some((&native.usage, native.host_help.as_ref()?)))
    {
        return Ok(Some(format!("{usage}{}", wrapped(help.split_whitespace()))));
    }
    let command =
        vm.trees().aliased(&Value::text(name)).map_or(name.to_owned(), |command| command.to_string());
    // `this`, `as` and `struct` are words of these commands.
    let command = match &*command {
        "this" => "functionstruct",
        "as" | "struct" => "createstruct",
        command => command,
    };
    if let Some(index) = vm.commands().position(command) {
        return Ok(Some(describe_command(vm.commands().list[index])));
    }
    let Some((library, function)) = name.split_once('.') else { return Ok(None) };
    vm.library(Request::FirstUse(library))?
        .map(|library| describe_function(library.declarations(), function))
        .transpose()
}

fn describe_library(vm: &mut Vm, name: &str) -> Result<Value> {
    if let Some(library) = vm.library(Request::FirstUse(name))? {
        return vm.print_library_help(library.declarations(), None);
    }
    if let Some(index) = vm.commands().position(&name.to_lowercase()) {
        let text = describe_command(vm.commands().list[index]);
        return vm.io().print_line(&text).and(DONE);
    }
    let mut known: Vec<String> = vm.available_libraries().into_iter().map(|library| library.name).collect();
    let error = Error::new(format!("there is no command or imported library {}", Value::text(name).shown()));
    if known.iter().any(|library| library == name) {
        return Err(error.with_help(format!("write `import {name};` first")));
    }
    known.extend(vm.commands().names().map(str::to_owned));
    Err(error.suggesting(name, &known))
}
