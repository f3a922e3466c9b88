#[path = "../../transcript.rs"]
mod transcript;

use ppl_plugin_sdk::testing::TestHost;
use std::fs;
use tempfile::TempDir;
use transcript::check;

fn host() -> (TestHost, TempDir) {
    let (mut host, folder) = (TestHost::new(&ppl_file::PLUGIN), TempDir::new().unwrap());
    host.set_current_dir(folder.path());
    (host, folder)
}

#[test]
fn text_is_written_read_and_deleted() {
    let calls = "
        Exists|note.txt -> false
        Exists|. -> false
        ReadAllText|note.txt !! `note.txt`
        WriteAllText|buy stamps|note.txt
        WriteAllText|café|note.txt
        ReadAllText|note.txt -> café
        Exists|note.txt -> true
        Delete|note.txt -> true
        Delete|note.txt !! `note.txt`
        WriteAllText|x|nowhere/note.txt !! `nowhere/note.txt`";
    check(&mut host().0, calls);
}

#[test]
fn every_line_end_ends_a_line() {
    let (mut host, folder) = host();
    let file = folder.path().join("lines.txt");
    for (content, lines) in
        [("", &[][..]), ("\n", &[""]), ("a", &["a"]), ("\u{FEFF}a\r\n\r b\rc\n", &["a", "", " b", "c"])]
    {
        fs::write(&file, content).unwrap();
        check(&mut host, "ReadAllLines|lines.txt|lines");
        assert_eq!(host.array("lines").unwrap(), lines);
    }
    check(&mut host, "WriteAllLines|lines|lines.txt");
    assert_eq!(fs::read_to_string(file).unwrap(), "a\n\n b\nc\n");
}

#[test]
fn the_limits_and_the_sandbox_hold() {
    let (mut host, _folder) = host();
    host.set_array("lines", ["a long line", "another"]);
    check(&mut host, "WriteAllLines|lines|a.txt");
    host.set_max_memory(15);
    check(&mut host, "ReadAllText|a.txt !! memory\nWriteAllLines|lines|a.txt !! memory");
    host.set_max_memory(1000);
    host.set_sandbox(true);
    let calls = "
        ReadAllText|a.txt !! sandbox
        ReadAllLines|a.txt|lines !! sandbox
        WriteAllText|x|a.txt !! sandbox
        WriteAllLines|lines|a.txt !! sandbox
        Exists|a.txt !! sandbox
        Delete|a.txt !! sandbox";
    check(&mut host, calls);
}

#[test]
fn the_readers_take_an_encoding_and_warn_of_a_close_guess() {
    let (mut host, folder) = host();
    fs::write(folder.path().join("a.txt"), b"\xF1").unwrap();
    let calls = "
        ReadAllText|a.txt|windows-1250 -> ń
        ReadAllLines|a.txt|lines|1251
        ReadAllText|a.txt|klingon !! `encoding` must be a known encoding";
    check(&mut host, calls);
    assert_eq!(host.array("lines").unwrap(), ["с"]);
    assert_eq!(host.take_warnings(), [""; 0]);
    check(&mut host, "ReadAllText|a.txt -> ñ");
    assert!(matches!(&host.take_warnings()[..], [only] if only.contains("`a.txt` was read as windows-1252")));
}

#[test]
fn text_that_grows_in_decoding_must_fit_too() {
    let (mut host, folder) = host();
    fs::write(folder.path().join("a.txt"), [0x80; 100]).unwrap();
    host.set_max_memory(200);
    check(&mut host, "ReadAllText|a.txt|1252 !! memory");
}

#[test]
fn a_path_that_ends_in_a_separator_is_no_file() {
    let calls = r"
        WriteAllText|kept|keep.txt
        Exists|keep.txt/ -> false
        ReadAllText|keep.txt/ !! `keep.txt/`
        WriteAllText|x|keep.txt/ !! `keep.txt/`
        WriteAllText|x|new.txt/ !! `new.txt/`
        Delete|keep.txt/ !! `keep.txt/`
        Delete|keep.txt\. !! cannot delete
        Exists|new.txt -> false
        ReadAllText|keep.txt -> kept";
    check(&mut host().0, calls);
}

#[test]
fn files_are_appended_to_copied_and_moved() {
    let calls = "
        AppendAllText|one|a.txt
        AppendAllText|two|a.txt
        Copy|a.txt|b.txt
        AppendAllText|!|a.txt
        Copy|a.txt|b.txt !! exists
        Move|a.txt|b.txt !! exists
        ReadAllText|b.txt -> onetwo
        Copy|a.txt|./a.txt|true !! same file
        Copy|a.txt|. !! folder
        Copy|none.txt|c.txt !! `none.txt`
        Copy|a.txt|nowhere/c.txt !! `nowhere/c.txt`
        Copy|b.txt|c.txt
        Copy|a.txt|c.txt|true
        Move|c.txt|b.txt|true
        ReadAllText|b.txt -> onetwo!
        Move|a.txt|A.TXT";
    let (mut host, folder) = host();
    check(&mut host, calls);
    let mut names: Vec<_> = fs::read_dir(folder.path()).unwrap().map(|it| it.unwrap().file_name()).collect();
    names.sort();
    assert_eq!(names, ["A.TXT", "b.txt"]);
    fs::write(folder.path().join("wide.txt"), b"\xFF\xFEa\0").unwrap();
    check(&mut host, "AppendAllText|b|wide.txt !! UTF-16");
}
