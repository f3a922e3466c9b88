# What the scripts that build packages share. Whoever reads this in has set `repository`.

version=$(sed -n 's/^#define PPL_VERSION "\(.*\)"/\1/p' "$repository/include/ppl.h")
major=${version%%.*}
target=${CARGO_TARGET_DIR:-$repository/target}

fail() {
    echo "error: $1" >&2
    exit 1
}

# need COMMAND PACKAGE
need() {
    command -v "$1" >/dev/null || fail "this needs \`$1\`, which Debian has in the package $2"
}

make_scratch() {
    scratch=$(mktemp -d)
    trap 'rm -rf "$scratch"' EXIT
}

as_root() {
    if [ "$(id -u)" = 0 ]; then "$@"; else sudo "$@"; fi
}

# Installs those of Debian's packages that are missing.
install_packages() {
    if ! dpkg-query --show --showformat '${db:Status-Status}\n' "$@" 2>&1 | awk '$0 != "installed" { exit 1 }'; then
        as_root apt-get update -qq
        as_root env DEBIAN_FRONTEND=noninteractive apt-get install -qq -y --no-install-recommends "$@" >&2
    fi
}

install_node_packages() {
    need npm npm
    if ! cmp -s "$repository/package-lock.json" "$repository/node_modules/.installed"; then
        (cd "$repository" && npm ci --no-audit --no-fund --ignore-scripts >&2 && cp package-lock.json node_modules/.installed)
    fi
}

# Makes `cargo` in this shell able to build for a target: by rustup or, where that has no standard library for it,
# by Debian's Rust, which then builds one. PPL_DEBIAN_RUST=1 takes the second way at once.
use_rust_for() {
    if [ -z "${PPL_DEBIAN_RUST:-}" ]; then
        [ -d "$(rustc --print target-libdir --target "$1")" ] && return
        rustup target add "$1" >&2 && return
    fi
    command -v apt-get >/dev/null || fail "Rust has no standard library for $1: run \`rustup target add $1\`"
    linker=$(rustc --print target-libdir)/../bin/rust-lld
    unpack_debian_rust
    export PATH="$debian/bin:$PATH" LD_LIBRARY_PATH="$debian/lib/x86_64-linux-gnu" RUSTC_BOOTSTRAP=1
    startup=$debian/lib/rustlib/$1/lib
    mkdir -p "$startup/self-contained"
    case $1 in
    wasm32-*)
        export CARGO_UNSTABLE_BUILD_STD=std,panic_abort CARGO_TARGET_WASM32_WASIP1_LINKER="$linker"
        # Each plugin is also linked alone, without the functions that the playground adds to this old C library.
        export CARGO_TARGET_WASM32_WASIP1_RUSTFLAGS=-Clink-arg=--allow-undefined
        cp "$debian"/lib/wasm32-wasi/libc.a "$debian"/lib/wasm32-wasi/crt1-*.o "$startup/self-contained"
        ;;
    *)
        export CARGO_UNSTABLE_BUILD_STD=std,panic_unwind
        for part in rsbegin rsend; do
            [ -f "$startup/$part.o" ] || rustc --target "$1" --emit=obj -o "$startup/$part.o" \
                "$debian/lib/rustlib/src/rust/library/rtstartup/$part.rs"
        done
        ;;
    esac
}

# It is unpacked, since installing it would displace rustup.
unpack_debian_rust() {
    debian=$target/debian-rust/usr
    install_packages libllvm22 libgit2-1.5
    [ -f "$debian/../whole" ] && return
    mkdir -p "$debian"
    (
        cd "$debian/.."
        as_root apt-get update -qq
        runtime=$(apt-cache depends rustc-web | sed -n 's/.*Depends: \(libstd-rust-web-[0-9.]*\)$/\1/p')
        runtime=${runtime:-$(apt-cache depends libstd-rust-web-dev | sed -n 's/.*Depends: \(libstd-rust-web-[0-9.]*\)$/\1/p')}
        apt-get download -qq rustc-web cargo-web rust-web-src libstd-rust-web-dev "$runtime" wasi-libc
        for package in *.deb; do dpkg -x "$package" . && rm "$package"; done
        touch whole
    ) >&2
}
