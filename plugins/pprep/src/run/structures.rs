//! `$IF`, `$LOOP`, `$SELECT` and `$STARTT`. Each is given its opening line and the lines after it, and
//! moves those past its end.

use super::blocks::{IF, LOOP, SELECT, TABLE};
use super::{Processor, Scope};
use crate::expand::Table;
use crate::fault::{Fault, too_deep};
use crate::metered::List;
use crate::syntax::{Assignment, Condition, Directive, Head, Operand, Statement};
use crate::text::{Value, list, trim};
use ppl_plugin_sdk::language::MAX_NESTING;
use ppl_plugin_sdk::text::shown;
use ppl_plugin_sdk::{Error, stack};
use std::ops::Range;
use std::rc::Rc;

type Lines = Range<usize>;

/// A loop's variable and its list.
struct Series {
    name: Rc<Value>,
    values: Rc<Value>,
    count: usize,
}

impl Processor<'_> {
    fn run_body(&mut self, scope: &mut Scope, lines: Lines) -> Result<(), Fault> {
        if self.nesting == MAX_NESTING {
            return Err(too_deep("structures").into());
        }
        self.nesting += 1;
        let outcome = stack::deeper(|| self.run_lines(scope, lines));
        self.nesting -= 1;
        Ok(outcome?)
    }

    pub(super) fn run_if(
        &mut self,
        scope: &mut Scope,
        condition: &Condition,
        opening: usize,
        lines: &mut Lines,
    ) -> Result<(), Fault> {
        let block = self.take_block(&scope.script, &IF, opening, lines)?;
        let otherwise = block.dividers.first().copied();
        if let Some(number) = otherwise {
            self.check_else(scope, number)?;
        }
        let middle = otherwise.unwrap_or(block.end);
        let chosen =
            if self.expander.holds(condition)? { opening + 1..middle } else { middle + 1..block.end };
        self.run_body(scope, chosen)
    }

    /// Text after a block's `$ELSE` would otherwise be lost without a word.
    fn check_else(&self, scope: &Scope, number: usize) -> Result<(), Error> {
        let prefix = self.expander.marks.prefix;
        let head =
            scope.script.line(number).strip_prefix(&*self.filter).and_then(|line| Head::of(line, prefix));
        if head.is_none_or(|head| trim(head.rest).is_empty()) {
            return Ok(());
        }
        Err(scope.script.locate(
            number,
            None,
            Fault::new(format!("`{prefix}ELSE` must stand alone on its line")),
        ))
    }

    pub(super) fn run_select(
        &mut self,
        scope: &mut Scope,
        selector: &Operand,
        opening: usize,
        lines: &mut Lines,
    ) -> Result<(), Fault> {
        let block = self.take_block(&scope.script, &SELECT, opening, lines)?;
        let selector = self.expander.value(selector)?;
        let mut chosen = None;
        for (index, &number) in block.dividers.iter().enumerate() {
            let Some(line) = self.read(scope, number)? else { continue };
            let body = number + 1..block.dividers.get(index + 1).copied().unwrap_or(block.end);
            let Statement::Case(Some(option)) = &line.statement else {
                chosen.get_or_insert(body);
                continue;
            };
            let option = self.expander.value(option);
            if option.map_err(|fault| scope.script.locate(number, line.shift, fault))?[..] == selector[..] {
                chosen = Some(body);
                break;
            }
        }
        drop(selector);
        self.run_body(scope, chosen.unwrap_or_default())
    }

    pub(super) fn run_loop(
        &mut self,
        scope: &mut Scope,
        variable: &Assignment,
        opening: usize,
        lines: &mut Lines,
    ) -> Result<(), Fault> {
        let mut body = opening + 1..self.take_block(&scope.script, &LOOP, opening, lines)?.end;
        let all = self.all_series(scope, variable, &mut body)?;
        let mut lists = List::collect(all.iter().map(|series| list::items(&series.values)))?;
        let outer = self.pass;
        for pass in 1..=all[0].count {
            for (series, values) in all.iter().zip(lists.iter_mut()) {
                self.expander.steps.tick()?;
                self.expander.variables.set(&series.name, &values.next().unwrap_or_default())?;
            }
            self.pass = Some(pass);
            self.run_body(scope, body.clone())?;
            if self.ended {
                break;
            }
        }
        self.pass = outer;
        Ok(())
    }

    /// The loop's own variable and those of its `$&` lines, which are taken off `body`.
    fn all_series(
        &mut self,
        scope: &Scope,
        variable: &Assignment,
        body: &mut Lines,
    ) -> Result<List<Series>, Fault> {
        let mut all = List::collect([self.series(Directive::Loop, variable, 0)?])?;
        for number in body.clone() {
            let Some(written) = scope.script.line(number).strip_prefix(&*self.filter) else { continue };
            if Head::of(written, self.expander.marks.prefix)
                .is_none_or(|head| head.directive != Directive::Parallel)
            {
                break;
            }
            let Some(line) = self.read(scope, number)? else { break };
            let Statement::Parallel(variable) = &line.statement else { break };
            let series = self.series(Directive::Parallel, variable, all[0].count);
            all.push(series.map_err(|fault| scope.script.locate(number, line.shift, fault))?)?;
            body.start = number + 1;
        }
        Ok(all)
    }

    fn series(&mut self, directive: Directive, variable: &Assignment, least: usize) -> Result<Series, Fault> {
        let name = self.name(directive, &variable.name)?;
        let values = self.expander.value(&variable.value)?;
        let count = list::item_spans(&values, 0).count();
        if count < least {
            return Err(Fault::new(format!(
                "{} has values for {count} of the loop's {least} passes",
                shown(&name)
            )));
        }
        Ok(Series { name, values, count })
    }

    pub(super) fn define_table(
        &mut self,
        scope: &Scope,
        name: &Operand,
        opening: usize,
        lines: &mut Lines,
    ) -> Result<(), Fault> {
        let end = self.take_block(&scope.script, &TABLE, opening, lines)?.end;
        let (name, marks) = (self.name(Directive::StartTable, name)?, self.expander.marks);
        if self.expander.tables.contains_key(&name[..]) {
            let error = Error::new(format!("the table {} exists already", shown(&name)));
            return Err(error.with_help(format!("remove it first with `{}CLEART`", marks.prefix)).into());
        }
        let mut table = Table::new(&name)?;
        for number in opening + 1..end {
            self.expander.steps.tick()?;
            let Some(row) = scope.script.line(number).strip_prefix(&*self.filter) else { continue };
            table.add_line(self.substitute(scope, row)?.as_deref().unwrap_or(row), marks)?;
        }
        self.expander.tables.insert(name[..].into(), table);
        Ok(())
    }
}
