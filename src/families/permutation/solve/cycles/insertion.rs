//! Putting the cyclic orbits right by inserting words into a solution of the rigid part.
//!
//! Each pass goes along the solution and takes whatever places pieces at no more than a price, in moves a piece. The price
//! starts low and rises, so the words that cancel most with their neighbours are taken first.

use fastrand::Rng;

use super::cursor::Cursor;
use super::parity;
use super::plan::Plan;
use super::seeds::LENGTH;
use super::table::{Cycle, CycleTable, MAX_PLACES};
use super::words::MoveMask;
use crate::engine::search::{Halt, Monitor};
use crate::families::permutation::solve::ORBITS_FINISHED;
use crate::families::permutation::{Move, Shift};

const LOWEST_PRICE: f32 = 0.5;
/// Past this price every cycle that gains anything is taken, so an attempt that is not done by then is stuck.
const HIGHEST_PRICE: f32 = 1000.0;
/// A price rises once a pass places fewer than this share of the pieces that are left.
const WORTH_REPEATING: f32 = 0.03;
/// Without 3-cycles, an attempt starts from a random walk of this many tenths of a move for each place.
const WALK_TENTHS: std::ops::Range<usize> = 10..60;
/// It then gives up after this many insertions that gain nothing.
const MAX_SIDEWAYS_STEPS: usize = 150;

/// How hard an attempt tries.
#[derive(Clone, Copy)]
pub struct Effort {
    /// The factor by which the price rises.
    pub rise: f32,
    /// How many orbits are looked at in each moment.
    pub breadth: usize,
}

#[derive(Clone, Copy)]
enum Choice {
    Commutator(usize),
    Seed(usize, Cycle, [Move; LENGTH]),
    Conjugate(usize, Cycle),
}

pub struct Attempt<'a> {
    plan: &'a Plan<'a>,
    cursor: Cursor<'a>,
    effort: Effort,
    wildcards: usize,
    rng: Rng,
    monitor: &'a Monitor<'a>,
    /// The moves that would cancel on each side of the cursor.
    shortening: [Vec<Move>; 2],
    /// The length around the cursor as it is.
    length: i32,
    /// What is on offer at the cursor, and its price. Without an offer, the most that may be paid.
    best: (f32, Option<Choice>),
}

impl<'a> Attempt<'a> {
    /// `rigid` must solve the rigid part.
    pub fn new(
        plan: &'a Plan<'a>,
        rigid: &[Move],
        wildcards: usize,
        effort: Effort,
        mut rng: Rng,
        monitor: &'a Monitor<'a>,
    ) -> Self {
        let mut word = rigid.to_vec();
        if !plan.has_cycles() {
            // A long walk brings many sets of pieces within reach of the commutators.
            let forward: Vec<Move> =
                plan.free_moves.iter().copied().filter(|turn| !turn.is_inverse()).collect();
            let length = plan.start.len() * rng.usize(WALK_TENTHS) / 10;
            word.extend((0..length).filter_map(|_| rng.choice(&forward)));
        }
        let cursor = Cursor::new(plan, &word, &mut rng);
        Self {
            plan,
            cursor,
            effort,
            wildcards,
            rng,
            monitor,
            shortening: Default::default(),
            length: 0,
            best: (0.0, None),
        }
    }

    fn is_done(&self) -> bool {
        self.cursor.wrong_stickers <= self.wildcards
    }

    /// `None` if the orbits cannot be made even, or the attempt gets stuck.
    pub fn run(mut self) -> Result<Option<Vec<Move>>, Halt> {
        self.insert_free_moves()?;
        for turn in parity::mending_moves(self.plan, &self.cursor).into_iter().flatten() {
            self.insert_at_best_moment(turn);
        }
        let mut price = LOWEST_PRICE * (1.0 + self.rng.f32() * (self.effort.rise - 1.0));
        while !self.is_done() && price < HIGHEST_PRICE {
            let before = self.cursor.wrong_stickers;
            self.pass(price)?;
            let placed = before.saturating_sub(self.cursor.wrong_stickers);
            if placed as f32 <= WORTH_REPEATING * before as f32 {
                price *= if price > 8.0 { self.effort.rise.max(1.2) } else { self.effort.rise };
            }
            if placed == 0 && price > LENGTH as f32 {
                self.unblock();
            }
        }
        for _ in 0..MAX_SIDEWAYS_STEPS {
            if self.is_done() || self.plan.has_cycles() {
                break;
            }
            self.step_sideways()?;
            self.pass(HIGHEST_PRICE)?;
        }
        Ok(self.is_done().then(|| self.cursor.into_word()))
    }

