//! `pleat train`.

use std::io;

use fastrand::Rng;

use super::args::TrainArguments;
use super::console::{Console, FAINT, STRONG, Status};
use super::learning::Defaults;
use super::searching;
use crate::choice::Choice;
use crate::files;
use crate::flood::learn::ValueCourse;
use crate::flood::solve::value::{Architecture, Network};
use crate::nn::train::{self, Course};
use crate::nn::{Epoch, Record, Weights};
use crate::save::WeightsFormat;
use crate::words::count;

const DEFAULTS: Defaults = Defaults { levels: 12_000, seed: 1 };
/// Harder positions would take most of the labelling time and add little.
const NODES_A_LABEL: u64 = 20_000;
const BAR_STEPS: u64 = 1000;

pub fn run(arguments: &TrainArguments, console: &mut Console) -> io::Result<()> {
    if !console.accepts_output::<WeightsFormat>(Some(&arguments.output), &[""; 0]) {
        return Ok(());
    }
    let Some(levels) = arguments.levels.load(DEFAULTS, false, console)? else { return Ok(()) };
    if console.status != Status::Success {
        return Ok(());
    }
    let plan = Record {
        network: arguments.network.name().to_owned(),
        recipe: levels.describe(),
        planned_epochs: arguments.epochs.get(),
        epochs: Vec::new(),
    };
    let (weights, record) = match starting_point(arguments, plan, levels.seed) {
        Ok(start) => start,
        Err(fault) => {
            console.complain(format_args!("{}: {fault}", arguments.output.display()));
            return Ok(());
        }
    };
    if record.epochs.len() >= record.planned_epochs {
        return console.print(format_args!("{} is already fully trained.", arguments.output.display()));
    }

    console.print(format_args!(
        "{STRONG}{}{STRONG:#}, {}: {}",
        record.network,
        count(weights.parameters(), "weight"),
        record.recipe
    ))?;
    let Some(labelled) = levels.label(NODES_A_LABEL) else {
        console.worsen(Status::NoSolution);
        return Ok(());
    };
    match ValueCourse::new(arguments.network, labelled.into_iter().map(|level| level.examples).collect()) {
        // Candle would share each small product among all cores, which costs more than it saves.
        Some(course) => match rayon::ThreadPoolBuilder::new().num_threads(1).build() {
            Ok(pool) => return pool.install(|| teach(&course, weights, record, levels.seed, arguments, console)),
            Err(error) => console.complain(error),
        },
        None => console.complain("there is too little to learn from: training needs at least two levels that are neither trivial nor too hard to prove"),
    }
    Ok(())
}

/// Untrained weights, or those of the run that is to be resumed.
fn starting_point(arguments: &TrainArguments, plan: Record, seed: u64) -> Result<(Weights, Record), String> {
    let path = &arguments.output;
    if !arguments.resume {
        let folder = path.parent().filter(|folder| !folder.as_os_str().is_empty());
        return match (path.exists(), folder.is_none_or(|folder| folder.is_dir())) {
            (true, _) => {
                Err("the file exists; add --resume to go on with it, or remove it to start again".into())
            }
            (_, false) => Err("its folder does not exist".into()),
            _ => Ok((Architecture::new(arguments.network).1.untrained(&mut Rng::with_seed(seed)), plan)),
        };
    }
    let bytes = files::read(path).map_err(|error| error.to_string())?;
    let Network { weights, record, .. } = Network::from_bytes(&bytes).map_err(|error| error.to_string())?;
    if (Record { epochs: Vec::new(), ..record.clone() }) != plan {
        let Record { network, recipe, planned_epochs, .. } = record;
        return Err(format!(
            "this run was begun with other flags: {network}, {}, {recipe}",
            count(planned_epochs, "epoch")
        ));
    }
    Ok((weights, record))
}

/// Trains the epochs that are left, and saves after each.
fn teach(
    course: &dyn Course,
    mut weights: Weights,
    mut record: Record,
    seed: u64,
    arguments: &TrainArguments,
    console: &mut Console,
) -> io::Result<()> {
    console.print(format_args!("{FAINT}{} to train on{FAINT:#}", count(course.examples(), "position")))?;
    console.print(format_args!("{STRONG}epoch      loss  accuracy  held-out loss  accuracy{STRONG:#}"))?;
    for number in record.epochs.len() + 1..=record.planned_epochs {
        let bar = searching::bar(&format!("Epoch {number} of {}", record.planned_epochs), BAR_STEPS);
        let on_step = |done: f64| bar.set_position((done * BAR_STEPS as f64) as u64);
        let epoch =
            train::run_epoch(course, &mut weights, &mut record, seed, searching::interrupt(), &on_step);
        bar.finish_and_clear();
        let saved = epoch.map_err(|error| error.to_string()).and_then(|epoch| {
            let Some(epoch) = epoch else { return Ok(None) };
            let bytes = weights.to_bytes(&record).map_err(|error| error.to_string())?;
            files::save(&arguments.output, &bytes).map(|()| Some(epoch)).map_err(|error| error.to_string())
        });
        match saved {
            Ok(Some(Epoch { training, held_out })) => console.print(format_args!(
                "{number:>5}  {:>8.4}  {:>7.1}%  {:>13.4}  {:>7.1}%",
                training.loss,
                100.0 * training.accuracy,
                held_out.loss,
                100.0 * held_out.accuracy
            ))?,
            Ok(None) => {
                console.worsen(Status::NoSolution);
                let advice = if number > 1 {
                    "Add --resume to go on from the last epoch."
                } else {
                    "Nothing was saved."
                };
                return console.print(format_args!("Stopped. {advice}"));
            }
            Err(fault) => {
                console.complain(fault);
                return Ok(());
            }
        }
    }
    console.print(format_args!("Saved {}", arguments.output.display()))
}
