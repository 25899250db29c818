//! Lists of moves: one "row column colour" a line, or the JSON that `pleat solve` prints.

use serde::Deserialize;

use crate::base::files::solutions;
use crate::base::files::text::content_lines;
use crate::base::{Cell, Error, Place};
use crate::families::flood::{Color, Move, Palette};

/// No board needs more moves than it has cells. This leaves a player room to waste many.
const MAX_MOVES: usize = 50_000;

pub fn write(moves: &[Move], palette: &Palette) -> String {
    let lines: String = moves.iter().map(|&tap| line(tap, palette) + "\n").collect();
    solutions::with_header(&format!("# row, column and colour, counting from 0 at the top left\n{lines}"))
}

pub fn line(Move { cell, color }: Move, palette: &Palette) -> String {
    format!("{} {} {}", cell.row, cell.col, palette.symbol(color))
}

pub fn parse(text: &str, palette: &Palette) -> Result<Vec<Move>, Error> {
    let moves = match solutions::json(text)? {
        Some(answer) => from_json(answer, palette)?,
        None => parse_lines(text, text, palette)?,
    };
    if moves.len() > MAX_MOVES {
        return Err(Error::malformed(format!("there are more than the limit of {MAX_MOVES} moves")));
    }
    Ok(moves)
}

/// Reads the moves in `block`, a slice of `text`.
pub fn parse_lines(text: &str, block: &str, palette: &Palette) -> Result<Vec<Move>, Error> {
    let names = palette.names();
    let mut moves = Vec::new();
    for line in content_lines(block) {
        let fault = |part: &str, cause: String| Place::of_slice(text, part).error(cause);
        let words: Vec<&str> = line
            .split(|c: char| c.is_whitespace() || ",;\"".contains(c))
            .filter(|word| !word.is_empty())
            .collect();
        let [row, col, color @ ..] = &words[..] else {
            if words.is_empty() {
                continue;
            }
            return Err(fault(line, "expected a row, a column and a colour, as in \"3 4 a\"".into()));
        };
        let number = |word: &str, what: &str| {
            word.parse()
                .map_err(|_| fault(word, format!("expected a {what} number, but found \"{word:.20}\"")))
        };
        let cell = Cell::new(number(row, "row")?, number(col, "column")?);
        let at = color.first().copied().unwrap_or(&line[line.len()..]);
        moves.push(Move {
            cell,
            color: find_color(&color.join(" "), palette, &names)
                .map_err(|cause| Place::of_slice(text, at).error(cause))?,
        });
    }
    Ok(moves)
}

#[derive(Deserialize)]
struct Answer {
    moves: Vec<Tap>,
}

#[derive(Deserialize)]
struct Tap {
    row: usize,
    col: usize,
    color: String,
}

fn from_json(answer: Answer, palette: &Palette) -> Result<Vec<Move>, Error> {
    let names = palette.names();
    let convert = |(number, Tap { row, col, color })| {
        let color = find_color(&color, palette, &names)
            .map_err(|cause| Error::malformed(format!("move {number}: {cause}")))?;
        Ok(Move { cell: Cell::new(row, col), color })
    };
    (1..).zip(answer.moves).map(convert).collect()
}

/// A colour by its symbol or its everyday name.
fn find_color(word: &str, palette: &Palette, names: &[String]) -> Result<Color, Error> {
    let by_name = || palette.colors().find(|color| names[color.index()].eq_ignore_ascii_case(word));
    word.parse().ok().and_then(|symbol| palette.find(symbol)).or_else(by_name).ok_or_else(|| {
        let known: Vec<String> = palette
            .colors()
            .map(|color| format!("{} ({})", palette.symbol(color), names[color.index()]))
            .collect();
        Error::malformed(format!(
            "\"{word:.20}\" is not a colour of this level, which has {}",
            known.join(", ")
        ))
    })
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::families::flood::testing::{level, tap};

    #[test]
    fn every_way_of_writing_a_list_gives_the_same_moves() {
        let (palette, moves) = (level("abc").palette, vec![tap(0, 12, 2), tap(3, 1, 0)]);
        let json = r#"{"file": "x", "moves": [{"row": 0, "col": 12, "color": "c"}, {"row": 3, "col": 1, "color": "a"}]}"#;
        for text in [
            &write(&moves, &palette),
            "# pleat moves, version 1,,\n0,12,C\n\n3;1;a\n,,",
            " 0\t12 teal\n3 1 Red ",
            json,
        ] {
            assert_eq!(parse(text, &palette).as_ref(), Ok(&moves), "{text}");
        }
    }

    #[test]
    fn faults_name_their_place() {
        let fault = |text| parse(text, &level("ab").palette).unwrap_err().to_string();
        assert_eq!(
            fault("0 0 a\n0 1 z"),
            "line 2, column 5: \"z\" is not a colour of this level, which has a (red), b (cream)"
        );
        assert_eq!(fault("0 -1 a"), "line 1, column 3: expected a column number, but found \"-1\"");
        assert!(fault("7").contains("expected a row, a column and a colour"));
        assert!(fault("# pleat moves, version 2\n0 0 a").contains("from a newer Pleat"));
    }
}
