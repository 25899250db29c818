//! A beam search for puzzles too large to prove. It keeps the arrangements whose pieces are nearest
//! their places, and is home once it reaches any that the goal's side of a meeting has.

use std::collections::VecDeque;

use rustc_hash::FxHashSet;

use super::key::Fingerprints;
use super::meet::{self, Meet, Side};
use crate::engine::search::Halt;
use crate::families::permutation::{Level, Move, Piece};
use crate::family::Incumbent;

const FIRST_WIDTH: usize = 256;
/// The goal's side is grown until its next layer would have about this many times the beam's width.
const ENDGAME: usize = 64;
/// What it costs that a piece is misplaced, beside 1 for each move that it is from a right place.
const MISPLACED: u16 = 24;
/// Past this many pairs of place and piece, only misplacement counts.
const MAX_DISTANCES: usize = 1 << 20;
/// Arrangements that one thread takes at a time.
const TASK: usize = 512;
/// For each arrangement ever kept: its hash in a set, and its last move.
const BYTES_OF_HISTORY: usize = 32;

/// The `beam` strategy: ever wider beams.
pub fn widen(incumbent: &mut Incumbent<Level, Vec<Move>>) -> Result<(), Halt> {
    let mut meet = meet::new(incumbent.level, incumbent.monitor)?;
    let mut beam = Beam::new(incumbent.level);
    while !incumbent.is_settled() {
        beam.run(&mut *meet, incumbent)?;
    }
    Ok(())
}

#[derive(Clone, Copy)]
struct Candidate {
    cost: u32,
    hash: u64,
    parent: u32,
    turn: Move,
}

pub struct Beam<'a> {
    level: &'a Level,
    fingerprints: Fingerprints,
    /// By place, then by piece. Empty for a very large puzzle.
    costs: Vec<u16>,
    /// Of the next run.
    width: usize,
}

impl<'a> Beam<'a> {
    pub fn new(level: &'a Level) -> Self {
        let costs =
            if level.start.len() * level.labels.len() <= MAX_DISTANCES { costs(level) } else { Vec::new() };
        Self {
            level,
            fingerprints: Fingerprints::new(level),
            costs,
            width: FIRST_WIDTH.min(1 + 100_000 / level.start.len()),
        }
    }

    #[inline]
    fn cost(&self, place: usize, piece: Piece) -> u32 {
        let known = self.costs.get(place * self.level.labels.len() + usize::from(piece));
        known.map_or(u32::from(piece != self.level.goal[place]), |&cost| cost.into())
    }

    /// About what the next run takes.
    pub fn bytes(&self, incumbent: &Incumbent<Level, Vec<Move>>) -> usize {
        self.bytes_per_layer()
            + self.width * BYTES_OF_HISTORY * incumbent.upper_bound().min(2 * self.patience())
    }

    fn bytes_per_layer(&self) -> usize {
        self.width
            * (4 * self.level.start.len() + 2 * size_of::<Candidate>() * self.level.mechanism.move_count())
    }

    /// A run gives up after this many moves without a new lowest cost.
    fn patience(&self) -> usize {
        20 + self.level.start.len().min(200)
    }

    /// Grows the goal's side to match the beam, runs the beam, and widens the next.
    pub fn run(
        &mut self,
        meet: &mut dyn Meet,
        incumbent: &mut Incumbent<Level, Vec<Move>>,
    ) -> Result<(), Halt> {
        let has_room = |meet: &dyn Meet, incumbent: &Incumbent<Level, Vec<Move>>| {
            2 * meet.bytes_to_grow(Side::Goal) < incumbent.monitor.room()
        };
        while !meet.is_over()
            && (1..ENDGAME * self.width / self.level.mechanism.move_count())
                .contains(&meet.frontier(Side::Goal))
            && has_room(meet, incumbent)
        {
            meet.grow(Side::Goal, incumbent)?;
        }
        if !incumbent.is_settled() {
            self.search(meet, incumbent)?;
        }
        self.width *= 2;
        Ok(())
    }

