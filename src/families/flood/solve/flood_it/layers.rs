//! One pass of the search, layer by layer.

use multiversion::multiversion;

use super::batch::Batch;
use super::lanes::LANES;
use super::regions::Regions;
use super::state::{Bitboard, Origin, State, Table};
use super::{Pass, dominance};
use crate::engine::search::{Halt, Monitor, Reservation};
use crate::families::flood::{Graph, Level, MAX_COLORS, Move};
use crate::family::Incumbent;

/// The most parents that one thread takes at a time.
const TASK: usize = 256;
/// A new state is counted this many times against the memory limit. It exists twice while repeats are
/// dropped, and as much again is left for the allocator, so that the process stays under half the limit.
const COPIES_COUNTED: usize = 4;

pub struct Layers<'a, const W: usize> {
    island: &'a Graph,
    board: Bitboard<'a, W>,
    monitor: &'a Monitor<'a>,
}

/// The states that one number of moves reaches.
struct Layer<'a, const W: usize> {
    states: Vec<State<W>>,
    _memory: Vec<Reservation<'a>>,
}

impl<'a, const W: usize> Layers<'a, W> {
    pub fn new(island: &'a Graph, regions: &'a Regions, monitor: &'a Monitor<'a>) -> Self {
        Self { island, board: Bitboard::new(regions), monitor }
    }

    pub fn pass(
        &self,
        to_beat: usize,
        width: usize,
        observer: Option<&Incumbent<Level, Vec<Move>>>,
    ) -> Result<Pass, Halt> {
        let board = &self.board;
        let mut states: Vec<State<W>> =
            (0..board.regions.start_count).map(|region| board.start(region)).collect();
        let finishing_moves = states.iter().map(|start| board.finishing_moves(start)).min().unwrap_or(0);
        for start in &mut states {
            board.finish_colors(start, |_| {});
        }
        let mut layer = Layer { states, _memory: Vec::new() };
        let mut pass = Pass { moves: None, lower_bound: to_beat, work: 0 };
        let mut history = Vec::<Vec<Origin>>::new();
        let mut history_memory = self.monitor.reservation();
        for played in finishing_moves..to_beat {
            history_memory.add(2 * layer.states.len() * size_of::<Origin>())?;
            history.push(layer.states.iter().map(|state| state.origin).collect());
            if let Some(index) = layer.states.iter().position(|state| board.goal.is_subset(state.flooded)) {
                pass.moves = Some(self.moves_to(index, &history));
                pass.lower_bound = pass.lower_bound.min(played);
                break;
            }
            if layer.states.is_empty() || played + 1 == to_beat {
                break;
            }
            if let Some(observer) = observer {
                observer.leading(|| self.moves_to(0, &history));
            }

            pass.work += layer.states.len() as u64;
            // Scores cost time, so they come with the bounds only if the next layer looks like being cut.
            let is_scored = 2 * layer.states.len() > width;
            layer = self.next_layer(layer, to_beat - played - 2, is_scored)?;
            if layer.states.len() > width {
                if !is_scored {
                    for states in layer.states.chunks_mut(LANES) {
                        self.monitor.poll()?;
                        score(board.regions, states);
                    }
                }
                let least_dropped = keep_best(&mut layer.states, width);
                pass.lower_bound = pass.lower_bound.min(played + 1 + least_dropped);
            }
        }
        Ok(pass)
    }

    /// The children that may be solved in `moves_left`, without those that another is sure to match.
    fn next_layer(
        &self,
        parents: Layer<'a, W>,
        moves_left: usize,
        is_scored: bool,
    ) -> Result<Layer<'a, W>, Halt> {
        let monitor = self.monitor;
        let task_count = parents.states.len().div_ceil(TASK.min((1 << 12) / W));
        let size = parents.states.len().div_ceil(task_count);
        let tasks: Vec<(usize, &[State<W>])> = parents.states.chunks(size).enumerate().collect();
        let lists = monitor.map(&tasks, tasks.len() > 1, |&(task, parents)| {
            monitor.expand(parents.len())?;
            let children = children(&self.board, parents, task * size, moves_left, is_scored);
            let mut memory = monitor.reservation();
            memory.add(COPIES_COUNTED * children.len() * size_of::<State<W>>())?;
            Ok((children, memory))
        })?;
        drop(parents);

