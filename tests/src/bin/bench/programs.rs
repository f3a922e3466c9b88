//! Each program of `sizes.tsv` beside its twin in Lua.

use crate::measure::{Cost, command, least_of, print_heading};
use crate::{Product, bench_file};
use std::path::PathBuf;

const ROUNDS: usize = 5;

struct Program {
    name: String,
    script: PathBuf,
    size: String,
}

fn programs(folder: &str) -> Result<Vec<Program>, String> {
    let folder = bench_file(folder);
    let sizes = std::fs::read_to_string(folder.join("sizes.tsv")).map_err(|error| error.to_string())?;
    let program = |row: &str| {
        let (name, size) = row.split_once('\t')?;
        let script = ["scr", "pnt", "lpp"]
            .map(|it| folder.join(format!("{name}.{it}")))
            .into_iter()
            .find(|it| it.exists())?;
        Some(Program { name: name.to_owned(), script, size: size.to_owned() })
    };
    sizes
        .lines()
        .map(|row| program(row).ok_or_else(|| format!("sizes.tsv names no script in `{row}`")))
        .collect()
}

/// In order: cppl, the same without the compiling tier, Lua 5.4, LuaJIT.
fn costs(product: &Product, Program { name, script, size }: &Program) -> Result<Vec<Cost>, String> {
    let twin = script.with_extension("lua");
    let mut commands = [
        command(&product.linked, &[script, size]),
        command(&product.linked, &[&"--no-jit", script, size]),
        command("lua5.4", &[&twin, size]),
        command("luajit", &[&twin, size]),
    ];
    let costs = least_of(ROUNDS, &mut commands)?;
    match costs[..2].iter().find(|ours| ours.output != costs[2].output) {
        Some(ours) => {
            Err(format!("{name}: cppl prints {:?}, and Lua {:?}", ours.output.0, costs[2].output.0))
        }
        None => Ok(costs),
    }
}

pub fn times(product: &Product) -> Result<(), String> {
    let (ppl, others): (Vec<_>, Vec<_>) =
        programs("")?.into_iter().partition(|it| it.script.extension().is_some_and(|it| it == "scr"));
    for group in [programs("programs")?, ppl, others] {
        print_heading(&["benchmark", "Lua 5.4, seconds", "cppl", "cppl --no-jit", "LuaJIT"]);
        let mut all = Vec::new();
        for program in &group {
            let costs = costs(product, program)?;
            let ratios = [0, 1, 3].map(|runner| costs[runner].seconds / costs[2].seconds);
            println!(
                "| {} | {:.3} | {:.2} | {:.2} | {:.2} |",
                program.name, costs[2].seconds, ratios[0], ratios[1], ratios[2]
            );
            all.push(ratios);
        }
        let mean = [0, 1, 2].map(|runner| {
            (all.iter().map(|ratios| ratios[runner].ln()).sum::<f64>() / all.len() as f64).exp()
        });
        println!("| **geometric mean** | | **{:.2}** | **{:.2}** | **{:.2}** |", mean[0], mean[1], mean[2]);
    }
    Ok(())
}

/// Scripts on which compiling may not pay, with and without it.
pub fn warming(product: &Product) -> Result<(), String> {
    print_heading(&["script", "cppl --no-jit, ms", "cppl", "ratio", "share spent compiling"]);
    for (name, size) in [
        ("programs/order_pricing", "25000"),
        ("programs/sales_report", "20000"),
        ("programs/nbody", "20000"),
        ("lukewarm", "3000"),
        ("redefining", "3000"),
    ] {
        let script = bench_file(&format!("{name}.scr"));
        let mut commands = [
            command(&product.linked, &[&"--no-jit", &script, &size]),
            command(&product.linked, &[&script, &size]),
        ];
        let costs = least_of(3 * ROUNDS, &mut commands)?;
        let began = std::time::Instant::now();
        let report =
            std::process::Command::new(&product.linked).arg("--jit-report").arg(&script).arg(size).output();
        let (whole, report) =
            (began.elapsed().as_secs_f64() * 1e3, report.map_err(|error| error.to_string())?.stderr);
        let time_of = |line: &str| line.strip_suffix(" ms")?.rsplit(' ').next()?.parse::<f64>().ok();
        let compiling: f64 = String::from_utf8_lossy(&report).lines().filter_map(time_of).sum();
        let [without, with] = [0, 1].map(|runner| costs[runner].seconds * 1e3);
        println!(
            "| {name} {size} | {without:.0} | {with:.0} | {:.2} | {:.2} |",
            with / without,
            compiling / whole
        );
    }
    Ok(())
}

pub fn footprint(product: &Product) -> Result<(), String> {
    print_heading(&["measure", "Lua 5.4", "cppl", "ratio"]);
    let (script, twin) = (bench_file("one_line.scr"), bench_file("one_line.lua"));
    let start = least_of(500, &mut [command("lua5.4", &[&twin]), command(&product.linked, &[&script])])?;
    let (lua, ours) = (start[0].seconds * 1e3, start[1].seconds * 1e3);
    println!("| a one-line script, ms | {lua:.2} | {ours:.2} | {:.2} |", ours / lua);
    for (folder, name) in [("", "sieve"), ("programs", "binary_trees")] {
        let found = programs(folder)?.into_iter().find(|program| program.name == name);
        let costs = costs(product, &found.ok_or(format!("sizes.tsv has no {name}"))?)?;
        for (ours, how) in [(costs[0].peak_mebibytes, ""), (costs[1].peak_mebibytes, " with --no-jit")] {
            let lua = costs[2].peak_mebibytes;
            println!("| peak memory on {name}{how}, MiB | {lua:.0} | {ours:.0} | {:.2} |", ours / lua);
        }
    }
    Ok(())
}
