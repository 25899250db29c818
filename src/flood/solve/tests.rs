use std::num::NonZeroUsize;

use super::*;
use crate::flood::testing::{board, brute_force, noise, small_board};
use crate::grid::{Grid, Lattice};
use crate::search::{Limits, StopSignal};

fn unlimited() -> Limits {
    Limits { time: None, ..Limits::default() }
}

fn solve_within(board: &Board, limits: &Limits) -> Answer {
    solve(board, &Monitor::unobserved(limits), &|_| {})
}

fn proved_length(board: &Board) -> usize {
    let answer = solve_within(board, &unlimited());
    let moves = answer.moves.unwrap();
    assert!(board.is_solved_by(&moves));
    assert_eq!(answer.progress.lower_bound, moves.len());
    moves.len()
}

/// Too hard to prove within any limit that these tests set.
fn hard_board() -> Board {
    noise(7, Grid::new(Lattice::Square, 14, 14), 6, 0.0)
}

#[test]
fn auto_agrees_with_brute_force() {
    let mut with_islands = 0;
    for seed in 0..400 {
        let board = small_board(seed);
        with_islands += usize::from(Graph::of(&board).islands().len() > 1);
        assert_eq!(proved_length(&board), brute_force(&board), "seed {seed}");
    }
    assert!(with_islands > 50);
}

#[test]
fn the_best_solution_may_tap_far_apart() {
    assert_eq!(proved_length(&board("abaca")), 2);
    assert_eq!(proved_length(&board("abcacbadbcbda")), 6);
}

#[test]
fn an_island_may_need_a_color_that_it_lacks() {
    assert_eq!(proved_length(&board("ab.c.c")), 2);
}

#[test]
fn a_solved_board_needs_no_moves() {
    assert_eq!(proved_length(&board("aa.a")), 0);
}

#[test]
fn a_stopped_search_keeps_its_answer() {
    let (board, stop) = (hard_board(), StopSignal::default());
    let answer = solve(&board, &Monitor::new(&unlimited(), &stop, &|_| {}), &|_| stop.raise());
    assert_eq!(answer.halt, Some(Halt::Requested));
    assert!(board.is_solved_by(&answer.moves.unwrap()));
    assert!(!answer.progress.is_optimal());
}

#[test]
fn each_limit_ends_the_search_and_is_named() {
    let cases = [
        (Limits { nodes: Some(3000), ..unlimited() }, Halt::NodeLimit),
        (Limits { memory: 2_000_000, ..unlimited() }, Halt::MemoryLimit),
        (Limits { moves: Some(40), ..unlimited() }, Halt::ShortEnough),
    ];
    for (limits, reason) in cases {
        let answer = solve_within(&hard_board(), &limits);
        assert_eq!(answer.halt, Some(reason));
        assert!(answer.moves.is_some() && answer.progress.lower_bound > 5);
    }
}

#[test]
fn the_number_of_threads_changes_neither_the_answer_nor_the_nodes() {
    let board = noise(3, Grid::new(Lattice::Square, 8, 8), 5, 0.0);
    let run = |threads| {
        let answer = solve_within(&board, &Limits { threads: NonZeroUsize::new(threads), ..unlimited() });
        (answer.moves, answer.progress.nodes)
    };
    assert_eq!(run(1), run(3));
}

#[test]
fn a_board_too_large_for_blobs_gets_better_answers_with_more_nodes() {
    let board = noise(1, Grid::new(Lattice::Square, 40, 40), 6, 0.0);
    let length =
        |nodes| solve_within(&board, &Limits { nodes: Some(nodes), ..unlimited() }).moves.unwrap().len();
    assert!(length(20_000) < length(100));
}
