//! Compiles `src/lp/highs/shim.cpp`, which needs the C++ headers of HiGHS.

use std::path::{Path, PathBuf};
use std::{env, fs};

/// The version that `Cargo.toml` pins, so that these headers are those of the library.
const HIGHS_SYS: &str = "highs-sys-1.16.0";
const SHIM: &str = "src/lp/highs/shim.cpp";

fn main() {
    println!("cargo::rerun-if-changed={SHIM}");
    println!("cargo::rustc-check-cfg=cfg(highs_shim)");
    let Some(highs) = sources_of_highs() else {
        println!("cargo::warning={HIGHS_SYS} is not in Cargo's registry, so LPs will be slower");
        return;
    };
    // CMake writes this header. HiGHS's defaults are right for all that the shim uses.
    let out = PathBuf::from(env::var_os("OUT_DIR").expect("Cargo sets it"));
    fs::write(out.join("HConfig.h"), "").expect("the build folder can be written");
    cc::Build::new()
        .cpp(true)
        .std("c++11")
        .define("NDEBUG", None)
        .warnings(false)
        .includes([out, highs.join("highs"), highs.join("extern")])
        .file(SHIM)
        .compile("pathlab_shim");
    println!("cargo::rustc-cfg=highs_shim");
}

/// `highs-sys` does not tell its dependants where its headers are.
fn sources_of_highs() -> Option<PathBuf> {
    let home = env::var_os("CARGO_HOME").map(PathBuf::from);
    let home = home.or_else(|| Some(env::home_dir()?.join(".cargo")))?;
    let registries = fs::read_dir(home.join("registry/src")).ok()?.flatten();
    let is_there = |folder: &PathBuf| Path::is_file(&folder.join("highs/Highs.h"));
    registries.map(|registry| registry.path().join(HIGHS_SYS).join("HiGHS")).find(is_there)
}
