//! Matrices over nodes that have the pattern of a graph.

use super::row::{Real, Row};
use super::tiles::Panel;
use crate::model::graph::Graph;
use crate::pace::Pace;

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

    /// Conjugate gradients for a symmetric positive matrix, until Σ r²/diagonal is down to `target`. Gives the solution,
    /// and whether it got there in fewer than `most_steps`.
    pub async fn solve(&self, right: Vec<f64>, target: f64, most_steps: usize) -> (Vec<f64>, bool) {
        let (diagonal, mut pace) = (self.diagonal(), Pace::default());
        let scaled = |residual: &[f64]| residual.iter().zip(&diagonal).map(|(r, d)| r / d).collect::<Vec<f64>>();
        let (mut solution, mut direction) = (vec![0.0; right.len()], scaled(&right));
        let (mut square, mut residual) = (dot(&right, &direction), right);
        for _ in 0..most_steps {
            if square <= target {
                return (solution, true);
            }
            let product = self.times_vector(&direction);
            let length = square / dot(&direction, &product);
            solution.iter_mut().zip(&direction).for_each(|(x, p)| *x += length * p);
            residual.iter_mut().zip(product).for_each(|(r, product)| *r -= length * product);
            let (preconditioned, before) = (scaled(&residual), square);
            square = dot(&residual, &preconditioned);
            direction.iter_mut().zip(preconditioned).for_each(|(p, z)| *p = z + square / before * *p);
            pace.spend(self.entry_count() as u64).await;
        }
        (solution, false)
    }

    /// Σ x²/diagonal.
    pub fn norm(&self, x: &[f64]) -> f64 {
        x.iter().zip(self.diagonal()).map(|(x, diagonal)| x * (x / diagonal)).sum()
    }
}

pub fn dot(x: &[f64], y: &[f64]) -> f64 {
    x.iter().zip(y).map(|(x, y)| x * y).sum()
}
