//! The forms in which Numberlink and Flow puzzles are published: puzz.link, pzprv3, ADC and level packs.

use super::dots::pair_up;
use super::grids::VARIANTS;
use crate::base::{Cell, Error, count};
use crate::families::flow::rules::paths::are_adjacent;
use crate::families::flow::{Level, MAX_PAIRS};
use crate::family::{Confidence, Format, Opened, opened};
use crate::text::{Reader, Role, has_prefix, is_number, numbers_in};

pub const LINK: Format = Format { name: "a link of puzz.link", variants: VARIANTS, parse: read_links };
pub const PZPRV3: Format = Format { name: "a pzprv3 file", variants: VARIANTS, parse: read_pzprv3 };
/// The files of the Algorithm Design Contest.
pub const ADC: Format = Format { name: "an ADC file", variants: VARIANTS, parse: read_adc };
/// The game's own packs, in which each level comes with its solution. Only the ends of the paths are read.
pub const PACK: Format = Format { name: "a level pack", variants: VARIANTS, parse: read_pack };

const SITES: [&str; 4] = ["puzz.link", "pzv.jp", "pzplus", "pzprxs"];

fn size(reader: &mut Reader, rows: &str, cols: &str) -> Result<[usize; 2], Error> {
    let any = 1..=u32::MAX as usize;
    let height = reader.number(rows, Role::Size, "a number of rows", any.clone())?;
    let width = reader.number(cols, Role::Size, "a number of columns", any)?;
    Level::check_size(height, width).map_err(|limit| reader.fault(rows, limit))?;
    Ok([height, width])
}

/// Counts the level that begins at `start`, and gives it the title above.
fn titled(reader: &mut Reader, start: &str, mut level: Level) -> Result<Opened, Error> {
    level.name = reader.begin_puzzle(start, level.grid().cell_count())?;
    Ok(opened(level))
}

fn check_kind(reader: &Reader, kind: &str) -> Result<(), Error> {
    match kind.to_lowercase().trim_end_matches("_edit") {
        "numlin" | "numberlink" => Ok(()),
        _ => Err(reader.unsupported(kind, format_args!("the puzzle \"{kind:.20}\" of puzz.link"))),
    }
}

/// The line, and what follows its question mark.
fn as_link(line: &str) -> Option<(&str, &str)> {
    let (address, body) = line.split_once('?')?;
    let is_own = SITES.iter().any(|site| address.contains(site)) || body.starts_with("numlin/");
    if is_own { Some((line, body)) } else { None }
}

fn read_links(reader: &mut Reader) -> Result<Vec<Opened>, Error> {
    let mut levels = Vec::new();
    for (line, body) in reader.source.records(as_link) {
        reader.claim(Confidence::Certain);
        let parts: Vec<&str> = body.splitn(5, '/').collect();
        check_kind(reader, parts[0])?;
        let [_, cols, rows, cells, ..] = parts[..] else {
            return Err(reader.fault(line, "expected ?numlin/WIDTH/HEIGHT/CELLS"));
        };
        reader.mark(reader.span(line, cells), Role::Ruling);
        if parts.get(4) == Some(&"") {
            reader.mark(line, Role::Ruling);
        }
        reader.mark(cells, Role::Cell);
        let size = size(reader, rows, cols)?;
        let level = pair_up(reader.text, size, &link_dots(reader, cells, size)?, |_| None)?;
        levels.push(titled(reader, line, level)?);
    }
    Ok(levels)
}

fn link_dots<'a>(
    reader: &Reader,
    cells: &'a str,
    [rows, cols]: [usize; 2],
) -> Result<Vec<(Cell, &'a str)>, Error> {
    let mut dots = Vec::new();
    let mut place = 0;
    let mut rest = cells;
    while let Some(first) = rest.chars().next() {
        let length = if first == '-' { 3 } else { 1 };
        let Some((entry, after)) = rest.split_at_checked(length) else {
            return Err(reader.fault(rest, "the link is cut short, or has a stray character"));
        };
        match first {
            'g'..='z' => place += first as usize - 'f' as usize,
            '0'..='9' | 'a'..='f' | '-' => {
                dots.push((Cell::new(place / cols, place % cols), entry));
                place += 1;
            }
            _ => return Err(reader.fault(rest, format!("'{first}' is no number and no run of blanks"))),
        }
        if place > rows * cols {
            return Err(
                reader.fault(rest, format!("the link has more than the {} cells of its size", rows * cols))
            );
        }
        rest = after;
    }
    Ok(dots)
}

