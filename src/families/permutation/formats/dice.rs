//! Looping Dice's level files: rows, columns, rules, start and goal, and then notes.

use crate::base::{Error, Place};
use crate::families::permutation::LevelError;
use crate::families::permutation::rules::sliding::{Design, MAX_SIDE, Rules, Tile};
use crate::family::{Confidence, Format, Opened, opened};
use crate::text::{Reader, Role, Source, is_number};

pub const FORMAT: Format = Format { name: "a level of Looping Dice", variants: &[], parse: read };

fn begins_level(source: &Source, line: &str) -> bool {
    let mut next = source.content_lines_after(line);
    is_number(line)
        && next.next().is_some_and(is_number)
        && next.next().is_some_and(|rules| rules.contains('|'))
}

fn read(reader: &mut Reader) -> Result<Vec<Opened>, Error> {
    let source = reader.source;
    // A title may stand above.
    let Some(rows) = source.content_lines().take(3).find(|line| begins_level(source, line)) else {
        return Ok(Vec::new());
    };
    reader.claim(Confidence::Certain);
    let lines: Vec<&str> = source.content_lines_after(rows).take(4).collect();
    let [cols, rules, start, goal] = lines[..] else {
        let end = source.end_of(source.text.trim_end());
        return Err(reader.fault(end, "a level has five lines: rows, columns, rules, start and goal"));
    };
    let height = reader.number(rows, Role::Size, "a number of rows or columns", 1..=MAX_SIDE)?;
    let width = reader.number(cols, Role::Size, "a number of rows or columns", 1..=MAX_SIDE)?;
    reader.mark(rules, Role::Rule);
    let rules = Rules::parse(height, width, source.text, rules)?;
    let boards = [tiles(reader, start, height * width)?, tiles(reader, goal, height * width)?];
    let mut level = Design { rules, boards }.level().map_err(|fault| {
        let is_of_goal = matches!(fault, LevelError::Size { which: "goal", .. });
        source.fault(if is_of_goal { goal } else { start }, fault)
    })?;
    level.name = reader.begin_puzzle(rows, height * width)?;
    for note in source.content_lines_after(goal) {
        if begins_level(source, note) {
            return Err(reader.fault(note, "a second level begins here; put it in a file of its own"));
        }
        reader.mark(note, Role::Comment);
    }
    Ok(vec![opened(level)])
}

/// The game ignores whatever follows the last cell.
fn tiles(reader: &mut Reader, line: &str, cells: usize) -> Result<Vec<Tile>, Error> {
    reader.mark(line, Role::Cell);
    if let Some(rest) = line.splitn(cells + 1, ',').nth(cells) {
        reader.mark(rest, Role::Remark);
        if rest.split(',').any(|extra| !extra.trim().is_empty() && extra.parse::<Tile>().is_ok()) {
            reader.note_line(rest, format_args!(" has more than {cells} tiles, and the rest were left out"));
        }
    }
    read_tiles(reader.text, line.split(',').take(cells))
}

/// `cells` are slices of `text`.
pub fn read_tiles<'a>(text: &str, cells: impl Iterator<Item = &'a str>) -> Result<Vec<Tile>, Error> {
    cells.map(|cell| cell.parse().map_err(|cause| Place::of_slice(text, cell).error(cause))).collect()
}

pub fn write(design: &Design) -> String {
    let [start, goal] =
        design.boards.each_ref().map(|tiles| tiles.iter().map(Tile::to_string).collect::<Vec<_>>().join(","));
    format!("{}\n{}\n{}\n{start}\n{goal}\n", design.rules.rows, design.rules.cols, design.rules)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::families::permutation::testing::{random_sliding, sliding};

    fn parse(text: &str) -> Result<crate::families::permutation::Level, Error> {
        Ok(FORMAT.levels(text)?.remove(0))
    }

    #[test]
    fn a_level_reads_back_whatever_its_case_spacing_and_notes() {
        for level in (0..200).map(random_sliding) {
            assert_eq!(parse(&write(&Design::of(&level).unwrap())), Ok(level));
        }
        let odd = "1\n\n2\nwide 1 | Basic|static+none\nf  1, e,NaN\nE 0,F 1\n\nnotes, 1|2";
        assert_eq!(parse(odd), Ok(sliding("BASIC|BASIC|STATIC", "F 1,E", "E,F 1")));
    }

    #[test]
    fn faults_name_their_place() {
        for (text, fault) in [
            (
                "1\n9\nBASIC|BASIC|NONE\n1\n1",
                "line 2, column 1: expected a number of rows or columns from 1 to 8",
            ),
            ("1\n2\nBASIC|SPIN|NONE\n1,2\n2,1", "line 3, column 7: \"SPIN\" is not one of BASIC"),
            ("1\n2\nGEAR|BASIC|NONE\n1,2\n2,1", "line 3, column 1: GEAR needs at least 2 rows"),
            ("1\n2\nBASIC|BASIC|NONE\n1,X 2\n2,1", "line 4, column 3: \"X\" is not one of"),
            (
                "1\n2\nBASIC|BASIC|NONE\n1,2\n2",
                "line 5, column 1: the goal has 1 piece, but this puzzle has 2",
            ),
            (
                "1\n2\nBASIC|BASIC|NONE\n1,3\n2,1",
                "line 4, column 1: the start has 1 of \"3\" and the goal has 0",
            ),
            ("1\n2\nBASIC|BASIC|NONE\n1,2", "line 4, column 4: a level has five lines"),
        ] {
            assert!(parse(text).unwrap_err().to_string().starts_with(fault), "{text}");
        }
    }
}
