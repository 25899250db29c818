//! The flood family's views: the board beside its region graph, to watch, edit or play.

mod board_pane;
mod captions;
pub mod controls;
pub mod editor;
pub mod game;
mod graph_pane;
pub mod marks;
pub mod miniature;
mod move_list;
mod timeline;
mod tint;
mod viewport;

use std::collections::HashSet;

use eframe::egui::{PointerButton, Rect, Response, Role, Sense, Ui, WidgetInfo};

use super::camera::Camera;
use crate::flood::solve::Strategy;
use crate::flood::solve::value::BestMove;
use crate::flood::{Level, Move, Palette, RegionGraph, RegionId};
use crate::grid::{Cell, Point};
use crate::puzzle::Solution;
pub use board_pane::fill_cells;
use timeline::{Flood, Timeline};
use tint::Tint;
pub use viewport::Frame;

/// How the user likes a level's colours shown.
pub struct Look {
    pub palette: Palette,
    pub has_symbols: bool,
}

/// What the panes are being used for, with what that adds to them.
pub enum Overlay<'a> {
    Solution {
        position: f32,
        strategy: Strategy,
        /// For each region, if they are to be tinted.
        best_moves: &'a [Option<BestMove>],
        uncertain: &'a [Cell],
    },
    /// `brush` gives the cells that drawing on a cell would change.
    Editing {
        brush: &'a dyn Fn(Cell) -> Vec<Cell>,
    },
    Playing {
        position: f32,
        hint: Option<Move>,
    },
}

/// One frame's worth of drawing, in board space.
pub struct Stroke {
    pub from: Point,
    pub to: Point,
    pub is_new: bool,
    /// Whether the user holds the key that takes a colour instead of giving one.
    pub picks_up: bool,
}

/// What the user did on the panes.
#[derive(Default)]
pub struct Touch {
    pub clicked: Option<Cell>,
    pub stroke: Option<Stroke>,
}

/// Both panes draw from one of these, so they always agree.
struct Scene<'a> {
    look: &'a Look,
    regions: &'a RegionGraph,
    /// The move under way, and how far it has come from 0 to 1.
    flood: Option<(&'a Flood, f32)>,
    hovered: Option<RegionId>,
    selected: Option<RegionId>,
    /// The regions that a strategy with locality may tap next; empty if it may tap any.
    blanket: HashSet<RegionId>,
    tint: Option<Tint<'a>>,
}

impl<'a> Scene<'a> {
    /// With nothing picked out. `position` is that of the playback.
    fn new(look: &'a Look, timeline: &'a Timeline, position: f32) -> Self {
        let flood = timeline.next().zip(Some(position.fract())).filter(|flood| flood.1 > 0.0);
        Self {
            look,
            regions: timeline.regions(),
            flood,
            hovered: None,
            selected: None,
            blanket: HashSet::new(),
            tint: None,
        }
    }
}

pub struct View {
    pub camera: Camera,
    timeline: Timeline,
    /// While a search is watched: the moves that it has just backed out of, with their places.
    abandoned: Option<Vec<(usize, Move)>>,
    /// A cell, not a region, so that the selection follows it as regions merge.
    selected: Option<Cell>,
    /// Where the stroke under way has got to.
    pen: Option<Point>,
    /// The step that the move list last scrolled to.
    listed_step: usize,
}

