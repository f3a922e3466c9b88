//! Delegates. A signature and an instance are ordinary arrays, named `delegate_D` and `dlgtinstance_x`.

use super::prelude::*;
use super::{ANY, standard};
use crate::data::{Array, Node};
use crate::runtime::{Callable, Target, delegate_path, node_path};
use std::rc::Rc;

commands! {
    Delegates;

    /// Declares a signature: how many parameters a function has, and of which kinds.
    "delegate" | "dlgt", 1..=ANY, ["delegate(D)(a)(array:b)...", "delegate D (a, array:b);"] => declare;

    /// Creates an instance of a signature, with no function yet. It is passed to functions by its bare name.
    "dlgtinstance", 2..=2, ["dlgtinstance x D"] => create_instance;

    /// Points an instance at a function, a node's function or an instance's method that fits its signature.
    "dlgtset", 2..=2, ["dlgtset x f"] => point;

    /// Calls an instance's function, and gives its value.
    "dlgtcall", 1..=ANY, ["dlgtcall(x)(a)(b)...", "dlgtcall x(a, b);"] => call;

    /// Like `dlgtcall`, for a parameter that received an instance.
    "callback", 1..=ANY, ["callback(p)(a)(b)...", "callback p(a, b);"] => call;
}

const KINDS: [&str; 4] = ["var", "array", "storage", "struct"];

/// The kind that a parameter of a signature starts with, if it names one.
fn kind_of(parameter: &str) -> Option<&'static str> {
    let first = parameter.split([':', ' ']).next();
    KINDS.into_iter().find(|kind| first == Some(kind))
}

fn declare(vm: &mut Vm, arguments: Arguments) -> Result<Value> {
    let mut parameters = Vec::new();
    for parameter in &arguments[1..] {
        let written = vm.written(parameter)?.to_string();
        let (kind, name) =
            match (written.rsplit_once(':').or_else(|| written.rsplit_once(' ')), kind_of(&written)) {
                (Some(typed), _) => typed,
                (None, Some(kind)) => (kind, kind),
                (None, None) => ("var", &*written),
            };
        parameters.push(Value::text(&format!("{}:{}", kind.trim(), name.trim())));
    }
    let name = delegate_path("delegate_", &vm.written(&arguments[0])?);
    vm.declare(&name, Array::of(parameters)?.into(), arguments.existing())?;
    DONE
}

fn signature(vm: &Vm, path: &Value) -> Result<Rc<Array>> {
    let array = vm
        .names()
        .locate_text(&path.as_text(), Access::Inspect)?
        .and_then(|place| vm.entry(&place).to_array());
    array.ok_or_else(|| {
        Error::new(format!("there is no delegate `{}`", path.as_text().replacen("delegate_", "", 1)))
    })
}

fn create_instance(vm: &mut Vm, arguments: Arguments) -> Result<Value> {
    let delegate = delegate_path("delegate_", &vm.written(&arguments[1])?);
    signature(vm, &delegate)?;
    let name = delegate_path("dlgtinstance_", &vm.written(&arguments[0])?);
    let array = Array::of(vec![Value::quoted(&delegate.as_text()), Value::EMPTY])?;
    vm.declare(&name, array.into(), arguments.existing())?;
    DONE
}

/// An instance by its name, or the parameter that received one.
fn instance(vm: &Vm, argument: &Argument) -> Result<Found<Rc<Array>>> {
    let name = vm.written(argument)?;
    let as_instance = |place: Option<Place>| {
        let array = vm.entry(&place?).to_array()?;
        (array.len() == 2 && array.get(0)?.as_text().contains("delegate_")).then_some(array)
    };
    let found = (as_instance(vm.place(argument, Access::Use)?)
        .or_else(|| as_instance(vm.names().delegate_instance(&name))))
    .or_else(|| as_instance(vm.names().delegate_instance(&vm.value(argument).ok()?)));
    match found {
        Some(object) => Ok(Found { object, name }),
        None => fail!("{} is not an instance of a delegate", name.shown()),
    }
}

