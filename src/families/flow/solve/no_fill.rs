//! Numberlink as SAT, where cells may stay empty.
//!
//! A path that runs beside itself can then be cut short, so only paths that do not are looked for. Touching
//! cells of one colour are thus always linked. A loop does no harm, and is left out of the answer.

use crate::engine::sat::{Formula, Lit};
use crate::engine::search::{Halt, Monitor};
use crate::families::flow::rules::paths::is_loop;
use crate::families::flow::{Level, Path};

/// Paths that join every pair, or `None` if there are none.
pub fn search(level: &Level, monitor: &Monitor) -> Result<Option<Vec<Path>>, Halt> {
    let grid = level.grid();
    let mut formula = Formula::new(monitor);
    let colors: Vec<Vec<Lit>> =
        grid.cells().map(|_| formula.variables(level.pairs().len())).collect::<Result<_, _>>()?;
    for cell in level.cells() {
        let own = &colors[grid.index(cell)];
        let is_empty = formula.variables(1)?;
        formula.exactly_one_of(&[own, &is_empty[..]].concat())?;
        let around = |pair: usize| {
            level.neighbors(cell).map(|next| colors[grid.index(next)][pair]).collect::<Vec<_>>()
        };
        if let Some(pair) = level.owner(cell) {
            formula.any_of([own[pair]])?;
            formula.exactly_one_of(&around(pair))?;
            continue;
        }
        for (pair, &is_own) in own.iter().enumerate() {
            let around = around(pair);
            formula.any_of(around.iter().copied().chain([!is_own]))?;
            // Of all neighbours but any one, one has the colour too, and of any three one has not.
            for left_out in 0..around.len() {
                let others =
                    || (0..around.len()).filter(|&index| index != left_out).map(|index| around[index]);
                formula.any_of(others().chain([!is_own]))?;
                if around.len() == 4 {
                    formula.any_of(others().map(|other| !other).chain([!is_own]))?;
                }
            }
            if around.len() == 3 {
                formula.any_of(around.iter().map(|&other| !other).chain([!is_own]))?;
            }
        }
    }
    if !formula.solve()? {
        return Ok(None);
    }
    let color = |cell| {
        if level.is_hole(cell) {
            None
        } else {
            colors[grid.index(cell)].iter().position(|&is| formula.holds(is))
        }
    };
    let mut paths = level.trace(|a, b| color(a).is_some() && color(a) == color(b));
    paths.retain(|path| !is_loop(path));
    Ok(Some(paths))
}
