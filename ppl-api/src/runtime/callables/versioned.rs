use crate::data::Epoch;

/// A value that cannot be changed without advancing its epoch.
#[derive(Default)]
pub struct Versioned<T> {
    value: T,
    epoch: Epoch,
}

impl<T> Versioned<T> {
    #[inline(always)]
    pub fn get(&self) -> &T {
        &self.value
    }

    /// No code can run, and so no site can remember anything, until the borrow ends.
    pub fn edit(&mut self) -> &mut T {
        self.epoch.advance();
        &mut self.value
    }

    /// Only for adding what changes the meaning of no call that has been made, and moves nothing.
    pub fn extend(&mut self) -> &mut T {
        &mut self.value
    }

    #[inline(always)]
    pub fn epoch(&self) -> &Epoch {
        &self.epoch
    }

    /// For a change to a node's functions, which advances the epoch itself.
    pub fn epoch_mut(&mut self) -> &mut Epoch {
        &mut self.epoch
    }
}
