//! A search with more say than [`Puzzle::solve`](crate::Puzzle::solve) gives.

use std::time::Duration;

use super::Outcome;
use super::flood::{self, Position};
use crate::engine::search::{self as engine, Listener, Monitor};
use crate::family::{Puzzle, Strategy};
use crate::{Error, Limits, StopSignal};

type Heuristic<'a> = Box<dyn Fn(&Position) -> f32 + 'a>;

/// A search that has yet to [run](Self::run). [`Puzzle::search`](crate::Puzzle::search) makes one.
#[must_use = "a search does nothing until it is run"]
pub struct Search<'a> {
    puzzle: &'a Puzzle,
    strategy: Option<Strategy>,
    limits: Limits,
    stop: StopSignal,
    observer: Box<dyn Fn(Progress) + Sync + 'a>,
    heuristic: Option<Heuristic<'a>>,
}

/// Where a running search stands.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Progress {
    pub elapsed: Duration,
    /// The states expanded so far.
    pub nodes: u64,
    /// The length of the best solution so far.
    pub length: Option<usize>,
    /// No solution is shorter than this.
    pub lower_bound: usize,
}

impl<'a> Search<'a> {
    pub(super) fn new(puzzle: &'a Puzzle) -> Self {
        Self {
            puzzle,
            strategy: Default::default(),
            limits: Default::default(),
            stop: Default::default(),
            observer: Box::new(|_| {}),
            heuristic: Default::default(),
        }
    }

    /// Picks a strategy, written as `--strategy` takes it. The default is `auto`.
    ///
    /// ```
    /// let puzzle = &pleat::load_bytes(b"abaca")?[0];
    /// assert_eq!(puzzle.search().strategy("beam:width=8").run()?.length(), Some(2));
    ///
    /// let error = puzzle.search().strategy("fastest").run().unwrap_err();
    /// assert_eq!(error.kind(), pleat::ErrorKind::Usage);
    /// # Ok::<(), pleat::Error>(())
    /// ```
    pub fn strategy(self, strategy: &str) -> Self {
        Self { strategy: Some(strategy.into()), ..self }
    }

    /// Sets the budget. The default is that of [`Limits`].
    ///
    /// ```
    /// let mut limits = pleat::Limits::default();
    /// limits.nodes = Some(0);
    /// let outcome = pleat::load_bytes(b"abcacbadbcbda")?[0].search().strategy("article").limits(&limits).run()?;
    /// assert_eq!(outcome.length(), None);
    /// # Ok::<(), pleat::Error>(())
    /// ```
    pub fn limits(self, limits: &Limits) -> Self {
        Self { limits: limits.clone(), ..self }
    }

    /// Lets any thread cancel the search by raising `stop`. The search then returns what it has found.
    ///
    /// ```
    /// let (puzzle, stop) = (&pleat::load_bytes(b"abcacbadbcbda")?[0], pleat::StopSignal::default());
    /// stop.raise();
    /// assert!(!puzzle.search().stop_signal(&stop).run()?.is_optimal());
    /// # Ok::<(), pleat::Error>(())
    /// ```
    pub fn stop_signal(self, stop: &StopSignal) -> Self {
        Self { stop: stop.clone(), ..self }
    }

    /// Calls `observer` at each better solution or bound, and about every 50 ms between. The calls may come from
    /// any of the search's threads, one at a time, and the search waits for them.
    ///
    /// ```
    /// let (sender, reports) = std::sync::mpsc::channel();
    /// pleat::load_bytes(b"abaca")?[0].search().on_progress(move |progress| sender.send(progress).unwrap()).run()?;
    /// assert_eq!(reports.iter().last().unwrap().length, Some(2));
    /// # Ok::<(), pleat::Error>(())
    /// ```
    pub fn on_progress(self, observer: impl Fn(Progress) + Sync + 'a) -> Self {
        Self { observer: Box::new(observer), ..self }
    }

    /// Orders the search of a flood by your own score, the lowest first. The strategy must be `beam`, which is then the
    /// default, `best-first` or `dfs`. A poor score costs time, but never makes a proof wrong.
    ///
    /// ```
    /// let puzzle = &pleat::load_bytes(b"abcacbadbcbda")?[0];
    /// let outcome = puzzle.search().heuristic(|position| position.regions() as f32).run()?;
    /// assert_eq!(outcome.length(), Some(6));
    /// # Ok::<(), pleat::Error>(())
    /// ```
    pub fn heuristic(self, score: impl Fn(&Position) -> f32 + 'a) -> Self {
        Self { heuristic: Some(Box::new(score)), ..self }
    }

    /// Searches until it has a proof, meets a limit or is told to stop.
    ///
    /// # Errors
    /// If the puzzle's family has no such strategy, or a heuristic was given that the search cannot use.
    pub fn run(self) -> Result<Outcome, Error> {
        let observer = &self.observer;
        let observe = |engine::Progress { elapsed, nodes, best, lower_bound, .. }| {
            observer(Progress { elapsed, nodes, length: best, lower_bound })
        };
        let monitor = Monitor::new(&self.limits, &self.stop, &observe);
        let inner = match &self.heuristic {
            Some(score) => {
                flood::search_by(self.puzzle, &self.strategy.unwrap_or("beam".into()), score, &monitor)?
            }
            None => {
                let strategy = self.puzzle.family().describe(&self.strategy.unwrap_or_default())?.spelling;
                self.puzzle.solve(&strategy, &monitor, &Listener::none())
            }
        };
        Ok(Outcome { puzzle: self.puzzle.clone(), inner })
    }
}
