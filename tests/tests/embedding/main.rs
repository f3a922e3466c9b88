//! libppl as its hosts meet it.

#[macro_use]
mod host;

mod compiling;
mod data;
mod docs;
mod functions;
mod header;
mod hooks;
mod hosts;
mod installed;
mod limits;
mod packaging;
mod running;
mod sandbox;
mod threads;
