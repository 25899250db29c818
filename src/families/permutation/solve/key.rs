//! Arrangements packed into as few words as their pieces need.

use std::hash::Hash;

use crate::families::permutation::{Level, Piece, Shift};

/// Some words, on the stack if they are few.
pub trait Key: Clone + Eq + Hash + Send + Sync + AsRef<[u64]> + AsMut<[u64]> + 'static {
    fn zeroed(words: usize) -> Self;
    /// All the memory that one takes.
    fn bytes(words: usize) -> usize;
}

impl<const WORDS: usize> Key for [u64; WORDS] {
    fn zeroed(_: usize) -> Self {
        [0; WORDS]
    }

    fn bytes(_: usize) -> usize {
        8 * WORDS
    }
}

impl Key for Box<[u64]> {
    fn zeroed(words: usize) -> Self {
        vec![0; words].into()
    }

    fn bytes(words: usize) -> usize {
        8 * words + 32
    }
}

pub struct Packer {
    pub words: usize,
    mask: u64,
    /// For each place, its word and its lowest bit. No piece lies across two words.
    slots: Vec<(u16, u8)>,
}

impl Packer {
    pub fn new(level: &Level) -> Self {
        let bits = level.labels.len().next_power_of_two().ilog2().max(1) as usize;
        let places = level.start.len();
        let per_word = 64 / bits;
        let slots =
            (0..places).map(|place| ((place / per_word) as u16, (place % per_word * bits) as u8)).collect();
        Self { words: places.div_ceil(per_word), mask: (1 << bits) - 1, slots }
    }

    pub fn pack<K: Key>(&self, pieces: &[Piece]) -> K {
        let mut key = K::zeroed(self.words);
        for (&(word, bit), &piece) in self.slots.iter().zip(pieces) {
            key.as_mut()[usize::from(word)] |= u64::from(piece) << bit;
        }
        key
    }

    pub fn unpack<K: Key>(&self, key: &K, pieces: &mut Vec<Piece>) {
        pieces.clear();
        pieces.extend(
            self.slots
                .iter()
                .map(|&(word, bit)| (key.as_ref()[usize::from(word)] >> bit & self.mask) as Piece),
        );
    }

    /// The key after a move. `pieces` is `key` unpacked.
    #[inline]
    pub fn shifted<K: Key>(&self, key: &K, pieces: &[Piece], shift: &Shift) -> K {
        let mut next = key.clone();
        let words = next.as_mut();
        for (to, from) in shift.steps() {
            let (word, bit) = self.slots[to];
            // With one word, the compiler can then keep it in a register.
            words[if words.len() == 1 { 0 } else { usize::from(word) }] ^=
                u64::from(pieces[to] ^ pieces[from]) << bit;
        }
        next
    }
}

/// A hash of arrangements that a move can update from the pieces that it carries.
pub struct Fingerprints {
    of_place: Vec<u64>,
    of_piece: Vec<u64>,
}

impl Fingerprints {
    pub fn new(level: &Level) -> Self {
        let mut rng = fastrand::Rng::with_seed(1);
        let [of_place, of_piece] =
            [level.start.len(), level.labels.len()].map(|count| (0..count).map(|_| rng.u64(..)).collect());
        Self { of_place, of_piece }
    }

    #[inline]
    fn term(&self, place: usize, piece: Piece) -> u64 {
        let product = u128::from(self.of_place[place]) * u128::from(self.of_piece[usize::from(piece)]);
        product as u64 ^ (product >> 64) as u64
    }

    pub fn of(&self, pieces: &[Piece]) -> u64 {
        pieces.iter().enumerate().fold(0, |hash, (place, &piece)| hash ^ self.term(place, piece))
    }

    /// What changes in the hash when `place` gets `new` for `old`.
    #[inline]
    pub fn change(&self, place: usize, old: Piece, new: Piece) -> u64 {
        self.term(place, old) ^ self.term(place, new)
    }
}
