//! Drawing charts with egui_plot.

use eframe::egui::{
    Align, Button, Color32, FontId, Label, Layout, RichText, Sense, Shape, Stroke, TextStyle, Ui, vec2,
};
use egui_plot::{AxisHints, GridMark, Line, LineStyle, Plot, Points, VLine};

use super::{Colors, theme};
use crate::graphics::{Axis, Chart, Series, chart};

/// Draws a chart under its title.
pub fn show(ui: &mut Ui, chart: &Chart, height: f32, has_legend: bool) {
    let bottom = ui.cursor().top() + height;
    ui.horizontal(|ui| {
        ui.label(theme::strong(chart.title, 13.0));
        if has_legend {
            show_legend(ui, chart);
        }
    });
    show_plot(ui, chart, bottom);
}

/// Draws the chart in `front` under a tab for each, which is named by the word beside it.
pub fn show_tabbed(ui: &mut Ui, charts: &[(&str, Chart)], front: &mut usize, height: f32) {
    let colors = Colors::of(ui);
    let bottom = ui.cursor().top() + height;
    ui.horizontal(|ui| {
        ui.spacing_mut().item_spacing.x = 10.0;
        for (index, (name, chart)) in charts.iter().enumerate() {
            let text =
                theme::strong(*name, 13.0).color(if index == *front { colors.text } else { colors.muted });
            let tab = ui.add(Button::new(text).frame(false)).on_hover_text(chart.title);
            if tab.clicked() {
                *front = index;
            }
            if index == *front || tab.hovered() || tab.has_focus() {
                let color = if index == *front { colors.accent } else { colors.border };
                ui.painter().hline(tab.rect.x_range(), tab.rect.center().y + 10.0, Stroke::new(2.0, color));
            }
        }
        show_legend(ui, &charts[*front].1);
    });
    show_plot(ui, &charts[*front].1, bottom);
}

fn show_legend(ui: &mut Ui, chart: &Chart) {
    ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
        ui.spacing_mut().item_spacing.x = 4.0;
        for (index, series) in chart.series.iter().enumerate().rev() {
            ui.label(RichText::new(&series.name).size(11.0).color(Colors::of(ui).muted));
            line_sample(ui, index);
            ui.add_space(4.0);
        }
    });
}

fn show_plot(ui: &mut Ui, chart: &Chart, bottom: f32) {
    let colors = Colors::of(ui);
    if let Some(placeholder) = &chart.placeholder {
        let label = Label::new(RichText::new(placeholder).size(12.0).color(colors.muted));
        ui.add_sized([ui.available_width(), (bottom - ui.cursor().top()).max(0.0)], label);
        return;
    }
    let hints = |hints: AxisHints<'static>, axis: Axis| {
        hints
            .label(RichText::new(axis.label()).size(11.0).color(colors.muted))
            .formatter(move |mark, _| axis.mark(mark.value))
    };
    let [x, y] = chart.bounds();
    let [x_marks, y_marks] = chart.marks(ui.available_width());
    ui.scope(|ui| {
        use_small_type(ui);
        let plot = Plot::new(chart.title)
            .height((bottom - ui.cursor().top()).max(60.0))
            .custom_x_axes(vec![hints(AxisHints::new_x(), chart.x).label_spacing(20.0..=24.0)])
            .custom_y_axes(vec![
                hints(AxisHints::new_y(), chart.y).min_thickness(30.0).label_spacing(8.0..=10.0),
            ])
            .x_grid_spacer(|_| grid_marks(&x_marks))
            .y_grid_spacer(|_| grid_marks(&y_marks));
        let shown = quiet(plot, colors).show(ui, |plot| {
            plot.set_plot_bounds_x(x.0..=x.1);
            plot.set_plot_bounds_y(y.0..=y.1);
            if let Some(x) = chart.cursor {
                plot.vline(VLine::new("", x).color(colors.muted).width(1.5));
            }
            for (index, Series { name, points }) in chart.series.iter().enumerate() {
                // One endless dash, because a solid line is drawn with wedges at its square corners.
                let style = LineStyle::Dashed { length: if chart::is_dashed(index) { 5.0 } else { 1e5 } };
                plot.line(Line::new(name, points.clone()).color(hue(colors, index)).width(2.0).style(style));
                // A dot marks a first answer and a search's end, which would otherwise leave only a stub.
                let dot = match chart.y {
                    Axis::Moves | Axis::MovesLeft => points.first(),
                    Axis::Nodes => points.last(),
                    _ if points.len() == 1 => points.first(),
                    _ => None,
                };
                plot.points(
                    Points::new(name, Vec::from_iter(dot.copied())).color(hue(colors, index)).radius(3.0),
                );
            }
        });
        crate::app::widgets::name_for_screen_readers(&shown.response, &format!("Chart: {}", chart.title));
    });
}

pub fn hue(colors: &Colors, series: usize) -> Color32 {
    theme::color32(colors.hues[series])
}

/// A short piece of a series' line, for a legend.
pub fn line_sample(ui: &mut Ui, series: usize) {
    let (rect, _) = ui.allocate_exact_size(vec2(14.0, 10.0), Sense::hover());
    let ends = [rect.left_center(), rect.right_center()];
    let stroke = Stroke::new(2.5, hue(Colors::of(ui), series));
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
