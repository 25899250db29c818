//! `pleat train`.

use std::io;

use fastrand::Rng;

use super::args::TrainArguments;
use super::console::{Console, FAINT, STRONG, Status};
use super::learning::{Defaults, Levels};
use super::searching;
use super::solving_networks::Puzzles;
use crate::base::choice::Choice;
use crate::base::files;
use crate::base::words::count;
use crate::engine::nn::train::{self, TrainingTask};
use crate::engine::nn::{Epoch, Layout, TrainingLog, Weights, WeightsError};
use crate::families::csp::solve::network::{Model, SolverTraining};
use crate::families::flood::learn::ValueTraining;
use crate::families::flood::solve::network::{Architecture, Kind};
use crate::family::Family;
use crate::workbench::save::WeightsFormat;

const DEFAULTS: Defaults = Defaults { levels: 12_000, seed: 1 };
/// Harder positions would take most of the labelling time and add little.
const NODES_A_LABEL: u64 = 20_000;
const BAR_STEPS: u64 = 1000;

pub fn run(arguments: &TrainArguments, console: &mut Console) -> io::Result<()> {
    if !console.accepts_output::<WeightsFormat>(Some(&arguments.output), &[""; 0]) {
        return Ok(());
    }
    let subject = match arguments.levels.family {
        Family::Flood => match arguments.levels.load(DEFAULTS, false, console)? {
            Some(levels) if console.status == Status::Success => Ok(value_subject(arguments.network, levels)),
            _ => return Ok(()),
        },
        _ => solving_subject(arguments),
    };
    match subject {
        Ok(subject) => study(subject, arguments, console),
        Err(fault) => {
            console.complain(fault);
            Ok(())
        }
    }
}

/// A network, and what it is to learn from.
struct Subject<'a> {
    network: String,
    layout: Layout,
    recipe: String,
    seed: u64,
    prepare: Box<dyn FnOnce() -> Prepared + 'a>,
}

/// `None` if the slow making of the examples was interrupted.
type Prepared = Option<Result<Box<dyn TrainingTask + Send>, &'static str>>;

fn value_subject(kind: Kind, levels: Levels<'_>) -> Subject<'_> {
    let (recipe, seed) = (levels.describe(), levels.seed);
    let prepare = move || -> Prepared {
        let examples = levels.label(NODES_A_LABEL)?.into_iter().map(|level| level.examples).collect();
        Some(
            ValueTraining::new(kind, examples)
                .map(|task| Box::new(task) as _)
                .ok_or("two levels that are neither trivial nor too hard to prove"),
        )
    };
    Subject {
        network: kind.name().to_owned(),
        layout: Architecture::new(kind).1,
        recipe,
        seed,
        prepare: Box::new(prepare),
    }
}

fn solving_subject(arguments: &TrainArguments) -> Result<Subject<'static>, String> {
    let (puzzles, model) =
        (Puzzles::new(&arguments.levels, DEFAULTS, 1)?, Model::named(arguments.network.name())?);
    let (Puzzles { task, count, seed, .. }, &[size]) = (&puzzles, &puzzles.sizes[..]) else {
        return Err("training takes one size".to_owned());
    };
    let (task, recipe, seed) =
        (*task, format!("{count} generated puzzles of size {size}, seed {seed}"), *seed);
    let prepare = move || -> Prepared {
        Some(
            SolverTraining::new(task, model, size, puzzles.make(size)?)
                .map(|task| Box::new(task) as _)
                .ok_or("ten puzzles"),
        )
    };
    Ok(Subject {
        network: model.for_task(task),
        layout: model.layout(task),
        recipe,
        seed,
        prepare: Box::new(prepare),
    })
}

fn study(
    Subject { network, layout, recipe, seed, prepare }: Subject,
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
        (Some(Ok(task)), Ok(pool)) => {
            return pool.install(move || teach(&*task, weights, record, seed, arguments, console));
        }
        (None, _) => console.worsen(Status::NoSolution),
        (Some(Err(need)), _) => console
            .complain(format_args!("there is too little to learn from: training needs at least {need}")),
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
) -> Result<(Weights, TrainingLog), String> {
    let path = &arguments.output;
    if !arguments.resume {
        let folder = path.parent().filter(|folder| !folder.as_os_str().is_empty());
        return match (path.exists(), folder.is_none_or(|folder| folder.is_dir())) {
            (true, _) => {
                Err("the file exists; add --resume to go on with it, or remove it to start again".into())
            }
            (_, false) => Err("its folder does not exist".into()),
            _ => Ok((layout.untrained(&mut Rng::with_seed(seed)), plan)),
        };
    }
    let bytes = files::read(path).map_err(|error| error.to_string())?;
    let (weights, record) = Weights::read(&bytes, |name| (name == plan.network).then(|| layout.clone()))
        .map_err(|error| match error {
            WeightsError::OtherNetwork(network) => format!("this run was begun with other flags: {network}"),
            _ => error.to_string(),
        })?;
    if (TrainingLog { epochs: Vec::new(), ..record.clone() }) != plan {
        let TrainingLog { network, recipe, planned_epochs, .. } = record;
        return Err(format!(
            "this run was begun with other flags: {network}, {}, {recipe}",
            count(planned_epochs, "epoch")
        ));
    }
    Ok((weights, record))
}

/// Trains the epochs that are left, and saves after each.
fn teach(
    task: &dyn TrainingTask,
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
        let epoch = train::run_epoch(task, &mut weights, &mut record, seed, searching::interrupt(), &on_step);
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
