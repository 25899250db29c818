//! Flow boards as terminal text.

use anstyle::RgbColor;

use crate::base::{Cell, FAINT, Rgb};
use crate::families::flow::{Level, Path};

/// Wider boards would wrap in a terminal.
pub const MAX_COLUMNS: usize = 60;

/// The dots as their symbols, and the paths as lines.
pub fn board(level: &Level, paths: &[Path]) -> String {
    let grid = level.grid();
    let mut cells: Vec<String> = grid
        .cells()
        .map(|cell| format!("{FAINT}{}{FAINT:#} ", if level.is_hole(cell) { '#' } else { '.' }))
        .collect();
    let lone_dots: Vec<Path> = level.pairs().iter().flat_map(|pair| pair.dots).map(|dot| vec![dot]).collect();
    for path in lone_dots.iter().chain(paths) {
        let Some(pair) = level.owner(path[0]).map(|place| level.pairs()[place]) else { continue };
        let Rgb([red, green, blue]) = pair.rgb;
        let style = RgbColor(red, green, blue).on_default().bold();
        for (step, &cell) in path.iter().enumerate() {
            let around = [step.checked_sub(1), Some(step + 1)].map(|step| path.get(step?));
            let leads = |to: fn(Cell, Cell) -> bool| around.iter().flatten().any(|&&next| to(cell, next));
            let [up, down, right] =
                [leads(|a, b| b.row < a.row), leads(|a, b| b.row > a.row), leads(|a, b| b.col > a.col)];
            let sign = match (up, down, right) {
                _ if level.owner(cell).is_some() => pair.symbol,
                (true, true, _) => '│',
                (true, _, true) => '╰',
                (true, _, false) => '╯',
                (_, true, true) => '╭',
                (_, true, false) => '╮',
                _ => '─',
            };
            cells[grid.index(cell)] = format!("{style}{sign}{}{style:#}", if right { '─' } else { ' ' });
        }
    }
    cells.chunks(grid.cols).map(|row| format!("  {}", row.concat())).collect::<Vec<_>>().join("\n")
}
