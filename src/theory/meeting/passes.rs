//! The passes over all pairs of nodes that make up a step of conjugate gradients. These are the hot loops.

use super::coarse::Coarse;
use super::row::{Real, Row, WIDTH};
use super::sparse::Sparse;
use super::tiles::{Panel, Square, Symmetric, Tile, clear_diagonal, in_rows};
use crate::pace::Pace;

/// Sums over a residual r.
#[derive(Clone, Copy, Default)]
pub struct Norms {
    /// Σ r²/(A_ii + A_jj).
    pub square: f64,
    /// Σ r √(π_i π_j): its part along the slowest mode, in which all meeting times are the same.
    pub uniform: f64,
}

impl Norms {
    fn plus(self, other: Self) -> Self {
        Self { square: self.square + other.square, uniform: self.uniform + other.uniform }
    }
}

/// The new direction is the preconditioned residual, plus `kept` times the old direction.
pub struct Turn<'a> {
    /// How far the solution first moves along the old direction.
    pub length: f64,
    pub kept: f64,
    /// Beyond the diagonal, the preconditioner adds this multiple of the slowest mode, and any coarse corrections.
    pub uniform: f64,
    pub coarse: Option<&'a Coarse>,
}

/// A_ii and √π, by node.
struct Nodes<T> {
    diagonal: Vec<Row<T>>,
    roots: Vec<Row<T>>,
}

impl<T: Real> Nodes<T> {
    /// Over tile (i, j) and its mirror image.
    #[inline(always)]
    fn norms(&self, tile: &Tile<T>, i: usize, j: usize) -> Norms {
        let (mut squares, mut uniform) = (Row::zero(), Row::zero());
        for (&row, &own) in tile.iter().zip(self.diagonal[i].iter()) {
            squares = squares + row * row / (Row::all(own) + self.diagonal[j]);
        }
        for (&row, &root) in tile.iter().zip(self.roots[i].iter()) {
            uniform = uniform + row * Row::all(root);
        }
        let copies = if i == j { 1.0 } else { 2.0 };
        Norms { square: copies * squares.total(), uniform: copies * (uniform * self.roots[j]).total() }
    }

    /// The work on one strip.
    fn work(&self) -> u64 {
        (self.roots.len() * WIDTH * WIDTH / 4) as u64
    }
}

/// The working numbers in one precision.
pub struct Vectors<T> {
    operator: Sparse<T>,
    nodes: Nodes<T>,
    pub residual: Symmetric<T>,
    direction: Symmetric<T>,
}

impl<T: Real> Vectors<T> {
    /// Nothing, if the memory cannot be had.
    pub fn new(operator: &Sparse<f64>, roots: &[f64]) -> Option<Self> {
        let nodes = Nodes { diagonal: in_rows(&operator.diagonal(), 1.0), roots: in_rows(roots, 0.0) };
        let (residual, direction) = (Symmetric::zero(nodes.roots.len())?, Symmetric::zero(nodes.roots.len())?);
        Some(Self { operator: operator.converted(), nodes, residual, direction })
    }

    /// Sets the residual to a matrix plus its transpose.
    pub async fn set_residual(&mut self, half: &Square<f64>, pace: &mut Pace) -> Norms {
        let nodes = &self.nodes;
        let store = |i: usize, strip: &mut Vec<Tile<T>>| {
            let (mut exact, mut norms) = ([Row::zero(); WIDTH], Norms::default());
            for (j, tile) in strip.iter_mut().enumerate() {
                half.symmetrise(i, j, &mut exact);
                tile.iter_mut().zip(&exact).for_each(|(row, exact)| *row = Row::rounded(exact));
                norms = norms.plus(nodes.norms(tile, i, j));
            }
            norms
        };
        pace.for_each(&mut self.residual.strips, nodes.work(), store)
            .await
            .into_iter()
            .fold(Norms::default(), Norms::plus)
    }

    /// Moves the solution along the direction.
    pub async fn advance(&self, solution: &mut Symmetric<f64>, length: f64, pace: &mut Pace) {
        let advance = |i: usize, strip: &mut Vec<Tile<f64>>| {
            for (tile, direction) in strip.iter_mut().zip(&self.direction.strips[i]) {
                add_multiple(tile, length, direction);
            }
        };
        pace.for_each(&mut solution.strips, self.nodes.work(), advance).await;
    }

