//! `=`, `op=`, `++` and `--`.

use super::Compiler;
use super::expressions::Operand;
use crate::bytecode::{Breach, Key, Op, Place, Register, Root, Variable};
use crate::syntax::{Assignment, Expr, Kind, Link, Span, Suffix};
use crate::value::{Binary, Value};
use ppl_plugin_sdk::Result;

/// `s=s+a+b` grows the string in place if it has at most this many terms.
const MAX_APPENDED_TERMS: usize = 64;

/// Whether two expressions are the same variable, or the same member by keys that are literals or variables.
fn is_same_place(a: &Expr, b: &Expr) -> bool {
    let is_same_atom = |a: &Expr, b: &Expr| match (&a.kind, &b.kind) {
        (Kind::Name(a), Kind::Name(b)) => a == b,
        (Kind::This, Kind::This) => true,
        (Kind::Literal(Value::Text(a)), Kind::Literal(Value::Text(b))) => a == b,
        (Kind::Literal(Value::Number(a)), Kind::Literal(Value::Number(b))) => a == b,
        _ => false,
    };
    let (Kind::Access(a, a_keys), Kind::Access(b, b_keys)) = (&a.kind, &b.kind) else {
        return is_same_atom(a, b);
    };
    let is_same_key = |keys: (&Suffix, &Suffix)| match keys {
        (Suffix::Member(a), Suffix::Member(b)) => is_same_atom(a, b),
        _ => false,
    };
    is_same_atom(a, b) && a_keys.len() == b_keys.len() && a_keys.iter().zip(b_keys).all(is_same_key)
}

impl<'a> Compiler<'a> {
    /// `to` receives the value of the assignment.
    pub(super) fn assign(
        &mut self,
        assignment: &'a Assignment,
        to: Option<Register>,
        span: Span,
    ) -> Result<()> {
        let Assignment { target, operator, value, gives_old_value } = assignment;
        let place = self.place(target, value.has_effects)?;
        if let (Root::Variable { is_const: true, .. }, Kind::Name(name)) = (place.root, &target.kind) {
            self.hold(value)?;
            let name = self.name(name)?;
            self.emit(Op::Refuse { breach: Breach::AssignmentToConst, name }, span);
            return Ok(());
        }
        let result = to.map(|to| self.workspace(to, span)).transpose()?;
        if *gives_old_value && let Some(result) = result {
            self.peek(place.clone(), result, target.span);
        }
        match (operator, &value.kind) {
            (Some(operator), _) => self.update(&place, target, *operator, value, span)?,
            (None, Kind::Chain(first, links)) if is_same_place(target, first) => {
                self.accumulate(&place, target, value, links, span)?;
            }
            (None, _) => self.replace(&place, target, value, span)?,
        }
        if let (Some(result), Some(to)) = (result, to) {
            if !gives_old_value {
                self.peek(place, result, target.span);
            }
            self.transfer(result, to, span);
        }
        Ok(())
    }

    fn replace(&mut self, place: &Place, target: &'a Expr, value: &'a Expr, span: Span) -> Result<()> {
        let name = match (&target.kind, place.keys.last().and_then(Key::as_text)) {
            (Kind::Name(name), _) => Some(*name),
            (_, key) => key.map(|key| &**key),
        };
        let from = match (place.root, name) {
            (Root::Variable { register, .. }, Some(name)) if place.keys.is_empty() => {
                return self.put_named(value, name, register);
            }
            (_, Some(name)) if matches!(value.kind, Kind::Function(_)) => {
                let from = self.temporary(span)?;
                self.put_named(value, name, from).map(|()| from)?
            }
            _ => self.read(value, false)?,
        };
        self.store(place, target, from, span);
        Ok(())
    }

    fn store(&mut self, place: &Place, target: &'a Expr, from: Register, span: Span) {
        let op = match (place.variable(), &place.keys[..], &target.kind) {
            (Some(Variable::Register(to)), [], _) => return self.transfer(from, to, span),
            (Some(Variable::Name(name)), [], Kind::Name(text)) => {
                Op::SetName { from, name, depth: self.declaring_depth(Some(text)) }
            }
            (Some(array), &[Key::Register(index)], _) => Op::StoreElement { from, index, array },
            _ => Op::Store { from },
        };
        self.emit_on(place.clone(), op, span);
    }

    /// `target op= value`, in place.
    fn update(
        &mut self,
        place: &Place,
        target: &'a Expr,
        operator: Binary,
        value: &'a Expr,
        span: Span,
    ) -> Result<()> {
        // The old value is read first. Putting it back afterwards leaves the place its only holder.
        let old = value.has_effects.then(|| self.temporary(span)).transpose()?;
        if let Some(old) = old {
            self.peek(place.clone(), old, target.span);
        }
        let restore =
            |compiler: &mut Self| old.into_iter().for_each(|old| compiler.store(place, target, old, span));
        let variable = place.variable().filter(|_| place.keys.is_empty());
        if let Some(Variable::Register(own)) = variable {
            let right = self.operand(value)?;
            restore(self);
            self.operate(operator, own, (own, Some(place.clone())), right, span);
            return Ok(());
        }
        let from = self.read(value, false)?;
        restore(self);
        let op = match variable {
            Some(Variable::Name(name)) => Op::UpdateName { operator, from, name },
            _ => Op::Update { operator, from },
        };
        self.emit_on(place.clone(), op, span);
        Ok(())
    }

    /// `target = target op ...`, arranged so that a string or array is not copied to be extended.
    fn accumulate(
        &mut self,
        place: &Place,
        target: &'a Expr,
        value: &'a Expr,
        links: &'a [Link],
        span: Span,
    ) -> Result<()> {
        if let [link] = links {
            return self.update(place, target, link.operator, &link.operand, span);
        }
        if links.len() > MAX_APPENDED_TERMS || links.iter().any(|link| link.operator != Binary::Add) {
            return self.replace(place, target, value, span);
        }
        let sum = self.temporary(span)?;
        self.peek(place.clone(), sum, target.span);
        let mut terms = Vec::new();
        for link in links {
            terms.push(match link.operand.kind {
                Kind::Literal(Value::Number(number)) => Operand::Number(number),
                _ => Operand::Register(self.hold(&link.operand)?),
            });
        }
        self.emit_on(place.clone(), Op::Vacate { copy: sum }, span);
        for (link, term) in links.iter().zip(terms) {
            self.operate(Binary::Add, sum, (sum, None), term, link.span);
        }
        self.store(place, target, sum, span);
        Ok(())
    }
}
