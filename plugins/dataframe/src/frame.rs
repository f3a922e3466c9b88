//! A view of a node as a frame. All of the frame's state is in the node.

use crate::parameters::Type;
use ppl_numeric_common::counted;
use ppl_plugin_sdk::text::shown;
use ppl_plugin_sdk::{Argument, Array, Data, Error, Host, Node, Result, Value, fail};
use std::ops::Range;

pub const USUAL_NAME: &str = "DF";
pub const USUAL_WIDTH: usize = 12;

pub const SETTINGS: &str = "Settings";
pub const FROM: &str = "RowSelectedFrom";
pub const TO: &str = "RowSelectedTo";
pub const PRINT_EMPTY: &str = "PrintEmptyRows";
pub const ROWS: &str = "RowsLength";
pub const INCREMENT: &str = "ReallocIncrement";

pub struct Frame<'a> {
    pub host: &'a Host<'a>,
    pub node: Node<'a>,
    pub settings: Node<'a>,
    pub rows: usize,
}

/// Its cells are as many as the frame has rows.
pub struct Column<'a> {
    pub name: String,
    pub cells: Array<'a>,
}

impl<'a> Frame<'a> {
    /// The frame that an argument is or names.
    pub fn given(host: &'a Host<'a>, argument: Argument<'a>) -> Result<Self> {
        match argument.to()? {
            Data::Node(node) => Self::of(host, node),
            Data::Single(_) => Self::named(host, argument.text()),
            other => fail!("`frame` must be a frame, not {}", other.described()),
        }
    }

    pub fn given_or_usual(host: &'a Host<'a>, argument: Option<Argument<'a>>) -> Result<Self> {
        argument.map_or_else(|| Self::named(host, USUAL_NAME), |argument| Self::given(host, argument))
    }

    pub fn named(host: &'a Host<'a>, name: &'a str) -> Result<Self> {
        match host.name(name).data()? {
            Some(Data::Node(node)) => Self::of(host, node),
            _ => fail!("there is no frame named {}", shown(name)),
        }
    }

    /// Any node with settings and a count of rows is a frame, whatever its label.
    pub fn of(host: &'a Host<'a>, node: Node<'a>) -> Result<Self> {
        let Some(Data::Node(settings)) = node.get(SETTINGS)? else {
            fail!("the node is not a frame: it has no node `{SETTINGS}`");
        };
        let mut frame = Self { host, node, settings, rows: 0 };
        let Some(rows) = frame.count(ROWS)? else { fail!("the node is not a frame: it has no `{ROWS}`") };
        frame.rows = rows;
        Ok(frame)
    }

    /// A setting that is missing is empty.
    pub fn setting(&self, name: &str) -> Result<Value> {
        Ok(match self.settings.get(name)? {
            Some(Data::Single(element)) => element.value,
            _ => Value::default(),
        })
    }

    /// Scripts can put anything in a setting, so each is checked when it is read.
    pub fn count(&self, name: &str) -> Result<Option<usize>> {
        let value = self.setting(name)?;
        match value.number() {
            Some(number) if number >= 0.0 && number.fract() == 0.0 => Ok(Some(number as usize)),
            None if value.is_empty() => Ok(None),
            _ => fail!("the setting {} must be an integer from 0, not {}", shown(name), shown(&value.text())),
        }
    }

    /// The selected rows, of a frame that has this many.
    pub fn selection(&self, rows: usize) -> Result<Range<usize>> {
        let end = self.count(TO)?.map_or(rows, |last| last.saturating_add(1).min(rows));
        Ok(self.count(FROM)?.unwrap_or(0).min(end)..end)
    }

    pub fn row(&self, row: usize) -> Result<usize> {
        if row >= self.rows {
            fail!("the frame has no row {row}: it has {}", counted(self.rows, "row"));
        }
        Ok(row)
    }

    pub fn column(&self, name: &str) -> Result<Column<'a>> {
        if let Some(Data::Array(cells)) = self.node.get(name)? {
            return self.checked(name.to_owned(), cells);
        }
        let columns = self.columns()?;
        Err(Error::new(format!("the frame has no column {}", shown(name)))
            .with_suggestion(name, columns.iter().map(|column| &*column.name)))
    }

    pub fn columns(&self) -> Result<Vec<Column<'a>>> {
        let mut columns = Vec::new();
        for child in self.node.children() {
            if let (name, Data::Array(cells)) = child? {
                columns.push(self.checked(name.to_string(), cells)?);
            }
        }
        Ok(columns)
    }

    /// The columns that are named, in the frame's order, or all if none is.
    pub fn chosen(&self, names: &[impl AsRef<str>]) -> Result<Vec<Column<'a>>> {
        let names = names.iter().map(|name| self.column(name.as_ref()).map(|column| column.name));
        let (names, mut columns) =
            (names.collect::<Result<std::collections::HashSet<_>>>()?, self.columns()?);
        columns.retain(|column| names.is_empty() || names.contains(&column.name));
        Ok(columns)
    }

    fn checked(&self, name: String, cells: Array<'a>) -> Result<Column<'a>> {
        if cells.len() != self.rows {
            let (length, rows) = (counted(cells.len(), "cell"), self.rows);
            fail!("the column {} has {length}, but the frame's `{ROWS}` is {rows}", shown(&name));
        }
        Ok(Column { name, cells })
    }

    pub fn type_of(&self, column: &Column) -> Result<Type> {
        Ok(Type::named(&self.setting(&type_setting(&column.name))?.text()).unwrap_or_default())
    }

    /// Sets the type or width of some columns.
    pub fn set_each(
        &self,
        columns: &[Column],
        setting: fn(&str) -> String,
        value: impl Into<Value>,
    ) -> Result<()> {
        let value = value.into();
        columns.iter().try_for_each(|column| self.settings.set(&setting(&column.name), value.clone()))
    }

    pub fn width_of(&self, column: &Column) -> Result<usize> {
        Ok(self.count(&width_setting(&column.name))?.unwrap_or(USUAL_WIDTH))
    }
}

pub fn type_setting(column: &str) -> String {
    format!("{column}Type")
}

pub fn width_setting(column: &str) -> String {
    format!("{column}Width")
}
