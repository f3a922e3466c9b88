//! The syntax tree. It has the shape of the ppl notation: `n = n + 1` is a call of `set` on a call of `+`.

use crate::source::Span;
use ppl_plugin_common::stack::deeper;
use std::rc::Rc;

/// The head of the call that a list argument, `{1, 2}`, stands for.
pub const LIST: &str = "arg_array";

/// The head of an interpolated string. Its arguments are a string of its spelling, and then its expressions.
pub const INTERPOLATION: &str = "$\"";

/// The head of an expression that was typed at a prompt, where its value is shown.
pub const SHOWN: &str = "=";

pub type Block = Vec<Statement>;

/// A name and where it was written. One that the syntax only implies, as `n = 1` does `set`, has an empty span.
#[derive(Clone, PartialEq, Eq)]
pub struct Name {
    pub text: Box<str>,
    pub span: Span,
}

impl std::ops::Deref for Name {
    type Target = str;

    fn deref(&self) -> &str {
        &self.text
    }
}

impl std::fmt::Display for Name {
    fn fmt(&self, out: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        out.write_str(self)
    }
}

pub struct Term {
    pub span: Span,
    pub kind: TermKind,
    /// Computing it might change a variable, so operands to its left must be read first.
    pub has_effects: bool,
}

pub enum TermKind {
    /// An empty group or item.
    Omitted,
    /// What stands between a string's quotes.
    String(Box<str>),
    Word(Box<str>),
    /// `a[i]`, and in a declaration `name[value]`.
    Element {
        path: Box<str>,
        index: Box<Term>,
        part: Part,
    },
    /// `n[i].field` or `n[i][j]`: a path that goes on after its first index.
    Indexed {
        path: Box<str>,
        steps: Vec<Step>,
    },
    Call {
        head: Name,
        arguments: Vec<Term>,
    },
}

pub enum Step {
    Index(Term),
    Field(Box<str>),
}

impl Step {
    pub fn index(&self) -> Option<&Term> {
        if let Self::Index(index) = self { Some(index) } else { None }
    }
}

/// What follows an element's brackets.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Part {
    Plain,
    Value,
    Key,
}

impl Part {
    pub fn named(field: &str) -> Option<Self> {
        [Self::Key, Self::Value].into_iter().find(|part| part.suffix()[1..] == *field)
    }

    pub fn suffix(self) -> &'static str {
        match self {
            Self::Plain => "",
            Self::Value => ".value",
            Self::Key => ".name",
        }
    }
}

impl Term {
    pub fn new(span: Span, kind: TermKind) -> Self {
        let has_effects = match &kind {
            TermKind::Element { index, .. } => index.has_effects,
            TermKind::Indexed { steps, .. } => {
                steps.iter().filter_map(Step::index).any(|index| index.has_effects)
            }
            TermKind::Call { head, arguments } => {
                matches!(&**head, "++" | "--" | "+=" | "-=" | "*=" | "/=" | "%=")
                    || super::words::is_path(head)
                    || arguments.iter().any(|argument| argument.has_effects)
            }
            _ => false,
        };
        Self { span, kind, has_effects }
    }

    pub fn word(span: Span, word: &str) -> Self {
        Self::new(span, TermKind::Word(word.into()))
    }

    pub fn empty_text(span: Span) -> Self {
        Self::new(span, TermKind::String("".into()))
    }

    /// Omitted arguments at the end are none, however they were written.
    pub fn call(span: Span, head: Name, mut arguments: Vec<Term>) -> Self {
        while arguments.pop_if(|last| last.is_omitted()).is_some() {}
        Self::new(span, TermKind::Call { head, arguments })
    }

    pub fn element(span: Span, path: &str, index: Term, part: Part) -> Self {
        Self::new(span, TermKind::Element { path: path.into(), index: Box::new(index), part })
    }

    pub fn is_omitted(&self) -> bool {
        matches!(self.kind, TermKind::Omitted)
    }

    /// Whether this is a command's name alone, without even `()`.
    pub fn is_bare_call(&self) -> bool {
        self.as_call().is_some_and(|(head, _)| head.len() == (self.span.end - self.span.start) as usize)
    }

    pub fn as_word(&self) -> Option<&str> {
        if let TermKind::Word(word) = &self.kind { Some(word) } else { None }
    }

    /// The path of a word, or that before the first index.
    pub fn path(&self) -> Option<&str> {
        match &self.kind {
            TermKind::Word(path) | TermKind::Element { path, .. } | TermKind::Indexed { path, .. } => {
                Some(path)
            }
            _ => None,
        }
    }

    pub fn as_call(&self) -> Option<(&str, &[Term])> {
        if let TermKind::Call { head, arguments } = &self.kind { Some((head, arguments)) } else { None }
    }
}

impl Drop for Term {
    fn drop(&mut self) {
        if matches!(self.kind, TermKind::Element { .. } | TermKind::Indexed { .. } | TermKind::Call { .. }) {
            let kind = std::mem::replace(&mut self.kind, TermKind::Omitted);
            deeper(|| drop(kind));
        }
    }
}

pub struct Statement {
    pub span: Span,
    pub kind: StatementKind,
}

