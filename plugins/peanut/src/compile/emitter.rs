//! The state of compiling one function: its code, registers and labels.

use super::names::Table;
use super::places::Place;
use super::symbols::{Function, Symbols};
use crate::files::Span;
use crate::operators::Binary;
use crate::program::{Instruction, Operands, Program, Register};
use crate::value::Value;
use ppl_plugin_sdk::stack::deeper;
use ppl_plugin_sdk::text::shown;
use ppl_plugin_sdk::{Error, Result};

/// A jump's target. It becomes a place in the code when the function is finished.
#[derive(Clone, Copy)]
pub struct Label(pub u32);

pub struct Emitter<'a> {
    pub symbols: &'a Symbols<'a>,
    pub function: &'a Function<'a>,
    pub program: &'a mut Program,
    pub parameters: Table<Place>,
    pub locals: Table<Place>,
    /// Registers from this one up belong to no variable.
    pub first_temporary: Register,
    /// The first free register.
    pub top: Register,
    /// Holds the latest full expression's value, where that may become the function's.
    pub result: Register,
    /// Holds the mark below the local arrays and structs, if there are any.
    pub mark: Option<Register>,
    entry: usize,
    registers: Register,
    labels: Vec<u32>,
}

impl<'a> Emitter<'a> {
    pub fn new(symbols: &'a Symbols<'a>, function: &'a Function<'a>, program: &'a mut Program) -> Self {
        Self {
            symbols,
            function,
            entry: program.code.len(),
            program,
            parameters: Table::new(),
            locals: Table::new(),
            first_temporary: 0,
            top: 0,
            result: 0,
            mark: None,
            registers: 0,
            labels: Vec::new(),
        }
    }

    pub fn emit(&mut self, instruction: Instruction, span: Span) {
        self.program.code.push(instruction);
        self.program.spans.push(span);
    }

    pub fn here(&self) -> u32 {
        self.program.code.len() as u32
    }

    /// Takes consecutive registers and gives the first.
    pub fn reserve(&mut self, count: u32) -> Register {
        self.top += count;
        self.registers = self.registers.max(self.top);
        self.top - count
    }

    /// Compiles a part of the tree, and frees the registers that it took.
    pub fn scoped(&mut self, part: impl FnOnce(&mut Self) -> Result<()>) -> Result<()> {
        let top = self.top;
        deeper(|| part(self))?;
        self.top = top;
        Ok(())
    }

    pub fn label(&mut self) -> Label {
        Label(add(&mut self.labels, 0))
    }

    pub fn bind(&mut self, label: Label) {
        self.labels[label.0 as usize] = self.here();
    }

    pub fn jump(&mut self, label: Label, span: Span) {
        self.emit(Instruction::Jump { target: label.0 }, span);
    }

    pub fn copy(&mut self, to: Register, from: Register, span: Span) {
        if to != from {
            self.emit(Instruction::Move { to, from }, span);
        }
    }

    pub fn integer(&mut self, to: Register, value: i64, span: Span) {
        self.emit(Instruction::Integer { to, value }, span);
    }

    pub fn literal(&mut self, to: Register, value: &Value, span: Span) {
        if let Value::Integer(value) = *value {
            return self.integer(to, value, span);
        }
        let constant = add(&mut self.program.constants, value.clone());
        self.emit(Instruction::Constant { to, constant }, span);
    }

    /// Gives the number of a new string constant.
    pub fn text(&mut self, text: &str) -> Result<u32> {
        Ok(add(&mut self.program.constants, Value::string(text)?))
    }

    /// Notes the height of the stack of cells in a new register.
    pub fn new_mark(&mut self, span: Span) -> Register {
        let to = self.reserve(1);
        self.emit(Instruction::Mark { to }, span);
        to
    }

    /// Source text, for messages.
    pub fn written(&self, span: Span) -> String {
        shown(self.symbols.files.text(span))
    }

    pub fn error(&self, span: Span, message: impl Into<String>) -> Error {
        self.symbols.files.error(span, message)
    }

    /// A misuse that is an error only if the program reaches it.
    pub fn fail_when_reached(&mut self, span: Span, message: &str) -> Result<()> {
        let message = self.text(message)?;
        self.emit(Instruction::Fail { message }, span);
        Ok(())
    }

    /// Resolves the labels, and adds the function to the program.
    pub fn finish(self, name: String) {
        let code = &mut self.program.code[self.entry..];
        for target in code.iter_mut().filter_map(Instruction::target_mut) {
            *target = self.labels[*target as usize];
        }
        for at in 1..code.len() {
            if let Some(count) = counting(code[at - 1], code[at]) {
                code[at - 1] = count;
            }
        }
        let function =
            crate::program::Function { name, entry: self.entry, registers: self.registers as usize };
        self.program.functions.push(function);
    }
}

/// Appends to a table and gives the new entry's number.
pub fn add<T>(table: &mut Vec<T>, entry: T) -> u32 {
    table.push(entry);
    table.len() as u32 - 1
}

/// One instruction for `i++` followed by a branch on `i`.
fn counting(step: Instruction, branch: Instruction) -> Option<Instruction> {
    let Instruction::AddInteger(Operands { to: counter, left, right: 1 }) = step else { return None };
    match branch {
        _ if left != counter => None,
        Instruction::Branch { test, left, right: limit, target } if left == counter && limit != counter => {
            Some(Instruction::Count { test, counter, limit, target })
        }
        Instruction::BranchInteger { test, left, right: limit, target } if left == counter => {
            Some(Instruction::CountInteger { test, counter, limit, target })
        }
        _ => None,
    }
}

/// The right side of an operator.
#[derive(Clone, Copy)]
pub enum Right {
    Register(Register),
    Integer(i32),
}

/// The fastest instruction for an operator.
pub fn binary(operator: Binary, to: Register, left: Register, right: Right) -> Instruction {
    match right {
        Right::Register(right) => {
            let operands = Operands { to, left, right };
            match operator {
                Binary::Add => Instruction::Add(operands),
                Binary::Subtract => Instruction::Subtract(operands),
                Binary::Multiply => Instruction::Multiply(operands),
                _ => Instruction::Binary(operator, operands),
            }
        }
        Right::Integer(right) => {
            let operands = Operands { to, left, right };
            match operator {
                Binary::Add => Instruction::AddInteger(operands),
                Binary::Subtract => Instruction::SubtractInteger(operands),
                Binary::Multiply => Instruction::MultiplyInteger(operands),
                Binary::Remainder => Instruction::RemainderInteger(operands),
                _ => Instruction::BinaryInteger(operator, operands),
            }
        }
    }
}
