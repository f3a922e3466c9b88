#[path = "../../transcript.rs"]
mod transcript;

use ppl_plugin_sdk::testing::TestHost;
use transcript::check;

fn host() -> TestHost {
    TestHost::new(&ppl_regex::PLUGIN)
}

#[test]
fn replacements_are_written_as_in_dotnet() {
    let calls = r"
        Replace|ab|(a)(?<n>b)|$2x${n}${1}$$$0$& -> bxba$abab
        Replace|ab|(a)|$7${no}${1$ -> $7${no}${1$b
        Replace|abc|(x)?b|[$1$`$'$_$+] -> a[acabc]c
        Replace|baac|a*|- -> -b--c-
        Replace|éü||. -> .é.ü.
        Replace|007|x|y -> 007";
    check(&mut host(), calls);
}

#[test]
fn patterns_are_written_as_in_dotnet() {
    let calls = r"
        Replace|<b>x|\<b\>|_ -> _x
        Replace|a {name} {1|{name} {1|_ -> a _
        Replace|aaa|a{2}|_ -> _a
        Replace|a-b.c d|[\w-.]+|_ -> _ _
        Replace|a[b]&c|[[\]&&]|_ -> a_b__c
        Replace|a]|[]]|_ -> a_
        Replace|bead|[a-z-[aeiou]]|_ -> _ea_
        Replace|ab|(?'x'a)(?#note)b\Z|${x} -> a
        Replace|École 5|\p{Lu}[[:alpha:]]+|_ -> _ 5
        Replace|a b|(?x) a [ ] b|_ -> _
        IsMatch|ПРИВЕТ|(?i)^\bпривет\b -> true
        IsMatch|a|A -> false";
    check(&mut host(), calls);
}

#[test]
fn arrays_are_filled() {
    let mut host = host();
    check(&mut host, r"Match|x=007|(?<key>\w)(!)?=(\d+)|m -> true");
    assert_eq!(host.array("m").unwrap(), ["x=007", "x", "", "007"]);
    let keys: Vec<_> = host.elements("m").unwrap().iter().map(|it| it.key.clone()).collect();
    assert_eq!(keys, [None, Some("key".into()), None, None]);
    check(
        &mut host,
        "Match|x|y|m -> false\nSplit|,a;b|,|plain\nSplit|1+2|([+])|kept\nMatches|a1b22|\\d+|all",
    );
    assert!(host.array("m").unwrap().is_empty());
    assert_eq!(host.array("plain").unwrap(), ["", "a;b"]);
    assert_eq!(host.array("kept").unwrap(), ["1", "+", "2"]);
    assert_eq!(host.array("all").unwrap(), ["1", "22"]);
}

#[test]
fn a_bad_pattern_is_placed_and_changes_nothing() {
    let mut host = host();
    host.set_array("out", ["kept"]);
    for (pattern, place, reason) in [
        ("{é}(a", (1, 4), "unclosed group"),
        ("a\r\nb[c", (2, 2), "unclosed character class"),
        (r"(a)\1", (1, 4), "backreferences"),
        ("a(?=b)", (1, 2), "look-around"),
        ("a\\", (1, 2), "incomplete escape"),
    ] {
        let error = host.call("Matches", &["a", pattern, "out"]).unwrap_err();
        assert!(error.message().contains(reason), "{error}");
        assert_eq!(error.location().map(|it| (it.line, it.column)), Some(place), "{pattern}");
    }
    check(&mut host, "IsMatch|a|((a{1000}){1000}){1000} !! too large");
    assert_eq!(host.array("out").unwrap(), ["kept"]);
}

#[test]
fn a_long_search_gives_the_same_matches() {
    let (mut host, pattern) = (host(), "(a)(b{1,200})");
    for count in [10, 1024, 30_000] {
        let text = format!("{}{}", "ab ".repeat(count), "-".repeat(30_000));
        assert_eq!(host.call("Replace", &[&text, pattern, "$2$1"]).unwrap(), text.replace("ab", "ba"));
        host.call("Matches", &[&text, pattern, "all"]).unwrap();
        assert_eq!(host.array("all").unwrap().len(), count);
        assert_eq!(host.call("IsMatch", &[&text, pattern]).unwrap(), "true");
    }
}

#[test]
fn more_patterns_than_are_kept_stay_apart() {
    let mut host = host();
    for number in (0..50).chain(0..50) {
        let found = host.call("IsMatch", &["7", &format!("^{number}$")]).unwrap();
        assert_eq!(found, (number == 7).to_string());
    }
}

#[test]
fn the_limits_stop_it() {
    let (mut slow, mut large, text) = (host(), host(), "a".repeat(10_000));
    slow.set_max_steps(1000);
    assert!(slow.call("Matches", &[&text, "a", "all"]).unwrap_err().is_stop());
    large.set_max_memory(1 << 20);
    assert!(large.call("Replace", &[&text, "a", "$_"]).unwrap_err().is_stop());
}
