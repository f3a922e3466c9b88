use super::convert::{self, Terminated, misuse};
use super::data::named;
use super::handle::{ppl_t, with_vm};
use super::types::*;
use crate::commands::{group_title, view_of};
use crate::data::{Value, View};
use crate::execute::{Command, Vm, usage_of};
use crate::runtime::{Place, Tree};
use crate::source::{Result, fail};
use ppl_plugin_common::text::shown;
use std::ffi::{c_char, c_void};

/// What an entry of the data tree is.
pub type ppl_entry_kind_t = i32;
pub const PPL_ENTRY_VARIABLE: ppl_entry_kind_t = 0;
pub const PPL_ENTRY_CONSTANT: ppl_entry_kind_t = 1;
pub const PPL_ENTRY_ELEMENT: ppl_entry_kind_t = 2;
pub const PPL_ENTRY_ARRAY: ppl_entry_kind_t = 3;
pub const PPL_ENTRY_STORAGE: ppl_entry_kind_t = 4;
pub const PPL_ENTRY_NODE: ppl_entry_kind_t = 5;

/// An entry as `display` lists it. It and its texts last until the visitor returns.
#[repr(C)]
pub struct ppl_entry_t {
    /// The size of the library's struct. Later versions may add fields at the end.
    pub size: usize,
    pub kind: ppl_entry_kind_t,
    /// 0 for a child of the entry that is walked.
    pub depth: usize,
    /// Its place among its parent's children.
    pub index: usize,
    /// An element's name is its key, or "".
    pub name: *const c_char,
    /// For an array, storage or node: its label.
    pub value: ppl_value_t,
}

/// What a visitor of `ppl_walk` wants next.
pub type ppl_walk_t = i32;
pub const PPL_WALK_INTO: ppl_walk_t = 0;
/// Leave out this entry's children.
pub const PPL_WALK_OVER: ppl_walk_t = 1;
pub const PPL_WALK_STOP: ppl_walk_t = 2;

pub type ppl_entry_fn =
    Option<unsafe extern "C" fn(entry: *const ppl_entry_t, user: *mut c_void) -> ppl_walk_t>;

/// Visits all below an entry, or with a null `name` all of Global: parents first, in order of creation.
/// The visitor may use the API as a host function may.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ppl_walk(
    ppl: *mut ppl_t,
    name: *const c_char,
    visit: ppl_entry_fn,
    user: *mut c_void,
) -> ppl_status_t {
    with_vm(ppl, |ppl, vm| {
        let visit = visit.ok_or_else(|| misuse("`visit` is a null pointer"))?;
        let top = if name.is_null() { Place::Tree(Tree::Global) } else { named(vm, name)?.0 };
        // Each open branch, with the index of its next child.
        let mut open = vec![(view_of(vm, &top)?, 0)];
        while let Some((parent, next)) = open.last_mut() {
            let (index, is_element) = (std::mem::replace(next, *next + 1), parent.as_array().is_some());
            let Some((name, child)) = parent.child_at(index) else {
                open.pop();
                continue;
            };
            let (name, (value, _text)) = (Terminated::new(&name.as_text()), Terminated::of_value(&child));
            let kind = if is_element { PPL_ENTRY_ELEMENT } else { kind_of(&child) };
            let entry = ppl_entry_t {
                size: size_of::<ppl_entry_t>(),
                kind,
                depth: open.len() - 1,
                index,
                name: name.pointer(),
                value,
            };
            match ppl.lend(vm, || visit(&raw const entry, user)) {
                PPL_WALK_INTO => open.push((child, 0)),
                PPL_WALK_OVER => {}
                _ => break,
            }
        }
        Ok(())
    })
}

fn kind_of(entry: &Value) -> ppl_entry_kind_t {
    match entry.view() {
        View::Constant(_) => PPL_ENTRY_CONSTANT,
        View::Array(_) => PPL_ENTRY_ARRAY,
        View::Storage(storage) if !storage.is_part() => PPL_ENTRY_STORAGE,
        View::Storage(_) | View::Node(_) => PPL_ENTRY_NODE,
        _ => PPL_ENTRY_VARIABLE,
    }
}

/// What `ppl_list` lists.
pub type ppl_list_t = i32;
/// The commands and standard functions. `group` is their heading in `help`.
pub const PPL_LIST_COMMANDS: ppl_list_t = 0;
/// The libraries that can be imported. `group` is the file, or "built in".
pub const PPL_LIST_LIBRARIES: ppl_list_t = 1;
/// The functions of the library `scope`, which must be bundled or imported, after an item for the library
/// itself. With a null `scope`, those of scripts and of the host.
pub const PPL_LIST_FUNCTIONS: ppl_list_t = 2;

