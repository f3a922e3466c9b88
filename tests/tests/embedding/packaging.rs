//! The archive that `packaging/build` makes.

use crate::hosts::{example, expected};
use crate::installed::{alone, prefix, symbols};
use ppl_tests::{Scratch, files_in, repository, run};
use std::fs;
use std::path::Path;

#[test]
fn the_archive_has_every_part() {
    for part in
        ["bin/createulc", "bin/pprep", "include/ppl.hpp", "share/doc/ppl/LICENSE", "share/doc/ppl/docs"]
    {
        assert!(prefix().join(part).exists(), "{part}");
    }
    assert_eq!(fs::read_link(prefix().join("lib/libppl.so")).unwrap(), Path::new("libppl.so.1"));
    let descriptions = [("lib/pkgconfig", "pc"), ("lib/cmake/ppl", "cmake")];
    for file in descriptions.iter().flat_map(|(folder, kind)| files_in(&prefix().join(folder), &[kind])) {
        let text = fs::read_to_string(&file).unwrap();
        assert!(!text.contains('@') && !text.contains(repository().to_str().unwrap()), "{text}");
    }
}

#[test]
fn its_cppl_takes_every_library_from_its_own_files() {
    let (folder, cppl) = (Scratch::default(), prefix().join("bin/cppl"));
    let libraries = run(alone(&folder, &cppl).arg("--libraries"));
    let own = libraries.succeeds().stdout.lines().filter(|line| line.contains("unpacked/lib/ppl/"));
    assert_eq!(
        own.count(),
        repository().join("plugins").read_dir().unwrap().flatten().filter(|it| it.path().is_dir()).count()
    );
    folder.write("a.scr", "readcode Functions/DateTimeProperties.scr; write(Math.Sqrt(49));");
    run(alone(&folder, &cppl).arg("a.scr")).prints("7");
}

#[test]
fn a_missing_build_is_named_and_leaves_no_archive() {
    let folder = Scratch::default();
    run(folder.command(repository().join("packaging/build")).args(["--from", "nowhere", "ppl.tar"]))
        .fails(&["nowhere has no cppl"]);
    assert!(!folder.join("ppl.tar").exists());
}

/// What is never called cannot matter, whichever locales this machine has.
#[test]
fn no_library_reads_or_sets_the_locale() {
    let of_the_locale =
        ["locale", "langinfo", "strtod", "printf", "scanf", "strcoll", "strftime", "towupper"];
    for library in
        [files_in(&prefix().join("lib/ppl"), &["so"]), vec![prefix().join("lib/libppl.so")]].concat()
    {
        let used = symbols(&library, "--undefined-only");
        assert!(used.iter().any(|name| name == "malloc"));
        let found = used.iter().find(|name| of_the_locale.iter().any(|part| name.contains(part)));
        assert_eq!(found, None, "{}", library.display());
    }
}

#[test]
#[ignore = "needs pkg-config"]
fn pkg_config_builds_a_host() {
    let folder = Scratch::default();
    let ask = |question: &[&str]| {
        let mut command = folder.command("pkg-config");
        let answer = run(command.env("PKG_CONFIG_PATH", prefix().join("lib/pkgconfig")).args(question));
        answer.succeeds().stdout.split_whitespace().map(str::to_owned).collect::<Vec<_>>()
    };
    assert_eq!(ask(&["--modversion", "ppl"]), [env!("CARGO_PKG_VERSION")]);
    for package in ["ppl", "ppl-static"] {
        let flags = ask(&["--cflags", "--libs", package]);
        run(folder.command("cc").arg(example("c/shipping.c")).args(flags).args(["-o", "host"])).succeeds();
        if package == "ppl-static" {
            std::os::unix::fs::symlink(&ask(&["--variable=plugindir", package])[0], folder.join("plugins"))
                .unwrap();
        }
        run(alone(&folder, folder.join("host")).arg(example("c/prices.scr"))).prints(&expected("shipping"));
    }
}

#[test]
#[ignore = "needs cmake"]
fn cmake_builds_a_host() {
    let folder = Scratch::default();
    let found_in = format!("-DCMAKE_PREFIX_PATH={}", prefix().display());
    run(folder.command("cmake").arg("-S").arg(example("c")).args(["-B", "build", &found_in])).succeeds();
    run(folder.command("cmake").args(["--build", "build"])).succeeds();
    let runs = |host| run(alone(&folder, folder.join(host)).arg(example("c/prices.scr")));
    runs("build/shipping-static").prints(&expected("shipping"));
    fs::remove_dir_all(folder.join("build/plugins")).unwrap();
    runs("build/shipping").prints(&expected("shipping"));

    folder.write(
        "later/CMakeLists.txt",
        "cmake_minimum_required(VERSION 3.16)\nproject(later NONE)\nfind_package(ppl 2.0 REQUIRED)",
    );
    run(folder.command("cmake").args(["-S", "later", "-B", "later", &found_in])).fails(&["compatible"]);
}
