//! The swipes of one board, worked out ahead, so that trying one takes a few operations on bits.

use super::{Effect, Flag, Rules, Tile, Validator};
use crate::families::permutation::{Move, Piece, Shift};

/// A bit for each cell, in reading order.
type Cells = u64;

/// For each [`Flag`], the cells that have it.
pub struct Survey([Cells; 9]);

#[derive(Debug, Default, PartialEq, Eq)]
pub struct Swipe {
    pub shift: Shift,
    /// For each step of the shift, how far its tile goes right and down before it wraps round.
    pub travel: Vec<[isize; 2]>,
    carried: Cells,
    /// Those that go sideways, and those that go up or down.
    going: [Cells; 2],
    wrapping: Cells,
}

/// A row or a column.
#[derive(Clone, Copy)]
struct Line {
    is_column: bool,
    number: usize,
    /// How many lines of this direction there are.
    count: usize,
}

#[derive(Debug, PartialEq, Eq)]
pub struct Slider {
    pub rules: Rules,
    /// Of each kind of piece.
    tiles: Vec<Tile>,
    /// For each move, all that it can do. Lightning has two swipes, and a bandaged line one for
    /// each block around it, by the lines before it and then by the lines after.
    swipes: Vec<Vec<Swipe>>,
    /// The cells of each row, and of each column.
    lines: [Vec<Cells>; 2],
}

impl Slider {
    pub fn new(rules: Rules, tiles: Vec<Tile>) -> Self {
        let Rules { rows, cols, .. } = rules;
        let cells = |is_in: &dyn Fn(usize) -> bool| {
            (0..rows * cols).filter(|&cell| is_in(cell)).map(|cell| 1 << cell).sum()
        };
        let lines = [
            (0..rows).map(|row| cells(&|cell| cell / cols == row)).collect(),
            (0..cols).map(|col| cells(&|cell| cell % cols == col)).collect(),
        ];
        let mut slider = Self { rules, tiles, swipes: Vec::new(), lines };
        slider.swipes = (0..slider.move_count() as u16).map(|turn| slider.variants(Move(turn))).collect();
        slider
    }

    pub fn move_count(&self) -> usize {
        2 * (self.rules.rows + self.rules.cols)
    }

    pub fn tile(&self, piece: Piece) -> Tile {
        self.tiles[usize::from(piece)]
    }

    fn line(&self, turn: Move) -> Line {
        match turn.generator().checked_sub(self.rules.rows) {
            None => Line { is_column: false, number: turn.generator(), count: self.rules.rows },
            Some(number) => Line { is_column: true, number, count: self.rules.cols },
        }
    }

    pub fn name(&self, turn: Move) -> String {
        let line = self.line(turn);
        format!(
            "{}{}{}",
            if line.is_column { 'C' } else { 'R' },
            line.number,
            if turn.is_inverse() { "'" } else { "" }
        )
    }

    /// "row 2 left".
    pub fn describe(&self, turn: Move) -> String {
        let Line { is_column, number, .. } = self.line(turn);
        let (what, ways) = if is_column { ("column", ["down", "up"]) } else { ("row", ["right", "left"]) };
        format!("{what} {number} {}", if turn.is_inverse() { ways[1] } else { ways[0] })
    }

    fn variants(&self, turn: Move) -> Vec<Swipe> {
        let line = self.line(turn);
        let way = if turn.is_inverse() { -1 } else { 1 };
        let block = |before: usize, lines: usize, by: isize| self.build(line, before, lines, |_, _| [by, 0]);
        let last = (self.rules.rows * self.rules.cols / line.count - 1) as isize;
        match self.rules.effects[usize::from(line.is_column)] {
            Effect::Wide(lines) => vec![block(0, lines, way)],
            Effect::Gear => vec![self.build(line, 0, 2, |nth, _| [if nth == 0 { way } else { -way }, 0])],
            Effect::Carousel => vec![self.build(line, 0, 2, |nth, place| {
                let (along, across) = if nth == 0 { (way, 1) } else { (-way, -1) };
                if (0..=last).contains(&(place + along)) { [along, 0] } else { [0, across] }
            })],
            Effect::Lightning => vec![block(0, 1, way), block(0, 1, 2 * way)],
            Effect::Bandaged => {
                let reaches =
                    (0..line.count).flat_map(|before| (0..line.count).map(move |after| (before, after)));
                reaches
                    .map(|(before, after)| block(before, line.count.min(before + 1 + after), way))
                    .collect()
            }
        }
    }

    /// A swipe of `lines` lines, the first of them `before` this one. `travel` is given a line's rank
    /// among them and a place on it, and says how far that tile goes along the line and across.
    fn build(
        &self,
        line: Line,
        before: usize,
        lines: usize,
        travel: impl Fn(usize, isize) -> [isize; 2],
    ) -> Swipe {
        let size = [self.rules.cols, self.rules.rows].map(|side| side as isize);
        let upright =
            |[along, across]: [isize; 2]| if line.is_column { [across, along] } else { [along, across] };
        let cell = |[x, y]: [isize; 2]| (y.rem_euclid(size[1]) * size[0] + x.rem_euclid(size[0])) as u16;
        let mut swipe = Swipe::default();
        for (nth, place) in (0..lines).flat_map(|nth| (0..upright(size)[0]).map(move |place| (nth, place))) {
            let from = upright([place, ((line.number + line.count - before + nth) % line.count) as isize]);
            let by = upright(travel(nth, place));
            let to = [0, 1].map(|axis| from[axis] + by[axis]);
            let bit = 1 << cell(from);
            swipe.shift.0.push([cell(to), cell(from)]);
            swipe.travel.push(by);
            swipe.carried |= bit;
            swipe.going[usize::from(by[0] == 0)] |= bit;
            swipe.wrapping |= if (0..2).all(|axis| (0..size[axis]).contains(&to[axis])) { 0 } else { bit };
        }
        swipe
    }

