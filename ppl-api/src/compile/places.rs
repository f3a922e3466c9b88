//! Variables, paths and elements: reading them, and assigning to them.

use super::builder::Builder;
use super::expressions::literal;
use super::*;
use crate::data::Value;
use crate::syntax::words::starts_as_name;
use crate::syntax::{Part, Step, Term, TermKind};

/// Something that can be read and assigned, with its indexes computed.
pub enum Target {
    Variable(Operand),
    Path(Path),
    Element(Path, Operand),
}

impl Builder<'_, '_> {
    pub fn path(&mut self, text: &str) -> Result<Path> {
        let mut parts = text.split('.');
        let root = self.variable(parts.next().unwrap_or_default())?;
        let mut segments = Vec::new();
        for part in parts {
            let is_own = segments.is_empty() && Some(root) == self.chunk.this;
            segments.push(self.segment(part, is_own)?);
        }
        let stands_for_itself = !matches!(text, "empty" | "getresult" | "funcname" | "instancename" | "argc");
        let text = if segments.is_empty() { self.name(text)? } else { Value::text(text) };
        Ok(Path {
            text,
            root,
            segments: segments.into(),
            stands_for_itself,
            part: Part::Plain,
            indexed_text: None,
        })
    }

    fn segment(&mut self, name: &str, is_own: bool) -> Result<Segment> {
        let variable = starts_as_name(name).then(|| self.variable(name)).transpose()?;
        Ok(Segment::new(self.name(name)?, variable, name.starts_with('_') && !is_own))
    }

    /// The path of a word or a longer place, and the last index if it ends in one.
    pub fn located(&mut self, term: &Term, before_effects: bool) -> Result<(Path, Option<Operand>)> {
        let mut path = self.path(term.path().unwrap_or_default())?;
        let (steps, last) = match &term.kind {
            TermKind::Element { index, part, .. } => (&[][..], Some((&**index, *part))),
            TermKind::Indexed { steps, .. } => match &steps[..] {
                [before @ .., Step::Index(index)] => (before, Some((index, Part::Plain))),
                [before @ .., Step::Index(index), Step::Field(field)] if Part::named(field).is_some() => {
                    (before, Part::named(field).map(|part| (index, part)))
                }
                all => (all, None),
            },
            _ => return Ok((path, None)),
        };
        if matches!(term.kind, TermKind::Indexed { .. }) {
            let (mut segments, mut text) = (path.segments.into_vec(), path.text.to_string());
            for step in steps {
                segments.push(match step {
                    Step::Field(field) => {
                        text.extend([".", field]);
                        self.segment(field, false)?
                    }
                    Step::Index(index) => {
                        text.extend(["[", self.written(index), "]"]);
                        let index = self.stable_operand(index, before_effects || term.has_effects)?;
                        Segment::new(Value::NOTHING, Some(index), false)
                    }
                });
            }
            let indexed_text = Some(Value::text(self.written(term)));
            path = Path { text: Value::text(&text), segments: segments.into(), indexed_text, ..path };
        }
        let Some((index, part)) = last else { return Ok((path, None)) };
        Ok((Path { part, ..path }, Some(self.stable_operand(index, before_effects)?)))
    }

    pub fn written(&self, term: &Term) -> &str {
        &self.chunk.source.text()[term.span.range()]
    }

    pub fn target(&mut self, term: &Term, before_effects: bool) -> Result<Target> {
        Ok(match self.located(term, before_effects)? {
            (path, Some(index)) => Target::Element(path, index),
            (path, None) if path.segments.is_empty() => Target::Variable(path.root),
            (path, None) => Target::Path(path),
        })
    }

    /// Whether [`Builder::assign`] and [`Builder::update`] take this term.
    pub fn is_assignable(term: &Term) -> bool {
        term.path().is_some() && literal(term).is_none()
    }

    pub fn assign(&mut self, place: &Term, value: &Term) -> Result<()> {
        let target = self.target(place, value.has_effects)?;
        let Target::Variable(to) = target else {
            let from = self.operand(value)?;
            self.emit(place.span, target.write(from));
            return Ok(());
        };
        self.compute(value, to)
    }

    /// `++` and `--`. They subtract, because `sumdata` can make `+` join texts.
    pub fn step(&mut self, place: &Term, by: f64, to: Option<Operand>) -> Result<()> {
        let (span, target) = (place.span, self.target(place, false)?);
        let b = self.constant(span, Value::number(-by))?;
        let value = if let Target::Variable(variable) = target { variable } else { self.temporary() };
        let is_direct = matches!(target, Target::Variable(_));
        if !is_direct {
            self.emit(span, target.read(value));
        }
        self.emit(span, Instruction::Subtract { to: value, a: value, b });
        if !is_direct {
            self.emit(span, target.write(value));
        }
        to.map(|to| self.emit(span, Instruction::Move { to, from: value }));
        Ok(())
    }

    /// `+=` and its kin, with the indexes computed once.
    pub fn update(&mut self, whole: &Term, operator: Operator, place: &Term, change: &Term) -> Result<()> {
        let (target, value) = (self.target(place, change.has_effects)?, self.temporary());
        self.emit(place.span, target.read(value));
        let b = self.operand(change)?;
        self.emit(whole.span, Instruction::Operate { operator, to: value, a: value, b });
        self.emit(place.span, target.write(value));
        Ok(())
    }
}

impl Target {
    pub fn read(&self, to: Operand) -> Instruction {
        match *self {
            Self::Variable(from) => Instruction::Move { to, from },
            Self::Path(ref path) => Instruction::GetPath { to, path: path.clone().into() },
            Self::Element(ref path, index) if path.segments.is_empty() && path.part == Part::Plain => {
                Instruction::GetElement { to, array: path.root, index, path: path.clone().into() }
            }
            Self::Element(ref path, index) => {
                Instruction::GetPathElement { to, index, path: path.clone().into() }
            }
        }
    }

    /// The same, but an array, storage or node stays one.
    pub fn read_data(self, to: Operand) -> Instruction {
        match self {
            Self::Variable(from) => Instruction::MoveData { to, from },
            Self::Path(path) => Instruction::GetData { to, index: None, path: path.into() },
            Self::Element(path, index) => Instruction::GetData { to, index: Some(index), path: path.into() },
        }
    }

    fn write(self, from: Operand) -> Instruction {
        match self {
            Self::Variable(to) => Instruction::Move { to, from },
            Self::Path(path) => Instruction::SetPath { from, path: path.into() },
            Self::Element(path, index) if path.segments.is_empty() && path.part == Part::Plain => {
                Instruction::SetElement { from, array: path.root, index, path: path.into() }
            }
            Self::Element(path, index) => Instruction::SetPathElement { from, index, path: path.into() },
        }
    }
}
