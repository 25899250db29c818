//! Work that runs off the UI thread.

use std::sync::mpsc::{self, Receiver, Sender, TryRecvError};

use eframe::egui::Context;

use crate::search::StopSignal;

/// A running thread and its messages. Dropping a job stops it and discards what it has yet to
/// say, which is why a stale result can never reach the window.
pub struct Job<T> {
    messages: Receiver<T>,
    stop: StopSignal,
    has_ended: bool,
}

/// A job's line to the window.
pub struct Outbox<T> {
    sender: Sender<T>,
    ctx: Context,
    pub stop: StopSignal,
}

impl<T> Outbox<T> {
    pub fn send(&self, message: T) {
        if self.sender.send(message).is_ok() {
            self.ctx.request_repaint();
        }
    }
}

impl<T: Send + 'static> Job<T> {
    /// Starts `work`. What it returns is its last message.
    pub fn spawn(ctx: &Context, work: impl FnOnce(&Outbox<T>) -> T + Send + 'static) -> Self {
        let (sender, messages) = mpsc::channel();
        let (stop, ctx) = (StopSignal::default(), ctx.clone());
        let outbox = Outbox { sender, ctx: ctx.clone(), stop: stop.clone() };
        std::thread::spawn(move || {
            outbox.send(work(&outbox));
            // Hang up first, so that the frame which follows sees the end.
            drop(outbox);
            ctx.request_repaint();
        });
        Self { messages, stop, has_ended: false }
    }

    /// The next message, if one is waiting.
    pub fn receive(&mut self) -> Option<T> {
        let received = self.messages.try_recv();
        self.has_ended = matches!(received, Err(TryRecvError::Disconnected));
        received.ok()
    }

    /// Whether the thread is done and every message has been received.
    pub fn has_ended(&self) -> bool {
        self.has_ended
    }

    /// Asks the work to wind up. Its remaining messages still arrive.
    pub fn stop(&self) {
        self.stop.raise();
    }
}

impl<T> Drop for Job<T> {
    fn drop(&mut self) {
        self.stop.raise();
    }
}
