use crate::source::Notation;

/// What scripts turn on and off. Any combination is valid.
#[derive(Default)]
pub struct Switches {
    pub code: Notation,
    /// `code` has been given a notation since the latest `suspend`.
    pub is_code_chosen: bool,
    pub showcode: bool,
    pub debug: bool,
    pub trace: bool,
    pub recreate: bool,
    pub withset: bool,
    /// `strict yes` was typed at the prompt.
    pub strict: bool,
    /// Some code is strict, or has been.
    pub may_be_strict: bool,
    sum_guard: f64,
}

impl Switches {
    /// Whether `sumdata string` has made `+` join texts.
    pub fn joins_text(&self) -> bool {
        self.sum_guard.is_nan()
    }

    pub fn set_joins_text(&mut self, joins: bool) {
        self.sum_guard = if joins { f64::NAN } else { 0.0 };
    }

    /// NaN while `+` joins texts, else 0. The fast loop tests each sum for NaN, and tests this in the same
    /// instruction.
    #[inline(always)]
    pub fn sum_guard(&self) -> f64 {
        self.sum_guard
    }
}
