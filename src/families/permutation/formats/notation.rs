//! The notation of a Rubik's cube: turns, groups with repeats, commutators `[A, B]` and conjugates `[A: B]`.

use std::array;
use std::sync::LazyLock;

use crate::base::Error;
use crate::families::permutation::Move;
use crate::families::permutation::rules::cubies::STICKERS;
use crate::families::permutation::rules::rubik::{FACE_LAYERS, LAYER_TURNS};
use crate::text::{Source, number};

const LETTERS: &str = "URFDLBurfdlbSEMyxz";
pub const PRIMES: [char; 6] = ['\'', '’', '′', '‘', '`', '´'];
const MAX_DEPTH: usize = 32;

/// For each place, the place that its sticker came from.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Stickers(pub [u8; STICKERS]);

/// For each of [`LETTERS`], its turn by none to three quarters.
static TURNS: LazyLock<Vec<[Stickers; 4]>> = LazyLock::new(|| {
    // The face that it turns like, and the depths from that face of the layers that it takes.
    let faces = (0..6).map(|face| (face, 0..1));
    let wide = (0..6).map(|face| (face, 0..2));
    let slices = (2..5).map(|face| (face, 1..2));
    let rotations = (0..3).map(|face| (face, 0..3));
    let mut turns = Vec::new();
    for (face, depths) in faces.chain(wide).chain(slices).chain(rotations) {
        let outer: Move = FACE_LAYERS[face];
        let mut turn = Stickers::solved();
        for depth in depths {
            let layer = Move(if outer.is_inverse() { outer.0 - 2 * depth } else { outer.0 + 2 * depth });
            let sources = LAYER_TURNS.sources(layer);
            turn = turn.then(Stickers(array::from_fn(|place| sources[place] as u8)));
        }
        turns.push([0, 1, 2, 3].map(|quarters| turn.repeated(quarters)));
    }
    turns
});

impl Stickers {
    pub fn solved() -> Self {
        Self(array::from_fn(|place| place as u8))
    }

    pub fn then(self, next: Self) -> Self {
        Self(next.0.map(|source| self.0[usize::from(source)]))
    }

    fn inverse(self) -> Self {
        let mut inverse = self;
        for (place, source) in (0..).zip(self.0) {
            inverse.0[usize::from(source)] = place;
        }
        inverse
    }

    /// By squaring, so that a large number costs no time.
    fn repeated(self, times: u32) -> Self {
        match times {
            0 => Self::solved(),
            1 => self,
            _ if times % 2 == 1 => self.repeated(times - 1).then(self),
            _ => self.then(self).repeated(times / 2),
        }
    }
}

/// One turn as it is written.
pub struct Turn<'a> {
    pub text: &'a str,
    /// Its place in [`LETTERS`]. `Rw` has that of `r`.
    letter: usize,
    quarters: usize,
}

impl<'a> Turn<'a> {
    /// The turn that `text` begins with. Kociemba's programs write 1, 2 or 3 quarters.
    pub fn first(text: &'a str) -> Option<Self> {
        let mut letter = LETTERS.find(text.chars().next()?)?;
        let mut rest = &text[1..];
        if letter < 6 && rest.starts_with('w') {
            letter += 6;
            rest = &rest[1..];
        }
        let mut quarters = 1;
        if let Some(digit @ b'1'..=b'3') = rest.bytes().next() {
            quarters = usize::from(digit - b'0');
            rest = &rest[1..];
        }
        if let Some(after) = rest.strip_prefix(PRIMES).or(rest.strip_prefix('i')) {
            quarters = 4 - quarters;
            rest = after;
        }
        Some(Self { text: &text[..text.len() - rest.len()], letter, quarters })
    }
}

/// The stickers after one sequence. Its `parts`, of which there is at least one, are slices of the text.
pub fn parse(source: &Source, parts: &[&str]) -> Result<Stickers, Error> {
    let mut parser = Parser { source, rest: parts[0], later: &parts[1..] };
    let stickers = parser.sequence(0, true)?;
    match parser.peek() {
        Some(_) => Err(source.fault(parser.rest, "this bracket or sign has no bracket before it")),
        None => Ok(stickers),
    }
}

/// Whether `text` begins as `[r]` or `[u']` does, with which competitions once wrote rotations.
fn is_old_rotation(text: &str) -> bool {
    let Some(turn) = text.strip_prefix('[').and_then(Turn::first) else { return false };
    turn.text.starts_with(char::is_lowercase) && text[1 + turn.text.len()..].starts_with(']')
}

struct Parser<'a> {
    source: &'a Source<'a>,
    rest: &'a str,
    /// The parts on later lines.
    later: &'a [&'a str],
}

