//! Encoding an animation.

use image::codecs::gif::{GifEncoder, Repeat};
use image::{Delay, Frame, ImageResult};

use super::canvas::Canvas;

/// From 1 to 30. Flat colours lose nothing to a quick palette.
const ENCODER_SPEED: i32 = 20;

/// A GIF that loops. Each frame comes with the milliseconds that it shows for.
pub fn looping(frames: impl Iterator<Item = (Canvas, u32)>) -> ImageResult<Vec<u8>> {
    let mut bytes = Vec::new();
    let mut encoder = GifEncoder::new_with_speed(&mut bytes, ENCODER_SPEED);
    encoder.set_repeat(Repeat::Infinite)?;
    encoder.encode_frames(frames.map(|(canvas, milliseconds)| {
        Frame::from_parts(canvas.into_image(), 0, 0, Delay::from_numer_denom_ms(milliseconds, 1))
    }))?;
    drop(encoder);
    Ok(bytes)
}
