//! Live charts of a search's progress.

use eframe::egui::{Align, Color32, FontId, Layout, RichText, Sense, Shape, Stroke, TextStyle, Ui, vec2};
use egui_plot::{AxisHints, GridInput, GridMark, Line, LineStyle, Plot};

use super::theme::{self, Colors};
use crate::search::Progress;

/// The left end of the time axis, as a power of ten of seconds.
const EARLIEST: f64 = -4.0;

struct Series {
    name: &'static str,
    color: Color32,
    is_dashed: bool,
    /// Each point is a power of ten of seconds, and a value on the chart's scale.
    points: Vec<[f64; 2]>,
}

#[derive(Clone, Copy, PartialEq)]
enum Scale {
    /// Values are powers of ten.
    Log,
    Whole,
}

/// Draws both charts in the space that is left.
pub fn show(ui: &mut Ui, curve: &[Progress]) {
    let colors = Colors::of(ui);
    let height = (ui.available_height() - ui.spacing().item_spacing.y) / 2.0;
    let time = |progress: &Progress| progress.elapsed.as_secs_f64().log10().max(EARLIEST);
    let steps = |value: fn(&Progress) -> Option<usize>| {
        let mut points: Vec<[f64; 2]> = Vec::new();
        for (time, value) in
            curve.iter().filter_map(|progress| Some((time(progress), value(progress)? as f64)))
        {
            match points.last() {
                None => points.push([time, value]),
                Some(&[_, last]) if last != value => points.extend([[time, last], [time, value]]),
                Some(_) => {}
            }
        }
        // The line runs a little past the last report, so that a final step shows.
        points.extend(points.last().zip(curve.last()).map(|(point, last)| [time(last) + 0.12, point[1]]));
        points
    };

    let nodes =
        curve.iter().map(|progress| [time(progress), (progress.nodes.max(1) as f64).log10()]).collect();
    let nodes = [Series { name: "nodes", color: colors.accent, is_dashed: false, points: nodes }];
    chart(ui, "Nodes explored", "nodes", Scale::Log, &nodes, height);
    let lengths = [
        Series {
            name: "best",
            color: colors.accent,
            is_dashed: false,
            points: steps(|progress| progress.best),
        },
        Series {
            name: "lower bound",
            color: colors.second,
            is_dashed: true,
            points: steps(|progress| Some(progress.lower_bound)),
        },
    ];
    chart(ui, "Solution length", "moves", Scale::Whole, &lengths, height);
}

fn chart(ui: &mut Ui, title: &str, unit: &str, scale: Scale, series: &[Series], height: f32) {
    let colors = Colors::of(ui);
    let top = ui.cursor().top();
    ui.horizontal(|ui| {
        ui.spacing_mut().interact_size.y = 16.0;
        ui.label(theme::strong(title, 13.0));
        ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
            series.iter().rev().for_each(|series| legend_entry(ui, series))
        });
    });

    let highest = |axis: usize| {
        series.iter().flat_map(|series| &series.points).map(|point| point[axis]).fold(f64::MIN, f64::max)
    };
    let caption = |text: &str| RichText::new(text).size(11.0).color(colors.muted);
    let x_axis = AxisHints::new_x()
        .label(caption("time (log scale)"))
        .label_spacing(20.0..=24.0)
        .formatter(|mark, _| seconds_label(mark.value));
    let y_label =
        move |value: f64| if scale == Scale::Log { count_label(value) } else { format!("{value:.0}") };
    let y_axis = AxisHints::new_y()
        .label(caption(unit))
        .min_thickness(30.0)
        .label_spacing(8.0..=10.0)
        .formatter(move |mark, _| y_label(mark.value));
    let (x_end, y_end) = (highest(0).max(EARLIEST + 1.2) + 0.05, highest(1).max(1.0) * 1.12);

    ui.scope(|ui| {
        use_small_type(ui);
        let plot = Plot::new(title)
            .height((height - (ui.cursor().top() - top)).max(60.0))
            .custom_x_axes(vec![x_axis])
            .custom_y_axes(vec![y_axis])
            // A label at the very end would be cut in half.
            .x_grid_spacer(|GridInput { bounds: (low, high), .. }| {
                whole_marks((low, high - 0.06 * (high - low)), 6.0)
            })
            .y_grid_spacer(|input| whole_marks(input.bounds, 4.0));
        let shown = quiet(plot, colors).show(ui, |plot| {
            plot.set_plot_bounds_x(EARLIEST - 0.1..=x_end);
            plot.set_plot_bounds_y(-0.06 * y_end..=y_end);
            for Series { name, color, is_dashed, points } in series {
                // One endless dash, because a solid line is drawn with wedges at its square corners.
                let style = LineStyle::Dashed { length: if *is_dashed { 5.0 } else { 1e5 } };
                plot.line(Line::new(*name, points.clone()).color(*color).width(2.0).style(style));
            }
        });
        super::widgets::name_for_screen_readers(&shown.response, &format!("Chart: {title}"));
    });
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

fn legend_entry(ui: &mut Ui, series: &Series) {
    ui.spacing_mut().item_spacing.x = 4.0;
    ui.label(RichText::new(series.name).size(11.0).color(Colors::of(ui).muted));
    let (rect, _) = ui.allocate_exact_size(vec2(14.0, 10.0), Sense::hover());
    let (ends, stroke) = ([rect.left_center(), rect.right_center()], Stroke::new(2.0, series.color));
    ui.painter().extend(Shape::dashed_line(&ends, stroke, if series.is_dashed { 5.5 } else { 14.0 }, 3.0));
    ui.add_space(4.0);
}

/// At most about `most` marks, on round whole numbers.
pub fn whole_marks((low, high): (f64, f64), most: f64) -> Vec<GridMark> {
    let mut steps = (0..9).flat_map(|power| [1.0, 2.0, 5.0].map(|factor| factor * 10f64.powi(power)));
    let Some(step_size) = steps.find(|step| (high - low) / step <= most) else { return Vec::new() };
    let multiples = (low / step_size).ceil() as i64..=(high / step_size).floor() as i64;
    multiples.map(|multiple| GridMark { value: multiple as f64 * step_size, step_size }).collect()
}

fn seconds_label(power: f64) -> String {
    match power.round() as i32 {
        ..=-4 => "0.1 ms".to_owned(),
        power @ -3..0 => format!("{} ms", 10f64.powi(power + 3)),
        power => format!("{} s", 10f64.powi(power)),
    }
}

fn count_label(power: f64) -> String {
    let power = power.round().max(0.0) as usize;
    format!("{}{}", 10usize.pow(power as u32 % 3), ["", "k", "M", "G", "T"][(power / 3).min(4)])
}
