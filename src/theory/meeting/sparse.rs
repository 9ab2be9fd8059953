//! Matrices over nodes that have the pattern of a graph.

use super::row::{Real, Row};
use super::tiles::Panel;
use crate::model::graph::Graph;

/// In compressed rows, each of which starts with its diagonal entry.
pub struct Sparse<T> {
    offsets: Vec<usize>,
    entries: Vec<(u32, T)>,
}

impl<T: Real> Sparse<T> {
    /// `entry` takes a node and one of its slots.
    pub fn new(graph: &Graph, diagonal: impl Fn(usize) -> f64, entry: impl Fn(usize, usize) -> f64) -> Self {
        let (mut offsets, mut entries) = (vec![0], Vec::new());
        for v in 0..graph.size() {
            entries.push((v as u32, T::of(diagonal(v))));
            let row = graph.slots(v).map(|slot| (graph.neighbours[slot], entry(v, slot)));
            entries.extend(row.filter(|&(_, value)| value != 0.0).map(|(u, value)| (u, T::of(value))));
            offsets.push(entries.len());
        }
        Self { offsets, entries }
    }

    pub fn converted<U: Real>(&self) -> Sparse<U> {
        let entries = self.entries.iter().map(|&(u, value)| (u, U::of(value.wide()))).collect();
        Sparse { offsets: self.offsets.clone(), entries }
    }

    pub fn size(&self) -> usize {
        self.offsets.len() - 1
    }

    pub fn entry_count(&self) -> usize {
        self.entries.len()
    }

    #[inline]
    pub fn row(&self, v: usize) -> &[(u32, T)] {
        &self.entries[self.offsets[v]..self.offsets[v + 1]]
    }

    pub fn diagonal(&self) -> Vec<f64> {
        (0..self.size()).map(|v| self.row(v)[0].1.wide()).collect()
    }

    /// Row v of the product with a panel.
    #[inline(always)]
    pub fn row_times(&self, v: usize, panel: &[Row<T>]) -> Row<T> {
        let mut sums = Row::zero();
        for &(u, value) in self.row(v) {
            sums = sums + Row::all(value) * panel[u as usize];
        }
        sums
    }

    pub fn times(&self, panel: &[Row<T>]) -> Panel<T> {
        (0..self.size()).map(|v| self.row_times(v, panel)).collect()
    }
}

impl Sparse<f64> {
    pub fn times_vector(&self, x: &[f64]) -> Vec<f64> {
        (0..self.size()).map(|v| self.row(v).iter().map(|&(u, value)| value * x[u as usize]).sum()).collect()
    }
}
