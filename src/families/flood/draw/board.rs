//! Drawing a flood board.

use crate::base::color::Rgb;
use crate::base::grid::{Cell, Grid, Point};
use crate::families::flood::{Color, Level, Palette};
use crate::graphics::canvas::Canvas;

/// What shows through a void: unlike any paper in being both pale and cool.
pub const BACKDROP: Rgb = Rgb::hex(0xe4e7ec);

const PNG_ROOM: Point = [1600.0, 1600.0];

/// The board alone.
pub fn png(level: &Level) -> image::ImageResult<Vec<u8>> {
    let frame = Frame::fitted(level.board.grid(), PNG_ROOM);
    let mut canvas = Canvas::new(frame.size(), BACKDROP);
    frame.draw(&mut canvas, &level.palette, |cell| level.board.get(cell));
    canvas.into_png()
}

/// Where a board goes on a canvas.
#[derive(Clone, Copy)]
pub struct Frame {
    pub grid: Grid,
    pub corner: Point,
    /// The width of a column in pixels.
    pub pitch: f32,
}

impl Frame {
    /// The largest frame at the origin that fits `room`, with columns of whole pixels.
    pub fn fitted(grid: Grid, room: Point) -> Self {
        let [width, height] = grid.size();
        Self { grid, corner: [0.0; 2], pitch: (room[0] / width).min(room[1] / height).floor().max(2.0) }
    }

    pub fn size(self) -> Point {
        self.grid.size().map(|length| (length * self.pitch).round())
    }

    pub fn pixel_from_board(self, point: Point) -> Point {
        [0, 1].map(|axis| self.corner[axis] + point[axis] * self.pitch)
    }

    pub fn draw(self, canvas: &mut Canvas, palette: &Palette, color_of: impl Fn(Cell) -> Option<Color>) {
        let papers = palette.colors().map(|color| (Some(color), palette.rgb(color)));
        for (color, rgb) in [(None, BACKDROP)].into_iter().chain(papers) {
            let cells = self.grid.cells().filter(|&cell| color_of(cell) == color);
            let corners = |cell| {
                self.grid.corners(cell).into_iter().map(|corner| self.pixel_from_board(corner)).collect()
            };
            canvas.polygons(cells.map(corners), rgb);
        }
    }
}
