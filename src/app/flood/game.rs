//! The Play view. The moves played belong to the document, so undo takes them back.

use eframe::egui::{Context, Ui};

use super::controls::{SWATCH_SIZE, palette_row};
use super::{Look, Overlay, View, moves_of};
use crate::app::command::Command;
use crate::app::desk::{Asks, Change};
use crate::app::forms::Score;
use crate::app::playback::Playback;
use crate::app::solving::{SearchSettings, Solving};
use crate::flood::{Board, Color, Level, Move};
use crate::puzzle::{Puzzle, Solution};
use crate::search::Progress;
use crate::words::count;

/// A player waits no longer than this for advice. It is then the best found, and says so.
const ADVICE_SECONDS: u64 = 5;

/// A search from where the player stands.
struct Advice {
    solving: Solving,
    plays_the_rest: bool,
}

pub struct Game {
    view: View,
    playback: Playback,
    played: Vec<Move>,
    /// The board after those.
    board: Board,
    color: Color,
    advice: Option<Advice>,
}

impl Game {
    pub fn new(level: &Level) -> Self {
        Self {
            view: View::new(level),
            playback: Playback::default(),
            played: Vec::new(),
            board: level.board.clone(),
            color: Color(0),
            advice: None,
        }
    }

    pub fn camera(&mut self) -> &mut crate::app::camera::Camera {
        &mut self.view.camera
    }

    pub fn is_won(&self) -> bool {
        self.board.is_solved()
    }

    /// Follows a change of the level from `before`, and drops any advice for the old position.
    pub fn follow(&mut self, before: &Level, level: &Level, played: &[Move]) {
        self.color = level.palette.colors().take(self.color.index() + 1).last().unwrap_or(Color(0));
        if level.board == before.board && played == self.played {
            return;
        }
        self.advice = None;
        self.board = level.board.after(played).unwrap_or_else(|_| level.board.clone());
        self.view.show_solution(level, played);
        let earlier = std::mem::replace(&mut self.played, played.to_vec());
        let goes_on = played.starts_with(&earlier) && level.board == before.board;
        self.playback.load(played.len());
        self.playback.jump_to(if goes_on { earlier.len() } else { played.len() });
        match played.len() - self.playback.step() {
            0 => {}
            1 => self.playback.step_by(1),
            _ => self.playback.toggle(),
        }
    }

    pub fn ask(&mut self, ctx: &Context, level: &Level, plays_the_rest: bool, settings: SearchSettings) {
        let rest = Puzzle::Flood(Level { board: self.board.clone(), ..level.clone() });
        let settings = SearchSettings {
            seconds: Some(ADVICE_SECONDS),
            megabytes: settings.megabytes,
            ..SearchSettings::default()
        };
        self.advice = Some(Advice { solving: Solving::start(ctx, &rest, settings), plays_the_rest });
    }

    /// Moves the animation on. Plays the rest of the solution once that is ready, if it was asked for.
    pub fn advance(&mut self, ctx: &Context) -> Option<Change> {
        self.playback.advance(ctx);
        let advice = self.advice.as_mut()?;
        let was_running = advice.solving.is_running();
        advice.solving.take_news();
        let moves = moves_of(Some(
            advice.solving.solution().filter(|_| was_running && !advice.solving.is_running())?,
        ));
        // The hinted colour is put in the player's hand, so that one tap follows the hint.
        self.color = moves.first().map_or(self.color, |first| first.color);
        advice.plays_the_rest.then(|| going_on(&self.played, moves))
    }

    fn hint(&self) -> Option<(Move, &Progress)> {
        let solving = &self.advice.as_ref().filter(|advice| !advice.solving.is_running())?.solving;
        Some((*moves_of(solving.solution()).first()?, solving.progress()))
    }

