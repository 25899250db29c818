//! The Compare view: strategies raced on the open level, or on many.

mod controls;
mod formulas;
mod moves;
mod table;
mod trees;

use std::path::PathBuf;
use std::time::Duration;

use eframe::egui::{Context, Label, Ui, vec2};

use crate::app::session::{Command, Job, SearchSettings, Settings};
use crate::app::widgets::{Colors, Playback, plots, segments, theme, viewport};
use crate::base::count;
use crate::engine::search::Limits;
use crate::family::{FamilyInfo, Objective, Puzzle, Solution, strategy};
use crate::graphics::Animation;
use crate::workbench::compare::{self, Details, Event, RaceSettings, Results};
use crate::workbench::{Registry, open};
use formulas::FormulaRows;
use moves::MovesPane;

const FIRST_TIME_LIMIT: Duration = Duration::from_secs(1);
const COLUMN_GAP: f32 = 16.0;
const TITLE_ROOM: f32 = 28.0;

/// The levels to race on.
#[derive(Clone, Copy, PartialEq, Eq)]
enum LevelSource {
    OpenLevel,
    BuiltIn,
    Folder,
}

/// The ways to look at a race on one level.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Tab {
    Race,
    Trees,
    Moves,
}

/// All that a race depends on. When any of it changes, the results no longer hold.
#[derive(Clone, PartialEq)]
struct Setup {
    family: &'static FamilyInfo,
    race_settings: RaceSettings,
    /// The network that values the lines on a single level.
    network: Option<String>,
    puzzle: Option<Puzzle>,
    folder: Option<PathBuf>,
}

pub struct CompareView {
    registry: &'static Registry,
    race_settings: RaceSettings,
    source: LevelSource,
    /// What the results are of.
    raced: Option<Setup>,
    /// Its last message is `None`.
    job: Option<Job<Option<Event>>>,
    pub results: Results,
    /// One for each strategy, on a single level.
    miniatures: Vec<Box<dyn Animation>>,
    pub playback: Playback,
    order: table::Order,
    tab: Tab,
    moves: Option<MovesPane>,
    formulas: FormulaRows,
}

impl CompareView {
    pub fn new(registry: &'static Registry, family: &'static FamilyInfo) -> Self {
        let limits = Limits { time: Some(FIRST_TIME_LIMIT), ..Limits::default() };
        let race_settings = RaceSettings {
            strategies: strategy::named(family.strategies.window_race),
            limits,
            told_par: false,
        };
        Self {
            registry,
            results: Results::new(family, &race_settings, false),
            race_settings,
            source: LevelSource::OpenLevel,
            raced: None,
            job: None,
            miniatures: Vec::new(),
            playback: Playback::default(),
            order: table::Order::default(),
            tab: Tab::Race,
            moves: None,
            formulas: FormulaRows::default(),
        }
    }

    pub fn is_running(&self) -> bool {
        self.job.is_some()
    }

    pub fn stop(&self) {
        if let Some(job) = &self.job {
            job.stop();
        }
    }

    /// Drops the race, so that the next look at this view starts it again.
    pub fn forget(&mut self) {
        self.job = None;
        self.raced = None;
        self.moves = None;
    }

    /// Starts a race if the results are not of the present setup, and takes in its news.
    pub fn catch_up(
        &mut self,
        ctx: &Context,
        puzzle: &Puzzle,
        network: &str,
        folder: Option<&PathBuf>,
        search: &SearchSettings,
    ) {
        let family = puzzle.family();
        self.race_settings.limits = search.within_memory(self.race_settings.limits.clone());
        if family != self.results.family {
            self.race_settings.strategies = strategy::named(family.strategies.window_race);
        }
        let mut setup = Setup {
            family,
            race_settings: self.race_settings.clone(),
            network: None,
            puzzle: None,
            folder: None,
        };
        if self.source == LevelSource::OpenLevel {
            setup.network = Some(network.to_owned());
            setup.puzzle = Some(puzzle.clone());
        } else if self.source == LevelSource::Folder {
            setup.folder = folder.cloned();
        }
        if self.raced.as_ref() != Some(&setup) {
            self.start(ctx, setup);
        }
        while let Some(Some(event)) = self.job.as_mut().and_then(Job::receive) {
            self.show_line(puzzle, &event);
            self.results.record(event);
        }
        self.job.take_if(|job| job.has_ended());
        self.playback.advance(ctx);
    }

