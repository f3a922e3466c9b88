use super::listing::views::view_of;
use super::prelude::*;
use super::variables::existing_place;
use crate::data::formats::Format;
use crate::data::{Key, Node};
use crate::runtime::{Existing, Parent, Tree, encoding_named};
use foldhash::HashSet;
use ppl_plugin_common::paths;
use std::rc::Rc;

/// Roughly what a new global costs, beside its value.
const BYTES_PER_ENTRY: usize = 256;

commands! {
    Files;

    /// Saves an entry with all below it, by default Global, as `.data` or `.json`. The old file stays whole
    /// until the new one is.
    "savedata" | "sd", 1..=2, ["savedata(file)[(path)]"] => save;

    /// Adds the entries of a `.data` or `.json` file to a node, by default Global. They replace entries of
    /// the same name. If the file is malformed, nothing changes. Without `encoding`, the file's own is worked out.
    "readdata" | "rd", 1..=3, ["readdata(file)[(node)[(encoding)]]"] => read;
}

fn file_and_format(vm: &Vm, argument: &Argument) -> Result<(String, Format)> {
    // `Shop.data` is a file, also where the node `Shop` has a child `data`.
    let written = vm.written(argument)?;
    let name = if Format::of_file(&written.as_text()).is_some() { written } else { vm.value(argument)? };
    match Format::of_file(&name.as_text()) {
        Some(format) => Ok((name.to_string(), format)),
        None => {
            fail!("the name of a data file must end in `.data` or `.json`, and {} does not", name.shown())
        }
    }
}

fn save(vm: &mut Vm, arguments: Arguments) -> Result<Value> {
    let (file, format) = file_and_format(vm, &arguments[0])?;
    vm.resolve(&file)?;
    let place = arguments
        .get(1)
        .map_or(Ok(Place::Tree(Tree::Global)), |path| existing_place(vm, path, Access::Inspect))?;
    let mut entries = view_of(vm, &place)?;
    if let Some(name) = vm.names().full_path(&place)?.last() {
        let top = Node::new(Value::EMPTY)?;
        top.list(Value::text(name), entries)?;
        entries = top.into();
    }
    let text = format.write(&entries, &|| vm.limits().check())?;
    vm.write_file(&file, &text).and(DONE)
}

fn read(vm: &mut Vm, arguments: Arguments) -> Result<Value> {
    let (written, format) = file_and_format(vm, &arguments[0])?;
    let mut parent = Parent::Global;
    if let Some(node) = arguments.get(1).filter(|node| !matches!(node.kind, ArgumentKind::Omitted)) {
        let Found { object, name } = vm.branch_place(node, "node")?;
        parent = vm
            .names()
            .as_parent(&object)
            .ok_or_else(|| Error::new(format!("{} is not a node that can take data", name.shown())))?;
    }
    let mut file = vm.resolve(&written)?;
    if !file.exists() {
        let beside = vm.names().script_folder().map(|folder| paths::resolve(&folder, &written));
        file = beside.filter(|beside| beside.exists()).unwrap_or(file);
    }
    let encoding = arguments.get(2).map(|name| encoding_named(&vm.value(name)?.as_text())).transpose()?;
    let text = vm.read_text(&file, &written, encoding)?;
    let top = format.read(&written, text, &|| vm.limits().check())?;
    merge(vm, &top, &parent).and(DONE)
}

/// Adds a file's top-level entries to a parent.
pub fn merge(vm: &mut Vm, top: &Node, parent: &Parent) -> Result<()> {
    let is = |tree: &Rc<Node>| matches!(parent, Parent::Node(node) if Rc::ptr_eq(node, tree));
    let is_node = matches!(parent, Parent::Node(_));
    let (is_aliases, is_configuration) =
        (is_node && is(vm.trees().aliases()?), is_node && is(vm.trees().configuration()?));
    let tree = if is_aliases {
        "Aliases"
    } else if is_configuration {
        "Configuration"
    } else {
        "Global"
    };
    // Room is checked once, so that the memory limit cannot leave half of the file behind.
    let entries = entries(top, tree);
    vm.limits().meter().reserve(entries.len().saturating_mul(BYTES_PER_ENTRY))?;
    ppl_plugin_common::memory::unlimited(|| add_entries(vm, entries, parent, tree))
}

fn add_entries(vm: &mut Vm, entries: Vec<(Value, Value)>, parent: &Parent, tree: &str) -> Result<()> {
    let mut seen = HashSet::default();
    for (mut name, value) in entries {
        let mut is_repeat = !seen.insert(Key(name.clone()));
        if let Parent::Node(node) = parent {
            if tree == "Aliases" {
                let is_known = node.children().any(|old| old.0.same_text(&name) && old.1.equals(&value));
                if is_known {
                    continue;
                }
                is_repeat = true;
            } else if tree == "Configuration" {
                let old =
                    node.children().find(|(old, _)| old.as_text().eq_ignore_ascii_case(&name.as_text()));
                name = old.map_or(name, |(old, _)| old);
            }
        }
        match parent {
            Parent::Node(node) if is_repeat => node.push(name, value)?,
            _ if is_repeat => vm.warn(format!(
                "the file has {} twice at its top, and only the first is kept",
                name.shown()
            ))?,
            _ => _ = vm.create(parent, name, value, Existing::Replace)?,
        }
    }
    Ok(())
}

/// The entries that a file stands for: one named `Global`, or as the tree, stands for its children.
fn entries(top: &Node, tree: &str) -> Vec<(Value, Value)> {
    let mut listed: Vec<_> = top.children().collect();
    let is_named = |name: &Value, wanted: &str| &*name.as_text() == wanted;
    let names: Vec<String> = listed.iter().map(|(name, _)| name.to_string()).collect();
    let saved_global = listed.first().and_then(|(_, ns)| ns.as_node()?.get(&Value::text("Global")));
    // What `savedata` writes for `root` and for `NS`. Any other `NS` is ordinary data.
    let is_root = names == ["NS", "Functions", "Aliases", "Configuration"];
    match saved_global.filter(|global| global.as_node().is_some() || global.is_empty()) {
        Some(global) if tree == "Global" && (is_root || names == ["NS"]) => {
            listed = vec![(Value::text(tree), global)]
        }
        Some(_) if is_root => listed.retain(|(name, _)| is_named(name, tree)),
        _ => {}
    }
    let mut entries = Vec::new();
    for (name, value) in listed {
        if (is_named(&name, "Global") || is_named(&name, tree))
            && (value.as_node().is_some() || value.is_empty())
        {
            entries.extend(
                value.children().filter(|(name, child)| !(is_named(name, "empty") && child.is_empty())),
            );
        } else {
            entries.push((name, value));
        }
    }
    entries
}
