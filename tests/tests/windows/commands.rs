//! `cppl.exe`: numbers, files, the shell and the console.

use crate::{cppl, helper, prepared, script};
use ppl_tests::{Scratch, repository, run};
use std::process::Stdio;

#[test]
fn numbers_print_as_on_linux() {
    let text = "for(e, -20, 21) write(^(10)(e));
        foreach (name in {0.1, 0.5, 0.75}) write#(\"{0} {1}\", Math.Asin(name), Math.Acos(name));
        array all[] = {0.001, 0.5, 1, 2, 3, 10, 100, 700, 1E15, 1E22};
        foreach (x in all) {
            write#(\"{0} {1} {2} {3}\", Math.Sin(x), Math.Cos(x), Math.Tan(x), Math.Atan(x));
            write#(\"{0} {1} {2} {3}\", Math.Exp(x), Math.Log(x), Math.Log10(x), Math.Pow(x, 0.3));
            write#(\"{0} {1} {2} {3}\", Math.Sinh(x), Math.Cosh(x), Math.Tanh(x), x % 0.7);
        }";
    let folder = Scratch::default();
    script(&folder, text).prints(&folder.script("test.scr", text).succeeds().stdout);
}

#[test]
fn hot_code_is_compiled_and_gives_the_same_answers() {
    for (program, size) in
        [("nbody", "300"), ("binary_trees", "6"), ("sales_report", "500"), ("parser", "100")]
    {
        let (folder, file) =
            (Scratch::default(), repository().join(format!("tests/bench/programs/{program}.scr")));
        let arguments = ["--jit-report", file.to_str().unwrap(), size];
        let expected = run(&mut folder.cppl(&arguments)).succeeds().stdout.clone();
        run(cppl(&folder, &arguments).env("PPL_JIT", "eager")).prints(&expected).says(&["is compiled"]);
    }
}

#[test]
fn deep_code_and_data_overflow_no_stack() {
    let folder = Scratch::default();
    script(&folder, &format!("write#({}1{});", "(1 + ".repeat(900), ")".repeat(900))).prints("901");
    script(&folder, "function f(n) { return n == 0 ? 0 : 1 + f(n - 1); } write(f(90000)); f(-1);")
        .fails(&["100000"]);
}

#[test]
fn files_have_drives_shares_and_any_names() {
    let folder = Scratch::default();
    let (shared, share) =
        (Scratch::default(), prepared("windows/prefix/dosdevices").join("unc/office/files"));
    std::fs::create_dir_all(share.parent().unwrap()).unwrap();
    std::fs::remove_file(&share).ok();
    std::os::unix::fs::symlink(shared.path(), &share).unwrap();
    let on_drive = format!("Z:{}", folder.path().display()).replace('/', "\\");
    let text = format!(
        r#"File.WriteAllText("one", "{on_drive}\größe 抹茶.txt");
        File.WriteAllText("two", "größe 抹茶.txt");
        write(File.ReadAllText("{on_drive}/größe 抹茶.txt"));
        File.WriteAllText("lost", "NUL");
        File.WriteAllText("far", "\\\\office\files\note.txt");
        Directory.SetCurrentDirectory("\\\\office\files");
        write(Directory.GetCurrentDirectory());
        write(File.ReadAllText("note.txt"));
        write("%1%");"#
    );
    run(&mut cppl(folder.write("tâche.scr", text), &["tâche.scr", "привет 🍵"]))
        .prints("two\n\\\\office\\files\\\nfar\nпривет 🍵");
    assert_eq!(shared.read("note.txt"), "far");
    assert_eq!(std::fs::read_dir(folder.path()).unwrap().count(), 2, "saving left a file behind");
}

#[test]
fn a_file_is_replaced_in_one_step() {
    let folder = Scratch::default();
    std::fs::hard_link(folder.write("kept.data", "old").join("kept.data"), folder.join("as it was")).unwrap();
    script(&folder, r#"var n = 7; savedata("kept.data", n); del n; readdata("kept.data"); write(n);"#)
        .prints("7");
    assert_eq!(folder.read("as it was"), "old", "the file was written in place");
    script(&folder, r#"savedata("Q:\kept.data");"#).fails(&["cannot write", "no such file or directory"]);
}

#[test]
fn the_shell_keeps_quotes_and_its_output_is_decoded() {
    let folder = Scratch::default();
    folder
        .write("two words/say it.bat", "@echo %1 %2\r\n")
        .write("line.txt", "\"two words\\say it.bat\" \"a b\" c");
    let text = r#"var line = File.ReadAllText("line.txt"); write(shell(line));
        write(shell("echo café"));
        write#(Process.Run("cmd", "/c", "echo", "direct"));"#;
    script(&folder, text).prints("\"a b\" c\ncafé\ndirect");
}

#[test]
fn the_time_limit_ends_a_shell_command_with_its_children_and_a_read() {
    let folder = Scratch::default();
    folder.write("slow.scr", "sleep(600000);");
    let inner = format!("Z:{}", prepared("windows/ppl/bin/cppl.exe").display()).replace('/', "\\");
    // The inner one holds standard error open, so this returns only when it has ended too.
    run(&mut cppl(&folder, &["--max-time", "2", "-e", &format!("shell(\"{inner} slow.scr\")")]))
        .fails(&["time"]);

    let mut waiting = cppl(&folder, &["--max-time", "0.2", "-e", "readline()"]);
    let mut child = waiting.stdin(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap();
    let _never_written = child.stdin.take();
    assert!(String::from_utf8_lossy(&child.wait_with_output().unwrap().stderr).contains("time"));
}

/// Runs a script on a console of its own, and gives its status, whether ANSI sequences are on, and the screen.
fn on_console(text: &str, action: &str) -> String {
    let folder = Scratch::default();
    folder.write("test.scr", format!("write(\"Grüße, мир\"); File.WriteAllText(1, \"started\"); {text}"));
    let program = format!("Z:{}", prepared("windows/ppl/bin/cppl.exe").display()).replace('/', "\\");
    run(helper(&folder, "console.c").args([&format!("{program} test.scr"), action])).succeeds();
    folder.read("screen.txt")
}

#[test]
fn the_console_shows_any_text_and_takes_colours() {
    let screen = on_console("", "wait");
    assert!(screen.starts_with("status 0, sequences 1\nGrüße, мир\n"), "{screen}");
}

#[test]
fn ctrl_c_stops_a_loop_and_a_read() {
    for text in ["for () {}", "readline(); write(\"went on\");"] {
        let screen = on_console(text, "interrupt");
        assert!(screen.starts_with("status 130,") && screen.contains("interrupted"), "{screen}");
        assert!(!screen.contains("\nwent on"), "{screen}");
    }
}
