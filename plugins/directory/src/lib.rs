//! The Directory library.

mod wildcards;

use ppl_plugin_sdk::files::reason;
use ppl_plugin_sdk::text::{DATE_FORMAT, compare, shown_path};
use ppl_plugin_sdk::{Error, Host, Name, Result, Steps, fail};
use std::fs;
use std::io::{self, ErrorKind};
use std::path::{Component, Path, PathBuf};
use wildcards::Wildcards;

ppl_plugin_sdk::library! {
    /// Listing, creating and removing folders. A relative path starts at the current folder, and both `/`
    /// and `\` separate names. A path that a function gives has the system's separator.
    library Directory;

    /// Fills the array `out` with the files directly in a folder, in dictionary order. Each is `path`, a
    /// separator and the file's name. With a `pattern`, only names that match it are listed: `*` is any run of
    /// characters, `?` is one, and letter case is ignored.
    #[example(
        r#"Directory.CreateDirectory("notes");
File.WriteAllText("milk", "notes/shop.txt");
Directory.GetFiles("found", "notes", "*.txt");
write(found[0]);"#,
        "notes/shop.txt"
    )]
    fn GetFiles(host: &Host, out: Name, path: &str, pattern: Option<Wildcards>) -> Result<()> {
        out.fill(list(host, path, pattern, |entry| !entry.is_dir())?)
    }

    /// Fills the array `out` with the folders directly in a folder, as `GetFiles` does with files.
    #[example(
        r#"Directory.CreateDirectory("photos/june");
Directory.GetDirectories("found", "photos");
write(found[0]);"#,
        "photos/june"
    )]
    fn GetDirectories(host: &Host, out: Name, path: &str, pattern: Option<Wildcards>) -> Result<()> {
        out.fill(list(host, path, pattern, Path::is_dir)?)
    }

    /// Changes the folder at which every later relative path starts. It must exist. The current folder of
    /// the program that runs the script stays.
    #[example(
        r#"Directory.CreateDirectory("photos/june");
Directory.SetCurrentDirectory("photos");
write(Directory.Exists("june"));"#,
        "true"
    )]
    fn SetCurrentDirectory(host: &Host, path: &str) -> Result<()> { host.set_current_dir(not_empty(path)?) }

    /// The absolute path of the current folder.
    #[example("write(Directory.GetCurrentDirectory());")]
    fn GetCurrentDirectory(host: &Host) -> Result<String> { Ok(text(&without_dots(&resolve(host, ".")?))) }

    /// The absolute path of the folder that holds `path`, which need not exist. A path that ends in a
    /// separator only loses that, and the root gives the empty text.
    #[example(r#"write(Directory.GetParent("/shelf/box/letter.txt"));"#, "/shelf/box")]
    fn GetParent(host: &Host, path: &str) -> Result<String> {
        let whole = without_dots(&resolve(host, path)?);
        let parent = whole.parent().map(|parent| if path.ends_with(['/', '\\']) { &whole } else { parent });
        Ok(parent.map(text).unwrap_or_default())
    }

    /// Creates a folder and any missing ones above it, and gives the local time of its creation as
    /// `MM/dd/yyyy HH:mm:ss`. A folder that exists is left as it is.
    #[example(r#"Directory.CreateDirectory("photos/june"); write(Directory.Exists("photos"));"#, "true")]
    fn CreateDirectory(host: &Host, path: &str) -> Result<String> {
        let folder = resolve(host, path)?;
        let created = fs::create_dir_all(&folder)
            .and_then(|()| folder.metadata())
            // Not every file system records the creation.
            .and_then(|about| about.created().or_else(|_| about.modified()))
            .map_err(|error| failure("create", path, &error))?;
        Ok(jiff::ZonedDateTime::try_from(created)?.strftime(DATE_FORMAT).to_string())
    }

    /// Whether `path` is a folder. A file is not.
    #[example(r#"write(Directory.Exists("photos"));"#, "false")]
    fn Exists(host: &Host, path: &str) -> Result<bool> {
        Ok(!path.is_empty() && resolve(host, path)?.is_dir())
    }

    /// Removes an empty folder and gives `true`. If the folder is missing or not empty, it warns and gives
    /// `false`.
    #[example(r#"Directory.CreateDirectory("photos"); write(Directory.Delete("photos"));"#, "true")]
    fn Delete(host: &Host, path: &str) -> Result<bool> {
        let folder = resolve(host, path)?;
        let Err(error) = fs::remove_dir(&folder) else { return Ok(true) };
        let failure = failure("delete", path, &error);
        // WebAssembly has no kind of error for this.
        let has_content = cfg!(target_family = "wasm") && folder.read_dir().is_ok_and(|mut all| all.next().is_some());
        let is_refused = matches!(error.kind(), ErrorKind::NotFound | ErrorKind::NotADirectory | ErrorKind::DirectoryNotEmpty);
        if is_refused || has_content { host.warn(failure.message()).map(|()| false) } else { Err(failure) }
    }
}

fn list(
    host: &Host,
    path: &str,
    pattern: Option<Wildcards>,
    wanted: impl Fn(&Path) -> bool,
) -> Result<Vec<String>> {
    let failed = |error| failure("list", path, &error);
    let entries = fs::read_dir(resolve(host, path)?).map_err(failed)?;
    let folder = spelled_as_on_disk(host, path)?;
    let (mut found, mut size, mut steps) = (Vec::new(), 0, Steps::new(host));
    for entry in entries {
        steps.tick()?;
        let entry = entry.map_err(failed)?;
        let is_named = pattern.as_ref().is_none_or(|it| it.matches(&entry.file_name().to_string_lossy()));
        if is_named && wanted(&entry.path()) {
            let listed = text(&folder.join(entry.file_name()));
            size += size_of::<String>() + listed.len();
            host.reserve(size)?;
            found.push(listed);
        }
    }
    found.sort_by(|a, b| compare(a, b));
    Ok(found)
}

/// `path`, relative if it was, with each name in the letter case that the host finds for it.
fn spelled_as_on_disk(host: &Host, path: &str) -> Result<PathBuf> {
    let mut spelled = PathBuf::new();
    for component in Path::new(&path.replace('\\', "/")).components() {
        host.poll(1)?;
        spelled.push(component);
        if let Component::Normal(_) = component
            && let Some(name) = host.resolve_path(&text(&spelled))?.file_name()
        {
            spelled.set_file_name(name);
        }
    }
    Ok(spelled)
}

fn without_dots(path: &Path) -> PathBuf {
    let mut plain = PathBuf::new();
    for component in path.components() {
        if component == Component::ParentDir {
            plain.pop();
        } else {
            plain.push(component);
        }
    }
    plain
}

fn resolve(host: &Host, path: &str) -> Result<PathBuf> {
    host.resolve_path(not_empty(path)?)
}

/// An unset variable must not stand for the current folder.
fn not_empty(path: &str) -> Result<&str> {
    if path.is_empty() {
        fail!("`path` must not be the empty text; the current folder is `.`");
    }
    Ok(path)
}

fn text(path: &Path) -> String {
    path.to_string_lossy().into_owned()
}

fn failure(action: &str, path: &str, error: &io::Error) -> Error {
    Error::new(format!("cannot {action} the folder {}: {}", shown_path(path), reason(error)))
}
