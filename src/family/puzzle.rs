//! A level of any family, behind a trait object.

use std::any::Any;
use std::fmt::Debug;
use std::ops::Deref;
use std::panic::RefUnwindSafe;
use std::sync::Arc;

use serde_json::{Value, json};

use super::{
    Family, FamilyInfo, Flaw, Objective, Outcome, RuleOptions, Solution, Steps, Strategy, TextStyle,
};
use crate::base::{Cell, Error};
use crate::engine::search::{Curve, Listener, Monitor, Progress};
use crate::graphics::{Animation, Chart};

type Estimator = Box<dyn Fn(&Solution) -> f32>;

#[derive(Clone, Debug)]
pub struct Puzzle(Arc<dyn AnyLevel>);

impl<F: Family> From<F> for Puzzle {
    fn from(level: F) -> Self {
        Self(Arc::new(Erased(level)))
    }
}

impl Puzzle {
    /// The level inside, if it is of this family.
    pub fn get<F: Family>(&self) -> Option<&F> {
        (&*self.0 as &dyn Any).downcast_ref::<Erased<F>>().map(|erased| &erased.0)
    }

    /// `words` about an answer, with the rules that it holds under.
    pub fn under_its_rule(&self, mut words: String) -> String {
        words.extend(self.rule().map(|rule| format!(", {rule}")));
        words
    }

    /// The level's keys and the outcome's.
    pub fn outcome_to_json(&self, Outcome { solution, progress, halt, findings }: &Outcome) -> Value {
        let mut object = self.to_json();
        for (key, value) in self.solution_to_json(solution.as_ref()).as_object().into_iter().flatten() {
            object[key] = value.clone();
        }
        for finding in findings {
            object[finding.key] = finding.value.clone();
        }
        if self.family().objective != Objective::AnySolution {
            object["lower_bound"] = json!(progress.lower_bound);
            object["optimal"] = json!(progress.is_optimal());
        }
        object["status"] = json!(progress.status());
        object["seconds"] = json!(progress.elapsed.as_secs_f64());
        object["nodes"] = json!(progress.nodes);
        object["stopped"] = json!(halt);
        object
    }
}

impl Deref for Puzzle {
    type Target = dyn AnyLevel;

    fn deref(&self) -> &Self::Target {
        &*self.0
    }
}

impl PartialEq for Puzzle {
    fn eq(&self, other: &Self) -> bool {
        self.equals(other)
    }
}

/// The methods of [`Family`], with any family's solutions and strategies in place of its own.
pub trait AnyLevel: Any + Debug + Send + Sync + RefUnwindSafe {
    fn family(&self) -> &'static FamilyInfo;
    fn name(&self) -> &str;
    fn renamed(&self, name: String) -> Puzzle;
    fn summary(&self) -> String;
    fn description(&self) -> String;
    fn par(&self) -> Option<usize>;
    fn with_rules(&self, options: &RuleOptions) -> Result<Puzzle, Error>;
    fn rule_options(&self) -> RuleOptions;
    fn rule(&self) -> Option<String>;
    fn rule_hint(&self, progress: &Progress) -> Option<&'static str>;
    fn equals(&self, other: &Puzzle) -> bool;
    fn inherits_from(&self, earlier: &Puzzle) -> bool;
    fn keeps_cell(&self, earlier: &Puzzle, cell: Cell) -> bool;
    fn check(&self, solution: &Solution) -> Result<(), Flaw>;
    fn length(&self, solution: &Solution) -> usize;
    /// A strategy that the family lacks finds nothing.
    fn solve(&self, strategy: &Strategy, monitor: &Monitor, listener: &Listener<Solution>) -> Outcome;
    fn shorten(
        &self,
        long: &Solution,
        monitor: &Monitor,
        listener: &Listener<Solution>,
    ) -> Result<Outcome, Flaw>;
    fn is_worth_keeping(&self, stored: &Solution) -> bool;
    fn after(&self, line: &Solution, steps: usize) -> Option<Puzzle>;
    fn is_solved(&self) -> bool;
    fn ranked_moves(&self, strategy: &Strategy, monitor: &Monitor) -> Vec<Solution>;
    fn animation(&self, solution: Option<&Solution>) -> Box<dyn Animation>;
    fn to_terminal(&self, solution: Option<&Solution>, style: TextStyle) -> String;
    fn verdict(&self, progress: &Progress) -> String;
    fn charts(&self, strategy: &Strategy, curve: &Curve) -> Vec<Chart>;
    fn read_solution(&self, text: &str) -> Result<Solution, Error>;
    fn to_json(&self) -> Value;
    fn solution_to_json(&self, solution: Option<&Solution>) -> Value;
    fn to_native(&self, solution: Option<&Solution>) -> String;
    fn write_solution(&self, solution: &Solution) -> Result<String, Flaw>;
    fn to_clipboard(&self) -> String;
    fn export(&self, extension: &str, solution: Option<&Solution>) -> Option<Result<String, Error>>;
    fn estimator(&self, network: &str) -> Option<Estimator>;
}

#[derive(Debug)]
struct Erased<F>(F);

