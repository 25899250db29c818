//! Filling a grid in the order that a person would, with a reason for each value.

use super::grid::Domain;
use super::techniques::{Candidates, Elimination, Technique};
use crate::families::csp::{Level, Value};

/// Why a cell gets its value.
#[derive(Clone, Debug)]
pub struct Reason {
    pub cell: usize,
    /// The hardest that was needed since the value before.
    pub technique: Technique,
    pub sentence: String,
    /// The cells to look at.
    pub lit: Vec<usize>,
    /// The pencil marks of the cells that make a pattern.
    pub marks: Vec<(usize, Domain)>,
    /// How many pencil marks the whole grid has before this step.
    #[cfg_attr(not(feature = "gui"), allow(dead_code, reason = "only the window reads it"))]
    pub candidates: u32,
}

/// A reason for each blank of a grid. `answer` must solve it, and is looked at only where no technique helps.
pub fn explain(level: &Level, answer: &[Value]) -> Vec<Reason> {
    let Some(side) = level.shape.side() else { return Vec::new() };
    let houses = level.shape.houses();
    let mut level = level.clone();
    let mut domains = vec![(1 << side) - 1; answer.len()];
    let mut reasons = Vec::new();
    let fill = |domains: &mut [Domain], cell: usize, value: Value| {
        for &other in houses.iter().filter(|house| house.contains(&cell)).flatten() {
            domains[other] &= !(1 << (value - 1));
        }
        domains[cell] = 0;
    };
    for (cell, &clue) in level.clues.iter().enumerate().filter(|entry| *entry.1 > 0) {
        fill(&mut domains, cell, clue);
    }
    loop {
        let mut grid = Candidates { level: &level, side, houses: &houses, domains };
        let Some((reason, value)) = next_step(&mut grid, answer) else { return reasons };
        domains = grid.domains;
        fill(&mut domains, reason.cell, value);
        level.clues[reason.cell] = value;
        reasons.push(reason);
    }
}

/// "Hard: it needs an X-wing."
pub fn grade(reasons: &[Reason]) -> Option<&'static str> {
    Some(match reasons.iter().map(|reason| reason.technique).max()? {
        Technique::HiddenSingle | Technique::NakedSingle => "Easy: singles are enough.",
        Technique::Signs => "Easy: signs and singles are enough.",
        Technique::Pointing => "Medium: it needs pointing.",
        Technique::NakedPair | Technique::HiddenPair => "Medium: it needs pairs.",
        Technique::XWing => "Hard: it needs an X-wing.",
        Technique::Trial => "Very hard: it needs more than an X-wing.",
    })
}

fn next_step(grid: &mut Candidates, answer: &[Value]) -> Option<(Reason, Value)> {
    let candidates = grid.domains.iter().map(|domain| domain.count_ones()).sum();
    let mut hardest: Option<(Elimination, Vec<(usize, Domain)>)> = None;
    let (reason, value) = loop {
        if let Some(single) = single(grid) {
            break single;
        }
        let Some(elimination) = grid.elimination() else { break trial(grid, answer)? };
        let marks = elimination.pattern.iter().map(|&cell| (cell, grid.domains[cell])).collect();
        for &(cell, values) in &elimination.losses {
            grid.domains[cell] &= !values;
        }
        if hardest.as_ref().is_none_or(|known| known.0.technique <= elimination.technique) {
            hardest = Some((elimination, marks));
        }
    };
    let hardest = if reason.technique == Technique::Trial { None } else { hardest };
    let reason = match hardest {
        Some((Elimination { technique, sentence, pattern, .. }, marks)) => Reason {
            technique,
            sentence: format!("{sentence} {}", reason.sentence),
            lit: pattern,
            marks,
            ..reason
        },
        None => reason,
    };
    Some((Reason { candidates, ..reason }, value))
}

fn step(
    technique: Technique,
    cell: usize,
    value: Value,
    lit: Vec<usize>,
    sentence: String,
) -> (Reason, Value) {
    (Reason { cell, technique, sentence, lit, marks: Vec::new(), candidates: 0 }, value)
}

fn single(grid: &Candidates) -> Option<(Reason, Value)> {
    // People scan the boxes first.
    for house in (0..grid.houses.len()).rev() {
        let mut once = 0;
        let mut twice = 0;
        for domain in grid.houses[house].iter().map(|&cell| grid.domains[cell]) {
            twice |= once & domain;
            once |= domain;
        }
        if let Some(bit) = (once & !twice).checked_ilog2() {
            let value = bit as Value + 1;
            let name = grid.house_name(house).replace("one", "its");
            let sentence = format!("The ringed cell is the only place left for {value} in {name}.");
            return Some(step(
                Technique::HiddenSingle,
                grid.places(house, 1 << bit)[0],
                value,
                grid.houses[house].clone(),
                sentence,
            ));
        }
    }
    let cell = grid.domains.iter().position(|domain| domain.is_power_of_two())?;
    let peers = grid.houses.iter().filter(|house| house.contains(&cell)).flatten();
    let filled = peers.copied().filter(|&peer| grid.level.clues[peer] > 0).collect();
    let value = grid.domains[cell].ilog2() as Value + 1;
    Some(step(
        Technique::NakedSingle,
        cell,
        value,
        filled,
        format!("Every value but {value} is ruled out for the ringed cell."),
    ))
}

fn trial(grid: &Candidates, answer: &[Value]) -> Option<(Reason, Value)> {
    let cell = (0..answer.len())
        .filter(|&cell| grid.domains[cell] != 0)
        .min_by_key(|&cell| grid.domains[cell].count_ones())?;
    let choices = grid.domains[cell].count_ones();
    let value = answer[cell];
    let sentence = format!(
        "No single, pair, pointing or X-wing helps here. Of the ringed cell's {choices} values, trying {value} leads to a solution."
    );
    let (reason, value) = step(Technique::Trial, cell, value, Vec::new(), sentence);
    Some((Reason { marks: vec![(cell, grid.domains[cell])], ..reason }, value))
}

#[cfg(test)]
mod tests {
    use std::collections::BTreeSet;

    use super::*;
    use crate::engine::search::{Limits, StopSignal};
    use crate::families::csp::Task;
    use crate::families::csp::generate::PlayerRecipe;

    /// A technique that rules out a right value leaves a cell empty, or puts a wrong value in one.
    #[test]
    fn every_technique_is_met_and_none_rules_out_the_answer() {
        let mut met = BTreeSet::new();
        for (task, size, seeds) in
            [(Task::Sudoku, 9, 0..400), (Task::Sudoku, 6, 0..20), (Task::Futoshiki, 5, 0..20)]
        {
            for seed in seeds {
                let recipe = PlayerRecipe { size, ..PlayerRecipe::new(task) };
                let (level, answer) = recipe
                    .generate(seed, &Limits { time: None, ..Limits::default() }, &StopSignal::default())
                    .unwrap();
                let reasons = explain(&level, &answer.values);
                let mut values = level.clues.clone();
                for reason in &reasons {
                    values[reason.cell] = answer.values[reason.cell];
                    let stated =
                        ["for", "but", "trying"].map(|word| format!("{word} {} ", values[reason.cell]));
                    assert!(stated.iter().any(|words| reason.sentence.contains(words)), "{reason:?}");
                    met.insert(reason.technique);
                }
                assert_eq!(values, answer.values, "{task:?} {seed}");
            }
        }
        assert_eq!(met.len(), Technique::Trial as usize + 1, "{met:?}");
    }
}
