//! The three architectures, and one of them with its weights.

use fastrand::Rng;

use super::binarized::Binarized;
use super::gcn::Gcn;
use super::multi_valued::MultiValued;
use super::stats::MAX_REGIONS;
use crate::base::Choice;
use crate::engine::nn::{Engine, Layout, Plain, TrainingLog, Weights, WeightsError};
use crate::families::flood::solve::graph::Graph;
use crate::families::flood::solve::{bounds, flood_it};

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

impl Kind {
    pub fn description(self) -> &'static str {
        match self {
            Self::Binarized => {
                "A node for each region and colour. All colours share its weights, so their names do not matter."
            }
            Self::MultiValued => "A node for each region, and one with a learnt embedding for each colour.",
            Self::Gcn => "The baseline: two graph convolutions that see nothing but the regions' colours.",
        }
    }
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
        if graph.is_solved_by(graph.colors()) {
            return Some(0.0);
        }
        let estimate = (graph.len() <= MAX_REGIONS)
            .then(|| self.run(&Plain(weights), &[graph], None)[[0, 0]].max(0.0))?;
        if graph.start().is_none() && graph.target().is_none() {
            return Some(estimate);
        }
        // The networks learnt by tapping any region. A rule never shortens a solution, so theirs is a floor.
        let estimate = estimate.max(bounds::best(graph) as f32);
        Some(
            graph.start().map_or(estimate, |start| estimate.min(flood_it::greedy(graph, start).len() as f32)),
        )
    }
}

pub struct Network {
    pub kind: Kind,
    pub record: TrainingLog,
    pub weights: Weights,
    pub(super) architecture: Architecture,
}

impl Network {
    pub fn from_bytes(bytes: &[u8]) -> Result<Self, WeightsError> {
        let (weights, record) =
            Weights::read(bytes, |name| Some(Architecture::new(Kind::named(name).ok()?).1))?;
        let kind =
            Kind::named(&record.network).map_err(|_| WeightsError::OtherNetwork(record.network.clone()))?;
        Ok(Self { kind, record, weights, architecture: Architecture::new(kind).0 })
    }

    /// The moves that `graph` seems to need; `None` past [`MAX_REGIONS`].
    pub fn estimate(&self, graph: &Graph) -> Option<f32> {
        self.architecture.estimate(&self.weights, graph)
    }
}
