//! Each racer's search tree as an icicle plot: a column for each move, and height for effort.

use eframe::egui::{
    Align2, Color32, FontId, Painter, Pos2, Rect, Response, RichText, Role, Sense, Shape, Stroke, Ui, Vec2,
    WidgetInfo, pos2, vec2,
};

use crate::app::session::Settings;
use crate::app::widgets::{Colors, plots, theme, viewport};
use crate::base::count;
use crate::engine::search::Fate;
use crate::family::Puzzle;
use crate::workbench::compare::search_tree::{Node, NodeId, SearchTree};
use crate::workbench::compare::{Results, Run};

const AXIS_HEIGHT: f32 = 18.0;
const TITLE_HEIGHT: f32 = 22.0;
/// Thinner branches are drawn together with their neighbours.
const THINNEST: f32 = 1.0;
const PREVIEW_SIZE: Vec2 = vec2(190.0, 250.0);

const FATES: [(Fate, &str, &str); 3] = [
    (Fate::Open, "explored", "The search went on from here."),
    (Fate::Pruned, "pruned by the heuristic", "Pruned: the heuristic gave it up, though it might do better."),
    (Fate::DeadEnd, "proved a dead end", "A dead end: it cannot beat the best solution of the time."),
];

fn fill(colors: &Colors, fate: Fate) -> Color32 {
    match fate {
        Fate::Open => colors.panel.lerp_to_gamma(colors.accent, 0.42),
        Fate::Pruned => colors.pruned,
        Fate::DeadEnd => colors.muted,
    }
}

/// Only where a branch ends does its fate show.
fn fate_of(node: &Node) -> Fate {
    if node.children.is_empty() { node.fate } else { Fate::Open }
}

/// Returns the position that the user clicked.
pub fn show(ui: &mut Ui, results: &Results, puzzle: &Puzzle, settings: &Settings) -> Option<Puzzle> {
    let colors = Colors::of(ui);
    show_legend(ui);
    // The first greedy dives go far deeper than any line that matters.
    let longest_best = results.runs.iter().filter_map(|run| run.outcome.progress.best).max();
    let deepest = results.runs.iter().map(|run| run.tree.depth).max().unwrap_or(0);
    let columns = 1 + longest_best.map_or(deepest, |best| deepest.min(best + 2));
    ui.spacing_mut().item_spacing.y = 0.0;
    let height = (ui.available_height() - AXIS_HEIGHT) / results.strategies.len() as f32 - TITLE_HEIGHT;

    let mut clicked = None;
    for (index, strategy) in results.strategies.iter().enumerate() {
        let run = results.runs.get(index);
        let (_, line) = ui.allocate_space(vec2(ui.available_width(), TITLE_HEIGHT));
        let painter = ui.painter_at(line);
        let left = line.left_center() + vec2(0.0, 1.0);
        let title = painter.text(
            left,
            Align2::LEFT_CENTER,
            strategy.label(),
            theme::strong_font(13.0),
            plots::hue(colors, index),
        );
        let summary = run.map_or("not run yet".to_owned(), |run| summary(run, puzzle));
        painter.text(
            title.right_center() + vec2(10.0, 0.0),
            Align2::LEFT_CENTER,
            summary,
            FontId::proportional(12.0),
            colors.muted,
        );

        let (rect, response) =
            ui.allocate_exact_size(vec2(ui.available_width(), height.max(20.0)), Sense::click());
        response.widget_info(|| {
            WidgetInfo::labeled(Role::Image, true, format!("Search tree of {}", strategy.label()))
        });
        ui.painter().rect_filled(rect, 0, colors.stage);
        let Some(tree) = run.map(|run| &run.tree) else { continue };
        let plot = Icicle { tree, rect, column: rect.width() / columns as f32, columns };
        plot.paint(&ui.painter_at(rect.expand(2.0)), colors);
        if let Some((id, cell)) = response.hover_pos().and_then(|pointer| plot.node_at(pointer)) {
            ui.painter().rect_stroke(
                cell,
                0,
                Stroke::new(1.5, colors.text),
                eframe::egui::StrokeKind::Outside,
            );
            clicked = clicked.or(preview(response, tree, id, puzzle, settings));
        }
    }
    show_axis(ui, columns);
    clicked
}

fn summary(run: &Run, puzzle: &Puzzle) -> String {
    let progress = &run.outcome.progress;
    let unseen = if run.has_visits { "" } else { "; it reports no branches" };
    format!("{}, after {}{unseen}", puzzle.verdict(progress), count(progress.nodes as usize, "node"))
}

fn show_legend(ui: &mut Ui) {
    let colors = Colors::of(ui);
    ui.horizontal_wrapped(|ui| {
        ui.spacing_mut().item_spacing.x = 5.0;
        let keys = FATES.map(|(fate, name, _)| (fill(colors, fate), 10.0, name));
        for (color, height, name) in keys.into_iter().chain([(colors.text, 2.5, "best line")]) {
            let (rect, _) = ui.allocate_exact_size(vec2(14.0, 10.0), Sense::hover());
            ui.painter().rect_filled(Rect::from_center_size(rect.center(), vec2(14.0, height)), 1, color);
            ui.label(RichText::new(name).size(12.0));
            ui.add_space(8.0);
        }
        ui.label(RichText::new("Height is the share of the search's effort.").size(12.0).color(colors.muted));
    });
}

