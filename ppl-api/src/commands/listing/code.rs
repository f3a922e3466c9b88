//! Code as a tree of nodes, which follows its ppl form.

use super::tree::{Shown, print_children};
use crate::commands::prelude::*;
use crate::commands::standard;
use crate::compile::Chunk;
use crate::data::{FunctionId, Key};
use crate::runtime::{Entry, listing};
use crate::source::Span;
use crate::syntax::{Function, Statement, StatementKind, Term, TermKind, print_term};
use ppl_plugin_common::stack::deeper;

/// The label of a function in a listing.
pub const FUNCTION: &str = "function";

fn branch(name: &str, label: &str, children: impl IntoIterator<Item = Result<Entry>>) -> Result<Entry> {
    let children = deeper(|| children.into_iter().collect::<Result<Vec<_>>>())?;
    Ok((Value::text(name), listing(label, children)?))
}

fn leaf(name: &str, value: Option<&Term>) -> Result<Entry> {
    Ok((Value::text(name), value.map_or(Value::EMPTY, |value| Value::text(&print_term(value)))))
}

fn term(shown: &Term) -> Result<Entry> {
    match &shown.kind {
        TermKind::Call { head, arguments } => branch(head, "", arguments.iter().map(term)),
        TermKind::Element { path, index, .. } => leaf(path, Some(index)),
        _ => leaf(&print_term(shown), None),
    }
}

fn block<'a>(statements: impl IntoIterator<Item = &'a Statement>) -> Result<Entry> {
    branch("#", "internal_block", statements.into_iter().map(statement))
}

fn function(function: &Function) -> Result<Entry> {
    let parameters =
        function.parameters.iter().map(|parameter| leaf(&parameter.name, parameter.default.as_ref()));
    branch(&function.name, FUNCTION, parameters.chain([block(&function.body)]))
}

fn statement(shown: &Statement) -> Result<Entry> {
    let headed = |head: &str, body: &[Statement]| branch(head, "", [block(body)]);
    match &shown.kind {
        StatementKind::Simple(call) => term(call),
        StatementKind::If { condition, then, otherwise } => {
            let otherwise = otherwise.iter().map(|otherwise| headed("else", otherwise));
            branch("if", "", [term(condition), block(then)].into_iter().chain(otherwise))
        }
        StatementKind::Switch { value, sections } => {
            let sections = sections.iter().flat_map(|section| {
                let labels = section
                    .labels
                    .iter()
                    .map(|label| label.term().map_or_else(|| leaf("default", None), term));
                labels.chain([block(&section.body)])
            });
            branch("switch", "", [term(value)].into_iter().chain(sections))
        }
        StatementKind::Loop { range, body } => {
            let head = range.iter().flat_map(|range| {
                [leaf(&range.variable, None)]
                    .into_iter()
                    .chain([&range.begin, &range.end].into_iter().chain(&range.step).map(term))
            });
            branch("loop", "", head.chain([headed("do", body)]))
        }
        StatementKind::ForEach { items, body } => {
            let names = items.key.iter().chain([&items.value]).map(|name| leaf(name, None));
            branch("foreach", "", names.chain([term(&items.data), headed("do", body)]))
        }
        StatementKind::Try { body, message, handler } => {
            let catch = message.iter().map(|name| leaf(name, None)).chain([headed("do", handler)]);
            branch("try", "", [headed("do", body), branch("catch", "", catch)])
        }
        StatementKind::Function(defined) => function(defined),
        StatementKind::Broken(body) => block(body),
        StatementKind::Finally(body) => headed("finally", body),
        StatementKind::Failure(body) => headed("failure", body),
        StatementKind::Struct(definition) => {
            branch("definestruct", "", [headed(&definition.name, &definition.body)])
        }
    }
}

fn function_of(chunk: Option<&Chunk>) -> Result<Option<Value>> {
    chunk.and_then(Chunk::function).map(|syntax| Ok(function(syntax)?.1)).transpose()
}

/// A function that a node holds.
pub fn member_function(vm: &Vm, function: &FunctionId) -> Result<Value> {
    Ok(function_of(Some(vm.definitions().member(function)))?.unwrap_or_default())
}

/// A function under `Functions`. A standard one is built in, and shows only its parameters.
pub fn named_function(vm: &Vm, name: &Value) -> Result<Option<Value>> {
    match (
        function_of(vm.definitions().functions().get(&Key(name.clone())).map(|chunk| &**chunk))?,
        standard::parameters(&name.as_text()),
    ) {
        (None, Some(parameters)) => {
            Ok(Some(branch("", FUNCTION, parameters.iter().map(|name| leaf(name, None)))?.1))
        }
        (own, _) => Ok(own),
    }
}

fn print(vm: &mut Vm, entry: Entry, depth: usize) -> Result<()> {
    print_children(vm, &listing("", [entry])?, depth, Shown::All)
}

pub fn syntax_tree(vm: &mut Vm, _: Arguments) -> Result<Value> {
    vm.io().print_line("-----Syntax Tree-----")?;
    if let Some(running) = vm.names().running_function() {
        return print(vm, function(running)?, 1).and(DONE);
    }
    let in_frames = vm.names().running_statements().find_map(|(body, reached)| before(body, reached));
    let previous = in_frames.or_else(|| vm.previous_text()?.last()).map(|previous| match &previous.kind {
        StatementKind::Simple(call) => term(computed_value(call).unwrap_or(call)),
        _ => statement(previous),
    });
    print(vm, branch("root", "0", previous)?, 0).and(DONE)
}

/// The statement before the one at `span`, in its own block or else in one around it.
fn before(block: &[Statement], span: Span) -> Option<&Statement> {
    let place = block.iter().position(|statement| statement.span.contains(span))?;
    let inner = block[place].blocks().into_iter().find_map(|inner| deeper(|| before(inner, span)));
    inner.or(block[..place].last())
}

/// The call or expression that a `var` or `const` takes its value from.
fn computed_value(declaration: &Term) -> Option<&Term> {
    let (_, names) = declaration.as_call().filter(|(head, _)| matches!(*head, "var" | "const"))?;
    names.iter().rev().find_map(|name| match &name.kind {
        TermKind::Element { index: value, .. } if value.as_call().is_some() => Some(&**value),
        _ => None,
    })
}

pub fn struct_trees(vm: &mut Vm, arguments: Arguments) -> Result<Value> {
    let wanted = arguments.first().map(|name| vm.written(name)).transpose()?;
    if let Some(name) =
        wanted.as_ref().filter(|name| !vm.definitions().structs().contains_key(&Key((*name).clone())))
    {
        return Err(vm.names().missing_struct(name));
    }
    if let Some(word) =
        arguments.get(1).map(|word| vm.written(word)).transpose()?.filter(|word| &*word.as_text() != "data")
    {
        fail!("`dstruct` takes `data` after the struct's name, not {}", word.shown());
    }
    let is_wanted = |name: &Value| wanted.as_ref().is_none_or(|wanted| wanted.same_text(name));
    let codes: Vec<_> = vm
        .definitions()
        .structs()
        .values()
        .map(|it| it.code.clone())
        .filter(|code| is_wanted(&code.name))
        .collect();
    for code in codes {
        vm.io().print_line(&format!("=====Structure {}=====", code.name))?;
        let is_shown =
            |field: &&Statement| arguments.len() < 2 || !matches!(field.kind, StatementKind::Function(_));
        let body = branch(&code.name.as_text(), "", [block(code.body.syntax.body().iter().filter(is_shown))]);
        print(vm, branch("definestruct", "", [body])?, 1)?;
    }
    DONE
}
