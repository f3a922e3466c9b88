//! Knuth's subtractive generator, with the constants and roundings that .NET gives it.

use ppl_plugin_sdk::objects::Object;

const MODULUS: i32 = i32::MAX;
const SIZE: usize = 55;

pub struct Generator {
    /// Used from index 1.
    state: [i32; SIZE + 1],
    near: usize,
    far: usize,
}

impl Object for Generator {
    const KIND: &str = "generator";
}

fn difference(a: i32, b: i32) -> i32 {
    let difference = a.wrapping_sub(b);
    if difference < 0 { difference + MODULUS } else { difference }
}

impl Generator {
    pub fn new(seed: i32) -> Self {
        let mut state = [0; SIZE + 1];
        let (mut previous, mut next) = (161_803_398 - seed.saturating_abs(), 1);
        state[SIZE] = previous;
        for step in 1..SIZE {
            state[21 * step % SIZE] = next;
            (previous, next) = (next, difference(previous, next));
        }
        for _ in 0..4 {
            for place in 1..=SIZE {
                state[place] = difference(state[place], state[1 + (place + 30) % SIZE]);
            }
        }
        Self { state, near: 0, far: 21 }
    }

    /// From 0 and below the modulus.
    pub fn raw(&mut self) -> i32 {
        (self.near, self.far) = (self.near % SIZE + 1, self.far % SIZE + 1);
        self.state[self.near] = difference(self.state[self.near], self.state[self.far]).min(MODULUS - 1);
        self.state[self.near]
    }

    /// From 0 and below 1.
    pub fn fraction(&mut self) -> f64 {
        f64::from(self.raw()) * (1.0 / f64::from(MODULUS))
    }

    /// From 0 and below 1. Like .NET, it draws again where rounding gives 1.
    pub fn single(&mut self) -> f32 {
        loop {
            let single = self.fraction() as f32;
            if single < 1.0 {
                return single;
            }
        }
    }

    pub fn between(&mut self, min: i32, max: i32) -> i32 {
        let range = f64::from(max.abs_diff(min));
        let fraction = if range <= f64::from(MODULUS) { self.fraction() } else { self.fine_fraction() };
        min.wrapping_add_unsigned((fraction * range) as u32)
    }

    pub fn wide_between(&mut self, min: i64, max: i64) -> i64 {
        let range = max.abs_diff(min);
        if range <= 1 {
            return min;
        }
        loop {
            let wide = self.bits(22) | self.bits(22) << 22 | self.bits(20) << 44;
            let drawn = wide >> (range - 1).leading_zeros();
            if drawn < range {
                return min.wrapping_add_unsigned(drawn);
            }
        }
    }

    /// A fraction with one more bit, for a range wider than the modulus.
    fn fine_fraction(&mut self) -> f64 {
        let size = self.raw();
        let signed = if self.raw() % 2 == 0 { -size } else { size };
        (f64::from(signed) + f64::from(MODULUS - 1)) / (2.0 * f64::from(MODULUS) - 1.0)
    }

    fn bits(&mut self, count: u32) -> u64 {
        (self.fraction() * f64::from(1 << count)) as u64
    }
}
