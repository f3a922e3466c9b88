//! Running a compiled program. Its tasks take turns on the caller's thread.

mod arithmetic;
mod builtins;
mod dispatch;
mod library;
mod memory;
mod printing;
mod scheduler;
mod task;
mod trace;
mod views;

use crate::files::Files;
use crate::program::{Instruction, Program};
use crate::value::Value;
use memory::{Cells, LOCAL_CELLS};
use ppl_plugin_sdk::memory::Meter;
use ppl_plugin_sdk::{Error, Host, Result, Steps};
use scheduler::{MAIN, Scheduler, TURN};
use task::Task;

/// Runs `main` with `argv`.
pub fn run(host: &Host, meter: &Meter, files: &Files, program: &Program, argv: &[&str]) -> Result<()> {
    let mut machine = Machine {
        host,
        meter,
        files,
        program,
        steps: Steps::new(host),
        max_depth: host.max_depth(),
        globals: Cells::default(),
        task: Task::new(MAIN, &program.functions[program.main as usize])?,
        turn_left: TURN,
        turn_withheld: 0,
        scheduler: Scheduler::new(),
    };
    machine.create_globals()?;
    if program.main_takes_arguments {
        machine.pass_arguments(argv)?;
    }
    machine.run().map_err(|error| machine.traced(error))
}

struct Machine<'a> {
    host: &'a Host<'a>,
    meter: &'a Meter,
    files: &'a Files,
    program: &'a Program,
    steps: Steps<'a>,
    max_depth: usize,
    globals: Cells,
    /// The task whose turn it is.
    task: Box<Task>,
    turn_left: u32,
    /// What this turn lacks of a full one.
    turn_withheld: u32,
    scheduler: Scheduler,
}

/// What follows an instruction.
enum Next {
    Continue,
    /// The scheduler knows what the task waits for, or that it has ended.
    Switch,
    Exit,
}

impl Machine<'_> {
    fn create_globals(&mut self) -> Result<()> {
        for global in &self.program.globals.fields {
            let start = self.globals.len();
            let created = self.globals.allocate(self.program, &global.kind);
            created.map_err(|error| Error::from(error).at(self.files.location(global.span)))?;
            if let Some(initial) = &global.initial {
                self.globals[start] = initial.clone();
            }
        }
        Ok(())
    }

    fn pass_arguments(&mut self, argv: &[&str]) -> Result<()> {
        self.task.cells.grow(argv.len())?;
        for (cell, argument) in self.task.cells.iter_mut().zip(argv) {
            *cell = Value::string(argument)?;
        }
        // `argc`, then the view for `argv`.
        for (register, value) in (0..).zip([argv.len(), LOCAL_CELLS, argv.len(), 1]) {
            self.task.set_amount(register, value);
        }
        Ok(())
    }

    fn run(&mut self) -> Result<()> {
        loop {
            let next = match self.dispatch()? {
                Some(instruction) => self.perform(instruction)?,
                None => {
                    self.scheduler.give_way(self.task.handle);
                    Next::Switch
                }
            };
            match next {
                Next::Continue => {}
                Next::Switch => {
                    self.scheduler.switch(self.host, &mut self.task)?;
                    self.turn_left = self.scheduler.turn();
                    self.turn_withheld = TURN - self.turn_left;
                }
                Next::Exit => return Ok(()),
            }
        }
    }

    /// Carries out an instruction that [`Machine::dispatch`] leaves to it.
    fn perform(&mut self, instruction: Instruction) -> Result<Next> {
        match instruction {
            Instruction::Call { function, first } => {
                self.task.make_room(
                    self.host,
                    &self.program.functions[function as usize],
                    first,
                    self.max_depth,
                )?;
                self.task.at.next -= 1;
            }
            Instruction::Return { .. } if self.task.handle != MAIN => {
                self.scheduler.finish(self.task.handle);
                return Ok(Next::Switch);
            }
            Instruction::Return { .. } | Instruction::Exit => return Ok(Next::Exit),
            Instruction::Builtin { builtin, first, count } => return self.builtin(builtin, first, count),
            Instruction::CallLibrary { name, first, count } => self.call_library(name, first, count)?,
            Instruction::Fail { message } => return Err(Error::new(self.text(message))),
            Instruction::Allocate { to, kind } => self.allocate(to, kind)?,
            Instruction::Range { ends, axis } => self.range(ends, axis)?,
            Instruction::Duplicate { view, kind } => self.duplicate(view, kind)?,
            Instruction::Copy { views, kind } => self.copy(views, kind)?,
            Instruction::CheckShape { view, check } => self.check_shape(view, check)?,
            Instruction::Render { view, kind, hexadecimal } => self.render(view, kind, hexadecimal)?,
            _ => unreachable!("the dispatch loop carries out every other instruction"),
        }
        Ok(Next::Continue)
    }

    fn text(&self, constant: u32) -> &str {
        if let Value::String(text) = &self.program.constants[constant as usize] { text } else { "" }
    }
}

/// Counts work on this many bytes as steps, so that limits and interrupts also stop a loop whose rounds
/// are few but long.
fn count_work(host: &Host, bytes: usize) -> Result<()> {
    const BYTES_PER_STEP: usize = 1024;
    const WORTH_COUNTING: usize = 16 * BYTES_PER_STEP;
    if bytes < WORTH_COUNTING { Ok(()) } else { host.poll((bytes / BYTES_PER_STEP) as u64) }
}
