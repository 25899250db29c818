//! The window. This is the only part of Pleat that knows egui.
//!
//! Views draw and return [`Command`]s; [`App::perform`] is the one place where those take effect.

mod actions;
mod camera;
mod changes;
mod command;
mod dialog;
mod document;
mod flood;
mod frame_times;
mod history;
mod import;
mod job;
mod layout;
mod menu;
mod notices;
mod playback;
mod plots;
mod results;
mod solving;
mod strategy_menu;
#[cfg(test)]
mod tests;
mod theme;
mod transfer;
mod widgets;

use std::path::{Path, PathBuf};

use eframe::egui::{self, Context, Ui};

use command::Command;
use dialog::{Dialog, DialogKind};
use document::Document;
use frame_times::FrameTimes;
use history::History;
use import::ImportView;
use job::Job;
use notices::Notices;
use playback::Playback;
use solving::{SearchSettings, Shown, Solving};
use transfer::Transferred;

const FIRST_SIZE: [f32; 2] = [1280.0, 820.0];
const SMALLEST_SIZE: [f32; 2] = [900.0, 600.0];

/// Opens the window and returns when it is closed.
pub fn run(file: Option<PathBuf>) -> eframe::Result {
    let viewport = egui::ViewportBuilder::default()
        .with_app_id("pleat")
        .with_inner_size(FIRST_SIZE)
        .with_min_inner_size(SMALLEST_SIZE)
        .with_drag_and_drop(true);
    let options = eframe::NativeOptions { viewport, ..Default::default() };
    let create = |creation: &eframe::CreationContext| {
        Ok(Box::new(App::new(&creation.egui_ctx, file.as_deref(), DialogKind::Native))
            as Box<dyn eframe::App>)
    };
    eframe::run_native("Pleat", options, Box::new(create))
}

/// What the window is being used for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Mode {
    Solve,
    Picture,
}

impl Mode {
    const TABS: [(Self, Command); 2] =
        [(Self::Solve, Command::ShowSolve), (Self::Picture, Command::ShowPicture)];
}

struct App {
    ctx: Context,
    document: Document,
    history: History<Document>,
    mode: Mode,
    import_view: ImportView,
    search: SearchSettings,
    solving: Solving,
    playback: Playback,
    view: flood::View,
    opening: Option<Job<Transferred>>,
    exports: Vec<Job<Transferred>>,
    dialog_kind: DialogKind,
    dialog: Option<Dialog>,
    notices: Notices,
    title: String,
    frame_times: Option<FrameTimes>,
}

impl App {
    fn new(ctx: &Context, file: Option<&Path>, dialog_kind: DialogKind) -> Self {
        theme::install(ctx);
        let frame_times = FrameTimes::if_asked_for();
        let opened = file.map(Document::open);
        let (document, failure) = match opened {
            Some(Ok(document)) => (document, None),
            other => (Document::sample(), other.and_then(Result::err)),
        };
        let mut app = Self {
            ctx: ctx.clone(),
            history: History::default(),
            mode: Mode::Solve,
            import_view: ImportView::default(),
            search: SearchSettings::default(),
            solving: Solving::start(ctx, &document.puzzle, SearchSettings::default()),
            playback: Playback::default(),
            view: flood::View::new(document.level()),
            opening: None,
            exports: Vec::new(),
            dialog: None,
            notices: Notices::default(),
            title: String::new(),
            document,
            dialog_kind,
            frame_times,
        };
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
                self.playback.load(solution.len());
                self.view.show_solution(self.document.level(), &solution);
            }
            Some(Shown::Attempt(line)) => {
                self.playback.follow_attempt(line.len());
                self.view.show_attempt(self.document.level(), &line);
            }
            None => {}
        }
        if self.mode == Mode::Solve && self.solving.is_worth_watching() {
            self.playback.autoplay();
        }
        self.playback.advance(&self.ctx);

        let title = format!("{} – Pleat", self.document.puzzle.name());
        if title != self.title {
            self.ctx.send_viewport_cmd(egui::ViewportCommand::Title(title.clone()));
            self.title = title;
        }
    }

    fn frame(&mut self, ui: &mut Ui) {
        self.frame_times.iter_mut().for_each(FrameTimes::begin);
        self.receive_drops_and_pastes();
        // Keys act before drawing, so that their effect shows in this frame.
        if self.dialog.is_none() {
            Command::pressed(&self.ctx).into_iter().for_each(|command| self.perform(command));
        }
        self.catch_up();

        let mut commands = Vec::new();
        self.show(ui, &mut commands);
        commands.into_iter().for_each(|command| self.perform(command));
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
