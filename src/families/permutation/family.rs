//! Sliding and permutation puzzles as the rest of Pleat sees them.

use serde_json::{Value, json};

use super::formats::{self, dice, facelets, kaggle, moves, native, submission};
use super::generate::{Recipe, Shape};
use super::sliding::{Design, Rules};
use super::solve::{self, Strategy};
use super::{Form, Level, Mechanism, Move, PermutationAnimation};
use crate::base::files::native::Table;
use crate::base::files::solutions;
use crate::base::{Error, count};
use crate::engine::search::{Curve, Halt, Limits, Metric, StopSignal};
use crate::family::{
    Family, FamilyInfo, Flaw, GenerateOptions, Incumbent, Objective, Stored, TextStyle, bundled_levels,
};
use crate::graphics::{Animation, Axis, Chart, Series};

/// A puzzle that is stored with more moves may be beyond a fresh search.
const LONGEST_EASY_SOLUTION: usize = 100;

pub const SLIDING: FamilyInfo = FamilyInfo {
    levels: bundled_levels!(
        "sliding/01-tricolour" "sliding/02-anchor" "sliding/03-tandem" "sliding/04-clockwork"
        "sliding/05-fairground" "sliding/06-storm" "sliding/07-couple" "sliding/08-one-way"
        "sliding/09-tether" "sliding/10-key" "sliding/11-nine" "sliding/12-medley"
    ),
    formats: formats::SLIDING,
    noun: "a sliding level",
    ..FamilyInfo::new::<Strategy>("sliding", "Sliding", Objective::FewestMoves)
};

pub const SANTA: FamilyInfo = FamilyInfo {
    levels: bundled_levels!(
        "santa/01-garland" "santa/02-pocket-cube" "santa/03-small-globe"
        "santa/04-bracelets" "santa/05-full-cube" "santa/06-banded-globe"
    ),
    formats: formats::SANTA,
    noun: "a permutation puzzle",
    ..FamilyInfo::new::<Strategy>("santa", "Permutations", Objective::FewestMoves)
};

impl Family for Level {
    type Solution = Vec<Move>;
    type Strategy = Strategy;
    const FAMILIES: &[&FamilyInfo] = &[&SLIDING, &SANTA];

