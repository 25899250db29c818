//! The searches that keep a frontier: breadth-first, best-first and beam.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::space::{Position, Space, Step};
use super::store::{NodeId, Store};
use crate::engine::search::Halt;

use crate::families::flood::{Level, Move};
use crate::family::Incumbent;

/// Expands one node, and hands each new child that may still lead to a short enough solution to
/// `keep`. Returns a solution if a child is one.
fn expand(
    id: NodeId,
    space: &Space,
    store: &mut Store,
    incumbent: &Incumbent<Level, Vec<Move>>,
    mut keep: impl FnMut(&mut Store, Step, Position) -> Result<(), Halt>,
) -> Result<Option<Vec<Step>>, Halt> {
    incumbent.trying(|| space.moves(&store.line(id)));
    let (position, depth) = (store.position(id), store.depth(id) + 1);
    for step in space.expand(&position)? {
        space.monitor.poll()?;
        let colors = space.colors_after(&position, step);
        if space.is_solved_by(&colors) {
            return Ok(Some([store.line(id), vec![step]].concat()));
        }
        // No solution needs more moves than there are regions, so this also ends endless lines.
        if !store.has_seen(&colors, step, depth)
            && let Some(moves_left) = space.regions().checked_sub(depth)
            && let Some(child) = space.within(colors, step, moves_left)
        {
            keep(store, step, child)?;
        }
    }
    Ok(None)
}

pub fn breadth_first(space: &Space, incumbent: &mut Incumbent<Level, Vec<Move>>) -> Result<(), Halt> {
    let mut store = Store::new(space);
    let mut layer = vec![Store::START];
    while let Some(&first) = layer.first() {
        if space.parts.is_exact() {
            incumbent.prove(store.depth(first) + 1);
        }
        for id in std::mem::take(&mut layer) {
            let keep = |store: &mut Store, step, child: Position| {
                store.add(id, step, &child.colors).map(|child| layer.push(child))
            };
            if let Some(line) = expand(id, space, &mut store, incumbent, keep)? {
                incumbent.offer(space.moves(&line));
                return Ok(());
            }
        }
    }
    Ok(())
}

/// Takes first the line whose length plus outlook is least, as A* does, and of those the least remote.
pub fn best_first(space: &Space, incumbent: &mut Incumbent<Level, Vec<Move>>) -> Result<(), Halt> {
    let mut store = Store::new(space);
    let mut frontier = BinaryHeap::from([Reverse((space.outlook(&space.start().graph), 0, Store::START))]);
    while let Some(Reverse((total, _, id))) = frontier.pop() {
        if space.parts.is_exact() {
            incumbent.prove(total.whole_moves());
        }
        let keep = |store: &mut Store, step, child: Position| {
            let id = store.add(id, step, &child.colors)?;
            frontier.push(Reverse((
                space.outlook(&child.graph).plus(store.depth(id)),
                space.remoteness(&child),
                id,
            )));
            Ok(())
        };
        if let Some(line) = expand(id, space, &mut store, incumbent, keep)? {
            incumbent.offer(space.moves(&line));
            break;
        }
    }
    Ok(())
}

/// Keeps, at each depth, the positions with the best outlook and then the least remoteness.
pub fn beam(space: &Space, incumbent: &mut Incumbent<Level, Vec<Move>>) -> Result<(), Halt> {
    let mut store = Store::new(space);
    let mut layer = vec![Store::START];
    while !layer.is_empty() {
        let mut kept = BinaryHeap::new();
        for id in layer {
            let keep = |store: &mut Store, step, child: Position| {
                let rank = (space.outlook(&child.graph), space.remoteness(&child));
                if kept.len() < space.parts.width || kept.peek().is_some_and(|&(worst, _)| rank < worst) {
                    kept.push((rank, store.add(id, step, &child.colors)?));
                }
                if kept.len() > space.parts.width {
                    kept.pop();
                }
                Ok(())
            };
            if let Some(line) = expand(id, space, &mut store, incumbent, keep)? {
                incumbent.offer(space.moves(&line));
                return Ok(());
            }
        }
        layer = kept.into_sorted_vec().into_iter().map(|(_, id)| id).collect();
    }
    Ok(())
}
