//! From text to a tree.

mod commands;
mod expressions;
mod lexer;
mod parser;
mod tree;

pub use parser::parse;
pub use tree::*;