    /// Draws the board, and returns the move that the player made on it.
    pub fn show(&mut self, ui: &mut Ui, level: &Level, look: &Look) -> Option<Change> {
        let overlay =
            Overlay::Playing { position: self.playback.position(), hint: self.hint().map(|hint| hint.0) };
        let cell = self.view.show(ui, level, look, &overlay).clicked?;
        let is_legal = !self.is_won() && self.board.get(cell).is_some_and(|old| old != self.color);
        is_legal.then(|| going_on(&self.played, &[Move { cell, color: self.color }]))
    }

    pub fn show_colors(&mut self, ui: &mut Ui, look: &Look) {
        ui.spacing_mut().interact_size.y = SWATCH_SIZE;
        ui.horizontal_wrapped(|ui| {
            ui.label("Tap with");
            self.color = palette_row(ui, look, self.color).unwrap_or(self.color);
        });
    }

    /// `best` is the search on the whole level, which is kept from the player until they have won.
    pub fn show_score(
        &mut self,
        ui: &mut Ui,
        par: Option<usize>,
        look: &Look,
        best: &Progress,
        asks: &mut Asks,
    ) {
        let played = self.played.len();
        let against_par = par.map(|par| format!(" (par {par})")).unwrap_or_default();
        let moves = count(played, "move");
        let headline = if self.is_won() {
            format!("Solved in {moves}{against_par}")
        } else {
            format!("{moves} played{against_par}")
        };
        let sentence = match (self.is_won(), self.hint()) {
            (true, _) => comparison(played, best),
            (false, Some((tap, rest))) => format!(
                "Tap the marked region with {}. {}",
                look.palette.names()[tap.color.index()],
                outlook(played, par, rest)
            ),
            (false, None) if self.advice.as_ref().is_some_and(|advice| advice.solving.is_running()) => {
                "Thinking…".to_owned()
            }
            (false, None) => {
                "Pick a colour, then tap a region or its node. Make the whole board one colour.".to_owned()
            }
        };
        let (main, mut others) = match self.is_won() {
            true => (Some(Command::Shorten).filter(|_| played > best.lower_bound), Vec::new()),
            false => (Some(Command::Hint), vec![Command::SolveFromHere]),
        };
        others.extend((played > 0).then_some(Command::Restart));
        Score { headline, sentence, is_advice: self.hint().is_some(), main, others }.show(ui, asks);
        self.view.show_moves(ui, look, self.playback.step());
    }
}

fn going_on(played: &[Move], more: &[Move]) -> Change {
    Change::Play(Solution::Flood([played, more].concat()), None)
}

/// Whether par can still be met after `played` moves, given a search of what is left.
fn outlook(played: usize, par: Option<usize>, rest: &Progress) -> String {
    let best = rest.best.unwrap_or(0);
    let length = if rest.is_optimal() { "The shortest way on" } else { "The best way found" };
    let verdict = match par {
        Some(par) if played + best <= par => " Par is still in reach.",
        Some(par) if played + rest.lower_bound > par => " Par is out of reach.",
        Some(_) => " Whether par is in reach is not known.",
        None => "",
    };
    format!("{length} takes {}.{verdict}", count(best, "more move"))
}

fn comparison(played: usize, search: &Progress) -> String {
    match search.best {
        _ if played <= search.lower_bound => "That is as short as it can be.".to_owned(),
        Some(best) if search.is_optimal() => {
            format!("The shortest solution has {}, {} fewer.", count(best, "move"), played - best)
        }
        Some(best) if best < played => {
            format!("It can be done in {}, and perhaps in fewer.", count(best, "move"))
        }
        _ => {
            format!("No shorter way has been found, and none is under {}.", count(search.lower_bound, "move"))
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn par_is_out_of_reach_only_when_that_is_proved() {
        let outlook = |best, lower_bound| {
            outlook(2, Some(7), &Progress { best: Some(best), lower_bound, ..Progress::default() })
        };
        assert!(outlook(5, 4).ends_with("Par is still in reach."));
        assert!(outlook(6, 5).ends_with("is not known."));
        assert_eq!(outlook(6, 6), "The shortest way on takes 6 more moves. Par is out of reach.");
    }
}
