//! One chunk under construction: its registers, names, jumps and overall shape.

use super::chunk::LoopScope;
use super::effects::CopyingPolicy;
use super::scan::{Scan, count_lists};
use super::*;
use crate::data::{Stamp, Value};
use crate::source::Span;
use crate::syntax::{Block, Function, LIST, ParameterKind, Statement};
use foldhash::{HashMap, HashSet};
use ppl_plugin_common::memory::Charge;

/// Roughly what an instruction costs, with its site and its part of the syntax tree.
const BYTES_PER_INSTRUCTION: usize = 128;

/// The jumps that leave a loop or a `switch`, or start a loop's next round.
#[derive(Default)]
pub struct Breakable {
    pub breaks: Vec<usize>,
    /// `None` for a `switch`.
    pub continues: Option<Vec<usize>>,
}

/// What `return` does in the code being compiled.
enum Leaving {
    Directly,
    /// It stores its value and jumps to the `finally` block.
    ThroughFinally {
        value: Operand,
        jumps: Vec<usize>,
    },
    /// In a `failure` block, which cannot stop the error.
    Rethrowing,
}

pub struct Builder<'a, 'c> {
    context: &'a mut Context<'c>,
    pub chunk: Chunk,
    pub code: Vec<Instruction>,
    /// The code being compiled runs only if a function is named `and` or `or`.
    pub assumes_logic_redefined: bool,
    named: HashMap<&'a str, Operand>,
    pub loop_variables: Vec<(Box<str>, Operand)>,
    pub breakables: Vec<Breakable>,
    pub loop_depth: usize,
    leaving: Leaving,
    pub next_temporary: Operand,
    pub statement: Span,
    /// The registers of the statement's list arguments, and how many of them have been made.
    pub list_registers: Vec<Operand>,
    pub lists: usize,
}

impl<'a, 'c> Builder<'a, 'c> {
    pub fn build(
        context: &mut Context,
        source: &Rc<Source>,
        syntax: Syntax,
        options: Options,
    ) -> Result<Rc<Chunk>> {
        let function = if let Syntax::Function(function) = &syntax { Some(&**function) } else { None };
        let mut scan = Scan { every_name: options.scope == Scope::Caller, ..Scan::default() };
        scan.block(syntax.body());
        let mut builder = Builder::new(context, source, syntax.clone(), options);
        builder.lay_out_registers(function, &scan)?;
        if let Some(function) = function {
            builder.prologue(function, scan.asks_for_argument_names)?;
        }
        let body_start = builder.code.len();
        builder.body(syntax.body(), &scan)?;
        let Builder { mut chunk, code, .. } = builder;
        // Every frame takes some of the stack, so the memory limit bounds their number.
        chunk.registers = chunk.registers.max(1);
        chunk.code = code.into();
        chunk.copying = CopyingPolicy::of(&chunk, &chunk.code[body_start..]);
        #[cfg(any(debug_assertions, fuzzing))]
        super::verify::verify(&chunk, context.slots);
        Ok(Rc::new(chunk))
    }

    /// A function or a struct's body that stands in this chunk.
    pub fn build_inner(&mut self, syntax: Syntax, scope: Scope) -> Result<Rc<Chunk>> {
        Builder::build(self.context, &self.chunk.source, syntax, Options::in_scope(scope))
    }

    fn new(context: &'a mut Context<'c>, source: &Rc<Source>, syntax: Syntax, options: Options) -> Self {
        let chunk = Chunk {
            code: Box::default(),
            scope: options.scope,
            is_prompt: options.is_prompt,
            first_parameter: 0,
            parameters: 0,
            required: 0,
            copying: CopyingPolicy::default(),
            heat: Heat::default(),
            this: None,
            first_local: 0,
            first_temporary: 0,
            registers: 0,
            names: Vec::new(),
            initial_values: Vec::new(),
            loops: Vec::new(),
            lists: Vec::new(),
            first_values: None,
            handlers: Vec::new(),
            failure: None,
            name: Value::text("main"),
            syntax,
            source: source.clone(),
            spans: Vec::new(),
            charge: Charge::default(),
        };
        Self {
            context,
            chunk,
            code: Vec::new(),
            assumes_logic_redefined: false,
            named: HashMap::default(),
            loop_variables: Vec::new(),
            breakables: Vec::new(),
            loop_depth: 0,
            leaving: Leaving::Directly,
            next_temporary: 0,
            statement: Span::default(),
            list_registers: Vec::new(),
            lists: 0,
        }
    }

