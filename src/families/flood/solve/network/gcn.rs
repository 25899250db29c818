//! The network of Chris Gregory's "Graph Neural Networks for Faster Search".

use crate::engine::nn::{Engine, Layout, Links, Slot, matrix};
use crate::families::flood::{Graph, MAX_COLORS};

const WIDTH: usize = 32;
const DROPOUT: f32 = 0.1;

pub struct Gcn {
    /// Each with its bias.
    layers: [(Slot, Slot); 3],
}

impl Gcn {
    pub fn new(layout: &mut Layout) -> Self {
        let shapes = [("first", MAX_COLORS, WIDTH), ("second", WIDTH, WIDTH), ("head", WIDTH, 1)];
        Self {
            layers: shapes.map(|(name, inputs, outputs)| {
                (layout.layer(name, inputs, outputs), layout.table(format!("{name}.bias"), 1, outputs))
            }),
        }
    }

    pub fn run<E: Engine>(&self, engine: &E, graphs: &[&Graph]) -> E::Rows {
        let mut one_hot = Vec::new();
        let mut neighbors = Links::default();
        let mut of_graph = Links::default();
        for graph in graphs {
            // Colours are numbered without gaps, or a late one would meet weights that were never trained.
            let first = one_hot.len();
            let colors = graph.distinct_colors();
            // Kipf and Welling's normalisation, with a loop at each node.
            let scale = |region| ((graph.neighbors(region).len() + 1) as f32).sqrt().recip();
            for region in graph.vertices() {
                let is_own = |index| f32::from(colors.get(index) == Some(&graph.colors()[region]));
                one_hot.push(std::array::from_fn::<_, MAX_COLORS, _>(is_own));
                let around = graph.neighbors(region).chain([region]);
                neighbors.push(around.map(|next| (first + next, scale(region) * scale(next))));
            }
            of_graph.push_sum(first..one_hot.len());
        }

        let linear =
            |(layer, bias), rows: &E::Rows| engine.add(engine.apply(layer, rows), &engine.table(bias));
        let convolve = |layer, rows: &E::Rows| linear(layer, &engine.send(&neighbors, rows));
        let [first, second, head] = self.layers;
        let hidden = engine.relu(convolve(first, &engine.input(&matrix(one_hot))));
        // Dropout comes after the pooling. Before it, its noise raises every maximum, and the network then
        // guesses far too low once training is over.
        linear(head, &engine.dropout(engine.pool_max(&of_graph, &convolve(second, &hidden)), DROPOUT))
    }
}
