//! Moves that are each one fixed permutation, and what is known of how they combine.

use std::sync::OnceLock;

use super::moves::{MAX_MOVES, MAX_PIECES};

use crate::families::permutation::{Form, Move, Shift};

#[derive(Debug, PartialEq, Eq, thiserror::Error)]
pub enum MoveSetError {
    #[error("a puzzle needs from 1 to {MAX_MOVES} moves")]
    Count,
    #[error("a puzzle may have from 1 to {MAX_PIECES} pieces")]
    Size,
    #[error(
        "a move's name must be new, must not begin with '-', and may hold no space, '.', ',', ';' or '\"'"
    )]
    Name,
    #[error("this move has {found} places, but the first has {wanted}")]
    Length { found: usize, wanted: usize },
    #[error("this move is no permutation: {0} is in it twice, or is past its last place")]
    NoPermutation(usize),
}

pub struct MoveSet {
    /// As in Kaggle's `puzzle_type`.
    pub kind: String,
    /// Known for the sets that are built in.
    pub form: Option<Form>,
    /// Whether it is a Rubik's cube in the notation of cubers.
    pub has_face_turns: bool,
    pub places: usize,
    names: Vec<String>,
    shifts: Vec<Shift>,
    distinct: Vec<Move>,
    algebra: OnceLock<Algebra>,
}

/// By the numbers of named moves.
pub struct Algebra {
    /// How often each must be repeated to change nothing, or [`usize::MAX`] if that is very often.
    pub orders: Vec<usize>,
    pub commutes: Vec<Vec<bool>>,
}

impl MoveSet {
    /// In each list, place i gets the piece from `list[i]`. A fault comes with the number of its move.
    pub fn new(kind: &str, moves: Vec<(String, Vec<usize>)>) -> Result<Self, (usize, MoveSetError)> {
        if moves.is_empty() || moves.len() > MAX_MOVES {
            return Err((0, MoveSetError::Count));
        }
        let places = moves[0].1.len();
        let mut names = Vec::new();
        let mut shifts = Vec::new();
        let mut distinct = Vec::new();
        for (number, (name, sources)) in moves.into_iter().enumerate() {
            let shift = shift_of(&sources, places).map_err(|fault| (number, fault))?;
            let is_odd = |c: char| c.is_whitespace() || c.is_control() || ".,;\"".contains(c);
            if name.is_empty()
                || name.starts_with(['-', '#', '{'])
                || name.contains(is_odd)
                || names.contains(&name)
            {
                return Err((number, MoveSetError::Name));
            }
            let is_own_inverse = shift.steps().all(|(to, from)| sources[from] == to);
            let forward = Move(2 * number as u16);
            distinct.extend([forward, forward.inverse()].into_iter().take(2 - usize::from(is_own_inverse)));
            let inverse = Shift(shift.0.iter().map(|&[to, from]| [from, to]).collect());
            shifts.extend([shift, inverse]);
            names.push(name);
        }
        Ok(Self {
            kind: kind.to_owned(),
            form: None,
            has_face_turns: false,
            places,
            names,
            shifts,
            distinct,
            algebra: OnceLock::new(),
        })
    }

    pub(in crate::families::permutation) fn of_form(self, form: Form) -> Self {
        Self { form: Some(form), ..self }
    }

    /// Whether the two move their places alike, whatever they are called.
    pub fn has_moves_of(&self, other: &Self) -> bool {
        (self.places, &self.shifts) == (other.places, &other.shifts)
    }

    pub fn move_count(&self) -> usize {
        self.shifts.len()
    }

    pub fn distinct_moves(&self) -> &[Move] {
        &self.distinct
    }

    pub fn shift(&self, turn: Move) -> &Shift {
        &self.shifts[usize::from(turn.0)]
    }

    /// For each place, where its piece comes from.
    pub fn sources(&self, turn: Move) -> Vec<u16> {
        let mut sources: Vec<u16> = (0..self.places as u16).collect();
        for &[to, from] in &self.shift(turn).0 {
            sources[usize::from(to)] = from;
        }
        sources
    }

    pub fn name(&self, turn: Move) -> String {
        let name = &self.names[turn.generator()];
        match (turn.is_inverse(), self.has_face_turns) {
            (true, false) => format!("-{name}"),
            (true, true) if !name.ends_with('2') => format!("{name}'"),
            _ => name.clone(),
        }
    }

    pub fn algebra(&self) -> &Algebra {
        self.algebra.get_or_init(|| {
            let moves: Vec<_> = (0..self.move_count() as u16)
                .step_by(2)
                .map(|turn| (self.shift(Move(turn)), self.sources(Move(turn))))
                .collect();
            // Outside what the first moves, the two orders can differ only if they also differ inside it.
            let commute = |shift: &Shift, a: &[u16], b: &[u16]| {
                shift.steps().all(|(to, from)| b[from] == a[usize::from(b[to])])
            };
            Algebra {
                orders: moves.iter().map(|(_, sources)| order(sources)).collect(),
                commutes: moves
                    .iter()
                    .map(|(shift, a)| moves.iter().map(|(_, b)| commute(shift, a, b)).collect())
                    .collect(),
            }
        })
    }
}

fn shift_of(sources: &[usize], places: usize) -> Result<Shift, MoveSetError> {
    if !(1..=MAX_PIECES).contains(&places) {
        return Err(MoveSetError::Size);
    } else if sources.len() != places {
        return Err(MoveSetError::Length { found: sources.len(), wanted: places });
    }
    let mut is_taken = vec![false; places];
    if let Some(&bad) = sources
        .iter()
        .find(|&&from| is_taken.get_mut(from).is_none_or(|taken| std::mem::replace(taken, true)))
    {
        return Err(MoveSetError::NoPermutation(bad));
    }
    Ok(Shift(
        (0..).zip(sources).map(|(to, &from)| [to, from as u16]).filter(|[to, from]| to != from).collect(),
    ))
}

/// The least common multiple of the lengths of the cycles.
fn order(sources: &[u16]) -> usize {
    let mut is_seen = vec![false; sources.len()];
    let mut order = Some(1usize);
    for start in 0..sources.len() {
        let cycle = std::iter::successors(Some(start), |&place| Some(sources[place].into()));
        let length = cycle.take_while(|&place| !std::mem::replace(&mut is_seen[place], true)).count().max(1);
        order = order.and_then(|order| {
            (1..=length).map_while(|times| order.checked_mul(times)).find(|multiple| multiple % length == 0)
        });
    }
    order.unwrap_or(usize::MAX)
}

impl PartialEq for MoveSet {
    fn eq(&self, other: &Self) -> bool {
        std::ptr::eq(self, other)
            || (&self.kind, &self.names, &self.shifts) == (&other.kind, &other.names, &other.shifts)
    }
}

impl Eq for MoveSet {}

impl std::fmt::Debug for MoveSet {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.write_str(&self.kind)
    }
}
