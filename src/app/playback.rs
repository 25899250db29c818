//! A position in a list of moves, and the transport bar that drives it. It serves every family.

use eframe::egui::{self, Align, Context, Layout, RichText, Sense, Stroke, Ui, WidgetInfo, pos2, vec2};

use super::command::Command;
use super::theme::Colors;
use super::widgets::{Icon, icon_button};
use crate::words::{count, grouped};

const SPEEDS: [f32; 7] = [0.25, 0.5, 1.0, 2.0, 4.0, 8.0, 16.0];
const NORMAL_SPEED: usize = 2;
const SECONDS_A_MOVE: f32 = 0.7;
/// In play, the board rests this long before each move, so that the eye can find the tap.
const SECONDS_OF_REST: f32 = 0.35;
const SECONDS_A_STEP: f32 = 0.4;
const SECONDS_ON_THE_END: f32 = 1.2;

#[derive(Clone, Copy, PartialEq)]
enum Motion {
    /// Gliding to this step, or resting on it.
    Toward(usize),
    /// Playing on after `rest` seconds. A preview goes back to the start when it is over.
    Playing { rest: f32, is_preview: bool },
    /// Held by the pointer.
    Scrubbing,
}

pub struct Playback {
    len: usize,
    /// Moves played. The fraction is how far the next one has spread.
    position: f32,
    motion: Motion,
    speed: usize,
    may_autoplay: bool,
    /// Whether the user has paused a search that is being watched.
    pub is_holding: bool,
}

impl Default for Playback {
    fn default() -> Self {
        Self {
            len: 0,
            position: 0.0,
            motion: Motion::Toward(0),
            speed: NORMAL_SPEED,
            may_autoplay: true,
            is_holding: false,
        }
    }
}

impl Playback {
    /// Forgets the moves, but not the speed.
    pub fn reset(&mut self) {
        *self = Self { speed: self.speed, ..Self::default() };
    }

    /// Goes to the start of a new list of moves.
    pub fn load(&mut self, len: usize) {
        let was_preview = matches!(self.motion, Motion::Playing { is_preview: true, .. });
        *self = Self {
            len,
            speed: self.speed,
            may_autoplay: self.may_autoplay || was_preview,
            ..Self::default()
        };
    }

    /// Shows the last move of a line that a search is trying.
    pub fn follow_attempt(&mut self, len: usize) {
        (self.len, self.position, self.motion) = (len, len.saturating_sub(1) as f32, Motion::Toward(len));
    }

    /// The speed for a search that is being watched.
    pub fn search_speed(&self) -> f32 {
        if self.is_holding { 0.0 } else { SPEEDS[self.speed] }
    }

    /// Plays through once, unless the user has already taken the controls.
    pub fn autoplay(&mut self) {
        if std::mem::take(&mut self.may_autoplay) && self.len > 0 {
            self.motion = Motion::Playing { rest: 2.0 * SECONDS_OF_REST, is_preview: true };
        }
    }

    pub fn len(&self) -> usize {
        self.len
    }

    pub fn position(&self) -> f32 {
        self.position
    }

    /// The number of moves played. It changes at once, while the animation trails behind.
    pub fn step(&self) -> usize {
        match self.motion {
            Motion::Toward(step) => step,
            _ => self.position as usize,
        }
    }

    pub fn is_playing(&self) -> bool {
        matches!(self.motion, Motion::Playing { .. })
    }

    fn set_motion(&mut self, motion: Motion) {
        (self.motion, self.may_autoplay) = (motion, false);
    }

    pub fn toggle(&mut self) {
        if self.is_playing() {
            return self.set_motion(Motion::Toward(self.position.ceil() as usize));
        }
        let is_at_end = self.step() == self.len;
        if is_at_end {
            self.position = 0.0;
        }
        self.set_motion(Motion::Playing {
            rest: if is_at_end { SECONDS_OF_REST } else { 0.0 },
            is_preview: false,
        });
    }

    pub fn step_by(&mut self, steps: isize) {
        self.set_motion(Motion::Toward(self.step().saturating_add_signed(steps).min(self.len)));
    }

    pub fn jump_to(&mut self, step: usize) {
        self.position = step.min(self.len) as f32;
        self.set_motion(Motion::Toward(step.min(self.len)));
    }

    pub fn change_speed(&mut self, notches: isize) {
        self.speed = self.speed.saturating_add_signed(notches).min(SPEEDS.len() - 1);
    }

    /// Moves on by one frame, and asks for another only while something moves.
    pub fn advance(&mut self, ctx: &Context) {
        let seconds = ctx.input(|input| input.stable_dt).min(0.25);
        match self.motion {
            Motion::Scrubbing => return,
            Motion::Toward(step) if self.position == step as f32 => return,
            Motion::Toward(step) => {
                // A backlog of key presses is worked off faster.
                let gap = step as f32 - self.position;
                let stride = seconds / SECONDS_A_STEP * gap.abs().powi(2).max(SPEEDS[self.speed]).max(1.0);
                self.position =
                    if gap.abs() <= stride { step as f32 } else { self.position + stride.copysign(gap) };
            }
            Motion::Playing { rest, is_preview } => self.play(seconds * SPEEDS[self.speed], rest, is_preview),
        }
        ctx.request_repaint();
    }

