//! Decides what stands between each two tokens. A line break that the author made inside a statement stays.

use super::tokens::{Kind, Token};
use ppl_syntax::source::{Notation, Source};

const INDENT: &str = "  ";

/// Deeper code is not indented further, so that the text stays in proportion.
const MOST_INDENTS: usize = 40;

/// No blank follows these before a bracket.
const CLOSE_KEYWORDS: [&str; 10] =
    ["for", "loop", "do", "else", "try", "function", "functionstruct", "definestruct", "finally", "failure"];

#[derive(Clone, Copy, PartialEq, Eq)]
enum Break {
    Always,
    AsWritten,
    Never,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Bracket {
    /// Parentheses, an index or a list.
    Group,
    Block,
    /// A block of one simple statement that was written on one line.
    ShortBlock,
    Switch,
}

struct Open {
    bracket: Bracket,
    /// That of the line on which it opens, or for a block of its statement.
    indent: usize,
    /// A ppl statement in it starts a line, so its closer does too.
    holds_lines: bool,
    /// How many `?` wait for their `:`.
    questions: usize,
}

/// A statement that has begun and not ended.
struct Begun<'a> {
    keyword: &'a str,
    end: usize,
    indent: usize,
    is_simple: bool,
}

/// What the token before has ended.
#[derive(Clone, Copy, PartialEq, Eq)]
enum After {
    Statement,
    OpeningOfBlock,
    Block,
    Label,
    /// It wants a blank after it.
    Operator,
    Other,
}

struct Writer<'a> {
    /// Without the comments.
    code: Vec<&'a Token<'a>>,
    /// For an opening bracket, the index of its closer.
    partners: Vec<usize>,
    is_scr: bool,
    out: String,
    line_indent: usize,
    open: Vec<Open>,
    begun: Vec<Begun<'a>>,
    after: After,
    is_in_label: bool,
}

pub fn lay_out<'a>(source: &Source, tokens: &'a [Token<'a>]) -> String {
    let code: Vec<_> = tokens.iter().filter(|token| token.kind != Kind::Comment).collect();
    let top = Open { bracket: Bracket::Block, indent: 0, holds_lines: false, questions: 0 };
    let mut writer = Writer {
        partners: partners(&code),
        code,
        is_scr: source.notation == Notation::Scr,
        out: String::new(),
        line_indent: 0,
        open: vec![top],
        begun: Vec::new(),
        after: After::Statement,
        is_in_label: false,
    };
    for (index, piece) in tokens.split_inclusive(|token| token.kind != Kind::Comment).enumerate() {
        match piece.split_last() {
            Some((last, comments)) if last.kind != Kind::Comment => writer.token(index, comments),
            _ => piece.iter().for_each(|comment| _ = writer.comment(comment, 0, true)),
        }
    }
    if writer.out.is_empty() { writer.out } else { writer.out + "\n" }
}

fn partners(code: &[&Token]) -> Vec<usize> {
    let (mut partners, mut open) = (vec![usize::MAX; code.len()], Vec::new());
    for (index, token) in code.iter().enumerate() {
        match symbol(token) {
            "(" | "[" | "{" => open.push(index),
            ")" | "]" | "}" => open.pop().into_iter().for_each(|opener| partners[opener] = index),
            _ => {}
        }
    }
    partners
}

/// The text of a keyword, operator or bracket, and "" for a value that may look like one.
fn symbol<'a>(token: &Token<'a>) -> &'a str {
    if token.kind == Kind::Syntax { token.text } else { "" }
}

