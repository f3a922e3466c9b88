//! The folders in which plugins are looked for. The current directory is never one unless it is asked for.

use super::{binary, load};
use crate::execute::Vm;
use crate::runtime::Permit;
use once_cell::sync::Lazy;
use std::env::consts::{DLL_PREFIX, DLL_SUFFIX};
use std::path::{Path, PathBuf};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Origin {
    /// The script or `PPL_PATH` names it.
    User,
    Host,
    /// Beside the interpreter, where other programs' libraries may lie too.
    Installed,
}

pub struct Folder {
    pub path: PathBuf,
    pub origin: Origin,
}

/// The folders of the running libppl and of the executable.
static OWN_FOLDERS: Lazy<Vec<PathBuf>> = Lazy::new(|| {
    // Windows gives a full path, whose canonical form has a prefix that users do not know.
    let full = |file: &Path| if cfg!(windows) { Some(file.to_owned()) } else { file.canonicalize().ok() };
    let files = [own_library().and_then(full), std::env::current_exe().ok()];
    let mut folders: Vec<PathBuf> =
        files.iter().flatten().filter_map(|file| file.parent().map(Path::to_owned)).collect();
    folders.dedup();
    folders
});

/// The system may know libppl by a relative path, which holds only until the host changes directory.
pub fn remember_own_folder() {
    if own_library().is_some_and(|file| file.is_relative()) {
        Lazy::force(&OWN_FOLDERS);
    }
}

/// `None` where libppl is part of the executable.
#[cfg(unix)]
fn own_library() -> Option<&'static Path> {
    use std::os::unix::ffi::OsStrExt;
    static FILE: Lazy<Option<PathBuf>> = Lazy::new(|| {
        let mut info = std::mem::MaybeUninit::<libc::Dl_info>::zeroed();
        // SAFETY: `dladdr` fills `info`, whose zeroed state is valid too, with a name that outlives this copy.
        let name = unsafe {
            libc::dladdr(own_library as *const libc::c_void, info.as_mut_ptr());
            let name = info.assume_init().dli_fname;
            (!name.is_null()).then(|| std::ffi::CStr::from_ptr(name))?
        };
        // For an executable the name is `argv[0]`, which need not be its path.
        let file = Path::new(std::ffi::OsStr::from_bytes(name.to_bytes()));
        file.file_name()?.to_str()?.contains(DLL_SUFFIX).then(|| file.to_owned())
    });
    FILE.as_deref()
}

#[cfg(windows)]
fn own_library() -> Option<&'static Path> {
    use std::os::windows::ffi::OsStringExt;
    use windows_sys::Win32::System::LibraryLoader::*;
    const UNCOUNTED: u32 =
        GET_MODULE_HANDLE_EX_FLAG_FROM_ADDRESS | GET_MODULE_HANDLE_EX_FLAG_UNCHANGED_REFCOUNT;
    static FILE: Lazy<Option<PathBuf>> = Lazy::new(|| {
        let (mut module, mut name) = (std::ptr::null_mut(), vec![0; 32768]);
        // SAFETY: both calls write only to the places passed, within the size passed.
        let length = unsafe {
            GetModuleHandleExW(UNCOUNTED, own_library as *const u16, &raw mut module);
            GetModuleFileNameW(module, name.as_mut_ptr(), name.len() as u32)
        };
        (length > 0).then(|| std::ffi::OsString::from_wide(&name[..length as usize]).into())
    });
    FILE.as_deref()
}

#[cfg(not(any(unix, windows)))]
fn own_library() -> Option<&'static Path> {
    None
}

pub fn installed_folders() -> impl Iterator<Item = Folder> {
    let beside = |own: &PathBuf| {
        [own.clone(), own.join("plugins"), own.parent().unwrap_or(own).join("lib").join("ppl")]
    };
    OWN_FOLDERS.iter().flat_map(beside).map(|path| Folder { path, origin: Origin::Installed })
}

/// In order of precedence.
pub fn folders(vm: &Vm, permit: Permit) -> Vec<Folder> {
    let variable = std::env::var_os("PPL_PATH").filter(|_| !permit.is_sandbox());
    let listed =
        variable.iter().flat_map(std::env::split_paths).filter_map(|path| std::path::absolute(path).ok());
    let added =
        vm.environment().plugin_dirs.iter().map(|path| Folder { path: path.clone(), origin: Origin::Host });
    listed.map(|path| Folder { path, origin: Origin::User }).chain(added).chain(installed_folders()).collect()
}

/// For `import folder\Name`: that folder, and where a project from `createulc` builds the library, whether
/// the folder is that project or holds it.
pub fn script_folders(vm: &Vm, written: &str, name: &str) -> Vec<Folder> {
    let base = vm.names().script_folder().unwrap_or_else(|| vm.environment().current_dir().to_owned());
    let folder = ppl_plugin_common::paths::resolve(&base, written);
    let release = |project: &Path| project.join("target").join("release");
    let built = [folder.join(name), release(&folder.join(name)), release(&folder)];
    let all = [folder].into_iter().chain(built.into_iter().filter(|path| path.is_dir()));
    all.map(|path| Folder { path, origin: Origin::User }).collect()
}

pub fn usual_file_name(library: &str) -> String {
    format!("{DLL_PREFIX}ppl_{}{DLL_SUFFIX}", library.to_lowercase())
}

impl Folder {
    pub fn file_of(&self, library: &str) -> Option<PathBuf> {
        let mut names = vec![usual_file_name(library), format!("{DLL_PREFIX}ppl_{library}{DLL_SUFFIX}")];
        if self.origin != Origin::Installed {
            names.extend(
                [library, &library.to_lowercase()].map(|name| format!("{DLL_PREFIX}{name}{DLL_SUFFIX}")),
            );
            names.push(format!("{library}{DLL_SUFFIX}"));
        }
        names.into_iter().map(|name| self.path.join(name)).find(|file| file.is_file())
    }

    /// The name and file of each plugin here that `import` would find.
    pub fn plugins(&self, vm: &mut Vm) -> Vec<(String, PathBuf)> {
        let prefix =
            if self.origin == Origin::Installed { format!("{DLL_PREFIX}ppl_") } else { String::new() };
        let is_candidate = |name: &str| name.starts_with(&prefix) && name.ends_with(DLL_SUFFIX);
        let entries = self.path.read_dir().into_iter().flatten().flatten();
        let files = entries
            .filter(|entry| entry.file_name().to_str().is_some_and(is_candidate))
            .map(|entry| entry.path());
        let mut plugins = Vec::new();
        for file in files {
            for entry in binary::entry_points(&file).unwrap_or_default() {
                let name = match &*entry {
                    // Only running a C plugin tells its name.
                    binary::C_ENTRY if vm.environment().permit().is_sandbox() => None,
                    binary::C_ENTRY => load::from_file(vm, &file, None).ok().map(|it| it.name.clone()),
                    _ => Some(entry),
                };
                let name = name.filter(|name| self.file_of(name).as_ref() == Some(&file));
                plugins.extend(name.map(|name| (name, file.clone())));
            }
        }
        plugins
    }

    /// The command that builds the library, if this is its folder as `createulc` writes one.
    pub fn build_command(&self, library: &str) -> Option<&'static str> {
        let commands = [("Cargo.toml", "cargo build --release"), ("Makefile", "make")];
        let (_, command) = commands.into_iter().find(|(file, _)| self.path.join(file).is_file())?;
        (self.origin == Origin::User && self.path.ends_with(library)).then_some(command)
    }
}
