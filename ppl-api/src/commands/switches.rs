use super::prelude::*;
use crate::runtime::Switches;
use crate::source::Notation;
use ppl_plugin_common::files::reason;

const NO_YES: [&str; 2] = ["no", "yes"];

commands! {
    Switches;

    /// The notation of the prompt. A file's extension fixes its own.
    "code", 0..=1, ["code [ppl|scr]"] => |vm, arguments| {
        let mut is_scr = vm.switches().code == Notation::Scr;
        let answer = switch(vm, arguments, "code: ", ["ppl", "scr"], &mut is_scr);
        vm.switches_mut().code = if is_scr { Notation::Scr } else { Notation::Ppl };
        vm.switches_mut().is_code_chosen |= !arguments.is_empty();
        answer
    };

    /// Makes slips errors in the rest of this file: a word that names nothing, an expression that is passed as text,
    /// a label as a value, `==` on two spellings of one number, and a format that does not fit its arguments.
    "strict", 0..=1, ["strict [no|yes]"] => |vm, arguments| {
        let mut is_strict = vm.names().is_strict();
        let answer = switch(vm, arguments, "strict: ", NO_YES, &mut is_strict)?;
        arguments.iter().for_each(|_| vm.set_strict(is_strict));
        Ok(answer)
    };

    /// Prints each top-level statement of a file as ppl before it runs.
    "showcode", 0..=1, ["showcode [no|yes]"] => |vm, arguments| flag(vm, arguments, "ShowCode=", NO_YES, |all| &mut all.showcode);

    /// Reports each entry that is created or deleted and each statement's value, and at the prompt the time
    /// taken, on standard error.
    "debugppl" | "dbg", 0..=1, ["debugppl [no|yes]"] => |vm, arguments| flag(vm, arguments, "debugppl: ", NO_YES, |all| &mut all.debug);

    /// Reports each command and function that is called, with its arguments, on standard error.
    "traceppl", 0..=1, ["traceppl [no|yes]"] => |vm, arguments| flag(vm, arguments, "traceppl: ", NO_YES, |all| &mut all.trace);

    /// Copies the prompt's input and all output to a file in the folder `Log`.
    "log", 0..=1, ["log [no|yes]"] => log;

    /// Lets a declaration replace what has its name already.
    "recreate", 0..=1, ["recreate [no|yes]"] => |vm, arguments| flag(vm, arguments, "recreate=", NO_YES, |all| &mut all.recreate);

    /// Whether `+` adds numbers or joins texts.
    "sumdata", 0..=1, ["sumdata [digit|string]"] => |vm, arguments| {
        let mut joins = vm.switches().joins_text();
        switch(vm, arguments, "sumdata: ", ["digit", "string"], &mut joins).inspect(|_| vm.switches_mut().set_joins_text(joins))
    };

    /// Kept for old scripts. It changes nothing: `set` is always optional in scr.
    "withset", 0..=1, ["withset [no|yes]"] => |vm, arguments| flag(vm, arguments, "withset: ", NO_YES, |all| &mut all.withset);
}

/// Sets a switch to one of two words. With no argument it prints the word after `label`, or gives it.
fn switch(
    vm: &mut Vm,
    arguments: Arguments,
    label: &str,
    words: [&str; 2],
    state: &mut bool,
) -> Result<Value> {
    let Some(argument) = arguments.first() else {
        let word = words[usize::from(*state)];
        return if arguments.is_statement() {
            vm.io().print_line(&[label, word].concat()).and(DONE)
        } else {
            Ok(Value::text(word))
        };
    };
    let choose = |given: &Value| words.iter().position(|word| *word == &*given.as_text());
    let (written, value) = (vm.written(argument)?, vm.value(argument)?);
    let Some(chosen) = choose(&written).or_else(|| choose(&value)) else {
        let name = label.trim_end_matches([':', ' ', '=']).to_lowercase();
        fail!("`{name}` takes `{}` or `{}`, not {}", words[0], words[1], value.shown())
    };
    *state = chosen == 1;
    DONE
}

fn flag(
    vm: &mut Vm,
    arguments: Arguments,
    label: &str,
    words: [&str; 2],
    field: fn(&mut Switches) -> &mut bool,
) -> Result<Value> {
    let mut state = *field(vm.switches_mut());
    let answer = switch(vm, arguments, label, words, &mut state);
    *field(vm.switches_mut()) = state;
    answer
}

fn log(vm: &mut Vm, arguments: Arguments) -> Result<Value> {
    let mut is_on = vm.io().is_logging();
    let answer = switch(vm, arguments, "log: ", NO_YES, &mut is_on)?;
    vm.io().flush()?;
    match (is_on, vm.io().is_logging()) {
        (true, false) => open_log(vm)?,
        (false, _) => vm.io().set_log(None),
        (true, true) => {}
    }
    Ok(answer)
}

pub fn open_log(vm: &mut Vm) -> Result<()> {
    let folder = vm.resolve("Log")?;
    let file = folder.join(format!("PPL_{}.log", time_stamp()));
    let opened = std::fs::create_dir_all(&folder)
        .and_then(|()| std::fs::File::options().create(true).append(true).open(&file));
    let log = opened
        .map_err(|error| Error::new(format!("cannot write `{}`: {}", file.display(), reason(&error))))?;
    vm.io().set_log(Some(log));
    Ok(())
}

/// The local time as `ddMMyy_HHmm`.
fn time_stamp() -> String {
    jiff::ZonedDateTime::now().strftime("%d%m%y_%H%M").to_string()
}
