//! The variables of `$SET`, `$ALIAS` and loops.

use crate::syntax::Deferred;
use crate::text::Value;
use foldhash::HashMap;
use ppl_plugin_sdk::memory::{Charge, OutOfMemory};
use std::rc::Rc;

pub enum Binding {
    Value(Rc<Value>),
    Alias(Rc<Deferred>),
}

#[derive(Default)]
pub struct Variables(HashMap<Box<str>, (Binding, Charge)>);

impl Variables {
    pub fn get(&self, name: &str) -> Option<&Binding> {
        self.0.get(name).map(|(binding, _)| binding)
    }

    /// The value of a variable that is set and is no alias.
    pub fn value_mut(&mut self, name: &str) -> Option<&mut Rc<Value>> {
        if let (Binding::Value(value), _) = self.0.get_mut(name)? { Some(value) } else { None }
    }

    pub fn bind(&mut self, name: &str, binding: Binding) -> Result<(), OutOfMemory> {
        const ENTRY: usize = 128 + size_of::<Value>();
        match self.0.get_mut(name) {
            Some((old, _)) => *old = binding,
            None => {
                let charge = Charge::new(ENTRY + name.len())?;
                self.0.insert(name.into(), (binding, charge));
            }
        }
        Ok(())
    }

    pub fn set(&mut self, name: &str, text: &str) -> Result<(), OutOfMemory> {
        match self.value_mut(name) {
            Some(value) => Value::replace(value, text),
            None => self.bind(name, Binding::Value(Value::copy_of(text)?)),
        }
    }

    pub fn remove(&mut self, name: &str) {
        self.0.remove(name);
    }

    pub fn names(&self) -> impl Iterator<Item = &str> {
        self.0.keys().map(AsRef::as_ref)
    }
}
