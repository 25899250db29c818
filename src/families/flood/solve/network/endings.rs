//! How the binarized and the multi-valued network turn what they know into a number of moves.
//!
//! An *ending* is an island together with a colour that it might end in. The network places each
//! ending between its proved bounds. A graph's value is then the least, over the colours, of the
//! sum over its islands, just as its true value is.

use super::features::{Features, OF_COLOR};
use super::survey::Bounds;
use crate::engine::nn::{Engine, Layout, Links, Slot, matrix};
use crate::families::flood::{Color, Graph};

/// One island of a batch.
pub struct Island<'a> {
    pub graph: &'a Graph,
    pub features: &'a Features<'a>,
    /// Those of the whole graph. The island has an ending for each.
    pub colors: &'a [Color],
    pub first_ending: usize,
    /// Which graph of the batch it is in.
    pub graph_number: usize,
}

pub struct Endings {
    features: Vec<[f32; OF_COLOR]>,
    bounds: Vec<Bounds>,
    /// To each ending, from all of its island.
    of_island: Links,
    /// To each colour of each graph, from its islands.
    of_color: Links,
    /// To each graph, from its colours.
    of_graph: Links,
}

impl Endings {
    /// Lists the endings of `graphs`, and shows each island to `visit` on the way.
    pub fn of(graphs: &[&Graph], mut visit: impl FnMut(Island)) -> Self {
        let mut rows = Vec::new();
        let mut bounds = Vec::new();
        let [mut of_island, mut of_color, mut of_graph] = <[Links; 3]>::default();
        for (graph_number, graph) in graphs.iter().enumerate() {
            let colors = &graph.playable_colors();
            let first = rows.len();
            for graph in graph.islands_or_self().iter() {
                let features = &Features::of(graph);
                let first_ending = rows.len();
                for &color in colors {
                    rows.push(features.of_color(color));
                    bounds.push(features.bounds(color));
                    of_island.push_mean(first_ending..first_ending + colors.len());
                }
                visit(Island { graph, features, colors, first_ending, graph_number });
            }
            let is_final = |&index: &usize| graph.target().is_none_or(|target| target == colors[index]);
            of_graph.push_sum((0..colors.len()).filter(is_final).map(|index| of_color.receivers() + index));
            for index in 0..colors.len() {
                of_color.push_sum((first + index..rows.len()).step_by(colors.len()));
            }
        }
        Self { features: rows, bounds, of_island, of_color, of_graph }
    }

    pub fn features<E: Engine>(&self, engine: &E) -> E::Rows {
        engine.input(&matrix(self.features.clone()))
    }

    /// For each ending, the mean of `rows` over the endings of its island.
    pub fn island_means<E: Engine>(&self, engine: &E, rows: &E::Rows) -> E::Rows {
        engine.send(&self.of_island, rows)
    }
}

/// The last layers.
pub struct Head {
    features: Slot,
    mean: Slot,
    largest: Slot,
    own: Slot,
    island: Slot,
    saving: Slot,
}

impl Head {
    pub fn new(layout: &mut Layout, width: usize) -> Self {
        let wide = 2 * width;
        Self {
            features: layout.layer("head.features", OF_COLOR, wide),
            mean: layout.layer("head.mean", width, wide),
            largest: layout.layer("head.largest", width, wide),
            own: layout.layer("head.own", wide, wide),
            island: layout.layer("head.island", wide, wide),
            saving: layout.layer("head.saving", wide, 1),
        }
    }

    /// Each graph's value, from the mean and the largest of each ending's nodes.
    pub fn run<E: Engine>(
        &self,
        engine: &E,
        endings: &Endings,
        mean: &E::Rows,
        largest: &E::Rows,
    ) -> E::Rows {
        let pooled = engine.apply(self.features, &endings.features(engine));
        let pooled = engine.add_applied(pooled, self.mean, mean);
        let pooled = engine.relu(engine.add_applied(pooled, self.largest, largest));
        let hidden = engine.apply(self.own, &pooled);
        let hidden = engine.add_applied(hidden, self.island, &endings.island_means(engine, &pooled));
        let share_saved = engine.sigmoid(engine.apply(self.saving, &engine.relu(hidden)));

        let column = |value: fn(&Bounds) -> f32| {
            engine.input(&matrix(endings.bounds.iter().map(|bounds| [value(bounds)]).collect()))
        };
        let saved = engine.multiply(share_saved, &column(|bounds| (bounds.upper - bounds.lower) as f32));
        // Negated, since the least of some numbers is minus the largest of their negatives.
        let negated = engine.add(saved, &column(|bounds| -(bounds.upper as f32)));
        engine.negate(engine.pool_max(&endings.of_graph, &engine.send(&endings.of_color, &negated)))
    }
}
