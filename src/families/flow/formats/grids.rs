//! Plain grids, alone or several to a file: a dot is any character, and '.' an empty cell.

use std::collections::HashMap;

use crate::base::files::text::content_lines;
use crate::base::{Cell, Error, Place, Rgb, count};
use crate::families::flow::rules::level::EMPTY_SYMBOL;
use crate::families::flow::rules::palette;
use crate::families::flow::{Level, LevelError, MAX_PAIRS, Pair};

/// Whether `text` is meant as Flow, perhaps with a slip. A flood level has few voids, or many cells
/// of one colour.
pub fn is_likely(text: &str) -> bool {
    let mut lines = content_lines(text);
    if let (Some(first), Some(second)) = (lines.next(), lines.next())
        && size_line(first).is_some()
        && !second.contains([' ', '\t', ',', ';'])
    {
        return true;
    }
    let mut counts: HashMap<&str, usize> = HashMap::new();
    for cell in content_lines(text).flat_map(cells) {
        *counts.entry(cell).or_default() += 1;
    }
    let (empty, total) = (counts.remove(".").unwrap_or(0), counts.values().sum::<usize>());
    let (pairs, most) = (counts.values().filter(|&&count| count == 2).count(), counts.values().max());
    let is_mostly_paired = 3 * pairs >= 2 * counts.len() && 2 * empty >= total;
    most.is_some_and(|&most| most <= 4 && is_mostly_paired || most <= 3 && empty >= total)
}

/// The cells of a line, each a slice of it. They may stand apart, as a spreadsheet saves them.
fn cells(line: &str) -> Vec<&str> {
    let is_separator = |c: char| c.is_whitespace() || matches!(c, ',' | ';' | '"');
    let apart: Vec<&str> = line.split(is_separator).filter(|word| !word.is_empty()).collect();
    let are_apart = line.matches([',', ';']).count() + 1 >= apart.len()
        && apart.iter().all(|word| word.chars().count() == 1);
    if are_apart { apart } else { line.matches(|c: char| !c.is_whitespace()).collect() }
}

/// "WIDTH HEIGHT".
fn size_line(line: &str) -> Option<[usize; 2]> {
    let is_number = |word: &str| word.bytes().all(|byte| byte.is_ascii_digit());
    let words: [&str; 2] = line.split_whitespace().collect::<Vec<_>>().try_into().ok()?;
    words.iter().all(|word| is_number(word)).then(|| words.map(|word| word.parse().unwrap_or(usize::MAX)))
}

/// Reads every board of a file. There is at least one.
pub fn parse(text: &str) -> Result<Vec<Level>, Error> {
    let mut lines = content_lines(text).peekable();
    if lines.peek().and_then(|first| size_line(first)).is_none() {
        return Ok(vec![parse_rows(text, lines, None)?]);
    }
    let mut levels = Vec::new();
    while let Some(header) = lines.next() {
        let fault = |cause: String| Place::of_slice(text, header).error(cause);
        let [cols, rows] =
            size_line(header).ok_or_else(|| fault("expected the next board's width and height".into()))?;
        match (rows, cols, lines.peek()) {
            (0, 0, None) => break,
            // Two such files may have been joined.
            (0, 0, Some(_)) => continue,
            _ => Level::check_size(rows, cols).map_err(|error| fault(error.to_string()))?,
        }
        let is_row = |line: &&str| size_line(line).is_none() || cols == 2;
        let board: Vec<&str> = (0..rows).map_while(|_| lines.next_if(is_row)).collect();
        if board.len() < rows.max(1) {
            return Err(fault(format!(
                "this board should have {}, but has {}",
                count(rows, "row"),
                board.len()
            )));
        }
        levels.push(parse_rows(text, board.into_iter(), Some(cols))?);
    }
    if levels.is_empty() { Err(Error::malformed("the file holds no board")) } else { Ok(levels) }
}

/// Reads one board from `lines`, which are slices of `text`.
pub fn parse_rows<'a>(
    text: &str,
    lines: impl Iterator<Item = &'a str>,
    mut width: Option<usize>,
) -> Result<Level, Error> {
    let fault = |part: &str, cause: String| Place::of_slice(text, part).error(cause);
    let (mut dots, mut rows) = (Vec::new(), 0);
    for line in lines {
        let cells = cells(line);
        let cols = *width.get_or_insert(cells.len());
        Level::check_size(rows + 1, cols).map_err(|error| fault(line, error.to_string()))?;
        if cells.len() != cols {
            let culprit = cells.get(cols).copied().unwrap_or(&line[line.len()..]);
            return Err(fault(
                culprit,
                format!("this row has {}, but the board is {cols} wide", count(cells.len(), "cell")),
            ));
        }
        let filled = cells.into_iter().enumerate().filter(|cell| !cell.1.starts_with(EMPTY_SYMBOL));
        dots.extend(filled.map(|(col, symbol)| (Cell::new(rows, col), symbol)));
        rows += 1;
    }
    pair_up(text, [rows, width.unwrap_or(0)], &dots, |_| None)
}

