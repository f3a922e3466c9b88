//! Calls. Only the heads that no function may take are settled here; any other is looked up when it runs.

use super::builder::Builder;
use super::expressions::literal;
use super::*;
use crate::data::Value;
use crate::source::Span;
use crate::source::strings::unescape;
use crate::syntax::words::{is_path, is_writer, starts_as_name};
use crate::syntax::{LIST, Part, Term, TermKind};

impl Builder<'_, '_> {
    /// A call of anything. `to` is unused for [`Usage::Statement`].
    pub fn call_term(&mut self, term: &Term, usage: Usage, to: Operand) -> Result<()> {
        let (span, (head, arguments)) = (term.span, term.as_call().unwrap_or_default());
        let wanted = (usage != Usage::Statement).then_some(to);
        match (head, arguments) {
            ("++" | "--", [place]) if Self::is_assignable(place) => {
                return self.step(place, if head == "++" { 1.0 } else { -1.0 }, wanted);
            }
            ("+=" | "-=" | "*=" | "/=" | "%=", [place, change]) if Self::is_assignable(place) => {
                self.update(term, Operator::of_symbol(&head[..1]).unwrap_or(Operator::Add), place, change)?
            }
            _ if !is_path(head) && head != "?" => {
                let to = wanted.unwrap_or_else(|| self.temporary());
                self.operation(term, to)?;
                if !usage.wants_value() {
                    self.emit(span, Instruction::Finish { from: to, print: false });
                }
                return Ok(());
            }
            ("call", [call]) if call.as_call().is_some() => {
                return self.scoped(|it| it.call_term(call, usage, to));
            }
            ("call", [name, rest @ ..]) if name.as_word().is_some_and(is_path) => {
                return self.call(span, name.as_word().unwrap_or_default(), rest, usage, to);
            }
            ("eval", [text, place]) if Self::is_assignable(place) => {
                let value = self.temporary();
                self.call(span, head, std::slice::from_ref(text), Usage::Value, value)?;
                let arguments = vec![self.argument(place, false)?, ArgumentKind::Computed(value).into()];
                self.emit_call(span, "set", arguments, Usage::Statement, 0, None)?;
                if !usage.wants_value() {
                    self.emit(span, Instruction::Finish { from: value, print: false });
                }
                wanted.map(|to| self.emit(span, Instruction::Move { to, from: value }));
                return Ok(());
            }
            ("set" | "setkvp", [place, value]) if Self::is_assignable(place) => self.assign(place, value)?,
            ("var" | "const", [_, ..]) => {
                arguments.iter().try_for_each(|name| self.scoped(|it| it.declare(head, name)))?
            }
            ("return", []) => self.leave(span, None),
            ("return", [value]) => {
                let from = self.data_operand(value)?;
                self.leave(span, Some(from));
            }
            ("array" | "createnode", [name, source]) if Self::takes_data(head, name, source) => {
                let (name, data) = (self.argument(name, source.has_effects)?, self.temporary());
                self.compute_data(source, data)?;
                return self.emit_call(
                    span,
                    head,
                    vec![name, ArgumentKind::Computed(data).into()],
                    usage,
                    to,
                    None,
                );
            }
            ("assert", [condition, rest @ ..]) => return self.assertion(span, condition, rest, usage, to),
            ("break", []) => self.break_out(span),
            ("continue", []) => self.continue_loop(span),
            ("exit", []) => _ = self.emit(span, Instruction::Exit { is_bare: term.is_bare_call() }),
            ("and" | "or", [_, _, ..]) if usage.wants_value() && !self.assumes_logic_redefined => {
                return self.logic_alias(term, to);
            }
            _ => return self.call(span, head, arguments, usage, to),
        }
        let value = if usage.wants_value() { Value::EMPTY } else { Value::NOTHING };
        wanted.map(|to| self.emit(span, Instruction::Load { to, value }));
        Ok(())
    }

    /// `createnode m = f()` and `array b[] = f()`. For an array, a mere name is one element, as it always was.
    fn takes_data(head: &str, name: &Term, source: &Term) -> bool {
        let is_list = source.as_call().is_some_and(|(head, _)| head == LIST);
        let has_length = matches!(&name.kind, TermKind::Element { index, .. } if !index.is_omitted());
        !is_list
            && (head == "createnode"
                || (!has_length && source.as_word().is_none() && literal(source).is_none()))
    }

