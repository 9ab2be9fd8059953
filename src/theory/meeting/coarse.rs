//! A multilevel preconditioner, for networks on which a walker mixes slowly: rings, lattices, and weak bridges.
//!
//! Nodes are merged along their strongest ties, level after level. On each level, every block of pairs is corrected as a
//! whole, by its residual over its stiffness, and the corrections of all levels are added (as Bramble, Pasciak and Xu do).

use super::row::{Real, Row, WIDTH};
use super::sparse::Sparse;
use super::tiles::{Symmetric, allocate};
use std::collections::BTreeMap;

/// A tie may bind two nodes into a pair if it has this share of the strongest tie of the first.
const STRONG: f64 = 0.25;

/// A network of blocks of nodes.
struct Blocks {
    /// Σπ in each block.
    masses: Vec<f64>,
    /// The conductance −L from each block to each other.
    ties: Vec<BTreeMap<usize, f64>>,
    /// The conductance by which mutation stops a walker in each block.
    leaks: Vec<f64>,
    /// Σ −L_ik π_k over the ties within each block, through which two walkers in it meet.
    meetings: Vec<f64>,
}

impl Blocks {
    fn of_nodes(operator: &Sparse<f64>, roots: &[f64]) -> Self {
        let row = |v: usize| {
            let ties = operator.row(v)[1..].iter();
            ties.map(|&(u, entry)| (u as usize, -entry * roots[v] * roots[u as usize])).collect()
        };
        let masses = roots.iter().map(|root| root * root).collect();
        let leak = |((product, rate), root): ((f64, f64), &f64)| {
            let is_rounding = product <= 1e-12 * rate * root;
            if is_rounding { 0.0 } else { product * root }
        };
        let leaks = operator.times_vector(roots).into_iter().zip(operator.diagonal()).zip(roots).map(leak).collect();
        Self { masses, ties: (0..roots.len()).map(row).collect(), leaks, meetings: vec![0.0; roots.len()] }
    }

    /// Each block's place among the merged ones, of which there are at most half as many.
    fn pair_up(&self) -> Vec<usize> {
        let mut parents: Vec<Option<usize>> = vec![None; self.masses.len()];
        let mut count = 0;
        let by_strength = |one: &(&usize, &f64), other: &(&usize, &f64)| one.1.total_cmp(other.1);
        for (v, ties) in self.ties.iter().enumerate() {
            let Some((&strongest, &most)) = ties.iter().max_by(by_strength).filter(|_| parents[v].is_none()) else {
                continue;
            };
            let free = ties.iter().filter(|&(&u, &tie)| parents[u].is_none() && tie >= STRONG * most);
            match free.max_by(by_strength) {
                Some((&u, _)) => {
                    (parents[v], parents[u]) = (Some(count), Some(count));
                    count += 1;
                }
                None => parents[v] = parents[strongest],
            }
        }
        parents.into_iter().map(Option::unwrap_or_default).collect()
    }

    /// `nodes` are the blocks of one node each, and `block_of` is the merged block of each node.
    fn merge(nodes: &Self, block_of: &[usize]) -> Self {
        let count = block_of.iter().max().map_or(0, |last| last + 1);
        let zeros = || vec![0.0; count];
        let mut merged =
            Self { masses: zeros(), ties: vec![BTreeMap::new(); count], leaks: zeros(), meetings: zeros() };
        for (v, &own) in block_of.iter().enumerate() {
            merged.masses[own] += nodes.masses[v];
            merged.leaks[own] += nodes.leaks[v];
            for (&u, &tie) in &nodes.ties[v] {
                if block_of[u] == own {
                    merged.meetings[own] += tie * nodes.masses[u];
                } else {
                    *merged.ties[own].entry(block_of[u]).or_default() += tie;
                }
            }
        }
        merged
    }
}

struct Level {
    /// For each block of the finer level, its block here.
    parents: Vec<usize>,
    masses: Vec<f64>,
    /// The conductance out of each block.
    cuts: Vec<f64>,
    meetings: Vec<f64>,
    /// For each pair of blocks: first their residual, and then their correction.
    cells: Vec<f64>,
}

impl Level {
    fn size(&self) -> usize {
        self.masses.len()
    }

    fn row(&self, block: usize) -> &[f64] {
        &self.cells[block * self.size()..][..self.size()]
    }

    fn row_mut(&mut self, block: usize) -> &mut [f64] {
        let size = self.size();
        &mut self.cells[block * size..][..size]
    }

    fn gather_from(&mut self, finer: &Self) {
        self.cells.fill(0.0);
        let size = self.size();
        for (block, &parent) in self.parents.iter().enumerate() {
            let sums = &mut self.cells[parent * size..][..size];
            for (&other, residual) in self.parents.iter().zip(finer.row(block)) {
                sums[other] += residual;
            }
        }
    }

