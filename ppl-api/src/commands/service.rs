use super::ANY;
use super::configuration::start_afresh;
use super::prelude::*;
use std::time::{Duration, Instant};

commands! {
    Service;

    /// Loads a library. With a folder before its name, it is looked for there, relative to the script.
    "import", 1..=1, ["import Name", "import folder\\Name"] => |vm, arguments| {
        vm.import(&vm.written(&arguments[0])?.as_text(), vm.environment().permit()).and(DONE)
    };

    /// Prints `Main`, and the libraries in order of loading.
    "importlist" | "il", 0..=0, ["importlist"] => |vm, _| {
        let list = vm.imported_libraries().fold("Main".to_owned(), |list, (name, _)| list + "\n" + name);
        vm.io().print_line(&list).and(DONE)
    };

    /// Goes back to the state at the start: no data, functions or imports, and the configuration read again.
    "init", 0..=0, ["init"] => init;

    /// Runs a command in the system's shell, and gives its output. In unquoted text, `#` separates commands.
    "shell", 1..=ANY, ["shell(command)"] => shell;

    /// Stops the script, and runs statements from the input in its scope until `resume`.
    "suspend", 0..=0, ["suspend"] => |vm, _| vm.suspend().and(DONE);

    /// Lets a suspended script go on.
    "resume", 0..=0, ["resume"] => |vm, _| {
        vm.resume();
        DONE
    };

    /// Starts the timer, which otherwise runs from the start of the program.
    "start", 0..=0, ["start"] => |vm, _| {
        *vm.stopwatch() = Instant::now();
        DONE
    };

    /// Prints the milliseconds since `start`, after the word `duration` or a text of your own.
    "stop", 0..=1, ["stop[(text)]"] => stop;

    /// Waits for some milliseconds.
    "sleep", 1..=1, ["sleep(milliseconds)"] => sleep;

    /// Clears the screen, if the output is a terminal.
    "cls", 0..=0, ["cls"] => |vm, _| if vm.io().terminal().is_terminal { vm.io().print("\x1b[2J\x1b[H").and(DONE) } else { DONE };

    /// Prints the interpreter's version.
    "version", 0..=0, ["version"] => |vm, _| vm.io().print_line(concat!("version ", env!("CARGO_PKG_VERSION"))).and(DONE);
}

fn init(vm: &mut Vm, _: Arguments) -> Result<Value> {
    // Libraries are closed, so none of them may be running.
    if vm.is_called_back() || vm.names().is_within_a_call() {
        fail!("`init` cannot be used while a function is running");
    }
    vm.io().flush().and_then(|()| start_afresh(vm)).and(DONE)
}

fn shell(vm: &mut Vm, arguments: Arguments) -> Result<Value> {
    let mut words = Vec::new();
    for argument in arguments.list {
        let value = vm.value(argument)?;
        let is_plain_text = match &argument.kind {
            ArgumentKind::Name(path) => vm.names().locate(path, Access::Use)?.is_none(),
            kind => matches!(kind, ArgumentKind::Given(_)) && !value.is_quoted(),
        };
        let separator = if cfg!(windows) { "&" } else { "\n" };
        words.push(if is_plain_text { value.as_text().replace('#', separator) } else { value.to_string() });
    }
    vm.output_of(crate::runtime::Job::Shell(&words.join(" ")), vm.permit())
}

fn stop(vm: &mut Vm, arguments: Arguments) -> Result<Value> {
    let milliseconds = vm.stopwatch().elapsed().as_secs_f64() * 1e3;
    let label = arguments.first().map_or_else(|| Ok(Value::text("duration")), |label| vm.value(label))?;
    vm.io().print_line(&format!("{label} {milliseconds:.6} msec")).and(DONE)
}

fn sleep(vm: &mut Vm, arguments: Arguments) -> Result<Value> {
    let time = vm.value(&arguments[0])?;
    let Some(milliseconds) = time.as_number().filter(|milliseconds| *milliseconds >= 0.0) else {
        fail!("`sleep` needs a number of milliseconds from 0, not {}", time.shown())
    };
    vm.io().flush()?;
    vm.limits().sleep(Duration::try_from_secs_f64(milliseconds / 1e3).unwrap_or(Duration::MAX)).and(DONE)
}
