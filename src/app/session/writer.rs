//! Writes the window's own files in the background, so that a slow disk never holds up a stroke.

use std::collections::BTreeMap;
use std::path::PathBuf;
use std::sync::mpsc::{self, Receiver, Sender};
use std::thread::JoinHandle;

use eframe::egui::Context;

use crate::base::files::{self, FileError};

/// A file's new content, or `None` to delete it.
type Write = (PathBuf, Option<String>);

pub struct BackgroundWriter {
    writes: Option<Sender<Write>>,
    faults: Receiver<FileError>,
    thread: Option<JoinHandle<()>>,
}

impl BackgroundWriter {
    pub fn start(ctx: &Context) -> Self {
        let (writes, inbox) = mpsc::channel::<Write>();
        let (report, faults) = mpsc::channel();
        let ctx = ctx.clone();
        let thread = std::thread::spawn(move || {
            while let Ok(first) = inbox.recv() {
                // Of several writes for one file, only the last matters.
                let latest: BTreeMap<_, _> = [first].into_iter().chain(inbox.try_iter()).collect();
                for fault in latest.into_iter().filter_map(|write| perform(write).err()) {
                    let _ = report.send(fault);
                    ctx.request_repaint();
                }
            }
        });
        Self { writes: Some(writes), faults, thread: Some(thread) }
    }

    pub fn write(&self, path: PathBuf, content: Option<String>) {
        // The thread outlives this sender, so the write is always taken.
        let _ = self.writes.as_ref().map(|writes| writes.send((path, content)));
    }

    pub fn take_fault(&self) -> Option<FileError> {
        self.faults.try_iter().last()
    }
}

fn perform((path, content): Write) -> Result<(), FileError> {
    // If either of these fails, the save says why, or there was nothing to delete.
    let Some(content) = content else {
        let _ = std::fs::remove_file(&path);
        return Ok(());
    };
    let _ = path.parent().map(std::fs::create_dir_all);
    files::save(&path, content.as_bytes())
}

impl Drop for BackgroundWriter {
    /// Finishes what was asked for before the program ends.
    fn drop(&mut self) {
        self.writes = None;
        let _ = self.thread.take().map(JoinHandle::join);
    }
}
