//! Text as PPL reads and prints it. The interpreter uses these same functions.

mod decode;
mod encoding;
mod format;
mod guess;
mod messages;
mod number;
mod order;

pub(crate) use decode::decode_within;
pub use decode::{Decoded, binary_kind, decode, decode_as, with_line_feeds};
pub use encoding::Encoding;
#[doc(hidden)]
pub use format::format_slip;
pub use format::{MAX_FORMAT_WIDTH, composite_format};
pub use messages::{did_you_mean, pasted_character, shown, shown_path};
pub use number::{NumberText, exact_number, parse_bool, parse_number};
pub use order::compare;

/// How a date prints, as a `strftime` format: `07/04/2023 18:30:05`.
pub const DATE_FORMAT: &str = "%m/%d/%Y %H:%M:%S";
