//! The fixed trees as nodes, and an entry's place in the whole tree. A view lists the real entries, and is
//! made anew for each use.

use super::code;
use crate::commands::functions;
use crate::commands::prelude::*;
use crate::compile::Scope;
use crate::data::{Child, Node, Stamp};
use crate::vm::{Frame, Tree};
use ppl_plugin_sdk::stack::deeper;
use std::rc::Rc;

pub fn listing(label: &str, entries: impl IntoIterator<Item = (Value, Value)>) -> Result<Value> {
    let node = Node::labelled(label)?;
    entries.into_iter().try_for_each(|(name, value)| node.list(name, value, Stamp::default()))?;
    Ok(node.into())
}

/// The entry at a place, with all that scripts see below it.
pub fn view_of(vm: &Vm, place: &Place) -> Result<Value> {
    let children = |names: &[&str]| {
        let view = |name: &&str| {
            let child = vm.child(place, &Value::text(name))?.map(|child| view_of(vm, &child));
            Ok((Value::text(name), child.transpose()?.unwrap_or_default()))
        };
        listing("", names.iter().map(view).collect::<Result<Vec<_>>>()?)
    };
    match place {
        Place::Tree(Tree::Root) => children(&["NS", "Functions", "Aliases", "Configuration"]),
        Place::Tree(Tree::Ns) => children(&["Global", "Local"]),
        Place::Tree(Tree::Global) => listing(
            "",
            vm.slots.existing().into_iter().map(|slot| (vm.slots.name(slot).clone(), vm.slots[slot].clone())),
        ),
        Place::Tree(Tree::Local) => {
            let view = |(name, frame): (String, &Frame)| Ok((Value::text(&name), call_view(vm, frame)?));
            listing("", calls(vm).map(view).collect::<Result<Vec<_>>>()?)
        }
        Place::Fixed(tree) if is_functions(vm, tree) => {
            let view = |name: Value| Ok((name.clone(), code::named_function(vm, &name)?.unwrap_or_default()));
            listing(
                "",
                functions::names(vm)
                    .into_iter()
                    .map(view)
                    .collect::<Result<Vec<_>>>()?
                    .into_iter()
                    .chain(tree.children()),
            )
        }
        _ => Ok(vm.entry(place)),
    }
}

fn is_functions(vm: &Vm, tree: &Value) -> bool {
    vm.trees.has_function_nodes()
        && tree.to_node().is_some_and(|node| Rc::ptr_eq(&node, vm.trees.functions()))
}

/// Each running function, outermost first, with its name under `Local`.
fn calls(vm: &Vm) -> impl Iterator<Item = (String, &Frame)> {
    let frames = vm.frames.iter().filter(|frame| frame.chunk.scope == Scope::Function);
    frames.enumerate().map(|(place, frame)| (format!("{}_{place}", frame.chunk.name), frame))
}

fn call_view(vm: &Vm, frame: &Frame) -> Result<Value> {
    let single = parameters(vm, frame).into_iter().filter(|(_, value)| !value.is_branch());
    listing("scope Function", single.chain(locals(vm, frame)))
}

/// The parameters that exist, each as what it refers to.
pub fn parameters(vm: &Vm, frame: &Frame) -> Vec<(Value, Value)> {
    let named = frame.chunk.names.iter().zip(frame.chunk.first_parameter..).take(frame.chunk.parameters);
    let entry =
        |register| vm.follow(Place::Slot(frame.slot(register))).ok().flatten().map(|place| vm.entry(&place));
    named
        .filter_map(|(name, register)| Some((name.clone(), entry(register).filter(|it| !it.is_unset())?)))
        .collect()
}

/// In order of creation.
pub fn locals(vm: &Vm, frame: &Frame) -> Vec<(Value, Value)> {
    let declared = |register| {
        let value = vm.slots[frame.slot(register)].clone();
        let stamp = Stamp(vm.slots[frame.slot(frame.chunk.stamp_register(register)?)].bits());
        (!value.is_unset()).then_some(Child {
            name: frame.chunk.register_name(register)?.clone(),
            value,
            stamp,
        })
    };
    let mut all: Vec<Child> =
        (frame.chunk.first_local..frame.chunk.first_temporary).filter_map(declared).collect();
    all.extend(frame.locals().iter().flat_map(|locals| locals.children().to_vec()));
    all.sort_by_key(|local| local.stamp);
    all.into_iter().map(|local| (local.name, local.value)).collect()
}

