//! Breadth-first search from both ends, after Josh Mermelstein's "Meet in the Middle Graph Search".
//!
//! A side always finishes a whole layer. So when the two first meet, every shorter way has been ruled
//! out, which is not so if they take turns node by node.

use std::collections::hash_map::Entry;
use std::hash::BuildHasher;
use std::sync::{Mutex, MutexGuard, PoisonError};

use rustc_hash::{FxBuildHasher, FxHashMap};

use super::key::{Key, Packer};
use super::{near_goal, work};
use crate::engine::search::{Halt, Monitor, Reservation};
use crate::families::permutation::solve::{GOAL_FRONTIER, START_FRONTIER};
use crate::families::permutation::{Level, Move, Piece};
use crate::family::Incumbent;

/// The table is in parts that threads fill side by side, each small enough to stay in the cache.
const SHARDS: usize = 128;
/// One thread makes about this many bytes of children at a time, and a batch has this many such tasks.
const BYTES_PER_TASK: usize = 1 << 19;
const TASKS_PER_BATCH: usize = 24;
/// With a table of more arrangements than this, threads save time, and so does freeing it aside.
const LARGE: usize = 20_000;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Side {
    Start,
    Goal,
}

/// Which side reached an arrangement first, and in how many moves.
#[derive(Clone, Copy, PartialEq, Eq)]
struct Tag {
    side: Side,
    depth: u32,
}

pub trait Meet: Sync {
    /// Adds one layer, and tells `incumbent` what that finds or proves.
    fn grow(&mut self, side: Side, incumbent: &mut Incumbent<Level, Vec<Move>>) -> Result<(), Halt>;
    fn smaller_side(&self) -> Side;
    fn frontier(&self, side: Side) -> usize;
    /// At most what the next layer of a side takes.
    fn bytes_to_grow(&self, side: Side) -> usize;
    /// What that layer takes, in the unit of [`work`].
    fn work_to_grow(&self, side: Side) -> u64;
    /// Whether growing could find or prove nothing more.
    fn is_over(&self) -> bool;
    /// The way to the goal, if the goal's side has reached this arrangement.
    fn way_home(&self, pieces: &[Piece]) -> Option<Vec<Move>>;
}

/// A search with the narrowest keys that hold the level.
pub fn new<'a>(level: &'a Level, monitor: &'a Monitor<'a>) -> Result<Box<dyn Meet + 'a>, Halt> {
    let packer = Packer::new(level);
    Ok(match packer.words {
        1 => Box::new(Table::<[u64; 1]>::new(level, packer, monitor)?),
        2 => Box::new(Table::<[u64; 2]>::new(level, packer, monitor)?),
        3 | 4 => Box::new(Table::<[u64; 4]>::new(level, packer, monitor)?),
        _ => Box::new(Table::<Box<[u64]>>::new(level, packer, monitor)?),
    })
}

struct Table<'a, K: Key> {
    level: &'a Level,
    packer: Packer,
    shards: Vec<Mutex<FxHashMap<K, Tag>>>,
    len: usize,
    frontiers: [Vec<K>; 2],
    depths: [u32; 2],
    /// False if wildcards allow too many goals to list. Only the start's side then proves anything.
    has_every_goal: bool,
    is_over: bool,
    work_per_node: u64,
    monitor: &'a Monitor<'a>,
    memory: Reservation<'a>,
}

fn shard_of(key: &impl Key) -> usize {
    // The maps use a hash's ends, so the shard comes from its middle.
    (FxBuildHasher.hash_one(key) >> 36) as usize % SHARDS
}

