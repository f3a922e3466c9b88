use super::listing::views::{function_at, script_path, view_of};
use super::prelude::*;
use super::structs;
use super::variables::existing_place;
use crate::compile::Path;
use crate::data::{Array, Key, Node};
use crate::runtime::Existing;
use ppl_plugin_common::stack::deeper;
use std::rc::Rc;

commands! {
    Nodes;

    /// Creates a node, whose parent must exist. It is empty, or the node that a function returns or a path names: a copy,
    /// if that lives on.
    "createnode", 1..=2, ["createnode path", "createnode(path)(node)", "createnode path = f();", "createnode n[key];"] => create_node;

    /// Makes `to` a deep copy of the node `from`, or with a count above 1 a node of numbered copies.
    "copynode", 2..=3, ["copynode(from)(to)[(count)]"] => copy_node;

    /// Deletes an entry with all below it; a missing one is only a warning. `del all` empties Global and
    /// forgets the structs.
    "del", 1..=1, ["del path", "del all"] => delete;

    /// Whether a path names data, a node, an element or, under `Functions`, a function.
    "isexist", 1..=1, ["isexist(path)"] => exists;

    /// Gives the number of an array's elements, a storage's first size, a node's children or a value's
    /// characters.
    "length", 1..=1, ["length(x)"] => length;

    /// Gives `var`, `const`, `array` or `storage`, or a node's label.
    "type", 1..=1, ["type(path)"] => kind;

    /// Fills the array named `out` with the paths of a node's branches, or of all its branches at a level.
    /// Levels count down from the root, which is 1: a branch in Global is at 4, and its own branches at 5.
    "getnodes", 2..=3, ["getnodes(node)[(level)](\"out\")"] => get_nodes;

    /// Fills the array named `out` with a node's variables, each with its name as the key.
    "getleaves", 2..=2, ["getleaves(node)(\"out\")"] => get_leaves;
}

fn create_node(vm: &mut Vm, arguments: Arguments) -> Result<Value> {
    let node = match arguments.get(1) {
        Some(source) => given_node(vm, source, &arguments[0])?,
        None => Node::new(Value::NODE_LABEL)?.into(),
    };
    match &arguments[0].kind {
        ArgumentKind::Element { array, index } if is_node(vm, array)? => {
            vm.set_element(array, *index, node).and(DONE)
        }
        ArgumentKind::Name(path) => {
            vm.declare_written(&arguments[0], &path.text, node, arguments.existing()).and(DONE)
        }
        _ => vm.declare(&vm.written(&arguments[0])?, node, arguments.existing()).and(DONE),
    }
}

fn is_node(vm: &Vm, path: &Path) -> Result<bool> {
    Ok(vm.names().locate(path, Access::Use)?.is_some_and(|place| vm.entry(&place).as_node().is_some()))
}

/// The node of `createnode target = source`, in a form that can be placed there.
fn given_node(vm: &Vm, source: &Argument, target: &Argument) -> Result<Value> {
    let given = vm.names().computed_branch(source).cloned().map_or_else(|| vm.value_or_branch(source), Ok)?;
    if given.as_node().is_none() {
        let found = if given.is_branch() { given.described().to_owned() } else { given.shown() };
        let error = Error::new(format!("`createnode` needs a node, not {found}"));
        return Err(if given.as_array().is_some() {
            error.with_help("write `array name[] = ...`")
        } else {
            error
        });
    }
    let into = match &target.kind {
        ArgumentKind::Element { array, .. } => {
            vm.names().locate(array, Access::Use)?.map(|place| vm.entry(&place))
        }
        _ => vm.names().container(None, &vm.written(target)?)?,
    };
    // The register and `given` are all that hold a node whose function has ended.
    given.placeable(false, 2, into.as_ref())
}

fn copy_node(vm: &mut Vm, arguments: Arguments) -> Result<Value> {
    let count =
        arguments.get(2).map(|count| vm.value(count)?.to_count("the number of copies")).transpose()?;
    if count == Some(0) {
        fail!("the number of copies must be at least 1");
    }
    let count = count.filter(|&count| count > 1);
    let source = vm.written(&arguments[0])?;
    let is_field =
        vm.names().is_in_struct_body() && vm.definitions().structs().contains_key(&Key(source.clone()));
    let copy =
        if is_field { structs::instances(vm, &source, count)? } else { copies(vm, &arguments[0], count)? };

    let direct = vm.place(&arguments[1], Access::Inspect)?.map(|place| vm.entry(&place));
    let name = if direct.as_ref().is_some_and(|it| !it.is_branch()) {
        vm.value(&arguments[1])?
    } else {
        vm.written(&arguments[1])?
    };
    let old = match direct.filter(Value::is_branch) {
        None => vm.locate_named(&name, Access::Inspect)?.map(|place| vm.entry(&place)),
        old => old,
    };
    match old.map(|old| old.to_node().ok_or(old)) {
        None => vm.declare(&name, copy.into(), Existing::Replace)?,
        Some(Ok(node)) => vm.replace_contents(&node, copy),
        Some(Err(other)) => fail!("{} is {}, not a node", name.shown(), other.described()),
    }
    DONE
}