    /// A call that keeps its condition's text, and both sides of a comparison, for the message.
    fn assertion(
        &mut self,
        span: Span,
        condition: &Term,
        rest: &[Term],
        usage: Usage,
        to: Operand,
    ) -> Result<()> {
        use Operator::*;
        let (symbol, operands) = condition.as_call().unwrap_or_default();
        let (first, sides) = match (Operator::of_symbol(symbol), operands) {
            (Some(operator @ (Less | LessOrEqual | Greater | GreaterOrEqual | Equal | NotEqual)), [a, b]) => {
                let (a, b, to) = (self.computed(a)?, self.computed(b)?, self.temporary());
                self.emit(condition.span, Instruction::Operate { operator, to, a, b });
                (ArgumentKind::Computed(to).into(), Some([a, b]))
            }
            _ => (self.argument(condition, rest.iter().any(|term| term.has_effects))?, None),
        };
        let arguments = std::iter::once(first).chain(self.arguments(rest, false)?).collect();
        let condition = Condition { text: Value::text(self.written(condition)), sides };
        self.emit_call(span, "assert", arguments, usage, to, Some(Box::new(condition)))
    }

    /// `and` and `or` skip operands as `&&` and `||` do, but a function that takes the name gets them all.
    fn logic_alias(&mut self, term: &Term, to: Operand) -> Result<()> {
        let (span, (head, operands)) = (term.span, term.as_call().unwrap_or_default());
        let redefined = self.emit(span, Instruction::JumpIfLogicRedefined { by: 0 });
        let if_false = self.short_circuit(operands, head == "or", false)?;
        self.choose(if_false, &Term::word(span, "true"), &Term::word(span, "false"), to)?;
        let over = self.emit(span, Instruction::Jump { by: 0 });
        self.land([redefined]);
        self.assumes_logic_redefined = true;
        self.call(span, head, operands, Usage::Value, to)?;
        self.assumes_logic_redefined = false;
        self.land([over]);
        Ok(())
    }

    /// One name of a `var` or `const`.
    fn declare(&mut self, head: &str, name: &Term) -> Result<()> {
        let is_plain = head == "var"
            && Self::is_assignable(name)
            && matches!(
                name.kind,
                TermKind::Word(_) | TermKind::Element { part: Part::Plain | Part::Value, .. }
            )
            && name.path().is_some_and(|path| is_path(path) && !path.contains('.'));
        let to = if is_plain { self.declarable(name.path().unwrap_or_default())? } else { 0 };
        let stamp = match self.chunk.scope {
            Scope::Global => Some(to + 1),
            Scope::Function => self.chunk.stamp_register(to),
            Scope::Caller => None,
        };
        let Some(stamp) = stamp.filter(|_| is_plain) else {
            return self.call(name.span, head, std::slice::from_ref(name), Usage::Statement, 0);
        };
        let from = match &name.kind {
            TermKind::Element { index: value, .. } => self.operand(value)?,
            _ => self.constant(name.span, Value::EMPTY)?,
        };
        if let TermKind::Element { index: value, .. } = &name.kind
            && value.as_call().is_some_and(|(head, _)| head == "getresult")
            && let Some(Instruction::CallGetResult { to, initialises, .. }) = self.code.last_mut()
        {
            *initialises = *to == from;
        }
        let maker = self.maker();
        self.emit(name.span, Instruction::Declare { to, stamp, from, maker });
        Ok(())
    }

    pub fn call(&mut self, span: Span, head: &str, terms: &[Term], usage: Usage, to: Operand) -> Result<()> {
        let mut arguments = self.arguments(terms, is_writer(head) || head == "Console.Error")?;
        if head.contains('.') && self.is_hot() && self.chunk.scope != Scope::Caller {
            for (argument, term) in arguments.iter_mut().zip(terms) {
                if let TermKind::String(name) = &term.kind
                    && is_path(name)
                    && starts_as_name(name)
                    && !name.contains(['.', '\\'])
                {
                    argument.variable = Some(self.variable(name)?);
                }
            }
        }
        if let ("dlgtcall" | "callback", Some(instance)) = (head, arguments.first_mut())
            && let ArgumentKind::Name(word) = &instance.kind
            && word.root < 0
            && word.segments.is_empty()
            && self.chunk.scope != Scope::Caller
        {
            instance.variable = Some(self.variable(&format!("dlgtinstance_{}", word.text))?);
        }
        self.emit_call(span, head, arguments, usage, to, None)
    }

