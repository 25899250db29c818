//! A whole family in one file: Lights Out on three by three. Nothing else in Pleat knows of it.

use std::path::Path;
use std::sync::Mutex;

use eframe::egui::{Key, Modifiers};
use serde_json::{Value, json};

use super::Window;
use crate::base::files::native::{self, Table};
use crate::base::{Choice, Error, Point, count};
use crate::engine::search::{Halt, Limits, Listener, Monitor, StopSignal};
use crate::family::{
    Confidence, Family, FamilyInfo, Flaw, Format, Incumbent, Objective, Opened, Stored, Strategy,
    TypedStrategy, opened,
};
use crate::graphics::{Animation, Drawing, Ink, Step};
use crate::text::{Reader, Role};
use crate::workbench::compare::{RaceSettings, Results, race};
use crate::workbench::{Registry, open, save};

const LIGHTS_OUT: FamilyInfo = FamilyInfo {
    formats: &[Format { name: "nine lights", variants: &[], parse: read_lights }],
    ..FamilyInfo::new::<Order>("lights-out", "Lights Out", Objective::FewestMoves)
};

fn read_lights(reader: &mut Reader) -> Result<Vec<Opened>, Error> {
    let text = reader.text;
    let Some(lights) = Lights::read(text) else { return Ok(Vec::new()) };
    reader.claim(if text.contains('*') { Confidence::Certain } else { Confidence::Possible });
    reader.mark(text, Role::Cell);
    Ok(vec![opened(lights)])
}

#[derive(Clone, Debug, PartialEq, Eq)]
struct Lights {
    name: String,
    /// A bit for each cell, in reading order.
    lit: u16,
}

impl Lights {
    fn read(cells: &str) -> Option<Self> {
        let digits: String = cells.split_whitespace().collect::<String>().chars().rev().collect();
        let lit = u16::from_str_radix(&digits.replace('*', "1").replace('-', "0"), 2).ok()?;
        (digits.len() == 9).then(|| Self { name: String::new(), lit })
    }

    fn after(&self, presses: &[usize]) -> u16 {
        let is_toggled = |a: usize, b: usize| (a / 3).abs_diff(b / 3) + (a % 3).abs_diff(b % 3) <= 1;
        let toggled =
            |press| (0..9).filter(|&cell| is_toggled(press, cell)).map(|cell| 1 << cell).sum::<u16>();
        presses.iter().fold(self.lit, |lit, &press| lit ^ toggled(press))
    }
}

/// The order in which sets of presses are tried.
#[derive(Clone, Copy, Default, PartialEq)]
enum Order {
    #[default]
    FewestFirst,
    Counting,
}

impl Choice for Order {
    const ALL: &[(Self, &str)] = &[(Self::FewestFirst, "auto"), (Self::Counting, "counting")];
}

impl TypedStrategy for Order {
    const RACE: &[&str] = &["auto", "counting"];

    fn description(self) -> &'static str {
        "Tries every set of presses."
    }
}

impl Family for Lights {
    type Solution = Vec<usize>;
    type Strategy = Order;
    const FAMILIES: &[&FamilyInfo] = &[&LIGHTS_OUT];

    fn name(&self) -> &str {
        &self.name
    }

    fn name_mut(&mut self) -> &mut String {
        &mut self.name
    }

    fn summary(&self) -> String {
        count(self.lit.count_ones() as usize, "light")
    }

    fn check(&self, presses: &Vec<usize>) -> Result<(), Flaw> {
        if self.after(presses) == 0 { Ok(()) } else { Err(Flaw::overall("some lights are still on")) }
    }

    fn search(&self, order: Order, incumbent: &mut Incumbent<Self, Vec<usize>>) -> Result<(), Halt> {
        assert_ne!(self.name, "broken", "a bug in a solver");
        let mut sets: Vec<u16> = (0..512).collect();
        sets.sort_by_key(|set| if order == Order::FewestFirst { set.count_ones() } else { 0 });
        for set in sets {
            incumbent.monitor.expand(1)?;
            let presses: Vec<usize> = (0..9).filter(|cell| set >> cell & 1 == 1).collect();
            if order == Order::FewestFirst {
                incumbent.prove(presses.len());
            }
            if incumbent.offer_guess(presses) {
                break;
            }
        }
        Ok(())
    }

    fn animation(&self, presses: Option<&Vec<usize>>) -> Box<dyn Animation> {
        Box::new((self.clone(), presses.cloned().unwrap_or_default()))
    }

