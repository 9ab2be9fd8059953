//! Refusals of input that is too large. Each names its limit.

use crate::error::{Result, refuse};
use crate::model::{configurations, limits};
use crate::words::count;

pub fn megabytes(bytes: usize) -> String {
    format!("{} MB", count((bytes / 1_000_000) as u64))
}

pub fn check_bytes(bytes: usize, limit: usize, what: &str) -> Result<()> {
    if bytes > limit {
        refuse!(what, "this is past the limit of {}. Use a smaller one.", megabytes(limit));
    }
    Ok(())
}

pub fn check_type_count(field: &str, types: usize) -> Result<()> {
    match types {
        0 => refuse!(field, "there is no edge type. Give at least one."),
        1..=limits::TYPES => Ok(()),
        _ => refuse!(field, "{types} edge types are past the limit of {}. Merge or drop some.", limits::TYPES),
    }
}

/// Refuses a payoff table with too many rows.
pub fn check_table_size(field: &str, degrees: &[u32]) -> Result<()> {
    if degrees.iter().sum::<u32>() > limits::DEGREE {
        refuse!(field, "k is past the limit of {} for a table. Use a formula game.", count(limits::DEGREE));
    }
    if configurations::count(degrees) > limits::TABLE {
        let limit = count(limits::TABLE);
        refuse!(
            field,
            "a table for these degrees is past the limit of {limit} entries. Use a per-type or a formula game."
        );
    }
    Ok(())
}
