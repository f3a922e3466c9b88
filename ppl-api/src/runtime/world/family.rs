//! Stopping a child process together with all that it has started.
//!
//! A process group of their own would keep them from reading the terminal, and from the signals that are sent
//! to ours. So on Linux they stay in our group, and are known by their parents and by a variable that they inherit.

#![cfg_attr(
    target_os = "linux",
    expect(unsafe_code, reason = "the standard library can signal only a direct child")
)]

use std::process::{Child, Command};
use std::sync::atomic::{AtomicU64, Ordering};

pub struct Family {
    #[cfg_attr(
        not(target_os = "linux"),
        expect(dead_code, reason = "only Linux shows a process's environment")
    )]
    variable: String,
}

impl Family {
    pub fn start(command: &mut Command) -> std::io::Result<(Child, Self)> {
        static COUNT: AtomicU64 = AtomicU64::new(0);
        if cfg!(target_family = "wasm") {
            return Err(std::io::Error::other("there are no other programs here"));
        }
        let variable = format!("PPL_JOB_{}_{}", std::process::id(), COUNT.fetch_add(1, Ordering::Relaxed));
        Ok((command.env(&variable, "1").spawn()?, Self { variable }))
    }

    pub fn stop(&self, child: &mut Child) {
        #[cfg(target_os = "linux")]
        self.stop_members(child);
        let _ = child.kill().and_then(|()| child.wait());
    }
}

#[cfg(target_os = "linux")]
impl Family {
    /// They get a moment to tidy up before they are killed.
    fn stop_members(&self, child: &mut Child) {
        const CHANCES: u32 = 25;
        const PAUSE: std::time::Duration = std::time::Duration::from_millis(10);
        let mut members = Vec::from_iter(matches!(child.try_wait(), Ok(None)).then(|| child.id()));
        self.freeze(&mut members);
        signal(&members, libc::SIGTERM);
        signal(&members, libc::SIGCONT);
        for _ in 0..CHANCES {
            members.retain(|&member| living_parent(member).is_some());
            if members.is_empty() {
                break;
            }
            std::thread::sleep(PAUSE);
        }
        self.freeze(&mut members);
        signal(&members, libc::SIGKILL);
    }

    /// Suspends each member as it is found, so that none can start another or act on another's end.
    fn freeze(&self, members: &mut Vec<u32>) {
        const MOST_SEARCHES: u32 = 100;
        signal(members, libc::SIGSTOP);
        for _ in 0..MOST_SEARCHES {
            let known = members.len();
            let entries = std::fs::read_dir("/proc").into_iter().flatten().flatten();
            for process in entries.filter_map(|entry| entry.file_name().to_str()?.parse().ok()) {
                let is_member = |parent| members.contains(&parent) || self.is_marked(process);
                if !members.contains(&process) && living_parent(process).is_some_and(is_member) {
                    signal(&[process], libc::SIGSTOP);
                    members.push(process);
                }
            }
            if members.len() == known {
                break;
            }
        }
    }

    fn is_marked(&self, process: u32) -> bool {
        let environment = std::fs::read(format!("/proc/{process}/environ")).unwrap_or_default();
        environment
            .split(|&byte| byte == 0)
            .any(|entry| entry.strip_suffix(b"=1") == Some(self.variable.as_bytes()))
    }
}

/// The parent of a process, unless that process has ended.
#[cfg(target_os = "linux")]
fn living_parent(process: u32) -> Option<u32> {
    let status = std::fs::read(format!("/proc/{process}/stat")).ok()?;
    // The program's name comes before these, in brackets, and may hold anything.
    let status = String::from_utf8_lossy(&status);
    let mut fields = status.rsplit_once(')')?.1.split_whitespace();
    fields.next().filter(|&state| state != "Z")?;
    fields.next()?.parse().ok()
}

#[cfg(target_os = "linux")]
fn signal(processes: &[u32], signal: libc::c_int) {
    for &process in processes {
        // SAFETY: `kill` takes only numbers.
        unsafe { libc::kill(process as libc::pid_t, signal) };
    }
}
