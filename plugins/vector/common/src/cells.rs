//! A fixed number of cells of one type: a vector, or a matrix row after row.

use crate::cell::{Cell, Marked};
use crate::counted;
use crate::decimal::Decimal;
use ppl_plugin_sdk::text::shown;
use ppl_plugin_sdk::{
    Argument, Array, Element, Entry, Error, FromArgument, Host, Name, Result, Steps, Value,
};
use std::any::Any;
use std::fmt::Write;

/// A parameter that names a type of cell.
#[derive(Clone, Copy)]
pub struct Kind {
    name: &'static str,
    size: usize,
    make: fn(usize) -> Option<Box<dyn Store>>,
}

impl Kind {
    const ALL: [Self; 9] = [
        Self::of::<f64>("double"),
        Self::of::<f32>("float"),
        Self::of::<Decimal>("decimal"),
        Self::of::<i32>("int"),
        Self::of::<u32>("uint"),
        Self::of::<i64>("long"),
        Self::of::<u64>("ulong"),
        Self::of::<bool>("bool"),
        Self::of::<Marked>("string"),
    ];

    const fn of<T: Cell>(name: &'static str) -> Self {
        let make = |length| {
            let mut cells = Vec::new();
            cells.try_reserve_exact(length).ok()?;
            cells.resize(length, T::default());
            Some(Box::new(cells) as Box<dyn Store>)
        };
        Self { name, size: size_of::<T>(), make }
    }
}

impl FromArgument<'_> for Kind {
    fn from_argument(argument: Argument) -> Result<Self> {
        let found = Self::ALL.into_iter().find(|kind| kind.name == argument.text());
        found.ok_or_else(|| {
            argument.expected("double, float, decimal, int, uint, long, ulong, bool or string")
        })
    }
}

/// A parameter that says how `Write` prints.
#[derive(Clone, Copy, Default, PartialEq)]
pub enum Layout {
    #[default]
    Row,
    Column,
    ColumnWithZeros,
}

impl FromArgument<'_> for Layout {
    fn from_argument(argument: Argument) -> Result<Self> {
        match argument.text() {
            "row" => Ok(Self::Row),
            "col" => Ok(Self::Column),
            "col0" => Ok(Self::ColumnWithZeros),
            _ => Err(argument.expected("row, col or col0")),
        }
    }
}

/// Evenly spaced cells: a whole vector, or a matrix's row or column.
#[derive(Clone, Copy)]
pub struct Run {
    pub first: usize,
    pub stride: usize,
    pub length: usize,
}

impl Run {
    fn places(self) -> impl ExactSizeIterator<Item = usize> {
        (0..self.length).map(move |index| self.first + index * self.stride)
    }
}

/// A `Vec` of any type of cell. Those that store count the change of size with the host, and give it.
trait Store: Send {
    fn element(&self, place: usize) -> Element;
    fn is_zero(&self, place: usize) -> bool;
    fn set(&mut self, host: &Host, place: usize, element: &Element) -> Result<isize>;
    fn copy(&mut self, host: &Host, run: Run, array: Array) -> Result<isize>;
    fn exchange(&mut self, a: usize, b: usize);
    fn as_doubles(&self) -> Option<&[f64]>;
}

impl<T: Cell> Store for Vec<T> {
    fn element(&self, place: usize) -> Element {
        self[place].to_element()
    }

    fn is_zero(&self, place: usize) -> bool {
        self[place].is_zero()
    }

    fn set(&mut self, host: &Host, place: usize, element: &Element) -> Result<isize> {
        let cell = T::from_element(element).ok_or_else(|| unfit::<T>("the value", element))?;
        let growth = account(host, self[place].heap_size(), cell.heap_size())?;
        self[place] = cell;
        Ok(growth)
    }

