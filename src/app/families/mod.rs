//! Each family's own views.

pub mod csp;
pub mod flood;
pub mod flow;
pub mod permutation;
