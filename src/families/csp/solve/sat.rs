//! The plain encoding: a variable for each value that a cell or a vertex may take.

use super::grid::Solver;
use super::instance::{Instance, Verdict};
use crate::engine::sat::{Formula, Lit};
use crate::engine::search::{Halt, Monitor};
use crate::families::csp::{Level, Solution, Value};
use crate::family::Incumbent;

/// For each value, its literal if it is still possible.
type Options = Vec<Option<Lit>>;

fn options(
    formula: &mut Formula,
    values: usize,
    is_possible: impl Fn(usize) -> bool,
) -> Result<Options, Halt> {
    let variable = |value| if is_possible(value) { Ok(Some(formula.variables(1)?[0])) } else { Ok(None) };
    (0..values).map(variable).collect()
}

fn chosen(formula: &Formula, options: &Options) -> usize {
    options.iter().position(|option| option.is_some_and(|literal| formula.holds(literal))).unwrap_or(0)
}

/// Offers solutions until there are two, or there is proved to be no other.
pub fn solve_grid(solver: &Solver, incumbent: &mut Incumbent<Level, Solution>) -> Result<(), Halt> {
    let level = incumbent.level;
    let mut formula = Formula::new(incumbent.monitor);
    let Some(domains) = solver.narrowed(&level.clues, incumbent.monitor)? else { return Ok(()) };
    let cells =
        domains.iter().map(|domain| options(&mut formula, solver.side, |value| domain >> value & 1 == 1));
    let cells: Vec<Options> = cells.collect::<Result<_, _>>()?;
    cells
        .iter()
        .try_for_each(|cell| formula.exactly_one_of(&Vec::from_iter(cell.iter().flatten().copied())))?;
    for (house, value) in
        solver.houses.iter().flat_map(|house| (0..solver.side).map(move |value| (house, value)))
    {
        formula.exactly_one_of(&Vec::from_iter(house.iter().filter_map(|&cell| cells[cell][value])))?;
    }
    for (&[less, more], value) in
        solver.inequalities.iter().flat_map(|pair| (0..solver.side).map(move |value| (pair, value)))
    {
        for (own, supports) in
            [(cells[less][value], &cells[more][value + 1..]), (cells[more][value], &cells[less][..value])]
        {
            own.into_iter()
                .try_for_each(|own| formula.any_of(supports.iter().flatten().copied().chain([!own])))?;
        }
    }
    while !incumbent.has_second() && formula.solve()? {
        let values: Vec<usize> = cells.iter().map(|cell| chosen(&formula, cell)).collect();
        incumbent.offer(level.filled_with(values.iter().map(|&value| value as Value + 1).collect()));
        if !incumbent.has_second() {
            formula.any_of(
                cells.iter().zip(values).filter_map(|(cell, value)| cell[value]).map(|literal| !literal),
            )?;
        }
    }
    Ok(())
}

pub fn color(instance: &Instance, colors: usize, monitor: &Monitor) -> Result<Verdict, Halt> {
    let mut formula = Formula::new(monitor);
    let vertices = instance
        .fixed
        .iter()
        .map(|fixed| options(&mut formula, colors, |color| fixed.is_none_or(|fixed| fixed == color)));
    let vertices: Vec<Options> = vertices.collect::<Result<_, _>>()?;
    for (vertex, own) in vertices.iter().enumerate() {
        formula.any_of(own.iter().flatten().copied())?;
        for theirs in
            instance.neighbors[vertex].iter().filter(|&&other| other < vertex).map(|&other| &vertices[other])
        {
            own.iter()
                .zip(theirs)
                .filter_map(|(a, b)| a.zip(*b))
                .try_for_each(|(a, b)| formula.any_of([!a, !b]))?;
        }
    }
    Ok(if formula.solve()? {
        Verdict::Colored(vertices.iter().map(|own| chosen(&formula, own)).enumerate().collect())
    } else {
        Verdict::Impossible
    })
}
