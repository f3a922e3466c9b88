//! A part's bytes as UTF-8, whatever they were written in.

use encoding_rs::{Decoder, DecoderResult, Encoding, UTF_8, UTF_16BE, UTF_16LE};
use std::io::{self, BufRead, BufReader, Chain, Cursor, Read};

/// Enough for an XML declaration.
const HEAD: u64 = 256;

/// Reading needs a buffer with room for a whole character.
pub struct Decoded<R> {
    source: BufReader<Chain<Cursor<Vec<u8>>, R>>,
    /// `None` after the end.
    decoder: Option<Decoder>,
}

impl<R: Read> Decoded<R> {
    pub fn new(mut source: R) -> io::Result<Self> {
        let mut head = Vec::new();
        source.by_ref().take(HEAD).read_to_end(&mut head)?;
        // Such a decoder obeys a byte order mark, and drops it.
        let decoder = Some(unmarked_encoding(&head).new_decoder());
        Ok(Self { source: BufReader::new(Cursor::new(head).chain(source)), decoder })
    }
}

impl<R: Read> Read for Decoded<R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        while let Some(decoder) = &mut self.decoder {
            let bytes = self.source.fill_buf()?;
            let is_end = bytes.is_empty();
            let (result, read, written) = decoder.decode_to_utf8_without_replacement(bytes, buffer, is_end);
            self.source.consume(read);
            match result {
                DecoderResult::Malformed(..) => {
                    let encoding = decoder.encoding().name();
                    self.decoder = None;
                    return Err(io::Error::other(format!("its text is not valid {encoding}")));
                }
                DecoderResult::InputEmpty if is_end => self.decoder = None,
                DecoderResult::InputEmpty if written == 0 => continue,
                _ => {}
            }
            return Ok(written);
        }
        Ok(0)
    }
}

fn unmarked_encoding(head: &[u8]) -> &'static Encoding {
    match head {
        [1..=u8::MAX, 0, ..] => UTF_16LE,
        [0, 1..=u8::MAX, ..] => UTF_16BE,
        // A declaration that reads as ASCII is not UTF-16, though .NET programs often say so.
        _ => declared_encoding(head).filter(|encoding| encoding.is_ascii_compatible()).unwrap_or(UTF_8),
    }
}

/// ASCII is left to UTF-8, which holds it.
fn declared_encoding(head: &[u8]) -> Option<&'static Encoding> {
    let head = String::from_utf8_lossy(head);
    let (declaration, _) = head.strip_prefix("<?xml")?.split_once("?>")?;
    let label = declaration.split_once("encoding")?.1.split(['"', '\'']).nth(1)?;
    Encoding::for_label(label.as_bytes()).filter(|_| !label.to_ascii_lowercase().contains("ascii"))
}
