//! The real screenshots, altered as phones, chat apps and people alter them.
//!
//! The reader was tuned on copies made by other tools, with other amounts. Nothing in `CHECKED_ON`
//! was used for tuning in any form.

use std::io::Cursor;

use fastrand::Rng;
use image::codecs::jpeg::JpegEncoder;
use image::codecs::png::{CompressionType, FilterType as PngFilter, PngEncoder};
use image::imageops::{self, FilterType};
use image::{Rgb, RgbImage};
use serde_json::Value;

use crate::program::{renamed, rows};
use crate::shared;

/// A screenshot, with the pixel rows that its board spans.
struct Shot {
    picture: RgbImage,
    board: std::ops::Range<u32>,
}

type Alteration = (&'static str, fn(&Shot, &mut Rng) -> Vec<u8>);

const TUNED_ON: [Alteration; 5] = [
    ("chat app", |shot, rng| jpeg(&scaled(&shot.picture, rng.u32(360..400)), 60)),
    ("padded", |shot, rng| png(&padded(&scaled(&shot.picture, rng.u32(500..800)), rng))),
    ("cropped", |shot, rng| {
        let width = shot.picture.width();
        let [left, top, right, bottom] = [(); 4].map(|()| rng.u32(0..3));
        let crop = imageops::crop_imm(
            &shot.picture,
            left,
            shot.board.start + top,
            width - left - right,
            shot.board.len() as u32 - top - bottom,
        );
        jpeg(&crop.to_image(), rng.u8(70..95))
    }),
    ("taller toolbar", |shot, rng| {
        let end = shot.board.end;
        let height = shot.picture.height();
        let stretch = 1.2 + rng.f32();
        let source_row =
            |y: u32| if y < end { y } else { (end + ((y - end) as f32 / stretch) as u32).min(height - 1) };
        let taller = end + ((height - end) as f32 * stretch) as u32;
        jpeg(&RgbImage::from_fn(shot.picture.width(), taller, |x, y| shot.picture[(x, source_row(y))]), 85)
    }),
    ("dimmer or brighter", |shot, rng| {
        let gain = 0.8 + 0.3 * rng.f32();
        jpeg(&toned(&shot.picture, |_, value| value * gain), 85)
    }),
];

const CHECKED_ON: [Alteration; 5] = [
    ("shifted brightness", |shot, rng| {
        let shift = rng.i32(-22..=16) as f32;
        png(&toned(&scaled(&shot.picture, rng.u32(450..700)), |_, value| value + shift))
    }),
    ("warm screen and gamma", |shot, rng| {
        let gamma = 0.85 + 0.35 * rng.f32();
        jpeg(
            &toned(&shot.picture, |channel, value| {
                255.0 * (value / 255.0).powf(gamma) * [1.0, 0.98, 0.95][channel]
            }),
            80,
        )
    }),
    ("forwarded twice", |shot, rng| {
        let once = image::load_from_memory(&jpeg(&scaled(&shot.picture, rng.u32(560..660)), 70))
            .unwrap()
            .into_rgb8();
        jpeg(&scaled(&once, rng.u32(420..520)), 65)
    }),
    ("enlarged", |shot, rng| jpeg(&scaled(&shot.picture, rng.u32(1100..1450)), 75)),
    ("status and navigation bars", |shot, rng| {
        let picture = scaled(&shot.picture, rng.u32(540..720));
        let width = picture.width();
        let top = rng.u32(24..110);
        let bottom = rng.u32(40..130);
        let is_icon = |x: u32, y: u32| x % 90 < 30 && x > width / 2 && (8..20).contains(&y);
        let mut screen = RgbImage::from_fn(width, top + picture.height() + bottom, |x, y| {
            Rgb([if is_icon(x, y) { 235 } else { 8 }; 3])
        });
        imageops::replace(&mut screen, &picture, 0, top.into());
        jpeg(&screen, 80)
    }),
];

/// Scaled so that the shorter side has this many pixels.
fn scaled(picture: &RgbImage, short_side: u32) -> RgbImage {
    let shortest = picture.width().min(picture.height());
    let scale = |length: u32| (length * short_side + shortest / 2) / shortest;
    // The dynamic image's own method is compiled, optimised, inside the image crate.
    image::DynamicImage::from(picture.clone())
        .resize_exact(scale(picture.width()), scale(picture.height()), FilterType::Triangle)
        .into_rgb8()
}

fn padded(picture: &RgbImage, rng: &mut Rng) -> RgbImage {
    let [left, top, right, bottom] = [(); 4].map(|()| rng.u32(0..200));
    let grey = [0, 45, 130, 255][rng.usize(..4)];
    let mut page =
        RgbImage::from_pixel(left + picture.width() + right, top + picture.height() + bottom, Rgb([grey; 3]));
    imageops::replace(&mut page, picture, left.into(), top.into());
    page
}

fn toned(picture: &RgbImage, tone: impl Fn(usize, f32) -> f32) -> RgbImage {
    let curves: [[u8; 256]; 3] =
        std::array::from_fn(|channel| std::array::from_fn(|value| tone(channel, value as f32).round() as u8));
    let mut picture = picture.clone();
    for pixel in picture.pixels_mut() {
        pixel.0 = [0, 1, 2].map(|channel| curves[channel][usize::from(pixel[channel])]);
    }
    picture
}

pub fn jpeg(picture: &RgbImage, quality: u8) -> Vec<u8> {
    let mut bytes = Vec::new();
    picture.write_with_encoder(JpegEncoder::new_with_quality(&mut bytes, quality)).unwrap();
    bytes
}

pub fn png(picture: &RgbImage) -> Vec<u8> {
    let mut bytes = Cursor::new(Vec::new());
    picture
        .write_with_encoder(PngEncoder::new_with_quality(
            &mut bytes,
            CompressionType::Uncompressed,
            PngFilter::NoFilter,
        ))
        .unwrap();
    bytes.into_inner()
}

/// Where the board lies in each family of test pictures, as their README gives it.
fn board_rows(name: &str, picture: &RgbImage) -> std::ops::Range<u32> {
    match name.split('-').take(2).collect::<Vec<_>>()[..] {
        ["phone", _] => 0..(1.613 * picture.width() as f32).round() as u32,
        ["notched", _] => 126..1958,
        ["zoomed", _] => 61..1746,
        ["kami1", "phone"] => 0..1728,
        _ => 0..picture.height(),
    }
}

fn check(alterations: &[Alteration], seed: u64) {
    let Some(kami) = shared::kami() else { return };
    let seed = std::env::var("PLEAT_SEED").map_or(seed, |seed| seed.parse().unwrap());
    let mut rng = Rng::with_seed(seed);
    let mut copies = 0;
    let mut misses = Vec::new();
    let mut silent = Vec::new();
    for (path, truth) in shared::screenshots(&kami) {
        let name = path.file_stem().unwrap().to_str().unwrap();
        let picture = image::open(&path).unwrap().into_rgb8();
        let shot = Shot { board: board_rows(name, &picture), picture };
        for (kind, alter) in alterations {
            copies += 1;
            let case = format!("{name}, {kind}");
            let bytes = alter(&shot, &mut rng);
            let Ok(puzzles) = pleat::load_bytes(&bytes) else {
                misses.push(format!("{case}: refused"));
                continue;
            };
            let read: Value = serde_json::from_str(&puzzles[0].to_json()).unwrap();
            let par = &read["board"]["par"];
            assert!(par.is_null() || *par == truth["par"], "{case}: par {par} is wrong");
            if renamed(&rows(&read["board"])) != rows(&truth) {
                if read["uncertain"].as_array().unwrap().is_empty() {
                    silent.push(case.clone());
                }
                misses.push(case);
            }
        }
    }
    println!("{} of {copies} copies were read exactly. Not so: {misses:#?}", copies - misses.len());
    assert!(silent.is_empty(), "misread with no cell marked: {silent:#?}");
    assert!(misses.len() * 50 <= copies, "under 98% were exact");
}

#[test]
fn copies_like_those_tuned_on_are_read_exactly_or_marked() {
    check(&TUNED_ON, 1);
}

#[test]
fn copies_of_other_kinds_are_read_exactly_or_marked() {
    check(&CHECKED_ON, 2);
}
