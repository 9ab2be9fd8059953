//! Whether there is room for a solve.

use crate::error::{Error, Result};
use crate::words::{count, number};

/// The most that a solve takes, for each pair of nodes.
const BYTES_FOR_A_PAIR: u64 = 24;

fn needed(size: usize) -> u64 {
    BYTES_FOR_A_PAIR * (size as u64).pow(2)
}

pub fn lacking(size: usize) -> Error {
    let message = format!(
        "solving for N = {} takes up to {} GB of memory, which is not to be had. Free some, or use \"measure\".",
        count(size as u64),
        number(needed(size) as f64 / 1e9, 2)
    );
    Error::new("population", message)
}

/// Linux grants memory that it does not have, and kills the process that uses it. So there, what is free is looked up.
/// Elsewhere the allocations fail, and they all come before the work.
pub fn check(size: usize) -> Result<()> {
    let read = |path: &str| cfg!(target_os = "linux").then(|| std::fs::read_to_string(path).ok()).flatten();
    let free = read("/proc/meminfo").and_then(|text| available(&text));
    // A container or a cluster's job has a limit of its own.
    let group = read("/proc/self/cgroup")
        .and_then(|text| Some(text.lines().find_map(|line| line.strip_prefix("0::"))?.to_owned()));
    let folders = group.iter().flat_map(|group| std::path::Path::new(group).ancestors());
    let limits = folders
        .filter_map(|folder| read(&format!("/sys/fs/cgroup{}/memory.max", folder.display()))?.trim().parse().ok());
    match limits.chain(free).min() {
        Some(room) if room < needed(size) => Err(lacking(size)),
        _ => Ok(()),
    }
}

/// The bytes that `/proc/meminfo` says can be had.
fn available(meminfo: &str) -> Option<u64> {
    let line = meminfo.lines().find_map(|line| line.strip_prefix("MemAvailable:"))?;
    Some(1024 * line.trim().strip_suffix("kB")?.trim().parse::<u64>().ok()?)
}

#[test]
fn free_memory_is_read_in_bytes() {
    assert_eq!(available("MemTotal:  900 kB\nMemAvailable:     300 kB\nCached: 5 kB\n"), Some(307_200));
    assert_eq!(check(100_000_000).is_err(), cfg!(target_os = "linux"));
}
