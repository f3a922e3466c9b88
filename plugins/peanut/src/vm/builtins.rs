//! The built-in functions.

use super::scheduler::Handle;
use super::task::Task;
use super::{Machine, Next};
use crate::program::{Amount, Builtin, Register};
use crate::value::Value;
use ppl_plugin_sdk::{Result, fail};
use std::mem;
use std::time::Duration;

impl Machine<'_> {
    /// The result is in place before the task waits, so there is nothing left to do when it wakes.
    pub(super) fn builtin(&mut self, builtin: Builtin, first: Register, count: u32) -> Result<Next> {
        let (task, scheduler) = (&mut self.task, &mut self.scheduler);
        let handle = |register: Register| match task[register] {
            Value::Integer(handle) => Ok(handle),
            ref other => fail!("`{}` needs a handle, not {}", builtin.name(), other.kind()),
        };
        let (result, next) = match builtin {
            Builtin::Print | Builtin::PrintHex => {
                self.print(first, count, builtin == Builtin::PrintHex)?;
                (0, Next::Continue)
            }
            Builtin::IntSize => (i64::BITS.into(), Next::Continue),
            Builtin::IsString => (matches!(task[first], Value::String(_)).into(), Next::Continue),
            Builtin::Backtrace => self.backtrace().map(|()| (1, Next::Continue))?,
            Builtin::TaskCreate => (self.create_task(first)?, Next::Continue),
            Builtin::TaskJoin => (0, scheduler.join(task.handle, handle(first)?)?),
            Builtin::TaskIsRunning => (scheduler.is_running(handle(first)?)?.into(), Next::Continue),
            Builtin::MutexCreate => (scheduler.create_mutex()?, Next::Continue),
            Builtin::MutexLock => (0, scheduler.lock(task.handle, handle(first)?)?),
            Builtin::MutexUnlock => {
                scheduler.unlock(task.handle, handle(first)?).map(|()| (0, Next::Continue))?
            }
            Builtin::CondCreate => (scheduler.create_condition()?, Next::Continue),
            Builtin::CondWait => {
                scheduler.wait(task.handle, handle(first)?, handle(first + 1)?)?;
                (0, Next::Switch)
            }
            Builtin::CondBroadcast => scheduler.broadcast(handle(first)?).map(|()| (0, Next::Continue))?,
            Builtin::Sleep => {
                scheduler.sleep(task.handle, duration(&task[first])?);
                (0, Next::Switch)
            }
        };
        self.task[first] = Value::Integer(result);
        Ok(next)
    }

    fn create_task(&mut self, first: Register) -> Result<Handle> {
        let function = &self.program.functions[self.task.amount(Amount::In(first))];
        let mut task = Task::new(self.scheduler.next_handle(), function)?;
        task[0] = mem::take(&mut self.task[first + 1]);
        // With short turns, starting many tasks would take a round of them all for every few.
        self.turn_left += mem::take(&mut self.turn_withheld);
        self.scheduler.start(task)
    }
}

fn duration(milliseconds: &Value) -> Result<Duration> {
    let Some(milliseconds) = milliseconds.number() else {
        fail!("`sleep` needs a number of milliseconds, not a string");
    };
    Ok(Duration::try_from_secs_f64(milliseconds.max(0.0) / 1000.0).unwrap_or(Duration::MAX))
}
