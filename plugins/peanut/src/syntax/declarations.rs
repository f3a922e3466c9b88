//! Parsing namespaces, structs, functions, variables and constants.

use super::MAX_DIMENSIONS;
use super::lexer::TokenKind;
use super::parser::Parser;
use super::tree::{Declaration, Function, Name, Parameter, Struct, Variable};
use ppl_plugin_sdk::Result;
use ppl_plugin_sdk::text::shown;
use std::rc::Rc;

impl Parser<'_> {
    pub fn program(&mut self) -> Result<Vec<Declaration>> {
        let mut list = Vec::new();
        while !self.at_end() {
            self.declaration(&mut list)?;
        }
        Ok(list)
    }

    fn declaration(&mut self, list: &mut Vec<Declaration>) -> Result<()> {
        if self.eat("namespace") {
            list.push(Declaration::OpenNamespace(self.name()?));
            let open = self.open_brace()?;
            while !self.closes(open)? {
                self.nested(|parser| parser.declaration(list))?;
            }
            list.push(Declaration::CloseNamespace);
        } else if self.eat("const") {
            list.extend(self.separated(",", Self::constant)?);
            self.semicolon()?;
        } else if self.fixed() == "struct" && matches!(self.ahead(2).kind, TokenKind::Fixed("{")) {
            list.push(Declaration::Struct(self.structure()?));
        } else if self.at_variables() {
            list.extend(self.variables()?.into_iter().map(Declaration::Variable));
        } else if !self.eat(";") {
            list.push(Declaration::Function(self.function()?));
        }
        Ok(())
    }

    fn constant(&mut self) -> Result<Declaration> {
        let name = self.name()?;
        self.expect("=")?;
        Ok(Declaration::Constant(name, self.assignment()?))
    }

    fn structure(&mut self) -> Result<Struct> {
        self.expect("struct")?;
        let mut structure = Struct { name: self.name()?, fields: Vec::new(), functions: Vec::new() };
        let open = self.open_brace()?;
        while !self.closes(open)? {
            if self.at_variables() {
                if !structure.functions.is_empty() {
                    return Err(self.error("a struct's fields are declared before its functions"));
                }
                structure.fields.extend(self.variables()?);
            } else if !self.eat(";") {
                structure.functions.push(self.function()?);
            }
        }
        self.semicolon().map(|()| structure)
    }

    fn function(&mut self) -> Result<Function> {
        if !matches!(self.peek().kind, TokenKind::Name(_)) {
            return Err(self.expected("a declaration"));
        }
        let name = self.name()?;
        self.function = Rc::clone(&name.text);
        let parameters = if matches!(self.ahead(1).kind, TokenKind::Fixed("void")) {
            self.bracketed(|parser| parser.expect("void")).map(|_| Vec::new())?
        } else {
            self.bracketed(Self::parameter)?
        };
        let open = self.open_brace()?;
        let mut locals = Vec::new();
        while self.at_variables() {
            locals.extend(self.variables()?);
        }
        let body = self.rest_of_block(open)?;
        self.function = "".into();
        Ok(Function { name, parameters, locals, body })
    }

    fn parameter(&mut self) -> Result<Parameter> {
        let structure = self.eat("struct").then(|| self.path()).transpose()?;
        let by_reference = self.eat("&");
        let name = self.name()?;
        let sizes = self.dimensions(&name, |parser| parser.expression_before("]"))?;
        Ok(Parameter { name, structure, sizes, by_reference })
    }

    pub fn at_variables(&self) -> bool {
        matches!(self.fixed(), "var" | "struct")
    }

    /// `var a, b[2], c = 1;` or `struct S a, b[2];`
    fn variables(&mut self) -> Result<Vec<Variable>> {
        let structure =
            if self.eat("struct") { Some(self.path()?) } else { self.expect("var").map(|()| None)? };
        let variables = self.separated(",", |parser| {
            let name = parser.name()?;
            let sizes = parser.dimensions(&name, Self::expression)?;
            if parser.fixed() == "=" && !sizes.is_empty() {
                return Err(
                    parser.error(format!("the array {} cannot have an initialiser", shown(&name.text)))
                );
            }
            let initialiser = parser.eat("=").then(|| parser.assignment()).transpose()?;
            Ok(Variable { name, structure: structure.clone(), sizes, initialiser })
        })?;
        self.semicolon().map(|()| variables)
    }

    fn dimensions<T>(&mut self, array: &Name, size: impl Fn(&mut Self) -> Result<T>) -> Result<Vec<T>> {
        let mut sizes = Vec::new();
        while self.eat("[") {
            if sizes.len() == MAX_DIMENSIONS {
                let message = format!("{} has more than {MAX_DIMENSIONS} dimensions", shown(&array.text));
                return Err(self.files.error(array.span, message));
            }
            sizes.push(size(self)?);
            self.expect("]")?;
        }
        Ok(sizes)
    }
}
