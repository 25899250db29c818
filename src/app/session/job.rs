//! Work that runs off the UI thread.

use std::sync::mpsc::{self, Receiver, Sender, TryRecvError};
use std::thread::JoinHandle;

use eframe::egui::Context;

use crate::engine::search::StopSignal;

/// A running thread and its messages. Dropping a job stops it and discards what it has yet to
/// say, which is why a stale result can never reach the window.
pub struct Job<T> {
    messages: Receiver<T>,
    stop: StopSignal,
    has_ended: bool,
    thread: Option<JoinHandle<()>>,
    is_waited_for: bool,
}

#[cfg(test)]
thread_local! {
    /// Each thread that this one starts holds a clone for as long as it runs.
    pub static WORKERS: std::sync::Arc<()> = Default::default();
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
        #[cfg(test)]
        let worker = WORKERS.with(Clone::clone);
        let thread = std::thread::spawn(move || {
            #[cfg(test)]
            let _worker = worker;
            outbox.send(work(&outbox));
            // Hang up first, so that the frame which follows sees the end.
            drop(outbox);
            ctx.request_repaint();
        });
        Self { messages, stop, has_ended: false, thread: Some(thread), is_waited_for: false }
    }

    /// Makes dropping the job wait for its end, so that quitting does not cost a file being written.
    pub fn waited_for(mut self) -> Self {
        self.is_waited_for = true;
        self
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

    /// Requests the work to wind up. Its remaining messages still arrive.
    pub fn stop(&self) {
        self.stop.raise();
    }
}

impl<T> Drop for Job<T> {
    fn drop(&mut self) {
        self.stop.raise();
        let _ = self.thread.take().filter(|_| self.is_waited_for).map(JoinHandle::join);
    }
}