/// A board from its dots, each with a label that is a slice of `text`. `color_of` knows the labels that name colours.
pub fn pair_up(
    text: &str,
    [rows, cols]: [usize; 2],
    dots: &[(Cell, &str)],
    color_of: impl Fn(&str) -> Option<Rgb>,
) -> Result<Level, Error> {
    let (fault, mut sightings) = (
        |part: &str, cause: String| Place::of_slice(text, part).error(cause),
        Vec::<Vec<(Cell, &str)>>::new(),
    );
    for &(cell, label) in dots {
        let is_full = sightings.len() == MAX_PAIRS;
        match sightings.iter_mut().find(|seen| seen[0].1 == label) {
            Some(seen) if seen.len() == 2 => {
                return Err(fault(
                    label,
                    format!("'{label:.20}' occurs a third time here; each dot has one partner"),
                ));
            }
            Some(seen) => seen.push((cell, label)),
            None if is_full => return Err(fault(label, LevelError::TooManyPairs.to_string())),
            None => sightings.push(vec![(cell, label)]),
        }
    }
    if let Some(&[(_, label)]) = sightings.iter().map(Vec::as_slice).find(|seen| seen.len() == 1) {
        return Err(fault(
            label,
            format!("'{label:.20}' occurs only here; each dot needs a partner, in the same case"),
        ));
    }
    let ends = |seen: &Vec<(Cell, &str)>| [seen[0].0, seen[1].0];
    let mut pairs: Vec<Pair> = Vec::new();
    match sightings.iter().map(|seen| seen[0].1.parse().ok()).collect::<Option<Vec<char>>>() {
        Some(symbols) => {
            let looks = symbols.iter().zip(palette::colors_for(&symbols));
            pairs.extend(looks.zip(&sightings).map(|((&symbol, rgb), seen)| Pair {
                symbol,
                rgb,
                dots: ends(seen),
            }));
        }
        None => {
            sightings.sort_by_key(|seen| (seen[0].1.len(), seen[0].1));
            for seen in &sightings {
                let rgb = color_of(seen[0].1).unwrap_or_else(|| palette::fresh_color(&pairs));
                pairs.push(Pair::of_color(&pairs, rgb, ends(seen)));
            }
        }
    }
    Level::new(String::new(), rows, cols, pairs).map_err(Error::malformed)
}

/// A bare grid, with its size on top if it would otherwise be taken for a flood level.
pub fn write(level: &Level) -> String {
    let (grid, rows) = (level.grid(), level.rows().join("\n") + "\n");
    if is_likely(&rows) { rows } else { format!("{} {}\n{rows}", grid.cols, grid.rows) }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::families::flow::testing::{level, small_level};

    #[test]
    fn a_grid_reads_back_as_flow_however_crowded_it_is() {
        for level in (0..200).map(small_level).chain([level("aabb"), level("[=/[=")]) {
            assert!(is_likely(&write(&level)));
            assert_eq!(parse(&write(&level)).unwrap()[0].rows(), level.rows());
        }
    }

    #[test]
    fn flood_levels_are_not_taken_for_flow_but_slips_are() {
        for text in ["abab", "ab\nba", "ab.c.c", "aaaaa.....\n.....bbbbb", "1 2\n2 1", "...."] {
            assert!(!is_likely(text), "{text}");
        }
        for text in ["a.a", "R..\n...\n..G", "R.R.\n.R..\nB.B.", "A.B\n..\nA.B", "2 1\naa"] {
            assert!(is_likely(text), "{text}");
        }
    }

    #[test]
    fn case_tells_symbols_apart_and_spacing_does_not() {
        for text in ["g.g\nG.G", "\n g . g \n\n# note\nG\t.\tG", "g,.,g\nG,.,G", "3 2\ng.g\n\nG.G\n0 0"] {
            assert_eq!(parse(text).unwrap(), [level("g.g/G.G")], "{text}");
        }
    }

    #[test]
    fn faults_name_their_place() {
        for (text, fault) in [
            ("a.a\n.b.", "line 2, column 2: 'b' occurs only here"),
            ("a.a\n..a", "line 2, column 3: 'a' occurs a third time"),
            ("a.a\n..", "line 2, column 3: this row has 2 cells, but the board is 3 wide"),
            ("3 1\na.a\n\n3 2\nb.b\n3 1\nc.c", "line 4, column 1: this board should have 2 rows, but has 1"),
            ("3 1\na.a\nb.b", "line 3, column 1: expected the next board's width and height"),
            ("99999999999999999999 2\naa", "line 1, column 1: the board is past the limit"),
            ("2 1\n..", "the board has no dots"),
        ] {
            assert!(parse(text).unwrap_err().to_string().starts_with(fault), "{text}");
        }
    }
}
