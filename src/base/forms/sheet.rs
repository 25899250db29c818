//! A text as rows of cells, with its titles and comments set apart. All parts are slices of the text,
//! so that every fault has a place.

use std::collections::{HashMap, HashSet};

use super::{brackets, json, lines};
use crate::base::{Error, Place};

/// One of these alone on a line is a title, though it may be as long as a row.
const TITLE_WORDS: [&str; 16] = [
    "board",
    "easy",
    "expert",
    "flood",
    "flow",
    "futoshiki",
    "game",
    "grid",
    "hard",
    "kami",
    "level",
    "medium",
    "puzzle",
    "solution",
    "sudoku",
    "title",
];
/// What rows look like is learnt from this many.
const SAMPLE_ROWS: usize = 300;
/// A word this long that is mostly not letters holds a whole puzzle.
const LONG_WORD: usize = 26;

#[derive(Clone, Debug, Default)]
pub struct Row<'a> {
    pub line: &'a str,
    /// Between separators, without quotes. Only a spreadsheet or a ruled grid has empty ones.
    pub words: Vec<&'a str>,
    /// Whether a blank line or a title stands before it.
    pub starts_block: bool,
    pub title: Option<&'a str>,
}

impl<'a> Row<'a> {
    pub(super) fn new(line: &'a str, words: Vec<&'a str>) -> Self {
        Self { line, words, ..Self::default() }
    }

    /// Its words, or the characters of its only word.
    pub fn cells(&self) -> Vec<&'a str> {
        match self.words[..] {
            [word] => characters(word).collect(),
            _ => self.words.clone(),
        }
    }

    /// Its words as whole numbers, if all are.
    pub fn numbers(&self) -> Option<Vec<usize>> {
        let number = |word: &&str| is_number(word).then(|| word.parse().unwrap_or(usize::MAX));
        self.words.iter().map(number).collect()
    }

    fn shape(&self) -> (usize, usize) {
        (
            self.words.len(),
            if let [word] = self.words[..] { characters(word).count() } else { self.words.len() },
        )
    }

    /// Whether it has several words, and a real one among them.
    fn is_wordy(&self) -> bool {
        (self.words.len() > 1 || self.line.trim().contains(' '))
            && self.words.iter().any(|word| has_letters(word))
    }

    fn has_long_word(&self) -> bool {
        self.words.iter().any(|word| {
            word.len() >= LONG_WORD && 3 * word.matches(char::is_alphabetic).count() < 2 * word.len()
        })
    }
}

pub fn is_number(word: &str) -> bool {
    !word.is_empty() && word.bytes().all(|byte| byte.is_ascii_digit())
}

pub fn are_distinct<T: PartialEq>(items: &[T]) -> bool {
    (1..items.len()).all(|place| !items[..place].contains(&items[place]))
}

/// Three in a row, and not just the x of a blank.
fn has_letters(word: &str) -> bool {
    word.split(|c: char| !c.is_alphabetic())
        .any(|run| run.chars().count() >= 3 && !run.trim_matches(['x', 'X']).is_empty())
}

/// Without the invisible marks that choose how an emoji looks.
pub fn characters(word: &str) -> impl Iterator<Item = &str> {
    word.matches(|c: char| !matches!(c, '\u{fe0e}' | '\u{fe0f}'))
}

#[derive(Default)]
pub struct Sheet<'a> {
    pub text: &'a str,
    pub rows: Vec<Row<'a>>,
    /// Text that is neither a row nor the title of one.
    pub remarks: Vec<&'a str>,
    pub comments: Vec<&'a str>,
}

impl<'a> Sheet<'a> {
    pub fn new(text: &'a str) -> Self {
        let mut sheet = Self { text, ..Self::default() };
        if !json::read(&mut sheet) && !brackets::read(&mut sheet, text) {
            sheet.sort_lines(lines::split(text));
            lines::drop_padding(&mut sheet.rows);
        }
        sheet
    }

    pub fn fault(&self, part: &str, cause: impl std::fmt::Display) -> Error {
        Place::of_slice(self.text, part).error(cause)
    }

