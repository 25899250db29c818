//! Races a heuristic of your own against two built-in strategies, on one flood.
//!
//! ```sh
//! cargo run --release --example race -- levels/36-harlequin.toml
//! ```

use std::error::Error;

use pleat::Limits;
use pleat::flood::Position;

/// Prefers positions in which everything lies near the region of the last move.
fn spread(position: &Position) -> f32 {
    let last = position.last_region().unwrap_or(0);
    let squares =
        (0..position.regions()).filter_map(|region| position.hops(last, region)).map(|hops| hops * hops);
    squares.sum::<usize>() as f32
}

fn main() -> Result<(), Box<dyn Error>> {
    let path = std::env::args_os().nth(1).ok_or("name a picture or a level file of a flood")?;
    let puzzle = pleat::load(path)?.remove(0);
    let mut limits = Limits::default();
    limits.nodes = Some(200);

    let racers = [
        ("mine", puzzle.search().heuristic(spread)),
        ("beam", puzzle.search().strategy("beam")),
        ("degree", puzzle.search().strategy("degree")),
    ];
    for (name, search) in racers {
        let outcome = search.limits(&limits).run()?;
        match outcome.length() {
            Some(length) => println!("{name:8}{length} moves in {:.1?}", outcome.elapsed()),
            None => println!("{name:8}no solution"),
        }
    }
    Ok(())
}
