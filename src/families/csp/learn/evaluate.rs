//! The networks beside untrained ones and beside the paper's figures.

use std::path::Path;
use std::time::Instant;

use serde_json::json;

use super::samples::{Accuracy, Puzzles, paper_accuracy};
use crate::base::{Choice, Error, files};
use crate::engine::search::Monitor;
use crate::families::csp::solve::network::{Model, Network};
use crate::families::csp::{Level, Task};
use crate::family::{Dataset, Reporter};

/// `name` is a model's, or the path of a file of weights.
fn network(name: &str, task: Task) -> Result<Network, Error> {
    if let Ok(model) = Model::named(name) {
        return Ok(Network::built_in(task, model).clone());
    }
    let read = || Ok(Network::from_bytes(&files::read(Path::new(name))?, task)?);
    read().map_err(|error: Error| error.in_file(Path::new(name)))
}

pub fn evaluate(
    task: Task,
    names: &[String],
    levels: &[&Level],
    dataset: &Dataset,
    reporter: &dyn Reporter,
) -> Result<(), Error> {
    let names = if names.is_empty() { Model::names() } else { names.iter().map(String::as_str).collect() };
    let puzzles = Puzzles::new(task, levels, dataset, [200, 0], 3)?;
    let networks = names.iter().map(|name| network(name, task)).collect::<Result<Vec<_>, _>>()?;
    let width = names.iter().map(|name| name.len()).max().unwrap_or(0);
    reporter.heading(
        None,
        &format!("size  {:width$}  boards   paper  pointwise  untrained  ms each  kB each", "network"),
    );
    let monitor = Monitor::new(&puzzles.limits, reporter.stop(), &|_| {});
    for &size in &puzzles.sizes {
        let samples = puzzles.make(size, reporter)?;
        let measure =
            |network: &Network| Accuracy::of(&samples, |sample| network.infer(&sample.level, size, &monitor));
        for (name, network) in names.iter().zip(&networks) {
            let started = Instant::now();
            let Accuracy { boards, pointwise } = measure(network)?;
            let millis = started.elapsed().as_secs_f64() * 1e3 / puzzles.count as f64;
            let untrained = measure(&Network::untrained(task, network.model))?.pointwise;
            let bytes =
                samples.iter().map(|sample| network.working_bytes(&sample.level, size)).max().unwrap_or(0);
            let paper = paper_accuracy(task, network.model, size);
            let json = json!({
                "family": task.name(), "network": name, "size": size, "puzzles": puzzles.count,
                "board_accuracy": boards, "pointwise_accuracy": pointwise, "untrained_pointwise_accuracy": untrained,
                "paper_board_accuracy": paper.map(|percent| percent / 100.0), "milliseconds": millis, "bytes": bytes,
            });
            let [boards, pointwise, untrained] = [boards, pointwise, untrained].map(|share| 100.0 * share);
            let paper = paper.map_or("-".to_owned(), |percent| format!("{percent:.1}%"));
            let kilobytes = bytes / 1000;
            reporter.row(&format!("{size:>4}  {name:width$}  {boards:>5.1}%  {paper:>6}  {pointwise:>8.1}%  {untrained:>8.1}%  {millis:>7.1}  {kilobytes:>7}"), json);
        }
    }
    Ok(())
}
