//! Finding, for a heavy blob, the lighter ones worth joining it with.
//!
//! Nearly all pairs fail the radius rule. Two *landmarks* on opposite sides of the island give a
//! cheap part of that rule, which is tested on a whole group of partners at once.

use arrayvec::ArrayVec;
use multiversion::multiversion;

use super::bit_graph::{BitGraph, MAX_LANDMARKS};
use super::bucket::DominanceFilter;
use super::entry::{Blob, Origin, Target};
use super::partners::{LANES, Partners, hops_to};
use crate::base::Set;

const MAX_SPANS: usize = 8;
/// Supersets that recently swallowed a join, and are likely to swallow the next.
const RECENT_SUPERSETS: usize = 8;

/// For each two landmarks, how far apart they may be by way of a blob. Such a pair is a *span*.
///
/// Safe because both must lie within `moves` hops of one centre, and only regions of the final
/// colour may lie exactly that far out.
pub struct Spans([[u8; MAX_LANDMARKS]; MAX_LANDMARKS]);

impl Spans {
    pub fn new<const W: usize>(graph: &BitGraph<W>, target: Target) -> Self {
        // Landmarks that are close enough without any blob set no limit.
        let mut longest_allowed = [[u8::MAX; MAX_LANDMARKS]; MAX_LANDMARKS];
        for (row, &a) in longest_allowed.iter_mut().zip(&graph.landmarks) {
            for (allowed, &b) in row.iter_mut().zip(&graph.landmarks) {
                // A landmark inside the blob takes the blob's colour, so that colour may match either.
                let color_a = graph.color_of[a];
                let color_b = graph.color_of[b];
                let differ = color_a != color_b && color_a != target.color && color_b != target.color;
                let longest = (2 * target.moves_left).saturating_sub(usize::from(differ));
                if graph.distance(a, b) > longest {
                    *allowed = longest.try_into().unwrap_or(u8::MAX);
                }
            }
        }
        Self(longest_allowed)
    }
}

/// One bucket of partners, and what joins with them must pass.
pub struct Joins<'a, const W: usize> {
    pub graph: &'a BitGraph<'a, W>,
    pub target: Target,
    pub partners: &'a Partners<'a, W>,
    pub spans: &'a Spans,
    pub filter: &'a DominanceFilter<'a, W>,
}

/// Adds to `found` the promising joins of `heavy`, which is number `place` in its bucket, with the
/// first `partner_count` partners. Returns how many pairs needed a close look.
#[multiversion(targets("x86_64+avx2+bmi1+bmi2+popcnt"))]
pub fn join_with_partners<const W: usize>(
    joins: &Joins<W>,
    heavy: &Blob<W>,
    place: usize,
    partner_count: usize,
    found: &mut Vec<Blob<W>>,
) -> u64 {
    let Joins { graph, target, partners, filter, .. } = *joins;
    // Safe because a join of two joins can be regrouped to add one grown blob at a time.
    let skips_joined = heavy.is_joined() && !target.is_beam;
    let partner_count =
        partner_count.min(if skips_joined { partners.not_joined } else { partners.sets.len() });
    let mut heavy_reach = vec![Set::EMPTY; 2 * target.moves_left + 2];
    graph.measure_reach(heavy.set, heavy.halo, &mut heavy_reach);
    let tests = if partner_count > LANES / 2 { hardest_spans(joins, &heavy_reach) } else { ArrayVec::new() };

    let mut shortlist = None;
    let mut recent = [heavy.set; RECENT_SUPERSETS];
    let mut looks = 0;
    let mut remembered = 0;
    for group in 0..partner_count.div_ceil(LANES) {
        let lanes = u64::MAX >> (LANES - (partner_count - group * LANES).min(LANES));
        let mut passing = lanes & passing_lanes(&tests, group);
        while passing != 0 {
            let light = group * LANES + passing.trailing_zeros() as usize;
            passing &= passing - 1;
            let light_set = partners.sets[light];
            if !light_set.meets(heavy.halo) {
                continue;
            }
            looks += 1;
            if recent.iter().fold(false, |any, &superset| any | light_set.is_subset(superset)) {
                continue;
            }
            let light_reach = &partners.reach[light * partners.depth..][..partners.depth];
            let reach = |radius: usize| heavy_reach[radius] | light_reach[radius];
            let score = target.score(graph, reach);
            if score >= filter.cutoff || !graph.may_finish(reach, target.color, target.moves_left) {
                continue;
            }
            if shortlist.is_none() {
                shortlist = Some(filter.index.shortlist(heavy.set));
            }
            let Some(shortlist) = &shortlist else { continue };
            let superset = filter.index.find(shortlist, light_set - heavy.set);
            if superset.is_none() {
                let origin = Origin::Joined {
                    light_cost: partners.cost as u16,
                    heavy: place as u32,
                    light: light as u32,
                };
                found.push(Blob { set: reach(0), halo: reach(1), origin, score });
            }
            recent[remembered % RECENT_SUPERSETS] = superset.unwrap_or(reach(0));
            remembered += 1;
        }
    }
    looks
}