    fn lay_out_registers(&mut self, function: Option<&'a Function>, scan: &Scan<'a>) -> Result<()> {
        let mut names: Vec<&str> =
            function.iter().flat_map(|it| &it.parameters).map(|it| &*it.name).collect();
        self.chunk.parameters = names.len();
        let has_this =
            function.is_some_and(|function| function.owner.is_some() || function.name.contains('.'));
        names.extend(has_this.then_some("this"));
        let before_locals = names.len();
        if self.chunk.scope != Scope::Global {
            let taken: HashSet<&str> = names.iter().copied().collect();
            names.extend(scan.names.iter().filter(|name| !taken.contains(*name)));
        }
        let first = (names.len() - before_locals) as Operand;
        self.chunk.first_parameter = first;
        self.chunk.this = has_this.then_some(first + self.chunk.parameters as Operand);
        self.chunk.first_local = first + before_locals as Operand;
        self.next_temporary = first + names.len() as Operand;
        (self.chunk.first_temporary, self.chunk.registers) = (self.next_temporary, self.next_temporary);
        for (name, register) in names.into_iter().zip(first..) {
            let interned = self.name(name)?;
            self.chunk.names.push(interned);
            let is_parameter = self.chunk.initial_values.len() < self.chunk.parameters;
            self.chunk.initial_values.push(if is_parameter { Value::NOTHING } else { Value::UNSET });
            self.named.entry(name).or_insert(register);
        }
        self.chunk.initial_values.extend([Value::ZERO; Chunk::BLOCK]);
        Ok(())
    }

    fn prologue(&mut self, function: &Function, keeps_first_values: bool) -> Result<()> {
        self.chunk.name = match &function.owner {
            Some(owner) => Value::text(&format!("{owner}.{}", function.name)),
            None => Value::text(&function.name),
        };
        let parameters = &function.parameters;
        self.chunk.required =
            parameters.iter().rposition(|it| it.default.is_none()).map_or(0, |last| last + 1);
        self.chunk.first_values = keeps_first_values.then_some(self.next_temporary);
        for from in (self.chunk.first_parameter..).take(if keeps_first_values { parameters.len() } else { 0 })
        {
            let to = self.temporary();
            self.emit(Span::default(), Instruction::Move { to, from });
        }
        for (declared, parameter) in parameters.iter().zip(self.chunk.first_parameter..) {
            if let Some(default) = &declared.default {
                self.statement = default.span;
                let given = self.emit(default.span, Instruction::JumpIfGiven { parameter, by: 0 });
                self.compute(default, parameter)?;
                self.land([given]);
            }
            if let ParameterKind::Struct { name, is_array: false } = &declared.kind {
                let struct_name = self.name(name)?;
                self.emit(Span::default(), Instruction::ExpectInstance { parameter, struct_name });
            }
        }
        Ok(())
    }

    fn body(&mut self, body: &Block, scan: &Scan) -> Result<()> {
        if scan.finally.is_some() {
            self.leaving = Leaving::ThroughFinally { value: self.temporary(), jumps: Vec::new() };
        }
        match self.chunk.syntax {
            Syntax::Block(_) => self.top_level(body)?,
            _ => self.block(body)?,
        }
        self.leave(self.statement, None);
        if let (Some(finally), Leaving::ThroughFinally { value, jumps }) =
            (scan.finally, std::mem::replace(&mut self.leaving, Leaving::Directly))
        {
            self.land(jumps);
            self.block(finally)?;
            self.leave(self.statement, Some(value));
        }
        if let Some(failure) = scan.failure {
            self.chunk.failure = Some(self.code.len());
            self.leaving = Leaving::Rethrowing;
            self.block(failure)?;
            self.leave(self.statement, None);
        }
        Ok(())
    }

    /// Ends the function or file with a value, or with none.
    pub fn leave(&mut self, span: Span, from: Option<Operand>) {
        let jump = self.code.len() + 1;
        let instruction = match (&mut self.leaving, from) {
            (Leaving::Directly, Some(from)) => Instruction::Return { from },
            (Leaving::Directly, None) => Instruction::ReturnNothing,
            (Leaving::Rethrowing, _) => Instruction::Rethrow,
            (Leaving::ThroughFinally { value, jumps }, from) => {
                jumps.push(jump);
                let to = *value;
                self.emit(
                    span,
                    from.map_or(Instruction::Load { to, value: Value::NOTHING }, |from| {
                        Instruction::MoveData { to, from }
                    }),
                );
                Instruction::Jump { by: 0 }
            }
        };
        self.emit(span, instruction);
    }

