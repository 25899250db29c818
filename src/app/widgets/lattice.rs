//! Where a board goes on the screen.

use eframe::egui::{Color32, Mesh, Painter, Pos2, Rect, Stroke, Ui, Vec2};

use super::panes::GAP;
use crate::base::{Cell, Grid, Lattice, Point};
use crate::vision::{Area, Outline, Projection};

/// Below this width a cell has no room for shading or smoothed edges.
pub const SMALLEST_DETAILED_PITCH: f32 = 9.0;

/// A board's place on the screen.
#[derive(Clone, Copy)]
pub struct Frame {
    pub grid: Grid,
    /// Where the whole board lies, in view or not.
    pub board: Rect,
    scale: Vec2,
    /// From the board to the screen and back, if the board is seen in perspective.
    tilt: Option<[Projection; 2]>,
    /// The part of the screen that shows it.
    pub clip: Rect,
}

impl Frame {
    pub fn over(grid: Grid, board: Rect, clip: Rect) -> Self {
        Self { grid, board, scale: board.size() / Vec2::from(grid.size()), tilt: None, clip }
    }

    /// `outline` is on the screen.
    pub fn in_perspective(outline: Outline, clip: Rect) -> Self {
        let Area { min, max } = Area::around(&outline.corners);
        let map = outline.pixel_from_board();
        Self {
            tilt: Some([map, map.inverse()]),
            ..Self::over(outline.grid, Rect::from_min_max(min.into(), max.into()), clip)
        }
    }

    /// Clockwise from the top left.
    pub fn corners(self) -> [Pos2; 4] {
        Area { min: [0.0; 2], max: self.grid.size() }.corners().map(|corner| self.screen_from_board(corner))
    }

    /// The width of a column.
    pub fn pitch(self) -> f32 {
        self.scale.x
    }

    pub fn screen_from_board(self, point: Point) -> Pos2 {
        match self.tilt {
            Some([map, _]) => map.apply(point).into(),
            None => self.board.min + Vec2::from(point) * self.scale,
        }
    }

    pub fn board_from_screen(self, position: Pos2) -> Point {
        match self.tilt {
            Some([_, map]) => map.apply(position.into()),
            None => ((position - self.board.min) / self.scale).into(),
        }
    }

    pub fn cell_at(self, position: Pos2) -> Option<Cell> {
        if self.clip.contains(position) { self.grid.cell_at(self.board_from_screen(position)) } else { None }
    }

    pub fn cells_in_view(self) -> impl Iterator<Item = Cell> {
        self.grid.cells().filter(move |&cell| self.clip.expand(self.pitch()).contains(self.center(cell)))
    }

    pub fn center(self, cell: Cell) -> Pos2 {
        self.screen_from_board(self.grid.center(cell))
    }

    /// The side that two neighbouring cells share.
    pub fn side(self, cell: Cell, neighbor: Cell) -> Option<[Pos2; 2]> {
        let theirs = self.grid.corners(neighbor);
        let mut shared = self.grid.corners(cell).into_iter().filter(|corner| theirs.contains(corner));
        Some([shared.next()?, shared.next()?].map(|corner| self.screen_from_board(corner)))
    }

    /// A painter for marks, which may reach a little past the board's edge but not past a zoomed pane's.
    pub fn painter(self, ui: &Ui) -> Painter {
        let is_zoomed = self.board.width() > self.clip.width() + 1.0;
        ui.painter_at(self.clip.expand(if is_zoomed { 1.0 } else { GAP / 2.0 }))
    }
}

/// Fills every cell. One mesh leaves no seams between them.
pub fn fill_cells(painter: &Painter, frame: Frame, color_of: impl Fn(Cell) -> Color32) {
    let grid = frame.grid;
    let fills: Vec<Color32> = grid.cells().map(color_of).collect();
    let mut mesh = Mesh::default();
    for (cell, &fill) in grid.cells().zip(&fills) {
        let first = mesh.vertices.len() as u32;
        for corner in grid.corners(cell) {
            mesh.colored_vertex(frame.screen_from_board(corner), fill);
        }
        for last in first + 2..mesh.vertices.len() as u32 {
            mesh.add_triangle(first, last - 1, last);
        }
    }
    painter.add(mesh);

    // A mesh has jagged slants. A thin line in the mean of the two colours smooths each one.
    if grid.lattice == Lattice::Triangle && frame.pitch() >= SMALLEST_DETAILED_PITCH {
        for (index, (&upper, &lower)) in fills.iter().zip(&fills[grid.cols..]).enumerate() {
            let contrast = (0..3).map(|channel| upper[channel].abs_diff(lower[channel])).max();
            if contrast > Some(14)
                && upper.is_opaque()
                && let Some(side) = frame.side(grid.cell(index), grid.cell(index + grid.cols))
            {
                painter.line_segment(
                    side,
                    Stroke::new(1.0 / painter.pixels_per_point(), upper.lerp_to_gamma(lower, 0.5)),
                );
            }
        }
    }
}
