//! Grids of colours as people write them: in letters, digits, numbers, words, codes or emoji.

use crate::base::forms::boards::{self, Board as Cells};
use crate::base::forms::sheet::{are_distinct, is_number};
use crate::base::forms::{Sheet, tatham};
use crate::base::{Cell, Error, ErrorKind, Grid, Lattice, Rgb, color_names};
use crate::families::flood::rules::level::MAX_PAR;
use crate::families::flood::solve::Graph;
use crate::families::flood::{Board, BoardError, Color, Level, MAX_COLORS, MAX_SIDE, Palette, Rules, Swatch};
use crate::family::{Confidence, Source};

const VOIDS: [&str; 4] = [".", "#", "-1", ""];
/// Squares, circles and hearts.
const EMOJI: [(&str, &str); 9] = [
    ("red", "🟥🔴❤"),
    ("orange", "🟧🟠🧡"),
    ("yellow", "🟨🟡💛"),
    ("green", "🟩🟢💚"),
    ("blue", "🟦🔵💙"),
    ("purple", "🟪🟣💜"),
    ("brown", "🟫🟤🤎"),
    ("black", "⬛⚫🖤"),
    ("white", "⬜⚪🤍"),
];
const RULE_WORDS: [&str; 11] =
    ["start", "corner", "top left", "origin", "target", "goal", "end in", "wall", "walls", "wrap", "lattice"];
const OTHER_LATTICES: [&str; 7] =
    ["hex", "hexes", "hexagon", "hexagons", "hexagonal", "triangles", "triangular"];
/// A shorter line of n by n symbols is as likely to be one row.
const SMALLEST_FOLDED_SIDE: usize = 4;
/// A board whose colours have this many cells each is no jumble of letters.
const CELLS_A_COLOR: f32 = 2.5;

/// Where the grid has a colour's name or code, that is the colour.
fn named_color(cell: &str) -> Option<(String, Rgb)> {
    let emoji = EMOJI
        .iter()
        .find(|(_, symbols)| !cell.is_empty() && symbols.contains(cell.trim_end_matches('\u{fe0f}')));
    let name = emoji.map_or_else(|| color_names::usual_spelling(cell), |emoji| emoji.0.to_owned());
    let rgb = Rgb::named(&name).or_else(|| cell.parse().ok().filter(|_| cell.starts_with('#')))?;
    Some((name, rgb))
}

pub fn recognize(source: &Source) -> Confidence {
    if let Some(id) = tatham::first(source.text) {
        let fits = |id: &tatham::GameId, cells: &str| {
            let has_limit = cells.split_once(',').is_some_and(|(cells, limit)| {
                is_number(limit)
                    && cells.len() > 3
                    && cells.chars().all(|c| c.is_ascii_digit() || c.is_ascii_uppercase())
            });
            id.parameters.contains('x') && has_limit
        };
        return if id.is_of("flood", fits) { Confidence::Certain } else { Confidence::No };
    }
    let sheet = source.sheet();
    let Some(first) = sheet.rows.iter().take(3).max_by_key(|row| row.cells().len()) else {
        return Confidence::No;
    };
    let is_symbol =
        |cell: &&str| VOIDS.contains(cell) || cell.len() == 1 && cell.starts_with(char::is_alphanumeric);
    let mut notes = Vec::new();
    match levels(sheet, &mut notes) {
        // Many letters in both cases, as in chess, must mean more than a colour each.
        Ok(_) if notes.len() > 2 => Confidence::Possible,
        Ok(levels) if is_labelled_table(sheet, levels[0].board.grid().cols) => Confidence::Possible,
        // A heading over each column makes a table of something else.
        Ok(_)
            if first.words.len() > 1
                && sheet.rows[0]
                    .title
                    .is_some_and(|title| title.split([',', ';', '\t']).count() == first.words.len()) =>
        {
            Confidence::Possible
        }
        Ok(levels) if is_plausible(&levels[0], first.line) || !first.cells().iter().all(is_symbol) => {
            Confidence::Plausible
        }
        Ok(_) => Confidence::Possible,
        Err(_) if sheet.rows.len() > 1 && first.cells().iter().all(is_symbol) => Confidence::Plausible,
        Err(_) => Confidence::No,
    }
}

