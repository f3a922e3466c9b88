//! Variables, members and elements: reading, calling and deleting them.

use super::Compiler;
use crate::bytecode::{Key, Op, Place, Register, Root, Variable};
use crate::syntax::{Expr, Kind, Span, Suffix};
use crate::value::Value;
use ppl_plugin_sdk::Result;

impl Place {
    fn bare(root: Root) -> Self {
        Self { root, keys: Vec::new() }
    }

    fn is_member(&self, name: &str) -> bool {
        matches!(&self.keys[..], [key] if key.as_text().is_some_and(|key| &**key == name))
    }

    pub(super) fn variable(&self) -> Option<Variable> {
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

impl<'a> Compiler<'a> {
    /// Evaluates the keys and inner calls of an expression. `may_change` tells whether variables can change
    /// before the place is used.
    pub(super) fn place(&mut self, expr: &'a Expr, may_change: bool) -> Result<Place> {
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

    pub(super) fn peek(&mut self, place: Place, to: Register, span: Span) {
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
        if self.can_hand_over(to, &callee, arguments) {
            self.emit(Op::Release { first: to, count: 1 }, span);
        }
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

    /// In `a=(f [a])`, nothing can see the old `a` again unless a `catch` here does. Letting go of it saves
    /// the callee a copy when it changes its parameter.
    fn can_hand_over(&self, to: Register, callee: &Place, arguments: &[Expr]) -> bool {
        let is_target = |argument: &Expr| match argument.kind {
            Kind::Name(name) => self.register_of(name) == Some(to),
            _ => false,
        };
        let callee_needs_it = matches!(callee.root, Root::Variable { register, .. } if register == to)
            || callee.keys.iter().any(|key| matches!(*key, Key::Register(register) if register == to));
        self.open_tries == 0 && !callee_needs_it && arguments.iter().any(is_target)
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
}
