use super::ANY;
use super::control::misplaced;
use super::prelude::*;
use super::variables::declared;
use crate::data::{Key, Node};
use ppl_plugin_common::stack::deeper;
use std::rc::Rc;

commands! {
    Structs;

    /// Defines a struct by a body of declarations and methods. It creates no data.
    "definestruct", 0..=ANY, ["definestruct(T((declaration)...))", "definestruct T { var x; functionstruct M() { ... } }"] => misplaced;

    /// Defines a method, inside its struct's body or after it. In it, `this` is the instance.
    "functionstruct", 0..=ANY, ["functionstruct(M(T)(a)((statement)...))", "functionstruct M(T, a) { ... }"] => misplaced;

    /// Creates an instance of a struct, or with a count a node of the instances `0`, `1` and so on.
    "createstruct", 2..=3, ["createstruct(name)(T)[(count)]", "createstruct name as T;", "createstruct name[count] as T;"] => create;

    /// In a struct's body: a field that is an instance of another struct, or several.
    "insertstruct", 2..=3, ["insertstruct(name)(T)[(count)]", "insertstruct name as T;", "insertstruct name[count] as T;"] => create;

    /// Gives the path of the instance whose method is running, or else the empty text.
    "instancename", 0..=0, ["instancename"] => |vm, _| Ok(vm.names().instance_name());
}

fn create(vm: &mut Vm, arguments: Arguments) -> Result<Value> {
    let (name, mut count) = declared(vm, &arguments[0])?;
    let mut struct_name = vm.written(&arguments[1])?;
    match arguments.get(2) {
        Some(last) if &*struct_name.as_text() == "as" => struct_name = vm.written(last)?,
        Some(last) => count = Some(vm.value(last)?),
        None => {}
    }
    let count = count.map(|count| count.to_count(&format!("the count of {}", name.shown()))).transpose()?;
    let made = instances(vm, &struct_name, count)?;
    vm.declare_written(&arguments[0], &name, made.clone().into(), arguments.existing())?;
    let is_first = !vm.names().is_bound(&struct_name) && !vm.names().is_in_struct_body();
    if is_first { show_methods(vm, &made).and(DONE) } else { DONE }
}

/// One instance, or a node of `count`.
pub fn instances(vm: &mut Vm, struct_name: &Value, count: Option<usize>) -> Result<Rc<Node>> {
    let Some(count) = count else { return vm.instantiate(struct_name, None) };
    if !vm.definitions().structs().contains_key(&Key(struct_name.clone())) {
        return Err(vm.names().missing_struct(struct_name));
    }
    vm.limits().meter().reserve(count.saturating_mul(size_of::<Node>()))?;
    let all = Node::labelled(&format!("{struct_name} {count}"))?;
    for number in 0..count {
        let instance = vm.instantiate(struct_name, Some(Value::NODE_LABEL))?;
        all.push(Value::count(number), instance.into())?;
    }
    Ok(all)
}

/// For the struct of this instance, and those of its fields.
fn show_methods(vm: &mut Vm, node: &Node) -> Result<()> {
    vm.show_methods(&node.struct_name())?;
    let is_array = node.struct_name().is_empty();
    let mut inner =
        node.children().filter_map(|(_, field)| field.to_node()).take(if is_array { 1 } else { usize::MAX });
    inner.try_for_each(|field| deeper(|| show_methods(vm, &field)))
}
