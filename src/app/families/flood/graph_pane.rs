//! Painting the region graph over a pale copy of the board.

use eframe::egui::{Pos2, Rect, Stroke, Ui, emath::easing};

use super::marks;
use super::scene::Scene;
use crate::app::widgets::lattice::{Frame, fill_cells};
use crate::app::widgets::{Colors, color32};
use crate::families::flood::{RegionGraph, Vertex};

/// How much of its colour a region keeps behind the graph.
const TINT: f32 = 0.2;
/// With more nodes than this in view, edges and rims are a grey blur that only costs time.
const MAX_DETAILED_NODES: usize = 3000;

struct Node {
    center: Pos2,
    radius: f32,
}

impl Node {
    /// Larger regions get larger nodes, but a single cell always holds its own.
    fn of(frame: Frame, regions: &RegionGraph, id: Vertex) -> Self {
        let size = (regions.region(id).cells.len() as f32).powf(0.2).min(2.4);
        Self {
            center: frame.screen_from_board(regions.region(id).position),
            radius: (0.16 * frame.pitch()).clamp(1.0, 11.0) * size,
        }
    }
}

/// The node under the pointer, which may overlap another region than its own.
pub fn node_at(frame: Frame, regions: &RegionGraph, pointer: Pos2) -> Option<Vertex> {
    frame.cell_at(pointer)?;
    regions.graph().vertices().find(|&id| {
        let node = Node::of(frame, regions, id);
        node.center.distance(pointer) <= node.radius
    })
}

pub fn paint(ui: &Ui, frame: Frame, scene: &Scene) {
    let colors = Colors::of(ui);
    let regions = scene.regions;
    let tinted = |cell| match (&scene.tint, regions.region_at(cell)) {
        (Some(tint), Some(id)) => colors.panel.lerp_to_gamma(colors.accent, tint.depth(id)),
        _ => scene.rgb(cell).map_or(colors.stage, |paper| colors.panel.lerp_to_gamma(color32(paper), TINT)),
    };
    fill_cells(&ui.painter_at(frame.clip), frame, tinted);
    let painter = frame.painter(ui);
    painter.rect_stroke(frame.clip, 0, Stroke::new(1.0, colors.border), eframe::egui::StrokeKind::Outside);
    marks::focus(&painter, frame, scene);

    // During a move, each node slides to the node of the region that it becomes part of.
    let node = |id: Vertex| {
        let now = Node::of(frame, regions, id);
        let Some((flood, progress)) = scene.flood() else { return now };
        let Some(next) = flood.after.region_at(regions.region(id).anchor) else { return now };
        let next = Node::of(frame, &flood.after, next);
        let slide = easing::cubic_in_out((progress * 1.3 - 0.3).max(0.0));
        Node {
            center: now.center.lerp(next.center, slide),
            radius: now.radius + (next.radius - now.radius) * slide,
        }
    };
    let nodes: Vec<Node> = regions.graph().vertices().map(node).collect();
    let is_in_view = |id: Vertex| frame.clip.contains(nodes[id].center);
    let is_detailed = regions.graph().vertices().filter(|&id| is_in_view(id)).count() <= MAX_DETAILED_NODES;

    // Opaque, so that the shading is even where its parts overlap.
    let shade = colors.panel.lerp_to_gamma(colors.accent, 0.42);
    let reach = (0.2 * frame.pitch()).min(9.0);
    for (a, b) in
        regions.graph().borders().filter(|(a, b)| scene.blanket.contains(a) && scene.blanket.contains(b))
    {
        painter.line_segment([nodes[a].center, nodes[b].center], Stroke::new(1.6 * reach, shade));
    }
    for node in scene.blanket.iter().map(|&id| &nodes[id]) {
        painter.circle_filled(node.center, node.radius + reach, shade);
    }

    let width = (frame.pitch() / 32.0).clamp(0.5, 1.5);
    let is_focused = |id: Vertex| Some(id) == scene.hovered || Some(id) == scene.selected;
    for (a, b) in regions.graph().borders() {
        let ends = [nodes[a].center, nodes[b].center];
        if is_focused(a) || is_focused(b) {
            painter.line_segment(ends, Stroke::new(width + 1.0, colors.text));
        } else if is_detailed && frame.clip.intersects(Rect::from_two_pos(ends[0], ends[1])) {
            painter.line_segment(ends, Stroke::new(width, colors.muted.gamma_multiply(0.6)));
        }
    }
    for (id, node) in regions.graph().vertices().zip(&nodes).filter(|&(id, _)| is_in_view(id)) {
        let fill = scene.rgb(regions.region(id).anchor).map_or(colors.void, color32);
        let rim = match (is_focused(id), is_detailed) {
            (true, _) => Stroke::new(2.5, colors.text),
            (false, true) => Stroke::new(width, fill.lerp_to_gamma(colors.text, 0.55)),
            (false, false) => Stroke::NONE,
        };
        painter.circle(node.center, node.radius, fill, rim);
        if let Some(color) = scene.color(regions.region(id).anchor) {
            marks::symbol(&painter, scene.look, color, node.center, 1.3 * node.radius);
        }
    }
}
