//! Whether there is memory to go on. Running out would end the process, and every other file with it.

use std::fs;
use std::hint::black_box;

/// Where a container finds its cap, with version 2 and version 1 of Linux's control groups.
const CAP_FILES: [&str; 2] = [
    "/sys/fs/cgroup/memory.max",
    "/sys/fs/cgroup/memory/memory.limit_in_bytes",
];

/// Whether the process could use `bytes` more.
pub(super) fn has_room_for(bytes: usize) -> bool {
    // Reserving is free while the pages are not touched, and fails under `ulimit -v`.
    let mut probe = Vec::<u8>::new();
    let is_granted = black_box(&mut probe).try_reserve_exact(bytes).is_ok();
    black_box(probe);
    is_granted && room_in_container().is_none_or(|room| room >= bytes as u64)
}

/// A container grants any reservation, and kills the process that uses too much.
fn room_in_container() -> Option<u64> {
    let cap = CAP_FILES
        .iter()
        .find_map(|file| fs::read_to_string(file).ok())?;
    room_under(&cap, &fs::read_to_string("/proc/self/status").ok()?)
}

fn room_under(cap: &str, status: &str) -> Option<u64> {
    let cap: u64 = cap.trim().parse().ok()?;
    let (_, resident) = status.split_once("VmRSS:")?;
    let kilobytes: u64 = resident.split_whitespace().next()?.parse().ok()?;
    Some(cap.saturating_sub(kilobytes << 10))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn room_is_the_cap_less_what_is_resident() {
        let status = "VmHWM:\t 9 kB\nVmRSS:\t    3 kB\nRssAnon:\t 1 kB\n";
        assert_eq!(room_under("4096\n", status), Some(1024));
        assert_eq!(room_under("1024\n", status), Some(0));
        assert_eq!(room_under("max\n", status), None);
    }
}
