//! The language through the plugin's real entry point. The conformance cases show its main features; these
//! tests take the corners.

mod commands;
mod errors;
mod limits;
mod mutation;
mod scope;
mod syntax;
mod values;

use ppl_plugin_sdk::testing::TestHost;
use ppl_plugin_sdk::{Error, Result};
use tempfile::TempDir;

/// Programs can call `show [...]`, which prints its arguments as literals. It comes from a module, so that
/// the variables of the program stay in registers.
const PRELUDE: &str = r#"const show=(import "show.lpp").show;"#;
const SHOW: &str = r#"export show=function(){ext "print",[(arguments.join [" "]),"\n"]}"#;

struct Folder {
    folder: TempDir,
    host: TestHost,
}

impl Folder {
    fn new() -> Self {
        let (folder, mut host) = (TempDir::new().unwrap(), TestHost::new(&ppl_lpp::PLUGIN));
        host.set_current_dir(folder.path());
        let made = Self { folder, host };
        made.write("show.lpp", SHOW);
        made
    }

    fn write(&self, name: &str, content: impl AsRef<[u8]>) {
        std::fs::write(self.folder.path().join(name), content).unwrap();
    }

    /// Runs the text as `main.lpp`, and gives the result of `Run`.
    fn run(&mut self, program: &str) -> Result<String> {
        self.write("main.lpp", program);
        self.host.call("Run", &["main.lpp"])
    }

    /// What the program shows, with `|` between its lines.
    #[track_caller]
    fn shown(&mut self, program: &str) -> String {
        if let Err(error) = self.run(&format!("{PRELUDE}{program}")) {
            panic!("{error}, at {:?}", error.location());
        }
        self.host.take_output().trim_end().replace('\n', "|")
    }
}

/// Checks the program as it is, and again with an `eval`, which takes the top level's variables out of registers.
#[track_caller]
fn check(program: &str, expected: &str) {
    let mut folder = Folder::new();
    assert_eq!(folder.shown(program), expected, "{program}");
    assert_eq!(folder.shown(&format!("eval '';{program}")), expected, "after an eval: {program}");
}

#[track_caller]
fn check_throws(class: &str, statements: &[&str]) {
    for statement in statements {
        check(&format!("try {{{statement}}},catch={{show [what]}}"), &format!("\"{class}\""));
    }
}

#[track_caller]
fn failure(program: &str) -> Error {
    Folder::new().run(program).unwrap_err()
}
