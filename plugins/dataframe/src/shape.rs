//! Making a frame, and adding, removing and moving its rows and columns.

use crate::frame::*;
use crate::parameters::{End, Type};
use ppl_plugin_sdk::text::shown;
use ppl_plugin_sdk::{Array, Host, Result, Value, fail};
use std::collections::HashSet;

pub const USUAL_INCREMENT: usize = 10;

/// `A` to `Z`, then `BA` to `ZZ`: numbers whose digits are letters.
pub fn lettered(count: u16) -> Vec<String> {
    let letter = |digit: u16| char::from(b'A' + digit as u8);
    let name = |number| (number >= 26).then(|| letter(number / 26)).into_iter().chain([letter(number % 26)]);
    (0..count).map(|number| name(number).collect()).collect()
}

impl<'a> Frame<'a> {
    /// A frame that lives nowhere yet.
    pub fn new(host: &'a Host<'a>, rows: usize, columns: &[impl AsRef<str>]) -> Result<Self> {
        let (node, settings) = (host.new_labelled("DataFrame")?, host.new_labelled("")?);
        let values = [Value::default(), Value::default(), "yes".into(), rows.into(), USUAL_INCREMENT.into()];
        for (name, value) in [FROM, TO, PRINT_EMPTY, ROWS, INCREMENT].into_iter().zip(values) {
            settings.set(name, value)?;
        }
        node.set(SETTINGS, settings)?;
        let frame = Self { host, node, settings, rows };
        frame.insert_columns(None, columns).map(|()| frame)
    }

    /// Puts empty columns in front of one, or at the end.
    pub fn insert_columns(&self, before: Option<&str>, names: &[impl AsRef<str>]) -> Result<()> {
        let place = before.map(|name| self.node.position(&self.column(name)?.name)).transpose()?.flatten();
        let (children, mut seen, mut columns) = (self.node.len(), HashSet::new(), Vec::new());
        for name in names.iter().map(AsRef::as_ref) {
            if !seen.insert(name) || self.node.position(name)?.is_some() {
                fail!("the name {} is taken in the frame", shown(name));
            }
            columns.push((name, self.host.draft_array(self.rows)?));
        }
        for (name, cells) in columns {
            self.node.set(name, cells)?;
            self.settings.set(&type_setting(name), Type::default().name())?;
            self.settings.set(&width_setting(name), USUAL_WIDTH)?;
        }
        let Some(place) = place else { return Ok(()) };
        let order = (0..place).chain(children..self.node.len()).chain(place..children);
        self.node.reorder(&order.collect::<Vec<_>>())
    }

    pub fn remove_columns(&self, columns: &[Column]) -> Result<()> {
        let (mut children, mut settings) = (HashSet::new(), HashSet::new());
        for Column { name, .. } in columns {
            children.extend(self.node.position(name)?);
            settings.extend(self.settings.position(&type_setting(name))?);
            settings.extend(self.settings.position(&width_setting(name))?);
        }
        [(self.node, children), (self.settings, settings)].into_iter().try_for_each(|(node, gone)| {
            node.reorder(&(0..node.len()).filter(|position| !gone.contains(position)).collect::<Vec<_>>())
        })
    }

    pub fn clear_columns(&self, columns: &[Column<'a>]) -> Result<()> {
        self.rebuild(columns, self.rows, |_| self.host.draft_array(self.rows))
    }

    /// Takes time for the new rows only, so that a frame can grow row by row.
    pub fn add_rows(&mut self, columns: &[Column], count: usize) -> Result<()> {
        let rows = self.rows.saturating_add(count);
        // Nothing can be undone once a limit has stopped the run, so the room and the one step come first.
        self.host.reserve(rows.saturating_mul(columns.len()).saturating_mul(2 * size_of::<f64>()))?;
        self.settings.set(ROWS, rows)?;
        columns.iter().try_for_each(|column| column.cells.resize(rows))?;
        self.rows = rows;
        Ok(())
    }

    pub fn insert_rows(&mut self, before: usize, count: usize) -> Result<()> {
        if before == self.rows {
            return self.add_rows(&self.columns()?, count);
        }
        let (before, rows) = (self.row(before)?, self.rows.saturating_add(count));
        self.arrange(&self.listed(rows, (0..before).chain(self.rows..rows).chain(before..self.rows))?)
    }

    pub fn remove_rows(&self, from: Option<End>, to: Option<End>) -> Result<()> {
        let row = |end| match end {
            End::Row(row) => self.row(row),
            End::Last => self.row(self.rows.saturating_sub(1)),
        };
        let gone = match from {
            Some(from) => row(from)?..row(to.unwrap_or(from))? + 1,
            None => 0..self.rows,
        };
        if gone.is_empty() && from.is_some() {
            fail!("`from`, {}, is after `to`, {}", gone.start, gone.end - 1);
        } else if gone.end < self.rows {
            return self.arrange(&self.listed(self.rows, (0..gone.start).chain(gone.end..self.rows))?);
        }
        let columns = self.columns()?;
        self.settings.set(ROWS, gone.start)?;
        columns.iter().try_for_each(|column| column.cells.resize(gone.start))
    }

    /// Up to `most` indexes of rows, if there is room for them.
    pub fn listed(&self, most: usize, rows: impl Iterator<Item = usize>) -> Result<Vec<usize>> {
        self.host.reserve(most.saturating_mul(size_of::<usize>()))?;
        Ok(rows.collect())
    }

    /// Keeps these rows in this order. Those beyond the end are new.
    pub fn arrange(&self, rows: &[usize]) -> Result<()> {
        self.rebuild(&self.columns()?, rows.len(), |column| {
            let draft = column.cells.draft()?;
            draft.resize(self.rows.max(rows.len()))?;
            draft.reorder(rows).map(|()| draft)
        })
    }

    fn rebuild(
        &self,
        columns: &[Column<'a>],
        rows: usize,
        draft: impl Fn(&Column<'a>) -> Result<Array<'a>>,
    ) -> Result<()> {
        self.replace(columns, &columns.iter().map(draft).collect::<Result<Vec<_>>>()?, rows)
    }

    /// Gives the columns the cells of finished drafts, all as one: an interrupt cannot tear a row apart.
    pub fn replace(&self, columns: &[Column<'a>], drafts: &[Array<'a>], rows: usize) -> Result<()> {
        self.settings.set(ROWS, rows)?;
        columns.iter().zip(drafts).try_for_each(|(column, draft)| column.cells.swap(*draft))
    }

    pub fn select(&self, from: Value, to: Value) -> Result<()> {
        self.settings.set(FROM, from)?;
        self.settings.set(TO, to)
    }

    /// What to store for one end of the selection. Rows may be selected before they are read.
    pub fn selected(&self, end: End) -> Result<Value> {
        match (end, self.rows) {
            (End::Row(row), 0) => Ok(row.into()),
            (End::Row(row), _) => self.row(row).map(Value::from),
            (End::Last, 0) => Ok(Value::default()),
            (End::Last, rows) => Ok((rows - 1).into()),
        }
    }
}
