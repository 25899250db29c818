//! The line under each pane.

use super::scene::Scene;
use crate::base::count;

pub fn of_board(scene: &Scene) -> String {
    let regions = scene.regions;
    let grid = scene.regions.board().grid();
    let Some(id) = scene.hovered.or(scene.selected) else {
        let colors = count(regions.board().color_count(), "colour");
        let mut caption = format!("{} × {} {}s, {colors}", grid.rows, grid.cols, grid.lattice.name());
        if let Some(target) = regions.board().rules().target {
            caption += &format!(", to end in {}", scene.look.palette.names()[target.index()]);
        }
        return caption;
    };
    let region = regions.region(id);
    let neighbors = count(regions.graph().neighbors(id).count(), "neighbour");
    let color = &scene.look.palette.names()[region.color.index()];
    format!("{} of {color}, {neighbors}", count(region.cells.len(), "cell"))
}

pub fn of_graph(scene: &Scene) -> String {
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
            count(regions.graph().border_count(), "border")
        ),
        (.., shaded) => format!("Shaded: the last move's blanket, {shaded} of {}", regions.len()),
    }
}
