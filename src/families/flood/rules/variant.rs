//! The rules in which flood games differ, and the words for them.

use crate::base::{Cell, Choice, Error, Grid, Set};
use crate::families::flood::{Color, Level};
use crate::family::{Flag, FlagKind, Options};

pub const START: Flag = Flag {
    hint: "top-left, centre or 2,3",
    off: Some("any"),
    ..Flag::new(
        "start",
        FlagKind::Text("CELL"),
        "where every move is played: any, top-left, top-right, bottom-left, bottom-right, centre or ROW,COL",
    )
};
pub const TARGET: Flag = Flag {
    hint: "a symbol or a name",
    off: Some("any"),
    ..Flag::new(
        "target",
        FlagKind::Text("COLOUR"),
        "the colour that the board must end in: a symbol, a name or any",
    )
};
pub const WALL: Flag = Flag {
    hint: "symbols, such as a,b",
    off: Some("none"),
    ..Flag::new(
        "wall",
        FlagKind::List("COLOUR"),
        "a colour whose cells are no cells, or none; may be repeated",
    )
};

/// The default is KAMI's: any region may be tapped, and the board may end in any colour.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Rules {
    /// Every move is played here.
    pub start: Option<Cell>,
    /// The board must end in this colour.
    pub target: Option<Color>,
    /// Cells of these colours are no cells.
    pub walls: ColorSet,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct ColorSet(u16);

impl ColorSet {
    pub fn contains(self, color: Color) -> bool {
        self.0.unbounded_shr(color.0.into()) & 1 == 1
    }

    /// Returns whether it is new.
    pub fn insert(&mut self, color: Color) -> bool {
        let is_new = !self.contains(color);
        self.0 |= 1 << color.0;
        is_new
    }

    pub fn remove(&mut self, color: Color) {
        self.0 &= !(1 << color.0);
    }

    pub fn iter(self) -> impl Iterator<Item = Color> {
        Set::from([u64::from(self.0)]).iter().map(|index| Color(index as u8))
    }
}

impl FromIterator<Color> for ColorSet {
    fn from_iter<I: IntoIterator<Item = Color>>(colors: I) -> Self {
        Self(colors.into_iter().fold(0, |bits, color| bits | 1 << color.0))
    }
}

/// A start that has a name, and so means something on a board of any size.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum NamedStart {
    TopLeft,
    TopRight,
    BottomLeft,
    BottomRight,
    Center,
}

impl Choice for NamedStart {
    const ALL: &[(Self, &str)] = &[
        (Self::TopLeft, "top-left"),
        (Self::TopRight, "top-right"),
        (Self::BottomLeft, "bottom-left"),
        (Self::BottomRight, "bottom-right"),
        (Self::Center, "centre"),
    ];
}

impl NamedStart {
    pub fn cell(self, Grid { rows, cols, .. }: Grid) -> Cell {
        match self {
            Self::TopLeft => Cell::new(0, 0),
            Self::TopRight => Cell::new(0, cols - 1),
            Self::BottomLeft => Cell::new(rows - 1, 0),
            Self::BottomRight => Cell::new(rows - 1, cols - 1),
            Self::Center => Cell::new(rows / 2, cols / 2),
        }
    }

    pub fn of(grid: Grid, cell: Cell) -> Option<Self> {
        Self::ALL.iter().map(|named| named.0).find(|named| named.cell(grid) == cell)
    }

    pub fn words(self) -> String {
        self.name().replace('-', " ")
    }
}

/// Reads "any", a named start or "ROW,COL".
pub fn parse_start(text: &str, grid: Grid) -> Result<Option<Cell>, Error> {
    let text = text.trim().to_lowercase();
    if text == "any" {
        return Ok(None);
    } else if let Ok(named) = NamedStart::named(&text.replace([' ', '_'], "-").replace("center", "centre")) {
        return Ok(Some(named.cell(grid)));
    }
    let numbers =
        text.split_once(',').and_then(|(row, col)| row.trim().parse().ok().zip(col.trim().parse().ok()));
    let (row, col) = numbers.ok_or_else(|| {
        let names = NamedStart::names().join(", ");
        Error::usage(format!("the start \"{text:.20}\" is none of any, {names} and ROW,COL"))
    })?;
    Ok(Some(Cell::new(row, col)))
}

