//! Draws egui's triangles without a graphics driver, so that snapshots are the same on every machine.

use std::collections::HashMap;

use eframe::egui::epaint::{Primitive, Vertex};
use eframe::egui::{ColorImage, Context, FullOutput, ImageData, Pos2, Rect, TextureId, TexturesDelta};
use egui_kittest::TestRenderer;
use image::{Rgba, RgbaImage};

#[derive(Default)]
pub struct Rasterizer(HashMap<TextureId, ColorImage>);

impl TestRenderer for Rasterizer {
    fn handle_delta(&mut self, delta: &mut TexturesDelta) {
        delta.free.clear();
        for (id, changes) in delta.set.drain() {
            for change in changes {
                let ImageData::Color(patch) = change.image;
                let Some([left, top]) = change.pos else {
                    self.0.insert(id, (*patch).clone());
                    continue;
                };
                let texture = self.0.get_mut(&id).unwrap();
                for (index, &pixel) in patch.pixels.iter().enumerate() {
                    texture[(left + index % patch.width(), top + index / patch.width())] = pixel;
                }
            }
        }
    }

    fn render(&mut self, ctx: &Context, output: &FullOutput) -> Result<RgbaImage, String> {
        let screen = ctx.content_rect();
        let mut image = RgbaImage::from_pixel(screen.width() as u32, screen.height() as u32, Rgba([255; 4]));
        for clipped in ctx.tessellate(output.shapes.clone(), 1.0) {
            let Primitive::Mesh(mesh) = clipped.primitive else { continue };
            for corners in mesh.indices.as_chunks::<3>().0 {
                let corners = corners.map(|index| mesh.vertices[index as usize]);
                fill(&mut image, corners, &self.0[&mesh.texture_id], clipped.clip_rect.intersect(screen));
            }
        }
        Ok(image)
    }
}

fn fill(image: &mut RgbaImage, corners: [Vertex; 3], texture: &ColorImage, clip: Rect) {
    let [a, b, c] = corners.map(|corner| corner.pos);
    let area = |a: Pos2, b: Pos2, c: Pos2| (b - a).rot90().dot(c - a);
    let bounds = Rect::from_points(&[a, b, c]).expand(1.0).intersect(clip);
    for y in bounds.top().round() as u32..bounds.bottom().round() as u32 {
        for x in bounds.left().round() as u32..bounds.right().round() as u32 {
            // A little off the pixel's centre, so that no pixel lies on the edge between two triangles.
            let point = Pos2::new(x as f32 + 0.5013, y as f32 + 0.5031);
            let weights =
                [area(b, c, point), area(c, a, point), area(a, b, point)].map(|part| part / area(a, b, c));
            if !weights.iter().all(|weight| (0.0..=1.0).contains(weight)) {
                continue;
            }
            let blend = |value: &dyn Fn(Vertex) -> f32| {
                (0..3).map(|at| weights[at] * value(corners[at])).sum::<f32>()
            };
            let [u, v] = [0, 1].map(|axis| {
                ((blend(&|corner| corner.uv[axis]) * texture.size[axis] as f32) as usize)
                    .min(texture.size[axis] - 1)
            });
            let paint = [0, 1, 2, 3].map(|channel| {
                blend(&|corner| corner.color[channel].into()) * f32::from(texture[(u, v)][channel]) / 255.0
            });
            for (old, new) in image[(x, y)].0[..3].iter_mut().zip(paint) {
                *old = (new + f32::from(*old) * (1.0 - paint[3] / 255.0)).round() as u8;
            }
        }
    }
}
