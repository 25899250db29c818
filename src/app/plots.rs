//! Drawing charts with egui_plot.

use eframe::egui::{Align, Color32, FontId, Layout, RichText, Sense, Shape, Stroke, TextStyle, Ui, vec2};
use egui_plot::{AxisHints, GridMark, Line, LineStyle, Plot, Points};

use super::theme::{self, Colors};
use crate::chart::{self, Axis, Chart, Series};
use crate::search::Curve;

/// Draws the two charts of one search in the space that is left.
pub fn show_search(ui: &mut Ui, curve: &Curve) {
    let height = (ui.available_height() - ui.spacing().item_spacing.y) / 2.0;
    let lengths = vec![
        Series::of_moves("best", curve, |progress| progress.best),
        Series::of_moves("lower bound", curve, |progress| Some(progress.lower_bound)),
    ];
    for chart in [
        Chart {
            title: "Nodes explored",
            x: Axis::Time,
            y: Axis::Nodes,
            series: vec![Series::of_nodes("nodes", curve)],
        },
        Chart { title: "Solution length", x: Axis::Time, y: Axis::Moves, series: lengths },
    ] {
        show(ui, &chart, height, true);
    }
}

pub fn show(ui: &mut Ui, chart: &Chart, height: f32, has_legend: bool) {
    let (colors, top) = (Colors::of(ui), ui.cursor().top());
    ui.horizontal(|ui| {
        ui.spacing_mut().interact_size.y = 16.0;
        ui.label(theme::strong(chart.title, 13.0));
        ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
            ui.spacing_mut().item_spacing.x = 4.0;
            for (place, series) in chart.series.iter().enumerate().rev().filter(|_| has_legend) {
                ui.label(RichText::new(&series.name).size(11.0).color(colors.muted));
                line_sample(ui, place);
                ui.add_space(4.0);
            }
        });
    });

    let hints = |hints: AxisHints<'static>, axis: Axis| {
        hints
            .label(RichText::new(axis.label()).size(11.0).color(colors.muted))
            .formatter(move |mark, _| axis.mark(mark.value))
    };
    let ([x, y], [x_marks, y_marks]) = (chart.bounds(), chart.marks());
    ui.scope(|ui| {
        use_small_type(ui);
        let plot = Plot::new(chart.title)
            .height((height - (ui.cursor().top() - top)).max(60.0))
            .custom_x_axes(vec![hints(AxisHints::new_x(), chart.x).label_spacing(20.0..=24.0)])
            .custom_y_axes(vec![
                hints(AxisHints::new_y(), chart.y).min_thickness(30.0).label_spacing(8.0..=10.0),
            ])
            .x_grid_spacer(|_| grid_marks(&x_marks))
            .y_grid_spacer(|_| grid_marks(&y_marks));
        let shown = quiet(plot, colors).show(ui, |plot| {
            plot.set_plot_bounds_x(x.0..=x.1);
            plot.set_plot_bounds_y(y.0..=y.1);
            for (place, Series { name, points }) in chart.series.iter().enumerate() {
                // One endless dash, because a solid line is drawn with wedges at its square corners.
                let style = LineStyle::Dashed { length: if chart::is_dashed(place) { 5.0 } else { 1e5 } };
                plot.line(Line::new(name, points.clone()).color(hue(colors, place)).width(2.0).style(style));
                // A search that ends with its first answer would otherwise leave only a stub.
                let start = points.first().filter(|_| chart.y == Axis::Moves);
                plot.points(
                    Points::new(name, Vec::from_iter(start.copied())).color(hue(colors, place)).radius(3.0),
                );
            }
        });
        super::widgets::name_for_screen_readers(&shown.response, &format!("Chart: {}", chart.title));
    });
}

pub fn hue(colors: &Colors, series: usize) -> Color32 {
    theme::color32(colors.hues[series])
}

/// A short piece of a series' line, for a legend.
pub fn line_sample(ui: &mut Ui, series: usize) {
    let (rect, _) = ui.allocate_exact_size(vec2(14.0, 10.0), Sense::hover());
    let (ends, stroke) =
        ([rect.left_center(), rect.right_center()], Stroke::new(2.5, hue(Colors::of(ui), series)));
    ui.painter().extend(Shape::dashed_line(
        &ends,
        stroke,
        if chart::is_dashed(series) { 5.5 } else { 14.0 },
        3.0,
    ));
}

/// Sets the type of a plot's axes.
pub fn use_small_type(ui: &mut Ui) {
    ui.style_mut().text_styles.insert(TextStyle::Body, FontId::proportional(11.0));
    ui.visuals_mut().override_text_color = Some(Colors::of(ui).muted);
}

/// A plot that is only to be looked at.
pub fn quiet<'a>(plot: Plot<'a>, colors: &Colors) -> Plot<'a> {
    let plain = plot.grid_color(colors.border).grid_fade(0.0).show_background(false);
    let still = plain.allow_zoom(false).allow_scroll(false).allow_drag(false).allow_axis_zoom_drag(false);
    still.show_crosshair(false).show_x(false).show_y(false).sense(Sense::hover())
}

/// Grid lines at evenly spaced values.
pub fn grid_marks(values: &[f64]) -> Vec<GridMark> {
    let step_size = if let [first, second, ..] = values { second - first } else { 1.0 };
    values.iter().map(|&value| GridMark { value, step_size }).collect()
}
