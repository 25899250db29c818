//! From cell colours to papers.
//!
//! k-means splits the colours into more clusters than any board has papers. The clusters of one
//! paper then form a chain of small steps, and a gap lies between one paper and the next.

use kmeans_colors::get_kmeans;
use palette::Lab;

use super::stats::{best_by, chroma, mean_color};
use crate::base::color::distance;

const CLUSTERS: usize = 32;
const MAX_ITERATIONS: usize = 20;
/// Fixed, so that the same picture always gives the same board.
const SEED: u64 = 1;
/// How far a gap may be from the usual limit, as a factor, for swatches to overrule it.
const SWATCH_LEEWAY: f32 = 1.8;
/// A gap within this factor of the limit leaves doubt, unless swatches settle it.
const DOUBT_LEEWAY: f32 = 1.33;
/// A swatch is lit more evenly than the board, but is never farther than this from its paper.
const NEAR_SWATCH: f32 = 25.0;

/// How to decide on the number of papers.
pub enum Cut<'a> {
    Exactly(usize),
    /// Steps below `gap` stay within a paper, unless the swatches say otherwise.
    Found {
        gap: f32,
        swatches: &'a [Lab],
    },
}

#[derive(Clone, Copy, Debug)]
pub struct Cluster {
    pub center: Lab,
    pub paper: usize,
    /// Whether it could as well have been part of another paper, or a paper of its own.
    pub is_doubtful: bool,
}

/// The difference between two papers' colours. Light changes how vivid a vivid paper is, so
/// differences in chroma count for less there, as in CIE94.
pub fn difference(a: Lab, b: Lab) -> f32 {
    let (in_chroma, vividness) = (chroma(a) - chroma(b), chroma(a).min(chroma(b)));
    let discount = 1.0 - (1.0 + 0.02 * vividness).powi(-2);
    (distance(a, b).powi(2) - discount * in_chroma.powi(2)).max(0.0).sqrt()
}

/// The k-means clusters of `colors`, each with the number of its paper.
pub fn find(colors: &[Lab], cut: &Cut) -> Vec<Cluster> {
    if colors.is_empty() {
        return Vec::new();
    }
    let kmeans = get_kmeans(CLUSTERS.min(colors.len()), MAX_ITERATIONS, 1e-3, false, colors, SEED);
    // An emptied cluster gets a random centre, so the centres are taken from the members.
    let members = |cluster: u8| {
        colors.iter().zip(&kmeans.indices).filter(move |pair| *pair.1 == cluster).map(|pair| *pair.0)
    };
    let (mut clusters, sizes): (Vec<Cluster>, Vec<usize>) = (0..kmeans.centroids.len() as u8)
        .map(|cluster| (mean_color(members(cluster)), members(cluster).count()))
        .filter(|&(_, size)| size > 0)
        .enumerate()
        .map(|(paper, (center, size))| (Cluster { center, paper, is_doubtful: false }, size))
        .unzip();

    let mut steps: Vec<(f32, usize, usize)> = (0..clusters.len())
        .flat_map(|a| (0..a).map(move |b| (a, b)))
        .map(|(a, b)| (difference(clusters[a].center, clusters[b].center), a, b))
        .collect();
    steps.sort_by(|a, b| a.0.total_cmp(&b.0));
    let mut papers = clusters.len();
    for (step, a, b) in steps {
        let pair = [clusters[a].paper, clusters[b].paper];
        if pair[0] == pair[1] {
            continue;
        }
        let of_paper = |paper| clusters.iter().zip(&sizes).filter(move |(cluster, _)| cluster.paper == paper);
        let (merges, is_doubtful) = match *cut {
            Cut::Exactly(wanted) => (papers > wanted, false),
            Cut::Found { gap, swatches } => {
                let color = |paper| {
                    mean_color(
                        of_paper(paper)
                            .flat_map(|(cluster, &size)| std::iter::repeat_n(cluster.center, size)),
                    )
                };
                judge(step / gap, || pair.map(|paper| nearest_swatch(color(paper), swatches)))
            }
        };
        let [smaller, larger] = {
            let size = |paper| of_paper(paper).map(|(_, size)| size).sum::<usize>();
            if size(pair[0]) < size(pair[1]) { pair } else { [pair[1], pair[0]] }
        };
        for cluster in clusters.iter_mut().filter(|cluster| cluster.paper == smaller) {
            cluster.is_doubtful |= is_doubtful;
            cluster.paper = if merges { larger } else { smaller };
        }
        papers -= usize::from(merges);
    }
    clusters
}

pub fn nearest(clusters: &[Cluster], color: Lab) -> Option<&Cluster> {
    best_by(clusters, |cluster| -difference(cluster.center, color))
}

/// Whether two groups this many gaps apart are one paper, and whether that is in doubt.
fn judge(gaps: f32, swatches: impl Fn() -> [Option<usize>; 2]) -> (bool, bool) {
    let is_within = |leeway: f32| (1.0 / leeway..leeway).contains(&gaps);
    match is_within(SWATCH_LEEWAY).then(swatches) {
        Some([Some(first), Some(second)]) => (first == second, false),
        _ => (gaps < 1.0, is_within(DOUBT_LEEWAY)),
    }
}

fn nearest_swatch(color: Lab, swatches: &[Lab]) -> Option<usize> {
    let distances = swatches.iter().map(|&swatch| difference(swatch, color)).enumerate();
    distances
        .min_by(|a, b| a.1.total_cmp(&b.1))
        .filter(|nearest| nearest.1 < NEAR_SWATCH)
        .map(|nearest| nearest.0)
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Two grey papers, each spread over a range of lightness, with `gap` between the ranges.
    fn papers(gap: f32, cut: &Cut) -> usize {
        let shades = (0..40).map(|shade| shade as f32 / 4.0);
        let colors: Vec<Lab> = shades
            .flat_map(|shade| [30.0 + shade, 40.0 + gap + shade])
            .map(|l| Lab::new(l, 0.0, 0.0))
            .collect();
        find(&colors, cut).iter().map(|cluster| cluster.paper).collect::<std::collections::HashSet<_>>().len()
    }

    #[test]
    fn a_gap_parts_papers_however_wide_each_one_is() {
        let cut = Cut::Found { gap: 10.0, swatches: &[] };
        assert_eq!([papers(6.0, &cut), papers(12.0, &cut)], [1, 2]);
    }

    #[test]
    fn swatches_or_the_user_settle_a_narrow_gap() {
        let swatches = [35.0, 51.0].map(|l| Lab::new(l, 0.0, 0.0));
        assert_eq!(papers(6.0, &Cut::Found { gap: 10.0, swatches: &swatches }), 2);
        assert_eq!(papers(6.0, &Cut::Exactly(2)), 2);
    }
}
