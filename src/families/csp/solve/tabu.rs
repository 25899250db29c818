//! Local search for a colouring, after Hertz and de Werra, "Using tabu search techniques for graph
//! coloring" (1987). It can find one where backtracking is lost, but never proves that there is none.

use super::instance::{Instance, Verdict};
use crate::engine::search::{Halt, Monitor};

/// Recolours one clashing vertex at a time, the best way that does not soon undo a change.
pub fn color(instance: &Instance, colors: usize, steps: u64, monitor: &Monitor) -> Result<Verdict, Halt> {
    let (vertices, mut rng, mut memory) =
        (instance.fixed.len(), fastrand::Rng::with_seed(steps), monitor.reservation());
    memory.add(vertices * colors * (size_of::<i32>() + size_of::<u64>()))?;
    let mut own: Vec<usize> =
        instance.fixed.iter().map(|fixed| fixed.unwrap_or_else(|| rng.usize(..colors))).collect();
    let (mut around, mut barred_until) = (vec![0; vertices * colors], vec![0; vertices * colors]);
    for vertex in 0..vertices {
        for &other in &instance.neighbors[vertex] {
            around[vertex * colors + own[other]] += 1;
        }
    }

    for step in 0..steps {
        monitor.expand(1)?;
        let (mut best, mut clashing) = (None, 0);
        for vertex in (0..vertices)
            .filter(|&vertex| around[vertex * colors + own[vertex]] > 0 && instance.fixed[vertex].is_none())
        {
            clashing += 1;
            let row: &[i32] = &around[vertex * colors..][..colors];
            for color in (0..colors)
                .filter(|&color| color != own[vertex] && barred_until[vertex * colors + color] <= step)
            {
                let change = row[color] - row[own[vertex]];
                if best.is_none_or(|(least, _, _, _)| change <= least) {
                    let option = (change, rng.u32(..), vertex, color);
                    best = Some(best.map_or(option, |best| option.min(best)));
                }
            }
        }
        if clashing == 0 {
            return Ok(Verdict::Colored(own.into_iter().enumerate().collect()));
        }
        let Some((_, _, vertex, color)) = best else { continue };
        let old = std::mem::replace(&mut own[vertex], color);
        barred_until[vertex * colors + old] = step + 1 + rng.u64(..10) + clashing * 3 / 5;
        for &other in &instance.neighbors[vertex] {
            around[other * colors + old] -= 1;
            around[other * colors + color] += 1;
        }
    }
    Ok(Verdict::Undecided)
}
