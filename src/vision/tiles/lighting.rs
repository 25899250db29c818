//! Evening out the light across a board.
//!
//! Nearby cells of nearly one colour are the same paper, so what differs between them is light.
//! That holds whatever the papers are, so it can be used before any clustering.

use palette::Lab;

use crate::base::color::distance;
use crate::base::{Cell, Grid};
use crate::vision::least_squares::LeastSquares;

/// The terms of a polynomial of degree four in two variables, without the constant.
const TERMS: usize = 14;
const SAME_PAPER: f32 = 12.0;
/// Lightness plus this is proportional to the cube root of luminance, so light multiplies it.
const LIGHTNESS_OFFSET: f32 = 16.0;
/// Chroma follows the light less than lightness does.
const CHROMA_RESPONSE: f32 = 0.3;
/// Enough to fit the terms well on any size of board.
const MAX_ANCHORS: usize = 400;

/// The colours as they would be under even light. `None` marks cells that are not paper.
pub fn correct(grid: Grid, colors: &[Option<Lab>]) -> Vec<Option<Lab>> {
    let terms: Vec<[f32; TERMS]> = grid.cells().map(|cell| terms(grid, cell)).collect();
    let mut corrected = colors.to_vec();
    // Once the light is roughly even, cells farther apart can be compared too.
    for reach in [2, 4] {
        let mut fit = LeastSquares::<TERMS>::new(0.3);
        for index in (0..colors.len()).step_by(colors.len().div_ceil(MAX_ANCHORS)) {
            for other in later_cells_near(grid, grid.cell(index), reach).map(|cell| grid.index(cell)) {
                if let (Some(here), Some(there)) = (colors[index], colors[other])
                    && corrected[index]
                        .zip(corrected[other])
                        .is_some_and(|(a, b)| distance(a, b) < SAME_PAPER)
                {
                    let ratio = (here.l + LIGHTNESS_OFFSET) / (there.l + LIGHTNESS_OFFSET);
                    fit.observe(
                        std::array::from_fn(|term| terms[index][term] - terms[other][term]),
                        ratio.ln(),
                        1.0,
                    );
                }
            }
        }
        let weights = fit.solve();
        let light: Vec<f32> = terms
            .iter()
            .map(|terms| terms.iter().zip(weights).map(|(term, weight)| term * weight).sum())
            .collect();
        let lit = || light.iter().zip(colors).filter(|pair| pair.1.is_some()).map(|pair| pair.0);
        let average = lit().sum::<f32>() / lit().count().max(1) as f32;
        corrected = colors
            .iter()
            .zip(&light)
            .map(|(color, light)| color.map(|color| relit(color, average - light)))
            .collect();
    }
    corrected
}

fn relit(color: Lab, log_gain: f32) -> Lab {
    let chroma_gain = (CHROMA_RESPONSE * log_gain).exp();
    Lab::new(
        (color.l + LIGHTNESS_OFFSET) * log_gain.exp() - LIGHTNESS_OFFSET,
        color.a * chroma_gain,
        color.b * chroma_gain,
    )
}

fn terms(grid: Grid, cell: Cell) -> [f32; TERMS] {
    let [x, y] = [0, 1].map(|axis| 2.0 * grid.center(cell)[axis] / grid.size()[axis] - 1.0);
    let mut powers =
        (1..=4).flat_map(|degree| (0..=degree).map(move |of_x| x.powi(of_x) * y.powi(degree - of_x)));
    [(); TERMS].map(|()| powers.next().unwrap_or(0.0))
}

/// The cells after `cell` in reading order that are about `reach` columns away at most.
fn later_cells_near(grid: Grid, cell: Cell, reach: usize) -> impl Iterator<Item = Cell> {
    let rows = cell.row..=cell.row + (reach as f32 / grid.lattice.row_step()) as usize;
    let cols = cell.col.saturating_sub(reach)..=cell.col + reach;
    rows.flat_map(move |row| cols.clone().map(move |col| Cell::new(row, col)))
        .filter(move |&other| other > cell && grid.contains(other))
}
