use super::ANY;
use super::prelude::*;
use crate::execute::Input;
use ppl_plugin_common::text::composite_format;

commands! {
    InputOutput;

    /// Prints a line. With more than one argument the first is a format, in which `{0}`, `{1,8}` and
    /// `{2:F2}` stand for the others. In a string here, `\t` is a tab and `\r\n` a line break.
    "write", 0..=ANY, ["write(value)", "write(format)(a)(b)...", "write(\"format\", a, b + 1);"] => write;

    /// Like `write`, but scr always reads its arguments as infix.
    "write#" | "writeline", 0..=ANY, ["write#(a + 1);", "write#(format, a, b);"] => write;

    /// Prints the value of an infix expression, in either notation.
    "calc", 1..=1, ["calc 2 + 3 * x"] => write;

    /// Gives the next line of input, or the empty text at its end.
    "readline", 0..=0, ["readline()"] => |vm, _| Ok(Value::text(&vm.read_line(Input::Line)?.unwrap_or_default()));
}

fn write(vm: &mut Vm, arguments: Arguments) -> Result<Value> {
    let first = arguments.first().map(|first| vm.value(first)).transpose()?.unwrap_or_default();
    let (first, rest) = (first.as_text(), vm.values(arguments.get(1..).unwrap_or_default())?);
    if !rest.is_empty() && arguments[0].is_strict.get() {
        crate::runtime::check_format(&first, rest.len())?;
    }
    let room = vm.limits().meter().left();
    vm.io().print_line_with(|line| {
        if rest.is_empty() {
            line.push_str(&first);
            return Ok(());
        }
        let limit = line.len().saturating_add(room);
        Ok(composite_format(line, &first, rest.len(), limit, |index, line| {
            line.push_str(&rest[index].as_text())
        })?)
    })?;
    DONE
}
