//! From text to tokens.

use super::Span;
use crate::value::Text;
use crate::value::numbers::{digits_value, scan_number};
use ppl_plugin_sdk::language::Source;
use ppl_plugin_sdk::text::{pasted_character, shown};
use ppl_plugin_sdk::{Error, Result};

/// Longer symbols come before those that they start with.
const SYMBOLS: [&str; 45] = [
    "(", ")", "[", "]", "{", "}", ",", ";", ".", ":", "~", ">>>=", ">>>", "<<=", ">>=", "<<", ">>", "<=",
    ">=", "==", "!=", "&&", "||", "++", "--", "+=", "-=", "*=", "/=", "%=", "&=", "^=", "|=", "+", "-", "*",
    "/", "%", "&", "^", "|", "<", ">", "=", "!",
];

#[derive(Clone, Default)]
pub enum Token<'s> {
    Word(&'s str),
    Symbol(&'static str),
    Number(f64),
    Text(Text),
    #[default]
    End,
}

#[derive(Clone, Default)]
pub struct Lexeme<'s> {
    pub token: Token<'s>,
    pub span: Span,
    pub after_blank: bool,
    pub starts_line: bool,
}

#[derive(Clone)]
pub struct Lexer<'s> {
    source: &'s Source,
    at: usize,
}

fn is_word_part(character: char) -> bool {
    character.is_alphanumeric() || matches!(character, '_' | '$')
}

impl<'s> Lexer<'s> {
    pub fn new(source: &'s Source) -> Self {
        Self { source, at: 0 }
    }

    pub fn next(&mut self) -> Result<Lexeme<'s>> {
        let gap = self.at;
        loop {
            self.take_while(|character| character.is_ascii_whitespace());
            if !self.rest().starts_with('#') {
                break;
            }
            self.take_while(|character| character != '\n');
        }
        let start = self.at;
        let starts_line = self.source.text()[gap..start].contains('\n');
        let token = self.token()?;
        // An unfinished program is blamed on its last line of code.
        let span =
            if start == self.at { Span { start: gap, end: gap } } else { Span { start, end: self.at } };
        Ok(Lexeme { token, span, after_blank: start > gap, starts_line })
    }

    fn rest(&self) -> &'s str {
        &self.source.text()[self.at..]
    }

    fn take_while(&mut self, wanted: impl Fn(char) -> bool) -> &'s str {
        let rest = self.rest();
        let length = rest.find(|character| !wanted(character)).unwrap_or(rest.len());
        self.at += length;
        &rest[..length]
    }

    fn take_character(&mut self) -> Option<char> {
        self.rest().chars().next().inspect(|character| self.at += character.len_utf8())
    }

    fn error(&self, start: usize, message: impl Into<String>) -> Error {
        self.source.error(start..self.at, message)
    }

    fn token(&mut self) -> Result<Token<'s>> {
        let (start, rest) = (self.at, self.rest());
        let Some(first) = rest.chars().next() else { return Ok(Token::End) };
        if matches!(rest.as_bytes(), [b'0'..=b'9', ..] | [b'.', b'0'..=b'9', ..]) {
            return self.number();
        }
        if is_word_part(first) {
            return Ok(Token::Word(self.take_while(is_word_part)));
        }
        if let Some(symbol) = SYMBOLS.iter().find(|&symbol| rest.starts_with(symbol)) {
            self.at += symbol.len();
            return Ok(Token::Symbol(symbol));
        }
        self.at += first.len_utf8();
        if matches!(first, '"' | '\'') {
            return self.string(start, first);
        }
        let message = pasted_character(first).unwrap_or_else(|| {
            format!("unexpected character {} (U+{:04X})", shown(&first.to_string()), u32::from(first))
        });
        Err(self.error(start, message))
    }

    fn number(&mut self) -> Result<Token<'s>> {
        let (start, rest) = (self.at, self.rest());
        let (number, length) = scan_number(rest).unwrap_or_default();
        self.at += length;
        let digits = &rest[..length];
        let is_octal = digits.starts_with('0') && digits.bytes().all(|byte| byte.is_ascii_digit());
        let number = if is_octal { digits_value(digits, 8) } else { Some(number) };
        match (number, self.take_while(is_word_part)) {
            (Some(number), "") => Ok(Token::Number(number)),
            (None, "") => {
                Err(self.error(start, "a number that starts with 0 is octal, and has no digit 8 or 9"))
            }
            _ => Err(self.error(start, format!("{} is not a number", shown(&rest[..self.at - start])))),
        }
    }

    fn string(&mut self, start: usize, quote: char) -> Result<Token<'s>> {
        let mut text = String::new();
        loop {
            text.push_str(
                self.take_while(|character| character != quote && !matches!(character, '\\' | '\n')),
            );
            match self.take_character() {
                Some('\\') => text.push(self.escape()?),
                Some('\n') | None => {
                    let error = self.error(start, "the string is not closed on its line");
                    let curly = text.chars().find_map(pasted_character);
                    return Err(curly.into_iter().fold(error, Error::with_help));
                }
                Some(_) => return Ok(Token::Text(Text::new(&text)?)),
            }
        }
    }

    fn escape(&mut self) -> Result<char> {
        let start = self.at - 1;
        Ok(match self.take_character() {
            Some('n') => '\n',
            Some('t') => '\t',
            Some('r') => '\r',
            Some('0') => '\0',
            Some('a') => '\x07',
            Some('b') => '\x08',
            Some('f') => '\x0C',
            Some('v') => '\x0B',
            Some('e') => '\x1B',
            Some(itself @ ('\\' | '\'' | '"')) => itself,
            Some('u') => self
                .code_point()
                .ok_or_else(|| self.error(start, "`\\u` needs the four hexadecimal digits of a character"))?,
            _ => {
                let message = format!("unknown escape {}", shown(&self.source.text()[start..self.at]));
                return Err(self.error(start, message).with_help("write `\\\\` for a backslash"));
            }
        })
    }

    /// What follows `\u`. Two escapes that make a surrogate pair are one character.
    fn code_point(&mut self) -> Option<char> {
        let first = self.code_unit()?;
        char::from_u32(first.into()).or_else(|| {
            self.rest().starts_with("\\u").then(|| self.at += 2)?;
            char::decode_utf16([first, self.code_unit()?]).next()?.ok()
        })
    }

    fn code_unit(&mut self) -> Option<u16> {
        let unit = digits_value(self.rest().get(..4)?, 16)?;
        self.at += 4;
        Some(unit as u16)
    }
}
