use serde_json::json;

use super::*;
use crate::engine::search::{Limits, Listener, Monitor};
use crate::families::csp::testing::{brute_force, small_level};
use crate::family::{Family, Outcome};

fn solved(level: &Level, strategy: Strategy) -> Outcome<Solution> {
    level.solve(
        strategy,
        &Monitor::unobserved(&Limits { time: None, ..Limits::default() }),
        &Listener::none(),
    )
}

const EXACT: [Strategy; 4] = [Strategy::Auto, Strategy::Search, Strategy::Sat, Strategy::Guided];

#[test]
fn every_exact_strategy_counts_a_grids_solutions_as_brute_force_does() {
    let mut counts = std::collections::HashSet::new();
    for level in (0..450).map(small_level).filter(|level| level.shape.side().is_some()) {
        let all = brute_force(&level, 4);
        counts.insert(all.len().min(2));
        for outcome in EXACT.map(|strategy| solved(&level, strategy)) {
            let is_unique = if all.is_empty() { None } else { Some(all.len() == 1) };
            assert_eq!(outcome.finding("unique"), json!(is_unique), "{level:?}");
            assert_eq!(outcome.progress.is_unsolvable, all.is_empty());
            assert!(outcome.solution.is_none_or(|solution| all.contains(&solution.values)));
        }
    }
    assert_eq!(counts.len(), 3);
}

#[test]
fn the_clues_that_are_said_to_clash_leave_no_solution_by_themselves() {
    let unsolvable: Vec<Level> = (0..450)
        .map(small_level)
        .filter(|level| level.shape.side().is_some() && brute_force(level, 4).is_empty())
        .collect();
    assert!(unsolvable.iter().any(|level| level.broken(&level.clues).is_empty()));
    for level in unsolvable {
        let clashing: Vec<usize> =
            serde_json::from_value(solved(&level, Strategy::Auto).finding("clashing")).unwrap();
        let clues =
            (0..16).map(|cell| if clashing.contains(&cell) { level.clues[cell] } else { 0 }).collect();
        assert!(brute_force(&Level { clues, ..level }, 4).is_empty());
    }
}

#[test]
fn every_exact_strategy_proves_the_fewest_colors() {
    for level in (0..300).map(small_level).filter(|level| level.shape.side().is_none()) {
        let fewest = brute_force(&level, 9)
            .into_iter()
            .map(|values| level.filled_with(values).distinct_values())
            .min();
        for progress in EXACT.map(|strategy| solved(&level, strategy).progress) {
            assert!(progress.is_settled() && progress.best == fewest, "{level:?}");
        }
    }
}

#[test]
fn a_networks_answer_is_valid_or_is_called_wrong_and_proves_nothing() {
    let mut verdicts = [0; 2];
    for level in (0..90).map(small_level).filter(|level| level.broken(&level.clues).is_empty()) {
        for outcome in
            [Model::Binarized, Model::MultiValued].map(|model| solved(&level, Strategy::Network(model)))
        {
            assert!(!outcome.progress.is_unsolvable && outcome.finding("unique").is_null());
            assert_eq!(outcome.solution.is_none(), outcome.finding("wrong_values").is_array());
            assert!(
                outcome.solution.as_ref().is_none_or(|solution| level.check_values(&solution.values).is_ok())
            );
            verdicts[usize::from(outcome.solution.is_some())] += 1;
        }
    }
    assert!(verdicts.iter().all(|&count| count > 0), "{verdicts:?}");
}
