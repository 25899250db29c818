//! The default strategy: the methods that suit a puzzle share the work by their promise.

use super::beam::Beam;
use super::cube::TwoPhase;
use super::cycles::Cycles;
use super::factor::Factoring;
use super::meet::Meet;
use super::work::{self, MILLISECOND};
use super::{cancel, meet};
use crate::engine::search::{Contender, Halt, Portfolio};
use crate::families::permutation::{Level, Move};
use crate::family::Incumbent;

/// Most small puzzles are proved within this work, so the meeting has it to itself.
const HEAD_START: u64 = 60 * MILLISECOND;
/// With no more moves than this between the bound and the best solution, a proof is in sight.
const PROVABLE_GAP: usize = 6;

/// The share of a method that has just shortened the answer, or has a proof in sight.
const LEADING_SHARE: u64 = 9;
/// The share of each method while none has shortened the answer.
const UNTRIED_SHARE: u64 = 3;
const TRAILING_SHARE: u64 = 1;

/// A search that may give up does so once it has done this many times the work up to its last real gain.
const GIVE_UP_AT: u64 = 3;
const SHORTEST_TRY: u64 = 400 * MILLISECOND;
/// A gain is real if it is at least the length over this.
const REAL_GAIN: usize = 50;
/// The rigid part of a larger puzzle gets this much, or as much as it takes to have a solution.
const GOOD_TRY: u64 = 250 * MILLISECOND;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Patience {
    Endless,
    WhileItGains,
    /// For a part of a puzzle, which is not split further.
    UntilGood,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Method {
    Meet,
    TwoPhase,
    Cycles,
    Beam,
    Factor,
}

const METHODS: [Method; 5] = [Method::Meet, Method::TwoPhase, Method::Cycles, Method::Beam, Method::Factor];

pub fn search(incumbent: &mut Incumbent<Level, Vec<Move>>, patience: Patience) -> Result<(), Halt> {
    let mut methods = Methods::new(incumbent, patience)?;
    let mut portfolio = Portfolio::new();
    let mut length_at_last_gain = incumbent.upper_bound();
    let mut work_at_last_gain = SHORTEST_TRY;

    while !incumbent.is_settled() {
        let work = portfolio.total_work();
        let gives_up = match patience {
            Patience::Endless => false,
            Patience::WhileItGains => work > GIVE_UP_AT * work_at_last_gain && incumbent.gap() > PROVABLE_GAP,
            Patience::UntilGood => work > GOOD_TRY && incumbent.best().is_some(),
        };
        if gives_up {
            break;
        }

        let possible = METHODS.into_iter().filter(|&method| methods.is_possible(method, incumbent));
        let Some(method) = portfolio.next(possible.map(|method| methods.contender(method, incumbent))) else {
            return Err(Halt::MemoryLimit);
        };
        let length_before = incumbent.upper_bound();
        portfolio.charge(method, methods.advance(method, incumbent)?);

        if let Some(best) = incumbent.best()
            && best.len() < length_before
        {
            methods.leader = Some(method);
            incumbent.offer(cancel::merged(incumbent.level, best));
        }
        let has_gained = incumbent.upper_bound() < length_at_last_gain - length_at_last_gain / REAL_GAIN;
        if has_gained || methods.is_warming_up() {
            length_at_last_gain = incumbent.upper_bound();
            work_at_last_gain = portfolio.total_work().max(SHORTEST_TRY);
        }
    }
    Ok(())
}

/// Each method as it stands between its turns.
struct Methods<'a> {
    meet: Box<dyn Meet + 'a>,
    /// Only for a 3x3x3 cube.
    two_phase: Option<TwoPhase>,
    factoring: Option<Factoring<'a>>,
    /// These two are made when their turn first comes.
    beam: Option<Beam<'a>>,
    cycles: Option<Cycles<'a>>,
    /// True until 3-cycles have been tried in vain.
    may_cycle: bool,
    /// The last that shortened the answer.
    leader: Option<Method>,
}

impl<'a> Methods<'a> {
    fn new(incumbent: &Incumbent<'a, Level, Vec<Move>>, patience: Patience) -> Result<Self, Halt> {
        let level = incumbent.level;
        let meet = meet::new(level, incumbent.monitor)?;
        let two_phase = TwoPhase::new(level);
        let is_cube = two_phase.is_some();
        Ok(Self {
            meet,
            two_phase,
            factoring: if is_cube { None } else { Factoring::new(level) },
            beam: None,
            cycles: None,
            may_cycle: !is_cube && patience != Patience::UntilGood,
            leader: if is_cube { Some(Method::TwoPhase) } else { None },
        })
    }

