//! A sparse matrix from the arrays in which SciPy's `save_npz` writes it.

use super::contents::Contents;
use super::matrix::{Groups, Storage};
use super::numbers::{Array, damaged};
use crate::error::{Result, refuse};
use crate::words::quoted;

pub fn add<'a>(format: &str, arrays: &[(&str, Array<'a>)], contents: &mut Contents<'a>) -> Result<()> {
    let array = |wanted: &str| {
        let found = arrays.iter().find(|(name, _)| *name == wanted).map(|(_, array)| array.clone());
        found.ok_or_else(|| damaged(&format!("the sparse matrix lacks its \"{wanted}\"")))
    };
    let numbers = |name: &str| array(name).map(|array| array.numbers);
    let groups = || numbers("indptr").and_then(|starts| Ok(Groups { starts, indices: numbers("indices")? }));
    let shape = numbers("shape")?;
    let Some(data) = array("data").ok().filter(|_| shape.len() == 2) else {
        refuse!("file", "this sparse array is no matrix of real numbers. Save one with two dimensions.")
    };
    let storage = match format {
        "csr" => Storage::ByRow(groups()?, data.numbers),
        "csc" => Storage::ByColumn(groups()?, data.numbers),
        "bsr" => Storage::Blocks(groups()?, data),
        "coo" => Storage::Coordinates { rows: numbers("row")?, columns: numbers("col")?, values: data.numbers },
        "dia" => Storage::Diagonals { offsets: numbers("offsets")?, values: data },
        _ => refuse!("file", "the sparse format {} is not read. Save the matrix after tocsr().", quoted(format)),
    };
    contents.add_matrix("array", [shape.index(0)?, shape.index(1)?], storage)
}
