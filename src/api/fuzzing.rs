//! The parsers that the public library does not reach, for the targets in `fuzz/` alone.

use crate::families::csp::Task;
use crate::families::flood::solve::network;
use crate::families::permutation::formats::kaggle;
use crate::text::Source;
use crate::workbench::Registry;

/// Weights of either kind of network.
pub fn weights(bytes: &[u8]) {
    let _ = network::Network::from_bytes(bytes);
    let _ = crate::families::csp::solve::network::Network::from_bytes(bytes, Task::Futoshiki);
}

/// A strategy that is understood reads back from its own name.
pub fn strategy(text: &str) {
    for family in Registry::standard().families() {
        if let Ok(info) = family.describe(&text.into()) {
            assert_eq!(family.describe(&info.spelling).map(|again| again.spelling), Ok(info.spelling));
        }
    }
}

/// Kaggle's `puzzle_info.csv`.
pub fn move_table(text: &str) {
    for set in kaggle::parse_info(text).iter().flat_map(|info| info.values()) {
        assert_eq!(set.algebra().orders.len(), set.move_count() / 2);
    }
}

/// Reads `text` in the format with this number, counting through all families, and writes out what it read.
/// Returns whether there is such a format.
pub fn format(number: usize, text: &str) -> bool {
    let registry = Registry::standard();
    let mut formats = registry.families().flat_map(|family| family.formats);
    let Some(format) = formats.nth(number) else { return false };
    let source = Source::new(text);
    for is_forced in [false, true] {
        let mut reader = format.reader(&source);
        reader.is_forced = is_forced;
        for (puzzle, _) in format.read(reader).puzzles.iter().take(2) {
            std::hint::black_box(puzzle.to_native(None));
        }
    }
    true
}
