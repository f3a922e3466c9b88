//! What the test suites share: the built product, scratch folders, and checks on a finished command.

pub mod cases;
pub mod programs;

use std::fs;
use std::io::Write;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::sync::OnceLock;

/// The top of the repository.
pub fn repository() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR")).parent().unwrap()
}

/// The folder that holds the commands, libppl and the plugins, built in this test's profile.
///
/// Cargo gives a test only its own package's executables, so they are built here. Naming a test target
/// selects the features that `cargo test --workspace` did, and nothing is compiled twice.
pub fn built() -> &'static Path {
    static FOLDER: OnceLock<PathBuf> = OnceLock::new();
    FOLDER.get_or_init(|| {
        let mut cargo = Command::new(env!("CARGO"));
        cargo.args(["build", "--quiet", "--workspace", "--lib", "--bins", "--test", "conformance"]);
        cargo.args((!cfg!(debug_assertions)).then_some("--release")).current_dir(repository());
        assert!(cargo.status().unwrap().success(), "the product does not build");
        std::env::current_exe().unwrap().ancestors().nth(2).unwrap().to_owned()
    })
}

/// Compares a generated file with the repository's copy, or with `UPDATE=1` replaces the copy.
pub fn assert_is_current(path: &str, generated: &str) {
    let file = repository().join(path);
    if std::env::var_os("UPDATE").is_some() {
        fs::create_dir_all(file.parent().unwrap()).unwrap();
        fs::write(&file, generated).unwrap();
    }
    let is_current = fs::read_to_string(&file).is_ok_and(|stored| stored == generated);
    assert!(is_current, "{path} is stale: run the tests with UPDATE=1");
}

/// A temporary folder to run commands in.
pub struct Scratch(tempfile::TempDir);

impl Default for Scratch {
    fn default() -> Self {
        Self(tempfile::tempdir().unwrap())
    }
}

impl Scratch {
    /// On the file system of the built product, so that its files can be linked instead of copied.
    pub fn beside_the_product() -> Self {
        Self(tempfile::tempdir_in(built()).unwrap())
    }

    pub fn path(&self) -> &Path {
        self.0.path()
    }

    pub fn join(&self, name: &str) -> PathBuf {
        self.path().join(name)
    }

    pub fn write(&self, name: &str, content: impl AsRef<[u8]>) -> &Self {
        fs::create_dir_all(self.join(name).parent().unwrap()).unwrap();
        fs::write(self.join(name), content).unwrap();
        self
    }

    pub fn read(&self, name: &str) -> String {
        fs::read_to_string(self.join(name)).unwrap()
    }

    /// Copies all that is in a folder here.
    pub fn copy_from(&self, folder: &Path) -> &Self {
        copy_folder(folder, self.path());
        self
    }

    /// A program that runs here, and sees none of the user's PPL settings or history.
    pub fn command(&self, program: impl AsRef<Path>) -> Command {
        let mut command = Command::new(program.as_ref());
        command.current_dir(self.path()).env_remove("PPL_PATH").env_remove("NO_COLOR").env_remove("PPL_JIT");
        command.env("PPL_HOME", self.join("home")).env("XDG_STATE_HOME", self.join("state"));
        command
    }

    pub fn cppl(&self, arguments: &[&str]) -> Command {
        let mut command = self.command(built().join("cppl"));
        command.args(arguments);
        command
    }

    /// Writes a script, and runs it.
    pub fn script(&self, name: &str, text: &str) -> Outcome {
        run(&mut self.write(name, text).cppl(&[name]))
    }
}

/// Lets a command see SIGINT even if the tests run in the background, where it is ignored.
#[cfg(unix)]
pub fn interruptible(command: &mut Command) -> &mut Command {
    use std::os::unix::process::CommandExt;
    // SAFETY: `signal` may be called after a fork.
    unsafe { command.pre_exec(|| Ok(_ = libc::signal(libc::SIGINT, libc::SIG_DFL))) }
}

pub fn copy_folder(from: &Path, to: &Path) {
    fs::create_dir_all(to).unwrap();
    for entry in fs::read_dir(from).unwrap().map(Result::unwrap) {
        if entry.path().is_dir() {
            copy_folder(&entry.path(), &to.join(entry.file_name()));
        } else {
            fs::copy(entry.path(), to.join(entry.file_name())).unwrap();
        }
    }
}

/// The files directly in a folder that have one of these extensions, in order of name.
pub fn files_in(folder: &Path, extensions: &[&str]) -> Vec<PathBuf> {
    let is_wanted =
        |file: &PathBuf| file.extension().is_some_and(|own| extensions.iter().any(|wanted| own == *wanted));
    let mut files: Vec<PathBuf> =
        fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path()).filter(is_wanted).collect();
    files.sort();
    assert!(!files.is_empty(), "{} has no such files", folder.display());
    files
}

/// Runs `test.scr` in a folder of its own.
pub fn scr(text: &str) -> Outcome {
    Scratch::default().script("test.scr", text)
}

/// Runs `test.ppl` in a folder of its own.
pub fn ppl(text: &str) -> Outcome {
    Scratch::default().script("test.ppl", text)
}

pub fn run(command: &mut Command) -> Outcome {
    run_with_input(command, b"")
}

pub fn run_with_input(command: &mut Command, input: &[u8]) -> Outcome {
    let started = command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped()).spawn();
    let mut child = started.unwrap_or_else(|error| panic!("cannot start {command:?}: {error}"));
    let mut stdin = child.stdin.take().unwrap();
    let done = std::thread::scope(|scope| {
        // The program need not read all of its input.
        scope.spawn(move || stdin.write_all(input).ok());
        child.wait_with_output().unwrap()
    });
    let text = |bytes: &[u8]| String::from_utf8_lossy(bytes).into_owned();
    Outcome { status: done.status.code(), stdout: text(&done.stdout), stderr: text(&done.stderr) }
}

/// The lines of an output, without blanks at their ends or empty lines at its end.
pub fn lines(text: &str) -> Vec<&str> {
    text.trim_end().lines().map(str::trim_end).collect()
}

#[derive(Debug)]
pub struct Outcome {
    /// `None` after a signal.
    pub status: Option<i32>,
    pub stdout: String,
    pub stderr: String,
}

impl Outcome {
    #[track_caller]
    pub fn succeeds(&self) -> &Self {
        assert_eq!(self.status, Some(0), "\n{}{}", self.stdout, self.stderr);
        self
    }

    /// It succeeded, with these [`lines`].
    #[track_caller]
    pub fn prints(&self, expected: &str) -> &Self {
        assert_eq!(lines(&self.succeeds().stdout), lines(expected), "\n{}", self.stderr);
        self
    }

    /// It ended with status 1, and its message is short and has each of these parts.
    #[track_caller]
    pub fn fails(&self, parts: &[&str]) -> &Self {
        assert_eq!(self.status, Some(1), "\n{}{}", self.stdout, self.stderr);
        assert!(self.stderr.len() < 3000 && !self.stderr.contains("panicked"), "{:.3000}", self.stderr);
        self.says(parts)
    }

    /// Its standard error has each of these parts.
    #[track_caller]
    pub fn says(&self, parts: &[&str]) -> &Self {
        parts.iter().for_each(|part| assert!(self.stderr.contains(part), "no {part:?} in:\n{}", self.stderr));
        self
    }
}
