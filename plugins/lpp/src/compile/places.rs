//! Variables, members and elements: reading, calling, assigning and deleting them.

use super::Compiler;
use super::expressions::Operand;
use crate::bytecode::{Breach, Key, Op, Place, Register, Root, Variable};
use crate::syntax::{Assignment, Expr, Kind, Link, Span, Suffix};
use crate::value::{Binary, Value};
use ppl_plugin_sdk::Result;

/// `s=s+a+b` grows the string in place if it has at most this many terms.
const MAX_APPENDED_TERMS: usize = 64;

impl Place {
    fn bare(root: Root) -> Self {
        Self { root, keys: Vec::new() }
    }

    fn is_member(&self, name: &str) -> bool {
        matches!(&self.keys[..], [key] if key.as_text().is_some_and(|key| &**key == name))
    }

    fn variable(&self) -> Option<Variable> {
        match self.root {
            Root::Variable { register, .. } => Some(Variable::Register(register)),
            Root::Name(name) => Some(Variable::Name(name)),
            Root::Temporary(_) | Root::This => None,
        }
    }
}

fn changes_variables(suffix: &Suffix) -> bool {
    match suffix {
        Suffix::Member(key) => key.has_effects,
        Suffix::Call(arguments) => arguments.iter().any(|argument| argument.has_effects),
    }
}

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
    let is_same_key = |keys: (&Suffix, &Suffix)| matches!(keys, (Suffix::Member(a), Suffix::Member(b)) if is_same_atom(a, b));
    is_same_atom(a, b) && a_keys.len() == b_keys.len() && a_keys.iter().zip(b_keys).all(is_same_key)
}

impl<'a> Compiler<'a> {
    /// Evaluates the keys and inner calls of an expression. `may_change` tells whether variables can change
    /// before the place is used.
    fn place(&mut self, expr: &'a Expr, may_change: bool) -> Result<Place> {
        match &expr.kind {
            Kind::Name(name) => self.root(name).map(Place::bare),
            Kind::This => Ok(Place::bare(Root::This)),
            Kind::Access(base, suffixes) => self.path(base, suffixes, may_change, expr.span),
            _ => Ok(Place::bare(Root::Temporary(self.hold(expr)?))),
        }
    }

    fn path(
        &mut self,
        base: &'a Expr,
        suffixes: &'a [Suffix],
        may_change: bool,
        span: Span,
    ) -> Result<Place> {
        let may_change = may_change || suffixes.iter().any(changes_variables);
        let result = self.next_temporary;
        let mut place = ppl_plugin_sdk::stack::deeper(|| self.place(base, may_change))?;
        for suffix in suffixes {
            match suffix {
                Suffix::Member(Expr { kind: Kind::Literal(key @ Value::Text(_)), .. }) => {
                    place.keys.push(Key::Constant(key.clone()));
                }
                Suffix::Member(key) => place.keys.push(Key::Register(self.read(key, may_change)?)),
                Suffix::Call(arguments) => {
                    self.call(place, arguments, result, span)?;
                    self.next_temporary = result;
                    place = Place::bare(Root::Temporary(self.temporary(span)?));
                }
            }
        }
        Ok(place)
    }

    /// Where an operand lives, if finding that takes no code. An overloaded operator has it as `this`.
    pub(super) fn origin(&mut self, expr: &'a Expr) -> Result<Option<Place>> {
        let is_root = |expr: &Expr| matches!(expr.kind, Kind::Name(_) | Kind::This);
        let is_fixed = |suffix: &Suffix| {
            matches!(suffix, Suffix::Member(Expr { kind: Kind::Literal(Value::Text(_)), .. }))
        };
        let is_plain = match &expr.kind {
            Kind::Access(base, suffixes) => is_root(base) && suffixes.iter().all(is_fixed),
            _ => is_root(expr),
        };
        is_plain.then(|| self.place(expr, false)).transpose()
    }

    pub(super) fn access(&mut self, expr: &'a Expr, to: Register) -> Result<()> {
        if let Kind::Access(base, suffixes) = &expr.kind
            && let Some((last @ Suffix::Call(arguments), earlier)) = suffixes.split_last()
        {
            let callee = self.path(base, earlier, changes_variables(last), expr.span)?;
            return self.call(callee, arguments, to, expr.span);
        }
        let place = self.place(expr, false)?;
        self.fetch(place, to, expr.span);
        Ok(())
    }

    pub(super) fn variable(&mut self, name: &str, to: Register, span: Span) -> Result<()> {
        let root = self.root(name)?;
        self.fetch(Place::bare(root), to, span);
        Ok(())
    }

    /// Reads a place for the last time.
    fn fetch(&mut self, place: Place, to: Register, span: Span) {
        let root = place.root;
        self.peek(place, to, span);
        if let Root::Temporary(root) = root
            && root != to
        {
            self.discard(root, span);
        }
    }

    fn peek(&mut self, place: Place, to: Register, span: Span) {
        let op = match (place.variable(), &place.keys[..]) {
            (Some(Variable::Register(from)), []) => return self.transfer(from, to, span),
            (Some(Variable::Name(name)), []) => Op::GetName { to, name },
            (Some(array), &[Key::Register(index)]) => Op::LoadElement { to, index, array },
            (Some(of), _) if place.is_member("length") => Op::LoadLength { to, of },
            _ => Op::Load { to },
        };
        self.emit_on(place, op, span);
    }

    fn call(&mut self, callee: Place, arguments: &'a [Expr], to: Register, span: Span) -> Result<()> {
        let (first, count) = self.arguments(arguments)?;
        let op = match callee.variable() {
            Some(variable) if callee.keys.is_empty() => {
                Op::CallVariable { to, first, count, callee: variable }
            }
            Some(array) if count == 1 && callee.is_member("push") => Op::Push { to, from: first, array },
            _ => Op::Call { to, first, count },
        };
        self.emit_on(callee, op, span);
        Ok(())
    }

    pub(super) fn delete(&mut self, targets: &'a [Expr], to: Register, span: Span) -> Result<()> {
        let count = self.workspace(to, span)?;
        self.load(Value::Number(0.0), count, span);
        for target in targets {
            let place = self.scoped(|compiler| compiler.place(target, false))?;
            self.emit_on(place, Op::Delete { count }, target.span);
        }
        self.transfer(count, to, span);
        Ok(())
    }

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
