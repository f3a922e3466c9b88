//! A pseudo-terminal with a program in it.

use std::ffi::CStr;
use std::fs::File;
use std::io::{Read, Write};
use std::os::fd::AsRawFd;
use std::os::unix::fs::OpenOptionsExt;
use std::os::unix::process::CommandExt;
use std::process::{Child, Command};
use std::sync::mpsc::{self, Receiver};
use std::time::Duration;

/// Only so that a failing test ends.
const PATIENCE: Duration = Duration::from_secs(60);

/// The line editor turns on bracketed paste as it starts to read keys.
const EDITING: &str = "\x1b[?2004h";

pub struct Terminal {
    keyboard: File,
    screen: Receiver<Vec<u8>>,
    /// What has been shown since the text that was last waited for.
    unread: Vec<u8>,
    program: Child,
}

impl Terminal {
    pub fn start(mut command: Command) -> Self {
        ppl_tests::interruptible(&mut command);
        let open = |path: &str| {
            File::options().read(true).write(true).custom_flags(libc::O_NOCTTY).open(path).unwrap()
        };
        let (keyboard, mut name) = (open("/dev/ptmx"), [0; 128]);
        let size = libc::winsize { ws_row: 24, ws_col: 100, ws_xpixel: 0, ws_ypixel: 0 };
        // SAFETY: the descriptor is open, and `name` has the room that is stated and ends in a zero byte.
        let device = unsafe {
            let ours = keyboard.as_raw_fd();
            assert_eq!([libc::grantpt(ours), libc::unlockpt(ours)], [0; 2]);
            assert_eq!(libc::ptsname_r(ours, name.as_mut_ptr(), name.len()), 0);
            assert_eq!(libc::ioctl(ours, libc::TIOCSWINSZ, &raw const size), 0);
            CStr::from_ptr(name.as_ptr()).to_str().unwrap()
        };
        command.stdin(open(device)).stdout(open(device)).stderr(open(device)).env("TERM", "xterm");
        // SAFETY: both calls are allowed after a fork. They make the terminal send Ctrl-C to the program.
        unsafe {
            command.pre_exec(|| {
                libc::setsid();
                libc::ioctl(0, libc::TIOCSCTTY as _, 0);
                Ok(())
            })
        };
        let ((sender, screen), mut output) = (mpsc::channel(), keyboard.try_clone().unwrap());
        let program = command.spawn().unwrap();
        std::thread::spawn(move || {
            let mut piece = [0; 4096];
            while output
                .read(&mut piece)
                .is_ok_and(|length| length > 0 && sender.send(piece[..length].to_vec()).is_ok())
            {}
        });
        Self { keyboard, screen, unread: Vec::new(), program }
    }

    pub fn press(&mut self, keys: &str) -> &mut Self {
        self.keyboard.write_all(keys.as_bytes()).unwrap();
        self
    }

    /// Waits for the prompt, then presses keys.
    #[track_caller]
    pub fn at_prompt(&mut self, keys: &str) -> &mut Self {
        self.shows(EDITING).press(keys)
    }

    #[track_caller]
    pub fn shows(&mut self, text: &str) -> &mut Self {
        self.until(text);
        self
    }

    /// Waits for a text, and gives what was shown before it.
    #[track_caller]
    pub fn until(&mut self, text: &str) -> String {
        loop {
            if let Some(at) = self.unread.windows(text.len()).position(|shown| shown == text.as_bytes()) {
                let before = String::from_utf8_lossy(&self.unread[..at]).into_owned();
                self.unread.drain(..at + text.len());
                return before;
            }
            match self.screen.recv_timeout(PATIENCE) {
                Ok(piece) => self.unread.extend(piece),
                Err(_) => panic!("no {text:?} in {:?}", String::from_utf8_lossy(&self.unread)),
            }
        }
    }

    /// Waits for the program's end.
    #[track_caller]
    pub fn ends_with(&mut self, status: i32) {
        let silence = std::iter::repeat_with(|| self.screen.recv_timeout(PATIENCE)).find_map(Result::err);
        assert_eq!(silence, Some(mpsc::RecvTimeoutError::Disconnected), "the program has not ended");
        assert_eq!(self.program.wait().unwrap().code(), Some(status));
    }
}

impl Drop for Terminal {
    fn drop(&mut self) {
        let _ = self.program.kill().and_then(|()| self.program.wait());
    }
}
