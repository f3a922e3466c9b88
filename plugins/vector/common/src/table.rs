//! What vectors and matrices do differently from other named objects.

use ppl_plugin_sdk::objects::{Object, Objects};
use ppl_plugin_sdk::text::shown;
use ppl_plugin_sdk::{Host, Result, fail};

pub trait Table<T> {
    /// Stores what `make` gives, if the name is free.
    fn create_new(&mut self, host: &Host, name: &str, make: impl FnOnce() -> Result<T>) -> Result<()>;

    /// Prints the heading and a line for each object, or nothing if there is none.
    fn print(&self, host: &Host, heading: &str, describe: impl Fn(&T) -> String) -> Result<()>;
}

impl<T: Object> Table<T> for Objects<T> {
    fn create_new(&mut self, host: &Host, name: &str, make: impl FnOnce() -> Result<T>) -> Result<()> {
        if self.contains(name) {
            fail!("the {} {} exists already", T::KIND, shown(name));
        }
        self.insert(host, name, make()?)
    }

    fn print(&self, host: &Host, heading: &str, describe: impl Fn(&T) -> String) -> Result<()> {
        if self.iter().len() > 0 {
            host.print_line(heading)?;
        }
        self.iter().try_for_each(|(name, object)| {
            host.poll(1)?;
            host.print_line(&format!("{name}\t{}", describe(object)))
        })
    }
}
