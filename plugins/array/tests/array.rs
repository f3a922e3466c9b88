#[path = "../../transcript.rs"]
mod transcript;

use ppl_plugin_sdk::Element;
use ppl_plugin_sdk::testing::TestHost;
use transcript::check;

fn host(arrays: &[(&str, &str)]) -> TestHost {
    let mut host = TestHost::new(&ppl_array::PLUGIN);
    for (name, values) in arrays {
        host.set_array(name, values.split(','));
    }
    host
}

#[test]
fn totals_skip_empty_elements() {
    let calls = "
        Min|v -> -2
        Max|v -> 12
        Sum|v -> 19
        Average|v -> 4.75
        IndexOf|v|4.50 -> 0
        LastIndexOf|v|4.50 -> 4
        IndexOf|v|4.5 -> -1
        Sum|blank -> 0
        Average|blank -> 0
        Min|blank !! no numbers
        Max|odd -> NaN
        Sum|words !! `heavy`
        Sum|absent !! `absent`";
    check(
        &mut host(&[("v", "4.50,,-2,12,4.50"), ("blank", ","), ("words", "7,heavy"), ("odd", "1,NaN,2")]),
        calls,
    );
}

#[test]
fn pairwise_results_may_replace_an_input() {
    for (function, result) in
        [("Sum2", "12,4,12.5"), ("Sub2", "6,-4,-7.5"), ("Mult2", "27,0,25"), ("Div2", "3,0,0.25")]
    {
        let mut host = host(&[("p", "9,,2.5"), ("q", "3,4,10"), ("one", "1")]);
        check(
            &mut host,
            &format!("Div2|q|p|p !! element 1\n{function}|p|one|p !! 3 and 1\n{function}|p|q|p"),
        );
        assert_eq!(host.array("p").unwrap().join(","), result);
    }
}

#[test]
fn sorting_by_kind() {
    let mut host = host(&[("n", "100,NaN,9,020,3.50"), ("gappy", "2,,1")]);
    check(&mut host, "Sort|n|string");
    assert_eq!(host.array("n").unwrap().join(","), "020,100,3.50,9,NaN");
    check(&mut host, "Sort|n|double\nSort|n|int !! `int`\nSort|gappy|double !! element 1");
    assert_eq!(host.array("n").unwrap().join(","), "NaN,3.5,9,20,100");
}

#[test]
fn keys_stay_and_quote_marks_move() {
    let (first, second) = (Element::new("z").with_key("k").with_quotes(true), Element::new("a"));
    for call in ["Reverse|pair", "Sort|pair|string"] {
        let mut host = host(&[]);
        host.set_array("pair", [first.clone(), second.clone()]);
        check(&mut host, call);
        let moved = [Element::new("a").with_key("k"), Element::new("z").with_quotes(true)];
        assert_eq!(host.elements("pair").unwrap(), moved);
    }
}
