//! `display` and `datanames`.

use super::code;
use super::views::{function_at, view_of};
use crate::commands::prelude::*;
use crate::runtime::{Tree, listing};
use ppl_plugin_common::stack::deeper;

/// The dashes before a line stop growing here, so that a listing stays in proportion to its tree.
const MOST_DASHES: usize = 201;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Shown {
    All,
    Branches,
    /// No functions.
    Data,
}

/// Prints the children of `branch`, whose outermost lines are at `depth` from the root.
pub fn print_children(vm: &mut Vm, branch: &Value, depth: usize, shown: Shown) -> Result<()> {
    print_level(vm, branch, depth, 1, shown)
}

fn print_level(vm: &mut Vm, branch: &Value, depth: usize, dashes: usize, shown: Shown) -> Result<()> {
    let mut functions = Vec::new();
    if let Some(node) = branch.as_node().filter(|_| shown != Shown::Data) {
        for (name, function) in node.functions().iter() {
            functions.push((name.clone(), code::member_function(vm, function)?));
        }
    }
    let (margin, mut leaves) = ("-".repeat(dashes.min(MOST_DASHES)), 0..);
    let bracketed = |text: String| if text.is_empty() { text } else { format!("\t[{text}]") };
    for (name, child) in branch.children().chain(functions) {
        vm.limits().check()?;
        let name = if name.is_empty() { Value::text("#") } else { name };
        if !child.is_branch() && shown != Shown::Branches {
            let constant = if child.as_constant().is_some() { "\t(const)" } else { "" };
            let index = leaves.next().unwrap_or(0);
            vm.io()
                .print_line(&format!("{margin}L{index}\t{name}{constant}{}", bracketed(child.listed())))?;
        } else if child.is_branch() && !(shown == Shown::Data && child.label() == code::FUNCTION) {
            vm.io().print_line(&format!("{margin}N{depth}\t{name}{}", bracketed(child.label())))?;
            deeper(|| print_level(vm, &child, depth + 1, dashes + 2, shown))?;
        }
    }
    Ok(())
}

pub fn display(vm: &mut Vm, arguments: Arguments, shown: Shown) -> Result<Value> {
    let Some(argument) = arguments.first() else {
        let ns = listing("", [(Value::text("NS"), view_of(vm, &Place::Tree(Tree::Ns))?)])?;
        return print_children(vm, &ns, 1, shown).and(DONE);
    };
    let (path, entry) = match vm.named_place(argument, Access::Inspect)? {
        Some(place) => (vm.names().full_path(&place)?, view_of(vm, &place)?),
        None => function_entry(vm, &vm.written(argument)?)?,
    };
    let names: Vec<&str> = path.iter().map(String::as_str).collect();
    if let [] | ["NS", "Global" | "Local"] | ["Functions" | "Aliases" | "Configuration"] = names[..] {
        vm.io().print_line(&format!("-----{}-----", names.last().unwrap_or(&"root")))?;
        return print_children(vm, &entry, names.len() + 1, shown).and(DONE);
    }
    let heading = if names[0] == "NS" { "Variables  and arrays" } else { names[0] };
    vm.io().print_line(&format!("-----{heading}-----"))?;
    let alone = listing("", [(Value::text(names[names.len() - 1]), entry)])?;
    print_children(vm, &alone, names.len(), shown).and(DONE)
}

fn function_entry(vm: &Vm, written: &Value) -> Result<(Vec<String>, Value)> {
    let text = written.as_text();
    let text = if text.contains('.') { text.to_owned() } else { format!("Functions.{written}") };
    let (home, name) = text.rsplit_once('.').unwrap_or_default();
    let (Some(function), Some(node)) = (function_at(vm, &text)?, vm.names().function_node(home)?) else {
        return Err(vm.missing("data or function named", written));
    };
    let mut path = vm.names().full_path(&Place::Fixed(node.into()))?;
    path.push(name.to_owned());
    Ok((path, function))
}

pub fn data_names(vm: &mut Vm, arguments: Arguments) -> Result<Value> {
    let scope = arguments.first().map(|scope| vm.written(scope)).transpose()?.map(|scope| scope.to_string());
    match scope.as_deref() {
        None | Some("Global") => {
            vm.io().print_line("-----Global_dns-----")?;
            print_names(vm, &view_of(vm, &Place::Tree(Tree::Global))?, &mut String::new()).and(DONE)
        }
        Some("Local") => {
            vm.io().print_line("-----Local_dns------")?;
            let Some([parameters, locals]) = vm.names().own_variables() else { return DONE };
            let locals = listing("", locals)?;
            for (name, value) in parameters {
                let kind =
                    if value.as_node().is_some() { "struct" } else { value.without_constant().kind_name() };
                vm.io().print_line(&format!("\t{name}\tparam.{kind}"))?;
            }
            print_names(vm, &locals, &mut String::new()).and(DONE)
        }
        Some(other) => fail!("`datanames` takes `Local` or nothing, not {}", Value::text(other).shown()),
    }
}

fn print_names(vm: &mut Vm, node: &Value, path: &mut String) -> Result<()> {
    let length = path.len();
    for (name, child) in node.children() {
        vm.limits().check()?;
        if child.as_node().is_none() {
            vm.io().print_line(&format!("{path}\t{name}\t{}", child.kind_name()))?;
            continue;
        }
        path.extend([if length > 0 { "." } else { "" }, &name.as_text()]);
        deeper(|| print_names(vm, &child, path))?;
        path.truncate(length);
    }
    Ok(())
}
