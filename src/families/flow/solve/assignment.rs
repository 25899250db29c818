//! The links between neighbouring cells, each open, on or off, and all that follows from them.
//!
//! Cells are numbered on a grid with a border, so that every real one has four sides. The links that
//! are on make pieces of path, and each end of a piece knows what is at the other.

use super::strategy::Rule;
use crate::base::Cell;
use crate::families::flow::{Level, Path};

pub type Vertex = usize;
/// Twice a vertex for the link on its right, and one more for the link below it.
pub type Link = usize;

/// A piece that has reached a dot has this plus the pair's place as its other end.
const DOT: u16 = 0x8000;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum State {
    Open,
    On,
    Off,
}

/// The links as they stand cannot be completed.
pub struct DeadEnd;

/// All that the future of one cell depends on.
#[derive(Clone, Copy, Default)]
struct VertexState {
    /// Links that it has yet to get.
    need: u8,
    /// A bit for each side whose link is open.
    open: u8,
    /// While it needs any, the other end of its piece, which is itself before its first link.
    mate: u16,
}

enum Change {
    Link(Link),
    Mate(Vertex, u16),
}

pub struct Assignment<'a> {
    level: &'a Level,
    rule: Rule,
    stride: usize,
    links: Vec<State>,
    states: Vec<VertexState>,
    trail: Vec<Change>,
    /// Cells whose surroundings have changed.
    unsettled: Vec<Vertex>,
    /// For [`Self::runs_beside_itself`]: the walk on which each cell was last seen.
    walks: Vec<u64>,
    walk_count: u64,
    pub links_on: usize,
}

impl<'a> Assignment<'a> {
    /// Fails if the dots alone leave no way.
    pub fn new(level: &'a Level, rule: Rule) -> Result<Self, DeadEnd> {
        let grid = level.grid();
        let stride = level.grid().cols + 1;
        let vertices = stride * (grid.rows + 2) + 1;
        let links = vec![State::Off; 2 * vertices];
        let states = vec![VertexState::default(); vertices];
        let walks = vec![0; vertices];
        let mut assignment = Self {
            level,
            rule,
            stride,
            links,
            states,
            trail: Default::default(),
            unsettled: Default::default(),
            walks,
            walk_count: 0,
            links_on: 0,
        };
        for cell in level.cells() {
            let vertex = assignment.vertex(cell);
            let (need, mate) = level.owner(cell).map_or((2, vertex as u16), |pair| (1, DOT + pair as u16));
            assignment.states[vertex] = VertexState { need, open: 0, mate };
            for next in level.neighbors(cell) {
                let side = assignment.side_toward(vertex, assignment.vertex(next));
                let link = assignment.sides(vertex)[side].0;
                assignment.links[link] = State::Open;
                assignment.states[vertex].open |= 1 << side;
            }
            assignment.unsettled.push(vertex);
        }
        assignment.settle().map(|()| assignment)
    }

    pub fn vertex(&self, cell: Cell) -> Vertex {
        (cell.row + 1) * self.stride + cell.col + 1
    }

    /// Right, down, left and up: the link, and the cell across it.
    fn sides(&self, vertex: Vertex) -> [(Link, Vertex); 4] {
        let left = vertex - 1;
        let up = vertex - self.stride;
        [(2 * vertex, vertex + 1), (2 * vertex + 1, vertex + self.stride), (2 * left, left), (2 * up + 1, up)]
    }

    fn side_toward(&self, vertex: Vertex, neighbor: Vertex) -> usize {
        self.sides(vertex).iter().position(|side| side.1 == neighbor).unwrap_or(0)
    }

    /// A link's two cells, each with the bit of its side.
    fn ends(&self, link: Link) -> [(Vertex, u8); 2] {
        let vertex = link / 2;
        let is_down = link % 2;
        [(vertex, 1 << is_down), (vertex + [1, self.stride][is_down], 4 << is_down)]
    }

    pub fn open_link(&self, vertex: Vertex) -> Option<Link> {
        self.sides(vertex).get(self.states[vertex].open.trailing_zeros() as usize).map(|side| side.0)
    }

    /// Two states with the same of these on every cell have the same futures, if paths may touch.
    pub fn fingerprint(&self, vertex: Vertex) -> u32 {
        let VertexState { need, open, mate } = self.states[vertex];
        if need == 0 { 0 } else { u32::from(mate) << 8 | u32::from(open) << 2 | u32::from(need) }
    }

    /// A moment to come back to.
    pub fn mark(&self) -> usize {
        self.trail.len()
    }

    /// The cells whose fingerprints may have changed since `mark`.
    pub fn touched_since(&self, mark: usize) -> impl Iterator<Item = Vertex> {
        self.trail[mark..].iter().flat_map(|change| match *change {
            Change::Link(link) => self.ends(link).map(|end| end.0),
            Change::Mate(vertex, _) => [vertex; 2],
        })
    }

