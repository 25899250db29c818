//! Flood levels as SAT: a second opinion that shares no search and no pruning with the blobs.
//!
//! A solution of k moves is a tree of k + 1 coloured nodes. Each node but the root is a move from
//! its own colour to its parent's. Each region belongs to a node of its colour, and the regions
//! under a node must be connected. Connectivity is left out at first, and a clause is added against
//! each break that turns up, as Matt Zucker does for loops in "Flow Free redux".

use super::plan::{Plan, Step};
use crate::engine::sat::{Formula, Lit};
use crate::engine::search::{Halt, Monitor};
use crate::families::flood::{Color, Graph, Level, Move, Vertex};
use crate::family::Incumbent;

/// A node of the tree. Numbers follow a depth-first walk, so a parent comes before its children.
type Node = usize;
const ROOT: Node = 0;

enum Verdict {
    Solved(Vec<Move>),
    Impossible,
    /// Trees exist, but none of them could be played.
    Unplayable,
}

pub fn search(graph: &Graph, incumbent: &mut Incumbent<Level, Vec<Move>>) -> Result<(), Halt> {
    for length in 0..=graph.len() {
        match Encoding::new(graph, length, incumbent.monitor)?.solve()? {
            Verdict::Solved(moves) => {
                incumbent.offer(moves);
                break;
            }
            Verdict::Impossible => incumbent.prove(length + 1),
            Verdict::Unplayable => {}
        }
    }
    Ok(())
}

struct Encoding<'a> {
    graph: &'a Graph,
    monitor: &'a Monitor<'a>,
    formula: Formula<'a>,
    palette: Vec<Color>,
    /// `parent[node][earlier]`.
    parent: Vec<Vec<Lit>>,
    /// `color[node][place in the palette]`.
    color: Vec<Vec<Lit>>,
    /// `owner[vertex][node]`.
    owner: Vec<Vec<Lit>>,
    /// `under[vertex][node]`: the node or one of its descendants owns the vertex.
    under: Vec<Vec<Lit>>,
}

impl<'a> Encoding<'a> {
    /// The clauses for a tree of at most `length` moves. A node may be left empty.
    fn new(graph: &'a Graph, length: usize, monitor: &'a Monitor<'a>) -> Result<Self, Halt> {
        let mut formula = Formula::new(monitor);
        let nodes = length + 1;
        let palette = graph.playable_colors();
        let mut table = |rows: usize, width: &dyn Fn(usize) -> usize| {
            (0..rows).map(|row| formula.variables(width(row))).collect::<Result<Vec<_>, _>>()
        };
        let parent = table(nodes, &|node| node)?;
        let ancestor = table(nodes, &|node| node)?;
        let color = table(nodes, &|_| palette.len())?;
        let owner = table(graph.len(), &|_| nodes)?;
        let under = table(graph.len(), &|_| nodes)?;
        let mut encoding = Self { graph, monitor, formula, palette, parent, color, owner, under };
        encoding.require_a_tree(&ancestor)?;
        if let Some(index) = encoding.palette.iter().position(|&color| Some(color) == graph.target()) {
            encoding.formula.any_of([encoding.color[ROOT][index]])?;
        }
        graph.vertices().try_for_each(|vertex| encoding.require_an_owner(vertex, &ancestor))?;
        Ok(encoding)
    }

    fn require_a_tree(&mut self, ancestor: &[Vec<Lit>]) -> Result<(), Halt> {
        self.color.iter().try_for_each(|colors| self.formula.exactly_one_of(colors))?;
        for node in 1..self.parent.len() {
            self.formula.exactly_one_of(&self.parent[node])?;
            for (parent, &is_parent) in self.parent[node].iter().enumerate() {
                for (other, &is_ancestor) in ancestor[node].iter().enumerate() {
                    match ancestor[parent].get(other) {
                        Some(&is_above) => {
                            self.formula.any_of([!is_parent, !is_above, is_ancestor])?;
                            self.formula.any_of([!is_parent, is_above, !is_ancestor])?;
                        }
                        None => self
                            .formula
                            .any_of([!is_parent, if other == parent { is_ancestor } else { !is_ancestor }])?,
                    }
                }
                // In a depth-first walk, a node hangs from the one before it or from an ancestor of that.
                if let Some(&is_open) = ancestor[node - 1].get(parent) {
                    self.formula.any_of([!is_parent, is_open])?;
                }
            }
        }
        Ok(())
    }

