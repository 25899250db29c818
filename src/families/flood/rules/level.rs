//! A board with its palette, name and par.

use crate::base::{Rgb, color};
use crate::families::flood::{Board, Color, MAX_COLORS};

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

/// Okabe and Ito's eight colours, with their black lightened, then eight of Paul Tol's. Past the
/// first eight, symbols are the surer help.
const SAFE_COLORS: [u32; MAX_COLORS] = [
    0x0072b2, 0xf0e442, 0xd55e00, 0x2b2b2b, 0x56b4e9, 0x009e73, 0xcc79a7, 0xe69f00, 0xdddddd, 0x332288,
    0x882255, 0x117733, 0xddcc77, 0x44aa99, 0x999933, 0xaa4499,
];

/// One colour of a level: how it is written and how it looks.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Swatch {
    pub symbol: char,
    pub rgb: Rgb,
}

/// The colours that a level's cells and moves may have.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Palette(Vec<Swatch>);

impl Palette {
    /// The papers' symbols must differ, whatever their case.
    pub fn new(papers: Vec<Swatch>) -> Self {
        Self(papers)
    }

    /// This many of our own papers.
    pub fn standard(count: usize) -> Self {
        Self::from_colors(PAPERS.iter().take(count).map(|paper| paper.1))
    }

    /// The same symbols, in colours that stay apart with any common kind of colour blindness.
    pub fn made_color_blind_safe(&self) -> Self {
        Self(
            self.0
                .iter()
                .zip(SAFE_COLORS)
                .map(|(&paper, code)| Swatch { rgb: Rgb::hex(code), ..paper })
                .collect(),
        )
    }

    /// Adds the one of our papers that is least like any here. `None` if the palette is full.
    pub fn add(&mut self) -> Option<Color> {
        let gap = |rgb: Rgb| {
            self.0
                .iter()
                .map(|paper| color::distance(paper.rgb.to_lab(), rgb.to_lab()))
                .fold(f32::MAX, f32::min)
        };
        let rgb = PAPERS.iter().map(|paper| paper.1).max_by(|&a, &b| gap(a).total_cmp(&gap(b)))?;
        let symbol =
            ('a'..='z').find(|&symbol| self.find(symbol).is_none()).filter(|_| self.len() < MAX_COLORS)?;
        self.0.push(Swatch { symbol, rgb });
        self.colors().last()
    }

    pub fn set_rgb(&mut self, color: Color, rgb: Rgb) {
        self.0[color.index()].rgb = rgb;
    }

    /// Gives the colours the symbols a, b, c and so on.
    pub fn from_colors(colors: impl IntoIterator<Item = Rgb>) -> Self {
        Self(('a'..).zip(colors).map(|(symbol, rgb)| Swatch { symbol, rgb }).collect())
    }

    /// Picks colours for bare symbols: red for R and so on if all are such initials.
    pub fn from_symbols(symbols: &[char]) -> Self {
        let by_initial = |symbol: &char| {
            PAPERS.iter().find(|(initial, _)| initial.eq_ignore_ascii_case(symbol)).map(|paper| paper.1)
        };
        let colors: Option<Vec<Rgb>> = symbols.iter().map(by_initial).collect();
        let colors = colors.unwrap_or_else(|| PAPERS.map(|paper| paper.1).into());
        Self(symbols.iter().zip(colors).map(|(&symbol, rgb)| Swatch { symbol, rgb }).collect())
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

impl From<Board> for Level {
    /// Unnamed, in our own colours.
    fn from(board: Board) -> Self {
        let colors = board.colored_cells().map(|(_, color)| color.index() + 1).max().unwrap_or(1);
        Self { name: String::new(), board, palette: Palette::standard(colors), par: None }
    }
}

/// No board needs more moves than this.
pub const MAX_PAR: usize = 99_999;
