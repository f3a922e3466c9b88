//! The reference pages, which are generated from the declarations. The `docs` suite runs their examples.

use ppl::ffi::{PPL_LIST_COMMANDS, PPL_LIST_FUNCTIONS, PPL_LIST_LIBRARIES};
use ppl_commands::interpreter::Interpreter;
use ppl_tests::{assert_is_current, files_in, repository};
use ppl_tools::Item;

const NOTICE: &str =
    "<!-- Generated from the declarations: UPDATE=1 cargo test --workspace --test references -->";

const COMMANDS_INTRODUCTION: &str = "\
The forms are scr, where `[...]` marks what is optional, except that `a[i]`, `a[length]` and `name[value]` are written with
their brackets. In ppl, and in what `help NAME` prints, `name(a, b)` is `name(a)(b)`; a ppl form that differs by more is given too.
A command that *gives* a value prints nothing.

The libraries have [pages of their own](libraries/README.md).
";

/// `f(a)[(b)](c)...` as `f(a[, b], c...)`.
fn with_commas(usage: &str) -> String {
    let Some((head, groups)) =
        usage.find('(').map(|at| usage.split_at(usage[..at].trim_end_matches('[').len()))
    else {
        return usage.to_owned();
    };
    format!("{head}({})", groups.replacen('(', "", 1).replace('(', ", ").replace(')', ""))
}

fn forms(command: &Item) -> String {
    let is_ppl = |form: &&str| form.contains('(') && !form.contains([',', ';', '{']) && !form.contains(" (");
    let (ppl, scr): (Vec<_>, Vec<_>) = command.usage.lines().partition(is_ppl);
    let forms: Vec<_> =
        match scr.is_empty() && !command.usage.contains("((") && !command.usage.contains("(1)") {
            true => ppl.iter().map(|form| format!("`{}`", with_commas(form))).collect(),
            false => scr
                .iter()
                .map(|form| format!("`{form}`"))
                .chain(ppl.iter().map(|form| format!("ppl: `{form}`")))
                .collect(),
        };
    forms.join("<br>")
}

fn command_row(command: &Item) -> String {
    let names = command.names().map(|name| format!("`{name}`")).collect::<Vec<_>>().join(", ");
    let cells = [names, forms(command), command.help.clone()];
    format!("| {} |\n", cells.map(|cell| cell.replace('|', "\\|")).join(" | "))
}

#[test]
fn the_page_of_commands_is_current() {
    let commands = Interpreter::with_bundled_libraries().unwrap().list(PPL_LIST_COMMANDS, None).unwrap();
    let mut page = format!("{NOTICE}\n# Commands\n\n{COMMANDS_INTRODUCTION}");
    for group in commands.chunk_by(|a, b| a.group == b.group) {
        page += &format!("\n## {}\n\n| Names | Forms | Meaning |\n| --- | --- | --- |\n", group[0].group);
        page.extend(group.iter().map(command_row));
    }
    assert_is_current("docs/commands.md", &page);
}

/// Each library in `plugins/`: an item for itself, then one for each function.
fn bundled_libraries() -> Vec<Vec<Item>> {
    let interpreter = Interpreter::with_bundled_libraries().unwrap();
    let names = interpreter.list(PPL_LIST_LIBRARIES, None).unwrap().into_iter().map(|library| library.name);
    let bundled = names.filter(|name| repository().join("plugins").join(name.to_lowercase()).is_dir());
    bundled.map(|name| interpreter.list(PPL_LIST_FUNCTIONS, Some(&name)).unwrap()).collect()
}

fn function_section(function: &Item) -> String {
    let Item { name, usage, help, example, example_output, .. } = function;
    assert!(!help.is_empty() && example.contains(name), "{name} needs help, and an example that calls it");
    let section = format!("\n## {name}\n\n`{}`\n\n{help}\n\n```scr\n{example}\n```\n", with_commas(usage));
    if example_output.is_empty() { section } else { format!("{section}\n```output\n{example_output}\n```\n") }
}

/// The functions that are all alike have no examples, and stand in a table with this heading.
const TABLES: [(&str, &str); 2] = [("MN_Numerics", "Constants"), ("Distributions", "Placeholders")];

fn function_table(heading: &str, functions: &[&Item]) -> String {
    let rows: String = functions
        .iter()
        .map(|it| format!("| `{}` | {} |\n", with_commas(&it.usage), it.help.replace('\n', " ")))
        .collect();
    format!("\n## {heading}\n\n| Function | Meaning |\n| --- | --- |\n{rows}")
}

#[test]
fn the_page_of_each_library_is_current_and_in_the_index() {
    let (libraries, folder) = (bundled_libraries(), repository().join("docs/libraries"));
    let index = std::fs::read_to_string(folder.join("README.md")).unwrap();
    for items in &libraries {
        let (Item { name, help, .. }, functions) = items.split_first().unwrap();
        let table = TABLES.iter().find(|(library, _)| library == name).map(|(_, heading)| *heading);
        let (alike, functions): (Vec<_>, Vec<_>) =
            functions.iter().partition(|it| table.is_some() && it.example.is_empty());
        let link = |it: &&Item| {
            format!("[{}](#{})", &it.name[name.len() + 1..], it.name.replace('.', "").to_lowercase())
        };
        let contents = functions.iter().map(link).collect::<Vec<_>>().join(",\n");
        let mut page =
            format!("{NOTICE}\n# {name}\n\n{help}\n\nSee also the [rules for all libraries](README.md).\n");
        page += &format!("\n{contents}\n");
        page.extend(functions.into_iter().map(function_section));
        page.extend(table.map(|heading| function_table(heading, &alike)));
        assert_is_current(&format!("docs/libraries/{name}.md"), &page);
        assert!(index.contains(&format!("({name}.md)")), "the index lacks {name}");
    }
    assert_eq!(files_in(&folder, &["md"]).len(), libraries.len() + 1, "a page has no library");
}
