//! Building all blobs, cost by cost.

use multiversion::multiversion;

use super::join::{Joins, Partners, Spans, join_with_partners};
use super::moves::realize;
use super::pile::{Blob, Origin, Pile, Sieve};
use super::terrain::{Shade, Terrain};
use super::{Proof, Sweep, Sweeper, Width};
use crate::flood::solve::Record;
use crate::search::{Halt, Monitor};
use crate::set::Set;

/// Blobs that one thread takes at a time.
const TASK: usize = 16;
/// Blobs between two updates of the sieve. It does not depend on the number of threads, so
/// neither does the result.
const JOIN_BATCH: usize = 32 * TASK;
const GROW_BATCH: usize = 2048 * TASK;
/// With fewer blobs than this in the last layer, threads cost more than they save.
const SHARING_THRESHOLD: usize = 300;

/// The pile being built.
#[derive(Clone, Copy)]
pub struct Target {
    pub shade: Shade,
    pub moves_left: usize,
    pub is_beam: bool,
}

impl Target {
    #[inline(always)]
    pub fn score<const W: usize>(self, terrain: &Terrain<W>, reach: impl Fn(usize) -> Set<W>) -> u32 {
        // A proof keeps every blob, so it only needs the larger before the smaller.
        terrain.remoteness(reach, if self.is_beam { self.moves_left } else { 0 })
    }
}

/// One sweep under way.
pub struct Layers<'a, const W: usize> {
    pub terrain: &'a Terrain<'a, W>,
    /// `piles[cost][shade]`.
    pub piles: Vec<Vec<Pile<'a, W>>>,
    limit: usize,
    width: Width,
    monitor: &'a Monitor<'a>,
}

impl<const W: usize> Sweeper for Terrain<'_, W> {
    fn sweep_in_view(
        &self,
        limit: usize,
        width: Width,
        monitor: &Monitor,
        onlooker: Option<&Record>,
    ) -> Result<Sweep, Halt> {
        let mut layers = Layers { terrain: self, piles: Vec::new(), limit, width, monitor };
        let mut sweep = Sweep { solutions: Vec::new(), proof: Proof::AtLeast(limit + 1), work: 0 };
        let mut has_overflowed = false;
        let shades: Vec<Shade> = (0..self.colors.len()).collect();
        for cost in 0..=limit {
            let built = monitor.map(&shades, layers.is_worth_sharing(), |&shade| layers.build_pile(shade))?;
            let (layer, work): (Vec<_>, Vec<u64>) = built.into_iter().unzip();
            sweep.work += work.iter().sum::<u64>();
            let covers = |pile: &Pile<W>| pile.blobs.first().is_some_and(|blob| blob.set == self.everything);
            let endings: Vec<Shade> = shades.iter().copied().filter(|&shade| covers(&layer[shade])).collect();
            has_overflowed |= layer.iter().any(|pile| pile.overflowed);
            layers.piles.push(layer);
            onlooker.inspect(|record| record.glimpse(|| layers.leading_line()));
            if !endings.is_empty() {
                sweep.proof = Proof::Optimum(cost);
                for shade in endings {
                    match realize(&layers.plan(cost, shade), self.island, width, monitor)? {
                        Some(moves) => sweep.solutions.push(moves),
                        None => sweep.proof = Proof::AtLeast(cost),
                    }
                }
                break;
            }
        }
        if has_overflowed {
            sweep.proof = Proof::Incomplete;
        }
        Ok(sweep)
    }
}

impl<'a, const W: usize> Layers<'a, W> {
    fn is_worth_sharing(&self) -> bool {
        self.piles
            .iter()
            .any(|layer| layer.iter().map(|pile| pile.blobs.len()).sum::<usize>() > SHARING_THRESHOLD)
    }

    /// How many blobs of this cost and one colour are kept.
    fn room(&self, cost: usize) -> usize {
        match (self.width, cost) {
            // Cheap blobs far from the centre score badly, but they are the side moves of a solution.
            (Width::All, _) | (_, 0 | 1) => usize::MAX,
            (Width::Beam(width), _) => width,
        }
    }

    /// The next layer's pile of one shade, and the work it took.
    fn build_pile(&self, shade: Shade) -> Result<(Pile<'a, W>, u64), Halt> {
        let cost = self.piles.len();
        let target = Target { shade, moves_left: self.limit - cost, is_beam: self.width != Width::All };
        // Anything cheaper still has grown into a blob of this layer or the last.
        let cheaper = self.piles.last().map_or(&[][..], |layer| &layer[shade].blobs);
        let mut sieve = Sieve::new(self.terrain.len(), cheaper, self.room(cost), self.monitor)?;
        let work = if cost == 0 {
            self.add_regions(target, &mut sieve)?
        } else {
            self.add_grown(target, &mut sieve)? + self.add_joined(target, &mut sieve)?
        };
        Ok((sieve.finish()?, work))
    }

