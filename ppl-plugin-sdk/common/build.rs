//! The layout check compares the name of the package that declares each type, and for ABI 1 that is the SDK's.

fn main() {
    println!("cargo::rerun-if-changed=build.rs");
    println!("cargo::rustc-env=CARGO_PKG_NAME=ppl-plugin-sdk");
}
