//! Choosing among the lattices that a picture's lines suggest.
//!
//! The true lattice nearly always has the best comb. Its half explains the same colours, so a finer lattice
//! wins only where the cells of the coarser one are split between colours.

use super::cells::{Block, Cells};
use super::template::Template;
use super::{MAX_UNEXPLAINED, MIN_MATCH, alignment, extent, margins};
use crate::base::Cell;
use crate::vision::Scene;
use crate::vision::lattice::Mesh;
use crate::vision::pixels::{Area, contrast};
use crate::vision::refusal::MAX_SIDE;
use crate::vision::stats::share;

/// A finer lattice is a texture.
const MAX_CELLS: usize = 4 * MAX_SIDE * MAX_SIDE;
const FEWEST_EXAMPLES: usize = 6;
/// The fewest pixels of a cell, of 100, that must show its colour reliably.
const SMALLEST_FACE: usize = 16;
/// A cell is split if this share of its face, away from the middle where marks are, has another colour.
const SPLIT: f32 = 0.22;
/// A pointer or a badge may split this share of a board's cells.
const FEW_SPLIT: f32 = 0.02;
const MAX_SPLIT: f32 = 0.1;
/// A lattice is finer than another if its cells have less than this share of the area.
const FINER: f32 = 0.6;
/// So many cells are no row of buttons.
const BOARD_SIZED: usize = 25;

/// A board on one lattice.
pub struct Candidate {
    pub cells: Cells,
    pub template: Template,
    pub block: Block,
    pub is_sure: bool,
}

/// How well a candidate explains the picture.
#[derive(Clone, Copy, Debug)]
struct Fit {
    /// In square pixels.
    cell_area: f32,
    cell_count: usize,
    /// The length of the borders between its colours, in pixels.
    borders: f32,
    /// The share of its cells that are split.
    split: f32,
    /// How many of a tile's pixels the template draws back closely.
    face: usize,
    has_rim: bool,
    is_sure: bool,
}

pub fn best(scene: &Scene) -> Option<Candidate> {
    let mut best: Option<(Candidate, Fit)> = None;
    for &mesh in scene.meshes() {
        if best.as_ref().is_some_and(|(_, fit)| {
            fit.is_beyond_doubt() && !(FINER..1.0 / FINER).contains(&(mesh.cell_area() / fit.cell_area))
        }) {
            continue;
        }
        let Some((candidate, fit)) = Candidate::on(scene, mesh) else { continue };
        if best.as_ref().is_none_or(|(_, other)| fit.beats(other)) {
            best = Some((candidate, fit));
        }
    }
    let ((mut candidate, fit), likeliest) = (best?, scene.meshes()[0]);
    // Marks in the middle of tiles can hide the true pitch behind its half.
    let factors = [0, 1].map(|axis| if fit.has_rim || candidate.needs_odd_lines(axis) { 1.0 } else { 2.0 });
    if factors != [1.0; 2] {
        let (mesh, block) = (candidate.cells.mesh, &candidate.block);
        let mesh = mesh.shifted([block.cols.start as f32, block.rows.start as f32]);
        let doubled =
            Candidate::on(scene, Mesh { pitch: [0, 1].map(|axis| factors[axis] * mesh.pitch[axis]), ..mesh });
        if let Some((doubled, _)) =
            doubled.filter(|(_, other)| other.has_rim && other.borders > 0.85 * fit.borders)
        {
            return Some(doubled);
        }
    }
    // Only a design of plain blocks has a better comb at a multiple of its pitch.
    let is_subdivision =
        fit.cell_area < FINER * likeliest.cell_area() && candidate.cells.mesh.score < 0.8 * likeliest.score;
    candidate.is_sure &= !is_subdivision || fit.split < FEW_SPLIT && !fit.has_rim;
    (!is_subdivision || (0..2).any(|axis| candidate.needs_odd_lines(axis))).then_some(candidate)
}

impl Fit {
    fn is_beyond_doubt(&self) -> bool {
        let sides = self.borders / self.cell_area.sqrt();
        self.is_sure
            && self.cell_count >= BOARD_SIZED
            && sides >= BOARD_SIZED as f32
            && (self.has_rim || self.split < FEW_SPLIT)
    }

