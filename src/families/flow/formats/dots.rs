//! Telling a board's dots from its blanks, and pairing them up.

use rustc_hash::FxHashMap;

use crate::base::{Cell, Error, Place, Rgb};
use crate::families::flow::rules::palette;
use crate::families::flow::{Level, LevelError, MAX_PAIRS, Pair};

/// The first of these that a board has more than a pair of is its blank. A dot and an empty cell always are.
const OTHER_BLANKS: [&str; 10] = ["0", "-", "_", "*", "x", "X", "00", "·", "⬜", "⬛"];
pub const HOLES: [&str; 2] = ["#", "-1"];

/// How often each symbol of a board occurs, and the blanks among them.
pub struct Census<'a> {
    dots: FxHashMap<&'a str, usize>,
    pub blank: &'a str,
    blanks: usize,
}

impl<'a> Census<'a> {
    pub fn of(cells: impl Iterator<Item = &'a str>) -> Self {
        let mut dots = FxHashMap::default();
        for cell in cells.filter(|cell| !HOLES.contains(cell)) {
            *dots.entry(cell).or_insert(0) += 1;
        }
        let blanks = dots.remove(".").unwrap_or(0) + dots.remove("").unwrap_or(0);
        let other = OTHER_BLANKS.into_iter().find(|blank| dots.get(blank).is_some_and(|&count| count != 2));
        match other {
            Some(blank) if blanks == 0 => Self { blanks: dots.remove(blank).unwrap_or(0), dots, blank },
            _ => Self { dots, blank: ".", blanks },
        }
    }

    pub fn symbol_count(&self) -> usize {
        self.dots.len()
    }

    /// Whether the board is meant as Flow, perhaps with a slip. A flood has few voids, or many cells of one colour.
    pub fn is_telling(&self) -> bool {
        let Some(&most) = self.dots.values().max() else { return false };
        let dots: usize = self.dots.values().sum();
        let pairs = self.dots.values().filter(|&&count| count == 2).count();
        let is_mostly_paired = most <= 4 && 3 * pairs >= 2 * self.dots.len() && 2 * self.blanks >= dots;
        // A 0 or an x may be a flood's commonest colour, so those need more to go on.
        if self.blank == "." {
            is_mostly_paired || most <= 3 && self.blanks >= dots
        } else {
            is_mostly_paired && pairs > 1
        }
    }
}

/// A board from its dots, each with a label that is a slice of `text`. `color_of` knows the labels that name colours.
pub fn pair_up(
    text: &str,
    size: [usize; 2],
    dots: &[(Cell, &str)],
    color_of: impl Fn(&str) -> Option<Rgb>,
) -> Result<Level, Error> {
    let mut labelled = labelled_pairs(text, dots)?;
    let symbols: Option<Vec<char>> = labelled.iter().map(|(label, _)| label.parse().ok()).collect();
    let mut pairs: Vec<Pair> = Vec::new();
    if let Some(symbols) = symbols {
        for (place, rgb) in palette::colors_for(&symbols).into_iter().enumerate() {
            pairs.push(Pair { symbol: symbols[place], rgb, dots: labelled[place].1 });
        }
    } else {
        labelled.sort_by_key(|&(label, _)| (label.len(), label));
        if labelled.iter().all(|(label, _)| color_of(label).is_none()) {
            let ends: Vec<[Cell; 2]> = labelled.iter().map(|&(_, ends)| ends).collect();
            return Level::of_dots(String::new(), size[0], size[1], &ends).map_err(Error::malformed);
        }
        for (label, ends) in labelled {
            let rgb = color_of(label).unwrap_or_else(|| palette::fresh_color(&pairs));
            pairs.push(Pair::of_color(&pairs, rgb, ends));
        }
    }
    Level::new(String::new(), size[0], size[1], pairs).map_err(Error::malformed)
}

fn labelled_pairs<'a>(text: &str, dots: &[(Cell, &'a str)]) -> Result<Vec<(&'a str, [Cell; 2])>, Error> {
    let fault = |label: &str, cause: String| Place::of_slice(text, label).error(cause);
    let mut pairs: Vec<(&str, [Cell; 2])> = Vec::new();
    // For each label, the place of its pair and how often it has occurred.
    let mut seen: FxHashMap<&str, (usize, usize)> = FxHashMap::default();
    for &(cell, label) in dots {
        let (place, times) = seen.entry(label).or_insert((pairs.len(), 0));
        *times += 1;
        match times {
            1 if pairs.len() == MAX_PAIRS => return Err(fault(label, LevelError::TooManyPairs.to_string())),
            1 => pairs.push((label, [cell; 2])),
            2 => pairs[*place].1[1] = cell,
            _ => {
                return Err(fault(
                    label,
                    format!("'{label:.20}' occurs a third time here; each dot has one partner"),
                ));
            }
        }
    }
    match pairs.iter().find(|(label, _)| seen[label].1 == 1) {
        Some((label, _)) => Err(fault(
            label,
            format!("'{label:.20}' occurs only here; each dot needs a partner, in the same case"),
        )),
        None => Ok(pairs),
    }
}
