//! A source map for a rewrite, worked out from its patches.
//!
//! What no patch touches maps to itself, token by token. What a patch inserts is often code that a
//! patch removed, as when a default moves into the body or a method into a class. So inserted tokens
//! are tiled with runs of removed ones, longest first and then nearest. A token that is really new
//! maps to where the text before it left off.

use std::cmp::Reverse;
use std::ops::Range;
use std::path::Path;

use rustc_hash::FxHashMap;
use swc_core::common::BytePos;

use super::splice::Patch;
use crate::position::START;
use crate::source_map::{Header, mappings, to_json};

/// How many occurrences of a token are tried on each side of the expected place. It keeps the work
/// linear, and a rare token still finds its origin anywhere.
const CANDIDATES: usize = 8;

#[derive(Clone, Copy)]
struct Token<'a> {
    offset: usize,
    text: &'a str,
}

/// The map from `new` to `old`. Both may start with a byte-order mark of `mark` bytes, which the
/// ranges of `patches` do not count.
pub(super) fn of_rewrite(
    old: &str,
    new: &str,
    mark: usize,
    patches: &[Patch],
    name: Option<&Path>,
) -> String {
    let ranges =
        Vec::from_iter((patches.iter()).map(|it| it.range.start + mark..it.range.end + mark));
    let removed = Removed::new(old, &ranges);
    let mut origins = Vec::new();
    let mut map = |from: usize, to: usize| origins.push((from, START + BytePos(to as u32)));
    let (mut read, mut written) = (mark, mark);
    let replacements = ranges.into_iter().zip(patches.iter().map(|it| &*it.text));
    for (range, text) in replacements.chain([(old.len()..old.len(), "")]) {
        for token in tokens(old, read..range.start) {
            map(written + token.offset - read, token.offset);
        }
        written += range.start - read;
        let inserted = Vec::from_iter(tokens(text, 0..text.len()));
        for (token, origin) in inserted.iter().zip(removed.origins(&inserted, &range)) {
            map(written + token.offset, origin);
        }
        (read, written) = (range.end, written + text.len());
    }
    to_json(old, &mappings(new, &origins), &Header::of_text(name))
}

/// The tokens that the patches take out of the old text.
struct Removed<'a> {
    tokens: Vec<Token<'a>>,
    /// Indexes into `tokens`, in order.
    by_text: FxHashMap<&'a str, Vec<usize>>,
}

impl<'a> Removed<'a> {
    fn new(old: &'a str, ranges: &[Range<usize>]) -> Self {
        let tokens = Vec::from_iter(ranges.iter().flat_map(|it| tokens(old, it.clone())));
        let mut by_text = FxHashMap::<_, Vec<_>>::default();
        for (index, token) in tokens.iter().enumerate() {
            by_text.entry(token.text).or_default().push(index);
        }
        Self { tokens, by_text }
    }

    /// The offset in the old text for each of the tokens that stand in place of `replaced`.
    fn origins(&self, inserted: &[Token], replaced: &Range<usize>) -> Vec<usize> {
        let mut origins = Vec::with_capacity(inserted.len());
        let (mut place, mut last_run_at) = (replaced.start, 0);
        while origins.len() < inserted.len() {
            let at = origins.len();
            let Some(run) = self.best_run(&inserted[at..], place, replaced) else {
                // A word that ends the patch stands for the word that ended what it replaces.
                let is_last_word = at + 1 == inserted.len() && inserted[at].is_word();
                let renamed = self.last_word_in(replaced).filter(|_| is_last_word);
                origins.push(renamed.unwrap_or(place));
                continue;
            };
            // The run may start earlier, at common tokens for which a nearer place was taken.
            let before = inserted[last_run_at..at].iter().rev();
            let mut earlier = agreeing(before, self.tokens[..run.start].iter().rev());
            // The object of a member may have been renamed, as `self` is to `this`.
            if self.tokens[run.start - earlier].text == "." && earlier < at.min(run.start) {
                earlier += 1;
            }
            origins.truncate(at - earlier);
            origins.extend(
                self.tokens[run.start - earlier..run.end]
                    .iter()
                    .map(|it| it.offset),
            );
            (place, last_run_at) = (self.tokens[run.end - 1].offset, at);
        }
        origins
    }

    /// The offset of the last token in `range`, if that is a word.
    fn last_word_in(&self, range: &Range<usize>) -> Option<usize> {
        let last = self.tokens[..self.tokens.partition_point(|it| it.offset < range.end)].last()?;
        (last.is_word() && range.contains(&last.offset)).then_some(last.offset)
    }

    /// The removed tokens with which `inserted` most likely starts, after those up to `place`.
    fn best_run(
        &self,
        inserted: &[Token],
        place: usize,
        replaced: &Range<usize>,
    ) -> Option<Range<usize>> {
        let starts = self.by_text.get(inserted[0].text)?;
        let middle = starts.partition_point(|&it| self.tokens[it].offset < place);
        let near =
            &starts[middle.saturating_sub(CANDIDATES)..starts.len().min(middle + CANDIDATES)];
        let runs = (near.iter())
            .map(|&start| start..start + agreeing(inserted.iter(), self.tokens[start..].iter()));
        // A lone token or bare punctuation from elsewhere is more likely chance than a move.
        let is_telling = |run: &Range<usize>| {
            let run = &self.tokens[run.clone()];
            replaced.contains(&run[0].offset) || (run.len() > 1 && run.iter().any(Token::is_word))
        };
        let distance = |run: &Range<usize>| self.tokens[run.start].offset.abs_diff(place);
        runs.filter(is_telling)
            .max_by_key(|run| (run.len(), Reverse(distance(run))))
    }
}

impl Token<'_> {
    fn is_word(&self) -> bool {
        self.text.starts_with(is_in_word)
    }
}

/// How many tokens at the start of both are the same.
fn agreeing<'a>(
    one: impl Iterator<Item = &'a Token<'a>>,
    other: impl Iterator<Item = &'a Token<'a>>,
) -> usize {
    one.zip(other).take_while(|(a, b)| a.text == b.text).count()
}

/// Each word within `range` of `text`, and each other character but white space.
fn tokens(text: &str, range: Range<usize>) -> impl Iterator<Item = Token<'_>> {
    let mut rest = &text[range.clone()];
    std::iter::from_fn(move || {
        rest = rest.trim_start();
        let first = rest.chars().next()?;
        let length = match is_in_word(first) {
            true => rest.find(|it| !is_in_word(it)).unwrap_or(rest.len()),
            false => first.len_utf8(),
        };
        let (offset, text) = (range.end - rest.len(), &rest[..length]);
        rest = &rest[length..];
        Some(Token { offset, text })
    })
}

fn is_in_word(character: char) -> bool {
    character.is_alphanumeric() || matches!(character, '_' | '$')
}
