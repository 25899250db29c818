//! The encoding of Matt Zucker's "Flow Free redux: eating SAT-flavored crow".
//!
//! Each cell has a variable for each colour, and one for each way that a path can pass through it.
//! Nothing forbids a loop until one turns up. Then a clause rules out just that loop, and the
//! solver goes on with all that it has learnt.

use super::strategy::Rule;
use crate::base::Cell;
use crate::engine::sat::{Formula, Lit};
use crate::engine::search::Halt;
use crate::families::flow::rules::paths::is_loop;
use crate::families::flow::solve::SAT_ROUNDS;
use crate::families::flow::{Level, Path, Solution};
use crate::family::{Finding, Incumbent};

/// One way through a cell: the neighbours that it leads to. A dot's has the same one twice.
#[derive(Clone, Copy)]
struct Way {
    exits: [Cell; 2],
    is_taken: Lit,
}

struct Encoding<'a> {
    level: &'a Level,
    formula: Formula<'a>,
    /// For each cell in reading order.
    colors: Vec<Vec<Lit>>,
    ways: Vec<Vec<Way>>,
}

/// More rounds than this would be tedious to watch.
const MAX_ROUNDS_KEPT: usize = 12;

/// Adds to `spoilt` the tries before the first solution that had a loop.
pub fn search(
    level: &Level,
    rule: Rule,
    spoilt: &mut Vec<Vec<Path>>,
    incumbent: &mut Incumbent<Level, Solution>,
) -> Result<(), Halt> {
    let monitor = incumbent.monitor;
    let mut encoding = Encoding::new(level, rule, Formula::new(monitor))?;
    let (variables, clauses) = encoding.formula.size();
    while !incumbent.has_enough() {
        let rounds = monitor.report().metric(SAT_ROUNDS) + 1;
        monitor.set_metric(SAT_ROUNDS, rounds);
        incumbent.findings = vec![
            Finding::count("variables", variables, "variable"),
            Finding::count("clauses", clauses, "clause"),
            Finding::count("rounds", rounds as usize, "round"),
        ];
        if !encoding.formula.solve()? {
            break;
        }
        let taken = encoding.taken();
        let paths = encoding.paths(&taken);
        let loops: Vec<&Path> = paths.iter().filter(|path| is_loop(path)).collect();
        for cells in &loops {
            encoding.forbid(&taken, cells[1..].iter().copied())?;
        }
        if loops.is_empty() {
            incumbent.offer(Solution { paths, rounds: spoilt.clone() });
            if !incumbent.has_enough() {
                encoding.forbid(&taken, level.cells())?;
            }
        } else {
            incumbent.trying(|| paths.clone().into());
            if spoilt.len() < MAX_ROUNDS_KEPT {
                spoilt.push(paths);
            }
        }
    }
    Ok(())
}

impl<'a> Encoding<'a> {
    fn new(level: &'a Level, rule: Rule, mut formula: Formula<'a>) -> Result<Self, Halt> {
        let grid = level.grid();
        let colors =
            grid.cells().map(|_| formula.variables(level.pairs().len())).collect::<Result<_, _>>()?;
        let mut ways = Vec::new();
        for cell in grid.cells() {
            let around: Vec<Cell> = level.neighbors(cell).collect();
            let exits: Vec<[Cell; 2]> = match (level.owner(cell), rule) {
                _ if level.is_hole(cell) => Vec::new(),
                (None, _) => (0..around.len())
                    .flat_map(|a| (0..a).map(move |b| [a, b]))
                    .map(|ends| ends.map(|end| around[end]))
                    .collect(),
                // Without touching, a dot leads to its one neighbour of the same colour.
                (Some(_), Rule::NoTouching) => Vec::new(),
                (Some(_), Rule::Any) => around.iter().map(|&next| [next; 2]).collect(),
            };
            let literals = formula.variables(exits.len())?;
            ways.push(
                exits.into_iter().zip(literals).map(|(exits, is_taken)| Way { exits, is_taken }).collect(),
            );
        }
        let mut encoding = Self { level, formula, colors, ways };
        level.cells().try_for_each(|cell| encoding.constrain(cell, rule))?;
        Ok(encoding)
    }

    fn constrain(&mut self, cell: Cell, rule: Rule) -> Result<(), Halt> {
        let Self { level, formula, colors, ways } = self;
        let level = *level;
        let grid = level.grid();
        let own = &colors[grid.index(cell)];
        let own_ways = &ways[grid.index(cell)];
        match level.owner(cell) {
            None => formula.exactly_one_of(own)?,
            Some(pair) => {
                (0..)
                    .zip(own)
                    .try_for_each(|(color, &is)| formula.any_of([if color == pair { is } else { !is }]))?;
                if rule == Rule::NoTouching {
                    return formula.exactly_one_of(
                        &level.neighbors(cell).map(|next| colors[grid.index(next)][pair]).collect::<Vec<_>>(),
                    );
                }
            }
        }
        formula.exactly_one_of(&own_ways.iter().map(|way| way.is_taken).collect::<Vec<_>>())?;
        for (&Way { exits, is_taken }, next) in
            own_ways.iter().flat_map(|way| level.neighbors(cell).map(move |next| (way, next)))
        {
            let both = own.iter().zip(&colors[grid.index(next)]);
            match (exits.contains(&next), rule) {
                (true, _) => {
                    for (&here, &there) in both {
                        formula.any_of([!is_taken, !here, there])?;
                        formula.any_of([!is_taken, here, !there])?;
                    }
                }
                (false, Rule::NoTouching) => both
                    .into_iter()
                    .try_for_each(|(&here, &there)| formula.any_of([!is_taken, !here, !there]))?,
                (false, Rule::Any) => {}
            }
            // Where colour no longer implies a link, the neighbour must be made to lead back.
            if exits.contains(&next) && rule == Rule::Any {
                let back = ways[grid.index(next)].iter().filter(|way| way.exits.contains(&cell));
                formula.any_of(back.map(|way| way.is_taken).chain([!is_taken]))?;
            }
        }
        Ok(())
    }

    /// For each cell, the way that the solver's answer takes through it.
    fn taken(&self) -> Vec<Option<Way>> {
        self.ways
            .iter()
            .map(|ways| ways.iter().copied().find(|way| self.formula.holds(way.is_taken)))
            .collect()
    }

    fn paths(&self, taken: &[Option<Way>]) -> Vec<Path> {
        let level = self.level;
        level.trace(|a, b| match [a, b].map(|cell| taken[level.grid().index(cell)]) {
            [Some(way), _] => way.exits.contains(&b),
            [None, Some(way)] => way.exits.contains(&a),
            [None, None] => level.owner(a) == level.owner(b),
        })
    }

    /// Rules out that all of `cells` are passed as they are now.
    fn forbid(&mut self, taken: &[Option<Way>], cells: impl Iterator<Item = Cell>) -> Result<(), Halt> {
        let grid = self.level.grid();
        self.formula.any_of(cells.filter_map(|cell| taken[grid.index(cell)]).map(|way| !way.is_taken))
    }
}
