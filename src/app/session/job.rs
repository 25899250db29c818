//! Work that runs off the UI thread.

use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::mpsc::{self, Receiver, Sender, TryRecvError};
use std::thread::JoinHandle;

use eframe::egui::{Context, Id};

use crate::engine::search::StopSignal;

/// A running thread and its messages. Dropping a job stops it and discards what it has yet to
/// say, which is why a stale result can never reach the window.
pub struct Job<T> {
    messages: Receiver<T>,
    stop: StopSignal,
    has_ended: bool,
    has_failed: Arc<AtomicBool>,
    thread: Option<JoinHandle<()>>,
    is_waited_for: bool,
}

#[cfg(test)]
thread_local! {
    /// Each thread that this one starts holds a clone for as long as it runs.
    pub static WORKERS: std::sync::Arc<()> = Default::default();
}

fn failure_id() -> Id {
    Id::unique("failed job")
}

/// Whether any job has failed since this was last asked.
pub fn take_failure(ctx: &Context) -> bool {
    ctx.data_mut(|data| data.remove_temp(failure_id())).unwrap_or(false)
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
        let stop = StopSignal::default();
        let ctx = ctx.clone();
        let has_failed = Arc::new(AtomicBool::new(false));
        let failure_flag = has_failed.clone();
        let outbox = Outbox { sender, ctx: ctx.clone(), stop: stop.clone() };
        #[cfg(test)]
        let worker = WORKERS.with(Clone::clone);
        let thread = std::thread::spawn(move || {
            #[cfg(test)]
            let _worker = worker;
            match catch_unwind(AssertUnwindSafe(|| work(&outbox))) {
                Ok(last) => outbox.send(last),
                Err(_) => {
                    failure_flag.store(true, Ordering::Release);
                    ctx.data_mut(|data| data.insert_temp(failure_id(), true));
                }
            }
            // Hang up first, so that the frame which follows sees the end.
            drop(outbox);
            ctx.request_repaint();
        });
        Self { messages, stop, has_ended: false, has_failed, thread: Some(thread), is_waited_for: false }
    }

    /// Makes dropping the job wait for its end and not stop it, so that quitting does not cost a file being written.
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

    /// Whether the work met a bug, and ended without its last message.
    pub fn has_failed(&self) -> bool {
        self.has_failed.load(Ordering::Acquire)
    }

    /// Requests the work to wind up. Its remaining messages still arrive.
    pub fn stop(&self) {
        self.stop.raise();
    }
}

impl<T> Drop for Job<T> {
    fn drop(&mut self) {
        if !self.is_waited_for {
            self.stop.raise();
        } else if let Some(thread) = self.thread.take() {
            // The thread catches its own panics.
            let _ = thread.join();
        }
    }
}
