//! Peanut, a C-like scripting language designed by farmerliao. This is an independent implementation.
//!
//! A program passes through [`syntax`] (files to a tree), [`compile`] (the tree to a [`program`] of
//! register bytecode, with every name resolved) and [`vm`].

mod compile;
mod files;
mod operators;
mod program;
mod syntax;
mod value;
mod vm;

use ppl_plugin_sdk::memory::Meter;
use ppl_plugin_sdk::{Host, Rest, Result};

ppl_plugin_sdk::library! {
    /// Runs programs in Peanut, a C-like language with structs, namespaces and tasks.
    library Peanut;

    /// Runs a Peanut program until its `main` ends or it calls `exit()`. `main(argc, argv[])` receives
    /// `file` and then the arguments, as strings.
    #[example(
        r#"File.WriteAllText("main(argc, argv[]) { print(argv[1], 6 * 7); }", "answer.pnt");
Peanut.Run("answer.pnt", "No.");"#,
        "No.42"
    )]
    #[runs("pnt")]
    fn Run(host: &Host, file: &str, arguments: Rest<&str>) -> Result<()> {
        let meter = Meter::new(host.memory_left());
        meter.run(|| run(host, &meter, file, &arguments))
    }
}

fn run(host: &Host, meter: &Meter, file: &str, arguments: &[&str]) -> Result<()> {
    let (files, tree) = syntax::read(host, file)?;
    let program = compile::compile(host, &files, &tree)?;
    vm::run(host, meter, &files, &program, &[&[file], arguments].concat())
}
