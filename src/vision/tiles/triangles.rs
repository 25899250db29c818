//! Reading a board of folded paper triangles.

use super::reading::Reading;
use super::samples::{self, Sample};
use crate::vision::lattice::{Direction, Placement};
use crate::vision::pixels::Area;
use crate::vision::stats::{quantile, share};
use crate::vision::{Refusal, Scene};

const MIN_USUAL_PURITY: f32 = 0.55;

pub fn read_placed(scene: &Scene, placement: Placement) -> Result<Reading, Refusal> {
    Reading::new(scene, placement, samples::take(&scene.picture, &placement))
}

pub fn read(scene: &Scene, mut placement: Placement) -> Result<Reading, Refusal> {
    let samples = samples::take(&scene.picture, &placement);
    if share(samples.iter().map(Sample::is_mottled)) > 0.25 {
        return Err(Refusal::NoBoard);
    }
    placement.is_sure &= quantile(samples.iter().map(Sample::purity), 0.5) > Some(MIN_USUAL_PURITY);
    let reading = Reading::new(scene, placement, samples)?;
    if reading.swatch_count == 0 && is_one_of_several(scene, &placement) {
        return Err(Refusal::Menu);
    }
    Ok(reading)
}

/// Whether the board is beyond doubt one of KAMI's, by its counter or by the grain of its paper.
pub fn is_paper(reading: &Reading) -> bool {
    let grain = quantile(reading.cells.iter().map(|cell| cell.sample.grain), 0.7);
    reading.placement.is_sure && (reading.counter.is_some() || reading.swatch_count > 0 && grain > Some(0.5))
}

/// Whether the board is small and most slanted edges lie elsewhere, as with a menu's thumbnails.
fn is_one_of_several(scene: &Scene, placement: &Placement) -> bool {
    let slants_within = |area| {
        let points = scene.edges().sharp_within(area);
        points.filter(|point| matches!(point.direction, Some(Direction::Rising | Direction::Falling))).count()
    };
    let is_small = placement.board.size()[1] < 0.45 * scene.picture.height() as f32;
    is_small && 2 * slants_within(placement.board) < slants_within(Area::of(&scene.picture))
}
