//! Elements, cells and fields.

use super::numbers::integer;
use super::require;
use super::window::{Full, Mode, Window};
use crate::compile::{Argument, ArgumentKind, Chunk, Delegates, Operand, Path, Segment, Site};
use crate::data::{Array, Node, Value};
use crate::syntax::Part;
use std::rc::Weak;

/// # Safety
/// The array must not be borrowed.
#[inline(always)]
pub unsafe fn element_of(array: &Array, index: usize) -> Option<*mut Value> {
    let values = &*array.raw_values();
    require(index < values.len()).map(|()| values.raw_first().add(index))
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
        let contents = node.raw_contents();
        require(path.part == Part::Plain)?;
        let position = match (*contents).shape {
            None => self.index(index)?,
            Some(_) => self.full()?.keyed_position(node, index)?,
        };
        require(position < (*contents).values.len()).map(|()| (*contents).values.as_mut_ptr().add(position))
    }

    /// # Safety
    /// The window must be current, and all three operands.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub unsafe fn cell(self, storage: Operand, row: Operand, column: Operand) -> Option<*mut Value> {
        let (row, column) = (self.index(row)?, self.index(column)?);
        element_of(expected(expected((*self.at(storage)).as_storage())?.matrix_row(row))?, column)
    }

    /// Where a path with segments leads, if each child still stands where it stood.
    ///
    /// # Safety
    /// The window must be current, and the path the running chunk's.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub unsafe fn walk(self, path: &Path) -> Option<*mut Value> {
        self.descend(self.at(path.root), &path.segments)
    }

    /// The node that holds the last child of a path, and that child's segment.
    ///
    /// # Safety
    /// As for [`Window::walk`].
    #[inline(always)]
    pub unsafe fn parent_and_child<'a>(self, path: &Path) -> Option<(&'a Value, &Segment)> {
        let (last, above) = path.segments.split_last()?;
        Some((&*self.descend(self.at(path.root), above)?, last))
    }

    /// # Safety
    /// As for [`Window::walk`], and `place` must be a place.
    #[cfg_attr(not(debug_assertions), inline(always))]
    unsafe fn descend(self, mut place: *mut Value, segments: &[Segment]) -> Option<*mut Value> {
        for segment in segments {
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
        } else if M::MAY_CALL && segment.name.is_nothing() {
            self.full()?.keyed_position(node, segment.variable?)?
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

    /// The variable, field or element that an argument names.
    ///
    /// # Safety
    /// The window must be current, and the argument the running chunk's.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub unsafe fn place(self, argument: &ArgumentKind) -> Option<*mut Value> {
        match argument {
            ArgumentKind::Name(path) => self.walk(path),
            ArgumentKind::Element { array, index } => self.path_element(array, *index),
            _ => None,
        }
    }

    /// Where an argument's value is.
    ///
    /// # Safety
    /// The window must be current, and the argument the running chunk's.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub unsafe fn argument(self, argument: &Argument) -> Option<*const Value> {
        Some(match (&argument.kind, argument.snapshot) {
            (_, Some(snapshot)) => {
                Some(self.register(snapshot)).filter(|&snapshot| !(*snapshot).is_nothing())?
            }
            (ArgumentKind::Given(value), _) => value,
            (ArgumentKind::Computed(temporary), _) => self.register(*temporary),
            (named, _) => self.place(named)?,
        })
    }
}

impl Window<Full> {
    /// The position of the child that an index names, unless that may be private.
    ///
    /// # Safety
    /// The window must be current, `index` an operand, and the node not borrowed.
    #[inline(never)]
    unsafe fn keyed_position(self, node: &Node, index: Operand) -> Option<usize> {
        node.search_publicly(self.scalar(self.at(index))?)?
    }

    /// The function that a site has called before through the instance that its first argument names.
    ///
    /// # Safety
    /// The window must be current, its frame plain, and the site the running chunk's, with an argument.
    #[inline(never)]
    pub unsafe fn delegate(self, site: &Site, seen: &Delegates) -> Option<*const Chunk> {
        let argument = site.arguments.get_unchecked(0);
        let named = &*self.place(&argument.kind)?;
        let instance = if named.is_unset() { &*self.at(argument.variable?) } else { named }.as_array()?;
        seen.function_of(&*instance.raw_values()).map(Weak::as_ptr)
    }
}
