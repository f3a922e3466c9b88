//! The Random library.

mod generator;

use generator::Generator;
use ppl_plugin_sdk::objects::Objects;
use ppl_plugin_sdk::{Host, Name, Result, State, fail};
use std::fmt::Display;
use std::hash::{BuildHasher, RandomState};

type Generators<'a> = State<'a, Objects<Generator>>;

ppl_plugin_sdk::library! {
    /// Named generators of pseudo-random numbers. For a given seed they give the same numbers as .NET's
    /// `System.Random`. They are not fit for passwords or keys.
    library Random;

    /// Makes a generator from a 32-bit seed, or from an unpredictable one. If the name is taken, that
    /// generator is replaced, with a warning.
    #[example("Random.Create(dice, 42); write#(Random.Next(dice));", "1434747710")]
    fn Create(host: &Host, generators: Generators, generator: &str, seed: Option<i32>) -> Result<()> {
        let seed = seed.unwrap_or_else(|| RandomState::new().hash_one(()) as i32);
        generators.create(host, generator, Generator::new(seed))
    }

    /// A 32-bit integer: from `a` and below `b`; with one bound, from 0 and below `a`; with none, from 0
    /// and below 2147483647.
    #[example("Random.Create(dice, 42); write#(Random.Next(dice, 1, 7));", "5")]
    fn Next(generators: Generators, generator: &str, a: Option<i32>, b: Option<i32>) -> Result<i32> {
        let generator = generators.get(generator)?;
        Ok(match bounds(a, b)? {
            Some((min, max)) => generator.between(min, max),
            None => generator.raw(),
        })
    }

    /// A number from 0 and below 1.
    #[example("Random.Create(dice, 42); write#(Random.NextDouble(dice));", "0.6681064659115423")]
    fn NextDouble(generators: Generators, generator: &str) -> Result<f64> {
        Ok(generators.get(generator)?.fraction())
    }

    /// Like `NextDouble`, but rounded to a 32-bit float. One that would round to 1 is drawn again.
    #[example("Random.Create(dice, 42); write#(Random.NextSingle(dice));", "0.66810644")]
    fn NextSingle(generators: Generators, generator: &str) -> Result<f64> {
        // Through text, so that it prints with a float's digits and not with a double's.
        Ok(generators.get(generator)?.single().to_string().parse()?)
    }

    /// Like `Next`, but with 64-bit bounds; with none, from 0 and below 9223372036854775807.
    #[example("Random.Create(dice, 42); write#(Random.NextInt64(dice, 10000000000));", "2156382468")]
    fn NextInt64(generators: Generators, generator: &str, a: Option<i64>, b: Option<i64>) -> Result<i64> {
        let generator = generators.get(generator)?;
        let (min, max) = bounds(a, b)?.unwrap_or((0, i64::MAX));
        Ok(generator.wide_between(min, max))
    }

    /// Fills the array `out` with `count` integers from 0 to 255.
    #[example(r#"Random.Create(dice, 42); Random.NextBytes(dice, "bytes", 4); write(bytes[0]);"#, "62")]
    fn NextBytes(generators: Generators, generator: &str, out: Name, count: usize) -> Result<()> {
        let generator = generators.get(generator)?;
        out.fill((0..count).map(|_| f64::from(generator.raw() % 256)))
    }
}

/// The lower and the upper bound, if any was given.
fn bounds<T: Default + Ord + Display>(a: Option<T>, b: Option<T>) -> Result<Option<(T, T)>> {
    let (min, max) = match (a, b) {
        (Some(min), Some(max)) => (min, max),
        (Some(max), None) => (T::default(), max),
        (None, _) => return Ok(None),
    };
    if min > max {
        fail!("the lower bound `{min}` is above the upper bound `{max}`");
    }
    Ok(Some((min, max)))
}