    fn require_an_owner(&mut self, vertex: Vertex, ancestor: &[Vec<Lit>]) -> Result<(), Halt> {
        let owner = &self.owner[vertex];
        let under = &self.under[vertex];
        let shade = self.palette.partition_point(|&color| color < self.graph.colors()[vertex]);
        self.formula.exactly_one_of(owner)?;
        for (node, &owns) in owner.iter().enumerate() {
            self.formula.any_of([!owns, self.color[node][shade]])?;
            self.formula.any_of([!owns, under[node]])?;
            self.formula.any_of([!under[node]].into_iter().chain(owner[node..].iter().copied()))?;
            for (above, &is_ancestor) in ancestor[node].iter().enumerate() {
                self.formula.any_of([!under[node], !is_ancestor, under[above]])?;
                self.formula.any_of([!owns, is_ancestor, !under[above]])?;
            }
        }
        Ok(())
    }

    fn solve(mut self) -> Result<Verdict, Halt> {
        let mut verdict = Verdict::Impossible;
        while self.formula.solve()? {
            let inside =
                |node: Node| self.under.iter().map(|under| self.formula.holds(under[node])).collect();
            // The root is no move, so its regions need not be connected. That is all that islands need.
            let sets: Vec<Vec<bool>> = (ROOT + 1..self.parent.len()).map(inside).collect();
            let plan = self.plan();
            let owners = self.owner.iter().flatten().copied();
            let this_tree: Vec<Lit> =
                owners.chain(self.parent.concat()).filter(|&literal| self.formula.holds(literal)).collect();

            let mut is_broken = false;
            for set in &sets {
                is_broken |= self.forbid_breaks(set)?;
            }
            if !is_broken {
                if let Some(moves) = plan.play(self.graph, self.monitor)? {
                    return Ok(Verdict::Solved(moves));
                }
                self.formula.any_of(this_tree.into_iter().map(|literal| !literal))?;
                verdict = Verdict::Unplayable;
            }
        }
        Ok(verdict)
    }

    /// Adds clauses against the ways in which `inside` falls apart, and returns whether it does.
    fn forbid_breaks(&mut self, inside: &[bool]) -> Result<bool, Halt> {
        let graph = self.graph;
        let mut pieces = graph.pieces(|vertex| inside[vertex]);
        if pieces.len() < 2 {
            return Ok(false);
        }
        // Small pieces have short clauses, which rule out the most.
        pieces.sort_by_key(Vec::len);
        for (piece, other) in pieces.iter().zip(pieces.iter().cycle().skip(1)).take(MAX_CUTS_PER_NODE) {
            let wall = wall_between(graph, piece, other[0]);
            for node in ROOT + 1..self.parent.len() {
                let ends = [piece[0], other[0]];
                let under = |vertex: Vertex| self.under[vertex][node];
                self.formula.any_of(
                    ends.map(|end| !under(end)).into_iter().chain(wall.iter().map(|&vertex| under(vertex))),
                )?;
            }
        }
        Ok(true)
    }

    fn plan(&self) -> Plan {
        let mut plan = Plan { steps: Vec::new(), ending: self.color_of(ROOT) };
        self.add_steps(ROOT, &mut plan.steps);
        plan
    }

    fn color_of(&self, node: Node) -> Color {
        self.palette[self.color[node].iter().position(|&literal| self.formula.holds(literal)).unwrap_or(0)]
    }

    /// Adds the moves of the node's descendants, and returns a vertex under it.
    fn add_steps(&self, node: Node, steps: &mut Vec<Step>) -> Option<Vertex> {
        let mut inside = None;
        for child in
            (node + 1..self.parent.len()).filter(|&child| self.formula.holds(self.parent[child][node]))
        {
            let first_needed = steps.len();
            if let Some(vertex) = self.add_steps(child, steps) {
                steps.push(Step { vertex, color: self.color_of(node), first_needed });
                inside.get_or_insert(vertex);
            }
        }
        inside.or_else(|| self.graph.vertices().find(|&vertex| self.formula.holds(self.owner[vertex][node])))
    }
}

const MAX_CUTS_PER_NODE: usize = 64;

/// Vertices around `piece`, one of which is on every path from it to `target`.
fn wall_between(graph: &Graph, piece: &[Vertex], target: Vertex) -> Vec<Vertex> {
    let distances = graph.distances(piece.iter().copied());
    let beyond = graph.pieces(|vertex| distances[vertex] > 1).into_iter().find(|part| part.contains(&target));
    let mut wall: Vec<Vertex> = beyond
        .iter()
        .flatten()
        .flat_map(|&vertex| graph.neighbors(vertex))
        .filter(|&vertex| distances[vertex] == 1)
        .collect();
    wall.sort_unstable();
    wall.dedup();
    wall
}
