//! What is still possible in a 9 by 9 Sudoku, and all that follows from it.
//!
//! A *triad* is the three cells that a box shares with a row or a column. A box is four rows of four lanes. Nine lanes
//! are its cells, and the last lane of each row and column has the digits that may be *missing* from that triad. Each
//! digit is then in exactly one lane of every row and column, so one rule covers singles and pointing alike.
//!
//! A *band* is three boxes in a line. Its row `b` has, for each triad of its box `b`, the digits that may be in it.

use std::array::from_fn;

use super::lanes::Lanes;

const ALL: u16 = 0x1ff;
const CELLS: [u16; 16] = lanes(ALL, 0, 0);
const ROW_TRIADS: [u16; 16] = lanes(0, ALL, 0);
const COLUMN_TRIADS: [u16; 16] = lanes(0, 0, ALL);
/// A cell holds one digit, and a triad lacks six.
const FEWEST: [u16; 16] = lanes(1, 6, 6);
/// For each box of a band, the lanes of the other two.
static OTHER_BOXES: [[u16; 16]; 3] = [all_but_row(0), all_but_row(1), all_but_row(2)];

const fn lanes(cell: u16, right: u16, bottom: u16) -> [u16; 16] {
    [cell, cell, cell, right, cell, cell, cell, right, cell, cell, cell, right, bottom, bottom, bottom, 0]
}

const fn all_but_row(row: usize) -> [u16; 16] {
    let mut lanes = [ALL; 16];
    let first = 4 * row;
    lanes[first] = 0;
    lanes[first + 1] = 0;
    lanes[first + 2] = 0;
    lanes
}

#[derive(Clone, Copy)]
pub struct State<L> {
    boxes: [L; 9],
    /// The three that lie across, and then the three that stand upright.
    bands: [L; 6],
    /// A bit for each box that has yet to hear of a change.
    pending: u16,
}

/// A cell's box and lane.
fn place_of(cell: usize) -> (usize, usize) {
    let (row, col) = (cell / 9, cell % 9);
    (row / 3 * 3 + col / 3, row % 3 * 4 + col % 3)
}

/// For each triad of a band, the digits that can take it together with a triad of each other box, in the two ways there are.
#[inline(always)]
fn arrangements<L: Lanes>(band: L) -> [L; 2] {
    let next = |line: usize, step: usize| if line == 3 { 3 } else { (line + step) % 3 };
    let below =
        [band.shuffled(|row, col| 4 * next(row, 1) + col), band.shuffled(|row, col| 4 * next(row, 2) + col)];
    let right = |step: usize| move |row: usize, col: usize| 4 * row + next(col, step);
    [
        band & below[0].shuffled(right(1)) & below[1].shuffled(right(2)),
        band & below[0].shuffled(right(2)) & below[1].shuffled(right(1)),
    ]
}

impl<L: Lanes> State<L> {
    /// `clues` has 81 values, with 0 for a blank.
    #[inline(always)]
    pub fn new(clues: &[u16]) -> Self {
        let mut boxes = [lanes(ALL, ALL, ALL); 9];
        for (cell, &clue) in clues.iter().enumerate().filter(|entry| *entry.1 > 0) {
            let (number, lane) = place_of(cell);
            boxes[number][lane] = 1 << (clue - 1);
        }
        Self { boxes: boxes.map(L::new), bands: [L::new(CELLS); 6], pending: 0o777 }
    }

    /// Of a state that has nothing left to [split](Self::split).
    pub fn values(&self) -> Vec<u16> {
        (0..81)
            .map(place_of)
            .map(|(number, lane)| self.boxes[number].to_array()[lane].ilog2() as u16 + 1)
            .collect()
    }

    /// Draws every conclusion. Returns false at a contradiction.
    #[inline(always)]
    pub fn propagate(&mut self) -> bool {
        let mut number = 0;
        while self.pending != 0 {
            // Going round in turn lets several changes reach a box before it is looked at again.
            number = (number + ((u32::from(self.pending) * 0o1001) >> number).trailing_zeros() as usize) % 9;
            self.pending &= !(1 << number);
            if !self.update_box(number) {
                return false;
            }
        }
        true
    }

