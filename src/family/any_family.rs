//! Any family behind a trait object, for what is done before there is a level.

use std::marker::PhantomData;

#[cfg(feature = "train")]
use super::learning::Training;

use super::{
    Dataset, Family, FamilyInfo, GenerateOptions, Offer, Opened, Pictured, Puzzle, Reporter, Solution, opened,
};
use crate::base::Error;
use crate::base::files::native::Table;
use crate::engine::search::{Limits, StopSignal};
use crate::vision::Scene;

/// The functions of [`Family`] that need no level.
pub trait AnyFamily: Send + Sync {
    fn info(&self) -> &'static FamilyInfo;
    fn parse_native(&self, table: Table, notes: &mut Vec<String>) -> Result<Opened, Error>;
    fn unpack(&self, bytes: &[u8]) -> Option<Result<String, Error>>;
    fn read_picture(&self, scene: &Scene, is_forced: bool) -> Option<Offer<Puzzle, Solution>>;
    fn is_batch(&self, text: &str) -> bool;
    fn read_batch(&self, text: &str, puzzles: &[Puzzle]) -> Result<Vec<(Puzzle, Solution)>, Error>;
    fn write_batch(&self, rows: &[(Puzzle, Solution)]) -> Option<String>;
    fn generate(&self, _: &GenerateOptions, _: &Limits, _: &StopSignal) -> Result<(Puzzle, Solution), Error>;
    fn evaluate(&self, networks: &[String], _: &[Puzzle], _: &Dataset, _: &dyn Reporter)
    -> Result<(), Error>;
    #[cfg(feature = "train")]
    fn training<'a>(
        &self,
        network: &str,
        _: &[Puzzle],
        _: &'a Dataset,
        _: &'a dyn Reporter,
    ) -> Result<Training<'a>, Error>;
}

/// One object for each of the families that `F` implements.
pub fn erase<F: Family>() -> impl Iterator<Item = Box<dyn AnyFamily>> {
    F::FAMILIES.iter().map(|&info| Box::new(Erased::<F>(info, PhantomData)) as _)
}

struct Erased<F>(&'static FamilyInfo, PhantomData<F>);

fn solved<F: Family>((level, solution): (F, F::Solution)) -> (Puzzle, Solution) {
    (level.into(), Solution::new(solution))
}

fn levels<F: Family>(puzzles: &[Puzzle]) -> Vec<&F> {
    puzzles.iter().filter_map(Puzzle::get).collect()
}

impl<F: Family> AnyFamily for Erased<F> {
    fn info(&self) -> &'static FamilyInfo {
        self.0
    }

    fn parse_native(&self, table: Table, notes: &mut Vec<String>) -> Result<Opened, Error> {
        F::parse_native(self.0, table, notes).map(opened)
    }

    fn unpack(&self, bytes: &[u8]) -> Option<Result<String, Error>> {
        F::unpack(bytes)
    }

    fn read_picture(&self, scene: &Scene, is_forced: bool) -> Option<Offer<Puzzle, Solution>> {
        let Offer { confidence, reading, refused_grid } = F::from_picture(self.0, scene, is_forced)?;
        let reading = reading.map(|Pictured { puzzle, played, evidence, notes }| Pictured {
            puzzle: puzzle.into(),
            played: played.map(Solution::new),
            evidence,
            notes,
        });
        Some(Offer { confidence, reading, refused_grid })
    }

    fn is_batch(&self, text: &str) -> bool {
        F::is_batch(text)
    }

    fn read_batch(&self, text: &str, puzzles: &[Puzzle]) -> Result<Vec<(Puzzle, Solution)>, Error> {
        Ok(F::read_batch(text, &levels(puzzles))?.into_iter().map(solved).collect())
    }

    fn write_batch(&self, rows: &[(Puzzle, Solution)]) -> Option<String> {
        let rows = rows.iter().map(|(puzzle, solution)| puzzle.get().zip(solution.get()));
        F::write_batch(&rows.collect::<Option<Vec<_>>>()?)
    }

    fn generate(
        &self,
        options: &GenerateOptions,
        limits: &Limits,
        stop: &StopSignal,
    ) -> Result<(Puzzle, Solution), Error> {
        F::generate(self.0, options, limits, stop).map(solved)
    }

    fn evaluate(
        &self,
        networks: &[String],
        puzzles: &[Puzzle],
        dataset: &Dataset,
        reporter: &dyn Reporter,
    ) -> Result<(), Error> {
        F::evaluate(self.0, networks, &levels(puzzles), dataset, reporter)
    }

    #[cfg(feature = "train")]
    fn training<'a>(
        &self,
        network: &str,
        puzzles: &[Puzzle],
        dataset: &'a Dataset,
        reporter: &'a dyn Reporter,
    ) -> Result<Training<'a>, Error> {
        F::training(self.0, network, &levels(puzzles), dataset, reporter)
    }
}