    fn parse_native(_: &FamilyInfo, mut table: Table, _: &mut Vec<String>) -> Result<Stored<Self>, Error> {
        Ok(Self { name: table.take_name()?, lit: table.require("lit")?.number(0..=511)? as u16 }.into())
    }

    fn read_solution(&self, text: &str) -> Result<Vec<usize>, Error> {
        serde_json::from_str(text).map_err(Error::malformed)
    }

    fn to_json(&self) -> Value {
        json!({"lit": self.lit})
    }

    fn solution_to_json(&self, presses: Option<&Vec<usize>>) -> Value {
        json!({"moves": presses})
    }

    fn to_native(&self, _: Option<&Vec<usize>>) -> String {
        format!("{}lit = {}\n", native::header(LIGHTS_OUT.name, &self.name), self.lit)
    }

    fn write_solution(&self, presses: &Vec<usize>) -> String {
        json!(presses).to_string()
    }
}

impl Animation for (Lights, Vec<usize>) {
    fn size(&self) -> Point {
        [3.0; 2]
    }

    fn steps(&self) -> usize {
        self.1.len()
    }

    fn step(&self, number: usize) -> Step {
        Step { swatch: None, name: "Press".to_owned(), detail: format!("cell {}", self.1[number]) }
    }

    fn board(&self, position: f32, _: bool) -> Drawing {
        let lit = self.0.after(&self.1[..position as usize]);
        let mut drawing = Drawing::new(self.size(), Ink::Paper);
        for cell in (0..9u8).filter(|cell| lit >> cell & 1 == 1) {
            drawing.disc([cell % 3, cell / 3].map(|place| f32::from(place) + 0.5), 0.4, Ink::Accent);
        }
        drawing
    }
}

/// Two opposite corners put these out.
const LEVEL: &str = "**-\n*-*\n-**";

fn registry() -> &'static Registry {
    Box::leak(Box::new(Registry::new().with::<Lights>()))
}

#[test]
fn a_new_family_opens_solves_races_saves_and_prints_json() {
    let registry = registry();
    let folder = tempfile::tempdir().unwrap();
    let puzzle =
        open::bytes(LEVEL.as_bytes(), Path::new("two.txt"), registry.into()).unwrap().remove(0).puzzle;
    let outcome =
        puzzle.solve(&Strategy::default(), &Monitor::unobserved(&Limits::default()), &Listener::none());
    let json = puzzle.outcome_to_json(&outcome);
    assert_eq!(
        [&json["family"], &json["moves"], &json["optimal"]],
        [&json!("lights-out"), &json!([0, 8]), &json!(true)]
    );

    let settings = RaceSettings {
        strategies: vec!["auto".into(), "counting".into()],
        limits: Limits::default(),
        told_par: false,
    };
    let results = Mutex::new(Results::new(puzzle.family(), &settings, false));
    race(&puzzle, &settings, Default::default(), &StopSignal::default(), &|event| {
        results.lock().unwrap().record(event)
    });
    assert!(results.into_inner().unwrap().to_csv().contains("\"two\",\"counting\",,2,0,false,258,"));

    let path = folder.path().join("two.toml");
    save::puzzle(&puzzle, None, &path, registry).unwrap();
    assert_eq!(open::file(&path, registry.into()).unwrap()[0].puzzle, puzzle);
    save::solution(&puzzle, &outcome.solution.unwrap(), &path.with_extension("gif"), registry).unwrap();
}

#[test]
fn a_new_family_plays_and_races_in_the_window() {
    let mut window = Window::start_with(tempfile::tempdir().unwrap().into(), registry());
    window.open("two.txt", LEVEL);
    window.wait_for("2 moves, proved shortest");
    window.press(Modifiers::NONE, Key::End);
    assert!(window.shows("2 of 2 played") && window.shows("Move 2: Press, cell 8"));
    window.click("Compare");
    window.wait_for("counting: 2 moves");
}

#[test]
fn a_bug_in_a_solver_is_owned_up_to_and_the_level_stays() {
    let mut window = Window::start_with(tempfile::tempdir().unwrap().into(), registry());
    window.open("broken.txt", LEVEL);
    window.wait_for("The search failed");
    assert!(window.shows("Pleat failed") && !window.shows("No solution found"));
    assert_eq!(window.app().document.puzzle.name(), "broken");
}
