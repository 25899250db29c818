//! Flood boards and moves as terminal text.

use std::fmt::Write;

use anstyle::{RgbColor, Style};

use crate::base::{Cell, FAINT, Rgb};
use crate::families::flood::{Level, Move};
use crate::family::TextStyle;

/// Wider boards would wrap in a terminal.
const MAX_COLUMNS: usize = 24;

/// The board, or a solution's moves with the board above them if there is room.
pub fn write(level: &Level, solution: Option<&Vec<Move>>, style: TextStyle) -> String {
    match solution {
        None => board(level, &[], style.has_color),
        Some(taps) if taps.is_empty() || style.is_brief || level.board.grid().cols > MAX_COLUMNS => {
            moves(level, taps)
        }
        Some(taps) => format!("\n{}\n\n{}", board(level, taps, style.has_color), moves(level, taps)),
    }
}

fn on_paper(rgb: Rgb) -> Style {
    let terminal = |Rgb([red, green, blue])| RgbColor(red, green, blue);
    terminal(rgb.legible_ink()).on(terminal(rgb))
}

/// The board with its rows numbered, and the number of the first move on each tapped cell.
/// With colour, cells show as blocks. Without, they show as their letters.
fn board(level: &Level, moves: &[Move], has_color: bool) -> String {
    let grid = level.board.grid();
    let mut text = String::new();
    let header: String = (0..grid.cols).map(|col| format!("{:^3}", col % 100)).collect();
    let _ = write!(text, "     {FAINT}{}{FAINT:#}", header.trim_end());
    for row in 0..grid.rows {
        let _ = write!(text, "\n{FAINT}{row:>4}{FAINT:#} ");
        for cell in (0..grid.cols).map(|col| Cell::new(row, col)) {
            let _ = match (level.board.get(cell), moves.iter().position(|tap| tap.cell == cell)) {
                (None, _) => write!(text, " {FAINT}.{FAINT:#} "),
                (Some(color), _) if !has_color => write!(text, " {} ", level.palette.symbol(color)),
                (Some(color), step) => {
                    let style = on_paper(level.palette.rgb(color)).bold();
                    let label = step.map(|step| (step + 1).to_string());
                    write!(text, "{style}{:^3}{style:#}", label.unwrap_or_default())
                }
            };
        }
    }
    text
}

/// One line a move.
fn moves(level: &Level, moves: &[Move]) -> String {
    let names = level.palette.names();
    let line = |(number, tap): (usize, &Move)| {
        let style = on_paper(level.palette.rgb(tap.color));
        let symbol = level.palette.symbol(tap.color);
        if level.board.rules().start.is_some() {
            return format!("{number:>4}. {style} {symbol} {style:#} {}", names[tap.color.index()]);
        }
        let Cell { row, col } = tap.cell;
        format!(
            "{number:>4}. row {row:>2}, column {col:>2}  to {style} {symbol} {style:#} {}",
            names[tap.color.index()]
        )
    };
    (1..).zip(moves).map(line).collect::<Vec<_>>().join("\n")
}
