//! One format of text on its own, so that no other gets to a text first. `FORMAT` has its number.

#![no_main]

use std::sync::LazyLock;

/// Tells `fuzz/run` that it has been through all formats.
const NO_SUCH_FORMAT: i32 = 3;

static FORMAT: LazyLock<usize> = LazyLock::new(|| std::env::var("FORMAT").unwrap().parse().unwrap());

libfuzzer_sys::fuzz_target!(
    init: {
        if !pleat::fuzzing::format(*FORMAT, "") {
            std::process::exit(NO_SUCH_FORMAT);
        }
    },
    |text: &str| {
        pleat::fuzzing::format(*FORMAT, text);
    }
);
