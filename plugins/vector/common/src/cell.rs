//! The nine types that a vector or matrix can hold.

use crate::decimal::Decimal;
use ppl_plugin_sdk::{Element, Value};

pub trait Cell: Clone + Default + Send + 'static {
    /// What the type can hold, for messages.
    const HOLDS: &str;

    fn from_element(element: &Element) -> Option<Self>;

    fn to_element(&self) -> Element;

    /// Whether the layout `col` leaves it out.
    fn is_zero(&self) -> bool {
        false
    }

    /// The bytes that it takes outside its place.
    fn heap_size(&self) -> usize {
        0
    }
}

impl Cell for f64 {
    const HOLDS: &str = "a number";

    fn from_element(element: &Element) -> Option<Self> {
        element.value.number()
    }

    fn to_element(&self) -> Element {
        Element::new(*self)
    }

    fn is_zero(&self) -> bool {
        *self == 0.0
    }
}

impl Cell for f32 {
    const HOLDS: &str = "a number of size up to 3.4028235E+38";

    fn from_element(element: &Element) -> Option<Self> {
        let wide = element.value.number()?;
        let narrow = wide as f32;
        (narrow.is_finite() == wide.is_finite()).then_some(narrow)
    }

    /// Widening would add digits: 0.1 would read 0.10000000149011612.
    fn to_element(&self) -> Element {
        Element::new(format!("{self:e}").parse().unwrap_or(f64::from(*self)))
    }

    fn is_zero(&self) -> bool {
        *self == 0.0
    }
}

impl Cell for Decimal {
    const HOLDS: &str = "a decimal of up to 28 digits";

    fn from_element(element: &Element) -> Option<Self> {
        Self::parse(&element.value.text())
    }

    fn to_element(&self) -> Element {
        Element::new(self.to_string())
    }

    fn is_zero(&self) -> bool {
        Decimal::is_zero(*self)
    }
}

/// Large integers are read from their digits, of which a double holds too few.
fn integer(value: &Value) -> Option<i128> {
    match value.exact_number() {
        Some(number) if f64::from(number as i32) == number => Some((number as i32).into()),
        _ => Decimal::parse(&value.text())?.integer(),
    }
}

macro_rules! integer_cells {
    ($($type:ty: $holds:literal),*) => {$(
        impl Cell for $type {
            const HOLDS: &str = $holds;

            fn from_element(element: &Element) -> Option<Self> {
                integer(&element.value)?.try_into().ok()
            }

            fn to_element(&self) -> Element {
                Element::new(*self)
            }

            fn is_zero(&self) -> bool {
                *self == 0
            }
        }
    )*};
}

integer_cells! {
    i32: "an integer from -2147483648 to 2147483647",
    u32: "an integer from 0 to 4294967295",
    i64: "an integer from -9223372036854775808 to 9223372036854775807",
    u64: "an integer from 0 to 18446744073709551615"
}

impl Cell for bool {
    const HOLDS: &str = "true or false";

    fn from_element(element: &Element) -> Option<Self> {
        element.value.boolean()
    }

    fn to_element(&self) -> Element {
        Element::new(*self)
    }
}

/// Any text, with its quote mark.
#[derive(Clone, Default)]
pub struct Marked(Value, bool);

impl Cell for Marked {
    const HOLDS: &str = "a text";

    fn from_element(element: &Element) -> Option<Self> {
        Some(Self(element.value.clone(), element.quoted))
    }

    fn to_element(&self) -> Element {
        Element::new(self.0.clone()).with_quotes(self.1)
    }

    fn heap_size(&self) -> usize {
        self.0.footprint() - size_of::<Value>()
    }
}
