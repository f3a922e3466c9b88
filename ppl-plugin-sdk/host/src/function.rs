//! One function, as its plugin declared it.

use ppl_plugin_common::abi::*;

pub struct Function {
    pub name: String,
    pub parameters: String,
    pub help: String,
    pub example: String,
    pub example_output: String,
    pub least: usize,
    pub most: usize,
    pub shortcut: Option<unsafe extern "C" fn(f64, f64, *mut f64) -> bool>,
    pub typed: Option<Typed>,
    pub primitive: Option<Primitive>,
    /// Whether a node reaches it as a node. Plugins for 1.0 expect its name.
    pub takes_nodes: bool,
    pub(super) run: unsafe extern "C" fn(*mut Call, *mut (), *const RawValue, usize) -> Status,
}

/// The entry for typed calls.
pub struct Typed {
    /// `n`, `t` or `v` for each argument. A call with more arguments is an ordinary one.
    pub types: [u8; 8],
    pub(super) run:
        unsafe extern "C" fn(*mut Call, *mut (), *const BareValue, usize, *mut RawValue) -> Status,
}

impl Typed {
    /// `None` also for a letter of a later version, so that such a function still has its ordinary entry.
    pub(super) fn of(details: &FunctionDetails, letters: &[u8]) -> Option<Self> {
        let is_known = letters.iter().all(|letter| b"ntv".contains(letter));
        let last = letters.last().copied().or((details.info.most == 0).then_some(b'v'))?;
        let types = std::array::from_fn(|position| letters.get(position).copied().unwrap_or(last));
        details.typed.filter(|_| is_known).map(|run| Self { types, run })
    }
}

/// What a function may declare that it is.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Primitive {
    SquareRoot,
    Floor,
    Ceiling,
    Truncate,
    Absolute,
    Minimum,
    Maximum,
    CharacterAt,
    Join,
    Part,
}

impl Primitive {
    pub(super) fn numbered(number: u32) -> Option<Self> {
        Some(match number {
            PPL_PRIMITIVE_SQUARE_ROOT => Self::SquareRoot,
            PPL_PRIMITIVE_FLOOR => Self::Floor,
            PPL_PRIMITIVE_CEILING => Self::Ceiling,
            PPL_PRIMITIVE_TRUNCATE => Self::Truncate,
            PPL_PRIMITIVE_ABSOLUTE => Self::Absolute,
            PPL_PRIMITIVE_MINIMUM => Self::Minimum,
            PPL_PRIMITIVE_MAXIMUM => Self::Maximum,
            PPL_PRIMITIVE_CHARACTER_AT => Self::CharacterAt,
            PPL_PRIMITIVE_JOIN => Self::Join,
            PPL_PRIMITIVE_PART => Self::Part,
            _ => return None,
        })
    }

    /// Whether it is defined for this many arguments.
    pub fn takes(self, count: usize) -> bool {
        match self {
            Self::Minimum | Self::Maximum | Self::CharacterAt => count == 2,
            Self::Join => count >= 2,
            Self::Part => count == 2 || count == 3,
            _ => count == 1,
        }
    }

    #[inline]
    pub fn makes_text(self) -> bool {
        matches!(self, Self::CharacterAt | Self::Join | Self::Part)
    }
}

/// "takes 2 arguments, but 3 were given", unless `count` is from `least` to `most`.
#[inline]
pub fn count_mismatch(least: usize, most: usize, count: usize) -> Option<String> {
    #[cold]
    fn describe(least: usize, most: usize, count: usize) -> String {
        let (wanted, last) = match most {
            usize::MAX => (format!("at least {least}"), least),
            _ if least == most => (least.to_string(), most),
            _ => (format!("{least} to {most}"), 2),
        };
        let (noun, verb) =
            (if last == 1 { "argument" } else { "arguments" }, if count == 1 { "was" } else { "were" });
        format!("takes {wanted} {noun}, but {count} {verb} given")
    }
    (count < least || count > most).then(|| describe(least, most, count))
}
