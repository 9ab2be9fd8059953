//! Solves A y + y A = B + Bᵀ off the diagonal, for a symmetric y that is zero on it, by conjugate gradients.
//!
//! The work is bound by memory. So only half of each symmetric matrix is kept, a step makes three passes, and where the
//! network allows, those run in single precision. The solution is always summed in double precision, and now and then
//! the residual is computed afresh from it, which takes out the rounding (van der Vorst and Ye's residual replacement).

use super::coarse::Coarse;
use super::passes::{Norms, Turn, Vectors};
use super::row::{Real, WIDTH};
use super::sparse::{Sparse, dot};
use super::tiles::{Panel, Square, Symmetric};
use crate::pace::{self, Pace};
use std::any::Any;

/// The residual is computed afresh each time that it has fallen by this factor.
const REFRESH: f64 = 1e-4;
/// A solve is given up when steps × N² reaches this, but within these bounds on the steps.
const MOST_WORK: u64 = 5_000_000_000;
const LEAST_STEPS: u64 = 5000;
const MOST_STEPS: u64 = 100_000;
/// If the equations of one walker take this many steps, coarse levels save more than they cost.
const SLOW_MIXING: usize = 150;
/// Single precision is tried only if no entry of A is smaller than this.
const TINY_ENTRY: f64 = 1e-5;

/// Gives panel number j of B.
pub type Right<'a> = &'a (dyn Fn(usize) -> Panel<f64> + Sync);

#[derive(Clone, Copy)]
pub struct Equations<'a> {
    /// A.
    pub operator: &'a Sparse<f64>,
    /// √π, on which A is zero without mutation.
    pub roots: &'a [f64],
    pub right: Right<'a>,
    /// The share of the whole work that is done when this starts, and when it ends.
    pub progress: (f64, f64),
}

impl Equations<'_> {
    /// Σ v (A v + v A) for the slowest mode v, which is √(π_i π_j) off the diagonal.
    fn uniform_stiffness(&self) -> f64 {
        let (leaks, diagonal) = (self.operator.times_vector(self.roots), self.operator.diagonal());
        let mass: f64 = self.roots.iter().map(|root| root * root).sum();
        let of_node = |((&root, leak), rate): ((&f64, f64), f64)| {
            root * leak * (mass - 2.0 * root * root) + (root * root) * (root * root) * rate
        };
        2.0 * self.roots.iter().zip(leaks).zip(diagonal).map(of_node).sum::<f64>()
    }

    /// Whether the like equations of one walker take many steps. That tells cheaply how hard the network is.
    fn mixes_slowly(&self) -> bool {
        // Any right side without a pattern will do, once its part along √π is gone.
        let mut right: Vec<f64> = (0..self.roots.len()).map(|v| libm::sin((v * v) as f64 + 1.0)).collect();
        let along = dot(&right, self.roots) / dot(self.roots, self.roots);
        right.iter_mut().zip(self.roots).for_each(|(r, root)| *r -= along * root);
        let target = 1e-12 * self.operator.norm(&right);
        !pace::finish(self.operator.solve(right, target, SLOW_MIXING)).1
    }
}

pub struct Solver<'a> {
    equations: Equations<'a>,
    pub solution: Symmetric<f64>,
    scratch: Square<f64>,
    coarse: Option<Coarse>,
    /// The size of the right side.
    scale: f64,
    /// As last computed afresh, relative to `scale`.
    pub residual: f64,
    pub steps: u64,
    /// The residual that is sought, and the step at which to give up on it.
    tolerance: f64,
    last_step: u64,
    /// The share of the work that is done.
    done: f64,
    pace: Pace,
}

impl<'a> Solver<'a> {
    /// Nothing, if the memory cannot be had.
    pub fn new(equations: Equations<'a>) -> Option<Self> {
        let tiles = equations.roots.len().div_ceil(WIDTH);
        let is_slow = equations.mixes_slowly();
        Some(Self {
            equations,
            solution: Symmetric::zero(tiles)?,
            scratch: Square::zero(tiles)?,
            coarse: if is_slow { Some(Coarse::new(equations.operator, equations.roots)?) } else { None },
            scale: 0.0,
            residual: 1.0,
            steps: 0,
            tolerance: 1.0,
            last_step: 0,
            done: 0.0,
            pace: Pace::default(),
        })
    }

