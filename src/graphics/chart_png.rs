//! Charts as a PNG.

use super::Chart;
use super::canvas::Canvas;
use super::chart::{self, LIGHT_HUES};
use crate::base::{Point, Rgb};

const PANEL: Point = [640.0, 440.0];
/// From a panel's top left corner to its plot's, and from the plot's bottom right corner to the panel's.
const INSETS: [Point; 2] = [[70.0, 84.0], [24.0, 64.0]];
const LEGEND_ROW: f32 = 26.0;
const MUTED: Rgb = Rgb::hex(0x666c75);
const GRID: Rgb = Rgb::hex(0xe2e1de);

/// The charts side by side, over the legend that they share.
pub fn png(charts: &[Chart]) -> image::ImageResult<Vec<u8>> {
    let series = charts.first().map_or(&[][..], |chart| &chart.series);
    let mut canvas = Canvas::new(
        [PANEL[0] * charts.len() as f32, PANEL[1] + LEGEND_ROW * series.len() as f32 + 8.0],
        Rgb::WHITE,
    );
    for (place, chart) in charts.iter().enumerate() {
        draw(&mut canvas, chart, PANEL[0] * place as f32);
    }
    for (place, series) in series.iter().enumerate() {
        let left = INSETS[0][0];
        let middle = PANEL[1] + LEGEND_ROW * (place as f32 + 0.3);
        canvas.line(
            &[[left, middle], [left + 34.0, middle]],
            2.5,
            LIGHT_HUES[place],
            chart::is_dashed(place),
        );
        canvas.text(&series.name, [left + 44.0, middle], 15.0, Rgb::INK);
    }
    canvas.into_png()
}

fn draw(canvas: &mut Canvas, chart: &Chart, left: f32) {
    let [(x_low, x_high), (y_low, y_high)] = chart.bounds();
    let [x_marks, y_marks] = chart.marks(PANEL[0]);
    let min = [left + INSETS[0][0], INSETS[0][1]];
    let max = [left + PANEL[0] - INSETS[1][0], PANEL[1] - INSETS[1][1]];
    let at = |[x, y]: [f64; 2]| {
        let share = [(x - x_low) / (x_high - x_low), (y_high - y) / (y_high - y_low)];
        [0, 1].map(|axis| min[axis] + share[axis] as f32 * (max[axis] - min[axis]))
    };
    // `align` is the share of the text that lies left of the point.
    let label = |canvas: &mut Canvas, text: &str, [x, y]: Point, align: f32| {
        canvas.text(text, [x - align * canvas.text_width(text, 13.0), y], 13.0, MUTED)
    };

    canvas.text(chart.title, [left + 24.0, 32.0], 19.0, Rgb::INK);
    label(canvas, chart.y.label(), [left + 24.0, min[1] - 18.0], 0.0);
    label(canvas, chart.x.label(), [(min[0] + max[0]) / 2.0, max[1] + 40.0], 0.5);
    for mark in x_marks {
        let [x, _] = at([mark, 0.0]);
        canvas.line(&[[x, min[1]], [x, max[1]]], 1.0, GRID, false);
        label(canvas, &chart.x.mark(mark), [x, max[1] + 16.0], 0.5);
    }
    for mark in y_marks {
        let [_, y] = at([0.0, mark]);
        canvas.line(&[[min[0], y], [max[0], y]], 1.0, GRID, false);
        label(canvas, &chart.y.mark(mark), [min[0] - 8.0, y], 1.0);
    }
    for (place, series) in chart.series.iter().enumerate() {
        let points: Vec<Point> = series.points.iter().map(|&point| at(point)).collect();
        canvas.line(&points, 2.5, LIGHT_HUES[place], chart::is_dashed(place));
    }
}
