//! The colours of the dots.

use crate::base::color::distance;
use crate::base::{Cell, Rgb};

/// The game's colours in the game's order, with the letters that level files commonly give them.
const GAME: [(char, Rgb, &str); 16] = [
    ('R', Rgb::hex(0xf2302a), "red"),
    ('G', Rgb::hex(0x0f9a1c), "green"),
    ('B', Rgb::hex(0x2445fb), "blue"),
    ('Y', Rgb::hex(0xeae00f), "yellow"),
    ('O', Rgb::hex(0xfb8900), "orange"),
    ('C', Rgb::hex(0x10f4f4), "cyan"),
    ('M', Rgb::hex(0xff14c9), "magenta"),
    ('m', Rgb::hex(0xa52f2f), "maroon"),
    ('P', Rgb::hex(0x8c0f8c), "purple"),
    ('W', Rgb::hex(0xffffff), "white"),
    ('A', Rgb::hex(0x9f9fbd), "grey"),
    ('g', Rgb::hex(0x14f514), "lime"),
    ('T', Rgb::hex(0xa68a53), "tan"),
    ('b', Rgb::hex(0x4334b8), "indigo"),
    ('c', Rgb::hex(0x0a8484), "teal"),
    ('p', Rgb::hex(0xff85ec), "pink"),
];
/// Past this many pairs, colour alone no longer tells them apart.
pub const DISTINCT_COLORS: usize = GAME.len();
/// A colour this near one of the game's goes by its name.
const NAMESAKE: f32 = 22.0;

/// The colour of the pair that is this far down the game's order. Later ones go round the hues.
fn nth_color(place: usize) -> Rgb {
    GAME.get(place).map_or_else(|| Rgb::spun(place), |color| color.1)
}

/// A colour for each symbol: the one that it is the letter of, if all are such letters.
pub fn colors_for(symbols: &[char]) -> Vec<Rgb> {
    let by_letter = |symbol: &char| GAME.iter().find(|color| color.0 == *symbol).map(|color| color.1);
    let by_rank = |symbol: &char| nth_color(symbols.iter().filter(|&other| other < symbol).count());
    symbols
        .iter()
        .map(by_letter)
        .collect::<Option<_>>()
        .unwrap_or_else(|| symbols.iter().map(by_rank).collect())
}

/// A pair with a symbol and a colour that none of `others` has.
pub fn fresh_pair(others: &[Pair], dots: [Cell; 2]) -> Pair {
    Pair::of_color(others, fresh_color(others), dots)
}

pub fn fresh_color(others: &[Pair]) -> Rgb {
    let is_free =
        |&rgb: &Rgb| others.iter().all(|pair| distance(pair.rgb.to_lab(), rgb.to_lab()) > NAMESAKE / 2.0);
    (0..DISTINCT_COLORS).map(nth_color).find(is_free).unwrap_or(nth_color(others.len().max(DISTINCT_COLORS)))
}

impl Pair {
    /// A pair with its colour's letter, or else with any symbol that none of `others` has.
    pub fn of_color(others: &[Self], rgb: Rgb, dots: [Cell; 2]) -> Self {
        let spare =
            ('A'..='Z').chain('a'..='z').chain('0'..='9').chain(('À'..).filter(|c| c.is_alphabetic()));
        let mut symbols = namesake(rgb).map(|color| color.0).into_iter().chain(spare);
        let symbol = symbols.find(|&symbol| others.iter().all(|pair| pair.symbol != symbol)).unwrap_or('?');
        Self { symbol, rgb, dots }
    }
}

fn namesake(rgb: Rgb) -> Option<&'static (char, Rgb, &'static str)> {
    let apart = |color: &(char, Rgb, &str)| distance(color.1.to_lab(), rgb.to_lab());
    GAME.iter().min_by(|a, b| apart(a).total_cmp(&apart(b))).filter(|color| apart(color) < NAMESAKE)
}

/// The name of a pair's colour if that tells it from the rest, and otherwise its symbol.
pub fn name(pairs: &[Pair], place: usize) -> String {
    let name_of = |pair: &Pair| namesake(pair.rgb).map(|color| color.2);
    let is_telling = |name: &&str| {
        pairs.len() <= DISTINCT_COLORS && pairs.iter().filter(|pair| name_of(pair) == Some(name)).count() == 1
    };
    name_of(&pairs[place])
        .filter(is_telling)
        .map_or_else(|| format!("pair {}", pairs[place].symbol), str::to_owned)
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Pair {
    pub symbol: char,
    pub rgb: Rgb,
    pub dots: [Cell; 2],
}
