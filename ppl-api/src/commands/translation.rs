//! `createppl`: a script as ppl text that behaves the same.

use super::prelude::*;
use super::script_files::{find_beside, script};
use crate::source::strings::unescape;
use crate::source::{Notation, Source};
use crate::syntax::{self, Block, Statement, StatementKind, Term, TermKind};
use ppl_plugin_common::language::MAX_INCLUDES;
use ppl_plugin_common::stack::deeper;
use ppl_plugin_common::text::shown_path;
use std::path::Path;

pub fn translate(source: &Source) -> Result<String> {
    print(source, &syntax::parse(source)?)
}

fn print(source: &Source, block: &Block) -> Result<String> {
    let text = syntax::print_block(block).map_err(|span| {
        Error::new("the quotes in this bare text cannot be translated")
            .at(source.location(span))
            .with_help("write it as a string")
    })?;
    // The translation nests brackets deeper than the source, and may pass the limit that the source kept.
    match syntax::parse(&Source::new("", &*text, Notation::Ppl)) {
        Err(error) if !error.is_stop() => fail!("the translation could not be run: {}", error.message),
        checked => checked.map(|_| text),
    }
}

pub fn create_ppl(vm: &mut Vm, arguments: Arguments) -> Result<Value> {
    let source = script(vm, &arguments[0])?;
    let target = match arguments.get(1).filter(|target| !matches!(target.kind, ArgumentKind::Omitted)) {
        Some(target) => target_name(vm, target)?,
        None if source.notation == Notation::Ppl => fail!("{} is ppl already", shown_path(source.name())),
        None => Path::new(source.name()).with_extension("ppl").to_string_lossy().into_owned(),
    };
    let mut block = syntax::parse(&source)?;
    if let Some(word) = arguments.get(2).map(|word| vm.written(word)).transpose()? {
        if &*word.as_text() != "all" {
            fail!("`createppl` takes `all` after the two files, not {}", word.shown());
        }
        Includer { vm, open: vec![source.name().to_owned()], is_strict: false }
            .expand(&source, &mut block, true)?;
    }
    vm.write_file(&target, &print(&source, &block)?).and(DONE)
}

fn target_name(vm: &Vm, argument: &Argument) -> Result<String> {
    let mut target = vm.written(argument)?.to_string();
    // `a.ppl` is a file, also where the node `a` has a child `ppl`.
    if Notation::of_file(Path::new(&target)).is_none() {
        target = vm.value(argument)?.to_string();
    }
    if Notation::of_file(Path::new(&target)) == Some(Notation::Scr) {
        fail!("the translation is ppl, so it cannot replace {}", shown_path(&target));
    }
    Ok(target)
}

/// Puts the statements of loaded files in place of their `readcode`.
struct Includer<'a> {
    vm: &'a mut Vm,
    /// The files that are being put in, outermost first.
    open: Vec<String>,
    is_strict: bool,
}

impl Includer<'_> {
    /// A loaded file runs at top level, so its statements mean the same only where `is_top_level` holds.
    fn expand(&mut self, source: &Source, block: &mut Block, is_top_level: bool) -> Result<()> {
        for mut statement in std::mem::take(block) {
            if let Some(included) = self.included(source, &statement, is_top_level)? {
                block.extend(included);
                continue;
            }
            let hides_globals = matches!(
                statement.kind,
                StatementKind::Loop { .. }
                    | StatementKind::ForEach { .. }
                    | StatementKind::Try { message: Some(_), .. }
                    | StatementKind::Function(_)
            );
            for inner in statement.blocks_mut() {
                deeper(|| self.expand(source, inner, is_top_level && !hides_globals))?;
            }
            block.push(statement);
        }
        Ok(())
    }

    fn included(
        &mut self,
        source: &Source,
        statement: &Statement,
        is_top_level: bool,
    ) -> Result<Option<Block>> {
        let StatementKind::Simple(term) = &statement.kind else { return Ok(None) };
        self.is_strict |= matches!(term.as_call(), Some(("strict", _)));
        let Some(("readcode" | "rc", terms)) = term.as_call() else { return Ok(None) };
        let texts: Option<Vec<String>> = terms.iter().map(literal_text).collect();
        let Some([name, arguments @ ..]) = texts.as_deref() else { return Ok(None) };
        if Notation::of_file(Path::new(name)).is_none() {
            return Ok(None);
        }
        self.vm.limits().check()?;
        let missing = || Error::new(format!("cannot find the script {}", shown_path(name)));
        let file = find_beside(self.vm, source.folder.clone(), name)?
            .ok_or_else(|| missing().at(source.location(statement.span)))?
            .with_arguments(arguments)?;
        let mut block = syntax::parse(&file)?;
        let obstacle = if !is_top_level {
            "it is loaded in a function, a loop or a `try`"
        } else if self.open.len() > MAX_INCLUDES || self.open.iter().any(|open| open == file.name()) {
            "it loads itself"
        } else if self.is_strict {
            "it would become strict"
        } else if needs_own_file(&block, false) {
            "its `return`, `break`, `strict`, `finally` or `failure` would then act on the file around it"
        } else {
            // Bare text that cannot be translated is reported in its own file.
            print(&file, &block)?;
            self.open.push(file.name().to_owned());
            deeper(|| self.expand(&file, &mut block, true))?;
            self.open.pop();
            return Ok(Some(block));
        };
        self.vm
            .warn(format!("{} is still loaded by `readcode`, because {obstacle}", shown_path(name)))
            .map(|()| None)
    }
}

fn literal_text(term: &Term) -> Option<String> {
    match &term.kind {
        TermKind::String(spelling) => Some(unescape(spelling, false)),
        _ => term.as_word().map(str::to_owned),
    }
}

fn needs_own_file(block: &Block, can_break: bool) -> bool {
    block.iter().any(|statement| match &statement.kind {
        StatementKind::Finally(_) | StatementKind::Failure(_) => true,
        StatementKind::Simple(term) => term
            .as_call()
            .is_some_and(|(head, _)| matches!(head, "return" | "strict") || (head == "break" && !can_break)),
        kind => {
            let can_break =
                can_break || !matches!(kind, StatementKind::If { .. } | StatementKind::Try { .. });
            statement.blocks().into_iter().any(|inner| deeper(|| needs_own_file(inner, can_break)))
        }
    })
}
