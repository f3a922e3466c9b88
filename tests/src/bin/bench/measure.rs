//! Running a command, and what it cost.

use std::ffi::OsStr;
use std::hash::{DefaultHasher, Hasher};
use std::io::Read;
use std::process::{Command, Stdio};

#[derive(Clone)]
pub struct Cost {
    /// Processor time, user and system.
    pub seconds: f64,
    pub peak_mebibytes: f64,
    /// The start of its output, and a hash of all of it.
    pub output: (String, u64),
}

pub fn command(program: impl AsRef<OsStr>, arguments: &[&dyn AsRef<OsStr>]) -> Command {
    let mut command = Command::new(program);
    command
        .args(arguments.iter().map(|argument| argument.as_ref()))
        .env_remove("PPL_PATH")
        .env_remove("LD_LIBRARY_PATH");
    command
}

pub fn once(command: &mut Command) -> Result<Cost, String> {
    let started = command.stdin(Stdio::null()).stdout(Stdio::piped()).spawn();
    let mut child = started.map_err(|error| format!("cannot run {:?}: {error}", command.get_program()))?;
    // The output is not kept, because a child's peak memory starts at this process's.
    let (mut start, mut hash, mut piece) = (Vec::new(), DefaultHasher::new(), [0; 1 << 16]);
    while let Some(length @ 1..) = child.stdout.as_mut().and_then(|output| output.read(&mut piece).ok()) {
        hash.write(&piece[..length]);
        start.extend(&piece[..length.min(1000 - start.len())]);
    }
    // SAFETY: a zeroed `rusage` is valid, and `wait4` writes only to the two places passed.
    let (status, usage) = unsafe {
        let (mut status, mut usage) = (-1, std::mem::zeroed::<libc::rusage>());
        libc::wait4(child.id() as libc::pid_t, &raw mut status, 0, &raw mut usage);
        (status, usage)
    };
    if status != 0 {
        return Err(format!("{command:?} failed"));
    }
    let seconds = |time: libc::timeval| time.tv_sec as f64 + time.tv_usec as f64 / 1e6;
    let (seconds, peak_mebibytes) =
        (seconds(usage.ru_utime) + seconds(usage.ru_stime), usage.ru_maxrss as f64 / 1024.0);
    Ok(Cost {
        seconds,
        peak_mebibytes,
        output: (String::from_utf8_lossy(&start).into_owned(), hash.finish()),
    })
}

/// The commands take turns, and each one's cheapest round counts.
pub fn least_of(rounds: usize, commands: &mut [Command]) -> Result<Vec<Cost>, String> {
    let mut best = commands.iter_mut().map(once).collect::<Result<Vec<_>, _>>()?;
    for _ in 1..rounds {
        for (command, best) in commands.iter_mut().zip(&mut best) {
            *best = std::cmp::min_by(best.clone(), once(command)?, |a, b| a.seconds.total_cmp(&b.seconds));
        }
    }
    Ok(best)
}

pub fn print_heading(columns: &[&str]) {
    println!("\n| {} |\n| --- |{}", columns.join(" | "), " ---: |".repeat(columns.len() - 1));
}