fn copies(vm: &Vm, source: &Argument, count: Option<usize>) -> Result<Rc<Node>> {
    let Found { object, name } = vm.branch_place(source, "node")?;
    let entry = view_of(vm, &object)?;
    let Some(node) = entry.as_node() else { fail!("{} is {}, not a node", name.shown(), entry.described()) };
    let label = Some(node.name()).filter(|name| !name.is_empty()).unwrap_or(name);
    let Some(count) = count else {
        // A list must stay one.
        let label = if node.is_list() { node.label() } else { label };
        return Ok(node.deep_copy().inspect(|copy| copy.set_label(label))?);
    };
    vm.limits().meter().reserve(count.saturating_mul(size_of::<Node>()))?;
    let all = Node::new(label)?;
    for number in 0..count {
        vm.limits().check()?;
        let copy = node.deep_copy()?;
        copy.set_label(Value::EMPTY);
        all.push(Value::count(number), copy.into())?;
    }
    Ok(all)
}

fn delete(vm: &mut Vm, arguments: Arguments) -> Result<Value> {
    let is_indexed = match &arguments[0].kind {
        ArgumentKind::Name(path) => path.indexed_text.is_some(),
        ArgumentKind::Element { array, .. } => is_node(vm, array)?,
        _ => false,
    };
    if is_indexed && let Some(Place::Field(node, position)) = vm.place(&arguments[0], Access::Use)? {
        return Value::from(node).remove_child(position).and(DONE);
    }
    if let ArgumentKind::Element { array, .. } = &arguments[0].kind {
        let error = Error::new(format!("an element of {} cannot be deleted", array.text.shown()));
        return Err(error.with_help("`array.remove` takes an element out"));
    }
    let path = vm.written(&arguments[0])?;
    if &*path.as_text() == "all" {
        vm.delete_all();
    } else if !vm.delete(&path)? && !vm.delete_function(&path.as_text())? {
        vm.warn(format!("there is no {} to delete", path.shown()))?;
    }
    DONE
}

fn exists(vm: &mut Vm, arguments: Arguments) -> Result<Value> {
    let is_data = !vm.names().lacks_child(&arguments[0].kind)
        && matches!(vm.named_place(&arguments[0], Access::Inspect), Ok(Some(_)));
    let is_function = || match &arguments[0].kind {
        ArgumentKind::Element { .. } => false,
        ArgumentKind::Name(path)
            if !vm.definitions().has_members() && !path.text.as_text().starts_with("Functions.") =>
        {
            false
        }
        _ => vm
            .written(&arguments[0])
            .is_ok_and(|path| matches!(function_at(vm, &path.as_text()), Ok(Some(_)))),
    };
    Ok(Value::bool(is_data || is_function()))
}

fn length(vm: &mut Vm, arguments: Arguments) -> Result<Value> {
    let place = vm.place(&arguments[0], Access::Use)?;
    let branch = place.map(|place| view_of(vm, &place)).transpose()?.filter(Value::is_branch);
    Ok(Value::count(branch.map_or_else(|| vm.value(&arguments[0]), Ok)?.length()))
}

fn kind(vm: &mut Vm, arguments: Arguments) -> Result<Value> {
    let entry = view_of(vm, &existing_place(vm, &arguments[0], Access::Inspect)?)?;
    Ok(match (entry.kind_name(), entry.label()) {
        ("node", label) => Value::text(if label.is_empty() { Node::LABEL } else { &label }),
        (kind, _) => Value::text(kind),
    })
}

fn get_nodes(vm: &mut Vm, arguments: Arguments) -> Result<Value> {
    let top = vm.branch_place(&arguments[0], "node")?.object;
    let path = vm.names().full_path(&top)?;
    let below = match &arguments[1..] {
        [level, _] => vm.value(level)?.to_count("the level")?.checked_sub(path.len() + 1),
        _ => Some(1),
    };
    let found = Array::of(Vec::new())?;
    if let Some(levels) = below {
        collect_branches(&view_of(vm, &top)?, &mut script_path(&path), levels, &found)?;
    }
    fill(vm, &arguments[arguments.len() - 1], &found)
}

fn collect_branches(branch: &Value, path: &mut String, levels: usize, found: &Array) -> Result<()> {
    if levels == 0 {
        return Ok(found.push(Value::EMPTY, Value::text(path))?);
    }
    let length = path.len();
    for (name, child) in branch.children().filter(|(_, child)| child.is_branch()) {
        path.extend([if length > 0 { "." } else { "" }, &name.as_text()]);
        deeper(|| collect_branches(&child, path, levels - 1, found))?;
        path.truncate(length);
    }
    Ok(())
}

fn get_leaves(vm: &mut Vm, arguments: Arguments) -> Result<Value> {
    let branch = view_of(vm, &vm.branch_place(&arguments[0], "node")?.object)?;
    let found = Array::of(Vec::new())?;
    for (name, leaf) in branch.children().filter(|(_, child)| !child.is_branch()) {
        found.push(name, leaf.without_constant().clone())?;
    }
    fill(vm, &arguments[1], &found)
}

fn fill(vm: &mut Vm, out: &Argument, found: &Array) -> Result<Value> {
    vm.array_to_fill(&vm.value_or_object(out)?)?.swap_contents(found);
    DONE
}
