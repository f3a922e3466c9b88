//! Evaluating constant expressions.

use super::names::Datum;
use super::symbols::Symbols;
use crate::files::Span;
use crate::syntax::tree::{Expression, ExpressionKind, Link, Path};
use crate::value::Value;
use ppl_plugin_sdk::language::MAX_NESTING;
use ppl_plugin_sdk::stack::deeper;
use ppl_plugin_sdk::text::shown;
use ppl_plugin_sdk::{Error, Result};

/// How deep definitions may lead, through their own operators and the later definitions that they use.
const MAX_DEPTH: usize = 16 * MAX_NESTING;

/// Where a constant expression stands.
#[derive(Clone, Copy)]
pub struct Scope<'a> {
    pub space: usize,
    /// Whether a name is that of a local, a parameter or a field.
    pub hides: &'a dyn Fn(&str) -> bool,
}

impl Scope<'_> {
    pub fn global(space: usize) -> Self {
        Self { space, hides: &|_| false }
    }
}

impl Symbols<'_> {
    pub fn constant(&self, number: usize) -> Result<&Value> {
        let entry = &self.constants[number];
        entry.get(self.files, || self.evaluate(entry.syntax, Scope::global(entry.space)))
    }

    pub fn evaluate(&self, expression: &Expression, scope: Scope) -> Result<Value> {
        Evaluation { symbols: self, scope, reached: true }.value(expression)
    }

    /// Works out a part of a definition.
    pub fn descend<T>(&self, span: Span, part: impl FnOnce() -> Result<T>) -> Result<T> {
        let depth = self.depth.get();
        if depth == MAX_DEPTH {
            return Err(self.files.error(span, "too many definitions depend on later ones"));
        }
        self.depth.set(depth + 1);
        let result = deeper(part);
        self.depth.set(depth);
        result
    }
}

#[derive(Clone, Copy)]
struct Evaluation<'a> {
    symbols: &'a Symbols<'a>,
    scope: Scope<'a>,
    /// An operand that `?:`, `&&` or `||` skips must still be constant, but its operators cannot fail.
    reached: bool,
}

impl Evaluation<'_> {
    fn value(self, expression: &Expression) -> Result<Value> {
        self.symbols.descend(expression.span, || match &expression.kind {
            ExpressionKind::Literal(value) => Ok(value.clone()),
            ExpressionKind::Name(path) => self.named(path),
            ExpressionKind::Unary(operator, operand) => {
                let operand = self.value(operand)?;
                self.operate(expression.span, || operator.apply(&operand))
            }
            ExpressionKind::Chain(first, links) => {
                links.iter().try_fold(self.value(first)?, |left, link| self.link(left, link))
            }
            ExpressionKind::Logical { decided_by, operands } => self.logical(*decided_by, operands),
            ExpressionKind::Conditional(parts) => self.conditional(parts),
            _ => Err(self.not_constant(expression.span)),
        })
    }

    fn named(self, path: &Path) -> Result<Value> {
        if path.bare().is_some_and(self.scope.hides) {
            return Err(self.not_constant(path.span));
        }
        match self.symbols.names.find(self.scope.space, path, "constant", |space| &space.data, [])? {
            Datum::Constant(number) => self.symbols.constant(number).cloned(),
            Datum::Global(_) => Err(self.not_constant(path.span)),
        }
    }

    fn link(self, left: Value, link: &Link) -> Result<Value> {
        let right = self.value(&link.operand)?;
        // Constant strings can be long enough for their operators to take time.
        self.symbols.host.poll(0)?;
        self.operate(link.span, || link.operator.apply(left, &right))
    }

    fn logical(self, decided_by: bool, operands: &[Expression]) -> Result<Value> {
        let mut decided = false;
        for operand in operands {
            decided |= self.only_if(!decided).value(operand)?.is_true() == decided_by;
        }
        Ok((decided == decided_by).into())
    }

    fn conditional(self, [condition, chosen, otherwise]: &[Expression; 3]) -> Result<Value> {
        let holds = self.value(condition)?.is_true();
        let values = (self.only_if(holds).value(chosen)?, self.only_if(!holds).value(otherwise)?);
        Ok(if holds { values.0 } else { values.1 })
    }

    fn only_if(self, reached: bool) -> Self {
        Self { reached: self.reached && reached, ..self }
    }

    fn operate(self, span: Span, operation: impl FnOnce() -> Result<Value>) -> Result<Value> {
        let result = if self.reached { operation() } else { Ok(Value::default()) };
        result.map_err(|error| error.at(self.symbols.files.location(span)))
    }

    fn not_constant(self, span: Span) -> Error {
        let files = self.symbols.files;
        files
            .error(span, format!("{} is not a constant", shown(files.text(span))))
            .with_help("only literals, named constants and operators on them may stand here")
    }
}
