use encoding_rs::{WINDOWS_1250, WINDOWS_1251, WINDOWS_1252};
use ppl_plugin_sdk::text::{decode, with_line_feeds};

#[test]
fn unicode_is_read_with_or_without_a_mark() {
    let text = "write(\"é ж 😀\");\r\n";
    for mark in ["", "\u{FEFF}"] {
        let marked = format!("{mark}{text}");
        let utf16 = |unit: fn(u16) -> [u8; 2]| Vec::from_iter(marked.encode_utf16().flat_map(unit));
        for bytes in [marked.clone().into_bytes(), utf16(u16::to_le_bytes), utf16(u16::to_be_bytes)] {
            assert_eq!(decode(bytes).unwrap(), text);
        }
    }
    let utf32 = "\u{FEFF}é😀".chars().flat_map(|character| u32::from(character).to_le_bytes());
    assert_eq!(decode(utf32.collect()).unwrap(), "é😀");
    assert_eq!(decode(Vec::new()).unwrap(), "");
}

#[test]
fn short_texts_in_windows_code_pages() {
    let western = "café|naïve|Größe|señor|crème brûlée|5 €|£20|é|ñ|25°C|“quoted”|it’s|Müller|São Paulo|à la|\
        déjà vu|Åse|smørrebrød|© 2024|½|a – b|¿qué?|ÉCOLE|più|10 µm|Zoë";
    let cyrillic = "привет|Привет, мир!|мир|Москва|да|нет|Ошибка|ИТОГО|Цена: 5 руб.|ёлка|Київ";
    let central = "Příliš žluťoučký kůň|Zażółć gęślą jaźń|Łódź";
    let mut misread = Vec::new();
    for (encoding, samples) in [(WINDOWS_1252, western), (WINDOWS_1251, cyrillic), (WINDOWS_1250, central)] {
        for text in samples.split('|').flat_map(|text| [format!("{text}\n"), format!("write(\"{text}\");")]) {
            let read = decode(encoding.encode(&text).0.into_owned()).unwrap();
            if read != text {
                misread.push((text, read));
            }
        }
    }
    assert_eq!(misread, []);
}

#[test]
fn a_stray_byte_does_not_garble_the_rest() {
    assert_eq!(decode(["Größe caf".as_bytes(), b"\xE9"].concat()).unwrap(), "Größe café");
    // The last two bytes happen to be valid UTF-8.
    assert_eq!(decode(b"sehr \x84gro\xDF\x93".to_vec()).unwrap(), "sehr „groß“");
}

#[test]
fn a_binary_file_is_named() {
    for (bytes, kind) in [
        (&b"\x7FELF\x02"[..], "program"),
        (b"PK\x03\x04", "zip"),
        (b"\x89PNG\r\n", "PNG"),
        (b"\xC3\x00\x17\xFF\x80", "binary"),
        (&[0; 100], "binary"),
    ] {
        assert!(decode(bytes.to_vec()).unwrap_err().contains(kind), "{kind}");
    }
}

#[test]
fn control_characters_do_not_make_text_binary() {
    for text in ["\0", "one\0two\x01", "\x1b[31mred"] {
        assert_eq!(decode(text.into()).unwrap(), text);
    }
}

#[test]
fn line_ends_become_line_feeds() {
    assert_eq!(with_line_feeds("a\r\nb\r\r\nc\n".to_owned()), "a\nb\n\nc\n");
}
