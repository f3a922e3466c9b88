//! Objects by name. Unlike the SDK's table, this one can list its objects and remove a single one.

use indexmap::IndexMap;
use ppl_plugin_sdk::objects::{Object, shrunk_capacity};
use ppl_plugin_sdk::text::shown;
use ppl_plugin_sdk::{Error, Host, Result, fail};

/// Objects in order of creation, counted against the memory limit.
pub struct Table<T>(IndexMap<Box<str>, T, foldhash::fast::RandomState>);

impl<T> Default for Table<T> {
    fn default() -> Self {
        Self(IndexMap::default())
    }
}

impl<T: Object> Table<T> {
    pub fn has(&self, name: &str) -> bool {
        self.0.contains_key(name)
    }

    #[inline]
    pub fn get(&mut self, name: &str) -> Result<&mut T> {
        let place = self.place(name)?;
        Ok(&mut self.0[place])
    }

    /// Stores what `make` gives, if the name is free.
    pub fn create(&mut self, host: &Host, name: &str, make: impl FnOnce() -> Result<T>) -> Result<()> {
        if self.has(name) {
            fail!("the {} {} exists already", T::KIND, shown(name));
        }
        self.replace(host, name, make()?)
    }

    /// Stores an object in place of any of that name.
    pub fn replace(&mut self, host: &Host, name: &str, object: T) -> Result<()> {
        host.hold(footprint(name, &object))?;
        if let Some(old) = self.0.insert(name.into(), object) {
            host.release(footprint(name, &old));
        }
        Ok(())
    }

    pub fn remove(&mut self, host: &Host, name: &str) -> Result<()> {
        if let Some((name, object)) = self.0.shift_remove_index(self.place(name)?) {
            host.release(footprint(&name, &object));
        }
        if let Some(capacity) = shrunk_capacity(self.0.len(), self.0.capacity()) {
            self.0.shrink_to(capacity);
        }
        Ok(())
    }

    pub fn clear(&mut self, host: &Host) {
        host.release(std::mem::take(&mut self.0).iter().map(|(name, object)| footprint(name, object)).sum());
    }

    /// Prints the heading and a line for each object, or nothing if there is none.
    pub fn print(&self, host: &Host, heading: &str, describe: impl Fn(&T) -> String) -> Result<()> {
        if !self.0.is_empty() {
            host.print_line(heading)?;
        }
        self.0.iter().try_for_each(|(name, object)| {
            host.poll(1)?;
            host.print_line(&format!("{name}\t{}", describe(object)))
        })
    }

    #[inline]
    fn place(&self, name: &str) -> Result<usize> {
        self.0.get_index_of(name).ok_or_else(|| {
            Error::new(format!("there is no {} named {}", T::KIND, shown(name)))
                .with_suggestion(name, self.0.keys().map(|name| &**name))
        })
    }
}

fn footprint<T: Object>(name: &str, object: &T) -> usize {
    const BOOKKEEPING: usize = 96;
    BOOKKEEPING + name.len() + size_of::<T>() + object.footprint()
}
