//! Finding the variable, element, field or part of an array that an expression names.

use super::emitter::{Emitter, add};
use super::functions::OBJECT;
use super::names::{Datum, unknown};
use crate::files::Span;
use crate::program::{Amount, Axis, Element, Instruction, Register, Struct, Type, ViewType};
use crate::syntax::tree::{Expression, ExpressionKind, Name, Path, Subscript};
use crate::value::Value;
use ppl_plugin_sdk::Result;
use ppl_plugin_sdk::stack::deeper;
use ppl_plugin_sdk::text::shown;

#[derive(Clone)]
pub enum Place {
    Register(Register),
    Constant(Value),
    View(View),
}

impl Place {
    pub fn kind(&self) -> ViewType {
        match self {
            Self::View(view) => view.kind(),
            _ => ViewType::PLAIN,
        }
    }

    pub fn is_plain(&self) -> bool {
        self.kind() == ViewType::PLAIN
    }
}

/// Cells that start `offset` after `address`. A fixed address is among the globals.
#[derive(Clone)]
pub struct View {
    pub address: Amount,
    pub offset: u32,
    element: Element,
    pub dimensions: Vec<Dimension>,
}

#[derive(Clone, Copy)]
pub struct Dimension {
    pub size: Amount,
    pub stride: Amount,
}

impl View {
    pub fn of(kind: &Type, address: Amount, offset: u32) -> Self {
        let dimension =
            |at| Dimension { size: Amount::Fixed(kind.sizes[at]), stride: Amount::Fixed(kind.stride(at)) };
        Self {
            address,
            offset,
            element: kind.element,
            dimensions: (0..kind.sizes.len()).map(dimension).collect(),
        }
    }

    pub fn in_registers(first: Register, kind: ViewType) -> Self {
        let sizes = (first + 1..first + kind.registers()).step_by(2);
        let dimensions = sizes.map(|size| Dimension { size: Amount::In(size), stride: Amount::In(size + 1) });
        Self {
            address: Amount::In(first),
            offset: 0,
            element: kind.element,
            dimensions: dimensions.collect(),
        }
    }

    pub fn kind(&self) -> ViewType {
        ViewType { element: self.element, rank: self.dimensions.len() as u8 }
    }
}

impl<'a> Emitter<'a> {
    /// Where an expression's value is. One that names no data is evaluated into a new register. The
    /// registers that the place uses stay taken.
    pub fn place(&mut self, expression: &Expression) -> Result<Place> {
        deeper(|| match &expression.kind {
            ExpressionKind::Name(path) => self.variable(path),
            ExpressionKind::Index(array, subscripts) => self.part(array, subscripts, expression.span),
            ExpressionKind::Field(object, name) => self.field(object, name),
            ExpressionKind::Assign { target, operator, value } => {
                self.assign(target, *operator, value, expression.span)
            }
            _ => self.in_new_register(expression).map(Place::Register),
        })
    }

    /// The place of an expression that is only a name, which takes no code.
    pub fn named_place(&self, expression: &Expression) -> Result<Option<Place>> {
        let ExpressionKind::Name(path) = &expression.kind else { return Ok(None) };
        self.variable(path).map(Some)
    }

    /// The place of a variable or a part of one. Any other expression has none.
    pub fn variable_place(&mut self, expression: &Expression) -> Result<Option<Place>> {
        let mut root = expression;
        while let ExpressionKind::Index(outer, _) | ExpressionKind::Field(outer, _) = &root.kind {
            root = outer;
        }
        match self.named_place(root)? {
            None | Some(Place::Constant(_)) => Ok(None),
            Some(_) => self.place(expression).map(Some),
        }
    }

    /// A local, a parameter, or a field of the function's own struct.
    pub fn own_variable(&self, name: &str) -> Option<Place> {
        self.locals.get(name).or_else(|| self.parameters.get(name)).cloned().or_else(|| {
            let field = self.own_struct()?.field(name)?;
            Some(Place::View(View::of(&field.kind, Amount::In(OBJECT), field.offset)))
        })
    }

    fn own_struct(&self) -> Option<&'a Struct> {
        self.symbols.structure(self.function.owner?).ok()
    }

    fn variable(&self, path: &Path) -> Result<Place> {
        if let Some(place) = path.bare().and_then(|name| self.own_variable(name)) {
            return Ok(place);
        }
        let fields = self.own_struct().into_iter().flat_map(|own| own.field_numbers.keys());
        let nearby = self.locals.keys().chain(self.parameters.keys()).chain(fields);
        let datum =
            self.symbols.names.find(self.function.space, path, "variable", |space| &space.data, nearby)?;
        Ok(match datum {
            Datum::Constant(number) => Place::Constant(self.symbols.constant(number)?.clone()),
            Datum::Global(number) => {
                let global = &self.symbols.global_layout.fields[number];
                Place::View(View::of(&global.kind, Amount::Fixed(0), global.offset))
            }
        })
    }

    fn part(&mut self, array: &Expression, subscripts: &[Subscript], span: Span) -> Result<Place> {
        let mut place = self.place(array)?;
        let kind = place.kind();
        if subscripts.len() > kind.rank.into() {
            let (name, kind) = (self.written(array.span), self.symbols.describe(kind));
            self.fail_when_reached(span, &format!("too many indexes for {name}, which is {kind}"))?;
        }
        // A range keeps its dimension, so the next subscript is for the one after it.
        let mut next = 0;
        for Subscript { first, last } in subscripts {
            let (index, span) = match last {
                None => (self.operand(first)?, first.span),
                Some(last) => {
                    let ends = self.in_new_register(first)?;
                    self.in_new_register(last)?;
                    (ends, first.span.to(last.span))
                }
            };
            let Place::View(view) = &mut place else { continue };
            let Some(&Dimension { size, stride }) = view.dimensions.get(next) else { continue };
            let axis =
                add(&mut self.program.axes, Axis { address: view.address, size, stride, array: array.span });
            if last.is_some() {
                self.emit(Instruction::Range { ends: index, axis }, span);
                view.address = Amount::In(index);
                view.dimensions[next].size = Amount::In(index + 1);
                next += 1;
            } else {
                let to = self.reserve(1);
                self.emit(Instruction::Index { to, index, axis }, span);
                view.address = Amount::In(to);
                view.dimensions.remove(next);
            }
        }
        Ok(place)
    }

    fn field(&mut self, object: &Expression, name: &Name) -> Result<Place> {
        let (view, number) = self.object(object, name)?;
        let structure = self.symbols.structure(number)?;
        let field = structure.field(&name.text).ok_or_else(|| {
            let message = format!("the struct {} has no field {}", shown(&structure.name), shown(&name.text));
            unknown(self.symbols.files, name, message, structure.field_numbers.keys())
        })?;
        Ok(Place::View(View::of(&field.kind, view.address, view.offset.saturating_add(field.offset))))
    }

    /// The struct before `.member`, and the number of its type.
    pub fn object(&mut self, object: &Expression, member: &Name) -> Result<(View, u32)> {
        let Place::View(mut view @ View { element: Element::Struct(number), .. }) = self.place(object)?
        else {
            let (object, name) = (self.written(object.span), shown(&member.text));
            return Err(self.error(member.span, format!("{object} is not a struct, so it has no {name}")));
        };
        if !view.dimensions.is_empty() {
            let message = format!("{} is an array: it needs an index before `.`", self.written(object.span));
            self.fail_when_reached(object.span, &message)?;
            view.dimensions.clear();
        }
        Ok((view, number))
    }
}
