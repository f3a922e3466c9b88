//! Elements, cells and fields.

use super::numbers::integer;
use super::require;
use super::window::{Full, Mode, Window};
use crate::compile::{Argument, ArgumentKind, Operand, Path, Segment};
use crate::data::{Array, Node, Value};
use crate::syntax::Part;

/// # Safety
/// The array must not be borrowed.
#[inline(always)]
pub unsafe fn element_of(array: &Array, index: usize) -> Option<*mut Value> {
    let values = &mut *array.raw_values();
    require(index < values.len())?;
    values.get_mut(index).map(|element| &raw mut *element)
}

#[inline(always)]
fn expected<T>(found: Option<T>) -> Option<T> {
    require(found.is_some()).and(found)
}

impl<M: Mode> Window<M> {
    /// A negative index becomes one past every length.
    ///
    /// # Safety
    /// The window must be current, and `operand` an operand.
    #[inline(always)]
    pub unsafe fn index(self, operand: Operand) -> Option<usize> {
        let index = integer(self.scalar(self.at(operand))?.or_nan())?;
        usize::try_from(index as u64).ok()
    }

    /// # Safety
    /// The window must be current, `array` a place and `index` an operand.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub unsafe fn element(self, array: *const Value, index: Operand) -> Option<*mut Value> {
        let index = self.index(index)?;
        element_of(expected((*array).as_array())?, index)
    }

    /// An element's value, or a child of a list.
    ///
    /// # Safety
    /// The window must be current, the path the running chunk's, and `index` an operand.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub unsafe fn path_element(self, path: &Path, index: Operand) -> Option<*mut Value> {
        let branch = self.walk(path)?;
        let Some(node) = (*branch).as_node() else {
            return require(path.part != Part::Key).and_then(|()| self.element(branch, index));
        };
        let (contents, position) = (node.raw_contents(), self.index(index)?);
        require(
            path.part == Part::Plain && (*contents).shape.is_none() && position < (*contents).values.len(),
        )?;
        Some((*contents).values.as_mut_ptr().add(position))
    }

    /// # Safety
    /// The window must be current, and all three operands.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub unsafe fn cell(self, storage: Operand, row: Operand, column: Operand) -> Option<*mut Value> {
        let (row, column) = (self.index(row)?, self.index(column)?);
        element_of(expected(expected((*self.at(storage)).as_storage())?.matrix_row(row))?, column)
    }

    /// # Safety
    /// The window must be current, and `of` an operand.
    #[inline(always)]
    pub unsafe fn length(self, of: Operand) -> Option<usize> {
        match (*self.at(of)).as_array() {
            Some(array) => Some((*array.raw_values()).len()),
            None => self.full()?.scalar(self.at(of)).map(Value::characters),
        }
    }

    /// Where a path with segments leads, if each child still stands where it stood.
    ///
    /// # Safety
    /// The window must be current, and the path the running chunk's.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub unsafe fn walk(self, path: &Path) -> Option<*mut Value> {
        let mut place = self.at(path.root);
        for segment in &path.segments {
            place = self.child(expected((*place).as_node())?, segment)?;
        }
        Some(place)
    }

    /// # Safety
    /// The window must be current, the segment the running chunk's, and the node not borrowed.
    #[inline(always)]
    pub unsafe fn child(self, node: &Node, segment: &Segment) -> Option<*mut Value> {
        let contents = node.raw_contents();
        let length = (*contents).values.len();
        let position = if (*contents).shape_id == segment.shape.get() {
            segment.position.get() as usize
        } else if let Some(shape) = &(*contents).shape {
            // Code that meets nodes of several shapes searches a short one here, and leaves a long one to `step`.
            const SEARCHED: usize = 16;
            require(!segment.may_be_private)?;
            let mut names = shape.raw_names().iter().take(length.min(SEARCHED));
            let position = names.position(|name| name.bits() == segment.name.bits())?;
            segment.remember((*contents).shape_id, position);
            position
        } else {
            // Among children that are all numbered, a name that is no number can only be a variable's.
            let number = segment.variable.map_or(segment.name.or_nan(), |variable| self.indirect(variable));
            usize::try_from(integer(number)? as u64).ok()?
        };
        require(position < length).map(|()| (*contents).values.as_mut_ptr().add(position))
    }
}

impl Window<Full> {
    /// Where an argument's value is.
    ///
    /// # Safety
    /// The window must be current, and the argument the running chunk's.
    pub unsafe fn argument(self, argument: &Argument) -> Option<*const Value> {
        Some(match (&argument.kind, argument.snapshot) {
            (_, Some(snapshot)) => {
                Some(self.register(snapshot)).filter(|&snapshot| !(*snapshot).is_nothing())?
            }
            (ArgumentKind::Given(value), _) => value,
            (ArgumentKind::Computed(temporary), _) => self.register(*temporary),
            (ArgumentKind::Name(path), _) => self.walk(path)?,
            (ArgumentKind::Element { array, index }, _) => self.path_element(array, *index)?,
            _ => return None,
        })
    }
}
