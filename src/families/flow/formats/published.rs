//! The forms in which Numberlink and Flow puzzles are published: puzz.link, pzprv3, ADC and level packs.

use super::grids;
use crate::base::files::text::content_lines;
use crate::base::forms::sheet::is_number;
use crate::base::{Cell, Error, ErrorKind, Place, count};
use crate::families::flow::rules::paths::are_adjacent;
use crate::families::flow::{Level, MAX_PAIRS};

type Reader = fn(&str, &mut Vec<String>) -> Result<Vec<Level>, Error>;

/// The reader for `text`, if it is in one of these forms.
pub fn reader(text: &str) -> Option<Reader> {
    content_lines(text).take(2).find_map(|line| {
        let lower = line.to_lowercase();
        if link_body(line).is_some() {
            Some(links as Reader)
        } else if lower.starts_with("pzprv3") {
            Some(pzprv3)
        } else if lower.strip_prefix("size").is_some_and(|rest| rest.contains('x'))
            && text.to_lowercase().contains("line#")
        {
            Some(adc)
        } else {
            is_pack_line(line).then_some(pack as Reader)
        }
    })
}

fn fault(text: &str, part: &str, cause: impl std::fmt::Display) -> Error {
    Place::of_slice(text, part).error(cause)
}

fn unsupported(text: &str, part: &str, what: &str) -> Error {
    fault(text, part, format!("this is {what}, which Pleat does not solve")).with_kind(ErrorKind::Unsupported)
}

fn number(text: &str, word: &str) -> Result<usize, Error> {
    word.trim()
        .parse()
        .map_err(|_| fault(text, word, format!("expected a whole number, and found \"{word:.20}\"")))
}

fn size(text: &str, [rows, cols]: [&str; 2]) -> Result<[usize; 2], Error> {
    let size = [number(text, rows)?, number(text, cols)?];
    Level::check_size(size[0], size[1]).map_err(|error| fault(text, rows, error))?;
    if size.contains(&0) { Err(fault(text, rows, "the board has no cells")) } else { Ok(size) }
}

fn check_kind(text: &str, kind: &str) -> Result<(), Error> {
    match kind.to_lowercase().trim_end_matches("_edit") {
        "numlin" | "numberlink" => Ok(()),
        _ => Err(unsupported(text, kind, &format!("the puzzle \"{kind:.20}\" of puzz.link"))),
    }
}

/// What follows the question mark.
fn link_body(line: &str) -> Option<&str> {
    let (address, body) = line.split_once('?')?;
    let is_own = ["puzz.link", "pzv.jp", "pzplus", "pzprxs"].iter().any(|site| address.contains(site))
        || body.starts_with("numlin/");
    is_own.then_some(body)
}

fn links(text: &str, _: &mut Vec<String>) -> Result<Vec<Level>, Error> {
    let read = |line| {
        let parts: Vec<&str> =
            link_body(line).ok_or_else(|| fault(text, line, "expected a link"))?.split('/').collect();
        check_kind(text, parts[0])?;
        let [_, cols, rows, mut cells, ..] = parts[..] else {
            return Err(fault(text, line, "expected ?numlin/WIDTH/HEIGHT/CELLS"));
        };
        let (size, mut dots, mut place) = (size(text, [rows, cols])?, Vec::new(), 0);
        while let Some(first) = cells.chars().next() {
            let length = match first {
                'g'..='z' => 0,
                '0'..='9' | 'a'..='f' => 1,
                '-' => 3,
                _ => return Err(fault(text, cells, format!("'{first}' is no number and no run of blanks"))),
            };
            if length == 0 {
                place += first as usize - 'f' as usize;
            } else {
                let label = cells.get(..length).ok_or_else(|| fault(text, cells, "the link is cut short"))?;
                dots.push((Cell::new(place / size[1], place % size[1]), label));
                place += 1;
            }
            cells = &cells[length.max(1)..];
        }
        if place > size[0] * size[1] {
            return Err(fault(
                text,
                parts[3],
                format!("the link has {place} cells, and its size calls for {}", size[0] * size[1]),
            ));
        }
        grids::pair_up(text, size, &dots, |_| None)
    };
    content_lines(text).skip_while(|line| link_body(line).is_none()).map(read).collect()
}

fn pzprv3(text: &str, notes: &mut Vec<String>) -> Result<Vec<Level>, Error> {
    let lines: Vec<&str> =
        content_lines(text).skip_while(|line| !line.to_lowercase().starts_with("pzprv3")).collect();
    let [_, kind, rows, cols, ref rest @ ..] = lines[..] else {
        return Err(Error::malformed("a pzprv3 file begins with its kind, its height and its width"));
    };
    check_kind(text, kind)?;
    let (size, mut dots) = (size(text, [rows, cols])?, Vec::new());
    let (board, drawn) = rest
        .split_at_checked(size[0])
        .ok_or_else(|| fault(text, rows, "the file has fewer rows than this"))?;
    for (row, line) in board.iter().enumerate() {
        let cells: Vec<&str> = line.split_whitespace().collect();
        if cells.len() != size[1] {
            return Err(fault(
                text,
                line,
                format!("this row has {} in place of {}", count(cells.len(), "cell"), size[1]),
            ));
        }
        dots.extend(
            (0..).zip(cells).filter(|cell| cell.1 != ".").map(|(col, label)| (Cell::new(row, col), label)),
        );
    }
    if let Some(second) = drawn.iter().find(|line| line.starts_with("pzprv3")) {
        return Err(fault(text, second, "a second puzzle begins here; put it in a file of its own"));
    } else if drawn.iter().any(|line| line.split_whitespace().any(|word| word == "1")) {
        notes.push("The lines that were drawn on the board were left out.".to_owned());
    }
    Ok(vec![grids::pair_up(text, size, &dots, |_| None)?])
}

