use std::cell::Cell;

/// How often a loop or function has run. It is all that the interpreter records for the compiling tier, which may set it
/// back to be asked again later.
#[derive(Default)]
#[cfg_attr(not(feature = "jit"), expect(dead_code, reason = "only the compiling tier counts"))]
pub struct Heat(Cell<i32>);

#[cfg(feature = "jit")]
impl Heat {
    /// Counts one more run, unless the threshold has been reached. Gives whether it did.
    #[inline(always)]
    pub fn count_below(&self, threshold: i32) -> bool {
        let count = self.0.get();
        (count < threshold).then(|| self.0.set(count + 1)).is_some()
    }

    pub fn get(&self) -> i32 {
        self.0.get()
    }

    pub fn set(&self, count: i32) {
        self.0.set(count);
    }
}
