//! From a tree to bytecode.

mod assignments;
mod commands;
mod conditions;
mod expressions;
mod places;
mod scope;

use crate::bytecode::{Address, Depth, Function, Handler, Op, Place, Register, Site};
use crate::names::{ModuleId, NameId, Names};
use crate::syntax::{self, ARGUMENTS, Definition, Reached, Span, Usage};
use crate::value::Value;
use commands::Exit;
use foldhash::HashSet;
use ppl_plugin_sdk::language::Source;
use ppl_plugin_sdk::memory::Charge;
use ppl_plugin_sdk::text::shown;
use ppl_plugin_sdk::{Error, Result};
use scope::{Block, Local};
use std::mem::take;
use std::rc::Rc;

const MAX_PARAMETERS: usize = 1000;

/// Variables beyond this many are kept by name. It bounds the size of a frame.
const MAX_REGISTER_VARIABLES: usize = 250;

pub fn file(source: Source, names: &mut Names, is_imported: bool) -> Result<Rc<Function>> {
    let source = Rc::new(source);
    let program = syntax::parse(&source)?;
    let module = names.add_module(is_imported)?;
    let unit = Unit { source: &source, module, reached: &program.reached, eval_site: None };
    let mut compiler = Compiler::new(unit, names, &program.top, true, 0);
    compiler.body(&program.top, Span::default())?;
    compiler.finish(&program.top, "top level")
}

/// Compiles the text of an `eval` that stands at `site` in `around`. Its errors are placed there.
pub fn eval(
    text: &str,
    around: &Function,
    site: Span,
    depth: Depth,
    names: &mut Names,
) -> Result<Rc<Function>> {
    let _copy = Charge::new(text.len())?;
    let source = Source::new("eval", text);
    let mut program = syntax::parse(&source).map_err(|error| {
        if error.is_stop() {
            return error;
        }
        let unplaced = Error::new(format!("{}, in the `eval` of {}", error.message(), shown(text)));
        error.help().into_iter().fold(unplaced, Error::with_help)
    })?;
    program.top.usage.has_eval = true;
    program.top.usage.has_arguments = false;
    let unit = Unit {
        source: &around.source,
        module: around.module,
        reached: &program.reached,
        eval_site: Some(site),
    };
    let mut compiler = Compiler::new(unit, names, &program.top, around.is_top_level, depth);
    compiler.is_eval = true;
    let result = compiler.temporary(site)?;
    compiler.statements(&program.top.body, Some(result))?;
    compiler.emit(Op::Return { from: result }, site);
    compiler.finish(&program.top, "eval")
}

/// What all functions of one text have in common.
#[derive(Clone, Copy)]
struct Unit<'a> {
    source: &'a Rc<Source>,
    module: ModuleId,
    reached: &'a Reached<'a>,
    eval_site: Option<Span>,
}

/// Compiles one function.
struct Compiler<'a> {
    unit: Unit<'a>,
    names: &'a mut Names,
    usage: &'a Usage<'a>,
    is_top_level: bool,
    is_eval: bool,
    takes_arguments: bool,
    code: Vec<Op>,
    sites: Vec<Site>,
    constants: Vec<Value>,
    handlers: Vec<Handler>,
    /// The variables in scope, by register.
    locals: Vec<Local<'a>>,
    all_locals: Vec<NameId>,
    /// The names that the code so far may have declared outside registers.
    named: HashSet<&'a str>,
    blocks: Vec<Block>,
    outer_depth: Depth,
    exits: Vec<Exit>,
    /// How many `try` blocks enclose the code at hand.
    open_tries: usize,
    first_temporary: Register,
    next_temporary: Register,
    registers: Register,
}

impl<'a> Compiler<'a> {
    fn new(
        unit: Unit<'a>,
        names: &'a mut Names,
        definition: &'a Definition,
        is_top_level: bool,
        depth: Depth,
    ) -> Self {
        let usage = &definition.usage;
        let takes_arguments = usage.has_arguments || usage.has_eval;
        let variables = if usage.has_eval { 0 } else { usage.most_variables.min(MAX_REGISTER_VARIABLES) };
        let first_temporary =
            (definition.parameters.len() + usize::from(takes_arguments) + variables) as Register;
        Self {
            unit,
            names,
            usage,
            is_top_level,
            is_eval: false,
            takes_arguments,
            code: Vec::new(),
            sites: Vec::new(),
            constants: Vec::new(),
            handlers: Vec::new(),
            locals: Vec::new(),
            all_locals: Vec::new(),
            named: HashSet::default(),
            blocks: vec![Block::default()],
            outer_depth: depth,
            exits: Vec::new(),
            open_tries: 0,
            first_temporary,
            next_temporary: first_temporary,
            registers: first_temporary,
        }
    }

    /// Compiles a function that is written inside this one.
    fn function(&mut self, definition: &'a Definition, name: &str, span: Span) -> Result<Value> {
        if definition.parameters.len() > MAX_PARAMETERS {
            return Err(self.error(span, format!("a function has at most {MAX_PARAMETERS} parameters")));
        }
        let mut compiler = Box::new(Compiler::new(self.unit, self.names, definition, false, 1));
        compiler.body(definition, span)?;
        compiler.finish(definition, name).map(Value::Function)
    }

