//! The numeric libraries beside pandas and NumPy. Each script in `numeric/` has a twin in Python, and takes the
//! number of times to do its work.

use crate::measure::{Cost, command, least_of, once, print_heading};
use crate::{Product, bench_file};
use ppl_tests::Scratch;
use std::process::Command;

/// A script, its peer, and how often its work is repeated.
const TASKS: [(&str, &str, u32); 4] = [
    ("frame_by_number", "pandas", 2),
    ("frame_by_text", "pandas", 2),
    ("solve", "NumPy", 200),
    ("solve_with_matrix", "NumPy", 200),
];

pub fn times(product: &Product) -> Result<(), String> {
    let scratch = Scratch::default();
    let here = |mut command: Command| {
        command.current_dir(scratch.path()).env("OPENBLAS_NUM_THREADS", "1").env("OMP_NUM_THREADS", "1");
        command
    };
    let peers = bench_file("numeric/peers.py");
    once(&mut here(command("python3", &[&peers, &"make_orders", &"1000000"])))?;
    print_heading(&["task", "peer", "peer, ms", "cppl, ms", "ratio"]);
    for (name, peer, repeats) in TASKS {
        let script = bench_file(&format!("numeric/{name}.scr"));
        let runs = [repeats + 1, 1].map(|count| count.to_string()).map(|count| {
            [command("python3", &[&peers, &name, &count]), command(&product.linked, &[&script, &count])]
                .map(here)
        });
        let costs = least_of(3, &mut runs.into_iter().flatten().collect::<Vec<_>>())?;
        if costs.iter().any(|cost| cost.output != costs[0].output) {
            return Err(format!(
                "{name} prints {:?}, and its twin {:?}",
                costs[1].output.0, costs[0].output.0
            ));
        }
        // The difference leaves out starting Python and preparing the data.
        let each = |many: &Cost, one: &Cost| (many.seconds - one.seconds) * 1e3 / f64::from(repeats);
        let (theirs, ours) = (each(&costs[0], &costs[2]), each(&costs[1], &costs[3]));
        println!("| {name} | {peer} | {theirs:.1} | {ours:.1} | {:.2} |", ours / theirs);
    }
    Ok(())
}
