use ppl_plugin_common::error::{Error, Result};
use std::any::Any;
use std::cell::{OnceCell, RefCell, RefMut};
use std::ops::{Deref, DerefMut};

/// A parameter that gives the library's `T` for the calling interpreter, made by `Default` on first use.
///
/// While a function holds it, a call back into the library that wants the same `T` fails: drop it before
/// [`Host::call`](crate::Host::call), and take it again with [`Host::state`](crate::Host::state).
pub struct State<'a, T>(RefMut<'a, T>);

impl<T> Deref for State<'_, T> {
    type Target = T;

    fn deref(&self) -> &T {
        &self.0
    }
}

impl<T> DerefMut for State<'_, T> {
    fn deref_mut(&mut self) -> &mut T {
        &mut self.0
    }
}

/// One value of each type asked for. A list that only grows lets one be added while another is borrowed.
#[derive(Default)]
pub(crate) struct States(OnceCell<(Box<dyn Any + Send>, Box<States>)>);

impl States {
    #[inline]
    pub fn get<T: Default + Send + 'static>(&self) -> Result<State<'_, T>> {
        let mut rest = self;
        loop {
            let (state, next) = rest.0.get_or_init(|| (Box::<RefCell<T>>::default(), Box::default()));
            if let Some(state) = state.downcast_ref::<RefCell<T>>() {
                return state.try_borrow_mut().map(State).map_err(|_| {
                    Error::new("the library was called again while an outer call was using its state")
                });
            }
            rest = next;
        }
    }
}
