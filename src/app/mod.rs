//! The window. This is the only part of Pleat that knows egui.
//!
//! Views draw and return [`Command`]s; [`App::perform`] is the one place where those take effect.

mod actions;
mod camera;
mod changes;
mod coach;
mod command;
mod compare;
mod csp;
mod desk;
mod dialog;
mod document;
mod drafts;
mod flood;
mod flow;
mod forms;
mod frame_times;
mod history;
mod import;
mod job;
mod keeping;
mod layout;
mod maker;
mod menu;
mod networks;
mod notices;
mod panes;
mod permutation;
mod playback;
mod plots;
mod results;
mod scribe;
mod search_charts;
mod settings;
mod sheets;
mod shelf;
mod solving;
mod step_list;
mod strategy_menu;
#[cfg(test)]
mod tests;
mod theatre;
mod theme;
mod thumbnail;
mod transfer;
mod widgets;

use std::path::{Path, PathBuf};

use eframe::egui::{self, Context, Ui};

use crate::make::Order;
use command::Command;
use compare::CompareView;
use desk::{Desk, Gesture};
use dialog::{Dialog, DialogKind};
use document::Document;
use frame_times::FrameTimes;
use history::History;
use import::ImportView;
use job::Job;
use keeping::Home;
use networks::Networks;
use notices::Notices;
use playback::Playback;
use search_charts::SearchCharts;
use settings::Settings;
use sheets::Sheet;
use shelf::Shelf;
use solving::{SearchSettings, Shown, Solving};
use transfer::Transferred;

const ICON: &[u8] = include_bytes!("../../assets/icon.png");
const FIRST_SIZE: [f32; 2] = [1280.0, 820.0];
const SMALLEST_SIZE: [f32; 2] = [1000.0, 620.0];
const LARGEST_SIDE: f32 = 8000.0;

/// Opens the window and returns when it is closed.
pub fn run(file: Option<PathBuf>) -> eframe::Result {
    let home = settings::home();
    let settings = home.as_deref().map(Settings::load).unwrap_or_default();
    let is_sensible =
        |size: &[f32; 2]| (0..2).all(|axis| (SMALLEST_SIZE[axis]..=LARGEST_SIDE).contains(&size[axis]));
    let viewport = egui::ViewportBuilder::default()
        .with_app_id("pleat")
        .with_icon(eframe::icon_data::from_png_bytes(ICON).unwrap_or_default())
        .with_inner_size(settings.0.window_size.filter(is_sensible).unwrap_or(FIRST_SIZE))
        .with_min_inner_size(SMALLEST_SIZE)
        .with_drag_and_drop(true);
    let options = eframe::NativeOptions { viewport, ..Default::default() };
    let create = |creation: &eframe::CreationContext| {
        Ok(Box::new(App::new(
            &creation.egui_ctx,
            file.as_deref(),
            home.as_deref(),
            settings,
            DialogKind::Native,
        )) as Box<dyn eframe::App>)
    };
    eframe::run_native("Pleat", options, Box::new(create))
}

/// What the window is being used for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Mode {
    Solve,
    Edit,
    Play,
    Compare,
    Picture,
}

impl Mode {
    const TABS: [(Self, Command); 5] = [
        (Self::Solve, Command::ShowSolve),
        (Self::Edit, Command::ShowEdit),
        (Self::Play, Command::ShowPlay),
        (Self::Compare, Command::ShowCompare),
        (Self::Picture, Command::ShowPicture),
    ];
}

struct App {
    ctx: Context,
    settings: Settings,
    home: Option<Home>,

    document: Document,
    history: History<Document>,
    /// The gesture that made the last change, if more of it would join that change.
    gesture: Option<Gesture>,
    search: SearchSettings,
    solving: Solving,
    playback: Playback,
    networks: Networks,
    charts: SearchCharts,

    mode: Mode,
    desk: Box<dyn Desk>,
    import_view: ImportView,
    compare: CompareView,
    shelf: Shelf,

    opening: Option<Job<Transferred>>,
    exports: Vec<Job<Transferred>>,
    dialog_kind: DialogKind,
    dialog: Option<Dialog>,
    sheet: Option<Sheet>,
    order: Order,
    notices: Notices,
    title: String,
    frame_times: Option<FrameTimes>,
}

