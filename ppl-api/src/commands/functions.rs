use super::ANY;
use super::control::misplaced;
use super::prelude::*;
use super::standard;
use crate::data::Key;

commands! {
    Functions;

    /// Defines a function when the statement runs. Variables, elements and objects are passed by reference;
    /// anything else is copied.
    "function", 0..=ANY, ["function(name(a)(b[default])((statement)...))", "function name(a, b = default) { ... }"] => misplaced;

    /// Calls a function with infix arguments.
    "call", 1..=ANY, ["call name(a, b + 1);"] => misplaced;

    /// Ends the function, or outside one the file, with a value or without. An array or node is handed back whole.
    "return", 0..=1, ["return[(value)]", "return value;"] => misplaced;

    /// Gives the latest value that `return` was given, or that a command or library call had as a statement.
    "getresult", 0..=0, ["getresult"] => |vm, _| Ok(vm.last_result().clone());

    /// Gives how many arguments the running function was given.
    "argc", 0..=0, ["argc"] => |vm, _| vm.names().argument_count();

    /// Gives the name of the running function, or `main`.
    "funcname", 0..=0, ["funcname"] => |vm, _| Ok(vm.names().function_name());

    /// Gives the name that the caller wrote for a parameter. For a copy it gives the value that was passed,
    /// and for a default the empty text.
    "getargname", 1..=1, ["getargname(parameter)"] => argument_name;

    /// Whether a name still means a built-in command, because no function has taken it.
    "isbuiltin", 1..=1, ["isbuiltin(name)"] => |vm, arguments| {
        let name = vm.written(&arguments[0])?;
        let (definitions, text) = (vm.definitions(), name.as_text());
        let is_taken = definitions.functions().contains_key(&Key(name.clone())) || definitions.natives().contains_key(&*text);
        Ok(Value::bool(!is_taken && vm.commands().position(&text).is_some()))
    };

    /// Prints the functions that are not in a node, with their parameters.
    "funclist", 0..=0, ["funclist"] => list;

    /// The ppl form of a list argument: an array that lasts for one call.
    "arg_array", 0..=ANY, ["f(arg_array(1)(2))", "call f({1, 2});"] => misplaced;
}

fn argument_name(vm: &mut Vm, arguments: Arguments) -> Result<Value> {
    let name = vm.written(&arguments[0])?;
    match vm.names().argument_name(&name) {
        Some(written) => Ok(written),
        None => fail!("{} is not a parameter of the running function", name.shown()),
    }
}

/// The standard functions, then the others in order of first definition.
pub fn names(vm: &Vm) -> Vec<Value> {
    let standard = standard::COMMANDS.iter().map(|function| Value::text(function.name));
    let others =
        vm.definitions().functions().keys().filter(|name| standard::parameters(&name.0.as_text()).is_none());
    standard.chain(others.map(|name| name.0.clone())).collect()
}

fn list(vm: &mut Vm, _: Arguments) -> Result<Value> {
    vm.io().print_line("-----Function List-----")?;
    for name in names(vm) {
        let parameters =
            match vm.definitions().functions().get(&Key(name.clone())).and_then(|chunk| chunk.function()) {
                Some(function) => function.parameters.iter().map(|parameter| &*parameter.name).collect(),
                None => standard::parameters(&name.as_text()).unwrap_or_default(),
            };
        let line = format!("{name}  ({})", parameters.join(", "));
        vm.io().print_line(&line)?;
    }
    DONE
}
