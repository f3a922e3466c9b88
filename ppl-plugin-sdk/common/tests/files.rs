use ppl_plugin_common::files::{ReadError, read, reason, replace};
use std::fs;
use tempfile::TempDir;

#[test]
fn replacing_leaves_only_the_file() {
    let folder = TempDir::new().unwrap();
    let file = folder.path().join("my données.txt");
    replace(&file, b"a longer first text").unwrap();
    replace(&file, b"second").unwrap();
    assert_eq!(read(&file, 6).unwrap(), b"second");
    assert!(matches!(read(&file, 5), Err(ReadError::TooLarge)));
    assert!(replace(folder.path(), b"x").is_err());
    assert!(!reason(&replace(&folder.path().join("no/file"), b"x").unwrap_err()).contains("os error"));
    assert_eq!(fs::read_dir(folder.path()).unwrap().count(), 1);
}

#[cfg(unix)]
mod unix {
    use super::*;
    use std::io::Read;
    use std::os::unix::fs::{FileTypeExt, PermissionsExt, symlink};
    use std::path::Path;
    use std::process::Command;

    #[test]
    fn the_old_content_is_never_touched_and_permissions_stay() {
        let folder = TempDir::new().unwrap();
        let file = folder.path().join("file");
        fs::write(&file, "old").unwrap();
        fs::set_permissions(&file, fs::Permissions::from_mode(0o750)).unwrap();
        let (mut opened_before, mut old) = (fs::File::open(&file).unwrap(), String::new());
        replace(&file, b"new").unwrap();
        opened_before.read_to_string(&mut old).unwrap();
        assert_eq!(old, "old");
        assert_eq!(file.metadata().unwrap().permissions().mode() & 0o777, 0o750);
    }

    #[test]
    fn a_new_file_gets_the_usual_permissions() {
        let folder = TempDir::new().unwrap();
        let [usual, ours] = ["usual", "ours"].map(|name| folder.path().join(name));
        fs::write(&usual, "").unwrap();
        replace(&ours, b"").unwrap();
        assert_eq!(ours.metadata().unwrap().permissions(), usual.metadata().unwrap().permissions());
    }

    #[test]
    fn links_are_followed() {
        let folder = TempDir::new().unwrap();
        let [outer, inner, target, circle] =
            ["outer", "inner", "target", "circle"].map(|name| folder.path().join(name));
        symlink("inner", &outer).unwrap();
        symlink(&target, &inner).unwrap();
        for content in ["created", "replaced"] {
            replace(&outer, content.as_bytes()).unwrap();
            assert_eq!(fs::read_to_string(&target).unwrap(), content);
        }
        assert!(outer.is_symlink() && inner.is_symlink());
        symlink("circle", &circle).unwrap();
        assert!(replace(&circle, b"x").is_err());
    }

    #[test]
    fn a_pipe_is_written_to() {
        let folder = TempDir::new().unwrap();
        let pipe = folder.path().join("pipe");
        assert!(Command::new("mkfifo").arg(&pipe).status().unwrap().success());
        std::thread::scope(|scope| {
            let reader = scope.spawn(|| read(&pipe, 100).unwrap());
            replace(&pipe, b"through").unwrap();
            assert_eq!(reader.join().unwrap(), b"through");
        });
        assert!(pipe.metadata().unwrap().file_type().is_fifo());
    }

    #[test]
    fn an_endless_device_is_too_large() {
        assert!(matches!(read(Path::new("/dev/zero"), 1000), Err(ReadError::TooLarge)));
    }

    #[cfg(target_os = "linux")]
    #[test]
    fn a_full_device_is_an_error() {
        let error = replace(Path::new("/dev/full"), b"x").unwrap_err();
        assert_eq!(reason(&error), "no space left on device");
    }
}
