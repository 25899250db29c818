//! Reading a board from a picture. docs/reading-pictures.md describes the method and its limits.
//!
//! The steps, each with a module: `decode`, `edges`, `comb`, then `triangles` or `squares` to a
//! `placement`; `patches` to `samples`; `voids`, `lighting` and `clusters` to a `reading`. A Flow
//! board goes from its `placement` through `ruling` to `dots`.

pub mod area;
mod clusters;
mod comb;
mod counter;
pub mod decode;
mod digits;
mod dots;
mod edges;
mod least_squares;
mod lighting;
mod margins;
mod patches;
mod placement;
mod reading;
mod refusal;
mod ruling;
mod samples;
mod squares;
mod stats;
mod swatches;
mod tally;
mod triangles;
mod voids;

use image::RgbImage;

use crate::base::color::distance;
use crate::base::{Cell, Lattice};
use edges::{Direction, Edges};
use refusal::{MAX_SIDE, SMALLEST_SIDE};

pub use area::Area;
pub use dots::Dots;
pub use placement::Placement;
pub use reading::Reading;
pub use refusal::Refusal;

/// The lattice is sought in a copy of about this many pixels, and in a finer one only if that fails.
const SEARCH_PIXELS: [f32; 2] = [750_000.0, 4_200_000.0];
/// Columns narrower than this in the coarse copy are measured again in the fine one.
const COMFORTABLE_PITCH: f32 = 14.0;
const MIN_USUAL_PURITY: f32 = 0.55;

/// What a picture shows.
pub enum Detection {
    /// Cells that are each filled with one colour.
    Tiles(Reading),
    /// Pairs of dots on a plain grid.
    Dots(Dots),
}

/// Finds the board in a picture and reads it.
pub fn read(picture: &RgbImage) -> Result<Detection, Refusal> {
    if picture.width().min(picture.height()) < SMALLEST_SIDE {
        return Err(Refusal::TooSmall);
    }
    let pixels = picture.width() as f32 * picture.height() as f32;
    let [coarse, fine] = SEARCH_PIXELS.map(|budget| (pixels / budget).sqrt().ceil() as usize);
    let first = read_shrunk(picture, coarse);
    if fine == coarse || first.as_ref().is_ok_and(|detection| is_settled(detection, coarse)) {
        return first;
    }
    match read_shrunk(picture, fine) {
        Err(Refusal::NoBoard | Refusal::NoWholeBoard) => first,
        second => second,
    }
}

/// Whether a closer look could not find smaller cells than this reading has.
fn is_settled(detection: &Detection, shrink: usize) -> bool {
    let Detection::Tiles(reading) = detection else { return true };
    let mixed = reading.cells.iter().filter(|cell| cell.sample.is_marked()).count();
    reading.placement.pitch() >= COMFORTABLE_PITCH * shrink as f32 && 2 * mixed < reading.cells.len()
}

/// Reads the cells of a grid that the user has placed.
pub fn read_placed(
    picture: &RgbImage,
    placement: Placement,
    color_count: Option<usize>,
) -> Result<Reading, Refusal> {
    Reading::new(picture, placement, samples::take(picture, &placement), color_count)
}

fn read_shrunk(picture: &RgbImage, shrink: usize) -> Result<Detection, Refusal> {
    let edges = Edges::find(picture, shrink);
    if edges.bold.is_empty() {
        return Err(if picture.pixels().all(|pixel| *pixel == picture[(0, 0)]) {
            Refusal::Blank
        } else {
            Refusal::NoBoard
        });
    }
    let read_squares = || {
        let placement = squares::find(&edges).ok_or(Refusal::NoBoard)?;
        match dots::read(picture, &placement) {
            Some(dots) => dots.map(Detection::Dots),
            None => read_found(picture, placement).map(Detection::Tiles),
        }
    };
    let reading = match triangles::find(&edges) {
        Some(Ok(placement)) => read_found(picture, placement)?,
        // Something else in the picture, such as a wallpaper, may have the triangles.
        Some(Err(refusal)) => return read_squares().ok().filter(is_convincing).ok_or(refusal),
        None => return read_squares(),
    };
    if reading.swatch_count == 0 && is_one_of_several(picture, &edges, &reading.placement) {
        Err(Refusal::Menu)
    } else {
        Ok(Detection::Tiles(reading))
    }
}

fn read_found(picture: &RgbImage, mut placement: Placement) -> Result<Reading, Refusal> {
    // Margins may yet be trimmed, but not from a board twice the limit.
    if placement.grid.rows.max(placement.grid.cols) > 2 * MAX_SIDE {
        return Err(Refusal::TooLarge(placement.grid));
    }
    let mut samples = samples::take(picture, &placement);
    let is_square = placement.grid.lattice == Lattice::Square;
    if is_square && let Some(trimmed) = margins::trim(&placement, &samples) {
        placement = trimmed;
        samples = samples::take(picture, &placement);
    }
    // In a photograph of tiles, say, the cells are not each of one colour.
    if samples.iter().filter(|sample| sample.is_mottled()).count() > samples.len() / 4 {
        return Err(Refusal::NoBoard);
    }
    // Cells of several colours each may really be several cells, too small to have been seen.
    placement.is_sure &=
        stats::quantile(samples.iter().map(|sample| sample.purity()), 0.5) > Some(MIN_USUAL_PURITY);
    let reading = Reading::new(picture, placement, samples, None)?;
    // Graph paper and empty tables have a lattice too.
    if is_square && (reading.colors.len() < 2 || has_pieces(picture, &reading)) {
        Err(Refusal::NoBoard)
    } else {
        Ok(reading)
    }
}

/// Whether the colours are pieces standing on cells of the commonest colour, as in many other games.
fn has_pieces(picture: &RgbImage, reading: &Reading) -> bool {
    let (grid, placement) = (reading.placement.grid, &reading.placement);
    let count = |label| grid.cells().filter(|&cell| reading.label(cell) == Some(label)).count();
    let Some(ground) = (0..reading.colors.len() as u8).max_by_key(|&label| count(label)) else {
        return false;
    };
    let ground_color = reading.colors[usize::from(ground)].to_lab();
    let stands_on_ground = |cell: Cell| {
        let own = reading.cells[grid.index(cell)].sample.lab;
        [[0.13, 0.13], [0.87, 0.13], [0.13, 0.87], [0.87, 0.87]].iter().all(|[x, y]| {
            let corner = patches::color_at(
                picture,
                placement.pixel_from_board([cell.col as f32 + x, cell.row as f32 + y]),
            );
            distance(corner, ground_color) < distance(corner, own)
        })
    };
    let others: Vec<Cell> =
        grid.cells().filter(|&cell| reading.label(cell).is_some_and(|label| label != ground)).collect();
    2 * others.iter().filter(|&&cell| stands_on_ground(cell)).count() > others.len()
}

fn is_convincing(detection: &Detection) -> bool {
    let Detection::Tiles(reading) = detection else { return true };
    let grid = reading.placement.grid;
    grid.rows.min(grid.cols) >= 6 && reading.uncertain().is_empty()
}

/// Whether the board is small and most slanted edges lie elsewhere, as with a menu's thumbnails.
fn is_one_of_several(picture: &RgbImage, edges: &Edges, placement: &Placement) -> bool {
    let slants_within = |area| {
        edges
            .sharp_within(area)
            .filter(|point| matches!(point.direction, Some(Direction::Rising | Direction::Falling)))
            .count()
    };
    let is_small = placement.board.size()[1] < 0.45 * picture.height() as f32;
    is_small && 2 * slants_within(placement.board) < slants_within(Area::of(picture))
}