        let (lists, memory): (Vec<Vec<State<W>>>, Vec<Reservation>) = lists.into_iter().unzip();
        let mut table = Table::with_room(lists.iter().map(Vec::len).sum());
        for list in lists {
            monitor.poll()?;
            for state in list {
                table.insert(state);
            }
        }
        let mut states = table.states;
        let regions = self.board.regions.len();
        let mut is_kept = vec![false; states.len()];
        for index in dominance::undominated(&states, regions, monitor)? {
            is_kept[index] = true;
        }
        let mut is_kept = is_kept.into_iter();
        states.retain(|_| is_kept.next() == Some(true));
        Ok(Layer { states, _memory: memory })
    }

    /// The moves that lead to the state at `index` in the last layer.
    fn moves_to(&self, mut index: usize, history: &[Vec<Origin>]) -> Vec<Move> {
        let mut line = Vec::new();
        for layer in history.iter().rev() {
            line.push(layer[index].color);
            index = layer[index].parent as usize;
        }
        line.pop();
        let board = &self.board;
        let mut state = board.start(index);
        let mut colors = Vec::new();
        board.finish_colors(&mut state, |color| colors.push(color));
        for color in line.into_iter().rev() {
            board.play(&mut state, color);
            colors.push(color);
            board.finish_colors(&mut state, |color| colors.push(color));
        }
        if let Some(target) = board.regions.target
            && board.goal.is_subset(state.flooded)
        {
            colors.push(target);
        }
        colors.into_iter().map(|color| self.island.tap(board.regions.vertex_of[index], color)).collect()
    }
}

/// The children that the bound leaves within `moves_left`. The parents start at place `first` in their layer.
#[multiversion(targets("x86_64+avx2+bmi1+bmi2+popcnt"))]
fn children<const W: usize>(
    board: &Bitboard<W>,
    parents: &[State<W>],
    first: usize,
    moves_left: usize,
    is_scored: bool,
) -> Vec<State<W>> {
    let palette = &board.regions.palette;
    let mut all = Table::with_room(parents.len() * palette.len());
    for (index, parent) in (first as u32..).zip(parents) {
        let border = parent.reach - parent.flooded;
        for &color in palette {
            let of_color = board.of_color[color.index() % MAX_COLORS];
            if border.meets(of_color) {
                // Most children fail the bound, so `reach` is brought up to date only after it.
                let flooded = parent.flooded | border & of_color;
                all.insert(State { flooded, origin: Origin { parent: index, color }, ..*parent });
            }
        }
    }

    let mut batch = Batch::new(board.regions);
    let mut kept = Vec::with_capacity(all.states.len());
    for states in all.states.chunks(LANES) {
        let ratings = batch.rate(states.len(), |lane| &states[lane].flooded, is_scored);
        for (state, rating) in states.iter().zip(&ratings) {
            if usize::from(rating.bound) <= moves_left {
                let flooded = parents[state.origin.parent as usize - first].flooded;
                let mut child = State { flooded, bound: rating.bound, score: rating.score, ..*state };
                board.play(&mut child, state.origin.color);
                board.finish_colors(&mut child, |_| {});
                kept.push(child);
            }
        }
    }
    kept.shrink_to_fit();
    kept
}

#[multiversion(targets("x86_64+avx2+bmi1+bmi2+popcnt"))]
fn score<const W: usize>(regions: &Regions, states: &mut [State<W>]) {
    let ratings = Batch::new(regions).rate(states.len(), |lane| &states[lane].flooded, true);
    for (state, rating) in states.iter_mut().zip(ratings) {
        state.score = rating.score;
    }
}

/// Keeps the `width` best states in their order, and returns the least bound among the others.
fn keep_best<const W: usize>(layer: &mut Vec<State<W>>, width: usize) -> usize {
    let rank = |(index, state): (usize, &State<W>)| u64::from(state.score) << 32 | index as u64;
    let mut ranks: Vec<u64> = layer.iter().enumerate().map(rank).collect();
    let cutoff = *ranks.select_nth_unstable(width).1;
    let mut index = 0;
    let mut least_dropped = u16::MAX;
    layer.retain(|state| {
        let is_kept = rank((index, state)) < cutoff;
        index += 1;
        if !is_kept {
            least_dropped = least_dropped.min(state.bound);
        }
        is_kept
    });
    least_dropped.into()
}
