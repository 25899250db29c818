//! A Rubik's cube as its 54 facelets: on one line, in any rows, or unfolded to a cross.

use super::scrambles::VARIANTS;
use crate::base::Error;
use crate::families::permutation::Level;
use crate::families::permutation::rules::cubies::{CENTERS, STICKERS};
use crate::families::permutation::rules::rubik::FACE_TURNS;
use crate::family::{Confidence, Format, Opened, opened};
use crate::text::{Reader, Role, Source, is_ruling, is_separator};

pub const FORMAT: Format = Format { name: "facelets", variants: VARIANTS, parse: read };

const ALPHABETS: [&str; 2] = ["URFDLB", "WRGYOB"];
/// A level has its faces in the order UFRBLD. These are their places in a string of facelets.
const FACE_ORDER: [usize; 6] = [0, 2, 1, 5, 4, 3];
/// The lengths of the rows of a cube that is unfolded to a cross.
const NET: [usize; 9] = [3, 3, 3, 12, 12, 12, 3, 3, 3];
/// A 5x5x5 has this many, and is the largest that is refused by name.
const MOST_FACELETS: usize = 150;

/// A line, and its facelets in upper case.
struct Row<'a> {
    line: &'a str,
    facelets: Vec<char>,
}

fn as_row(line: &str) -> Option<Row<'_>> {
    let symbols =
        line.chars().filter(|&c| c.is_ascii_alphanumeric() || !is_separator(c) && !"[]'".contains(c));
    let mut facelets = Vec::with_capacity(STICKERS);
    facelets.extend(symbols.take(MOST_FACELETS + 1).map(|c| c.to_ascii_uppercase()));
    let is_row =
        (1..=MOST_FACELETS).contains(&facelets.len()) && !is_ruling(line) && counts(&facelets).len() <= 6;
    if is_row { Some(Row { line, facelets }) } else { None }
}

/// Each symbol with how often it occurs, the commonest first.
fn counts(facelets: &[char]) -> Vec<(char, usize)> {
    let mut counts: Vec<(char, usize)> = Vec::new();
    for &facelet in facelets {
        match counts.iter_mut().find(|(symbol, _)| *symbol == facelet) {
            Some((_, count)) => *count += 1,
            None => counts.push((facelet, 1)),
        }
    }
    counts.sort_by_key(|&(_, count)| std::cmp::Reverse(count));
    counts
}

/// Six colours on as many facelets each.
fn is_cube(facelets: &[char], is_one_line: bool) -> bool {
    let counts = counts(facelets);
    let each = facelets.len() / 6;
    let is_even = counts.iter().all(|&(_, count)| count == each);
    let is_lettered =
        ALPHABETS.iter().any(|alphabet| facelets.iter().all(|&letter| alphabet.contains(letter)));
    // A facelet that was copied wrongly still leaves a cube.
    let is_near = is_lettered && is_one_line && (STICKERS - 1..STICKERS + 6).contains(&facelets.len());
    counts.len() == 6 && (is_near || is_even && (each == 9 || is_lettered && [4, 16, 25].contains(&each)))
}

/// The rows of the one cube that a text may hold: those that have only its six commonest symbols.
fn rows_of_one_cube<'a>(source: &Source<'a>) -> Vec<Row<'a>> {
    let mut rows: Vec<Row> = source.records(as_row).take(STICKERS + 5).collect();
    let all: Vec<char> = rows.iter().flat_map(|row| row.facelets.clone()).collect();
    let colors: Vec<char> = counts(&all).into_iter().take(6).map(|(symbol, _)| symbol).collect();
    rows.retain(|row| row.facelets.iter().all(|facelet| colors.contains(facelet)));
    rows
}

fn read(reader: &mut Reader) -> Result<Vec<Opened>, Error> {
    let source = reader.source;
    let rows = rows_of_one_cube(source);
    let Some(first) = rows.first() else { return Ok(Vec::new()) };
    if rows.iter().all(|row| is_cube(&row.facelets, true)) {
        reader.claim(Confidence::Likely);
        let cubes = source.records(as_row).filter(|row| is_cube(&row.facelets, true));
        return cubes.map(|row| cube(reader, &row.facelets, &[row.line])).collect();
    }
    let mut facelets: Vec<char> = rows.iter().flat_map(|row| row.facelets.clone()).collect();
    let is_net = rows.iter().map(|row| row.facelets.len()).eq(NET);
    if is_net {
        let top = facelets[..9].to_vec();
        let bottom = facelets[45..].to_vec();
        let side =
            |face: usize| rows[3..6].iter().flat_map(|row| row.facelets[3 * face..][..3].to_vec()).collect();
        facelets = [top, side(2), side(1), bottom, side(0), side(3)].concat();
    } else if !is_cube(&facelets, false) {
        return Err(reader.fault(first.line, "expected a table of puzzles, a scramble or 54 facelets"));
    }
    reader.claim(Confidence::Likely);
    let lines: Vec<&str> = rows.iter().map(|row| row.line).collect();
    Ok(vec![cube(reader, &facelets, &lines)?])
}

fn cube(reader: &mut Reader, facelets: &[char], lines: &[&str]) -> Result<Opened, Error> {
    let name = reader.begin_puzzle(lines[0], STICKERS)?;
    for line in lines {
        reader.mark(line, Role::Cell);
    }
    let level =
        of_facelets(facelets).map_err(|error| reader.fault(lines[0], &error).with_kind(error.kind()))?;
    Ok(opened(Level { name, ..level }))
}

fn of_facelets(facelets: &[char]) -> Result<Level, Error> {
    if facelets.len() != STICKERS {
        let count = facelets.len();
        return Err(Error::unsupported(format!(
            "this looks like a cube with {count} facelets, but Pleat reads those of a 3x3x3, which has {STICKERS}"
        )));
    }
    let in_own_order: String = FACE_ORDER.iter().flat_map(|face| &facelets[9 * face..][..9]).collect();
    let stickers: Vec<&str> = in_own_order.matches(|_| true).collect();
    of_stickers(&stickers)
}

/// Each face is to get the colour of its centre.
pub fn of_stickers(stickers: &[&str]) -> Result<Level, Error> {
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
    if (&back.start, &back.goal, back.wildcards) == (&level.start, &level.goal, level.wildcards) {
        Some(text + "\n")
    } else {
        None
    }
}
