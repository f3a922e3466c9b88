use ppl_plugin_common::text::{
    NumberText, compare, composite_format, did_you_mean, exact_number, parse_number, shown,
};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

fn format(format: &str, values: &[&str]) -> ppl_plugin_common::Result<String> {
    let mut out = String::new();
    composite_format(&mut out, format, values.len(), 2_000_000, |index, out| out.push_str(values[index]))?;
    Ok(out)
}

#[test]
fn numbers_print_as_in_dotnet() {
    for (number, text) in [
        (0.1 + 0.2, "0.30000000000000004"),
        (-0.0, "-0"),
        (0.0001, "0.0001"),
        (0.00001, "1E-05"),
        (1e16, "10000000000000000"),
        (1e17, "1E+17"),
        (2_f64.powi(55), "36028797018963970"),
        (1.5e-100, "1.5E-100"),
        (-f64::MIN_POSITIVE, "-2.2250738585072014E-308"),
        (f64::NEG_INFINITY, "-Infinity"),
        (f64::NAN, "NaN"),
    ] {
        assert_eq!(NumberText::new(number).as_str(), text);
    }
}

#[test]
fn what_spells_a_number() {
    for (text, number) in [(" 1.50 ", 1.5), (".5", 0.5), ("5.", 5.0), ("+007", 7.0), ("1e3", 1000.0)] {
        assert_eq!((parse_number(text), exact_number(text)), (Some(number), None), "{text}");
    }
    for text in ["", ".", "-", "0x1F", "1,000", "1e", "inf", "nan", "1 2", "١"] {
        assert_eq!(parse_number(text), None, "{text}");
    }
}

#[test]
fn formats_pad_and_style() {
    for (item, value, text) in [
        ("{{{0}}}", "a", "{a}"),
        ("{0 , 4 }|{0,-4}|", "é", "   é|é   |"),
        ("{0,2}", "long", "long"),
        ("{0:F2}", "1.005", "1.00"),
        ("{0:F0}", "2.5", "3"),
        ("{0:F2}", "-0.125", "-0.13"),
        ("{0:F}", "7", "7.00"),
        ("{0,12:N1}", "-1234567.89", "-1,234,567.9"),
        ("{0:E2}", "12350", "1.24E+004"),
        ("{0:e0}", "0.00025", "3e-004"),
        ("{0:D5}", "-42", "-00042"),
        ("{0:D}", "9007199254740993", "9007199254740993"),
        ("{0:D}", "9223372036854775808", "9223372036854775808"),
        ("{0:D3}", "1.5", "1.5"),
        ("{0:X4}", "255", "00FF"),
        ("{0:x}", "-1", "ffffffff"),
        ("{0:N0}", "4000000004000000001", "4,000,000,004,000,000,001"),
        ("{0:E17}", "4000000004000000015", "4.00000000400000002E+018"),
        ("{0:X}", "18446744073709551615", "FFFFFFFFFFFFFFFF"),
        ("{0:F20}", "0.1", "0.10000000000000000555"),
        ("{0:F1}", "-0.04", "-0.0"),
        ("{0:N1} {0:E1}", "999.96", "1,000.0 1.0E+003"),
        ("{0:P} {0:P0}", "-12.345", "-1,234.50 % -1,235 %"),
        ("{0:C} {0:c0}", "1234.5", "¤1,234.50 ¤1,235"),
        ("{0:C}", "-3", "(¤3.00)"),
        ("{0:G} {0:G3} {0:g2} {0:G9}", "1234.50", "1234.5 1.23E+03 1.2e+03 1234.5"),
        ("{0:G2}", "0.000123", "0.00012"),
        ("{0:G2}", "0.0000123", "1.2E-05"),
        ("{0:G5} {0:E1} {0:P0}", "0", "0 0.0E+000 0 %"),
        ("{0:F2}", "word", "word"),
        ("{0:Q}", "5", "5"),
    ] {
        assert_eq!(format(item, &[value]).unwrap(), text, "{item} of {value}");
    }
    assert_eq!(format("{0,999999}{0:F999999}", &["1"]).unwrap().len(), 2_000_000);
}

