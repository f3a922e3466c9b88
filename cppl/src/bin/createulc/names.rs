//! Which names a new library, its functions and their parameters may have.

use crate::carried::BUNDLED;
use crate::project::Language;
use std::collections::HashSet;

/// A library's name becomes part of several file names.
const LONGEST: usize = 64;

/// The interpreter imports no library of these names.
const PPL_WORDS: &str = "Main write writeline eval break continue exit if else switch case default loop do \
    for function finally failure var const array storage struct set setkvp call return setloopend calc";

const RUST_KEYWORDS: &str = "Self abstract as async await become box break const continue crate do dyn else \
    enum extern false final fn for gen if impl in let loop macro match mod move mut override priv pub ref \
    return self static struct super trait true try type typeof unsafe unsized use virtual where while yield";

const C_KEYWORDS: &str = "alignas alignof asm auto bool break case char const constexpr continue default do \
    double else enum extern false float for goto if inline int long nullptr register restrict return short \
    signed sizeof static static_assert struct switch thread_local true typedef typeof typeof_unqual union \
    unsigned void volatile while";

/// What a parameter would collide with in the code that is written.
const IN_RUST_SCOPE: &str = "Some None Ok Err PLUGIN DeclaredLibrary";
const IN_C_SCOPE: &str = "call library_state arguments argument_count NULL";

#[derive(Clone)]
pub struct Function {
    pub name: String,
    pub parameters: Vec<String>,
}

fn is_among(words: &str, name: &str) -> bool {
    words.split(' ').any(|word| word == name)
}

fn identifier(name: &str, of_what: &str) -> Result<String, String> {
    let is_valid = name.starts_with(|first: char| first.is_ascii_alphabetic())
        && name.chars().all(|character| character.is_ascii_alphanumeric() || character == '_');
    if !is_valid {
        return Err(format!("{of_what} name starts with a letter, and has only A-Z, a-z, 0-9 and `_`"));
    }
    if name.len() > LONGEST {
        return Err(format!("{of_what} name has at most {LONGEST} characters"));
    }
    Ok(name.to_owned())
}

pub fn library(name: &str) -> Result<String, String> {
    if name.contains(std::path::is_separator) {
        return Err("give the folder after the name, as in `createulc MyLib libraries`".to_owned());
    }
    // The library's file is named in lower case, so `math` would hide `Math`.
    let taken_by = match &*name.to_lowercase() {
        lower if BUNDLED.contains(&lower) => "a bundled library",
        "plugin_sdk" => "the SDK's crate",
        _ if name == "init" => "the entry point of plugins in C",
        _ if is_among(PPL_WORDS, name) => "the interpreter",
        _ => return identifier(name, "a library's"),
    };
    Err(format!("{taken_by} has that name; choose another"))
}

/// Reads `name`, or `name:a,b`.
pub fn function(written: &str) -> Result<Function, String> {
    let (name, list) = written.split_once(':').unwrap_or((written, ""));
    let name = identifier(name.trim(), "a function's")?;
    let listed = list.split(',').filter(|_| !list.trim().is_empty());
    let parameters = listed.map(|it| identifier(it.trim(), "a parameter's")).collect::<Result<_, _>>()?;
    Ok(Function { name, parameters })
}

/// Refuses what would not compile in this language, or not load.
pub fn check_functions(functions: &[Function], language: Language) -> Result<(), String> {
    let (title, keywords, in_scope) = match language {
        Language::Rust => ("Rust", RUST_KEYWORDS, IN_RUST_SCOPE),
        Language::C => ("C", C_KEYWORDS, IN_C_SCOPE),
    };
    let mut known = HashSet::from(["sum", "help"]);
    for Function { name, parameters } in functions {
        if !known.insert(name) {
            return Err(format!("the library has a function `{name}` already"));
        }
        // In C the code's name has a prefix.
        if language == Language::Rust && is_among(keywords, name) {
            return Err(format!("`{name}` cannot name a function: it is a keyword of {title}"));
        }
        for (position, parameter) in parameters.iter().enumerate() {
            let is_of_header = language == Language::C && parameter.to_lowercase().starts_with("ppl_");
            let why = if is_among(keywords, parameter) {
                format!("it is a keyword of {title}")
            } else if is_among(in_scope, parameter) || is_of_header {
                "the library's code uses that name".to_owned()
            } else if parameters[..position].contains(parameter) {
                "it has one of that name already".to_owned()
            } else {
                continue;
            };
            return Err(format!("`{parameter}` cannot name a parameter of `{name}`: {why}"));
        }
    }
    Ok(())
}
