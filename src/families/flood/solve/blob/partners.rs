//! A bucket laid out to be the lighter side of joins.

use super::bit_graph::BitGraph;
use super::entry::Blob;
use crate::base::Set;
use crate::engine::search::{Halt, Monitor, Reservation};

/// Partners tested together, a byte each.
pub const LANES: usize = 64;

/// Distances are capped so that the sum of two fits a byte. A cap only weakens the test.
pub const FARTHEST: usize = 127;

/// A bucket laid out to be the lighter side of joins.
pub struct Partners<'a, const W: usize> {
    pub(super) cost: usize,
    pub(super) sets: Vec<Set<W>>,
    pub(super) not_joined: usize,
    /// `reach[partner * depth + r]` holds the regions at most `r` hops from that partner.
    pub(super) reach: Vec<Set<W>>,
    pub(super) depth: usize,
    /// `hops[landmark][group][lane]` is the distance from a landmark to a partner.
    pub(super) hops: Vec<Vec<[u8; LANES]>>,
    pub(super) _memory: Reservation<'a>,
}

impl<'a, const W: usize> Partners<'a, W> {
    /// `max_moves` is the most that can be left after a join with these blobs.
    pub fn new(
        graph: &BitGraph<W>,
        blobs: &[Blob<W>],
        cost: usize,
        max_moves: usize,
        monitor: &'a Monitor<'a>,
    ) -> Result<Self, Halt> {
        let depth = max_moves.max(1) + 1;
        let mut memory = monitor.reservation();
        memory.add(blobs.len() * ((depth + 1) * size_of::<Set<W>>() + graph.landmarks.len()))?;
        let mut reach = Vec::with_capacity(blobs.len() * depth);
        let mut hops = vec![vec![[0; LANES]; blobs.len().div_ceil(LANES)]; graph.landmarks.len()];
        let mut own_reach = vec![Set::EMPTY; 2 * depth];
        for (group, blobs) in blobs.chunks(LANES).enumerate() {
            monitor.poll()?;
            for (lane, blob) in blobs.iter().enumerate() {
                graph.measure_reach(blob.set, blob.halo, &mut own_reach);
                reach.extend_from_slice(&own_reach[..depth]);
                for (hops, &landmark) in hops.iter_mut().zip(&graph.landmarks) {
                    hops[group][lane] = hops_to(landmark, &own_reach);
                }
            }
        }
        let sets = blobs.iter().map(|blob| blob.set).collect();
        let not_joined = blobs.partition_point(|blob| !blob.is_joined());
        Ok(Self { cost, sets, not_joined, reach, depth, hops, _memory: memory })
    }
}

#[inline(always)]
pub fn hops_to<const W: usize>(landmark: usize, reach: &[Set<W>]) -> u8 {
    reach.partition_point(|within| !within.contains(landmark)).min(FARTHEST) as u8
}
