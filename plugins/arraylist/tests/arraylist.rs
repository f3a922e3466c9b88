#[path = "../../transcript.rs"]
mod transcript;

use ppl_plugin_sdk::testing::TestHost;
use proptest::prelude::*;
use proptest::test_runner::RngSeed;
use transcript::check;

fn host() -> TestHost {
    let mut host = TestHost::new(&ppl_arraylist::PLUGIN);
    check(&mut host, "Create|crew");
    host
}

#[test]
fn a_repeat_moves_to_the_end() {
    let mut host = host();
    host.set_array("seed", ["5", "6", "5"]);
    let calls = "
        AddArray|seed|crew
        Add|crew|5
        Add|crew|
        Write|crew
        IndexOf|crew|5.0 -> -1
        Remove|crew|nobody
        Get|crew|4 !! index 4
        Set|crew|4|x !! index 4
        Insert|crew|5|x !! index 5
        Create|other
        Create|crew
        Write|crew
        Write";
    check(&mut host, calls);
    assert_eq!(host.take_output(), "crew\n\t6\n\t5\n\t5\n\t\ncrew\ncrew\nother\n");
    assert_eq!(host.take_warnings().len(), 3);
    assert_eq!(host.call("Count", &["crow"]).unwrap_err().help(), Some("did you mean `crew`?"));
    check(&mut host, "Delete\nCount|crew !! `crew`");
    assert_eq!(host.held_memory(), 0);
}

#[test]
fn sorting_is_by_text() {
    let mut host = host();
    host.set_array("words", "pear Apple 100 20 apple Zoo 3".split(' '));
    check(&mut host, "AddArray|words|crew\nSort|crew\nCopyTo|crew|out");
    assert_eq!(host.array("out").unwrap().join(" "), "100 20 3 apple Apple pear Zoo");
}

#[test]
fn a_sort_that_is_stopped_at_any_point_changes_nothing() {
    const COUNT: usize = 1024;
    let (mut host, mut stops) = (host(), 0);
    let mut values: Vec<_> = (0..=COUNT).map(|index| format!("{:04}", index * 7 % (COUNT + 1))).collect();
    host.set_array("many", values.clone());
    check(&mut host, &format!("AddArray|many|crew\nRemove|crew|{}", values.remove(1)));
    loop {
        host.set_max_steps(stops * 256);
        let outcome = host.call("Sort", &["crew"]);
        host.set_max_steps(u64::MAX);
        check(&mut host, "CopyTo|crew|out");
        let Err(error) = outcome else { break };
        assert!(error.is_stop(), "{error}");
        assert_eq!(host.array("out").unwrap(), values);
        stops += 1;
    }
    // Ten passes of merging, of at least half the values each.
    assert!(stops * 256 >= 5 * COUNT as u64, "{stops}");
    values.sort();
    assert_eq!(host.array("out").unwrap(), values);
}

#[test]
fn adding_does_not_search_the_whole_list() {
    const COUNT: u64 = 20_000;
    let mut host = host();
    host.set_max_steps(30 * COUNT);
    for round in 0..3 * COUNT {
        host.call("Add", &["crew", &(round * round % COUNT + round % 7).to_string()]).unwrap();
    }
}

#[test]
fn values_count_against_the_memory_limit() {
    let mut host = host();
    host.set_max_memory(1000);
    check(&mut host, &format!("Add|crew|{} !! memory\nCount|crew -> 0", "x".repeat(1000)));
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 48, rng_seed: RngSeed::Fixed(1), ..Default::default() })]

    #[test]
    fn behaves_as_a_plain_vector(steps in prop::collection::vec((0..100, 0..40_usize, 0..30_u8), 0..500)) {
        let (mut host, mut model) = (host(), Vec::<String>::new());
        for (action, index, value) in steps {
            let (index, value) = (index % (model.len() + 1), value.to_string());
            let place = model.iter().position(|known| *known == value);
            let call = match action {
                0..55 => {
                    place.map(|place| model.remove(place));
                    if action < 40 {
                        model.push(value.clone());
                    }
                    format!("{}|crew|{value}", if action < 40 { "Add" } else { "Remove" })
                }
                55..70 => {
                    let index = if action < 57 { index } else { model.len() };
                    model.insert(index, value.clone());
                    format!("Insert|crew|{index}|{value}")
                }
                70 => {
                    model.reverse();
                    "Reverse|crew".to_owned()
                }
                71..80 if index < model.len() => {
                    model[index] = value.clone();
                    format!("Set|crew|{index}|{value}")
                }
                80..90 if index < model.len() => format!("Get|crew|{index} -> {}", model[index]),
                _ => format!("IndexOf|crew|{value} -> {}", place.map_or(-1, |place| place as isize)),
            };
            check(&mut host, &call);
        }
        check(&mut host, "ToArray|crew|out\nDelete");
        prop_assert_eq!(host.array("out").unwrap(), model);
        prop_assert_eq!(host.held_memory(), 0);
    }
}
