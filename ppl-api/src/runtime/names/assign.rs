//! Assigning to what exists.

use super::{Access, Existing, NamesMut, Place, Variable};
use crate::compile::{Argument, Scope};
use crate::data::{Node, Value};
use crate::source::{Error, Result, fail};
use std::rc::{Rc, Weak};

impl NamesMut<'_> {
    /// Overwrites an entry, whatever it was.
    pub fn overwrite(&mut self, place: &Place, value: Value) {
        match place {
            Place::Variable(Variable(slot)) => self.0.stack[*slot] = value,
            Place::Field(node, position) => node.set_value(*position, value),
            Place::Element(array, index) => array.set(*index, value),
            Place::Fixed(_) | Place::Tree(_) => {}
        }
    }

    /// Assigns to the variable that `name` led to.
    pub fn assign(&mut self, place: Option<Place>, name: &Value, value: Value) -> Result<()> {
        let mut error = match place.as_ref().map(|place| (place, self.names().entry(place))) {
            Some((Place::Tree(_), _)) => {
                Error::new(format!("{} is a tree, and cannot be assigned", name.shown()))
            }
            Some((place, entry)) if entry.is_scalar() => {
                self.overwrite(place, value);
                return Ok(());
            }
            Some((_, entry)) => {
                Error::new(format!("{} is {}, and cannot be assigned", name.shown(), entry.described()))
            }
            None if &*name.as_text() == "empty" => {
                Error::new("`empty` is a constant, and cannot be assigned")
            }
            None => {
                let error = self.names().missing("variable", name);
                if error.help.is_empty() { error.with_help("create it with `var` first") } else { error }
            }
        };
        error.marks_statement = true;
        Err(error)
    }

    /// Assigns to the variable that a string names, if the compiler has found which that is. Else it gives the
    /// value back.
    #[inline(always)]
    pub fn assign_known(&mut self, argument: Option<&Argument>, value: Value) -> Option<Value> {
        let Some((operand, frame)) = argument.and_then(|it| it.variable).zip(self.0.stack.frames().last())
        else {
            return Some(value);
        };
        // A global's name may also be that of what was passed for a parameter.
        let is_certain = frame.is_plain() && (operand >= 0 || frame.chunk.parameters == 0);
        let slot = frame.slot(operand);
        if !is_certain || !self.0.stack[slot].is_scalar() {
            return Some(value);
        }
        self.0.stack[slot] = value;
        None
    }

    /// Stores any value that lives nowhere else at the place that `name` led to, or declares it. If `in_place`, an
    /// array or node there takes over the contents of a new one of its kind, so that all who hold it see them, and
    /// is given back.
    pub fn put(
        &mut self,
        place: Option<Place>,
        name: &Value,
        value: Value,
        in_place: bool,
    ) -> Result<Option<Value>> {
        let Some(place) = place else {
            return self.declare(name, value, Existing::Refuse { maker: 0 }).map(|()| None);
        };
        let old = self.names().entry(&place);
        if in_place && let Some((old_array, new)) = old.as_array().zip(value.as_array()) {
            old_array.swap_contents(new);
            return Ok(Some(old));
        }
        if in_place
            && !matches!(place, Place::Fixed(_))
            && let Some((old_node, new)) = old.to_node().zip(value.to_node())
        {
            self.replace_contents(&old_node, new);
            return Ok(Some(old));
        }
        match place {
            _ if old.as_constant().is_some() || !(old.is_branch() || value.is_branch()) => {
                self.assign(Some(place), name, value)?
            }
            Place::Field(node, position) => node.replace(position, value),
            Place::Variable(Variable(slot)) if self.0.stack.is_declared(slot) => {
                value.as_node().inspect(|node| node.settle(&self.0.stack.variable_name(slot), Weak::new()));
                self.0.stack[slot] = value;
            }
            _ => fail!("{} cannot become {} here", name.shown(), value.described()),
        }
        Ok(None)
    }

    /// Assigns to the variable that a text names or, with `create`, makes it if there is none.
    #[inline(never)]
    pub fn assign_named(&mut self, name: &Value, value: Value, create: bool) -> Result<()> {
        // A local needs no more of a search, and outside functions nor does a global.
        let is_at_top =
            || self.0.stack.frames().last().is_none_or(|frame| frame.chunk.scope == Scope::Global);
        if let Some(Place::Variable(Variable(slot))) =
            self.names().local_binding(name).or_else(|| is_at_top().then(|| self.names().global(name))?)
            && self.0.stack[slot].is_scalar()
        {
            self.0.stack[slot] = value;
            return Ok(());
        }
        match self.names().locate_named(name, Access::Use)? {
            None if create => self.declare(name, value, Existing::Refuse { maker: 0 }),
            place => self.assign(place, name, value),
        }
    }

    /// Assigns to an argument as a function would to its parameter: a copy takes no harm.
    pub fn assign_argument(&mut self, argument: &Argument, value: Value) -> Result<()> {
        match self.names().place(argument, Access::Use)? {
            Some(place) if self.names().entry(&place).as_constant().is_none() => {
                self.assign(Some(place), &self.names().written(argument)?, value)
            }
            _ => Ok(()),
        }
    }

    /// `setloopend`
    pub fn set_loop_end(&mut self, end: f64) -> Result<()> {
        let innermost = self.0.stack.scope_frames().find_map(|(_, frame)| {
            frame
                .chunk
                .loops_at(frame.current())
                .find(|scope| scope.counts)
                .map(|scope| frame.slot(scope.register + 1))
        });
        let Some(slot) = innermost else { fail!("`setloopend` needs a running loop that has an end") };
        self.0.stack[slot] = Value::number(end);
        Ok(())
    }

    /// Gives a node the children, functions and label of another, which is then dropped.
    pub fn replace_contents(&mut self, node: &Rc<Node>, other: Rc<Node>) {
        self.0.callables.replace_contents(node, other);
    }
}