    /// `other` has the better comb.
    fn beats(&self, other: &Self) -> bool {
        let shows_tiles =
            self.has_rim && !other.has_rim && self.cell_count >= BOARD_SIZED && self.split <= other.split;
        if self.cell_area < FINER * other.cell_area {
            let is_cleaner = self.split + FEW_SPLIT < other.split && self.borders > 0.9 * other.borders;
            let is_whole = self.is_sure
                && !other.is_sure
                && self.split < FEW_SPLIT
                && self.borders > 1.05 * other.borders;
            let dwarfs = other.cell_count < BOARD_SIZED && self.borders > 2.0 * other.borders;
            dwarfs
                || shows_tiles && other.split > 5.0 * FEW_SPLIT
                || !other.has_rim && (is_cleaner || is_whole)
        } else if other.cell_area < FINER * self.cell_area {
            let is_as_clean =
                self.split <= other.split + FEW_SPLIT && (self.has_rim || 5 * self.face >= 4 * other.face);
            is_as_clean
                && (self.has_rim && self.borders > 0.85 * other.borders || self.borders > 1.2 * other.borders)
        } else {
            let merit = |fit: &Self| fit.borders * (1.0 - fit.split) * (fit.face as f32).sqrt();
            shows_tiles && self.face >= other.face * 3 / 4 && other.split > 0.0
                || merit(self) > 1.15 * merit(other)
        }
    }
}

impl Candidate {
    fn on(scene: &Scene, mesh: Mesh) -> Option<(Self, Fit)> {
        let (integral, screen) = (scene.integral(), Area::of(&scene.picture));
        if mesh.covering(screen).1.cell_count() > MAX_CELLS {
            return None;
        }
        let search = |mesh: Mesh| {
            let (mesh, grid) = mesh.covering(screen);
            let cells = Cells::new(integral, mesh, grid);
            let view = extent::in_view(&cells, screen);
            let examples =
                extent::examples(&cells, &view).filter(|examples| examples.len() >= FEWEST_EXAMPLES)?;
            let template = Some(Template::fit(&cells, &examples))
                .filter(|template| template.face.len() >= SMALLEST_FACE)?;
            extent::find(&cells, &view, &template).map(|block| (cells, template, block))
        };
        let first = search(alignment::in_phase(integral, mesh))?;
        let (cells, template, whole) =
            alignment::stretched(integral, first.0.mesh, &first.2).and_then(search).unwrap_or(first);
        let block =
            margins::grow(&cells, &template, margins::trim(scene, &cells, &template, whole.clone()), screen);
        // Tiles that stand apart from the board, in more than one row, may be an island of it.
        let tiles = |block: &Block| block.cells().filter(|&cell| template.shows_rim(cells.get(cell))).count();
        let has_island = tiles(&whole).saturating_sub(tiles(&block)) > block.rows.len().max(block.cols.len());
        let is_sure = !has_island && !margins::may_go_on(&cells, &block, screen);
        let candidate = Self { cells, template, block, is_sure };
        let fit = candidate.fit();
        fit.filter(|fit| fit.has_rim || fit.split < MAX_SPLIT).map(|fit| (candidate, fit))
    }

    pub fn is_split(&self, cell: Cell) -> bool {
        self.template.outer_miss(self.cells.get(cell)) > SPLIT
    }

    /// Whether the board's borders would not all fit a lattice of twice the pitch.
    fn needs_odd_lines(&self, axis: usize) -> bool {
        let lines = self.block.lines(axis);
        lines.len() % 2 == 1
            || lines
                .skip(1)
                .step_by(2)
                .any(|line| self.block.line(axis, line).cells().any(|cell| self.has_border(cell, axis)))
    }

    /// Whether a cell's left (axis 0) or upper neighbour has another colour.
    fn has_border(&self, cell: Cell, axis: usize) -> bool {
        contrast(self.cells.get(cell).color, self.cells.get(extent::before(cell, axis)).color)
            > extent::CHANGE
    }

    /// `None` if too many cells are nothing like a tile.
    fn fit(&self) -> Option<Fit> {
        let (cells, block) = (&self.cells, &self.block);
        let is_unexplained =
            |cell| 1.0 - self.template.miss(cells.get(cell), cells.get(cell).color) < MIN_MATCH;
        let borders = |axis: usize| {
            let inner = block.with_lines(axis, block.lines(axis).start + 1..block.lines(axis).end);
            inner.cells().filter(|&cell| self.has_border(cell, axis)).count() as f32
                * cells.mesh.pitch[1 - axis]
        };
        (share(block.cells().map(is_unexplained)) <= MAX_UNEXPLAINED).then(|| Fit {
            cell_area: cells.mesh.cell_area(),
            cell_count: block.rows.len() * block.cols.len(),
            borders: borders(0) + borders(1),
            split: share(block.cells().map(|cell| self.is_split(cell))),
            face: self.template.face.len(),
            has_rim: self.template.has_rim(),
            is_sure: self.is_sure,
        })
    }
}
