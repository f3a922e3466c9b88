#[path = "../../transcript.rs"]
mod transcript;

use ppl_plugin_sdk::testing::TestHost;
use std::fs;
use tempfile::TempDir;
use transcript::check;

fn host() -> (TestHost, TempDir) {
    let folder = TempDir::new().unwrap();
    fs::create_dir_all(folder.path().join("tree/src")).unwrap();
    for file in ["Zebra.log", "notes.txt", "agenda.txt"] {
        fs::write(folder.path().join("tree").join(file), "").unwrap();
    }
    let mut host = TestHost::new(&ppl_directory::PLUGIN);
    host.set_current_dir(folder.path());
    (host, folder)
}

#[cfg(unix)]
#[test]
fn listing_keeps_the_path_and_sorts() {
    let (mut host, folder) = host();
    let absolute = format!("{}/tree", folder.path().display());
    let absolute_src = format!("{absolute}/src");
    for (function, path, found) in [
        ("GetFiles", "tree", &["tree/agenda.txt", "tree/notes.txt", "tree/Zebra.log"][..]),
        ("GetDirectories", "tree\\", &["tree/src"]),
        ("GetDirectories", ".", &["./tree"]),
        ("GetDirectories", "tree/src/..", &["tree/src/../src"]),
        ("GetDirectories", &absolute, &[&absolute_src]),
        ("GetFiles", "tree/src", &[]),
    ] {
        host.call(function, &["found", path]).unwrap();
        assert_eq!(host.array("found").unwrap(), found);
    }
    check(&mut host, "GetFiles|found|nowhere !! `nowhere`\nGetFiles|found| !! empty");
}

#[cfg(unix)]
#[test]
fn parents_and_the_current_folder() {
    let (mut host, folder) = host();
    let top = folder.path().display();
    let calls = format!(
        "GetParent|/a/b -> /a
        GetParent|/a/b/ -> /a/b
        GetParent|/a/b/../c -> /a
        GetParent|/a -> /
        GetParent|/
        GetParent|tree -> {top}
        SetCurrentDirectory|tree/src/..
        GetCurrentDirectory -> {top}/tree
        Exists|src -> true
        SetCurrentDirectory|nowhere !! nowhere"
    );
    check(&mut host, &calls);
}

#[test]
fn creating_and_deleting() {
    let (mut host, _folder) = host();
    let created = host.call("CreateDirectory", &["made/deep"]).unwrap();
    assert_eq!(created.replace(|digit: char| digit.is_ascii_digit(), "9"), "99/99/9999 99:99:99");
    assert_eq!(host.call("CreateDirectory", &["made/deep"]).unwrap(), created);
    let calls = "
        Exists|tree/notes.txt -> false
        Exists| -> false
        CreateDirectory|tree/notes.txt !! `tree/notes.txt`
        Delete|made -> false
        Delete|made/deep -> true
        Delete|made/deep -> false
        Exists|made -> true";
    check(&mut host, calls);
    assert_eq!(host.take_warnings().len(), 2);
}

#[test]
fn the_sandbox_closes_every_function() {
    let (mut host, _folder) = host();
    host.set_sandbox(true);
    check(
        &mut host,
        "GetFiles|a|. !! sandbox\nGetDirectories|a|. !! sandbox\nGetCurrentDirectory !! sandbox",
    );
    for function in ["SetCurrentDirectory", "GetParent", "CreateDirectory", "Exists", "Delete"] {
        check(&mut host, &format!("{function}|tree/src !! sandbox"));
    }
}
