//! The file picker of `fdreadcode`.

use dialoguer::Select;
use std::path::{Path, PathBuf};

const UP: &str = "../";

/// Lets the user walk through folders to a script. `None` if they give up.
pub fn pick_script(mut folder: PathBuf) -> Option<String> {
    loop {
        let choices = choices(&folder);
        let prompt = format!("Choose a script in {} (Esc cancels)", folder.display());
        let picked = Select::new()
            .with_prompt(prompt)
            .items(&choices)
            .default(0)
            .max_length(15)
            .report(false)
            .interact_opt();
        // After Ctrl-C the picker leaves the cursor hidden.
        let picked = picked.inspect_err(|_| _ = dialoguer::console::Term::stderr().show_cursor()).ok()??;
        match choices[picked].as_str() {
            UP => _ = folder.pop(),
            name if name.ends_with('/') => folder.push(name.trim_end_matches('/')),
            name => return folder.join(name).to_str().map(str::to_owned),
        }
    }
}

/// The scripts, then the folders, then the way up.
fn choices(folder: &Path) -> Vec<String> {
    let is_script =
        |name: &str| [".ppl", ".scr"].iter().any(|extension| name.to_lowercase().ends_with(extension));
    let mut choices: Vec<String> = (folder.read_dir().into_iter().flatten().flatten())
        .filter_map(|entry| {
            let name = entry.file_name().into_string().ok().filter(|name| !name.starts_with('.'))?;
            if entry.path().is_dir() { Some(name + "/") } else { is_script(&name).then_some(name) }
        })
        .collect();
    choices.sort_by_key(|name| (name.ends_with('/'), name.to_lowercase()));
    choices.push(UP.to_owned());
    choices
}