fn read_pzprv3(reader: &mut Reader) -> Result<Vec<Opened>, Error> {
    let source = reader.source;
    let Some(mark) = source.find_line(|line| has_prefix(line, "pzprv3")) else { return Ok(Vec::new()) };
    reader.claim(Confidence::Certain);
    let mut lines = source.content_lines_after(mark);
    let (Some(kind), Some(rows), Some(cols)) = (lines.next(), lines.next(), lines.next()) else {
        return Err(reader.fault(mark, "a pzprv3 file begins with its kind, its height and its width"));
    };
    check_kind(reader, kind)?;
    reader.mark(source.span(mark, kind), Role::Ruling);
    let [height, width] = size(reader, rows, cols)?;
    let mut dots = Vec::new();
    for row in 0..height {
        let line = lines.next().ok_or_else(|| source.fault(rows, "the file has fewer rows than this"))?;
        let cells = line.split_whitespace();
        let found = cells.clone().count();
        if found != width {
            return Err(
                reader.fault(line, format!("this row has {} in place of {width}", count(found, "cell")))
            );
        }
        reader.mark(line, Role::Cell);
        for (col, label) in cells.enumerate().filter(|(_, label)| *label != ".") {
            dots.push((Cell::new(row, col), label));
        }
    }
    // The player's lines follow: across each row, and then between each two.
    let is_drawn = |line: &&str| line.split_whitespace().all(|word| ["0", "1", "-1"].contains(&word));
    for line in lines.take(2 * height - 1).take_while(is_drawn) {
        reader.mark(line, Role::Solution);
        if line.split_whitespace().any(|word| word == "1") {
            reader.note("The lines that were drawn on the board were left out.");
        }
    }
    let level = pair_up(source.text, [height, width], &dots, |_| None)?;
    Ok(vec![titled(reader, mark, level)?])
}

fn read_adc(reader: &mut Reader) -> Result<Vec<Opened>, Error> {
    let source = reader.source;
    let is_size = |line: &str| has_prefix(line, "size") && line.contains(['x', 'X']);
    if source.find_line(is_size).is_none() || source.find_line(|line| has_prefix(line, "line#")).is_none() {
        return Ok(Vec::new());
    }
    reader.claim(Confidence::Certain);
    let mut levels = Vec::new();
    for header in source.content_lines().filter(|line| is_size(line)) {
        let lines = source.content_lines_after(header).take_while(|line| !is_size(line));
        let level = adc_board(reader, header, lines)?;
        levels.push(titled(reader, header, level)?);
    }
    Ok(levels)
}

fn adc_board<'a>(
    reader: &mut Reader,
    header: &str,
    lines: impl Iterator<Item = &'a str>,
) -> Result<Level, Error> {
    reader.mark(header, Role::Size);
    let sides: Vec<&str> = numbers_in(header).take(4).collect();
    let [rows, cols] = match sides[..] {
        [cols, rows] | [cols, rows, "1"] => size(reader, rows, cols)?,
        [_, _, _] => return Err(reader.unsupported(header, "Numberlink on several layers")),
        _ => return Err(reader.fault(header, "expected SIZE WIDTHxHEIGHT")),
    };
    let mut dots = Vec::new();
    let mut promised = None;
    for line in lines.filter(|line| has_prefix(line, "line")).take(MAX_PAIRS + 2) {
        let numbers: Vec<&str> = numbers_in(line).take(8).collect();
        if has_prefix(line, "line_num") && numbers.len() == 1 {
            reader.mark(line, Role::Size);
            promised = Some(numbers[0]);
            continue;
        } else if !has_prefix(line, "line#") || numbers.len() != 1 + 2 * sides.len() {
            return Err(reader.fault(line, "expected LINE#NUMBER (X,Y)-(X,Y)"));
        }
        reader.mark(line, Role::Ruling);
        for end in numbers[1..].chunks(sides.len()) {
            let col = reader.number(end[0], Role::Cell, "a column", 0..=cols - 1)?;
            let row = reader.number(end[1], Role::Cell, "a row", 0..=rows - 1)?;
            if let Some(layer) = end.get(2) {
                reader.number(layer, Role::Cell, "a layer", 0..=1)?;
            }
            dots.push((Cell::new(row, col), numbers[0]));
        }
    }
    let level = pair_up(reader.text, [rows, cols], &dots, |_| None)?;
    let pairs = level.pairs().len();
    match promised {
        Some(promised) if promised.parse() != Ok(pairs) => Err(reader
            .fault(promised, format!("the file has {} in place of {promised:.20}", count(pairs, "pair")))),
        _ => Ok(level),
    }
}

