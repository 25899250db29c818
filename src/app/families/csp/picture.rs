//! A Sudoku's part in the Picture view: correcting givens, and the digits drawn on the screenshot.

use eframe::egui::Ui;

use super::keypad::Keypad;
use crate::app::views::forms::help;
use crate::app::views::{Change, Gesture, Layer, Requests, ViewState};
use crate::app::widgets::segments;
use crate::base::{Grid, Rgb};
use crate::families::csp::{CspAnimation, Level, Solution, Value};
use crate::family;
use crate::graphics::{Animation, Drawing};

/// Fixed colours, since they lie on the picture and not on the theme's paper.
const ANSWER: Rgb = Rgb::hex(0x0b7a55);
const WRONG: Rgb = Rgb::hex(0xc62828);

/// The givens with the player's entries.
fn shown_values<'a>(level: &'a Level, state: &'a ViewState) -> &'a [Value] {
    let played = state.document.played.as_ref().and_then(family::Solution::get::<Solution>);
    played
        .map(|played| &played.values)
        .filter(|values| values.len() == level.clues.len())
        .unwrap_or(&level.clues)
}

pub fn layer(
    layer: Layer,
    level: &Level,
    animation: &CspAnimation,
    keypad: &Keypad,
    state: &ViewState,
) -> Option<Drawing> {
    let shown = shown_values(level, state);
    let mut drawing = Drawing::new(animation.size, Rgb::WHITE);
    match layer {
        Layer::Board => {
            let played = CspAnimation::new(level, level.filled_with(shown.to_vec()), Some(animation));
            drawing = played.board(played.steps() as f32, false);
        }
        Layer::Reading => {
            for (cell, &value) in shown.iter().enumerate().filter(|entry| *entry.1 > 0) {
                let corner = animation.center(cell).map(|coordinate| coordinate - 0.33);
                let paper = if level.clues[cell] > 0 { Rgb::INK } else { Rgb::WHITE };
                drawing.tile(corner, 0.3, 0.06, paper);
                drawing.text(value, corner, 0.27, paper.legible_ink());
            }
            if let Some(cell) = keypad.picked {
                animation.ring(&mut drawing, cell);
            }
        }
        Layer::Solution => {
            let solution: &Solution = state.solving.solution()?.get()?;
            for (cell, (&value, &shown)) in solution.values.iter().zip(shown).enumerate() {
                let center = animation.center(cell);
                if shown == 0 {
                    drawing.disc(center, 0.3, ANSWER);
                    drawing.text(value, center, 0.44, Rgb::WHITE);
                } else if shown != value {
                    drawing.badge(center.map(|coordinate| coordinate + 0.27), 0.2, value.into(), WRONG);
                }
            }
        }
    }
    Some(drawing)
}

pub fn show_controls(
    ui: &mut Ui,
    level: &Level,
    keypad: &Keypad,
    state: &ViewState,
    requests: &mut Requests,
) {
    help(
        ui,
        "Click a cell and type its digit. Black tags are givens, and white tags are the player's entries.",
    );
    let (Some(shown), Some(cell)) = (keypad.show(ui, level.shape, shown_values(level, state)), keypad.picked)
    else {
        return;
    };
    let is_entry = level.clues[cell] == 0 && shown_values(level, state)[cell] > 0;
    let mut clues = level.clues.clone();
    clues[cell] = if is_entry { 0 } else { shown[cell] };
    let level = level.with_clues(clues);
    let played = if shown != level.clues || is_entry {
        Some(family::Solution::new(level.filled_with(shown)))
    } else {
        None
    };
    let gesture = Some(Gesture::Stroke(cell));
    requests.changes.push(Change::Edit(Ok(level.into()), gesture));
    if let Some(played) = played {
        requests.changes.push(Change::Play(played, gesture));
    }
}

pub fn show_grid_controls(ui: &mut Ui, grid: &mut Grid) {
    ui.horizontal(|ui| {
        ui.label("Size");
        segments(ui, &mut grid.rows, &[(4, "4 × 4"), (6, "6 × 6"), (9, "9 × 9")]);
    });
    grid.cols = grid.rows;
}