/// The files of the Algorithm Design Contest.
fn adc(text: &str, _: &mut Vec<String>) -> Result<Vec<Level>, Error> {
    let is_size = |line: &&str| line.get(..4).is_some_and(|word| word.eq_ignore_ascii_case("size"));
    let lines: Vec<&str> = content_lines(text).skip_while(|line| !is_size(line)).collect();
    let read = |lines: &[&str]| {
        let numbers = |line| {
            str::split(line, |c: char| !c.is_ascii_digit())
                .filter(|word| !word.is_empty())
                .collect::<Vec<_>>()
        };
        let (sides, dimensions) = match numbers(lines[0])[..] {
            [cols, rows] => ([rows, cols], 2),
            [cols, rows, "1"] => ([rows, cols], 3),
            [_, _, _] => return Err(unsupported(text, lines[0], "Numberlink on several layers")),
            _ => return Err(fault(text, lines[0], "expected SIZE WIDTHxHEIGHT")),
        };
        let (size, mut dots, mut promised) = (size(text, sides)?, Vec::new(), None);
        for &line in &lines[1..] {
            match (line.to_lowercase(), numbers(line)) {
                (lower, words) if lower.starts_with("line_num") && words.len() == 1 => {
                    promised = Some((line, number(text, words[0])?))
                }
                (lower, words) if lower.starts_with("line#") && words.len() == 1 + 2 * dimensions => {
                    for end in words[1..].chunks(dimensions) {
                        let cell = Cell::new(number(text, end[1])?, number(text, end[0])?);
                        if cell.row >= size[0] || cell.col >= size[1] {
                            return Err(fault(text, end[0], "this dot lies outside the board"));
                        }
                        dots.push((cell, words[0]));
                    }
                }
                _ => return Err(fault(text, line, "expected LINE#NUMBER (X,Y)-(X,Y)")),
            }
        }
        if let Some((line, pairs)) = promised.filter(|&(_, pairs)| pairs.saturating_mul(2) != dots.len()) {
            return Err(fault(
                text,
                line,
                format!("the file has {} in place of {pairs}", count(dots.len() / 2, "pair")),
            ));
        }
        grids::pair_up(text, size, &dots, |_| None)
    };
    lines.chunk_by(|_, next| !is_size(next)).map(read).collect()
}

fn is_pack_line(line: &str) -> bool {
    let Some((head, paths)) = line.split_once(';') else { return false };
    let fields: Vec<&str> = head.split(',').collect();
    fields.len() >= 4
        && head.starts_with(|c: char| c.is_ascii_digit())
        && fields[1..4].iter().all(|field| is_number(field))
        && paths.contains(',')
}

/// The game's own packs, in which each level comes with its solution. Only the ends of the paths are read.
fn pack(text: &str, _: &mut Vec<String>) -> Result<Vec<Level>, Error> {
    let read = |line: &str| {
        if !is_pack_line(line) {
            return Err(fault(text, line, "expected SIZE,0,NUMBER,PAIRS;PATH;PATH…"));
        }
        let mut parts = line.trim_end_matches(';').split(';');
        let head: Vec<&str> = parts.next().unwrap_or_default().split(',').collect();
        let sides = head[0].trim_end_matches("+B");
        let (cols, rows) = sides.split_once(':').unwrap_or((sides, sides));
        let list = |place: usize| head.get(place).copied().filter(|list| !list.is_empty());
        if !is_number(cols) || !is_number(rows) {
            return Err(unsupported(text, sides, "Flow with warps or on hexagons"));
        } else if let Some(bridges) = list(4) {
            return Err(unsupported(text, bridges, "Flow with bridges"));
        } else if let Some(walls) = list(6) {
            return Err(unsupported(text, walls, "Flow with walls between cells"));
        } else if let Some(more) = (7..head.len()).find_map(list) {
            return Err(unsupported(text, more, "Flow with warps or other rules"));
        }
        let [rows, cols] = size(text, [rows, cols])?;
        let cell = |word: &str| match number(text, word)? {
            place if place < rows * cols => Ok(Cell::new(place / cols, place % cols)),
            _ => Err(fault(text, word, "this cell lies outside the board")),
        };
        let (mut dots, mut is_used) = (Vec::new(), vec![false; rows * cols]);
        for path in parts.take(MAX_PAIRS + 1) {
            let cells = path.split(',').map(cell).collect::<Result<Vec<_>, _>>()?;
            if !cells.windows(2).all(|step| are_adjacent(step[0], step[1])) {
                return Err(unsupported(
                    text,
                    path,
                    "a path that jumps, as in Flow with warps or on hexagons",
                ));
            } else if cells
                .iter()
                .any(|cell| std::mem::replace(&mut is_used[cell.row * cols + cell.col], true))
            {
                return Err(unsupported(text, path, "a path that crosses another, as in Flow with bridges"));
            }
            dots.push([cells[0], cells[cells.len() - 1]]);
        }
        if number(text, head[3])? != dots.len() {
            return Err(fault(
                text,
                head[3],
                format!("the level has {} in place of {}", count(dots.len(), "path"), head[3]),
            ));
        }
        let holes =
            list(5).into_iter().flat_map(|list| list.split(':')).map(cell).collect::<Result<_, _>>()?;
        let level =
            Level::of_dots(String::new(), rows, cols, &dots).and_then(|level| level.with_holes(holes));
        level.map_err(|error| fault(text, line, error))
    };
    content_lines(text).skip_while(|line| !is_pack_line(line)).map(read).collect()
}