/// A line of a pack.
struct Packed<'a> {
    line: &'a str,
    head: Vec<&'a str>,
    paths: &'a str,
}

fn as_packed(line: &str) -> Option<Packed<'_>> {
    let (head, paths) = line.split_once(';')?;
    let head: Vec<&str> = head.splitn(20, ',').collect();
    let is_own = head.len() >= 4
        && head[0].starts_with(|c: char| c.is_ascii_digit())
        && head[1..4].iter().all(|field| is_number(field))
        && paths.contains(',');
    if is_own { Some(Packed { line, head, paths: paths.trim_end_matches(';') }) } else { None }
}

fn read_pack(reader: &mut Reader) -> Result<Vec<Opened>, Error> {
    let mut levels = Vec::new();
    for packed in reader.source.records(as_packed) {
        reader.claim(Confidence::Certain);
        let level = packed_level(reader, &packed)?;
        levels.push(titled(reader, packed.line, level)?);
    }
    Ok(levels)
}

fn packed_level(reader: &mut Reader, Packed { line, head, paths }: &Packed) -> Result<Level, Error> {
    let sides = head[0].trim_end_matches("+B");
    let (cols, rows) = sides.split_once(':').unwrap_or((sides, sides));
    let list = |place: usize| head.get(place).copied().filter(|list| !list.is_empty());
    if !is_number(cols) || !is_number(rows) {
        return Err(reader.unsupported(sides, "Flow with warps or on hexagons"));
    } else if let Some(bridges) = list(4) {
        return Err(reader.unsupported(bridges, "Flow with bridges"));
    } else if let Some(walls) = list(6) {
        return Err(reader.unsupported(walls, "Flow with walls between cells"));
    } else if let Some(more) = (7..head.len()).find_map(list) {
        return Err(reader.unsupported(more, "Flow with warps or other rules"));
    }
    reader.mark(line, Role::Comment);
    let [rows, cols] = size(reader, rows, cols)?;
    // No cell may be used twice, which also keeps these lists short.
    let mut is_used = vec![false; rows * cols];
    let mut cells = |reader: &mut Reader, list: &str, separator: char, role: Role| {
        let mut cells = Vec::new();
        for word in list.split(separator) {
            let place = reader.number(word.trim(), role, "a cell", 0..=rows * cols - 1)?;
            if std::mem::replace(&mut is_used[place], true) {
                return Err(reader.unsupported(word, "a path that crosses another, as in Flow with bridges"));
            }
            cells.push(Cell::new(place / cols, place % cols));
        }
        Ok(cells)
    };
    let mut ends = Vec::new();
    for written in paths.split(';') {
        let path = cells(reader, written, ',', Role::Solution)?;
        if !path.windows(2).all(|step| are_adjacent(step[0], step[1])) {
            return Err(
                reader.unsupported(written, "a path that jumps, as in Flow with warps or on hexagons")
            );
        }
        for end in [written.split(',').next(), written.rsplit(',').next()].into_iter().flatten() {
            reader.mark(end, Role::Cell);
        }
        ends.push([path[0], path[path.len() - 1]]);
    }
    reader.mark(head[3], Role::Size);
    if head[3].parse() != Ok(ends.len()) {
        let cause = format!("the level has {} in place of {:.20}", count(ends.len(), "path"), head[3]);
        return Err(reader.fault(head[3], cause));
    }
    let holes = match list(5) {
        Some(holes) => cells(reader, holes, ':', Role::Cell)?,
        None => Vec::new(),
    };
    let level = Level::of_dots(String::new(), rows, cols, &ends).and_then(|level| level.with_holes(holes));
    level.map_err(|error| reader.fault(line, error))
}
