#[path = "../../transcript.rs"]
mod transcript;

use ppl_plugin_sdk::testing::TestHost;
use transcript::check;

fn host() -> TestHost {
    TestHost::new(&ppl_distributions::PLUGIN)
}

/// What is wrong, unless the call gives this value to nine digits.
fn fault(host: &mut TestHost, function: &str, arguments: &[&str], expected: f64) -> Option<String> {
    let found = host.call(function, arguments);
    let is_near = |text: &String| (text.parse::<f64>().unwrap() - expected).abs() <= 1e-9 * expected.abs();
    (!found.as_ref().is_ok_and(is_near))
        .then(|| format!("{function}{arguments:?}: {found:?}, not {expected:e}"))
}

#[test]
fn values_agree_with_scipy() {
    let (mut host, lines) = (host(), Vec::from_iter(include_str!("scipy.tsv").lines().skip(1)));
    let faults = lines.iter().filter_map(|line| {
        let words = Vec::from_iter(line.split('\t'));
        let [function, arguments @ .., expected] = &words[..] else { panic!("{line}") };
        fault(&mut host, function, arguments, expected.parse().unwrap())
    });
    assert_eq!(faults.collect::<Vec<_>>().join("\n"), "");
    assert!(lines.len() > 1000);
}

/// Closed forms reach where SciPy does not.
#[test]
fn the_farthest_tails_and_the_very_middle_keep_their_digits() {
    use std::f64::consts::{PI, TAU};
    let near_half = 0.5 + 1e-14;
    let cases: [(&str, &[&str], f64); 9] = [
        ("StudentT.CDF", &["0", "1", "1", "1e-8"], 0.5 + 1e-8 / PI),
        ("StudentT.CDF", &["0", "1", "1", "-1e300"], 1e-300 / PI),
        ("StudentT.InvCDF", &["0", "1", "1", "1e-300"], -1e300 / PI),
        ("StudentT.InvCDF", &["0", "1", "1", &near_half.to_string()], (near_half - 0.5) * PI),
        ("Normal.InvCDF", &["0", "1", &near_half.to_string()], (near_half - 0.5) * TAU.sqrt()),
        ("StudentT.InvCDF", &["0", "1", "Infinity", "0.975"], 1.959963984540054),
        ("ChiSquared.InvCDF", &["2", "1e-305"], 2e-305),
        ("FisherSnedecor.InvCDF", &["2", "2", "1e-305"], 1e-305),
        ("FisherSnedecor.CDF", &["2", "Infinity", "1"], 1.0 - (-1.0_f64).exp()),
    ];
    for (function, arguments, expected) in cases {
        assert_eq!(fault(&mut host(), function, arguments, expected), None);
    }
}

#[test]
fn the_ends_are_exact_and_what_lies_beyond_is_refused() {
    let calls = "
        Normal.InvCDF|0|1|0 -> -Infinity
        Normal.InvCDF|0|1|0.5 -> 0
        StudentT.InvCDF|0|1|3|1 -> Infinity
        ChiSquared.InvCDF|3|0 -> 0
        ChiSquared.CDF|3|-1 -> 0
        FisherSnedecor.CDF|3|4|Infinity -> 1
        Normal.CDF|0|1|NaN -> NaN
        Normal.InvCDF|0|1|2 !! `p` must be a number from 0 to 1, not `2`
        Normal.InvCDF|0|1|NaN !! `p`
        Normal.CDF|0|0|1 !! `deviation`
        Normal.CDF|Infinity|1|1 !! `mean`
        StudentT.CDF|0|1|-2|1 !! `freedom`
        FisherSnedecor.InvCDF|1|0|0.5 !! `freedom2`
        ChiSquared.CDF|1e16|1 !! at most 1E+15
        Normal
        Normal|0 !! `deviation` is missing
        StudentT|0|1|5
        ChiSquared|0 !! `freedom`";
    check(&mut host(), calls);
}

#[test]
fn extreme_arguments_give_a_probability_and_every_search_is_short() {
    let (mut host, sizes) = (host(), ["5e-324", "1e-300", "1e-9", "1", "400", "1e15", "1e300"]);
    for (first, second) in sizes.into_iter().flat_map(|first| sizes.map(|second| (first, second))) {
        let families: [(&str, &[&str]); 3] = [
            ("StudentT", &["0", first, second]),
            ("ChiSquared", &[first]),
            ("FisherSnedecor", &[first, second]),
        ];
        for (family, parameters) in families {
            let calls = sizes.map(|x| ("CDF", x, 0.0..=1.0)).into_iter();
            let anywhere = f64::NEG_INFINITY..=f64::INFINITY;
            for (function, last, range) in calls.chain([("InvCDF", "1e-60", anywhere)]) {
                host.set_max_steps(64);
                let arguments = [parameters, &[last]].concat();
                let outcome = host.call(&format!("{family}.{function}"), &arguments);
                let is_right = match &outcome {
                    Ok(value) => range.contains(&value.parse().unwrap()),
                    Err(error) if error.message().contains("at most 1E+15") => first == "1e300",
                    Err(error) => {
                        error.message().contains("cannot be computed") && parameters.contains(&"5e-324")
                    }
                };
                assert!(is_right, "{family}.{function}{arguments:?}: {outcome:?}");
            }
        }
    }
}

#[test]
fn an_unwritten_member_only_warns() {
    let mut host = host();
    check(&mut host, "Normal.PDF|0|1|2\nNormal.Skeness");
    assert_eq!(host.take_warnings().len(), 2);
}
