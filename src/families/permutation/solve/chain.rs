//! Short words for every way of fetching a piece without disturbing those already placed, after
//! Torsten Minkwitz, "An Algorithm for Solving the Factorization Problem in Permutation Groups" (1998).
//!
//! The places are put in an order. A word belongs to the *stage* of the first place that it
//! changes, under the place that it fetches that one's piece from. Two words in one slot give a word
//! of a later stage, one followed by the other's inverse, and so the table fills from the top down.

use fastrand::Rng;

use crate::engine::search::{Halt, Monitor};
use crate::families::permutation::{Move, MoveSet};

/// The table grows with the cube of the number of places.
pub const MAX_PLACES: usize = 300;
/// Each slot keeps this many words, so that a factoring has a choice of side effects.
const WORDS_PER_SLOT: usize = 4;
/// Attempts between two reviews of the limit on a word's length.
const ROUND: usize = 2000;
const FIRST_LIMIT: usize = 12;
/// Longer words are allowed once a round fills fewer new slots than one for each this many.
const STALLED: usize = 100;
/// The table counts as complete when this many long random words all factor.
const SPOT_CHECKS: usize = 24;

/// Some moves, and for each place where they fetch its piece from.
#[derive(Clone)]
pub struct Word {
    pub moves: Vec<Move>,
    pub sources: Vec<u16>,
}

impl Word {
    fn inverse(&self) -> Self {
        let mut sources = vec![0; self.sources.len()];
        for (to, &from) in (0..).zip(&self.sources) {
            sources[usize::from(from)] = to;
        }
        Self { moves: Move::undoing(&self.moves).collect(), sources }
    }
}

pub struct Chain {
    /// The place of each stage.
    pub order: Vec<usize>,
    /// By stage, then by the place fetched from; the shortest first.
    pub slots: Vec<Vec<Vec<Word>>>,
    /// The slots that hold any word.
    filled: Vec<(usize, usize)>,
    generators: Vec<Word>,
    is_own_inverse: Vec<bool>,
    limit: usize,
    pub is_complete: bool,
    rng: Rng,
}

impl Chain {
    pub fn new(set: &MoveSet) -> Self {
        let word = |&turn| Word { moves: vec![turn], sources: set.sources(turn) };
        let generators: Vec<Word> = set.distinct_moves().iter().map(word).collect();
        Self {
            order: order_of_places(set),
            slots: vec![vec![Vec::new(); set.places]; set.places],
            filled: Vec::new(),
            is_own_inverse: set.algebra().orders.iter().map(|&order| order <= 2).collect(),
            generators,
            limit: FIRST_LIMIT,
            is_complete: false,
            rng: Rng::with_seed(1),
        }
    }

    /// Tries about this many new words.
    pub fn improve(&mut self, attempts: usize, monitor: &Monitor) -> Result<(), Halt> {
        for _ in 0..attempts.div_ceil(ROUND) {
            let filled = self.filled.len();
            for attempt in 0..ROUND {
                if attempt % 100 == 0 {
                    monitor.expand(100)?;
                }
                let word = self.invent();
                self.sift(word);
            }
            self.is_complete = self.is_complete || (0..SPOT_CHECKS).all(|_| self.factors_a_random_word());
            if self.is_complete {
                self.limit = self
                    .filled
                    .iter()
                    .map(|&(stage, from)| self.slots[stage][from][0].moves.len())
                    .max()
                    .unwrap_or(0)
                    + 2;
            } else if self.filled.len() < filled + 1 + filled / STALLED {
                self.limit += 1 + self.limit / 8;
            }
        }
        Ok(())
    }

    fn then(&self, first: &Word, second: &Word) -> Word {
        let undoes =
            |(a, b): &(&Move, &Move)| a.inverse() == **b || a == b && self.is_own_inverse[a.generator()];
        let overlap = first.moves.iter().rev().zip(&second.moves).take_while(undoes).count();
        Word {
            moves: [&first.moves[..first.moves.len() - overlap], &second.moves[overlap..]].concat(),
            sources: second.sources.iter().map(|&from| first.sources[usize::from(from)]).collect(),
        }
    }

    fn random_word(&mut self, length: usize) -> Word {
        let picks: Vec<usize> = (0..length.max(1)).map(|_| self.rng.usize(..self.generators.len())).collect();
        picks[1..]
            .iter()
            .fold(self.generators[picks[0]].clone(), |word, &pick| self.then(&word, &self.generators[pick]))
    }

