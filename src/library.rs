//! The levels that are built into the program.

use crate::load::Loaded;

macro_rules! levels {
    ($($name:literal)*) => {
        &[$(include_bytes!(concat!("../levels/", $name, ".toml"))),*]
    };
}

/// From easy to hard.
const LEVELS: &[&[u8]] = levels!(
    "01-pebble" "02-pennant" "03-sergeant" "04-sprout" "05-camera" "06-argyle"
    "07-owl" "08-moat" "09-fern" "10-crossing" "11-lanterns" "12-lupin"
    "13-shield" "14-espalier" "15-beetle" "16-ripples" "17-tartan" "18-porthole"
    "19-lattice" "20-courtyard" "21-mosaic" "22-basket" "23-necklace" "24-totem"
    "25-whirlpool" "26-honeycomb" "27-loom" "28-thicket" "29-temple" "30-orchard"
    "31-ribbons" "32-orbit" "33-bridges" "34-rose-window" "35-herringbone" "36-harlequin"
);

pub fn built_in() -> impl Iterator<Item = Loaded> {
    LEVELS.iter().filter_map(|bytes| Loaded::from_bytes(bytes, "").ok())
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::search::{Limits, Listener, Monitor};

    #[test]
    fn every_file_in_the_folder_is_built_in_and_its_par_is_proved() {
        let folder = std::path::Path::new(env!("CARGO_MANIFEST_DIR")).join("levels");
        let files = crate::load::files_in(&folder).unwrap();
        let on_disk: Vec<_> = files.iter().map(|path| Loaded::from_file(path).unwrap().puzzle).collect();
        assert_eq!(built_in().map(|loaded| loaded.puzzle).collect::<Vec<_>>(), on_disk);
        assert!(on_disk.len() >= 30);

        for puzzle in on_disk {
            let monitor = Monitor::unobserved(&Limits { time: None, ..Limits::default() });
            let progress = puzzle.solve(Default::default(), &monitor, &Listener::deaf()).progress;
            assert!(progress.is_optimal() && progress.best == puzzle.par(), "{}", puzzle.name());
        }
    }
}
