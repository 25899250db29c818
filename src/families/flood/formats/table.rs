//! Tables of square boards, as the benchmarks of Flood-It solvers are kept: a board a row, under a
//! header that names the columns `board` and `start`, and perhaps `size` and `best`.

use super::letters;
use crate::base::files::text::content_lines;
use crate::base::{Error, Grid, Lattice, Place};
use crate::families::flood::rules::level::MAX_PAR;
use crate::families::flood::{Board, Level};
use crate::family::RuleOptions;

fn fields(line: &str) -> Vec<&str> {
    let mut is_quoted = false;
    let is_separator = |c: char| {
        is_quoted ^= c == '"';
        !is_quoted && matches!(c, ',' | ';' | '\t')
    };
    line.split(is_separator).map(|field| field.trim().trim_matches('"')).collect()
}

fn column(header: &[&str], name: &str) -> Option<usize> {
    header.iter().position(|field| field.eq_ignore_ascii_case(name))
}

pub fn is_header(line: &str) -> bool {
    ["board", "start"].iter().all(|name| column(&fields(line), name).is_some())
}

pub fn parse(text: &str, notes: &mut Vec<String>) -> Result<Vec<Level>, Error> {
    let mut lines = content_lines(text).skip_while(|line| !is_header(line));
    let header = fields(lines.next().unwrap_or_default());
    let mut levels = Vec::new();
    for line in lines {
        let fault = |part: &str, cause: String| Place::of_slice(text, part).error(cause);
        let row = fields(line);
        if row.iter().all(|field| field.is_empty()) {
            continue;
        } else if row.len() != header.len() {
            return Err(fault(
                line,
                format!("this row has {} fields, but the header has {}", row.len(), header.len()),
            ));
        }
        let field = |name| column(&header, name).map(|place| row[place]).filter(|field| !field.is_empty());
        let cells = field("board").unwrap_or(&line[..0]);
        let side = cells.len().isqrt();
        if side == 0 || side * side != cells.len() || !cells.is_ascii() {
            return Err(fault(
                cells,
                format!("{} characters do not make a square board", cells.chars().count()),
            ));
        } else if let Some(size) = field("size").filter(|size| size.parse() != Ok(side)) {
            return Err(fault(
                size,
                format!("the size is {size:.20}, but the board has {side} x {side} cells"),
            ));
        }
        Board::check_size(Grid::new(Lattice::Square, side, side))
            .map_err(|error| fault(cells, error.to_string()))?;
        let read_par = |best: &str| {
            best.parse()
                .ok()
                .filter(|&par| par <= MAX_PAR)
                .ok_or_else(|| fault(best, "best must be a whole number".into()))
        };
        let level = Level {
            par: field("best").map(read_par).transpose()?,
            ..letters::parse_unbroken(text, cells, side, notes)?
        };
        let options = RuleOptions { start: field("start").map(str::to_owned), ..RuleOptions::default() };
        levels.push(
            level
                .with_options(&options)
                .map_err(|error| fault(field("start").unwrap_or(line), error.to_string()))?,
        );
    }
    if levels.is_empty() {
        return Err(Error::malformed("the table has no row under its header"));
    }
    notes.dedup();
    Ok(levels)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn columns_are_found_by_name_whatever_the_separator() {
        for text in [
            "size,start,best,board\n2,\"1,0\",2,1231\n",
            "Boards\nBoard;Best;Start\n1231;2;bottom-left\n;;\n",
        ] {
            let [level] = &parse(text, &mut Vec::new()).unwrap()[..] else { panic!("{text}") };
            assert_eq!((level.rows().join("/").as_str(), level.par), ("12/31", Some(2)));
            assert_eq!(level.rule_in_words(), "flooding from the bottom left");
        }
    }

    #[test]
    fn a_row_that_contradicts_itself_is_refused_with_its_place() {
        let fault =
            |row| parse(&format!("size,start,board\n{row}"), &mut Vec::new()).unwrap_err().to_string();
        assert_eq!(fault("3,centre,1231"), "line 2, column 1: the size is 3, but the board has 2 x 2 cells");
        assert_eq!(fault("2,centre,123"), "line 2, column 10: 3 characters do not make a square board");
        assert!(fault("2,centre,12?1").starts_with("line 2, column 12: '?' is not a cell"));
        assert!(fault("2,up,1231").starts_with("line 2, column 3: the start \"up\""));
    }
}
