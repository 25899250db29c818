//! Paints the sample screenshot that the window opens on.
//!
//! ```sh
//! cargo run --release --no-default-features --example paint_sample
//! ```

#[path = "../tests/support/painter.rs"]
mod painter;

use std::fs::File;

use image::codecs::jpeg::JpegEncoder;

const ROWS: &str = "
    ddaceecadd eddcddcdde dcdeddedcd ccaebbeacc ddaabbaadd aabaddabaa ebbeddebbe aadebbedaa
    beecbbceeb ddccaaccdd dbbeaaebbd dbaabbaabd ebabbbbabe ecabddbace dcebddbecd ecabddbace
    ebabbbbabe dbaabbaabd dbbeaaebbd ddccaaccdd beecbbceeb aadebbedaa ebbeddebbe aabaddabaa
    ddaabbaadd ccaebbeacc dcdeddedcd eddcddcdde ddaceecadd
";
const PAPERS: [[u8; 3]; 5] = [[216, 67, 74], [236, 223, 195], [39, 161, 153], [34, 63, 94], [242, 182, 50]];

fn main() -> image::ImageResult<()> {
    let rows: Vec<&str> = ROWS.split_whitespace().collect();
    let picture = painter::Scene { rows: &rows, papers: &PAPERS, par: 13, width: 600 }.paint();
    let file = File::create(concat!(env!("CARGO_MANIFEST_DIR"), "/assets/sample.jpg"))?;
    picture.write_with_encoder(JpegEncoder::new_with_quality(file, 80))
}
