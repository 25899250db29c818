//! The Edit view: tools, palette, size, name and par.

use eframe::egui::{Button, DragValue, Grid, Ui};

use super::controls::{grid_controls, palette_row};
use super::scene::Look;
use crate::app::session::Command;
use crate::app::views::{Change, Gesture, Requests, ViewState, forms};
use crate::app::widgets::panes::Stroke;
use crate::app::widgets::{
    Icon, color_menu, form_row, icon_button, name_for_screen_readers, section, segments,
};
use crate::base::Cell;
use crate::families::flood::rules::level::MAX_PAR;
use crate::families::flood::{BoardError, Color, Flip, Level, MAX_COLORS};

/// With less room than this, the mirrors go on a line of their own.
const MIRRORS_WIDTH: f32 = 210.0;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Tool {
    Brush,
    Bucket,
    Eraser,
    Picker,
}

/// The level after `change`, unless that is refused.
pub fn edit(
    level: &Level,
    gesture: Option<Gesture>,
    change: impl FnOnce(&mut Level) -> Result<(), BoardError>,
) -> Change {
    let mut level = level.clone();
    Change::edit(change(&mut level).map(|()| level), gesture)
}

pub struct Editor {
    pub tool: Tool,
    color: Color,
    mirrors: [(Flip, bool); 2],
}

impl Default for Editor {
    fn default() -> Self {
        Self {
            tool: Tool::Brush,
            color: Color(0),
            mirrors: [(Flip::LeftRight, false), (Flip::TopBottom, false)],
        }
    }
}

impl Editor {
    /// The brush's colour, which an undo may have taken out of the palette.
    fn color(&self, level: &Level) -> Color {
        level.palette.colors().take(self.color.index() + 1).last().unwrap_or(Color(0))
    }

    /// `cells` with their mirror images.
    pub fn mirrored(&self, level: &Level, mut cells: Vec<Cell>) -> Vec<Cell> {
        for (flip, _) in self.mirrors.iter().filter(|mirror| mirror.1 && self.tool != Tool::Picker) {
            cells.extend(cells.clone().into_iter().map(|cell| flip.of(level.board.grid(), cell)));
        }
        cells
    }

    pub fn draw(&mut self, level: &Level, stroke: &Stroke) -> Option<Change> {
        let cells = self.mirrored(level, level.board.grid().cells_along(stroke.from, stroke.to));
        let (cells, color) = match if stroke.picks_up { Tool::Picker } else { self.tool } {
            Tool::Brush => (cells, Some(self.color(level))),
            Tool::Eraser => (cells, None),
            Tool::Bucket if stroke.is_new => {
                let regions = cells.iter().flat_map(|&cell| level.board.region_from(cell));
                (regions.map(|cell| cell.0).collect(), Some(self.color(level)))
            }
            Tool::Bucket => return None,
            Tool::Picker => {
                self.color = level.board.paint_at(level.board.grid().cell_at(stroke.to)?)?;
                return None;
            }
        };
        Some(edit(level, Some(Gesture::Stroke(stroke.number)), |level| level.paint(&cells, color)))
    }

    pub fn show_tools(&mut self, ui: &mut Ui) {
        ui.horizontal_wrapped(|ui| {
            ui.set_min_height(28.0);
            let tools = [
                (Tool::Brush, Command::Brush),
                (Tool::Bucket, Command::Bucket),
                (Tool::Eraser, Command::Eraser),
                (Tool::Picker, Command::Picker),
            ];
            segments(ui, &mut self.tool, &tools.map(|(tool, command)| (tool, command.label())));
            if ui.available_size_before_wrap().x < MIRRORS_WIDTH {
                ui.end_row();
            } else {
                ui.separator();
            }
            ui.label("Mirror");
            for ((_, is_on), label) in self.mirrors.iter_mut().zip(["across", "down"]) {
                ui.checkbox(is_on, label);
            }
        });
    }

    pub fn show_controls(
        &mut self,
        ui: &mut Ui,
        level: &Level,
        look: &Look,
        state: &ViewState,
        requests: &mut Requests,
    ) {
        if let Some(change) = self.show_palette(ui, level, look) {
            requests.changes.push(change);
        }

        section(ui, "Level");
        let progress = state.solving.progress();
        Grid::new("level").num_columns(2).show(ui, |ui| {
            form_row(ui, "Name", |ui| forms::name_field(ui, &state.document.puzzle, requests));
            form_row(ui, "Par", |ui| {
                if let Some(change) = par_field(ui, level, progress.optimum()) {
                    requests.changes.push(change);
                }
            });
        });

        section(ui, "Board");
        let mut grid = level.board.grid();
        if grid_controls(ui, &mut grid) {
            requests.changes.push(edit(level, None, |level| level.resize(grid)));
        }
        forms::button_row(ui, &[Command::FlipLeftRight, Command::FlipTopBottom], requests);
        forms::new_level_buttons(ui, requests);
    }

    fn show_palette(&mut self, ui: &mut Ui, level: &Level, look: &Look) -> Option<Change> {
        let mut change = None;
        let color = self.color(level);
        ui.label(crate::app::widgets::theme::strong("Colours", 13.0));
        ui.horizontal_wrapped(|ui| {
            if let Some(picked) = palette_row(ui, look, color, Default::default()) {
                self.color = picked;
                self.tool = if self.tool == Tool::Bucket { Tool::Bucket } else { Tool::Brush };
            }
            if level.palette.len() < MAX_COLORS
                && icon_button(ui, Icon::Plus, "Add a colour").on_hover_text("Add a colour").clicked()
            {
                let mut level = level.clone();
                self.color = level.palette.add().unwrap_or(color);
                change = Some(Change::Edit(Ok(level.into()), None));
            }
        });
        ui.horizontal(|ui| {
            let mut rgb = level.palette.rgb(color);
            if color_menu(ui, "Change it", &mut rgb) {
                let mut level = level.clone();
                level.palette.set_rgb(color, rgb);
                change = Some(Change::Edit(Ok(level.into()), Some(Gesture::Recolor(color.index()))));
            }
            if ui
                .add_enabled(level.palette.len() > 1, Button::new("Remove it"))
                .on_hover_text("Its cells take the colour before it")
                .clicked()
            {
                let heir = Color(color.0.checked_sub(1).unwrap_or(1));
                change = Some(edit(level, None, |level| level.remove_color(color, Some(heir))));
            }
        });
        change
    }
}

/// `optimum` is the length of the shortest solution, once it is proved.
fn par_field(ui: &mut Ui, level: &Level, optimum: Option<usize>) -> Option<Change> {
    let mut par = level.par.unwrap_or(0);
    let show = |par: f64, _| if par == 0.0 { "none".to_owned() } else { par.to_string() };
    let field = ui.add(DragValue::new(&mut par).range(0..=MAX_PAR).speed(0.05).custom_formatter(show));
    name_for_screen_readers(&field, "Par of the level");
    let wanted = optimum.filter(|&optimum| optimum > 0 && level.par != Some(optimum));
    let button = ui.add_enabled(wanted.is_some(), Button::new("Set to the optimum"));
    let (par, gesture) = match (
        button.on_disabled_hover_text("Ready once a different optimum is proved").clicked(),
        field.changed(),
    ) {
        (true, _) => (wanted, None),
        (false, true) => (Some(par).filter(|&par| par > 0), Some(Gesture::Par)),
        (false, false) => return None,
    };
    Some(Change::Edit(Ok(Level { par, ..level.clone() }.into()), gesture))
}
