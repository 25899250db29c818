//! The positions that a search has reached: their lines, and the transposition table.
//!
//! Everything lies in a few large vectors, so that stopping does not mean freeing millions of
//! small ones.

use std::hash::BuildHasher;

use rustc_hash::{FxBuildHasher, FxHashMap};

use super::space::{Position, Space, Step};
use crate::engine::search::{Halt, Reservation};
use crate::families::flood::Color;

/// A table grows by copying itself, and one of this many is copied quickly enough to stop on time.
const SHARDS: usize = 256;
/// An entry of the table or of a frontier, with room for them to grow.
const BYTES_OF_BOOKKEEPING: usize = 96;

pub type NodeId = usize;

#[derive(Clone, Copy)]
struct Node {
    parent: NodeId,
    step: Option<Step>,
    depth: u32,
}

pub struct Store<'a> {
    space: &'a Space<'a>,
    nodes: Vec<Node>,
    /// The nodes' colours, one after another.
    colors: Vec<Color>,
    table: Vec<FxHashMap<u64, NodeId>>,
    memory: Reservation<'a>,
}

impl<'a> Store<'a> {
    pub const START: NodeId = 0;

    pub fn new(space: &'a Space<'a>) -> Self {
        let nodes = vec![Node { parent: Self::START, step: None, depth: 0 }];
        let table = vec![FxHashMap::default(); SHARDS];
        Self { space, nodes, colors: space.start().colors, table, memory: space.monitor.reservation() }
    }

    fn colors(&self, id: NodeId) -> &[Color] {
        &self.colors[id * self.space.regions()..][..self.space.regions()]
    }

    pub fn depth(&self, id: NodeId) -> usize {
        self.nodes[id].depth as usize
    }

    pub fn position(&self, id: NodeId) -> Position {
        self.space.position(self.colors(id).to_vec(), self.nodes[id].step)
    }

    pub fn line(&self, id: NodeId) -> Vec<Step> {
        let nodes = std::iter::successors(Some(self.nodes[id]), |node| Some(self.nodes[node.parent]));
        let mut line: Vec<Step> = nodes.map_while(|node| node.step).collect();
        line.reverse();
        line
    }

    fn hash(&self, colors: &[Color], step: Step) -> u64 {
        FxBuildHasher.hash_one((colors, self.space.context(Some(step))))
    }

    /// Whether the table is on and has this position at no greater depth.
    ///
    /// Safe because all that can follow this visit can follow that one, and no later.
    pub fn has_seen(&self, colors: &[Color], step: Step, depth: usize) -> bool {
        let hash = self.hash(colors, step);
        // Equal hashes are not taken on trust, since a proof may depend on it.
        self.table[shard(hash)].get(&hash).is_some_and(|&id| {
            let is_same = self.colors(id) == colors
                && self.space.context(self.nodes[id].step) == self.space.context(Some(step));
            is_same && self.depth(id) <= depth
        })
    }

    /// Adds the position that `step` leads to from `parent`.
    pub fn add(&mut self, parent: NodeId, step: Step, colors: &[Color]) -> Result<NodeId, Halt> {
        self.memory.add(colors.len() + size_of::<Node>() + BYTES_OF_BOOKKEEPING)?;
        let id = self.nodes.len();
        self.nodes.push(Node { parent, step: Some(step), depth: self.nodes[parent].depth + 1 });
        self.colors.extend_from_slice(colors);
        if self.space.parts.table {
            let hash = self.hash(colors, step);
            self.table[shard(hash)].insert(hash, id);
        }
        Ok(id)
    }
}

/// The maps use a hash's ends, so the shard comes from its middle.
fn shard(hash: u64) -> usize {
    (hash >> 32) as usize % SHARDS
}