    /// All are read first, so that a bad element or an interrupt changes nothing.
    fn copy(&mut self, host: &Host, run: Run, array: Array) -> Result<isize> {
        host.reserve(run.length * size_of::<T>())?;
        let (mut cells, mut size) = (Vec::with_capacity(run.length), 0);
        for index in 0..run.length {
            let element = array.element(index)?;
            let cell = T::from_element(&element)
                .ok_or_else(|| unfit::<T>(&format!("element {index} of the array"), &element))?;
            if cell.heap_size() > 0 {
                size += cell.heap_size();
                host.reserve(size)?;
            }
            cells.push(cell);
        }
        let growth = account(host, run.places().map(|place| self[place].heap_size()).sum(), size)?;
        run.places().zip(cells).for_each(|(place, cell)| self[place] = cell);
        Ok(growth)
    }

    fn exchange(&mut self, a: usize, b: usize) {
        self.swap(a, b);
    }

    fn as_doubles(&self) -> Option<&[f64]> {
        (self as &dyn Any).downcast_ref::<Vec<f64>>().map(Vec::as_slice)
    }
}

#[cold]
fn unfit<T: Cell>(what: &str, element: &Element) -> Error {
    Error::new(format!("{what} must be {}, not {}", T::HOLDS, shown(&element.value.text())))
}

#[inline]
fn account(host: &Host, old: usize, new: usize) -> Result<isize> {
    if new > old {
        host.hold(new - old)?;
    } else if new < old {
        host.release(old - new);
    }
    Ok(new as isize - old as isize)
}

/// Callers check places and runs against their own shape.
pub struct Cells {
    store: Box<dyn Store>,
    kind: &'static str,
    footprint: usize,
}

impl Cells {
    pub fn new(host: &Host, kind: Kind, length: usize) -> Result<Self> {
        let footprint = length.saturating_mul(kind.size);
        host.reserve(footprint)?;
        let store = (kind.make)(length).ok_or(ppl_plugin_sdk::memory::OutOfMemory)?;
        Ok(Self { store, kind: kind.name, footprint })
    }

    pub fn kind(&self) -> &'static str {
        self.kind
    }

    pub fn footprint(&self) -> usize {
        self.footprint
    }

    #[inline]
    pub fn get(&self, place: usize) -> Value {
        self.store.element(place).value
    }

    #[inline]
    pub fn set(&mut self, host: &Host, place: usize, value: Value) -> Result<()> {
        self.footprint = self.footprint.saturating_add_signed(self.store.set(host, place, &value.into())?);
        Ok(())
    }

    pub fn exchange(&mut self, a: usize, b: usize) {
        self.store.exchange(a, b);
    }

    /// Overwrites the start of a run, which a warning calls `target`.
    pub fn copy_from(&mut self, host: &Host, run: Run, array: Array, target: &str) -> Result<()> {
        let given = array.len();
        let growth = self.store.copy(host, Run { length: run.length.min(given), ..run }, array)?;
        self.footprint = self.footprint.saturating_add_signed(growth);
        if given > run.length {
            let (given, room) = (counted(given, "element"), run.length);
            host.warn(&format!("the array has {given} and the {target} only {room}: the rest are dropped"))?;
        }
        Ok(())
    }

    pub fn copy_to(&self, host: &Host, run: Run, out: Name) -> Result<()> {
        // This is how `MN_Numerics.Solve` gets a matrix, which would take longer than solving it one by one.
        if let (Some(doubles), 1, Entry::Array(array)) = (self.store.as_doubles(), run.stride, out.find()?) {
            let draft = host.draft_array(0)?;
            draft.set_numbers(0, &doubles[run.first..][..run.length])?;
            return array.swap(draft);
        }
        out.fill(run.places().map(|place| self.store.element(place)))
    }

    pub fn print(&self, host: &Host, run: Run, layout: Layout) -> Result<()> {
        let (mut steps, mut text) = (Steps::new(host), String::new());
        for (index, place) in run.places().enumerate() {
            steps.tick()?;
            if layout == Layout::Column && self.store.is_zero(place) {
                continue;
            }
            let Element { value, quoted, .. } = self.store.element(place);
            let quote = if quoted { "\"" } else { "" };
            text.clear();
            match layout {
                Layout::Row => write!(text, "{quote}{value}{quote}\t")?,
                _ => writeln!(text, "\t[{index}]\t{quote}{value}{quote}")?,
            }
            host.print(&text)?;
        }
        if layout == Layout::Row { host.print("\n") } else { Ok(()) }
    }
}
