//! The assumptions that compiled code makes. When one fails often, its place is compiled again without it.

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Doubt {
    /// A call that had not run yet never would.
    Unseen,
    /// Numbers were whole and not too large, so that integers could stand for them.
    Whole,
    /// A value was no constant, or the same one, and a number was not written as a text.
    Usual,
    /// A node had the shape that it had last, or data was of the kind that it was last.
    Shape,
    /// The children of a node were numbered.
    Numbered,
    /// A text was ASCII.
    Ascii,
    /// What was indexed or walked was an array, not a node.
    Array,
    /// An argument was always a single value, or always data.
    Passed,
    /// A loop's variables had their types before its first round.
    Hoisted,
    /// A parameter was no reference, and kept its kind. Its register stands in place of an instruction.
    Parameter,
    /// The whole chunk: no long text was overwritten in an array or node while another value was in use.
    Overwritten,
    /// The instruction could be compiled at all. Without this it is left to `step`.
    Compilable,
}

impl Doubt {
    /// What has happened, for the report.
    pub fn explanation(self) -> &'static str {
        match self {
            Self::Unseen => "a call is made that had not been",
            Self::Whole => "a number is not a small whole one",
            Self::Usual => "a value is a constant, or not of the expected type",
            Self::Shape | Self::Numbered | Self::Array => "data differs in its shape",
            Self::Ascii => "a text is not ASCII, or is a number",
            Self::Passed => "an argument is sometimes data and sometimes a single value",
            Self::Hoisted => "a variable of the loop has changed its type",
            Self::Parameter => "a parameter changes its type",
            Self::Overwritten => "long texts are overwritten",
            Self::Compilable => "only the interpreter can do this",
        }
    }
}

/// An assumption and where it was made: the address of the chunk, and the index of the instruction.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Blame {
    pub doubt: Doubt,
    pub chunk: usize,
    pub at: usize,
}

impl Blame {
    /// As the set of failed assumptions has it.
    pub fn key(self) -> Self {
        Self { at: if self.doubt == Doubt::Overwritten { 0 } else { self.at }, ..self }
    }
}