/// A span as one heavy blob sees it.
struct SpanTest<'a> {
    partner_hops: [&'a [[u8; LANES]]; 2],
    heavy_hops: [u8; 2],
    longest_allowed: u8,
}

/// The spans that the heavy blob misses by most, spread over different landmarks.
#[inline(always)]
fn hardest_spans<'a, const W: usize>(
    joins: &Joins<'a, W>,
    heavy_reach: &[Set<W>],
) -> ArrayVec<SpanTest<'a>, MAX_SPANS> {
    let mut hops = [0; MAX_LANDMARKS];
    for (hops, &landmark) in hops.iter_mut().zip(&joins.graph.landmarks) {
        *hops = hops_to(landmark, heavy_reach);
    }
    let mut tests = ArrayVec::new();
    // Each landmark starts one span at most, and counts as nearer once it has ended one.
    let mut as_start = hops;
    let mut as_end = hops;
    for _ in 0..2 * MAX_SPANS {
        let (first, distance) = greatest(as_start);
        if distance == 0 || tests.is_full() {
            break;
        }
        as_start[first] = 0;
        let allowed = &joins.spans.0[first];
        let is_missed = |end: usize| hops[first] + hops[end] > allowed[end];
        let (second, excess) = greatest(std::array::from_fn(|end| {
            u8::from(is_missed(end)) * (hops[first] + as_end[end]).saturating_sub(allowed[end]).max(1)
        }));
        if excess > 0 {
            as_end[first] = as_end[first].saturating_sub(1);
            as_end[second] = as_end[second].saturating_sub(1);
            as_start[second] = as_start[second].saturating_sub(1);
            let ends = [first, second];
            let partner_hops = ends.map(|end| &joins.partners.hops[end][..]);
            tests.push(SpanTest {
                partner_hops,
                heavy_hops: ends.map(|end| hops[end]),
                longest_allowed: allowed[second],
            });
        }
    }
    tests
}

/// The place of the first greatest value, and that value.
#[inline(always)]
fn greatest(values: [u8; MAX_LANDMARKS]) -> (usize, u8) {
    let mut best = 0;
    for (place, value) in (0..).zip(values) {
        best = u16::from_be_bytes([value, u8::MAX - place]).max(best);
    }
    let [value, place] = best.to_be_bytes();
    (usize::from(u8::MAX - place), value)
}

/// A bit for each partner of the group that passes every test.
#[inline(always)]
fn passing_lanes(tests: &[SpanTest], group: usize) -> u64 {
    let mut excess = [0u8; LANES];
    for test in tests {
        let [first, second] = [&test.partner_hops[0][group], &test.partner_hops[1][group]];
        for lane in 0..LANES {
            let length =
                first[lane].min(test.heavy_hops[0]).wrapping_add(second[lane].min(test.heavy_hops[1]));
            excess[lane] |= length.saturating_sub(test.longest_allowed);
        }
    }
    let passes = excess.map(|excess| u8::from(excess == 0));
    if passes == [0; LANES] {
        return 0;
    }
    // The multiplication gathers the low bit of each of eight bytes into the top byte.
    let pack = |bytes: &[u8; 8]| u64::from_le_bytes(*bytes).wrapping_mul(0x0102_0408_1020_4080) >> 56;
    passes.as_chunks().0.iter().enumerate().fold(0, |bits, (byte, lanes)| bits | pack(lanes) << (8 * byte))
}