pub enum StatementKind {
    /// Always a call.
    Simple(Term),
    If {
        condition: Term,
        then: Block,
        otherwise: Option<Block>,
    },
    Switch {
        value: Term,
        sections: Vec<Section>,
    },
    Loop {
        range: Option<Box<LoopRange>>,
        body: Block,
    },
    ForEach {
        items: Box<Items>,
        body: Block,
    },
    Try {
        body: Block,
        /// The variable for the error's message.
        message: Option<Name>,
        handler: Block,
    },
    Function(Rc<Function>),
    Finally(Block),
    Failure(Block),
    Struct(Rc<Struct>),
    /// Only from [`analyse`](crate::analyse): text that could not be read, with the block in it if that could.
    Broken(Block),
}

impl Statement {
    pub fn simple(term: Term) -> Self {
        Self { span: term.span, kind: StatementKind::Simple(term) }
    }

    /// The terms that it computes itself, outside its blocks.
    pub fn terms(&self) -> Vec<&Term> {
        match &self.kind {
            StatementKind::Simple(term)
            | StatementKind::If { condition: term, .. }
            | StatementKind::Switch { value: term, .. } => vec![term],
            StatementKind::ForEach { items, .. } => vec![&items.data],
            StatementKind::Loop { range: Some(range), .. } => {
                [&range.begin, &range.end].into_iter().chain(&range.step).collect()
            }
            _ => Vec::new(),
        }
    }

    /// The blocks directly inside that belong to the same function or file.
    pub fn blocks(&self) -> Vec<&Block> {
        match &self.kind {
            StatementKind::If { then, otherwise, .. } => std::iter::once(then).chain(otherwise).collect(),
            StatementKind::Switch { sections, .. } => sections.iter().map(|section| &section.body).collect(),
            StatementKind::Try { body, handler, .. } => vec![body, handler],
            StatementKind::Loop { body, .. }
            | StatementKind::ForEach { body, .. }
            | StatementKind::Broken(body)
            | StatementKind::Finally(body)
            | StatementKind::Failure(body) => vec![body],
            _ => Vec::new(),
        }
    }

    /// The same to change, with the body of a function that nothing else holds yet.
    pub fn blocks_mut(&mut self) -> Vec<&mut Block> {
        match &mut self.kind {
            StatementKind::If { then, otherwise, .. } => std::iter::once(then).chain(otherwise).collect(),
            StatementKind::Switch { sections, .. } => sections.iter_mut().map(|it| &mut it.body).collect(),
            StatementKind::Try { body, handler, .. } => vec![body, handler],
            StatementKind::Loop { body, .. }
            | StatementKind::ForEach { body, .. }
            | StatementKind::Broken(body)
            | StatementKind::Finally(body)
            | StatementKind::Failure(body) => vec![body],
            StatementKind::Function(function) => Vec::from_iter(Rc::get_mut(function).map(|it| &mut it.body)),
            _ => Vec::new(),
        }
    }
}

impl Drop for Statement {
    fn drop(&mut self) {
        if !matches!(self.kind, StatementKind::Simple(_)) {
            let kind = std::mem::replace(&mut self.kind, StatementKind::Finally(Block::new()));
            deeper(|| drop(kind));
        }
    }
}

pub struct Section {
    /// From the first label to the last statement.
    pub span: Span,
    pub labels: Vec<Label>,
    pub body: Block,
}

impl Section {
    /// There must be a label.
    pub fn new(labels: Vec<Label>, body: Block) -> Self {
        let end = body.last().map_or(labels[labels.len() - 1].span(), |last| last.span);
        Self { span: labels[0].span().to(end), labels, body }
    }
}

pub enum Label {
    /// A string or a word, which is never looked up.
    Case(Term),
    Default(Span),
}

impl Label {
    /// `None` for `default`.
    pub fn term(&self) -> Option<&Term> {
        if let Self::Case(term) = self { Some(term) } else { None }
    }

    pub fn span(&self) -> Span {
        match self {
            Self::Case(Term { span, .. }) | Self::Default(span) => *span,
        }
    }
}

pub struct LoopRange {
    pub variable: Name,
    pub begin: Term,
    pub end: Term,
    pub step: Option<Term>,
}

/// What a `foreach` visits, and its variables.
pub struct Items {
    pub key: Option<Name>,
    pub value: Name,
    pub data: Term,
}

pub struct Function {
    pub name: Name,
    /// For a method, the struct that it belongs to.
    pub owner: Option<Name>,
    pub parameters: Vec<Parameter>,
    pub body: Block,
}

pub struct Parameter {
    pub span: Span,
    pub name: Name,
    pub kind: ParameterKind,
    pub default: Option<Term>,
}

#[derive(Clone, PartialEq, Eq)]
pub enum ParameterKind {
    Untyped,
    Var,
    Array,
    Storage,
    Struct { name: Name, is_array: bool },
}

impl ParameterKind {
    /// What a delegate's signature compares.
    pub fn family(&self) -> &'static str {
        match self {
            Self::Untyped | Self::Var => "var",
            Self::Array => "array",
            Self::Storage => "storage",
            Self::Struct { .. } => "struct",
        }
    }
}

pub struct Struct {
    pub name: Name,
    pub body: Block,
}
