//! The arrangements that wildcards let count as the goal.

use rustc_hash::FxHashSet;

use crate::engine::search::{Halt, Monitor};
use crate::families::permutation::{Level, Piece};

/// The arrangements that are listed hold no more pieces than this in all.
const MAX_PIECES_LISTED: usize = 2_000_000;

/// Those that are nearest the goal, and whether that is all of them.
///
/// Each is reached by exchanges that each misplace more pieces, since the reverse always exists:
/// some exchange puts a misplaced piece right and disturbs none that is.
pub fn list(level: &Level, monitor: &Monitor) -> Result<(Vec<Vec<Piece>>, bool), Halt> {
    let places = level.goal.len();
    let goal = &level.goal;
    let mut listed = vec![goal.clone()];
    let mut seen = FxHashSet::default();
    let mut next = 0;
    while let Some(mut pieces) = listed.get(next).cloned() {
        next += 1;
        let misplaced = level.misplaced(&pieces);
        if misplaced >= level.wildcards {
            continue;
        }
        for a in 0..places {
            monitor.poll()?;
            for b in 0..a {
                let wrong =
                    |at_a: Piece, at_b: Piece| usize::from(at_a != goal[a]) + usize::from(at_b != goal[b]);
                let after = misplaced + wrong(pieces[b], pieces[a]) - wrong(pieces[a], pieces[b]);
                if after <= misplaced || after > level.wildcards {
                    continue;
                } else if listed.len() * places > MAX_PIECES_LISTED {
                    return Ok((listed, false));
                }
                pieces.swap(a, b);
                if seen.insert(pieces.clone()) {
                    listed.push(pieces.clone());
                }
                pieces.swap(a, b);
            }
        }
    }
    Ok((listed, true))
}
