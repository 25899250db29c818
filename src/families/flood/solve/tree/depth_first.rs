//! Depth-first search with iterative deepening.

use super::space::{Position, Space, Step};
use super::store::{NodeId, Store};
use crate::engine::search::{Halt, Reservation};

use crate::families::flood::{Level, Move};
use crate::family::Incumbent;

/// A position on the current line. Lines can be thousands of moves long, too deep for recursion.
struct Branch<'a> {
    position: Position,
    id: NodeId,
    untried: std::vec::IntoIter<Step>,
    _memory: Reservation<'a>,
}

pub fn search(space: &Space, incumbent: &mut Incumbent<Level, Vec<Move>>) -> Result<(), Halt> {
    // Told what length will do, it goes straight there, as the article's search does.
    let first = space.bound(&space.start().graph).max(space.monitor.wanted_length().unwrap_or(0)).max(1);
    for limit in first..=space.regions().max(first) {
        if let Some(line) = search_to(limit, space, incumbent)? {
            incumbent.offer(space.moves(&line));
            break;
        } else if space.parts.is_exact() {
            incumbent.prove(limit + 1);
        }
    }
    Ok(())
}

fn search_to(
    limit: usize,
    space: &Space,
    incumbent: &Incumbent<Level, Vec<Move>>,
) -> Result<Option<Vec<Step>>, Halt> {
    let fork = |position: Position, id, moves_left| {
        let mut memory = space.monitor.reservation();
        memory.add(position.colors.len() + 128 * position.graph.len())?;
        let steps = space.order_by_network(&position, space.expand(&position)?, moves_left)?;
        Ok(Branch { untried: steps.into_iter(), position, id, _memory: memory })
    };
    let mut store = Store::new(space);
    let mut branches = vec![fork(space.start(), Store::START, limit - 1)?];
    loop {
        let depth = branches.len();
        let Some(top) = branches.last_mut() else { return Ok(None) };
        let Some(step) = top.untried.next() else {
            branches.pop();
            continue;
        };
        space.monitor.poll()?;
        let (colors, parent) = (space.colors_after(&top.position, step), top.id);
        let line =
            || branches.iter().filter_map(|fork| fork.position.last).chain([step]).collect::<Vec<Step>>();
        if space.is_solved_by(&colors) {
            return Ok(Some(line()));
        }
        if depth < limit
            && !store.has_seen(&colors, step, depth)
            && let Some(position) = space.within(colors, step, limit - depth)
        {
            incumbent.trying(|| space.moves(&line()));
            let id =
                if space.parts.table { store.add(parent, step, &position.colors)? } else { Store::START };
            branches.push(fork(position, id, limit - depth - 1)?);
        }
    }
}
