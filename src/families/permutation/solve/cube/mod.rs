//! Solving a 3x3x3 cube by the two-phase method, whether its moves are those of cubers or of Santa 2023.

mod rotations;
mod tables;
mod two_phase;

use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};
use std::sync::{Mutex, PoisonError};

use fastrand::Rng;

use crate::engine::search::Halt;
use crate::families::permutation::rules::cubies::Cubies;
use crate::families::permutation::rules::rubik::{self, LAYER_TURNS, product};
use crate::families::permutation::{Level, Mechanism, Move};
use crate::family::Incumbent;
use rotations::{ROTATIONS, inverse};
use tables::TURNS;

/// Where pieces look alike, about one matching in twelve gives a cube that can be solved.
const MATCHINGS: usize = 300;
/// In turns of faces: the first solution has no more, and no longer one is spelt shortest in turns of layers.
const LONGEST: usize = 23;

/// The cube as the search sees it: along one of its three axes, and as it is or inverted.
struct View {
    cube: Cubies,
    rotation: usize,
    is_inverted: bool,
}

pub struct TwoPhase {
    views: Vec<View>,
    /// What brings the centres to their places. `None` if only faces may turn.
    rotation: Option<usize>,
    /// How many first phases, by their length and their first turn, have been searched.
    done: usize,
}

impl TwoPhase {
    /// `None` unless the level is such a cube, and can be solved without its wildcards.
    pub fn new(level: &Level) -> Option<Self> {
        let Mechanism::Fixed(set) = &level.mechanism else { return None };
        let rotations = if set.has_face_turns {
            1
        } else if set.places == 54 && set.has_moves_of(&LAYER_TURNS) {
            rotations::COUNT
        } else {
            return None;
        };
        let rng = &mut Rng::with_seed(1);
        let (rotation, cube) =
            (0..MATCHINGS * rotations).map(|attempt| attempt % rotations).find_map(|rotation| {
                let cube = Cubies::of(&product(&level.start, &ROTATIONS.sources[rotation]), &level.goal, rng);
                Some((rotation, cube.and_then(Cubies::check).ok()?))
            })?;

        let mut views = Vec::new();
        for axis in 0..3 {
            let rotation = ROTATIONS.faces.iter().position(|faces| faces[0] == axis)?;
            let sources = &ROTATIONS.sources[rotation];
            let homes = product(&product(&inverse(sources), &cube.homes()), sources);
            for (homes, is_inverted) in [(inverse(&homes), true), (homes, false)] {
                views.push(View {
                    cube: Cubies::of(&homes, &rubik::identity(), rng).ok()?,
                    rotation,
                    is_inverted,
                });
            }
        }
        Some(Self { views, rotation: if set.has_face_turns { None } else { Some(rotation) }, done: 0 })
    }

    /// Whether any first phase that is left would be longer than any solution needs to be.
    pub fn is_over(&self) -> bool {
        self.done / TURNS > 20
    }

    /// Searches the next first phases, from every view.
    pub fn advance(&mut self, incumbent: &mut Incumbent<Level, Vec<Move>>) -> Result<(), Halt> {
        let monitor = incumbent.monitor;
        let depth = self.done / TURNS;
        let opening = self.done % TURNS;
        self.done += 1;
        let most = AtomicUsize::new((incumbent.upper_bound() - 1).min(LONGEST));
        let best = Mutex::new(None::<Vec<Move>>);
        let search = |view: &View| {
            let mut visit = |turns: &[usize]| {
                let moves = self.moves(view, turns);
                most.fetch_min(moves.len().saturating_sub(1), Relaxed);
                let mut best = best.lock().unwrap_or_else(PoisonError::into_inner);
                *best = best.take().filter(|best| best.len() <= moves.len()).or(Some(moves));
                most.load(Relaxed)
            };
            two_phase::search(view.cube, opening, depth, most.load(Relaxed), monitor, &mut visit)
        };
        let ending = monitor.map(&self.views, depth > 9, search);
        if let Some(moves) = best.into_inner().unwrap_or_else(PoisonError::into_inner) {
            incumbent.offer(moves);
        }
        ending.map(drop)
    }

    fn moves(&self, view: &View, turns: &[usize]) -> Vec<Move> {
        let upright = |turn: &usize| {
            3 * ROTATIONS.faces[view.rotation][turn / 3]
                + if view.is_inverted { 2 - turn % 3 } else { turn % 3 }
        };
        let mut turns: Vec<usize> = turns.iter().map(upright).collect();
        if view.is_inverted {
            turns.reverse();
        }
        match self.rotation {
            Some(rotation) => ROTATIONS.spell(rotation, &turns),
            None => turns.iter().map(|turn| rubik::face_turn(turn / 3, turn % 3 + 1)).collect(),
        }
    }
}
