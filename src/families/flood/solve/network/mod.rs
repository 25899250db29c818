//! Networks that estimate the moves left from a region graph. docs/networks.md describes them.

mod binarized;
mod endings;
pub mod evaluator;
mod features;
mod gcn;
pub mod id;
mod model;
mod multi_valued;
pub mod stats;
#[cfg(test)]
mod tests;

use super::graph::Graph;
use features::Features;

pub use evaluator::{BestMove, Evaluator};
pub use features::Bounds;

pub use id::{NetworkId, VALUE_NETWORKS};
pub use model::{Architecture, Kind, Network};
pub use stats::MAX_REGIONS;

/// The bounds that the binarized and multi-valued estimates lie between. The graph must have at
/// most [`MAX_REGIONS`].
pub fn bounds(graph: &Graph) -> Bounds {
    let islands = graph.islands();
    let features: Vec<Features> = islands.iter().map(Features::of).collect();
    let least = |side: fn(Bounds) -> usize| {
        let total = |color| features.iter().map(|island| side(island.bounds(color))).sum();
        graph.final_colors().into_iter().map(total).min().unwrap_or(0)
    };
    Bounds { lower: least(|bounds| bounds.lower), upper: least(|bounds| bounds.upper) }
}