    fn is_possible(&self, method: Method, incumbent: &Incumbent<Level, Vec<Move>>) -> bool {
        let room = incumbent.monitor.room();
        // Where 3-cycles work, a puzzle that is too large to factor is beyond the other methods too.
        let is_vast = self.cycles.is_some() && self.factoring.is_none();
        match method {
            Method::Meet => {
                !is_vast
                    && !self.meet.is_over()
                    && self.meet.bytes_to_grow(self.meet.smaller_side()) / 2 < room
            }
            Method::TwoPhase => self.two_phase.as_ref().is_some_and(|search| !search.is_over()),
            Method::Cycles => self.may_cycle,
            Method::Beam => {
                let has_room = self.beam.as_ref().is_none_or(|beam| beam.bytes(incumbent) < room);
                self.two_phase.is_none() && !is_vast && has_room
            }
            Method::Factor => self.factoring.is_some(),
        }
    }

    fn contender(&self, method: Method, incumbent: &Incumbent<Level, Vec<Move>>) -> Contender<Method> {
        let mut contender = Contender::new(method);
        let mut is_leading = self.leader == Some(method);
        if method == Method::Meet {
            let is_alone = self.factoring.is_none() && self.two_phase.is_none() && !self.may_cycle;
            is_leading = incumbent.gap() <= PROVABLE_GAP || is_alone;
            contender.head_start = HEAD_START;
            // A layer cannot be broken off, so it counts before it is grown.
            contender.delay = self.meet.work_to_grow(self.meet.smaller_side());
        }
        contender.share = if is_leading {
            LEADING_SHARE
        } else if self.leader.is_none() {
            UNTRIED_SHARE
        } else {
            TRAILING_SHARE
        };
        contender
    }

    /// Gives a possible method its turn, and returns the work that it did.
    fn advance(
        &mut self,
        method: Method,
        incumbent: &mut Incumbent<'a, Level, Vec<Move>>,
    ) -> Result<u64, Halt> {
        let level = incumbent.level;
        let monitor = incumbent.monitor;
        let nodes_before = monitor.nodes();
        let work_per_node = match method {
            Method::Meet => {
                let side = self.meet.smaller_side();
                let work = self.meet.work_to_grow(side);
                self.meet.grow(side, incumbent)?;
                return Ok(work);
            }
            Method::TwoPhase => {
                if let Some(search) = &mut self.two_phase {
                    search.advance(incumbent)?;
                }
                work::OF_TWO_PHASE_NODE
            }
            Method::Cycles => self.advance_cycles(incumbent)?,
            Method::Beam => {
                self.beam.get_or_insert_with(|| Beam::new(level)).run(&mut *self.meet, incumbent)?;
                work::of_beam_node(level)
            }
            Method::Factor => {
                if let Some(factoring) = &mut self.factoring {
                    factoring.advance(incumbent)?;
                }
                work::of_factoring_node(level)
            }
        };
        // A turn without nodes must cost something, or its method could keep the turn for ever.
        Ok((monitor.nodes() - nodes_before).max(1) * work_per_node)
    }

    /// Returns the work of one node. Making the plan has none, since the others are not owed what is done only once.
    fn advance_cycles(&mut self, incumbent: &mut Incumbent<'a, Level, Vec<Move>>) -> Result<u64, Halt> {
        if self.cycles.is_none() {
            self.cycles = Cycles::new(incumbent.level, incumbent.monitor)?;
        }
        let Some(cycles) = &mut self.cycles else {
            self.may_cycle = false;
            return Ok(0);
        };
        let work = work::of_insertion_node(incumbent.level, cycles.has_three_cycles());
        self.may_cycle = cycles.advance(incumbent)?;
        if !self.may_cycle {
            self.cycles = None;
        }
        // Each thread makes an attempt of its own, in the time of one.
        Ok(work.div_ceil(incumbent.monitor.threads() as u64))
    }

    /// Whether the best of a method is yet to come, so that a lack of gains says nothing.
    fn is_warming_up(&self) -> bool {
        match &self.cycles {
            Some(cycles) => cycles.is_warming_up(),
            None => self.factoring.as_ref().is_some_and(Factoring::is_building),
        }
    }
}