    /// A single move stirs many pieces, and by luck some moves at some moments place more than they displace.
    fn insert_free_moves(&mut self) -> Result<(), Halt> {
        let plan = self.plan;
        let largest =
            plan.free_moves.iter().map(|turn| plan.shifts[usize::from(turn.0)].0.len()).max().unwrap_or(0);
        let mut least = 2.0 * (largest as f32).sqrt();
        let floor = self.rng.f32() + 0.5;
        while least > floor && !self.is_done() {
            let before = self.cursor.wrong_stickers;
            self.cursor.rewind(&mut self.rng);
            loop {
                self.monitor.expand(1)?;
                let gains = plan.free_moves.iter().map(|&turn| {
                    (self.cursor.gain(&plan.shifts[usize::from(turn.0)]), self.rng.u16(..), turn)
                });
                match gains.max() {
                    Some((gain, _, turn)) if gain as f32 >= least => {
                        self.cursor.insert(&[turn], &plan.shifts[usize::from(turn.0)])
                    }
                    _ if self.cursor.advance() => {}
                    _ => break,
                }
            }
            if self.cursor.wrong_stickers as f32 >= (1.0 - WORTH_REPEATING / 3.0) * before as f32 {
                least /= self.effort.rise;
            }
        }
        Ok(())
    }

    /// Inserts one commutator that passes a piece's misplacement on to another, which may be easier to mend.
    fn step_sideways(&mut self) -> Result<(), Halt> {
        let plan = self.plan;
        let mut chosen = None;
        let mut count = 0;
        self.cursor.rewind(&mut self.rng);
        loop {
            self.monitor.expand(1)?;
            for (word, shift) in &plan.commutators {
                let Cursor { has, wants, .. } = &self.cursor;
                if self.cursor.gain(shift) == 0
                    && shift.steps().any(|(to, from)| has[to] != wants[to] && has[from] == wants[to])
                {
                    count += 1;
                    if self.rng.usize(..count) == 0 {
                        chosen = Some((self.cursor.clone(), word, shift));
                    }
                }
            }
            if !self.cursor.advance() {
                break;
            }
        }
        if let Some((cursor, word, shift)) = chosen {
            self.cursor = cursor;
            self.cursor.insert(word, shift);
        }
        Ok(())
    }

    fn insert_at_best_moment(&mut self, forward: Move) {
        let plan = self.plan;
        let shift = |turn: Move| &plan.shifts[usize::from(turn.0)];
        self.cursor.rewind(&mut self.rng);
        let at_start = self.cursor.clone();
        let mut best = (i32::MIN, 0, forward);
        for moment in 0.. {
            best = [forward, plan.algebra.inverse(forward)]
                .into_iter()
                .map(|turn| (self.cursor.gain(shift(turn)), moment, turn))
                .fold(best, Ord::max);
            if !self.cursor.advance() {
                break;
            }
        }
        self.cursor = at_start;
        for _ in 0..best.1 {
            self.cursor.advance();
        }
        self.cursor.insert(&[best.2], shift(best.2));
    }

    fn pass(&mut self, price: f32) -> Result<(), Halt> {
        self.cursor.rewind(&mut self.rng);
        let unfinished: Vec<usize> =
            (0..self.plan.orbits.len()).filter(|&orbit| self.cursor.wrong[orbit] > 0).collect();
        self.monitor.raise_metric(ORBITS_FINISHED, (self.plan.orbits.len() - unfinished.len()) as u64);
        while !self.is_done() {
            self.monitor.expand(1)?;
            self.look(price, &unfinished);
            match self.best.1 {
                Some(choice) => self.take(choice),
                None if self.cursor.advance() => {}
                None => break,
            }
        }
        Ok(())
    }

    /// Finds the cheapest insertion at the cursor.
    fn look(&mut self, price: f32, unfinished: &[usize]) {
        let plan = self.plan;
        self.best = (price, None);
        self.length = self.cursor.length_with(&[]);
        let mut masks = [MoveMask::default(); 2];
        for (side, mask) in masks.iter_mut().enumerate() {
            plan.algebra.shortening(&self.cursor.sides[side], &mut self.shortening[side]);
            for place in 0..self.shortening[side].len() {
                let turn = self.shortening[side][place];
                mask.insert(turn);
                for &number in &plan.commutators_by_end[side][usize::from(turn.0)] {
                    self.weigh_commutator(number as usize);
                }
            }
        }
        for _ in 0..plan.commutators.len().min(16 * self.effort.breadth) {
            let number = self.rng.usize(..plan.commutators.len());
            self.weigh_commutator(number);
        }

        // A cycle that cancels four moves places three pieces at best.
        if 3.0 * price < (LENGTH - 4) as f32 {
            return;
        }
        for look in 0..self.effort.breadth.min(unfinished.len()) {
            let near =
                self.rng.choice(&self.shortening[look % 2]).map(|turn| &plan.touched[turn.generator()]);
            let near = near.and_then(|orbits| self.rng.choice(orbits)).map(|&orbit| usize::from(orbit));
            let orbit = match near.filter(|&orbit| self.cursor.wrong[orbit] > 0) {
                _ if unfinished.len() <= self.effort.breadth => unfinished[look],
                Some(orbit) => orbit,
                None => unfinished[self.rng.usize(..unfinished.len())],
            };
            self.weigh_cycles(orbit, masks);
        }
    }

    fn offer(&mut self, cost: i32, gain: i32, choice: Choice) {
        if (cost as f32) < self.best.0 * gain as f32 {
            self.best = (cost as f32 / gain as f32, Some(choice));
        }
    }

