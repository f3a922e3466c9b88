//! Names the shared library by its major version, so that hosts find a compatible one.

fn main() {
    println!("cargo::rerun-if-changed=build.rs");
    // `rustc-link-arg-cdylib` would also name the libraries that depend on this crate.
    match std::env::var("CARGO_CFG_TARGET_OS").unwrap_or_default().as_str() {
        "windows" | "wasi" => {}
        "macos" => println!("cargo::rustc-link-arg=-Wl,-install_name,@rpath/libppl.1.dylib"),
        _ => println!("cargo::rustc-link-arg=-Wl,-soname,libppl.so.1"),
    }
}
