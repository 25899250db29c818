//! Families that make new levels.

use super::{Family, FamilyInfo, Flag, FlagKind, Options, Puzzle, Solution};
use crate::base::Error;
use crate::engine::search::{Limits, StopSignal};

// Most generators have some of these, each with its own help.
pub const ROWS: Flag = Flag::new("rows", FlagKind::Number, "");
pub const COLS: Flag = Flag::new("cols", FlagKind::Number, "");
pub const COLORS: Flag = Flag { aliases: &["colours", "pairs"], ..Flag::new("colors", FlagKind::Number, "") };
pub const MOVES: Flag = Flag::new("moves", FlagKind::Number, "");

pub trait Generate: Family {
    /// The same options always give the same level.
    fn generate(
        family: &FamilyInfo,
        options: &GenerateOptions,
        limits: &Limits,
        stop: &StopSignal,
    ) -> Result<(Self, Self::Solution), Error>;
}

#[derive(Clone, Default)]
pub struct GenerateOptions {
    pub seed: u64,
    /// For [`FamilyInfo::generator_flags`].
    pub recipe: Options,
    /// For [`FamilyInfo::rules`].
    pub rules: Options,
}

impl GenerateOptions {
    /// A seed that is short enough to note down.
    pub fn fresh_seed() -> u64 {
        fastrand::u64(1..100_000)
    }

    /// The rows and columns, where boards are usually square and so one side stands for both.
    pub fn sides(&self, usual: usize) -> Result<(usize, usize), Error> {
        let cols = self.recipe.number(&COLS)?;
        let rows = self.recipe.number(&ROWS)?.or(cols).unwrap_or(usual);
        Ok((rows, cols.unwrap_or(rows)))
    }
}

type Generating =
    fn(&FamilyInfo, &GenerateOptions, &Limits, &StopSignal) -> Result<(Puzzle, Solution), Error>;

pub struct Generator {
    flags: &'static [Flag],
    generate: Generating,
}

impl Generator {
    pub const fn of<F: Generate>(flags: &'static [Flag]) -> Self {
        Self {
            flags,
            generate: |family, options, limits, stop| {
                let (level, solution) = F::generate(family, options, limits, stop)?;
                Ok((level.into(), Solution::new(solution)))
            },
        }
    }
}

impl FamilyInfo {
    pub fn generator_flags(&self) -> &'static [Flag] {
        self.generator.as_ref().map_or(&[], |generator| generator.flags)
    }

    pub fn generate(
        &self,
        options: &GenerateOptions,
        limits: &Limits,
        stop: &StopSignal,
    ) -> Result<(Puzzle, Solution), Error> {
        self.check_rules(&options.rules)?;
        match &self.generator {
            Some(generator) => (generator.generate)(self, options, limits, stop),
            None => Err(Error::unsupported(format!("{} has no generator", self.title))),
        }
    }
}
