//! What compiled code calls. Each takes the vm and three words, and gives one.
//!
//! A value is passed as its bits and is only lent, and one that is given back has a count of its own unless the helper
//! says otherwise. Those in [`data`] need no frame and run no script, and give [`DECLINED`] if `step` must do the work.
//! Those in [`outside`] take the running frame first, and give [`LEFT`](super::native::LEFT) if compiled code cannot go on.

use crate::data::{Value, tags};
use crate::execute::Vm;
use std::mem::ManuallyDrop;

pub type Helper = unsafe extern "C" fn(*mut Vm, u64, u64, u64) -> u64;

/// Nothing has changed. No result has these bits.
pub const DECLINED: u64 = tags::UNSET;

/// Declares helpers whose bodies give an `Option<u64>`, and what stands for `None` and for a panic.
macro_rules! helpers {
    ($failed:expr; $($(#[$doc:meta])* fn $name:ident($vm:pat_param $(, $parameter:ident: $type:ty)*) $body:block)*) => {$(
        $(#[$doc])*
        pub unsafe extern "C" fn $name(vm: *mut Vm, a: u64, b: u64, c: u64) -> u64 {
            // SAFETY: compiled code passes the vm that it runs in, and for each parameter a word of its type.
            let outcome = std::panic::catch_unwind(std::panic::AssertUnwindSafe(|| unsafe {
                let [$($parameter,)* ..] = [a, b, c];
                let ($vm, $($parameter),*) = (&mut *vm, $(<$type as super::FromWord>::from_word($parameter)),*);
                $body
            }));
            let keep = |panic| {
                // SAFETY: as above.
                unsafe { (*vm).tier.shared.panic = Some(panic) };
                None
            };
            outcome.unwrap_or_else(keep).unwrap_or($failed)
        }
    )*};
}

mod data;
mod outside;

pub use data::*;
pub use outside::*;

type Lent = ManuallyDrop<Value>;

trait FromWord {
    /// # Safety
    /// The word must stand for one of these, which lives while the result is used.
    unsafe fn from_word(word: u64) -> Self;
}

impl FromWord for usize {
    unsafe fn from_word(word: u64) -> Self {
        word as usize
    }
}

impl FromWord for f64 {
    unsafe fn from_word(word: u64) -> Self {
        Self::from_bits(word)
    }
}

/// Compiled code gives its count away.
impl FromWord for Value {
    unsafe fn from_word(word: u64) -> Self {
        // SAFETY: the caller vouches for the value.
        unsafe { Self::from_raw(word) }
    }
}

impl FromWord for Lent {
    unsafe fn from_word(word: u64) -> Self {
        // SAFETY: the caller vouches for the value, and it is never dropped.
        Self::new(unsafe { Value::from_raw(word) })
    }
}

impl<T> FromWord for *mut T {
    unsafe fn from_word(word: u64) -> Self {
        std::ptr::with_exposed_provenance_mut(word as usize)
    }
}

impl<T> FromWord for &T {
    unsafe fn from_word(word: u64) -> Self {
        // SAFETY: the caller vouches for the address.
        unsafe { &*std::ptr::with_exposed_provenance(word as usize) }
    }
}