    pub fn undo_to(&mut self, mark: usize) {
        self.unsettled.clear();
        while self.trail.len() > mark
            && let Some(change) = self.trail.pop()
        {
            match change {
                Change::Mate(vertex, mate) => self.states[vertex].mate = mate,
                Change::Link(link) => {
                    let was_on = std::mem::replace(&mut self.links[link], State::Open) == State::On;
                    self.links_on -= usize::from(was_on);
                    for (vertex, side) in self.ends(link) {
                        self.states[vertex].open |= side;
                        self.states[vertex].need += u8::from(was_on);
                    }
                }
            }
        }
    }

    /// Sets an open link, and every other that this forces.
    pub fn decide(&mut self, link: Link, state: State) -> Result<(), DeadEnd> {
        self.set(link, state)?;
        self.settle()
    }

    fn set(&mut self, link: Link, state: State) -> Result<(), DeadEnd> {
        let ends = self.ends(link);
        if self.links[link] != State::Open {
            return if self.links[link] == state { Ok(()) } else { Err(DeadEnd) };
        } else if state == State::On && !self.may_join(ends[0].0, ends[1].0) {
            return Err(DeadEnd);
        }
        self.links[link] = state;
        self.trail.push(Change::Link(link));
        for (vertex, side) in ends {
            self.states[vertex].open &= !side;
            self.states[vertex].need -= u8::from(state == State::On);
            self.unsettled.push(vertex);
        }
        if state == State::On { self.join(link) } else { Ok(()) }
    }

    /// Neither into a loop, nor two pairs into one path.
    fn may_join(&self, a: Vertex, b: Vertex) -> bool {
        let [first, second] = [self.states[a], self.states[b]];
        let are_rivals = first.mate >= DOT && second.mate >= DOT && first.mate != second.mate;
        first.need > 0 && second.need > 0 && usize::from(first.mate) != b && !are_rivals
    }

    /// Makes one piece of the two that `link` now connects.
    fn join(&mut self, link: Link) -> Result<(), DeadEnd> {
        self.links_on += 1;
        let [a, b] = self.ends(link).map(|end| self.states[end.0].mate);
        for (end, mate) in [(a, b), (b, a)].into_iter().filter(|&(end, _)| end < DOT) {
            let end = usize::from(end);
            self.trail.push(Change::Mate(end, std::mem::replace(&mut self.states[end].mate, mate)));
            self.unsettled.push(end);
        }
        if self.rule == Rule::Any {
            return Ok(());
        }
        // Three sides of a square are a U-turn, so two close the rest. This alone makes each bend
        // repeat along its diagonal until it meets a dot.
        let vertex = link / 2;
        let stride = self.stride;
        for corner in [vertex, vertex - [stride, 1][link % 2]] {
            let square = [2 * corner, 2 * corner + 1, 2 * (corner + 1) + 1, 2 * (corner + stride)];
            match square.iter().filter(|&&side| self.links[side] == State::On).count() {
                ..2 => {}
                2 => {
                    for side in square {
                        if self.links[side] == State::Open {
                            self.set(side, State::Off)?;
                        }
                    }
                }
                _ => return Err(DeadEnd),
            }
        }
        if a >= DOT && b >= DOT && self.runs_beside_itself(usize::from(a - DOT)) {
            Err(DeadEnd)
        } else {
            Ok(())
        }
    }

    /// Walks the finished path of a pair.
    fn runs_beside_itself(&mut self, pair: usize) -> bool {
        self.walk_count += 1;
        let mut last = 0;
        let mut vertex = self.vertex(self.level.pairs()[pair].dots[0]);
        loop {
            self.walks[vertex] = self.walk_count;
            let sides = self.sides(vertex);
            if sides.iter().any(|&(_, next)| next != last && self.walks[next] == self.walk_count) {
                return true;
            }
            let Some(&(_, next)) =
                sides.iter().find(|&&(link, next)| self.links[link] == State::On && next != last)
            else {
                return false;
            };
            last = vertex;
            vertex = next;
        }
    }

    fn settle(&mut self) -> Result<(), DeadEnd> {
        while let Some(vertex) = self.unsettled.pop() {
            let VertexState { need, open, mate } = self.states[vertex];
            let choices = open.count_ones() as u8;
            if choices < need {
                return Err(DeadEnd);
            } else if open == 0 {
                continue;
            }
            for (link, next) in self.sides(vertex) {
                let is_open = self.links[link] == State::Open;
                // Ends of one pair, or of one piece, will be on one path, so side by side they must join.
                let is_kin = |other: VertexState| {
                    other.need > 0 && (usize::from(mate) == next || mate >= DOT && mate == other.mate)
                };
                let must_join = self.rule == Rule::NoTouching
                    && need == 1
                    && self.links[link] != State::On
                    && is_kin(self.states[next]);
                let state = match (must_join, is_open) {
                    (true, _) => State::On,
                    (false, false) => continue,
                    (false, true) if choices == need => State::On,
                    (false, true) if !self.may_join(vertex, next) => State::Off,
                    (false, true) => continue,
                };
                self.set(link, state)?;
                // What was read of this cell is now stale, and it is in the queue again.
                if need > 0 {
                    break;
                }
            }
        }
        Ok(())
    }

    pub fn paths(&self) -> Vec<Path> {
        self.level.trace(|a, b| {
            let vertex = self.vertex(a);
            self.links[self.sides(vertex)[self.side_toward(vertex, self.vertex(b))].0] == State::On
        })
    }
}
