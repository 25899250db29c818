//! Every family's list of moves: any text is refused or replayed.

#![no_main]

use std::sync::LazyLock;

use pleat::Puzzle;

static PUZZLES: LazyLock<Vec<Puzzle>> = LazyLock::new(|| {
    let fixture = |name| format!("{}/../tests/fixtures/{name}-v1.toml", env!("CARGO_MANIFEST_DIR"));
    let names = ["level", "flow", "sliding", "santa", "sudoku", "futoshiki", "coloring"];
    names.into_iter().flat_map(|name| pleat::load(fixture(name)).unwrap()).collect()
});

libfuzzer_sys::fuzz_target!(|text: &str| {
    for puzzle in PUZZLES.iter() {
        drop(puzzle.check(text));
    }
});
