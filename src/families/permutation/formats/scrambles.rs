//! Scrambles of a Rubik's cube: one on a line, wrapped over several, commented, or as a timer exports them.

use super::facelets::of_stickers;
use super::notation::{self, PRIMES, Turn};
use crate::base::Error;
use crate::families::permutation::Level;
use crate::families::permutation::rules::cubies::STICKERS;
use crate::family::{Confidence, Format, Opened, opened};
use crate::text::{Reader, Remedy, Role, Source, Splitter, Variant, has_prefix, numbers_in};

pub const FORMAT: Format = Format { name: "a scramble", variants: VARIANTS, parse: read };

pub const VARIANTS: &[Variant] = &[
    Variant::new(&["pyraminx", "pyra", "pyram"], "a Pyraminx, which Pleat does not solve"),
    Variant::new(
        &["2x2", "2x2x2", "222", "pocket"],
        "a 2x2x2 cube, which Pleat reads only as a Santa puzzle",
    ),
    Variant::new(
        &["4x4", "4x4x4", "444", "5x5", "5x5x5", "555", "6x6", "6x6x6", "666", "7x7", "7x7x7", "777"],
        "a cube larger than 3x3x3, which Pleat reads only as a Santa puzzle",
    ),
    Variant::new(
        &["skewb", "megaminx", "minx", "kilominx", "square1", "sq1", "fto", "redi"],
        "another twisty puzzle, which Pleat does not solve",
    ),
];

/// A scramble of a 3x3x3 may end in this many wide turns, and one with more is of a larger cube.
const MAX_WIDE_TURNS: usize = 2;
/// The numbers of turns that the scrambles of timers and competitions have.
const USUAL_TURNS: std::ops::RangeInclusive<usize> = 15..=30;
/// Lines are not wrapped to fewer characters than this.
const NARROWEST_WRAP: usize = 20;
const BRACKETS: &str = "()[],:;\"*×^";

/// A line with turns on it.
struct Line<'a> {
    text: &'a str,
    sequence: &'a str,
    turns: usize,
    /// Whether a number, a time or a label shows that a scramble begins here.
    has_label: bool,
    /// Whether it comes after the word "solution".
    is_solution: bool,
    comment: Option<&'a str>,
    /// Kociemba's count of the turns, such as `(19f)`.
    length: Option<&'a str>,
}

/// The turns of a word, if it has nothing but those, brackets and repeats.
fn turns_in(word: &str) -> Option<usize> {
    let mut rest = word;
    let mut turns = 0;
    let mut follows_turn = false;
    let has_prime = word.contains(PRIMES);
    while let Some(first) = rest.chars().next() {
        if let Some(turn) = Turn::first(rest) {
            // Letters side by side are a word or a row of colours, unless a prime shows otherwise.
            if follows_turn && !has_prime {
                return None;
            }
            turns += 1;
            follows_turn = true;
            rest = &rest[turn.text.len()..];
        } else if BRACKETS.contains(first) {
            let is_amount = |c: char| c.is_ascii_digit() || PRIMES.contains(&c);
            rest = rest[first.len_utf8()..].trim_start_matches(is_amount);
            follows_turn = false;
        } else {
            return None;
        }
    }
    Some(turns)
}

impl<'a> Line<'a> {
    fn of(source: &Source<'a>, text: &'a str) -> Option<Self> {
        let (code, comment) = match text.find("//") {
            Some(start) => (&text[..start], Some(&text[start..])),
            None => (text, None),
        };
        let field = field_with_turns(code);
        let mut sequence = field.unwrap_or(code).split('@').next()?.trim();
        let mut length = None;
        if let Some(start) = sequence.rfind('(')
            && sequence[start + 1..].starts_with(|c: char| c.is_ascii_digit())
            && sequence.ends_with(')')
        {
            length = Some(&sequence[start..]);
            sequence = sequence[..start].trim_end();
        }
        let is_label =
            |word: &&str| turns_in(word).is_none_or(|turns| turns == 0 && word.contains(char::is_numeric));
        let label = sequence.split_whitespace().take(8).take_while(is_label).last();
        if let Some(label) = label.filter(|label| {
            label.ends_with(':') || label.contains(char::is_numeric) && !label.ends_with(char::is_alphabetic)
        }) {
            sequence = sequence[source.offset(label) + label.len() - source.offset(sequence)..].trim_start();
        }
        let mut turns = 0;
        let mut strays = 0;
        for word in sequence.split_whitespace() {
            match turns_in(word) {
                Some(more) => turns += more,
                None => strays += 1,
            }
        }
        let has_label = field.is_some() || sequence.as_ptr() != code.as_ptr();
        // A line that is mostly turns has a slip, which must not pass for prose.
        if turns > strays {
            Some(Self { text, sequence, turns, has_label, is_solution: false, comment, length })
        } else {
            None
        }
    }

