//! Irregular patterns, which give training levels shapes that the designs lack.

use super::motifs::Canvas;
use crate::base::Cell;

impl Canvas<'_> {
    fn any_cell(&mut self) -> Cell {
        self.grid.cell(self.rng.usize(..self.grid.cell_count()))
    }

    /// Pebbles of uneven size.
    pub fn mosaic(&mut self, detail: f32) {
        let mut owners = vec![None; self.grid.cell_count()];
        let mut growing: Vec<(Cell, usize)> =
            (0..3 + (11.0 * detail) as usize).map(|pebble| (self.any_cell(), pebble)).collect();
        while !growing.is_empty() {
            let (cell, pebble) = growing.swap_remove(self.rng.usize(..growing.len()));
            if owners[self.grid.index(cell)].is_none() {
                owners[self.grid.index(cell)] = Some(pebble);
                growing.extend(self.grid.neighbors(cell).map(|next| (next, pebble)));
            }
        }
        self.paint(|canvas, cell| owners[canvas.grid.index(cell)]);
    }

    /// Pebbles cut down to a branching stem with a few loops, on an empty ground.
    pub fn vines(&mut self, detail: f32) {
        self.mosaic(1.6 * detail);
        let loops = self.rng.f32().powi(3) * 0.5;
        let size = 0.15 + 0.5 * self.rng.f32();
        let mut is_kept = vec![false; self.grid.cell_count()];
        let mut tips = vec![Cell::new(self.grid.rows / 2, self.grid.cols / 2)];
        let mut room = (size * is_kept.len() as f32) as usize;
        while room > 0 && !tips.is_empty() {
            let cell = tips.swap_remove(self.rng.usize(..tips.len()));
            let touching = self.grid.neighbors(cell).filter(|&next| is_kept[self.grid.index(next)]).count();
            if !is_kept[self.grid.index(cell)] && (touching <= 1 || self.rng.f32() < loops) {
                is_kept[self.grid.index(cell)] = true;
                room -= 1;
                tips.extend(self.grid.neighbors(cell));
            }
        }
        for (cell, is_kept) in self.cells.iter_mut().zip(is_kept) {
            if !is_kept {
                *cell = None;
            }
        }
    }

    /// Empties some winding cracks.
    pub fn punch_holes(&mut self, detail: f32) {
        for _ in 0..self.rng.usize(1..=3 + 2 * detail as usize) {
            let mut cell = self.any_cell();
            for _ in 0..self.rng.usize(1..12) {
                self.cells[self.grid.index(cell)] = None;
                let around: Vec<Cell> = self.grid.neighbors(cell).collect();
                cell = self.rng.choice(around).unwrap_or(cell);
            }
        }
    }
}
