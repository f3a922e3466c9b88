use super::ANY;
use super::prelude::*;
use crate::data::set_key;
use crate::syntax::Part;

commands! {
    Variables;

    /// Creates variables: in the running function, else in Global, or under the node that a path names.
    /// In scr, names without a value share the next one.
    "var", 1..=ANY, ["var(name)(name[value])...", "var a, b = 0, c = 5;"] => |vm, arguments| declare(vm, arguments, false);

    /// Creates constants. Each needs a value, and can be deleted but not assigned.
    "const", 1..=ANY, ["const(name[value])...", "const name = value;"] => |vm, arguments| declare(vm, arguments, true);

    /// Assigns to a variable or an element that exists. With a key it also names the element. In scr the
    /// word `set` is optional.
    "set" | "setkvp", 2..=3, ["set(place)(value)", "set(a[i])(key)(value)", "place = value;", "a[i] = key, value;"] => set;

    /// Turns a variable that is not empty into a constant.
    "setconst", 1..=1, ["setconst name"] => set_constant;

    /// Gives the value of a variable or element, and fails if there is none.
    "getvalue" | "get", 1..=1, ["getvalue(place)"] => |vm, arguments| get_value(vm, arguments).map(Value::unquoted);

    /// Gives a place's path. For a parameter it gives the name of the original that was passed, and for
    /// `a[i].name` the element's key.
    "getname", 1..=1, ["getname(place)"] => get_name;

    /// The empty text.
    "empty", 0..=0, ["empty"] => |_, _| Ok(Value::EMPTY);
}

/// The name in `name` or `name[value]`, and that value.
pub fn declared(vm: &Vm, argument: &Argument) -> Result<(Value, Option<Value>)> {
    match &argument.kind {
        ArgumentKind::Element { array, .. } if array.indexed_text.is_none() => {
            Ok((array.text.clone(), vm.names().subscript(argument)?))
        }
        _ => Ok((vm.written(argument)?, None)),
    }
}

fn declare(vm: &mut Vm, arguments: Arguments, is_constant: bool) -> Result<Value> {
    for argument in arguments.list {
        let (name, value) = declared(vm, argument)?;
        let value = match value {
            Some(value) if is_constant => Value::constant(value),
            None if is_constant => fail!("the constant {} needs a value", name.shown()),
            value => value.unwrap_or_default(),
        };
        vm.declare(&name, value, arguments.existing())?;
    }
    DONE
}

fn set(vm: &mut Vm, arguments: Arguments) -> Result<Value> {
    let (target, value) = (&arguments[0], vm.value(&arguments[arguments.len() - 1])?);
    if let (ArgumentKind::Element { array, index }, 2) = (&target.kind, arguments.len()) {
        return vm.set_element(array, *index, value).and(DONE);
    }
    let place = vm.named_place(target, Access::Use);
    let (ArgumentKind::Element { .. }, Ok(Some(Place::Element(array, index)))) =
        (&target.kind, place.clone())
    else {
        if arguments.len() == 3 && place.is_ok() {
            fail!("only an element has a key, and {} is none", vm.written(target)?.shown());
        }
        vm.assign(place?, &vm.written(target)?, value)?;
        return DONE;
    };
    set_key(&array, index, vm.value(&arguments[1])?)?;
    array.set(index, value);
    DONE
}

/// The entry that an argument names, which must be there.
pub fn existing_place(vm: &Vm, argument: &Argument, access: Access) -> Result<Place> {
    match vm.named_place(argument, access)? {
        Some(place) => Ok(place),
        None => Err(vm.missing("variable or other data named", &vm.written(argument)?)),
    }
}

fn set_constant(vm: &mut Vm, arguments: Arguments) -> Result<Value> {
    let (place, name) = (existing_place(vm, &arguments[0], Access::Use)?, vm.written(&arguments[0])?);
    let entry = vm.entry(&place);
    match place {
        _ if entry.as_constant().is_some() => {}
        _ if entry.is_empty() => fail!("{} is empty, and a constant needs a value", name.shown()),
        Place::Variable(variable) if vm.names().is_loop_variable(variable) => {
            fail!("{} is a loop's variable", name.shown())
        }
        Place::Variable(_) | Place::Field(..) if entry.is_scalar() => {
            vm.overwrite(&place, Value::constant(entry))
        }
        _ => fail!("only a variable can become a constant, and {} is none", name.shown()),
    }
    DONE
}

fn get_value(vm: &mut Vm, arguments: Arguments) -> Result<Value> {
    let name = vm.written(&arguments[0])?;
    match arguments[0].kind {
        ArgumentKind::Element { .. } => vm.value(&arguments[0]),
        _ if &*name.as_text() == "empty" => vm.value(&arguments[0]),
        _ => vm.names().word_value(Some(existing_place(vm, &arguments[0], Access::Use)?), &name),
    }
}

fn get_name(vm: &mut Vm, arguments: Arguments) -> Result<Value> {
    let path = match &arguments[0].kind {
        ArgumentKind::Element { array, .. } if array.part == Part::Key => return vm.value(&arguments[0]),
        ArgumentKind::Element { array, .. } => ArgumentKind::Name(array.clone()).into(),
        _ => arguments[0].clone(),
    };
    existing_place(vm, &path, Access::Inspect)?;
    vm.written(&path).map(|name| vm.names().original_name(&name))
}
