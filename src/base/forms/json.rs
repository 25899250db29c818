//! Boards inside JSON objects.

use std::collections::BTreeMap;

use serde_json::value::RawValue;

use super::brackets;
use super::sheet::{Row, Sheet};

/// Keys that hold a board, or more objects. Of several, the earliest here is the puzzle.
const BOARD_KEYS: [&str; 22] = [
    "puzzle", "puzzles", "quiz", "quizzes", "mission", "question", "problem", "givens", "board", "boards",
    "newboard", "grid", "grids", "rows", "clues", "cells", "matrix", "sudoku", "levels", "level", "value",
    "data",
];
/// Keys that cannot change the puzzle.
const HARMLESS_KEYS: [&str; 22] = [
    "name",
    "title",
    "id",
    "author",
    "source",
    "date",
    "difficulty",
    "rating",
    "solution",
    "solutions",
    "answer",
    "size",
    "width",
    "height",
    "cols",
    "columns",
    "file",
    "family",
    "palette",
    "par",
    "results",
    "message",
];
/// Values that say no more than their absence would.
const EMPTY_VALUES: [&str; 7] = ["null", "false", "[]", "{}", "\"\"", "\"square\"", "[3,3]"];
const MAX_DEPTH: usize = 6;

pub type Object<'a> = BTreeMap<&'a str, &'a RawValue>;

/// Adds the boards of one or more JSON values that hold objects. Returns whether the text is such.
pub fn read(sheet: &mut Sheet) -> bool {
    let start = sheet.text.trim_start();
    if !start.trim_start_matches(|c: char| c == '[' || c.is_whitespace()).starts_with('{') {
        return false;
    }
    let values: Result<Vec<&RawValue>, _> = serde_json::Deserializer::from_str(start).into_iter().collect();
    for value in values.as_deref().unwrap_or_default() {
        add(sheet, value.get(), 0);
    }
    values.is_ok()
}

/// Whether `value` could be a board, or hold one. A count of rows or a level's name could not.
fn may_hold_board(value: &str) -> bool {
    value.starts_with(['[', '{']) || value.starts_with('"') && (value.len() >= 18 || value.contains("\\n"))
}

fn add<'a>(sheet: &mut Sheet<'a>, value: &'a str, depth: usize) {
    let first_row = sheet.rows.len();
    if depth > MAX_DEPTH {
        sheet.remarks.push(value);
    } else if let Ok(object) = serde_json::from_str::<Object>(value) {
        let rank = |key: &str| BOARD_KEYS.iter().position(|known| known.eq_ignore_ascii_case(key));
        let boards = object.iter().filter(|(_, value)| may_hold_board(value.get()));
        let board = boards.filter_map(|(&key, _)| Some((rank(key)?, key))).min().map(|(_, key)| key);
        for (key, value) in object {
            let is_harmless = HARMLESS_KEYS.iter().any(|known| known.eq_ignore_ascii_case(key))
                || EMPTY_VALUES.contains(&value.get())
                || rank(key).is_some() && !may_hold_board(value.get());
            if Some(key) == board {
                add(sheet, value.get(), depth + 1);
            } else if !is_harmless {
                // From the key to the end of its value, which may name a kind of puzzle.
                let [from, to] =
                    [key, value.get()].map(|part| part.as_ptr().addr() - sheet.text.as_ptr().addr());
                sheet.remarks.push(&sheet.text[from..to + value.get().len()]);
            }
        }
    } else if let Ok(items) = serde_json::from_str::<Vec<&RawValue>>(value)
        && items.iter().any(|item| item.get().starts_with('{'))
    {
        for item in items {
            add(sheet, item.get(), depth + 1);
        }
    } else if let Some(string) = value.strip_prefix('"').and_then(|rest| rest.strip_suffix('"')) {
        let lines = string
            .split("\\n")
            .map(|line| line.trim_end_matches("\\r"))
            .filter(|line| !line.trim().is_empty());
        sheet
            .rows
            .extend(lines.map(|line| {
                Row::new(line, line.split([' ', ',']).filter(|word| !word.is_empty()).collect())
            }));
    } else if !brackets::read(sheet, value) {
        sheet.remarks.push(value);
    }
    if let Some(row) = sheet.rows.get_mut(first_row) {
        row.starts_block = true;
    }
}
