use std::collections::HashSet;

use super::*;
use crate::base::{Cell, Grid, Lattice};
use crate::engine::search::Limits;
use crate::families::flood::Rules;
use crate::families::flood::testing::noise;

fn dense(seed: u64, side: usize, colors: u8, target: Option<Color>) -> Graph {
    let lattice = if seed.is_multiple_of(4) { Lattice::Triangle } else { Lattice::Square };
    let rules = Rules { start: Some(Cell::new(seed as usize % side, 0)), target, ..Rules::default() };
    Graph::of(&noise(seed, Grid::new(lattice, side, side), colors, 0.0).with_rules(rules).unwrap())
}

/// Breadth-first search over colourings, with no bound, no dominance and no forced move.
fn plain_search(graph: &Graph, start: Vertex) -> usize {
    let mut layer = HashSet::from([graph.colors().to_vec()]);
    let mut length = 0;
    while !layer.iter().any(|colors| graph.is_solved_by(colors)) {
        for colors in std::mem::take(&mut layer) {
            for color in graph.playable_colors() {
                let mut child = colors.clone();
                graph.flood(&mut child, start, color);
                layer.insert(child);
            }
        }
        length += 1;
    }
    length
}

fn unlimited() -> Monitor<'static> {
    Monitor::unobserved(&Limits { time: None, ..Limits::default() })
}

#[test]
fn an_uncut_pass_finds_the_optimum_and_a_cut_one_claims_no_more() {
    for seed in 0..120 {
        let target = if seed % 2 == 1 { Some(Color(seed as u8 % 5)) } else { None };
        let graph = dense(seed, 6, 3 + seed as u8 % 3, target);
        let start = graph.start().unwrap();
        let optimum = plain_search(&graph, start);
        let searcher = Searcher::new(&graph, &[start], graph.target());
        for to_beat in [optimum + 1, optimum + 5] {
            let pass = searcher.pass(to_beat, usize::MAX, &unlimited(), None).unwrap();
            assert_eq!((pass.moves.unwrap().len(), pass.lower_bound), (optimum, optimum), "seed {seed}");
            assert!(
                searcher.pass(to_beat, 1, &unlimited(), None).unwrap().lower_bound <= optimum,
                "seed {seed}"
            );
        }
        assert!(bounds::by_relaxed_game(&graph, start) <= optimum, "seed {seed}");
    }
}

#[test]
fn the_bit_sliced_bound_is_the_plain_one_in_every_lane() {
    for seed in 0..20 {
        let target = if seed % 2 == 1 { Some(Color(seed as u8 % 7)) } else { None };
        let graph = dense(seed, 12, 6, target);
        let start = graph.start().unwrap();
        let regions = Regions::new(&graph, &[start], graph.target());
        let board = state::Bitboard::<3>::new(&regions);
        let mut rng = fastrand::Rng::with_seed(seed);
        let mut floods = Vec::new();
        let mut expected = Vec::new();
        for _ in 0..lanes::LANES {
            let mut state = board.start(0);
            let mut colors = graph.colors().to_vec();
            for _ in 0..rng.usize(..40) {
                let color = Color(rng.u8(..6));
                board.play(&mut state, color);
                graph.flood(&mut colors, start, color);
            }
            let rest = graph.contract(&colors);
            if !rest.is_solved_by(rest.colors()) {
                floods.push(state.flooded);
                expected.push(
                    bounds::by_relaxed_game(&rest, rest.start().unwrap()) - board.finishing_moves(&state),
                );
            }
        }
        let ratings = batch::Batch::new(&regions).rate(floods.len(), |lane| &floods[lane], true);
        let found: Vec<usize> = ratings[..floods.len()].iter().map(|rating| rating.bound.into()).collect();
        assert_eq!(found, expected, "seed {seed}");
    }
}

#[test]
fn dominance_drops_just_the_floods_that_lie_in_another() {
    let mut rng = fastrand::Rng::with_seed(1);
    let mut floods: Vec<crate::base::Set<2>> = Vec::new();
    while floods.len() < 1500 {
        let flood = (0..18).filter(|&bit| bit == 0 || rng.u8(..3) == 0).map(|bit| 7 * bit).collect();
        if !floods.contains(&flood) {
            floods.push(flood);
        }
    }
    let is_maximal =
        |&index: &usize| floods.iter().filter(|&&other| floods[index].is_subset(other)).count() == 1;
    let origin = state::Origin { parent: 0, color: Color(0) };
    let state = |&flooded| state::State { flooded, reach: flooded, origin, bound: 0, score: 0 };
    let states: Vec<_> = floods.iter().map(state).collect();
    let mut kept = dominance::undominated(&states, 128, &unlimited()).unwrap();
    kept.sort_unstable();
    assert_eq!(kept, (0..floods.len()).filter(is_maximal).collect::<Vec<_>>());
}