    fn body(&mut self, definition: &'a Definition, span: Span) -> Result<()> {
        let parameters = &definition.parameters;
        // Defaults see no parameters, so these get their names afterwards.
        self.locals.resize(parameters.len() + usize::from(self.takes_arguments), Local::default());
        for (index, parameter) in parameters.iter().enumerate() {
            if parameters[..index].iter().any(|earlier| earlier.name == parameter.name) {
                return Err(
                    self.error(parameter.span, format!("two parameters are named {}", shown(parameter.name)))
                );
            }
            if let Some(default) = &parameter.value {
                let skip =
                    self.emit(Op::SkipDefault { parameter: index as Register, target: 0 }, parameter.span);
                self.put(default, index as Register)?;
                self.land([skip]);
            }
        }
        for (index, parameter) in parameters.iter().enumerate() {
            self.receive(parameter.name, index as Register, false, parameter.span)?;
        }
        if self.takes_arguments {
            self.receive(ARGUMENTS, parameters.len() as Register, false, span)?;
        }
        self.statements(&definition.body, None)?;
        let null = self.temporary(span)?;
        self.load(Value::Null, null, span);
        self.emit(Op::Return { from: null }, span);
        Ok(())
    }

    fn finish(&mut self, definition: &Definition, name: &str) -> Result<Rc<Function>> {
        const BYTES_PER_OP: usize = 128;
        let parameters = &definition.parameters;
        let required =
            parameters.iter().rposition(|parameter| parameter.value.is_none()).map_or(0, |last| last + 1);
        let names: Vec<&str> = parameters.iter().map(|parameter| parameter.name).collect();
        let signature = format!("function({}){{...}}", names.join(","));
        let bytes = size_of::<Function>() + name.len() + signature.len() + self.code.len() * BYTES_PER_OP;
        Ok(Rc::new(Function {
            _charge: Charge::new(bytes)?,
            code: take(&mut self.code),
            sites: take(&mut self.sites),
            constants: take(&mut self.constants),
            handlers: take(&mut self.handlers),
            parameters: parameters.len() as Register,
            required: required as Register,
            takes_arguments: self.takes_arguments,
            first_temporary: self.first_temporary,
            registers: self.registers,
            is_top_level: self.is_top_level,
            module: self.unit.module,
            source: Rc::clone(self.unit.source),
            name: name.to_owned(),
            signature,
            variables: take(&mut self.all_locals),
        }))
    }

    fn error(&self, span: Span, message: impl Into<String>) -> Error {
        self.unit.source.error(self.unit.eval_site.unwrap_or(span).range(), message)
    }

    fn here(&self) -> Address {
        self.code.len() as Address
    }

    fn emit(&mut self, op: Op, span: Span) -> Address {
        self.emit_on(None, op, span)
    }

    fn emit_on(&mut self, place: impl Into<Option<Place>>, op: Op, span: Span) -> Address {
        self.code.push(op);
        self.sites
            .push(Site { span: self.unit.eval_site.unwrap_or(span), place: place.into().map(Box::new) });
        self.here() - 1
    }

    fn aim(&mut self, jumps: impl IntoIterator<Item = Address>, at: Address) {
        for jump in jumps {
            if let Some(target) = self.code[jump as usize].target_mut() {
                *target = at;
            }
        }
    }

    /// Makes jumps lead to the next instruction.
    fn land(&mut self, jumps: impl IntoIterator<Item = Address>) {
        self.aim(jumps, self.here());
    }

    fn constant(&mut self, value: Value) -> u32 {
        self.constants.push(value);
        self.constants.len() as u32 - 1
    }

    fn load(&mut self, value: Value, to: Register, span: Span) {
        let op = match value {
            Value::Number(k) => Op::Number { to, k },
            _ => Op::Constant { to, index: self.constant(value) },
        };
        self.emit(op, span);
    }

    fn name(&mut self, name: &str) -> Result<NameId> {
        Ok(self.names.intern(self.unit.module, name)?)
    }

    fn temporary(&mut self, span: Span) -> Result<Register> {
        let register = self.next_temporary;
        self.next_temporary = register
            .checked_add(1)
            .ok_or_else(|| self.error(span, "the statement holds too many arguments or indexes at once"))?;
        self.registers = self.registers.max(self.next_temporary);
        Ok(register)
    }

    fn is_temporary(&self, register: Register) -> bool {
        register >= self.first_temporary
    }

    /// Runs one level of the recursion over the tree, and frees the temporaries that it took.
    fn scoped<T>(&mut self, work: impl FnOnce(&mut Self) -> Result<T>) -> Result<T> {
        let next = self.next_temporary;
        let result = ppl_plugin_sdk::stack::deeper(|| work(self));
        self.next_temporary = next;
        result
    }

    /// Copies a variable, or moves a temporary.
    fn transfer(&mut self, from: Register, to: Register, span: Span) {
        if from != to {
            self.emit(
                if self.is_temporary(from) { Op::Move { to, from } } else { Op::Copy { to, from } },
                span,
            );
        }
    }
}
