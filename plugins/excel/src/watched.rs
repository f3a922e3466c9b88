//! Keeping control while other crates read a file.

use ppl_plugin_sdk::{Error, Host};
use std::cell::Cell;
use std::io::{self, Read, Seek};

/// Remembers why the host stopped a read, which the error that comes back through a parser does not tell.
pub struct Watch<'a> {
    pub host: &'a Host<'a>,
    stop: Cell<Option<Error>>,
}

impl<'a> Watch<'a> {
    pub fn new(host: &'a Host<'a>) -> Self {
        Self { host, stop: Cell::new(None) }
    }

    /// A reader that fails at an interrupt, and after more than `most` bytes.
    pub fn over<R>(&'a self, inner: R, most: u64) -> Watched<'a, R> {
        Watched { watch: self, inner, left: most }
    }

    pub fn take_stop(&self) -> Option<Error> {
        self.stop.take()
    }
}

pub struct Watched<'a, R> {
    watch: &'a Watch<'a>,
    inner: R,
    left: u64,
}

impl<R: Read> Read for Watched<'_, R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        if let Err(stop) = self.watch.host.poll(1) {
            self.watch.stop.set(Some(stop));
            return Err(io::Error::other("stopped"));
        }
        let count = self.inner.read(buffer)?;
        let left = self.left.checked_sub(count as u64);
        self.left = left.ok_or_else(|| io::Error::other("it unpacks to more than it declares"))?;
        Ok(count)
    }
}

impl<R: Seek> Seek for Watched<'_, R> {
    fn seek(&mut self, place: io::SeekFrom) -> io::Result<u64> {
        self.inner.seek(place)
    }
}
