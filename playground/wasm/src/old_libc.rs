//! What Rust's standard library expects of wasi-libc, and Debian 12's lacks.

use std::ffi::{CStr, CString, c_char, c_int};
use std::path::{Component, PathBuf};

unsafe extern "C" {
    static mut errno: c_int;
    fn strdup(text: *const c_char) -> *mut c_char;
}

#[unsafe(no_mangle)]
extern "C" fn __errno_location() -> *mut c_int {
    &raw mut errno
}

/// The playground's files have no links. Rust passes no buffer.
#[unsafe(no_mangle)]
unsafe extern "C" fn realpath(path: *const c_char, _buffer: *mut c_char) -> *mut c_char {
    // SAFETY: the caller passes a text that ends in a zero byte.
    let path = std::path::absolute(&*unsafe { CStr::from_ptr(path) }.to_string_lossy()).unwrap_or_default();
    let mut real = PathBuf::new();
    for part in path.components() {
        if part == Component::ParentDir { _ = real.pop() } else { real.push(part) }
    }
    match CString::new(real.as_os_str().as_encoded_bytes()) {
        // SAFETY: the text ends in a zero byte, and the caller frees the copy.
        Ok(text) if real.exists() => unsafe { strdup(text.as_ptr()) },
        _ => std::ptr::null_mut(),
    }
}

/// Functions that succeed and do nothing. On WebAssembly each of their arguments, pointers too, is an `i32`.
macro_rules! idle {
    ($($name:ident($($argument:ident),*);)*) => {$(
        #[unsafe(no_mangle)]
        extern "C" fn $name($($argument: i32),*) -> c_int {
            0
        }
    )*};
}

// There is one thread, and files have no permissions.
idle! {
    fchmod(_file, _mode);
    pthread_cond_destroy(_condition);
    pthread_cond_init(_condition, _attributes);
    pthread_cond_signal(_condition);
    pthread_cond_timedwait(_condition, _mutex, _time);
    pthread_cond_wait(_condition, _mutex);
    pthread_condattr_destroy(_attributes);
    pthread_condattr_init(_attributes);
    pthread_condattr_setclock(_attributes, _clock);
    pthread_mutex_destroy(_mutex);
    pthread_mutex_lock(_mutex);
    pthread_mutex_unlock(_mutex);
}
