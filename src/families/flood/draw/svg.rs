//! A board as SVG.

use std::fmt::Write;

use crate::families::flood::Level;

/// The width of a column at the picture's own size.
const PITCH: f32 = 40.0;

/// One path for each colour, so that no seams show. Voids are transparent.
pub fn board(level: &Level) -> String {
    let grid = level.board.grid();
    let [width, height] = grid.size().map(|length| length * PITCH);
    let mut text = format!(
        "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{width:.0}\" height=\"{height:.0}\" viewBox=\"0 0 {width:.2} {height:.2}\">\n<title>{}</title>\n",
        escaped(&level.name)
    );
    for color in level.palette.colors() {
        let polygon = |(cell, _)| {
            let corners: Vec<String> =
                grid.corners(cell).iter().map(|[x, y]| format!("{} {:.2}", x * PITCH, y * PITCH)).collect();
            format!("M{}Z", corners.join(" "))
        };
        let (path, rgb): (String, _) = (
            level.board.colored_cells().filter(|cell| cell.1 == color).map(polygon).collect(),
            level.palette.rgb(color),
        );
        let _ = writeln!(
            text,
            "<path fill=\"{rgb}\" stroke=\"{rgb}\" stroke-width=\"0.5\" stroke-linejoin=\"round\" d=\"{path}\"/>"
        );
    }
    text + "</svg>\n"
}

/// XML has no way to write most control characters, so they become spaces.
pub fn escaped(text: &str) -> String {
    let is_unwritable = |c: char| c.is_control() || matches!(c, '\u{fffe}' | '\u{ffff}');
    text.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;").replace(is_unwritable, " ")
}
