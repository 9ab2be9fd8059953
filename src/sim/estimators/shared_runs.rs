//! The martingale estimator for several points on one path.
//!
//! The lanes take turns to drive a run. Every lane multiplies its weight by its own chance of what then happened, and the
//! weights are divided by their mean, so that none can pass the number of lanes: the balance heuristic of Veach and Guibas
//! (1995). Then, for blocks of updates of any length,
//!
//! ```text
//! ρ = φ(start) + mean over runs of Σ over blocks (the lane's score in the block) × (its weight at the block's end)
//! ```
//!
//! A lane whose mutant is disfavoured gets its rare long runs from the lanes whose mutants are not, so no run is split.

use super::potential::Potential;
use crate::pace::{Pace, SLICE};
use crate::sim::kernels::fast::shared::{SharedKernel, SharedMove};
use crate::sim::kernels::lanes::Lanes;
use crate::sim::kernels::running_payoffs::Number;
use crate::sim::random::Random;

/// The updates in a block.
const BLOCK: u32 = 32;
/// A weight is kept from falling so low that arithmetic on it turns slow. What this adds to a mean is as small.
const LEAST_WEIGHT: f64 = 1e-25;

/// Each lane's Nφ at a point of the grid, as the position plus a deviation, which is small under weak selection.
#[derive(Clone, Copy)]
struct GridPoint {
    /// The mean of the slopes on either side, and half their difference.
    slope: Lanes,
    bend: Lanes,
    deviation: Lanes,
    /// The deviation's slope up to the next point, and the mean of its slopes on either side.
    deviation_step: Lanes,
    deviation_slope: Lanes,
}

/// What one run gave in each lane.
pub struct SharedOutcome {
    /// N times the estimate of ρ, less the mean of Nφ at the start.
    pub scores: Lanes,
    /// At its end.
    pub weights: Lanes,
    pub is_fixed: bool,
    /// It reached the cap on updates, and is scored as not fixed.
    pub is_unfinished: bool,
}

#[derive(Clone, Copy)]
struct Run {
    driver: usize,
    position: f64,
    updates: u64,
    scores: Lanes,
    weights: Lanes,
}

pub struct SharedRuns {
    pub shared: SharedKernel,
    values: Vec<f64>,
    grid: Vec<GridPoint>,
    lanes: usize,
    /// 1 in the lanes that are in use.
    in_use: Lanes,
}

fn grid_point(potentials: &[Potential], i: usize) -> GridPoint {
    let size = (potentials[0].points.len() - 1) as f64;
    let of_each = |value: &dyn Fn(f64, f64, f64) -> f64| {
        let points = potentials.iter().map(|phi| &phi.points[i]);
        Lanes::from_values(points.map(|point| value(size * point.value, size * point.steps[0], -size * point.steps[1])))
    };
    GridPoint {
        slope: of_each(&|_, up, down| (up + down) / 2.0),
        bend: of_each(&|_, up, down| (up - down) / 2.0),
        deviation: of_each(&|value, _, _| value - i as f64),
        deviation_step: of_each(&|_, up, _| up - 1.0),
        deviation_slope: of_each(&|_, up, down| (up + down) / 2.0 - 1.0),
    }
}

impl SharedRuns {
    /// With a φ for each lane.
    pub fn new(shared: SharedKernel, potentials: &[Potential]) -> Self {
        Self {
            values: shared.kernel.reproductive_values(),
            grid: (0..=shared.kernel.size()).map(|i| grid_point(potentials, i)).collect(),
            lanes: potentials.len(),
            in_use: Lanes::from_values(potentials.iter().map(|_| 1.0)),
            shared,
        }
    }

