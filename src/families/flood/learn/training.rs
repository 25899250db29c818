//! Planning a network's training: its levels, its examples and its loss.

use super::dataset::Levels;
use super::policy_loss::{self, PolicyLoss};
use super::trainer::Trainer;
use super::value_loss::{self, ValueLoss};
use crate::base::{Choice, Error};
use crate::engine::nn::train::BoxedTask;
use crate::families::flood::Level;
use crate::families::flood::solve::network::{Architecture, Kind};
use crate::family::learning::Training;
use crate::family::{Dataset, Reporter};

/// Harder positions would take most of the labelling time and add little.
const NODES_PER_LABEL: u64 = 20_000;

pub fn training<'a>(
    network: &str,
    levels: &[&Level],
    dataset: &'a Dataset,
    reporter: &'a dyn Reporter,
) -> Result<Training<'a>, Error> {
    let kind = Kind::named(network)?;
    if let Some(level) =
        levels.iter().find(|level| kind != Kind::Policy && level.board.rules().start.is_some())
    {
        return Err(Error::unsupported(format!(
            "{} has a start cell, and only the policy network can learn from that",
            level.name
        )));
    }
    let levels = Levels::new(levels, dataset, 12_000, 1)?;
    let (architecture, layout) = Architecture::new(kind);
    let (recipe, seed) = match kind {
        Kind::Policy => (format!("{}, in rounds, seed {}", levels.source(), levels.seed), levels.seed),
        _ => (levels.describe(), levels.seed),
    };
    let prepare = Box::new(move || {
        let task: BoxedTask = match architecture {
            Architecture::Policy(policy) => {
                let examples = policy_loss::solver_examples(&levels, reporter)?;
                Box::new(Trainer::new(PolicyLoss { policy, levels }, examples)?)
            }
            _ => {
                let labelled = levels.label(NODES_PER_LABEL, reporter)?;
                let examples =
                    labelled.into_iter().map(|level| value_loss::instructive(kind, level.examples.proved));
                Box::new(Trainer::new(ValueLoss(architecture), examples.collect())?)
            }
        };
        Ok(task)
    });
    Ok(Training { network: kind.name().to_owned(), layout, recipe, seed, prepare })
}
