//! The charts of the Solve view: two pairs, of which a small window shows one chart each.

use eframe::egui::{Align2, FontId, Ui};

use super::plots;
use super::solving::Solving;
use super::theme::Colors;
use crate::chart::{Axis, Chart, Series};
use crate::flood::solve::value::MOST_REGIONS;

/// With this much height, all four charts show at once.
pub const HEIGHT_FOR_ALL: f32 = 600.0;

/// Which chart of each pair is in front.
#[derive(Default)]
pub struct SearchCharts([usize; 2]);

impl SearchCharts {
    /// Fills the space that is left. `position` is that of the playback.
    pub fn show(&mut self, ui: &mut Ui, solving: &Solving, position: f32) {
        let pairs = [of_search(solving), of_network(solving, position)];
        let shows_all = ui.available_height() >= HEIGHT_FOR_ALL;
        let rows = if shows_all { 4.0 } else { 2.0 };
        let height = (ui.available_height() - (rows - 1.0) * ui.spacing().item_spacing.y) / rows;
        for (place, (pair, front)) in pairs.iter().zip(&mut self.0).enumerate() {
            let top = ui.cursor().top();
            if shows_all {
                pair.iter().for_each(|(_, chart)| plots::show(ui, chart, height, true));
            } else {
                plots::show_tabbed(ui, pair, front, height);
            }
            if place == 1 && solving.valuing.is_too_large {
                let room = ui.min_rect().with_min_y(top + 24.0).with_max_y(ui.cursor().top());
                let text = format!("No estimates past {MOST_REGIONS} regions");
                ui.painter().rect_filled(room, 0, Colors::of(ui).panel);
                ui.painter().text(
                    room.center(),
                    Align2::CENTER_CENTER,
                    text,
                    FontId::proportional(12.0),
                    Colors::of(ui).muted,
                );
            }
        }
    }
}

fn of_search(solving: &Solving) -> [(&'static str, Chart); 2] {
    let curve = solving.curve();
    let lengths = vec![
        Series::of_moves("best", curve, |progress| progress.best),
        Series::of_moves("bound", curve, |progress| Some(progress.lower_bound)),
    ];
    [
        (
            "Nodes",
            Chart::new("Nodes explored", Axis::Time, Axis::Nodes, vec![Series::of_nodes("nodes", curve)]),
        ),
        ("Length", Chart::new("Solution length", Axis::Time, Axis::Moves, lengths)),
    ]
}

fn of_network(solving: &Solving, position: f32) -> [(&'static str, Chart); 2] {
    let (valuations, estimates) = (solving.valuing.of_search(), solving.valuing.of_solution());
    let live = vec![
        Series::of_valuations("left", valuations, |valuation| valuation.left),
        Series::of_valuations("in all", valuations, |valuation| valuation.left + valuation.played as f32),
    ];
    // What a solution has left is the true value only once the solution is proved shortest.
    let length = solving.progress().best.unwrap_or(0);
    let name = if solving.progress().is_optimal() { "true" } else { "found" };
    let along = vec![
        Series::of_values("network", 0, estimates.iter().map(|&estimate| f64::from(estimate))),
        Series::of_values(name, 0, (0..estimates.len()).map(|played| length.saturating_sub(played) as f64)),
    ];
    let cursor = (!estimates.is_empty()).then_some(f64::from(position));
    [
        ("Value", Chart::new("Value during the search", Axis::Time, Axis::Moves, live)),
        ("By move", Chart { cursor, ..Chart::new("Value by move", Axis::Played, Axis::MovesLeft, along) }),
    ]
}
