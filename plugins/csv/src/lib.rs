//! The Csv library.
