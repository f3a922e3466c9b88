//! Each `c`, `cpp` or `csharp` block in the embedding guides is a whole program, and the `output` block after
//! it is what it prints.

use crate::installed::{alone, compile, mono, shared_flags};
use ppl_tests::{Scratch, repository, run};

fn check(page: &str, tag: &str, file: &str) {
    let text = std::fs::read_to_string(repository().join("docs").join(page)).unwrap();
    let blocks: Vec<_> =
        text.split("```").skip(1).step_by(2).filter_map(|block| block.split_once('\n')).collect();
    let programs: Vec<_> = blocks.iter().enumerate().filter(|(_, (own, _))| *own == tag).collect();
    assert!(!programs.is_empty());
    for (index, (_, program)) in programs {
        let ("output", output) = blocks[index + 1] else { panic!("{page} shows no output of:\n{program}") };
        let folder = Scratch::default();
        let source = folder.write(file, program).join(file);
        let mut host = match tag {
            "csharp" => mono(&folder, &source),
            _ => alone(&folder, compile(&folder, &[&source], &shared_flags())),
        };
        run(&mut host).prints(output);
    }
}

#[test]
fn c() {
    check("embedding.md", "c", "host.c");
    check("host-data.md", "c", "host.c");
}

#[test]
#[ignore = "needs g++"]
fn cpp() {
    check("cpp.md", "cpp", "host.cpp");
}

#[test]
#[ignore = "needs mono-mcs"]
fn csharp() {
    check("csharp.md", "csharp", "Host.cs");
    check("../README.md", "csharp", "Host.cs");
}
