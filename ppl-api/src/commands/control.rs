//! Control flow. Most of it is grammar, and is declared here for `help` and for its errors.

use super::ANY;
use super::prelude::*;
use crate::source::ErrorKind;

commands! {
    Control;

    /// Runs a block if a condition is `true`. Any value but `true` or `false` is an error.
    "if", 0..=ANY, ["if(condition)((statement)...)", "if (condition) { ... }"] => misplaced;

    /// The other branch of an `if`. It follows the `if`, or stands last inside its block.
    "else", 0..=ANY, ["(else((statement)...))", "else { ... }"] => misplaced;

    /// Runs the first section whose label equals the value, else the default one. No section runs on into
    /// the next.
    "switch", 0..=ANY, ["switch(value)((label)((statement)...)...)", "switch (value) { case label: ... }"] => misplaced;

    /// A label of a `switch`: literal text, which is never looked up.
    "case", 0..=ANY, ["case label:"] => misplaced;

    /// The section of a `switch` that runs when no label matches.
    "default", 0..=ANY, ["(default)((statement)...)", "default:"] => misplaced;

    /// Counts a variable from `begin` up to, but not including, `end`. With no variable it runs for ever.
    "loop", 0..=ANY, ["loop(i)(begin)(end)[(step)](do((statement)...))", "loop()(do((statement)...))"] => misplaced;

    /// The body of a `loop`.
    "do", 0..=ANY, ["(do((statement)...))"] => misplaced;

    /// The scr form of `loop`.
    "for", 0..=ANY, ["for(i, begin, end[, step]) { ... }", "for() { ... }"] => misplaced;

    /// Runs a block for as long as a condition is `true`. In ppl it is an endless `loop` with a `break`.
    "while", 0..=ANY, ["while (condition) { ... }"] => misplaced;

    /// Visits each element of an array, child of a node or row of a storage. The key is an element's key or else its
    /// index, or a child's name. The value is a copy, or that very array or node.
    "foreach", 0..=ANY, ["foreach[(key)](value)(data)(do((statement)...))", "foreach ([key, ]value in data) { ... }"] => misplaced;

    /// Leaves the innermost loop or `switch`.
    "break", 0..=0, ["break"] => misplaced;

    /// Starts the next round of the innermost loop.
    "continue", 0..=0, ["continue"] => misplaced;

    /// Replaces the end of the innermost running loop.
    "setloopend", 1..=1, ["setloopend end"] => set_loop_end;

    /// A block that runs when its function or file ends without an error.
    "finally", 0..=ANY, ["finally((statement)...)", "finally { ... }"] => misplaced;

    /// A block that runs when an error passes out of its function or file. It does not stop the error.
    "failure", 0..=ANY, ["failure((statement)...)", "failure { ... }"] => misplaced;

    /// Runs the second block after an error in the first, with the message in `e`. It never catches `exit`, an
    /// interrupt or a limit.
    "try" | "catch", 0..=ANY, ["try(do((statement)...))(catch[(e)](do((statement)...)))", "try { ... } catch [(e)] { ... }"] => misplaced;

    /// Fails with a message. Without one, in a `catch`, it passes the caught error on.
    "throw", 0..=1, ["throw(message)", "throw(message);", "throw;"] => throw;

    /// Fails unless a condition is `true`. The error shows the condition and, for a comparison, both values.
    "assert", 1..=2, ["assert(condition)[(message)]", "assert(a == b, \"message\");"] => assert;

    /// Runs a text as ppl in the current scope, and gives the value of its last statement. That value is
    /// also assigned to `place`, if one is given.
    "eval", 1..=2, ["eval(text)[(place)]", "x = eval(text);"] => evaluate;

    /// Ends the run with a status from 0 to 255, by default 0. At the prompt, `exit()` ends only the running script.
    "exit", 0..=1, ["exit[(status)]"] => exit;
}

/// For a word of the grammar that reached the vm as a call.
pub fn misplaced(vm: &mut Vm, _: Arguments) -> Result<Value> {
    let head = vm.names().running_head().cloned().unwrap_or_default();
    let error = Error::new(format!("{} cannot be used in this form or place", head.shown()));
    Err(error.with_help(format!("`help {head}` shows its forms")))
}

fn throw(vm: &mut Vm, arguments: Arguments) -> Result<Value> {
    Err(match arguments.first() {
        Some(message) => Error::new(vm.value(message)?.to_string()),
        None => vm.caught_error().unwrap_or_else(|| Error::new("outside a `catch`, `throw` needs a message")),
    })
}

fn assert(vm: &mut Vm, arguments: Arguments) -> Result<Value> {
    let condition = vm.value(&arguments[0])?;
    if condition.to_bool()? {
        return DONE;
    }
    let (text, sides) = vm.names().running_condition().unwrap_or((&condition, None));
    let mut message = format!("the assertion {} failed", text.shown());
    if let Some(reason) = arguments.get(1) {
        message = format!("{message}: {}", vm.value(reason)?);
    }
    if let Some([left, right]) = sides {
        message = format!("{message} (the left side is {}, the right {})", left.shown(), right.shown());
    }
    Err(Error::new(message))
}

fn exit(vm: &mut Vm, arguments: Arguments) -> Result<Value> {
    let status = arguments.first().map_or(Ok(Value::ZERO), |status| vm.value(status))?;
    match status.as_count().and_then(|status| u8::try_from(status).ok()) {
        Some(status) => Err(Error::exit(ErrorKind::Exit(status.into()))),
        None => fail!("an exit status is a whole number from 0 to 255, not {}", status.shown()),
    }
}

fn set_loop_end(vm: &mut Vm, arguments: Arguments) -> Result<Value> {
    vm.set_loop_end(vm.number(&arguments[0])?).and(DONE)
}

fn evaluate(vm: &mut Vm, arguments: Arguments) -> Result<Value> {
    if let Some(place) = arguments.get(1) {
        fail!("`eval` cannot store its value in {}", vm.written(place)?.shown());
    }
    vm.enter_text(vm.value(&arguments[0])?, arguments.destination())?;
    DONE
}
