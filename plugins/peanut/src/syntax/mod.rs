//! From source files to one tree.

mod declarations;
mod expressions;
mod lexer;
mod literals;
mod parser;
mod preprocessor;
mod statements;
pub mod tree;

use crate::files::Files;
use ppl_plugin_sdk::{Host, Result};

pub const MAX_DIMENSIONS: usize = 8;

/// Parses a program with all that it includes, and imports the libraries that it loads.
pub fn read(host: &Host, path: &str) -> Result<(Files, tree::Tree)> {
    let preprocessor::Expansion { files, tokens, libraries, charge } = preprocessor::expand(host, path)?;
    let declarations = parser::Parser::new(&files, &tokens).program()?;
    Ok((files, tree::Tree { declarations, libraries, _charge: charge }))
}
