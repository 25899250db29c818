//! A board with its palette, name and par.

use super::{Board, Color, MAX_COLORS};
use crate::color::{self, Rgb};

/// The symbol of a void in every text format.
pub const VOID_SYMBOL: char = '.';

/// Our own papers, each with the letter that people write for it. The first few, which most
/// levels use, also differ clearly in lightness.
const PAPERS: [(char, Rgb); MAX_COLORS] = [
    ('r', Rgb::hex(0xd8434a)),
    ('w', Rgb::hex(0xecdfc3)),
    ('t', Rgb::hex(0x27a199)),
    ('n', Rgb::hex(0x223f5e)),
    ('y', Rgb::hex(0xf2b632)),
    ('p', Rgb::hex(0x8455a6)),
    ('g', Rgb::hex(0x7db34f)),
    ('o', Rgb::hex(0xea7a2f)),
    ('b', Rgb::hex(0x3d82cf)),
    ('m', Rgb::hex(0xe67fb1)),
    ('k', Rgb::hex(0x33302e)),
    ('c', Rgb::hex(0x8fdbe0)),
    ('u', Rgb::hex(0x87573a)),
    ('s', Rgb::hex(0x9a9ca1)),
    ('f', Rgb::hex(0x25663f)),
    ('l', Rgb::hex(0xc6b3ec)),
];

/// One colour of a level: how it is written and how it looks.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Paper {
    pub symbol: char,
    pub rgb: Rgb,
}

/// The colours that a level's cells and moves may have.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Palette(Vec<Paper>);

impl Palette {
    /// Gives the colours the symbols a, b, c and so on.
    pub fn from_colors(colors: impl IntoIterator<Item = Rgb>) -> Self {
        Self(('a'..).zip(colors).map(|(symbol, rgb)| Paper { symbol, rgb }).collect())
    }

    /// Picks colours for bare symbols: red for R and so on if all are such initials.
    pub fn from_symbols(symbols: &[char]) -> Self {
        let by_initial = |symbol: &char| {
            PAPERS.iter().find(|(initial, _)| initial.eq_ignore_ascii_case(symbol)).map(|paper| paper.1)
        };
        let colors: Option<Vec<Rgb>> = symbols.iter().map(by_initial).collect();
        let colors = colors.unwrap_or_else(|| PAPERS.map(|paper| paper.1).into());
        Self(symbols.iter().zip(colors).map(|(&symbol, rgb)| Paper { symbol, rgb }).collect())
    }

    pub fn len(&self) -> usize {
        self.0.len()
    }

    pub(super) fn remove(&mut self, color: Color) {
        self.0.remove(color.index());
    }

    pub fn colors(&self) -> impl Iterator<Item = Color> + use<> {
        Color::first(self.len())
    }

    pub fn rgb(&self, color: Color) -> Rgb {
        self.0[color.index()].rgb
    }

    pub fn symbol(&self, color: Color) -> char {
        self.0[color.index()].symbol
    }

    /// The colour written as `symbol`, in either case.
    pub fn find(&self, symbol: char) -> Option<Color> {
        self.colors().find(|&color| self.symbol(color).eq_ignore_ascii_case(&symbol))
    }

    /// An everyday name for each colour, in order.
    pub fn names(&self) -> Vec<String> {
        color::distinct_names(&self.0.iter().map(|paper| paper.rgb).collect::<Vec<_>>())
    }
}

/// A flood puzzle. The palette covers every colour on the board.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Level {
    pub name: String,
    pub board: Board,
    pub palette: Palette,
    /// The length to aim for. It is the designer's word, not a proof.
    pub par: Option<usize>,
}

impl Level {
    /// The board as text, one string a row.
    pub fn rows(&self) -> Vec<String> {
        let grid = self.board.grid();
        let symbol = |cell| self.board.get(cell).map_or(VOID_SYMBOL, |color| self.palette.symbol(color));
        let symbols: Vec<char> = grid.cells().map(symbol).collect();
        symbols.chunks(grid.cols).map(String::from_iter).collect()
    }
}
