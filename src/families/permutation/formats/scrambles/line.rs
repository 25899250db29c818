//! Finding the turns on a line, among the labels, times and comments that people and timers add.

use crate::families::permutation::formats::notation::{PRIMES, Turn};
use crate::text::{Source, Splitter, has_prefix};

const BRACKETS: &str = "()[],:;\"*×^";
const MAX_LABEL_WORDS: usize = 8;

pub struct Line<'a> {
    pub text: &'a str,
    /// The text without any comment.
    pub code: &'a str,
    pub sequence: &'a str,
    pub turns: usize,
    /// Whether a number, a time or a label shows that a scramble begins here.
    pub has_label: bool,
    /// Whether it comes after the word "solution".
    pub is_solution: bool,
    /// Kociemba's count of the turns, such as `(19f)`.
    pub length: Option<&'a str>,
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

fn starts_with_digit(text: &str) -> bool {
    text.starts_with(|c: char| c.is_ascii_digit())
}

/// Whether a word is such as `12.`, `(1:02.33)` or `DNF(11.0)`.
fn is_number_or_time(word: &str) -> bool {
    let figures = word.trim_start_matches('(').trim_start_matches("DNF");
    word.contains(char::is_numeric) && !figures.contains(char::is_alphabetic)
}

/// `text` from the end of a label such as "Scramble:" or "3. 12.34".
fn without_label<'a>(source: &Source, text: &'a str) -> &'a str {
    let mut rest = text;
    for word in text.split_whitespace().take(MAX_LABEL_WORDS) {
        if turns_in(word).is_some_and(|turns| turns > 0) {
            break;
        } else if word.ends_with(':') || is_number_or_time(word) {
            rest = &text[source.offset(word) + word.len() - source.offset(text)..];
        }
    }
    rest.trim_start()
}

impl<'a> Line<'a> {
    fn of(source: &Source<'a>, text: &'a str) -> Option<Self> {
        let code = text.split("//").next()?.split(" # ").next()?;
        let field = field_with_turns(code);
        let mut sequence = field.unwrap_or(code).trim();
        // csTimer ends a line with its date.
        if let Some((before, date)) = sequence.split_once('@')
            && starts_with_digit(date)
        {
            sequence = before.trim_end();
        }
        let mut length = None;
        if let Some(start) = sequence.rfind('(')
            && starts_with_digit(&sequence[start + 1..])
            && sequence.ends_with(')')
        {
            length = Some(&sequence[start..]);
            sequence = sequence[..start].trim_end();
        }
        sequence = without_label(source, sequence);
        let mut turns = 0;
        let mut strays = 0;
        for word in sequence.split_whitespace() {
            match turns_in(word) {
                Some(more) => turns += more,
                None => strays += 1,
            }
        }
        // A line that is mostly turns has a slip, which must not pass for prose.
        if turns <= strays {
            return None;
        }
        let has_label = field.is_some() || sequence.as_ptr() != code.as_ptr();
        Some(Self { text, code, sequence, turns, has_label, is_solution: false, length })
    }

    pub fn has_comment(&self) -> bool {
        self.code.len() < self.text.len()
    }

    /// Whether it could not be a row of colours.
    pub fn is_telling(&self, is_alone: bool) -> bool {
        // These are a program's quotes, and no primes.
        if self.sequence.contains("['") || self.sequence.contains(", '") {
            return false;
        }
        let words = self.sequence.split(|c: char| c.is_whitespace() || BRACKETS.contains(c));
        for turn in words.filter_map(Turn::first) {
            if turn.text.len() > 1 || is_alone && "UFDL".contains(turn.text) {
                return true;
            }
        }
        false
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

/// The lines of a text that have turns on them.
pub fn lines<'a>(source: &'a Source<'a>) -> impl Iterator<Item = Line<'a>> {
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
