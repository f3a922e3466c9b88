//! Operators on numbers. Whole ones are computed as integers for as long as that gives what doubles would.

use super::kinds::{Form, Kinds, Range, Typed};
use super::{Done, Stop, Translator};
use crate::compile::{Operand, Operator};
use crate::execute::jit::doubt::Doubt;
use crate::execute::jit::helpers::{self, Helper};
use crate::execute::jit::ir::{Binary, Comparison, Type, Unary, Val};
use ppl_plugin_host::Primitive;

impl Translator<'_> {
    pub fn operate(&mut self, operator: Operator, to: Operand, a: Operand, b: Operand) -> Done {
        use Operator::*;
        let value = match operator {
            Less | LessOrEqual => {
                self.is_less(a, b, operator == LessOrEqual).map(|flag| self.boolean(flag))?
            }
            Greater | GreaterOrEqual => {
                self.is_less(b, a, operator == GreaterOrEqual).map(|flag| self.boolean(flag))?
            }
            Equal | NotEqual => {
                let is_equal = self.is_equal(a, b)?;
                let (value, flip) = (self.boolean(is_equal), self.word(u64::from(operator == NotEqual)));
                Typed { val: self.binary(Binary::Xor, value.val, flip), ..value }
            }
            And | Or | Xor => return Err(Stop::CallOut),
            _ => {
                let (first, b) = (self.number(a)?, self.number(b)?);
                // Reading the second may have shown more about the first.
                let a = if first.range().is_some() { first } else { self.number(a)? };
                self.compute(operator, a, b)
            }
        };
        self.assign(to, value)
    }

    fn compute(&mut self, operator: Operator, a: Typed, b: Typed) -> Typed {
        let binary = match operator {
            Operator::Add => Binary::Add,
            Operator::Subtract => Binary::Subtract,
            Operator::Multiply => Binary::Multiply,
            Operator::Divide => return self.divide(a, b),
            Operator::Remainder => {
                return self
                    .whole_remainder(a, b)
                    .unwrap_or_else(|| self.by_helper(helpers::remainder, &[a, b]));
            }
            _ => return self.by_helper(helpers::power, &[a, b]),
        };
        if !self.doubts(Doubt::Whole)
            && let Some(whole) = self.on_integers(binary, a, b)
        {
            return whole;
        }
        let may_be_nan = a.range().is_none() || b.range().is_none();
        let (a, b) = (self.float(a), self.float(b));
        Typed::number(self.binary(binary, a, b), Form::Float { may_be_nan })
    }

    fn by_helper(&mut self, helper: Helper, numbers: &[Typed]) -> Typed {
        let bits: Vec<Val> = numbers.iter().map(|&number| self.bits(number)).collect();
        Typed::bits(self.attempt(helper, &bits), Kinds::NUMBER)
    }

    fn on_integers(&mut self, binary: Binary, mut a: Typed, mut b: Typed) -> Option<Typed> {
        let (x, y) = (a.range()?, b.range()?);
        let range = match binary {
            Binary::Add => Range { least: x.least + y.least, most: x.most + y.most },
            Binary::Subtract => Range { least: x.least - y.most, most: x.most - y.least },
            _ => {
                // Zero times a negative number is -0.
                let makes_minus_zero = |x: Range, y: Range| x.least < 0 && y.least <= 0 && y.most >= 0;
                if a.val != b.val && (makes_minus_zero(x, y) || makes_minus_zero(y, x)) {
                    return None;
                }
                // The product must fit a word before it can be checked.
                let within = |other: Range| {
                    let most = (Range::EXACT.most / other.magnitude().max(1)).max(Range::SMALL.most);
                    Range { least: -most - 1, most }
                };
                a = self.whole(a, within(y), Doubt::Whole)?;
                b = self.whole(b, within(x), Doubt::Whole)?;
                let (x, y) = (a.range()?, b.range()?);
                let corners = [x.least, x.most].map(|x| [y.least, y.most].map(|y| x.checked_mul(y)));
                let corners = corners.as_flattened().iter().copied().collect::<Option<Vec<_>>>()?;
                Range { least: *corners.iter().min()?, most: *corners.iter().max()? }
            }
        };
        let result = Typed::whole(self.binary(binary, a.val, b.val), range);
        self.whole(result, Range::EXACT, Doubt::Whole)
    }

    fn divide(&mut self, a: Typed, b: Typed) -> Typed {
        let constant = self.constant(b).map(|it| it.or_nan()).filter(|&it| it != 0.0);
        let (x, y) = (self.float(a), self.float(b));
        if constant.is_none() && b.range().is_none_or(|it| it.least <= 0 && it.most >= 0) {
            let zero = self.ir.constant(b.form.machine_type(), 0);
            let is_not_zero = self.compare(Comparison::NotEqual, b.val, zero);
            self.guard(is_not_zero, Doubt::Compilable);
        }
        let may_be_nan = a.range().is_none() || b.range().is_none();
        // The inverse of a power of two is exact, and multiplying is several times quicker.
        let is_power_of_two = |it: &f64| it.to_bits() << 12 == 0 && it.is_normal() && it.recip().is_normal();
        let quotient = match constant.filter(is_power_of_two) {
            Some(divisor) => {
                let inverse = self.ir.constant(Type::Float, divisor.recip().to_bits());
                self.binary(Binary::Multiply, x, inverse)
            }
            None => self.binary(Binary::Divide, x, y),
        };
        Typed::number(quotient, Form::Float { may_be_nan })
    }

    fn whole_remainder(&mut self, a: Typed, b: Typed) -> Option<Typed> {
        let is_sure = a.range().is_some_and(|it| it.least >= 0) && b.range().is_some_and(|it| it.least >= 1);
        if self.doubts(Doubt::Whole) && !is_sure {
            return None;
        }
        let b = self.whole(b, Range::EXACT.from(1), Doubt::Whole)?;
        let a = self.whole(a, Range::EXACT.from(0), Doubt::Whole)?;
        let remainder = match self.ir.bits_of(b.val) {
            Some(divisor) if divisor.is_power_of_two() => self.with(Binary::And, a.val, divisor - 1),
            // For a dividend below 2^63, multiplying by the inverse, rounded up, gives the exact quotient.
            Some(divisor) => {
                let inverse = (1_u128 << (64 + divisor.ilog2())) / u128::from(divisor) + 1;
                let scaled = self.with(Binary::MultiplyHigh, a.val, inverse as u64);
                let quotient = self.with(Binary::ShiftRight, scaled, divisor.ilog2().into());
                let multiple = self.with(Binary::Multiply, quotient, divisor);
                self.binary(Binary::Subtract, a.val, multiple)
            }
            None => self.binary(Binary::Remainder, a.val, b.val),
        };
        Some(Typed::whole(remainder, Range { least: 0, most: a.range()?.most.min(b.range()?.most - 1) }))
    }

    /// Two numbers in one form.
    pub fn alike(&mut self, a: Typed, b: Typed) -> (Val, Val) {
        if a.range().is_some() && b.range().is_some() {
            (a.val, b.val)
        } else {
            (self.float(a), self.float(b))
        }
    }

    pub fn is_less(&mut self, a: Operand, b: Operand, or_equal: bool) -> Done<Val> {
        let (a, b) = (self.number(a)?, self.number(b)?);
        let (a, b) = self.alike(a, b);
        Ok(self.compare(if or_equal { Comparison::LessOrEqual } else { Comparison::Less }, a, b))
    }

    /// Guards that a number is not NaN.
    pub fn ordered(&mut self, number: Typed) -> Typed {
        if !matches!(number.form, Form::ANY_FLOAT | Form::Bits) {
            return number;
        }
        let float = self.float(number);
        let is_ordered = self.compare(Comparison::Ordered, float, float);
        self.guard(is_ordered, Doubt::Compilable);
        self.refine(number.val, Typed::number(float, Form::ORDERED));
        Typed::number(float, Form::ORDERED)
    }

    /// A primitive of numbers. With one argument `b` is `a`. NaN is left to the library.
    pub fn numeric_primitive(&mut self, primitive: Primitive, a: Typed, b: Typed) -> Typed {
        let unary = match primitive {
            Primitive::Minimum | Primitive::Maximum => {
                return self.extreme(primitive == Primitive::Minimum, a, b);
            }
            Primitive::SquareRoot => Unary::SquareRoot,
            Primitive::Absolute if a.range().is_none_or(|it| it.least < 0) => Unary::Absolute,
            _ if a.range().is_some() => return a,
            Primitive::Floor => Unary::Floor,
            Primitive::Ceiling => Unary::Ceiling,
            _ => Unary::Truncate,
        };
        let (float, may_be_nan) =
            (self.float(a), unary == Unary::SquareRoot || a.form == Form::ANY_FLOAT || a.form == Form::Bits);
        let result = Typed::number(self.unary(unary, float), Form::Float { may_be_nan });
        self.ordered(result)
    }

    fn extreme(&mut self, is_least: bool, a: Typed, b: Typed) -> Typed {
        let (a, b) = (self.ordered(a), self.ordered(b));
        let (x, y) = self.alike(a, b);
        let is_first = if is_least {
            self.compare(Comparison::Less, x, y)
        } else {
            self.compare(Comparison::Less, y, x)
        };
        let result = Typed::number(self.select(is_first, x, y), a.form.union(b.form));
        if result.range().is_none() {
            // Which of two zeros is the lesser is the library's to say.
            let bits = self.unary(Unary::AsWord, result.val);
            let size = self.with(Binary::ShiftLeft, bits, 1);
            let is_zero = self.test(size, Comparison::Equal, 0);
            self.rarely(is_zero, true, |it| {
                let [x, y] = [x, y].map(|float| it.unary(Unary::AsWord, float));
                let difference = it.binary(Binary::Xor, x, y);
                let are_not_both = it.test(difference, Comparison::NotEqual, 1 << 63);
                it.guard(are_not_both, Doubt::Compilable);
            });
        }
        result
    }
}
