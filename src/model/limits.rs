//! The sizes past which input is refused.

use crate::error::{Result, refuse};
use crate::words::count;

/// k, the ties of one node, in closed forms and tables and where all nodes have as many.
pub const DEGREE: u32 = 1_000;
/// n, the edge types. A tie's types fit in the bits of a `u32`.
pub const TYPES: usize = 32;
/// The strategies of a scenario.
pub const STRATEGIES: usize = 8;
/// N in the closed forms.
pub const THEORY_SIZE: u32 = 1_000_000_000;
/// N in a simulation.
pub const SIZE: u32 = 1_000_000;
/// N·k in a simulation.
pub const TIES: u64 = 20_000_000;
/// Entries of an explicit table: payoffs, listed structure coefficients, or the cases of a formula.
pub const TABLE: u64 = 1_000_000;
/// Bytes in a scenario file or a payoff table.
pub const FILE: usize = 50_000_000;
/// Bytes in a network file, also after unpacking. A wasm module has less memory.
pub const NETWORK_FILE: usize = if cfg!(target_arch = "wasm32") { 200_000_000 } else { 500_000_000 };
/// Edges that a file lists, and rows of a table. More ties than this are past the limit on N·k.
#[cfg_attr(target_arch = "wasm32", allow(dead_code))]
pub const EDGES: usize = TIES as usize / 2;
/// Cells of a table in text or in a sheet.
#[cfg_attr(target_arch = "wasm32", allow(dead_code))]
pub const CELLS: usize = 50_000_000;
/// Bytes of a file's edges, once each has its own copy of the names and attributes that the file writes only once.
#[cfg_attr(target_arch = "wasm32", allow(dead_code))]
pub const EDGE_TABLE: usize = 1_000_000_000;
/// Nesting in a formula.
pub const NESTING: usize = 64;
/// Characters in a formula.
pub const FORMULA: usize = 10_000;
/// N in the exact chain.
pub const EXACT_SIZE: u32 = 16;
/// N in `solve`. A wasm module has less memory.
pub const SOLVE_SIZE: u32 = if cfg!(target_arch = "wasm32") { 5_000 } else { 20_000 };
/// N times the tied pairs in `solve`, to which the time of a step is in proportion.
pub const SOLVE_WORK: u64 = if cfg!(target_arch = "wasm32") { 5_000_000_000 } else { 25_000_000_000 };
/// The operations that it takes to work out a formula in all the configurations that it tells apart.
pub const FORMULA_WORK: u64 = 500_000_000;
/// The size of a payoff or a parameter, so that sums and squares stay finite.
pub const MAGNITUDE: f64 = 1e100;
/// The largest replacement weight over the smallest positive one.
pub const WEIGHT_RATIO: f64 = 1e30;
/// Whole numbers that survive as JavaScript numbers.
pub const INTEGER: u64 = (1 << 53) - 1;

/// Refuses a population too large to build.
pub fn check_graph_size(field: &str, size: u64, ties: u64) -> Result<()> {
    if size > SIZE.into() {
        refuse!(field, "N = {} is past the limit of {} for a simulation. Lower N.", count(size), count(SIZE));
    }
    if ties > TIES {
        refuse!(field, "N·k = {} is past the limit of {} for a simulation. Lower N or k.", count(ties), count(TIES));
    }
    Ok(())
}
/// The least positive u. The squares of the waits for a mutant have to fit in doubles.
pub const LEAST_MUTATION: f64 = 1e-100;
/// The weights that a tie may have.
pub const WEIGHTS: std::ops::RangeInclusive<f64> = 1.0 / MAGNITUDE..=MAGNITUDE;
