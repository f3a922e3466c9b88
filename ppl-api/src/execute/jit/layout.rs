//! Where compiled code finds things. What Rust does not promise, such as the inside of a `Vec`, is measured.

use crate::data::{Array, Contents, Node, Row, Storage, TEXT_FIELDS, Value};
use crate::execute::Vm;
use crate::runtime::{Limits, Stack};
use std::mem::offset_of;
use std::rc::Rc;

// In the vm.
pub const FUEL: i32 = (offset_of!(Vm, runtime.limits) + Limits::FUEL) as i32;
pub const CLOCK: i32 = (offset_of!(Vm, runtime.stack) + Stack::CLOCK) as i32;
pub const LAST_RESULT: i32 = offset_of!(Vm, runtime.last_result) as i32;
pub const ORIGIN: i32 = offset_of!(Vm, tier.shared.bounds.origin) as i32;
pub const LEVEL_LIMIT: i32 = offset_of!(Vm, tier.shared.bounds.level_limit) as i32;
pub const SLOT_LIMIT: i32 = offset_of!(Vm, tier.shared.bounds.slot_limit) as i32;
pub const EXIT: i32 = offset_of!(Vm, tier.shared.exit) as i32;
pub const LAST_LEVEL: i32 = offset_of!(Vm, tier.shared.last_level) as i32;
pub const RARE_RESULT: i32 = offset_of!(Vm, tier.shared.rare_result) as i32;
pub const HANDED_OVER: i32 = offset_of!(Vm, tier.shared.handed_over) as i32;

/// From what a value points to, whatever that is.
pub const COUNT: i32 = -16;
pub const TEXT_LENGTH: i32 = TEXT_FIELDS[0] as i32;
pub const TEXT_CHARACTERS: i32 = TEXT_FIELDS[1] as i32;
pub const TEXT_OWNER: i32 = TEXT_FIELDS[2] as i32;
pub const TEXT_BYTES: i32 = TEXT_FIELDS[3] as i32;
pub const STORAGE_ROWS: i32 = Storage::FIELDS[0] as i32;
pub const STORAGE_ROW_COUNT: i32 = Storage::FIELDS[1] as i32;

#[derive(Clone, Copy)]
pub struct Layout {
    pub array_first: i32,
    pub array_length: i32,
    /// The length and the capacity of the array's vector.
    pub array_used: i32,
    pub array_capacity: i32,
    pub array_keys: i32,
    pub node_shape: i32,
    pub node_first: i32,
    pub node_length: i32,
    pub node_struct: i32,
    pub node_members: i32,
}

/// # Safety
/// The word at this offset must be initialized.
unsafe fn word<T>(object: &T, offset: i32) -> usize {
    // SAFETY: the caller vouches for the word. The address was exposed when the object became a value.
    unsafe {
        std::ptr::with_exposed_provenance::<usize>(address(object).wrapping_add_signed(offset as isize))
            .read()
    }
}

fn address<T>(pointer: *const T) -> usize {
    pointer.expose_provenance()
}

impl Layout {
    /// `None` if this build of the standard library is not as compiled code needs it.
    pub fn measure() -> Option<Self> {
        let mut vector = Vec::with_capacity(3);
        vector.push(Value::ZERO);
        // SAFETY: a vector is three words.
        let in_vector =
            |wanted: usize| [0, 8, 16].into_iter().find(|&at| unsafe { word(&vector, at) } == wanted);
        let (first, length) = (in_vector(address(vector.as_ptr()))?, in_vector(vector.len())?);

        let (array, node) = (Array::of(Vec::new()).ok()?, Node::unchecked(Value::EMPTY));
        let storage = Storage::of_rows(&[1], vec![array.clone()]);
        let _values = [Value::from(array.clone()), node.clone().into(), storage.clone().into()];
        // SAFETY: an `Rc` has two counts before its value, and `all_rows` is two words.
        let is_as_expected = unsafe {
            word(&*array, COUNT) == Rc::strong_count(&array)
                && word(&array, 0) + 16 == address(Rc::as_ptr(&array))
                && word(&*storage, STORAGE_ROWS) + 16 == address(storage.rows().as_ptr())
        };

        let in_array = |field: usize| (field - address(Rc::as_ptr(&array))) as i32;
        let [array_first, array_length, all] =
            Row::FIELDS.map(|field| in_array(address(array.raw_values()) + field));
        let in_node =
            |field: usize| (address(node.raw_contents()) + field - address(Rc::as_ptr(&node))) as i32;
        is_as_expected.then_some(Self {
            array_first,
            array_length,
            array_used: all + length,
            array_capacity: all + in_vector(vector.capacity())?,
            array_keys: in_array(address(array.raw_keys())),
            node_shape: in_node(offset_of!(Contents, shape_id)),
            node_first: in_node(offset_of!(Contents, values)) + first,
            node_length: in_node(offset_of!(Contents, values)) + length,
            node_struct: in_node(offset_of!(Contents, struct_name)),
            node_members: in_node(offset_of!(Contents, members)),
        })
    }
}

#[cfg(all(test, target_arch = "x86_64"))]
mod tests {
    #[test]
    fn this_build_has_the_layout_that_compiled_code_needs() {
        assert!(super::Layout::measure().is_some());
    }
}
