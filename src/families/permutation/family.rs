//! Sliding and permutation puzzles as the rest of Pleat sees them.

use serde_json::{Value, json};

use super::formats::{dice, kaggle, moves, native, submission};
use super::rules::sliding::Design;
use super::solve::{self, Strategy};
use super::{Level, Mechanism, Move, PermutationAnimation};
use crate::base::files::solutions;
use crate::base::files::text::ParseError;
use crate::base::words::count;
use crate::engine::search::{Curve, Listener, Monitor, Progress};
use crate::family::{Family, Flaw, Outcome, Rules, length_verdict};
use crate::graphics::chart::{Axis, Chart, Series};
use crate::graphics::drawing::Animation;

/// A puzzle that is stored with more moves may be beyond a fresh search.
const LONGEST_EASY_SOLUTION: usize = 100;

impl Rules for Level {
    type Solution = Vec<Move>;
    type Strategy = Strategy;

    fn family(&self) -> Family {
        if matches!(self.mechanism, Mechanism::Sliding(_)) { Family::Sliding } else { Family::Santa }
    }

    fn name(&self) -> &str {
        &self.name
    }

    fn name_mut(&mut self) -> &mut String {
        &mut self.name
    }

    fn summary(&self) -> String {
        let wildcards = (self.wildcards > 0).then(|| format!(", {}", count(self.wildcards, "wildcard")));
        match &self.mechanism {
            Mechanism::Sliding(slider) => {
                format!("{} x {} tiles, {}", slider.rules.rows, slider.rules.cols, slider.rules)
            }
            Mechanism::Fixed(set) => {
                format!("{}, {}{}", set.kind, count(set.places, "piece"), wildcards.unwrap_or_default())
            }
        }
    }

    fn par(&self) -> Option<usize> {
        self.par
    }

    fn inherits_from(&self, earlier: &Self) -> bool {
        (&self.mechanism, &self.start, &self.goal, self.wildcards)
            == (&earlier.mechanism, &earlier.start, &earlier.goal, earlier.wildcards)
    }

    fn check(&self, moves: &Vec<Move>) -> Result<(), Flaw> {
        self.check_moves(moves)
    }

    fn solve(
        &self,
        strategy: Strategy,
        monitor: &Monitor,
        listener: &Listener<Vec<Move>>,
    ) -> Outcome<Vec<Move>> {
        solve::solve(self, strategy, monitor, listener)
    }

    fn shorten(
        &self,
        long: &Vec<Move>,
        monitor: &Monitor,
        listener: &Listener<Vec<Move>>,
    ) -> Result<Outcome<Vec<Move>>, Flaw> {
        solve::shorten(self, long, monitor, listener)
    }

    fn is_worth_keeping(&self, stored: &Vec<Move>) -> bool {
        stored.len() > LONGEST_EASY_SOLUTION
    }

    fn verdict(&self, progress: &Progress) -> String {
        length_verdict(progress, self.par)
    }

    fn charts(&self, _: Strategy, curve: &Curve) -> Vec<Chart> {
        let sides = ["start", "goal"]
            .into_iter()
            .enumerate()
            .map(|(side, name)| Series::of_gauge(name, curve, side, Axis::Nodes));
        let frontiers = Chart::new("The two frontiers", Axis::Time, Axis::Nodes, sides.collect());
        // Cutting a long solution short, for one, grows no frontier.
        let has_frontiers = curve.reports().last().is_some_and(|last| last.gauges != [0; 2]);
        [Chart::of_lengths(curve)].into_iter().chain(has_frontiers.then_some(frontiers)).collect()
    }

    fn animation(&self, moves: Option<&Vec<Move>>) -> Option<Box<dyn Animation>> {
        Some(Box::new(PermutationAnimation::new(self, moves.cloned().unwrap_or_default())))
    }

    fn to_json(&self) -> Value {
        let (start, goal) = (self.labels_of(&self.start), self.labels_of(&self.goal));
        match &self.mechanism {
            Mechanism::Sliding(slider) => {
                let (rows, cols, rules) = (slider.rules.rows, slider.rules.cols, slider.rules.to_string());
                json!({"board": {"height": rows, "width": cols, "rules": rules, "start": start, "goal": goal, "par": self.par}})
            }
            Mechanism::Fixed(set) => {
                json!({"id": self.id, "board": {"type": set.kind, "wildcards": self.wildcards, "start": start, "goal": goal, "par": self.par}})
            }
        }
    }

    fn outcome_to_json(&self, moves: Option<&Vec<Move>>, progress: &Progress) -> Value {
        let moves: Value = moves.into_iter().flatten().map(|&turn| self.mechanism.name(turn)).collect();
        json!({"moves": moves, "lower_bound": progress.lower_bound, "optimal": progress.is_optimal()})
    }

    fn to_native(&self, moves: Option<&Vec<Move>>) -> String {
        native::write(self, moves.map(Vec::as_slice))
    }

    fn to_plain(&self) -> Result<String, String> {
        let text = match &self.mechanism {
            Mechanism::Sliding(_) => Design::of(self).map(|design| dice::write(&design)),
            Mechanism::Fixed(set) => set.form.and_then(|form| kaggle::write(self, form)),
        };
        text.ok_or("a puzzle with moves or labels of its own needs .toml".to_owned())
    }

    fn write_solution(&self, moves: &Vec<Move>) -> String {
        solutions::with_header(&(moves::spell(moves, &self.mechanism) + "\n"))
    }

    fn read_solution(&self, text: &str) -> Result<Vec<Move>, ParseError> {
        if submission::is_likely(text) {
            return Ok(submission::parse(text, &[self], true)?.remove(0).1);
        }
        moves::parse(text, &self.mechanism)
    }
}
