//! `pleat train`.

use std::io;

use fastrand::Rng;

use super::args::TrainArguments;
use super::console::{Console, Status};
use super::learning::{self, TerminalReporter};
use super::searching;
use crate::base::{Error, FAINT, STRONG, count, files};
use crate::engine::nn::train::{self, TrainingTask};
use crate::engine::nn::{Epoch, Layout, TrainingLog, Weights, WeightsError};
use crate::family::learning::Training;
use crate::vision::digits::training::{self as digits, DigitTraining};
use crate::workbench::save::{Format, WeightsFormat};

const BAR_STEPS: u64 = 1000;

pub fn run(arguments: &TrainArguments, console: &mut Console) -> io::Result<()> {
    if !console.accepts_output(Some(&arguments.output), &[""; 0], WeightsFormat::of) {
        return Ok(());
    }
    if arguments.network == digits::NAME {
        let seed = arguments.levels.to_dataset().seed.unwrap_or(1);
        match DigitTraining::new(&arguments.levels.paths, seed) {
            Ok(task) => {
                let network = digits::NAME.to_owned();
                let layout = task.layout.clone();
                let recipe = task.recipe.clone();
                return prepare(
                    Training { network, layout, recipe, seed, prepare: Box::new(|| Ok(Box::new(task))) },
                    arguments,
                    console,
                );
            }
            Err(error) => console.report(error),
        }
        return Ok(());
    }
    let Some(puzzles) = learning::load(&arguments.levels, false, console)? else { return Ok(()) };
    let dataset = arguments.levels.to_dataset();
    let reporter = TerminalReporter::new(false);
    let family = arguments.levels.family;
    let training = family
        .require_learner()
        .and_then(|learner| (learner.training)(family, &arguments.network, &puzzles, &dataset, &reporter));
    match training {
        Ok(training) if console.status == Status::Success => return prepare(training, arguments, console),
        Ok(_) => {}
        Err(error) => console.report(error),
    }
    Ok(())
}

fn prepare(
    Training { network, layout, recipe, seed, prepare }: Training,
    arguments: &TrainArguments,
    console: &mut Console,
) -> io::Result<()> {
    let plan = TrainingLog { network, recipe, planned_epochs: arguments.epochs.get(), epochs: Vec::new() };
    let (weights, record) = match starting_point(arguments, plan, &layout, seed) {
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
    // Candle would share each small product among all cores, which costs more than it saves.
    match (prepare(), rayon::ThreadPoolBuilder::new().num_threads(1).build()) {
        (Ok(mut task), Ok(pool)) => {
            return pool.install(move || run_epochs(&mut *task, weights, record, seed, arguments, console));
        }
        (Err(error), _) => console.report(error),
        (_, Err(error)) => console.complain(error),
    }
    Ok(())
}

/// Untrained weights, or those of the run that is to be resumed.
fn starting_point(
    arguments: &TrainArguments,
    plan: TrainingLog,
    layout: &Layout,
    seed: u64,
) -> Result<(Weights, TrainingLog), Error> {
    let path = &arguments.output;
    if !arguments.resume {
        if path.exists() {
            return Err(Error::usage(
                "the file exists; add --resume to go on with it, or remove it to start again",
            ));
        }
        return Ok((layout.untrained(&mut Rng::with_seed(seed)), plan));
    }
    let bytes = files::read(path)?;
    let (weights, record) =
        Weights::read(&bytes, |name| if name == plan.network { Some(layout.clone()) } else { None })
            .map_err(|error| match error {
                WeightsError::OtherNetwork(network) => {
                    Error::usage(format!("this run was begun with other flags: {network}"))
                }
                _ => error.into(),
            })?;
    if (TrainingLog { epochs: Vec::new(), ..record.clone() }) != plan {
        let TrainingLog { network, recipe, planned_epochs, .. } = record;
        let epochs = count(planned_epochs, "epoch");
        return Err(Error::usage(format!(
            "this run was begun with other flags: {network}, {epochs}, {recipe}"
        )));
    }
    Ok((weights, record))
}

/// Trains the epochs that are left, and saves after each.
fn run_epochs(
    task: &mut dyn TrainingTask,
    mut weights: Weights,
    mut record: TrainingLog,
    seed: u64,
    arguments: &TrainArguments,
    console: &mut Console,
) -> io::Result<()> {
    console.print(format_args!("{FAINT}{} to train on{FAINT:#}", count(task.examples(), "position")))?;
    console.print(format_args!("{STRONG}epoch      loss  accuracy  held-out loss  accuracy{STRONG:#}"))?;
    for number in record.epochs.len() + 1..=record.planned_epochs {
        let bar = searching::bar(&format!("Epoch {number} of {}", record.planned_epochs), BAR_STEPS);
        let on_step = |done: f64| bar.set_position((done * BAR_STEPS as f64) as u64);
        let stop = searching::interrupt();
        let epoch = match task.begin_epoch(number - 1, &weights, stop) {
            Ok(()) => {
                train::run_epoch(task, &mut weights, &mut record, seed, stop, &on_step).map_err(Error::from)
            }
            Err(_) if stop.is_raised() => Ok(None),
            Err(error) => Err(error),
        };
        bar.finish_and_clear();
        let saved = epoch.and_then(|epoch| {
            let Some(epoch) = epoch else { return Ok(None) };
            let bytes = weights.to_bytes(&record)?;
            files::save(&arguments.output, &bytes)?;
            Ok(Some(epoch))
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