    pub fn all_swipes(&self) -> impl Iterator<Item = &Swipe> {
        self.swipes.iter().flatten()
    }

    #[inline]
    pub fn survey(&self, pieces: &[Piece]) -> Survey {
        let mut survey = Survey([0; 9]);
        for (cell, &piece) in pieces.iter().enumerate() {
            let mut flags = self.tile(piece).flags;
            while flags != 0 {
                survey.0[flags.trailing_zeros() as usize] |= 1 << cell;
                flags &= flags - 1;
            }
        }
        survey
    }

    /// What a move does on the board that was surveyed; `None` if a validator refuses it.
    #[inline]
    pub fn swipe(&self, survey: &Survey, turn: Move) -> Option<&Swipe> {
        let Line { is_column, number, count } = self.line(turn);
        let with = |flag: Flag| survey.0[flag as usize];
        let holds = |line: usize, flag| self.lines[usize::from(is_column)][line % count] & with(flag) != 0;
        let variant = match self.rules.effects[usize::from(is_column)] {
            Effect::Lightning => usize::from(holds(number, Flag::Bolt)),
            Effect::Bandaged => {
                let [back, on] = if is_column { [Flag::Left, Flag::Right] } else { [Flag::Up, Flag::Down] };
                let before = (0..count - 1).take_while(|step| holds(number + count - step, back)).count();
                before * count + (0..count - 1 - before).take_while(|step| holds(number + step, on)).count()
            }
            _ => 0,
        };
        let swipe = &self.swipes[usize::from(turn.0)][variant];
        let refuses = |validator, is_broken: bool| self.rules.has(validator) && is_broken;
        let is_refused = refuses(Validator::Static, swipe.carried & with(Flag::Fixed) != 0)
            || refuses(Validator::Dynamic, swipe.wrapping & with(Flag::Fixed) != 0)
            || refuses(Validator::Enabler, swipe.carried & with(Flag::Enabler) == 0)
            || refuses(
                Validator::Arrows,
                swipe.going[0] & with(Flag::Vertical) | swipe.going[1] & with(Flag::Horizontal) != 0,
            );
        if !is_refused { Some(swipe) } else { None }
    }
}

#[cfg(test)]
mod tests {
    use crate::families::permutation::formats::moves;
    use crate::families::permutation::testing::{random_sliding, sliding};

    /// The board after a move, or `None` if it is refused.
    fn after(rules: &str, board: &str, name: &str) -> Option<String> {
        let level = sliding(rules, board, board);
        let rest = level.after(&moves::parse(name, level.mechanism()).unwrap()).ok()?;
        let labels = rest.labels_of(rest.start());
        let cols = board.split('/').next()?.split(',').count();
        Some(labels.chunks(cols).map(|row| row.join(",")).collect::<Vec<_>>().join("/"))
    }

    #[test]
    fn each_effect_moves_the_tiles_that_it_should() {
        let board = "1,2,3/4,5,6/7,8,9";
        for (rules, name, expected) in [
            ("BASIC|GEAR|NONE", "R1'", "1,2,3/5,6,4/7,8,9"),
            ("BASIC|GEAR|NONE", "C2", "4,2,9/7,5,3/1,8,6"),
            ("WIDE 2|BASIC|NONE", "R2", "3,1,2/4,5,6/9,7,8"),
            ("CAROUSEL|CAROUSEL|NONE", "R1", "1,2,3/7,4,5/8,9,6"),
            ("CAROUSEL|CAROUSEL|NONE", "C0'", "4,1,3/7,2,6/8,5,9"),
        ] {
            assert_eq!(after(rules, board, name).unwrap(), expected, "{rules} {name}");
        }
        assert_eq!(after("LIGHTNING|BASIC|NONE", "B 1,2,3,4", "R0").unwrap(), "3,4,B 1,2");
        assert_eq!(after("BANDAGED|BASIC|NONE", "U 1,2/3,4/D 5,6", "R0").unwrap(), "2,U 1/3,4/6,D 5");
    }

    #[test]
    fn each_validator_refuses_what_it_should() {
        for (rules, board, allowed, refused) in [
            ("BASIC|BASIC|STATIC", "F 1,2/3,4", "R1", "R0"),
            ("BASIC|BASIC|DYNAMIC", "F 1,2/3,4", "R0", "R0'"),
            ("BASIC|BASIC|ENABLER", "E,2/3,4", "C0", "C1"),
            ("BASIC|BASIC|ARROWS", "H 1,2/3,4", "R0", "C0"),
            ("CAROUSEL|BASIC|ARROWS", "H 1,2/3,4", "R0", "R0'"),
        ] {
            assert!(
                after(rules, board, allowed).is_some() && after(rules, board, refused).is_none(),
                "{rules}"
            );
        }
    }

    #[test]
    fn every_move_is_undone_by_its_inverse() {
        for level in (0..400).map(random_sliding) {
            level.mechanism().for_each_move(level.start(), |turn, _| {
                assert_eq!(level.after(&[turn, turn.inverse()]).as_ref(), Ok(&level), "{turn:?}");
            });
        }
    }
}