fn show_axis(ui: &mut Ui, columns: usize) {
    let (_, rect) = ui.allocate_space(vec2(ui.available_width(), AXIS_HEIGHT));
    let column = rect.width() / columns as f32;
    let font = FontId::proportional(11.0);
    let ink = Colors::of(ui).muted;
    let name = ui.painter().text(rect.left_bottom(), Align2::LEFT_BOTTOM, "moves played", font.clone(), ink);
    for depth in (0..columns).step_by((30.0 / column).ceil() as usize) {
        let x = rect.left() + (depth as f32 + 0.5) * column;
        if x > name.right() + 10.0 {
            ui.painter().text(pos2(x, rect.bottom()), Align2::CENTER_BOTTOM, depth, font.clone(), ink);
        }
    }
}

/// Shows a node's board and score at the pointer, and returns its position if it is clicked.
fn preview(
    response: Response,
    tree: &SearchTree,
    id: NodeId,
    puzzle: &Puzzle,
    settings: &Settings,
) -> Option<Puzzle> {
    let node = tree.node(id);
    let percent = 100.0 * node.effort as f32 / tree.node(SearchTree::ROOT).effort.max(1) as f32;
    let position = node.line.as_ref().map_or(Some(puzzle.clone()), |line| puzzle.after(line, node.depth))?;
    let response = response.on_hover_ui_at_pointer(|ui| {
        ui.set_width(PREVIEW_SIZE.x);
        ui.label(theme::strong(format!("After {}", count(node.depth, "move")), 13.0));
        let mut board = position.animation(None);
        board.use_safe_colors(settings.color_blind_palette);
        let [width, height] = board.size();
        let (_, room) =
            ui.allocate_space(vec2(PREVIEW_SIZE.x, PREVIEW_SIZE.y.min(PREVIEW_SIZE.x * height / width)));
        viewport::paint_fitted(ui, &board.board(0.0, settings.symbols), room);
        let score = node
            .score
            .map_or("No score".to_owned(), |score| format!("Score {}", (score * 100.0).round() / 100.0));
        ui.label(format!("{score}, {percent:.*}% of the effort", usize::from(percent < 10.0)));
        let fate = FATES.iter().find(|fate| fate.0 == fate_of(node)).map_or("", |fate| fate.2);
        let fate = if position.is_solved() { "Solved." } else { fate };
        ui.label(
            RichText::new(format!("{fate} Click to open it in Solve."))
                .size(12.0)
                .color(Colors::of(ui).muted),
        );
    });
    if response.clicked() { Some(position) } else { None }
}

struct Icicle<'a> {
    tree: &'a SearchTree,
    rect: Rect,
    /// The width of one.
    column: f32,
    columns: usize,
}

impl Icicle<'_> {
    fn root(&self) -> (NodeId, Rect) {
        (SearchTree::ROOT, self.rect.with_max_x(self.rect.left() + self.column))
    }

    /// The children of the node in `cell`, each with its own.
    fn children(&self, (id, cell): (NodeId, Rect)) -> impl Iterator<Item = (NodeId, Rect)> {
        let node = self.tree.node(id);
        let shown = if node.depth + 1 < self.columns { &node.children[..] } else { &[] };
        let total: u64 = shown.iter().map(|&child| self.tree.node(child).effort).sum();
        // What a node spends on itself is left out, or every line would taper to nothing.
        let scale = cell.height() / total.max(1) as f32;
        let mut top = cell.top();
        shown.iter().map(move |&child| {
            let size = vec2(self.column, self.tree.node(child).effort as f32 * scale);
            top += size.y;
            (child, Rect::from_min_size(pos2(cell.right(), top - size.y), size))
        })
    }

    fn node_at(&self, pointer: Pos2) -> Option<(NodeId, Rect)> {
        let mut found = self.root();
        while pointer.x > found.1.right() {
            found = self.children(found).find(|(_, cell)| cell.y_range().contains(pointer.y))?;
        }
        Some(found)
    }

    fn paint(&self, painter: &Painter, colors: &Colors) {
        let mut pending = vec![self.root()];
        while let Some((id, cell)) = pending.pop() {
            let gaps =
                vec2(if self.column > 6.0 { 1.0 } else { 0.0 }, if cell.height() > 3.0 { 1.0 } else { 0.0 });
            let size = (cell.size() - gaps).max(Vec2::splat(THINNEST));
            painter.rect_filled(
                Rect::from_min_size(cell.min, size),
                0,
                fill(colors, fate_of(self.tree.node(id))),
            );
            // Of the branches that share a line of pixels, the one that crosses its middle stands for all.
            let is_seen = |(_, cell): &(NodeId, Rect)| {
                (cell.top() / THINNEST).round() < (cell.bottom() / THINNEST).round()
            };
            pending.extend(self.children((id, cell)).filter(is_seen));
        }

        let mut at = Some(self.root());
        let mut points = Vec::new();
        for &next in self.tree.best_line.iter().skip(1) {
            if let Some((_, cell)) = at {
                points.push(cell.center());
            }
            at = at.and_then(|at| self.children(at).find(|child| child.0 == next));
        }
        if let Some((_, cell)) = at {
            points.push(cell.center());
        }
        if let [_, .., end] = points[..] {
            painter.add(Shape::line(points.clone(), Stroke::new(4.0, colors.panel)));
            painter.add(Shape::line(points, Stroke::new(2.0, colors.text)));
            painter.circle(end, 4.0, colors.text, Stroke::new(1.0, colors.panel));
        }
    }
}