    /// Puts on the running strategy's board its best solution, or until it has one the line that it is on.
    fn show_line(&mut self, puzzle: &Puzzle, event: &Event) {
        if self.results.is_series {
            return;
        }
        let Some((run, earlier)) = self.results.runs.split_last() else {
            return;
        };
        let line = match event {
            Event::Better(solution) => {
                let others = earlier.iter().filter_map(|run| run.outcome.solution.as_ref());
                self.playback.load(others.map(Solution::steps).fold(solution.steps(), usize::max));
                // Where the order of steps does not matter, it is the finished boards that are compared.
                if !self.results.family.has_lengths() {
                    self.playback.jump_to(usize::MAX);
                }
                solution
            }
            Event::Rejected(line) => line,
            Event::Valued(line, _) if run.outcome.solution.is_none() => line,
            _ => return,
        };
        self.miniatures[earlier.len()] = puzzle.animation(Some(line));
    }

    fn start(&mut self, ctx: &Context, setup: Setup) {
        self.results = Results::new(setup.family, &setup.race_settings, setup.puzzle.is_none());
        self.playback.reset();
        self.moves = None;
        self.miniatures = setup
            .puzzle
            .iter()
            .flat_map(|puzzle| setup.race_settings.strategies.iter().map(|_| puzzle.animation(None)))
            .collect();
        let Setup { family, race_settings, network, puzzle, folder } = self.raced.insert(setup).clone();
        let registry = self.registry;
        self.job = Some(Job::spawn(ctx, move |outbox| {
            let puzzles: Box<dyn Iterator<Item = Puzzle>> = match (puzzle, folder) {
                (Some(puzzle), _) => Box::new([puzzle].into_iter()),
                (None, None) => Box::new(registry.bundled(family)),
                (None, Some(folder)) => {
                    let files = open::files_in(&folder, registry).unwrap_or_default().into_iter();
                    Box::new(
                        files
                            .flat_map(move |file| open::file(&file, registry.into()).unwrap_or_default())
                            .map(|loaded| loaded.puzzle)
                            .filter(move |puzzle| puzzle.family() == family),
                    )
                }
            };
            let details =
                Details { network: network.as_deref(), has_trees: network.is_some() && family.has_trees() };
            for puzzle in puzzles {
                if outbox.stop.is_raised() {
                    break;
                }
                compare::race(&puzzle, &race_settings, details, &outbox.stop, &|event| {
                    outbox.send(Some(event))
                });
            }
            None
        }));
    }

    pub fn show_bar(&mut self, ui: &mut Ui, commands: &mut Vec<Command>) {
        if !self.results.is_series {
            return self.playback.show(ui, commands);
        }
        let now = if self.is_running() { self.results.runs.last() } else { None };
        let text = now.map_or(
            "Each line counts the levels that a strategy would have solved within a budget.".to_owned(),
            |run| format!("Now {} on {}", run.strategy.label(), run.level),
        );
        ui.add_sized([ui.available_width(), 28.0], Label::new(text).truncate());
    }

    /// Returns a position that the user wants opened.
    pub fn show(&mut self, ui: &mut Ui, puzzle: &Puzzle, settings: &Settings) -> Option<Puzzle> {
        let has_tabs = self.results.family.has_trees() && !self.results.is_series;
        if has_tabs {
            let tabs = [(Tab::Race, "Race"), (Tab::Trees, "Search trees"), (Tab::Moves, "Move by move")];
            ui.horizontal(|ui| segments(ui, &mut self.tab, &tabs));
        }
        let card = theme::card(Colors::of(ui));
        match if has_tabs { self.tab } else { Tab::Race } {
            Tab::Race => self.show_race(ui, settings),
            Tab::Trees => return card.show(ui, |ui| trees::show(ui, &self.results, puzzle, settings)).inner,
            Tab::Moves => _ = card.show(ui, |ui| self.show_moves(ui, puzzle, settings)),
        }
        None
    }