    /// Brings the residual down to a tolerance, or as far as it will go. Nothing, if the memory cannot be had.
    pub async fn reach(&mut self, tolerance: f64) -> Option<()> {
        let Equations { operator, roots, .. } = self.equations;
        let most_steps = (MOST_WORK / (roots.len() as u64).pow(2)).clamp(LEAST_STEPS, MOST_STEPS);
        let has_tiny_entry = |v: usize| operator.row(v).iter().any(|(_, entry)| entry.abs() < TINY_ENTRY);
        self.tolerance = tolerance;
        if self.residual > tolerance && !(0..roots.len()).any(has_tiny_entry) {
            self.last_step = most_steps / 2;
            let mut product = Square::zero(self.solution.strips.len())?;
            self.iterate::<f32>(&mut Vectors::new(operator, roots)?, &mut product).await;
        }
        if self.residual > tolerance {
            self.last_step = most_steps;
            self.iterate::<f64>(&mut Vectors::new(operator, roots)?, &mut Square::zero(0)?).await;
        }
        Some(())
    }

    /// Goes on until the tolerance is met, or this precision gains no more.
    async fn iterate<T: Real>(&mut self, vectors: &mut Vectors<T>, product: &mut Square<T>) {
        self.tell_progress(self.residual);
        let mut norms = self.refresh(vectors).await;
        let (mut highest, mut previous) = (self.residual, f64::INFINITY);
        let (mut length, stiffness) = (0.0, self.equations.uniform_stiffness());
        while self.residual > self.tolerance && self.steps < self.last_step {
            let (uniform, beyond_diagonal) = match &mut self.coarse {
                Some(coarse) => (0.0, coarse.prepare(&vectors.residual)),
                None => (norms.uniform / stiffness, norms.uniform * norms.uniform / stiffness),
            };
            // rᵀz, where z is the preconditioned residual.
            let agreement = norms.square + beyond_diagonal;
            let turn = Turn { length, kept: agreement / previous, uniform, coarse: self.coarse.as_ref() };
            vectors.turn(&mut self.solution, turn, &mut self.pace).await;
            previous = agreement;
            // Double precision works in the matrix that is there anyway, and leaves its own empty.
            let product = (&mut self.scratch as &mut dyn Any).downcast_mut().unwrap_or(&mut *product);
            length = agreement / vectors.multiply(product, &mut self.pace).await;
            norms = vectors.descend(product, length, &mut self.pace).await;
            self.steps += 1;

            let expected = norms.square.sqrt() / self.scale;
            if !expected.is_finite() {
                return;
            }
            self.tell_progress(expected);
            highest = highest.max(expected);
            if expected <= (0.9 * self.tolerance).max(REFRESH * highest) || self.steps == self.last_step {
                vectors.advance(&mut self.solution, std::mem::take(&mut length), &mut self.pace).await;
                let before = self.residual;
                norms = self.refresh(vectors).await;
                highest = self.residual;
                if self.residual > 2.0 * expected {
                    // Rounding has caught up, so the directions so far are no guide.
                    previous = f64::INFINITY;
                    if self.residual > before / 2.0 {
                        return;
                    }
                }
            }
        }
    }

    /// The residual falls about geometrically, so its logarithm measures the work.
    fn tell_progress(&mut self, residual: f64) {
        let (from, to) = self.equations.progress;
        self.done = self.done.max(libm::log(residual) / libm::log(self.tolerance)).min(1.0);
        pace::tell(from + (to - from) * self.done);
    }

    /// Computes the residual from the solution, in double precision.
    async fn refresh<T: Real>(&mut self, vectors: &mut Vectors<T>) -> Norms {
        let Equations { operator, right, .. } = self.equations;
        let (solution, is_first) = (&self.solution, self.steps == 0);
        let subtract = |j: usize, panel: &mut Panel<f64>| {
            panel[..operator.size()].copy_from_slice(&right(j));
            if !is_first {
                let columns = solution.panel(j);
                for (v, row) in panel[..operator.size()].iter_mut().enumerate() {
                    *row = *row - operator.row_times(v, &columns);
                }
            }
        };
        self.pace.for_each(&mut self.scratch.panels, 8 * operator.entry_count() as u64, subtract).await;

        let norms = vectors.set_residual(&self.scratch, &mut self.pace).await;
        if is_first {
            self.scale = norms.square.sqrt().max(f64::MIN_POSITIVE);
        }
        self.residual = norms.square.sqrt() / self.scale;
        norms
    }
}
