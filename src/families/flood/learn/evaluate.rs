//! The networks and the plain bounds against proved values.

use std::collections::BTreeSet;
use std::ops::RangeInclusive;
use std::time::Instant;

use serde_json::{Value, json};

use super::dataset::{Labelled, Levels};
use super::{Errors, Estimator, Example};
use crate::base::{Choice, Error, count, grouped};
use crate::families::flood::Level;
use crate::families::flood::solve::network::{Kind, NetworkId};
use crate::family::{Dataset, Reporter};

const TIMED_REGIONS: RangeInclusive<usize> = 45..=55;
/// Enough to prove every position of every real level that we know. A few generated ones are far harder,
/// and would take most of the time.
const NODES_PER_GIVEN_LABEL: u64 = 50_000_000;
const NODES_PER_GENERATED_LABEL: u64 = 1_000_000;
/// Of difficulty, by the moves that are truly left.
const BANDS: [RangeInclusive<usize>; 4] = [1..=4, 5..=8, 9..=12, 13..=usize::MAX];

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
    let nodes = if levels.are_generated() { NODES_PER_GENERATED_LABEL } else { NODES_PER_GIVEN_LABEL };
    let mut labelled = levels.label(nodes, reporter)?;
    let unproved: usize = labelled.iter().map(|level| level.examples.unproved).sum();
    labelled.retain(|level| !level.examples.proved.is_empty());
    if labelled.is_empty() {
        return Err(Error::gave_up("no position got a proved value"));
    }
    let bounds = [Estimator::UpperBound, Estimator::LowerBound];
    let estimators: Vec<Estimator> = networks.into_iter().map(Estimator::Network).chain(bounds).collect();
    let width = estimators.iter().map(|estimator| estimator.to_string().len()).max().unwrap_or(0);
    let proved = count(labelled.len(), "level");
    let left_out = count(unproved, "position");
    let bands: String = BANDS.iter().map(|band| format!("{:>9}", band_name(band))).collect();
    reporter.heading(
        Some(&format!(
            "{}; {proved} proved, {left_out} left out for want of a proof\nThe last columns are the mean error by the moves that are left.",
            levels.describe()
        )),
        &format!("colours  positions  {:width$}  mean error  accuracy  µs at 50 regions{bands}", "estimator"),
    );

    let color_counts: BTreeSet<usize> = labelled.iter().map(|level| level.colors).collect();
    let parts =
        if color_counts.len() > 1 { color_counts.iter().copied().map(Some).collect() } else { Vec::new() };

    for colors in [None].into_iter().chain(parts) {
        let group: Vec<&Labelled> =
            labelled.iter().filter(|level| colors.is_none_or(|colors| colors == level.colors)).collect();
        let examples: Vec<&Example> = group.iter().flat_map(|level| &level.examples.proved).collect();
        for &estimator in &estimators {
            let estimates: Vec<(f32, usize)> =
                examples.iter().map(|example| (estimator.estimate(example), example.moves_left)).collect();
            let errors = Errors::of(estimates.iter().copied());
            let by_band =
                BANDS.map(|band| Errors::of(estimates.iter().copied().filter(|pair| band.contains(&pair.1))));
            let timed =
                examples.iter().copied().filter(|example| TIMED_REGIONS.contains(&example.graph.len()));
            let micros = microseconds(estimator, timed);
            let json = json!({
                "estimator": estimator.to_string(), "colors": colors, "levels": group.len(), "positions": errors.count,
                "mean_error": errors.mean(), "accuracy": errors.accuracy(), "microseconds": micros,
                "bands": bands_to_json(&by_band), "unproved": if colors.is_none() { Some(unproved) } else { None },
            });

            let colors = colors.map_or("all".to_owned(), |colors| colors.to_string());
            let positions = grouped(errors.count as u64);
            let mean = errors.mean();
            let percent = 100.0 * errors.accuracy();
            let micros = micros.map_or("-".to_owned(), |micros| format!("{micros:.0}"));
            let mut text = format!(
                "{colors:>7}  {positions:>9}  {estimator:width$}  {mean:>10.3}  {percent:>7.1}%  {micros:>16}"
            );
            for errors in by_band {
                text += &if errors.count == 0 {
                    format!("{:>9}", "-")
                } else {
                    format!("{:>9.3}", errors.mean())
                };
            }
            reporter.row(&text, json);
        }
    }
    Ok(())
}

fn band_name(band: &RangeInclusive<usize>) -> String {
    match *band.end() {
        usize::MAX => format!("{}+", band.start()),
        end => format!("{}-{end}", band.start()),
    }
}

fn bands_to_json(by_band: &[Errors]) -> Value {
    let filled = BANDS.iter().zip(by_band).filter(|(_, errors)| errors.count > 0);
    let describe = |(band, errors): (_, &Errors)| json!({"moves_left": band_name(band), "positions": errors.count, "mean_error": errors.mean(), "accuracy": errors.accuracy()});
    filled.map(describe).collect()
}

/// The mean time of one estimate, if there is any to make.
fn microseconds<'a>(estimator: Estimator, examples: impl Iterator<Item = &'a Example>) -> Option<f64> {
    let started = Instant::now();
    let mut count = 0;
    for example in examples {
        std::hint::black_box(estimator.estimate(example));
        count += 1;
    }
    started.elapsed().checked_div(count).map(|time| time.as_secs_f64() * 1e6)
}
