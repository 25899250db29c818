//! The levels that are built into the program.

use std::path::Path;

use super::open::{self, OpenOptions};
use super::puzzle::Puzzle;
use crate::family::Family;

macro_rules! levels {
    ($($name:literal)*) => {
        &[$(include_bytes!(concat!("../../levels/", $name, ".toml"))),*]
    };
}

/// Each list goes from easy to hard.
const FLOODS: &[&[u8]] = levels!(
    "01-pebble" "02-pennant" "03-sergeant" "04-sprout" "05-camera" "06-argyle"
    "07-owl" "08-moat" "09-fern" "10-crossing" "11-lanterns" "12-lupin"
    "13-shield" "14-espalier" "15-beetle" "16-ripples" "17-tartan" "18-porthole"
    "19-lattice" "20-courtyard" "21-mosaic" "22-basket" "23-necklace" "24-totem"
    "25-whirlpool" "26-honeycomb" "27-loom" "28-thicket" "29-temple" "30-orchard"
    "31-ribbons" "32-orbit" "33-bridges" "34-rose-window" "35-herringbone" "36-harlequin"
);

const FLOWS: &[&[u8]] = levels!(
    "flow/01-trickle" "flow/02-brook" "flow/03-eddy" "flow/04-weir"
    "flow/05-canal" "flow/06-meander" "flow/07-sluice" "flow/08-rapids"
    "flow/09-millrace" "flow/10-whirl" "flow/11-delta" "flow/12-estuary"
    "flow/13-loops"
);

const SLIDING: &[&[u8]] = levels!(
    "sliding/01-tricolour" "sliding/02-anchor" "sliding/03-tandem"
    "sliding/04-clockwork" "sliding/05-fairground" "sliding/06-storm"
    "sliding/07-couple" "sliding/08-one-way" "sliding/09-tether"
    "sliding/10-key" "sliding/11-nine" "sliding/12-medley"
);
const SANTA: &[&[u8]] = levels!(
    "santa/01-garland" "santa/02-pocket-cube" "santa/03-small-globe"
    "santa/04-bracelets" "santa/05-full-cube" "santa/06-banded-globe"
);

const SUDOKUS: &[&[u8]] = levels!("sudoku/01-seedling" "sudoku/02-window-box" "sudoku/03-allotment" "sudoku/04-parterre" "sudoku/05-vineyard");
const FUTOSHIKIS: &[&[u8]] =
    levels!("futoshiki/01-steps" "futoshiki/02-terrace" "futoshiki/03-switchback" "futoshiki/04-ridge");
const GRAPHS: &[&[u8]] =
    levels!("coloring/01-hamlet" "coloring/02-parish" "coloring/03-county" "coloring/04-province");

pub fn built_in(family: Family) -> impl Iterator<Item = Puzzle> {
    let files = match family {
        Family::Flood => FLOODS,
        Family::Flow => FLOWS,
        Family::Sliding => SLIDING,
        Family::Santa => SANTA,
        Family::Sudoku => SUDOKUS,
        Family::Futoshiki => FUTOSHIKIS,
        Family::Coloring => GRAPHS,
    };
    files
        .iter()
        .flat_map(|bytes| open::bytes(bytes, Path::new(""), OpenOptions::default()).unwrap_or_default())
        .map(|loaded| loaded.puzzle)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::engine::search::{Limits, Listener, Monitor};

    #[test]
    fn every_file_is_built_in_and_has_a_proved_par_or_a_single_solution() {
        for (family, folder, fewest) in [
            (Family::Flood, "levels", 30),
            (Family::Flow, "levels/flow", 10),
            (Family::Sliding, "levels/sliding", 10),
            (Family::Santa, "levels/santa", 4),
            (Family::Sudoku, "levels/sudoku", 3),
            (Family::Futoshiki, "levels/futoshiki", 3),
            (Family::Coloring, "levels/coloring", 3),
        ] {
            let files = open::files_in(&Path::new(env!("CARGO_MANIFEST_DIR")).join(folder)).unwrap();
            let on_disk: Vec<_> = files
                .iter()
                .map(|path| open::file(path, OpenOptions::default()).unwrap().remove(0).puzzle)
                .collect();
            assert!(built_in(family).eq(on_disk.iter().cloned()) && on_disk.len() >= fewest);

            for puzzle in on_disk {
                let monitor =
                    Monitor::unobserved(&Limits { time: None, checks_uniqueness: true, ..Limits::default() });
                let outcome = puzzle.solve(Default::default(), &monitor, &Listener::none());
                let is_sound = match family.has_lengths() {
                    true => outcome.progress.is_optimal() && outcome.progress.best == puzzle.par(),
                    false if family == Family::Coloring => outcome.progress.is_optimal(),
                    // One board is there to show the SAT solver's rounds, which boards with one solution seldom have.
                    false => puzzle.outcome_to_json(&outcome)["unique"] == (puzzle.name() != "Loops"),
                };
                assert!(is_sound, "{}", puzzle.name());
            }
        }
    }
}