fn own<Own: Steps>(solution: &Solution) -> Result<&Own, Flaw> {
    solution.get().ok_or_else(|| Flaw::overall("that is a solution of another kind of puzzle"))
}

fn erased<Own: Steps + Clone>(solution: &Own) -> Solution {
    Solution::new(solution.clone())
}

impl<F: Family> AnyLevel for Erased<F> {
    fn family(&self) -> &'static FamilyInfo {
        self.0.family()
    }

    fn name(&self) -> &str {
        self.0.name()
    }

    fn renamed(&self, name: String) -> Puzzle {
        let mut level = self.0.clone();
        *level.name_mut() = name;
        level.into()
    }

    fn summary(&self) -> String {
        self.0.summary()
    }

    fn description(&self) -> String {
        self.0.description()
    }

    fn par(&self) -> Option<usize> {
        self.0.par()
    }

    fn with_rules(&self, options: &RuleOptions) -> Result<Puzzle, Error> {
        self.family().check_rules(options)?;
        self.0.with_rules(options).map(Puzzle::from)
    }

    fn rule_options(&self) -> RuleOptions {
        self.0.rule_options()
    }

    fn rule(&self) -> Option<String> {
        self.0.rule()
    }

    fn rule_hint(&self, progress: &Progress) -> Option<&'static str> {
        self.0.rule_hint(progress)
    }

    fn equals(&self, other: &Puzzle) -> bool {
        other.get() == Some(&self.0)
    }

    fn inherits_from(&self, earlier: &Puzzle) -> bool {
        earlier.get().is_some_and(|earlier| self.0.inherits_from(earlier))
    }

    fn keeps_cell(&self, earlier: &Puzzle, cell: Cell) -> bool {
        earlier.get().is_some_and(|earlier| self.0.keeps_cell(earlier, cell))
    }

    fn check(&self, solution: &Solution) -> Result<(), Flaw> {
        self.0.check(own(solution)?)
    }

    fn length(&self, solution: &Solution) -> usize {
        solution.get().map_or(solution.len(), |own| self.0.length(own))
    }

    fn solve(&self, strategy: &Strategy, monitor: &Monitor, listener: &Listener<Solution>) -> Outcome {
        let Ok(strategy) = strategy.parse(self.family().title) else { return Outcome::default() };
        listener.relay(erased, |listener| self.0.solve(strategy, monitor, listener)).erased()
    }

    fn shorten(
        &self,
        long: &Solution,
        monitor: &Monitor,
        listener: &Listener<Solution>,
    ) -> Result<Outcome, Flaw> {
        listener.relay(erased, |listener| self.0.shorten(own(long)?, monitor, listener)).map(Outcome::erased)
    }

    fn is_worth_keeping(&self, stored: &Solution) -> bool {
        stored.get().is_some_and(|stored| self.0.is_worth_keeping(stored))
    }

    fn after(&self, line: &Solution, steps: usize) -> Option<Puzzle> {
        self.0.after(line.get()?, steps).map(Puzzle::from)
    }

    fn is_solved(&self) -> bool {
        self.0.is_solved()
    }

    fn ranked_moves(&self, strategy: &Strategy, monitor: &Monitor) -> Vec<Solution> {
        let Ok(strategy) = strategy.parse(self.family().title) else { return Vec::new() };
        self.0.ranked_moves(strategy, monitor).into_iter().map(Solution::new).collect()
    }

    fn animation(&self, solution: Option<&Solution>) -> Box<dyn Animation> {
        self.0.animation(solution.and_then(Solution::get))
    }

    fn to_terminal(&self, solution: Option<&Solution>, style: TextStyle) -> String {
        self.0.to_terminal(solution.and_then(Solution::get), style)
    }

    fn verdict(&self, progress: &Progress) -> String {
        self.0.verdict(progress)
    }

    fn charts(&self, strategy: &Strategy, curve: &Curve) -> Vec<Chart> {
        self.0.charts(strategy.parse(self.family().title).unwrap_or_default(), curve)
    }

    fn read_solution(&self, text: &str) -> Result<Solution, Error> {
        self.0.read_solution(text).map(Solution::new)
    }

    fn to_json(&self) -> Value {
        let mut object = self.0.to_json();
        object["family"] = json!(self.family().name);
        object
    }

    fn solution_to_json(&self, solution: Option<&Solution>) -> Value {
        self.0.solution_to_json(solution.and_then(Solution::get))
    }

    fn to_native(&self, solution: Option<&Solution>) -> String {
        self.0.to_native(solution.and_then(Solution::get))
    }

    fn write_solution(&self, solution: &Solution) -> Result<String, Flaw> {
        Ok(self.0.write_solution(own(solution)?))
    }

    fn to_clipboard(&self) -> String {
        self.0.to_clipboard()
    }

    fn export(&self, extension: &str, solution: Option<&Solution>) -> Option<Result<String, Error>> {
        self.0.export(extension, solution.and_then(Solution::get))
    }

    fn estimator(&self, network: &str) -> Option<Estimator> {
        let estimate = self.0.estimator(network)?;
        Some(Box::new(move |line| line.get().map_or(0.0, &estimate)))
    }
}