/// Whether the first row names the columns of a table: its cells all differ, and none recurs under it. A board may
/// have such labels too, but then they are not among its `cols`, and its rows are not named as its columns are.
fn is_labelled_table(sheet: &Sheet, cols: usize) -> bool {
    let mut rows =
        sheet.rows.iter().map(|row| &row.words).filter(|words| words.iter().any(|word| !word.is_empty()));
    let Some(["", labels @ ..]) = rows.next().map(Vec::as_slice) else { return false };
    let labels: Vec<&str> = labels.iter().copied().filter(|label| !label.is_empty()).collect();
    let names_rows_alike =
        |words: &Vec<&str>| !is_number(labels[0]) && words[0].eq_ignore_ascii_case(labels[0]);
    labels.len() > 2
        && (cols > labels.len() || rows.clone().next().is_some_and(names_rows_alike))
        && are_distinct(&labels)
        && rows.all(|words| words[1..].iter().all(|word| !labels.contains(word)))
}

/// Words, file names and the clues of other puzzles can all be laid out as a grid of symbols.
fn is_plausible(level: &Level, line: &str) -> bool {
    let (board, palette) = (&level.board, &level.palette);
    let symbols: Vec<char> =
        palette.colors().map(|color| palette.symbol(color).to_ascii_lowercase()).collect();
    let is_within = |alphabet: &str| symbols.iter().all(|&symbol| alphabet.contains(symbol));
    let cells = board.colored_cells().count();
    let is_spelt_as_colors = is_within(&"abcdefghijklmnopqr"[..symbols.len() + 2])
        || is_within("rgbyopwkcmtnv")
        || symbols.iter().all(|&symbol| symbol.is_alphabetic() && !"aeiou".contains(symbol))
        || is_within("0123456789") && (board.grid().rows > 1 || cells >= 2 * symbols.len());
    let is_word =
        board.grid().rows == 1 && line.contains(char::is_uppercase) && line.contains(char::is_lowercase);
    let islands = Graph::of(board).islands().len();
    let are_clues = islands > 3 && cells < 3 * islands && 2 * cells < board.grid().cell_count();
    !is_word && !are_clues && (is_spelt_as_colors || cells as f32 >= CELLS_A_COLOR * symbols.len() as f32)
}

pub fn parse(source: &Source, notes: &mut Vec<String>) -> Result<Vec<Level>, Error> {
    if tatham::first(source.text).is_some() {
        return tatham::all(source.text)?.iter().map(|id| parse_id(source, id, notes)).collect();
    }
    let sheet = source.sheet();
    let levels = levels(sheet, notes)?;
    if sheet.is_staggered() && !source.is_forced {
        let cause = "every second row is indented, as for hexagons, which Pleat does not play";
        return Err(sheet.fault(sheet.rows[1].line, cause).with_kind(ErrorKind::Unsupported));
    }
    if levels[0].board.grid().lattice == Lattice::Square {
        source.refuse_mention(&OTHER_LATTICES, "no grid of squares", notes)?;
    }
    source.refuse_mention(
        &RULE_WORDS,
        "a flood with a rule; give that by --start, --target or --wall",
        notes,
    )?;
    sheet.note_remarks(notes);
    Ok(levels)
}

fn levels(sheet: &Sheet, notes: &mut Vec<String>) -> Result<Vec<Level>, Error> {
    let mut levels = Vec::new();
    for Cells { title, rows, has_header } in boards::split(sheet)? {
        let (width, side) = (rows[0].len(), rows[0].len().isqrt());
        // A few long lines of n by n cells are boards, and many are the rows of one.
        let is_folded = !has_header
            && side * side == width
            && (rows.len() == 1 && side >= SMALLEST_FOLDED_SIDE
                || side > SMALLEST_FOLDED_SIDE && 3 * rows.len() <= width
                || width > MAX_SIDE);
        if !is_folded {
            levels.push(Level { name: title.unwrap_or_default().to_owned(), ..level(sheet, &rows, notes)? });
            continue;
        }
        if width <= MAX_SIDE {
            let size = format!("{} {width}", rows.len());
            notes.push(format!("Each line was read as a board of {side} by {side}. For rows of {width}, put \"{size}\" above."));
        }
        for line in &rows {
            levels.push(level(sheet, &line.chunks(side).map(<[_]>::to_vec).collect::<Vec<_>>(), notes)?);
        }
    }
    Ok(levels)
}