    /// The position is where the transport stands on the shortest line.
    fn show_moves(&mut self, ui: &mut Ui, puzzle: &Puzzle, settings: &Settings) {
        if self.is_running() {
            ui.add_sized(
                ui.available_size(),
                Label::new("The moves are ranked once the race is over, so that its times stay fair."),
            );
            return;
        }
        let best = self
            .results
            .runs
            .iter()
            .filter_map(|run| run.outcome.solution.as_ref())
            .min_by_key(|line| line.len());
        let played = self.playback.step().min(best.map_or(0, Solution::len));
        let position = best.and_then(|line| puzzle.after(line, played)).unwrap_or_else(|| puzzle.clone());
        self.moves.take_if(|pane| pane.position != position);
        let pane = self.moves.get_or_insert_with(|| {
            MovesPane::new(
                ui.ctx(),
                position,
                self.results.strategies.clone(),
                self.race_settings.limits.clone(),
            )
        });
        pane.show(ui, &self.results.strategies, played, settings);
    }

    fn show_race(&mut self, ui: &mut Ui, settings: &Settings) {
        ui.spacing_mut().item_spacing.x = COLUMN_GAP;
        let colors = Colors::of(ui);
        let table_height = table::ROW_HEIGHT * (self.results.strategies.len() + 1) as f32;
        let free = ui.available_height() - table_height - 56.0;
        let column = (ui.available_width() + COLUMN_GAP) / self.miniatures.len().max(1) as f32 - COLUMN_GAP;
        let wanted = self
            .miniatures
            .first()
            .map_or(0.0, |miniature| column * miniature.size()[1] / miniature.size()[0] + TITLE_ROOM);
        let boards_height = wanted.min(free - (0.45 * free).max(140.0));
        let charts_height = free - boards_height;
        if !self.miniatures.is_empty() {
            self.show_miniatures(ui, settings, boards_height);
        }
        theme::card(colors).show(ui, |ui| {
            let charts = self.results.charts();

            ui.columns(charts.len(), |columns| {
                for (ui, chart) in columns.iter_mut().zip(&charts) {
                    plots::show(ui, chart, charts_height, false);
                }
            });
            ui.separator();
            table::show(ui, &self.results, &mut self.order);
        });
    }

    fn show_miniatures(&mut self, ui: &mut Ui, settings: &Settings, height: f32) {
        let position = self.playback.position();
        let is_running = self.is_running();
        let objective = self.results.family.objective;
        ui.columns(self.miniatures.len(), |columns| {
            for (place, (ui, miniature)) in columns.iter_mut().zip(&mut self.miniatures).enumerate() {
                let progress = self.results.runs.get(place).map(|run| run.outcome.progress);
                let state = match progress.map(|progress| (progress.best, progress)) {
                    Some((Some(length), _)) if objective != Objective::AnySolution => {
                        count(length, objective.unit())
                    }
                    Some((_, progress)) if progress.is_settled() => progress.status().to_owned(),
                    Some(_) if is_running && place + 1 == self.results.runs.len() => "searching".to_owned(),
                    Some(_) => "unsolved".to_owned(),
                    None => if is_running { "waiting" } else { "not run" }.to_owned(),
                };
                // Without a solution, the board shows where the search last stood.
                let position = if progress.is_some_and(|progress| progress.best.is_some()) {
                    position
                } else {
                    f32::MAX
                };
                let title =
                    theme::strong(format!("{}: {state}", self.results.strategies[place].label()), 12.0)
                        .color(plots::hue(Colors::of(ui), place));
                // A title may reach into the gaps beside its board.
                let (_, line) = ui.allocate_space(vec2(ui.available_width(), 16.0));
                ui.place(line.expand2(vec2(COLUMN_GAP / 2.0 - 1.0, 0.0)), Label::new(title).truncate());
                let (_, room) = ui.allocate_space(vec2(ui.available_width(), height - TITLE_ROOM));
                miniature.use_safe_colors(settings.color_blind_palette);
                let board = miniature.board(position.min(miniature.steps() as f32), settings.symbols);
                viewport::paint_fitted(ui, &board, room.with_max_y(room.bottom() - 6.0));
            }
        });
    }
}
