//! The window. This is the only part of Pleat that knows egui.
//!
//! Views draw and return [`Command`]s; [`App::perform`] is the one place where those take effect.

mod actions;
mod changes;
pub mod dialog;
mod frame_times;
mod layout;
mod menu;
mod notices;
pub mod persistence;
mod results;
mod sheets;
mod transfer;

use std::path::{Path, PathBuf};

use eframe::egui::{self, Context, Ui};

use super::families::flood::picture::PictureView;
use super::session::command::Command;
use super::session::document::Document;
use super::session::history::History;
use super::session::job::Job;
use super::session::search::{SearchJob, SearchSettings, Shown};
use super::session::settings::Settings;
use super::views::compare::CompareView;
use super::views::family_view::{FamilyView, Gesture};
use super::views::library::Library;
use super::views::networks::Networks;
use super::views::search_charts::SearchCharts;
use super::widgets::playback::Playback;
use crate::workbench::make::Order;
use dialog::{Dialog, DialogKind};
use frame_times::FrameTimes;
use notices::Notices;
use persistence::Home;
use sheets::Sheet;
use transfer::Transferred;

const ICON: &[u8] = include_bytes!("../../../assets/icon.png");
const FIRST_SIZE: [f32; 2] = [1280.0, 820.0];
const SMALLEST_SIZE: [f32; 2] = [1000.0, 620.0];
const LARGEST_SIDE: f32 = 8000.0;

/// Opens the window and returns when it is closed.
pub fn run(file: Option<PathBuf>) -> eframe::Result {
    let home = crate::app::session::settings::home();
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

pub struct App {
    pub ctx: Context,
    pub settings: Settings,
    pub home: Option<Home>,

    pub document: Document,
    pub history: History<Document>,
    /// The gesture that made the last change, if more of it would join that change.
    pub gesture: Option<Gesture>,
    pub search: SearchSettings,
    pub solving: SearchJob,
    pub playback: Playback,
    pub networks: Networks,
    pub charts: SearchCharts,

    pub mode: Mode,
    pub view: Box<dyn FamilyView>,
    pub import_view: PictureView,
    pub compare: CompareView,
    pub library: Library,

    pub opening: Option<Job<Transferred>>,
    pub exports: Vec<Job<Transferred>>,
    pub dialog_kind: DialogKind,
    pub dialog: Option<Dialog>,
    pub sheet: Option<Sheet>,
    pub order: Order,
    pub notices: Notices,
    pub title: String,
    pub frame_times: Option<FrameTimes>,
}

impl App {
    /// `settings` come with a sentence for the user if they could not be read.
    pub fn new(
        ctx: &Context,
        file: Option<&Path>,
        home: Option<&Path>,
        (settings, note): (Settings, Option<String>),
        dialog_kind: DialogKind,
    ) -> Self {
        crate::app::widgets::theme::install(ctx);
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
            solving: SearchJob::of_document(ctx, &document, settings.search()),
            playback: Playback::default(),
            networks: Networks::default(),
            charts: SearchCharts::default(),
            mode: Mode::Solve,
            view: crate::app::views::family_view::for_puzzle(&document.puzzle),
            import_view: PictureView::default(),
            compare: CompareView::default(),
            library: Library::new(document.puzzle.family()),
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
        match self.solving.take_messages() {
            Some(Shown::Solution(solution)) => {
                self.playback.load(solution.steps());
                self.view.show_line(Some(&solution), false);
            }
            Some(Shown::Attempt(line)) => {
                self.playback.follow_attempt(line.len());
                self.view.show_line(Some(&line), true);
            }
            None => {}
        }
        if self.mode == Mode::Solve && self.solving.is_worth_watching() {
            self.playback.autoplay();
        }
        self.playback.advance(&self.ctx);
        self.tend_race();
        let ctx = self.ctx.clone();
        self.at_view(|view, state, requests| view.advance(&ctx, state, requests));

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

    pub fn frame(&mut self, ui: &mut Ui) {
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