    /// Follows one mutant under the chances of the lane `driver`. Everyone must be a resident, and is again afterwards.
    pub async fn run(&mut self, driver: usize, cap: u64, random: &mut Random, pace: &mut Pace) -> SharedOutcome {
        let first = random.below(self.values.len());
        self.shared.flip::<false>(first);
        let position = self.values[first];
        let mut run = Run { driver, position, updates: 0, scores: Lanes::default(), weights: self.in_use };
        let work = 2 * (self.shared.kernel.graph.neighbours.len() / self.values.len()) as u64 + 8;
        while !self.shared.kernel.is_absorbed() && run.updates < cap {
            let before = run.updates;
            let limit = cap.min(before + SLICE.div_ceil(work));
            match self.shared.is_plain() {
                true => self.advance::<true>(&mut run, limit, random),
                false => self.advance::<false>(&mut run, limit, random),
            }
            pace.spend((run.updates - before) * work).await;
        }
        let (has_mutants, is_unfinished) = (self.shared.kernel.a_players > 0, !self.shared.kernel.is_absorbed());
        if is_unfinished {
            let height = Lanes::all(run.position as f32) + self.deviation_change(0.0, run.position);
            run.scores = run.scores - run.weights * height;
        }
        if has_mutants {
            self.shared.clear();
        }
        SharedOutcome {
            scores: run.scores,
            weights: run.weights,
            is_fixed: has_mutants && !is_unfinished,
            is_unfinished,
        }
    }

    /// Updates until absorption or the limit.
    #[inline(never)]
    fn advance<const PLAIN: bool>(&mut self, state: &mut Run, limit: u64, source: &mut Random) {
        let (mut run, mut random) = (*state, source.clone());
        while !self.shared.kernel.is_absorbed() && run.updates < limit {
            let (end, mut scores) = (limit.min(run.updates + u64::from(BLOCK)), Lanes::default());
            while run.updates < end {
                run.updates += 1;
                let Some(step) = self.shared.propose::<PLAIN>(&mut random) else { continue };
                let shift = [1.0, -1.0][usize::from(step.is_mutant)] * if PLAIN { 1.0 } else { self.values[step.node] };
                scores += self.score::<PLAIN>(&step, run.position, shift);
                // Each lane's chance of the outcome is taken over the base chance, which the mean then cancels.
                if random.unit() < step.base + step.excess.get(run.driver) {
                    run.weights += run.weights * step.excess.times(1.0 / step.base);
                    run.position += shift;
                    self.shared.flip::<PLAIN>(step.node);
                    if self.shared.kernel.is_absorbed() {
                        break;
                    }
                } else {
                    run.weights += run.weights * step.excess.times(1.0 / (step.base - 1.0).min(-f64::EPSILON));
                }
            }
            run.weights =
                run.weights * Lanes::all(self.lanes as f32 / run.weights.total()) + self.in_use.times(LEAST_WEIGHT);
            run.scores += scores * run.weights;
        }
        (*state, *source) = (run, random);
    }

    /// chance × Δφ − neutral × slope × shift = lead × slope × shift + chance × (Δφ − slope × shift).
    #[inline(always)]
    fn score<const PLAIN: bool>(&self, step: &SharedMove, position: f64, shift: f64) -> Lanes {
        let nearest = if PLAIN { self.shared.kernel.a_players } else { (position + 0.5) as u32 as usize };
        let point = &self.grid[nearest.min(self.grid.len() - 1)];
        let beyond_slope = match PLAIN {
            true => point.bend,
            false => self.deviation_change(position, position + shift) - point.deviation_slope.times(shift),
        };
        step.lead * point.slope.times(shift) + (Lanes::all(step.base as f32) + step.excess) * beyond_slope
    }

    /// The deviation is straight between the grid points.
    #[inline(always)]
    fn deviation_change(&self, from: f64, to: f64) -> Lanes {
        let locate = |position: f64| {
            let below = (position as u32).min(self.grid.len() as u32 - 1);
            (&self.grid[below as usize], position - f64::from(below))
        };
        let ((start, past_start), (end, past_end)) = (locate(from), locate(to));
        (end.deviation - start.deviation)
            + (end.deviation_step.times(past_end) - start.deviation_step.times(past_start))
    }
}
