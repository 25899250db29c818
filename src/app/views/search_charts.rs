//! The charts of the Solve view. They come in pairs, of which a small window shows one chart each.

use eframe::egui::Ui;

use crate::app::widgets::plots;
use crate::graphics::Chart;

/// With this much height for each, all charts show at once.
pub const ROOMY_HEIGHT: f32 = 150.0;

/// Which chart of each pair is in front.
#[derive(Default)]
pub struct SearchCharts([usize; 2]);

impl SearchCharts {
    /// Brings the second chart, which is of the length, to the front.
    pub fn show_length(&mut self) {
        self.0[0] = 1;
    }

    /// Fills the space that is left. Each chart comes with a word for its tab.
    pub fn show(&mut self, ui: &mut Ui, charts: &[(&str, Chart)]) {
        let shows_all = ui.available_height() >= 0.9 * ROOMY_HEIGHT * charts.len() as f32;
        let rows = if shows_all { charts.len() } else { charts.len().div_ceil(2) } as f32;
        let height = (ui.available_height() - (rows - 1.0) * ui.spacing().item_spacing.y) / rows;
        for (pair, front) in charts.chunks(2).zip(&mut self.0) {
            if shows_all || pair.len() == 1 {
                for (_, chart) in pair {
                    plots::show(ui, chart, height, true);
                }
            } else {
                plots::show_tabbed(ui, pair, front, height);
            }
        }
    }
}
