//! The speed figures of docs/performance.md, measured on the real levels and screenshots.
//!
//! ```sh
//! cargo bench --no-default-features
//! ```

#[path = "../tests/support/shared.rs"]
mod shared;

use std::num::NonZeroUsize;
use std::path::Path;
use std::process::{Command, Stdio};
use std::time::{Duration, Instant};

use pleat::{Limits, Outcome, Puzzle, StopSignal};

const RUNS: usize = 5;
const HARD: [&str; 3] = ["106-Threegrid4", "107-Threegrid5", "108-Threegrid6"];

fn main() {
    let Some(kami) = shared::kami() else { return };
    reading(&kami);
    whole_sets(&kami);
    proofs(&kami);
    large_boards();
}

fn median<T>(runs: usize, mut work: impl FnMut() -> T) -> Duration {
    let time = |_| {
        let started = Instant::now();
        std::hint::black_box(work());
        started.elapsed()
    };
    let mut times: Vec<Duration> = (0..runs).map(time).collect();
    times.sort();
    times[runs / 2]
}

fn report(what: &str, time: Duration) {
    println!("{:>10.1} ms  {what}", time.as_secs_f64() * 1e3);
}

fn load(path: &Path) -> Puzzle {
    pleat::load(path).unwrap().remove(0)
}

fn solve(puzzle: &Puzzle, adjust: impl FnOnce(&mut Limits)) -> Outcome {
    let mut limits = Limits::default();
    limits.time = Some(Duration::from_secs(600));
    adjust(&mut limits);
    puzzle.solve(&limits, &StopSignal::default())
}

fn reading(kami: &Path) {
    let (mut notched, mut first_answer) = (Duration::ZERO, Duration::ZERO);
    for (path, _) in shared::screenshots(kami) {
        first_answer =
            first_answer.max(median(3, || solve(&load(&path), |limits| limits.moves = Some(usize::MAX))));
        let picture = image::open(&path).unwrap().into_rgb8();
        if picture.dimensions() == (1125, 2436) {
            notched =
                notched.max(median(RUNS, || pleat::read_picture(1125, 2436, picture.to_vec()).unwrap()));
        }
    }
    report("read a decoded 1125x2436 picture, slowest", notched);
    report("from a screenshot's file to its first solution, slowest", first_answer);
}

fn whole_sets(kami: &Path) {
    let levels = shared::levels(kami);
    let is_easier = |path: &&std::path::PathBuf| {
        path.extension().unwrap() == "puz" && !HARD.iter().any(|name| path.file_stem().unwrap() == *name)
    };
    let easier: Vec<_> = levels.iter().map(|level| &level.0).filter(is_easier).collect();
    let command = || {
        Command::new(env!("CARGO_BIN_EXE_pleat"))
            .args(["solve", "--json"])
            .args(&easier)
            .stdout(Stdio::null())
            .status()
            .unwrap()
    };
    report(&format!("prove the {} easier journey levels, one command", easier.len()), median(RUNS, command));

    let time_to_best = |(path, best): &(std::path::PathBuf, usize)| {
        let puzzle = load(path);
        (
            median(RUNS, || solve(&puzzle, |limits| limits.moves = Some(*best))),
            path.file_stem().unwrap().to_owned(),
        )
    };
    let (slowest, name) = levels.iter().map(time_to_best).max().unwrap();
    report(&format!("reach the best known length, slowest ({})", name.display()), slowest);
}

fn proofs(kami: &Path) {
    let others = [
        "levels/kami1-hard/P37.txt",
        "screenshots/phone-665x1182-custom-star.jpg",
        "screenshots/phone-750x1334-custom-hooks.png",
    ];
    for path in
        HARD.map(|name| format!("levels/kami2/{name}.puz")).into_iter().chain(others.map(String::from))
    {
        let puzzle = load(&kami.join(&path));
        report(&format!("prove {path}"), median(RUNS, || assert!(solve(&puzzle, |_| {}).is_optimal())));
    }
    let hardest = load(&kami.join("levels/kami1-hard/P39.txt"));
    for threads in [1, 2] {
        let prove =
            || assert!(solve(&hardest, |limits| limits.threads = NonZeroUsize::new(threads)).is_optimal());
        report(&format!("prove P39, threads: {threads}"), median(3, prove));
    }
}

fn large_boards() {
    for (side, colors) in [(55, 6), (128, 16)] {
        let mut rng = fastrand::Rng::with_seed(1);
        let grid: String = (0..side)
            .flat_map(|_| {
                (0..side).map(|_| char::from(b'a' + rng.u8(..colors))).chain(['\n']).collect::<Vec<_>>()
            })
            .collect();
        let puzzle = pleat::load_bytes(grid.as_bytes()).unwrap().remove(0);
        for limit in [100, 1000, 10_000].map(Duration::from_millis) {
            let outcome = solve(&puzzle, |limits| limits.time = Some(limit));
            report(
                &format!(
                    "random {side}x{side}, {colors} colours, limit {limit:?}: {:?} moves",
                    outcome.length()
                ),
                outcome.elapsed(),
            );
        }
    }
}
