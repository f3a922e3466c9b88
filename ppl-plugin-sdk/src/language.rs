//! What plugins that run a language have in common. See also [`memory`](crate::memory) and
//! [`stack`](crate::stack), and `#[runs]` in [`library!`](crate::library).

pub use ppl_plugin_common::language::{MAX_INCLUDES, MAX_NESTING, Source};

use crate::abi::Str;
use crate::author::host::ask;
use crate::{Host, Result};

impl Host<'_> {
    /// Reads a source file, named in errors as `path` names it. In the sandbox, only the file that the
    /// host program asked to run can be read.
    pub fn read_source(&self, path: &str) -> Result<Source> {
        let text = self
            .receive(|text| ask!(self, read_source(Str::new(path), text)), |text| text.text().to_owned())?;
        Ok(Source::new(path, text))
    }
}
