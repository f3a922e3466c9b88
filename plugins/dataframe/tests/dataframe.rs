//! What scripts see of frames is tested in `tests/tests/language/tables`.

use ppl_plugin_sdk::testing::TestHost;

const FRAME: &str =
    r#"{"Settings": {"RowsLength": 3, "KmType": "Number"}, "Who": ["b", "c", "a"], "Km": [2, 3, 1]}"#;

#[test]
fn a_change_that_is_stopped_at_any_step_leaves_the_frame_as_it_was() {
    for call in [
        "Sort T ascend Km",
        "Sort T descend Who",
        "Reverse T Km",
        "AddRows T",
        "InsertRows T 1",
        "RemoveRows T 0",
        "RemoveRows T 2",
        "ClearColumns T",
        "RemoveColumns T Km",
        "SetColumn T Km pair",
    ] {
        let (mut host, words) = (TestHost::new(&ppl_dataframe::PLUGIN), Vec::from_iter(call.split(' ')));
        host.set_json("T", FRAME);
        host.set_array("pair", [8, 9]);
        let before = host.json("T");
        let needed = (0..100).position(|steps| {
            assert_eq!(host.json("T"), before, "{call}, after {steps} steps");
            host.set_max_steps(steps);
            host.call(words[0], &words[1..]).is_ok()
        });
        assert!(needed > Some(0) && host.json("T") != before, "{call}");
    }
}
