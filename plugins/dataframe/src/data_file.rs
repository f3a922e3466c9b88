//! A frame in the format of `savedata`. Plugins cannot reach the interpreter's own reader and writer, so this
//! has the part of the format that a frame needs: nodes, arrays and single values.

use ppl_plugin_sdk::language::{MAX_NESTING, Source};
use ppl_plugin_sdk::stack::deeper;
use ppl_plugin_sdk::text::shown;
use ppl_plugin_sdk::{Array, Data, Element, Error, Host, Node, Result, Value, fail};

pub fn write(host: &Host, name: &str, node: Node) -> Result<String> {
    let mut writer = Writer { host, text: String::new() };
    writer.entry(0, Some(name), Data::Node(node)).map(|()| writer.text)
}

struct Writer<'a> {
    host: &'a Host<'a>,
    text: String,
}

impl Writer<'_> {
    /// Only an element can be without a name.
    fn entry(&mut self, depth: usize, name: Option<&str>, data: Data) -> Result<()> {
        if depth >= MAX_NESTING {
            fail!("the frame's nodes are nested more than {MAX_NESTING} deep");
        }
        self.host.reserve(self.text.capacity())?;
        self.start_line(depth, '(');
        match name {
            Some(name) => self.part(name, name.is_empty() || name == "#"),
            None => self.text.push('#'),
        }
        match data {
            Data::Single(Element { value, quoted, .. }) => {
                let text = value.text();
                self.bracketed(&text, quoted || text == "Node" || is_label(&text));
                self.text.push_str(")\n");
                return Ok(());
            }
            Data::Array(array) => {
                self.text.push_str(&format!(" [Array {}]\n", array.len()));
                for index in 0..array.len() {
                    let mut element = array.element(index)?;
                    let key = element.key.take();
                    self.entry(depth + 1, key.as_ref().map(Value::text).as_deref(), Data::Single(element))?;
                }
            }
            Data::Node(node) => {
                let label = if node.is_empty() { "Node".to_owned() } else { node.label()? };
                self.bracketed(&label, is_label(&label));
                self.text.push('\n');
                for child in node.children() {
                    let (name, child) = child?;
                    deeper(|| self.entry(depth + 1, Some(&name.text()), child))?;
                }
            }
            other => {
                let (name, kind) = (shown(name.unwrap_or_default()), other.described());
                return Err(Error::new(format!("{name} in the frame is {kind}")).with_help("use `savedata`"));
            }
        }
        self.start_line(depth, ')');
        self.text.push('\n');
        Ok(())
    }

    fn start_line(&mut self, depth: usize, bracket: char) {
        self.text.extend(std::iter::repeat_n(' ', 2 * depth).chain([bracket]));
    }

    fn bracketed(&mut self, text: &str, quoted: bool) {
        if !text.is_empty() {
            self.text.push_str(" [");
            self.part(text, quoted);
            self.text.push(']');
        }
    }

    fn part(&mut self, text: &str, quoted: bool) {
        let is_special = text.contains(['[', ']', '(', ')', '"', '\n', '\r']) || text.trim() != text;
        if !(quoted || is_special || text.contains("//") || text.contains("/*")) {
            return self.text.push_str(text);
        }
        self.text.push('"');
        // Backslashes right before a quote are doubled, and one more keeps an inner quote from ending the text.
        for piece in text.split('"') {
            self.text.extend([piece, &piece[piece.trim_end_matches('\\').len()..], "\\\""]);
        }
        self.text.remove(self.text.len() - 2);
    }
}

fn is_label(text: &str) -> bool {
    text.starts_with("Array ") || text.starts_with("Storage ")
}

/// The name and node of the file's one entry.
pub fn read<'a>(host: &'a Host<'a>, source: &Source) -> Result<(String, Node<'a>)> {
    let mut reader = Reader { host, source, rest: source.text() };
    reader.skip_space()?;
    let (name, data) = reader.entry(0)?;
    match data {
        _ if !reader.rest.is_empty() => Err(reader.error("the file must hold one frame and nothing else")),
        Data::Node(node) => Ok((name.text, node)),
        other => Err(source.error(0..1, format!("the file holds {}, not a frame", other.described()))),
    }
}

/// A name, a value or a label.
#[derive(Default)]
struct Part {
    text: String,
    quoted: bool,
}

struct Reader<'a, 's> {
    host: &'a Host<'a>,
    source: &'s Source,
    rest: &'s str,
}

