//! Calls through delegates: a comparison, and then an ordinary call, for each function that the site has met.

use super::emit::at;
use super::kinds::Kinds;
use super::{Done, Stop, Translator};
use crate::compile::{Delegates, Instruction, Site};
use crate::data::Value;
use crate::execute::jit::doubt::Doubt;
use crate::execute::jit::exits::Cause;
use crate::execute::jit::ir::{Binary, Comparison, Val};

impl Translator<'_> {
    pub fn call_delegate(&mut self, instruction: &Instruction, site: &Site, seen: &Delegates) -> Done {
        let instance = self.instance(site)?;
        self.guard_field(instance, self.layout.array_length, 2, Doubt::Compilable);
        let first = self.field(instance, self.layout.array_first);
        let [signature, name] = [0, 8].map(|offset| self.load(at(first, offset)));
        for known in &seen.list {
            let Some(function) = known.function.upgrade() else { continue };
            let [own_signature, own_name] = known.elements.each_ref().map(Value::bits);
            self.kept.values.extend(known.elements.iter().cloned());
            let (first, second) =
                (self.with(Binary::Xor, signature, own_signature), self.with(Binary::Xor, name, own_name));
            let difference = self.binary(Binary::Or, first, second);
            let is_same = self.test(difference, Comparison::Equal, 0);
            self.fork(is_same, true, |it| {
                let outcome = it.call_function(site, site.arguments.len() - 1, &function, None);
                it.conclude(instruction, outcome);
            });
        }
        // The interpreter adds a new function to the list, or notes that there are others.
        Err(if seen.has_others {
            Stop::CallOut
        } else {
            Stop::Leave(Cause::Failed(self.blame(Doubt::Unseen)))
        })
    }

    /// The array that the first argument is, or that stands for the instance that it names.
    fn instance(&mut self, site: &Site) -> Done<Val> {
        let argument = &site.arguments[0];
        let mut location = self.named_by(&argument.kind)?;
        if let Some(array) = argument.variable
            && self.pin(location, Kinds::UNSET).is_some()
        {
            location = self.locate(array);
        }
        self.branch(location, Kinds::ARRAY, Doubt::Compilable)
    }
}
