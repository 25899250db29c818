//! Families that can make a long solution shorter.

use super::{Family, Flaw, Incumbent, Outcome, Puzzle, Solution, run};
use crate::engine::search::{Halt, Listener, Monitor};

pub trait Shorten: Family {
    /// Like [`Family::search`], for an incumbent that starts with a long solution.
    fn improve(&self, incumbent: &mut Incumbent<Self, Self::Solution>) -> Result<(), Halt>;

    /// Readies a user's solution for [`Self::improve`].
    fn tidy(&self, solution: &Self::Solution) -> Result<Self::Solution, Flaw> {
        self.check(solution)?;
        Ok(solution.clone())
    }

    /// Whether a search should start from this stored solution, since a fresh one may find none.
    fn is_worth_keeping(&self, _stored: &Self::Solution) -> bool {
        false
    }

    /// Runs [`Self::improve`]. The answer is never longer. Families leave this as it is.
    fn shorten(
        &self,
        long: &Self::Solution,
        monitor: &Monitor,
        listener: &Listener<Self::Solution>,
    ) -> Result<Outcome<Self::Solution>, Flaw> {
        let long = self.tidy(long)?;
        Ok(run(self, monitor, listener, |incumbent| {
            incumbent.offer(long);
            self.improve(incumbent)
        }))
    }
}

type Shortening = fn(&Puzzle, &Solution, &Monitor, &Listener<Solution>) -> Result<Outcome, Flaw>;

pub struct Shortener {
    shorten: Shortening,
    is_worth_keeping: fn(&Puzzle, &Solution) -> bool,
}

impl Shortener {
    pub const fn of<F: Shorten>() -> Self {
        Self {
            shorten: |puzzle, long, monitor, listener| {
                let level = puzzle.level::<F>();
                let long = long.require()?;
                let outcome =
                    listener.relay(Solution::copy_of, |listener| level.shorten(long, monitor, listener))?;
                Ok(outcome.erased())
            },
            is_worth_keeping: |puzzle, stored| {
                stored.get().is_some_and(|stored| puzzle.level::<F>().is_worth_keeping(stored))
            },
        }
    }
}

impl Puzzle {
    pub fn shorten(
        &self,
        long: &Solution,
        monitor: &Monitor,
        listener: &Listener<Solution>,
    ) -> Result<Outcome, Flaw> {
        let family = self.family();
        match &family.shortener {
            Some(shortener) => (shortener.shorten)(self, long, monitor, listener),
            None if family.has_lengths() => {
                Err(Flaw::overall(format!("{} has no way to shorten a solution", family.title)))
            }
            None => Err(Flaw::overall(format!("no solution of {} is shorter than another", family.title))),
        }
    }

    pub fn is_worth_keeping(&self, stored: &Solution) -> bool {
        self.family().shortener.as_ref().is_some_and(|shortener| (shortener.is_worth_keeping)(self, stored))
    }
}
