//! Runs a file of `tables/`. Each line starts with a word that says what it is:
//!
//! | word | the rest of the line is |
//! | --- | --- |
//! | `ppl`, `scr` | a new case's script. A scr script is also run through `createppl` |
//! | `scr-only` | a scr script whose translation differs by design |
//! | `any` | a ppl script that must do the same as a scr file |
//! | `prompt` | statements piped to `cppl` |
//! | `file NAME` | the text of a file that the script needs |
//! | four blanks | one more line of the script or file above |
//! | `args`, `<` | the script's arguments; its input |
//! | `>` | its output, with ` \| ` between lines and `→` for a tab |
//! | `!`, `?` | parts of its error; parts of standard error after success, which is otherwise empty |
//! | `#` | a comment |

use ppl_tests::*;

#[derive(Default)]
struct Case {
    line: usize,
    kind: String,
    /// The script, then the other files.
    files: Vec<(String, String)>,
    arguments: Vec<String>,
    input: String,
    output: String,
    messages: Vec<String>,
    status: i32,
}

fn parse(table: &str) -> Vec<Case> {
    let mut cases: Vec<Case> = Vec::new();
    for (line, text) in (1..).zip(table.lines()).filter(|(_, it)| !it.is_empty() && !it.starts_with('#')) {
        let (word, rest) = text.split_once(' ').unwrap_or((text, ""));
        if matches!(word, "ppl" | "scr" | "scr-only" | "any" | "prompt") {
            cases.push(Case { line, kind: word.into(), ..Case::default() });
        }
        let case = cases.last_mut().unwrap();
        let as_lines = || rest.replace(" | ", "\n").replace('→', "\t") + "\n";
        match word {
            "ppl" | "scr" | "scr-only" | "any" | "prompt" => {
                case.files.push((String::new(), format!("{rest}\n")))
            }
            "file" => {
                let (name, content) = rest.split_once(' ').unwrap();
                case.files.push((name.into(), format!("{content}\n")));
            }
            "" => case.files.last_mut().unwrap().1 += &format!("{}\n", &text[4..]),
            "args" => case.arguments.extend(rest.split(' ').map(String::from)),
            "<" => case.input += &as_lines(),
            ">" => case.output += &as_lines(),
            "!" | "?" => {
                case.status = i32::from(word == "!");
                case.messages.extend(rest.split(" | ").map(String::from));
            }
            _ => panic!("line {line} starts with {word:?}"),
        }
    }
    cases
}

impl Case {
    /// `compiling` is the value of `PPL_JIT`.
    fn run(&self, way: &str, compiling: &str) -> Outcome {
        let (scratch, script) = (Scratch::default(), &self.files[0].1);
        self.files[1..].iter().for_each(|(name, content)| _ = scratch.write(name, content));
        let file = match way {
            "prompt" => {
                return run_with_input(scratch.cppl(&[]).env("PPL_JIT", compiling), script.as_bytes());
            }
            "scr" => "test.scr",
            _ => "test.ppl",
        };
        if way == "translated" {
            scratch.write("test.scr", script);
            let translation = run(&mut scratch.cppl(&["-e", "createppl(test.scr)(test.ppl)"]));
            if translation.status != Some(0) {
                return translation;
            }
        } else {
            scratch.write(file, script);
        }
        run_with_input(
            scratch.cppl(&[file]).args(&self.arguments).env("PPL_JIT", compiling),
            self.input.as_bytes(),
        )
    }

    fn is_met_by(&self, outcome: &Outcome, way: &str) -> bool {
        // A translation has other places and markers, and gets no advice to use scr's `call`.
        let is_checked = |part: &&String| {
            way != "translated" || !["test.", "^^", "`call`"].iter().any(|mark| part.contains(mark))
        };
        outcome.status == Some(self.status)
            && lines(&outcome.stdout) == lines(&self.output)
            && outcome.stderr.is_empty() == self.messages.is_empty()
            && self.messages.iter().filter(is_checked).all(|part| outcome.stderr.contains(part))
    }
}

pub fn check(name: &str) {
    let file = repository().join(format!("tests/tests/language/tables/{name}.txt"));
    let cases = parse(&std::fs::read_to_string(file).unwrap());
    assert!(!cases.is_empty());
    let mut failures = String::new();
    for case in &cases {
        assert!(case.output.len() + case.messages.len() > 0, "{name}.txt:{} expects nothing", case.line);
        let ways = match &*case.kind {
            "any" => vec!["ppl", "scr"],
            "scr" => vec!["scr", "translated"],
            "scr-only" => vec!["scr"],
            only => vec![only],
        };
        let runs = ways.iter().map(|&way| (way, "")).chain([(ways[0], "eager")]);
        let mut outcomes = runs.map(|(way, compiling)| (way, compiling, case.run(way, compiling)));
        if let Some((way, compiling, got)) = outcomes.find(|(way, _, outcome)| !case.is_met_by(outcome, way))
        {
            let (line, script, output) = (case.line, &case.files[0].1, lines(&got.stdout).join(" | "));
            failures +=
                &format!("\n{name}.txt:{line} ({way} {compiling}) {script}> {output}\n{}", got.stderr);
        }
    }
    assert!(failures.is_empty(), "{failures}");
}
