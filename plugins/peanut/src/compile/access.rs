//! Reading, writing and passing places.

use super::emitter::{Emitter, Right, binary};
use super::places::{Place, View};
use crate::files::Span;
use crate::operators::Binary;
use crate::program::{Amount, Instruction, Register};
use crate::syntax::tree::Expression;
use ppl_plugin_sdk::Result;

impl Emitter<'_> {
    pub fn read(&mut self, place: &Place, to: Register, span: Span) -> Result<()> {
        match place {
            Place::Register(from) => self.copy(to, *from, span),
            Place::Constant(value) => self.literal(to, value, span),
            _ if !place.is_plain() => return self.not_a_value(place, span),
            &Place::View(View { address, offset, .. }) => {
                let load = match address {
                    Amount::Fixed(start) => {
                        Instruction::GetGlobal { to, global: start.saturating_add(offset) }
                    }
                    Amount::In(address) => Instruction::Load { to, address, offset },
                };
                self.emit(load, span);
            }
        }
        Ok(())
    }

    fn not_a_value(&mut self, place: &Place, span: Span) -> Result<()> {
        let (name, kind) = (self.written(span), self.symbols.describe(place.kind()));
        self.fail_when_reached(span, &format!("{name} uses {kind} as a single value"))
    }

    pub fn assignable(&mut self, target: &Expression) -> Result<Place> {
        if let Some(place) = self.variable_place(target)? {
            return Ok(place);
        }
        let what = if self.named_place(target)?.is_some() { "a constant" } else { "not a variable" };
        let message = format!("cannot assign to {}: it is {what}", self.written(target.span));
        Err(self.error(target.span, message))
    }

    /// Compiles an assignment and gives its target.
    pub fn assign(
        &mut self,
        target: &Expression,
        operator: Option<Binary>,
        value: &Expression,
        span: Span,
    ) -> Result<Place> {
        let place = self.assignable(target)?;
        self.scoped(|emitter| match operator {
            Some(operator) => emitter.update(&place, operator, value, span),
            None => emitter.store(&place, value, span),
        })?;
        Ok(place)
    }

    pub fn store(&mut self, place: &Place, value: &Expression, span: Span) -> Result<()> {
        match *place {
            Place::Register(to) => self.evaluate(value, to),
            Place::View(View { address, offset, .. }) if place.is_plain() => {
                let from = self.operand(value)?;
                let store = match address {
                    Amount::Fixed(start) => {
                        Instruction::SetGlobal { global: start.saturating_add(offset), from }
                    }
                    Amount::In(address) => Instruction::Store { address, offset, from },
                };
                self.emit(store, span);
                Ok(())
            }
            _ => self.store_whole(place, value, span),
        }
    }

    fn store_whole(&mut self, place: &Place, value: &Expression, span: Span) -> Result<()> {
        let (kind, source) = (place.kind(), self.place(value)?);
        if source.kind() != kind {
            let (from, to) = (self.symbols.describe(source.kind()), self.symbols.describe(kind));
            return self.fail_when_reached(span, &format!("{} assigns {from} to {to}", self.written(span)));
        }
        let views = self.reserve(2 * kind.registers());
        self.pass_view(place, views, span);
        self.pass_view(&source, views + kind.registers(), span);
        self.emit(Instruction::Copy { views, kind }, span);
        Ok(())
    }

    /// `place += value` and the like. The place is read after the value has been evaluated.
    pub fn update(&mut self, place: &Place, operator: Binary, value: &Expression, span: Span) -> Result<()> {
        match *place {
            Place::Register(register) => {
                let right = self.right_operand(value)?;
                self.emit(binary(operator, register, register, right), span);
            }
            Place::View(View { address, offset, .. }) if place.is_plain() => {
                let from = self.operand(value)?;
                let address = match address {
                    Amount::In(address) => address,
                    Amount::Fixed(_) => {
                        let to = self.reserve(1);
                        self.amount(to, address, 0, span);
                        to
                    }
                };
                self.emit(Instruction::Update { operator, address, offset, from }, span);
            }
            _ => self.operand(value).and_then(|_| self.not_a_value(place, span))?,
        }
        Ok(())
    }

    /// Writes a view of a place to the registers from `first`.
    pub fn pass_view(&mut self, place: &Place, first: Register, span: Span) {
        match place {
            &Place::Register(register) => self.emit(Instruction::AddressOf { to: first, register }, span),
            Place::Constant(_) => unreachable!("a constant is only ever read"),
            Place::View(view) => {
                self.amount(first, view.address, view.offset, span);
                let amounts = view.dimensions.iter().flat_map(|dimension| [dimension.size, dimension.stride]);
                amounts.zip(first + 1..).for_each(|(amount, to)| self.amount(to, amount, 0, span));
            }
        }
    }

    fn amount(&mut self, to: Register, amount: Amount, mut plus: u32, span: Span) {
        match amount {
            Amount::Fixed(amount) => self.integer(to, i64::from(amount) + i64::from(plus), span),
            Amount::In(mut from) => {
                while plus > 0 {
                    let step = i32::try_from(plus).unwrap_or(i32::MAX);
                    self.emit(binary(Binary::Add, to, from, Right::Integer(step)), span);
                    (from, plus) = (to, plus - step as u32);
                }
                self.copy(to, from, span);
            }
        }
    }
}