    fn search(&self, endgame: &dyn Meet, incumbent: &mut Incumbent<Level, Vec<Move>>) -> Result<(), Halt> {
        let level = self.level;
        let monitor = incumbent.monitor;
        let places = self.level.start.len();
        let mut memory = monitor.reservation();
        memory.add(self.bytes_per_layer())?;
        let cost = level.start.iter().enumerate().map(|(place, &piece)| self.cost(place, piece)).sum();
        let mut layer =
            vec![Candidate { cost, hash: self.fingerprints.of(&level.start), parent: 0, turn: Move(0) }];
        let mut boards = level.start.clone();
        let mut seen = FxHashSet::from_iter([layer[0].hash]);
        let mut history: Vec<Vec<(u32, Move)>> = Vec::new();
        let mut lowest = (cost, 0);

        while !layer.is_empty()
            && history.len() + 1 < incumbent.upper_bound()
            && history.len() < lowest.1 + self.patience()
        {
            let worth_sharing = layer.len() > 2 * TASK;
            let firsts: Vec<usize> = (0..layer.len()).step_by(TASK).collect();
            let mut candidates = monitor
                .map(&firsts, worth_sharing, |&first| {
                    let parents = first..layer.len().min(first + TASK);
                    monitor.expand(parents.len())?;
                    let mut found = Vec::new();
                    for parent in parents {
                        self.add_children(
                            parent,
                            layer[parent],
                            &boards[parent * places..][..places],
                            &mut found,
                        )
                    }
                    found.retain(|child| !seen.contains(&child.hash));
                    Ok(found)
                })?
                .concat();
            // The hash breaks ties at random, which keeps the beam varied.
            if candidates.len() > self.width {
                candidates.select_nth_unstable_by_key(self.width, |child| (child.cost, child.hash));
                candidates.truncate(self.width);
            }
            memory.add(candidates.len() * BYTES_OF_HISTORY)?;
            candidates.retain(|child| seen.insert(child.hash));
            history.push(candidates.iter().map(|child| (child.parent, child.turn)).collect());
            lowest = candidates.iter().map(|child| (child.cost, history.len())).fold(lowest, Ord::min);

            let tasks: Vec<&[Candidate]> = candidates.chunks(TASK).collect();
            let made = monitor.map(&tasks, worth_sharing, |task| {
                monitor.poll().map(|()| self.play(task, &boards, endgame))
            })?;
            let endings = made
                .iter()
                .enumerate()
                .filter_map(|(task, made)| made.1.as_ref().map(|(nth, rest)| (task * TASK + nth, rest)));
            if let Some((last, rest)) = endings.min_by_key(|ending| ending.1.len()) {
                incumbent.offer([line_to(last, &history), rest.clone()].concat());
            }
            boards.clear();
            for made in &made {
                boards.extend(&made.0);
            }
            layer = candidates;
        }
        Ok(())
    }

    fn add_children(
        &self,
        number: usize,
        parent: Candidate,
        pieces: &[Piece],
        children: &mut Vec<Candidate>,
    ) {
        self.level.mechanism.for_each_move(pieces, |turn, shift| {
            let mut child = Candidate { parent: number as u32, turn, ..parent };
            for (to, from) in shift.steps() {
                child.cost = child.cost + self.cost(to, pieces[from]) - self.cost(to, pieces[to]);
                child.hash ^= self.fingerprints.change(to, pieces[to], pieces[from]);
            }
            children.push(child);
        });
    }

    /// The children's arrangements one after another, and the child with the shortest known way on.
    fn play(
        &self,
        children: &[Candidate],
        parents: &[Piece],
        endgame: &dyn Meet,
    ) -> (Vec<Piece>, Option<(usize, Vec<Move>)>) {
        let level = self.level;
        let places = self.level.start.len();
        let mut boards = Vec::with_capacity(children.len() * places);
        for child in children {
            let parent = &parents[child.parent as usize * places..][..places];
            let first = boards.len();
            boards.extend(parent);
            if let Some(shift) = level.mechanism.shift(parent, child.turn) {
                shift.write(parent, &mut boards[first..]);
            }
        }
        let way_on = |pieces| if level.is_goal(pieces) { Some(Vec::new()) } else { endgame.way_home(pieces) };
        let endings =
            boards.chunks(places).enumerate().filter_map(|(nth, pieces)| Some((nth, way_on(pieces)?)));
        let ending = endings.min_by_key(|ending| ending.1.len());
        (boards, ending)
    }
}

fn line_to(mut number: usize, history: &[Vec<(u32, Move)>]) -> Vec<Move> {
    let step = |layer: &Vec<(u32, Move)>| {
        let (parent, turn) = layer[number];
        number = parent as usize;
        turn
    };
    let mut line: Vec<Move> = history.iter().rev().map(step).collect();
    line.reverse();
    line
}

/// For each place and piece, by the moves that the piece alone would need to get to a right place.
fn costs(level: &Level) -> Vec<u16> {
    let places = level.goal.len();
    let kinds = level.labels.len();
    let mut neighbors = vec![Vec::new(); places];
    for (to, from) in level.mechanism.all_shifts().iter().flat_map(|shift| shift.steps()) {
        neighbors[to].push(from);
    }
    let mut costs = vec![u16::MAX; places * kinds];
    let mut queue: VecDeque<_> =
        level.goal.iter().enumerate().map(|(place, &piece)| (place, usize::from(piece), 0)).collect();
    for &(place, piece, _) in &queue {
        costs[place * kinds + piece] = 0;
    }
    while let Some((place, piece, moves)) = queue.pop_front() {
        for &next in &neighbors[place] {
            if costs[next * kinds + piece] == u16::MAX {
                costs[next * kinds + piece] = MISPLACED + moves + 1;
                queue.push_back((next, piece, moves + 1));
            }
        }
    }
    costs
}
