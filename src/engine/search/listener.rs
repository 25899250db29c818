//! Where a search sends its solutions.

/// Why a search shows a solution, whole or partial.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Report {
    /// It is better than the last.
    Better,
    /// It is being tried. The listener may take its time, which slows the search to a pace that can
    /// be watched.
    Attempt,
    /// It is what the search happens to be working on, shown now and then.
    Sample,
    /// It is no solution, but the last word: a wrong guess, or the clues that clash.
    Rejected,
}

pub struct Listener<'a, Solution> {
    pub notify: &'a dyn Fn(Report, &Solution),
    pub wants_attempts: bool,
    pub wants_samples: bool,
}

impl<'a, Solution> Listener<'a, Solution> {
    /// Hears of better solutions only.
    pub fn new(notify: &'a dyn Fn(Report, &Solution)) -> Self {
        Self { notify, wants_attempts: false, wants_samples: false }
    }

    pub fn none() -> Self {
        Self::new(&|_, _| {})
    }
}

impl<Solution> Listener<'_, Solution> {
    /// Runs a family's `search`, and hears its solutions through `convert`.
    pub fn relay<Own, T>(
        &self,
        convert: impl Fn(&Own) -> Solution,
        search: impl FnOnce(&Listener<Own>) -> T,
    ) -> T {
        let notify = |find, own: &Own| (self.notify)(find, &convert(own));
        search(&Listener {
            notify: &notify,
            wants_attempts: self.wants_attempts,
            wants_samples: self.wants_samples,
        })
    }
}
