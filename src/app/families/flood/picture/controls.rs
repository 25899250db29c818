//! The Picture view's side panel.

use eframe::egui::{Button, Ui};

use super::state::Click;
use super::{PictureView, pictured};
use crate::app::families::flood::controls::{grid_controls, swatch};
use crate::app::families::flood::editor::edit;
use crate::app::families::flood::scene::Look;
use crate::app::session::Document;
use crate::app::views::forms::help;
use crate::app::views::{Change, Requests};
use crate::app::widgets::{Colors, primary_button, section, stepper, theme};
use crate::base::count;
use crate::families::flood::{Level, MAX_COLORS};
use crate::vision::Placement;

impl PictureView {
    pub fn show_controls(&mut self, ui: &mut Ui, document: &Document, requests: &mut Requests) {
        let Some((level, import)) = pictured(document) else { return };
        let (colors, changes) = (Colors::of(ui), &mut requests.changes);

        if document.uncertain.is_empty() {
            ui.label(theme::strong("No cell is in doubt", 14.0));
        } else {
            ui.label(
                theme::strong(format!("{} may be misread", count(document.uncertain.len(), "cell")), 14.0)
                    .color(colors.warning),
            );
            help(ui, "Compare the dot in each marked cell with the paper around it.");
        }
        if primary_button(ui, "Looks right").clicked() {
            changes.push(Change::ConfirmPicture);
        }

        section(ui, "Correct a cell");
        help(
            ui,
            match self.click {
                Click::NextColor => "Click a cell to try the next colour, or pick one here first.",
                Click::Paint(_) => "Click a cell to give it this colour.",
            },
        );
        self.show_palette(ui, level);

        section(ui, "Colours");
        let placement = self.moved.unwrap_or(import.reading.placement);
        ui.horizontal(|ui| {
            let mut color_count = level.palette.len();
            if stepper(ui, "Number of colours", &mut color_count, 1..=MAX_COLORS) {
                changes.push(Change::Reread { placement, color_count: Some(color_count) });
            }
            ui.add_enabled_ui(level.palette.len() > 1, |ui| {
                ui.menu_button("Merge two…", |ui| merge_menu(ui, level, changes));
            });
        });

        section(ui, "Lattice");
        help(ui, "Drag it into place, and stretch it by its corners.");
        let mut grid = placement.grid;
        if grid_controls(ui, &mut grid) {
            let placement = *self.moved.insert(Placement { grid, is_sure: true, ..placement });
            changes.push(Change::Reread { placement, color_count: None });
        }
    }

    fn show_palette(&mut self, ui: &mut Ui, level: &Level) {
        ui.horizontal_wrapped(|ui| {
            for color in level.palette.colors().map(Some).chain([None]) {
                let is_picked = self.click == Click::Paint(color);
                if swatch(ui, &Look { palette: level.palette.clone(), has_symbols: false }, color, is_picked)
                    .clicked()
                {
                    self.click = if is_picked { Click::NextColor } else { Click::Paint(color) };
                }
            }
        });
    }
}

fn merge_menu(ui: &mut Ui, level: &Level, changes: &mut Vec<Change>) {
    let names = level.palette.names();
    for removed in level.palette.colors() {
        ui.menu_button(format!("Turn {}", names[removed.index()]), |ui| {
            for heir in level.palette.colors().filter(|&heir| heir != removed).map(Some).chain([None]) {
                if ui
                    .add(Button::new(format!("into {}", heir.map_or("no cell", |heir| &names[heir.index()]))))
                    .clicked()
                {
                    changes.push(edit(level, None, |level| level.remove_color(removed, heir)));
                }
            }
        });
    }
}
