//! The window's own folder, and what is kept in it.

use std::path::{Path, PathBuf};

use eframe::egui::Context;

use super::Settings;
use super::drafts::{Draft, Drafts};
use super::writer::BackgroundWriter;
use crate::workbench::Registry;

pub struct Home {
    pub folder: PathBuf,
    /// Before `drafts`, so that the last draft is written before its lock is given up.
    pub writer: BackgroundWriter,
    pub drafts: Drafts,
    /// Work from earlier runs that has yet to be offered, the newest last.
    pub left_behind: Vec<Draft>,
    pub stored_settings: Settings,
}

impl Home {
    pub fn new(ctx: &Context, folder: &Path, settings: &Settings, registry: &Registry) -> Self {
        let drafts = Drafts::new(folder);
        Self {
            folder: folder.to_owned(),
            writer: BackgroundWriter::start(ctx),
            left_behind: drafts.left_behind(registry),
            drafts,
            stored_settings: settings.clone(),
        }
    }
}
