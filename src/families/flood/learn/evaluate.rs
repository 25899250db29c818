//! The networks and the plain bounds against proved values.

use std::collections::BTreeSet;
use std::time::Instant;

use serde_json::json;

use super::dataset::{Labelled, Levels};
use super::{Errors, Estimator, Example};
use crate::base::{Choice, Error, count, grouped};
use crate::families::flood::Level;
use crate::families::flood::solve::network::{Kind, NetworkId};
use crate::family::{Dataset, Reporter};

const TIMED_REGIONS: std::ops::RangeInclusive<usize> = 45..=55;
const NODES_A_LABEL: u64 = 1_000_000;

pub fn evaluate(
    names: &[String],
    levels: &[&Level],
    dataset: &Dataset,
    reporter: &dyn Reporter,
) -> Result<(), Error> {
    let mut networks = names.iter().map(|name| name.parse()).collect::<Result<Vec<NetworkId>, _>>()?;
    if networks.is_empty() {
        networks.extend(Kind::ALL.iter().map(|kind| NetworkId::BuiltIn(kind.0)));
    }
    let levels = Levels::new(levels, dataset, 200, 0)?;
    let mut labelled = levels.label(NODES_A_LABEL, reporter)?;
    labelled.retain(|level| !level.examples.is_empty());
    if labelled.is_empty() {
        return Err(Error::gave_up("no position got a proved value"));
    }
    let bounds = [Estimator::UpperBound, Estimator::LowerBound];
    let estimators: Vec<Estimator> = networks.into_iter().map(Estimator::Network).chain(bounds).collect();
    let width = estimators.iter().map(|estimator| estimator.to_string().len()).max().unwrap_or(0);
    reporter.heading(
        Some(&format!("{}; {} proved", levels.describe(), count(labelled.len(), "level"))),
        &format!("colours  positions  {:width$}  mean error  accuracy  µs at 50 regions", "estimator"),
    );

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
            let json = json!({
                "estimator": estimator.to_string(), "colors": colors, "levels": group.len(), "positions": errors.count,
                "mean_error": errors.mean(), "accuracy": errors.accuracy(), "microseconds": micros,
            });
            let colors = colors.map_or("all".to_owned(), |colors| colors.to_string());
            let (positions, mean, percent) =
                (grouped(errors.count as u64), errors.mean(), 100.0 * errors.accuracy());
            let micros = micros.map_or("-".to_owned(), |micros| format!("{micros:.0}"));
            reporter.row(&format!("{colors:>7}  {positions:>9}  {estimator:width$}  {mean:>10.3}  {percent:>7.1}%  {micros:>16}"), json);
        }
    }
    Ok(())
}

/// The mean time of one estimate, if there is any to make.
fn microseconds<'a>(estimator: Estimator, examples: impl Iterator<Item = &'a Example>) -> Option<f64> {
    let (started, mut count) = (Instant::now(), 0);
    for example in examples {
        std::hint::black_box(estimator.estimate(example));
        count += 1;
    }
    started.elapsed().checked_div(count).map(|time| time.as_secs_f64() * 1e6)
}