impl<'a> Reader<'a, '_> {
    fn entry(&mut self, depth: usize) -> Result<(Part, Data<'a>)> {
        if depth >= MAX_NESTING {
            return Err(self.error(&format!("entries are nested more than {MAX_NESTING} deep")));
        }
        self.expect('(')?;
        let (name, mut value) = (self.part(&['[', '(', ')'])?, Part::default());
        if self.rest.starts_with('[') {
            self.expect('[')?;
            value = self.part(&[']'])?;
            self.expect(']')?;
        }
        let label = if value.quoted { "" } else { &value.text };
        let data = if !self.rest.starts_with('(') && !matches!(label, "Node" | "Array 0") {
            Data::Single(Element::new(value.text).with_quotes(value.quoted))
        } else if label.strip_prefix("Array ").is_some_and(|length| length.trim().parse::<u64>().is_ok()) {
            Data::Array(self.array(depth + 1)?)
        } else if label.starts_with("Storage ") {
            return Err(self.error("a frame holds no storage").with_help("use `readdata`"));
        } else {
            Data::Node(deeper(|| self.node(&value.text, depth + 1))?)
        };
        self.expect(')').map(|()| (name, data))
    }

    fn array(&mut self, depth: usize) -> Result<Array<'a>> {
        let array = self.host.draft_array(0)?;
        while self.rest.starts_with('(') {
            let start = Self { ..*self };
            let (key, Data::Single(element)) = deeper(|| self.entry(depth))? else {
                return Err(start.error("an array holds only single values"));
            };
            array.push(if key.text == "#" && !key.quoted { element } else { element.with_key(key.text) })?;
        }
        Ok(array)
    }

    fn node(&mut self, label: &str, depth: usize) -> Result<Node<'a>> {
        let node = self.host.new_labelled(label)?;
        while self.rest.starts_with('(') {
            let start = Self { ..*self };
            let (name, child) = self.entry(depth)?;
            if node.position(&name.text)?.is_some() {
                return Err(start.error(&format!("the name {} is used twice", shown(&name.text))));
            }
            node.set(&name.text, child.to_element())?;
        }
        Ok(node)
    }

    /// Reads up to one of `stops`. A text is in quotes only if nothing but a stop follows the closing one.
    fn part(&mut self, stops: &[char]) -> Result<Part> {
        let start = self.rest;
        if let Some(text) = self.quoted() {
            self.skip_space()?;
            if self.rest.starts_with(stops) {
                return Ok(Part { text, quoted: true });
            }
        }
        self.rest = start;
        let (mut text, mut open) = (String::new(), 0_usize);
        while let Some(next) = self.rest.chars().next().filter(|next| open > 0 || !stops.contains(next)) {
            if self.skip_comment()? {
                text.push(' ');
                continue;
            }
            open = (open + usize::from(next == '[')).saturating_sub(usize::from(next == ']'));
            text.push(next);
            self.rest = &self.rest[next.len_utf8()..];
        }
        text.truncate(text.trim_ascii_end().len());
        Ok(Part { text, quoted: false })
    }

    fn quoted(&mut self) -> Option<String> {
        let mut text = String::new();
        self.rest = self.rest.strip_prefix('"')?;
        loop {
            let piece;
            (piece, self.rest) = self.rest.split_once('"')?;
            let bare = piece.trim_end_matches('\\');
            let backslashes = piece.len() - bare.len();
            text.push_str(&piece[..bare.len() + backslashes / 2]);
            if backslashes % 2 == 0 {
                return Some(text);
            }
            text.push('"');
        }
    }

    fn expect(&mut self, bracket: char) -> Result<()> {
        self.rest =
            self.rest.strip_prefix(bracket).ok_or_else(|| self.error(&format!("expected `{bracket}`")))?;
        self.skip_space()
    }

    fn skip_space(&mut self) -> Result<()> {
        loop {
            self.rest = self.rest.trim_ascii_start();
            if !self.skip_comment()? {
                return Ok(());
            }
        }
    }

    fn skip_comment(&mut self) -> Result<bool> {
        if self.rest.starts_with("//") {
            self.rest = self.rest.trim_start_matches(|character| character != '\n');
        } else if let Some(inside) = self.rest.strip_prefix("/*") {
            self.rest = inside.split_once("*/").ok_or_else(|| self.error("this comment is never closed"))?.1;
        } else {
            return Ok(false);
        }
        Ok(true)
    }

    fn error(&self, message: &str) -> Error {
        let at = self.source.text().len() - self.rest.len();
        self.source.error(at..at, message)
    }
}
