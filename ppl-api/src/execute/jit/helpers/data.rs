//! The helpers that work on values alone.

use super::{DECLINED, Lent};
use crate::compile::{Instruction, Segment, Shortcut};
use crate::data::{Array, Link, Node, Value, tags};
use crate::execute::Vm;
use crate::execute::fast::{any_remainder, text_primitive};
use crate::execute::jit::layout;
use ppl_plugin_host::Primitive;
use std::rc::{Rc, Weak};
use std::slice::from_raw_parts;

helpers! {
    DECLINED;

    /// Gives the fuel, or 0 if the run must stop.
    fn next_batch(vm) { Some(vm.runtime.limits.next_batch()) }

    fn release(_, value: Value) {
        drop(value);
        Some(0)
    }

    /// For a value whose count has just been lowered to 0.
    fn free(_, bits: usize) {
        let count = std::ptr::with_exposed_provenance_mut::<usize>(bits & tags::PAYLOAD as usize);
        count.byte_offset(layout::COUNT as isize).write(1);
        drop(Value::from_raw(bits as u64));
        Some(0)
    }

    /// The address of a parameter's element or field.
    fn linked(_, link: Lent) {
        let (link, position) = link.as_link().and_then(|link| Some((link, link.position()?)))?;
        let first = match link {
            Link::Element { array, .. } => (*array.raw_values()).raw_first(),
            Link::Field { node, .. } => (*node.raw_contents()).values.as_mut_ptr(),
        };
        Some(first.add(position).expose_provenance() as u64)
    }

    fn spelled_number(_, text: Lent) { text.as_number().map(|number| Value::number(number).bits()) }

    /// The result is lent, as the text is.
    fn unquoted(_, value: Lent) { Some(Value::clone(&value).unquoted().bits()) }

    fn differ(_, a: Lent, b: Lent) { Some((!a.equals(&b)).into()) }

    fn strictly_equal(_, a: Lent, b: Lent) {
        let (is_equal, are_numbers) = (a.equals(&b), a.is_number() && b.is_number());
        (is_equal || are_numbers || !a.may_spell_number() || !b.may_spell_number()).then_some(is_equal.into())
    }

    fn remainder(_, a: f64, b: f64) { (b != 0.0).then(|| Value::number(any_remainder(a, b)).bits()) }

    fn power(_, a: f64, b: f64) { Some(Value::number(a.powf(b)).bits()) }

    fn shortcut(_, function: *mut (), a: f64, b: f64) {
        let (function, mut result) = (std::mem::transmute::<*mut (), Shortcut>(function), 0.0);
        (!a.is_nan() && !b.is_nan() && function(a, b, &raw mut result)).then(|| Value::number(result).bits())
    }

    fn join(_, first: *mut Value, count: usize) {
        text_primitive(Primitive::Join, from_raw_parts(first, count)).map(Value::into_raw)
    }

    fn part(_, first: *mut Value, count: usize) {
        text_primitive(Primitive::Part, from_raw_parts(first, count)).map(Value::into_raw)
    }

    fn character_at(_, first: *mut Value, count: usize) {
        text_primitive(Primitive::CharacterAt, from_raw_parts(first, count)).map(Value::into_raw)
    }

    fn length(_, of: Lent) { Some(of.length() as u64) }

    /// That of the child with the segment's name, or else of the one that its variable names.
    fn child_position(_, node: Lent, segment: &Segment, variable: Lent) {
        let node = node.as_node()?;
        let named = node.position(&segment.name);
        named.or_else(|| node.search_publicly(variable.without_constant())?).map(|position| position as u64)
    }

    fn key_position(_, node: Lent, key: Lent) { node.as_node()?.search_publicly(&key)?.map(|position| position as u64) }

    fn has_key(_, node: Lent, key: Lent) { Some(Value::bool(node.as_node()?.search_publicly(&key)?.is_some()).bits()) }

    fn has_child(_, node: Lent, name: &Value) { Some(Value::bool(node.as_node()?.position(name).is_some()).bits()) }

    /// For a child that does not exist, it adds a new node.
    fn add_child(vm, parent: Lent, instruction: &Instruction, child: Lent) {
        let Instruction::CallAddChild { growth, site, .. } = instruction else { return None };
        let parent = parent.to_node().filter(|_| !vm.runtime.trees.has_function_nodes())?;
        let name = &site.arguments.first()?.kind.path()?.segments.last()?.name;
        growth.add(&parent, name, child.share_scalar(), site.maker, &vm.runtime.shapes).map(|()| 0)
    }

    /// For one more element at the end.
    fn make_room(_, array: Lent) { array.as_array().and_then(|array| array.make_room_at(array.len()).ok()).map(|()| 0) }

    fn note_node(vm, node: Lent, word: Lent) {
        vm.runtime.returned_node = (node.bits(), word.clone_scalar());
        Some(0)
    }

    fn new_array(vm, length: Lent, fill: Lent) {
        let array = Array::new(length.as_count()?, &fill).ok()?;
        vm.limits().check().ok().map(|()| Value::from(array).into_raw())
    }

    fn new_node(vm, name: &Value) {
        let node = Node::new(Value::NODE_LABEL).ok()?;
        vm.limits().check().ok().map(|()| named(node, name))
    }

    /// The vm must have the fuel.
    fn new_instance(vm, template: &Node, steps: usize, name: &Value) {
        let instance = template.exact_copy().ok()?;
        instance.set_label(template.struct_name());
        vm.runtime.limits.poll(steps as u64).ok().map(|()| named(instance, name))
    }
}

fn named(node: Rc<Node>, name: &Value) -> u64 {
    node.settle(name, Weak::new());
    Value::from(node).into_raw()
}