    fn weigh_commutator(&mut self, number: usize) {
        let (word, shift) = &self.plan.commutators[number];
        let gain = self.cursor.gain(shift);
        if gain > 0 && self.best.0 * gain as f32 > 2.0 {
            let cost = self.cursor.length_with(word) - self.length;
            self.offer(cost, gain, Choice::Commutator(number));
        }
    }

    /// Weighs each cycle that takes a misplaced piece to a place that wants it, and that place's piece likewise.
    fn weigh_cycles(&mut self, orbit: usize, masks: [MoveMask; 2]) {
        let Some(table) = &self.plan.orbits[orbit].table else { return };
        let places = self.plan.orbits[orbit].places.clone();
        let mut has = [0; MAX_PLACES];
        let mut wants = [0; MAX_PLACES];
        // For each kind of piece a place that wants it, and for each place the next that wants the same.
        let mut first = [u8::MAX; MAX_PLACES];
        let mut next = [u8::MAX; MAX_PLACES];
        for (number, place) in places.clone().enumerate() {
            has[number] = self.cursor.has[place] as u8;
            wants[number] = self.cursor.wants[place] as u8;
            next[number] = std::mem::replace(&mut first[usize::from(wants[number])], number as u8);
        }
        let wanting = |from: u8| {
            let first = first[usize::from(has[usize::from(from)])];
            std::iter::successors(Some(first), |&place| {
                Some(next[usize::from(place)]).filter(|&place| place != u8::MAX)
            })
        };
        let fits = |from: u8, to: u8| i32::from(has[usize::from(from)] == wants[usize::from(to)]);
        let wrong = || (0..places.len() as u8).filter(|&place| fits(place, place) == 0);
        for a in wrong() {
            for b in wanting(a).filter(|&b| fits(b, b) == 0) {
                for c in wanting(b).filter(|&c| c != a) {
                    self.weigh_cycle(orbit, table, [a, b, c], 2 + fits(c, a) - fits(c, c), masks);
                }
                // Two pieces that only want each other's places need a third to get there.
                if fits(b, a) == 1 && self.best.0 > (LENGTH - 4) as f32 {
                    for c in wrong().filter(|&c| c != a && c != b) {
                        self.weigh_cycle(orbit, table, [a, b, c], 1 + fits(b, c) + fits(c, a), masks);
                    }
                }
            }
        }
    }

    #[inline]
    fn weigh_cycle(
        &mut self,
        orbit: usize,
        table: &CycleTable,
        cycle: Cycle,
        gain: i32,
        masks: [MoveMask; 2],
    ) {
        let (length, group) = table.get(cycle);
        self.offer(length as i32, gain, Choice::Conjugate(orbit, cycle));
        // To cancel the setup of a longer word is to insert a shorter one elsewhere, so only seeds are weighed.
        let Some(group) = group else { return };
        let ends =
            usize::from(group.first_moves.meets(masks[0])) + usize::from(group.last_moves.meets(masks[1]));
        if ends > 0 && ((LENGTH - 2 - 2 * ends) as f32) < self.best.0 * gain as f32 {
            for word in &group.words {
                if self.shortening[0].contains(&word[0]) || self.shortening[1].contains(&word[LENGTH - 1]) {
                    let cost = self.cursor.length_with(word) - self.length;
                    self.offer(cost, gain, Choice::Seed(orbit, cycle, *word));
                }
            }
        }
    }

    fn take(&mut self, choice: Choice) {
        let plan = self.plan;
        let (orbit, cycle, word) = match choice {
            Choice::Commutator(number) => {
                return self.cursor.insert(&plan.commutators[number].0, &plan.commutators[number].1);
            }
            Choice::Seed(orbit, cycle, word) => (orbit, cycle, word.to_vec()),
            Choice::Conjugate(orbit, cycle) => {
                let Some(table) = &plan.orbits[orbit].table else { return };
                (orbit, cycle, table.word(cycle, &plan.algebra, &mut self.rng))
            }
        };
        let [a, b, c] = cycle.map(|number| (plan.orbits[orbit].places.start + usize::from(number)) as u16);
        self.cursor.insert(&word, &Shift(vec![[b, a], [c, b], [a, c]]));
    }

    /// The last two pieces of an orbit may have no double. One is then put right at the cost of a piece that has.
    fn unblock(&mut self) {
        for (number, orbit) in self.plan.orbits.iter().enumerate() {
            let has = &self.cursor.has[orbit.places.clone()];
            let wants = &self.cursor.wants[orbit.places.clone()];
            let has_double = |place: &usize| has.iter().filter(|&&piece| piece == has[*place]).count() > 1;
            let wrong: Vec<usize> = (0..has.len()).filter(|&place| has[place] != wants[place]).collect();
            if let [a, b] = wrong[..]
                && !wrong.iter().any(has_double)
                && let Some(c) = (0..has.len()).find(has_double)
            {
                self.take(Choice::Conjugate(number, [a, b, c].map(|place| place as u8)));
            }
        }
    }
}
