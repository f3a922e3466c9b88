use encoding_rs::{
    BIG5, EUC_KR, GBK, IBM866, ISO_8859_2, KOI8_R, SHIFT_JIS, WINDOWS_874, WINDOWS_1250, WINDOWS_1251,
    WINDOWS_1252, WINDOWS_1253, WINDOWS_1254, WINDOWS_1255, WINDOWS_1256, WINDOWS_1257,
};
use ppl_plugin_common::text::{Encoding, binary_kind, decode, decode_as, with_line_feeds};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

fn written(encoding: &'static encoding_rs::Encoding, text: &str) -> Vec<u8> {
    let (bytes, _, lacks_some) = encoding.encode(text);
    assert!(!lacks_some, "{text}");
    bytes.into_owned()
}

fn utf16(text: &str) -> [Vec<u8>; 2] {
    [u16::to_le_bytes, u16::to_be_bytes].map(|unit| text.encode_utf16().flat_map(unit).collect())
}

/// The text and the warning.
fn read(bytes: &[u8], encoding: Option<Encoding>) -> (String, Option<String>) {
    let decoded = decode_as(bytes.to_vec(), encoding).unwrap();
    let warning = decoded.warning("a.txt");
    (decoded.text, warning)
}

fn sure(text: &str) -> (String, Option<String>) {
    (text.to_owned(), None)
}

