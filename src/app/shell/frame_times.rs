//! The window's benchmark. With `PLEAT_FRAME_TIMES` set, it prints its figures on closing.

use std::time::{Duration, Instant};

use crate::base::duration;

pub struct FrameTimes {
    frame_began: Instant,
    /// The UI work of each frame that was drawn while a search ran.
    during_search: Vec<Duration>,
    opening_began: Option<Instant>,
    /// From each request to open something to the first frame with its solution.
    to_first_solution: Vec<Duration>,
}

impl FrameTimes {
    pub fn if_asked_for() -> Option<Self> {
        let now = Instant::now();
        std::env::var_os("PLEAT_FRAME_TIMES")?;
        Some(Self {
            frame_began: now,
            during_search: Vec::new(),
            opening_began: Some(now),
            to_first_solution: Vec::new(),
        })
    }

    pub fn begin(&mut self) {
        self.frame_began = Instant::now();
    }

    pub fn end(&mut self, is_searching: bool, shows_solution: bool) {
        if is_searching {
            self.during_search.push(self.frame_began.elapsed());
        }
        if shows_solution {
            if let Some(began) = self.opening_began.take() {
                self.to_first_solution.push(began.elapsed());
            }
        } else {
            self.opening_began.get_or_insert(self.frame_began);
        }
    }
}

impl Drop for FrameTimes {
    fn drop(&mut self) {
        for (what, times) in [
            ("frames during a search", &mut self.during_search),
            ("waits for a first solution", &mut self.to_first_solution),
        ] {
            times.sort();
            if let Some(last) = times.len().checked_sub(1) {
                let [median, high, longest] =
                    [50, 99, 100].map(|percent| duration(times[last * percent / 100]));
                eprintln!(
                    "{} {what}: median {median}, 99th percentile {high}, longest {longest}",
                    times.len()
                );
            }
        }
    }
}
