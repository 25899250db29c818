//! Paints screenshots of our own boards: grainy, creased paper over a smooth backdrop, and a toolbar.

use ab_glyph::{Font, FontRef};
use image::{Rgb, RgbImage};

const ROW_STEP: f32 = 0.577_350_26;
const TOOLBAR: [f32; 3] = [33.0, 36.0, 48.0];
/// The toolbar's height, in columns.
const TOOLBAR_HEIGHT: f32 = 1.65;

/// A phone's screen with a board of 29 rows of 10 triangles.
pub struct Scene<'a> {
    /// Letters from a, and dots for voids.
    pub rows: &'a [&'a str],
    pub papers: &'a [[u8; 3]],
    pub par: usize,
    pub width: u32,
}

impl Scene<'_> {
    pub fn paint(&self) -> RgbImage {
        let pitch = self.width as f32 / 10.0;
        let board_height = 28.0 * ROW_STEP;
        let mut grain = fastrand::Rng::with_seed(1);
        let mut picture =
            RgbImage::from_fn(self.width, ((board_height + TOOLBAR_HEIGHT) * pitch) as u32, |x, y| {
                // Four samples a pixel smooth the slanted edges.
                let samples =
                    [[0.125, 0.375], [0.375, 0.875], [0.625, 0.125], [0.875, 0.625]].map(|[dx, dy]| {
                        let (x, y) = ((x as f32 + dx) / pitch, (y as f32 + dy) / pitch);
                        if y < board_height {
                            self.board_at(x, y)
                        } else {
                            self.toolbar_at(x, y - board_height)
                        }
                    });
                let speck = (grain.f32() - 0.5) * if samples[0].1 { 14.0 } else { 0.0 };
                Rgb([0, 1, 2].map(|channel| {
                    (samples.iter().map(|sample| sample.0[channel]).sum::<f32>() / 4.0 + speck) as u8
                }))
            });
        write_centered(
            &mut picture,
            &self.par.to_string(),
            [1.5 * pitch, (board_height + TOOLBAR_HEIGHT / 2.0) * pitch],
            0.66 * pitch,
        );
        picture
    }

    /// The colour at a point, in columns, and whether it is paper.
    fn board_at(&self, x: f32, y: f32) -> ([f32; 3], bool) {
        let col = x as usize;
        let line = y / ROW_STEP;
        let reach = if (line as usize + col).is_multiple_of(2) { 1.0 - x.fract() } else { x.fract() };
        let row = line as usize + usize::from(line.fract() > reach);
        let Some(paper) = self.rows[row].as_bytes()[col].checked_sub(b'a') else {
            return ([232.0 - 1.2 * x, 236.0 - 0.8 * y, 232.0 + 0.6 * x], false);
        };
        let shade = fastrand::Rng::with_seed((row * 10 + col) as u64).f32() * 0.07;
        let is_crease = (line.fract() - reach).abs() < 0.025 || x.fract() < 0.015;
        let light = 0.97 + 0.006 * x - 0.005 * y + shade - if is_crease { 0.06 } else { 0.0 };
        (self.papers[usize::from(paper)].map(|value| f32::from(value) * light), true)
    }

    fn toolbar_at(&self, x: f32, y: f32) -> ([f32; 3], bool) {
        if x >= 4.0 {
            let swatch = ((x - 4.0) / 6.0 * self.papers.len() as f32) as usize;
            return (self.papers[swatch].map(f32::from), true);
        }
        let across = x.fract() - 0.5;
        let down = (y - TOOLBAR_HEIGHT / 2.0).abs();
        let is_icon = match x as usize {
            0 => (across < 0.08 && down < across + 0.3) || ((0.0..0.3).contains(&across) && down < 0.14),
            2 => (0.22..0.28).contains(&across.hypot(down)),
            3 => across.abs() + down < 0.3,
            _ => false,
        };
        (if is_icon { [245.0; 3] } else { TOOLBAR }, false)
    }
}

fn write_centered(picture: &mut RgbImage, text: &str, center: [f32; 2], size: f32) {
    let font = FontRef::try_from_slice(include_bytes!("../../assets/fonts/Inter-Regular.otf")).unwrap();
    let advance = 0.52 * size;
    for (place, digit) in text.chars().enumerate() {
        let left = center[0] + advance * (place as f32 - text.len() as f32 / 2.0);
        let glyph = font.glyph_id(digit).with_scale_and_position(size, (left, center[1] + 0.3 * size));
        let outline = font.outline_glyph(glyph).unwrap();
        let corner = outline.px_bounds().min;
        outline.draw(|x, y, cover| {
            let pixel = &mut picture[(corner.x as u32 + x, corner.y as u32 + y)];
            pixel.0 = pixel.0.map(|value| value + (f32::from(245 - value) * cover.min(1.0)) as u8);
        });
    }
}
