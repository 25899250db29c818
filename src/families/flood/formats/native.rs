//! The flood family's keys in Pleat's own level format. docs/formats.md describes them.

use super::letters::Rows;
use super::moves;
use crate::base::files::native::{self, Entry, Table, block};
use crate::base::{Error, Lattice};
use crate::families::flood::rules::level::MAX_PAR;
use crate::families::flood::{BoardError, Level, MAX_COLORS, Move, Palette, START, Swatch, TARGET, WALL};
use crate::family::{FlagKind, Options, Stored};

const KEYS: [&str; 11] = [
    "version", "family", "name", "par", "lattice", "start", "target", "walls", "grid", "solution", "palette",
];

pub fn parse(mut table: Table, notes: &mut Vec<String>) -> Result<Stored<Level>, Error> {
    table.allow_only(&KEYS)?;

    let lattice = table.require("lattice")?;
    let lattice = Lattice::named(lattice.string()?)
        .ok_or_else(|| lattice.fault("the lattice must be \"triangle\" or \"square\""))?;
    let given_palette = table.take("palette").map(parse_palette).transpose()?;
    let (board, palette) = table.require("grid")?.read_block(|text, block| {
        let rows = Rows::split(text, block)?;
        let palette = given_palette.map_or_else(|| rows.palette(notes), Ok)?;
        Ok((rows.board(lattice, &palette)?, palette))
    })?;
    let mut level = Level { name: table.take_name()?, board, palette, par: None };
    level.par = table.take("par").map(|par| par.number(0..=MAX_PAR)).transpose()?;
    for (key, rule) in [("walls", WALL), ("start", START), ("target", TARGET)] {
        let Some(entry) = table.take(key) else { continue };
        let mut words = entry.words()?;
        if !matches!(rule.kind, FlagKind::List(_)) {
            words = vec![words.join(",")];
        }
        let options = Options::default().with(&rule, words);
        level = level.with_options(&options).map_err(|cause| entry.fault(cause))?;
    }
    let read_moves = |entry: Entry| entry.read_block(|text, block| moves::parse_lines(text, block, &level));
    let solution = table.take("solution").map(read_moves).transpose()?;
    Ok(Stored { puzzle: level, solution })
}

fn parse_palette(entry: Entry) -> Result<Palette, Error> {
    let mut papers: Vec<Swatch> = Vec::new();
    for color in entry.table()?.entries {
        let symbol = color.key.parse().ok().filter(char::is_ascii_alphanumeric);
        let symbol = symbol.ok_or_else(|| {
            color.key_fault(format!(
                "\"{:.30}\" is not one letter or digit; other keys go above [palette]",
                color.key
            ))
        })?;
        if papers.iter().any(|paper| paper.symbol.eq_ignore_ascii_case(&symbol)) {
            return Err(color
                .key_fault(format!("'{symbol}' is in the palette twice; case does not tell symbols apart")));
        } else if papers.len() == MAX_COLORS {
            return Err(color.key_fault(BoardError::TooManyColors));
        }
        papers.push(Swatch { symbol, rgb: color.string()?.parse().map_err(|cause| color.fault(cause))? });
    }
    Ok(Palette::new(papers))
}

pub fn write(level: &Level, solution: Option<&[Move]>) -> String {
    let Level { name, board, palette, par } = level;
    let options = level.options();
    // Without rules, an older Pleat can read the file too.
    let mut text = native::header_of_version(if options.is_empty() { 1 } else { 2 }, "flood", name);
    if let Some(par) = par {
        text += &format!("par = {par}\n");
    }
    text += &format!("lattice = \"{}\"\n", board.grid().lattice.name());
    for rule in [START, TARGET] {
        if let Some(value) = options.text(&rule) {
            text += &format!("{} = \"{value}\"\n", rule.key);
        }
    }
    if options.has(&WALL) {
        text += &format!("walls = [\"{}\"]\n", options.list(&WALL).join("\", \""));
    }
    text += &block("grid", &(level.painted_rows().join("\n") + "\n"));
    if let Some(solution) = solution {
        let lines: String = solution.iter().map(|&tap| moves::line(tap, palette) + "\n").collect();
        text += "# Row, column and colour, counting from 0 at the top left.\n";
        text += &block("solution", &lines);
    }
    text.push_str("\n[palette]\n");
    text.extend(
        palette.colors().map(|color| format!("{} = \"{}\"\n", palette.symbol(color), palette.rgb(color))),
    );
    text
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::families::flood::testing::level;

    fn read(change: impl Fn(String) -> String) -> Result<Level, Error> {
        let text = change(write(&level("ab/ba"), None));
        let mut table = Table::parse(&text, native::VERSION)?;
        table.require("family")?;
        parse(table, &mut Vec::new()).map(|file| file.puzzle)
    }

    #[test]
    fn case_spacing_and_escapes_do_not_change_the_board() {
        let changes: [fn(String) -> String; 5] = [
            |text| text.replace("version = 1", "version = \"1\""),
            |text| text.to_uppercase(),
            |text| text.replace("ab\nba", "  a b \n\n  B\tA"),
            |text| text.replace("\"\"\"\nab\nba\n\"\"\"", "\"ab\\nba\""),
            |text| text[..text.find("[palette]").unwrap()].to_owned(),
        ];
        for change in changes {
            assert_eq!(read(change).unwrap().board, level("ab/ba").board);
        }
    }

    #[test]
    fn faults_name_their_line_and_column() {
        let cases = [
            ("\nba\n", "\nbab\n", "line 7, column 3: this row has 3 cells, but the first has 2"),
            ("\nba\n", "\nbz\n", "line 7, column 2: 'z' is not in the palette"),
            ("name =", "  title =", "line 3, column 3: unknown key \"title\""),
            ("#d8434a", "red", "line 11, column 5: expected a colour such as"),
            ("square", "hexagon", "line 4, column 11: the lattice must be"),
            ("name = \"\"", "par = -1", "line 3, column 7: par must be a whole number"),
            ("name = \"\"", "name = ", "line 3, column 8: "),
            ("b = ", "A = ", "line 12, column 1: 'A' is in the palette twice"),
            ("version = 1", "version = 3\nshape = 3", "version 3, from a newer Pleat"),
        ];
        for (old, new, expected) in cases {
            let fault = read(|text| text.replace(old, new)).unwrap_err().to_string();
            assert!(fault.contains(expected), "{fault}");
        }
    }
}
