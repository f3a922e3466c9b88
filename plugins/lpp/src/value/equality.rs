//! Deep equality. At every level the right side is converted to the type of the left.

use super::{Fits, Value, make_room};
use foldhash::HashSet;
use ppl_plugin_sdk::memory::Charge;
use std::rc::Rc;

/// Small comparisons are quicker without a record of what has been compared.
const UNRECORDED_PAIRS: usize = 64;

impl Value {
    pub(super) fn equals(&self, other: &Self) -> Fits<bool> {
        match (self, other) {
            (Self::Number(a), Self::Number(b)) => Ok(a == b),
            (Self::Text(a), Self::Text(b)) => Ok(a == b),
            _ => self.equals_deeply(other),
        }
    }

    fn equals_deeply(&self, other: &Self) -> Fits<bool> {
        let mut comparison = Comparison::default();
        let mut equal = comparison.begin(self, other)?;
        while equal && let Some((left, right)) = comparison.pending.pop() {
            equal = comparison.contents(&left, &right)?;
        }
        Ok(equal)
    }
}

#[derive(Default)]
struct Comparison {
    /// Collections whose contents are still to be compared.
    pending: Vec<(Value, Value)>,
    pending_charge: Charge,
    pairs: usize,
    /// Keeps a value that shares its parts many times over from taking exponential time.
    seen: Option<HashSet<(usize, usize)>>,
    seen_charge: Charge,
}

impl Comparison {
    /// False if the values are known to differ. Collections are put off.
    fn begin(&mut self, left: &Value, right: &Value) -> Fits<bool> {
        Ok(match (left, right) {
            (Value::Null, Value::Null) => true,
            (Value::Bool(a), Value::Bool(b)) => a == b,
            (Value::Number(a), Value::Number(b)) => a == b,
            (Value::Text(a), Value::Text(b)) => a == b,
            (Value::Method(a), Value::Method(b)) => a == b,
            (Value::Function(a), Value::Function(b)) => Rc::ptr_eq(a, b),
            _ if left.is_collection() => {
                if self.is_new(left, right)? {
                    let Some(right) = right.converted(left.type_of())? else { return Ok(false) };
                    make_room(&mut self.pending, &mut self.pending_charge, 1)?;
                    self.pending.push((left.clone(), right));
                }
                true
            }
            _ if left.type_of() == right.type_of() => false,
            _ => match right.converted(left.type_of())? {
                Some(right) => self.begin(left, &right)?,
                None => false,
            },
        })
    }

    fn is_new(&mut self, left: &Value, right: &Value) -> Fits<bool> {
        self.pairs += 1;
        let Some(pair) = left.identity().zip(right.identity()) else { return Ok(true) };
        if self.pairs <= UNRECORDED_PAIRS || !(left.is_shared() || right.is_shared()) {
            return Ok(true);
        }
        let seen = self.seen.get_or_insert_default();
        self.seen_charge.set(seen.len() * 3 * size_of_val(&pair))?;
        Ok(seen.insert(pair))
    }

    fn contents(&mut self, left: &Value, right: &Value) -> Fits<bool> {
        match (left, right) {
            (Value::Array(a), Value::Array(b)) if a.len() == b.len() => self.all(a.iter().zip(b.iter())),
            (Value::Object(a), Value::Object(b)) if a.len() == b.len() => {
                let members = || a.iter().zip(b.iter());
                Ok(members().all(|(a, b)| a.0 == b.0) && self.all(members().map(|(a, b)| (a.1, b.1)))?)
            }
            _ => Ok(false),
        }
    }

    fn all<'v>(&mut self, pairs: impl Iterator<Item = (&'v Value, &'v Value)>) -> Fits<bool> {
        for (left, right) in pairs {
            if !self.begin(left, right)? {
                return Ok(false);
            }
        }
        Ok(true)
    }
}
