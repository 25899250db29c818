//! Sudoku apps, in any state of play.

use fastrand::Rng;

use super::screen::{Screen, from_hex, ink_on, mix};
use super::{Shot, between, one_of, rows_of};

const LEVEL: &str = include_str!("../../../levels/sudoku/04-parterre.toml");

/// The rows are the givens. With `has_mistake`, one of the player's entries is wrong.
pub fn sudoku(rng: &mut Rng, has_mistake: bool) -> Shot {
    let (givens, solution) = shuffled_level(rng);
    let pitch = between(rng, 36.0, 90.0);
    let page = from_hex(one_of(rng, &[0xffffff, 0xfaf6ea, 0x121212, 0x22303c]));
    let mut screen = Screen::new(rng, page, [9; 2], [pitch; 2], &[]);
    let ink = mix(ink_on(page), page, between(rng, 0.0, 0.25));
    let size = between(rng, 0.62, 0.95) * pitch;
    let accent = mix(from_hex(one_of(rng, &[0x2060e0, 0x109040, 0x9040d0])), ink, 0.15);
    let played = if has_mistake { 0.4 } else { one_of(rng, &[0.0, 0.3, 0.8]) };
    let penciled = one_of(rng, &[0.0, 0.0, 0.5]);
    let picked = if rng.bool() { Some(rng.usize(..81)) } else { None };
    let has_tinted_boxes = rng.f32() < 0.25;
    let mistake = givens.iter().position(|&given| given == b'.').filter(|_| has_mistake);

    for cell in 0..81 {
        let center = screen.center_of(cell, 9);
        let [row, col] = [cell / 9, cell % 9];
        let highlight = match picked {
            Some(picked) if picked == cell => 0.4,
            Some(picked) if picked / 9 == row || picked % 9 == col => 0.14,
            _ => 0.0,
        };
        let ground = mix(page, ink, if has_tinted_boxes && (row / 3 + col / 3) % 2 == 1 { 0.1 } else { 0.0 });
        screen.fill(center, [pitch / 2.0 + 0.5; 2], 0.0, mix(ground, accent, highlight));
        let text = |digit: u8| char::from(digit).to_string();
        if givens[cell] != b'.' {
            screen.write(&text(givens[cell]), center, size, ink);
        } else if mistake == Some(cell) {
            screen.write(&text(b'1' + (solution[cell] - b'0') % 9), center, size, accent);
        } else if rng.f32() < played {
            screen.write(&text(solution[cell]), center, size, accent);
        } else if rng.f32() < penciled {
            for mark in (0..9).filter(|_| rng.f32() < 0.4) {
                let offset = [mark % 3, mark / 3].map(|step| (f32::from(step) - 1.0) * 0.29 * pitch);
                screen.write(
                    &text(b'1' + mark),
                    [center[0] + offset[0], center[1] + offset[1]],
                    0.3 * pitch,
                    mix(ink, page, 0.35),
                );
            }
        }
    }
    screen.rule([9; 2], 1, between(rng, 1.0, 1.6), mix(page, ink, between(rng, 0.15, 0.7)));
    screen.rule([9; 2], 3, between(rng, 2.0, 4.0), ink);
    let keypad = between(rng, 9.9, 10.8);
    for key in 0..9 {
        screen.write(&(key + 1).to_string(), screen.at([key as f32 + 0.5, keypad]), size, accent);
    }
    let style = format!("pitch {pitch}, played {played}, pencil marks {penciled}, picked {picked:?}");
    Shot { picture: screen.picture, rows: rows_of(&givens, 9), style }
}

/// A bundled level's givens and solution, with its digits, bands, rows and columns in another order.
fn shuffled_level(rng: &mut Rng) -> (Vec<u8>, Vec<u8>) {
    let mut digits = *b"123456789";
    rng.shuffle(&mut digits);
    let [rows, cols] = [(); 2].map(|()| {
        let mut bands = [[0, 1, 2], [3, 4, 5], [6, 7, 8]];
        rng.shuffle(&mut bands);
        for band in &mut bands {
            rng.shuffle(band);
        }
        bands.concat()
    });
    let grid = |part: usize| {
        let cells: Vec<u8> =
            LEVEL.split("\"\"\"").nth(part).unwrap().bytes().filter(u8::is_ascii_graphic).collect();
        let moved = (0..81).map(|cell| cells[rows[cell / 9] * 9 + cols[cell % 9]]);
        moved
            .map(|symbol| symbol.checked_sub(b'1').map_or(b'.', |digit| digits[usize::from(digit)]))
            .collect()
    };
    (grid(1), grid(3))
}
