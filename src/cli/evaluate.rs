//! `pleat evaluate`: the networks and the plain bounds against proved values.

use std::collections::BTreeSet;
use std::io;
use std::time::Instant;

use serde_json::json;

use super::args::EvaluateArguments;
use super::console::{Console, FAINT, STRONG, Status};
use super::learning::{Defaults, Labelled};
use super::solving_networks;
use crate::base::choice::Choice;
use crate::base::words::{count, grouped};
use crate::families::flood::learn::{Errors, Estimator, Example};
use crate::families::flood::solve::network::{Kind, NetworkId};
use crate::family::Family;

const DEFAULTS: Defaults = Defaults { levels: 200, seed: 0 };
const TIMED_REGIONS: std::ops::RangeInclusive<usize> = 45..=55;
const NODES_A_LABEL: u64 = 1_000_000;

pub fn run(arguments: &EvaluateArguments, console: &mut Console) -> io::Result<()> {
    if arguments.levels.family != Family::Flood {
        return solving_networks::evaluate(arguments, console);
    }
    let networks: Vec<NetworkId> =
        match arguments.networks_or(Kind::ALL).iter().map(|name| name.parse()).collect() {
            Ok(networks) => networks,
            Err(fault) => {
                console.complain(fault);
                return Ok(());
            }
        };
    let Some(levels) = arguments.levels.load(DEFAULTS, arguments.json, console)? else { return Ok(()) };
    let mut labelled = levels.label(NODES_A_LABEL).unwrap_or_default();
    labelled.retain(|level| !level.examples.is_empty());
    if labelled.is_empty() {
        console.fail(Status::NoSolution, "no position got a proved value");
        return Ok(());
    }
    let estimators: Vec<Estimator> = networks
        .into_iter()
        .map(Estimator::Network)
        .chain([Estimator::UpperBound, Estimator::LowerBound])
        .collect();
    let width = estimators.iter().map(|estimator| estimator.to_string().len()).max().unwrap_or(0);
    if !arguments.json {
        console.print(format_args!(
            "{FAINT}{}; {} proved{FAINT:#}",
            levels.describe(),
            count(labelled.len(), "level")
        ))?;
        console.print(format_args!(
            "{STRONG}colours  positions  {:width$}  mean error  accuracy  µs at 50 regions{STRONG:#}",
            "estimator"
        ))?;
    }

    let color_counts: BTreeSet<usize> = labelled.iter().map(|level| level.colors).collect();
    let parts = color_counts.iter().copied().map(Some).filter(|_| color_counts.len() > 1);
    for colors in [None].into_iter().chain(parts) {
        let group: Vec<&Labelled> =
            labelled.iter().filter(|level| colors.is_none_or(|colors| colors == level.colors)).collect();
        for &estimator in &estimators {
            let examples = || group.iter().flat_map(|level| &level.examples);
            let errors =
                Errors::of(examples().map(|example| (estimator.estimate(example), example.moves_left)));
            let micros = microseconds(
                estimator,
                examples().filter(|example| TIMED_REGIONS.contains(&example.graph.len())),
            );
            if arguments.json {
                console.print(json!({
                    "estimator": estimator.to_string(), "colors": colors, "levels": group.len(), "positions": errors.count,
                    "mean_error": errors.mean(), "accuracy": errors.accuracy(), "microseconds": micros,
                }))?;
            } else {
                let colors = colors.map_or("all".to_owned(), |colors| colors.to_string());
                let (positions, mean, percent) =
                    (grouped(errors.count as u64), errors.mean(), 100.0 * errors.accuracy());
                let micros = micros.map_or("-".to_owned(), |micros| format!("{micros:.0}"));
                console.print(format_args!(
                    "{colors:>7}  {positions:>9}  {estimator:width$}  {mean:>10.3}  {percent:>7.1}%  {micros:>16}"))?;
            }
        }
    }
    Ok(())
}

/// The mean time of one estimate, if there is any to make.
fn microseconds<'a>(estimator: Estimator, examples: impl Iterator<Item = &'a Example>) -> Option<f64> {
    let started = Instant::now();
    let count = examples
        .map(|example| std::hint::black_box(estimator.estimate(example)))
        .fold(0u32, |count, _| count + 1);
    started.elapsed().checked_div(count).map(|time| time.as_secs_f64() * 1e6)
}
