//! The architectures, and one of them with its weights.

use fastrand::Rng;

use super::binarized::Binarized;
use super::gcn::Gcn;
use super::multi_valued::MultiValued;
use super::policy::{Policy, Workspace};
use super::survey::MAX_REGIONS;
use crate::base::Choice;
use crate::engine::nn::{Engine, Layout, Plain, TrainingLog, Weights, WeightsError};
use crate::families::flood::Graph;
use crate::families::flood::solve::position::{Position, Root};
use crate::families::flood::solve::{bounds, playout};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    Policy,
    Binarized,
    MultiValued,
    Gcn,
}

impl Choice for Kind {
    const ALL: &[(Self, &str)] = &[
        (Self::Policy, "policy"),
        (Self::Binarized, "binarized"),
        (Self::MultiValued, "multi-valued"),
        (Self::Gcn, "gcn"),
    ];
}

impl Kind {
    pub fn description(self) -> &'static str {
        match self {
            Self::Policy => {
                "A node for each region and each move. One evaluation ranks all moves and estimates the moves left."
            }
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
    Policy(Policy),
    Binarized(Binarized),
    MultiValued(MultiValued),
    Gcn(Gcn),
}

impl Architecture {
    pub fn new(kind: Kind) -> (Self, Layout) {
        let mut layout = Layout::default();
        let architecture = match kind {
            Kind::Policy => Self::Policy(Policy::new(&mut layout)),
            Kind::Binarized => Self::Binarized(Binarized::new(&mut layout)),
            Kind::MultiValued => Self::MultiValued(MultiValued::new(&mut layout)),
            Kind::Gcn => Self::Gcn(Gcn::new(&mut layout)),
        };
        (architecture, layout)
    }

    /// A row with the value of each graph. Only training passes `rng`. `None` for the policy network, which
    /// works on positions.
    pub fn run<E: Engine>(&self, engine: &E, graphs: &[&Graph], rng: Option<&mut Rng>) -> Option<E::Rows> {
        match self {
            Self::Policy(_) => None,
            Self::Binarized(network) => Some(network.run(engine, graphs)),
            Self::MultiValued(network) => Some(network.run(engine, graphs, rng)),
            Self::Gcn(network) => Some(network.run(engine, graphs)),
        }
    }

    /// The moves that `graph` seems to need; `None` if it is too large, or cannot be solved.
    pub fn estimate(&self, weights: &Weights, graph: &Graph) -> Option<f32> {
        if graph.is_solved_by(graph.colors()) {
            return Some(0.0);
        }
        if graph.len() > MAX_REGIONS {
            return None;
        }
        if let Self::Policy(policy) = self {
            let root = Root::new(&*graph.within_reach()?)?;
            return Some(policy.evaluate(weights, &Position::start(&root), &mut Workspace::default()));
        }
        let estimate = self.run(&Plain(weights), &[graph], None)?[[0, 0]].max(0.0);
        if graph.start().is_none() && graph.target().is_none() {
            return Some(estimate);
        }
        // These networks learnt by tapping any region. A rule never shortens a solution, so theirs is a floor.
        let estimate = estimate.max(bounds::best(graph) as f32);
        Some(graph.start().map_or(estimate, |start| estimate.min(playout::greedy(graph, start).len() as f32)))
    }
}

pub struct Network {
    pub kind: Kind,
    pub record: TrainingLog,
    pub weights: Weights,
    pub(super) architecture: Architecture,
}

impl Network {
    #[cfg(feature = "train")]
    pub fn new(kind: Kind, weights: Weights) -> Self {
        Self { kind, record: TrainingLog::default(), weights, architecture: Architecture::new(kind).0 }
    }
    pub fn from_bytes(bytes: &[u8]) -> Result<Self, WeightsError> {
        let (weights, record) =
            Weights::read(bytes, |name| Some(Architecture::new(Kind::named(name).ok()?).1))?;
        let kind =
            Kind::named(&record.network).map_err(|_| WeightsError::OtherNetwork(record.network.clone()))?;
        Ok(Self { kind, record, weights, architecture: Architecture::new(kind).0 })
    }

    /// The moves that `graph` seems to need; `None` if it is too large, or cannot be solved.
    pub fn estimate(&self, graph: &Graph) -> Option<f32> {
        self.architecture.estimate(&self.weights, graph)
    }

    pub fn has_policy(&self) -> bool {
        self.kind == Kind::Policy
    }

    /// The same for a position. A network that has a policy leaves that in `workspace`.
    pub fn estimate_position(&self, position: &Position, workspace: &mut Workspace) -> f32 {
        match &self.architecture {
            Architecture::Policy(policy) => policy.evaluate(&self.weights, position, workspace),
            _ => self.estimate(&position.to_graph()).expect("a position has few enough regions"),
        }
    }
}
