use crate::memory::OutOfMemory;
use std::fmt;

/// The result of anything in a plugin that can fail.
pub type Result<T, E = Error> = std::result::Result<T, E>;

/// A place in a source file.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Location {
    /// The file's name as errors show it.
    pub file: String,
    /// From 1.
    pub line: u32,
    /// In characters, from 1.
    pub column: u32,
    /// How many characters to mark.
    pub width: u32,
    /// The text of the line. Of a very long one, [`Source`](crate::language::Source) keeps a part.
    pub line_text: String,
}

impl Location {
    /// [`Source::location`](crate::language::Source::location) makes one from a range of bytes.
    pub fn new(file: &str, line: u32, column: u32, width: u32, line_text: &str) -> Self {
        Self { file: file.to_owned(), line, column, width, line_text: line_text.to_owned() }
    }
}

/// A running function and the place that it had reached.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Frame {
    /// The function's name.
    pub function: String,
    /// Where it was.
    pub location: Location,
}

/// Why a function failed. Make one with [`Error::new`] or [`fail!`](crate::fail), or with `?` from a
/// standard error.
///
/// One that came from the host keeps its place, frames and advice there, and has them again when it is
/// returned with its message unchanged.
#[derive(Clone, Debug)]
pub struct Error(#[doc(hidden)] pub Box<Details>);

#[derive(Clone, Debug)]
#[doc(hidden)]
pub struct Details {
    pub origin: Origin,
    pub message: String,
    pub help: Option<String>,
    pub location: Option<Location>,
    pub frames: Vec<Frame>,
    pub frames_left_out: usize,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[doc(hidden)]
pub enum Origin {
    Plugin,
    /// The host holds the whole error, with a place and frames of its own.
    Host,
    Stop,
    OutOfMemory,
}

impl Error {
    /// An error with this message. The host adds the function's name and the script's line.
    pub fn new(message: impl Into<String>) -> Self {
        Self::with_origin(Origin::Plugin, message.into())
    }

    #[doc(hidden)]
    pub fn with_origin(origin: Origin, message: String) -> Self {
        Self(Box::new(Details {
            origin,
            message,
            help: None,
            location: None,
            frames: Vec::new(),
            frames_left_out: 0,
        }))
    }

    /// Adds a line of advice, such as "did you mean".
    pub fn with_help(mut self, help: impl Into<String>) -> Self {
        self.0.help = Some(help.into());
        self
    }

    /// Advises the name among `known` that is nearest to `name`, if one is near.
    pub fn with_suggestion<'a>(self, name: &str, known: impl IntoIterator<Item = &'a str>) -> Self {
        match crate::text::did_you_mean(name, known) {
            Some(help) => self.with_help(help),
            None => self,
        }
    }

    /// Places the error in a file that the plugin runs, unless it has a place already.
    pub fn at(mut self, location: Location) -> Self {
        self.0.location.get_or_insert(location);
        self
    }

    /// Adds a call frame, innermost first. Leave out the top level if no function is running.
    pub fn in_frame(mut self, function: impl Into<String>, location: Location) -> Self {
        self.0.frames.push(Frame { function: function.into(), location });
        self
    }

    /// Says that the stack had this many frames more than were added. Of a deep one, add only about a hundred.
    pub fn with_frames_left_out(mut self, count: usize) -> Self {
        self.0.frames_left_out += count;
        self
    }

    /// What went wrong.
    pub fn message(&self) -> &str {
        &self.0.message
    }

    /// The line of advice.
    pub fn help(&self) -> Option<&str> {
        self.0.help.as_deref()
    }

    /// The place, if it has one.
    pub fn location(&self) -> Option<&Location> {
        self.0.location.as_ref()
    }

    /// The call frames, innermost first.
    pub fn frames(&self) -> &[Frame] {
        &self.0.frames
    }

    /// Whether the script is ending: an interrupt, a limit or `exit`. A language must not let its
    /// programs catch such an error.
    pub fn is_stop(&self) -> bool {
        matches!(self.0.origin, Origin::Stop | Origin::OutOfMemory)
    }
}

impl fmt::Display for Error {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str(&self.0.message)
    }
}

impl<E: std::error::Error> From<E> for Error {
    fn from(error: E) -> Self {
        Self::new(error.to_string())
    }
}

impl From<OutOfMemory> for Error {
    fn from(_: OutOfMemory) -> Self {
        Self::with_origin(Origin::OutOfMemory, "the memory limit was reached".to_owned())
    }
}

/// Returns an [`Error`] whose message is formatted as by `format!`.
#[macro_export]
macro_rules! fail {
    ($($message:tt)*) => {
        return ::std::result::Result::Err($crate::Error::new(::std::format!($($message)*)))
    };
}
