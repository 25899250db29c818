//! A Rubik's cube as cubers write it: its 54 facelets, or the scramble that leads to it.

use std::collections::HashMap;

use crate::base::forms::Sheet;
use crate::base::{Error, Place};
use crate::families::permutation::rules::cubies::{CENTERS, STICKERS};
use crate::families::permutation::rules::rubik::{self, FACE_LAYERS, FACE_TURNS, LAYER_TURNS};
use crate::families::permutation::{Level, Move};

const ALPHABETS: [&str; 2] = ["URFDLB", "WRGYOB"];
/// A level has its faces in the order UFRBLD. These are their places in a string of facelets.
const FACE_ORDER: [usize; 6] = [0, 2, 1, 5, 4, 3];
/// The lengths of the rows of a cube that is unfolded to a cross.
const NET: [usize; 9] = [3, 3, 3, 12, 12, 12, 3, 3, 3];
/// A scramble of a 3x3x3 may end in this many wide turns, and one with more is of a larger cube.
const MAX_WIDE_TURNS: usize = 2;

/// The layers that a word of a scramble turns, each as many times as it does.
fn layers_of(word: &str) -> Option<Vec<Move>> {
    let letter = word.chars().next().filter(char::is_ascii)?;
    let (suffix, is_wide) = word[1..].strip_prefix('w').map_or((&word[1..], false), |rest| (rest, true));
    // The face that it turns like, and the depths from that face of the layers that it takes.
    let (face, depths) = match letter {
        'U' | 'R' | 'F' | 'D' | 'L' | 'B' => ("URFDLB".find(letter)?, 0..1 + u16::from(is_wide)),
        'u' | 'r' | 'f' | 'd' | 'l' | 'b' => ("urfdlb".find(letter)?, 0..2),
        'S' | 'E' | 'M' => (2 + "SEM".find(letter)?, 1..2),
        _ => ("yxz".find(letter)?, 0..3),
    };
    let quarters = match suffix {
        "" => 1,
        "2" | "2'" => 2,
        "'" | "’" | "i" => 3,
        _ => return None,
    };
    let outer = FACE_LAYERS[face];
    let layers =
        depths.map(|depth| Move(if outer.is_inverse() { outer.0 - 2 * depth } else { outer.0 + 2 * depth }));
    Some(layers.collect::<Vec<_>>().repeat(quarters))
}