/// Something that a script can name. Each text may be "", and lasts until the visitor returns.
#[repr(C)]
pub struct ppl_item_t {
    /// The size of the library's struct. Later versions may add fields at the end.
    pub size: usize,
    pub name: *const c_char,
    /// Separated by blanks.
    pub aliases: *const c_char,
    pub group: *const c_char,
    /// How it is written, one form a line.
    pub usage: *const c_char,
    pub help: *const c_char,
    /// A short scr script, and what it prints.
    pub example: *const c_char,
    pub example_output: *const c_char,
    /// Since 1.1: how many arguments a command or function takes. `most` may be `PPL_ANY_COUNT`.
    pub least: u32,
    pub most: u32,
}

pub type ppl_item_fn = Option<unsafe extern "C" fn(item: *const ppl_item_t, user: *mut c_void)>;

#[derive(Default)]
struct Item {
    name: String,
    aliases: String,
    group: String,
    usage: String,
    help: String,
    example: String,
    example_output: String,
    counts: [usize; 2],
}

/// Visits the names of one kind, for completion or help. The visitor may use the API as a host function may.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ppl_list(
    ppl: *mut ppl_t,
    what: ppl_list_t,
    scope: *const c_char,
    visit: ppl_item_fn,
    user: *mut c_void,
) -> ppl_status_t {
    with_vm(ppl, |ppl, vm| {
        let visit = visit.ok_or_else(|| misuse("`visit` is a null pointer"))?;
        let scope = convert::optional_text(scope, "scope")?;
        for item in vm.guarded(|vm| items(vm, what, scope))? {
            let texts = [
                item.name,
                item.aliases,
                item.group,
                item.usage,
                item.help,
                item.example,
                item.example_output,
            ];
            let texts = texts.map(|text| Terminated::new(&text));
            let [name, aliases, group, usage, help, example, example_output] =
                texts.each_ref().map(Terminated::pointer);
            let [least, most] = item.counts.map(|count| count.try_into().unwrap_or(u32::MAX));
            let item = ppl_item_t {
                size: size_of::<ppl_item_t>(),
                least,
                most,
                name,
                aliases,
                group,
                usage,
                help,
                example,
                example_output,
            };
            ppl.lend(vm, || visit(&raw const item, user));
        }
        Ok(())
    })
}

fn items(vm: &mut Vm, what: ppl_list_t, scope: Option<&str>) -> Result<Vec<Item>> {
    Ok(match (what, scope) {
        (PPL_LIST_COMMANDS, _) => vm.commands().list.iter().map(|command| command_item(command)).collect(),
        (PPL_LIST_LIBRARIES, _) => vm
            .available_libraries()
            .into_iter()
            .map(|it| Item { name: it.name, group: it.place, ..Item::default() })
            .collect(),
        (PPL_LIST_FUNCTIONS, Some(library)) => library_items(vm, library)?,
        (PPL_LIST_FUNCTIONS, None) => {
            let own = vm.definitions().functions().iter().map(|(name, it)| Item {
                name: name.0.to_string(),
                counts: [it.required, it.parameters],
                ..Item::default()
            });
            let of_host = vm.definitions().natives().iter().filter_map(|(name, native)| {
                Some(Item {
                    name: name.clone(),
                    usage: native.usage.clone(),
                    help: native.host_help.clone()?,
                    counts: [native.least, native.most],
                    ..Item::default()
                })
            });
            own.chain(of_host).collect()
        }
        _ => return Err(misuse(format!("{what} is not something to list"))),
    })
}

fn command_item(command: &Command) -> Item {
    let [name, group, usage, help] =
        [command.name, group_title(command.group), command.forms, command.help].map(str::to_owned);
    let (aliases, counts) = (command.aliases.join(" "), [command.least, command.most]);
    Item { name, aliases, group, usage, help, counts, ..Item::default() }
}

fn library_items(vm: &mut Vm, name: &str) -> Result<Vec<Item>> {
    let Some(library) = vm.declarations_of(name)? else {
        fail!("the library {} is not imported", shown(name))
    };
    let functions = library.functions.iter().map(|function| Item {
        name: format!("{name}.{}", function.name),
        group: name.to_owned(),
        usage: usage_of(library, function),
        help: function.help.clone(),
        example: function.example.clone(),
        example_output: function.example_output.clone(),
        counts: [function.least, function.most],
        ..Item::default()
    });
    Ok([Item { name: name.to_owned(), help: library.help.clone(), ..Item::default() }]
        .into_iter()
        .chain(functions)
        .collect())
}
