//! The `$@` functions: their table, and what each is called with.

mod best_match;
mod coordinates;
mod data_file;
mod eval;
mod files;
mod lists;
mod numbers;
mod state;
mod strings;
mod time;

pub use data_file::DataFile;

use crate::expand::Expander;
use crate::metered::Buffer;
use crate::text::{Value, number};
use ppl_plugin_sdk::text::shown;
use ppl_plugin_sdk::{Error, Result};
use std::rc::Rc;

pub struct Function {
    /// The full name, then any others.
    names: &'static [&'static str],
    pub parameters: &'static [&'static str],
    required: usize,
    pub form: Form,
    pub run: fn(&mut Call) -> Result<()>,
}

/// How the text between a call's parentheses is read.
pub enum Form {
    /// The last parameter takes the rest.
    Fixed,
    /// The last parameter may be given many times.
    Repeated,
    Condition,
}

macro_rules! functions {
    ($($($name:ident)|+ ($($required:ident),* $(; $($optional:ident),+)?) $form:ident => $run:path;)*) => {
        static FUNCTIONS: &[Function] = &[$(Function {
            names: &[$(stringify!($name)),+],
            parameters: &[$(stringify!($required),)* $($(stringify!($optional)),+)?],
            required: <[&str]>::len(&[$(stringify!($required)),*]),
            form: Form::$form,
            run: $run,
        }),*];
    };
}

// The parameters after `;` are optional.
functions! {
    CALL() Fixed => state::command_line;
    COPY(text, start; length) Fixed => strings::copy;
    DATE | D(; format) Fixed => time::date;
    DDS(path) Fixed => files::fix_separators;
    EVAL(expression) Fixed => eval::eval;
    EXIST | E(path) Fixed => files::exists;
    EXITCODE() Fixed => state::exit_code;
    EXT(path) Fixed => files::extension;
    FILEDATE | FD(file; format) Fixed => time::file_date;
    FILELIST | FL(pattern) Fixed => files::list;
    FILEREAD(file; column, row, delimiter) Fixed => data_file::read_cells;
    FILESIZE | FSIZE(file) Fixed => files::size;
    HMS(seconds) Fixed => time::clock_time;
    HOST() Fixed => state::host_name;
    INCLUDE(file; start, count) Fixed => data_file::read_lines;
    LCUT(marker, text) Fixed => strings::left_of;
    LOCASE(text) Fixed => strings::lower_case;
    LOGIC | L(condition) Condition => strings::unchanged;
    MASK(mask, text) Fixed => strings::mask;
    MATCH(file, first, last, result, wanted; delimiter) Fixed => best_match::best_match;
    NSET(name) Fixed => state::is_unset;
    NUMBER | N(value, digits) Fixed => numbers::digits;
    OS() Fixed => state::operating_system;
    PATH() Fixed => state::program_folder;
    RANGE | R(from, to; step) Fixed => numbers::range;
    RCUT(marker, text) Fixed => strings::right_of;
    SEC(time) Fixed => time::seconds;
    SELECT | S(list, index) Fixed => lists::select;
    SORT(list) Fixed => lists::sort;
    SUBST(mask, replacement, text) Fixed => strings::substitute;
    TABLE | T(table, row, column) Fixed => state::table_cell;
    UPCASE | U(text) Fixed => strings::upper_case;
    UTM(position) Fixed => coordinates::to_utm;
    WGS(position) Fixed => coordinates::from_utm;
    XMLREAD(file, key) Repeated => data_file::read_xml;
}

pub fn find(name: &str, prefix: char) -> Result<&'static Function> {
    let is_named = |function: &&Function| function.names.iter().any(|own| own.eq_ignore_ascii_case(name));
    FUNCTIONS.iter().find(is_named).ok_or_else(|| {
        Error::new(format!("there is no function {}", shown_name(name, prefix)))
            .with_suggestion(name, FUNCTIONS.iter().map(|function| function.names[0]))
    })
}

pub fn shown_name(name: &str, prefix: char) -> String {
    shown(&format!("{prefix}@{name}"))
}

impl Function {
    /// Fails unless a call may have `count` arguments. Empty parentheses hold one, and set `none`.
    pub fn check_count(&self, count: usize, none: bool, prefix: char) -> Result<&Self> {
        let name = self.names[0];
        if self.parameters.is_empty() && !none {
            Err(Error::new(format!("{} takes no arguments", shown_name(name, prefix))))
        } else if count < self.required {
            let missing = self.parameters[count];
            Err(Error::new(format!("{} lacks the argument `{missing}`", shown_name(name, prefix)))
                .with_help(format!("it is called as `{prefix}@{name}({})`", self.parameters.join(","))))
        } else {
            Ok(self)
        }
    }
}

/// A call under way. The function adds its result to `out`.
pub struct Call<'c, 'h> {
    pub expander: &'c mut Expander<'h>,
    pub function: &'c Function,
    pub arguments: &'c [Rc<Value>],
    pub out: &'c mut Buffer,
}

impl<'c> Call<'c, '_> {
    /// An argument, which is empty if it was left out.
    fn text(&self, index: usize) -> &'c str {
        self.arguments.get(index).map_or("", |value| value)
    }

    fn number(&self, index: usize) -> Result<f64> {
        number::parse(self.text(index)).ok_or_else(|| self.wrong(index, "a number"))
    }

    /// A number without its fraction.
    fn integer(&self, index: usize) -> Result<i64> {
        Ok(self.number(index)? as i64)
    }

    fn integer_or(&self, index: usize, default: i64) -> Result<i64> {
        if self.text(index).is_empty() { Ok(default) } else { self.integer(index) }
    }

    fn wrong(&self, index: usize, wanted: &str) -> Error {
        let (parameter, given) = (self.function.parameters[index], shown(self.text(index)));
        self.error(&format!("`{parameter}` must be {wanted}, not {given}"))
    }

    fn error(&self, message: &str) -> Error {
        Error::new(format!("{}: {message}", shown_name(self.function.names[0], self.expander.marks.prefix)))
    }

    fn give(&mut self, text: &str) -> Result<()> {
        Ok(self.out.push(text)?)
    }

    /// Gives items with one blank between them, each written by `write`.
    fn give_list<T>(
        &mut self,
        items: impl IntoIterator<Item = T>,
        write: impl Fn(&mut Buffer, T) -> Result<(), ppl_plugin_sdk::memory::OutOfMemory>,
    ) -> Result<()> {
        for (index, item) in items.into_iter().enumerate() {
            self.expander.steps.tick()?;
            self.give(if index == 0 { "" } else { " " })?;
            write(self.out, item)?;
        }
        Ok(())
    }
}

/// A count or an index that a script gave, with a negative one as 0.
fn clamped(integer: i64) -> usize {
    usize::try_from(integer.max(0)).unwrap_or(usize::MAX)
}

/// The index from 0 of a position that counts from 1.
fn index_of(position: i64) -> Option<usize> {
    clamped(position).checked_sub(1)
}
