//! A blob as the search keeps it, and the bucket that it is meant for.

use super::bit_graph::{BitGraph, ColorIndex};
use crate::base::Set;

/// How a blob was made. Numbers are places in the buckets concerned.
#[derive(Clone, Copy, Debug)]
pub enum Origin {
    Region { bit: u16 },
    Grown { color: u8, parent: u32 },
    Joined { light_cost: u16, heavy: u32, light: u32 },
}

#[derive(Clone, Copy, Debug)]
pub struct Blob<const W: usize> {
    pub set: Set<W>,
    /// `set` with all that touches it.
    pub halo: Set<W>,
    pub origin: Origin,
    /// Lower is better, and a blob always scores lower than one that it strictly contains.
    pub score: u32,
}

impl<const W: usize> Blob<W> {
    pub fn is_joined(&self) -> bool {
        matches!(self.origin, Origin::Joined { .. })
    }
}

/// The bucket being built.
#[derive(Clone, Copy)]
pub struct Target {
    pub color: ColorIndex,
    pub moves_left: usize,
    pub is_beam: bool,
}

impl Target {
    #[inline(always)]
    pub fn score<const W: usize>(self, graph: &BitGraph<W>, reach: impl Fn(usize) -> Set<W>) -> u32 {
        // A proof keeps every blob, so it only needs the larger before the smaller.
        graph.remoteness(reach, if self.is_beam { self.moves_left } else { 0 })
    }
}
