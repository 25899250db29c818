//! Finding a board of squares, of any size.

use std::ops::Range;

use super::comb::{self, Comb, Lines};
use super::edges::{Direction, Edges};
use super::least_squares::LeastSquares;
use super::placement::Placement;
use super::tally::Tally;
use crate::base::{Grid, Lattice};

const MAX_CANDIDATES: usize = 5;
/// How much taller than wide, or wider than tall, a "square" may be.
const MAX_STRETCH: f32 = 0.015;
const FEWEST_CELLS_A_SIDE: usize = 3;
/// How far a board may reach past the picture, in cells.
const MAX_OVERHANG: f32 = 0.45;

/// The two combs together must score this. Lines that only chance aligns stay below.
const MIN_SCORE: f32 = 12.0;
/// The share of a board's edges that must lie on its lattice.
const MIN_FIT: f32 = 0.6;
const SURE_FIT: f32 = 0.85;
/// What a gap in the board's outline costs, where an edge of the same length gains 1.
const GAP_COST: f32 = 2.0;
/// The picture's border gains a little, so that a cropped board keeps an outer row of one colour.
const BORDER_CREDIT: f32 = GAP_COST / (1.0 + GAP_COST) + 0.04;

pub fn find(edges: &Edges) -> Option<Placement> {
    let families =
        [Direction::Vertical, Direction::Horizontal].map(|direction| Lines::find(edges, direction));
    let [short, long] = [edges.size[0].min(edges.size[1]), edges.size[0].max(edges.size[1])];
    let pitches = comb::pitches(1.02 * short / FEWEST_CELLS_A_SIDE as f32, long);
    let [columns, rows] = families
        .each_ref()
        .map(|lines| pitches.iter().map(|&pitch| lines.best_comb(pitch)).collect::<Vec<_>>());

    let matching_rows = |place: usize| {
        let bound = |factor: f32| pitches.partition_point(|&pitch| pitch < pitches[place] * factor);
        let alike = &rows[bound(1.0 - MAX_STRETCH)..bound(1.0 + MAX_STRETCH)];
        alike.iter().copied().max_by(|a, b| a.score.total_cmp(&b.score)).unwrap_or(rows[place])
    };
    let scores: Vec<f32> =
        (0..pitches.len()).map(|place| columns[place].score + matching_rows(place).score).collect();
    let candidates = comb::best_distinct(&pitches, &scores, MAX_CANDIDATES);
    let strongest = scores[*candidates.first()?];

    let rivals = candidates.into_iter().filter(|&place| scores[place] > MIN_SCORE.max(0.4 * strongest));
    let try_candidate = |candidate: usize| {
        let combs =
            [refined(columns[candidate], &families[0]), refined(matching_rows(candidate), &families[1])];
        place(edges, combs, scores[candidate])
    };
    let found: Vec<Found> = rivals.filter_map(try_candidate).collect();
    // Bold edges alone cannot tell a pitch from its half, but the combs' scores can.
    let rank = |found: &&Found| found.score * found.comb_score.powi(2);
    let best = found.iter().max_by(|a, b| rank(a).total_cmp(&rank(b)))?;
    let placement = found.iter().find(|other| other.completes(best)).unwrap_or(best).placement;
    (placement.is_sure || is_mostly_upright(edges, &placement)).then_some(placement)
}

/// Slanted shapes, such as triangles on their side, can have enough straight edges to pass for squares.
fn is_mostly_upright(edges: &Edges, placement: &Placement) -> bool {
    let on_board = || edges.sharp_within(placement.board);
    let upright = on_board()
        .filter(|point| matches!(point.direction, Some(Direction::Vertical | Direction::Horizontal)));
    2 * upright.count() >= on_board().count()
}

struct Found {
    score: f32,
    comb_score: f32,
    placement: Placement,
    /// For each axis, whether the colour changes along both outer lines. Along a margin it does not.
    has_varied_rims: [bool; 2],
}

impl Found {
    /// Whether this is `coarse` at half the pitch, with the half cells that `coarse` left off both
    /// of its sides. That happens on a design of two by two blocks.
    fn completes(&self, coarse: &Self) -> bool {
        let ([own, other], pitch) =
            ([self, coarse].map(|found| found.placement.board), self.placement.pitch());
        let reaches_past = |axis: usize| {
            self.has_varied_rims[axis]
                && (other.min[axis] - own.min[axis]).min(own.max[axis] - other.max[axis]) > 0.8 * pitch
        };
        let is_half = (coarse.placement.pitch() / pitch - 2.0).abs() < 0.05;
        is_half && self.placement.is_sure && self.score > coarse.score && (reaches_past(0) || reaches_past(1))
    }
}

