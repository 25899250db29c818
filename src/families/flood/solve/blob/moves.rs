//! From the blob that covers an island to moves that really flood it.

use super::{Width, sweeper};
use crate::engine::search::{Halt, Monitor};
use crate::families::flood::solve::plan::Plan;
use crate::families::flood::{Color, Graph, Move, Vertex};

#[cfg(test)]
thread_local! {
    /// Makes beams give up on every plan, which real boards make them do too seldom to test.
    pub static BEAMS_GIVE_UP: std::cell::Cell<bool> = const { std::cell::Cell::new(false) };
}

/// Plays the plan. If overlapping blobs spoil it, tries first moves, the plan's own before the
/// others, and sweeps what each one leaves. `None` means that it gave up, not that no moves exist.
pub fn realize(
    plan: &Plan,
    island: &Graph,
    width: Width,
    monitor: &Monitor,
) -> Result<Option<Vec<Move>>, Halt> {
    #[cfg(test)]
    if BEAMS_GIVE_UP.get() && width != Width::All {
        return Ok(None);
    }
    if let Some(moves) = plan.play(island, monitor)? {
        return Ok(Some(moves));
    }
    let mut first_moves: Vec<(Vertex, Color)> =
        plan.steps.iter().map(|step| (step.vertex, step.color)).collect();
    // A beam may give up, but a proof has promised a solution.
    if width == Width::All {
        let colors = island.distinct_colors();
        first_moves
            .extend(island.vertices().flat_map(|vertex| colors.iter().map(move |&color| (vertex, color))));
    }
    for (vertex, color) in first_moves.into_iter().filter(|&(vertex, color)| island.colors()[vertex] != color)
    {
        let rest = island.play(vertex, color);
        let Some(sweeper) = sweeper(&rest) else { continue };
        for tail in sweeper.sweep(plan.steps.len() - 1, width, monitor)?.solutions {
            if tail.last().map_or(color, |last| last.color) == plan.ending {
                return Ok(Some([&[island.tap(vertex, color)], &tail[..]].concat()));
            }
        }
    }
    Ok(None)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::engine::search::Limits;
    use crate::families::flood::solve::plan::Step;
    use crate::families::flood::testing::board;

    #[test]
    fn a_plan_that_no_order_can_play_is_mended_by_searching_again() {
        let board = board("abaca");
        let spoilt = |first_needed| Step { vertex: 0, color: Color(1), first_needed };
        let plan = Plan { steps: vec![spoilt(0), spoilt(1)], ending: Color(0) };

        let monitor = Monitor::unobserved(&Limits::default());
        let moves = realize(&plan, &Graph::of(&board), Width::All, &monitor).unwrap().unwrap();

        assert_eq!(moves.len(), 2);
        assert!(board.check(&moves).is_ok());
    }
}