    fn add_regions(&self, target: Target, sieve: &mut Sieve<W>) -> Result<u64, Halt> {
        let blob = |spot: usize| {
            let set = Set::from_iter([spot]);
            Blob {
                set,
                halo: self.terrain.with_neighbors(set),
                origin: Origin::Region { spot: spot as u16 },
                score: 0,
            }
        };
        sieve.admit(self.terrain.of_shade[target.shade].iter().map(blob).collect(), 0)?;
        Ok(1)
    }

    fn add_grown(&self, target: Target, sieve: &mut Sieve<W>) -> Result<u64, Halt> {
        let last_layer = self.piles.last().into_iter().flatten().enumerate();
        let mut tasks = Vec::new();
        for (shade, pile) in last_layer.filter(|&(shade, _)| shade != target.shade) {
            tasks
                .extend(pile.blobs.chunks(TASK).enumerate().map(|(task, blobs)| (shade, task * TASK, blobs)));
        }
        for batch in tasks.chunks(GROW_BATCH / TASK) {
            let grown = self.monitor.map(batch, self.is_worth_sharing(), |&(shade, first, blobs)| {
                // Each blob grows into every other shade, but counts as one node.
                let counts_here = target.shade == (shade + 1) % self.terrain.colors.len();
                self.monitor.expand(if counts_here { blobs.len() } else { 0 })?;
                Ok(grow(self.terrain, blobs, shade, first, target, sieve))
            })?;
            sieve.admit(grown.concat(), sieve.index.len())?;
        }
        Ok(tasks.iter().map(|task| task.2.len() as u64).sum::<u64>() * 8)
    }

    fn add_joined(&self, target: Target, sieve: &mut Sieve<W>) -> Result<u64, Halt> {
        let cost = self.piles.len();
        let spans = Spans::new(self.terrain, target);
        let mut work = 0;
        // A single region needs no join: every blob already holds its neighbours of its own colour.
        for light_cost in 1..=cost / 2 {
            let [light, heavy] = [light_cost, cost - light_cost].map(|cost| &self.piles[cost][target.shade]);
            if light.blobs.is_empty() || heavy.blobs.is_empty() {
                continue;
            }
            let most_moves = self.limit - 2 * light_cost;
            let build = || Partners::new(self.terrain, &light.blobs, light_cost, most_moves, self.monitor);
            let partners = light.partners.get_or_init(build).as_ref().map_err(|&halt| halt)?;
            let starts: Vec<usize> = (0..heavy.blobs.len()).step_by(TASK).collect();
            for batch in starts.chunks(JOIN_BATCH / TASK) {
                let joins = Joins { terrain: self.terrain, target, partners, spans: &spans, sieve };
                let joined = self.monitor.map(batch, self.is_worth_sharing(), |&start| {
                    let (mut found, mut looks) = (Vec::new(), 0);
                    for (place, blob) in heavy.blobs.iter().enumerate().skip(start).take(TASK) {
                        self.monitor.expand(1)?;
                        // Within one pile, each pair is met once.
                        let partner_count = if 2 * light_cost == cost { place } else { usize::MAX };
                        looks += 8 + join_with_partners(&joins, blob, place, partner_count, &mut found);
                    }
                    Ok((found, looks))
                })?;
                let (found, looks): (Vec<_>, Vec<u64>) = joined.into_iter().unzip();
                work += looks.iter().sum::<u64>();
                sieve.admit(found.concat(), sieve.index.len())?;
            }
        }
        Ok(work)
    }
}

/// Recolours `parents`, which start at place `first` in the pile of `shade`, and keeps the promising results.
#[multiversion(targets(
    "x86_64+avx512f+avx512bw+avx512vl+avx2+bmi1+bmi2+popcnt",
    "x86_64+avx2+bmi1+bmi2+popcnt"
))]
fn grow<const W: usize>(
    terrain: &Terrain<W>,
    parents: &[Blob<W>],
    shade: Shade,
    first: usize,
    target: Target,
    sieve: &Sieve<W>,
) -> Vec<Blob<W>> {
    let mut reach = vec![Set::EMPTY; target.moves_left + 1];
    let mut grown = Vec::new();
    for (place, parent) in (first..).zip(parents) {
        let gained = (parent.halo - parent.set) & terrain.of_shade[target.shade];
        let (set, halo) = (parent.set | gained, parent.halo | terrain.with_neighbors(gained));
        terrain.measure_reach(set, halo, &mut reach);
        let score = target.score(terrain, |radius| reach[radius]);
        if score < sieve.cutoff
            && terrain.may_finish(|radius| reach[radius], target.shade, target.moves_left)
            && !sieve.index.has_superset(set, 0)
        {
            grown.push(Blob {
                set,
                halo,
                origin: Origin::Grown { shade: shade as u8, parent: place as u32 },
                score,
            });
        }
    }
    grown
}