    /// Moves the solution along the old direction, and turns that into the new one in the same pass.
    pub async fn turn(&mut self, solution: &mut Symmetric<f64>, turn: Turn<'_>, pace: &mut Pace) {
        let (residual, nodes) = (&self.residual, &self.nodes);
        let mut strips: Vec<_> = solution.strips.iter_mut().zip(&mut self.direction.strips).collect();
        pace.for_each(&mut strips, nodes.work(), |i, (solution, direction)| {
            turn_strip(i, solution, direction, &residual.strips[i], nodes, &turn)
        })
        .await;
    }

    /// Writes A p for the direction p. Returns the curvature Σ p (A p + p A).
    pub async fn multiply(&self, product: &mut Square<T>, pace: &mut Pace) -> f64 {
        let work = 4 * self.operator.entry_count() as u64;
        let parts = pace.for_each(&mut product.panels, work, |j, panel| {
            multiply_panel(&self.operator, &self.direction.panel(j), panel)
        });
        2.0 * parts.await.iter().sum::<f64>()
    }

    /// Takes `length` times A p + p A from the residual.
    pub async fn descend(&mut self, product: &Square<T>, length: f64, pace: &mut Pace) -> Norms {
        let nodes = &self.nodes;
        let parts = pace.for_each(&mut self.residual.strips, nodes.work(), |i, strip| {
            descend_strip(i, strip, product, T::of(length), nodes)
        });
        parts.await.into_iter().fold(Norms::default(), Norms::plus)
    }
}

#[inline(always)]
fn add_multiple<T: Real>(sums: &mut Tile<f64>, factor: f64, terms: &Tile<T>) {
    for (sum, term) in sums.iter_mut().zip(terms) {
        *sum = *sum + Row::all(factor) * term.widened();
    }
}

fn turn_strip<T: Real>(
    i: usize,
    solution: &mut [Tile<f64>],
    direction: &mut [Tile<T>],
    residual: &[Tile<T>],
    nodes: &Nodes<T>,
    turn: &Turn,
) {
    let (kept, uniform) = (T::of(turn.kept), T::of(turn.uniform));
    for (j, ((solution, direction), residual)) in solution.iter_mut().zip(&mut *direction).zip(residual).enumerate() {
        add_multiple(solution, turn.length, direction);
        for a in 0..WIDTH {
            let preconditioned = residual[a] / (Row::all(nodes.diagonal[i][a]) + nodes.diagonal[j]);
            let along = Row::all(uniform * nodes.roots[i][a]) * nodes.roots[j];
            direction[a] = preconditioned + along + Row::all(kept) * direction[a];
            if let Some(coarse) = turn.coarse {
                coarse.add_to(i * WIDTH + a, j, &mut direction[a]);
            }
        }
    }
    // Rounding differs between the two halves of this tile, and the direction has to stay symmetric.
    for (a, b) in (0..WIDTH).flat_map(|a| (0..a).map(move |b| (a, b))) {
        direction[i][b][a] = direction[i][a][b];
    }
    clear_diagonal(&mut direction[i]);
}

fn multiply_panel<T: Real>(operator: &Sparse<T>, columns: &[Row<T>], product: &mut Panel<T>) -> f64 {
    let mut curvature = 0.0;
    for (i, tile) in product[..operator.size()].chunks_mut(WIDTH).enumerate() {
        let mut sums = Row::zero();
        for (v, stored) in (i * WIDTH..).zip(&mut *tile) {
            *stored = operator.row_times(v, columns);
        }
        for (&product, &p) in tile.iter().zip(&columns[i * WIDTH..]) {
            sums = sums + product * p;
        }
        curvature += sums.total();
    }
    curvature
}

fn descend_strip<T: Real>(i: usize, strip: &mut [Tile<T>], product: &Square<T>, length: T, nodes: &Nodes<T>) -> Norms {
    let (mut change, mut norms) = ([Row::zero(); WIDTH], Norms::default());
    for (j, tile) in strip.iter_mut().enumerate() {
        product.symmetrise(i, j, &mut change);
        for (row, &change) in tile.iter_mut().zip(&change) {
            *row = *row - Row::all(length) * change;
        }
        norms = norms.plus(nodes.norms(tile, i, j));
    }
    norms
}
