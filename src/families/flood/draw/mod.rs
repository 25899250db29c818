//! How a level and its solution look, in pictures and in a terminal.

pub mod terminal;
pub mod timeline;

use std::cell::RefCell;
use std::time::Duration;

use super::{Level, Move, Palette};
use crate::base::Point;
use crate::graphics::{Animation, Drawing, Ink, Shape, Step};
use timeline::Timeline;

/// A player needs this long to find a tap on the phone.
const PAUSE: Duration = Duration::from_millis(1600);

pub struct FloodAnimation {
    level: Level,
    /// The colours in use, which may be the colour-blind ones.
    palette: Palette,
    /// It caches the step that was drawn last.
    timeline: RefCell<Timeline>,
}

impl FloodAnimation {
    pub fn new(level: &Level, moves: Vec<Move>) -> Self {
        let timeline = Timeline::new(&level.board, moves).into();
        Self { level: level.clone(), palette: level.palette.clone(), timeline }
    }
}

impl Animation for FloodAnimation {
    fn size(&self) -> Point {
        self.level.board.grid().size()
    }

    fn steps(&self) -> usize {
        self.timeline.borrow().moves().len()
    }

    fn step(&self, number: usize) -> Step {
        let Move { cell, color } = self.timeline.borrow().moves()[number];
        let verb = if self.level.board.rules().start.is_some() { "Flood" } else { "Tap" };
        let name = format!("{verb} with {}", self.palette.names()[color.index()]);
        Step { swatch: Some(self.palette.rgb(color)), name, detail: cell.to_string() }
    }

    fn board(&self, position: f32, has_symbols: bool) -> Drawing {
        let grid = self.level.board.grid();
        let mut timeline = self.timeline.borrow_mut();
        timeline.seek(position as usize);
        let mut drawing = Drawing::new(grid.size(), Ink::Void);
        let fills = grid.cells().map(|cell| timeline.rgb(&self.palette, cell, position.fract())).collect();
        drawing.shapes.push((Shape::Cells { grid, corner: [0.0; 2], fills }, Ink::Void));
        if has_symbols {
            for cell in grid.cells() {
                if let Some(color) = timeline.color(cell, position.fract()) {
                    let symbol = self.palette.symbol(color);
                    let ink = self.palette.rgb(color).legible_ink();
                    drawing.text(symbol.to_ascii_uppercase(), grid.center(cell), 0.4, ink);
                }
            }
        }
        // The mark gives way as the flood leaves it.
        if let Some(tap) = timeline.moves().get(position as usize)
            && position.fract() < 0.3
        {
            let radius = (0.031 * grid.size()[0].max(grid.size()[1])).max(0.25);
            drawing.badge(grid.center(tap.cell), radius, position as usize + 1, self.palette.rgb(tap.color));
        }
        drawing
    }

    fn place(&self, step: usize) -> Option<Point> {
        Some(self.level.board.grid().center(self.timeline.borrow().moves().get(step)?.cell))
    }

    fn pause(&self) -> Duration {
        PAUSE
    }

    fn use_safe_colors(&mut self, is_wanted: bool) {
        let own = &self.level.palette;
        self.palette = if is_wanted { own.made_color_blind_safe() } else { own.clone() };
    }
}