    fn arguments(&mut self, terms: &[Term], for_writer: bool) -> Result<Vec<Argument>> {
        let last_effect = terms.iter().rposition(|term| term.has_effects).unwrap_or(0);
        let mut arguments = Vec::with_capacity(terms.len());
        for (position, term) in terms.iter().enumerate() {
            arguments.push(match &term.kind {
                TermKind::String(spelling) if for_writer => Value::quoted(&unescape(spelling, true)).into(),
                _ => self.argument(term, position < last_effect)?,
            });
        }
        Ok(arguments)
    }

    fn argument(&mut self, term: &Term, before_effects: bool) -> Result<Argument> {
        let kind = match (&term.kind, literal(term)) {
            (TermKind::Omitted, _) => return Ok(ArgumentKind::Omitted.into()),
            (_, Some(value)) => return Ok(value.into()),
            (TermKind::Word(path), _) => ArgumentKind::Name(self.path(path)?),
            // `array(a[])`
            (TermKind::Element { path, index, .. }, _) if index.is_omitted() => {
                ArgumentKind::Name(self.path(path)?)
            }
            (TermKind::Element { .. } | TermKind::Indexed { .. }, _) => {
                match self.located(term, before_effects)? {
                    (array, Some(index)) => ArgumentKind::Element { array, index },
                    (path, None) => ArgumentKind::Name(path),
                }
            }
            (TermKind::Call { head, arguments }, _) if &**head == LIST => {
                return self.list(term.span, arguments);
            }
            _ => return Ok(ArgumentKind::Computed(self.computed(term)?).into()),
        };
        let snapshot = before_effects.then(|| self.temporary());
        if let Some(to) = snapshot {
            self.emit(term.span, Instruction::Snapshot { to, argument: Box::new(kind.clone().into()) });
        }
        Ok(Argument { snapshot, ..kind.into() })
    }

    pub fn list(&mut self, span: Span, items: &[Term]) -> Result<Argument> {
        let array = self.list_registers.get(self.lists).copied().unwrap_or_else(|| self.temporary());
        let name = Value::text(&format!("{LIST}{}", self.lists));
        self.lists += 1;
        let items = self.scoped(|builder| builder.arguments(items, false))?.into();
        self.emit(span, Instruction::MakeList { to: array, items });
        Ok(ArgumentKind::List { array, name }.into())
    }

    fn emit_call(
        &mut self,
        span: Span,
        head: &str,
        arguments: Vec<Argument>,
        usage: Usage,
        result: Operand,
        condition: Option<Box<Condition>>,
    ) -> Result<()> {
        let receiver = match head.rsplit_once('.') {
            Some((receiver, function)) => Some((self.path(receiver)?, self.name(function)?)),
            None => None,
        };
        let passings = arguments.iter().map(|argument| self.passing(argument)).collect::<Result<_>>()?;
        let site = Site {
            passings,
            head: Value::text(head),
            receiver,
            arguments: arguments.into(),
            usage,
            result,
            maker: self.maker(),
            next: self.code.len() as u32 + 1,
            cache: CalleeCache::default(),
            condition,
        };
        let instruction = self.specialize(head, Box::new(site))?;
        self.emit(span, instruction);
        Ok(())
    }

    fn passing(&mut self, argument: &Argument) -> Result<Passing> {
        const LONGEST_IN_A_SLOT: usize = 64;
        let (kind, operand) = match &argument.kind {
            ArgumentKind::Name(path) if path.segments.is_empty() => {
                (if path.root < 0 { Passed::Global } else { Passed::Local }, path.root)
            }
            ArgumentKind::Name(_) | ArgumentKind::Element { .. } => (Passed::Place, 0),
            ArgumentKind::Computed(temporary) => (Passed::Value, *temporary),
            ArgumentKind::Given(value) if value.as_str().is_none_or(|it| it.len() <= LONGEST_IN_A_SLOT) => {
                self.literal_slot(value, value)?.map_or((Passed::Other, 0), |slot| (Passed::Value, slot))
            }
            _ => (Passed::Other, 0),
        };
        Ok(Passing { kind, operand })
    }
}
