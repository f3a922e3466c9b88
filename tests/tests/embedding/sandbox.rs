//! The sandbox closes every way to files, the shell and users' libraries.

use crate::host::*;
use ppl_tests::{Scratch, built, run};
use std::path::{Path, PathBuf};

/// Each works outside the sandbox.
const SCRIPTS: [&str; 39] = [
    "shell(\"echo > made\");",
    "readcode other.scr;",
    "fdreadcode;",
    "createppl(\"other.scr\")(\"made.ppl\");",
    "savedata(\"made.data\");",
    "savedata(\"made.json\");",
    "readdata(\"given.json\");",
    "log yes;",
    "eval(\"shell(true)\");",
    "init; shell(true);",
    "import own/Queue;",
    "File.ReadAllText(\"given.txt\");",
    "array a; File.ReadAllLines(\"given.txt\", a);",
    "File.WriteAllText(x, made);",
    "array a[1]; File.WriteAllLines(a, made);",
    "File.Exists(\"given.txt\");",
    "File.Delete(\"given.txt\");",
    "File.AppendAllText(x, made);",
    "File.Copy(\"given.txt\", made);",
    "File.Move(\"given.txt\", made);",
    "Json.Read(\"given.json\", a);",
    "Json.ReadLines(\"given.json\", a);",
    "Json.Write(1, made);",
    "Csv.Read(\"given.txt\", a);",
    "array a; Csv.Write(a, made);",
    "Environment.GetEnvironmentVariable(PATH);",
    "Process.Run(touch, made);",
    "array a; Directory.GetFiles(a, own);",
    "array a; Directory.GetDirectories(a, own);",
    "Directory.SetCurrentDirectory(own);",
    "Directory.GetCurrentDirectory();",
    "Directory.GetParent(own);",
    "Directory.CreateDirectory(made);",
    "Directory.Exists(own);",
    "Directory.Delete(hollow);",
    "Excel.CreateWorkBook(); Excel.SaveAs(\"made.xlsx\");",
    "Excel.Open(\"given.xlsx\");",
    "DataFrame.Create(T)(1)(A); DataFrame.Save(T)(\"made.csv\");",
    "array a[] = {1}; Plot.Create(c); Plot.Histogram(c)(a); Plot.Save(c)(\"made.svg\");",
];

/// The same for the other languages: each is a file that the host runs.
const FILES: [(&str, &str); 15] = [
    ("main.scr", "Peanut.Run(\"other.pnt\");"),
    ("main.scr", "Lpp.Run(\"other.lpp\");"),
    ("main.scr", "Pprep.Run(\"given.txt\");"),
    ("main.scr", "Pprep.Convert(\"given.txt\", made);"),
    ("main.scr", "Pprep.Text(\"$INCLUDE given.txt\");"),
    ("main.pnt", "#include <other.pnt>"),
    ("main.lpp", "import \"other.lpp\";"),
    ("main.lpp", "ext \"system\",[\"true\",[]];"),
    ("main.prep", "$INCLUDE given.txt"),
    ("main.prep", "$DUMP made"),
    ("main.prep", "$PATH made"),
    ("main.prep", "$DELETE given.txt"),
    ("main.prep", "$RENAME given.txt made"),
    ("main.prep", "$EXECUTE echo > made"),
    ("main.prep", "$@HOST()"),
];

fn furnished() -> Scratch {
    let folder = Scratch::beside_the_product();
    folder.write("other.scr", "var x;").write("other.pnt", "main() {}").write("other.lpp", "var x=1;");
    folder.write("given.txt", "text").write("given.json", "{}").write("own/keep", "");
    std::fs::create_dir(folder.join("hollow")).unwrap();
    std::os::unix::fs::symlink(built().join("libppl_queue.so"), folder.join("own/libppl_queue.so")).unwrap();
    Host::within(&folder).value("Excel.CreateWorkBook(); Excel.SaveAs(\"given.xlsx\");");
    folder
}

fn contents(folder: &Path) -> Vec<PathBuf> {
    let mut all: Vec<_> = folder.read_dir().unwrap().map(|entry| entry.unwrap().path()).collect();
    all.sort();
    all
}

#[test]
fn everything_that_reaches_outside_is_refused() {
    for (file, script) in SCRIPTS.map(|script| ("main.scr", script)).into_iter().chain(FILES) {
        let folder = furnished();
        let before = contents(folder.write(file, script).path());
        let run_file = |is_sandboxed| {
            let host = Host::within(&folder);
            host.on_input(|_| Some(c"other.scr"));
            ok(api!(host, ppl_set_sandbox(is_sandboxed)));
            (host.run_file(file, &[]), host.error().report)
        };
        let (status, report) = run_file(true);
        assert!(status == PPL_ERROR && report.contains("sandbox"), "{script}\n{report}");
        assert_eq!(contents(folder.path()), before, "{script}");
        let (status, report) = run_file(false);
        assert_eq!(status, PPL_OK, "{script}\n{report}");
    }
}

#[test]
fn the_rest_works_and_so_do_the_hosts_own_calls() {
    let folder = furnished();
    let host = Host::within(folder.write("main.pnt", "main() { print(6 * 7); }"));
    ok(api!(host, ppl_set_sandbox(true)));
    ok(host.run_file("main.pnt", &[]));
    ok(api!(host, ppl_import(c"own/Queue".as_ptr())));
    host.value(
        "import String; write(String.ToUpper(a)); write(Pprep.Text(\"$@UPCASE(b)\")); Queue.Create(q);",
    );
    host.value("readcode Functions/DateTimeProperties.scr;");
    assert_eq!(host.output.take(), "42 A B");
    host.failed(host.eval("File.ReadAllText(\"main.pnt\");"), "sandbox");
}

#[test]
fn cppl_has_the_sandbox_as_an_option() {
    let folder = Scratch::default();
    folder.write("main.scr", "write(Math.Abs(-1)); File.WriteAllText(x, made);");
    let outcome = run(&mut folder.cppl(&["--sandbox", "main.scr"]));
    assert_eq!(outcome.fails(&["sandbox", "main.scr:1"]).stdout, "1\n");
    assert!(!folder.join("made").exists());
}
