//! The sheets that make a level of any family: a blank one, or a generated one.

use eframe::egui::{Align, DragValue, Grid, Layout, RichText, Ui};

use crate::app::families::flood::controls::grid_controls;
use crate::app::families::permutation::controls::{form_controls, rule_controls};
use crate::app::session::job::Job;
use crate::app::widgets::controls::{
    form_row, name_for_screen_readers, primary_button, segments, size_rows, stepper,
};
use crate::app::widgets::theme::{self, Colors};
use crate::base::choice::Choice;
use crate::engine::search::Limits;
use crate::families::permutation::generate::LONGEST_SCRAMBLE;
use crate::families::{csp, flood, flow};
use crate::family::Family;
use crate::workbench::make::Order;
use crate::workbench::puzzle::Puzzle;

const MAX_GENERATED_MOVES: usize = 40;
const LARGEST_FLOW: usize = 100;
const SUDOKU_SIDES: [usize; 7] = [4, 6, 8, 9, 12, 16, 25];
/// Enough for the names of all families in one row.
const SHEET_WIDTH: f32 = 590.0;

impl Order {
    fn show_size(&mut self, ui: &mut Ui) {
        let families: Vec<_> = Family::ALL.iter().map(|&(family, _)| (family, family.title())).collect();
        ui.horizontal(|ui| segments(ui, &mut self.family, &families));
        ui.separator();
        match self.family {
            Family::Sudoku => one_row(ui, "Size", |ui| {
                segments(
                    ui,
                    &mut self.sudoku_side,
                    &SUDOKU_SIDES.map(|side| (side, format!("{side} × {side}"))),
                )
            }),
            Family::Futoshiki => one_row(ui, "Size", |ui| {
                stepper(ui, "Cells a side", &mut self.futoshiki_side, 2..=csp::MAX_SIDE)
            }),
            Family::Coloring => one_row(ui, "Vertices", |ui| {
                stepper(ui, "Number of vertices", &mut self.vertices, 1..=csp::MAX_VERTICES)
            }),
            Family::Sliding => rule_controls(ui, &mut self.sliding),
            Family::Santa => form_controls(ui, &mut self.form),
            Family::Flood => drop(grid_controls(ui, &mut self.flood.grid)),
            Family::Flow => {
                if size_rows(ui, [&mut self.flow.rows, &mut self.flow.cols], 2..=LARGEST_FLOW) {
                    self.flow.pairs = flow::generate::Recipe::usual_pairs(self.flow.rows, self.flow.cols);
                }
            }
        }
    }

    fn show_recipe(&mut self, ui: &mut Ui) {
        match self.family {
            Family::Flood => {
                let recipe = &mut self.flood;
                form_row(ui, "Style", |ui| segments(ui, &mut recipe.style, Choice::ALL));
                form_row(ui, "Symmetry", |ui| segments(ui, &mut recipe.symmetry, Choice::ALL));
                form_row(ui, "Colours", |ui| {
                    stepper(ui, "Number of colours", &mut recipe.colors, 2..=flood::MAX_COLORS)
                });
                form_row(ui, "Moves", |ui| {
                    stepper(
                        ui,
                        "Shortest solution",
                        &mut recipe.moves,
                        recipe.colors - 1..=MAX_GENERATED_MOVES,
                    );
                    ui.checkbox(&mut recipe.has_islands, "With islands");
                });
            }
            Family::Sudoku | Family::Futoshiki => {}
            Family::Coloring => form_row(ui, "Colours", |ui| {
                stepper(ui, "Number of colours", &mut self.colors, 2..=flood::MAX_COLORS)
            }),
            Family::Flow => form_row(ui, "Pairs", |ui| {
                stepper(ui, "Number of pairs", &mut self.flow.pairs, 1..=flow::MAX_PAIRS)
            }),
            Family::Sliding | Family::Santa => form_row(ui, "Scramble", |ui| {
                stepper(ui, "Moves of the scramble", &mut self.scramble, 1..=LONGEST_SCRAMBLE)
            }),
        }
        form_row(ui, "Seed", |ui| name_for_screen_readers(&ui.add(DragValue::new(&mut self.seed)), "Seed"));
    }
}

fn one_row(ui: &mut Ui, name: &str, control: impl FnOnce(&mut Ui) -> bool) {
    Grid::new("size").show(ui, |ui| form_row(ui, name, control));
}

/// How a sheet ended.
pub enum Made {
    Nothing,
    Blank(Puzzle),
    Generated(Puzzle),
}

pub fn show_new_board(ui: &mut Ui, order: &mut Order) -> Option<Made> {
    ui.set_width(SHEET_WIDTH);
    ui.label(theme::strong("New board", 16.0));
    order.show_size(ui);
    match footer(ui, "Create", true) {
        (true, _) => order.blank().ok().map(Made::Blank),
        (_, is_cancelled) => is_cancelled.then_some(Made::Nothing),
    }
}

/// The generator's work, or how it last failed.
#[derive(Default)]
pub struct Generating {
    job: Option<Job<Result<Puzzle, String>>>,
    fault: Option<String>,
}

impl Generating {
    pub fn show(&mut self, ui: &mut Ui, order: &mut Order) -> Option<Made> {
        ui.set_width(SHEET_WIDTH);
        ui.label(theme::strong("Generate a level", 16.0));
        order.show_size(ui);
        ui.separator();
        Grid::new("recipe").show(ui, |ui| order.show_recipe(ui));
        match self.job.as_mut().and_then(Job::receive) {
            Some(Ok(puzzle)) => return Some(Made::Generated(puzzle)),
            Some(Err(error)) => (self.job, self.fault) = (None, Some(format!("No level was made: {error}."))),
            None => {}
        }
        if let Some(fault) = &self.fault {
            ui.label(RichText::new(fault).color(Colors::of(ui).warning));
        }
        let is_ready = self.job.is_none();
        let (is_confirmed, is_cancelled) =
            footer(ui, if is_ready { "Generate" } else { "Generating…" }, is_ready);
        if is_confirmed {
            let order = *order;
            self.job = Some(Job::spawn(ui.ctx(), move |outbox| {
                order
                    .generate(&Limits::default(), &outbox.stop)
                    .map(|made| made.0)
                    .map_err(|error| error.to_string())
            }));
        }
        is_cancelled.then_some(Made::Nothing)
    }
}

/// The buttons at a sheet's foot. Returns whether the main one was pressed, and whether Cancel was.
fn footer(ui: &mut Ui, verb: &str, is_ready: bool) -> (bool, bool) {
    ui.add_space(8.0);
    let buttons = |ui: &mut Ui| {
        (
            ui.add_enabled_ui(is_ready, |ui| primary_button(ui, verb).clicked()).inner,
            ui.button("Cancel").clicked(),
        )
    };
    ui.horizontal(|ui| ui.with_layout(Layout::right_to_left(Align::Center), buttons).inner).inner
}
