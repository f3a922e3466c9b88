#[path = "../../transcript.rs"]
mod transcript;

use ppl_plugin_sdk::testing::TestHost;
use transcript::check;

fn host() -> TestHost {
    TestHost::new(&ppl_random::PLUGIN)
}

#[test]
fn a_seed_gives_the_numbers_of_dotnet() {
    let mut host = host();
    let calls = "
        Create|dice|2718
        Next|dice -> 1456524848
        Next|dice|1|7 -> 2
        Next|dice|1|7 -> 4
        Next|dice|1|7 -> 5
        Next|dice|1|7 -> 3
        Next|dice|1000 -> 813
        NextDouble|dice -> 0.7241311113928124
        NextBytes|dice|bytes|4
        Create|dice|9
        NextSingle|dice -> 0.4280711
        NextInt64|dice -> 4419351166621493426
        NextInt64|dice|5000000000 -> 481738856
        NextInt64|dice|-20|20 -> 17
        NextInt64|dice|7|8 -> 7
        Next|dice|-2100000000|2100000000 -> -661355598
        Next|dice|4|4 -> 4
        Next|dice -> 70292290";
    check(&mut host, calls);
    assert_eq!(host.array("bytes").unwrap(), ["118", "144", "129", "165"]);
    assert_eq!(host.take_warnings().len(), 1);
}

#[test]
fn extreme_seeds_and_bounds_do_not_overflow() {
    let mut host = host();
    check(&mut host, "Create|low|-2147483648\nCreate|high|2147483647");
    for _ in 0..200 {
        for (function, min, max) in [
            ("Next", "-2147483648", "2147483647"),
            ("NextInt64", "-9223372036854775808", "9223372036854775807"),
        ] {
            let low = host.call(function, &["low", min, max]).unwrap();
            assert_eq!(host.call(function, &["high", min, max]).unwrap(), low);
        }
    }
}

#[test]
fn generators_without_a_seed_differ() {
    let mut host = host();
    check(&mut host, "Create|a\nCreate|b");
    assert_ne!(host.call("NextInt64", &["a"]).unwrap(), host.call("NextInt64", &["b"]).unwrap());
}

#[test]
fn errors_show_the_value() {
    let calls = "
        Next|dice !! `dice`
        Create|dice|2147483648 !! `2147483648`
        Create|dice
        Next|dice|-1 !! `-1`
        NextInt64|dice|5|4 !! `5`
        NextBytes|dice|bytes|1000000000000 !! memory";
    check(&mut host(), calls);
}

#[test]
fn a_single_that_would_round_to_one_is_drawn_again() {
    let mut host = host();
    check(&mut host, "Create|a|33667322\nCreate|b|33667322");
    assert_eq!(host.call("NextDouble", &["b"]).unwrap().parse(), Ok(1.0_f32));
    assert_eq!(host.call("NextSingle", &["a"]).unwrap(), host.call("NextSingle", &["b"]).unwrap());
}

#[test]
fn stopped_bytes_leave_the_array_as_it_was() {
    let mut host = host();
    host.set_array("bytes", ["old"]);
    host.set_max_steps(1000);
    check(&mut host, "Create|dice\nNextBytes|dice|bytes|5000 !! step limit");
    assert_eq!(host.array("bytes").unwrap(), ["old"]);
}
