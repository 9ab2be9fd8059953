//! One run from a single mutant, scored by the martingale estimator.
//!
//! φ(end) − φ(start) has the mean of Σ chance × Δφ over the steps. Subtracting neutral × slope × Δposition, whose mean
//! is zero in every state, leaves only terms of the order of ω. So φ(start) + score has the mean ρ, for any φ.
//!
//! Against selection, φ steepens and the score would come from runs too rare to be seen. So a run is split in two, at
//! half the weight, each time the slope doubles, and thinned at random when it falls back. Neither changes the mean.

use crate::pace::{Pace, SLICE};
use crate::sim::estimators::potential::Potential;
use crate::sim::kernels::fast::Kernel;
use crate::sim::random::Random;

/// What one run gave, over all its branches.
#[derive(Default, Clone, Copy)]
pub struct Outcome {
    /// The estimate of ρ, less the mean of φ at the start.
    pub score: f64,
    /// The weight that reached fixation.
    pub fixed: f64,
    /// The weight that reached the cap on updates. It is scored as not fixed.
    pub unfinished: f64,
    /// Some branch got to where φ is steepest.
    pub crossed: bool,
    pub updates: u64,
}

#[derive(Clone, Copy)]
struct Branch {
    position: f64,
    /// The weight is 2^−depth.
    depth: i32,
    updates: u64,
}

/// What a pilot learns of one band of positions. Δ is the change in position that an update offers.
#[derive(Clone, Copy, Default)]
pub struct Band {
    /// Σ chance × Δ².
    pub activity: f64,
    /// Σ (chance − neutral) × Δ.
    pub drift: f64,
    /// Σ chance × Δ.
    pub raw_drift: f64,
}

pub struct Martingale {
    pub kernel: Kernel,
    pub values: Vec<f64>,
    /// Filled during pilot runs.
    pub band_sums: Option<Vec<Band>>,
    /// Branches that wait their turn, and for each a bit for every node.
    waiting: Vec<Branch>,
    snapshots: Vec<u64>,
    /// The strategy that everyone has, if they all have one.
    uniform: Option<bool>,
}

/// The words kept for snapshots, as a multiple of N, and at least.
const SNAPSHOT_ROOM: (usize, usize) = (2, 1 << 13);

impl Martingale {
    pub fn new(kernel: Kernel) -> Self {
        let room = (SNAPSHOT_ROOM.0 * kernel.size()).max(SNAPSHOT_ROOM.1);
        let waiting = Vec::with_capacity(room / kernel.size().div_ceil(64));
        Self {
            values: kernel.reproductive_values(),
            kernel,
            band_sums: None,
            waiting,
            snapshots: Vec::with_capacity(room),
            uniform: None,
        }
    }

    /// Gives everyone one strategy, unless they have it.
    pub fn fill_unless_uniform(&mut self, is_a: bool) {
        if self.uniform != Some(is_a) {
            self.kernel.fill(is_a);
            self.uniform = Some(is_a);
        }
    }

    /// Leaves a state in which the graph can be redrawn.
    pub fn prepare_redraw(&mut self) {
        self.fill_unless_uniform(self.uniform.unwrap_or(false));
    }

