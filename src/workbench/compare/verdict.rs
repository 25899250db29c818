//! Who won a race, and by how much, in one sentence.

use std::time::Duration;

use super::{Results, Run};
use crate::base::{count, duration};
use crate::family::Objective;

/// Times that differ by less than this factor differ by chance as much as by merit.
const NOTICEABLE_RATIO: f64 = 1.15;

impl Results {
    /// `None` until two strategies have run.
    pub fn verdict(&self) -> Option<String> {
        if self.is_series { self.verdict_on_series() } else { self.verdict_on_level() }
    }

    fn verdict_on_level(&self) -> Option<String> {
        // A proof that there is no solution is as good an answer as a solution.
        let result = |run: &Run| match run.outcome.progress {
            progress if progress.is_unsolvable => Some((0, progress.elapsed)),
            progress => progress.best.zip(run.reached_best.map(|reached| reached.elapsed)),
        };
        let mut runs: Vec<&Run> = self.runs.iter().collect();
        let is_any_good = self.family.objective == Objective::AnySolution;
        runs.sort_by_key(|run| {
            result(run).map_or((usize::MAX, Duration::MAX), |(length, time)| {
                (if is_any_good { 0 } else { length }, time)
            })
        });
        let [first, second, ..] = runs[..] else { return None };
        let winner = first.strategy.label();
        let runner_up = second.strategy.label();
        let unit = self.family.objective.unit();
        let Some((length, time)) = result(first) else {
            return Some("No strategy found a solution within the budget.".to_owned());
        };
        let feat = match (first.outcome.progress.is_unsolvable, is_any_good) {
            (true, _) => "proved it unsolvable".to_owned(),
            (_, true) => "solved it".to_owned(),
            _ => format!("reached {}", count(length, unit)),
        };
        let feat = format!("{feat} in {}", duration(time));
        Some(match result(second) {
            None => format!("{winner} won: it {feat}, and no other found an answer."),
            Some((other, _)) if other > length && !is_any_good => {
                format!(
                    "{winner} won by {}: it {feat}, and {runner_up} only {other}.",
                    count(other - length, unit)
                )
            }
            Some((_, other)) => match speedup(time, other) {
                Some(speedup) => format!("{winner} won: it {feat}, {speedup} as {runner_up}."),
                None => format!("{winner} and {runner_up} tied: each {feat} or so."),
            },
        })
    }

    fn verdict_on_series(&self) -> Option<String> {
        let mut standings = Vec::new();
        for strategy in self.strategies.iter().filter(|strategy| self.runs_of(strategy).next().is_some()) {
            let times: Vec<Duration> =
                self.runs_of(strategy).filter_map(|run| Some(run.reached_goal?.elapsed)).collect();
            standings.push((std::cmp::Reverse(times.len()), times.iter().sum::<Duration>(), strategy));
        }
        standings.sort_by_key(|&(reached, time, _)| (reached, time));
        let [(reached, time, first), (other, other_time, second), ..] = standings[..] else { return None };
        let winner = first.label();
        let runner_up = second.label();
        let goal = self.goal_in_words();
        let levels = format!("{} of {}{goal}", reached.0, count(self.totals(first).levels, "level"));
        Some(match (reached.0 - other.0, speedup(time, other_time)) {
            _ if reached.0 == 0 => format!("No strategy solved a level{goal} within the budget."),
            (0, None) => format!("{winner} and {runner_up} tied: each solved {levels}."),
            (0, Some(speedup)) => format!("{winner} won: it solved {levels}, {speedup} as {runner_up}."),
            (lead, _) => format!("{winner} won: it solved {levels}, {lead} more than {runner_up}."),
        })
    }
}

/// "3.2 times as fast", if `time` is noticeably the shorter.
fn speedup(time: Duration, other: Duration) -> Option<String> {
    let ratio = other.div_duration_f64(time.max(Duration::from_micros(1)));
    if ratio >= NOTICEABLE_RATIO {
        Some(format!("{ratio:.*} times as fast", usize::from(ratio < 9.95)))
    } else {
        None
    }
}

#[cfg(test)]
mod tests {
    use super::super::{Event, RaceSettings};
    use super::*;
    use crate::engine::search::{Limits, Progress};
    use crate::family::strategy;
    use crate::workbench::Registry;

    /// For each level of par 5 and each of two strategies, a length and the milliseconds that it took.
    fn verdict(levels: &[[Option<(usize, u64)>; 2]]) -> String {
        let settings = RaceSettings {
            strategies: strategy::named(&["a", "b"]),
            limits: Limits::default(),
            told_par: false,
        };
        let family = Registry::standard().families().next().unwrap();
        let mut results = Results::new(family, &settings, levels.len() > 1);
        for (strategy, result) in levels.iter().flat_map(|level| settings.strategies.iter().zip(level)) {
            results.record(Event::Began(Box::new(Run::new(String::new(), Some(5), strategy.clone()))));
            if let &Some((length, millis)) = result {
                let elapsed = Duration::from_millis(millis);
                results.record(Event::Progress(Progress {
                    best: Some(length),
                    elapsed,
                    ..Progress::default()
                }));
                results.record(Event::Progress(Progress {
                    best: Some(length),
                    elapsed: elapsed * 9,
                    ..Progress::default()
                }));
            }
        }
        results.verdict().unwrap()
    }

    #[test]
    fn length_counts_first_and_then_the_time_to_reach_it() {
        assert_eq!(
            verdict(&[[Some((7, 1)), Some((5, 90))]]),
            "b won by 2 moves: it reached 5 moves in 90 ms, and a only 7."
        );
        assert_eq!(
            verdict(&[[Some((5, 20)), Some((5, 90))]]),
            "a won: it reached 5 moves in 20 ms, 4.5 times as fast as b."
        );
        assert!(verdict(&[[Some((5, 20)), Some((5, 21))]]).starts_with("a and b tied"));
        assert!(verdict(&[[None, Some((9, 20))]]).ends_with("no other found an answer."));
        assert!(verdict(&[[None, None]]).starts_with("No strategy"));
        assert_eq!(
            verdict(&[[Some((6, 1)), Some((5, 9))], [Some((5, 1)), Some((4, 9))]]),
            "b won: it solved 2 of 2 levels at par, 1 more than a."
        );
    }
}
