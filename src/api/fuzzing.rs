//! The parsers that the public library does not reach, for the targets in `fuzz/` alone.

use std::str::FromStr;

use crate::families::flood::solve::network;
use crate::families::permutation::formats::kaggle;
use crate::family::Family;
use crate::workbench::strategy::Strategy;

/// Weights of either kind of network.
pub fn weights(bytes: &[u8]) {
    let _ = network::Network::from_bytes(bytes);
    let _ = crate::families::csp::solve::network::Network::from_bytes(bytes, Family::Futoshiki);
}

/// A strategy that is understood reads back from its own name.
pub fn strategy(text: &str) {
    if let Ok(strategy) = Strategy::from_str(text) {
        assert_eq!(strategy.to_string().parse(), Ok(strategy));
    }
}

/// Kaggle's `puzzle_info.csv`.
pub fn move_table(text: &str) {
    for set in kaggle::parse_info(text).iter().flat_map(|info| info.values()) {
        assert_eq!(set.algebra().orders.len(), set.move_count() / 2);
    }
}
