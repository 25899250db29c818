//! The region graph for other tools: Graphviz's DOT, and GML.

use std::fmt::Write;

use crate::base::Rgb;
use crate::families::flood::{Level, RegionGraph};

/// Board columns to the tools' points. Their y axis runs up.
const SCALE: f32 = 72.0;

/// A region as both formats describe it.
struct Node {
    id: usize,
    x: f32,
    y: f32,
    symbol: char,
    rgb: Rgb,
    cells: usize,
}

fn nodes(level: &Level, regions: &RegionGraph) -> impl Iterator<Item = Node> {
    regions.regions().iter().enumerate().map(|(id, region)| Node {
        id,
        x: region.position[0] * SCALE,
        y: -region.position[1] * SCALE,
        symbol: level.palette.symbol(region.color),
        rgb: level.palette.rgb(region.color),
        cells: region.cells.len(),
    })
}

pub fn dot(level: &Level) -> String {
    let regions = RegionGraph::new(&level.board);
    let name: String = level.name.replace('\\', "\\\\").replace('"', "\\\"").replace(char::is_control, " ");
    let mut text = format!("graph \"{name}\" {{\n  node [shape=circle, style=filled];\n");
    for Node { id, x, y, symbol, rgb, cells } in nodes(level, &regions) {
        let look = format!("fillcolor=\"{rgb}\", fontcolor=\"{}\"", rgb.legible_ink());
        let _ = writeln!(text, "  {id} [label=\"{symbol}\", {look}, cells={cells}, pos=\"{x:.1},{y:.1}\"];");
    }
    text.extend(regions.graph().borders().map(|(a, b)| format!("  {} -- {};\n", a, b)));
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
    for Node { id, x, y, symbol, rgb, cells } in nodes(level, &regions) {
        let look = format!("graphics [ x {x:.1} y {y:.1} fill \"{rgb}\" ]");
        let _ = writeln!(text, "  node [ id {id} label \"{id}\" color \"{symbol}\" cells {cells} {look} ]");
    }
    text.extend(regions.graph().borders().map(|(a, b)| format!("  edge [ source {} target {} ]\n", a, b)));
    text + "]\n"
}
