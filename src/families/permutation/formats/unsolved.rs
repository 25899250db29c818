//! Permutation puzzles in notations that Pleat cannot solve yet. They are refused by name, since their
//! symbols could pass for a flood's.

use std::collections::HashMap;

use crate::base::Error;
use crate::base::forms::Sheet;

const CUBE_ALPHABETS: [&str; 2] = ["URFDLB", "WRGYOB"];

/// Each number once, and one gap.
pub fn tile_puzzle(sheet: &Sheet) -> Option<Error> {
    let mut rows =
        sheet.rows.iter().take(12).skip_while(|row| sheet.rows.len() > 1 && row.cells().len() < 3).peekable();
    let is_one_line = rows.peek()?.cells().len() >= 9 && sheet.rows.len() == 1;
    let cells: Vec<&str> = rows.flat_map(|row| row.cells()).collect();
    let sizes = if is_one_line || sheet.rows.len() > 5 { vec![9, 16, 25, 36] } else { vec![cells.len()] };
    let is_permutation = |&size: &usize| {
        let tiles = cells.get(..size).unwrap_or_default();
        let has = |number: usize| tiles.iter().any(|tile| tile.parse() == Ok(number));
        size >= 8
            && !tiles.is_empty()
            && (1..size).all(has)
            && (!is_one_line || size == cells.len() && !has(size))
    };
    let tiles = sizes.into_iter().find(is_permutation)? - 1;
    // The first row of a Sudoku has each number once too.
    let is_whole = is_one_line || sheet.rows.iter().all(|row| row.cells().len() <= tiles.div_ceil(2));
    is_whole.then(|| {
        Error::unsupported(format!(
            "this is the {tiles}-puzzle, a sliding-tile puzzle with one gap, which Pleat does not solve"
        ))
    })
}

/// Six colours on as many facelets each, or a scramble.
pub fn cube(sheet: &Sheet) -> Option<Error> {
    let words = || sheet.rows.iter().flat_map(|row| &row.words).copied();
    let is_turn = |word: &str| {
        let suffix = word
            .strip_prefix(|face| "URFDLBMESurfdlbxyz".contains(face))
            .map(|rest| rest.trim_start_matches('w'));
        suffix.is_some_and(|suffix| ["", "2", "'", "’", "2'", "i"].contains(&suffix))
    };
    let is_unlike_a_color = |word: &str| word.len() > 1 || "UFDL".contains(word);
    let is_scramble = sheet.rows.len() <= 3
        && words().count() > 2
        && words().all(is_turn)
        && words().any(is_unlike_a_color)
        && (sheet.rows.len() == 1 || words().any(|word| word.len() > 1));

    let mut counts: HashMap<char, usize> = HashMap::new();
    for facelet in words().flat_map(str::chars).take(1000) {
        *counts.entry(facelet.to_ascii_uppercase()).or_default() += 1;
    }
    let each = counts.values().sum::<usize>() / 6;
    let is_lettered =
        CUBE_ALPHABETS.iter().any(|alphabet| counts.keys().all(|&letter| alphabet.contains(letter)));
    let is_even = counts.values().all(|&count| count == each);
    let is_facelets = counts.len() == 6
        && (is_even && (each == 9 || is_lettered && [4, 16, 25].contains(&each))
            // A facelet that was copied wrongly still leaves a cube.
            || is_lettered && sheet.rows.len() == 1 && each == 9);
    (is_scramble || is_facelets).then(|| {
        let form = if is_scramble { "a scramble" } else { "the facelets" };
        Error::unsupported(format!(
            "this is {form} of a Rubik's cube, a notation that Pleat cannot solve yet"
        ))
    })
}
