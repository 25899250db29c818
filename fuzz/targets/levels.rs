//! Every level format: any bytes are refused, or open as puzzles that a brief search can take.

#![no_main]

use std::num::NonZeroUsize;
use std::time::Duration;

use pleat::{Limits, StopSignal};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let mut limits = Limits::default();
    limits.time = Some(Duration::from_millis(2));
    limits.nodes = Some(20);
    limits.threads = NonZeroUsize::new(1);
    for puzzle in pleat::load_bytes(bytes).iter().flatten().take(2) {
        let outcome = puzzle.solve(&limits, &StopSignal::default());
        assert!(outcome.length().is_none() || puzzle.check(&outcome.to_json()).is_ok());
    }
});