    /// Turns residuals into corrections, and adds those of the coarser level. Returns Σ residual × own correction.
    fn correct(&mut self, coarser: Option<&Self>) -> f64 {
        let (size, mut product) = (self.size(), 0.0);
        for (a, cells) in self.cells.chunks_mut(size).enumerate() {
            let (mass, cut) = (self.masses[a], self.cuts[a]);
            for (b, cell) in cells.iter_mut().enumerate() {
                let within = if a == b { 2.0 * self.meetings[a] } else { 0.0 };
                let correction = *cell / (cut * self.masses[b] + mass * self.cuts[b] + within);
                product += *cell * correction;
                *cell = correction;
            }
            if let Some(coarser) = coarser {
                let corrections = coarser.row(coarser.parents[a]);
                cells.iter_mut().zip(&coarser.parents).for_each(|(cell, &parent)| *cell += corrections[parent]);
            }
        }
        product
    }
}

pub struct Coarse {
    /// √π, by node.
    roots: Vec<f64>,
    /// From the finest to a single block.
    levels: Vec<Level>,
}

impl Coarse {
    /// Nothing, if the memory cannot be had.
    pub fn new(operator: &Sparse<f64>, roots: &[f64]) -> Option<Self> {
        let nodes = Blocks::of_nodes(operator, roots);
        let mut parents = nodes.pair_up();
        let mut block_of: Vec<usize> = (0..roots.len()).collect();
        let mut levels = Vec::new();
        loop {
            block_of.iter_mut().for_each(|block| *block = parents[*block]);
            let blocks = Blocks::merge(&nodes, &block_of);
            let (size, next) = (blocks.masses.len(), blocks.pair_up());
            let cuts =
                blocks.ties.iter().zip(&blocks.leaks).map(|(ties, leak)| ties.values().sum::<f64>() + leak).collect();
            let cells = allocate(size * size, 0.0)?;
            levels.push(Level { parents, masses: blocks.masses, cuts, meetings: blocks.meetings, cells });
            if size == 1 {
                return Some(Self { roots: roots.to_vec(), levels });
            }
            parents = next;
        }
    }

    /// Works out the corrections for a residual. Returns Σ residual × correction over all pairs.
    pub fn prepare<T: Real>(&mut self, residual: &Symmetric<T>) -> f64 {
        self.gather(residual);
        for finer in 0..self.levels.len() - 1 {
            let (done, later) = self.levels.split_at_mut(finer + 1);
            later[0].gather_from(&done[finer]);
        }
        let mut product = 0.0;
        for level in (0..self.levels.len()).rev() {
            let (finer, coarser) = self.levels.split_at_mut(level + 1);
            product += finer[level].correct(coarser.first());
        }
        product
    }

    /// Sums the residual over each pair of the finest blocks.
    fn gather<T: Real>(&mut self, residual: &Symmetric<T>) {
        let level = &mut self.levels[0];
        let parents = std::mem::take(&mut level.parents);
        level.cells.fill(0.0);
        for (v, &root) in self.roots.iter().enumerate() {
            let sums = level.row_mut(parents[v]);
            let row = residual.strips[v / WIDTH].iter().map(|tile| &tile[v % WIDTH]);
            for (entries, (parents, roots)) in row.zip(parents[..v].chunks(WIDTH).zip(self.roots.chunks(WIDTH))) {
                for ((entry, &parent), other) in entries.iter().zip(parents).zip(roots) {
                    sums[parent] += root * other * entry.wide();
                }
            }
        }
        level.parents = parents;
        // That was the half below the diagonal. The other half is its mirror image.
        let size = level.size();
        for start in (0..size).step_by(WIDTH) {
            for a in start..size {
                for b in start..(start + WIDTH).min(a + 1) {
                    let sum = level.cells[a * size + b] + level.cells[b * size + a];
                    (level.cells[a * size + b], level.cells[b * size + a]) = (sum, sum);
                }
            }
        }
    }

    /// Adds the corrections for node v, and the nodes of tile number j, to a row.
    #[inline]
    pub fn add_to<T: Real>(&self, v: usize, j: usize, row: &mut Row<T>) {
        let (level, Some(root)) = (&self.levels[0], self.roots.get(v)) else { return };
        let corrections = level.row(level.parents[v]);
        for ((entry, &parent), other) in row.iter_mut().zip(&level.parents[j * WIDTH..]).zip(&self.roots[j * WIDTH..]) {
            *entry = *entry + T::of(root * other * corrections[parent]);
        }
    }
}
