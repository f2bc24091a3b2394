//! A text that is made of new text and of copies from an original, in any order.
//!
//! It takes a place in the new text back to the original, for the reports, and gives the change as
//! patches, for the diff.

use std::ops::Range;

use crate::codemod::splice::Patch;

#[derive(Default)]
pub(crate) struct Collage {
    pub text: String,
    /// In the order of the new text.
    copies: Vec<Copied>,
}

#[derive(Clone, Copy)]
struct Copied {
    new: usize,
    old: usize,
    length: usize,
}

/// Where the original's text has gone.
pub(crate) struct Destinations(Vec<Copied>);

impl Destinations {
    pub fn of(&self, old: usize) -> Option<usize> {
        let copy = self.0[..self.0.partition_point(|it| it.old <= old)].last()?;
        (old < copy.old + copy.length).then(|| copy.new + (old - copy.old))
    }
}

impl Collage {
    pub(super) fn push_new(&mut self, text: &str) {
        self.text.push_str(text);
    }

    /// Adds `text`, which stands at `old` in the original.
    pub(super) fn push_copy(&mut self, text: &str, old: usize) {
        let (new, length) = (self.text.len(), text.len());
        self.text.push_str(text);
        match self.copies.last_mut() {
            Some(last) if (last.new + last.length, last.old + last.length) == (new, old) => {
                last.length += length
            }
            _ if length == 0 => {}
            _ => self.copies.push(Copied { new, old, length }),
        }
    }

    /// Where the text of `range` stood in the original. New text goes by the copy after it.
    pub fn origin(&self, range: Range<usize>) -> Range<usize> {
        let first = self
            .copies
            .partition_point(|it| it.new + it.length <= range.start);
        let Some(start) = self
            .copies
            .get(first)
            .map(|it| it.old + range.start.saturating_sub(it.new))
        else {
            let end = self.copies.last().map_or(0, |it| it.old + it.length);
            return end..end;
        };
        let before = &self.copies[..self.copies.partition_point(|it| it.new < range.end)];
        let end = before
            .last()
            .map(|it| it.old + it.length.min(range.end - it.new));
        start..end.map_or(start, |end| end.max(start))
    }

    pub fn destinations(&self) -> Destinations {
        let mut copies = self.copies.clone();
        copies.sort_by_key(|it| it.old);
        Destinations(copies)
    }

    /// This text with `patches` applied, still with the same original.
    pub fn patched(&self, patches: &[Patch]) -> Self {
        let mut result = Self::default();
        let mut done = 0;
        for patch in patches {
            self.copy_into(&mut result, done..patch.range.start);
            result.push_new(&patch.text);
            done = patch.range.end;
        }
        self.copy_into(&mut result, done..self.text.len());
        result
    }

    fn copy_into(&self, result: &mut Self, Range { mut start, end }: Range<usize>) {
        let first = self
            .copies
            .partition_point(|it| it.new + it.length <= start);
        for copy in self.copies[first..].iter().take_while(|it| it.new < end) {
            let (from, to) = (copy.new.max(start), (copy.new + copy.length).min(end));
            result.push_new(&self.text[start..from]);
            result.push_copy(&self.text[from..to], copy.old + (from - copy.new));
            start = to;
        }
        result.push_new(&self.text[start..end]);
    }

    /// The patches that make this text of an original of `length` bytes.
    pub fn patches(&self, length: usize) -> Vec<Patch> {
        let end = Copied {
            new: self.text.len(),
            old: length,
            length: 0,
        };
        let (mut patches, mut new, mut old) = (Vec::new(), 0, 0);
        for kept in self.unmoved().into_iter().chain([end]) {
            if (kept.new, kept.old) != (new, old) {
                let (range, text) = (old..kept.old, self.text[new..kept.new].to_owned());
                patches.push(Patch { range, text });
            }
            (new, old) = (kept.new + kept.length, kept.old + kept.length);
        }
        patches
    }

    /// The most text that is in the same order in both. The rest counts as having moved.
    fn unmoved(&self) -> Vec<Copied> {
        let mut ends: Vec<_> = self.copies.iter().map(|it| it.old + it.length).collect();
        ends.sort_unstable();
        // A Fenwick tree over those ends: the longest chain that ends by each, and its last copy.
        let mut best = vec![(0, None); ends.len() + 1];
        let best_by = |best: &[(usize, Option<usize>)], position: usize| {
            let first = Some(ends.partition_point(|&it| it <= position));
            let nodes = std::iter::successors(first, |&it| (it > 0).then(|| it & (it - 1)));
            nodes.map(|it| best[it]).max().unwrap_or_default()
        };
        let mut previous = Vec::with_capacity(self.copies.len());
        for (index, copy) in self.copies.iter().enumerate() {
            let (length, last) = best_by(&best, copy.old);
            previous.push(last);
            let mut node = ends.partition_point(|&it| it < copy.old + copy.length) + 1;
            while node < best.len() {
                best[node] = best[node].max((length + copy.length, Some(index)));
                node += node & node.wrapping_neg();
            }
        }
        let chain = std::iter::successors(best_by(&best, usize::MAX).1, |&it| previous[it]);
        let mut unmoved: Vec<_> = chain.map(|it| self.copies[it]).collect();
        unmoved.reverse();
        unmoved
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::codemod::splice::apply;

    const ORIGINAL: &str = "one, a long middle, two";

    /// `one [two], a long middle`
    fn collage() -> Collage {
        let mut collage = Collage::default();
        collage.push_copy("one", 0);
        collage.push_new(" [");
        collage.push_copy("two", 20);
        collage.push_new("]");
        collage.push_copy(", a long middle", 3);
        collage
    }

    #[test]
    fn a_place_goes_back_to_where_its_text_stood() {
        assert_eq!(collage().origin(5..8), 20..23);
        assert_eq!(collage().origin(4..9), 20..23);
        assert_eq!(collage().origin(13..17), 7..11);
    }

    #[test]
    fn the_patches_move_the_shorter_text() {
        let patches = collage().patches(ORIGINAL.len());
        assert_eq!(
            Vec::from_iter(patches.iter().map(|it| it.range.clone())),
            [3..3, 18..23]
        );
        assert_eq!(apply(ORIGINAL, &patches), collage().text);
    }

    #[test]
    fn a_second_round_is_a_change_of_the_same_original() {
        let patch = Patch {
            range: 6..12,
            text: "-".to_owned(),
        };
        let second = collage().patched(&[patch]);
        assert_eq!(second.text, "one [t- long middle");
        assert_eq!(
            apply(ORIGINAL, &second.patches(ORIGINAL.len())),
            second.text
        );
    }
}
