//! Files as people save them, and that nothing is lost when the product writes one.

mod mistaken;
mod reading;
mod saved;
mod variants;
#[cfg(unix)]
mod writing;