    /// Whether it could not be a row of colours.
    fn is_telling(&self, is_alone: bool) -> bool {
        let is_marked = |word: &str| {
            word.len() > 1 && word.contains(|c: char| PRIMES.contains(&c) || "123wi".contains(c))
        };
        let has_quotes = self.sequence.contains("['") || self.sequence.contains(", '");
        let words = self.sequence.split(|c: char| c.is_whitespace() || BRACKETS.contains(c));
        !has_quotes
            && words.into_iter().any(|word| {
                is_marked(word) && Turn::first(word).is_some()
                    || is_alone && word.len() == 1 && "UFDL".contains(word)
            })
    }
}

/// The one field of a timer's record that holds turns.
fn field_with_turns(line: &str) -> Option<&str> {
    if line.contains('[') || !line.contains([',', ';', '\t']) {
        return None;
    }
    let is_sequence =
        |field: &&str| field.contains(' ') && field.split_whitespace().all(|word| turns_in(word).is_some());
    let fields = Splitter::of(&[line]).split(line);
    let mut sequences = fields.iter().copied().filter(is_sequence);
    let has_other = fields
        .iter()
        .any(|field| field.contains(char::is_numeric) && !is_sequence(field) && turns_in(field).is_none());
    match (sequences.next(), sequences.next()) {
        (Some(only), None) if has_other => Some(only),
        _ => None,
    }
}

fn lines<'a>(source: &'a Source<'a>) -> impl Iterator<Item = Line<'a>> {
    let mut is_solution = false;
    source.records(move |text| {
        let line = Line::of(source, text);
        if has_prefix(text, "solution") {
            is_solution = true;
        } else if has_prefix(text, "scramble") || line.as_ref().is_some_and(|line| line.has_label) {
            is_solution = false;
        }
        Some(Line { is_solution, ..line? })
    })
}

fn read(reader: &mut Reader) -> Result<Vec<Opened>, Error> {
    let source = reader.source;
    let sample: Vec<Line> = lines(source).filter(|line| !line.is_solution).take(20).collect();
    let turns: usize = sample.iter().map(|line| line.turns).sum();
    let is_long_enough =
        turns > 2 || sample.iter().any(|line| line.sequence.contains(['(', '[', '\'']) && turns == 2);
    let is_most_of_text = turns >= 10 || source.content_lines().nth(2 * sample.len() + 2).is_none();
    if !is_long_enough || !is_most_of_text || !sample.iter().any(|line| line.is_telling(sample.len() == 1)) {
        return Ok(Vec::new());
    }
    reader.claim(Confidence::Likely);
    let are_labelled = sample.iter().filter(|line| line.has_label).count() > 1;
    let are_several = are_labelled || sample.len() > 1 && are_listed(reader, &sample);
    let mut levels = Vec::new();
    let mut lines = lines(source).peekable();
    while let Some(first) = lines.next() {
        if first.is_solution {
            reader.mark(first.text, Role::Solution);
            continue;
        }
        let goes_on = |next: &Line| !next.is_solution && (!are_several || are_labelled && !next.has_label);
        let mut scramble = Scramble::new(reader, &first)?;
        while let Some(line) = lines.next_if(goes_on) {
            scramble.add(reader, &line)?;
        }
        levels.push(scramble.finish(reader)?);
    }
    Ok(levels)
}

/// Whether each of these lines is a scramble of its own.
fn are_listed(reader: &mut Reader, lines: &[Line]) -> bool {
    let total: usize = lines.iter().map(|line| line.turns).sum();
    let is_commented = lines.iter().any(|line| line.comment.is_some());
    let is_bracket_open =
        lines[0].sequence.matches(['(', '[']).count() > lines[0].sequence.matches([')', ']']).count();
    let are_whole = lines.iter().all(|line| line.turns >= *USUAL_TURNS.start());
    let usually = if are_whole {
        Some(true)
    } else if is_commented
        || is_bracket_open
        || is_wrapped(lines) && total <= *USUAL_TURNS.end() && has_short_end(lines)
    {
        Some(false)
    } else if is_wrapped(lines) || USUAL_TURNS.contains(&total) {
        None
    } else {
        Some(true)
    };
    let are_several = reader.are_several(usually);
    if reader.puzzle_count.is_none() && are_several {
        reader.note(
            "Each line was read as the scramble of a cube of its own. If they are one, give --puzzles one.",
        );
    } else if reader.puzzle_count.is_none() {
        reader.note("The lines were read as one sequence. If each is a scramble, give --puzzles several.");
    }
    are_several
}

