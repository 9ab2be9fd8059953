//! A matrix in any of the ways in which it is stored, and its entries.

use super::numbers::{Array, Numbers, damaged};
use crate::error::Result;
use crate::files::size;
use std::ops::Range;

pub struct Matrix<'a> {
    pub name: String,
    /// Rows and columns.
    pub shape: [usize; 2],
    pub storage: Storage<'a>,
}

/// Entries grouped by row or by column. Those of group g are `starts[g]..starts[g + 1]`, and `indices` has their other
/// coordinate.
pub struct Groups<'a> {
    pub starts: Numbers<'a>,
    pub indices: Numbers<'a>,
}

pub enum Storage<'a> {
    Dense(Array<'a>),
    /// One of a stack of matrices, which is its first or its last axis.
    Layer {
        stack: Array<'a>,
        is_first_axis: bool,
        layer: usize,
    },
    ByRow(Groups<'a>, Numbers<'a>),
    ByColumn(Groups<'a>, Numbers<'a>),
    /// Dense blocks, grouped by row. The array's axes are the block, its row and its column.
    Blocks(Groups<'a>, Array<'a>),
    Coordinates {
        rows: Numbers<'a>,
        columns: Numbers<'a>,
        values: Numbers<'a>,
    },
    /// The array's axes are the diagonal and the column. An offset is the column less the row.
    Diagonals {
        offsets: Numbers<'a>,
        values: Array<'a>,
    },
}

/// Rows and columns count from 0.
#[derive(Clone, Copy)]
pub struct Entry {
    pub row: usize,
    pub column: usize,
    pub value: f64,
}

impl Groups<'_> {
    /// Visits each entry with its group, its other coordinate and its place.
    fn visit(&self, count: usize, mut visit: impl FnMut(usize, usize, usize) -> Result<()>) -> Result<()> {
        if self.starts.len().checked_sub(1) != Some(count) {
            return Err(damaged("a sparse matrix contradicts its shape"));
        }
        for group in 0..count {
            for place in self.places(group)? {
                visit(group, self.indices.index(place)?, place)?;
            }
        }
        Ok(())
    }

    fn places(&self, group: usize) -> Result<Range<usize>> {
        let (start, end) = (self.starts.index(group)?, self.starts.index(group + 1)?);
        if start <= end { Ok(start..end) } else { Err(damaged("a sparse matrix is out of order")) }
    }
}

fn cells([rows, columns]: [usize; 2]) -> impl Iterator<Item = (usize, usize)> {
    (0..rows).flat_map(move |row| (0..columns).map(move |column| (row, column)))
}

impl Matrix<'_> {
    /// Visits each stored value with its row and its column.
    pub fn visit(&self, mut visit: impl FnMut(usize, usize, f64) -> Result<()>) -> Result<()> {
        let [height, width] = self.shape;
        match &self.storage {
            Storage::Dense(array) => cells(self.shape).try_for_each(|(i, j)| visit(i, j, array.at(&[i, j])?)),
            &Storage::Layer { ref stack, is_first_axis, layer } => cells(self.shape).try_for_each(|(i, j)| {
                visit(i, j, stack.at(&if is_first_axis { [layer, i, j] } else { [i, j, layer] })?)
            }),
            Storage::ByRow(groups, values) => groups.visit(height, |i, j, place| visit(i, j, values.get(place)?)),
            Storage::ByColumn(groups, values) => groups.visit(width, |j, i, place| visit(i, j, values.get(place)?)),
            Storage::Blocks(groups, blocks) => {
                let [count, tall @ (1..), wide @ (1..)] = blocks.shape[..] else {
                    return Err(damaged("the blocks of a sparse matrix have no shape"));
                };
                groups.visit(height / tall, |block_row, block_column, block| {
                    if block >= count || block_column >= width / wide {
                        return Err(damaged("a block lies outside its matrix"));
                    }
                    cells([tall, wide]).try_for_each(|(i, j)| {
                        visit(block_row * tall + i, block_column * wide + j, blocks.at(&[block, i, j])?)
                    })
                })
            }
            Storage::Coordinates { rows, columns, values } => (0..values.len().max(rows.len()))
                .try_for_each(|place| visit(rows.index(place)?, columns.index(place)?, values.get(place)?)),
            Storage::Diagonals { offsets, values } => {
                let [count, length @ (1..)] = values.shape[..] else { return Ok(()) };
                for (diagonal, column) in cells([count, length.min(width)]) {
                    let row = column as f64 - offsets.get(diagonal)?;
                    if (0.0..height as f64).contains(&row) {
                        visit(row as usize, column, values.at(&[diagonal, column])?)?;
                    }
                }
                Ok(())
            }
        }
    }

    /// Those that are not 0, row by row. Values that are stored for the same place add up, as in SciPy.
    pub fn entries(&self) -> Result<Vec<Entry>> {
        let mut entries = Vec::new();
        self.visit(|row, column, value| {
            if row >= self.shape[0] || column >= self.shape[1] {
                return Err(damaged("an entry lies outside its matrix"));
            }
            if value != 0.0 {
                entries.push(Entry { row, column, value });
            }
            // A symmetric matrix has two entries for each edge.
            size::check_edges(entries.len() / 2)
        })?;
        entries.sort_by_key(|entry| (entry.row, entry.column));
        entries.dedup_by(|later, first| {
            let is_same_place = (later.row, later.column) == (first.row, first.column);
            if is_same_place {
                first.value += later.value;
            }
            is_same_place
        });
        Ok(entries)
    }
}
