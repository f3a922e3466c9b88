//! Parameters that check their domain, so that the mathematics never sees a value outside it.

use ppl_plugin_sdk::{Argument, FromArgument, Result};

macro_rules! domains {
    ($($name:ident: $wanted:literal, |$number:ident| $holds:expr;)*) => {$(
        pub struct $name(pub f64);

        impl FromArgument<'_> for $name {
            fn from_argument(argument: Argument) -> Result<Self> {
                let number = argument.to().ok().filter(|&$number: &f64| $holds);
                number.map(Self).ok_or_else(|| argument.expected($wanted))
            }
        }
    )*};
}

domains! {
    Location: "a finite number", |number| number.is_finite();
    Scale: "a finite number above 0", |number| number > 0.0 && number.is_finite();
    Freedom: "a number above 0", |number| number > 0.0;
    Probability: "a number from 0 to 1", |number| (0.0..=1.0).contains(&number);
}
