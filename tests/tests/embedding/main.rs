//! libppl as its hosts meet it.

mod header;