fn point(vm: &mut Vm, arguments: Arguments) -> Result<Value> {
    let instance = instance(vm, &arguments[0])?.object;
    let mut name = vm.written(&arguments[1])?;
    if vm.find_function(&name)?.is_none() {
        name = vm.value(&arguments[1])?.unquoted();
    }
    let signature = signature(vm, &instance.get(0).unwrap_or_default())?;
    let wanted: Vec<&str> =
        signature.values().iter().map(|it| kind_of(&it.as_text()).unwrap_or("var")).collect();
    let target = vm.function(&name)?;
    let kinds: Vec<&str> = match &target {
        Target::Function { function, .. } => {
            function.function().iter().flat_map(|it| &it.parameters).map(|it| it.kind.family()).collect()
        }
        Target::Command(_) => standard::parameters(&name.as_text())
            .unwrap_or_default()
            .into_iter()
            .map(standard::kind)
            .collect(),
        // A library declares no kinds.
        Target::Native(_) => wanted.clone(),
    };
    if kinds != wanted {
        fail!(
            "{} takes ({}), but the delegate wants ({})",
            name.shown(),
            kinds.join(", "),
            wanted.join(", ")
        );
    }
    instance.receiver.take();
    match target {
        Target::Function { this: Some(this), .. } if vm.names().struct_of(&this).is_some() => {
            bind(&instance, &this, &name)
        }
        _ => instance.set(1, name),
    }
    DONE
}

/// The function that an instance points at, and its name.
pub fn target_of(vm: &mut Vm, argument: &Argument) -> Result<(Target, Value)> {
    target_in(vm, &instance(vm, argument)?)
}

fn target_in(vm: &mut Vm, Found { object, name }: &Found<Rc<Array>>) -> Result<(Target, Value)> {
    let Some(function_name) = object.get(1).filter(|function| !function.is_empty()) else {
        let name = vm.names().original_name(name);
        return Err(Error::new(format!("{} has no function yet", name.shown()))
            .with_help("give it one with `dlgtset`"));
    };
    let function_name = function_name.unquoted();
    let bound = bound_method(vm, object, &function_name.as_text())?;
    Ok((bound.map_or_else(|| vm.function(&function_name), Ok)?, function_name))
}

/// The function that an argument stands for: by its name, or as a delegate.
pub fn callable(vm: &mut Vm, argument: &Argument) -> Result<Callable> {
    let name = vm.value(argument)?.unquoted();
    let (target, name) = match vm.find_function(&name)? {
        Some(target) => (target, name),
        None if instance(vm, argument).is_ok() => target_of(vm, argument)?,
        None => return Err(vm.unknown_function(&name)),
    };
    let this = if let Target::Function { this, .. } = target { this } else { None };
    Ok(Callable { name, this, known: None.into() })
}

/// An instance that points at the function, for a script to call with `callback`.
pub fn as_delegate(vm: &Vm, function: &Callable) -> Result<Value> {
    let instance = Array::of(vec![Value::quoted("delegate_"), function.name.clone()])?;
    if let Some(this) = function.this.as_ref().filter(|this| vm.names().struct_of(this).is_some()) {
        bind(&instance, this, &function.name);
    }
    Ok(instance.into())
}

/// `this.M` and `team.i.M` must mean the same instance later.
fn bind(instance: &Array, this: &Rc<Node>, name: &Value) {
    instance.receiver.replace(Rc::downgrade(this));
    let name = name.as_text();
    let method = name.rsplit('.').next().unwrap_or_default();
    instance.set(1, Value::text(&format!("{}.{method}", node_path(this.clone()))));
}

/// The method that `dlgtset` chose, unless its instance has gone or the script has stored another name.
fn bound_method(vm: &Vm, instance: &Array, name: &str) -> Result<Option<Target>> {
    match (instance.receiver.borrow().upgrade(), name.rsplit_once('.')) {
        (Some(node), Some((path, method))) if node_path(node.clone()) == path => {
            vm.names().method(node, &Value::text(method))
        }
        _ => Ok(None),
    }
}

fn call(vm: &mut Vm, arguments: Arguments) -> Result<Value> {
    let instance = instance(vm, &arguments[0])?;
    let (target, name) = target_in(vm, &instance)?;
    vm.remember_delegate(arguments, &instance.object, &target);
    match target {
        Target::Function { .. } => vm.call(target, &name, arguments.rest()).and(DONE),
        _ => vm.call_now(target, &name, &arguments[1..]),
    }
}
