//! A solution as pictures that a player can follow on the phone: a sheet, or an animation.

use std::collections::HashSet;

use image::ImageError;

use super::board::Frame;
use crate::base::color::Rgb;
use crate::base::grid::{Cell, Point};
use crate::base::words::count;
use crate::families::flood::{Board, Level, Move};
use crate::family::Flaw;
use crate::graphics::canvas::Canvas;
use crate::graphics::gif;

/// More steps than this would make a picture too large to open on a phone.
pub const MAX_STEPS: usize = 200;
const PAGE: Rgb = Rgb::WHITE;
const MARGIN: f32 = 24.0;
const CAPTION_HEIGHT: f32 = 46.0;
const TITLE_HEIGHT: f32 = 56.0;
const NARROWEST_PANEL: f32 = 230.0;
const SHEET_BOARD_ROOM: Point = [340.0, 490.0];
const ANIMATION_BOARD_ROOM: Point = [480.0, 650.0];
/// Frames in which a flood spreads. Long solutions go without, to keep the file small.
const WAVE_FRAMES: usize = 4;
const MAX_STEPS_WITH_WAVES: usize = 40;

#[derive(Debug, thiserror::Error)]
pub enum StepsError {
    #[error("a picture can show at most {MAX_STEPS} steps, and this solution has {0}")]
    TooLong(usize),
    #[error(transparent)]
    Illegal(#[from] Flaw),
    #[error("the picture could not be encoded: {0}")]
    Encoding(#[from] ImageError),
}

/// A solution with the board before each move and after the last.
struct Story<'a> {
    level: &'a Level,
    moves: &'a [Move],
    boards: Vec<Board>,
    frame: Frame,
}

impl<'a> Story<'a> {
    fn new(level: &'a Level, moves: &'a [Move], room: Point) -> Result<Self, StepsError> {
        if moves.len() > MAX_STEPS {
            return Err(StepsError::TooLong(moves.len()));
        }
        let boards =
            (0..=moves.len()).map(|played| level.board.after(&moves[..played])).collect::<Result<_, _>>()?;
        Ok(Self { level, moves, boards, frame: Frame::fitted(level.board.grid(), room) })
    }

    fn panel_size(&self) -> Point {
        let [width, height] = self.frame.size();
        [width.max(NARROWEST_PANEL), height + CAPTION_HEIGHT]
    }

    /// Draws the board before move `step`, with `flooded` cells already in their new colour.
    fn draw_panel(&self, canvas: &mut Canvas, [left, top]: Point, step: usize, flooded: &HashSet<Cell>) {
        let (palette, tap) = (&self.level.palette, self.moves.get(step));
        let frame = Frame { corner: [left, top + CAPTION_HEIGHT], ..self.frame };
        let color_of = |cell| {
            tap.filter(|_| flooded.contains(&cell)).map(|tap| tap.color).or(self.boards[step].get(cell))
        };
        frame.draw(canvas, palette, color_of);

        let middle = top + CAPTION_HEIGHT / 2.0 - 2.0;
        let Some(tap) = tap else {
            return canvas.text("Solved", [left, middle], 20.0, Rgb::INK);
        };
        let rgb = palette.rgb(tap.color);
        draw_badge(canvas, [left + 16.0, middle], 14.0, step + 1, rgb);
        canvas.text(
            &format!("Tap with {}", palette.names()[tap.color.index()]),
            [left + 42.0, middle],
            18.0,
            Rgb::INK,
        );
        draw_badge(
            canvas,
            frame.pixel_from_board(frame.grid.center(tap.cell)),
            (0.4 * frame.pitch).clamp(11.0, 20.0),
            step + 1,
            rgb,
        );
    }
}

/// A numbered disc, ringed in both white and black so that it shows on any paper.
fn draw_badge(canvas: &mut Canvas, center: Point, radius: f32, number: usize, color: Rgb) {
    canvas.disc(center, radius + 3.5, Rgb::INK);
    canvas.disc(center, radius + 2.5, Rgb::WHITE);
    canvas.disc(center, radius, color);
    let (text, size) = (number.to_string(), radius * if number < 100 { 1.15 } else { 0.9 });
    let left = center[0] - canvas.text_width(&text, size) / 2.0;
    canvas.text(&text, [left, center[1]], size, color.legible_ink());
}

/// A PNG with one panel for each move, and one for the end.
pub fn sheet(level: &Level, moves: &[Move]) -> Result<Vec<u8>, StepsError> {
    let story = Story::new(level, moves, SHEET_BOARD_ROOM)?;
    let [width, height] = story.panel_size().map(|length| length + MARGIN);
    let panels = story.boards.len();
    let rows = panels.div_ceil(((panels as f32 * height / width).sqrt().ceil() as usize).min(panels));
    let cols = panels.div_ceil(rows);

    let mut canvas = Canvas::new([MARGIN + cols as f32 * width, TITLE_HEIGHT + rows as f32 * height], PAGE);
    canvas.text(&count(moves.len(), "move"), [MARGIN, TITLE_HEIGHT * 0.6], 26.0, Rgb::INK);
    for step in 0..panels {
        let corner = [MARGIN + (step % cols) as f32 * width, TITLE_HEIGHT + (step / cols) as f32 * height];
        story.draw_panel(&mut canvas, corner, step, &HashSet::new());
    }
    Ok(canvas.into_png()?)
}

/// A looping GIF that rests on each tap and then shows the flood spread.
pub fn animation(level: &Level, moves: &[Move]) -> Result<Vec<u8>, StepsError> {
    let story = Story::new(level, moves, ANIMATION_BOARD_ROOM)?;
    let [width, height] = story.panel_size();
    let frame = |step: usize, flooded: &HashSet<Cell>, milliseconds: u32| {
        let mut canvas = Canvas::new([width + MARGIN, height + MARGIN * 0.75], PAGE);
        story.draw_panel(&mut canvas, [MARGIN / 2.0, MARGIN / 4.0], step, flooded);
        (canvas, milliseconds)
    };
    let waves = if moves.len() <= MAX_STEPS_WITH_WAVES { WAVE_FRAMES } else { 0 };
    let frames_of = |(step, tap): (usize, &Move)| {
        let region = story.boards[step].region_from(tap.cell);
        let farthest = region.last().map_or(0, |cell| cell.1);
        let spreading = (1..=waves).map(move |wave| {
            let reached = region.iter().filter(|cell| cell.1 * waves <= farthest * wave);
            frame(step, &reached.map(|cell| cell.0).collect(), 90)
        });
        [frame(step, &HashSet::new(), 1600)].into_iter().chain(spreading)
    };
    let end = frame(moves.len(), &HashSet::new(), 2500);
    Ok(gif::looping(moves.iter().enumerate().flat_map(frames_of).chain([end]))?)
}
