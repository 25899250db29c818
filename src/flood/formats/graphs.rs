//! The region graph for other tools: Graphviz's DOT, and GML.

use std::fmt::Write;

use crate::flood::{Level, RegionGraph};

/// Board columns to the tools' points. Their y axis runs up.
const SCALE: f32 = 72.0;

pub fn dot(level: &Level) -> String {
    let regions = RegionGraph::new(&level.board);
    let name: String = level.name.replace('\\', "\\\\").replace('"', "\\\"").replace(char::is_control, " ");
    let mut text = format!("graph \"{name}\" {{\n  node [shape=circle, style=filled];\n");
    for (id, region) in regions.graph().node_weights().enumerate() {
        let ([x, y], symbol, rgb) = (
            region.position.map(|value| value * SCALE),
            level.palette.symbol(region.color),
            level.palette.rgb(region.color),
        );
        let _ = writeln!(
            text,
            "  {id} [label=\"{symbol}\", fillcolor=\"{rgb}\", fontcolor=\"{}\", cells={}, pos=\"{x:.1},{:.1}\"];",
            rgb.legible_ink(),
            region.cells.len(),
            -y
        );
    }
    text.extend(regions.borders().map(|(a, b)| format!("  {} -- {};\n", a.index(), b.index())));
    text + "}\n"
}

pub fn gml(level: &Level) -> String {
    let regions = RegionGraph::new(&level.board);
    // GML is plain ASCII, with HTML's entities for everything else.
    let escaped = |c: char| {
        if matches!(c, ' '..='~') && !"\"&".contains(c) {
            c.to_string()
        } else {
            format!("&#{};", u32::from(c))
        }
    };
    let mut text = format!(
        "graph [\n  name \"{}\"\n  directed 0\n",
        level.name.chars().map(escaped).collect::<String>()
    );
    for (id, region) in regions.graph().node_weights().enumerate() {
        let ([x, y], symbol, rgb) = (
            region.position.map(|value| value * SCALE),
            level.palette.symbol(region.color),
            level.palette.rgb(region.color),
        );
        let _ = writeln!(
            text,
            "  node [ id {id} label \"{id}\" color \"{symbol}\" cells {} graphics [ x {x:.1} y {:.1} fill \"{rgb}\" ] ]",
            region.cells.len(),
            -y
        );
    }
    text.extend(
        regions.borders().map(|(a, b)| format!("  edge [ source {} target {} ]\n", a.index(), b.index())),
    );
    text + "]\n"
}
