//! HEAD, the hybrid evolutionary search of Moalic and Gondran, "Variations on memetic algorithms for graph coloring
//! problems" (2018). Two colourings are crossed, and tabu search improves their children.

use fastrand::Rng;

use super::instance::Instance;
use super::tabu::{self, Coloring, UNCOLORED};
use crate::engine::search::{Halt, Monitor};

/// After this many generations, the best colouring of the cycle before last takes the place of a parent.
const CYCLE: usize = 10;
/// The steps of each tabu search at first, for each vertex.
const FIRST_STEPS_PER_VERTEX: u32 = 6;
const MAX_STEPS: u32 = 1 << 20;

pub struct Evolution {
    pub colors: usize,
    rng: Rng,
    /// Of each tabu search. They grow whenever the parents become alike, since longer searches keep them apart.
    steps: u32,
    parents: [Vec<u16>; 2],
    /// The best of this cycle and of the one before.
    elites: [Option<Coloring>; 2],
    generation: usize,
}

impl Evolution {
    pub fn new(instance: &Instance, colors: usize, mut rng: Rng) -> Self {
        let parents =
            [(); 2].map(|()| filled(instance, vec![UNCOLORED; instance.fixed.len()], colors, &mut rng));
        Self {
            colors,
            rng,
            steps: FIRST_STEPS_PER_VERTEX * instance.fixed.len() as u32,
            parents,
            elites: [None, None],
            generation: 0,
        }
    }

    /// Goes on for about this many steps, or until it has a colouring with no clash.
    pub fn run(
        &mut self,
        instance: &Instance,
        steps: u64,
        monitor: &Monitor,
    ) -> Result<Option<Vec<u16>>, Halt> {
        for _ in 0..steps.div_ceil(2 * u64::from(self.steps)) {
            let children = [0, 1].map(|first| self.cross(instance, first));
            for (parent, child) in self.parents.iter_mut().zip(children) {
                let child = tabu::improve(instance, child, self.colors, self.steps, &mut self.rng, monitor)?;
                if child.clashes == 0 {
                    return Ok(Some(child.colors));
                }
                parent.clone_from(&child.colors);
                if self.elites[0].as_ref().is_none_or(|elite| child.clashes < elite.clashes) {
                    self.elites[0] = Some(child);
                }
            }
            self.generation += 1;
            if self.generation.is_multiple_of(CYCLE) {
                self.elites.swap(0, 1);
                if let Some(elite) = self.elites[0].take() {
                    self.parents[self.rng.usize(..2)] = elite.colors;
                }
            }
            if !instance.has_clues && self.have_converged() {
                *self = Self {
                    steps: (self.steps * 3 / 2).min(MAX_STEPS),
                    ..Self::new(instance, self.colors, self.rng.fork())
                };
            }
        }
        Ok(None)
    }

    /// Galinier and Hao's greedy partition crossover: the parents take turns to give their largest class of what is left.
    fn cross(&mut self, instance: &Instance, first: usize) -> Vec<u16> {
        // It renames colours, which clues forbid.
        if instance.has_clues {
            return self.parents[first].clone();
        }
        let mut child = vec![UNCOLORED; instance.fixed.len()];
        for color in 0..self.colors {
            let parent = &self.parents[(first + color) % 2];
            let mut sizes = vec![0; self.colors];
            for (&own, _) in parent.iter().zip(&child).filter(|pair| *pair.1 == UNCOLORED) {
                sizes[usize::from(own)] += 1;
            }
            let largest = (0..self.colors).max_by_key(|&class| (sizes[class], self.rng.u16(..))).unwrap_or(0);
            for (&own, given) in parent.iter().zip(&mut child) {
                if usize::from(own) == largest && *given == UNCOLORED {
                    *given = color as u16;
                }
            }
        }
        filled(instance, child, self.colors, &mut self.rng)
    }

    /// Whether the parents have nearly the same classes, whatever colours those have.
    fn have_converged(&self) -> bool {
        let mut shared = vec![0; self.colors * self.colors];
        for (&first, &second) in self.parents[0].iter().zip(&self.parents[1]) {
            shared[usize::from(first) * self.colors + usize::from(second)] += 1;
        }
        let alike: usize = shared.chunks(self.colors).filter_map(|class| class.iter().max()).sum();
        100 * alike >= 99 * self.parents[0].len()
    }
}

/// Gives each vertex that has no colour its clue, or one at random.
fn filled(instance: &Instance, mut colors: Vec<u16>, count: usize, rng: &mut Rng) -> Vec<u16> {
    for (vertex, color) in colors.iter_mut().enumerate().filter(|entry| *entry.1 == UNCOLORED) {
        *color = instance.clue(vertex).unwrap_or_else(|| rng.usize(..count)) as u16;
    }
    colors
}
