//! A C host of libppl beside the same host of liblua.

use crate::measure::{command, least_of, once, print_heading};
use crate::{Product, bench_file};
use ppl_tests::repository;

/// Each task of the hosts, what it is called in the table, and how often it is repeated.
const TASKS: [(&str, &str, u32); 6] = [
    ("new", "a new interpreter that runs one statement", 50_000),
    ("script", "a call of a script function", 10_000_000),
    ("host", "a call of a host function", 10_000_000),
    ("rule", "a call of a rule on a fresh order", 1_000_000),
    ("in", "a number into an array", 100_000_000),
    ("out", "a number out of an array", 100_000_000),
];

pub fn times(product: &Product) -> Result<(), String> {
    let (ours, lua) = (product.folder.join("host_ppl"), product.folder.join("host_lua"));
    let compile = |source: &str, output: &std::path::Path, libraries: Vec<String>| {
        let source = bench_file(source);
        once(
            command("cc", &[&"-O2", &"-Wall", &"-Wextra", &"-Werror", &source, &"-o", &output])
                .args(libraries),
        )
    };
    let (include, folder) = (repository().join("include"), product.folder.display());
    compile(
        "hosts/ppl.c",
        &ours,
        vec![
            format!("-I{}", include.display()),
            format!("{folder}/libppl.so.1"),
            format!("-Wl,-rpath,{folder}"),
        ],
    )?;
    let flags = once(&mut command("pkg-config", &[&"--cflags", &"--libs", &"lua5.4"]))?.output.0;
    compile("hosts/lua.c", &lua, flags.split_whitespace().map(str::to_owned).collect())?;

    print_heading(&["from C, nanoseconds", "Lua 5.4", "libppl", "ratio"]);
    for (task, title, count) in TASKS {
        let costs = least_of(5, &mut [&lua, &ours].map(|host| command(host, &[&task, &count.to_string()])))?;
        if costs[0].output != costs[1].output {
            return Err(format!(
                "{task}: libppl gives {:?}, and Lua {:?}",
                costs[1].output.0, costs[0].output.0
            ));
        }
        let [lua, ours] = [0, 1].map(|host| costs[host].seconds * 1e9 / f64::from(count));
        println!("| {title} | {lua:.1} | {ours:.1} | {:.2} |", ours / lua);
    }
    Ok(())
}
