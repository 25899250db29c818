//! The flood family's view: the board beside its region graph, and the list of moves.

mod board_pane;
pub mod controls;
mod graph_pane;
pub mod marks;
mod move_list;
mod timeline;
mod viewport;

use std::collections::HashSet;

use eframe::egui::{Label, Rect, Response, RichText, Role, Sense, Ui, WidgetInfo, vec2};

use super::camera::Camera;
use super::document::Document;
use super::theme::Colors;
use crate::flood::solve::Strategy;
use crate::flood::{Level, Move, Palette, RegionGraph, RegionId};
use crate::grid::Cell;
use crate::puzzle::Solution;
use crate::words::count;
pub use board_pane::fill_cells;
use timeline::{Flood, Timeline};
pub use viewport::Frame;

const CAPTION_HEIGHT: f32 = 28.0;

/// Both panes draw from one of these, so they always agree.
struct Scene<'a> {
    palette: &'a Palette,
    regions: &'a RegionGraph,
    /// The move under way, and how far it has come from 0 to 1.
    flood: Option<(&'a Flood, f32)>,
    hovered: Option<RegionId>,
    selected: Option<RegionId>,
    /// The regions that a strategy with locality may tap next; empty if it may tap any.
    blanket: HashSet<RegionId>,
}

pub struct View {
    pub camera: Camera,
    timeline: Timeline,
    /// While a search is watched: the moves that it has just backed out of, with their numbers.
    abandoned: Option<Vec<(usize, Move)>>,
    /// A cell, not a region, so that the selection follows it as regions merge.
    selected: Option<Cell>,
    /// The step that the move list last scrolled to.
    listed_step: usize,
}

impl View {
    pub fn new(level: &Level) -> Self {
        Self {
            camera: Camera::default(),
            timeline: Timeline::new(&level.board, Vec::new()),
            abandoned: None,
            selected: None,
            listed_step: 0,
        }
    }

    pub fn show_level(&mut self, level: &Level) {
        self.show_solution(level, &Solution::Flood(Vec::new()));
    }

    pub fn show_solution(&mut self, level: &Level, Solution::Flood(moves): &Solution) {
        (self.timeline, self.abandoned) = (Timeline::new(&level.board, moves.clone()), None);
    }

    /// Shows a line that a search is trying.
    pub fn show_attempt(&mut self, level: &Level, line: &Solution) {
        let Solution::Flood(moves) = line;
        let kept = self.timeline.moves().iter().zip(moves).take_while(|(old, new)| old == new).count();
        let abandoned = self.timeline.moves().iter().copied().enumerate().skip(kept).collect();
        self.show_solution(level, line);
        self.abandoned = Some(abandoned);
    }

    /// Lists the moves, and returns the step that the user clicked.
    pub fn show_moves(&mut self, ui: &mut Ui, level: &Level, step: usize) -> Option<usize> {
        let has_moved = std::mem::replace(&mut self.listed_step, step) != step;
        move_list::show(
            ui,
            &level.palette,
            self.timeline.moves(),
            self.abandoned.as_deref().unwrap_or_default(),
            step,
            has_moved,
        )
    }

    /// Draws both panes with `position` moves played.
    pub fn show(&mut self, ui: &mut Ui, document: &Document, position: f32, strategy: Strategy) {
        let level = document.level();
        let step = position as usize;
        self.timeline.seek(step);
        let grid = level.board.grid();
        let panes = viewport::side_by_side(ui, grid, CAPTION_HEIGHT);
        let responses =
            [(panes[0], "Board"), (panes[1], "Region graph")].map(|(rect, name)| pane(ui, rect, name));
        responses.iter().for_each(|response| self.camera.follow(response, true));
        let [board, graph] = panes.map(|pane| Frame::over(grid, self.camera.content_rect(pane), pane));

        let regions = self.timeline.regions();
        let pointer = responses.iter().find_map(Response::hover_pos);
        let hovered = pointer.and_then(|pointer| {
            graph_pane::node_at(graph, regions, pointer).or_else(|| {
                [board, graph]
                    .iter()
                    .find_map(|frame| frame.cell_at(pointer))
                    .and_then(|cell| regions.region_at(cell))
            })
        });
        let mut selected = self.selected.and_then(|cell| regions.region_at(cell));
        if responses.iter().any(Response::clicked) {
            selected = hovered.filter(|_| hovered != selected);
            self.selected = selected.map(|id| regions.region(id).heart);
        }

        let flood = self.timeline.next().zip(Some(position.fract())).filter(|flood| flood.1 > 0.0);
        let last = step.checked_sub(1).and_then(|last| self.timeline.moves().get(last));
        let blanket = last.map(|last| blanket(regions, last.cell, strategy)).unwrap_or_default();
        let scene = Scene { palette: &level.palette, regions, flood, hovered, selected, blanket };
        board_pane::paint(ui, board, &scene);
        graph_pane::paint(ui, graph, &scene);
        if position == 0.0 {
            marks::doubts(&board.painter(ui), board, &document.uncertain);
        }
        match &self.abandoned {
            Some(abandoned) => {
                marks::attempt(&board.painter(ui), board, &level.palette, self.timeline.moves(), abandoned)
            }
            None => marks::taps(&board.painter(ui), board, &level.palette, self.timeline.moves(), position),
        }

        let size =
            format!("{}, {}", count(regions.len(), "region"), count(regions.graph().edge_count(), "border"));
        let overview = || {
            format!(
                "{} × {} {}s, {}",
                grid.rows,
                grid.cols,
                grid.lattice.name(),
                count(level.palette.len(), "colour")
            )
        };
        caption(ui, board.clip, &hovered.or(selected).map_or_else(overview, |id| describe(&scene, id)));
        let shading = format!(
            "Shaded: the last move's blanket, {} of {}",
            scene.blanket.len(),
            count(regions.len(), "region")
        );
        caption(
            ui,
            graph.clip,
            &if scene.blanket.is_empty() { format!("Region graph: {size}") } else { shading },
        );
    }
}

/// The regions that are local to a move on `cell`, by the strategy's own rule.
fn blanket(regions: &RegionGraph, cell: Cell, strategy: Strategy) -> HashSet<RegionId> {
    let Strategy::Classic(parts) = strategy else { return HashSet::new() };
    let mut blanket: HashSet<RegionId> =
        parts.locality.hops().and(regions.region_at(cell)).into_iter().collect();
    for _ in 0..parts.locality.hops().unwrap_or(0) {
        blanket.extend(blanket.iter().flat_map(|&id| regions.graph().neighbors(id)).collect::<Vec<_>>());
    }
    blanket
}

fn pane(ui: &mut Ui, rect: Rect, name: &str) -> Response {
    let response = ui.interact(rect, ui.make_persistent_id(name), Sense::CLICK | Sense::DRAG);
    response.widget_info(|| WidgetInfo::labeled(Role::Image, true, name));
    response
}

fn describe(scene: &Scene, id: RegionId) -> String {
    let region = scene.regions.region(id);
    let name = &scene.palette.names()[region.color.index()];
    let neighbors = scene.regions.graph().neighbors(id).count();
    format!("{} of {name}, {}", count(region.cells.len(), "cell"), count(neighbors, "neighbour"))
}

fn caption(ui: &mut Ui, pane: Rect, text: &str) {
    let room = Rect::from_center_size(
        pane.center_bottom() + vec2(0.0, CAPTION_HEIGHT / 2.0 + 1.0),
        vec2(pane.width().max(260.0), CAPTION_HEIGHT),
    );
    ui.place(room, Label::new(RichText::new(text).size(12.0).color(Colors::of(ui).muted)).truncate());
}
