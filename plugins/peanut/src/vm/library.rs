//! Calling the PPL libraries that `#load` imported.

use super::{Machine, count_work};
use crate::program::Register;
use crate::value::Value;
use ppl_plugin_sdk::{self as sdk, Result};
use std::mem;

impl Machine<'_> {
    pub(super) fn call_library(&mut self, name: u32, first: Register, count: u32) -> Result<()> {
        let arguments: Vec<_> =
            (first..first + count).map(|each| to_ppl(mem::take(&mut self.task[each]))).collect();
        count_work(self.host, arguments.iter().map(sdk::Value::footprint).sum())?;
        // The library, which may run another program, shares the memory limit with this one.
        let in_use = self.meter.used();
        self.host.hold(in_use)?;
        let result = self.host.call(self.text(name), &arguments);
        self.host.release(in_use);
        self.task[first] = result?.as_ref().map_or(Ok(Value::default()), from_ppl)?;
        Ok(())
    }
}

fn to_ppl(value: Value) -> sdk::Value {
    match value {
        Value::Integer(integer) => integer.into(),
        Value::Float(float) => float.into(),
        Value::String(text) => (&**text).into(),
    }
}

fn from_ppl(value: &sdk::Value) -> Result<Value> {
    Ok(match (&*value.text(), value.exact_number()) {
        (text, Some(number)) => text.parse().map_or(Value::Float(number), Value::Integer),
        ("true", None) => true.into(),
        ("false", None) => false.into(),
        (text, None) => Value::string(text)?,
    })
}
