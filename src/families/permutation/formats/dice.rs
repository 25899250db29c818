//! Looping Dice's level files: rows, columns, rules, start and goal, and then notes.

use crate::base::files::text::content_lines;
use crate::base::{Error, Place};
use crate::families::permutation::rules::sliding::{Design, MAX_SIDE, Rules, Tile};
use crate::families::permutation::{Level, LevelError};

fn is_number(line: &str) -> bool {
    line.bytes().all(|byte| byte.is_ascii_digit())
}

/// Without a title that stands above the number of rows.
fn lines(text: &str) -> impl Iterator<Item = &str> {
    let has_title = content_lines(text).take(3).map(is_number).eq([false, true, true]);
    content_lines(text).skip(usize::from(has_title))
}

pub fn is_likely(text: &str) -> bool {
    matches!(lines(text).take(3).collect::<Vec<_>>()[..], [rows, cols, rules] if is_number(rows) && is_number(cols) && rules.contains('|'))
}

pub fn parse(text: &str) -> Result<Level, Error> {
    let &[rows, cols, rules, start, goal] = &lines(text).take(5).collect::<Vec<_>>()[..] else {
        return Err(Place::of(text, text.trim_end().len())
            .error("a level has five lines: rows, columns, rules, start and goal"));
    };
    let side = |line: &str| {
        let fault = || {
            Place::of_slice(text, line)
                .error(format!("expected a number of rows or columns from 1 to {MAX_SIDE}"))
        };
        line.parse().ok().filter(|side| (1..=MAX_SIDE).contains(side)).ok_or_else(fault)
    };
    let rules = Rules::parse(side(rows)?, side(cols)?, text, rules)?;
    // The game ignores whatever follows the last cell.
    let tiles = |line| read_tiles(text, str::split(line, ',').take(rules.rows * rules.cols));
    let design = Design { rules, boards: [tiles(start)?, tiles(goal)?] };
    design.level().map_err(|fault| {
        let is_of_goal = matches!(fault, LevelError::Size { which: "goal", .. });
        Place::of_slice(text, if is_of_goal { goal } else { start }).error(fault)
    })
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