    /// The first title, remark or comment that has one of `phrases` as whole words, with that phrase.
    pub fn mention(&self, phrases: &[&'static str]) -> Option<(&'a str, &'static str)> {
        let titles = self.rows.iter().filter_map(|row| row.title);
        titles.chain(self.remarks.iter().chain(&self.comments).copied()).find_map(|line| {
            let words: Vec<&str> =
                line.split(|c: char| !c.is_alphanumeric()).filter(|word| !word.is_empty()).collect();
            let spaced = format!(" {} ", words.join(" ").to_lowercase());
            phrases
                .iter()
                .find(|phrase| spaced.contains(&format!(" {phrase} ")))
                .map(|&phrase| (line, phrase))
        })
    }

    /// Tells the user of the lines that no reader looks at.
    pub fn note_remarks(&self, notes: &mut Vec<String>) {
        if let Some(first) = self.remarks.first() {
            let line = Place::of_slice(self.text, first).line;
            let more = match self.remarks.len() - 1 {
                0 => String::new(),
                more => format!(", as were {more} more"),
            };
            notes.push(format!("\"{:.40}\" on line {line} was taken for a remark{more}.", first.trim()));
        }
    }

    /// Whether every second row is indented, as hexagons are typed.
    pub fn is_staggered(&self) -> bool {
        let indents: Vec<usize> =
            self.rows.iter().map(|row| row.line.len() - row.line.trim_start_matches(' ').len()).collect();
        let is_plain =
            |row: &Row| row.words.len() > 1 && row.words.iter().all(|word| characters(word).count() == 1);
        indents.len() >= 3
            && self.rows.iter().all(is_plain)
            && indents.windows(2).all(|pair| pair[0].abs_diff(pair[1]) == 1)
    }

    /// Tells rows from titles and comments, by what most lines look like.
    fn sort_lines(&mut self, lines: Vec<Row<'a>>) {
        let is_hashed = |row: &&Row| row.line.trim_start().starts_with('#');
        let filled = || lines.iter().filter(|row| !row.words.is_empty() && !lines::is_rule(row));
        let mut sample: Vec<&Row> = filled().filter(|row| !is_hashed(row)).take(SAMPLE_ROWS).collect();
        if sample.is_empty() {
            // A board that is walled in has no row that begins otherwise.
            sample = filled().filter(|row| row.line.trim_end().ends_with('#')).take(SAMPLE_ROWS).collect();
        }
        let pattern = Pattern::of(sample);

        let (mut starts_block, mut title) = (true, None);
        for row in lines {
            if row.words.is_empty() {
                starts_block = true;
            } else if lines::is_rule(&row) && !pattern.is_row_of_dashes(&row) {
            } else if is_hashed(&&row) && !pattern.is_walled_row(&row) {
                // One as wide as the rows might be a row after all, so the user is told of it.
                if row.shape() == pattern.shape && !row.line.contains("# ") {
                    &mut self.remarks
                } else {
                    &mut self.comments
                }
                .push(row.line);
            } else if !is_hashed(&&row) && pattern.is_prose(&row) {
                self.remarks.extend(title.replace(row.line.trim_matches([' ', '\t', ',', ';', '"'])));
                starts_block = true;
            } else {
                self.rows.push(Row {
                    starts_block: std::mem::take(&mut starts_block),
                    title: title.take(),
                    ..row
                });
            }
        }
        self.remarks.extend(title);
    }
}

/// What the rows of a text look like.
struct Pattern<'a> {
    /// The commonest numbers of words and of cells.
    shape: (usize, usize),
    cells: HashSet<&'a str>,
    /// Whether the cells are words, such as the names of colours.
    is_wordy: bool,
    /// Whether the rows after the first have no letters.
    is_numeric: bool,
    /// The characters in a row that has dashes for cells.
    dashed_width: Option<usize>,
}

impl<'a> Pattern<'a> {
    fn of(mut rows: Vec<&Row<'a>>) -> Self {
        let is_wordy = 2 * rows.iter().filter(|row| row.is_wordy()).count() > rows.len();
        rows.retain(|row| (is_wordy || !row.is_wordy()) && !is_title_word(row));
        let mut counts = HashMap::new();
        for row in &rows {
            *counts.entry(row.shape()).or_insert(0) += 1;
        }
        // Lines that give sizes may be as many as a few short boards' rows, but they are narrower.
        let weight = |row: &&&Row| (counts[&row.shape()] - 1) * row.shape().1;
        let shape = rows.iter().max_by_key(weight).map_or((0, 0), |row| row.shape());
        let cells = rows.iter().filter(|row| row.shape() == shape).flat_map(|row| row.cells()).collect();
        let has_dash = |row: &&&Row| row.words.iter().any(|word| word.contains('-') && *word != "-1");
        let is_numeric =
            rows.len() > 2 && rows[1..].iter().all(|row| !row.line.contains(char::is_alphabetic));
        Self {
            shape,
            cells,
            is_wordy,
            is_numeric,
            dashed_width: rows.iter().find(has_dash).map(|row| width(row)),
        }
    }

    /// The share of `cells` that rows have too.
    fn resemblance(&self, cells: &[&str]) -> f32 {
        cells.iter().filter(|cell| self.cells.contains(*cell)).count() as f32 / cells.len().max(1) as f32
    }

    fn is_row_of_dashes(&self, row: &Row) -> bool {
        row.words.iter().all(|word| word.trim_matches('-').is_empty())
            && self.dashed_width == Some(width(row))
    }

