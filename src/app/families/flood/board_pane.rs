//! Painting the board.

use eframe::egui::{Color32, Mesh, Painter, Stroke, Ui};

use super::{Scene, marks};
use crate::app::widgets::lattice::Frame;
use crate::app::widgets::theme::{Colors, color32};
use crate::base::color::Rgb;
use crate::base::grid::{Cell, Lattice};
use crate::families::flood::Color;

/// Below this width a cell has no room for shading or smoothed edges.
const SMALLEST_DETAILED_PITCH: f32 = 9.0;
/// How much lighter or darker than its paper a cell may be, so that the lattice shows as folds.
const FOLD_SHADING: f32 = 0.028;
/// How much the front of a wave lights up.
const CREST: f32 = 0.3;

pub fn paint(ui: &Ui, frame: Frame, scene: &Scene) {
    let colors = Colors::of(ui);
    ui.painter().add(colors.drop_shadow().as_shape(frame.clip, 0));
    let painter = ui.painter_at(frame.clip);
    let shading = if frame.pitch() < SMALLEST_DETAILED_PITCH { 0.0 } else { FOLD_SHADING };
    fill_cells(&painter, frame, |cell| {
        paper_at(scene, cell).map_or(colors.void, |paper| color32(folded(paper, cell, shading)))
    });
    for cell in frame.cells_in_view().take_while(|_| scene.look.has_symbols) {
        let size =
            (frame.pitch() * if frame.grid.lattice == Lattice::Square { 0.42 } else { 0.33 }).min(18.0);
        color_at(scene, cell)
            .inspect(|&color| marks::symbol(&painter, scene.look, color, frame.center(cell), size));
    }
    marks::focus(&frame.painter(ui), frame, scene);
}

/// The colour of a cell at this moment of the animation.
pub fn paper_at(scene: &Scene, cell: Cell) -> Option<Rgb> {
    let paper = scene.look.palette.rgb(scene.regions.board().get(cell)?);
    let Some((flood, progress)) = scene.flood else { return Some(paper) };
    let turn = flood.turn(cell, progress);
    Some(
        paper
            .mix(scene.look.palette.rgb(flood.tap.color), turn)
            .mix(Rgb::WHITE, CREST * 4.0 * turn * (1.0 - turn)),
    )
}

/// The colour that a cell is nearest to at this moment.
pub fn color_at(scene: &Scene, cell: Cell) -> Option<Color> {
    let turned = scene.flood.filter(|(flood, progress)| flood.turn(cell, *progress) > 0.5);
    turned.map(|(flood, _)| flood.tap.color).or(scene.regions.board().get(cell))
}

fn folded(paper: Rgb, cell: Cell, shading: f32) -> Rgb {
    let tilt = fastrand::Rng::with_seed((cell.row * 131 + cell.col) as u64).f32() * 2.0 - 1.0;
    paper.mix(if tilt > 0.0 { Rgb::WHITE } else { Rgb::INK }, tilt.abs() * shading)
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
