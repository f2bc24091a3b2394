//! The scripts of a page or component share a scope with each other and with the markup. So a
//! variable that `downlevel` adds at the top of one must have a name that none of them uses.

use std::collections::BTreeMap;
use std::ops::Range;

use swc_core::atoms::Atom;

/// The variables that can stand at the top level. A name that is taken gets `_1`, `_2`…
const CAPTURES: [&str; 3] = ["_this", "_newTarget", "arguments_"];

/// The words of a page that such a variable might be called, each from its first place to its last.
pub(crate) struct PageNames<'a>(BTreeMap<&'a str, Range<usize>>);

impl<'a> PageNames<'a> {
    /// It reads the text and not the trees, since attributes and templates use names too.
    pub fn of(page: &'a str) -> Self {
        let mut words = BTreeMap::new();
        for (start, stem) in CAPTURES.iter().flat_map(|stem| page.match_indices(stem)) {
            let after =
                page[start + stem.len()..].trim_start_matches(|c| matches!(c, '_' | '0'..='9'));
            let end = page.len() - after.len();
            let is_in_word = |c: char| c.is_alphanumeric() || c == '_' || c == '$';
            if !page[..start].ends_with(is_in_word) && !after.starts_with(is_in_word) {
                words.entry(&page[start..end]).or_insert(start..end).end = end;
            }
        }
        Self(words)
    }

    /// Those that the page has outside `script`.
    pub fn outside(&self, script: &Range<usize>) -> Vec<Atom> {
        let words = self.0.iter();
        let elsewhere = words.filter(|(_, at)| at.start < script.start || script.end < at.end);
        elsewhere.map(|(&word, _)| word.into()).collect()
    }
}
