//! Finding short words that move few pieces, from the moves alone.

use super::orbits::{Action, Orbit};
use crate::engine::search::{Halt, Monitor};
use crate::families::permutation::{Move, MoveSet};

/// The length of a word that cycles three pieces.
pub const LENGTH: usize = 8;
/// The most moves that the slower search combines with a conjugating one, and the most that it conjugates by.
const SMALL_MOVES: usize = 4;
const MAX_CONJUGATORS: usize = 200;
/// A commutator that moves more pieces seldom does more good than harm.
const MAX_COMMUTATOR_PLACES: usize = 8;

/// In bytes. A seed is copied twice, into lists that may be half empty, and the tables need room too.
const BYTES_PER_SEED: usize = 12 * size_of::<Seed>();

/// A word that takes the piece at each of three places to the next, and moves no other.
#[derive(Clone, Copy)]
pub struct Seed {
    pub word: [Move; LENGTH],
    pub cycle: [u16; 3],
}

pub struct Finder<'a> {
    set: &'a MoveSet,
    action: &'a Action,
    /// For each named move, the places that it moves. A piece of several stickers counts once.
    supports: Vec<Vec<u16>>,
}

impl<'a> Finder<'a> {
    pub fn new(set: &'a MoveSet, action: &'a Action, orbits: &[Orbit]) -> Self {
        let mut supports = vec![Vec::new(); set.move_count() / 2];
        for &place in orbits.iter().flat_map(|orbit| &orbit.0[0]) {
            for &generator in &action.movers[usize::from(place)] {
                supports[usize::from(generator)].push(place);
            }
        }
        Self { set, action, supports }
    }

    /// The pairs of moves whose order matters.
    fn pairs(&self) -> impl Iterator<Item = (Move, Move)> {
        let moves = self.set.distinct_moves();
        let commutes = &self.set.algebra().commutes;
        moves
            .iter()
            .flat_map(move |&a| moves.iter().map(move |&b| (a, b)))
            .filter(|(a, b)| !commutes[a.generator()][b.generator()])
    }

    fn seed(&self, word: [Move; LENGTH], first: u16) -> Seed {
        let second = self.action.after_all(&word, first);
        Seed { word, cycle: [first, second, self.action.after_all(&word, second)] }
    }

    /// Two permutations that share one place have a 3-cycle as their commutator. Here they are a move and a conjugate of one.
    pub fn commutators_of_conjugates(&self, monitor: &Monitor) -> Result<Vec<Seed>, Halt> {
        let mut seeds = Vec::new();
        let mut shared = vec![(0, 0); self.supports.len()];
        // Many moves have more such words than fit, and any few of them give the other 3-cycles by conjugation.
        let most = monitor.room() / BYTES_PER_SEED;
        for (b, c) in self.pairs() {
            monitor.poll()?;
            if seeds.len() >= most {
                break;
            }
            shared.fill((0, 0));
            for place in
                self.supports[c.generator()].iter().map(|&place| self.action.after(b.inverse(), place))
            {
                for &generator in &self.action.movers[usize::from(place)] {
                    shared[usize::from(generator)] = (shared[usize::from(generator)].0 + 1, place);
                }
            }
            for &a in self.set.distinct_moves() {
                if let (1, place) = shared[a.generator()] {
                    seeds.push(
                        self.seed([a, b, c, b.inverse(), a.inverse(), b, c.inverse(), b.inverse()], place),
                    );
                }
            }
        }
        Ok(seeds)
    }

    /// Tries all words `b c b' d b e b' f`, where all but `b` are among the few smallest moves of an orbit.
    pub fn products_of_conjugates(&self, orbit: &[u16], monitor: &Monitor) -> Result<Vec<Seed>, Halt> {
        let touches = |turn: &Move| self.supports[turn.generator()].iter().any(|place| orbit.contains(place));
        let mut moves: Vec<Move> = self.set.distinct_moves().iter().copied().filter(touches).collect();
        moves.sort_by_key(|turn| {
            (
                self.supports[turn.generator()].len(),
                std::cmp::Reverse(self.set.algebra().orders[turn.generator()]),
            )
        });
        let small = &moves[..moves.len().min(SMALL_MOVES)];
        let mut seeds = Vec::new();
        for &b in moves.iter().take(MAX_CONJUGATORS) {
            monitor.poll()?;
            for choice in 0..small.len().pow(4) {
                let [c, d, e, f] =
                    [0, 1, 2, 3].map(|digit| small[choice / small.len().pow(digit) % small.len()]);
                let word = [b, c, b.inverse(), d, b, e, b.inverse(), f];
                if let [first, _, _] = self.moved_by(&word, 3)[..]
                    && orbit.contains(&first)
                {
                    seeds.push(self.seed(word, first));
                }
            }
        }
        Ok(seeds)
    }

    /// The places that a word moves, in order. Empty if there are more than `most`.
    fn moved_by(&self, word: &[Move], most: usize) -> Vec<u16> {
        let mut moved = Vec::new();
        for &place in word.iter().flat_map(|turn| &self.supports[turn.generator()]) {
            if self.action.after_all(word, place) != place && !moved.contains(&place) {
                if moved.len() == most {
                    return Vec::new();
                }
                moved.push(place);
            }
        }
        moved
    }

    /// The commutators of two moves that move few pieces, each with those places.
    pub fn small_commutators(&self) -> impl Iterator<Item = ([Move; 4], Vec<u16>)> {
        let words = self.pairs().map(|(a, b)| [a, b, a.inverse(), b.inverse()]);
        words
            .map(|word| (word, self.moved_by(&word, MAX_COMMUTATOR_PLACES)))
            .filter(|entry| !entry.1.is_empty())
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::engine::search::Limits;
    use crate::families::permutation::Form;

    #[test]
    fn no_more_seeds_are_kept_than_the_memory_limit_has_room_for() {
        let set = Form::Cube(7).move_set();
        let action = Action::new(&set);
        let finder = Finder::new(&set, &action, &action.orbits());
        let seeds = |memory: usize| {
            let monitor = Monitor::unobserved(&Limits { memory, ..Limits::default() });
            finder.commutators_of_conjugates(&monitor).unwrap().len()
        };
        assert!(seeds(usize::MAX) > 1000);
        // The last pair of moves may add one for each move.
        assert!((100..100 + set.move_count()).contains(&seeds(100 * BYTES_PER_SEED)));
    }
}