    fn is_walled_row(&self, row: &Row) -> bool {
        let cells: Vec<&str> = row.cells().into_iter().filter(|&cell| cell != "#").collect();
        let is_like_rows = match cells[..] {
            [] => self.cells.contains("#"),
            _ => {
                self.resemblance(&cells) >= 0.5
                    || !self.is_numeric && cells.iter().all(|cell| cell.len() <= 2) && !has_letters(row.line)
            }
        };
        row.shape() == self.shape && is_like_rows
    }

    /// Such a line must be refused as a row, since to pass it over as a title would change the puzzle.
    fn is_row_with_one_stray(&self, row: &Row) -> bool {
        let usual: Vec<&str> = row.words.iter().copied().filter(|word| self.cells.contains(word)).collect();
        let filled = usual.iter().filter(|word| !word.is_empty()).count();
        self.shape.0 > 2
            && usual.len() + 1 >= self.shape.0
            && filled >= 2
            && 2 * usual.len() > row.words.len()
    }

    fn is_prose(&self, row: &Row) -> bool {
        let is_figure = |c: char| c.is_ascii_digit() || "._*-xX×".contains(c);
        if row.has_long_word()
            || self.is_row_with_one_stray(row)
            || row.words.iter().all(|word| word.chars().all(is_figure))
        {
            return false;
        }
        let resemblance = self.resemblance(&row.cells());
        if is_title_word(row) || row.is_wordy() && !self.is_wordy {
            return true;
        }
        let is_heading = self.is_numeric
            && row.words.len() > 1
            && row.words.iter().all(|word| word.starts_with(char::is_alphabetic));
        let is_unlike =
            if row.is_wordy() { resemblance <= 0.5 } else { resemblance < 0.4 && !is_jumble(row) };
        is_heading || row.shape() != self.shape && is_unlike
    }
}

/// Whether it is one run of letters that spells no word, and so is more likely a row of the wrong length.
fn is_jumble(row: &Row) -> bool {
    let [word] = row.words[..] else { return false };
    let letters: HashSet<char> = word.to_lowercase().chars().collect();
    word.chars().all(|c| c.is_ascii_alphabetic())
        && (letters.len() < 3 || !letters.iter().any(|&letter| "aeiou".contains(letter)))
}

fn width(row: &Row) -> usize {
    row.words.iter().map(|word| word.chars().count()).sum()
}

fn is_title_word(row: &Row) -> bool {
    let mut words = row.words.iter().filter(|word| !word.is_empty());
    let (Some(word), None) = (words.next(), words.next()) else { return false };
    let stem = word.trim_end_matches(|c: char| c.is_ascii_digit() || matches!(c, ':' | '_' | '#'));
    TITLE_WORDS.iter().any(|title| title.eq_ignore_ascii_case(stem))
}

#[cfg(test)]
mod tests {
    use super::*;

    fn read(text: &str) -> String {
        let row = |row: &Row| {
            row.cells().iter().map(|cell| if cell.is_empty() { "~" } else { cell }).collect::<String>()
        };
        Sheet::new(text).rows.iter().map(row).collect::<Vec<_>>().join("/")
    }

    #[test]
    fn every_layout_gives_the_same_cells() {
        for text in [
            "ab1\nb1a",
            "Level 12\n\n  a b 1  \n# note\n  b 1 a\n\nHave fun",
            "Puzzle\nab1\nb1a",
            "My board,,,\n,,,\na,b,1,\n\"b\",1,a,\n",
            "\ta b 1\n\tb 1 a",
            "a;b;1\nb;1;a",
            "+---+---+---+\n| a | b | 1 |\n+---+---+---+\n| b | 1 | a |\n+---+---+---+",
            "grid = [\n  ['a', 'b', 1],  # first\n  ['b', 1, 'a'],\n]",
            "char g[2][3] = {{'a','b','1'},{'b','1','a'}};",
            "[\"ab1\", \"b1a\"]",
            "{\"name\": \"x\", \"board\": {\"rows\": [\"ab1\", \"b1a\"], \"start\": null}}",
            "{\"grid\": \"ab1\\nb1a\"}",
        ] {
            assert_eq!(read(text), "ab1/b1a", "{text}");
        }
    }

    #[test]
    fn what_looks_like_a_comment_a_rule_or_padding_may_be_cells() {
        assert_eq!(read("ab.#\n#ba.\n####\n#c.c\n#fix"), "ab.#/#ba./####/#c.c");
        assert_eq!(read("###\n#a#\n###"), "###/#a#/###");
        assert_eq!(read("a--a\n----\n-------\nb--b"), "a--a/----/b--b");
        assert_eq!(read(&"1 2  3  4\n".repeat(9)), ["1~2~~3~~4"; 9].join("/"));
        assert_eq!(read(",,\n,1,\n2,,3"), "~~~/~1~/2~3");
        assert_eq!(read("| 1   | 3 4 |\n|     |   2 |"), "1~34/~~~2");
    }
}
