//! A node for each region and one for each colour, after the multi-valued model of Nandwani and others.
//!
//! Each colour has a learnt embedding. Training deals them out at random, so all are learnt from
//! levels with few colours.

use fastrand::Rng;

use super::endings::{Endings, Head, Island};
use super::features::{OF_COLOR, OF_REGION};
use crate::engine::nn::{Engine, Layout, Links, Slot, matrix};
use crate::families::flood::{Graph, MAX_COLORS};

const WIDTH: usize = 32;
const ROUNDS: usize = 3;

/// What a node makes of itself, of the nodes of its own kind around it, and of those of the other kind.
struct Update {
    own: Slot,
    peers: Slot,
    others: Slot,
}

impl Update {
    fn new(layout: &mut Layout, prefix: &str) -> Self {
        let [own, peers, others] =
            ["own", "peers", "others"].map(|name| layout.layer(format!("{prefix}.{name}"), WIDTH, WIDTH));
        Self { own, peers, others }
    }

    fn run<E: Engine>(&self, engine: &E, nodes: E::Rows, peers: &E::Rows, others: &E::Rows) -> E::Rows {
        let change = engine.add_applied(engine.apply(self.own, &nodes), self.peers, peers);
        engine.add(nodes, &engine.relu(engine.add_applied(change, self.others, others)))
    }
}

pub struct MultiValued {
    embeddings: Slot,
    region: Slot,
    color: Slot,
    /// For regions, then for colours.
    rounds: [[Update; 2]; ROUNDS],
    head: Head,
}

#[derive(Default)]
struct Wiring {
    regions: Vec<[f32; OF_REGION]>,
    neighbors: Links,
    embedding: Links,
    to_color: Links,
    from_color: Links,
    to_ending: Links,
}

impl Wiring {
    fn add(&mut self, Island { graph, features, colors, first_ending, .. }: Island, dealt: &[usize]) {
        let first = self.regions.len();
        for region in graph.vertices() {
            self.regions.push(features.of_region(region));
            self.neighbors.push_mean(graph.neighbors(region).map(|next| first + next));
            let index = colors.iter().position(|&color| color == graph.colors()[region]);
            self.from_color.push_sum(index.map(|index| first_ending + index));
        }
        for &color in colors {
            self.embedding.push_sum([dealt[color.index()]]);
            let members = graph.vertices().filter(|&region| graph.colors()[region] == color);
            let share = 1.0 / members.clone().count() as f32;
            self.to_color.push(members.map(|region| (first + region, share)));
            self.to_ending.push_mean(first..self.regions.len());
        }
    }
}

impl MultiValued {
    pub fn new(layout: &mut Layout) -> Self {
        Self {
            embeddings: layout.table("embeddings", MAX_COLORS, WIDTH),
            region: layout.layer("input.region", OF_REGION, WIDTH),
            color: layout.layer("input.color", OF_COLOR, WIDTH),
            rounds: std::array::from_fn(|round| {
                ["region", "color"].map(|kind| Update::new(layout, &format!("round{round}.{kind}")))
            }),
            head: Head::new(layout, WIDTH),
        }
    }

    /// With `dealer`, each graph's colours get embeddings at random.
    pub fn run<E: Engine>(&self, engine: &E, graphs: &[&Graph], mut dealer: Option<&mut Rng>) -> E::Rows {
        let mut deals = vec![std::array::from_fn::<_, MAX_COLORS, _>(|color| color); graphs.len()];
        for deal in &mut deals {
            if let Some(rng) = &mut dealer {
                rng.shuffle(deal);
            }
        }
        let mut wiring = Wiring::default();
        let endings = Endings::of(graphs, |island| {
            let dealt = &deals[island.graph_number];
            wiring.add(island, dealt);
        });
        let Wiring { regions, neighbors, embedding, to_color, from_color, to_ending } = wiring;

        let colors = engine.apply(self.color, &endings.features(engine));
        let mut colors = engine.add_sent(colors, &embedding, &engine.table(self.embeddings));
        let regions = engine.apply(self.region, &engine.input(&matrix(regions)));
        let mut regions = engine.relu(engine.add_sent(regions, &from_color, &colors));
        for [of_region, of_color] in &self.rounds {
            let peers = endings.island_means(engine, &colors);
            let members = engine.send(&to_color, &regions);
            colors = of_color.run(engine, colors, &peers, &members);
            let peers = engine.send(&neighbors, &regions);
            let own_color = engine.send(&from_color, &colors);
            regions = of_region.run(engine, regions, &peers, &own_color);
        }
        let summary = engine.add_sent(colors, &to_ending, &regions);
        self.head.run(engine, &endings, &summary, &engine.pool_max(&to_ending, &regions))
    }
}
