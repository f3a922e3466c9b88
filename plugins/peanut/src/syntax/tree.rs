//! The syntax tree. Chains of operators and of `else if` are lists, so only real nesting makes it deep.

use crate::files::Span;
use crate::operators::{Binary, Unary};
use crate::value::Value;
use ppl_plugin_sdk::memory::Charge;
use ppl_plugin_sdk::stack::deeper;
use std::mem;
use std::rc::Rc;

pub struct Tree {
    pub declarations: Vec<Declaration>,
    /// The names of the libraries that `#load` imported.
    pub libraries: Vec<String>,
    pub _charge: Charge,
}

#[derive(Clone)]
pub struct Name {
    pub text: Rc<str>,
    pub span: Span,
}

/// `x`, `A::B::x` or `::x`.
#[derive(Clone)]
pub struct Path {
    pub from_root: bool,
    pub namespaces: Vec<Name>,
    pub name: Name,
    pub span: Span,
}

impl Path {
    /// The name, if no namespace is written.
    pub fn bare(&self) -> Option<&str> {
        (!self.from_root && self.namespaces.is_empty()).then_some(&self.name.text)
    }
}

pub enum Declaration {
    /// What follows, up to the matching `CloseNamespace`, is inside it.
    OpenNamespace(Name),
    CloseNamespace,
    Constant(Name, Expression),
    Variable(Variable),
    Function(Function),
    Struct(Struct),
}

/// A global, a local or a field.
pub struct Variable {
    pub name: Name,
    pub structure: Option<Path>,
    pub sizes: Vec<Expression>,
    pub initialiser: Option<Expression>,
}

pub struct Parameter {
    pub name: Name,
    pub structure: Option<Path>,
    pub sizes: Vec<Option<Expression>>,
    pub by_reference: bool,
}

pub struct Function {
    pub name: Name,
    pub parameters: Vec<Parameter>,
    pub locals: Vec<Variable>,
    pub body: Vec<Statement>,
}

pub struct Struct {
    pub name: Name,
    pub fields: Vec<Variable>,
    pub functions: Vec<Function>,
}

pub struct Statement {
    pub kind: StatementKind,
    /// Its first token.
    pub span: Span,
}

pub enum StatementKind {
    Expression(Expression),
    /// `;` is an empty block.
    Block(Vec<Statement>),
    If {
        arms: Vec<(Expression, Statement)>,
        otherwise: Option<Box<Statement>>,
    },
    Loop(Box<Loop>),
    Switch(Expression, Box<Statement>),
    Labelled(Vec<CaseLabel>, Box<Statement>),
    Break,
    Continue,
    Return(Option<Expression>),
    Exit,
}

/// `for`, `while` or `do`.
pub struct Loop {
    pub start: Option<Expression>,
    pub condition: Option<Expression>,
    pub step: Option<Expression>,
    pub body: Statement,
    pub tests_first: bool,
}

pub enum CaseLabel {
    Case(Expression),
    Default(Span),
}

pub struct Expression {
    pub kind: ExpressionKind,
    pub span: Span,
    /// Whether evaluating it may change a variable.
    pub has_effects: bool,
}

pub enum ExpressionKind {
    Literal(Value),
    Name(Box<Path>),
    Index(Box<Expression>, Vec<Subscript>),
    Field(Box<Expression>, Name),
    Call(Box<Path>, Vec<Expression>),
    MemberCall(Box<Expression>, Name, Vec<Expression>),
    Unary(Unary, Box<Expression>),
    /// Each link applies to the result so far.
    Chain(Box<Expression>, Vec<Link>),
    /// Operands joined by `||`, which a true one decides, or by `&&`, which a false one does.
    Logical {
        decided_by: bool,
        operands: Vec<Expression>,
    },
    Conditional(Box<[Expression; 3]>),
    /// `=`, or with an operator `+=` and the like. `++x` is `x += 1`.
    Assign {
        target: Box<Expression>,
        operator: Option<Binary>,
        value: Box<Expression>,
    },
    /// `x++` or `x--`.
    Postfix(Box<Expression>, Binary),
    Sequence(Vec<Expression>),
}

pub struct Link {
    pub operator: Binary,
    pub span: Span,
    pub operand: Expression,
}

/// `[first]` or `[first..last]`.
pub struct Subscript {
    pub first: Expression,
    pub last: Option<Expression>,
}

impl Expression {
    pub fn new(kind: ExpressionKind, span: Span) -> Self {
        use ExpressionKind::*;
        let any = |expressions: &[Expression]| expressions.iter().any(|each| each.has_effects);
        let has_effects = match &kind {
            Literal(_) | Name(_) => false,
            Call(..) | MemberCall(..) | Assign { .. } | Postfix(..) => true,
            Field(inner, _) | Unary(_, inner) => inner.has_effects,
            Index(array, subscripts) => {
                array.has_effects
                    || subscripts.iter().any(|each| each.first.has_effects || any(each.last.as_slice()))
            }
            Chain(first, links) => first.has_effects || links.iter().any(|link| link.operand.has_effects),
            Logical { operands, .. } | Sequence(operands) => any(operands),
            Conditional(parts) => any(&parts[..]),
        };
        Self { kind, span, has_effects }
    }

    pub fn integer(integer: i64, span: Span) -> Self {
        Self::new(ExpressionKind::Literal(Value::Integer(integer)), span)
    }
}

impl Drop for Expression {
    fn drop(&mut self) {
        let kind = mem::replace(&mut self.kind, ExpressionKind::Sequence(Vec::new()));
        deeper(|| drop(kind));
    }
}

impl Drop for Statement {
    fn drop(&mut self) {
        let kind = mem::replace(&mut self.kind, StatementKind::Exit);
        deeper(|| drop(kind));
    }
}
