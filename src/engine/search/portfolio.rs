//! Taking turns between methods of search, when it is not known which will suit a puzzle.
//!
//! Turns go by counted work and never by the clock, so a search does the same on every run and on every machine.

/// How much work each method has had. The unit is the caller's.
pub struct Portfolio<Method> {
    work: Vec<(Method, u64)>,
}

/// A method that is ready for a turn, and what it is entitled to.
#[derive(Clone, Copy)]
pub struct Contender<Method> {
    pub method: Method,
    /// In the long run, methods get work in proportion to their shares.
    pub share: u64,
    /// Work that counts as done, so that the others go first.
    pub delay: u64,
    /// Work that does not count.
    pub head_start: u64,
}

impl<Method> Contender<Method> {
    pub fn new(method: Method) -> Self {
        Self { method, share: 1, delay: 0, head_start: 0 }
    }
}

impl<Method: Copy + PartialEq> Portfolio<Method> {
    pub fn new() -> Self {
        Self { work: Vec::new() }
    }

    /// The contender that has had the least work for its share. Of equals, the first.
    pub fn next(&self, contenders: impl IntoIterator<Item = Contender<Method>>) -> Option<Method> {
        let counted = |contender: &Contender<Method>| {
            let work = self.work_of(contender.method).saturating_add(contender.delay);
            u128::from(work.saturating_sub(contender.head_start))
        };
        // Multiplied across, so that no rounding decides a turn.
        let least = contenders
            .into_iter()
            .min_by(|a, b| (counted(a) * u128::from(b.share)).cmp(&(counted(b) * u128::from(a.share))));
        least.map(|contender| contender.method)
    }

    pub fn charge(&mut self, method: Method, work: u64) {
        match self.work.iter_mut().find(|(known, _)| *known == method) {
            Some((_, total)) => *total = total.saturating_add(work),
            None => self.work.push((method, work)),
        }
    }

    pub fn work_of(&self, method: Method) -> u64 {
        self.work.iter().find(|(known, _)| *known == method).map_or(0, |&(_, work)| work)
    }

    pub fn total_work(&self) -> u64 {
        self.work.iter().map(|&(_, work)| work).sum()
    }

    /// The length of a method's next turn, where the first has `first` and each doubles the last.
    pub fn doubled_turn(&self, method: Method, first: u64) -> u64 {
        self.work_of(method).saturating_add(first)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The first twelve turns, of one unit each.
    fn turns(contenders: [Contender<char>; 2]) -> String {
        let mut portfolio = Portfolio::new();
        let mut turns = String::new();
        for _ in 0..12 {
            let method = portfolio.next(contenders).unwrap();
            portfolio.charge(method, 1);
            turns.push(method);
        }
        turns
    }

    #[test]
    fn turns_follow_shares_delays_and_head_starts() {
        let a = Contender::new('a');
        let b = Contender::new('b');
        assert_eq!(turns([a, b]), "abababababab");
        assert_eq!(turns([a, Contender { share: 3, ..b }]), "abbbabbbabbb");
        assert_eq!(turns([Contender { delay: 4, ..a }, b]), "bbbbabababab");
        assert_eq!(turns([Contender { head_start: 4, ..a }, b]), "aaaaabababab");
    }
}
