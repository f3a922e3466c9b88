use super::host::Host;
use ppl_plugin_common::error::Result;

/// Counts the steps of a long loop, and asks the host only now and then whether to go on.
pub struct Steps<'a> {
    host: &'a Host<'a>,
    left: u32,
}

impl<'a> Steps<'a> {
    const BATCH: u32 = 256;

    /// Make one before the loop, not in it.
    pub fn new(host: &'a Host<'a>) -> Self {
        Self { host, left: Self::BATCH }
    }

    /// Counts one step: a round of a loop, or a call. Fails after an interrupt or at a limit.
    #[inline]
    pub fn tick(&mut self) -> Result<()> {
        self.left -= 1;
        if self.left == 0 { self.poll() } else { Ok(()) }
    }

    #[cold]
    fn poll(&mut self) -> Result<()> {
        self.left = Self::BATCH;
        crate::memory::reserve(0)?;
        self.host.poll(Self::BATCH.into())
    }
}
