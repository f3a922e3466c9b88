//! Single values: their forms, the checks on their kinds, and their counts.

use super::emit::at;
use super::kinds::{Form, Kinds, Range, Typed};
use super::state::Fact;
use super::{Done, Stop, Translator};
use crate::data::{Value, tags};
use crate::execute::jit::doubt::Doubt;
use crate::execute::jit::helpers::{self, DECLINED, Helper};
use crate::execute::jit::ir::{Binary, Comparison, Type, Unary, Val};
use crate::execute::jit::layout;

impl Translator<'_> {
    /// A value that the code keeps alive if nothing else does.
    pub fn literal(&mut self, value: &Value) -> Typed {
        let (number, kinds) = (value.or_nan(), Kinds::of(value));
        let whole = number as i64;
        if (whole as f64).to_bits() == value.bits() && whole.unsigned_abs() <= Range::EXACT.most as u64 {
            return Typed::whole(self.integer(whole), Range { least: whole, most: whole });
        }
        if !number.is_nan() {
            return Typed::number(self.ir.constant(Type::Float, value.bits()), Form::ORDERED);
        }
        let val = self.word(value.bits());
        if kinds.meets(Kinds::COUNTED) {
            self.kept.values.push(value.clone());
        }
        self.samples.insert(val, value.clone());
        Typed::bits(val, kinds)
    }

    /// The value itself, if it is known now.
    pub fn constant(&self, value: Typed) -> Option<Value> {
        let bits = self.ir.bits_of(value.val)?;
        match value.form {
            Form::Whole(_) => Some(Value::number(bits as i64 as f64)),
            _ if bits < tags::BOOL => Some(Value::number(f64::from_bits(bits))),
            _ => self.samples.get(&value.val).cloned(),
        }
    }

    /// Records what a guard has shown of a value. A constant's word may stand for several values, and is known anyway.
    pub fn refine(&mut self, old: Val, new: Typed) {
        if self.ir.bits_of(old).is_none() {
            self.state.refine(old, new);
        }
        if let Some(sample) = self.samples.get(&old).filter(|_| self.ir.bits_of(new.val).is_none()) {
            self.samples.insert(new.val, sample.clone());
        }
    }

    pub fn boolean(&mut self, flag: Val) -> Typed {
        let one = self.unary(Unary::FromFlag, flag);
        Typed::bits(self.with(Binary::Or, one, tags::BOOL), Kinds::BOOL)
    }

    /// Of a value that is known to be a number.
    pub fn float(&mut self, number: Typed) -> Val {
        match number.form {
            Form::Float { .. } => number.val,
            Form::Whole(_) => self.unary(Unary::ToFloat, number.val),
            Form::Bits => self.unary(Unary::AsFloat, number.val),
        }
    }

    /// A word or a float that can be stored in a slot.
    pub fn storable(&mut self, value: Typed) -> Val {
        match value.form {
            Form::ANY_FLOAT => self.remember(Fact::Storable(value.val), |it| {
                let is_ordered = it.compare(Comparison::Ordered, value.val, value.val);
                it.unless(is_ordered, value.val, |it| {
                    it.ir.constant(Type::Float, Value::number(f64::NAN).bits())
                })
            }),
            Form::Whole(_) => self.float(value),
            _ => value.val,
        }
    }

    pub fn bits(&mut self, value: Typed) -> Val {
        let storable = self.storable(value);
        if value.form == Form::Bits { storable } else { self.unary(Unary::AsWord, storable) }
    }

    /// The value in a form that can hold it.
    pub fn convert(&mut self, value: Typed, form: Form) -> Val {
        match form {
            // Without a branch, so that nothing is left of it if the value is never used.
            Form::Bits if value.form == Form::ANY_FLOAT => {
                let (is_ordered, nan) = (
                    self.compare(Comparison::Ordered, value.val, value.val),
                    self.word(Value::number(f64::NAN).bits()),
                );
                let bits = self.unary(Unary::AsWord, value.val);
                self.select(is_ordered, bits, nan)
            }
            Form::Bits => self.bits(value),
            Form::Float { .. } => self.float(value),
            Form::Whole(_) => value.val,
        }
    }

    /// The flag of the first run of `wanted` kinds that one comparison finds, and those kinds.
    fn test_run(&mut self, value: Typed, wanted: Kinds) -> (Val, Kinds) {
        let (run, start, end) = wanted.first_run(value.kinds);
        let flag = match (start, end) {
            (None, None) => self.flag(true),
            (None, Some(end)) => self.test(value.val, Comparison::Below, end),
            (Some(start), None) => self.test(value.val, Comparison::NotBelow, start),
            (Some(start), Some(end)) => {
                let tag = self.with(Binary::ShiftRight, value.val, 48);
                let distance = self.with(Binary::Subtract, tag, start >> 48);
                self.test(distance, Comparison::Below, (end - start) >> 48)
            }
        };
        (flag, run)
    }

    /// Whether a value is of kinds that lie in one run.
    pub fn is_of(&mut self, value: Typed, wanted: Kinds) -> Val {
        if value.kinds.meets(wanted) { self.test_run(value, wanted).0 } else { self.flag(false) }
    }

    /// Guards that a value is of these kinds.
    pub fn require(&mut self, value: Typed, wanted: Kinds, doubt: Doubt) -> Done<Typed> {
        if !value.kinds.meets(wanted) {
            return Err(Stop::CallOut);
        }
        if value.kinds.is_within(wanted) {
            return Ok(value);
        }
        self.guard_kinds(value, wanted, doubt);
        let narrowed = Typed { kinds: value.kinds & wanted, ..value };
        self.refine(value.val, narrowed);
        Ok(narrowed)
    }

    pub fn guard_kinds(&mut self, value: Typed, wanted: Kinds, doubt: Doubt) {
        let (flag, run) = self.test_run(value, wanted);
        let rest = Typed { kinds: value.kinds - run, ..value };
        if rest.kinds.meets(wanted) {
            self.rarely(flag, false, |it| it.guard_kinds(rest, wanted, doubt));
        } else {
            self.guard(flag, doubt);
        }
    }

    /// Calls a helper that changes nothing if it declines.
    pub fn attempt(&mut self, helper: Helper, arguments: &[Val]) -> Val {
        let result = self.call(helper, arguments);
        let is_done = self.test(result, Comparison::NotEqual, DECLINED);
        self.guard(is_done, Doubt::Compilable);
        result
    }

    /// A number as an integer in a range, or `None` if it cannot be one.
    pub fn whole(&mut self, number: Typed, wanted: Range, doubt: Doubt) -> Option<Typed> {
        let (integer, possible) = match number.form {
            Form::Whole(range) => (number.val, range),
            _ if self.ir.bits_of(number.val).is_some() => return None,
            _ => {
                let (float, is_small) = (self.float(number), wanted.is_within(Range::SMALL));
                let integer = self.unary(if is_small { Unary::ToSmall } else { Unary::ToLarge }, float);
                // The bits tell -0 from 0.
                let back = self.unary(Unary::ToFloat, integer);
                let [before, after] = [float, back].map(|it| self.unary(Unary::AsWord, it));
                let is_same = self.compare(Comparison::Equal, before, after);
                self.guard(is_same, doubt);
                (integer, if is_small { Range::SMALL } else { Range { least: i64::MIN, most: i64::MAX } })
            }
        };
        let range = possible.intersection(wanted);
        let is_inside = match (possible.least < range.least, range.most < possible.most) {
            _ if range.least > range.most => return None,
            // A constant may have kept a wider range, and what follows counts on its bits.
            _ if self
                .ir
                .bits_of(integer)
                .is_some_and(|bits| !(range.least..=range.most).contains(&(bits as i64))) =>
            {
                return None;
            }
            (false, false) => self.flag(true),
            (false, true) => self.test(integer, Comparison::LessOrEqual, range.most as u64),
            (true, false) => {
                let least = self.integer(range.least);
                self.compare(Comparison::LessOrEqual, least, integer)
            }
            (true, true) => {
                let distance = self.with(Binary::Subtract, integer, range.least as u64);
                self.test(distance, Comparison::Below, (range.most - range.least + 1) as u64)
            }
        };
        self.guard(is_inside, doubt);
        self.refine(number.val, Typed::whole(integer, range));
        Some(Typed::whole(integer, range))
    }

    /// A scalar without its quote mark. It has no count of its own.
    pub fn unquoted(&mut self, value: Typed) -> Typed {
        if !value.kinds.meets(Kinds::SHORT | Kinds::TEXT) {
            return value;
        }
        let has_no_mark = self.test(value.val, Comparison::Below, tags::SHORT | tags::QUOTED);
        let bits = self.unless(has_no_mark, value.val, |it| it.call(helpers::unquoted, &[value.val]));
        Typed::bits(bits, if value.kinds.meets(Kinds::TEXT) { Kinds::SCALAR } else { value.kinds })
    }

    /// What the bits of a counted value point to.
    pub fn pointer(&mut self, bits: Val) -> Val {
        self.remember(Fact::Pointer(bits), |it| it.with(Binary::And, bits, tags::PAYLOAD))
    }

    pub fn retain(&mut self, value: Typed) {
        let is_counted = self.is_of(value, Kinds::COUNTED);
        self.rarely(is_counted, true, |it| {
            let pointer = it.pointer(value.val);
            it.increase(at(pointer, layout::COUNT), 1);
        });
    }

    /// Gives up a count. Whatever may depend on it must have been [secured](Self::secure).
    pub fn release(&mut self, value: Typed) {
        let is_counted = self.is_of(value, Kinds::COUNTED);
        self.rarely(is_counted, true, |it| {
            // In a cold arm the shorter code is the better, unless calls are dear here.
            if it.is_cold() && !it.makes_calls() {
                it.call(helpers::release, &[value.val]);
                return;
            }
            let pointer = it.pointer(value.val);
            let left = it.increase(at(pointer, layout::COUNT), -1);
            let is_last = it.test(left, Comparison::Equal, 0);
            it.rarely(is_last, true, |it| _ = it.call(helpers::free, &[value.val]));
        });
    }
}
