//! Finding, reading and changing what a place stands for.

use super::{Machine, Path, Slot};
use crate::bytecode::{Breach, Key, Place, Root};
use crate::fault::{Outcome, raise};
use crate::names::{Cell, CellId};
use crate::value::{Value, make_room, members};
use ppl_plugin_sdk::text::shown;
use std::borrow::Cow;

impl Place {
    /// Whether its key at `index` names a private member that is out of reach.
    #[inline]
    fn hides(&self, index: usize, key: &Value) -> bool {
        matches!(key, Value::Text(name) if members::is_private(name))
            && (index > 0 || !matches!(self.root, Root::This))
    }
}

impl Machine<'_> {
    /// Puts the place's keys after those of `this`, and gives the path. Gives `None` for a place that starts
    /// at the globals and names none of them.
    pub(super) fn locate(&mut self, place: &Place) -> Outcome<Option<Path>> {
        let frame = self.frame();
        let (base, floor, this, first_key) = (frame.base, frame.floor, frame.this, frame.keys_end);
        let slot = match place.root {
            Root::Variable { register, .. } | Root::Temporary(register) => {
                Some(Slot::Stack(base + usize::from(register)))
            }
            Root::Name(name) => Some(Slot::Named(self.names.existing(name, floor)?)),
            Root::This => None,
        };
        self.keys.truncate(first_key);
        make_room(&mut self.keys, &mut self.keys_charge, place.keys.len())?;
        for (index, key) in place.keys.iter().enumerate() {
            let key = match key {
                Key::Constant(key) => key,
                Key::Register(register) => &self.stack[base + usize::from(*register)],
            };
            if place.hides(index, key) {
                raise!(
                    Expression,
                    "the member {} is private: only `this` reaches it",
                    shown(&key.to_text()?)
                );
            }
            self.keys.push(key.clone());
        }
        match (slot, this) {
            (Some(slot), _) => Ok(Some(Path { slot, first_key })),
            (None, Some(this)) => Ok(Some(this)),
            (None, None) => self.locate_global(),
        }
    }

    /// The first key of the current instruction names a global.
    fn locate_global(&self) -> Outcome<Option<Path>> {
        let frame = self.frame();
        let Some(key) = self.keys.get(frame.keys_end) else { return Ok(None) };
        let cell = self.names.lookup(frame.function.module, &key.to_text()?).map(CellId::Global);
        let cell = cell.filter(|&cell| self.names.cell(cell).value.is_set());
        Ok(cell.map(|cell| Path { slot: Slot::Named(cell), first_key: frame.keys_end + 1 }))
    }

    pub(super) fn read(&self, path: Path) -> Outcome<Cow<'_, Value>> {
        members::read(self.slot(path.slot), &self.keys[path.first_key..])
    }

    /// The variable of a path, and its keys.
    pub(super) fn open(&mut self, path: Path) -> (&mut Value, &[Value]) {
        let root = match path.slot {
            Slot::Stack(index) => &mut self.stack[index],
            Slot::Named(cell) => &mut self.names.cell_mut(cell).value,
        };
        (root, &self.keys[path.first_key..])
    }

    /// What [`Machine::locate`] has just found no path for.
    pub(super) fn globals(&self) -> Outcome<Value> {
        Ok(Value::Object(self.names.globals(self.frame().function.module)?))
    }

    /// The short way to a member or element that is stored and within reach. It copies no keys.
    fn stored(&self, place: &Place) -> Option<&Value> {
        let frame = self.frame();
        let register = |register| &self.stack[frame.base + usize::from(register)];
        let (root, inherited) = match (place.root, frame.this) {
            (Root::Variable { register: root, .. } | Root::Temporary(root), _) => (register(root), &[][..]),
            (Root::Name(name), _) => (&self.names.get(name, frame.floor).value, &[][..]),
            (Root::This, Some(this)) => (self.slot(this.slot), &self.keys[this.first_key..frame.keys_end]),
            (Root::This, None) => return None,
        };
        let mut value = inherited.iter().try_fold(root, |owner, key| members::stored(owner, key).ok()?)?;
        for (index, key) in place.keys.iter().enumerate() {
            let key = match key {
                Key::Constant(key) => key,
                Key::Register(key) => register(*key),
            };
            if place.hides(index, key) {
                return None;
            }
            value = members::stored(value, key).ok()??;
        }
        value.is_set().then_some(value)
    }

    pub(super) fn load(&mut self, place: &Place) -> Outcome<Value> {
        if let Some(stored) = self.stored(place) {
            return Ok(stored.clone());
        }
        let Some(path) = self.locate(place)? else {
            return Ok(members::read(&self.globals()?, &self.keys[self.frame().keys_end..])?.into_owned());
        };
        Ok(match self.read(path)? {
            Cow::Borrowed(stored) => stored.clone(),
            // The only native bool is `isConst`, and a value does not know whether its variable is.
            Cow::Owned(Value::Bool(_)) if self.keys.len() == path.first_key + 1 => {
                Value::Bool(self.is_const(path, place))
            }
            Cow::Owned(derived) => derived,
        })
    }

    /// Whether the variable of the path is const.
    fn is_const(&self, path: Path, place: &Place) -> bool {
        match path.slot {
            Slot::Named(cell) => self.names.cell(cell).is_const,
            Slot::Stack(_) => matches!(place.root, Root::Variable { is_const: true, .. }),
        }
    }

    pub(super) fn require_assignable(&self, path: Path, place: &Place) -> Outcome {
        match (place.root, path.slot) {
            (Root::Name(name), _) | (_, Slot::Named(CellId::Global(name)))
                if self.keys.len() == path.first_key && self.is_const(path, place) =>
            {
                Err(self.names.refusal(Breach::AssignmentToConst, name))
            }
            _ => Ok(()),
        }
    }

    pub(super) fn store(&mut self, place: &Place, value: Value) -> Outcome {
        let Some(path) = self.locate(place)? else { return self.store_new_global(value) };
        self.require_assignable(path, place)?;
        let (root, keys) = self.open(path);
        let Some((key, earlier)) = keys.split_last() else {
            *root = value;
            return Ok(());
        };
        match members::reach(root, earlier)? {
            Some(owner) => members::write(owner, key, value),
            // A missing or native member: writing fails, or changes only a copy.
            None => members::write(&mut members::read(root, earlier)?.into_owned(), key, value),
        }
    }

    fn store_new_global(&mut self, value: Value) -> Outcome {
        let (module, first_key) = (self.frame().function.module, self.frame().keys_end);
        if let Some(key) = self.keys.get(first_key + 1) {
            return members::write(&mut Value::Null, key, value);
        }
        let key = self.keys[first_key].to_text()?;
        members::require_room(self.names.name_count(module), || self.names.lookup(module, &key).is_none())?;
        let name = self.names.intern(module, &key)?;
        Ok(self.names.declare(name, Cell { value, is_const: false }, 0)?)
    }

    pub(super) fn vacate(&mut self, place: &Place) -> Outcome {
        let Some(path) = self.locate(place)? else { return Ok(()) };
        self.require_assignable(path, place)?;
        let (root, keys) = self.open(path);
        if let Some(text @ Value::Text(_)) = members::reach(root, keys)? {
            *text = Value::Null;
        }
        Ok(())
    }

    /// Gives whether there was something to delete.
    pub(super) fn delete(&mut self, place: &Place) -> Outcome<bool> {
        if matches!(place.root, Root::Name(name) if !self.names.get(name, self.frame().floor).value.is_set())
        {
            return Ok(false);
        }
        let Some(path) = self.locate(place)? else { return Ok(false) };
        let is_const = self.is_const(path, place);
        let (root, keys) = self.open(path);
        let Some((key, earlier)) = keys.split_last() else {
            if !is_const {
                *root = Value::Unset;
            }
            return Ok(!is_const);
        };
        members::reach(root, earlier)?.map_or(Ok(false), |owner| members::remove(owner, key))
    }
}
