//! Follows `docs/recipes.md` as a reader would. A block tagged with a language and a name is a file to save,
//! and a `console` block is shell commands, each after `$ `, with all that they print.
#![cfg(unix)]

use ppl_tests::{Scratch, built, lines, repository, run};

#[test]
fn every_recipe_prints_what_the_page_says() {
    let page = std::fs::read_to_string(repository().join("docs/recipes.md")).unwrap();
    let path = format!("{}:{}", built().display(), std::env::var("PATH").unwrap());
    for recipe in page.split("\n## ").skip(1) {
        let (scratch, title, mut sessions) = (Scratch::default(), recipe.lines().next().unwrap(), 0);
        for block in recipe.split("```").skip(1).step_by(2) {
            let (tag, text) = block.split_once('\n').unwrap();
            if let Some((_, file)) = tag.split_once(' ') {
                scratch.write(file, text);
                continue;
            }
            assert_eq!(tag, "console", "{title}");
            let commands: Vec<_> = text.lines().filter_map(|line| line.strip_prefix("$ ")).collect();
            let expected: Vec<_> = text.lines().filter(|line| !line.starts_with("$ ")).collect();
            let session = format!("exec 2>&1\n{}", commands.join("\n"));
            let outcome = run(scratch.command("sh").args(["-c", &session]).env("PATH", &path));
            assert_eq!(lines(&outcome.stdout), expected, "{title}");
            sessions += 1;
        }
        assert!(sessions > 0, "{title} is never run");
    }
}

#[test]
fn the_csv_report_reads_semicolons_and_refuses_other_columns() {
    let (scratch, script) = (Scratch::default(), repository().join("examples/csv_report.scr"));
    let report = |table| run(&mut scratch.write("a.csv", table).cppl(&[script.to_str().unwrap(), "a.csv"]));
    let outcome = report("region;product;quantity;price\nNorth;Shelf, oak;2;1,25\nWest;Lamp;1;4.50\n");
    assert_eq!(lines(&outcome.succeeds().stdout).last(), Some(&"Total               7.00"));
    report("region,product,count,price\nNorth,Lamp,1,2\n").fails(&["quantity"]);
}
