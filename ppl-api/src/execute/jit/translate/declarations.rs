//! Making variables: `var`, and the plain forms of `array`, `createnode` and `createstruct`.

use super::emit::at;
use super::kinds::{Kinds, Typed};
use super::state::{Known, Place};
use super::variables::Count;
use super::{Done, Location, Stop, Translator};
use crate::compile::{Argument, ArgumentKind, Operand, Path, Scope, Site};
use crate::data::{Stamp, Value, tags};
use crate::execute::jit::doubt::Doubt;
use crate::execute::jit::helpers::{self, DECLINED};
use crate::execute::jit::ir::{Binary, Comparison, Function};
use crate::execute::jit::layout;
use crate::execute::jit::native::MOST_INLINED_FRAMES;

/// A variable that has been found to take a declaration.
pub struct Vacancy {
    place: Place,
    stamp: Place,
    maker: u32,
}

impl Translator<'_> {
    /// Guards that a variable that exists was made by this declaration.
    pub fn guard_maker(&mut self, place: Place, stamp: Place, maker: u32) {
        let known = self.state.get(place);
        if known.maker == maker || known.kinds == Kinds::UNSET {
            return;
        }
        let address = self.address_of(Location::Place(stamp));
        let stamp = self.load(address);
        let own = self.with(Binary::And, stamp, u64::from(Stamp::MAKERS - 1));
        let is_own = self.test(own, Comparison::Equal, maker.into());
        if known.kinds.meets(Kinds::UNSET) {
            let old = self.peek(Location::Place(place));
            self.rarely(is_own, false, |it| it.guard_kinds(old, Kinds::UNSET, Doubt::Compilable));
        } else {
            self.guard(is_own, Doubt::Compilable);
        }
        self.state.set(place, Known { maker, ..self.state.get(place) });
    }

    pub fn vacancy(&mut self, to: Operand, stamp: Operand, maker: u32) -> Done<Vacancy> {
        let [place, stamp] =
            [to, stamp].map(|it| if it < 0 { Place::Global(it) } else { self.frame().place(it) });
        self.note_write(place);
        // The first creation of a global is left to `step`, since it may hide behind a local.
        let allowed = match (to, maker) {
            (..0, 0) => return Err(Stop::CallOut),
            (..0, _) => Kinds::ENTRY - Kinds::UNSET,
            (_, 0) => Kinds::UNSET,
            _ => Kinds::ENTRY,
        };
        if !self.state.get(place).kinds.is_within(allowed) {
            let old = self.peek(Location::Place(place));
            self.require(old, allowed, Doubt::Compilable)?;
        }
        if maker != 0 {
            self.guard_maker(place, stamp, maker);
        }
        Ok(Vacancy { place, stamp, maker })
    }

    pub fn declare(&mut self, Vacancy { place, stamp, maker }: Vacancy, value: Typed, count: Count) {
        let known = self.state.get(place);
        let order = self.frame().at as u64;
        if self.frames.len() > 1 || (!self.uses_clock && maker == 0 && order < Stamp::FIRST_TIME) {
            // Without a loop or a call out, a function's variables are made in the order of its instructions.
            let order = Typed::bits(self.word(Stamp::new(order, 0).0), Kinds::NUMBER);
            self.store(stamp.into(), order, Count::Lent);
        } else if known.kinds.meets(Kinds::UNSET) {
            self.uses_clock = true;
            let is_new = match known.kinds {
                Kinds::UNSET => self.flag(true),
                _ => {
                    let old = self.peek(Location::Place(place));
                    self.test(old.val, Comparison::Equal, tags::UNSET)
                }
            };
            self.rarely(is_new, true, |it| {
                let clock = it.increase(at(Function::VM, layout::CLOCK), 1);
                let time = it.with(Binary::ShiftLeft, clock, Stamp::MAKER_BITS.into());
                let new = it.with(Binary::Add, time, Stamp::new(Stamp::FIRST_TIME, maker).0);
                let address = it.address_of(Location::Place(stamp));
                it.save(address, new);
            });
        }
        self.store(place.into(), value, count);
        self.state.set(place, Known { maker, ..self.state.get(place) });
    }

    /// For a command that declares a plain name.
    fn vacancy_for(&mut self, path: &Path, site: &Site) -> Done<Vacancy> {
        let chunk = &self.frame().chunk;
        let stamp = match chunk.scope {
            _ if !path.is_declarable || !path.segments.is_empty() || site.usage.wants_value() => None,
            Scope::Function => chunk.stamp_register(path.root),
            _ => (path.root < 0).then_some(path.root + 1),
        };
        self.vacancy(path.root, stamp.ok_or(Stop::CallOut)?, site.maker)
    }

    pub fn create_node(&mut self, site: &Site) -> Done {
        let [Argument { kind: ArgumentKind::Name(path), .. }] = &*site.arguments else {
            return Err(Stop::CallOut);
        };
        let (vacancy, name) = (self.vacancy_for(path, site)?, self.address(&path.text));
        let node = self.attempt(helpers::new_node, &[name]);
        self.declare(vacancy, Typed::bits(node, Kinds::NODE), Count::Given);
        Ok(())
    }

    /// `array a;`, `array a[length];` and `array a[length] = value;`
    pub fn create_array(&mut self, site: &Site) -> Done {
        let (path, length, fill) = match &*site.arguments {
            [Argument { kind: ArgumentKind::Name(path), .. }] => (path, self.literal(&Value::ZERO), None),
            [Argument { kind: ArgumentKind::Element { array, index }, .. }, fill @ ..] if fill.len() < 2 => {
                (array, self.scalar(*index)?, fill.first())
            }
            _ => return Err(Stop::CallOut),
        };
        let fill = match fill {
            Some(fill) => self.argument(fill).and_then(|location| self.read(location, Kinds::SCALAR))?,
            None => self.literal(&Value::EMPTY),
        };
        let (vacancy, arguments) = (self.vacancy_for(path, site)?, [self.bits(length), self.bits(fill)]);
        let array = self.attempt(helpers::new_array, &arguments);
        self.declare(vacancy, Typed::bits(array, Kinds::ARRAY), Count::Given);
        Ok(())
    }

    /// One instance of a struct that has a template.
    pub fn create_instance(&mut self, site: &Site) -> Done {
        let words: Option<Vec<&Path>> = site
            .arguments
            .iter()
            .map(|it| if let ArgumentKind::Name(path) = &it.kind { Some(path) } else { None })
            .collect();
        let (path, struct_name) = match words.as_deref() {
            Some(&[path, name]) if &*name.text.as_text() != "as" => (path, name),
            Some(&[path, joint, name]) if &*joint.text.as_text() == "as" => (path, name),
            _ => return Err(Stop::CallOut),
        };
        let template = self.vm.template_of(&struct_name.text).filter(|it| it.1 < MOST_INLINED_FRAMES as u64);
        let (template, steps) = template.filter(|_| struct_name.segments.is_empty()).ok_or(Stop::CallOut)?;
        // The first instance also shows its struct's methods, under the struct's name.
        let methods = self.locate(struct_name.root);
        let methods = self.fetch(methods);
        self.require(methods, Kinds::NODE, Doubt::Compilable)?;
        let vacancy = self.vacancy_for(path, site)?;
        let arguments = [self.address(&*template), self.word(steps), self.address(&path.text)];
        let instance = self.lending_fuel(|it| it.call(helpers::new_instance, &arguments));
        let is_made = self.test(instance, Comparison::NotEqual, DECLINED);
        self.guard(is_made, Doubt::Compilable);
        self.kept.values.push(template.clone().into());
        self.samples.insert(instance, template.into());
        self.declare(vacancy, Typed::bits(instance, Kinds::NODE), Count::Given);
        Ok(())
    }
}
