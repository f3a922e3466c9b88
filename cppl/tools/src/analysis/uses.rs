//! The second pass: it declares data, and lists each place and call.

use super::*;
use ppl_plugin_common::stack::deeper;
use ppl_plugin_common::text::{parse_bool, parse_number};
use ppl_syntax::words::is_path;
use ppl_syntax::{Function, Name, ParameterKind, Statement, StatementKind, Step, Term, TermKind};

pub struct Walker<'a> {
    pub catalog: &'a Catalog,
    pub facts: &'a mut Facts,
    pub text: &'a str,
    pub file: FileId,
    pub scope: ScopeId,
    /// The struct whose fields are being declared.
    pub structure: Option<SymbolId>,
    pub is_in_loop: bool,
    pub statement: Span,
}

pub fn gather(files: &[File], catalog: &Catalog, facts: &mut Facts) {
    for (file, File { source, syntax, .. }) in files.iter().enumerate() {
        let (text, statement) = (source.text(), Span::default());
        Walker { catalog, facts, text, file, scope: GLOBAL, structure: None, is_in_loop: false, statement }
            .block(&syntax.block);
    }
}

impl Walker<'_> {
    pub fn site(&self, span: Span) -> Site {
        Site { file: self.file, span }
    }

    fn block(&mut self, block: &[Statement]) {
        block.iter().for_each(|statement| deeper(|| self.statement(statement)));
    }

    fn statement(&mut self, statement: &Statement) {
        let (span, was_in_loop) = (statement.span, self.is_in_loop);
        self.statement = span;
        match &statement.kind {
            // `assert` and `throw` ask which of two readings applies.
            StatementKind::If { condition, then, otherwise: Some(otherwise) } if condition.span == span => {
                let is_taken =
                    |term: &Term| term.as_word().is_some_and(|name| self.facts.functions.contains_key(name));
                let is_own = condition.as_call().is_some_and(|(_, asked)| asked.iter().any(is_taken));
                return self.block(if is_own { otherwise } else { then });
            }
            StatementKind::Function(function) => return self.function(function, span),
            StatementKind::Struct(definition) => {
                let outer = std::mem::replace(
                    &mut self.structure,
                    self.facts.structs.get(&*definition.name).copied(),
                );
                self.block(&definition.body);
                self.structure = outer;
            }
            StatementKind::If { condition, .. } => _ = self.term(condition, Role::Operand),
            StatementKind::Loop { range, .. } => {
                statement.terms().into_iter().for_each(|bound| _ = self.term(bound, Role::Operand));
                if let Some(range) = range {
                    self.block_variable(
                        &range.variable,
                        range.step.as_ref().unwrap_or(&range.end).span,
                        span,
                    );
                }
            }
            StatementKind::ForEach { items, .. } => {
                let data = self.term(&items.data, Role::Value);
                items.key.iter().for_each(|key| _ = self.block_variable(key, items.data.span, span));
                let value = self.block_variable(&items.value, items.data.span, span);
                data.into_iter().for_each(|data| self.facts.places[data].visitor = Some(value));
            }
            StatementKind::Try { body, message, handler } => {
                self.block(body);
                message.iter().for_each(|message| _ = self.block_variable(message, message.span, span));
                return self.block(handler);
            }
            _ => statement.terms().into_iter().for_each(|term| _ = self.term(term, Role::Value)),
        }
        // `finally` and `failure` run last, wherever they stand.
        self.is_in_loop |= !matches!(statement.kind, StatementKind::If { .. } | StatementKind::Switch { .. });
        statement.blocks().into_iter().for_each(|block| self.block(block));
        self.is_in_loop = was_in_loop;
    }

    /// It can be seen from the end of `head` to that of its statement.
    fn block_variable(&mut self, name: &Name, head: Span, statement: Span) -> SymbolId {
        let (site, function) = (self.site(name.span), self.facts.scopes[self.scope].function);
        let symbol = self.facts.add_symbol(name, Kind::Variable, site, statement, function);
        let seen = self.site(Span { start: head.end + 1, end: statement.end });
        self.facts.scopes[self.scope]
            .block_variables
            .entry(name.to_string())
            .or_default()
            .push((seen, symbol));
        self.facts.references.push((site, symbol));
        symbol
    }

    fn function(&mut self, function: &Function, whole: Span) {
        let Some(&scope) = self.facts.scope_at.get(&(self.file, whole.start)) else { return };
        if let (Some((node, _)), None) = (function.name.rsplit_once('.'), self.facts.scopes[scope].owner) {
            self.path(function.name.span, node, Role::Name);
        }
        let outer = (std::mem::replace(&mut self.scope, scope), self.structure.take());
        for parameter in &function.parameters {
            let shape = match &parameter.kind {
                ParameterKind::Struct { name, is_array } => self.shape(name, name.span, *is_array),
                _ => Shape::Unknown,
            };
            self.statement = parameter.span;
            let symbol = self.declare(&parameter.name, parameter.name.span, Kind::Parameter, shape);
            self.facts.scopes[scope].parameters.push(symbol);
            parameter.default.iter().for_each(|default| _ = self.term(default, Role::Value));
        }
        self.block(&function.body);
        (self.scope, self.structure) = outer;
    }

    pub fn shape(&mut self, name: &str, span: Span, is_array: bool) -> Shape {
        let Some(&symbol) = self.facts.structs.get(name) else {
            self.facts.missing_structs.push(self.site(span));
            return Shape::Unknown;
        };
        self.facts.references.push((self.site(span), symbol));
        if is_array { Shape::Instances(symbol) } else { Shape::Instance(symbol) }
    }

    /// Declares a name that has no dot.
    pub fn declare(&mut self, name: &str, span: Span, kind: Kind, shape: Shape) -> SymbolId {
        let home = self.structure.map_or(resolve::Home::Scope(self.scope), resolve::Home::Member);
        self.facts.declare(home, name, self.site(span), self.statement, kind, shape)
    }

    /// Lists all in a term, and gives its place if it is one.
    pub fn term(&mut self, term: &Term, role: Role) -> Option<PlaceId> {
        deeper(|| match &term.kind {
            TermKind::Word(word) if is_path(word) => self.path(term.span, word, role),
            TermKind::Word(word) => {
                let is_value =
                    matches!(role, Role::Value | Role::ValueOrName | Role::Operand | Role::IndexOf(_));
                if is_value && parse_number(word).is_none() && self.text[term.span.range()] == **word {
                    self.facts.texts.push((self.site(term.span), self.scope));
                }
                None
            }
            TermKind::Element { path, index, part } => {
                let place = self.path(term.span, path, role);
                self.index(place, index);
                // On a node, `.name` and `.value` are fields.
                if let (Some(place), false) = (place, part.suffix().is_empty()) {
                    self.field(place, &part.suffix()[1..], index.span.end as usize, term.span);
                }
                place
            }
            TermKind::Indexed { path, steps } => {
                let (place, mut at) = (self.path(term.span, path, role), term.span.start as usize);
                for step in steps {
                    match (step, place) {
                        (Step::Index(index), _) => {
                            self.index(place, index);
                            at = index.span.end as usize;
                        }
                        (Step::Field(field), Some(place)) => at = self.field(place, field, at, term.span),
                        (Step::Field(_), None) => {}
                    }
                }
                place
            }
            TermKind::Call { head, arguments } => {
                self.call(term.span, head, arguments);
                None
            }
            TermKind::Omitted | TermKind::String(_) => None,
        })
    }

    fn index(&mut self, place: Option<PlaceId>, index: &Term) {
        place.into_iter().for_each(|place| self.facts.places[place].segments.push(None));
        self.term(index, place.map_or(Role::Value, Role::IndexOf));
    }

    /// Adds the field that is written after an offset, and gives its end.
    fn field(&mut self, place: PlaceId, field: &str, after: usize, whole: Span) -> usize {
        let rest = self.text.get(after..whole.end as usize).unwrap_or_default();
        let span = rest.find(field).map(|at| Span::new(after + at, after + at + field.len()));
        self.facts.places[place].segments.push(span);
        span.map_or(after, |span| span.end as usize)
    }

    /// The place whose path starts `span`. `None` for a word that the syntax only implies, or that is a value in itself.
    pub fn path(&mut self, span: Span, path: &str, role: Role) -> Option<PlaceId> {
        let is_written = self.text[span.start as usize..].starts_with(path);
        if !is_written || has_placeholder(path) || parse_bool(path).is_some() || parse_number(path).is_some()
        {
            return None;
        }
        let mut at = span.start as usize;
        let segments = path.split('.').map(|name| {
            at += name.len() + 1;
            Some(Span::new(at - name.len() - 1, at - 1))
        });
        self.facts.places.push(Place {
            site: self.site(span),
            scope: self.scope,
            segments: segments.collect(),
            role,
            found: Found::Perhaps,
            root: None,
            is_this: false,
            visitor: None,
        });
        Some(self.facts.places.len() - 1)
    }
}
