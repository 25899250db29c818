//! Sudoku with all of its cells in one word: alone on a line, in a table or in a link.

use super::VARIANTS;
use super::cells::{Collection, Draft, Layout, is_blank};
use crate::base::{Error, count};
use crate::families::csp::{MAX_SIDE, Shape};
use crate::family::{Format, Opened};
use crate::text::literal::Value;
use crate::text::{Field, Reader, Role, Source, Splitter, characters, is_long_code, is_ruling, is_separator};

pub const FORMAT: Format = Format { name: "one puzzle on each line", variants: VARIANTS, parse: read };

/// A word with more cells than the widest grid holds a whole puzzle.
const SHORTEST_WORD: usize = MAX_SIDE + 1;
const LONGEST_NAME: usize = 70;
/// The cells of a 4x4 puzzle, and of one row of a 16x16 one.
const TINY: usize = 16;
/// The rest of a word or a line is left over.
const MAX_CELLS: usize = 5000;
const MAX_WORDS: usize = 100;

fn is_word_break(c: char) -> bool {
    is_separator(c) || ":=&#'[]".contains(c)
}

/// A long name, as in an address, is mostly lower-case letters. Of those only x is a blank.
fn is_long_puzzle(word: &str) -> bool {
    let is_name = || {
        word.len() < LONGEST_NAME
            && 2 * word.matches(|c: char| c.is_lowercase() && c != 'x').count() > word.len()
    };
    word.chars().nth(SHORTEST_WORD - 1).is_some() && !is_name()
}

/// The words of `line` that each hold a whole puzzle. Ids, ratings and the address of a link are not among them.
fn puzzle_words(line: &str, is_tiny: bool) -> Vec<&str> {
    let is_link = line.contains("://");
    let words = line.split(|c: char| is_word_break(c) || is_link && "/?".contains(c));
    let is_puzzle = |word: &&str| is_long_puzzle(word) || is_tiny && word.len() == TINY;
    let mut words: Vec<&str> = words.take(MAX_WORDS).filter(is_puzzle).collect();
    let longest = words.iter().map(|word| word.len()).max().unwrap_or(0);
    words.retain(|word| 10 * word.len() >= 9 * longest);
    words
}

fn read(reader: &mut Reader) -> Result<Vec<Opened>, Error> {
    let source = reader.source;
    let is_tiny_cell = |cell: &str| is_blank(cell, 4) || "1234".contains(cell);
    let head = source.records(|line| puzzle_words(line, true).first().copied()).take(TINY);
    let is_tiny = head.into_iter().all(|word| word.len() == TINY && characters(word).all(is_tiny_cell));
    let record = |line| {
        let words = puzzle_words(line, is_tiny);
        if words.is_empty() || is_ruling(line) && !line.contains(['.', '*']) {
            return None;
        }
        Some((line, words))
    };
    let mut records = source.records(record).peekable();
    let Some(&(first, _)) = records.peek() else { return Ok(Vec::new()) };
    if is_in_list(source, first) {
        return Ok(Vec::new());
    }
    let mut header = header_above(reader, first);
    let mut collection = Collection::default();
    for (line, words) in records {
        if line.len() > words[0].len() {
            account_for_line(reader, line, &words, header.as_mut());
        }
        for (place, word) in words.into_iter().enumerate() {
            let draft = draft(reader, word, collection.last_side());
            let name = reader.begin_puzzle(line, draft.cells.len())?;
            collection.add(reader, draft, name, place > 0)?;
        }
    }
    Ok(collection.into_opened())
}

/// Whether `line` is a part of JSON or of a program's list, which are read as grids are.
fn is_in_list<'a>(source: &'a Source<'a>, line: &str) -> bool {
    let reaches_line = |root: Value| source.offset(source.end_of(root.text())) > source.offset(line) + TINY;
    let is_damaged_list =
        source.literals().fault.is_some() && source.text.trim_start().starts_with(['{', '[']);
    is_damaged_list
        || Value::roots(source).take(MAX_WORDS).any(|root| root.text().len() > TINY && reaches_line(root))
}

/// A slash may stand between the rows.
fn draft<'a>(reader: &mut Reader, word: &'a str, last_side: Option<usize>) -> Draft<'a> {
    reader.mark(word, Role::Cell);
    let mut cells = Vec::with_capacity(word.len().min(MAX_CELLS));
    cells.extend(characters(word).filter(|&cell| cell != "/").take(MAX_CELLS));
    if cells.is_empty() {
        cells.push(word);
    }
    let own_side = (cells.len() as f32).sqrt().round() as usize;
    let is_whole = own_side * own_side == cells.len() && Shape::sudoku(own_side).is_some();
    let side = if is_whole { own_side } else { last_side.unwrap_or(own_side) };
    let mut fault = None;
    if cells.len() != side * side {
        let culprit = cells[(side * side).min(cells.len() - 1)];
        let cause = format!("this line has {} in place of {}", count(cells.len(), "cell"), side * side);
        fault = Some(reader.fault(culprit, cause));
    }
    Draft { cells, side, layout: Layout::Line, fault }
}

struct Header<'a> {
    names: Vec<&'a str>,
    splitter: Splitter,
}

/// The line above the first puzzle's, if it has a name for each field of that.
fn header_above<'a>(reader: &mut Reader<'a>, first: &'a str) -> Option<Header<'a>> {
    let line = reader.source.lines_above(first).next()?.text;
    let mut splitter = Splitter::of(&[first]);
    let names = splitter.split(line);
    if !splitter.is_delimited() || line.starts_with('#') || names.len() != splitter.split(first).len() {
        return None;
    }
    reader.mark(line, Role::Ruling);
    Some(Header { names, splitter })
}

/// Accounts for all of a line but its `puzzles`.
fn account_for_line<'a>(
    reader: &mut Reader<'a>,
    line: &'a str,
    puzzles: &[&str],
    header: Option<&mut Header<'a>>,
) {
    let holds_puzzle =
        |part: &str| puzzles.iter().any(|word| part.as_bytes().as_ptr_range().contains(&word.as_ptr()));
    reader.mark(line, Role::Comment);
    if let Some(Header { names, splitter }) = header {
        for (&key, value) in names.iter().zip(splitter.split(line)) {
            if holds_puzzle(value) {
                reader.doubt_variants(key);
            } else {
                reader.pass_over(Field { key, value });
            }
        }
    } else if line.contains("://") {
        // The page may name a variant, as in sudokux.aspx.
        for part in line.split(['?', '&', '#']).take(MAX_WORDS) {
            match part.split_once('=') {
                Some((key, value)) if !holds_puzzle(value) => reader.pass_over(Field { key, value }),
                _ => _ = reader.doubt_variants(part.split(puzzles[0]).next().unwrap_or(part)),
            }
        }
    } else {
        let last = puzzles[puzzles.len() - 1];
        let before = &line[..reader.offset(puzzles[0]) - reader.offset(line)];
        let after = &line[reader.offset(last) + last.len() - reader.offset(line)..];
        for remark in [before, after] {
            if remark.contains(char::is_alphabetic) {
                reader.doubt_variants(remark);
            }
        }
        for word in line.split(is_word_break).filter(|word| is_long_code(word) && !holds_puzzle(word)) {
            // Ids and hashes are long too, but have no blanks.
            if word.contains("..") || word.len() >= 2 * SHORTEST_WORD {
                reader.mark(word, Role::Leftover);
            }
        }
    }
}