impl App {
    /// `settings` come with a sentence for the user if they could not be read.
    fn new(
        ctx: &Context,
        file: Option<&Path>,
        home: Option<&Path>,
        (settings, note): (Settings, Option<String>),
        dialog_kind: DialogKind,
    ) -> Self {
        theme::install(ctx);
        let frame_times = FrameTimes::if_asked_for();
        let (document, failure) = match file.map(Document::open) {
            Some(Ok(document)) => (document, None),
            other => (Document::sample(), other.and_then(Result::err)),
        };
        let mut app = Self {
            ctx: ctx.clone(),
            home: home.map(|home| Home::new(ctx, home, &settings)),
            history: History::default(),
            gesture: None,
            search: settings.search(),
            solving: Solving::of_document(ctx, &document, settings.search()),
            playback: Playback::default(),
            networks: Networks::default(),
            charts: SearchCharts::default(),
            mode: Mode::Solve,
            desk: desk::for_puzzle(&document.puzzle),
            import_view: ImportView::default(),
            compare: CompareView::default(),
            shelf: Shelf::new(document.puzzle.family()),
            opening: None,
            exports: Vec::new(),
            dialog: None,
            sheet: None,
            order: Order::default(),
            notices: Notices::default(),
            title: String::new(),
            settings,
            document,
            dialog_kind,
            frame_times,
        };
        note.into_iter().for_each(|note| app.notices.warning(note));
        app.introduce_document();
        failure.into_iter().for_each(|failure| app.notices.failure(failure));
        app
    }

    /// Takes in what the workers have done since the last frame.
    fn catch_up(&mut self) {
        self.finish_transfers();
        self.solving.set_speed(self.playback.search_speed());
        match self.solving.take_news() {
            Some(Shown::Solution(solution)) => {
                self.playback.load(solution.steps());
                self.desk.show_line(Some(&solution), false);
            }
            Some(Shown::Attempt(line)) => {
                self.playback.follow_attempt(line.len());
                self.desk.show_line(Some(&line), true);
            }
            None => {}
        }
        if self.mode == Mode::Solve && self.solving.is_worth_watching() {
            self.playback.autoplay();
        }
        self.playback.advance(&self.ctx);
        self.tend_race();
        let ctx = self.ctx.clone();
        self.at_desk(|desk, bench, asks| desk.advance(&ctx, bench, asks));

        let title = format!("{} – Pleat", self.document.title());
        if title != self.title {
            self.ctx.send_viewport_cmd(egui::ViewportCommand::Title(title.clone()));
            self.title = title;
        }
    }

    /// A race has the machine to itself, and runs only while it is in view.
    fn tend_race(&mut self) {
        if self.mode == Mode::Compare {
            self.compare.catch_up(
                &self.ctx,
                &self.document.puzzle,
                self.networks.shown,
                self.settings.levels_folder.as_ref(),
            );
        }
        match (self.compare.is_running(), self.mode) {
            (true, Mode::Compare) => self.solving.stop(),
            (true, _) => self.compare.forget(),
            (false, _) => {}
        }
    }

    fn frame(&mut self, ui: &mut Ui) {
        self.frame_times.iter_mut().for_each(FrameTimes::begin);
        self.receive_drops_and_pastes();
        // Keys act before drawing, so that their effect shows in this frame.
        if self.dialog.is_none() && self.sheet.is_none() {
            let has_playback = matches!(self.mode, Mode::Solve | Mode::Compare);
            Command::pressed(&self.ctx, has_playback).into_iter().for_each(|command| self.perform(command));
        }
        self.catch_up();

        let mut commands = Vec::new();
        self.show(ui, &mut commands);
        commands.into_iter().for_each(|command| self.perform(command));
        self.keep_settings();
        if let Some(times) = &mut self.frame_times {
            times.end(self.solving.is_running(), self.opening.is_none() && self.solving.solution().is_some());
        }
    }
}

impl eframe::App for App {
    fn ui(&mut self, ui: &mut Ui, _frame: &mut eframe::Frame) {
        self.frame(ui);
    }
}
