//! Whether there is room for a solve.

use crate::error::{Error, Result};
use crate::model::graph::Graph;
use crate::words::{count, number};

/// The most that a solve takes, for each pair of nodes and for each end of a tie.
const BYTES_FOR_A_PAIR: u64 = 24;
const BYTES_FOR_A_SLOT: u64 = 160;

pub fn needed(graph: &Graph) -> u64 {
    BYTES_FOR_A_PAIR * (graph.size() as u64).pow(2) + BYTES_FOR_A_SLOT * graph.neighbours.len() as u64
}

pub fn lacking(graph: &Graph) -> Error {
    let message = format!(
        "solving for N = {} with {} tied pairs takes up to {} GB of memory, which is not to be had. Free some, or use \
         \"measure\".",
        count(graph.size() as u64),
        count(graph.neighbours.len() as u64 / 2),
        number(needed(graph) as f64 / 1e9, 2)
    );
    Error::new("population", message)
}

pub fn check(graph: &Graph) -> Result<()> {
    if room().is_some_and(|room| room < needed(graph)) { Err(lacking(graph)) } else { Ok(()) }
}

/// The bytes that can still be had. Linux grants memory that it does not have, and kills the process that uses it, so
/// there it is looked up. Elsewhere the large allocations fail, and they all come before the work.
pub fn room() -> Option<u64> {
    let read = |path: &str| cfg!(target_os = "linux").then(|| std::fs::read_to_string(path).ok()).flatten();
    let free = read("/proc/meminfo").and_then(|text| kilobytes(&text, "MemAvailable:"));
    // A container or a cluster's job has a limit of its own.
    let group = read("/proc/self/cgroup")
        .and_then(|text| Some(text.lines().find_map(|line| line.strip_prefix("0::"))?.to_owned()));
    let folders = group.iter().flat_map(|group| std::path::Path::new(group).ancestors());
    let of_groups = folders
        .filter_map(|folder| read(&format!("/sys/fs/cgroup{}/memory.max", folder.display()))?.trim().parse().ok());
    // So has a process under `ulimit -v` or `ulimit -d`.
    let (limits, status) = (read("/proc/self/limits"), read("/proc/self/status"));
    let left_of = |(limit, used): (&str, &str)| {
        Some(number_after(limits.as_ref()?, limit)?.saturating_sub(kilobytes(status.as_ref()?, used)?))
    };
    let of_process = [("Max address space", "VmSize:"), ("Max data size", "VmData:")].into_iter().filter_map(left_of);
    of_groups.chain(of_process).chain(free).min()
}

fn number_after(text: &str, label: &str) -> Option<u64> {
    text.lines().find_map(|line| line.strip_prefix(label))?.split_whitespace().next()?.parse().ok()
}

/// In bytes.
fn kilobytes(text: &str, label: &str) -> Option<u64> {
    Some(1024 * number_after(text, label)?)
}

#[test]
fn limits_are_read_in_bytes() {
    assert_eq!(
        kilobytes("MemTotal:  900 kB\nMemAvailable:     300 kB\nCached: 5 kB\n", "MemAvailable:"),
        Some(307_200)
    );
    let limits = "Max data size   unlimited   unlimited   bytes\nMax address space   4000   5000   bytes\n";
    assert_eq!(["Max data size", "Max address space"].map(|label| number_after(limits, label)), [None, Some(4000)]);
    assert_eq!(check(&Graph::from_edges(5_000_000, &[])).is_err(), cfg!(target_os = "linux"));
}
