//! A board with its palette, name and par.

use crate::base::{Cell, Error, Rgb, color, color_names};
use crate::families::flood::{Board, Color, MAX_COLORS, Rules};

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

fn by_initial(symbol: char) -> Option<Rgb> {
    PAPERS.iter().find(|(initial, _)| initial.eq_ignore_ascii_case(&symbol)).map(|paper| paper.1)
}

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
        self.push(None, rgb)
    }

    /// Adds a colour under `symbol`, or under the first free letter.
    fn push(&mut self, symbol: Option<char>, rgb: Rgb) -> Option<Color> {
        let symbol = symbol.into_iter().chain('a'..='z').find(|&symbol| self.find(symbol).is_none());
        if self.len() >= MAX_COLORS {
            return None;
        }
        self.0.push(Swatch { symbol: symbol?, rgb });
        self.colors().last()
    }

    pub fn set_rgb(&mut self, color: Color, rgb: Rgb) {
        self.0[color.index()].rgb = rgb;
    }

    /// Gives the colours the symbols a, b, c and so on.
    pub fn from_colors(colors: impl IntoIterator<Item = Rgb>) -> Self {
        Self(('a'..).zip(colors).map(|(symbol, rgb)| Swatch { symbol, rgb }).collect())
    }

    /// Picks colours for bare symbols: red for R and so on, if they look like initials.
    pub fn from_symbols(symbols: &[char]) -> Self {
        let initials: Vec<Rgb> = symbols.iter().filter_map(|&symbol| by_initial(symbol)).collect();
        let is_alphabet = ('a'..).zip(symbols).all(|(letter, symbol)| letter.eq_ignore_ascii_case(symbol));
        let are_initials =
            initials.len() == symbols.len() || 2 * initials.len() > symbols.len() && !is_alphabet;
        let mut others =
            PAPERS.iter().map(|paper| paper.1).filter(|rgb| !are_initials || !initials.contains(rgb));
        let swatch = |&symbol: &char| {
            Some(Swatch {
                symbol,
                rgb: match by_initial(symbol) {
                    Some(rgb) if are_initials => rgb,
                    _ => others.next()?,
                },
            })
        };
        Self(symbols.iter().filter_map(swatch).collect())
    }

    pub fn len(&self) -> usize {
        self.0.len()
    }

    #[cfg(any(feature = "gui", test))]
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

    /// A colour by its symbol, its everyday name or its code, such as #d8434a.
    pub fn named(&self, word: &str) -> Result<Color, Error> {
        let word = word.trim();
        if let Some(color) = word.parse().ok().and_then(|symbol| self.find(symbol)) {
            return Ok(color);
        }
        let names = self.names();
        let name = color_names::usual_spelling(word);
        let found =
            self.colors().find(|&color| names[color.index()] == name || word.parse() == Ok(self.rgb(color)));
        found.ok_or_else(|| {
            Error::usage(format!(
                "\"{word:.20}\" is not a colour of this level, which has {}",
                self.listed(self.colors())
            ))
        })
    }

    /// Like [`Self::named`], but a new symbol, name or code adds a colour. A name that someone might use
    /// for a colour that is here already is refused, since a guess either way could pose another puzzle.
    pub fn named_or_added(&mut self, word: &str) -> Result<Color, Error> {
        let unknown = match self.named(word) {
            Ok(color) => return Ok(color),
            Err(unknown) => unknown,
        };
        let name = color_names::usual_spelling(word);
        let alike: Vec<Color> = self.colors().filter(|&color| self.rgb(color).may_be_called(&name)).collect();
        let added = if !alike.is_empty() {
            let alike = self.listed(alike.into_iter());
            return Err(Error::usage(format!(
                "\"{name}\" may mean {alike}; give that symbol, or a new one for another colour"
            )));
        } else if let Some(symbol) = word.parse().ok().filter(char::is_ascii_alphanumeric) {
            let own = by_initial(symbol).filter(|&rgb| self.0.iter().all(|paper| paper.rgb != rgb));
            let rgb = own.or_else(|| {
                Some(self.clone()).and_then(|mut wider| wider.add().map(|color| wider.rgb(color)))
            });
            rgb.and_then(|rgb| self.push(Some(symbol), rgb))
        } else {
            let rgb = Rgb::named(&name).or(word.parse().ok()).ok_or(unknown)?;
            self.push(name.chars().next().filter(char::is_ascii_alphabetic), rgb)
        };
        added.ok_or_else(|| Error::usage(format!("the level already has the limit of {MAX_COLORS} colours")))
    }

    /// "a (red), b (cream)".
    fn listed(&self, colors: impl Iterator<Item = Color>) -> String {
        let names = self.names();
        colors
            .map(|color| format!("{} ({})", self.symbol(color), names[color.index()]))
            .collect::<Vec<_>>()
            .join(", ")
    }

    /// An everyday name for each colour, in order.
    pub fn names(&self) -> Vec<String> {
        color_names::distinct_names(&self.0.iter().map(|paper| paper.rgb).collect::<Vec<_>>())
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
    /// The board as text, one string a row, with walls as voids.
    pub fn rows(&self) -> Vec<String> {
        self.rows_of(Board::get)
    }

    /// The same with walls in their own symbols.
    pub fn painted_rows(&self) -> Vec<String> {
        self.rows_of(Board::paint_at)
    }

    fn rows_of(&self, color_at: fn(&Board, Cell) -> Option<Color>) -> Vec<String> {
        let grid = self.board.grid();
        let symbol =
            |cell| color_at(&self.board, cell).map_or(VOID_SYMBOL, |color| self.palette.symbol(color));
        let symbols: Vec<char> = grid.cells().map(symbol).collect();
        symbols.chunks(grid.cols).map(String::from_iter).collect()
    }
}

impl From<Board> for Level {
    /// Unnamed, in our own colours.
    fn from(board: Board) -> Self {
        let Rules { target, walls, .. } = board.rules();
        let used = board.colored_cells().map(|cell| cell.1).chain(target).chain(walls.iter());
        let colors = used.max().map_or(1, |highest| highest.index() + 1);
        Self { name: String::new(), board, palette: Palette::standard(colors), par: None }
    }
}

/// No board needs more moves than this.
pub const MAX_PAR: usize = 99_999;
