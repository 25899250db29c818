//! Words that show a puzzle to have other rules than its cells do.

use super::{Reader, Remedy};

/// A kind of puzzle, or a rule, that a title or a remark may name.
pub struct Variant {
    /// In lower case. Two words in a row are written as one, as in "sudokux".
    pub words: &'static [&'static str],
    /// Unless this is empty, one of these must come later. So "start at the top" names a rule, and "Fresh
    /// start" does not.
    pub followed_by: &'static [&'static str],
    /// What the text may then be.
    pub name: &'static str,
    pub remedy: Remedy,
}

impl Variant {
    pub const fn new(words: &'static [&'static str], name: &'static str) -> Self {
        Self { words, followed_by: &[], name, remedy: Remedy::NameFamily }
    }

    /// The word among `words` that names it.
    fn mention<'w>(&self, words: &'w [String]) -> Option<&'w str> {
        let place = words.iter().position(|word| self.words.contains(&word.as_str()))?;
        let is_followed = words[place + 1..].iter().any(|word| self.followed_by.contains(&word.as_str()));
        if self.followed_by.is_empty() || is_followed { Some(&words[place]) } else { None }
    }
}

/// The words of prose or of a key such as `isDiagonal`, in lower case. A sign of equality counts as "is".
pub fn words(text: &str) -> Vec<String> {
    // No remark is longer, and a huge one must not cost memory.
    const MAX_WORDS: usize = 1000;
    let mut words = Vec::new();
    let mut word = String::new();
    let mut was_lower = false;
    for c in text.chars().chain([' ']) {
        let ends_word = !c.is_alphanumeric() || was_lower && c.is_uppercase();
        if ends_word && !word.is_empty() {
            words.push(std::mem::take(&mut word));
        }
        if words.len() >= MAX_WORDS {
            break;
        }
        match c {
            '=' => words.push("is".to_owned()),
            '×' => word.push('x'),
            _ if c.is_alphanumeric() => word.extend(c.to_lowercase()),
            _ => {}
        }
        was_lower = c.is_lowercase();
    }
    words
}

impl Reader<'_> {
    /// Raises a doubt if `prose` names a variant, and returns whether it does.
    pub fn doubt_variants(&mut self, prose: &str) -> bool {
        // No variant has a shorter name.
        if self.variants.is_empty() || prose.len() < 3 || !prose.contains(char::is_alphanumeric) {
            return false;
        }
        let mut words_and_pairs: Vec<String> = Vec::new();
        for word in words(prose) {
            if let Some(earlier) = words_and_pairs.last() {
                words_and_pairs.push(format!("{earlier}{word}"));
            }
            words_and_pairs.push(word);
        }
        for variant in self.variants {
            if matches!(variant.remedy, Remedy::StateRule(key) if self.known_rules.contains(&key)) {
                continue;
            }
            if let Some(word) = variant.mention(&words_and_pairs) {
                let quoted = if variant.followed_by.is_empty() && prose.to_lowercase().contains(word) {
                    word
                } else {
                    prose
                };
                let cause = format_args!("it says \"{quoted:.50}\", so this may be {}", variant.name);
                self.doubt(prose, variant.remedy, cause);
                return true;
            }
        }
        false
    }
}