    /// Runs until every branch is absorbed, or has had `cap` updates at nodes that could change.
    pub async fn run(
        &mut self,
        mutant_is_a: bool,
        phi: &Potential,
        cap: u64,
        random: &mut Random,
        pace: &mut Pace,
    ) -> Outcome {
        self.fill_unless_uniform(!mutant_is_a);
        let first = random.below(self.kernel.size());
        self.kernel.flip(first);
        let mut branch = Branch { position: self.values[first], depth: 0, updates: 0 };
        let mut outcome = Outcome::default();
        let work = self.kernel.graph.neighbours.len().div_ceil(self.kernel.size()) as u64 + 4;
        loop {
            let (weight, before) = (libm::scalbn(1.0, -branch.depth), branch.updates);
            let limit = cap.min(before + SLICE / work);
            // Where φ is far too steep, branches would multiply without end. Not splitting is always valid.
            let may_split = outcome.updates < 200 * (self.kernel.size() as u64).pow(2)
                && self.snapshots.capacity() - self.snapshots.len() >= self.words();
            let score = match self.kernel.is_plain() {
                true => self.advance::<true>(&mut branch, mutant_is_a, phi, (limit, may_split), random),
                false => self.advance::<false>(&mut branch, mutant_is_a, phi, (limit, may_split), random),
            };
            outcome.score += weight * score;
            outcome.updates += branch.updates - before;
            pace.spend((branch.updates - before) * work).await;

            let level = phi.near(branch.position).level;
            outcome.crossed |=
                level == phi.top_level || self.kernel.is_absorbed() && self.kernel.is_a(0) == mutant_is_a;
            if self.kernel.is_absorbed() {
                outcome.fixed += weight * f64::from(self.kernel.is_a(0) == mutant_is_a);
            } else if branch.updates >= cap {
                outcome.unfinished += weight;
                outcome.score -= weight * phi.at(branch.position);
            } else if level > branch.depth && may_split {
                branch.depth += 1;
                self.save(branch);
                continue;
            } else if level + 1 >= branch.depth {
                continue;
            } else if random.below(2) == 0 {
                branch.depth -= 1;
                continue;
            }
            let Some(next) = self.restore() else { break };
            branch = next;
        }
        self.uniform = self.kernel.is_absorbed().then(|| self.kernel.is_a(0));
        outcome
    }

    /// Updates until absorption, the limit, or a level that calls for another weight. Returns the unweighted score.
    #[inline(never)]
    fn advance<const PLAIN: bool>(
        &mut self,
        branch: &mut Branch,
        mutant_is_a: bool,
        phi: &Potential,
        (limit, may_split): (u64, bool),
        source: &mut Random,
    ) -> f64 {
        let (kernel, mut random, mut score) = (&mut self.kernel, source.clone(), 0.0);
        let Branch { mut position, depth, mut updates } = *branch;
        let highest = if may_split { depth } else { i32::MAX };
        let mut index = (position + 0.5) as usize;
        'flips: while !kernel.is_absorbed() {
            let point = if PLAIN { &phi.points[index] } else { phi.near(position) };
            if point.level < depth - 1 || point.level > highest {
                break;
            }
            loop {
                if updates >= limit {
                    break 'flips;
                }
                updates += 1;
                let drawn = kernel.draw_contested::<PLAIN>(&mut random);
                let step = kernel.propose::<PLAIN>(drawn, true, &mut random);
                if !step.changes {
                    continue;
                }
                let down = usize::from(step.is_a == mutant_is_a);
                let value = if PLAIN { 1.0 } else { self.values[step.node] };
                let shift = [1.0, -1.0][down] * value;
                let rise = if PLAIN { point.steps[down] } else { phi.at(position + shift) - phi.at(position) };
                score += step.chance * rise - step.neutral * value * point.slopes[down];
                if let Some(band_sums) = &mut self.band_sums {
                    let band = &mut band_sums[point.band as usize];
                    band.activity += step.chance * value * value;
                    band.drift += (step.chance - step.neutral) * shift;
                    band.raw_drift += step.chance * shift;
                }
                if random.unit() < step.chance {
                    kernel.flip_as::<PLAIN>(step.node);
                    position += shift;
                    index = if PLAIN { index + 1 - 2 * down } else { 0 };
                    break;
                }
            }
        }
        (*branch, *source) = (Branch { position, depth, updates }, random);
        score
    }

    fn words(&self) -> usize {
        self.kernel.size().div_ceil(64)
    }

    fn save(&mut self, branch: Branch) {
        let start = self.snapshots.len();
        self.snapshots.resize(start + self.words(), 0);
        for v in 0..self.kernel.size() {
            self.snapshots[start + v / 64] |= u64::from(self.kernel.is_a(v)) << (v % 64);
        }
        self.waiting.push(branch);
    }

    fn restore(&mut self) -> Option<Branch> {
        let branch = self.waiting.pop()?;
        let start = self.snapshots.len() - self.words();
        for v in 0..self.kernel.size() {
            if self.kernel.is_a(v) != (self.snapshots[start + v / 64] >> (v % 64) & 1 == 1) {
                self.kernel.flip(v);
            }
        }
        self.snapshots.truncate(start);
        Some(branch)
    }
}
