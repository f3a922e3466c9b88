//! The syntax tree. A command is an expression too. Chains of operators and suffixes are flat lists, so only
//! nesting makes the tree deep.

use crate::value::{Binary, Text, Type, Unary, Value};
use foldhash::HashSet;
use ppl_plugin_sdk::memory::Charge;
use ppl_plugin_sdk::stack;
use std::mem;

/// The two variables that the language itself declares. No program can declare them.
pub const ARGUMENTS: &str = "arguments";
pub const WHAT: &str = "what";

/// A range of bytes in the source.
#[derive(Clone, Copy, Default)]
pub struct Span {
    pub start: usize,
    pub end: usize,
}

impl Span {
    pub fn to(self, last: Self) -> Self {
        Self { start: self.start, end: last.end }
    }

    pub fn range(self) -> std::ops::Range<usize> {
        self.start..self.end
    }
}

pub struct Program<'s> {
    pub top: Definition<'s>,
    pub reached: Reached<'s>,
    pub(super) _charge: Charge,
}

/// The globals that a function, `this` or `eval` might reach. The others can live in registers.
#[derive(Default)]
pub struct Reached<'s> {
    pub(super) all: bool,
    pub(super) names: HashSet<&'s str>,
}

impl Reached<'_> {
    pub fn contains(&self, name: &str) -> bool {
        self.all || self.names.contains(name)
    }
}

/// A function, or the top level of a file.
pub struct Definition<'s> {
    pub parameters: Vec<Binding<'s>>,
    pub body: Vec<Expr<'s>>,
    pub usage: Usage<'s>,
}

/// What the compiler must know of a body before it starts on it.
#[derive(Default)]
pub struct Usage<'s> {
    pub has_eval: bool,
    pub has_arguments: bool,
    /// Names that are deleted, or declared inside an expression: only a run tells whether they exist.
    pub unsettled: HashSet<&'s str>,
    /// The most variables that the body has declared at one time.
    pub most_variables: usize,
}

/// `name` or `name=value`.
pub struct Binding<'s> {
    pub name: &'s str,
    pub span: Span,
    pub value: Option<Expr<'s>>,
}

pub struct Expr<'s> {
    pub kind: Kind<'s>,
    pub span: Span,
    /// Whether evaluating it might change a variable.
    pub has_effects: bool,
}

type Child<'s> = Box<Expr<'s>>;

pub enum Kind<'s> {
    Literal(Value),
    Name(&'s str),
    This,
    Array(Vec<Expr<'s>>),
    Object(Vec<(Text, Expr<'s>)>),
    Function(Box<Definition<'s>>),
    Access(Child<'s>, Vec<Suffix<'s>>),
    Unary(Unary, Child<'s>),
    /// Operators that are applied from left to right.
    Chain(Child<'s>, Vec<Link<'s>>),
    /// `&&` if all operands must be true, else `||`.
    Logic {
        all: bool,
        operands: Vec<Expr<'s>>,
    },
    Assign(Box<Assignment<'s>>),
    Block(Vec<Expr<'s>>),
    Declare {
        is_const: bool,
        bindings: Vec<Binding<'s>>,
    },
    Delete(Vec<Expr<'s>>),
    If {
        condition: Child<'s>,
        then: Child<'s>,
        otherwise: Option<Child<'s>>,
    },
    Switch {
        subject: Child<'s>,
        cases: Vec<(Expr<'s>, Expr<'s>)>,
        default: Option<Child<'s>>,
    },
    Loop {
        condition: Child<'s>,
        steps: Vec<Expr<'s>>,
        body: Child<'s>,
    },
    Break,
    Continue,
    Try {
        body: Child<'s>,
        handler: Child<'s>,
    },
    Command(Command, Child<'s>),
    New(Child<'s>, Vec<Expr<'s>>),
    /// The name, then the arguments.
    Ext(Vec<Expr<'s>>),
    Export(Vec<Binding<'s>>),
    IsNew,
    IsImported,
}

/// The commands with one operand.
#[derive(Clone, Copy)]
pub enum Command {
    Return,
    Throw,
    Void,
    Eval,
    Import,
    TypeOf,
    Char,
    Convert(Type),
}

pub struct Link<'s> {
    pub operator: Binary,
    pub span: Span,
    pub operand: Expr<'s>,
}

pub enum Suffix<'s> {
    /// `.name` or `[key]`.
    Member(Expr<'s>),
    Call(Vec<Expr<'s>>),
}

/// `=`, `op=`, `++` or `--`.
pub struct Assignment<'s> {
    pub target: Expr<'s>,
    pub operator: Option<Binary>,
    pub value: Expr<'s>,
    pub gives_old_value: bool,
}

impl Drop for Expr<'_> {
    fn drop(&mut self) {
        if !matches!(self.kind, Kind::Literal(_) | Kind::Name(_)) {
            stack::deeper(|| drop(mem::replace(&mut self.kind, Kind::This)));
        }
    }
}