impl Parser<'_> {
    fn peek(&mut self) -> Option<char> {
        loop {
            self.rest = self.rest.trim_start_matches(|c: char| c.is_whitespace() || c == '"');
            if let Some(next) = self.rest.chars().next() {
                return Some(next);
            }
            self.rest = self.later.split_off_first()?;
        }
    }

    fn accept(&mut self, sign: char) -> bool {
        let is_next = self.peek() == Some(sign);
        if is_next {
            self.rest = &self.rest[1..];
        }
        is_next
    }

    /// Outside square brackets, commas may stand between turns.
    fn sequence(&mut self, depth: usize, allows_commas: bool) -> Result<Stickers, Error> {
        let mut stickers = Stickers::solved();
        while let Some(next) = self.peek() {
            match next {
                ',' | ';' if allows_commas => self.rest = &self.rest[1..],
                ')' | ']' | ',' | ':' => break,
                '(' | '[' => stickers = stickers.then(self.group(depth + 1)?),
                _ => stickers = stickers.then(self.turn()?),
            }
        }
        Ok(stickers)
    }

    fn turn(&mut self) -> Result<Stickers, Error> {
        let Some(turn) = Turn::first(self.rest) else {
            let word = self.rest.split_whitespace().next().unwrap_or(self.rest);
            return Err(self.source.fault(word, format!("\"{word:.20}\" is no turn of a 3x3x3 cube")));
        };
        self.rest = &self.rest[turn.text.len()..];
        Ok(TURNS[turn.letter][turn.quarters])
    }

    fn group(&mut self, depth: usize) -> Result<Stickers, Error> {
        let opening = self.rest;
        if depth > MAX_DEPTH {
            return Err(self
                .source
                .fault(opening, format!("the brackets are nested past the limit of {MAX_DEPTH} levels")));
        } else if is_old_rotation(opening) {
            return Err(self.source.fault(opening, "this may be a rotation; write those as x, y and z"));
        }
        // A list of strings, as a program has it, is no commutator.
        let is_plain = opening.starts_with('(') || opening.starts_with("[\"");
        self.rest = &opening[1..];
        let mut stickers = self.sequence(depth, is_plain)?;
        if !is_plain && self.accept(',') {
            let second = self.sequence(depth, false)?;
            stickers = stickers.then(second).then(stickers.inverse()).then(second.inverse());
        } else if !is_plain && self.accept(':') {
            let inner = self.sequence(depth, false)?;
            stickers = stickers.then(inner).then(stickers.inverse());
        }
        if !self.accept(if opening.starts_with('(') { ')' } else { ']' }) {
            return Err(self.source.fault(opening, "this bracket is not closed where it should be"));
        }
        self.amount(stickers)
    }

    /// Applies what follows a group, such as `3`, `*3`, `x3` or a prime.
    fn amount(&mut self, mut stickers: Stickers) -> Result<Stickers, Error> {
        let is_digit = |c: char| c.is_ascii_digit();
        let spaced = self.rest.trim_start();
        // With a space before it, x2 is a rotation.
        let is_times = spaced.strip_prefix('x').is_some_and(|times| times.starts_with(is_digit));
        if self.rest.starts_with("x2") {
            let cause = "this could be a repeat or a rotation; write 2, or put a space before it";
            return Err(self.source.fault(spaced, cause));
        } else if is_times && !spaced.starts_with("x2") {
            self.rest = &spaced[1..];
        } else if let Some(after) = spaced.strip_prefix(['*', '×', '^']) {
            self.rest = after.trim_start();
        }
        let (digits, after) = self.rest.split_at(self.rest.find(|c| !is_digit(c)).unwrap_or(self.rest.len()));
        if !digits.is_empty() {
            stickers = stickers
                .repeated(number(self.source.text, digits, "a number of repeats", 1..=10_000)? as u32);
        }
        self.rest = after;
        if let Some(after) = after.strip_prefix(PRIMES) {
            stickers = stickers.inverse();
            self.rest = after;
        }
        Ok(stickers)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn read(text: &str) -> Result<Stickers, Error> {
        parse(&Source::new(text), &[text])
    }

    #[test]
    fn each_way_to_write_a_sequence_gives_its_turns() {
        for (short, long) in [
            ("(R U R' U')", "R U R' U'"),
            ("F (R U)3 F′", "F R U R U R U F'"),
            ("(R U2)2'", "U2 R' U2 R'"),
            ("(R U)*2 (F D) x3", "R U R U F D F D F D"),
            ("[R, U]", "R U R' U'"),
            ("[D: [R U, F]]2", "D R U F U' R' F' R U F U' R' F' D'"),
            ("L3 U1 Ri", "L' U R'"),
            ("RUR’U'", "R, U, R', U'"),
            ("[\"R\", \"U'\"]", "R U'"),
            ("Rw x'", "L"),
            ("(R U)105", "U U'"),
        ] {
            assert_eq!(read(short).unwrap(), read(long).unwrap(), "{short}");
        }
        assert_ne!(read("R U").unwrap(), read("U R").unwrap());
    }

    #[test]
    fn faults_name_their_place() {
        for (text, fault) in [
            ("R (U F", "column 3: this bracket is not closed"),
            ("R U) F", "column 4: this bracket or sign has no bracket before it"),
            ("[R, U, F]", "column 1: this bracket is not closed"),
            ("R 3Rw U", "column 3: \"3Rw\" is no turn"),
            ("R [u'] F", "column 3: this may be a rotation"),
            ("(R U)x2", "column 6: this could be a repeat or a rotation"),
        ] {
            assert!(read(text).unwrap_err().to_string().contains(fault), "{text}");
        }
    }
}
