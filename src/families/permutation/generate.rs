//! Making and changing levels.

use std::collections::HashSet;

use fastrand::Rng;

use super::rules::sliding::{Design, Flag, Rules, Tile, Validator};
use super::solve::Strategy;
use super::{Form, Level, Mechanism, Move};
use crate::base::Error;
use crate::engine::search::{Limits, Listener, Monitor, StopSignal};
use crate::family::Family;

pub const LONGEST_SCRAMBLE: usize = 200_000;
/// A level that takes more nodes than this to prove gets no par.
const NODES_FOR_PAR: u64 = 300_000;
/// Early in a scramble, a move that leads back to an earlier board is drawn again.
const REMEMBERED_BOARDS: usize = 200;

#[derive(Clone, Copy)]
pub enum Shape {
    Sliding(Rules),
    Form(Form),
}

/// What to make.
#[derive(Clone, Copy)]
pub struct Recipe {
    pub shape: Shape,
    /// Of a sliding level.
    pub colors: usize,
    /// The moves that lead away from the goal.
    pub scramble: usize,
}

impl Recipe {
    pub fn new(shape: Shape) -> Self {
        Self { shape, colors: 4, scramble: 8 }
    }

    pub fn solved(&self) -> Result<Level, Error> {
        match self.shape {
            Shape::Sliding(rules) => solved_sliding(rules, self.colors),
            Shape::Form(form) => Ok(form.solved()),
        }
    }

    pub fn generate(&self, seed: u64, stop: &StopSignal) -> Result<(Level, Vec<Move>), Error> {
        if self.scramble > LONGEST_SCRAMBLE {
            return Err(Error::usage(format!("a scramble has at most {LONGEST_SCRAMBLE} moves")));
        }
        Ok(generate(&self.solved()?, self.scramble, seed, stop))
    }
}

/// A sliding level at rest, with stripes of `colors` colours and the special tiles that its rules need.
pub fn solved_sliding(rules: Rules, colors: usize) -> Result<Level, Error> {
    use super::rules::sliding::Effect::{Bandaged, Lightning};

    rules.check()?;
    let cells = rules.rows * rules.cols;
    let colors = colors.clamp(1, rules.rows * rules.cols);
    let mut goal: Vec<Tile> = (0..cells).map(|cell| Tile::plain(cell * colors / cells)).collect();
    let middle = (rules.rows - 1) / 2 * rules.cols + (rules.cols - 1) / 2;
    let has_bond = rules.effects.contains(&Bandaged) && rules.cols > 1;
    for (cell, flag, is_needed) in [
        (0, Flag::Enabler, rules.has(Validator::Enabler)),
        (middle, Flag::Fixed, rules.has(Validator::Static) || rules.has(Validator::Dynamic)),
        (rules.cols - 1, Flag::Horizontal, rules.has(Validator::Arrows)),
        (cells - rules.cols, Flag::Vertical, rules.has(Validator::Arrows)),
        (cells - 1, Flag::Bolt, rules.effects.contains(&Lightning)),
        (cells.saturating_sub(2), Flag::Right, has_bond),
        (cells - 1, Flag::Left, has_bond),
    ] {
        goal[cell] = if is_needed { goal[cell].toggled(flag) } else { goal[cell] };
    }
    Design { rules, boards: [goal.clone(), goal] }.level().map_err(Error::usage)
}

/// The level with a start that is up to `length` random moves from its goal, and the way back.
pub fn scramble(level: &Level, length: usize, rng: &mut Rng) -> (Level, Vec<Move>) {
    let mut pieces = level.goal.clone();
    let mut moves = Vec::new();
    let mut carried = Vec::new();
    let mut seen = HashSet::from([pieces.clone()]);
    while moves.len() < length {
        let mut options = Vec::new();
        level.mechanism.for_each_move(&pieces, |turn, shift| options.push((turn, shift)));
        rng.shuffle(&mut options);
        let is_new = |&&(_, shift): &&(Move, &super::Shift)| {
            seen.len() > REMEMBERED_BOARDS || {
                let mut next = pieces.clone();
                shift.write(&pieces, &mut next);
                seen.insert(next)
            }
        };
        let Some(&(turn, shift)) = options.iter().find(is_new).or(options.first()) else { break };
        shift.apply(&mut pieces, &mut carried);
        moves.push(turn);
    }
    (Level { start: pieces, par: None, ..level.clone() }, Move::undoing(&moves).collect())
}

/// A scramble of `solved`, with a shortest solution and its par if those are quickly proved.
pub fn generate(solved: &Level, length: usize, seed: u64, stop: &StopSignal) -> (Level, Vec<Move>) {
    let (mut level, way_back) = scramble(solved, length.min(LONGEST_SCRAMBLE), &mut Rng::with_seed(seed));
    level.name = match level.mechanism() {
        Mechanism::Sliding(_) => format!("Sliding {seed}"),
        Mechanism::Fixed(set) => format!("{} {seed}", set.form.map_or("Puzzle", Form::title)),
    };
    let limits = Limits {
        time: None,
        nodes: Some(NODES_FOR_PAR / (1 + level.start.len() as u64 / 50).pow(2)),
        ..Limits::default()
    };
    let outcome = level.solve(Strategy::Meet, &Monitor::new(&limits, stop, &|_| {}), &Listener::none());
    level.par = outcome.progress.optimum();
    (level, outcome.solution.unwrap_or(way_back))
}

impl Level {
    /// The level with two pieces exchanged in its start (board 0) or its goal (board 1).
    #[cfg(feature = "gui")]
    pub fn swapped(&self, board: usize, [a, b]: [usize; 2]) -> Self {
        let mut boards = [self.labels_of(&self.start), self.labels_of(&self.goal)];
        boards[board].swap(a, b);
        let level = match (&self.mechanism, Design::of(self)) {
            (Mechanism::Fixed(set), _) => set.level(&boards[0], &boards[1]).ok(),
            (_, design) => design.and_then(|mut design| {
                design.boards[board].swap(a, b);
                design.level().ok()
            }),
        };
        level.map_or(self.clone(), |level| level.in_place_of(self))
    }

    /// This level, under the name and number of the one that it was edited from.
    #[cfg(feature = "gui")]
    pub fn in_place_of(self, old: &Self) -> Self {
        Self { name: old.name.clone(), id: old.id, wildcards: old.wildcards.min(self.start.len()), ..self }
    }
}
