//! A call's callee, and what that takes each argument as.

use super::definitions::literal;
use super::uses::Walker;
use super::*;
use crate::Item;
use ppl_plugin_common::text::{parse_bool, parse_number};
use ppl_syntax::words::{is_path, is_writer};
use ppl_syntax::{INTERPOLATION, LIST, Name, Term, TermKind, usage};

/// Besides those that strict code takes as values: parameters for numbers and for a script's own data.
#[rustfmt::skip]
const ALSO_VALUES: [&str; 17] = [
    "x", "y", "i", "j", "s", "index", "count", "start", "length", "size", "digits", "width", "row", "key", "array", "data",
    "number",
];

/// The parameters that name data to be filled in.
const FILLED: [&str; 6] = ["out", "\"out\"", "variable", "instance", "storage", "frame"];

/// Those that change their first argument.
#[rustfmt::skip]
const CHANGE_IN_PLACE: [&str; 18] = [
    "array.push", "array.unshift", "array.insert", "array.pop", "array.shift", "array.remove", "array.clear",
    "array.reverse", "array.slice", "realloc", "sinit", "sset", "ssetrow", "Array.Sort", "Array.SortBy", "Array.Add",
    "Array.RemoveAt", "Array.Reverse",
];

impl Walker<'_> {
    pub fn call(&mut self, span: Span, head: &Name, arguments: &[Term]) {
        match (&**head, arguments) {
            // `!word` as an argument asks whether it is a negation or text, and either is fine.
            ("?:", [_, _, text])
                if text.span == span && text.as_word().is_some_and(|it| parse_bool(it).is_none()) =>
            {
                return self.doubtful(&arguments[1]);
            }
            (INTERPOLATION, _) => return arguments.iter().for_each(|it| _ = self.term(it, Role::Value)),
            _ => {}
        }
        let callee = self.callee(head);
        let roles = match &callee {
            Callee::Declared(item) => self.roles(item, arguments),
            Callee::Script(_) | Callee::Method(_) => vec![(Role::Value, false); arguments.len()],
            _ => {
                // An unknown library may create whatever its arguments name.
                if matches!(callee, Callee::Unknown) {
                    arguments.iter().filter_map(literal).for_each(|name| self.facts.supply_words(&name));
                }
                vec![(Role::Name, false); arguments.len()]
            }
        };
        let arguments = arguments.iter().zip(roles).map(|(term, (role, is_changed))| Argument {
            span: term.span,
            place: self.argument(term, role, &callee),
            is_changed,
        });
        let call = Call {
            arguments: arguments.collect(),
            head: self.site(if head.span.range().is_empty() { span } else { head.span }),
            scope: self.scope,
            callee,
            is_in_sequence: self.scope == GLOBAL && self.structure.is_none() && !self.is_in_loop,
        };
        self.facts.calls.push(call);
    }

    fn doubtful(&mut self, expression: &Term) {
        let first = self.facts.places.len();
        self.term(expression, Role::Value);
        self.facts.places[first..].iter_mut().for_each(|place| place.role = Role::Value);
    }

    fn callee(&mut self, head: &Name) -> Callee {
        let (node, own) = head.rsplit_once('.').unwrap_or(("", head));
        if let Some(&function) = self.facts.functions.get(&**head) {
            let end = head.span.end as usize;
            if !head.span.range().is_empty() {
                self.facts.references.push((self.site(Span::new(end - own.len(), end)), function));
            }
            if !node.is_empty() {
                self.path(head.span, node, Role::Name);
            }
            return Callee::Script(function);
        }
        if let Some(command) = self.catalog.command(head) {
            return Callee::Declared(command.clone());
        }
        if has_placeholder(head) {
            self.facts.open(self.scope);
        }
        if has_placeholder(head) || self.catalog.aliases.iter().any(|alias| alias == &**head) {
            return Callee::Unknown;
        }
        if node.is_empty() {
            return Callee::Missing;
        }
        let (name, own) = head.split_once('.').unwrap_or_default();
        let library =
            self.facts.libraries.get(name).cloned().or_else(|| self.catalog.library(name, None).map(Some));
        // A script's own instance may have the name of a library.
        let is_own = self.facts.variable(name, self.scope, self.file, head.span.start);
        let is_own = is_own.is_some_and(|it| self.facts.symbols[it].shape != Shape::Unknown);
        match library.filter(|_| !is_own) {
            Some(Some(library)) if own != "help" => library
                .function(head)
                .map_or(Callee::NotIn(name.to_owned()), |item| Callee::Declared(item.clone())),
            Some(_) => Callee::Unknown,
            None => self.path(head.span, head, Role::Method).map_or(Callee::Unknown, Callee::Method),
        }
    }

    /// Each argument's role, and whether it is changed.
    fn roles(&mut self, item: &Item, arguments: &[Term]) -> Vec<(Role, bool)> {
        use Role::*;
        let count = arguments.len();
        let first_then =
            |first, rest| (0..count).map(|at| if at == 0 { first } else { rest }).collect::<Vec<_>>();
        let declared = |kind| Declared(kind, Shape::Unknown);
        let roles = match &*item.name {
            "var" => vec![declared(Kind::Variable); count],
            "const" => vec![declared(Kind::Constant); count],
            "array" => first_then(declared(Kind::Array), Role::Item),
            "storage" => first_then(declared(Kind::Data), Operand),
            "createnode" | "dlgtinstance" => first_then(declared(Kind::Data), Name),
            "copynode" => (0..count).map(|at| if at == 1 { declared(Kind::Data) } else { Name }).collect(),
            "createstruct" | "insertstruct" => {
                first_then(Declared(Kind::Data, self.shape_of_new(arguments)), Name)
            }
            "set" => first_then(Assigned, Value),
            "++" | "--" | "+=" if !self.facts.adds_texts => first_then(Assigned, Operand),
            "++" | "--" | "+=" => first_then(Assigned, Value),
            "+" if self.facts.adds_texts => vec![Value; count],
            "+" | "-" | "*" | "/" | "%" | "^" | "<" | "<=" | ">" | ">=" | "&&" | "||" | "xor" => {
                vec![Operand; count]
            }
            "?:" | "assert" => first_then(Operand, Value),
            LIST => vec![Role::Item; count],
            "dlgtcall" | "callback" => first_then(Name, Value),
            "return" | "calc" | "setloopend" => vec![Value; count],
            name if is_writer(name) => vec![Value; count],
            name if name.starts_with("Math.") => vec![Operand; count],
            "eval" | "shell" | "delegate" | "help" => vec![Name; count],
            _ => return self.roles_by_usage(item, arguments),
        };
        self.note_effects(item, arguments);
        let is_changed =
            |(at, role)| (role, matches!(role, Assigned | Declared(..)) || (item.name == "eval" && at == 1));
        roles.into_iter().enumerate().map(is_changed).collect()
    }

    fn roles_by_usage(&mut self, item: &Item, arguments: &[Term]) -> Vec<(Role, bool)> {
        self.note_effects(item, arguments);
        let names = usage::parameters(item.first_form(), arguments.len());
        let role = |(at, name): (usize, &str)| {
            let is_filled = FILLED.contains(&name) && (name != "storage" || item.name.ends_with(".Read"));
            let is_answer = match &*item.name {
                "CsvToArray" | "ArrayToCsv" | "array.copy" | "array.concat" => at + 1 == arguments.len(),
                _ if item.is_standard_function() => name == "result",
                own => at == 0 && CHANGE_IN_PLACE.contains(&own),
            };
            let role = match name {
                _ if item.name.starts_with("DataFrame.") => Role::Name,
                _ if usage::takes_value(name) => Role::Value,
                _ if ALSO_VALUES.contains(&name) || item.is_standard_function() => Role::ValueOrName,
                _ => Role::Name,
            };
            (if is_filled { Role::Filled } else { role }, is_answer || (is_filled && name != "frame"))
        };
        names.into_iter().enumerate().map(role).collect()
    }

    /// What a command does to the names that can be relied on.
    fn note_effects(&mut self, item: &Item, arguments: &[Term]) {
        match (&*item.name, arguments) {
            ("eval", [Term { kind: TermKind::String(code), .. }, ..]) => self.facts.supply_words(code),
            ("eval", [code, ..])
                if code.as_call().is_some_and(|(head, _)| !is_path(head) && head != INTERPOLATION) => {}
            ("eval" | "suspend", _) => self.facts.open(self.scope),
            ("fdreadcode", _) => self.facts.open(GLOBAL),
            ("readdata", [_]) => self.facts.scopes[GLOBAL].is_open = true,
            ("readdata", [_, node, ..])
                if literal(node).is_none_or(|it| matches!(&*it, "Global" | "Local" | "")) =>
            {
                (self.facts.scopes[GLOBAL].is_open, self.facts.scopes[self.scope].is_open) = (true, true);
            }
            // Whoever asks expects that it may come from elsewhere.
            ("isexist", [asked]) => self.facts.supply_words(asked.path().unwrap_or_default()),
            ("==" | "!=", _) => {
                let numbers = arguments
                    .iter()
                    .filter(|it| it.as_word().is_some_and(|word| parse_number(word).is_some()));
                self.facts.compared.extend(numbers.map(|number| Site { file: self.file, span: number.span }));
            }
            // They are kept as arrays of these names.
            (kind @ ("delegate" | "dlgtinstance"), [name, ..]) => {
                self.facts.supplied.extend(name.as_word().map(|name| format!("{kind}_{name}")));
            }
            // A frame that is given no name has this one.
            (name, _) if name.starts_with("DataFrame.") => self.facts.supply_words("DF"),
            _ => {}
        }
    }

    /// `createstruct(x)(T)[(count)]` or `createstruct x as T`.
    fn shape_of_new(&mut self, arguments: &[Term]) -> Shape {
        let (name, count) = match arguments {
            [_, word, name] if word.as_word() == Some("as") => (name, None),
            [_, name, rest @ ..] => (name, rest.first()),
            _ => return Shape::Unknown,
        };
        let is_array = count.is_some() || matches!(arguments[0].kind, TermKind::Element { .. });
        let word = name.as_word().filter(|word| is_path(word) && !has_placeholder(word));
        word.map_or(Shape::Unknown, |word| self.shape(word, name.span, is_array))
    }

    fn argument(&mut self, term: &Term, role: Role, callee: &Callee) -> Option<PlaceId> {
        let command = if let Callee::Declared(item) = callee { &*item.name } else { "" };
        match (role, &term.kind) {
            // These add a child, where other commands' brackets hold a value or a length.
            (Role::Declared(..), TermKind::Element { .. } | TermKind::Indexed { .. })
                if command == "createnode" || matches!(term.kind, TermKind::Indexed { .. }) =>
            {
                self.term(term, Role::Assigned)
            }
            (Role::Declared(kind, shape), TermKind::Element { path, index, .. }) => {
                self.term(
                    index,
                    if matches!(command, "var" | "const") { Role::Value } else { Role::Operand },
                );
                self.declaration(term.span, path, kind, shape)
            }
            (Role::Declared(kind, shape), TermKind::Word(path)) => {
                self.declaration(term.span, path, kind, shape)
            }
            (Role::Declared(..) | Role::Filled | Role::Assigned, TermKind::String(path)) if is_path(path) => {
                let inside = Span { start: term.span.start + 1, end: term.span.end - 1 };
                match role {
                    Role::Declared(kind, shape) => self.declaration(inside, path, kind, shape),
                    _ => self.path(inside, path, role),
                }
            }
            (Role::Declared(..) | Role::Filled, TermKind::Call { .. }) => {
                self.facts.scopes[self.scope].is_open = true;
                self.term(term, Role::Value)
            }
            _ => self.term(term, role),
        }
    }

    fn declaration(&mut self, span: Span, path: &str, kind: Kind, shape: Shape) -> Option<PlaceId> {
        if has_placeholder(path) {
            self.facts.scopes[self.scope].is_open = true;
        } else if path.contains('.') {
            return self.path(span, path, Role::Declared(kind, shape));
        } else if self.text[span.start as usize..].starts_with(path) {
            self.declare(path, Span::new(span.start as usize, span.start as usize + path.len()), kind, shape);
        }
        None
    }
}
