//! Solving by placing one piece after another with the words of a [`Chain`].
//!
//! Any piece of the right kind will do for a place, and each slot has several words. A beam picks
//! among these for a short total, and for side effects that put later pieces right for free.

use std::hash::BuildHasher;
use std::sync::{Arc, Mutex, PoisonError, Weak};

use rustc_hash::{FxBuildHasher, FxHashSet};

use super::cancel;
use super::chain::{self, Chain, Word};
use crate::engine::search::{Halt, Monitor};
use crate::families::permutation::{Level, Mechanism, Move, MoveSet, Piece};
use crate::family::Incumbent;

const FIRST_WIDTH: usize = 16;
const WIDEST: usize = 20_000;
/// The chain's next share of work, in words tried, for each line that the beam keeps.
const ATTEMPTS_PER_LINE: usize = 200;
/// What a misplaced piece costs a line, where a move costs [`MOVE`].
const MISPLACED: usize = 6;
const MOVE: usize = 5;

pub struct Factoring<'a> {
    set: &'a Arc<MoveSet>,
    width: usize,
    is_building: bool,
}

impl<'a> Factoring<'a> {
    /// `None` unless each move is a fixed permutation, of few enough places.
    pub fn new(level: &'a Level) -> Option<Self> {
        let Mechanism::Fixed(set) = &level.mechanism else { return None };
        if set.places <= chain::MAX_PLACES {
            Some(Self { set, width: FIRST_WIDTH, is_building: false })
        } else {
            None
        }
    }

    /// Whether the chain still has gaps, so that the best is yet to come.
    pub fn is_building(&self) -> bool {
        self.is_building
    }

    /// Improves the chain a little, and if it is complete runs a wider beam than the last.
    pub fn advance(&mut self, incumbent: &mut Incumbent<Level, Vec<Move>>) -> Result<(), Halt> {
        let level = incumbent.level;
        let monitor = incumbent.monitor;
        let shared = shared_chain(self.set);
        let chain = &mut *shared.lock().unwrap_or_else(PoisonError::into_inner);
        chain.improve(self.width * ATTEMPTS_PER_LINE, monitor)?;
        self.is_building = !chain.is_complete;
        if self.is_building {
            return Ok(());
        }
        let task = Task { start: &level.start, goal: &level.goal, wildcards: level.wildcards };
        let mut moves = task.factor(chain, self.width, monitor)?;
        // Among like pieces a beam can pick its way into a dead end, but a known solution's own
        // permutation always factors.
        if let Some(known) = incumbent.best()
            && moves.is_none()
        {
            let start: Vec<Piece> = (0..self.set.places as Piece).collect();
            let mut goal = start.clone();
            let is_played = level.play(&mut goal, known).is_ok();
            if is_played {
                moves =
                    Task { start: &start, goal: &goal, wildcards: 0 }.factor(chain, self.width, monitor)?;
            }
        }
        if let Some(moves) = moves {
            incumbent.offer(cancel::merged(level, &moves));
        }
        self.width = (self.width * 3 / 2).min(WIDEST).min(1 + monitor.room() / (1000 * self.set.places));
        Ok(())
    }
}

struct Task<'a> {
    start: &'a [Piece],
    goal: &'a [Piece],
    wildcards: usize,
}

struct Line {
    pieces: Vec<Piece>,
    moves: Vec<Move>,
}

impl Task<'_> {
    fn factor(&self, chain: &Chain, width: usize, monitor: &Monitor) -> Result<Option<Vec<Move>>, Halt> {
        let stay = Word { moves: Vec::new(), sources: (0..self.start.len() as u16).collect() };
        let settled_by = settled_by(chain);
        let mut lines = vec![Line { pieces: self.start.to_vec(), moves: Vec::new() }];
        let mut best = None::<Vec<Move>>;
        for (stage, &place) in chain
            .order
            .iter()
            .enumerate()
            .filter(|&(stage, _)| chain.slots[stage].iter().any(|slot| !slot.is_empty()))
        {
            let mut choices: Vec<(usize, &Line, &Word, usize)> = Vec::new();
            for line in &lines {
                monitor.expand(1)?;
                let fetching = chain.slots[stage]
                    .iter()
                    .zip(&line.pieces)
                    .filter(|&(_, &piece)| piece == self.goal[place]);
                let staying = if line.pieces[place] == self.goal[place] { Some(&stay) } else { None };
                for word in fetching.flat_map(|(slot, _)| slot).chain(staying) {
                    let is_wrong =
                        |place: usize| line.pieces[usize::from(word.sources[place])] != self.goal[place];
                    if !settled_by[stage].iter().any(|&place| is_wrong(place)) {
                        let misplaced = chain.order[stage..].iter().filter(|&&place| is_wrong(place)).count();
                        choices.push((
                            MOVE * (line.moves.len() + word.moves.len()) + MISPLACED * misplaced,
                            line,
                            word,
                            misplaced,
                        ));
                    }
                }
            }
            choices.sort_by_key(|choice| choice.0);
            let mut kept = Vec::new();
            let mut seen = FxHashSet::default();
            for (_, line, word, misplaced) in choices {
                let is_done = misplaced <= self.wildcards;
                if best.as_ref().is_some_and(|best| best.len() <= line.moves.len() + word.moves.len())
                    || kept.len() == width && !is_done
                {
                    continue;
                }
                let pieces: Vec<Piece> =
                    word.sources.iter().map(|&from| line.pieces[usize::from(from)]).collect();
                let moves = || [&line.moves[..], &word.moves].concat();
                if is_done {
                    best = Some(moves());
                } else if seen.insert(FxBuildHasher.hash_one(&pieces)) {
                    kept.push(Line { pieces, moves: moves() });
                }
            }
            lines = kept;
        }
        Ok(best)
    }
}

/// For each stage, the places that no later stage can change. The stickers of one cubie go together,
/// so fetching one of them decides the others.
fn settled_by(chain: &Chain) -> Vec<Vec<usize>> {
    let mut is_moved = vec![false; chain.order.len()];
    let settled = |slots: &Vec<Vec<Word>>| {
        let fetches =
            slots.iter().filter_map(|slot| slot.first()).flat_map(|word| word.sources.iter().enumerate());
        let changed = fetches.filter(|&(to, &from)| to != usize::from(from)).map(|(to, _)| to);
        changed.filter(|&place| !std::mem::replace(&mut is_moved[place], true)).collect()
    };
    let mut by_stage: Vec<Vec<usize>> = chain.slots.iter().rev().map(settled).collect();
    by_stage.reverse();
    by_stage
}

/// A chain takes seconds to build, so all the puzzles that share their moves share it too.
fn shared_chain(set: &Arc<MoveSet>) -> Arc<Mutex<Chain>> {
    type Entry = (Weak<MoveSet>, Arc<Mutex<Chain>>);
    static CHAINS: Mutex<Vec<Entry>> = Mutex::new(Vec::new());
    let mut chains = CHAINS.lock().unwrap_or_else(PoisonError::into_inner);
    chains.retain(|known| known.0.strong_count() > 0);
    let place = chains.iter().position(|known| known.0.as_ptr() == Arc::as_ptr(set)).unwrap_or_else(|| {
        chains.push((Arc::downgrade(set), Arc::new(Mutex::new(Chain::new(set)))));
        chains.len() - 1
    });
    chains[place].1.clone()
}
