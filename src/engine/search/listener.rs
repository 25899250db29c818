//! Where a search sends its solutions.

/// Why a search shows a solution, whole or partial.
#[derive(Clone, Copy, Debug, PartialEq)]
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
    /// The search is done with it for now. A long search reports only some of its visits.
    Visited(Visit),
}

/// What became of a position.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Fate {
    /// The search went on from it, and it may yet lead to something better.
    #[default]
    Open,
    /// The heuristic gave it up, though it might lead to something better.
    Pruned,
    /// It is proved to lead to nothing better.
    DeadEnd,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Visit {
    pub fate: Fate,
    /// What the strategy made of the position, lowest being best.
    pub score: Option<f32>,
    /// A solver gives the nodes that it spent at and under the position. A listener gets the number of
    /// visits that this report stands for.
    pub nodes: u64,
}

pub struct Listener<'a, Solution> {
    pub notify: &'a dyn Fn(Report, &Solution),
    pub wants_attempts: bool,
    pub wants_samples: bool,
    pub wants_visits: bool,
}

impl<'a, Solution> Listener<'a, Solution> {
    /// Hears of better solutions only.
    pub fn new(notify: &'a dyn Fn(Report, &Solution)) -> Self {
        Self { notify, wants_attempts: false, wants_samples: false, wants_visits: false }
    }

    pub fn none() -> Self {
        Self::new(&|_, _| {})
    }
}

impl<Solution> Listener<'_, Solution> {
    /// Runs a family's `search`, and hears its solutions through `convert`.
    pub fn relay<Moves, T>(
        &self,
        convert: impl Fn(&Moves) -> Solution,
        search: impl FnOnce(&Listener<Moves>) -> T,
    ) -> T {
        let notify = |find, moves: &Moves| (self.notify)(find, &convert(moves));
        let &Self { wants_attempts, wants_samples, wants_visits, .. } = self;
        search(&Listener { notify: &notify, wants_attempts, wants_samples, wants_visits })
    }
}
