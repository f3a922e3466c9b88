/// When a variable was created, and by which declaration in a loop, if by one. Such a declaration is its *maker*,
/// and may replace it in a later round.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Stamp(pub u64);

impl Stamp {
    pub const MAKER_BITS: u32 = 22;
    /// The clock starts here. The times before are for the locals of inlined functions, which need no clock.
    pub const FIRST_TIME: u64 = 1 << 10;
    pub const MAKERS: u32 = 1 << Self::MAKER_BITS;

    #[inline(always)]
    pub fn new(time: u64, maker: u32) -> Self {
        Self(time << Self::MAKER_BITS | u64::from(maker))
    }

    pub fn time(self) -> u64 {
        self.0 >> Self::MAKER_BITS
    }

    #[inline(always)]
    pub fn maker(self) -> u32 {
        self.0 as u32 % Self::MAKERS
    }

    #[inline(always)]
    pub fn is_made_by(self, maker: u32) -> bool {
        maker != 0 && self.maker() == maker
    }
}