/// A bare grid cannot name its lattice: KAMI 2's size means triangles, and any other squares.
pub fn implied_lattice(rows: usize, cols: usize) -> Lattice {
    if (rows, cols) == (Grid::KAMI2.rows, Grid::KAMI2.cols) { Lattice::Triangle } else { Lattice::Square }
}

fn level(sheet: &Sheet, rows: &[Vec<&str>], notes: &mut Vec<String>) -> Result<Level, Error> {
    if let Some(&past) = rows[0].get(MAX_SIDE).or_else(|| rows.get(MAX_SIDE)?.first()) {
        return Err(sheet
            .fault(past, format!("the board is past the limit of {MAX_SIDE} rows and {MAX_SIDE} columns")));
    }
    let mut cells: Vec<&str> = Vec::new();
    for &cell in rows.iter().flatten().filter(|cell| !VOIDS.contains(cell)) {
        match cells.iter().find(|known| known.eq_ignore_ascii_case(cell)) {
            Some(&known) if known != cell && cell.len() == 1 => {
                let note = format!("'{known}' and '{cell}' were read as one colour.");
                notes.extend(Some(note).filter(|note| !notes.contains(note)));
            }
            Some(_) => {}
            None if cells.len() == MAX_COLORS => return Err(sheet.fault(cell, BoardError::TooManyColors)),
            None => {
                check_cell(sheet, cell, cells.first().copied())?;
                cells.push(cell);
            }
        }
    }
    cells.sort_by_key(|cell| {
        (cell.len().min(if is_number(cell) { usize::MAX } else { 1 }), cell.to_lowercase())
    });
    let color_of = |Cell { row, col }| {
        cells
            .iter()
            .position(|known| known.eq_ignore_ascii_case(rows[row][col]))
            .map(|place| Color(place as u8))
    };
    let grid = Grid::new(implied_lattice(rows.len(), rows[0].len()), rows.len(), rows[0].len());
    let board = Board::from_fn(grid, color_of).map_err(Error::malformed)?;
    Ok(Level { name: String::new(), board, palette: palette(&cells), par: None })
}

/// All cells must be spelt in one way, as `first` is. A mixture is prose or a table of something else.
fn check_cell(sheet: &Sheet, cell: &str, first: Option<&str>) -> Result<(), Error> {
    let is_symbol = |cell: &str| cell.len() == 1 && cell.starts_with(|c: char| c.is_ascii_alphanumeric());
    let is_small_number = |cell: &str| {
        is_number(cell) && cell.parse().is_ok_and(|number: usize| number <= MAX_COLORS) && cell.len() <= 2
    };
    let kinds: [&dyn Fn(&str) -> bool; 3] =
        [&is_symbol, &is_small_number, &|cell| named_color(cell).is_some()];
    if kinds.iter().any(|is_kind| is_kind(cell) && first.is_none_or(is_kind)) {
        return Ok(());
    }
    Err(sheet.fault(
        cell,
        match cell.chars().count() {
            1 => format!("'{cell}' is not a cell: use letters or digits for colours and '.' for no cell"),
            _ => format!(
                "expected a grid with one character or colour for each cell, and found \"{cell:.20}\""
            ),
        },
    ))
}

fn palette(cells: &[&str]) -> Palette {
    let Some(named) = cells.iter().map(|cell| named_color(cell)).collect::<Option<Vec<_>>>() else {
        let symbol = |cell: &&str| {
            cell.parse().ok().or_else(|| char::from_digit(cell.parse().ok()?, 36)).unwrap_or('z')
        };
        let symbols: Vec<char> = cells.iter().map(symbol).collect();
        return if are_distinct(&symbols) {
            Palette::from_symbols(&symbols)
        } else {
            Palette::standard(cells.len())
        };
    };
    let mut swatches: Vec<Swatch> = Vec::new();
    for (name, rgb) in named {
        let is_free = |symbol: &char| {
            symbol.is_ascii_alphabetic() && swatches.iter().all(|swatch| swatch.symbol != *symbol)
        };
        let initial = if name == "black" { Some('k') } else { name.chars().next() };
        swatches
            .push(Swatch { symbol: initial.into_iter().chain('a'..='z').find(is_free).unwrap_or('z'), rgb });
    }
    Palette::new(swatches)
}

