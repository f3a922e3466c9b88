//! Going through a part's elements in order, without recursion and within the memory limit.

use super::decoding::Decoded;
use crate::worker::Budget;
use ppl_plugin_sdk::{Result, fail};
use quick_xml::XmlVersion;
use quick_xml::escape::resolve_predefined_entity;
use quick_xml::events::attributes::Attributes;
use quick_xml::events::{BytesRef, Event};
use std::borrow::Cow;
use std::io::{self, BufReader, Read};

/// The parser keeps the names of all open elements. Real workbooks stay far below both limits.
const MAX_DEPTH: usize = 1000;
const MAX_NAME: usize = 1000;

/// Stands at the start of an element. Namespaces are ignored, so strict and transitional files read alike.
pub struct Xml<'a> {
    reader: quick_xml::Reader<BufReader<Metered<'a>>>,
    buffer: Vec<u8>,
    /// The latest start tag from its local name on, and the length of that name.
    tag: String,
    name_length: usize,
    depth: usize,
    pub budget: &'a Budget,
}

/// An element that has started, to be read to its end.
#[derive(Clone, Copy)]
pub struct Element {
    depth: usize,
}

impl<'a> Xml<'a> {
    /// `None` for a part without elements.
    pub fn at_root(part: &'a mut dyn Read, budget: &'a Budget) -> Result<Option<Self>> {
        let source = Metered { source: Decoded::new(part)?, piece: 0, longest_piece: 0, budget };
        let mut reader = quick_xml::Reader::from_reader(BufReader::new(source));
        let config = reader.config_mut();
        (config.expand_empty_elements, config.check_end_names) = (true, false);
        let mut xml =
            Self { reader, buffer: Vec::new(), tag: String::new(), name_length: 0, depth: 0, budget };
        loop {
            match xml.advance(None)? {
                Found::Start => return Ok(Some(xml)),
                Found::EndOfPart => return Ok(None),
                Found::Other => {}
            }
        }
    }

    pub fn element(&self) -> Element {
        Element { depth: self.depth }
    }

    pub fn name(&self) -> &str {
        &self.tag[..self.name_length]
    }

    /// Moves to the next element inside `parent`, at any depth, or else to its end.
    pub fn next_in(&mut self, parent: Element) -> Result<bool> {
        while self.depth >= parent.depth {
            if let Found::Start = self.advance(None)? {
                // Extensions reuse familiar names, and a choice is followed by a fallback for other readers.
                if !matches!(self.name(), "extLst" | "Choice") {
                    return Ok(true);
                }
                self.skip()?;
            }
        }
        Ok(false)
    }

    /// Moves to the element's end.
    pub fn skip(&mut self) -> Result<()> {
        self.finish(None)
    }

    /// Moves to the element's end, and appends its text.
    pub fn read_text(&mut self, text: &mut String) -> Result<()> {
        self.finish(Some(text))
    }

    pub fn attribute(&self, name: &str) -> Result<Option<Cow<'_, str>>> {
        self.attributes([name]).map(|[value]| value)
    }

    /// The values of several attributes, found in one pass.
    pub fn attributes<const N: usize>(&self, names: [&str; N]) -> Result<[Option<Cow<'_, str>>; N]> {
        let mut values = [const { None }; N];
        for attribute in Attributes::new(&self.tag, self.name_length).with_checks(false) {
            let attribute = attribute?;
            let place = names.iter().position(|&name| attribute.key.local_name().as_ref() == name);
            if let Some(place) = place.filter(|_| attribute.key.as_namespace_binding().is_none()) {
                values[place] = Some(attribute.normalized_value(XmlVersion::Implicit1_0)?);
            }
        }
        Ok(values)
    }

    /// A copy of a value that counts against the memory limit. One that is missing is empty.
    pub fn kept_attribute(&self, name: &str) -> Result<String> {
        const BOOKKEEPING: usize = 80;
        let value = self.attribute(name)?.unwrap_or_default();
        self.budget.charge(BOOKKEEPING + value.len())?;
        Ok(value.into_owned())
    }

    /// Counts a text that is gathered from several pieces as one piece.
    fn make_room(&mut self, length: usize) -> Result<()> {
        Ok(self.reader.get_mut().get_mut().make_room(length)?)
    }

    fn finish(&mut self, mut text: Option<&mut String>) -> Result<()> {
        let depth = self.depth;
        while self.depth >= depth {
            self.advance(text.as_deref_mut())?;
            self.make_room(text.as_ref().map_or(0, |text| text.len()))?;
        }
        Ok(())
    }

    fn advance(&mut self, text: Option<&mut String>) -> Result<Found> {
        self.buffer.clear();
        self.reader.get_mut().get_mut().piece = 0;
        match (self.reader.read_event_into(&mut self.buffer)?, text) {
            (Event::Start(tag), _) => {
                let full_length = tag.name().as_ref().len();
                if self.depth == MAX_DEPTH || full_length > MAX_NAME {
                    fail!("an element is nested too deeply, or its name is too long");
                }
                self.depth += 1;
                self.name_length = tag.local_name().as_ref().len();
                tag[full_length - self.name_length..].clone_into(&mut self.tag);
                return Ok(Found::Start);
            }
            (Event::End(_), _) => self.depth = self.depth.saturating_sub(1),
            (Event::Eof, _) if self.depth == 0 => return Ok(Found::EndOfPart),
            (Event::Eof, _) => fail!("it ends inside an element"),
            (Event::Text(piece), Some(text)) => text.push_str(&piece.xml10_content()),
            (Event::CData(piece), Some(text)) => text.push_str(&piece.xml10_content()),
            (Event::GeneralRef(reference), Some(text)) => push_reference(text, &reference)?,
            _ => {}
        }
        Ok(Found::Other)
    }
}

enum Found {
    Start,
    EndOfPart,
    Other,
}

fn push_reference(text: &mut String, reference: &BytesRef) -> Result<()> {
    match (reference.resolve_char_ref()?, resolve_predefined_entity(reference)) {
        (Some(character), _) => text.push(character),
        (_, Some(entity)) => text.push_str(entity),
        _ => fail!("the entity `&{};` is unknown", &**reference),
    }
    Ok(())
}

/// The parser gathers each tag or run of text whole, so memory is charged for the longest such piece.
struct Metered<'a> {
    source: Decoded<&'a mut dyn Read>,
    piece: usize,
    longest_piece: usize,
    budget: &'a Budget,
}

impl Metered<'_> {
    fn make_room(&mut self, length: usize) -> io::Result<()> {
        /// The parser's buffer and the copy that is made of it, each of which grows by doubling.
        const COPIES: usize = 4;
        /// Every part needs this much and frees it again, so it must not add up over thousands of sheets.
        const UNCOUNTED: usize = 64 << 10;
        let counted = self.longest_piece.max(UNCOUNTED);
        if length > counted {
            self.budget.charge((length - counted) * COPIES)?;
            self.longest_piece = length;
        }
        Ok(())
    }
}

impl Read for Metered<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let count = self.source.read(buffer)?;
        self.piece += count;
        self.make_room(self.piece).map(|()| count)
    }
}
