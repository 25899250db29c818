//! Any family's drawings as PNG, SVG or GIF.

use std::fmt::Write;

use image::ImageResult;

use super::canvas::Canvas;
use super::drawing::{Animation, Drawing, Ink, Shape};
use super::gif;
use crate::base::color::Rgb;
use crate::base::grid::Point;
use crate::families::flood::draw::steps::{MAX_STEPS, StepsError};
use crate::families::flood::draw::svg::escaped;

const PNG_ROOM: Point = [1400.0, 1400.0];
const ANIMATION_ROOM: Point = [560.0, 560.0];
/// Keeps a tiny board from filling the picture with three giant cells.
const LARGEST_UNIT: f32 = 120.0;
/// At its own size, an SVG has this many pixels to the unit.
const SVG_UNIT: f32 = 40.0;
/// Long solutions get fewer frames to the step, to keep the file small.
const MAX_FRAMES: usize = 240;

/// The inks of an exported picture.
fn on_paper(ink: Ink) -> Rgb {
    match ink {
        Ink::Own(rgb) => rgb,
        Ink::Paper => Rgb::WHITE,
        Ink::Rule => Rgb::hex(0xdcdbd7),
        Ink::Muted => Rgb::hex(0x666c75),
        Ink::Text => Rgb::INK,
        Ink::Accent => Rgb::hex(0x2f6cc4),
        Ink::Wrong => Rgb::hex(0xc2362f),
        Ink::AccentWash => Rgb::hex(0xd5e2f3),
        Ink::WrongWash => Rgb::hex(0xf3d7d5),
    }
}

/// As large as `room` allows, but with at least two pixels to the unit.
pub fn canvas(drawing: &Drawing, room: Point, rgb: impl Fn(Ink) -> Rgb) -> Canvas {
    let unit = (room[0] / drawing.size[0]).min(room[1] / drawing.size[1]).floor().clamp(2.0, LARGEST_UNIT);
    let at = |point: Point| point.map(|length| length * unit);
    let mut canvas = Canvas::new(at(drawing.size), rgb(drawing.ground));
    for (shape, ink) in &drawing.shapes {
        match *shape {
            Shape::Box { min, max, radius } => canvas.rounded_box(at(min), at(max), radius * unit, rgb(*ink)),
            Shape::Disc { center, radius } => canvas.disc(at(center), radius * unit, rgb(*ink)),
            Shape::Line { ref points, width } => {
                canvas.pipe(&points.iter().copied().map(at).collect::<Vec<_>>(), width * unit, rgb(*ink));
            }
            Shape::Text { ref text, center, size } => {
                let ([x, y], width) = (at(center), canvas.text_width(text, size * unit));
                canvas.text(text, [x - width / 2.0, y], size * unit, rgb(*ink));
            }
        }
    }
    canvas
}

pub fn png(drawing: &Drawing) -> ImageResult<Vec<u8>> {
    canvas(drawing, PNG_ROOM, on_paper).into_png()
}

pub fn svg(Drawing { size: [width, height], ground, shapes }: &Drawing, title: &str) -> String {
    let mut svg = format!(
        "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{:.0}\" height=\"{:.0}\" viewBox=\"0 0 {width} {height}\" \
         stroke-linecap=\"round\" stroke-linejoin=\"round\" text-anchor=\"middle\" font-family=\"Inter, sans-serif\" font-weight=\"600\">\n\
         <title>{}</title>\n<rect width=\"{width}\" height=\"{height}\" fill=\"{}\"/>\n",
        width * SVG_UNIT,
        height * SVG_UNIT,
        escaped(title),
        on_paper(*ground)
    );
    for (shape, color) in shapes.iter().map(|(shape, ink)| (shape, on_paper(*ink))) {
        let _ = match shape {
            Shape::Box { min: [x, y], max, radius } => writeln!(
                svg,
                r#"<rect x="{x:.3}" y="{y:.3}" width="{:.3}" height="{:.3}" rx="{radius}" fill="{color}"/>"#,
                max[0] - x,
                max[1] - y
            ),
            Shape::Disc { center: [x, y], radius } => {
                writeln!(svg, r#"<circle cx="{x:.3}" cy="{y:.3}" r="{radius:.3}" fill="{color}"/>"#)
            }
            Shape::Line { points, width } => {
                let points: Vec<String> = points.iter().map(|[x, y]| format!("{x:.3},{y:.3}")).collect();
                writeln!(
                    svg,
                    r#"<polyline points="{}" fill="none" stroke="{color}" stroke-width="{width}"/>"#,
                    points.join(" ")
                )
            }
            Shape::Text { text, center: [x, y], size } => writeln!(
                svg,
                r#"<text x="{x:.3}" y="{:.3}" font-size="{size:.3}" fill="{color}">{}</text>"#,
                y + 0.36 * size,
                escaped(text)
            ),
        };
    }
    svg + "</svg>\n"
}

/// A PNG with the board before each step, under that step's name, and after the last.
pub fn sheet(animation: &dyn Animation) -> Result<Vec<u8>, StepsError> {
    if animation.steps() > MAX_STEPS {
        return Err(StepsError::TooLong(animation.steps()));
    }
    let ([width, height], panels) = (animation.board(0.0, false).size, animation.steps() + 1);
    let (gap, cols) = (0.2 * width, ((panels as f32 * height / width).sqrt().ceil() as usize).min(panels));
    let corner = |panel: usize| {
        [gap / 2.0 + (panel % cols) as f32 * (width + gap), gap + (panel / cols) as f32 * (height + gap)]
    };
    let mut sheet =
        Drawing::new([cols as f32 * (width + gap), corner(panels - 1)[1] + height + gap / 2.0], Ink::Paper);
    for panel in 0..panels {
        let title = if panel < animation.steps() {
            format!("{}.  {}", panel + 1, animation.step(panel).name)
        } else {
            "Solved".to_owned()
        };
        sheet.text(
            title,
            [corner(panel)[0] + width / 2.0, corner(panel)[1] - 0.33 * gap],
            0.42 * gap,
            Rgb::INK,
        );
        sheet.paste(animation.board(panel as f32, false), corner(panel));
    }
    Ok(canvas(&sheet, [300.0 * cols as f32, f32::MAX], on_paper).into_png()?)
}

/// A looping GIF that rests on the start and on the end.
pub fn animation(animation: &dyn Animation) -> Result<Vec<u8>, StepsError> {
    if animation.steps() > MAX_STEPS {
        return Err(StepsError::TooLong(animation.steps()));
    }
    let frames_a_step = (MAX_FRAMES / animation.steps().max(1)).clamp(1, 8);
    let last = animation.steps() * frames_a_step;
    let frame = |number: usize| {
        let board = animation.board(number as f32 / frames_a_step as f32, false);
        let milliseconds = if number == 0 || number == last { 2000 } else { 560 / frames_a_step as u32 };
        (canvas(&board, ANIMATION_ROOM, on_paper), milliseconds)
    };
    Ok(gif::looping((0..=last).map(frame))?)
}
