//! From the tree to bytecode. Everything global is declared first, so it may be used before its place in
//! the file.

mod access;
mod calls;
mod constants;
mod emitter;
mod expressions;
mod flow;
mod functions;
mod names;
mod places;
mod statements;
mod symbols;
mod types;

use crate::files::{Files, Span};
use crate::program::{Element, Program, ViewType};
use crate::syntax::tree::Tree;
use names::{Callee, ROOT};
use ppl_plugin_sdk::{Host, Result};
use symbols::Symbols;
use types::Signature;

pub fn compile(host: &Host, files: &Files, tree: &Tree) -> Result<Program> {
    let mut symbols = Symbols::declare(host, files, tree)?;
    symbols.define()?;
    let mut program = Program::default();
    for function in 0..symbols.functions.len() {
        host.poll(0)?;
        functions::compile(&symbols, &mut program, function)?;
    }
    program.main = find_main(&symbols)?;
    program.main_takes_arguments = !symbols.signatures[program.main as usize].is_empty();
    program.globals = symbols.global_layout;
    program.structs = symbols.structs.into_iter().filter_map(|entry| entry.definition.into_inner()).collect();
    Ok(program)
}

fn find_main(symbols: &Symbols) -> Result<u32> {
    let Some(&Callee::User(main)) = symbols.names.spaces[ROOT].functions.get("main") else {
        return Err(symbols.files.error(Span::default(), "the program has no `main` function"));
    };
    if !fits_main(&symbols.signatures[main as usize]) {
        let span = symbols.functions[main as usize].syntax.name.span;
        return Err(symbols.files.error(span, "`main` is written `main()` or `main(argc, argv[])`"));
    }
    Ok(main)
}

fn fits_main(signature: &Signature) -> bool {
    match &signature[..] {
        [] => true,
        [count, list] => {
            count.is_plain_value()
                && list.kind == ViewType { element: Element::Value, rank: 1 }
                && list.sizes == [None]
        }
        _ => false,
    }
}
