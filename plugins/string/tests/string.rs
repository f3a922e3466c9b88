#[path = "../../transcript.rs"]
mod transcript;

use ppl_plugin_sdk::testing::TestHost;
use transcript::check;

fn host() -> TestHost {
    TestHost::new(&ppl_string::PLUGIN)
}

#[test]
fn comparing_and_searching() {
    let calls = "
        Compare|apple|Banana -> -1
        Compare|Fig|fig -> 1
        Compare|same|same -> 0
        Contains|abc| -> true
        Contains|mississippi|Sip -> false
        StartsWith|mississippi|miss -> true
        IndexOf|mississippi|ss -> 2
        IndexOf|mississippi|ss|3|3 -> -1
        IndexOf|mississippi|ss|3|4 -> 5
        IndexOf|größe: 5 €|5|3 -> 7
        IndexOf|abc||3 -> 3
        IndexOf|abc|c|4 !! index 4
        IndexOf|abc|c|1|3 !! 3 characters
        LastIndexOf|pkg.tar.gz|. -> 7
        LastIndexOf|pkg.tar.gz|tar|5 -> -1
        LastIndexOf|pkg.tar.gz|tar|6 -> 4
        LastIndexOf|pkg.tar.gz|.|6|3 -> -1
        LastIndexOf|pkg.tar.gz|.|6|4 -> 3
        LastIndexOf|é€é€|é -> 2
        LastIndexOf|abc|c|3 -> 2
        LastIndexOf|abc|c|3|0 -> -1
        LastIndexOf||a -> -1
        LastIndexOf|abc|a|4 !! index 4
        LastIndexOf|abc|a|1|3 !! 3 characters";
    check(&mut host(), calls);
}

#[test]
fn editing() {
    let calls = "
        Concat|No|.| |07|1.50 -> No. 071.50
        Concat|alone -> alone
        Concat|1|2 -> 12
        Format|<{1,6}><{0,-6}>|ab|cd -> <    cd><ab    >
        Format|{0:F1} {{kept}}|2.345 -> 2.3 {kept}
        Format|{1}|a !! {1}
        Substring|привет мир|7|3 -> мир
        Substring|pkg.tar.gz|4 -> tar.gz
        Substring|abc|3|0
        Substring|short|1|40 !! 40 characters
        Substring|short|1|18446744073709551615 !! past the end
        Substring|short|-1 !! `-1`
        Char|a😀b|1 -> 😀
        Char|abc|3 !! index 3
        Insert|naïve|3|- -> naï-ve
        Insert|ab|2|c -> abc
        Insert|ab|3|c !! index 3
        Remove|déjà vu|3|1 -> déj vu
        Remove|workbench|4 -> work
        Replace|ooooo|oo|0 -> 00o
        Replace|a-b-c|-| -> abc
        Replace|a-b|-|<-> -> a<->b
        Replace|abc||x !! `old`
        ToUpper|Route 66a -> ROUTE 66A
        ToUpper|crème ß жук -> CRÈME ß ЖУК
        ToLower|ΟΔΟΣ İ -> οδοσ İ
        Trim|  two words\t -> two words
        Trim|#*#a*b**|*# -> a*b";
    let mut host = host();
    check(&mut host, calls);
    assert_eq!(host.call("Trim", &["xaxbx", &"x".repeat(100)]).unwrap(), "axb");
    assert_eq!(host.call("DeleteEndOfLine", &["a\r\nb\nc\rd\r"]).unwrap(), "abc\rd\r");
    assert_eq!(host.call("ToUpper", &[&"a".repeat(5000)]).unwrap(), "A".repeat(5000));
}

#[test]
fn copying_repeats_does_not_change_what_replace_gives() {
    let mut host = host();
    // Every text of `a` and `é` with up to nine characters: the binary digits after the leading 1.
    for number in 1..1024 {
        let text = format!("{number:b}")[1..].replace('0', "a").replace('1', "é");
        for (old, new) in [("a", "aa"), ("aa", "é"), ("aéa", ""), ("éa", "<éa>")] {
            assert_eq!(host.call("Replace", &[&text, old, new]).unwrap(), text.replace(old, new), "{text}");
        }
    }
}