impl View {
    pub fn new(level: &Level) -> Self {
        let timeline = Timeline::new(&level.board, Vec::new());
        Self {
            camera: Camera::default(),
            timeline,
            abandoned: None,
            selected: None,
            pen: None,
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

    /// The solution or the attempt that is in view.
    pub fn moves(&self) -> &[Move] {
        self.timeline.moves()
    }

    /// Lists the moves, and returns the step that the user clicked.
    pub fn show_moves(&mut self, ui: &mut Ui, look: &Look, step: usize) -> Option<usize> {
        let has_moved = std::mem::replace(&mut self.listed_step, step) != step;
        move_list::show(
            ui,
            look,
            self.timeline.moves(),
            self.abandoned.as_deref().unwrap_or_default(),
            step,
            has_moved,
        )
    }

    pub fn show(&mut self, ui: &mut Ui, level: &Level, look: &Look, overlay: &Overlay) -> Touch {
        let (position, is_editing) = match *overlay {
            Overlay::Solution { position, .. } | Overlay::Playing { position, .. } => (position, false),
            Overlay::Editing { .. } => (0.0, true),
        };
        self.timeline.seek(position as usize);
        let grid = level.board.grid();
        let panes = viewport::side_by_side(ui, grid, captions::HEIGHT);
        let responses =
            [(panes[0], "Board"), (panes[1], "Region graph")].map(|(rect, name)| pane(ui, rect, name));
        responses.iter().for_each(|response| self.camera.follow(response, !is_editing));
        let frames @ [board, graph] =
            panes.map(|pane| Frame::over(grid, self.camera.content_rect(pane), pane));
        let stroke = is_editing.then(|| self.follow_pen(&responses, frames)).flatten();

        let regions = self.timeline.regions();
        let pointer =
            responses.iter().find_map(|response| response.interact_pointer_pos().or(response.hover_pos()));
        let node =
            pointer.filter(|_| !is_editing).and_then(|pointer| graph_pane::node_at(graph, regions, pointer));
        let cell = node
            .map(|id| regions.region(id).heart)
            .or(pointer.and_then(|pointer| frames.iter().find_map(|frame| frame.cell_at(pointer))));
        let hovered = cell.and_then(|cell| regions.region_at(cell)).filter(|_| !is_editing);
        let is_clicked = responses.iter().any(Response::clicked);
        let mut scene = Scene { hovered, ..Scene::new(look, &self.timeline, position) };
        if let Overlay::Solution { strategy, best_moves, .. } = *overlay {
            scene.tint = Tint::of(best_moves).filter(|_| best_moves.len() == regions.len());
            if is_clicked {
                self.selected =
                    cell.filter(|_| hovered != self.selected.and_then(|cell| regions.region_at(cell)));
            }
            scene.selected = self.selected.and_then(|cell| regions.region_at(cell));
            let last = (position as usize).checked_sub(1).and_then(|last| self.timeline.moves().get(last));
            scene.blanket = last.map(|last| blanket(regions, last.cell, strategy)).unwrap_or_default();
        }

        board_pane::paint(ui, board, &scene);
        graph_pane::paint(ui, graph, &scene);
        self.paint_overlay(ui, board, look, overlay, cell);
        captions::show(ui, panes, &scene);
        Touch { clicked: cell.filter(|_| is_clicked), stroke }
    }

    fn follow_pen(&mut self, panes: &[Response; 2], frames: [Frame; 2]) -> Option<Stroke> {
        let is_down = |pane: &Response| {
            pane.is_pointer_button_down_on() && pane.ctx.input(|input| input.pointer.primary_down())
        };
        let is_drawing =
            |pane: &Response| is_down(pane) || pane.clicked() || pane.drag_stopped_by(PointerButton::Primary);
        let last = self.pen.take();
        let (pane, frame) = panes.iter().zip(frames).find(|(pane, _)| is_drawing(pane))?;
        let to = frame.board_from_screen(pane.interact_pointer_pos()?);
        self.pen = is_down(pane).then_some(to);
        // In a slow frame the pointer may already have left the spot where it was pressed.
        let pressed_at = || {
            pane.ctx
                .input(|input| input.pointer.press_origin())
                .map_or(to, |origin| frame.board_from_screen(origin))
        };
        Some(Stroke {
            from: last.unwrap_or_else(pressed_at),
            to,
            is_new: last.is_none(),
            picks_up: pane.ctx.input(|input| input.modifiers.alt),
        })
    }

    fn paint_overlay(&self, ui: &Ui, board: Frame, look: &Look, overlay: &Overlay, pointed: Option<Cell>) {
        let (painter, moves) = (board.painter(ui), self.timeline.moves());
        match (overlay, &self.abandoned) {
            (Overlay::Solution { .. }, Some(abandoned)) => {
                marks::attempt(&painter, board, &look.palette, moves, abandoned)
            }
            (&Overlay::Solution { position, uncertain, .. }, None) => {
                marks::doubts(&painter, board, if position == 0.0 { uncertain } else { &[] });
                marks::taps(&painter, board, &look.palette, moves, position);
            }
            (Overlay::Editing { brush }, _) => {
                marks::lattice(&painter, board, 0.35);
                marks::outline(&painter, board, &pointed.map(brush).unwrap_or_default(), |_| false, 1.5);
            }
            (Overlay::Playing { hint: Some(tap), .. }, _) => marks::badge(
                &painter,
                board,
                tap.cell,
                &(moves.len() + 1).to_string(),
                look.palette.rgb(tap.color),
            ),
            (Overlay::Playing { hint: None, .. }, _) => {}
        }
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
    response.widget_info(|| WidgetInfo::labeled(Role::Image, true, format!("{name} pane")));
    response
}