fn refined(comb: Comb, lines: &Lines) -> Comb {
    let mut fit = LeastSquares::new(0.01);
    for (tooth, line) in lines.on(comb) {
        fit.observe([1.0, tooth], comb.locate(line.offset).1, line.weight);
    }
    let [phase, pitch] = fit.solve();
    lines.comb(comb.pitch + pitch, comb.phase + phase)
}

/// The rectangle of cells that is best framed, richest in lattice edges and poorest in others.
fn place(edges: &Edges, combs: [Comb; 2], comb_score: f32) -> Option<Found> {
    let tally =
        Tally::new(edges, combs.map(|comb| comb.phase), combs.map(|comb| comb.pitch), &[], BORDER_CREDIT);
    let lines_in_picture = |axis: usize, count: usize| {
        let margin = MAX_OVERHANG * tally.step[axis];
        let is_inside = |&line: &usize| {
            (-margin..edges.size[axis] + margin).contains(&tally.area(&(line..line), &(line..line)).min[axis])
        };
        Some((0..count - 1).find(is_inside)?..(0..count - 1).rfind(is_inside)? + 1)
    };
    let (col_lines, row_lines) = (lines_in_picture(0, tally.cols)?, lines_in_picture(1, tally.rows)?);

    let mut best: Option<(f32, Range<usize>, Range<usize>)> = None;
    for top in row_lines.clone() {
        for bottom in top + FEWEST_CELLS_A_SIDE..row_lines.end {
            if let Some((score, cols)) = best_columns(&tally, top..bottom, col_lines.clone())
                && best.as_ref().is_none_or(|best| score > best.0)
            {
                best = Some((score, top..bottom, cols));
            }
        }
    }
    let (score, rows, cols) = best.filter(|best| best.0 > 0.0)?;
    let explained = tally.top_sides.sum(rows.start + 1..rows.end, cols.clone())
        + tally.left_sides.sum(rows.clone(), cols.start + 1..cols.end);
    let strays = tally.strays.sum(rows.clone(), cols.clone());
    let grid = Grid::new(Lattice::Square, rows.len(), cols.len());
    let placement = Placement::found_in(edges, grid, tally.area(&rows, &cols));
    let sides = [
        tally.top_sides.sum(rows.start..rows.start + 1, cols.clone()) / tally.step[0] / cols.len() as f32,
        tally.top_sides.sum(rows.end..rows.end + 1, cols.clone()) / tally.step[0] / cols.len() as f32,
        tally.left_sides.sum(rows.clone(), cols.start..cols.start + 1) / tally.step[1] / rows.len() as f32,
        tally.left_sides.sum(rows.clone(), cols.end..cols.end + 1) / tally.step[1] / rows.len() as f32,
    ];
    let is_sure = sides.iter().all(|&outlined| outlined > BORDER_CREDIT - 0.01)
        && explained > SURE_FIT * (explained + strays);
    let has_varied_rims = [
        [cols.start, cols.end - 1]
            .iter()
            .all(|&col| tally.top_sides.sum(rows.start + 1..rows.end, col..col + 1) > 1.5 * tally.step[0]),
        [rows.start, rows.end - 1]
            .iter()
            .all(|&row| tally.left_sides.sum(row..row + 1, cols.start + 1..cols.end) > 1.5 * tally.step[1]),
    ];
    let found = Found { score, comb_score, placement: Placement { is_sure, ..placement }, has_varied_rims };
    (explained > MIN_FIT * (explained + strays)).then_some(found)
}

/// The best stretch of columns between two rows' lines, by Kadane's method.
fn best_columns(tally: &Tally, rows: Range<usize>, lines: Range<usize>) -> Option<(f32, Range<usize>)> {
    let height = rows.len() as f32 * tally.step[1];
    let side = |line: usize| tally.left_sides.sum(rows.clone(), line..line + 1);
    let frame = |present: f32, length: f32| present - GAP_COST * (length - present);
    // The score of all columns left of a line, without the frame's two upright sides.
    let up_to = |line: usize| {
        let across = |rows| tally.top_sides.sum(rows, 0..line);
        let width = line as f32 * tally.step[0];
        frame(across(rows.start..rows.start + 1) + across(rows.end..rows.end + 1), 2.0 * width)
            + across(rows.start + 1..rows.end)
            + tally.left_sides.sum(rows.clone(), 0..line)
            - 2.0 * tally.strays.sum(rows.clone(), 0..line)
    };

    let mut best: Option<(f32, Range<usize>)> = None;
    let mut best_start = (f32::MIN, 0);
    for right in lines.start + FEWEST_CELLS_A_SIDE..lines.end {
        let left = right - FEWEST_CELLS_A_SIDE;
        let opening = frame(side(left), height) - side(left) - up_to(left);
        if opening > best_start.0 {
            best_start = (opening, left);
        }
        let score = best_start.0 + up_to(right) + frame(side(right), height);
        if best.as_ref().is_none_or(|best| score > best.0) {
            best = Some((score, best_start.1..right));
        }
    }
    best
}