#[test]
fn splitting() {
    let mut host = host();
    host.set_array("marks", ["space", "comma", "", "--", "-"]);
    host.set_array("none", [""; 0]);
    host.set_variable("bar", "tab");
    for (function, text, separator, pieces) in [
        ("Split", "one,,two, three,", ",", &["one", "two", " three"][..]),
        ("Split", "a::b:c", "::", &["a", "b:c"]),
        ("Split", "up down,left--right", "marks", &["up", "down", "left", "right"]),
        ("Split", "x\ty", "bar", &["x", "y"]),
        ("Split", "gr\r\neen€\"a€b\"", "€", &["green", "\"a", "b\""]),
        ("Split", "whole", "", &["whole"]),
        ("Split", "", ",", &[]),
        ("Split", " red\tgreen \u{A0}bl\nue,", "none", &["red", "green", "blue,"]),
        ("SplitCsv", r#"1,12" ruler,5'3", "a,b""#, ",", &["1", r#"12" ruler"#, r#"5'3""#, "a,b"]),
        ("SplitCsv", r#""a"",b" 2",c"#, ",", &[r#""a"",b" 2""#, "c"]),
        ("SplitCsv", "p, q ,,r,", "comma", &["p", "q", "", "r", ""]),
        ("SplitCsv", "a--b", "marks", &["a", "b"]),
        ("SplitCsv", r#""a, b", "say ""hi""","x" "y","#, ",", &["a, b", r#"say "hi""#, r#""x" "y""#, ""]),
        ("SplitCsv", r#""","open, end"#, ",", &["", r#""open, end"#]),
    ] {
        host.call(function, &[text, separator, "out"]).unwrap();
        assert_eq!(host.array("out").unwrap(), pieces, "{text}");
    }
    check(&mut host, "SplitCsv|\"a\",b|,|out\nToCharArray|añ€|letters");
    assert_eq!(Vec::from_iter(host.elements("out").unwrap().iter().map(|field| field.quoted)), [true, false]);
    assert_eq!(host.array("letters").unwrap(), ["a", "ñ", "€"]);
}

/// A few pieces reach the host in one request, and more in several.
#[test]
fn splitting_gives_every_piece_however_many() {
    let mut host = host();
    host.set_array("none", [""; 0]);
    for count in (0..40).rev() {
        let pieces = Vec::from_iter((0..count).map(|index| format!("é{index}")));
        for (joint, separator) in [(",", ","), (" ", "none")] {
            host.call("Split", &[&pieces.join(joint), separator, "out"]).unwrap();
            assert_eq!(host.array("out").unwrap(), pieces);
        }
    }
}

#[test]
fn large_results_respect_the_limits() {
    let mut host = host();
    let long = "a".repeat(10_000);
    host.set_max_memory(15_000);
    check(&mut host, &format!("Replace|{long}|a|{long} !! memory\nConcat|x|{long}|{long} !! memory"));
    check(&mut host, "Format|{0,999999}|x !! memory");
    host.set_max_steps(1000);
    check(&mut host, &format!("Split|{long}|ab|out !! step limit"));
}

#[test]
fn a_stopped_function_leaves_its_output_as_it_was() {
    let long = "a, ".repeat(10_000);
    for call in ["Split|TEXT|,", "Split|TEXT|none", "SplitCsv|TEXT|,", "Split|b,aTEXT|ab", "ToCharArray|TEXT"]
    {
        let mut host = host();
        host.set_array("none", [""; 0]);
        host.set_array("out", ["old"]);
        host.set_max_steps(1000);
        check(&mut host, &format!("{}|out !! step limit", call.replace("TEXT", &long)));
        assert_eq!(host.array("out").unwrap(), ["old"], "{call}");
    }
}
