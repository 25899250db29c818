//! The forms in which graphs are kept. Directions and weights mean nothing to a colouring.

mod adjacency;
mod builder;
pub mod dimacs;
mod dot;
mod edges;
mod gml;
mod graph6;
mod graphml;
mod json;
mod matrix;

use crate::family::Format;

pub const FORMATS: &[Format] = &[
    dimacs::FORMAT,
    matrix::MARKET,
    dot::FORMAT,
    gml::FORMAT,
    graphml::FORMAT,
    json::FORMAT,
    adjacency::NETWORKX,
    matrix::LABELLED,
    graph6::FORMAT,
    adjacency::FORMAT,
    matrix::FORMAT,
    edges::FORMAT,
];
