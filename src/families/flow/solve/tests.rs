use serde_json::json;

use super::*;
use crate::base::Choice;
use crate::engine::search::{Limits, Listener, Monitor};
use crate::families::flow::rules::paths::is_loop;
use crate::families::flow::testing::{brute_force, level, small_level};
use crate::family::{Family, Outcome};

fn solved(level: &Level, strategy: Strategy, limits: Limits) -> Outcome<Solution> {
    level.solve(strategy, &Monitor::unobserved(&Limits { time: None, ..limits }), &Listener::none())
}

#[test]
fn every_strategy_agrees_with_brute_force_under_both_rules() {
    let mut kinds = std::collections::HashSet::new();
    for seed in 0..1500 {
        let level = small_level(seed);
        let all = brute_force(&level);
        let apart = all.iter().filter(|paths| !level.has_touching(paths)).count();
        kinds.insert((apart.min(2), all.len().min(2)));
        for &(strategy, name) in Strategy::ALL {
            let outcome = solved(&level, strategy, Limits { checks_uniqueness: true, ..Limits::default() });
            assert_eq!(outcome.progress.is_unsolvable, all.is_empty(), "seed {seed}, {name}");
            let is_unique_apart = if apart > 0 { Some(apart == 1) } else { None };
            let expected = json!([apart == 0, all.len() == 1, is_unique_apart]);
            if let Some(solution) = &outcome.solution {
                assert!(all.contains(&solution.paths), "seed {seed}, {name}");
                let found = ["touching", "unique", "unique_without_touching"].map(|key| outcome.finding(key));
                assert_eq!(json!(found), expected, "seed {seed}, {name}");
            }
        }
    }
    assert!(kinds.len() >= 4, "{kinds:?}");
}

#[test]
fn holes_and_empty_cells_agree_with_brute_force() {
    let mut kinds = std::collections::HashSet::new();
    for seed in 0..500 {
        let plain = small_level(seed);
        let mut rng = fastrand::Rng::with_seed(seed);
        let holes = plain.cells().filter(|&cell| plain.owner(cell).is_none() && rng.f32() < 0.2).collect();
        let filled = plain.with_holes(holes).unwrap();
        let mut unfilled = filled.clone();
        unfilled.must_fill = false;
        let expected = [&filled, &unfilled].map(|level| !brute_force(level).is_empty());
        kinds.insert(expected);
        for &(strategy, name) in Strategy::ALL {
            let outcomes = [&filled, &unfilled].map(|level| solved(level, strategy, Limits::default()));
            assert_eq!(
                outcomes.each_ref().map(|outcome| outcome.solution.is_some()),
                expected,
                "seed {seed}, {name}"
            );
            assert!(outcomes.iter().all(|outcome| outcome.progress.is_settled()));
            assert!(
                outcomes[0].finding("solvable_without_filling").as_bool().is_none_or(|is| is == expected[1])
            );
        }
    }
    assert_eq!(kinds.len(), 3);
}

#[test]
fn a_search_that_is_cut_short_claims_nothing() {
    let crossing = level("a....b/....../....../....../....../b....a");
    for &(strategy, _) in Strategy::ALL {
        let outcome = solved(&crossing, strategy, Limits { nodes: Some(3), ..Limits::default() });
        assert_eq!((outcome.halt, outcome.progress.is_unsolvable), (Some(Halt::NodeLimit), false));
        assert!(solved(&crossing, strategy, Limits::default()).progress.is_unsolvable);
    }
}

#[test]
fn the_rounds_of_the_sat_solver_are_kept_with_their_loops() {
    let solutions =
        (0..300).filter_map(|seed| solved(&small_level(seed), Strategy::Sat, Limits::default()).solution);
    let rounds: Vec<_> = solutions.flat_map(|solution| solution.rounds).collect();
    assert!(!rounds.is_empty() && rounds.iter().all(|paths| paths.iter().any(|path| is_loop(path))));
}
