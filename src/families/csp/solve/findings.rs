//! What these solvers report besides solutions: a network's guess, and clues that clash.

use crate::base::count;
use crate::families::csp::{Level, Solution};
use crate::family::{Finding, Incumbent};

/// Clashing clues that are named in words. The JSON lists them all.
const MAX_NAMED: usize = 3;

/// Takes a network's answer, and shows it as wrong if it is. `None` if the puzzle is too large for it.
pub fn offer_inferred(answer: Option<Solution>, incumbent: &mut Incumbent<Level, Solution>) {
    let Some(answer) = answer else {
        return incumbent.findings.push(Finding::new(
            "too_large",
            true,
            Some("the puzzle is too large for this network"),
        ));
    };
    incumbent.findings.push(Finding::count("rounds", answer.beliefs.len(), "round"));
    if !incumbent.offer_guess(answer.clone()) {
        let broken = count(incumbent.level.broken(&answer.values).len(), "constraint");
        incumbent.reject(&answer);
        let words = format!("the network's answer is wrong: it breaks {broken}");
        incumbent.findings.push(Finding::new("wrong_values", answer.values, Some(&words)));
    }
}

/// Notes a proof that these clues leave no solution.
pub fn refute(mut clashing: Vec<usize>, incumbent: &mut Incumbent<Level, Solution>) {
    clashing.sort_unstable();
    clashing.dedup();
    let places = || clashing.iter().map(|&clue| incumbent.level.shape.place(clue)).collect::<Vec<_>>();
    let words = match clashing.len() {
        0 => "the inequalities alone leave no solution".to_owned(),
        1..=MAX_NAMED => format!("the clash is at {}", places().join(" and ")),
        many => format!("{many} clues clash"),
    };
    incumbent.findings.push(Finding::new("clashing", clashing.clone(), Some(&words)));
    incumbent.reject(&Solution { clashing, ..Solution::default() });
    incumbent.prove_unsolvable();
}
