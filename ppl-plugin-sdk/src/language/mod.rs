//! What plugins that run a language have in common. See also [`memory`](crate::memory) and
//! [`stack`](crate::stack), and `#[runs]` in [`library!`](crate::library).

mod source;

pub use source::Source;

use crate::abi::Str;
use crate::author::host::ask;
use crate::{Host, Result};

/// How deep brackets and blocks may nest in any source or data file.
pub const MAX_NESTING: usize = 2000;

/// How deep files may include or run one another.
pub const MAX_INCLUDES: usize = 200;

impl Host<'_> {
    /// Reads a source file, named in errors as `path` names it. In the sandbox, only the file that the
    /// host program asked to run can be read.
    pub fn read_source(&self, path: &str) -> Result<Source> {
        let text = self
            .receive(|text| ask!(self, read_source(Str::new(path), text)), |text| text.text().to_owned())?;
        Ok(Source::new(path, text))
    }
}
