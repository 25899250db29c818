//! Weights, tables of moves and names of strategies: any bytes are refused or understood.

#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    pleat::fuzzing::weights(bytes);
    if let Ok(text) = str::from_utf8(bytes) {
        pleat::fuzzing::move_table(text);
        // A strategy can name a file, and none outside this folder is to be read.
        if !text.contains(['/', '\\']) {
            pleat::fuzzing::strategy(text);
        }
    }
});
