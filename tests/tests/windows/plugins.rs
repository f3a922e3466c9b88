//! Hosts and plugins that are built against the zip.

use crate::{cppl, mingw, prepared, script, wine};
use ppl_tests::{Scratch, repository, run};
use std::fs;

#[test]
fn c_hosts_run_with_the_dll_and_with_the_static_library() {
    let (folder, zip) = (Scratch::default(), prepared("windows/ppl"));
    let on_path = format!("Z:{}", zip.join("bin").display());
    let example = |name: &str| repository().join("examples/hosts/c").join(name);
    let expected = fs::read_to_string(repository().join("tests/examples/hosts/shipping.out")).unwrap();
    let build = |source, library: &std::path::Path, more: &[&str]| {
        run(mingw(&folder).arg(source).arg(library).args(more).args(["-o", "host.exe"])).succeeds();
        wine(&folder, "host.exe")
    };
    let import = zip.join("lib/libppl.dll.a");
    run(build(example("shipping.c"), &import, &[]).arg(example("prices.scr")).env("WINEPATH", &on_path))
        .prints(&expected);

    run(folder
        .command("x86_64-w64-mingw32-dlltool")
        .arg("-d")
        .arg(zip.join("lib/ppl.def"))
        .args(["-l", "own.lib"]))
    .succeeds();
    run(build(repository().join("tests/hosts/handles.c"), "own.lib".as_ref(), &[]).env("WINEPATH", &on_path))
        .prints("passed");

    let flags = fs::read_to_string(zip.join("lib/pkgconfig/ppl-static.pc")).unwrap();
    let flags: Vec<_> = flags.split_whitespace().filter(|word| word.starts_with("-l")).collect();
    ppl_tests::copy_folder(&zip.join("lib/ppl"), &folder.join("plugins"));
    run(build(example("shipping.c"), &zip.join("lib/libppl.a"), &flags).arg(example("prices.scr")))
        .prints(&expected);
}

#[test]
fn the_c_scaffold_builds_as_createulc_says() {
    let folder = Scratch::default();
    let created =
        run(wine(&folder, prepared("windows/ppl/bin/createulc.exe")).args(["Shapes", "--lang", "c"]));
    let build = r"gcc -O2 -shared -o Shapes\ppl_shapes.dll Shapes\shapes.c";
    let told = format!("{build}\n    $env:PPL_PATH = 'Shapes'; cppl Shapes\\sample.scr");
    assert!(created.succeeds().stdout.contains(&told), "{}", created.stdout);
    run(mingw(&folder).args(build.replace('\\', "/").split(' ').skip(1))).succeeds();
    run(cppl(&folder, &[r"Shapes\test.scr"]).env("PPL_PATH", "Shapes"))
        .prints(&folder.read("Shapes/test.out"));
    script(&folder, r"import .\Shapes; write#(Shapes.sum(1, 2));").prints("3");
}

#[test]
fn the_rust_scaffold_loads() {
    let (folder, built) = (Scratch::default(), prepared("windows/build/x86_64-pc-windows-gnu/debug"));
    folder.write("test.scr", "import Scaffold; write#(Scaffold.sum(1, 2));");
    run(cppl(&folder, &["test.scr"]).env("PPL_PATH", &built)).prints("3");
    let listed = run(cppl(&folder, &["--libraries"]).env("PPL_PATH", &built)).succeeds().stdout.clone();
    assert_eq!(
        listed.lines().filter(|line| line.ends_with(".dll") && !line.contains('?')).count(),
        31,
        "{listed}"
    );
}

#[test]
fn a_plugin_finds_its_own_dlls_and_a_damaged_one_is_named() {
    let folder = Scratch::default();
    run(wine(&folder, prepared("windows/ppl/bin/createulc.exe")).args(["Needy", "--lang", "c"])).succeeds();
    folder.write("needed.c", "__declspec(dllexport) int needed(void) { return 1; }");
    folder.write("user.c", "int needed(void); int user(void) { return needed(); }");
    run(mingw(&folder).args(["-shared", "needed.c", "-o", "Needy/needed.dll"])).succeeds();
    run(mingw(&folder).args([
        "-shared",
        "Needy/needy.c",
        "user.c",
        "Needy/needed.dll",
        "-o",
        "Needy/ppl_needy.dll",
    ]))
    .succeeds();
    let import = || script(&folder, "import ./Needy; write#(Needy.sum(1, 2));");
    import().prints("3");
    fs::remove_file(folder.join("Needy/needed.dll")).unwrap();
    import().fails(&["a DLL that it needs"]);
    let whole = fs::read(folder.join("Needy/ppl_needy.dll")).unwrap();
    for length in [0, 1, 100, 2000, whole.len() / 2] {
        folder.write("Needy/ppl_needy.dll", &whole[..length]);
        import().fails(&["its file is truncated"]);
    }
    folder.write("Needy/ppl_needy.dll", "some text");
    import().fails(&["not a PPL plugin"]);
}