impl<'a, K: Key> Table<'a, K> {
    fn new(level: &'a Level, packer: Packer, monitor: &'a Monitor<'a>) -> Result<Self, Halt> {
        let (goals, has_every_goal) = near_goal::list(level, monitor)?;
        let frontiers =
            [vec![packer.pack(&level.start)], goals.iter().map(|goal| packer.pack(goal)).collect()];
        let shards = (0..SHARDS).map(|_| Mutex::default()).collect();
        let memory = monitor.reservation();
        let mut table = Self {
            level,
            packer,
            shards,
            len: goals.len(),
            frontiers,
            depths: [0; 2],
            has_every_goal,
            is_over: false,
            work_per_node: work::of_meeting_node(level, std::mem::needs_drop::<K>()),
            monitor,
            memory,
        };
        table.memory.add(table.len * table.bytes_per_entry())?;
        for side in [Side::Start, Side::Goal] {
            for key in &table.frontiers[side as usize] {
                table.shard(shard_of(key)).insert(key.clone(), Tag { side, depth: 0 });
            }
        }
        Ok(table)
    }

    /// A map is at worst under half full, and a frontier holds the key again.
    fn bytes_per_entry(&self) -> usize {
        (size_of::<(K, Tag)>() + 1) * 16 / 7 + 2 * K::bytes(self.packer.words)
    }

    fn shard(&self, shard: usize) -> MutexGuard<'_, FxHashMap<K, Tag>> {
        self.shards[shard].lock().unwrap_or_else(PoisonError::into_inner)
    }

    fn tag(&self, key: &K) -> Option<Tag> {
        self.shard(shard_of(key)).get(key).copied()
    }

    /// The children of `parents`, sorted into shards.
    fn expand(&self, parents: &[K]) -> Result<Vec<Vec<K>>, Halt> {
        self.monitor.expand(parents.len())?;
        let room = parents.len() * self.level.mechanism.move_count() / SHARDS * 5 / 4;
        let mut children: Vec<Vec<K>> = (0..SHARDS).map(|_| Vec::with_capacity(room)).collect();
        let mut pieces = Vec::new();
        for parent in parents {
            self.packer.unpack(parent, &mut pieces);
            self.level.mechanism.for_each_move(&pieces, |_, shift| {
                let child = self.packer.shifted(parent, &pieces, shift);
                children[shard_of(&child)].push(child);
            });
        }
        Ok(children)
    }

    /// Enters one shard's children. Returns the new ones, and one that completes a solution, if any does.
    fn enter<'k>(
        &self,
        shard: usize,
        children: impl Iterator<Item = &'k K>,
        tag: Tag,
    ) -> (Vec<K>, Option<K>) {
        let mut map = self.shard(shard);
        let mut fresh = Vec::new();
        let mut pieces = Vec::new();
        for child in children {
            match map.entry(child.clone()) {
                Entry::Occupied(known) if known.get().side != tag.side => {
                    return (fresh, Some(child.clone()));
                }
                Entry::Occupied(_) => {}
                Entry::Vacant(entry) => {
                    entry.insert(tag);
                    fresh.push(child.clone());
                }
            }
        }
        if self.has_every_goal || tag.side == Side::Goal {
            return (fresh, None);
        }
        let is_goal = |key: &&K| {
            self.packer.unpack(*key, &mut pieces);
            self.level.is_goal(&pieces)
        };
        let unlisted_goal = fresh.iter().find(is_goal).cloned();
        (fresh, unlisted_goal)
    }

    /// Moves that lead from `key` to where a side began. No parents are stored: since moves can be
    /// undone, one of an arrangement's neighbours lies in the layer before.
    fn way_back(&self, mut key: K, Tag { side, depth }: Tag) -> Vec<Move> {
        let mut moves = Vec::new();
        let mut pieces = Vec::new();
        for depth in (0..depth).rev() {
            self.packer.unpack(&key, &mut pieces);
            let mut step = None;
            self.level.mechanism.for_each_move(&pieces, |turn, shift| {
                let next = self.packer.shifted(&key, &pieces, shift);
                if step.is_none() && self.tag(&next) == Some(Tag { side, depth }) {
                    step = Some((turn, next));
                }
            });
            let Some((turn, next)) = step else { break };
            moves.push(turn);
            key = next;
        }
        moves
    }

    /// `reached` is how the growing side got to `key`.
    fn solution_through(&self, key: &K, reached: Tag) -> Vec<Move> {
        let mut halves = [Vec::new(), Vec::new()];
        for tag in [Some(reached), self.tag(key)].into_iter().flatten() {
            halves[tag.side as usize] = self.way_back(key.clone(), tag);
        }
        Move::undoing(&halves[0]).chain(halves[1].iter().copied()).collect()
    }
}

