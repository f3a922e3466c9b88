//! L++, the language of the nu11ptr team, in an independent implementation.
//!
//! A file goes through `syntax` to a tree, through `compile` to register `bytecode`, and runs in `vm`.

mod bytecode;
mod compile;
mod fault;
mod names;
mod syntax;
mod value;
mod vm;

use ppl_plugin_sdk::memory::Meter;
use ppl_plugin_sdk::{Host, Rest, Result, stack};

ppl_plugin_sdk::library! {
    /// Runs programs in the L++ language.
    library Lpp;

    /// Runs an L++ file with these arguments. Gives the number that its top level returns, if any.
    #[example(
        "File.WriteAllText(\"return 2*arguments[1]\", \"twice.lpp\");\nwrite#(Lpp.Run(\"twice.lpp\", 21));",
        "42"
    )]
    #[runs("lpp")]
    fn Run(host: &Host, file: &str, arguments: Rest<&str>) -> Result<Option<f64>> {
        let source = host.read_source(file)?;
        let meter = Meter::new(host.memory_left());
        stack::with_room(|| meter.run(|| vm::run(host, &meter, source, &arguments)))
    }
}
