//! The binary's allocator: small blocks are cut one after another from chunks, and the rest go to
//! mimalloc.
//!
//! A tree is many small blocks that die together. mimalloc hands them out from lists of freed
//! blocks, with a cache miss for each, and scatters the tree for every later walk. This is the only
//! `unsafe` code in the project; docs/architecture.md has what it gains.
//!
//! A chunk is used again once all its bytes have come back. All chunks lie in one region of a fixed
//! size, and when none is free mimalloc takes over. So no pattern of use wastes more than the region:
//! not a block that outlives its neighbours, nor a thread that ends with spare chunks.

#![allow(unsafe_code)]

use std::alloc::{GlobalAlloc, Layout};
use std::cell::Cell;
use std::ptr;
use std::sync::Once;
use std::sync::atomic::Ordering::{AcqRel, Acquire, Relaxed, Release};
use std::sync::atomic::{AtomicPtr, AtomicU64, AtomicUsize};

use mimalloc::MiMalloc;

const CHUNK: usize = 16 << 10;
const CHUNKS: usize = 2048;
const REGION: usize = CHUNK * CHUNKS;
/// A thread shares the spare chunks beyond these, or one that frees more than it cuts would hoard them.
const MOST_SPARES: usize = 128;
const LARGEST_BLOCK: usize = 512;
/// Each block's size and place are a multiple of this.
const GRAIN: usize = 8;

/// No block can lie in a region that starts here, at the very end of the address space.
const NOWHERE: *mut u8 = ptr::without_provenance_mut(usize::MAX - REGION);
const NO_CHUNK: usize = usize::MAX;

static REGION_START: AtomicPtr<u8> = AtomicPtr::new(NOWHERE);
/// A bit for each chunk that any thread may take. A lock is no choice: some systems allocate one.
static SHARED: [AtomicU64; CHUNKS / 64] = [const { AtomicU64::new(u64::MAX) }; CHUNKS / 64];
/// How many of those no thread has claimed.
static UNCLAIMED: AtomicUsize = AtomicUsize::new(CHUNKS);
/// For a chunk in use, the bytes that have not come back. For a spare one, the next spare one.
static LEDGER: [AtomicUsize; CHUNKS] = [const { AtomicUsize::new(0) }; CHUNKS];

/// One thread's part. Places are offsets into the region.
struct Cutter {
    /// What is left of the chunk that blocks are cut from.
    next: Cell<usize>,
    end: Cell<usize>,
    /// The first of the chunks whose last bytes this thread gave back.
    spare: Cell<usize>,
    spare_count: Cell<usize>,
    /// Blocks die beside their neighbours, so the bytes of one chunk are added up here first.
    owed_to: Cell<usize>,
    owed: Cell<usize>,
}

thread_local! {
    // It has no destructor, so it can be used while the thread ends.
    static CUTTER: Cutter = const {
        Cutter {
            next: Cell::new(0),
            end: Cell::new(0),
            spare: Cell::new(NO_CHUNK),
            spare_count: Cell::new(0),
            owed_to: Cell::new(0),
            owed: Cell::new(0),
        }
    };
}

pub(crate) struct Nursery;

// SAFETY: a chunk is cut by one thread, front to back, so its blocks are apart. It is cut again only
// when `LEDGER` shows that each of its bytes has come back, and that count orders the last uses of
// the old blocks before the new ones. A block's address tells which allocator it came from.
unsafe impl GlobalAlloc for Nursery {
    #[inline]
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        let is_small = layout.size() <= LARGEST_BLOCK && layout.align() <= GRAIN;
        if is_small && let Some(place) = CUTTER.with(|it| it.cut(room_for(layout))) {
            return REGION_START.load(Relaxed).wrapping_add(place);
        }
        // SAFETY: the caller's promises are passed on.
        unsafe { MiMalloc.alloc(layout) }
    }

    #[inline]
    unsafe fn alloc_zeroed(&self, layout: Layout) -> *mut u8 {
        // SAFETY: the caller's promises are passed on.
        unsafe { MiMalloc.alloc_zeroed(layout) }
    }

    #[inline]
    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        match place_of(block) {
            Some(place) => CUTTER.with(|it| it.give_back(place, room_for(layout))),
            // SAFETY: it came from mimalloc.
            None => unsafe { MiMalloc.dealloc(block, layout) },
        }
    }

    unsafe fn realloc(&self, block: *mut u8, layout: Layout, size: usize) -> *mut u8 {
        // SAFETY: the caller promises that `size` makes a valid layout and that `block` is live.
        // The new block is apart from it, and both hold the bytes that are copied.
        unsafe {
            if place_of(block).is_none() {
                return MiMalloc.realloc(block, layout, size);
            }
            let moved = self.alloc(Layout::from_size_align_unchecked(size, layout.align()));
            if !moved.is_null() {
                ptr::copy_nonoverlapping(block, moved, layout.size().min(size));
                self.dealloc(block, layout);
            }
            moved
        }
    }
}

impl Cutter {
    #[inline]
    fn cut(&self, bytes: usize) -> Option<usize> {
        if self.next.get() + bytes > self.end.get() {
            self.change_chunk()?;
        }
        Some(self.next.replace(self.next.get() + bytes))
    }