impl<K: Key> Meet for Table<'_, K> {
    fn grow(&mut self, side: Side, incumbent: &mut Incumbent<Level, Vec<Move>>) -> Result<(), Halt> {
        let monitor = self.monitor;
        let moves = self.level.mechanism.move_count();
        let parents = std::mem::take(&mut self.frontiers[side as usize]);
        let tag = Tag { side, depth: self.depths[side as usize] + 1 };
        let task = (BYTES_PER_TASK / (moves * K::bytes(self.packer.words))).max(1);
        let shards: Vec<usize> = (0..SHARDS).collect();
        for batch in parents.chunks(task * TASKS_PER_BATCH) {
            let entry = self.bytes_per_entry();
            let most = batch.len() * moves;
            self.memory.add(most * entry)?;
            let is_large = self.len + most > LARGE;
            let tasks: Vec<&[K]> = batch.chunks(task.min(batch.len().div_ceil(4))).collect();
            let children = monitor.map(&tasks, is_large, |parents| self.expand(parents))?;
            let entered = monitor.map(&shards, is_large, |&shard| {
                let entered = self.enter(shard, children.iter().flat_map(|task| &task[shard]), tag);
                if is_large { monitor.poll().map(|()| entered) } else { Ok(entered) }
            })?;
            if let Some(key) = entered.iter().find_map(|shard| shard.1.as_ref()) {
                // Keys hold whole arrangements, so this is no guess.
                incumbent.offer(self.solution_through(key, tag));
                self.is_over = true;
                return Ok(());
            }
            let fresh: usize = entered.iter().map(|shard| shard.0.len()).sum();
            self.memory.release((most - fresh) * entry);
            self.len += fresh;
            self.frontiers[side as usize].extend(entered.into_iter().flat_map(|shard| shard.0));
        }

        self.depths[side as usize] = tag.depth;
        monitor.set_metric(START_FRONTIER, self.frontier(Side::Start) as u64);
        monitor.set_metric(GOAL_FRONTIER, self.frontier(Side::Goal) as u64);
        self.is_over = self.frontier(side) == 0 && (side == Side::Start || self.has_every_goal);
        if self.is_over {
            incumbent.prove_unsolvable();
        } else {
            let [start_depth, goal_depth] = self.depths;
            let searched = if self.has_every_goal { start_depth + goal_depth } else { start_depth };
            incumbent.prove(searched as usize + 1);
        }
        Ok(())
    }

    fn smaller_side(&self) -> Side {
        if (1..self.frontier(Side::Start)).contains(&self.frontier(Side::Goal)) {
            Side::Goal
        } else {
            Side::Start
        }
    }

    fn frontier(&self, side: Side) -> usize {
        self.frontiers[side as usize].len()
    }

    fn bytes_to_grow(&self, side: Side) -> usize {
        self.frontier(side) * self.level.mechanism.move_count() * self.bytes_per_entry()
    }

    fn work_to_grow(&self, side: Side) -> u64 {
        self.frontier(side).max(1) as u64 * self.work_per_node
    }

    fn is_over(&self) -> bool {
        self.is_over
    }

    fn way_home(&self, pieces: &[Piece]) -> Option<Vec<Move>> {
        let key = self.packer.pack(pieces);
        self.tag(&key).filter(|tag| tag.side == Side::Goal).map(|tag| self.way_back(key, tag))
    }
}

impl<K: Key> Drop for Table<'_, K> {
    /// Freeing gigabytes takes longer than a stop may.
    fn drop(&mut self) {
        if self.len > 50 * LARGE {
            let remains = (std::mem::take(&mut self.shards), std::mem::take(&mut self.frontiers));
            // If no thread can be had, they are freed here.
            let _ = std::thread::Builder::new().spawn(move || drop(remains));
        }
    }
}
