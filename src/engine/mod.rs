//! Machinery for solvers that knows no puzzle: search budgets, SAT and neural networks.

pub mod nn;
pub mod sat;
pub mod search;
