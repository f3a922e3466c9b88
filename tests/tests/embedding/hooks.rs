//! Script code that a library calls as it starts and as it closes.

use crate::host::*;
use crate::installed::STRICT;
use ppl_tests::{Scratch, built, repository, run};

/// A folder with the library in `plugins`.
fn with_hooks() -> Scratch {
    let folder = Scratch::beside_the_product();
    std::fs::create_dir(folder.join("plugins")).unwrap();
    let mut cc = folder.command("cc");
    cc.args(STRICT).args(["-shared", "-fPIC", "-o", "plugins/libppl_hooks.so", "-I"]);
    run(cc.arg(repository().join("include")).arg(repository().join("tests/fixtures/plugins/hooks.c")))
        .succeeds();
    folder
}

fn host_in(folder: &Scratch) -> Host {
    let host = Host::default();
    ok(api!(host, ppl_set_current_dir(c_path(folder.path()).as_ptr())));
    ok(api!(host, ppl_add_plugin_dir(c"plugins".as_ptr())));
    host
}

#[test]
fn a_call_site_that_ran_while_a_library_closed_forgets_its_function() {
    let folder = with_hooks();
    let (host, mut program) = (host_in(&folder), null_mut());
    ok(api!(host, ppl_parse(c"call summary(); write(Math.Abs(-1));".as_ptr(), null(), &raw mut program)));
    ok(host.define("on_close", move |api, _| api!(api, ppl_run(program))));
    host.value("import Hooks; function summary() { write(summary); var Global.left = 1; }");
    ok(api!(host, ppl_init_root()));
    assert_eq!(host.output.take().split_whitespace().collect::<Vec<_>>(), ["summary", "1"]);
    assert_eq!(api!(host, ppl_run(program)), PPL_ERROR);
    assert!(host.error().message.contains("no command or function `summary`"));
    assert_eq!(host.value("return isexist(left);"), "false");
    // SAFETY: it is freed once, and the library that would run it is closed.
    unsafe { ppl_program_free(program) };
}

#[test]
fn a_library_that_imports_itself_as_it_closes_is_still_closed() {
    let folder = with_hooks();
    let host = host_in(&folder);
    host.value(
        "function on_close() { write(String.ToUpper(bye)); import Hooks; } import Hooks; init; importlist;",
    );
    assert_eq!(
        host.output.take().split_whitespace().collect::<Vec<_>>(),
        ["BYE", "Main", "Directory", "Math"]
    );
}

#[test]
fn the_hosts_import_does_not_lift_the_sandbox_for_the_script() {
    let folder = with_hooks();
    for reach in ["File.WriteAllText(x)(made.txt)", "shell(touch made.txt)", "savedata(made.data)"] {
        let host = host_in(&folder);
        ok(api!(host, ppl_set_sandbox(true)));
        host.value(&format!("function on_import() {{ {reach}; }}"));
        assert_eq!(api!(host, ppl_import(c"Hooks".as_ptr())), PPL_ERROR);
        assert!(host.error().message.contains("sandbox") && host.error().message.contains("made."));
        host.value("del Functions.on_import;");
        ok(api!(host, ppl_import(c"Hooks".as_ptr())));
    }
    assert!(!folder.join("made.txt").exists() && !folder.join("made.data").exists());
}

#[test]
fn the_sandbox_starts_no_code_of_a_plugin_that_lies_beside_the_interpreter() {
    let folder = with_hooks();
    std::fs::hard_link(built().join("cppl"), folder.join("cppl")).unwrap();
    let cppl =
        |arguments: &[&str]| run(folder.write("a.xyz", "").command(folder.join("cppl")).args(arguments));
    cppl(&["-e", "import Hooks"]).succeeds().says(&["native code ran"]);
    for arguments in [&["-e", "import Hooks"][..], &["-e", "Hooks.f()"], &["-e", "help Hooks"], &["a.xyz"]] {
        let refused = cppl(&[&["--sandbox"], arguments].concat());
        assert!(!refused.fails(&[]).stderr.contains("native code"), "{arguments:?}");
    }
    assert_eq!(cppl(&["--sandbox", "--libraries"]).succeeds().stderr, "");
}
