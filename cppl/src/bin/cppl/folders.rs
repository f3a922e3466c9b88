//! Where `cppl` keeps its files.

use std::env;
use std::path::PathBuf;

fn from_variable(name: &str) -> Option<PathBuf> {
    env::var_os(name).filter(|value| !value.is_empty()).map(PathBuf::from)
}

/// The `ppl` folder in the user's folder that `variable` names, or else that lies at `usual`.
fn own_folder(variable: &str, usual: &str) -> Option<PathBuf> {
    let base = from_variable(if cfg!(windows) { "APPDATA" } else { variable });
    Some(base.or_else(|| Some(env::home_dir()?.join(usual)))?.join("ppl"))
}

/// `PPL_HOME`, else the user's configuration folder if it exists, else the executable's.
pub fn home() -> Option<String> {
    let configuration = || own_folder("XDG_CONFIG_HOME", ".config").filter(|folder| folder.is_dir());
    let beside = || Some(env::current_exe().ok()?.parent()?.to_owned());
    from_variable("PPL_HOME").or_else(configuration).or_else(beside)?.into_os_string().into_string().ok()
}

/// Not in the configuration folder, because making that would change the home folder.
pub fn history_file() -> Option<PathBuf> {
    if cfg!(windows) {
        return Some(from_variable("LOCALAPPDATA")?.join("ppl").join("history"));
    }
    Some(own_folder("XDG_STATE_HOME", ".local/state")?.join("history"))
}
