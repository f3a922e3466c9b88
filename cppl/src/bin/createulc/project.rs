//! The files of a new library: the templates, with each `@WORD@` filled in.

use crate::carried::SDK_FILES;
use crate::names::Function;
use clap::ValueEnum;

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
pub enum Language {
    Rust,
    C,
}

pub struct Project {
    pub name: String,
    pub functions: Vec<Function>,
    pub language: Language,
    /// The folder of an SDK to depend on, in place of a copy.
    pub sdk: Option<String>,
}

/// A file's path in the project, and its content.
type File = (String, String);

macro_rules! template {
    ($name:literal) => {
        include_str!(concat!("templates/", $name, ".in"))
    };
}

fn fill(template: &str, words: &[(&str, &str)]) -> String {
    words.iter().fold(template.to_owned(), |text, (word, value)| text.replace(&format!("@{word}@"), value))
}

impl Project {
    /// The file that holds the functions.
    pub fn source_file(&self) -> String {
        match self.language {
            Language::Rust => "src/lib.rs".to_owned(),
            Language::C => format!("{}.c", self.name.to_lowercase()),
        }
    }

    pub fn files(&self) -> Vec<File> {
        let mut files = match self.language {
            Language::Rust => self.rust_files(),
            Language::C => self.c_files(),
        };
        files.push(self.file("sample.scr", template!("sample.scr"), &[]));
        files
    }

    fn file(&self, path: &str, template: &str, words: &[(&str, &str)]) -> File {
        let named = fill(template, &[("NAME", &self.name), ("LOWER", &self.name.to_lowercase())]);
        (path.to_owned(), fill(&named, words))
    }

    fn rust_files(&self) -> Vec<File> {
        let skeletons: String = self.functions.iter().map(rust_skeleton).collect();
        let imports = if skeletons.is_empty() { "library" } else { "{Result, Value, fail, library}" };
        let sdk = self.sdk.as_deref().unwrap_or("ppl-plugin-sdk").replace('\\', r"\\").replace('"', "\\\"");
        let code = [("IMPORTS", imports), ("SKELETONS", &skeletons)];
        let mut files = vec![
            self.file(&self.source_file(), template!("rust/lib.rs"), &code),
            self.file("Cargo.toml", template!("rust/Cargo.toml"), &[("SDK", &sdk)]),
            self.file("Cargo.lock", template!("rust/Cargo.lock"), &[]),
            self.file("README.md", template!("rust/README.md"), &[]),
            self.file(".gitignore", "/target/\n", &[]),
        ];
        if self.sdk.is_none() {
            files.extend(SDK_FILES.iter().map(|&(path, content)| (path.to_owned(), content.to_owned())));
        }
        files
    }

    fn c_files(&self) -> Vec<File> {
        let skeletons: String = self.functions.iter().map(c_skeleton).collect();
        let declarations: String = self.functions.iter().map(c_declaration).collect();
        let code = [("SKELETONS", &*skeletons), ("DECLARATIONS", &declarations)];
        vec![
            self.file(&self.source_file(), template!("c/library.c"), &code),
            self.file("Makefile", template!("c/Makefile"), &[]),
            self.file("test.scr", template!("c/test.scr"), &[]),
            self.file("test.out", "5\n0.75\n", &[]),
            self.file("README.md", template!("c/README.md"), &[]),
            self.file(".gitignore", "*.so\n*.dylib\n*.dll\n", &[]),
            ("ppl_plugin.h".to_owned(), include_str!("../../../../include/ppl_plugin.h").to_owned()),
        ]
    }
}

fn rust_skeleton(Function { name, parameters }: &Function) -> String {
    let listed = |show: fn(&String) -> String| parameters.iter().map(show).collect::<Vec<_>>().join(", ");
    let typed = listed(|name| format!("{name}: Value"));
    let mut given = listed(|name| format!("{name} = {{{name}}}"));
    if !given.is_empty() {
        given = format!(" (it was given {given})");
    }
    fill(template!("rust/skeleton.rs"), &[("FUNCTION", name), ("PARAMETERS", &typed), ("GIVEN", &given)])
}

fn c_skeleton(Function { name, parameters }: &Function) -> String {
    let local = |(index, name)| format!("    const ppl_plugin_value_t *{name} = &arguments[{index}];\n");
    let locals: String = parameters.iter().enumerate().map(local).collect();
    let unused: String = parameters.iter().map(|name| format!(", (void){name}")).collect();
    fill(template!("c/skeleton.c"), &[("FUNCTION", name), ("LOCALS", &locals), ("UNUSED", &unused)])
}

fn c_declaration(Function { name, parameters }: &Function) -> String {
    let shown: String = parameters.iter().map(|name| format!("({name})")).collect();
    let count = parameters.len().to_string();
    fill(template!("c/declaration.c"), &[("FUNCTION", name), ("PARAMETERS", &shown), ("COUNT", &count)])
}
