//! The whole tree as scripts see it, which has the code of functions beside the data.

use super::code;
use crate::commands::functions;
use crate::commands::prelude::*;

/// The entry at a place, with all that scripts see below it.
pub fn view_of(vm: &Vm, place: &Place) -> Result<Value> {
    let entry = |name: Value| Ok((name.clone(), code::named_function(vm, &name)?.unwrap_or_default()));
    vm.names().view_of(place, &|| functions::names(vm).into_iter().map(entry).collect())
}

/// The tree of the function that a path such as `Functions.f` or `N.f` names.
pub fn function_at(vm: &Vm, path: &str) -> Result<Option<Value>> {
    match path.rsplit_once('.') {
        None => Ok(None),
        Some(("Functions", name)) => code::named_function(vm, &Value::text(name)),
        Some((home, name)) => {
            let function = vm.names().function_node(home)?.and_then(|node| node.function(&Value::text(name)));
            function.map(|function| code::member_function(vm, &function)).transpose()
        }
    }
}

/// A full path as a script writes it: from below Global, or from below its function.
pub fn script_path(full: &[String]) -> String {
    match full {
        [ns, global, rest @ ..] if ns == "NS" && global == "Global" => rest.join("."),
        [ns, _, _, rest @ ..] if ns == "NS" => rest.join("."),
        _ => full.join("."),
    }
}
