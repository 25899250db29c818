//! Finding lattices among a picture's edges, and undoing perspective.

mod comb;
mod edges;
pub mod hexagons;
mod period;
pub mod perspective;
mod placement;
pub mod squares;

mod tally;
pub mod triangles;

pub use edges::{Direction, Edges};
pub use placement::{Outline, Placement};
pub use squares::Mesh;
