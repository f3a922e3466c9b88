//! The arithmetic of `$@EVAL`.

use super::Call;
use crate::fault::too_deep;
use crate::text::{is_blank, number};
use ppl_plugin_sdk::language::MAX_NESTING;
use ppl_plugin_sdk::text::shown;
use ppl_plugin_sdk::{Error, Result, stack};

type Unary = fn(f64) -> f64;

const FUNCTIONS: [(&str, Unary); 15] = [
    ("ABS", f64::abs),
    ("SQRT", f64::sqrt),
    ("SQR", |x| x * x),
    ("FRAC", f64::fract),
    ("TRUNC", f64::trunc),
    ("ROUND", f64::round_ties_even),
    ("LOG10", f64::log10),
    ("LN", f64::ln),
    ("EXP", f64::exp),
    ("SIN", sine),
    ("COS", cosine),
    (
        "TAN",
        |degrees| {
            if degrees % 90.0 == 0.0 { sine(degrees) / cosine(degrees) } else { radians(degrees).tan() }
        },
    ),
    ("ASIN", |x| x.asin().to_degrees()),
    ("ACOS", |x| x.acos().to_degrees()),
    ("ATAN", |x| x.atan().to_degrees()),
];

fn radians(degrees: f64) -> f64 {
    (degrees % 360.0).to_radians()
}

// In radians a right angle is not exact, and the zeros would come out as 1E-16.
fn sine(degrees: f64) -> f64 {
    if degrees % 180.0 == 0.0 { 0.0 } else { radians(degrees).sin() }
}

fn cosine(degrees: f64) -> f64 {
    if degrees.abs() % 180.0 == 90.0 { 0.0 } else { radians(degrees).cos() }
}

pub fn eval(call: &mut Call) -> Result<()> {
    let expression = call.text(0);
    let mut reader = Reader { call, rest: expression, depth: 0 };
    let result = reader.sum()?;
    if reader.peek().is_some() {
        return Err(reader.expected("an operator"));
    }
    if !result.is_finite() {
        return Err(call.error(&format!("{} has no finite value", shown(expression))));
    }
    Ok(number::push(call.out, result)?)
}

/// Computes an expression while reading it.
struct Reader<'r, 'c, 'h> {
    call: &'r mut Call<'c, 'h>,
    rest: &'c str,
    depth: usize,
}

impl Reader<'_, '_, '_> {
    fn peek(&mut self) -> Option<char> {
        self.rest = self.rest.trim_start_matches(is_blank);
        self.rest.chars().next()
    }

    fn eat(&mut self, symbol: char) -> bool {
        let found = self.peek() == Some(symbol);
        self.rest = &self.rest[usize::from(found)..];
        found
    }

    fn expect(&mut self, symbol: char) -> Result<()> {
        if self.eat(symbol) { Ok(()) } else { Err(self.expected(&format!("`{symbol}`"))) }
    }

    fn expected(&self, wanted: &str) -> Error {
        let place =
            if self.rest.is_empty() { "at the end of" } else { &format!("at {} in", shown(self.rest)) };
        self.call.error(&format!("expected {wanted} {place} {}", shown(self.call.text(0))))
    }

    fn nested(&mut self, read: fn(&mut Self) -> Result<f64>) -> Result<f64> {
        if self.depth == MAX_NESTING {
            return Err(self.call.error(too_deep("brackets, signs and powers").message()));
        }
        self.depth += 1;
        let value = stack::deeper(|| read(self));
        self.depth -= 1;
        value
    }

    fn sum(&mut self) -> Result<f64> {
        let mut value = self.product()?;
        loop {
            if self.eat('+') {
                value += self.product()?;
            } else if self.eat('-') {
                value -= self.product()?;
            } else {
                return Ok(value);
            }
        }
    }

    fn product(&mut self) -> Result<f64> {
        let mut value = self.signed_power()?;
        loop {
            if self.eat('*') {
                value *= self.signed_power()?;
            } else if self.eat('/') {
                value /= self.signed_power()?;
            } else {
                return Ok(value);
            }
        }
    }

    fn signed_power(&mut self) -> Result<f64> {
        if self.eat('-') {
            return Ok(-self.nested(Self::signed_power)?);
        }
        if self.eat('+') {
            return self.nested(Self::signed_power);
        }
        let base = self.primary()?;
        Ok(if self.eat('^') { base.powf(self.nested(Self::signed_power)?) } else { base })
    }

    fn primary(&mut self) -> Result<f64> {
        self.call.expander.steps.tick()?;
        match self.peek() {
            Some('(') => self.parenthesized(),
            Some(first) if first.is_ascii_alphabetic() => self.named(),
            _ => self.number(),
        }
    }

    fn parenthesized(&mut self) -> Result<f64> {
        self.expect('(')?;
        let value = self.nested(Self::sum)?;
        self.expect(')').map(|()| value)
    }

    fn named(&mut self) -> Result<f64> {
        let after = self.rest.trim_start_matches(|next: char| next.is_ascii_alphanumeric());
        let name = &self.rest[..self.rest.len() - after.len()];
        self.rest = after;
        if name.eq_ignore_ascii_case("PI") {
            return Ok(std::f64::consts::PI);
        }
        match FUNCTIONS.iter().find(|(known, _)| known.eq_ignore_ascii_case(name)) {
            Some((_, function)) => self.parenthesized().map(function),
            None => Err(self
                .call
                .error(&format!("{} is neither a number nor a function", shown(name)))
                .with_suggestion(name, FUNCTIONS.map(|(known, _)| known))),
        }
    }

    fn number(&mut self) -> Result<f64> {
        let is_digit = |next: char| next.is_ascii_digit();
        let mut after = self.rest.trim_start_matches(|next| is_digit(next) || next == '.');
        let exponent =
            after.strip_prefix(['e', 'E']).map(|rest| rest.strip_prefix(['+', '-']).unwrap_or(rest));
        if let Some(digits) = exponent.filter(|digits| digits.starts_with(is_digit)) {
            after = digits.trim_start_matches(is_digit);
        }
        let value =
            self.rest[..self.rest.len() - after.len()].parse().map_err(|_| self.expected("a number"))?;
        self.rest = after;
        Ok(value)
    }
}
