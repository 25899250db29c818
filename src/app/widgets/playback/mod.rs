//! A position in a list of moves, and how it moves on. It serves every family.

mod transport;

use eframe::egui::Context;

const SPEEDS: [f32; 7] = [0.25, 0.5, 1.0, 2.0, 4.0, 8.0, 16.0];
const NORMAL_SPEED: usize = 2;
const SECONDS_PER_MOVE: f32 = 0.7;
/// In play, the board rests this long before each move, so that the eye can find the tap.
const SECONDS_OF_REST: f32 = 0.35;
const SECONDS_PER_STEP: f32 = 0.4;
const SECONDS_ON_THE_END: f32 = 1.2;
/// Longer lists play faster in proportion, up to [`MAX_HASTE`] times.
const MAX_UNHURRIED_MOVES: f32 = 20.0;
const MAX_HASTE: f32 = 6.0;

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
            is_holding: self.is_holding,
            ..Self::default()
        };
    }

    /// Shows the last move of a line that a search is trying.
    pub fn follow_attempt(&mut self, len: usize) {
        self.len = len;
        self.position = len.saturating_sub(1) as f32;
        self.motion = Motion::Toward(len);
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
        self.motion = motion;
        self.may_autoplay = false;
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
                let stride = seconds / SECONDS_PER_STEP * gap.abs().powi(2).max(SPEEDS[self.speed]).max(1.0);
                self.position =
                    if gap.abs() <= stride { step as f32 } else { self.position + stride.copysign(gap) };
            }
            Motion::Playing { rest, is_preview } => {
                let haste = (self.len as f32 / MAX_UNHURRIED_MOVES).clamp(1.0, MAX_HASTE);
                self.play(seconds * SPEEDS[self.speed] * haste, rest, is_preview)
            }
        }
        ctx.request_repaint();
    }

    fn play(&mut self, seconds: f32, rest: f32, is_preview: bool) {
        let mut rest = rest - seconds;
        if rest < 0.0 && self.position as usize == self.len {
            return self.jump_to(if is_preview { 0 } else { self.len });
        } else if rest < 0.0 {
            let next = self.position.floor() + 1.0;
            self.position = next.min(self.position - rest / SECONDS_PER_MOVE);
            rest = match (self.position == next, next as usize == self.len) {
                (false, _) => 0.0,
                (true, false) => SECONDS_OF_REST,
                (true, true) => f32::from(is_preview) * SECONDS_ON_THE_END,
            };
        }
        self.motion = Motion::Playing { rest, is_preview };
    }
}
