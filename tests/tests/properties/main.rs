//! Seeded property tests, through the C API. `PROPTEST_CASES` and `PROPTEST_RNG_SEED` try others.

mod host;
mod numbers;
mod round_trips;
mod translation;

use proptest::test_runner::{Config, RngSeed, contextualize_config};

fn seeded(cases: u32) -> Config {
    contextualize_config(Config {
        cases,
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        ..Config::default()
    })
}