    #[inline(always)]
    fn update_box(&mut self, number: usize) -> bool {
        let (row, col) = (number / 3, number % 3);
        let across = self.bands[row].repeat_row(col).shuffled(|row, _| 5 * row);
        let upright = self.bands[3 + col].repeat_row(row);
        let allowed = across & upright
            | across.others_in_column() & L::new(ROW_TRIADS)
            | upright.others_in_row() & L::new(COLUMN_TRIADS);
        let Some(digits) = settled(self.boxes[number] & allowed) else { return false };
        self.boxes[number] = digits;

        // A triad can hold a digit that one of its cells can, and that both its neighbours can lack.
        let across = digits.others_in_row() & !(!digits & L::new(ROW_TRIADS)).others_in_column();
        let upright = digits.others_in_column() & !(!digits & L::new(COLUMN_TRIADS)).others_in_row();
        self.restrict(row, across.shuffled(|_, col| 4 * col + 3) | L::new(OTHER_BOXES[col]));
        self.restrict(3 + col, upright.shuffled(|_, col| 12 + col) | L::new(OTHER_BOXES[row]));
        self.pending &= !(1 << number);
        true
    }

    #[inline(always)]
    fn restrict(&mut self, band: usize, allowed: L) {
        let before = self.bands[band];
        let [even, odd] = arrangements(before & allowed);
        self.bands[band] = even | odd;
        let boxes = (before & !(even | odd)).rows_in_use() as u16;
        self.pending |= if band < 3 {
            boxes << (3 * band)
        } else {
            (boxes & 1 | (boxes & 2) << 2 | (boxes & 4) << 4) << (band - 3)
        };
    }

    /// Puts a digit into one triad, and returns the state in which it is not there. `None` if the grid is solved.
    ///
    /// It takes the band with the fewest arrangements left, and there the digit with the fewest.
    #[inline(always)]
    pub fn split(&mut self) -> Option<Self> {
        let mut best = (u32::MAX, 0, [0; 6]);
        for (band, &triads) in self.bands.iter().enumerate() {
            let [even, odd] = arrangements(triads).map(L::to_array);
            let ways = [even[0], even[1], even[2], odd[0], odd[1], odd[2]];
            let count: u32 = ways.iter().map(|digits| digits.count_ones()).sum();
            if count > 9 && count < best.0 {
                best = (count, band, ways);
            }
        }
        let (_, band, ways) = Some(best).filter(|best| best.0 < u32::MAX)?;
        let mut at_least = [0; 4];
        for digits in ways {
            at_least = [
                at_least[0] | digits,
                at_least[1] | at_least[0] & digits,
                at_least[2] | at_least[1] & digits,
                at_least[3] | at_least[2] & digits,
            ];
        }
        let choices = [at_least[1] & !at_least[2], at_least[2] & !at_least[3], at_least[1]];
        let digit = 1 << choices.into_iter().find(|&digits| digits != 0)?.trailing_zeros();

        let triads = self.bands[band].to_array();
        let is_open = |lane: usize| triads[lane] & digit != 0;
        let lane = [0, 1, 4, 5]
            .into_iter()
            .find(|&lane| is_open(lane) && (is_open(lane + 1) || is_open(lane | 2)))?;
        let mut other = *self;
        other.restrict(band, L::new(from_fn(|index| if index == lane { !digit } else { ALL })));
        self.restrict(
            band,
            L::new(from_fn(|index| if index != lane && index / 4 == lane / 4 { !digit } else { ALL })),
        );
        Some(other)
    }
}

/// A box after all that follows within it. `None` at a contradiction.
#[inline(always)]
fn settled<L: Lanes>(mut digits: L) -> Option<L> {
    loop {
        let counts = digits.counts();
        if !counts.less_than(L::new(FEWEST)).is_empty() {
            return None;
        }
        let is_full = !L::new(FEWEST).less_than(counts);
        let sure = digits & (is_full | !digits.others_in_row() | !digits.others_in_column());
        let in_cells = sure & L::new(CELLS);
        let in_row = (sure & !L::new(COLUMN_TRIADS)).others_in_row();
        let in_box = (in_cells.others_in_row() | in_cells).others_in_column() & L::new(CELLS);
        let in_column = (sure & !L::new(ROW_TRIADS)).others_in_column();
        let displaced = L::new([0; 16]).less_than(in_cells) & !in_cells;
        let lost = digits & (in_row | in_column | in_box | displaced);
        if lost.is_empty() {
            return Some(digits);
        }
        digits = digits & !lost;
    }
}