impl<'a> Writer<'a> {
    fn symbol_at(&self, index: usize) -> &'a str {
        self.code.get(index).map_or("", |token| symbol(token))
    }

    fn innermost(&self) -> &Open {
        &self.open[self.open.len() - 1]
    }

    fn innermost_mut(&mut self) -> &mut Open {
        let last = self.open.len() - 1;
        &mut self.open[last]
    }

    /// That of a line in the innermost bracket.
    fn inner_indent(&self) -> usize {
        let open = self.innermost();
        open.indent + usize::from(self.open.len() > 1) + usize::from(open.bracket == Bracket::Switch)
    }

    fn token(&mut self, index: usize, comments: &[Token]) {
        let (token, text) = (self.code[index], self.symbol_at(index));
        while self.begun.pop_if(|statement| statement.end <= token.start).is_some() {}
        let is_among_statements = self.innermost().bracket != Bracket::Group;
        let statement = self.begun.last().filter(|_| is_among_statements);
        let opens_block = text == "{" && is_among_statements && statement.is_none_or(|it| !it.is_simple);
        let starts_label = self.innermost().bracket == Bracket::Switch
            && matches!(text, "case" | "default")
            && token.marks.statement_end.is_none();
        let (wanted, indent) = self.place(index, opens_block, starts_label);
        let is_closer = matches!(text, ")" | "]" | "}");

        let allows_blank_line = self.after != After::OpeningOfBlock;
        let (mut has_broken, comment_indent) = (false, if is_closer { self.inner_indent() } else { indent });
        for comment in comments {
            has_broken |= self.comment(comment, comment_indent, has_broken || allows_blank_line);
        }
        let is_broken = token.starts_line;
        let breaks = match wanted {
            Break::Always => is_broken || !has_broken,
            Break::Never if comments.is_empty() => false,
            _ => is_broken,
        };
        if breaks {
            self.new_line(token.gap, indent, !is_closer && (allows_blank_line || !comments.is_empty()));
        } else if !self.out.is_empty()
            && (self.has_blank(index, opens_block) || (!comments.is_empty() && !token.gap.is_empty()))
        {
            self.out.push(' ');
        }
        self.out.push_str(token.text);
        self.note(index, opens_block, starts_label, breaks || has_broken);
    }

    /// Whether a token starts a line, and how deep it then stands.
    fn place(&self, index: usize, opens_block: bool, starts_label: bool) -> (Break, usize) {
        let (token, text, open) = (self.code[index], self.symbol_at(index), self.innermost());
        let (inner, own) = (self.inner_indent(), self.begun.last().map_or(0, |statement| statement.indent));
        let on_own_line = if open.bracket == Bracket::ShortBlock { Break::Never } else { Break::Always };
        let is_in_sequence =
            matches!(self.after, After::Statement | After::OpeningOfBlock | After::Block | After::Label);
        match (open.bracket, text) {
            (_, ";" | ",") => (Break::Never, inner),
            (Bracket::Group, ")" | "]" | "}") => {
                (if open.holds_lines { Break::Always } else { Break::AsWritten }, open.indent)
            }
            (Bracket::Group, "(") if self.starts_ppl_line(index) => (Break::Always, inner),
            (Bracket::Group, _) => (Break::AsWritten, inner),
            (_, "}") => (on_own_line, open.indent),
            _ if starts_label => {
                (if self.after == After::Label { Break::AsWritten } else { Break::Always }, inner - 1)
            }
            _ if opens_block => (Break::Never, own),
            (_, "else" | "catch") if token.marks.statement_end.is_none() && self.is_scr => {
                let wanted = match self.after {
                    After::Block if self.is_last_line("}") => Break::Never,
                    _ if self.line_indent > own.max(inner) => Break::Always,
                    _ => Break::AsWritten,
                };
                (wanted, own.max(inner))
            }
            _ if self.after == After::Label && !token.marks.needs_line => (Break::AsWritten, inner),
            _ if is_in_sequence => (on_own_line, inner),
            // The groups of a ppl statement may stand below it, each bracket on a line of its own.
            (_, "(") if self.code.get(index + 1).is_some_and(|next| next.starts_line) => {
                (Break::AsWritten, own.max(inner))
            }
            _ => (Break::AsWritten, own.max(inner) + 1),
        }
    }

    fn is_last_line(&self, text: &str) -> bool {
        self.out.strip_suffix(text).is_some_and(|before| before.trim_end_matches(' ').ends_with('\n'))
    }

    /// Whether a `(` opens a ppl statement that gets a line of its own.
    fn starts_ppl_line(&self, index: usize) -> bool {
        let is_else = self.symbol_at(index + 1) == "else";
        self.code.get(index + 1).is_some_and(|next| next.marks.needs_line)
            || (is_else && self.innermost().holds_lines)
    }

    fn opens_ppl_statement(&self, index: usize) -> bool {
        self.symbol_at(index) == "("
            && self
                .code
                .get(index + 1)
                .is_some_and(|next| next.marks.statement_end.is_some() || symbol(next) == "else")
    }

    /// Whether a blank stands before a token that stays on its line.
    fn has_blank(&self, index: usize, opens_block: bool) -> bool {
        let (token, text) = (self.code[index], self.symbol_at(index));
        let Some(before) = index.checked_sub(1).map(|before| self.code[before]) else { return false };
        let is_in_block = self.innermost().bracket != Bracket::Group;
        match (symbol(before), text) {
            (_, ";" | "," | ")" | "]") | ("(" | "[", _) | ("{", "}") => false,
            ("{", _) | (_, "}") => is_in_block,
            _ if self.after != After::Other || opens_block || self.is_infix(index) => true,
            (_, ":") if self.is_in_label => false,
            _ if is_in_block && token.marks.statement_end.is_some() => true,
            (")", "(") => {
                self.opens_ppl_statement(index) || (!token.gap.is_empty() && self.follows_section(index))
            }
            ("if" | "while" | "foreach" | "switch" | "catch", "(") => {
                self.is_scr
                    && is_in_block
                    && !before.marks.is_head
                    && self.symbol_at(self.partners[index].wrapping_add(1)) != "("
            }
            ("return" | "setloopend" | "calc", "(") if is_in_block && self.is_scr => !token.gap.is_empty(),
            (keyword, "(") if CLOSE_KEYWORDS.contains(&keyword) => false,
            (_, "(" | "[") if before.marks.is_head && symbol(before) != "calc" => false,
            ("!", _) => false,
            _ => !token.gap.is_empty(),
        }
    }

    /// In a ppl `switch`, a blank may part one section from the next label.
    fn follows_section(&self, index: usize) -> bool {
        index >= 2
            && self.symbol_at(index - 2) == ")"
            && self.begun.last().is_some_and(|it| it.keyword == "switch")
    }

    fn is_infix(&self, index: usize) -> bool {
        let token = self.code[index];
        token.marks.is_binary_operator
            || match symbol(token) {
                "=" => true,
                "+=" | "-=" | "*=" | "/=" | "%=" | "?" => {
                    token.marks.statement_end.is_none() && !token.marks.is_head
                }
                ":" => self.innermost().questions > 0,
                _ => false,
            }
    }

    /// Keeps track of brackets and statements after a token is written.
    fn note(&mut self, index: usize, opens_block: bool, starts_label: bool, starts_line: bool) {
        let (token, text, is_infix) = (self.code[index], self.symbol_at(index), self.is_infix(index));
        self.after = if is_infix || text == "," { After::Operator } else { After::Other };
        self.is_in_label |= starts_label;
        if let Some(end) = token.marks.statement_end {
            let (end, indent) = (end as usize, self.line_indent);
            self.begun.push(Begun { keyword: text, end, indent, is_simple: token.marks.is_simple });
        }
        match text {
            "{" if opens_block => self.open_block(index),
            "(" | "[" | "{" => {
                self.innermost_mut().holds_lines |= starts_line && self.opens_ppl_statement(index);
                self.open.push(Open {
                    bracket: Bracket::Group,
                    indent: self.line_indent,
                    holds_lines: false,
                    questions: 0,
                });
            }
            ")" | "]" | "}" if self.open.len() > 1 => {
                let is_block = self.open.pop().is_some_and(|open| open.bracket != Bracket::Group);
                self.after = if is_block { After::Block } else { After::Other };
            }
            "?" if is_infix => self.innermost_mut().questions += 1,
            ":" if is_infix => self.innermost_mut().questions -= 1,
            ":" if self.is_in_label => (self.after, self.is_in_label) = (After::Label, false),
            ";" => self.after = After::Statement,
            _ => {}
        }
    }

    fn open_block(&mut self, index: usize) {
        let owner = self.begun.last();
        let is_switch = owner.is_some_and(|it| it.keyword == "switch")
            && matches!(self.symbol_at(index + 1), "case" | "default");
        // After a label, the braces of a section belong to the label's line.
        let indent =
            owner.filter(|it| is_switch || it.keyword != "switch").map_or(self.line_indent, |it| it.indent);
        // Beside a long block or a chain of them, a short one would be hard to see.
        let sequel = |open: usize| {
            self.partners[open]
                .checked_add(1)
                .filter(|&next| matches!(self.symbol_at(next), "else" | "catch"))
        };
        let is_short_and_last = |word: usize| {
            let brace = if self.symbol_at(word + 1) == "(" {
                self.partners[word + 1].wrapping_add(1)
            } else {
                word + 1
            };
            self.symbol_at(brace) == "{" && self.is_short(brace) && sequel(brace).is_none()
        };
        let is_short = self.is_short(index) && sequel(index).is_none_or(is_short_and_last);
        let bracket = match (is_switch, is_short) {
            (true, _) => Bracket::Switch,
            (_, true) => Bracket::ShortBlock,
            _ => Bracket::Block,
        };
        self.open.push(Open { bracket, indent, holds_lines: false, questions: 0 });
        self.after = After::OpeningOfBlock;
    }

    /// Whether a block is written on one line, with at most one simple statement.
    fn is_short(&self, open: usize) -> bool {
        let inside =
            self.code.get(open + 1..=self.partners[open].min(self.code.len() - 1)).unwrap_or_default();
        let mut statements = 0;
        inside.iter().zip(&self.code[open..]).all(|(token, before)| {
            statements += token.marks.statement_end.map_or(0, |_| if token.marks.is_simple { 1 } else { 2 });
            let has_comment = before.start + before.text.len() + token.gap.len() != token.start;
            statements <= 1 && !has_comment && !token.starts_line && !token.text.contains('\n')
        })
    }

    /// Tells whether the comment starts a line. One that follows code keeps its distance, which may line it up.
    fn comment(&mut self, comment: &Token, indent: usize, allows_blank_line: bool) -> bool {
        let starts_line = comment.starts_line || self.out.is_empty();
        if starts_line {
            self.new_line(comment.gap, indent, allows_blank_line);
        } else {
            self.out.push_str(if comment.gap.is_empty() && comment.text.starts_with("//") {
                " "
            } else {
                comment.gap
            });
        }
        self.out.push_str(comment.text);
        starts_line
    }

    fn new_line(&mut self, gap: &str, indent: usize, allows_blank_line: bool) {
        if !self.out.is_empty() {
            self.out.push_str(if allows_blank_line && gap.matches('\n').nth(1).is_some() {
                "\n\n"
            } else {
                "\n"
            });
            self.out.extend(std::iter::repeat_n(INDENT, indent.min(MOST_INDENTS)));
            self.line_indent = indent;
        }
    }
}