    /// A word of the table, the shorter of two. With `near`, from about that stage or a later one.
    fn known_word(&mut self, near: Option<usize>) -> (usize, Word) {
        let mut picks = Vec::new();
        for _ in 0..if near.is_some() { 8 } else { 1 } {
            picks.push(self.filled[self.rng.usize(..self.filled.len())]);
        }
        let (stage, from) = picks
            .into_iter()
            .min_by_key(|pick| near.map(|near| pick.0.wrapping_sub(near)))
            .unwrap_or_default();
        (stage, self.slots[stage][from][self.rng.usize(..self.slots[stage][from].len())].clone())
    }

    /// Conjugates move a useful word to other places, and commutators make words that disturb little.
    fn invent(&mut self) -> Word {
        let kind = self.rng.usize(..10);
        let long = self.rng.usize(1..=6);
        let short = self.rng.usize(1..=2);
        let setup = self.random_word(short);
        let conjugate = |chain: &Self, word: &Word| chain.then(&chain.then(&setup, word), &setup.inverse());
        if self.filled.is_empty() || kind == 0 {
            return self.random_word(long);
        }
        let (stage, known) = self.known_word(None);
        match kind {
            1 => {
                let inner = self.random_word(1);
                let a = conjugate(self, &inner);
                let b = self.random_word(1 + long / 5);
                self.then(&self.then(&a, &b), &self.then(&b, &a).inverse())
            }
            2 => self.then(&conjugate(self, &known), &known.inverse()),
            3..=6 => conjugate(self, &known),
            _ => {
                let other = self.known_word(Some(stage)).1;
                if long.is_multiple_of(2) { self.then(&known, &other) } else { self.then(&other, &known) }
            }
        }
    }

    /// The first stage from `first` on whose place `sources` changes, and where it fetches from.
    fn slot_of(&self, sources: &[u16], first: usize) -> Option<(usize, usize)> {
        let fetches = (first..self.order.len()).map(|stage| (stage, usize::from(sources[self.order[stage]])));
        fetches.into_iter().find(|&(stage, from)| from != self.order[stage])
    }

    /// Offers a word to its slot, and what is left of it beside that slot's word to a later stage.
    fn sift(&mut self, mut word: Word) {
        let mut first = 0;
        while let Some((stage, from)) = self.slot_of(&word.sources, first)
            && word.moves.len() <= self.limit
        {
            let rest = self.slots[stage][from].first().map(|known| self.then(&known.inverse(), &word));
            if self.keep(stage, &word) {
                self.keep(stage, &word.inverse());
            }
            let Some(rest) = rest else { return };
            word = rest;
            first = stage + 1;
        }
    }

    fn keep(&mut self, stage: usize, word: &Word) -> bool {
        let from = usize::from(word.sources[self.order[stage]]);
        let slot = &mut self.slots[stage][from];
        if slot.is_empty() {
            self.filled.push((stage, from));
        }
        let rank = slot.partition_point(|known| known.moves.len() <= word.moves.len());
        if rank >= WORDS_PER_SLOT || slot[..rank].iter().any(|known| known.sources == word.sources) {
            return false;
        }
        slot.retain(|known| known.sources != word.sources);
        slot.insert(rank, word.clone());
        slot.truncate(WORDS_PER_SLOT);
        true
    }

    fn factors_a_random_word(&mut self) -> bool {
        let length = 10 * self.order.len() + self.rng.usize(..2);
        let mut sources = self.random_word(length).sources;
        let mut first = 0;
        while let Some((stage, from)) = self.slot_of(&sources, first) {
            let Some(known) = self.slots[stage][from].first() else { return false };
            let undo = known.inverse().sources;
            for from in &mut sources {
                *from = undo[usize::from(*from)];
            }
            first = stage + 1;
        }
        true
    }
}

/// Places that pieces travel between stay together. The groups that moves disturb most go first, such
/// as a cube's corners, since the words that spare them are the shortest.
fn order_of_places(set: &MoveSet) -> Vec<usize> {
    let mut groups = petgraph::unionfind::UnionFind::new(set.places);
    let mut moves_at = vec![Vec::new(); set.places];
    for &turn in set.distinct_moves() {
        for (to, from) in set.shift(turn).steps() {
            groups.union(to, from);
            moves_at[to].push(turn);
        }
    }
    let mut order: Vec<usize> = (0..set.places).collect();
    let group = |place: usize| (0..set.places).find(|&other| groups.equiv(place, other));
    let weight = |place: usize| moves_at[place].iter().map(|&turn| set.shift(turn).0.len()).sum::<usize>();
    let heaviest =
        |place: usize| (0..set.places).filter(|&other| groups.equiv(place, other)).map(weight).max();
    order.sort_by_cached_key(|&place| (std::cmp::Reverse(heaviest(place)), group(place)));
    order
}
