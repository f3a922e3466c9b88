//! Stopping a child process together with all that it has started: they share a job object.

#![expect(unsafe_code, reason = "the standard library has no job objects")]

use std::os::windows::io::{AsRawHandle, HandleOrNull, OwnedHandle};
use std::os::windows::process::CommandExt;
use std::process::{Child, Command};
use windows_sys::Win32::System::Console::GetConsoleOutputCP;
use windows_sys::Win32::System::JobObjects::{
    AssignProcessToJobObject, CreateJobObjectW, TerminateJobObject,
};
use windows_sys::Win32::System::Threading::CREATE_NO_WINDOW;

/// Without a job, only the child itself can be stopped.
pub struct Family(Option<OwnedHandle>);

impl Family {
    pub fn start(command: &mut Command) -> std::io::Result<(Child, Self)> {
        // Where the host has no console, a console program would open a window of its own.
        // SAFETY: it takes nothing.
        if unsafe { GetConsoleOutputCP() } == 0 {
            command.creation_flags(CREATE_NO_WINDOW);
        }
        // SAFETY: the handle is null or new, and so ours alone.
        let job =
            unsafe { HandleOrNull::from_raw_handle(CreateJobObjectW(std::ptr::null(), std::ptr::null())) };
        let (job, child) = (OwnedHandle::try_from(job).ok(), command.spawn()?);
        // SAFETY: both handles are open.
        let job = job.filter(
            |job| unsafe { AssignProcessToJobObject(job.as_raw_handle(), child.as_raw_handle()) } != 0,
        );
        Ok((child, Self(job)))
    }

    pub fn stop(&self, child: &mut Child) {
        if let Some(job) = &self.0 {
            // SAFETY: the handle is open.
            unsafe { TerminateJobObject(job.as_raw_handle(), 1) };
        }
        let _ = child.kill().and_then(|()| child.wait());
    }
}