impl Level {
    /// The level with the rules that `options` name in place of its own. A target may add a colour.
    pub fn with_options(&self, options: &Options) -> Result<Self, Error> {
        let mut level = self.clone();
        let mut rules = self.board.rules();
        if let Some(start) = options.text(&START) {
            rules.start = parse_start(start, self.board.grid())?;
        }
        if options.has(&WALL) {
            let named = options.list(&WALL).iter().filter(|wall| !wall.trim().eq_ignore_ascii_case("none"));
            rules.walls = named.map(|wall| self.palette.named(wall)).collect::<Result<_, _>>()?;
        }
        match options.text(&TARGET).map(str::trim) {
            Some(target) if target.eq_ignore_ascii_case("any") => rules.target = None,
            Some(target) => rules.target = Some(level.palette.named_or_added(target)?),
            None => {}
        }
        level.board = level.board.with_rules(rules).map_err(Error::usage)?;
        Ok(level)
    }

    /// The options that give a level with these cells and this palette its rules.
    pub fn options(&self) -> Options {
        self.options_by(|color| self.palette.symbol(color).to_string())
    }

    /// The same, with `spell` to write each colour.
    pub fn options_by(&self, spell: impl Fn(Color) -> String) -> Options {
        let Rules { start, target, walls } = self.board.rules();
        let start = start.map(|cell| match NamedStart::of(self.board.grid(), cell) {
            Some(named) => named.name().to_owned(),
            None => format!("{},{}", cell.row, cell.col),
        });
        Options::default()
            .with(&START, start)
            .with(&TARGET, target.map(&spell))
            .with(&WALL, walls.iter().map(&spell))
    }

    /// "flooding from the top left, ending in green".
    pub fn rule_in_words(&self) -> String {
        let Rules { start, target, walls } = self.board.rules();
        let names = self.palette.names();
        let mut words = match start.map(|cell| (cell, NamedStart::of(self.board.grid(), cell))) {
            None => "tapping any region".to_owned(),
            Some((_, Some(named))) => format!("flooding from the {}", named.words()),
            Some((cell, None)) => format!("flooding from {cell}"),
        };
        if let Some(target) = target {
            words += &format!(", ending in {}", names[target.index()]);
            if self.board.colored_cells().all(|(_, color)| color != target) {
                words += " (a colour that no cell has)";
            }
        }
        let walls: Vec<&str> = walls.iter().map(|wall| names[wall.index()].as_str()).collect();
        if !walls.is_empty() {
            words += &format!(", with {} as walls", walls.join(" and "));
        }
        words
    }

    /// Whether it has no rules, but the look of the many games that do: a full rectangle of squares.
    pub fn may_lack_rules(&self) -> bool {
        let grid = self.board.grid();
        self.board.rules() == Rules::default()
            && grid.lattice == crate::base::Lattice::Square
            && self.board.colored_cells().count() == grid.cell_count()
    }
}

#[cfg(test)]
mod tests {
    use crate::families::flood::testing::{level, options};

    fn words(flags: &str) -> String {
        level("abc/cba/abd")
            .with_options(&options(flags))
            .map_or_else(|error| error.to_string(), |level| level.rule_in_words())
    }

    #[test]
    fn each_rule_is_said_in_plain_words() {
        assert_eq!(words(""), "tapping any region");
        assert_eq!(words("start=Center"), "flooding from the centre");
        assert_eq!(words("start=0,1;target=Teal"), "flooding from row 0, column 1, ending in teal");
        assert_eq!(
            words("target=orange;wall=d"),
            "tapping any region, ending in orange (a colour that no cell has), with navy as walls"
        );
    }

    #[test]
    fn rules_that_cannot_be_meant_are_refused() {
        assert!(words("start=middle").starts_with("the start \"middle\" is none of any, top-left"));
        assert_eq!(words("start=3,0"), "there is no cell at row 3, column 0 to start from");
        assert_eq!(words("start=top-left;wall=a"), "there is no cell at row 0, column 0 to start from");
        assert_eq!(words("target=a;wall=red"), "the target colour cannot also be a wall");
        assert!(words("wall=z").starts_with("\"z\" is not a colour of this level"));
        assert!(words("target=green").contains("may mean c (teal)"), "{}", words("target=green"));
        assert!(words("target=gren").starts_with("\"gren\" is not a colour of this level"));
    }

    #[test]
    fn a_flag_overrules_the_level_and_leaves_its_other_rules() {
        let ruled = level("abc").with_options(&options("start=0,1;target=a;wall=c")).unwrap();
        assert_eq!(ruled.rows(), ["ab."]);
        assert_eq!(
            ruled.with_options(&options("wall=none")).unwrap().options(),
            options("start=centre;target=a")
        );
        assert_eq!(ruled.with_options(&options("start=any;target=any;wall=none")), Ok(level("abc")));
    }
}
