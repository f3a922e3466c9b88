//! `#include` and `#load`.

use super::lexer::{Directive, Lexer, Token, TokenKind};
use crate::files::{Files, SEPARATORS, Span};
use ppl_plugin_sdk::language::MAX_INCLUDES;
use ppl_plugin_sdk::memory::Charge;
use ppl_plugin_sdk::{Host, Result, fail};
use std::collections::HashSet;
use std::path::PathBuf;
use std::rc::Rc;

/// About what a token costs, with its share of the tree and the bytecode.
const BYTES_PER_TOKEN: usize = 160;
const TOKENS_PER_POLL: usize = 4096;

/// A program's tokens, with those of included files in place. The last one is `End`.
#[derive(Default)]
pub struct Expansion {
    pub files: Files,
    pub tokens: Vec<Token>,
    pub libraries: Vec<String>,
    pub charge: Charge,
}

pub fn expand(host: &Host, path: &str) -> Result<Expansion> {
    let mut preprocessor =
        Preprocessor { host, open: Vec::new(), seen: HashSet::new(), expansion: Expansion::default() };
    preprocessor.include(path)?;
    preprocessor.run()?;
    Ok(preprocessor.expansion)
}

struct Preprocessor<'a> {
    host: &'a Host<'a>,
    /// The files being read, innermost last.
    open: Vec<Lexer>,
    seen: HashSet<PathBuf>,
    expansion: Expansion,
}

impl Preprocessor<'_> {
    fn run(&mut self) -> Result<()> {
        while let Some(lexer) = self.open.last_mut() {
            let token = lexer.token()?;
            match token.kind {
                TokenKind::Fixed("#") => {
                    let (directive, path, span) = lexer.directive()?;
                    match directive {
                        Directive::Include => self.include(&self.expansion.files.beside(span, &path)),
                        Directive::Load => self.load(&path, span),
                    }
                    .map_err(|error| error.at(self.expansion.files.location(span)))?;
                }
                TokenKind::End => {
                    self.open.pop();
                    if self.open.is_empty() {
                        self.keep(token)?;
                    }
                }
                _ => self.keep(token)?,
            }
        }
        Ok(())
    }

    fn keep(&mut self, token: Token) -> Result<()> {
        self.count(BYTES_PER_TOKEN)?;
        self.expansion.tokens.push(token);
        if self.expansion.tokens.len().is_multiple_of(TOKENS_PER_POLL) { self.host.poll(0) } else { Ok(()) }
    }

    fn count(&mut self, bytes: usize) -> Result<()> {
        let charge = &mut self.expansion.charge;
        Ok(charge.set(charge.bytes() + bytes)?)
    }

    fn include(&mut self, path: &str) -> Result<()> {
        // In the sandbox no path resolves, and reading says whether the file is allowed.
        let resolved = if self.host.is_sandboxed() { None } else { Some(self.host.resolve_path(path)?) };
        let identity = resolved.and_then(|file| file.canonicalize().ok()).unwrap_or_else(|| path.into());
        if !self.seen.insert(identity) {
            return Ok(());
        }
        if self.open.len() > MAX_INCLUDES {
            fail!("files include one another more than {MAX_INCLUDES} deep");
        }
        let source = Rc::new(self.host.read_source(path)?);
        self.count(source.text().len())?;
        let file = self.expansion.files.add(Rc::clone(&source));
        self.open.push(Lexer::new(source, file));
        Ok(())
    }

    fn load(&mut self, library: &str, span: Span) -> Result<()> {
        let name = match library.rsplit_once(SEPARATORS) {
            Some((_, name)) => {
                let path = self.host.resolve_path(&self.expansion.files.beside(span, library))?;
                self.host.import(&path.to_string_lossy())?;
                name
            }
            None => {
                self.host.import(library)?;
                library
            }
        };
        self.expansion.libraries.push(name.to_owned());
        Ok(())
    }
}
