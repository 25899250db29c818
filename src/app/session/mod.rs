//! What the window works on: the document, its history, background jobs and stored state.

pub mod command;
pub mod document;
pub mod drafts;
pub mod history;
pub mod job;
pub mod search;
pub mod settings;
pub mod writer;
