//! `pleat train` and `pleat evaluate` for the networks that solve Sudoku, Futoshiki and colouring.

use std::io;
use std::path::Path;
use std::time::Instant;

use fastrand::Rng;
use serde_json::json;

use super::args::EvaluateArguments;
use super::console::{Console, STRONG, Status};
use super::learning::{Defaults, LevelArguments};
use super::searching;
use crate::base::choice::Choice;
use crate::base::files;
use crate::engine::search::{Limits, Monitor};
use crate::families::csp::Shape;
use crate::families::csp::solve::network::{self, Accuracy, Model, Network, Sample};
use crate::family::Family;

const DEFAULTS: Defaults = Defaults { levels: 200, seed: 0 };
/// The multi-valued model has no embeddings for more, and such puzzles are slow to make.
pub const MAX_VALUES: u64 = 12;

/// The generated puzzles that a command works on.
pub struct Puzzles {
    pub task: Family,
    /// Each is a number of values.
    pub sizes: Vec<usize>,
    pub count: u64,
    pub seed: u64,
    limits: Limits,
}

impl Puzzles {
    /// Without `--size`, there are `usual_sizes` of them, from the one that the built-in networks know.
    pub fn new(arguments: &LevelArguments, defaults: Defaults, usual_sizes: usize) -> Result<Self, String> {
        let task = arguments.family;
        let exists = |&size: &usize| task != Family::Sudoku || Shape::sudoku(size).is_some();
        let sizes = match &arguments.sizes[..] {
            [] => (network::trained_size(task)..).filter(exists).take(usual_sizes).collect(),
            given => given.iter().map(|&size| size as usize).collect::<Vec<_>>(),
        };
        if !task.has_constraints() {
            return Err(format!("{} has no networks", task.title()));
        } else if !arguments.paths.is_empty() {
            return Err(format!("the networks of {} work on generated puzzles, not on files", task.title()));
        } else if let Some(size) = sizes.iter().find(|size| !exists(size)) {
            return Err(format!("no boxes fit a Sudoku of size {size}"));
        }
        let (count, seed) =
            (arguments.levels.unwrap_or(defaults.levels), arguments.seed.unwrap_or(defaults.seed));
        Ok(Self {
            task,
            sizes,
            count,
            seed,
            limits: Limits { time: None, threads: arguments.threads, ..Limits::default() },
        })
    }

    /// The same on any number of threads. `None` if interrupted.
    pub fn make(&self, size: usize) -> Option<Vec<Sample>> {
        let (mut rng, bar) = (Rng::with_seed(self.seed), searching::bar("Generating", self.count));
        let seeds: Vec<u64> = (0..self.count).map(|_| rng.u64(..)).collect();
        let monitor = Monitor::new(&self.limits, searching::interrupt(), &|_| {});
        let samples = monitor.map(&seeds, true, |&seed| {
            network::sample(self.task, size, seed, &monitor).inspect(|_| bar.inc(1))
        });
        bar.finish_and_clear();
        samples.ok()
    }
}

/// `name` is a model's, or the path of a file of weights.
fn network(name: &str, task: Family) -> Result<Network, String> {
    let read = || {
        Network::from_bytes(&files::read(Path::new(name)).map_err(|error| error.to_string())?, task)
            .map_err(|error| format!("{name}: {error}"))
    };
    Model::named(name).map_or_else(|_| read(), |model| Ok(Network::built_in(task, model).clone()))
}

pub fn evaluate(arguments: &EvaluateArguments, console: &mut Console) -> io::Result<()> {
    let names = arguments.networks_or(Model::ALL);
    let networks = |task| names.iter().map(|name| network(name, task)).collect::<Result<Vec<_>, _>>();
    let (networks, puzzles) = match Puzzles::new(&arguments.levels, DEFAULTS, 3)
        .and_then(|puzzles| Ok((networks(puzzles.task)?, puzzles)))
    {
        Ok(both) => both,
        Err(fault) => {
            console.complain(fault);
            return Ok(());
        }
    };
    let (task, width) = (puzzles.task, names.iter().map(String::len).max().unwrap_or(0));
    if !arguments.json {
        console.print(format_args!(
            "{STRONG}size  {:width$}  boards   paper  pointwise  untrained  ms each  kB each{STRONG:#}",
            "network"
        ))?;
    }
    let monitor = Monitor::new(&puzzles.limits, searching::interrupt(), &|_| {});
    for &size in &puzzles.sizes {
        let samples = puzzles.make(size).unwrap_or_default();
        let marks =
            |network: &Network| Accuracy::of(&samples, |sample| network.infer(&sample.level, size, &monitor));
        for (name, network) in names.iter().zip(&networks) {
            let started = Instant::now();
            let (trained, millis) =
                (marks(network), started.elapsed().as_secs_f64() * 1e3 / puzzles.count as f64);
            let bytes = samples.iter().map(|sample| network.working_bytes(&sample.level, size)).max();
            let (Ok(Accuracy { boards, pointwise }), Ok(untrained), Some(bytes)) =
                (trained, marks(&Network::untrained(task, network.model)), bytes)
            else {
                console.fail(Status::NoSolution, "stopped");
                return Ok(());
            };
            let paper = network::paper_accuracy(task, network.model, size);
            if arguments.json {
                console.print(json!({
                    "family": task.name(), "network": name, "size": size, "puzzles": puzzles.count,
                    "board_accuracy": boards, "pointwise_accuracy": pointwise, "untrained_pointwise_accuracy": untrained.pointwise,
                    "paper_board_accuracy": paper.map(|percent| percent / 100.0), "milliseconds": millis, "bytes": bytes,
                }))?;
            } else {
                let [boards, pointwise, untrained] =
                    [boards, pointwise, untrained.pointwise].map(|share| 100.0 * share);
                let (paper, kilobytes) =
                    (paper.map_or("-".to_owned(), |percent| format!("{percent:.1}%")), bytes / 1000);
                console.print(format_args!("{size:>4}  {name:width$}  {boards:>5.1}%  {paper:>6}  {pointwise:>8.1}%  {untrained:>8.1}%  {millis:>7.1}  {kilobytes:>7}"))?;
            }
        }
    }
    Ok(())
}