    #[cold]
    fn change_chunk(&self) -> Option<()> {
        let (next, end) = (self.next.replace(0), self.end.replace(0));
        if next < end {
            self.give_back(next, end - next);
        }
        let chunk = match self.spare.get() {
            NO_CHUNK => take_shared()?,
            spare => {
                self.spare.set(LEDGER[spare].load(Relaxed));
                self.spare_count.set(self.spare_count.get() - 1);
                spare
            }
        };
        LEDGER[chunk].store(CHUNK, Relaxed);
        self.next.set(chunk * CHUNK);
        self.end.set((chunk + 1) * CHUNK);
        Some(())
    }

    #[inline]
    fn give_back(&self, place: usize, bytes: usize) {
        if place / CHUNK != self.owed_to.get() {
            self.turn_to(place / CHUNK);
        }
        self.owed.set(self.owed.get() + bytes);
    }

    /// Enters what is owed in the ledger, and starts to add up for `chunk`.
    #[inline(never)]
    fn turn_to(&self, chunk: usize) {
        let (last, bytes) = (self.owed_to.replace(chunk), self.owed.replace(0));
        if bytes > 0 && LEDGER[last].fetch_sub(bytes, AcqRel) == bytes {
            self.keep_or_share(last);
        }
    }

    fn keep_or_share(&self, chunk: usize) {
        if self.spare_count.get() < MOST_SPARES {
            LEDGER[chunk].store(self.spare.replace(chunk), Relaxed);
            self.spare_count.set(self.spare_count.get() + 1);
        } else {
            SHARED[chunk / 64].fetch_or(1 << (chunk % 64), Release);
            UNCLAIMED.fetch_add(1, Release);
        }
    }
}

/// Takes the lowest shared chunk, so that no new page is touched while an old one is free.
fn take_shared() -> Option<usize> {
    static RESERVE: Once = Once::new();
    RESERVE.call_once(|| {
        // SAFETY: the size is not zero. The pages cost nothing until they are used.
        let start = unsafe { MiMalloc.alloc(Layout::new::<[u64; REGION / 8]>()) };
        match start.is_null() {
            true => UNCLAIMED.store(0, Relaxed),
            false => REGION_START.store(start, Relaxed),
        }
    });
    let claim = UNCLAIMED.fetch_update(Acquire, Relaxed, |count| count.checked_sub(1));
    claim.ok()?;
    // The claim holds a bit for us, but others may take the ones ahead while one is set behind.
    SHARED.iter().enumerate().cycle().find_map(|(index, word)| {
        let without_lowest = |bits: u64| Some(bits & bits.checked_sub(1)?);
        let bits = word.fetch_update(Acquire, Relaxed, without_lowest).ok()?;
        Some(index * 64 + bits.trailing_zeros() as usize)
    })
}

#[inline]
fn place_of(block: *mut u8) -> Option<usize> {
    let place = block.addr().wrapping_sub(REGION_START.load(Relaxed).addr());
    (place < REGION).then_some(place)
}

#[inline]
fn room_for(layout: Layout) -> usize {
    layout.size().next_multiple_of(GRAIN)
}

#[cfg(test)]
mod tests {
    use std::sync::mpsc;
    use std::thread;

    use super::*;

    /// A block that says in each byte which one it is, and that has grown to its size.
    fn block(number: usize) -> Vec<u8> {
        let mut bytes = vec![1 + (number % 251) as u8];
        bytes.resize(1 + number % (LARGEST_BLOCK + 40), bytes[0]);
        bytes
    }

    fn is_whole(number: usize, bytes: &[u8]) -> bool {
        bytes == block(number)
    }

    fn is_in_region(bytes: &[u8]) -> bool {
        place_of(bytes.as_ptr().cast_mut()).is_some()
    }

    // One test, since its parts would take the region from each other.
    #[test]
    fn blocks_stay_whole_while_chunks_are_reused_shared_and_used_up() {
        let enough_to_fill = REGION / (LARGEST_BLOCK / 4);

        for number in 0..enough_to_fill {
            assert!(is_whole(number, &block(number)));
        }
        assert!(is_in_region(&block(0)));
        assert!(UNCLAIMED.load(Relaxed) > CHUNKS * 9 / 10);

        let (sender, receiver) = mpsc::sync_channel(1000);
        thread::scope(|scope| {
            for sender in [sender.clone(), sender] {
                scope.spawn(move || {
                    (0..20_000).for_each(|number| sender.send((number, block(number))).unwrap());
                });
            }
            for (number, bytes) in receiver {
                assert!(is_whole(number, &bytes));
            }
        });
        // Over 500 chunks came back to this thread, which cut none of them.
        assert!(UNCLAIMED.load(Relaxed) > CHUNKS - 3 * MOST_SPARES);

        let held = Vec::from_iter((0..enough_to_fill).map(block));
        assert!(!is_in_region(&block(100)));
        assert!((held.iter().enumerate()).all(|(number, bytes)| is_whole(number, bytes)));
        drop(held);
        assert!(is_in_region(&block(100)));
    }
}