    fn play(&mut self, seconds: f32, rest: f32, is_preview: bool) {
        let mut rest = rest - seconds;
        if rest < 0.0 && self.position as usize == self.len {
            return self.jump_to(if is_preview { 0 } else { self.len });
        } else if rest < 0.0 {
            let next = self.position.floor() + 1.0;
            self.position = next.min(self.position - rest / SECONDS_A_MOVE);
            rest = match (self.position == next, next as usize == self.len) {
                (false, _) => 0.0,
                (true, false) => SECONDS_OF_REST,
                (true, true) => f32::from(is_preview) * SECONDS_ON_THE_END,
            };
        }
        self.motion = Motion::Playing { rest, is_preview };
    }

    pub fn show(&mut self, ui: &mut Ui, commands: &mut Vec<Command>) {
        ui.add_enabled_ui(self.len > 0, |ui| {
            ui.horizontal(|ui| {
                ui.spacing_mut().item_spacing.x = 2.0;
                for (icon, command) in [
                    (Icon::ToStart, Command::ToStart),
                    (Icon::Back, Command::StepBack),
                    (if self.is_playing() { Icon::Pause } else { Icon::Play }, Command::PlayPause),
                    (Icon::Forward, Command::StepForward),
                    (Icon::ToEnd, Command::ToEnd),
                ] {
                    let button = icon_button(ui, icon, command.label()).on_hover_text(command.hint(ui.ctx()));
                    commands.extend(button.clicked().then_some(command));
                }
                ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
                    self.show_speed(ui);
                    let played = RichText::new(format!(
                        "{} of {} played",
                        grouped(self.step() as u64),
                        grouped(self.len as u64)
                    ))
                    .color(Colors::of(ui).muted);
                    ui.add_sized(
                        [124.0 + 22.0 * self.len.max(999).ilog10().saturating_sub(2) as f32, 20.0],
                        egui::Label::new(played),
                    );
                    self.show_scrubber(ui);
                });
            });
        });
    }

    /// The bar while a search is being watched.
    pub fn show_for_search(&mut self, ui: &mut Ui, commands: &mut Vec<Command>) {
        ui.horizontal(|ui| {
            let (icon, command) =
                (if self.is_holding { Icon::Play } else { Icon::Pause }, Command::PlayPause);
            commands.extend(
                icon_button(ui, icon, command.label())
                    .on_hover_text(command.hint(ui.ctx()))
                    .clicked()
                    .then_some(command),
            );
            ui.label(format!("Watching the search: it has {} on the board.", count(self.len, "move")));
            ui.with_layout(Layout::right_to_left(Align::Center), |ui| self.show_speed(ui));
        });
    }

    fn show_speed(&mut self, ui: &mut Ui) {
        let name = |speed: usize| format!("{}×", SPEEDS[speed]);
        let menu = egui::ComboBox::from_id_salt("speed").width(66.0).selected_text(name(self.speed));
        let response =
            menu.show_index(ui, &mut self.speed, SPEEDS.len(), name).on_hover_text("Speed   [ and ]");
        super::widgets::name_for_screen_readers(&response, "Speed");
    }

    fn show_scrubber(&mut self, ui: &mut Ui) {
        let colors = Colors::of(ui);
        let (rect, response) =
            ui.allocate_exact_size(vec2(ui.available_width(), 28.0), Sense::click_and_drag());
        response.widget_info(|| WidgetInfo::slider(ui.is_enabled(), self.step() as f64, "Position"));
        let (rail, len) = (rect.x_range().shrink(16.0), self.len.max(1) as f32);
        if let Some(pointer) = response.interact_pointer_pos() {
            self.position = egui::remap_clamp(pointer.x, rail, 0.0..=self.len as f32);
            self.set_motion(Motion::Scrubbing);
        }
        if self.motion == Motion::Scrubbing && !response.is_pointer_button_down_on() {
            self.set_motion(Motion::Toward(self.position.round() as usize));
            ui.ctx().request_repaint();
        }

        let at = |position: f32| pos2(egui::lerp(rail, position / len), rect.center().y);
        let painter = ui.painter();
        painter.line_segment([at(0.0), at(len)], Stroke::new(3.0, colors.border));
        painter.line_segment([at(0.0), at(self.position)], Stroke::new(3.0, colors.accent));
        for step in (0..=self.len).take_while(|_| rail.span() / len > 10.0).map(|step| step as f32) {
            painter.circle_filled(
                at(step),
                3.5,
                if step <= self.position { colors.accent } else { colors.border },
            );
        }
        let radius = if response.hovered() || response.dragged() { 8.0 } else { 7.0 };
        painter.circle(at(self.position), radius, colors.accent, Stroke::new(2.0, colors.panel));
    }
}
