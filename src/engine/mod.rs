//! Machinery for solvers that knows no puzzle: search budgets, users' formulas, SAT and neural networks.

pub mod formula;
pub mod nn;
pub mod sat;
pub mod search;
