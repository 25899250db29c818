//! The line under each pane.

use eframe::egui::{Label, Rect, RichText, Ui, vec2};

use super::Scene;
use crate::app::theme::Colors;
use crate::words::count;

pub const HEIGHT: f32 = 28.0;

pub fn show(ui: &mut Ui, panes: [Rect; 2], scene: &Scene) {
    // Two narrow panes side by side would push their captions into each other.
    let is_narrow = panes[0].width() < 240.0 && panes[0].top() == panes[1].top();
    let middle = (panes[0].right() + panes[1].left()) / 2.0;
    for ((pane, text), side) in panes.into_iter().zip([of_board(scene), of_graph(scene)]).zip([-1.0, 1.0]) {
        let x = if is_narrow { middle + side * 125.0 } else { pane.center().x };
        let room = Rect::from_center_size(
            [x, pane.bottom() + HEIGHT / 2.0 + 1.0].into(),
            vec2(pane.width().max(246.0), HEIGHT),
        );
        ui.place(room, Label::new(RichText::new(text).size(12.0).color(Colors::of(ui).muted)).truncate());
    }
}

fn of_board(scene: &Scene) -> String {
    let (regions, grid) = (scene.regions, scene.regions.board().grid());
    let Some(id) = scene.hovered.or(scene.selected) else {
        let colors = count(regions.board().color_count(), "colour");
        return format!("{} × {} {}s, {colors}", grid.rows, grid.cols, grid.lattice.name());
    };
    let (region, neighbors) = (regions.region(id), count(regions.graph().neighbors(id).count(), "neighbour"));
    let color = &scene.look.palette.names()[region.color.index()];
    format!("{} of {color}, {neighbors}", count(region.cells.len(), "cell"))
}

fn of_graph(scene: &Scene) -> String {
    let regions = scene.regions;
    let pointed =
        scene.tint.as_ref().zip(scene.hovered.or(scene.selected)).and_then(|(tint, id)| tint.best_move(id));
    match (pointed, &scene.tint, scene.blanket.len()) {
        (Some(best), ..) => {
            format!(
                "To {} leaves about {:.1} moves",
                scene.look.palette.names()[best.color.index()],
                best.moves_left
            )
        }
        (_, Some(tint), _) => {
            format!("Best moves leave {:.1} (deep) to {:.1} (pale)", tint.range[0], tint.range[1])
        }
        (.., 0) => format!(
            "Region graph: {}, {}",
            count(regions.len(), "region"),
            count(regions.graph().edge_count(), "border")
        ),
        (.., shaded) => format!("Shaded: the last move's blanket, {shaded} of {}", regions.len()),
    }
}
