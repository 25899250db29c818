//! Where a search sends its solutions.

pub struct Listener<'a, Solution: ?Sized> {
    /// Gets each solution that is better than the last.
    pub on_better: &'a dyn Fn(&Solution),
    /// Gets each partial solution as it is tried, from strategies that try them one by one. It may
    /// take its time, which slows the search to a pace that can be watched.
    pub on_trying: Option<&'a dyn Fn(&Solution)>,
}

impl<'a, Solution: ?Sized> Listener<'a, Solution> {
    pub fn deaf() -> Self {
        Self { on_better: &|_| {}, on_trying: None }
    }
}
