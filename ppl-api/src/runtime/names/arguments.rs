//! Reading an argument as the callee wants it: a value, a name, a branch or a reference.

use super::locate::split_root;
use super::variables::as_scalar;
use super::{Access, Names, Place, Variable};
use crate::compile::{Argument, ArgumentKind, Operand, Site};
use crate::data::{Array, Link, Storage, Value};
use crate::runtime::{Destination, Frame};
use crate::source::{Error, Result};
use crate::syntax::Part;
use std::ops::Deref;
use std::rc::Rc;

/// A call's arguments, which are read in the frame that made the call.
#[derive(Clone, Copy)]
pub struct Arguments<'a> {
    pub list: &'a [Argument],
    destination: Destination,
    maker: u32,
}

impl<'a> Arguments<'a> {
    #[inline]
    pub fn of_site(site: &'a Site) -> Self {
        Self {
            list: &site.arguments,
            destination: Destination { usage: site.usage, result: site.result },
            maker: site.maker,
        }
    }

    /// For a call that Rust code makes.
    #[inline]
    pub fn from_host(list: &'a [Argument]) -> Self {
        Self { list, destination: Destination::HOST, maker: 0 }
    }

    #[inline]
    pub fn destination(&self) -> Destination {
        self.destination
    }

    /// The same call without its first argument.
    pub fn rest(self) -> Self {
        Self { list: &self.list[1..], ..self }
    }

    /// Whether the call stands alone, not where a value is wanted.
    pub fn is_statement(&self) -> bool {
        !self.destination.usage.wants_value()
    }

    pub fn existing(&self) -> super::Existing {
        super::Existing::Refuse { maker: self.maker }
    }
}

impl Deref for Arguments<'_> {
    type Target = [Argument];

    #[inline]
    fn deref(&self) -> &[Argument] {
        self.list
    }
}

/// An object, with the name that errors should call it.
pub struct Found<T> {
    pub object: T,
    pub name: Value,
}

