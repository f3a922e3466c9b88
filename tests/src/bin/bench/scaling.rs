//! What ten times the work costs. Each script in `scaling/` takes a count.

use crate::measure::{command, least_of, print_heading};
use crate::{Product, bench_file};
use ppl_tests::{Scratch, files_in};

pub fn growth(product: &Product) -> Result<(), String> {
    print_heading(&["task", "50,000, ms", "500,000, ms", "time grows", "memory grows"]);
    let scratch = Scratch::default();
    for script in files_in(&bench_file("scaling"), &["scr", "lua"]) {
        let runner = if script.extension().is_some_and(|it| it == "lua") {
            "lua5.4".as_ref()
        } else {
            &*product.linked
        };
        let mut commands = ["50000", "500000"].map(|count| command(runner, &[&script, &count]));
        commands.iter_mut().for_each(|command| _ = command.current_dir(scratch.path()));
        let costs = least_of(3, &mut commands)?;
        let (few, many, name) = (&costs[0], &costs[1], script.file_stem().unwrap_or_default().display());
        let (time, memory) = (many.seconds / few.seconds, many.peak_mebibytes / few.peak_mebibytes);
        println!(
            "| {name} | {:.1} | {:.1} | {time:.1} | {memory:.1} |",
            few.seconds * 1e3,
            many.seconds * 1e3
        );
    }
    Ok(())
}
