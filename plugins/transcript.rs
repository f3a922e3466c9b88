//! The bundled libraries' tests write calls one a line, with `|` before each argument:
//!
//! ```text
//! Create|jobs                  succeeds and gives nothing
//! Count|jobs -> 0              gives this text
//! Count|job !! `job`           fails with a message that holds this text
//! ```

use ppl_plugin_sdk::testing::TestHost;

#[track_caller]
pub fn check(host: &mut TestHost, transcript: &str) {
    for line in transcript.lines().map(str::trim_start).filter(|line| !line.is_empty()) {
        let failure = line.split_once(" !! ");
        let (call, expected) = failure.or_else(|| line.split_once(" -> ")).unwrap_or((line, ""));
        let words: Vec<_> = call.split('|').collect();
        match (host.call(words[0], &words[1..]), failure) {
            (Ok(result), None) => assert_eq!(result, expected, "{call}"),
            (Err(error), Some(_)) => assert!(error.message().contains(expected), "{line}, but: {error}"),
            (outcome, _) => panic!("{line}, but: {outcome:?}"),
        }
    }
}
