#[path = "../../transcript.rs"]
mod transcript;

use ppl_plugin_sdk::testing::TestHost;
use transcript::check;

fn host() -> TestHost {
    TestHost::new(&ppl_vector::PLUGIN)
}

/// A type, the values that it takes with what they then read as, and the values that it refuses.
const TYPES: [(&str, &str, &str); 9] = [
    ("double", "2.50=2.5 1e3=1000 NaN=NaN", "x true"),
    ("float", "0.1=0.1 16777217=16777216 1e-10=1E-10 -Infinity=-Infinity NaN=NaN", "1e39 x"),
    (
        "decimal",
        "19.90=19.90 -.50=-0.50 007=7 1E-05=0.00001 1.5e3=1500 -0.0=0.0
        9999999999999999999999999999=9999999999999999999999999999",
        "1e28 1e-29 1e2147483647 1e-2147483648 NaN . - 1.2.3 --1",
    ),
    ("int", "-2147483648=-2147483648 4.0=4 1e3=1000", "2147483648 2.75 NaN"),
    ("uint", "4294967295=4294967295", "-1 4294967296"),
    ("long", "-9223372036854775807=-9223372036854775807", "9223372036854775808 1.0000000000000000001"),
    ("ulong", "18446744073709551615=18446744073709551615", "18446744073709551616 -1"),
    ("bool", "True=true false=false", "1 yes"),
    ("string", "007=007 x=x", ""),
];

#[test]
fn each_type_holds_exactly_its_values() {
    let mut host = host();
    for (kind, taken, refused) in TYPES {
        check(&mut host, &format!("Create|{kind}|1|{kind}"));
        for (given, read) in taken.split_whitespace().map(|pair| pair.split_once('=').unwrap()) {
            check(&mut host, &format!("Set|{kind}|0|{given}\nGet|{kind}|0 -> {read}"));
        }
        for given in refused.split_whitespace() {
            check(&mut host, &format!("Set|{kind}|0|{given} !! `{given}`"));
        }
    }
}

#[test]
fn mistakes_are_named_and_change_nothing() {
    let mut host = host();
    host.set_array("mixed", ["1", "x"]);
    host.set_array("long", ["5", "6", "x"]);
    let calls = "
        Create|counts|2|int
        Create|counts|3|int !! `counts` exists already
        Create|other|3|short !! `short`
        Create|other|1e15|double !! memory
        Exists|other -> false
        Get|counts|2 !! no index 2: it has 2 elements
        Get|count|0 !! no vector named `count`
        Write|counts|column !! row, col or col0
        Add|counts|mixed !! element 1
        Get|counts|0 -> 0
        Add|counts|long
        ToArray|counts|back";
    check(&mut host, calls);
    assert_eq!(host.take_warnings().len(), 1);
    assert_eq!(host.array("back").unwrap(), ["5", "6"]);
}

#[test]
fn texts_count_against_the_memory_limit_until_they_go() {
    let (mut host, long) = (host(), "x".repeat(1000));
    host.set_array("texts", [&*long]);
    check(&mut host, &format!("Create|a|2|string\nCreate|b|2|string\nAdd|a|texts\nSet|b|1|{long}"));
    assert!(host.held_memory() > 2000);
    check(&mut host, "Set|a|0|short\nDelete|b");
    assert!(host.held_memory() < 1000);
    host.set_max_memory(1000);
    check(&mut host, &format!("Set|a|0|{long} !! memory\nGet|a|0 -> short\nDeleteAll"));
    assert_eq!(host.held_memory(), 0);
}