/// Whether all lines but the last are as long as each other, in turns or nearly in characters.
fn is_wrapped(lines: &[Line]) -> bool {
    let [full @ .., last] = lines else { return false };
    let widest = full.iter().map(|line| line.text.len()).max().unwrap_or(0);
    let has_even_turns = full.iter().all(|line| line.turns == full[0].turns);
    let has_even_width = full.iter().all(|line| line.text.len() + 6 >= widest);
    widest >= NARROWEST_WRAP && last.text.len() <= widest && (has_even_turns || has_even_width)
}

fn has_short_end(lines: &[Line]) -> bool {
    3 * lines[lines.len() - 1].turns < 2 * lines[0].turns
}

/// The lines of one cube.
struct Scramble<'a> {
    name: String,
    parts: Vec<&'a str>,
    turns: usize,
}

impl<'a> Scramble<'a> {
    fn new(reader: &mut Reader, first: &Line<'a>) -> Result<Self, Error> {
        let name = reader.begin_puzzle(first.text, STICKERS)?;
        let mut scramble = Self { name, parts: Vec::new(), turns: 0 };
        scramble.add(reader, first)?;
        Ok(scramble)
    }

    fn add(&mut self, reader: &mut Reader, line: &Line<'a>) -> Result<(), Error> {
        reader.mark(line.text, Role::Comment);
        reader.mark(line.sequence, Role::Cell);
        // A comment after turns speaks of a step, such as a 2x2x2 block, and a time may have any digits.
        let code = &line.text[..line.text.len() - line.comment.map_or(0, str::len)];
        for label in code.split(line.sequence).flat_map(|part| part.split([',', ';', '\t'])) {
            if label.contains(char::is_alphabetic)
                || label.trim_matches('"').len() == 3 && code.starts_with(label) && code.starts_with('"')
            {
                reader.doubt_variants(label);
            }
        }
        self.parts.push(line.sequence);
        self.turns += line.turns;
        if let Some(length) = line.length {
            reader.mark(length, Role::Size);
            let is_in_face_turns = !length.contains(['q', 's']);
            if is_in_face_turns
                && numbers_in(length).next().is_some_and(|stated| stated.parse() != Ok(self.turns))
            {
                return Err(reader
                    .fault(length, format!("the scramble has {} turns, and not {length:.20}", self.turns)));
            }
        }
        Ok(())
    }

    fn finish(self, reader: &mut Reader) -> Result<Opened, Error> {
        let stickers = notation::parse(reader, &self.parts)?;
        self.doubt_other_puzzles(reader);
        let faces: Vec<&str> =
            stickers.0.iter().map(|&home| &"UFRBLD"[usize::from(home) / 9..][..1]).collect();
        Ok(opened(Level { name: self.name, ..of_stickers(&faces)? }))
    }

    /// Other puzzles are scrambled with the same letters.
    fn doubt_other_puzzles(&self, reader: &mut Reader) {
        let symbols = || self.parts.iter().flat_map(|part| part.chars()).filter(|c| c.is_alphanumeric());
        let mut tips = symbols().skip_while(|&c| "ULRB".contains(c)).peekable();
        if symbols().filter(|&c| c == 'w').count() > MAX_WIDE_TURNS {
            let cause = "this looks like the scramble of a cube larger than 3x3x3, which Pleat reads only as a Santa puzzle";
            reader.doubt(self.parts[0], Remedy::NameFamily, cause);
        } else if self.turns > 6 && tips.peek().is_some() && tips.all(|c| "ulrb".contains(c)) {
            let cause = "this ends in the tips of a Pyraminx, which Pleat does not solve";
            reader.doubt(self.parts[0], Remedy::NameFamily, cause);
        } else if (8..=11).contains(&self.turns) && symbols().all(|c| "RUF2".contains(c)) {
            reader.note("This was read as a 3x3x3, though a scramble of a 2x2x2 looks the same.");
        }
    }
}