#[test]
fn custom_styles_draw_the_number() {
    for (style, value, text) in [
        ("0.00", "3.14159", "3.14"),
        ("0.00", "1.005", "1.01"),
        ("0.00", "-0.001", "-0.00"),
        ("0", "2.5", "3"),
        ("000", "-7", "-007"),
        ("#.##", "0.5", ".5"),
        ("#.##", "3", "3"),
        ("#", "-0.2", ""),
        ("0.0#", "1.999", "2.0"),
        (".00", "12.3", "12.30"),
        ("0.00000000000000000", "0.30000000000000004", "0.30000000000000000"),
        ("#,##0", "1234567", "1,234,567"),
        ("#,##0", "4000000004000000001", "4,000,000,004,000,000,001"),
        ("0,000", "5", "0,005"),
        ("#,##0,,", "1234567890", "1,235"),
        ("0,.0", "1250", "1.3"),
        ("0.0%", "0.256", "25.6%"),
        ("0‰", "0.0354", "35‰"),
        ("0.0E+0", "86000", "8.6E+4"),
        ("00.0e-00", "0.0009996", "10.0e-04"),
        ("0E0", "86000", "9E4"),
        ("0.0E+00", "0", "0.0E+00"),
        ("(###) ###-####", "12025550123", "(1202) 555-0123"),
        ("$0.00", "-5", "-$5.00"),
        ("0;(0);none", "-5", "(5)"),
        ("0;(0);none", "-0.2", "none"),
        ("+0.0;-0.0", "-0.01", "+0.0"),
        ("0;;none", "-5", "-5"),
        ("yes;;no", "1", "yes"),
        (r#"'#;'0\%" é.""#, "5", "#;5% é."),
        ("0 'open", "5", "5 open"),
        ("0\\", "5", "5"),
        ("0.00", "word", "word"),
        ("0.00", "NaN", "NaN"),
        ("yyyy", "5", "5"),
        ("é", "5", "5"),
    ] {
        assert_eq!(format(&format!("{{0:{style}}}"), &[value]).unwrap(), text, "{style} of {value}");
    }
    let endless = format!("{{0:0{}}}", "%".repeat(1_000_000));
    assert!(format(&endless, &["1"]).unwrap_err().message().contains("length"));
}

#[test]
fn bad_formats_fail() {
    for item in ["{1}", "{ 0}", "{", "}", "{}", "{0,}", "{0,1000000}", "{0,100000000000}", "{0:F1000000}"] {
        assert!(format(item, &["1"]).unwrap_err().message().starts_with("bad format"), "{item}");
    }
    assert!(format(&"{0,999999}".repeat(3), &["1"]).unwrap_err().is_stop());
}

#[test]
fn texts_sort_as_in_a_dictionary() {
    let sorted = [
        "", "\t", " ", "_", "-2", "-3", ",", "$", "100", "20", "apple", "Apple", "apples", "banana", "Zoo",
        "è", "é", "É", "éa", "ж",
    ];
    for (place, a) in sorted.iter().enumerate() {
        for (other, b) in sorted.iter().enumerate() {
            assert_eq!(compare(a, b), place.cmp(&other), "{a:?} and {b:?}");
        }
    }
}

#[test]
fn messages_stay_short() {
    assert_eq!(shown("a\nb"), r"`a\nb`");
    assert_eq!(shown(&"é".repeat(100)), format!("`{}...`", "é".repeat(60)));
    assert_eq!(did_you_mean("friut", ["fruit", "nuts"]).unwrap(), "did you mean `fruit`?");
    assert_eq!(did_you_mean("x", ["y"]), None);
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 2000, rng_seed: RngSeed::Fixed(1), ..Default::default() })]

    #[test]
    fn a_printed_number_reads_back(bits: u64, whole: i64, shift in 0..64, decimals in 0..20) {
        for number in [f64::from_bits(bits), (whole >> shift) as f64 / 10_f64.powi(decimals)] {
            let back = exact_number(&NumberText::new(number)).unwrap();
            prop_assert!(back.to_bits() == number.to_bits() || back.is_nan() && number.is_nan());
        }
    }

    #[test]
    fn an_exact_number_prints_as_its_text(text in "-?[0-9]{1,18}(\\.[0-9]{0,3})?(E[+-][0-9]{1,3})?") {
        let printed = NumberText::new(parse_number(&text).unwrap());
        prop_assert_eq!(exact_number(&text).is_some(), *printed == *text);
    }

    #[test]
    fn a_styled_number_keeps_its_value(number in prop::num::f64::NORMAL, style in "[FN]400|E(16|2000)") {
        let styled = format(&format!("{{0:{style}}}"), &[&NumberText::new(number)]).unwrap();
        prop_assert_eq!(parse_number(&styled.replace(',', "")), Some(number));
    }

    #[test]
    fn a_picture_agrees_with_its_standard_style(whole: i64, shift in 0..64_u32) {
        let whole = (whole >> shift).to_string();
        let styled = |styles| format(styles, &[&whole]).unwrap();
        prop_assert_eq!(styled("{0:#,##0.00} {0:0.000E+000} {0:#,##0 %}"), styled("{0:N} {0:E3} {0:P0}"));
    }

    #[test]
    fn any_picture_is_drawn(number: f64, style in "[0#.,%‰;Ee+'\"\\\\é-]{0,12}") {
        let item = format!("{{0:{style}}}");
        prop_assert!(format(&item, &[&NumberText::new(number)]).is_ok());
    }

    #[test]
    fn the_text_order_is_total(mut texts in prop::array::uniform3("[aAbéÉİıK_ 1]{0,4}")) {
        texts.sort_by(|a, b| compare(a, b));
        let [a, b, c] = &texts;
        prop_assert!(compare(a, c).is_le());
        prop_assert_eq!(compare(a, b), compare(b, a).reverse());
        prop_assert_eq!(compare(a, b).is_eq(), a == b);
    }
}
