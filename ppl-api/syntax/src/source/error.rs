use ppl_plugin_common::Location;
use ppl_plugin_common::memory::OutOfMemory;
use ppl_plugin_common::text::did_you_mean;

pub type Result<T, E = Error> = std::result::Result<T, E>;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ErrorKind {
    Runtime,
    Syntax,
    /// A syntax error that more text could mend.
    Incomplete,
    /// The host program used the C API wrongly.
    Misuse,
    Exit(i32),
    /// `exit()` at a prompt: the script ends and the prompt goes on.
    ScriptExit,
    Interrupted,
    OutputClosed,
    StepLimit,
    MemoryLimit,
    DepthLimit,
    TimeLimit,
}

/// A function or file that was running, and the place that it had reached.
#[derive(Clone, Debug)]
pub struct Frame {
    pub function: String,
    pub location: Location,
}

/// Anything that ends a statement early. It is boxed so that a `Result` stays small.
#[derive(Clone, Debug)]
pub struct Error(Box<Details>);

#[derive(Clone, Debug)]
pub struct Details {
    pub kind: ErrorKind,
    pub message: String,
    pub help: Vec<String>,
    pub notes: Vec<String>,
    pub location: Option<Location>,
    /// Innermost first.
    pub frames: Vec<Frame>,
    /// How many more frames there were than are kept.
    pub frames_left_out: usize,
    /// The fault is the target of an assignment, so the whole statement is marked.
    pub marks_statement: bool,
    /// The text passed a limit of the parser, so no other reading of it is tried.
    pub is_past_limit: bool,
    /// The vm has added its frames.
    pub is_traced: bool,
    /// What `ppl_error_id` gives; 0 until the host has been told of the error.
    pub id: u64,
}

impl Error {
    #[cold]
    pub fn new(message: impl Into<String>) -> Self {
        Self::of_kind(ErrorKind::Runtime, message)
    }

    #[cold]
    pub fn of_kind(kind: ErrorKind, message: impl Into<String>) -> Self {
        Self(Box::new(Details {
            kind,
            message: message.into(),
            help: Vec::new(),
            notes: Vec::new(),
            location: None,
            frames: Vec::new(),
            frames_left_out: 0,
            marks_statement: false,
            is_past_limit: false,
            is_traced: false,
            id: 0,
        }))
    }

    pub fn exit(kind: ErrorKind) -> Self {
        Self::of_kind(kind, "the script has exited")
    }

    /// Places the error, unless it has a place already.
    pub fn at(mut self, location: Location) -> Self {
        self.location.get_or_insert(location);
        self
    }

    pub fn with_help(mut self, help: impl Into<String>) -> Self {
        self.help.push(help.into());
        self
    }

    pub fn with_note(mut self, note: impl Into<String>) -> Self {
        self.notes.push(note.into());
        self
    }

    pub fn suggesting<T: AsRef<str>>(mut self, name: &str, known: &[T]) -> Self {
        self.help.extend(did_you_mean(name, known.iter().map(T::as_ref)));
        self
    }

    /// Whether it ends the whole run, so that no host function or plugin can carry on after it.
    pub fn is_stop(&self) -> bool {
        !matches!(
            self.kind,
            ErrorKind::Runtime | ErrorKind::Syntax | ErrorKind::Incomplete | ErrorKind::Misuse
        )
    }

    /// Whether it comes from a limit, and so says nothing of how else the text might be read.
    pub fn is_limit(&self) -> bool {
        self.is_past_limit || self.is_stop()
    }

    pub fn is_exit(&self) -> bool {
        matches!(self.kind, ErrorKind::Exit(_) | ErrorKind::ScriptExit)
    }
}

impl std::ops::Deref for Error {
    type Target = Details;

    fn deref(&self) -> &Details {
        &self.0
    }
}

impl std::ops::DerefMut for Error {
    fn deref_mut(&mut self) -> &mut Details {
        &mut self.0
    }
}

impl From<OutOfMemory> for Error {
    #[cold]
    fn from(_: OutOfMemory) -> Self {
        Self::of_kind(ErrorKind::MemoryLimit, "the script's data would pass the memory limit")
    }
}

/// The SDK's text and file functions stop only for lack of memory.
impl From<ppl_plugin_common::Error> for Error {
    fn from(error: ppl_plugin_common::Error) -> Self {
        if error.is_stop() {
            return OutOfMemory.into();
        }
        let mut own = Self::new(error.message());
        own.location = error.location().cloned();
        own.help.extend(error.help().map(str::to_owned));
        own
    }
}

/// Returns a run-time error whose message is formatted as by `format!`.
#[macro_export]
macro_rules! fail {
    ($($message:tt)*) => {
        return Err($crate::source::Error::new(format!($($message)*)))
    };
}
