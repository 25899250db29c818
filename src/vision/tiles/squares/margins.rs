//! What lies around a board of squares: margins that look like an outer row, and signs that it goes on.

use std::ops::Range;

use super::cells::{Block, CellImage, Cells, SIDE};
use super::extent::{CHANGE, has_edge, in_view};
use super::template::Template;
use crate::base::Cell;
use crate::vision::Scene;
use crate::vision::lattice::squares::FEWEST_CELLS_A_SIDE;
use crate::vision::pixels::{Area, Channels, contrast};
use crate::vision::stats::{median_channels, quantile, share};
use crate::vision::tiles::patches;

/// A line is plain when this share of its cells has one colour.
const PLAIN_SHARE: f32 = 0.9;
/// A board's colour fills at least this share of the cells outside plain lines.
const MIN_SHARE_ON_BOARD: f32 = 0.02;
/// In smaller cells, compression ripples pass for grain.
const SMALLEST_GRAINY_CELL: f32 = 22.0;
const MIN_GRAIN: f32 = 0.5;
/// A page has less than this share of the grain of paper.
const SMOOTH: f32 = 0.04;
/// Each side's axis, and whether it is the first on that axis.
const SIDES: [(usize, bool); 4] = [(0, true), (0, false), (1, true), (1, false)];
/// The share of a tile that may differ from the template, in a whole line of tiles.
const LOOSE_FIT: f32 = 0.36;
/// A board that reaches farther past the picture, in cells, may have lost whole rows.
const SLIGHT_OVERHANG: f32 = 0.25;

/// The cells of a lattice, with what tells a line of the board from a margin.
struct Lines<'a> {
    scene: &'a Scene<'a>,
    cells: &'a Cells,
    template: &'a Template,
    /// The grain of the board's paper, if it has any.
    paper: Option<f32>,
}

/// The block without its margins. By its edges a margin looks just like an outer row of one colour, but it
/// has neither tiles nor grain, and its colour is not one of the board's.
pub fn trim(scene: &Scene, cells: &Cells, template: &Template, mut block: Block) -> Block {
    let mut lines = Lines { scene, cells, template, paper: None };
    if template.has_rim() {
        for axis in [0, 1, 0] {
            block = lines.between_bare_lines(block, axis);
        }
    } else if cells.mesh.pitch[0] >= SMALLEST_GRAINY_CELL {
        lines.paper = Some(lines.grain(&block)).filter(|&grain| grain >= MIN_GRAIN);
    }
    // A side margin of another colour hides a top margin until it is gone, and the other way round.
    for _ in 0..2 {
        block = lines.between_plain_margins(block);
    }
    lines.without_foreign_rim(block)
}

impl Lines<'_> {
    fn grain(&self, block: &Block) -> f32 {
        let pitch = self.cells.mesh.pitch[0];
        let grain = |cell: Cell| {
            let center = self.cells.mesh.pixel(self.cells.grid.center(cell));
            patches::patch(&self.scene.picture, center, 0.1 * pitch, (pitch as u32 / 30).max(1)).grain
        };
        quantile(block.cells().step_by((block.cells().count() / 40) | 1).map(grain), 0.5).unwrap_or(0.0)
    }

    /// Whether a line has tiles or paper, and so is surely part of the board.
    fn is_textured(&self, line: &Block) -> bool {
        let along = usize::from(line.cols.len() == 1);
        let is_tile =
            |cell| self.template.shows_rim(self.cells.get(cell)) && has_edge(self.cells, cell, along);
        share(line.cells().map(is_tile)) > 0.5 || self.paper.is_some() && self.grain(line) >= MIN_GRAIN
    }

    /// Where tiles have rims, a line with hardly any is what parts the board from its buttons.
    fn between_bare_lines(&self, block: Block, axis: usize) -> Block {
        let is_tile = |cell| is_loose_tile(self.template, self.cells.get(cell));
        let is_bare = |line: usize| share(block.line(axis, line).cells().map(is_tile)) < 0.3;
        let lines = longest_gap(block.lines(axis).start, block.lines(axis).map(is_bare));
        if lines.len() >= FEWEST_CELLS_A_SIDE { block.with_lines(axis, lines) } else { block }
    }

    fn between_plain_margins(&self, block: Block) -> Block {
        let color = |cell| self.cells.get(cell).color;
        let plain_color = |line: Block| {
            let usual = median_channels(line.cells().map(color));
            let is_plain =
                share(line.cells().map(|cell| contrast(color(cell), usual) < CHANGE)) >= PLAIN_SHARE;
            (is_plain && !self.is_textured(&line)).then_some(usual)
        };
        let plain = [0, 1].map(|axis| {
            block.lines(axis).map(|line| plain_color(block.line(axis, line))).collect::<Vec<_>>()
        });
        let is_core = |cell: &Cell| {
            plain[0][cell.col - block.cols.start].is_none() && plain[1][cell.row - block.rows.start].is_none()
        };
        let core: Vec<Channels> = block.cells().filter(is_core).map(color).collect();
        let is_margin = |axis: usize, line: Block, color: Channels| {
            let is_foreign = !core.is_empty()
                && share(core.iter().map(|&own| contrast(own, color) < CHANGE)) < MIN_SHARE_ON_BOARD;
            let is_smooth = self.paper.is_some_and(|paper| self.grain(&line) < SMOOTH * paper);
            is_foreign
                || is_smooth
                || self.template.has_rim()
                || is_open_at_both_ends(self.scene, self.cells, &line, 1 - axis)
        };
        let [cols, rows] = [0, 1].map(|axis| {
            let lines = block.lines(axis).zip(&plain[axis]);
            let margins = lines.map(|(line, color)| {
                color.is_some_and(|color| is_margin(axis, block.line(axis, line), color))
            });
            longest_gap(block.lines(axis).start, margins)
        });
        if rows.len().min(cols.len()) >= FEWEST_CELLS_A_SIDE { Block { rows, cols } } else { block }
    }

    /// A line across a menu or a caption is not plain, but its colours are foreign all the same.
    fn without_foreign_rim(&self, mut block: Block) -> Block {
        let color = |cell| self.cells.get(cell).color;
        for (axis, is_first) in SIDES {
            let Range { start, end } = block.lines(axis);
            let (line, rest) = if is_first { (start, start + 1..end) } else { (end - 1, start..end - 1) };
            let (line, rest) = (block.line(axis, line), block.with_lines(axis, rest));
            let is_foreign = |cell| rest.cells().all(|other| contrast(color(cell), color(other)) > CHANGE);
            if end - start > FEWEST_CELLS_A_SIDE
                && share(line.cells().map(is_foreign)) > 0.75
                && !self.is_textured(&line)
            {
                block = rest;
            }
        }
        block
    }
}

