//! The examples and links in the documentation, and the programs in `examples/`.
//!
//! A fenced block tagged with a script's extension is a whole program. An `output` block after it is what it
//! prints, and an `error` block is its standard error as the file `example.EXT`. With neither it must succeed.
//! A `lint`, `format` or `test` block is what that tool prints for it.

use ppl_tests::*;
use std::fs;
use std::path::{Path, PathBuf};

const SCRIPTS: [&str; 5] = ["scr", "ppl", "pnt", "lpp", "prep"];

struct Page {
    file: PathBuf,
    /// The lines outside fenced blocks.
    prose: Vec<String>,
    blocks: Vec<Block>,
}

struct Block {
    line: usize,
    tag: String,
    text: String,
}

fn files_below(folder: &Path) -> Vec<PathBuf> {
    let entries = fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path());
    let mut files: Vec<_> =
        entries.flat_map(|it| if it.is_dir() { files_below(&it) } else { vec![it] }).collect();
    files.sort();
    files
}

impl Page {
    fn all() -> Vec<Self> {
        let top = fs::read_dir(repository()).unwrap().map(|entry| entry.unwrap().path());
        let files = top.chain(files_below(&repository().join("docs")));
        files.filter(|file| file.extension().is_some_and(|it| it == "md")).map(Self::read).collect()
    }

    fn read(file: PathBuf) -> Self {
        let text = fs::read_to_string(&file).unwrap();
        let (mut page, mut lines) =
            (Self { file, prose: Vec::new(), blocks: Vec::new() }, (1..).zip(text.lines()));
        while let Some((line, start)) = lines.next() {
            let Some((indent, tag)) = start.split_once("```").filter(|(indent, _)| indent.trim().is_empty())
            else {
                page.prose.push(start.into());
                continue;
            };
            let inside = lines.by_ref().map(|(_, it)| it).take_while(|it| it.trim() != "```");
            let text = inside.flat_map(|it| [it.strip_prefix(indent).unwrap_or(it), "\n"]).collect();
            page.blocks.push(Block { line, tag: tag.into(), text });
        }
        page
    }

    /// The targets of `[text](target)`, outside code.
    fn links(&self) -> Vec<String> {
        let plain: String =
            self.prose.iter().flat_map(|line| line.split('`').step_by(2).chain([" "])).collect();
        plain.split("](").skip(1).filter_map(|rest| Some(rest.split_once(')')?.0.into())).collect()
    }

    fn has_anchor(&self, anchor: &str) -> bool {
        let is_dropped = |it: char| !(it.is_alphanumeric() || matches!(it, ' ' | '-' | '_'));
        let mut headings = self.prose.iter().filter(|line| line.starts_with('#'));
        headings.any(|it| it.replace(is_dropped, "").trim().replace(' ', "-").to_lowercase() == anchor)
    }
}

/// What is wrong with a program's result, if anything.
fn fault_of(program: &Block, following: &[Block]) -> Option<String> {
    if let Some(result) = following.first().filter(|block| matches!(&*block.tag, "lint" | "format" | "test"))
    {
        let (name, scratch) =
            (if result.tag == "test" { "example_test.scr" } else { "example.scr" }, Scratch::default());
        let outcome =
            run(&mut scratch.write(name, &program.text).cppl(&[&format!("--{}", result.tag), name]));
        let printed =
            if result.tag == "format" { scratch.read(name) } else { outcome.stdout + &outcome.stderr };
        return (lines(&printed) != lines(&result.text)).then_some(printed);
    }
    let outcome = Scratch::default().script(&format!("example.{}", program.tag), &program.text);
    let results = following.iter().take_while(|block| matches!(&*block.tag, "output" | "error"));
    let expected = |tag: &str| results.clone().find(|block| block.tag == tag).map(|block| lines(&block.text));
    let messages = expected("error").unwrap_or_default();
    let is_right = outcome.status == Some(i32::from(messages.iter().any(|line| line.starts_with("error"))))
        && messages == lines(&outcome.stderr)
        && expected("output").is_none_or(|output| output == lines(&outcome.stdout));
    (!is_right).then(|| format!("{}{}", outcome.stdout, outcome.stderr))
}

#[test]
fn every_example_prints_what_its_page_says() {
    let (mut count, mut faults) = (0, String::new());
    for page in Page::all() {
        for (place, block) in page.blocks.iter().enumerate().filter(|(_, it)| SCRIPTS.contains(&&*it.tag)) {
            count += 1;
            if let Some(printed) = fault_of(block, &page.blocks[place + 1..]) {
                faults += &format!("\n{}:{} printed:\n{printed}", page.file.display(), block.line);
            }
        }
    }
    assert!(faults.is_empty(), "{faults}");
    assert!(count > 200, "only {count} examples were found");
}

#[test]
fn every_relative_link_leads_somewhere() {
    let (mut count, mut broken) = (0, Vec::new());
    for page in Page::all() {
        for link in page.links().into_iter().filter(|link| !link.contains("://")) {
            count += 1;
            let (path, anchor) = link.split_once('#').unwrap_or((&link, ""));
            let target = if path.is_empty() { page.file.clone() } else { page.file.with_file_name(path) };
            if !target.exists() || !(anchor.is_empty() || Page::read(target).has_anchor(anchor)) {
                broken.push(format!("{}: {link}", page.file.display()));
            }
        }
    }
    assert!(broken.is_empty() && count > 0, "{broken:#?}");
}

#[test]
fn every_page_is_in_the_table_of_contents() {
    let (folder, contents) =
        (repository().join("docs"), Page::read(repository().join("docs/SUMMARY.md")).links());
    let pages = files_below(&folder)
        .into_iter()
        .map(|file| file.strip_prefix(&folder).unwrap().display().to_string());
    assert_eq!(pages.filter(|page| !contents.contains(page)).collect::<Vec<_>>(), ["SUMMARY.md"]);
}

#[test]
fn every_program_in_examples_prints_its_output_and_leaves_no_files() {
    let folder = repository().join("examples");
    for program in files_in(&folder, &SCRIPTS) {
        let (name, scratch) = (program.file_name().unwrap().to_str().unwrap(), Scratch::default());
        println!("running {name}");
        copy_folder(&folder, &scratch.join("examples"));
        let before = files_below(scratch.path());
        let expected = repository().join("tests/examples").join(name).with_extension("out");
        run(&mut scratch.cppl(&[&format!("examples/{name}")])).prints(&fs::read_to_string(expected).unwrap());
        assert_eq!(files_below(scratch.path()), before);
    }
}

#[test]
fn the_example_with_a_chart_draws_each_line_of_its_file() {
    let scratch = Scratch::default();
    copy_folder(&repository().join("examples"), &scratch.join("examples"));
    run(&mut scratch.cppl(&["examples/delivery_times.scr", "times.svg"])).succeeds();
    let (svg, lines) = (scratch.read("times.svg"), scratch.read("examples/deliveries.csv").lines().count());
    // The header has no dot, and the legend has one.
    assert_eq!((svg.matches("<circle").count(), svg.contains("Best fit")), (lines, true));
}
