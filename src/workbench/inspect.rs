//! All that there is to show of how a text is read, whether or not it is refused.

use std::path::Path;

use super::choose::{self, Candidate};
use super::{Loaded, OpenOptions, open};
use crate::base::Error;
use crate::family::FamilyInfo;
use crate::text::{Account, PuzzleCount};

pub struct Inspection {
    pub outcome: Result<Vec<Loaded>, Error>,
    /// That of the reading which was chosen, or came nearest.
    pub account: Account,
    /// Whether that reading reached the end of the text. Only then is a part without a role left over.
    pub is_complete: bool,
    pub family: Option<&'static FamilyInfo>,
    pub format: &'static str,
    /// The readings that the user can ask for.
    pub choices: Vec<Alternative>,
}

pub struct Alternative {
    pub family: &'static FamilyInfo,
    pub puzzle_count: Option<PuzzleCount>,
    pub puzzles: Vec<Loaded>,
}

pub fn inspect(mut text: String, path: &Path, options: OpenOptions) -> Inspection {
    let options = options.with_implied_family();
    let source = open::source_of(&mut text, path, options, 0);
    let mut inspection = Inspection {
        outcome: Ok(Vec::new()),
        account: Account::default(),
        is_complete: false,
        family: options.family,
        format: "",
        choices: Vec::new(),
    };
    match choose::choose(&source, options) {
        Ok(reading) => {
            inspection.account = reading.account.clone();
            inspection.is_complete = true;
            inspection.family = Some(reading.puzzles[0].0.family());
            inspection.format = reading.format;
            inspection.outcome = open::finish(open::puzzles_of(reading), path, options, 0);
        }
        Err(refusal) => {
            if let Some(Candidate { family, reading, .. }) = refusal.nearest {
                inspection.is_complete = reading.fault.is_none();
                inspection.account = reading.account;
                inspection.family = Some(family);
                inspection.format = reading.format;
            }
            inspection.outcome = Err(refusal.error.without_advice());
        }
    }
    let choices = choose::choices(&source, OpenOptions { puzzle_count: None, ..options }, inspection.family);
    for Candidate { family, puzzle_count, reading } in choices {
        inspection.choices.push(Alternative { family, puzzle_count, puzzles: open::puzzles_of(reading) });
    }
    inspection
}
