//! Takes files through reading, work and writing, a few at a time on each thread.
//!
//! The kernel's code and ours do not fit in a core's cache together. To read several files, work on
//! them all and then write them all is faster than to change between the two for each.

use std::num::NonZeroUsize;
use std::ops::ControlFlow;

use super::read::Contents;
use crate::error::Error;
use crate::parallel;
use crate::source::limits::LARGE_BYTES;

const MOST_FILES: usize = 32;
/// Some milliseconds of work, so that the threads end at about the same time.
const ENOUGH_BYTES: u64 = 128 << 10;
// A large file must end its batch: see `Contents`.
const _: () = assert!(ENOUGH_BYTES <= LARGE_BYTES);

/// Calls `read`, `work` and `write` for each item until one fails, and `deliver` on each result, as
/// [`parallel::batches_in_order`] does.
pub(crate) fn process<Item: Send, File, Product, Report: Send>(
    items: impl Iterator<Item = Item> + Send,
    jobs: Option<NonZeroUsize>,
    read: impl Fn(Item) -> Result<(File, Contents), Error> + Sync,
    work: impl Fn(&File, &[u8]) -> Result<Product, Error> + Sync,
    write: impl Fn(File, &Contents, Product) -> Result<Report, Error> + Sync,
    deliver: impl FnMut(Result<Report, Error>) -> ControlFlow<()> + Send,
) {
    let batch = |items: &mut dyn Iterator<Item = Item>| {
        let (mut opened, mut bytes) = (Vec::new(), 0);
        for result in items.take(MOST_FILES).map(&read) {
            bytes += result.as_ref().map_or(0, |(_, it)| it.metadata.len());
            opened.push(result);
            if bytes >= ENOUGH_BYTES {
                break;
            }
        }
        let worked = Vec::from_iter(opened.into_iter().map(|result| {
            let (file, contents) = result?;
            let product = work(&file, &contents.bytes)?;
            Ok((file, contents, product))
        }));
        Vec::from_iter(worked.into_iter().map(|result| {
            let (file, contents, product) = result?;
            write(file, &contents, product)
        }))
    };
    parallel::batches_in_order(items, jobs, batch, deliver);
}
