#[path = "../../transcript.rs"]
mod transcript;

use ppl_plugin_sdk::testing::TestHost;
use transcript::check;

fn host() -> TestHost {
    let mut host = TestHost::new(&ppl_statistics::PLUGIN);
    host.set_array("gaps", ["4", "", "08.0"]);
    host.set_array("words", ["4", "tall"]);
    host.set_array("one", ["4"]);
    host.set_array("unknown", ["4", "NaN", "1"]);
    host.set_array("none", [""; 0]);
    host
}

#[test]
fn values_agree_with_scipy() {
    let (mut host, mut calls) = (host(), 0);
    for line in include_str!("scipy.tsv").lines().skip(1) {
        let (head, numbers) = line.split_once('\t').unwrap();
        let expected: Vec<f64> = numbers.split('\t').map(|number| number.parse().unwrap()).collect();
        let Some((function, arguments)) = head.split_once('|') else {
            host.set_array(head, expected);
            continue;
        };
        let result = host.call(function, &Vec::from_iter(arguments.split('|'))).unwrap();
        let found = if head.ends_with("|out") { host.array("out").unwrap() } else { vec![result] };
        assert_eq!(found.len(), expected.len(), "{line}");
        for (found, expected) in found.iter().zip(expected) {
            assert!(
                (found.parse::<f64>().unwrap() - expected).abs() <= 1e-9 * expected.abs(),
                "{line}: {found}"
            );
        }
        calls += 1;
    }
    assert!(calls > 400);
}

#[test]
fn odd_elements_and_arguments() {
    let calls = "
        Mean|gaps -> 4
        Minimum|gaps -> 0
        Mean|words !! element 1 of `array` must be a number, not `tall`
        Variance|one -> NaN
        PopulationVariance|one -> 0
        Covariance|one|one -> NaN
        Covariance|one|gaps !! `a` has 1 element and `b` has 3
        Maximum|unknown -> NaN
        Median|unknown -> NaN
        OrderStatistic|gaps|0 -> NaN
        OrderStatistic|gaps|-1 -> NaN
        Quantile|gaps|1.5 !! `p` must be a number from 0 to 1
        Percentile|gaps|101 !! from 0 to 100
        Percentile|gaps|2.5 !! `2.5`
        QuantileCustom|gaps|0.5|Other -> 4";
    check(&mut host(), calls);
}

#[test]
fn an_empty_sample_gives_nan_and_says_why() {
    let mut host = host();
    for function in ["Minimum", "Mean", "PopulationVariance", "RootMeanSquare", "GMean", "HMean", "Median"] {
        check(&mut host, &format!("{function}|none -> NaN"));
        assert!(
            matches!(&host.take_warnings()[..], [warning] if warning.contains("no elements")),
            "{function}"
        );
    }
}

#[test]
fn ranks_take_both_orders_of_arguments() {
    let mut host = host();
    host.set_array("a", ["0", "7", "-0"]);
    check(&mut host, "Ranks|a|low|Min\nRanks|a|Other|mean\nRanks|a|Max|Min");
    assert_eq!(host.array("low").unwrap(), ["1", "3", "1"]);
    assert_eq!(host.array("mean").unwrap(), ["1.5", "3", "1.5"]);
    assert_eq!(host.array("Min").unwrap(), ["2", "3", "2"]);
}

#[test]
fn limits_stop_a_long_ranking_and_leave_the_array() {
    let mut host = host();
    host.set_array("many", (0..5000).rev());
    host.set_max_steps(20_000);
    assert!(host.call("Ranks", &["many", "Min", "one"]).is_err());
    assert_eq!(host.array("one").unwrap(), ["4"]);
    host.set_max_steps(u64::MAX);
    host.set_max_memory(30_000);
    check(&mut host, "Median|many !! memory");
}
