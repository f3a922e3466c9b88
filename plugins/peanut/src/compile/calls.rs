//! Compiling calls of user, built-in and library functions.

use super::emitter::{Emitter, add};
use super::functions::OBJECT;
use super::names::{Callee, unknown};
use super::places::{Place, View};
use super::types::Parameter;
use crate::files::Span;
use crate::program::{Builtin, Element, Instruction, Register, ShapeCheck, ViewType};
use crate::syntax::tree::{Expression, ExpressionKind, Name, Path};
use ppl_plugin_sdk::Result;
use ppl_plugin_sdk::text::shown;

impl Emitter<'_> {
    pub fn call(&mut self, path: &Path, arguments: &[Expression], to: Register, span: Span) -> Result<()> {
        let result = if let Some((function, owner)) = self.own_member(path) {
            let object = View::in_registers(OBJECT, ViewType { element: Element::Struct(owner), rank: 0 });
            self.user_call(function, Some(object), arguments, to, span)?
        } else if let Some(name) = self.library_function(path)? {
            self.library_call(&name, arguments, span)?
        } else {
            match self.callee(path)? {
                Callee::User(function) => self.user_call(function, None, arguments, to, span)?,
                Callee::Builtin(builtin) => self.builtin_call(builtin, arguments, span)?,
            }
        };
        self.copy(to, result, span);
        Ok(())
    }

    pub fn member_call(
        &mut self,
        object: &Expression,
        name: &Name,
        arguments: &[Expression],
        to: Register,
    ) -> Result<()> {
        let (view, owner) = self.object(object, name)?;
        let members = &self.symbols.members[owner as usize];
        let function = *members.get(&name.text).ok_or_else(|| {
            let structure = shown(&self.symbols.struct_name(owner));
            let message = format!("the struct {structure} has no function {}", shown(&name.text));
            unknown(self.symbols.files, name, message, members.keys())
        })?;
        let result = self.user_call(function, Some(view), arguments, to, name.span)?;
        self.copy(to, result, name.span);
        Ok(())
    }

    /// A function of the struct that this one belongs to, and that struct.
    fn own_member(&self, path: &Path) -> Option<(u32, u32)> {
        let owner = self.function.owner?;
        Some((*self.symbols.members[owner as usize].get(path.bare()?)?, owner))
    }

    fn callee(&self, path: &Path) -> Result<Callee> {
        let nearby =
            self.function.owner.into_iter().flat_map(|owner| self.symbols.members[owner as usize].keys());
        self.symbols.names.find(self.function.space, path, "function", |space| &space.functions, nearby)
    }

    /// The host's name for `Library::Function`.
    fn library_function(&self, path: &Path) -> Result<Option<String>> {
        let (names, host) = (&self.symbols.names, self.symbols.host);
        let [library] = &path.namespaces[..] else { return Ok(None) };
        let name = format!("{}.{}", library.text, path.name.text);
        let space = names.written_space(self.function.space, path).map_err(|error| {
            if host.has_function(&name) {
                error.with_help(format!("add `#load <{}>`", library.text))
            } else {
                error
            }
        })?;
        let is_library = |space: usize| {
            names.spaces[space].is_library && !names.spaces[space].functions.contains_key(&path.name.text)
        };
        if !space.is_some_and(is_library) {
            return Ok(None);
        }
        if !host.has_function(&name) {
            // Only the host knows the library's names, and it suggests one when it refuses a call.
            host.call(&name, &[]).map_err(|error| error.at(self.symbols.files.location(path.span)))?;
        }
        Ok(Some(name))
    }

    /// This and the other kinds of call give the register of the result.
    fn library_call(&mut self, name: &str, arguments: &[Expression], span: Span) -> Result<Register> {
        let first = self.values(arguments)?;
        let name = self.text(name)?;
        self.emit(Instruction::CallLibrary { name, first, count: arguments.len() as u32 }, span);
        Ok(first)
    }

    /// Evaluates arguments into new registers. There is at least one, for the result.
    fn values(&mut self, arguments: &[Expression]) -> Result<Register> {
        let first = self.top;
        arguments.iter().try_for_each(|argument| self.in_new_register(argument).map(drop))?;
        self.reserve(arguments.is_empty().into());
        Ok(first)
    }

    fn user_call(
        &mut self,
        function: u32,
        object: Option<View>,
        arguments: &[Expression],
        to: Register,
        span: Span,
    ) -> Result<Register> {
        let signature = &self.symbols.signatures[function as usize];
        if signature.len() != arguments.len() {
            let message = miscount(&self.function_name(function), signature.len(), arguments.len());
            return Err(self.error(span, message));
        }
        let mark = signature.iter().any(Parameter::takes_copy).then(|| self.new_mark(span));
        if to >= self.first_temporary && to + 1 == self.top {
            // The callee's frame starts there, so the result needs no move.
            self.top = to;
        }
        let first = self.top;
        if let Some(object) = object {
            self.reserve(1);
            self.pass_view(&Place::View(object), first, span);
        }
        for (parameter, argument) in signature.iter().zip(arguments) {
            let slot = self.reserve(parameter.kind.registers());
            self.scoped(|emitter| emitter.argument(function, parameter, argument, slot, span))?;
        }
        self.reserve((self.top == first).into());
        self.emit(Instruction::Call { function, first }, span);
        if let Some(mark) = mark {
            self.emit(Instruction::Release { mark }, span);
        }
        Ok(first)
    }

    fn argument(
        &mut self,
        function: u32,
        parameter: &Parameter,
        argument: &Expression,
        slot: Register,
        call: Span,
    ) -> Result<()> {
        let place = if parameter.by_reference {
            self.variable_place(argument)?.ok_or_else(|| {
                let (function, name) = (self.function_name(function), self.written(parameter.span));
                let message = format!("{function} takes {name} by reference, so it needs a variable");
                self.error(argument.span, message)
            })?
        } else if parameter.is_plain_value() && !may_be_whole(argument) {
            return self.evaluate(argument, slot);
        } else {
            self.place(argument)?
        };
        if place.kind() != parameter.kind {
            let (needed, given) =
                (self.symbols.describe(parameter.kind), self.symbols.describe(place.kind()));
            let (function, name) = (self.function_name(function), self.written(parameter.span));
            let argument = self.written(argument.span);
            return self.fail_when_reached(
                call,
                &format!("{function} needs {needed} for {name}, but {argument} is {given}"),
            );
        }
        if parameter.is_plain_value() {
            return self.read(&place, slot, argument.span);
        }
        self.pass_view(&place, slot, argument.span);
        if parameter.sizes.iter().any(Option::is_some) {
            let check = ShapeCheck { function, parameter: parameter.span, sizes: parameter.sizes.clone() };
            let check = add(&mut self.program.shape_checks, check);
            self.emit(Instruction::CheckShape { view: slot, check }, call);
        }
        if parameter.takes_copy() {
            self.emit(Instruction::Duplicate { view: slot, kind: parameter.kind }, argument.span);
        }
        Ok(())
    }

    fn builtin_call(&mut self, builtin: Builtin, arguments: &[Expression], span: Span) -> Result<Register> {
        let first = self.top;
        if let Some(count) = builtin.arguments().filter(|&count| count != arguments.len()) {
            self.fail_when_reached(span, &miscount(&shown(builtin.name()), count, arguments.len()))?;
        }
        for (position, argument) in arguments.iter().enumerate() {
            let slot = self.reserve(1);
            self.scoped(|emitter| match builtin {
                Builtin::TaskCreate if position == 0 => emitter.task_function(argument, slot),
                Builtin::Print | Builtin::PrintHex | Builtin::IsString if may_be_whole(argument) => {
                    emitter.whole_argument(builtin, argument, slot)
                }
                _ => emitter.evaluate(argument, slot),
            })?;
        }
        self.reserve(arguments.is_empty().into());
        self.emit(Instruction::Builtin { builtin, first, count: arguments.len() as u32 }, span);
        Ok(first)
    }

    /// An argument that may be an array or a struct. A plain value stands in for such a one.
    fn whole_argument(&mut self, builtin: Builtin, argument: &Expression, slot: Register) -> Result<()> {
        let (place, span) = (self.place(argument)?, argument.span);
        if place.is_plain() {
            self.read(&place, slot, span)?;
        } else if builtin == Builtin::IsString {
            self.integer(slot, 0, span);
        } else {
            let kind = place.kind();
            let view = self.reserve(kind.registers());
            self.pass_view(&place, view, span);
            self.emit(Instruction::Render { view, kind, hexadecimal: builtin == Builtin::PrintHex }, span);
            self.copy(slot, view, span);
        }
        Ok(())
    }

    /// Passes the number of the function that `task_create` names.
    fn task_function(&mut self, argument: &Expression, slot: Register) -> Result<()> {
        let callee = match &argument.kind {
            ExpressionKind::Name(path) if self.own_member(path).is_none() => Some(self.callee(path)?),
            _ => None,
        };
        if let Some(Callee::User(function)) = callee
            && matches!(&self.symbols.signatures[function as usize][..], [only] if only.is_plain_value())
        {
            self.integer(slot, function.into(), argument.span);
            return Ok(());
        }
        let error =
            self.error(argument.span, format!("{} cannot run as a task", self.written(argument.span)));
        Err(error.with_help(
            "`task_create` needs a user function, outside any struct, that takes one single value",
        ))
    }

    fn function_name(&self, function: u32) -> String {
        shown(&self.symbols.function_name(function as usize))
    }
}

/// Whether an expression has a form that can stand for a whole array or struct.
fn may_be_whole(expression: &Expression) -> bool {
    use ExpressionKind::{Assign, Field, Index, Name};
    matches!(expression.kind, Name(_) | Index(..) | Field(..) | Assign { .. })
}

fn miscount(function: &str, takes: usize, given: usize) -> String {
    format!("{function} takes {takes} argument{}, not {given}", if takes == 1 { "" } else { "s" })
}
