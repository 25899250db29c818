//! What happens to a screenshot on its way to Pleat.

use std::io::Cursor;

use fastrand::Rng;
use image::codecs::jpeg::JpegEncoder;
use image::imageops::{self, FilterType};
use image::{DynamicImage, ImageFormat, Rgb, RgbImage};

use super::between;

/// The picture's file, perhaps scaled, and as often a JPEG as a PNG.
pub fn shared_online(picture: RgbImage, rng: &mut Rng) -> Vec<u8> {
    let mut picture = DynamicImage::from(picture);
    let mut bytes = Cursor::new(Vec::new());
    if rng.bool() {
        let scale = between(rng, 0.75, 1.3);
        let [width, height] = [picture.width(), picture.height()].map(|side| (side as f32 * scale) as u32);
        picture = picture.resize_exact(width, height, FilterType::Triangle);
    }
    if rng.bool() {
        picture.write_with_encoder(JpegEncoder::new_with_quality(&mut bytes, rng.u8(60..95))).unwrap();
    } else {
        picture.write_to(&mut bytes, ImageFormat::Png).unwrap();
    }
    bytes.into_inner()
}

/// A photograph of the picture as it lies on a table: turned by up to 10 degrees, in perspective, unevenly
/// lit and noisy.
pub fn photographed(picture: &RgbImage, rng: &mut Rng) -> RgbImage {
    let size = [picture.width(), picture.height()].map(|side| side as f32);
    let longest = size[0].max(size[1]);
    let (sin, cos) = between(rng, -0.17, 0.17).sin_cos();
    let [tilt, light] = [0.25, 0.25].map(|most| [(); 2].map(|()| between(rng, -most, most)));
    let frame = size.map(|side| side + 0.25 * longest);
    RgbImage::from_fn(frame[0] as u32, frame[1] as u32, |x, y| {
        let [x, y] = [(x as f32 - frame[0] / 2.0) / longest, (y as f32 - frame[1] / 2.0) / longest];
        let scale = longest / (1.0 + tilt[0] * x + tilt[1] * y);
        let source =
            [(cos * x - sin * y) * scale + size[0] / 2.0, (sin * x + cos * y) * scale + size[1] / 2.0];
        let seen =
            imageops::interpolate_bilinear(picture, source[0], source[1]).unwrap_or(Rgb([110, 85, 60]));
        let gain = 0.75 + light[0] * x + light[1] * y;
        let noise = between(rng, -6.0, 6.0);
        Rgb(seen.0.map(|value| (18.0 + gain * f32::from(value) + noise) as u8))
    })
}
