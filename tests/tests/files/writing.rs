//! Every writer replaces its file in one step.

use ppl_tests::*;
use std::fs;
use std::os::unix::fs::{FileTypeExt, PermissionsExt, symlink};
use std::process::Command;

/// Each writes some kilobytes to its file.
const WRITERS: [(&str, &str); 8] = [
    ("out.data", "savedata(out.data)"),
    ("out.json", "savedata(out.json)"),
    ("out.ppl", "createppl(long.scr)(out.ppl)"),
    ("out.xlsx", "Excel.CreateWorkBook(); Excel.SaveAs(out.xlsx)"),
    ("out.txt", "File.WriteAllText(File.ReadAllText(long.scr))(out.txt)"),
    ("out.txt", "File.WriteAllLines(words)(out.txt)"),
    ("out.txt", "Pprep.Convert(long.scr)(out.txt)"),
    ("out.txt", "Pprep.Text(File.ReadAllText(dump.prep))"),
];

struct Writer {
    scratch: Scratch,
    file: &'static str,
    statement: &'static str,
}

impl Writer {
    fn all() -> impl Iterator<Item = Self> {
        WRITERS.into_iter().map(|(file, statement)| {
            println!("{statement}");
            let scratch = Scratch::default();
            scratch.write("long.scr", "write(word);\n".repeat(300));
            scratch.write("dump.prep", "$INCLUDE long.scr\n$DUMP out.txt");
            scratch.write("write.scr", format!("array words[1000] = word; {statement};"));
            Self { scratch, file, statement }
        })
    }

    fn run(&self) -> Outcome {
        run(&mut self.scratch.cppl(&["write.scr"]))
    }

    fn content(&self) -> Vec<u8> {
        fs::read(self.scratch.join(self.file)).unwrap()
    }

    fn has_unfinished_file(&self) -> bool {
        let mut entries = fs::read_dir(self.scratch.path()).unwrap().flatten();
        entries.any(|entry| entry.file_name().to_string_lossy().starts_with(".ppl-"))
    }
}

const LEAST: usize = 2048;

#[test]
fn a_link_is_followed_and_permissions_stay() {
    for writer in Writer::all() {
        let (link, real) = (writer.scratch.join(writer.file), writer.scratch.join("elsewhere/real"));
        writer.scratch.write("elsewhere/real", "old");
        fs::set_permissions(&real, fs::Permissions::from_mode(0o741)).unwrap();
        symlink("elsewhere/real", &link).unwrap();
        writer.run().succeeds();
        assert!(link.is_symlink() && writer.content().len() > LEAST);
        assert_eq!(real.metadata().unwrap().permissions().mode() & 0o7777, 0o741);
    }
}

#[test]
fn a_full_disk_leaves_the_old_content_and_no_litter() {
    for writer in Writer::all() {
        let mut limited = writer.scratch.write(writer.file, "old").command("sh");
        limited.args(["-c", "ulimit -f 1 && exec \"$0\" write.scr"]).arg(built().join("cppl"));
        run(&mut limited).fails(&["cannot write", writer.file, "too large"]);
        assert!(writer.content() == b"old" && !writer.has_unfinished_file());
    }
}

#[test]
fn a_kill_in_mid_write_leaves_a_whole_file() {
    for writer in Writer::all() {
        writer.run().succeeds();
        let whole = writer.content();
        let endless = format!("array words[1000] = word; for () {{ {}; }}", writer.statement);
        let mut child = writer.scratch.write("endless.scr", endless).cppl(&["endless.scr"]).spawn().unwrap();
        // A workbook holds the time at which it was saved, so its length may change by a few bytes.
        let is_whole = || writer.content().len().abs_diff(whole.len()) < 16;
        while !writer.has_unfinished_file() && is_whole() && child.try_wait().unwrap().is_none() {}
        child.kill().unwrap();
        assert!(child.wait().unwrap().code().is_none() && is_whole());
    }
}

#[test]
fn a_pipe_is_written_to() {
    for writer in Writer::all() {
        let pipe = writer.scratch.join(writer.file);
        run(Command::new("mkfifo").arg(&pipe)).succeeds();
        let reader = std::thread::spawn({
            let pipe = pipe.clone();
            || fs::read(pipe).unwrap()
        });
        writer.run().succeeds();
        assert!(pipe.metadata().unwrap().file_type().is_fifo());
        assert!(reader.join().unwrap().len() > LEAST);
    }
}

#[test]
fn standard_output_is_written_to_in_order_also_when_it_is_a_file() {
    let scratch = Scratch::default();
    scratch.write("test.scr", "array a[] = {two}; write(one); File.WriteAllLines(a)(\"/dev/stdout\");");
    run(&mut scratch.cppl(&["test.scr"])).prints("one\ntwo");
    let output = fs::File::create(scratch.join("log")).unwrap();
    assert!(scratch.cppl(&["test.scr"]).stdout(output).status().unwrap().success());
    assert_eq!(scratch.read("log"), "one\ntwo\n");
}

#[test]
fn a_missing_folder_and_a_folder_in_the_way_are_errors() {
    scr("savedata(\"absent/a.data\");").fails(&["cannot write `absent/a.data`", "no such file"]);
    for writer in Writer::all() {
        writer.scratch.write(&format!("{}/inside", writer.file), "kept");
        writer.run().fails(&["cannot write", "directory"]);
    }
}

#[test]
fn a_path_that_ends_in_a_separator_never_means_a_file() {
    let scratch = Scratch::default();
    scratch.write("keep.txt", "kept");
    for path in ["keep.txt/", "keep.txt\\\\", "keep.txt/.", "KEEP.txt//"] {
        for call in ["File.Delete(", "File.ReadAllText(", "File.WriteAllText(lost, "] {
            scratch.script("test.scr", &format!("{call}\"{path}\");")).fails(&["File."]);
        }
        scratch.script("test.scr", &format!("write(File.Exists(\"{path}\"));")).prints("false");
    }
    assert_eq!(scratch.read("keep.txt"), "kept");
    scratch
        .script("test.scr", "Directory.CreateDirectory(\"a/\"); write(Directory.Delete(\"a/\"));")
        .prints("true");
}
