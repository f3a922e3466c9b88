//! The files in `tests/saved` were written by earlier releases. They are never changed, and every later
//! release must open them.

use ppl_tests::*;

#[test]
fn every_saved_file_opens_with_the_data_that_it_had() {
    let folder = repository().join("tests/saved");
    for file in files_in(&folder, &["data", "json"]) {
        let expected = std::fs::read_to_string(format!("{}.out", file.display())).unwrap();
        let mut cppl = Scratch::default().cppl(&[]);
        run(cppl.current_dir(&folder).arg("show.scr").arg(&file)).prints(&expected);
    }
}

/// When this fails on purpose, add the new files beside the old ones.
#[test]
fn todays_formats_have_samples() {
    let scratch = Scratch::default();
    scratch.copy_from(&repository().join("tests/saved"));
    for (script, release) in [("make.scr", "1.0"), ("make-records.scr", "1.1")] {
        run(&mut scratch.cppl(&[script, "today"])).succeeds();
        for extension in ["data", "json"] {
            assert_eq!(
                scratch.read(&format!("today.{extension}")),
                scratch.read(&format!("{release}.{extension}"))
            );
        }
    }
}
