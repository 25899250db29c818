//! A node for each region and colour, after the binarized model of Nandwani, Jain, Mausam and Singla,
//! "Neural Models for Output-Space Invariance in Combinatorial Problems" (ICLR 2022).
//!
//! All colours share all weights. So their names cannot matter, and more of them only make more nodes.

use super::endings::{Endings, Head, Island};
use super::features::{OF_COLOR, OF_PAIR, OF_REGION};
use crate::engine::nn::{Engine, Layout, Links, Slot, matrix};
use crate::families::flood::Graph;

const WIDTH: usize = 32;
const ROUNDS: usize = 3;

/// What a node makes of itself, of its colour next door, of its region and of its colour at large.
struct Round {
    own: Slot,
    neighbors: Slot,
    region: Slot,
    color: Slot,
}

pub struct Binarized {
    pair: Slot,
    region: Slot,
    color: Slot,
    rounds: [Round; ROUNDS],
    head: Head,
}

/// The nodes of a batch, region by region, and who hears whom.
#[derive(Default)]
struct Wiring {
    pairs: Vec<[f32; OF_PAIR]>,
    regions: Vec<[f32; OF_REGION]>,
    neighbors: Links,
    to_region: Links,
    from_region: Links,
    to_ending: Links,
    from_ending: Links,
}

impl Wiring {
    fn add(&mut self, Island { graph, features, colors, first_ending, .. }: Island) {
        let first = self.pairs.len();
        let node = |region: usize, index: usize| first + region * colors.len() + index;
        for region in graph.vertices() {
            for (index, &color) in colors.iter().enumerate() {
                self.pairs.push(features.of_pair(region, color));
                self.neighbors.push_mean(graph.neighbors(region).map(|next| node(next, index)));
                self.from_region.push_sum([self.regions.len()]);
                self.from_ending.push_sum([first_ending + index]);
            }
            // A region's own colour counts for as much as all the others, however many they are.
            let others = 1.0 / colors.len() as f32;
            let weight =
                |index: usize| if colors[index] == graph.colors()[region] { 0.5 } else { 0.5 * others };
            self.to_region.push((0..colors.len()).map(|index| (node(region, index), weight(index))));
            self.regions.push(features.of_region(region));
        }
        for index in 0..colors.len() {
            self.to_ending.push_mean(graph.vertices().map(|region| node(region, index)));
        }
    }
}

impl Binarized {
    pub fn new(layout: &mut Layout) -> Self {
        Self {
            pair: layout.layer("input.pair", OF_PAIR, WIDTH),
            region: layout.layer("input.region", OF_REGION, WIDTH),
            color: layout.layer("input.color", OF_COLOR, WIDTH),
            rounds: std::array::from_fn(|round| {
                let [own, neighbors, region, color] = ["own", "neighbors", "region", "color"]
                    .map(|name| layout.layer(format!("round{round}.{name}"), WIDTH, WIDTH));
                Round { own, neighbors, region, color }
            }),
            head: Head::new(layout, WIDTH),
        }
    }

    pub fn run<E: Engine>(&self, engine: &E, graphs: &[&Graph]) -> E::Rows {
        let mut wiring = Wiring::default();
        let endings = Endings::of(graphs, |island| wiring.add(island));
        let Wiring { pairs, regions, neighbors, to_region, from_region, to_ending, from_ending } = wiring;
        let add_context = |sum, (of_region, regions), (of_color, endings)| {
            let sum = engine.add_sent(sum, &from_region, &engine.apply(of_region, &regions));
            engine.relu(engine.add_sent(sum, &from_ending, &engine.apply(of_color, &endings)))
        };

        let mut nodes = add_context(
            engine.apply(self.pair, &engine.input(&matrix(pairs))),
            (self.region, engine.input(&matrix(regions))),
            (self.color, endings.features(engine)),
        );
        for round in &self.rounds {
            let heard = engine.send(&neighbors, &nodes);
            let change = add_context(
                engine.add_applied(engine.apply(round.own, &nodes), round.neighbors, &heard),
                (round.region, engine.send(&to_region, &nodes)),
                (round.color, engine.send(&to_ending, &nodes)),
            );
            nodes = engine.add(nodes, &change);
        }
        self.head.run(
            engine,
            &endings,
            &engine.send(&to_ending, &nodes),
            &engine.pool_max(&to_ending, &nodes),
        )
    }
}