fn is_loose_tile(template: &Template, image: &CellImage) -> bool {
    template.shows_rim(image) && template.miss(image, image.color) < LOOSE_FIT
}

/// The block with any outer lines of tiles that the template fits less well, as in a photograph.
pub fn grow(cells: &Cells, template: &Template, mut block: Block, screen: Area) -> Block {
    let view = in_view(cells, screen);
    for (axis, is_first) in SIDES {
        loop {
            let Range { start, end } = block.lines(axis);
            let (line, grown) = if is_first {
                (start.wrapping_sub(1), start.wrapping_sub(1)..end)
            } else {
                (end, start..end + 1)
            };
            let is_tile = |cell| {
                let image = cells.get(cell);
                let is_familiar =
                    block.cells().any(|other| contrast(cells.get(other).color, image.color) < CHANGE);
                is_loose_tile(template, image) && is_familiar
            };
            if !view.lines(axis).contains(&line) || share(block.line(axis, line).cells().map(is_tile)) < 0.8 {
                break;
            }
            block = block.with_lines(axis, grown);
        }
    }
    block
}

/// Whether a line runs on into the page around the board, as the space above a row of buttons does.
fn is_open_at_both_ends(scene: &Scene, cells: &Cells, line: &Block, along: usize) -> bool {
    [line.lines(along).start, line.lines(along).end].into_iter().all(|end| {
        let is_inside = (0.3 * cells.mesh.pitch[along]
            ..Area::of(&scene.picture).max[along] - 0.3 * cells.mesh.pitch[along])
            .contains(&cells.mesh.pixel([end as f32; 2])[along]);
        is_inside && line.line(along, end).cells().all(|cell| !has_edge(cells, cell, along))
    })
}

/// The longest run of lines between margins. The lines are numbered from `first`.
fn longest_gap(first: usize, is_margin: impl Iterator<Item = bool>) -> Range<usize> {
    let (mut longest, mut start) = (first..first, first);
    for (line, is_margin) in (first..).zip(is_margin) {
        if is_margin {
            start = line + 1;
        } else if line + 1 - start > longest.len() {
            longest = start..line + 1;
        }
    }
    longest
}

/// The colours just outside each of the four sides, unless the picture ends there.
pub fn surroundings(cells: &Cells, block: &Block, screen: Area) -> Vec<Vec<Channels>> {
    let mut sides = Vec::new();
    for axis in 0..2 {
        let lines = block.lines(axis);
        for (line, across) in [(lines.start.saturating_sub(1), SIDE - 3), (lines.end, 2)] {
            let place = cells.mesh.pixel([line as f32 + (across as f32 + 0.5) / SIDE as f32; 2])[axis];
            let color = |image: &CellImage| {
                median_channels((3..SIDE - 3).map(|along| {
                    image.at(if axis == 0 { along * SIDE + across } else { across * SIDE + along })
                }))
            };
            if !lines.contains(&line)
                && line < cells.grid.size()[axis] as usize
                && (screen.min[axis]..screen.max[axis]).contains(&place)
            {
                sides.push(block.line(axis, line).cells().map(|cell| color(cells.get(cell))).collect());
            }
        }
    }
    sides
}

/// Whether the board may be larger: its colours go on beyond a side, or the picture cuts through its cells.
pub fn may_go_on(cells: &Cells, block: &Block, screen: Area) -> bool {
    let is_on_board =
        |color: &Channels| block.cells().any(|cell| contrast(cells.get(cell).color, *color) < CHANGE);
    let goes_on = |side: &Vec<Channels>| {
        let changes = side
            .windows(2)
            .filter(|pair| contrast(pair[0], pair[1]) > 2.0 * CHANGE && pair.iter().all(is_on_board))
            .count();
        changes >= 2.max(side.len() / 5) && share(side.iter().map(is_on_board)) > 0.8
    };
    let board = cells.mesh.placement(&block.rows, &block.cols, screen).board;
    let is_cut = |axis: usize| {
        (screen.min[axis] - board.min[axis]).max(board.max[axis] - screen.max[axis])
            > SLIGHT_OVERHANG * cells.mesh.pitch[axis]
    };
    let view = in_view(cells, screen);
    let next_lines = (0..2).flat_map(|axis| {
        let lines = [block.lines(axis).start.wrapping_sub(1), block.lines(axis).end];
        lines.map(|line| view.lines(axis).contains(&line).then(|| block.line(axis, line)))
    });
    let next_colors =
        next_lines.flatten().map(|line| line.cells().map(|cell| cells.get(cell).color).collect());
    is_cut(0) || is_cut(1) || next_colors.chain(surroundings(cells, block, screen)).any(|side| goes_on(&side))
}
