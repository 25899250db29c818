//! Measuring estimates against proved values.

use std::fmt;

use super::Example;
use crate::families::flood::solve::network::{self, NetworkId};

/// Anything that guesses the moves left.
#[derive(Clone, Copy)]
pub enum Estimator {
    Network(NetworkId),
    /// By colours and radii.
    LowerBound,
    /// The best of the greedy floods, which all networks but `gcn` are told.
    UpperBound,
}

impl Estimator {
    pub fn estimate(self, Example { graph, .. }: &Example) -> f32 {
        match self {
            Self::Network(network_id) => network_id.network().estimate(graph).unwrap_or(0.0),
            Self::LowerBound => network::bounds_under_rules(graph).lower as f32,
            Self::UpperBound => network::bounds_under_rules(graph).upper as f32,
        }
    }
}

impl fmt::Display for Estimator {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Network(network_id) => network_id.fmt(f),
            Self::LowerBound => f.pad("lower bound"),
            Self::UpperBound => f.pad("greedy bound"),
        }
    }
}

/// How far some estimates were off. Means over no estimates are 0.
#[derive(Clone, Copy, Default)]
pub struct Errors {
    pub count: usize,
    absolute: f64,
    squared: f64,
    right: usize,
}

impl Errors {
    /// Each estimate comes with its true value.
    pub fn of(estimates: impl Iterator<Item = (f32, usize)>) -> Self {
        estimates.fold(Self::default(), |sum, (estimate, truth)| {
            let error = f64::from(estimate) - truth as f64;
            Self {
                count: sum.count + 1,
                absolute: sum.absolute + error.abs(),
                squared: sum.squared + error * error,
                right: sum.right + usize::from(estimate.round() == truth as f32),
            }
        })
    }

    pub fn mean(&self) -> f64 {
        self.absolute / self.count.max(1) as f64
    }

    #[cfg(feature = "train")]
    pub fn mean_squared(&self) -> f64 {
        self.squared / self.count.max(1) as f64
    }

    /// The share that round to the true value.
    pub fn accuracy(&self) -> f64 {
        self.right as f64 / self.count.max(1) as f64
    }
}