/// The tree of the function that a path such as `Functions.f` or `N.f` names.
pub fn function_at(vm: &Vm, path: &str) -> Result<Option<Value>> {
    match path.rsplit_once('.') {
        None => Ok(None),
        Some(("Functions", name)) => code::named_function(vm, &Value::text(name)),
        Some((home, name)) => {
            let function = vm.function_node(home)?.and_then(|node| node.function(&Value::text(name)));
            function.map(|function| code::member_function(&*function)).transpose()
        }
    }
}

/// The names from below the root down to a place: `NS`, `Global`, `shop`, `items`. For a parameter they
/// are the original's.
pub fn full_path(vm: &Vm, place: &Place) -> Result<Vec<String>> {
    let path = |names: &[&str]| names.iter().map(|&name| name.to_owned()).collect::<Vec<_>>();
    let below = |parent: Value, name: &Value| {
        let mut names = full_path(vm, &Place::Fixed(parent))?;
        names.push(if name.is_empty() { "#".to_owned() } else { name.to_string() });
        Ok(names)
    };
    let entry = vm.entry(place);
    match place {
        Place::Tree(Tree::Root) => Ok(Vec::new()),
        Place::Tree(Tree::Ns) => Ok(path(&["NS"])),
        Place::Tree(Tree::Global) => Ok(path(&["NS", "Global"])),
        Place::Tree(Tree::Local) => Ok(path(&["NS", "Local"])),
        &Place::Slot(slot @ ..0) => Ok(path(&["NS", "Global", &vm.slots.name(slot).as_text()])),
        Place::Field(node, position) => below(node.clone().into(), &node.children()[*position].name),
        Place::Element(array, index) => below(array.clone().into(), &array.key(*index)),
        &Place::Slot(slot) if !entry.is_branch() => {
            let call = calls(vm).filter(|(_, frame)| frame.base <= slot).last();
            let own = call.as_ref().and_then(|(_, frame)| frame.chunk.register_name(slot - frame.base));
            Ok(path(&[
                "NS",
                "Local",
                call.as_ref().map_or("main", |(name, _)| name),
                &own.unwrap_or(&entry).as_text(),
            ]))
        }
        _ => search_everywhere(vm, &entry),
    }
}

fn search_everywhere(vm: &Vm, branch: &Value) -> Result<Vec<String>> {
    // A node knows the way up to the global or local that it lies in.
    let (mut top, mut reversed) = (branch.clone(), Vec::new());
    while let Some((name, parent)) = top.as_node().and_then(|node| Some((node.name(), node.parent()?))) {
        reversed.push(name.to_string());
        top = parent.into();
    }
    let unregistered = calls(vm)
        .find(|(_, frame)| frame.locals().is_some_and(|it| Value::from(it.clone()).bits() == top.bits()));
    let global = top
        .as_node()
        .and_then(|node| vm.slots.find(&node.name()))
        .filter(|&slot| vm.slots[slot].bits() == top.bits());
    if let Some((call, _)) = unregistered {
        reversed.extend([call, "Local".into(), "NS".into()]);
    } else if let Some(slot) = global {
        reversed.extend([vm.slots.name(slot).to_string(), "Global".into(), "NS".into()]);
    } else if is_functions(vm, &top) {
        reversed.push("Functions".into());
    } else if !search(&view_of(vm, &Place::Tree(Tree::Root))?, &top, &mut reversed) {
        // A list argument, or something deleted, that only a parameter still holds.
        reversed.extend([crate::syntax::LIST, "main", "Local", "NS"].map(str::to_owned));
    }
    reversed.reverse();
    Ok(reversed)
}

/// Adds the names that lead to `wanted`, last first.
fn search(branch: &Value, wanted: &Value, reversed: &mut Vec<String>) -> bool {
    let is_same = |child: &Value| match (child.as_storage(), wanted.as_storage()) {
        (Some(a), Some(b)) => a.planes().len() == b.planes().len() && Rc::ptr_eq(&a.rows()[0], &b.rows()[0]),
        _ => child.bits() == wanted.bits(),
    };
    let may_hold = |child: &Value| {
        child.as_node().is_some() || (child.as_storage().is_some() && wanted.as_node().is_none())
    };
    let found = branch
        .children()
        .find(|(_, child)| is_same(child) || (may_hold(child) && deeper(|| search(child, wanted, reversed))));
    found.map(|(name, _)| reversed.push(name.to_string())).is_some()
}

/// A full path as a script writes it: from below Global, or from below its function.
pub fn script_path(full: &[String]) -> String {
    match full {
        [ns, global, rest @ ..] if ns == "NS" && global == "Global" => rest.join("."),
        [ns, _, _, rest @ ..] if ns == "NS" => rest.join("."),
        _ => full.join("."),
    }
}
