//! `==`, which compares by text, and what else reads texts.

use super::emit::at;
use super::kinds::{Form, Kinds, Range, Typed};
use super::{Done, Location, Translator};
use crate::compile::Operand;
use crate::data::{Value, tags};
use crate::execute::jit::doubt::Doubt;
use crate::execute::jit::ir::{Binary, Comparison, Operation, Type, Val, Width};
use crate::execute::jit::{helpers, layout};

/// The top bit of each byte of a short text.
const NOT_ASCII: u64 = 0x8080_8080_8080;

/// The bits of each character's value, or [`helpers::DECLINED`].
fn characters() -> &'static [u64; 128] {
    static ALL: std::sync::OnceLock<[u64; 128]> = std::sync::OnceLock::new();
    ALL.get_or_init(|| {
        std::array::from_fn(|byte| Value::character(byte as u8).map_or(helpers::DECLINED, |it| it.bits()))
    })
}

impl Translator<'_> {
    pub fn is_equal(&mut self, a: Operand, b: Operand) -> Done<Val> {
        let (first, second) = (self.source(a)?, self.source(b)?);
        let [a, b] = [self.compared(first, second)?, self.compared(second, first)?];
        if a.kinds == Kinds::NUMBER && b.kinds == Kinds::NUMBER {
            return Ok(self.are_same_number(a, b));
        }
        let (a, b) = if self.constant(a).is_some() { (b, a) } else { (a, b) };
        let (x, y, constant) = (self.bits(a), self.bits(b), self.constant(b));
        // Strict code refuses two spellings of one number.
        if self.vm.runtime.switches.may_be_strict && constant.as_ref().is_none_or(Value::may_spell_number) {
            let is_same = self.compare(Comparison::Equal, x, y);
            let one = self.word(1);
            let answer = self.unless(is_same, one, |it| it.attempt(helpers::strictly_equal, &[x, y]));
            return Ok(self.test(answer, Comparison::NotEqual, 0));
        }
        if b.kinds == Kinds::SHORT || a.kinds == Kinds::SHORT {
            let [x, y] = [x, y].map(|bits| self.with(Binary::Or, bits, tags::QUOTED));
            return Ok(self.compare(Comparison::Equal, x, y));
        }
        let difference = match constant {
            Some(long) if long.is_heap_text() && long.as_number().is_none() && long.to_bool().is_err() => {
                self.difference_from_long_text(Typed::bits(x, a.kinds), y, long.as_text().len())
            }
            _ => self.difference(Typed::bits(x, a.kinds), Typed::bits(y, b.kinds)),
        };
        Ok(self.test(difference, Comparison::Equal, 0))
    }

    /// One side of `==`. It is read as a number if the other is one, and it has been seen to be one itself.
    fn compared(&mut self, own: Location, other: Location) -> Done<Typed> {
        let is_number = |it: &Self, location| it.likely(location, &[Kinds::NUMBER]).is_some();
        let number = (is_number(self, own) && is_number(self, other) && self.known(own).value.is_none())
            .then(|| self.plain_number(own));
        number.flatten().map_or_else(|| self.read(own, Kinds::SCALAR), Ok)
    }

    fn are_same_number(&mut self, a: Typed, b: Typed) -> Val {
        let may_be_nan = |number: Typed| matches!(number.form, Form::ANY_FLOAT | Form::Bits);
        let (x, y) = self.alike(a, b);
        if !may_be_nan(a) || !may_be_nan(b) {
            return self.compare(Comparison::Equal, x, y);
        }
        // As texts, two NaNs are equal.
        let (is_equal, is_ordered) =
            (self.compare(Comparison::Equal, x, y), self.compare(Comparison::Ordered, x, x));
        self.unless(is_ordered, is_equal, |it| it.compare(Comparison::NotEqual, y, y))
    }

    /// A word that is 0 if two scalars are equal.
    fn difference(&mut self, a: Typed, b: Typed) -> Val {
        let mut difference = self.binary(Binary::Xor, a.val, b.val);
        if a.kinds.meets(Kinds::SHORT) && b.kinds.meets(Kinds::SHORT) {
            // The quote mark does not count. Of what is plain, only texts and nothing lie so high.
            let is_short = self.test(a.val, Comparison::NotBelow, tags::SHORT);
            let unmarked = self.with(Binary::And, difference, !tags::QUOTED);
            difference = self.select(is_short, unmarked, difference);
        }
        let is_zero = |it: &Self, value: Typed| it.ir.bits_of(value.val).is_none_or(|bits| bits << 1 == 0);
        if (a.kinds & b.kinds).meets(Kinds::NUMBER) && is_zero(self, a) && is_zero(self, b) {
            // Nor does the sign of zero.
            let both = self.binary(Binary::Or, a.val, b.val);
            let sizes = self.with(Binary::ShiftLeft, both, 1);
            let are_zeros = self.test(sizes, Comparison::Equal, 0);
            difference = self.select(are_zeros, sizes, difference);
        }
        for value in [a, b].into_iter().filter(|value| value.kinds.meets(Kinds::TEXT)) {
            let is_plain = self.is_of(value, Kinds::PLAIN);
            difference = self.unless(is_plain, difference, |it| it.call(helpers::differ, &[a.val, b.val]));
        }
        difference
    }

    /// The same beside a text that nothing plain is equal to.
    fn difference_from_long_text(&mut self, value: Typed, text: Val, length: usize) -> Val {
        let (is_plain, one) = (self.is_of(value, Kinds::PLAIN), self.word(1));
        let of_text = |it: &mut Self| {
            let own = it.field(value.val, layout::TEXT_LENGTH);
            let is_other = it.test(own, Comparison::NotEqual, length as u64);
            it.unless(is_other, one, |it| it.call(helpers::differ, &[value.val, text]))
        };
        self.either(is_plain, |_| one, of_text)
    }

    pub fn is_true(&mut self, operand: Operand) -> Done<Val> {
        let location = self.source(operand)?;
        let value = self.read(location, Kinds::BOOL)?;
        Ok(self.test(value.val, Comparison::NotEqual, tags::BOOL))
    }

    /// The character of an ASCII text at an index.
    pub fn character(&mut self, text: Typed, index: Val) -> Done<Typed> {
        let text = self.require(text, Kinds::SHORT | Kinds::TEXT, Doubt::Ascii)?;
        let of_short = |it: &mut Self| {
            let others = it.with(Binary::And, text.val, NOT_ASCII);
            let (is_ascii, is_inside) =
                (it.test(others, Comparison::Equal, 0), it.test(index, Comparison::Below, 6));
            it.guard(is_ascii, Doubt::Ascii);
            it.guard(is_inside, Doubt::Ascii);
            let shift = it.with(Binary::ShiftLeft, index, 3);
            let rest = it.binary(Binary::ShiftRight, text.val, shift);
            it.with(Binary::And, rest, 0x7F)
        };
        let of_long = |it: &mut Self| {
            let (length, count) =
                (it.field(text.val, layout::TEXT_LENGTH), it.field(text.val, layout::TEXT_CHARACTERS));
            let (is_ascii, is_inside) =
                (it.compare(Comparison::Equal, length, count), it.compare(Comparison::Below, index, length));
            it.guard(is_ascii, Doubt::Ascii);
            it.guard(is_inside, Doubt::Ascii);
            // The owner's address is that of its count.
            let (own, owner) = (it.pointer(text.val), it.field(text.val, layout::TEXT_OWNER));
            let (has_owner, owner) = (
                it.test(owner, Comparison::NotEqual, 0),
                it.with(Binary::Subtract, owner, i64::from(layout::COUNT) as u64),
            );
            let holder = it.select(has_owner, owner, own);
            let byte = it.binary(Binary::Add, holder, index);
            it.emit(Type::Word, Operation::Load(Width::Byte, at(byte, layout::TEXT_BYTES)))
        };
        let is_short = self.is_of(text, Kinds::SHORT);
        let (byte, table) = (self.either(is_short, of_short, of_long), self.address(characters()));
        let is_character = self.test(byte, Comparison::NotEqual, 0);
        self.guard(is_character, Doubt::Ascii);
        let address = self.indexed(table, byte);
        Ok(Typed::bits(self.load(address), Kinds::NUMBER | Kinds::SHORT))
    }

    /// What the command `length` gives.
    pub fn length(&mut self, of: Location) -> Done<Typed> {
        let likely =
            self.likely(of, &[Kinds::ARRAY, Kinds::NODE, Kinds::TEXT]).filter(|_| !self.doubts(Doubt::Shape));
        let length = match likely {
            Some(Kinds::ARRAY) => self
                .branch(of, Kinds::ARRAY, Doubt::Shape)
                .map(|it| self.field(it, self.layout.array_length))?,
            Some(Kinds::NODE) => self
                .branch(of, Kinds::NODE, Doubt::Shape)
                .map(|it| self.field(it, self.layout.node_length))?,
            _ => {
                let value = self.read(of, Kinds::DATA)?;
                let value = Typed::bits(self.bits(value), value.kinds);
                let (kind, offset) = match likely {
                    Some(_) => (Kinds::TEXT, layout::TEXT_CHARACTERS),
                    None => (Kinds::ARRAY, self.layout.array_length),
                };
                let is_usual = self.is_of(value, kind);
                let otherwise = |it: &mut Self| {
                    let (never, zero) = (it.flag(false), it.word(0));
                    it.unless(never, zero, |it| it.call(helpers::length, &[value.val]))
                };
                self.either(is_usual, |it| it.field(value.val, offset), otherwise)
            }
        };
        Ok(Typed::whole(length, Range::COUNT))
    }
}