    fn family(&self) -> &'static FamilyInfo {
        if matches!(self.mechanism, Mechanism::Sliding(_)) { &SLIDING } else { &SANTA }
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
            Mechanism::Fixed(set) if set.has_face_turns => {
                format!("3x3x3 Rubik's cube{}", wildcards.unwrap_or_default())
            }
            Mechanism::Fixed(set) => {
                format!("{}, {}{}", set.kind, count(set.places, "piece"), wildcards.unwrap_or_default())
            }
        }
    }

    fn description(&self) -> String {
        match self.has_face_turns() {
            true => format!("a {}", self.summary()),
            false => format!("{} of {}", self.family().noun, self.summary()),
        }
    }

    fn rule(&self) -> Option<String> {
        self.has_face_turns().then(|| "turning faces, with a half turn as one move".to_owned())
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

    fn search(&self, strategy: Strategy, incumbent: &mut Incumbent<Self, Vec<Move>>) -> Result<(), Halt> {
        solve::search(strategy, incumbent)
    }

    fn improve(&self, incumbent: &mut Incumbent<Self, Vec<Move>>) -> Result<(), Halt> {
        solve::improve(incumbent)
    }

    fn is_worth_keeping(&self, stored: &Vec<Move>) -> bool {
        stored.len() > LONGEST_EASY_SOLUTION
    }

    fn animation(&self, moves: Option<&Vec<Move>>) -> Box<dyn Animation> {
        Box::new(PermutationAnimation::new(self, moves.cloned().unwrap_or_default()))
    }

    fn to_terminal(&self, turns: Option<&Vec<Move>>, _: TextStyle) -> String {
        match turns {
            None => self.to_clipboard(),
            Some(turns) if turns.is_empty() => String::new(),
            Some(turns) => format!("  {}", moves::spell(turns, &self.mechanism)),
        }
    }

    fn charts(&self, _: Strategy, curve: &Curve) -> Vec<Chart> {
        let sides = [("start", Metric::StartFrontier), ("goal", Metric::GoalFrontier)];
        let mut charts = vec![Chart::of_lengths(curve)];
        // Cutting a long solution short, for one, grows no frontier.
        if curve.reports().last().is_some_and(|last| sides.iter().any(|side| last.metric(side.1) > 0)) {
            let series = sides.map(|(name, metric)| Series::of_metric(name, curve, metric, Axis::Nodes));
            charts.push(Chart::new("The two frontiers", Axis::Time, Axis::Nodes, series.into()));
        }
        if curve.reports().iter().any(|report| report.metric(Metric::Orbits) > 0) {
            charts.insert(1, Chart::of_metric("Orbits finished", "orbits", Metric::Orbits, curve));
        }
        charts
    }

    fn parse_native(family: &FamilyInfo, table: Table, _: &mut Vec<String>) -> Result<Stored<Self>, Error> {
        if *family == SLIDING { native::parse_sliding(table) } else { native::parse_santa(table) }
    }

    fn read_solution(&self, text: &str) -> Result<Vec<Move>, Error> {
        if submission::is_likely(text) {
            return Ok(submission::parse(text, &[self], true)?.remove(0).1);
        }
        moves::parse(text, &self.mechanism)
    }

    fn to_json(&self) -> Value {
        let start = self.labels_of(&self.start);
        let goal = self.labels_of(&self.goal);
        match &self.mechanism {
            Mechanism::Sliding(slider) => {
                let rows = slider.rules.rows;
                let cols = slider.rules.cols;
                let rules = slider.rules.to_string();
                json!({"board": {"height": rows, "width": cols, "rules": rules, "start": start, "goal": goal, "par": self.par}})
            }
            Mechanism::Fixed(set) => {
                json!({"id": self.id, "board": {"type": set.kind, "wildcards": self.wildcards, "start": start, "goal": goal, "par": self.par}})
            }
        }
    }

    fn solution_to_json(&self, moves: Option<&Vec<Move>>) -> Value {
        json!({"moves": moves.into_iter().flatten().map(|&turn| self.mechanism.name(turn)).collect::<Value>()})
    }

    fn to_native(&self, moves: Option<&Vec<Move>>) -> String {
        native::write(self, moves.map(Vec::as_slice))
    }

    fn write_solution(&self, moves: &Vec<Move>) -> String {
        solutions::with_header(&(moves::spell(moves, &self.mechanism) + "\n"))
    }

    fn export(&self, extension: &str, _: Option<&Vec<Move>>) -> Option<Result<String, Error>> {
        let text = match (extension, &self.mechanism) {
            ("txt", Mechanism::Sliding(_)) => Design::of(self).map(|design| dice::write(&design)),
            ("txt", _) if self.has_face_turns() => facelets::write(self),
            _ if self.has_face_turns() => return None,
            ("txt" | "csv", Mechanism::Fixed(set)) => set.form.and_then(|form| kaggle::write(self, form)),
            _ => return None,
        };
        Some(text.ok_or(Error::unsupported("a puzzle with moves or labels of its own needs .toml")))
    }

    fn is_batch(text: &str) -> bool {
        submission::is_likely(text)
    }

    fn read_batch(text: &str, levels: &[&Self]) -> Result<Vec<(Self, Vec<Move>)>, Error> {
        let rows = submission::parse(text, levels, levels.len() == 1)?;
        Ok(rows.into_iter().map(|(level, moves)| (level.clone(), moves)).collect())
    }

    fn write_batch(rows: &[(&Self, &Vec<Move>)]) -> Option<String> {
        let has_ids = rows.iter().all(|row| *row.0.family() == SANTA && !row.0.has_face_turns());
        has_ids.then(|| submission::write(rows.iter().map(|&(level, moves)| (level, &moves[..]))))
    }

    fn generate(
        family: &FamilyInfo,
        options: &GenerateOptions,
        _: &Limits,
        stop: &StopSignal,
    ) -> Result<(Self, Vec<Move>), Error> {
        let shape = if *family == SLIDING {
            let (rows, cols) = options.sides(Rules::default().rows);
            Shape::Sliding(
                Rules::parse(rows, cols, options.rules, options.rules).map_err(Error::without_place)?,
            )
        } else {
            let expected = "--type takes a cube, wreath or globe of at most 10,000 pieces";
            Shape::Form(Form::named(options.shape).ok_or(Error::usage(expected))?)
        };
        let usual = Recipe::new(shape);
        Recipe { colors: options.colors.unwrap_or(usual.colors), scramble: options.moves, ..usual }
            .generate(options.seed, stop)
    }
}
