//! Lists of moves: one "row column colour" a line, or the JSON that `pleat solve` prints.

use serde::Deserialize;

use crate::base::files::solutions;
use crate::base::files::text::content_lines;
use crate::base::{Cell, Error, Place};
use crate::families::flood::{Color, Level, Move, Palette};

/// No board needs more moves than it has cells. This leaves a player room to waste many.
const MAX_MOVES: usize = 50_000;

pub fn write(moves: &[Move], palette: &Palette) -> String {
    let lines: String = moves.iter().map(|&tap| line(tap, palette) + "\n").collect();
    solutions::with_header(&format!("# row, column and colour, counting from 0 at the top left\n{lines}"))
}

pub fn line(Move { cell, color }: Move, palette: &Palette) -> String {
    format!("{} {} {}", cell.row, cell.col, palette.symbol(color))
}

pub fn parse(text: &str, level: &Level) -> Result<Vec<Move>, Error> {
    let moves = match solutions::json(text)? {
        Some(answer) => from_json(answer, &level.palette)?,
        None => parse_lines(text, text, level)?,
    };
    if moves.len() > MAX_MOVES {
        return Err(Error::malformed(format!("there are more than the limit of {MAX_MOVES} moves")));
    }
    Ok(moves)
}

/// Reads the moves in `block`, a slice of `text`. Under a start cell, their colours alone will do.
pub fn parse_lines(text: &str, block: &str, level: &Level) -> Result<Vec<Move>, Error> {
    let palette = &level.palette;
    let with_cells = parse_taps(text, block, palette);
    let Some(cell) = level.board.rules().start else { return with_cells };
    let colors = parse_colors(text, block, palette)
        .map(|colors| colors.into_iter().map(|color| Move { cell, color }).collect());
    match with_cells {
        // Where colours are digits, "1 2 3" reads both ways, so the first move must fit.
        Ok(moves) if colors.is_err() || level.board.after(&moves[..moves.len().min(1)]).is_ok() => Ok(moves),
        Err(error)
            if colors.is_err()
                && content_lines(block)
                    .next()
                    .is_some_and(|line| line.starts_with(|c: char| c.is_ascii_digit())) =>
        {
            Err(error)
        }
        _ => colors,
    }
}

fn words(line: &str) -> Vec<&str> {
    line.split(|c: char| c.is_whitespace() || ",;\"".contains(c)).filter(|word| !word.is_empty()).collect()
}

/// Reads "red, dark green", "r g" or "rg".
fn parse_colors(text: &str, block: &str, palette: &Palette) -> Result<Vec<Color>, Error> {
    let mut colors = Vec::new();
    for line in content_lines(block) {
        let mut words = words(line).into_iter().peekable();
        while let Some(word) = words.next() {
            let pair = match words.peek() {
                Some(next) if word.len() > 1 => palette.named(&format!("{word} {next}")).ok(),
                _ => None,
            };
            if let Some(color) = pair {
                colors.push(color);
                words.next();
                continue;
            }
            let symbols: Option<Vec<Color>> = word.chars().map(|symbol| palette.find(symbol)).collect();
            match palette.named(word) {
                Ok(color) => colors.push(color),
                Err(cause) => colors.extend(symbols.ok_or_else(|| Place::of_slice(text, word).error(cause))?),
            }
        }
    }
    Ok(colors)
}

fn parse_taps(text: &str, block: &str, palette: &Palette) -> Result<Vec<Move>, Error> {
    let mut moves = Vec::new();
    for line in content_lines(block) {
        let fault = |part: &str, cause: String| Place::of_slice(text, part).error(cause);
        let words = words(line);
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
            color: palette.named(&color.join(" ")).map_err(|cause| Place::of_slice(text, at).error(cause))?,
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
    let convert = |(number, Tap { row, col, color })| {
        let color =
            palette.named(&color).map_err(|cause| Error::malformed(format!("move {number}: {cause}")))?;
        Ok(Move { cell: Cell::new(row, col), color })
    };
    (1..).zip(answer.moves).map(convert).collect()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::families::flood::testing::{level, ruled, tap};

    #[test]
    fn under_a_start_the_colors_alone_are_a_list() {
        for text in ["b c", "BC", "cream, teal", "b\nteal", "0 0 b\n0 0 c"] {
            assert_eq!(
                parse(text, &ruled("abc", "start=top-left")),
                Ok(vec![tap(0, 0, 1), tap(0, 0, 2)]),
                "{text}"
            );
        }
        assert!(parse("b c", &level("abc")).is_err());
    }

    #[test]
    fn every_way_of_writing_a_list_gives_the_same_moves() {
        let level = level("abc");
        let moves = vec![tap(0, 12, 2), tap(3, 1, 0)];
        let json = r#"{"file": "x", "moves": [{"row": 0, "col": 12, "color": "c"}, {"row": 3, "col": 1, "color": "a"}]}"#;
        for text in [
            &write(&moves, &level.palette),
            "# pleat moves, version 1,,\n0,12,C\n\n3;1;a\n,,",
            " 0\t12 teal\n3 1 Red ",
            json,
        ] {
            assert_eq!(parse(text, &level).as_ref(), Ok(&moves), "{text}");
        }
    }

    #[test]
    fn faults_name_their_place() {
        let fault = |text| parse(text, &level("ab")).unwrap_err().to_string();
        assert_eq!(
            fault("0 0 a\n0 1 z"),
            "line 2, column 5: \"z\" is not a colour of this level, which has a (red), b (cream)"
        );
        assert_eq!(fault("0 -1 a"), "line 1, column 3: expected a column number, but found \"-1\"");
        assert!(fault("7").contains("expected a row, a column and a colour"));
        assert!(fault("# pleat moves, version 2\n0 0 a").contains("from a newer Pleat"));
    }
}
