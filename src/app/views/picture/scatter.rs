//! The plot of every cell's colour, with the k-means centres.

use eframe::egui::{Align, Layout, RichText, Stroke, Ui};
use egui_plot::{AxisHints, MarkerShape, Plot, Points};
use palette::Lab;

use crate::app::widgets::plots::{grid_marks, quiet, use_small_type};
use crate::app::widgets::{Colors, color32, name_for_screen_readers, segments, theme};
use crate::base::Cell;
use crate::graphics::chart::round_values;
use crate::vision::tiles::Reading;

/// Samples plotted at most. More would only draw over one another.
const MAX_SAMPLES: usize = 2000;
const POINTING_RANGE: f32 = 10.0;

/// Which two of Lab's three axes are plotted.
#[derive(Clone, Copy, PartialEq)]
pub enum Plane {
    Hue,
    Lightness,
}

impl Plane {
    fn project(self, color: Lab) -> [f64; 2] {
        [color.a, if self == Self::Hue { color.b } else { color.l }].map(f64::from)
    }
}

/// Rings the sample of `hovered`, and returns the cell whose sample is under the pointer.
pub fn show(ui: &mut Ui, reading: &Reading, plane: &mut Plane, hovered: Option<Cell>) -> Option<Cell> {
    let colors = Colors::of(ui);
    let content = |ui: &mut Ui| {
        ui.horizontal(|ui| {
            ui.label(theme::strong("Colours", 13.0));
            ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
                segments(ui, plane, &[(Plane::Lightness, "Lightness"), (Plane::Hue, "Hue")]);
            });
        });
        ui.label(
            RichText::new("Dots are cells in Lab, with the light evened out. Diamonds are k-means centres.")
                .small()
                .color(colors.muted),
        );
        plot(ui, reading, *plane, hovered)
    };
    theme::card(colors).show(ui, content).inner
}

fn plot(ui: &mut Ui, reading: &Reading, plane: Plane, hovered: Option<Cell>) -> Option<Cell> {
    let colors = Colors::of(ui);
    let grid = reading.placement.grid;
    let position = |cell: Cell| {
        let cell = &reading.cells[grid.index(cell)];
        plane.project(cell.corrected.unwrap_or(cell.sample.lab))
    };
    let cells: Vec<Cell> = grid
        .cells()
        .step_by(grid.cell_count().div_ceil(MAX_SAMPLES))
        .filter(|&cell| reading.cells[grid.index(cell)].sample.support > 0)
        .collect();

    use_small_type(ui);
    let plot = Plot::new("samples")
        .custom_x_axes(vec![AxisHints::new_x().label("a*: green to red").label_spacing(20.0..=24.0)])
        .y_axis_label(if plane == Plane::Hue { "b*: blue to yellow" } else { "L*: dark to light" })
        .set_margin_fraction([0.1, 0.1].into())
        .x_grid_spacer(|input| grid_marks(&round_values(input.bounds, 8.0)))
        .y_grid_spacer(|input| grid_marks(&round_values(input.bounds, 10.0)));
    let shown = quiet(plot, colors).show(ui, |plot| {
        for label in (0..reading.colors.len() as u8).map(Some).chain([None]) {
            let fill = label.map_or(colors.void, |label| color32(reading.colors[usize::from(label)]));
            let samples: Vec<_> = cells
                .iter()
                .filter(|&&cell| reading.label(cell) == label)
                .map(|&cell| position(cell))
                .collect();
            plot.points(
                Points::new("", samples.clone()).radius(5.5).color(fill.lerp_to_gamma(colors.text, 0.4)),
            );
            plot.points(Points::new("", samples).radius(4.7).color(fill));
        }
        let centers: Vec<_> = reading.centers.iter().map(|&center| plane.project(center)).collect();
        plot.points(
            Points::new("", centers.clone()).shape(MarkerShape::Diamond).radius(3.6).color(colors.panel),
        );
        plot.points(Points::new("", centers).shape(MarkerShape::Diamond).radius(2.4).color(colors.text));
    });
    name_for_screen_readers(&shown.response, "Chart: cell colours");

    let on_screen = |cell| shown.transform.position_from_point(&position(cell).into());
    let pointed = shown.response.hover_pos().and_then(|pointer| {
        let distances = cells.iter().map(|&cell| (on_screen(cell).distance(pointer), cell));
        distances.filter(|near| near.0 < POINTING_RANGE).min_by(|a, b| a.0.total_cmp(&b.0)).map(|near| near.1)
    });
    if let Some(cell) = hovered.or(pointed) {
        ui.painter().circle_stroke(on_screen(cell), 9.0, Stroke::new(2.0, colors.accent));
    }
    pointed
}
