//! The small windows that open over the bench: a new board, the generator, the networks and the shortcuts.

use eframe::egui::{Align, DragValue, Grid, Id, Layout, Modal, RichText, ScrollArea, Ui};

use super::command::Command;
use super::document::Document;
use super::flood::controls::grid_controls;
use super::job::Job;
use super::menu::MENUS;
use super::theme::{self, Colors};
use super::widgets::{form_row, name_for_screen_readers, primary_button, segments, stepper};
use super::{App, Mode};
use crate::choice::Choice;
use crate::flood::generate::{self, GenerateError, Recipe, Style, Symmetry};
use crate::flood::{Board, Color, Level, MAX_COLORS, Palette};
use crate::load::Loaded;
use crate::puzzle::Puzzle;
use crate::search::Limits;

const COLORS_OF_A_NEW_BOARD: usize = 4;
const MOST_GENERATED_MOVES: usize = 40;
const POINTER_HINTS: [(&str, &str); 4] = [
    ("Pick a colour", "1 to 9"),
    ("Zoom", "Scroll"),
    ("Pan", "Right or middle drag"),
    ("Pick up a colour", "Alt+click"),
];

pub enum Sheet {
    NewBoard(crate::grid::Grid),
    Generate { job: Option<Job<Result<Level, GenerateError>>>, fault: Option<String> },
    Networks,
    Shortcuts,
}

pub fn first_recipe() -> Recipe {
    let grid = crate::grid::Grid::KAMI2;
    Recipe {
        seed: 1,
        grid,
        colors: 4,
        style: Style::Any,
        symmetry: Symmetry::Mirror,
        has_islands: false,
        moves: 6,
    }
}

/// How a sheet ended.
enum Closed {
    Dismissed,
    With(Box<Document>, Option<Mode>),
}

impl App {
    pub(super) fn show_sheet(&mut self, commands: &mut Vec<Command>) {
        let Some(sheet) = &mut self.sheet else { return };
        let modal =
            Modal::new(Id::unique(("sheet", std::mem::discriminant(sheet)))).frame(theme::dialog(&self.ctx));
        let modal = modal.show(&self.ctx, |ui| match sheet {
            Sheet::NewBoard(grid) => new_board(ui, grid),
            Sheet::Generate { job, fault } => generator(ui, &mut self.recipe, job, fault),
            Sheet::Networks => self.networks.show_sheet(ui, commands).then_some(Closed::Dismissed),
            Sheet::Shortcuts => shortcuts(ui),
        });
        let Some(closed) = (if modal.should_close() { Some(Closed::Dismissed) } else { modal.inner }) else {
            return;
        };
        self.sheet = None;
        if let Closed::With(document, mode) = closed {
            self.replace_document(*document);
            self.set_mode(mode.unwrap_or(self.mode));
        }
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

fn new_board(ui: &mut Ui, grid: &mut crate::grid::Grid) -> Option<Closed> {
    ui.set_width(260.0);
    ui.label(theme::strong("New board", 16.0));
    grid_controls(ui, grid);
    let (is_confirmed, is_cancelled) = footer(ui, "Create", true);
    if !is_confirmed {
        return is_cancelled.then_some(Closed::Dismissed);
    }
    let board = Board::from_fn(*grid, |_| Some(Color(1))).ok()?;
    let level = Level {
        name: "Untitled".to_owned(),
        board,
        palette: Palette::standard(COLORS_OF_A_NEW_BOARD),
        par: None,
    };
    Some(Closed::With(Box::new(Loaded::from(Puzzle::Flood(level)).into()), Some(Mode::Edit)))
}

fn generator(
    ui: &mut Ui,
    recipe: &mut Recipe,
    job: &mut Option<Job<Result<Level, GenerateError>>>,
    fault: &mut Option<String>,
) -> Option<Closed> {
    ui.set_width(470.0);
    ui.label(theme::strong("Generate a level", 16.0));
    grid_controls(ui, &mut recipe.grid);
    ui.separator();
    Grid::new("recipe").show(ui, |ui| {
        form_row(ui, "Style", |ui| segments(ui, &mut recipe.style, Choice::ALL));
        form_row(ui, "Symmetry", |ui| segments(ui, &mut recipe.symmetry, Choice::ALL));
        form_row(ui, "Colours", |ui| stepper(ui, "Number of colours", &mut recipe.colors, 2..=MAX_COLORS));
        form_row(ui, "Moves", |ui| {
            stepper(ui, "Shortest solution", &mut recipe.moves, recipe.colors - 1..=MOST_GENERATED_MOVES)
        });
        form_row(ui, "Seed", |ui| {
            name_for_screen_readers(&ui.add(DragValue::new(&mut recipe.seed)), "Seed");
            ui.checkbox(&mut recipe.has_islands, "With islands");
        });
    });
    match job.as_mut().and_then(Job::receive) {
        // It can be made again from its seed, so it does not count as unsaved work.
        Some(Ok(level)) => {
            return Some(Closed::With(Box::new(Loaded::from(Puzzle::Flood(level)).into()), None));
        }
        Some(Err(error)) => (*job, *fault) = (None, Some(format!("No level was made: {error}."))),
        None => {}
    }
    if let Some(fault) = fault {
        ui.label(RichText::new(&*fault).color(Colors::of(ui).warning));
    }
    let (is_confirmed, is_cancelled) =
        footer(ui, if job.is_some() { "Generating…" } else { "Generate" }, job.is_none());
    if is_confirmed {
        let recipe = *recipe;
        *job = Some(Job::spawn(ui.ctx(), move |outbox| {
            generate::generate(&recipe, &Limits::default(), &outbox.stop).map(|made| made.0)
        }));
    }
    is_cancelled.then_some(Closed::Dismissed)
}

fn shortcuts(ui: &mut Ui) -> Option<Closed> {
    ui.set_width(800.0);
    ui.label(theme::strong("Keyboard shortcuts", 16.0));
    let muted = Colors::of(ui).muted;
    let line = |ui: &mut Ui, what: &str, keys: &str| {
        ui.horizontal(|ui| {
            ui.label(what.trim_end_matches('…'));
            ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
                ui.label(RichText::new(keys).color(muted))
            });
        });
    };
    ScrollArea::vertical().max_height(ui.ctx().content_rect().height() - 150.0).show(ui, |ui| {
        ui.spacing_mut().interact_size.y = 18.0;
        ui.spacing_mut().item_spacing = [32.0, 3.0].into();
        ui.columns(3, |columns| {
            for ((title, groups), column) in MENUS.iter().zip([0, 1, 0, 2, 1]) {
                let ui = &mut columns[column];
                ui.add_space(8.0);
                ui.label(theme::strong(*title, 13.0));
                let keyed = groups.iter().copied().flatten().filter(|command| command.shortcut().is_some());
                keyed.for_each(|command: &Command| {
                    line(ui, command.label(), &command.shortcut_text(ui.ctx()))
                });
            }
            columns[2].add_space(8.0);
            columns[2].label(theme::strong("On the board", 13.0));
            POINTER_HINTS.iter().for_each(|(what, keys)| line(&mut columns[2], what, keys));
        });
    });
    ui.horizontal(|ui| {
        ui.with_layout(Layout::right_to_left(Align::Center), |ui| primary_button(ui, "Close").clicked()).inner
    })
    .inner
    .then_some(Closed::Dismissed)
}
