//! `cppl --lint`

use super::{complain, counted, failed, named_files, notation_of, unreadable};
use crate::options::Options;
use ppl_commands::console::colors_errors;
use ppl_commands::interpreter::Failure;
use ppl_tools::{Program, lint};
use std::collections::HashSet;

pub fn lint(options: &Options) -> Result<(), Failure> {
    let settings = options.settings();
    let (catalog, mut count) = (settings.catalog()?, 0);
    // For each file that is named: the files of its program, and its findings.
    let mut results: Vec<(Vec<String>, Vec<String>)> = Vec::new();
    for file in named_files(&options.script) {
        let read = |notation| settings.read(&file, notation).map_err(|error| unreadable(&file, error));
        results.push(match notation_of(&file, options.notation()).and_then(read) {
            Ok(source) => {
                let program = Program::of(source, &catalog);
                let reports =
                    lint::findings(&program, &catalog).iter().map(|it| it.render(colors_errors())).collect();
                (program.files.iter().map(|file| file.source.name().to_owned()).collect(), reports)
            }
            Err(failure) => (vec![file.to_string_lossy().into_owned()], vec![failure.report]),
        });
    }
    let mut shown = HashSet::new();
    for (files, reports) in &results {
        // A file that another one reads in is judged there, where all its names are known.
        let is_part =
            results.iter().any(|(others, _)| others[1..].contains(&files[0]) && !files.contains(&others[0]));
        for report in reports.iter().filter(|&report| !is_part && shown.insert(report)) {
            complain(&format!("{report}\n"));
            count += 1;
        }
    }
    if count == 0 {
        Ok(())
    } else {
        Err(failed(format!("{} in {}\n", counted(count, "finding"), counted(results.len(), "file"))))
    }
}
