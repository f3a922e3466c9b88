//! An error as people read it: the message, the line with a marker, advice and the call frames.

use super::{Error, Frame};
use ppl_plugin_common::Location;
use std::borrow::Cow;
use std::fmt::Write;
use unicode_width::UnicodeWidthStr;

/// How many characters of a long line are shown before the marker, and in all.
const LEAD: usize = 60;
const WINDOW: usize = 120;
const SHOWN_FRAMES: usize = 8;

/// No message, note or frame is longer than this many characters, whatever names and texts went into it.
const LONGEST_PART: usize = 1500;

/// Leaves out the middle of a text that is too long.
fn shortened(text: &str) -> Cow<'_, str> {
    if text.chars().nth(LONGEST_PART).is_none() {
        return text.into();
    }
    let offset = |found: Option<(usize, char)>| found.map_or(0, |(at, _)| at);
    let (head, tail) =
        (offset(text.char_indices().nth(WINDOW)), offset(text.char_indices().nth_back(WINDOW)));
    format!("{}...{}", &text[..head], &text[tail..]).into()
}

#[derive(Clone, Copy)]
struct Painter {
    color: bool,
}

impl Painter {
    fn paint(self, style: &str, text: &str) -> String {
        if self.color { format!("\x1b[{style}m{text}\x1b[0m") } else { text.to_owned() }
    }
}

impl Error {
    pub fn short_message(&self) -> Cow<'_, str> {
        shortened(&self.message)
    }

    pub fn render(&self, color: bool) -> String {
        self.render_as("error", "1;31", Painter { color })
    }

    pub fn render_as_warning(&self, color: bool) -> String {
        self.render_as("warning", "1;33", Painter { color })
    }

    fn render_as(&self, title: &str, style: &str, painter: Painter) -> String {
        let margin = |text: &str| painter.paint("1;34", text);
        let mut out = format!(
            "{}{}\n",
            painter.paint(style, title),
            painter.paint("1", &format!(": {}", self.short_message()))
        );
        let number = self.location.as_ref().map_or(String::new(), |location| location.line.to_string());
        let indent = " ".repeat(number.len().max(1));
        if let Some(location) = &self.location {
            let (line, lead, width) = excerpt(location);
            let bar = margin("|");
            let _ = writeln!(out, "{indent}{} {}", margin("-->"), place(location));
            let _ = writeln!(out, "{indent} {bar}\n{} {bar} {line}", margin(&number));
            let _ = writeln!(
                out,
                "{indent} {bar} {}{}",
                " ".repeat(lead),
                painter.paint(style, &"^".repeat(width))
            );
        }
        let notes = self.notes.iter().map(|note| format!("note: {note}"));
        let help = self.help.iter().map(|help| format!("help: {help}"));
        for line in notes.chain(help).chain(self.frame_lines()) {
            let _ = writeln!(out, "{indent} {} {}", margin("="), shortened(&line));
        }
        out
    }

    /// One line a frame, with repeats folded, and only the ends of a deep stack.
    fn frame_lines(&self) -> Vec<String> {
        let says_nothing =
            |frame: &Frame| frame.function == "main" && Some(&frame.location) == self.location.as_ref();
        if self.frames.len() < 2 && self.frames.iter().all(says_nothing) {
            return Vec::new();
        }
        let same = |a: &Frame, b: &Frame| a.function == b.function && a.location == b.location;
        let mut lines: Vec<String> = (self.frames.chunk_by(same))
            .map(|run| {
                let repeats = if run.len() > 1 { " (repeated)" } else { "" };
                format!("in {}, at {}{repeats}", run[0].function, place(&run[0].location))
            })
            .collect();
        if lines.len() > SHOWN_FRAMES {
            lines.splice(SHOWN_FRAMES - 3..lines.len() - 2, ["...".to_owned()]);
        }
        if lines.len() < self.frames.len() {
            lines.push(format!("{} frames in all", self.frames_left_out.saturating_add(self.frames.len())));
        }
        lines
    }
}

fn place(location: &Location) -> String {
    format!("{}:{}:{}", shortened(&location.file), location.line, location.column)
}

/// The part of the line to show, and the columns before and under the marker.
fn excerpt(location: &Location) -> (String, usize, usize) {
    let column = (location.column as usize).saturating_sub(1 + location.cut_off());
    let is_long = location.line_text.chars().nth(WINDOW).is_some();
    let skipped = if is_long { column.saturating_sub(LEAD) } else { 0 };
    let mut characters = location.line_text.chars().skip(skipped);
    let mut take = |count: usize| -> String {
        let visible = |character: char| {
            if character.is_control() && character != '\t' { '\u{FFFD}' } else { character }
        };
        characters.by_ref().take(count).map(visible).collect::<String>().replace('\t', "    ")
    };
    let before = format!("{}{}", if skipped > 0 { "..." } else { "" }, take(column - skipped));
    let room = WINDOW.saturating_sub(column - skipped);
    let width = (location.width as usize).min(room);
    let (marked, after) = (take(width), take(room - width));
    let cut = if take(1).is_empty() { "" } else { "..." };
    (format!("{before}{marked}{after}{cut}"), before.width(), marked.width().max(1))
}