/// The words of a line, without a label such as "Scramble:" or "12." before them.
fn unlabelled<'a>(words: &'a [&'a str]) -> &'a [&'a str] {
    match words {
        [label, rest @ ..] if label.ends_with([':', '.', ')']) && label.len() > 1 && !rest.is_empty() => rest,
        _ => words,
    }
}

fn is_scramble(sheet: &Sheet) -> bool {
    let words = || sheet.rows.iter().flat_map(|row| unlabelled(&row.words)).copied();
    let is_unlike_a_color = |word: &str| word.len() > 1 || sheet.rows.len() == 1 && "UFDL".contains(word);
    words().count() > 2 && words().all(|word| layers_of(word).is_some()) && words().any(is_unlike_a_color)
}

fn letters(sheet: &Sheet) -> Vec<Vec<char>> {
    sheet
        .rows
        .iter()
        .map(|row| {
            row.words.iter().flat_map(|word| word.chars()).map(|letter| letter.to_ascii_uppercase()).collect()
        })
        .collect()
}

fn is_lettered(facelets: &[char]) -> bool {
    ALPHABETS.iter().any(|alphabet| facelets.iter().all(|&letter| alphabet.contains(letter)))
}

/// Six colours on as many facelets each.
fn is_facelets(facelets: &[char], is_one_line: bool) -> bool {
    let mut counts: HashMap<char, usize> = HashMap::new();
    for &facelet in facelets {
        *counts.entry(facelet).or_default() += 1;
    }
    let each = facelets.len() / 6;
    let is_even = counts.values().all(|&count| count == each);
    counts.len() == 6
        && (is_even && (each == 9 || is_lettered(facelets) && [4, 16, 25].contains(&each))
            // A facelet that was copied wrongly still leaves a cube.
            || is_lettered(facelets) && is_one_line && (STICKERS - 1..STICKERS + 6).contains(&facelets.len()))
}

fn is_list(rows: &[Vec<char>]) -> bool {
    !rows.is_empty() && rows.iter().all(|row| is_facelets(row, true))
}

pub fn is_likely(sheet: &Sheet) -> bool {
    let rows = letters(sheet);
    is_scramble(sheet) || is_list(&rows) || is_facelets(&rows.concat(), false)
}

/// `sheet` is that of `text`.
pub fn parse(text: &str, sheet: &Sheet, notes: &mut Vec<String>) -> Result<Vec<Level>, Error> {
    let (rows, place) =
        (letters(sheet), |row: usize| Place::of_slice(text, sheet.rows[row].words.first().unwrap_or(&text)));
    if is_scramble(sheet) {
        notes.extend(
            (rows.len() > 1).then(|| "Each line is read as the scramble of a cube of its own.".to_owned()),
        );
        return sheet.rows.iter().map(|row| scrambled(unlabelled(&row.words))).collect();
    } else if is_list(&rows) {
        return rows
            .iter()
            .enumerate()
            .map(|(row, facelets)| of_facelets(facelets).map_err(|error| place(row).error(error)))
            .collect();
    }
    let facelets = if rows.iter().map(Vec::len).eq(NET) {
        let side = |face: usize| rows[3..6].iter().flat_map(|row| &row[3 * face..][..3]).copied().collect();
        [rows[..3].concat(), side(2), side(1), rows[6..].concat(), side(0), side(3)].concat()
    } else {
        rows.concat()
    };
    Ok(vec![of_facelets(&facelets)?])
}

fn scrambled(words: &[&str]) -> Result<Level, Error> {
    if words.iter().filter(|word| word.contains('w')).count() > MAX_WIDE_TURNS {
        return Err(Error::unsupported(
            "this looks like the scramble of a cube larger than 3x3x3, which Pleat reads only as a Santa puzzle",
        ));
    }
    let mut stickers = rubik::identity();
    for layer in words.iter().filter_map(|word| layers_of(word)).flatten() {
        stickers = rubik::product(&stickers, &LAYER_TURNS.sources(layer));
    }
    of_stickers(&stickers.iter().map(|&home| &"UFRBLD"[usize::from(home) / 9..][..1]).collect::<Vec<_>>())
}

fn of_facelets(facelets: &[char]) -> Result<Level, Error> {
    if facelets.len() != STICKERS {
        let count = facelets.len();
        return Err(Error::unsupported(format!(
            "this looks like a cube with {count} facelets, but Pleat reads those of a 3x3x3, which has {STICKERS}"
        )));
    }
    let stickers: Vec<String> =
        FACE_ORDER.iter().flat_map(|face| &facelets[9 * face..][..9]).map(char::to_string).collect();
    of_stickers(&stickers.iter().map(String::as_str).collect::<Vec<_>>())
}

/// Each face is to get the colour of its centre.
fn of_stickers(stickers: &[&str]) -> Result<Level, Error> {
    let impossible = |cause: &dyn std::fmt::Display| {
        Error::malformed(format!("no real cube looks like this, with its faces in the order URFDLB: {cause}"))
    };
    let centers = CENTERS.map(|center| stickers[center]);
    if let Some(twice) = (0..6).find(|&face| centers[..face].contains(&centers[face])) {
        return Err(impossible(&format!("two centres have the colour {}", centers[twice])));
    }
    let level = FACE_TURNS
        .level(stickers, &centers.map(|center| [center; 9]).concat())
        .map_err(|error| impossible(&error))?;
    level.impossibility().map_or(Ok(level), |cause| Err(impossible(&cause)))
}

/// The string of facelets, if it would read back as this cube.
pub fn write(level: &Level) -> Option<String> {
    let labels = level.labels_of(&level.start);
    let text: String = (0..6)
        .filter_map(|face| FACE_ORDER.iter().position(|&place| place == face))
        .flat_map(|face| &labels[9 * face..][..9])
        .copied()
        .collect();
    let back = of_facelets(&text.chars().collect::<Vec<_>>()).ok()?;
    ((&back.start, &back.goal, back.wildcards) == (&level.start, &level.goal, level.wildcards))
        .then(|| text + "\n")
}
