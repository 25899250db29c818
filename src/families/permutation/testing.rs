//! Small levels for tests, and the brute-force oracle that solvers are checked against.

use std::collections::HashSet;

use fastrand::Rng;

use super::rules::sliding::{Design, Effect, Flag, Rules, Tile};
use super::{Form, Level, Move};
use crate::base::Choice;

/// A level from boards such as "1,F 2/3,4".
pub fn sliding(rules: &str, start: &str, goal: &str) -> Level {
    let boards = [start, goal]
        .map(|board| board.split([',', '/']).map(|tile| tile.parse().unwrap()).collect::<Vec<Tile>>());
    let rows = start.split('/').count();
    Design { rules: Rules::parse(rows, boards[0].len() / rows, rules, rules).unwrap(), boards }
        .level()
        .unwrap()
}

/// Six to nine tiles under any rules, in any order. Many such levels have no solution.
pub fn random_sliding(seed: u64) -> Level {
    let mut rng = Rng::with_seed(seed);
    let (rows, cols) = [(2, 3), (3, 2), (3, 3), (2, 4)][rng.usize(..4)];
    let effects = [
        Effect::Wide(1),
        Effect::Wide(2),
        Effect::Gear,
        Effect::Carousel,
        Effect::Lightning,
        Effect::Bandaged,
    ];
    let rules = Rules {
        rows,
        cols,
        effects: [(); 2].map(|()| effects[rng.usize(..6)]),
        validators: [(); 4].map(|()| rng.usize(..5) == 0),
    };
    let mut goal: Vec<Tile> = (0..rows * cols).map(|_| Tile::plain(rng.usize(..3))).collect();
    goal[0] = goal[0].toggled(Flag::ALL[rng.usize(Flag::Bolt as usize..Flag::ALL.len())].0);
    let is_bonded = rules.effects == [Effect::Bandaged; 2];
    if is_bonded {
        goal[1] = goal[1].toggled(Flag::Down);
        goal[1 + cols] = goal[1 + cols].toggled(Flag::Up);
    }
    let mut start = goal.clone();
    rng.shuffle(&mut start[if is_bonded { cols + 2 } else { 0 }..]);
    Design { rules, boards: [start, goal] }.level().unwrap()
}

/// A scrambled puzzle with the solution that undoes the scramble.
pub fn scrambled(form: Form, moves: usize, seed: u64) -> (Level, Vec<Move>) {
    super::generate::scramble(&form.solved(), moves, &mut Rng::with_seed(seed))
}

/// The true optimum, by breadth-first search. It knows only [`Level::play`].
pub fn brute_force(level: &Level) -> Option<usize> {
    let mut seen = HashSet::from([level.start.clone()]);
    let mut layer = vec![level.start.clone()];
    for length in 0.. {
        if layer.is_empty() || layer.iter().any(|pieces| level.is_goal(pieces)) {
            return if !layer.is_empty() { Some(length) } else { None };
        }
        layer = layer
            .iter()
            .flat_map(|pieces| neighbors(level, pieces))
            .filter(|next| seen.insert(next.clone()))
            .collect();
    }
    None
}

pub fn neighbors(level: &Level, pieces: &[u16]) -> Vec<Vec<u16>> {
    let after = |turn| {
        let mut next = pieces.to_vec();
        level.play(&mut next, &[Move(turn)]).ok().map(|()| next)
    };
    (0..level.mechanism.move_count() as u16).filter_map(after).collect()
}
