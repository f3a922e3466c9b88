//! The built-in functions.

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Builtin {
    Print,
    PrintHex,
    IntSize,
    IsString,
    TaskCreate,
    TaskJoin,
    TaskIsRunning,
    MutexCreate,
    MutexLock,
    MutexUnlock,
    CondCreate,
    CondWait,
    CondBroadcast,
    Backtrace,
    Sleep,
}

impl Builtin {
    /// Each one with its name and how many arguments it takes, if that is fixed.
    pub const TABLE: [(Self, &str, Option<usize>); 15] = [
        (Self::Print, "print", None),
        (Self::PrintHex, "printh", None),
        (Self::IntSize, "intsize", Some(0)),
        (Self::IsString, "isstring", Some(1)),
        (Self::TaskCreate, "task_create", Some(2)),
        (Self::TaskJoin, "task_join", Some(1)),
        (Self::TaskIsRunning, "task_isrunning", Some(1)),
        (Self::MutexCreate, "mutex_create", Some(0)),
        (Self::MutexLock, "mutex_lock", Some(1)),
        (Self::MutexUnlock, "mutex_unlock", Some(1)),
        (Self::CondCreate, "cond_create", Some(0)),
        (Self::CondWait, "cond_wait", Some(2)),
        (Self::CondBroadcast, "cond_broadcast", Some(1)),
        (Self::Backtrace, "backtrace", Some(0)),
        (Self::Sleep, "sleep", Some(1)),
    ];

    pub fn name(self) -> &'static str {
        Self::TABLE[self as usize].1
    }

    pub fn arguments(self) -> Option<usize> {
        Self::TABLE[self as usize].2
    }
}
