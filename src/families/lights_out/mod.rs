//! A whole family in one file: Lights Out on three by three, with a rule, a generator, a metric and a kind of file of
//! its own. It is the example for new families. Only tests add it to a registry, and nothing else knows of it.

use serde_json::{Value, json};

use crate::base::files::native::{self, Table};
use crate::base::{Choice, Error, Point, count};
use crate::engine::search::{Halt, Limits, Metric, StopSignal};
use crate::family::{
    ChooseRules, Confidence, Export, Exporter, Extension, Family, FamilyInfo, Flag, FlagKind, Flaw, Format,
    Generate, GenerateOptions, Generator, Incumbent, Objective, Opened, Options, RuleChooser, Stored,
    TypedStrategy, opened,
};
use crate::graphics::{Animation, Drawing, Ink, Step};
use crate::text::{Reader, Role};

/// Two opposite corners put these out.
pub const TWO_CORNERS: &str = "**-\n*-*\n-**";

const ALL_LIT: u16 = 0b111_111_111;

const LIGHT_ALL: Flag =
    Flag { hint: "Light them all", ..Flag::new("light-all", FlagKind::Switch, "end with every light on") };
const PRESSES: Flag = Flag::new("presses", FlagKind::Number, "how many cells are pressed (3)");
const LIGHTS_LEFT: Metric = Metric { slot: 0, title: "Lights left", unit: "lights" };
const LIGHTS_FILE: Extension = Extension { name: "lights", loss: None };

const LIGHTS_OUT: FamilyInfo = FamilyInfo {
    formats: &[Format { name: "nine lights", variants: &[], parse: read_lights }],
    extensions: &[LIGHTS_FILE.name],
    metrics: &[LIGHTS_LEFT],
    rule_chooser: Some(RuleChooser::of::<Lights>()),
    exporter: Some(Exporter::of::<Lights>()),
    generator: Some(Generator::of::<Lights>(&[PRESSES])),
    ..FamilyInfo::new::<Lights>("lights-out", "Lights Out", Objective::FewestMoves)
};

fn read_lights(reader: &mut Reader) -> Result<Vec<Opened>, Error> {
    let text = reader.text;
    let Some(lights) = Lights::read(text) else { return Ok(Vec::new()) };
    reader.claim(if text.contains('*') { Confidence::Certain } else { Confidence::Possible });
    reader.mark(text, Role::Cell);
    Ok(vec![opened(lights)])
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Lights {
    name: String,
    /// A bit for each cell, in reading order.
    lit: u16,
}

impl Lights {
    fn read(cells: &str) -> Option<Self> {
        let digits: String = cells.split_whitespace().collect::<String>().chars().rev().collect();
        let lit = u16::from_str_radix(&digits.replace('*', "1").replace('-', "0"), 2).ok()?;
        if digits.len() == 9 { Some(Self { name: String::new(), lit }) } else { None }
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
pub enum Order {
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
            incumbent.monitor.set_metric(LIGHTS_LEFT, self.after(&presses).count_ones().into());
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

impl ChooseRules for Lights {
    const RULES: &[Flag] = &[LIGHT_ALL];

    /// To light them all is to put out those that are dark.
    fn with_rules(&self, options: &Options) -> Result<Self, Error> {
        let lit = if options.has(&LIGHT_ALL) { self.lit ^ ALL_LIT } else { self.lit };
        Ok(Self { lit, ..self.clone() })
    }
}

impl Export for Lights {
    const EXTENSIONS: &[Extension] = &[LIGHTS_FILE];

    fn export(&self, _: Extension, _: Option<&Vec<usize>>) -> Option<Result<String, Error>> {
        let symbol = |cell: usize| if self.lit >> cell & 1 == 1 { '*' } else { '-' };
        Some(Ok((0..9).map(symbol).collect()))
    }
}

impl Generate for Lights {
    fn generate(
        _: &FamilyInfo,
        options: &GenerateOptions,
        _: &Limits,
        _: &StopSignal,
    ) -> Result<(Self, Vec<usize>), Error> {
        let count = options.recipe.number(&PRESSES)?.unwrap_or(3);
        assert_ne!(count, 0, "a bug in a generator");
        let presses = fastrand::Rng::with_seed(options.seed).choose_multiple(0..9, count.min(9));
        let dark = Self { name: "Made".to_owned(), lit: 0 };
        Ok((Self { lit: dark.after(&presses), ..dark }, presses))
    }
}