    pub fn emit(&mut self, span: Span, instruction: Instruction) -> usize {
        self.chunk.spans.push((span, self.statement));
        self.code.push(instruction);
        self.code.len() - 1
    }

    pub fn fail(&mut self, span: Span, message: &str) {
        self.emit(span, Instruction::Fail { message: Value::text(message) });
    }

    pub fn aim(&mut self, jump: usize, target: usize) {
        if let Some(by) = self.code[jump].distance() {
            *by = target as i32 - jump as i32 - 1;
        }
    }

    /// Aims jumps at the next instruction.
    pub fn land(&mut self, jumps: impl IntoIterator<Item = usize>) {
        jumps.into_iter().for_each(|jump| self.aim(jump, self.code.len()));
    }

    pub fn temporary(&mut self) -> Operand {
        self.next_temporary += 1;
        self.chunk.registers = self.chunk.registers.max(self.next_temporary);
        self.next_temporary - 1
    }

    /// Frees the temporaries that `work` takes.
    pub fn scoped<T>(&mut self, work: impl FnOnce(&mut Self) -> Result<T>) -> Result<T> {
        let first_free = self.next_temporary;
        self.chunk.charge.set(self.code.len() * BYTES_PER_INSTRUCTION)?;
        let result = ppl_plugin_common::stack::deeper(|| work(self));
        self.next_temporary = first_free;
        result
    }

    /// Like [`Builder::scoped`], for one statement. Its list arguments keep their registers to its end.
    pub fn in_statement(
        &mut self,
        statement: &Statement,
        work: impl FnOnce(&mut Self) -> Result<()>,
    ) -> Result<()> {
        self.scoped(|builder| {
            let count: usize = statement.terms().into_iter().map(count_lists).sum();
            let (start, registers) =
                (builder.code.len(), Vec::from_iter((0..count).map(|_| builder.temporary())));
            (builder.list_registers, builder.lists) = (registers.clone(), 0);
            work(builder)?;
            builder.list_registers.clear();
            for (number, register) in registers.into_iter().enumerate() {
                let name = Value::text(&format!("{LIST}{number}"));
                builder.chunk.lists.push(LoopScope {
                    name,
                    register,
                    body: start..builder.code.len(),
                    counts: false,
                });
            }
            Ok(())
        })
    }

    /// Text that is run once, as by `eval`, must not fill the interpreter's tables, which never shrink.
    fn is_transient(&self) -> bool {
        self.chunk.scope == Scope::Caller && matches!(self.chunk.syntax, Syntax::Block(_))
    }

    pub fn name(&mut self, name: &str) -> Result<Value> {
        Ok(if self.is_transient() { Value::text(name) } else { self.context.slots.intern(name)? })
    }

    pub fn is_hot(&self) -> bool {
        self.chunk.scope == Scope::Function || (self.loop_depth > 0 && !self.is_transient())
    }

    /// A slot for a literal, in code that may run often.
    pub fn literal_slot(&mut self, value: &Value, spelling: &Value) -> Result<Option<Operand>> {
        Ok(self.is_hot().then(|| self.context.slots.literal(value.clone(), spelling.clone())).transpose()?)
    }

    /// What a name means here.
    pub fn variable(&mut self, name: &str) -> Result<Operand> {
        match self.loop_variables.iter().rfind(|(known, _)| &**known == name) {
            Some(&(_, register)) => Ok(register),
            None => self.declarable(name),
        }
    }

    /// What a name means where no loop variable hides it.
    pub fn declarable(&mut self, name: &str) -> Result<Operand> {
        match self.named.get(name) {
            Some(&register) => Ok(register),
            None => Ok(self.context.slots.variable(&Value::text(name))?),
        }
    }

    /// A number for a declaration in a loop, else 0.
    pub fn maker(&mut self) -> u32 {
        if self.loop_depth == 0 {
            return 0;
        }
        *self.context.makers = *self.context.makers % (Stamp::MAKERS - 1) + 1;
        *self.context.makers
    }

    pub fn close_loop_variable(&mut self, body: std::ops::Range<usize>, counts: bool) {
        if let Some((name, register)) = self.loop_variables.pop() {
            self.chunk.loops.push(LoopScope { name: Value::text(&name), register, body, counts });
        }
    }
}
