//! An incremental SAT solver that answers to a search's monitor.

pub use batsat::Lit;
use batsat::{Callbacks, ClauseKind, Solver, SolverInterface, SolverOpts, lbool};

use super::search::{Halt, Monitor, Reservation};

/// A clause's header and its two watches, with room for vectors that double as they grow.
const BYTES_PER_CLAUSE: usize = 56;
const BYTES_PER_LITERAL: usize = 8;
const BYTES_PER_VARIABLE: usize = 160;

/// Counts each conflict as a node, and stops the solver when the monitor says so.
struct MonitorCallbacks<'a> {
    monitor: &'a Monitor<'a>,
    memory: Reservation<'a>,
}

fn bytes_of(clause: &[Lit]) -> usize {
    BYTES_PER_CLAUSE + BYTES_PER_LITERAL * clause.len()
}

impl Callbacks for MonitorCallbacks<'_> {
    fn on_new_clause(&mut self, clause: &[Lit], kind: ClauseKind) {
        if matches!(kind, ClauseKind::Learnt) {
            // A limit that is met here stays met, and `stop` reports it.
            let _ = self.monitor.expand(1).and(self.memory.add(bytes_of(clause)));
        }
    }

    fn on_delete_clause(&mut self, clause: &[Lit]) {
        self.memory.release(bytes_of(clause));
    }

    fn stop(&self) -> bool {
        self.monitor.poll().is_err()
    }
}

pub struct Formula<'a> {
    solver: Solver<MonitorCallbacks<'a>>,
    monitor: &'a Monitor<'a>,
    scratch: Vec<Lit>,
    clauses_added: usize,
}

impl<'a> Formula<'a> {
    pub fn new(monitor: &'a Monitor<'a>) -> Self {
        let solver =
            Solver::new(SolverOpts::default(), MonitorCallbacks { monitor, memory: monitor.reservation() });
        Self { solver, monitor, scratch: Vec::new(), clauses_added: 0 }
    }

    /// This many new variables, as positive literals.
    pub fn variables(&mut self, count: usize) -> Result<Vec<Lit>, Halt> {
        self.monitor.poll()?;
        self.solver.cb_mut().memory.add(count * BYTES_PER_VARIABLE)?;
        Ok((0..count).map(|_| Lit::new(self.solver.new_var_default(), true)).collect())
    }

    /// Requires at least one of the literals.
    pub fn any_of(&mut self, literals: impl IntoIterator<Item = Lit>) -> Result<(), Halt> {
        self.scratch.clear();
        self.scratch.extend(literals);
        self.solver.cb_mut().memory.add(bytes_of(&self.scratch))?;
        self.solver.add_clause_reuse(&mut self.scratch);
        self.clauses_added += 1;
        if self.clauses_added.is_multiple_of(1024) { self.monitor.poll() } else { Ok(()) }
    }

    pub fn exactly_one_of(&mut self, literals: &[Lit]) -> Result<(), Halt> {
        for (place, &first) in literals.iter().enumerate() {
            literals[..place].iter().try_for_each(|&second| self.any_of([!first, !second]))?;
        }
        self.any_of(literals.iter().copied())
    }

    /// How many variables and clauses it was given.
    pub fn size(&self) -> (usize, usize) {
        (self.solver.num_vars() as usize, self.clauses_added)
    }

    /// Whether the clauses so far can all be met. If so, [`Self::holds`] tells how.
    pub fn solve(&mut self) -> Result<bool, Halt> {
        self.monitor.expand(1)?;
        let verdict = self.solver.solve_limited(&[]);
        // The solver is undecided only when it was told to stop.
        if verdict == lbool::UNDEF {
            Err(self.monitor.poll().err().unwrap_or(Halt::Requested))
        } else {
            Ok(verdict == lbool::TRUE)
        }
    }

    pub fn holds(&self, literal: Lit) -> bool {
        self.solver.value_lit(literal) == lbool::TRUE
    }
}
