//! PPL's two notations parsed to one tree, and that tree printed as ppl. It needs no interpreter.
//!
//! [`parse`] is for running a text, and stops at the first error. [`analyse`] is for tools: it goes on, and also
//! keeps the comments.
//!
//! ```
//! use ppl_syntax::source::{Notation, Source};
//!
//! let source = Source::new("a.scr", "x = ; // unfinished\nwrite(x);", Notation::Scr);
//! let analysis = ppl_syntax::analyse(&source);
//! assert_eq!(analysis.errors[0].message, "expected a value, found `;`");
//! assert_eq!(&source.text()[analysis.comments[0].range()], "// unfinished");
//! assert_eq!(ppl_syntax::print_statement(&analysis.block[1]), "write (x);");
//! ```

#![forbid(unsafe_code)]

mod advice;
mod control;
mod cursor;
mod expression;
mod layout;
mod places;
mod ppl;
mod printer;
mod recovery;
mod scr;
mod scr_forms;
pub mod source;
mod term;
mod tree;
pub mod usage;
pub mod words;

pub use printer::{print_block, print_statement, print_term};
pub use tree::*;

use cursor::Parser;
use layout::Layout;
use recovery::Recovery;
use source::{Error, Result, Source, Span};

/// Parses a whole text, or gives its first error.
pub fn parse(source: &Source) -> Result<Block> {
    Parser::new(source, &Layout::of(source, None)?).file()
}

/// A text that is all one infix expression, as a statement that gives its value. Mere words in a row are none.
pub fn parse_expression(source: &Source) -> Result<Block> {
    let layout = Layout::of(source, None)?;
    let mut parser = Parser::new(source, &layout);
    let start = parser.start();
    let term = parser.expression()?;
    if term.as_word().is_some_and(|word| word.contains(' ') && !word.contains('.')) {
        return Err(parser.expected("an operator"));
    }
    let statement = Statement::simple(parser.call(start, SHOWN, vec![term]));
    parser.eat(";");
    parser.expect_end().map(|()| vec![statement])
}

/// All that can be read of a text.
pub struct Analysis {
    /// Where there are errors, it has [`StatementKind::Broken`] in place of what could not be read.
    pub block: Block,
    /// Each with its `//` or `/* */`, in order.
    pub comments: Vec<Span>,
    /// In order of place. It is empty exactly if [`parse`] succeeds, and the tree is then the same.
    pub errors: Vec<Error>,
}

/// Parses a text and goes on after each error. Only a limit, such as that on nesting, leaves it without a tree.
pub fn analyse(source: &Source) -> Analysis {
    let (mut recovery, mut comments) = (Recovery::default(), Vec::new());
    let block = Layout::of(source, Some(&mut recovery)).and_then(|mut layout| {
        comments = std::mem::take(&mut layout.comments);
        let mut parser = Parser::new(source, &layout);
        parser.recovery = Some(&mut recovery);
        parser.file()
    });
    let mut errors = recovery.into_errors();
    Analysis { block: block.map_err(|limit| errors.push(limit)).unwrap_or_default(), comments, errors }
}

impl Parser<'_> {
    fn file(&mut self) -> Result<Block> {
        let mut block = Block::new();
        while !self.at_end() {
            self.recovering(&mut block, |parser, block| {
                let stray =
                    if parser.is_scr() { parser.scr_statement(block)? } else { parser.ppl_top(block)? };
                parser.refuse(stray)
            })?;
        }
        Ok(block)
    }
}
