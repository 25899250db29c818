//! Solves each puzzle of a picture or a level file, and checks the answer.
//!
//! ```sh
//! cargo run --release --example solve -- assets/sample.jpg
//! ```

use std::error::Error;
use std::time::Duration;

use pleat::{Limits, StopSignal};

fn main() -> Result<(), Box<dyn Error>> {
    let path = std::env::args_os().nth(1).ok_or("name a picture or a level file")?;
    let mut limits = Limits::default();
    limits.time = Some(Duration::from_secs(5));

    for puzzle in pleat::load(path)? {
        let outcome = puzzle.solve(&limits, &StopSignal::default());
        match outcome.length() {
            Some(length) => {
                puzzle.check(&outcome.to_json())?;
                println!("length {length}, and none is under {}", outcome.lower_bound());
            }
            None if outcome.is_unsolvable() => println!("proved unsolvable"),
            None => println!("no solution was found in time"),
        }
    }
    Ok(())
}
