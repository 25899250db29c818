//! The fast path for 9 by 9 Sudoku. Its triads and bands are those of Tom Dillon's solver tdoku.

#[cfg(target_arch = "x86_64")]
mod avx2;
mod lanes;
mod state;

use crate::engine::search::{Halt, Monitor};
use crate::families::csp::{Level, Solution, Value};
use crate::family::Incumbent;
use lanes::{Lanes, Portable};
use state::State;

const NODES_PER_POLL: usize = 256;

/// Takes a solution, and says whether to look for another.
type Visitor<'a> = dyn FnMut(Vec<Value>) -> bool + 'a;

/// Offers solutions until there are two.
pub fn search(incumbent: &mut Incumbent<Level, Solution>) -> Result<(), Halt> {
    let level = incumbent.level;
    let monitor = incumbent.monitor;
    let visit = &mut |values| {
        incumbent.offer(level.filled_with(values));
        !incumbent.has_second()
    };
    #[cfg(target_arch = "x86_64")]
    if let Some(ending) = avx2::enumerate(&level.clues, monitor, visit) {
        return ending;
    }
    enumerate_with::<Portable>(&level.clues, monitor, visit)
}

#[inline(always)]
fn enumerate_with<L: Lanes>(clues: &[Value], monitor: &Monitor, visit: &mut Visitor) -> Result<(), Halt> {
    let mut state = State::<L>::new(clues);
    let mut alternatives = Vec::with_capacity(16);
    let mut nodes = 0;
    loop {
        nodes += 1;
        if nodes == NODES_PER_POLL {
            monitor.expand(std::mem::take(&mut nodes))?;
        }
        if state.propagate() {
            if let Some(other) = state.split() {
                alternatives.push(other);
                continue;
            } else if !visit(state.values()) {
                break;
            }
        }
        let Some(other) = alternatives.pop() else { break };
        state = other;
    }
    monitor.expand(nodes)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::engine::search::Limits;
    use crate::families::csp::Shape;
    use crate::families::csp::solve::grid::Solver;

    #[test]
    fn both_kinds_of_lanes_count_solutions_as_plain_backtracking_does() {
        let blank = Level::blank(Shape::Sudoku([3, 3]));
        let mut rng = fastrand::Rng::with_seed(1);
        let solver = Solver::new(&blank);
        let monitor = Monitor::unobserved(&Limits { time: None, ..Limits::default() });
        let mut counts_met = [0; 3];
        for _ in 0..600 {
            let mut clues = solver.random_filling(&mut rng, u64::MAX, &monitor).unwrap().unwrap();
            let kept = rng.u8(25..55);
            for clue in &mut clues {
                *clue *= Value::from(rng.u8(..100) < kept);
            }
            if rng.bool() {
                clues[rng.usize(..81)] = rng.u16(1..=9);
            }
            let level = blank.with_clues(clues.clone());
            let expected = solver.count(&clues, u64::MAX, &monitor).unwrap().unwrap();
            let mut found = Vec::new();
            let portable = enumerate_with::<Portable>(&clues, &monitor, &mut |values| {
                found.push(values);
                found.len() < 2
            });
            assert!(
                portable.is_ok()
                    && found.len() == expected
                    && found.iter().all(|values| level.check_values(values).is_ok()),
                "{clues:?}"
            );
            let outcome =
                crate::family::run(&level, &monitor, &crate::engine::search::Listener::none(), |incumbent| {
                    search(incumbent)?;
                    assert_eq!(incumbent.has_second(), expected == 2);
                    Ok(())
                });
            assert_eq!(outcome.solution.map(|solution| solution.values).as_ref(), found.first());
            counts_met[expected] += 1;
        }
        assert!(counts_met.iter().all(|&count| count > 10), "{counts_met:?}");
    }
}
