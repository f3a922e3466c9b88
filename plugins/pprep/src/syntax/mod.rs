//! Parsing one line. A script can change its own marks, so a line is parsed when it is reached.

mod condition;
mod directive;
mod parser;
mod statement;
mod substitution;
mod template;

pub use condition::{Condition, Operator, Step};
pub use directive::{Directive, Head};
pub use parser::row_cells;
pub use statement::{Assignment, Statement};
pub use substitution::Substitution;
pub use template::{Deferred, Operand, Part, Template};

use ppl_plugin_sdk::memory::{Charge, OutOfMemory};
use ppl_plugin_sdk::text::pasted_character;

/// The characters that `$PREFIX` and `$BRACKETS` set.
#[derive(Clone, Copy, PartialEq)]
pub struct Marks {
    pub prefix: char,
    pub open: char,
    pub close: char,
}

impl Marks {
    pub const USUAL: Self = Self { prefix: '$', open: '{', close: '}' };

    /// Whether expanding `text` leaves it as it is.
    pub fn is_plain(self, text: &str) -> bool {
        !text.contains([self.prefix, self.open])
    }

    /// Charges for the parsed form of `text`, before it is built.
    pub fn charge_for(self, text: &str) -> Result<Charge, OutOfMemory> {
        const NODE: usize = 256;
        let nodes = text.matches([self.prefix, self.open, '(', ',']).count() + 1;
        Charge::new(nodes.saturating_mul(NODE).saturating_add(text.len()))
    }
}

/// Whether this is a pasted character that looks like a blank, or like nothing.
fn is_false_blank(character: char) -> bool {
    (character.is_whitespace() || matches!(character, '\u{200B}' | '\u{FEFF}'))
        && pasted_character(character).is_some()
}