/// Tatham's Flood is played at the top left, within a limit that becomes the par.
fn parse_id(source: &Source, id: &tatham::GameId, notes: &mut Vec<String>) -> Result<Level, Error> {
    let (description, ([cols, rows], _)) = (id.description(source.text, notes)?, id.size());
    let (cells, limit) = description.split_once(',').unwrap_or((description, ""));
    let (sheet, cells) = (source.sheet(), cells.matches(|_| true).collect::<Vec<_>>());
    if cols == 0 || cells.len() != rows * cols || cells.is_empty() {
        return Err(sheet.fault(
            description,
            format!("this ID has {} cells, and its size calls for {}", cells.len(), rows * cols),
        ));
    }
    let level = level(sheet, &cells.chunks(cols).map(<[_]>::to_vec).collect::<Vec<_>>(), notes)?;
    let rules = Rules { start: Some(Cell::new(0, 0)), ..Rules::default() };
    let board = Board::from_fn(Grid::new(Lattice::Square, rows, cols), |cell| level.board.get(cell));
    let board = board.and_then(|board| board.with_rules(rules)).map_err(Error::malformed)?;
    Ok(Level { board, par: limit.parse().ok().filter(|&par| par <= MAX_PAR), ..level })
}

/// The level as a bare grid, or `None` if that would read back on the other lattice.
pub fn write(level: &Level) -> Option<String> {
    let (Grid { lattice, rows, cols }, text) = (level.board.grid(), level.rows().join("\n") + "\n");
    let is_plain = levels(&Sheet::new(&text), &mut Vec::new())
        .is_ok_and(|back| back[0].board.grid() == level.board.grid());
    (lattice == implied_lattice(rows, cols))
        .then(|| if is_plain { text } else { format!("{rows}x{cols}\n{text}") })
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::families::flood::testing::board;

    fn read(text: &str) -> Result<Vec<Level>, Error> {
        parse(&Source::new(text), &mut Vec::new())
    }

    #[test]
    fn spacing_case_and_comments_do_not_change_the_board() {
        for text in [
            "ab.\nbca",
            "\n A B .  \n\n# note\nB\tC\tA\n\n",
            "a,b,.\nb,c,a\n,,",
            "ab.\nBCA",
            "1 2 -1\n2 10 1",
            "3 2\nab#\nbca",
        ] {
            assert_eq!(read(text).unwrap()[0].board, board("ab./bca"), "{text:?}");
        }
    }

    #[test]
    fn one_letter_in_both_cases_is_pointed_out() {
        let mut notes = Vec::new();
        parse(&Source::new("bB"), &mut notes).unwrap();
        assert_eq!(notes, ["'b' and 'B' were read as one colour."]);
    }

    #[test]
    fn a_blank_line_parts_boards_only_where_each_side_is_one() {
        let sizes = |text: &str| {
            read(&text.replace('/', "\n"))
                .unwrap()
                .iter()
                .map(|level| level.board.grid().rows)
                .collect::<Vec<_>>()
        };
        assert_eq!(sizes("abc/bca/cab//bca/cab/abc"), [3, 3]);
        assert_eq!(sizes("abca/bcab//cabc/abca"), [4]);
        assert_eq!(sizes("abc//bca//cab//abc"), [4]);
        assert_eq!(sizes("ab/ba//abc/cab"), [2, 2]);
    }

    #[test]
    fn faults_name_their_place() {
        let fault = |text: &str| read(text).unwrap_err().to_string();
        assert_eq!(fault("abc\n\nab\n"), "line 3, column 3: row 2 has 2 cells, and the first has 3");
        assert!(fault("ab\na?").starts_with("line 2, column 2: '?' is not a cell"));
        assert!(fault("1 2 100 3").starts_with("line 1, column 5: expected a grid"));
        assert!(fault("3 4\nabca\nbcab").contains("2 rows in place of 3"));
        assert_eq!(fault("..\n.."), "the board has no cells");
        assert!(read(&format!("{}\n", "ab".repeat(64)).repeat(128)).is_ok());
        assert!(fault(&"a".repeat(129)).contains("limit of 128 rows"));
        assert!(fault(&"a\n".repeat(129)).starts_with("line 129"));
        assert!(fault("abcdefghijklmnopq").contains("column 17: the board has more than the limit of 16"));
    }
}
