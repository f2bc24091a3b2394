//! Many linked lists in one vector, which spares each its allocation.

use std::iter;

pub(super) const END: u32 = u32::MAX;

pub(super) struct Lists<T>(pub Vec<(T, u32)>);

impl<T: Copy> Lists<T> {
    pub fn push(&mut self, head: &mut u32, item: T) {
        self.0.push((item, *head));
        *head = self.0.len() as u32 - 1;
    }

    /// Takes the item at `cursor`, and moves that on to the next older one.
    pub fn next(&self, cursor: &mut u32) -> Option<T> {
        let &(item, next) = self.0.get(*cursor as usize)?;
        *cursor = next;
        Some(item)
    }

    pub fn iter(&self, mut cursor: u32) -> impl Iterator<Item = T> {
        iter::from_fn(move || self.next(&mut cursor))
    }
}