impl<'a> Names<'a> {
    fn register(self, operand: Operand) -> &'a Value {
        &self.stack()[self.stack().frame().slot(operand)]
    }

    /// A scalar.
    #[inline]
    pub fn value(self, argument: &Argument) -> Result<Value> {
        self.plain_argument(argument)
            .map_or_else(|| self.located_scalar(argument), |value| Ok(value.clone_scalar()))
    }

    #[inline(never)]
    fn located_scalar(self, argument: &Argument) -> Result<Value> {
        let value = self.located_value(argument, argument.is_strict.get())?;
        if value.is_branch() && argument.is_strict.get() {
            let word = if let ArgumentKind::Name(path) = &argument.kind { &path.text } else { &Value::EMPTY };
            return Err(self.label_as_value(&value, word));
        }
        Ok(as_scalar(value, &Value::EMPTY))
    }

    /// The same for a callee that can also ask for a handle, so that strict code may pass it a branch.
    #[inline]
    pub fn value_beside_handle(self, argument: &Argument) -> Result<Value> {
        match self.plain_argument(argument) {
            Some(value) => Ok(value.clone_scalar()),
            None => self.located_value(argument, false).map(|value| as_scalar(value, &Value::EMPTY)),
        }
    }

    #[inline]
    pub fn number(self, argument: &Argument) -> Result<f64> {
        self.value(argument)?.to_number()
    }

    pub fn values(self, arguments: &[Argument]) -> Result<Vec<Value>> {
        arguments.iter().map(|argument| self.value(argument)).collect()
    }

    /// A scalar, or the array or storage that the argument names.
    #[inline(always)]
    pub fn value_or_object(self, argument: &Argument) -> Result<Value> {
        match self.plain_argument(argument) {
            Some(value) => Ok(value.clone_scalar()),
            None => self.located_value(argument, false),
        }
    }

    /// A scalar, or the array, storage or node that the argument names.
    #[inline(always)]
    pub fn value_or_branch(self, argument: &Argument) -> Result<Value> {
        match self.plain_argument(argument) {
            Some(value) => Ok(value.clone_scalar()),
            None => self.located_value(argument, true),
        }
    }

    /// An argument's value, where that takes no search.
    #[inline(always)]
    fn plain_argument(self, argument: &'a Argument) -> Option<&'a Value> {
        let path = match &argument.kind {
            ArgumentKind::Given(value) => return value.is_scalar().then_some(value),
            ArgumentKind::Computed(operand) => {
                return Some(self.register(*operand)).filter(|it| !it.is_branch());
            }
            ArgumentKind::Name(path) if path.segments.is_empty() && argument.snapshot.is_none() => path,
            _ => return None,
        };
        let frame = self.stack().frames().last().filter(|frame| frame.is_plain())?;
        let value = &self.stack()[frame.slot(path.root)];
        match value.as_reference() {
            _ if value.is_scalar() => Some(value),
            Some(slot) => Some(&self.stack()[slot]).filter(|value| value.is_scalar()),
            None => argument.bare_word().filter(|_| value.is_unset()),
        }
    }

    #[inline(never)]
    fn located_value(self, argument: &Argument, takes_nodes: bool) -> Result<Value> {
        if let Some(snapshot) = argument.snapshot.map(|it| self.register(it)).filter(|it| !it.is_nothing()) {
            return Ok(snapshot.clone());
        }
        let (place, word) = match &argument.kind {
            ArgumentKind::Name(path) | ArgumentKind::Element { array: path, .. }
                if self.is_bare_text(path)? =>
            {
                (None, path.indexed_text.as_ref().unwrap_or(&path.text))
            }
            ArgumentKind::Element { array, index } => {
                let value = self.element_value(array, *index)?;
                return Ok(if takes_nodes || value.as_node().is_none() {
                    value
                } else {
                    Value::text(&value.label())
                });
            }
            ArgumentKind::Name(path) => (self.0.locate_for_reading(path)?, &path.text),
            ArgumentKind::Computed(operand) if takes_nodes => return Ok(self.register(*operand).clone()),
            ArgumentKind::Computed(operand) => return Ok(self.0.text_of(self.register(*operand))),
            _ => (self.place(argument, Access::Use)?, &Value::EMPTY),
        };
        match place.as_ref().map(|place| self.entry(place)) {
            Some(entry) if entry.is_branch() && (takes_nodes || entry.as_node().is_none()) => Ok(entry),
            None if argument.is_strict.get() && !word.is_empty() => {
                self.check_word(None, word).and_then(|()| self.word_value(None, word))
            }
            _ => self.word_value(place, word),
        }
    }

    /// The entry that an argument names as it is written. `None` for a literal or a computed value.
    pub fn place(self, argument: &Argument, access: Access) -> Result<Option<Place>> {
        match &argument.kind {
            ArgumentKind::Name(path) => match self.locate(path, access)? {
                None if path.segments.is_empty() => self.fixed_tree(&path.text),
                found => Ok(found),
            },
            ArgumentKind::Element { array, .. } if self.is_bare_text(array)? => Ok(None),
            ArgumentKind::Element { array, index } => self.element(array, *index).map(Some),
            ArgumentKind::List { array, .. } => Ok(Some(Place::Fixed(self.register(*array).clone()))),
            ArgumentKind::Given(value) if value.is_branch() => Ok(Some(Place::Fixed(value.clone()))),
            ArgumentKind::Given(value) => self.referent(value).unwrap_or(Ok(None)),
            ArgumentKind::Omitted | ArgumentKind::Computed(_) => Ok(None),
        }
    }

    /// The branch that a call or a place gave for `array b[] = ...` or `createnode m = ...`, if it gave one.
    pub fn computed_branch(self, argument: &Argument) -> Option<&'a Value> {
        let ArgumentKind::Computed(operand) = argument.kind else { return None };
        Some(self.register(operand)).filter(|value| value.is_branch())
    }

    /// The text of the running `assert`'s condition and, for a comparison, its two sides.
    pub fn running_condition(self) -> Option<(&'a Value, Option<[&'a Value; 2]>)> {
        let frame = self.stack().frames().last()?;
        let condition = frame.chunk.code[frame.current()].site()?.condition.as_ref()?;
        Some((&condition.text, condition.sides.map(|sides| sides.map(|side| self.register(side)))))
    }

    /// The value in the brackets of `name[value]`, if the argument has that form.
    pub fn subscript(self, argument: &Argument) -> Result<Option<Value>> {
        match argument.kind {
            ArgumentKind::Element { index, .. } => self.read(index).map(Some),
            _ => Ok(None),
        }
    }

    /// A word as it is written; for anything else, its value.
    pub fn written(self, argument: &Argument) -> Result<Value> {
        match &argument.kind {
            ArgumentKind::Name(path) => Ok(path.text.clone()),
            ArgumentKind::List { name, .. } => Ok(name.clone()),
            ArgumentKind::Element { array, index }
                if self.element_value(array, *index).is_ok_and(|it| it.is_branch()) =>
            {
                Ok(Value::text(&format!("{}[{}]{}", array.text, self.read(*index)?, array.part.suffix())))
            }
            ArgumentKind::Given(object) if object.is_branch() => {
                Ok(self.global_name(object).unwrap_or_else(|| as_scalar(object.clone(), &Value::EMPTY)))
            }
            _ => self.value(argument).map(Value::unquoted),
        }
    }

    /// The entry that a word names or, for a string or a computed value, that its text names.
    pub fn named_place(self, argument: &Argument, access: Access) -> Result<Option<Place>> {
        match (self.place(argument, access)?, &argument.kind) {
            (None, ArgumentKind::Given(_) | ArgumentKind::Computed(_)) => {
                self.locate_named(&self.written(argument)?, access)
            }
            (found, _) => Ok(found),
        }
    }

    /// A name given as text: a local, then what a parameter's `getname` is, then a global. A list argument
    /// of the running statement comes before all these, and one of a caller's statement after them.
    pub fn locate_named(self, name: &Value, access: Access) -> Result<Option<Place>> {
        if !name.as_str().is_some_and(|name| name.starts_with(crate::syntax::LIST)) {
            return self.locate_declared(name, access);
        }
        let name = name.clone().unquoted();
        let list_in = |frame: &Frame| {
            let mut lists = frame.chunk.lists.iter();
            let list =
                lists.find(|list| list.body.contains(&frame.current()) && list.name.same_text(&name))?;
            Some(Place::Fixed(self.stack()[frame.slot(list.register)].to_array()?.into()))
        };
        match self.stack().frames().last().and_then(list_in) {
            None => Ok(self
                .locate_declared(&name, access)?
                .or_else(|| self.stack().frames().iter().rev().find_map(list_in))),
            own => Ok(own),
        }
    }

    fn locate_declared(self, name: &Value, access: Access) -> Result<Option<Place>> {
        let text = name.as_text();
        if let Some(function) =
            self.stack().running_function().filter(|_| self.local_binding(&split_root(&text).0).is_none())
        {
            let frame = &self.stack().frames()[function];
            for parameter in 0..frame.chunk.parameters {
                let slot = frame.slot(frame.chunk.first_parameter + parameter as Operand);
                // An element goes by its array's name, but is not that array.
                if matches!(self.stack()[slot].as_link(), Some(Link::Element { .. })) {
                    continue;
                }
                let Some(original) = self.parameter_origin(function, parameter) else { continue };
                let rest = text
                    .strip_prefix(&*original.as_text())
                    .filter(|rest| rest.is_empty() || rest.starts_with('.'));
                if let Some(rest) = rest {
                    return self.walk_text(
                        self.follow(Place::Variable(Variable(slot)))?,
                        rest.strip_prefix('.'),
                        access,
                    );
                }
            }
        }
        self.locate_text(&text, access)
    }

    /// The array, storage, node or tree that an argument names, itself or by the text that it holds.
    pub fn branch_place(self, argument: &Argument, wanted: &str) -> Result<Found<Place>> {
        let place = self.place(argument, Access::Use)?;
        let entry = place.as_ref().map(|place| self.entry(place));
        let (direct, written) =
            (place.filter(|_| !entry.as_ref().is_some_and(is_leaf)), self.written(argument)?);
        if let Some(object) = direct {
            return Ok(Found { object, name: written });
        }
        let name = self.value(argument)?.unquoted();
        match self.locate_named(&name, Access::Use)? {
            Some(object) if !is_leaf(&self.entry(&object)) => Ok(Found { object, name }),
            Some(object) => Err(wrong_kind(&name, &self.entry(&object), wanted)),
            None if entry.is_some() && !written.same_text(&name) => {
                let note = format!("its value, {}, names none either", name.shown());
                Err(wrong_kind(&written, &entry.unwrap_or_default(), wanted).with_note(note))
            }
            None => Err(self.missing(wanted, &name)),
        }
    }

    #[inline]
    fn branch<T>(self, argument: &Argument, wanted: &str, take: fn(&Value) -> Option<T>) -> Result<Found<T>> {
        if let ArgumentKind::Name(path) = &argument.kind
            && path.segments.is_empty()
            && self.stack().frame().is_plain()
            && let Some(object) = take(self.register(path.root))
        {
            return Ok(Found { object, name: path.text.clone() });
        }
        let Found { object, name } = self.branch_place(argument, wanted)?;
        let entry = self.entry(&object);
        take(&entry).ok_or_else(|| wrong_kind(&name, &entry, wanted)).map(|object| Found { object, name })
    }

    #[inline]
    pub fn array(self, argument: &Argument) -> Result<Found<Rc<Array>>> {
        self.branch(argument, "array", Value::to_array)
    }

    #[inline]
    pub fn storage(self, argument: &Argument) -> Result<Found<Rc<Storage>>> {
        self.branch(argument, "storage", Value::to_storage)
    }

    /// What a parameter holds for this argument: a reference, an object, or a copy.
    pub fn reference(self, argument: &Argument) -> Result<Value> {
        let place = match &argument.kind {
            ArgumentKind::Given(value) => return Ok(value.clone()),
            ArgumentKind::Element { array, .. } if array.part == Part::Key => {
                self.place(argument, Access::Use)?.filter(|place| !matches!(place, Place::Element(..)))
            }
            ArgumentKind::Name(path) => {
                self.locate(path, Access::Use)?.or_else(|| self.delegate_instance(&path.text))
            }
            _ => self.place(argument, Access::Use)?,
        };
        place.and_then(|place| self.reference_to(place)).map_or_else(|| self.value(argument), Ok)
    }

    /// `None` for a tree. A constant is copied.
    pub fn reference_to(self, place: Place) -> Option<Value> {
        let entry = self.entry(&place);
        Some(match place {
            _ if entry.is_branch() => entry,
            Place::Variable(Variable(slot)) if entry.is_scalar() => Value::reference(slot),
            Place::Field(node, position) if entry.is_scalar() => {
                Rc::new(Link::to_field(node, position)).into()
            }
            Place::Element(array, index) => Rc::new(Link::Element { array, index }).into(),
            _ => entry.as_constant()?.clone(),
        })
    }

    /// The array that stands for the delegate instance of this name.
    pub fn delegate_instance(self, name: &Value) -> Option<Place> {
        self.locate_text(&prefixed("dlgtinstance_", &name.as_text()), Access::Inspect).ok().flatten()
    }
}

/// The path of the array that stands for a delegate or an instance of one.
pub fn delegate_path(prefix: &str, name: &Value) -> Value {
    Value::text(&prefixed(prefix, &name.as_text()))
}

fn prefixed(prefix: &str, path: &str) -> String {
    let (node, name) = path.split_at(path.rfind('.').map_or(0, |dot| dot + 1));
    [node, prefix, name].concat()
}

fn is_leaf(entry: &Value) -> bool {
    !entry.is_branch() && !entry.is_nothing()
}

fn wrong_kind(name: &Value, entry: &Value, wanted: &str) -> Error {
    let kind = if entry.is_nothing() { "a tree" } else { entry.described() };
    Error::new(format!(
        "{} is {kind}, not {} {wanted}",
        name.shown(),
        if wanted.starts_with('a') { "an" } else { "a" }
    ))
}