#[test]
fn unicode_is_read_with_or_without_a_mark() {
    let text = "write(\"é ж 😀\");\r\n";
    for mark in ["", "\u{FEFF}"] {
        let marked = format!("{mark}{text}");
        for bytes in utf16(&marked).into_iter().chain([marked.into_bytes()]) {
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
        déjà vu|Åse|smørrebrød|© 2024|½|a – b|¿qué?|ÉCOLE|più|10 µm|Zoë|\
        fenêtre|tête|forêt|où|ações|così|það|12 m²|£12, €14, ¥2300";
    let cyrillic = "привет|Привет, мир!|мир|Москва|да|нет|Ошибка|ИТОГО|Цена: 5 руб.|ёлка|Київ|\
        хлеб|сыр|чай|соль|рыба|яйцо|стол|окно|дверь|улица|имя|шт|ООО";
    let central = "Příliš žluťoučký kůň|Zażółć gęślą jaźń|Łódź|zostało|się|pięć|klíč|řeka|erdő";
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
fn a_sentence_leaves_no_doubt() {
    for (encoding, text) in [
        (WINDOWS_1250, "Zamówienie zostało wysłane w poniedziałek."),
        (WINDOWS_1251, "Заказ отправлен утром."),
        (WINDOWS_1251, r#"write("Готово\r\nСпасибо");"#),
        (WINDOWS_1252, "José,Müller,Åse,François,João"),
        (WINDOWS_1252, "It costs £12 in London, €14 in Paris and ¥2300 in Tokyo."),
        (WINDOWS_1253, "Η παραγγελία στάλθηκε σήμερα."),
        (WINDOWS_1254, "Siparişiniz bu sabah yola çıktı."),
        (WINDOWS_1255, "ההזמנה נשלחה הבוקר."),
        (WINDOWS_1256, "تم إرسال الطلب اليوم."),
        (WINDOWS_1257, "Jūsų užsakymas išsiųstas šį rytą."),
        (WINDOWS_874, "ส่งสินค้าแล้ววันนี้"),
        (SHIFT_JIS, "注文は今朝発送されました。"),
        (GBK, "订单今天早上已经发出。"),
        (BIG5, "訂單今天早上已經發出。"),
        (EUC_KR, "주문이 오늘 발송되었습니다."),
        (KOI8_R, "Заказ отправлен утром."),
        (IBM866, "Заказ отправлен утром."),
        (ISO_8859_2, "Świeże mąki są dziś w środku."),
    ] {
        assert_eq!(read(&written(encoding, text), None), sure(text));
    }
}

#[test]
fn the_telling_words_may_come_late() {
    let text = "1,plain\n".repeat(20_000) + "2,Спасибо\n";
    assert!(read(&written(WINDOWS_1251, &text), None) == sure(&text));
}

#[test]
fn a_close_guess_names_itself_and_the_remedy() {
    let (text, warning) = read(b"\xF1", None);
    assert_eq!(text, "ñ");
    for part in ["`a.txt`", "read as windows-1252", "`cppl --encoding NAME`", "`encoding` argument"] {
        assert!(warning.as_ref().unwrap().contains(part), "{warning:?}");
    }
    assert_eq!(read(b"caf\xE9", None), sure("café"));
}

#[test]
fn utf16_needs_no_mark_in_any_script() {
    let texts = "хлеб|Заказ отправлен утром.|παραγγελία|שלום עולם|مرحبا بالعالم|ส่งสินค้าแล้ว|გამარჯობა|\
        नमस्ते दुनिया|订单今天早上已经发出。|注文は今朝発送されました|안녕하세요";
    for text in texts.split('|').flat_map(|text| [text.to_owned(), format!("{text}\r\n"), text.repeat(200)]) {
        for bytes in utf16(&text) {
            assert_eq!(binary_kind(&bytes), None, "{text}");
            assert_eq!(decode(bytes).unwrap(), text);
        }
    }
}

#[test]
fn encodings_have_their_usual_names() {
    for (standard, names) in [
        ("UTF-8", "utf-8|UTF8|utf_8|65001|utf-8-sig"),
        ("UTF-16", "utf-16|utf16"),
        ("UTF-16LE", "utf-16le|UTF-16-LE|unicode|1200"),
        ("UTF-16BE", "utf16be|1201"),
        ("windows-1251", "cp1251|1251|Windows-1251|win1251| CP-1251 "),
        ("windows-1252", "latin1|latin-1|ISO-8859-1|28591|ascii"),
        ("windows-874", "cp874|tis-620"),
        ("KOI8-R", "koi8-r|koi8r|20866"),
        ("IBM866", "cp866|866"),
        ("Shift_JIS", "shift_jis|shift-jis|sjis|cp932"),
        ("GBK", "gb2312|936"),
        ("EUC-KR", "cp949|euc_kr"),
        ("Big5", "950"),
    ] {
        for name in names.split('|') {
            assert_eq!(Encoding::named(name).map(Encoding::name), Some(standard), "{name}");
            assert_eq!(Encoding::named(name), Encoding::named(standard));
        }
    }
    for name in ["", "cp", "1259", "99999999999", "klingon", "replacement", "x-user-defined", "é"] {
        assert_eq!(Encoding::named(name), None, "{name}");
    }
}

#[test]
fn a_given_encoding_yields_only_to_a_mark() {
    let cyrillic = Encoding::named("1251");
    assert_eq!(read(b"\xF1", cyrillic), sure("с"));
    assert_eq!(read("é".as_bytes(), cyrillic), sure("Г©"));
    assert_eq!(read("\u{FEFF}é".as_bytes(), cyrillic), sure("é"));
    for bytes in utf16("\u{FEFF}é") {
        assert_eq!(read(&bytes, cyrillic), sure("é"));
    }
    // Its bytes are also plain ASCII.
    for bytes in utf16("你好") {
        assert_eq!(read(&bytes, Encoding::named("utf-16")), sure("你好"));
    }
    assert_eq!(decode_as(b"%PDF-1.7".to_vec(), cyrillic).unwrap_err(), "a PDF document");
    let (text, warning) = read(b"caf\xE9", Encoding::named("utf-8"));
    assert_eq!(text, "caf\u{FFFD}");
    assert!(warning.unwrap().contains("read as UTF-8, but"));
}

#[test]
fn a_default_only_takes_the_place_of_a_guess() {
    let default = |name| Encoding::named(name).map(Encoding::as_default);
    assert_eq!(read(b"caf\xE9", default("1251")), sure("cafй"));
    assert_eq!(read(&["привет ".as_bytes(), b"\xFF"].concat(), default("1251")), sure("привет я"));
    for name in ["1251", "gbk", "utf-8", "utf-16"] {
        let [little, big] = utf16("свежий хлеб");
        for bytes in [little, big, "свежий хлеб".into()] {
            assert_eq!(read(&bytes, default(name)), sure("свежий хлеб"), "{name}");
        }
    }
}

#[test]
fn a_stray_byte_does_not_garble_the_rest() {
    assert_eq!(decode(["Größe caf".as_bytes(), b"\xE9"].concat()).unwrap(), "Größe café");
    let edited = ["Список покупок: ".as_bytes(), &written(WINDOWS_1251, "молоко")].concat();
    assert_eq!(decode(edited).unwrap(), "Список покупок: молоко");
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
    for text in
        ["\0", "one\0two\x01", "\x1b[31mred", "1\x012\x013\x01", "a\x1Fb\x1F", "1\t2\t", "Bush hid the facts"]
    {
        assert_eq!(decode(text.into()).unwrap(), text);
    }
}

#[test]
fn line_ends_become_line_feeds() {
    assert_eq!(with_line_feeds("a\r\nb\r\r\nc\n".to_owned()), "a\nb\n\nc\n");
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 500, rng_seed: RngSeed::Fixed(1), ..Default::default() })]

    #[test]
    fn bytes_are_text_unless_they_are_named_binary(bytes in prop::collection::vec(any::<u8>(), 0..24)) {
        prop_assert_eq!(binary_kind(&bytes), decode(bytes).err());
    }

    #[test]
    fn printable_utf8_always_comes_back(text in "x[\\PC\t\r\n]{0,12}") {
        prop_assert_eq!(read(text.as_bytes(), None), sure(&text));
    }
}
