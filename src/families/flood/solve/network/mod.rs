//! Networks that estimate the moves left from a region graph. docs/networks.md describes them.

mod binarized;
mod endings;
pub mod evaluator;
mod features;
mod gcn;
pub mod id;
mod multi_valued;
pub mod stats;
#[cfg(test)]
mod tests;

use fastrand::Rng;

use super::graph::{Graph, is_one_color};
use crate::base::choice::Choice;
use crate::engine::nn::{Engine, Layout, Plain, TrainingLog, Weights, WeightsError};
use binarized::Binarized;
pub use evaluator::{BestMove, Evaluator};
pub use features::Bounds;
use features::Features;
use gcn::Gcn;
pub use id::NetworkId;
use multi_valued::MultiValued;

/// A larger graph gets no estimate: measuring it takes time that grows with the square of its size.
pub const MAX_REGIONS: usize = 512;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    Binarized,
    MultiValued,
    Gcn,
}

impl Choice for Kind {
    const ALL: &[(Self, &str)] =
        &[(Self::Binarized, "binarized"), (Self::MultiValued, "multi-valued"), (Self::Gcn, "gcn")];
}

/// A network's wiring, without its weights.
pub enum Architecture {
    Binarized(Binarized),
    MultiValued(MultiValued),
    Gcn(Gcn),
}

impl Architecture {
    pub fn new(kind: Kind) -> (Self, Layout) {
        let mut layout = Layout::default();
        let architecture = match kind {
            Kind::Binarized => Self::Binarized(Binarized::new(&mut layout)),
            Kind::MultiValued => Self::MultiValued(MultiValued::new(&mut layout)),
            Kind::Gcn => Self::Gcn(Gcn::new(&mut layout)),
        };
        (architecture, layout)
    }

    /// A row with the value of each graph. Only training passes `rng`.
    pub fn run<E: Engine>(&self, engine: &E, graphs: &[&Graph], rng: Option<&mut Rng>) -> E::Rows {
        match self {
            Self::Binarized(network) => network.run(engine, graphs),
            Self::MultiValued(network) => network.run(engine, graphs, rng),
            Self::Gcn(network) => network.run(engine, graphs),
        }
    }

    /// The moves that `graph` seems to need; `None` past [`MAX_REGIONS`].
    pub fn estimate(&self, weights: &Weights, graph: &Graph) -> Option<f32> {
        if is_one_color(graph.colors()) {
            return Some(0.0);
        }
        (graph.len() <= MAX_REGIONS).then(|| self.run(&Plain(weights), &[graph], None)[[0, 0]].max(0.0))
    }
}

pub struct Network {
    pub kind: Kind,
    pub record: TrainingLog,
    pub weights: Weights,
    architecture: Architecture,
}

impl Network {
    pub fn from_bytes(bytes: &[u8]) -> Result<Self, WeightsError> {
        let (weights, record) =
            Weights::read(bytes, |name| Some(Architecture::new(Kind::named(name).ok()?).1))?;
        let kind = Kind::named(&record.network).map_err(WeightsError::OtherNetwork)?;
        Ok(Self { kind, record, weights, architecture: Architecture::new(kind).0 })
    }

    /// The moves that `graph` seems to need; `None` past [`MAX_REGIONS`].
    pub fn estimate(&self, graph: &Graph) -> Option<f32> {
        self.architecture.estimate(&self.weights, graph)
    }
}

/// The bounds that the binarized and multi-valued estimates lie between. The graph must have at
/// most [`MAX_REGIONS`].
pub fn bounds(graph: &Graph) -> Bounds {
    let islands = graph.islands();
    let features: Vec<Features> = islands.iter().map(Features::of).collect();
    let least = |side: fn(Bounds) -> usize| {
        let total = |color| features.iter().map(|island| side(island.bounds(color))).sum();
        graph.distinct_colors().into_iter().map(total).min().unwrap_or(0)
    };
    Bounds { lower: least(|bounds| bounds.lower), upper: least(|bounds| bounds.upper) }
}
