//! From a tally to ρ_A, ρ_B, their errors, and how far those can be trusted.

use super::tally::{Mutant, Tally};
use crate::analysis::estimate::{self, Estimate};
use crate::analysis::options::Precision;
use crate::sim::estimators::pilot::{FittedPhi, FittedPhis};
use crate::warning::Warning;

/// The counted runs that the paper's precision stands for.
const PAPER_RUNS: f64 = 1e7;
/// The variance sits in the runs that get far, about one in N. This many are needed to trust an error bar.
const LONG_RUNS: f64 = 50.0;
/// The same for shared runs, as an effective number of takeovers.
const SHARED_TAKEOVERS: f64 = 30.0;
/// The counted fixations, or runs across a steep φ, that are needed for the same.
const RARE_EVENTS: f64 = 20.0;
/// The fewest runs, and the fewest units that make up the scatter, for the same.
const LEAST_RUNS: f64 = 1000.0;
const LEAST_UNITS: f64 = 4.0;
const HARDLY_ANY: f64 = 3.0;
/// A job that runs to a precision gives up after this many unfinished runs.
const HOPELESS: u64 = 20;

/// What an estimate of one ρ rests on.
struct Basis {
    /// What turns the tally's scatter into that of a probability.
    scale: f64,
    mean: f64,
    /// An addition to the error, for rare outcomes that the runs may not have met.
    allowance: f64,
    /// The runs after which the error can be trusted, as far as can be told now.
    least_runs: f64,
}

/// With no fixation at all, 1.96 times this is the exact 97.5% bound, 3.7/runs.
fn counting_allowance(runs: f64) -> f64 {
    (1.9 / runs).min(0.5)
}

impl Basis {
    fn counted(Mutant { ratio, .. }: &Mutant) -> Self {
        let runs = ratio.n;
        let rarer_outcome = ratio.y.min(runs - ratio.y).max(1.0);
        let least_runs = runs * RARE_EVENTS / rarer_outcome;
        Self { scale: 1.0, mean: ratio.mean(), allowance: counting_allowance(runs), least_runs }
    }

    /// ρ is φ(start) × (1 + the mean of y).
    fn scored(mutant: &Mutant, phi: &FittedPhi, size: u32) -> Self {
        let (ratio, runs) = (&mutant.ratio, mutant.ratio.n);
        let long_share = phi.start.max(1.0 / f64::from(size));
        let for_long_runs = match mutant.is_shared {
            true => (SHARED_TAKEOVERS / long_share).max(runs * SHARED_TAKEOVERS / mutant.crossed.max(1.0)),
            false => LONG_RUNS / long_share,
        };
        // If a few units make all the scatter, more like them are still to come. Their number is (Σy²)²/Σy⁴.
        let has_scatter = mutant.fourth_powers > 0.0 && ratio.yy > 1e-20 * runs;
        let effective_units = if has_scatter { ratio.yy * ratio.yy / mutant.fourth_powers } else { f64::INFINITY };
        let for_rare_events = runs * (LEAST_UNITS / effective_units).max(RARE_EVENTS / mutant.crossed.max(1.0));
        let least_runs = for_long_runs.max(LEAST_RUNS).max(for_rare_events);
        // If hardly a run got past the steep part, or the scores dwarf their mean, φ is far off and the runs may have
        // missed what matters. Then only the bound of counting holds.
        let is_far_off = mutant.crossed < HARDLY_ANY || ratio.estimate().se > (1.0 + ratio.mean()) / 4.0;
        let for_no_long_run = phi.start * libm::exp(-runs * long_share);
        let allowance = for_no_long_run.max(if is_far_off { counting_allowance(runs) } else { 0.0 });
        // Shared runs stop after fewer long runs, so their error has Satterthwaite's fewer degrees of freedom.
        let widening = if mutant.is_shared { estimate::student(2.0 * effective_units.max(LEAST_UNITS)) } else { 1.0 };
        Self { scale: phi.start * widening, mean: phi.start * (1.0 + ratio.mean()), allowance, least_runs }
    }

    fn new(mutant: &Mutant, phi: Option<&FittedPhi>, size: u32) -> Self {
        let mut basis = phi.map_or_else(|| Self::counted(mutant), |phi| Self::scored(mutant, phi, size));
        // One unit has no scatter to go by, so the error of counting stands in.
        if mutant.ratio.units() < 1.5 {
            basis.allowance = basis.allowance.max((basis.mean.abs().min(0.25) / mutant.ratio.n).sqrt());
        }
        basis
    }
}

/// The result for one mutant.
pub struct Side {
    pub rho: Estimate,
    /// How far the unfinished runs could raise ρ.
    pub unresolved: f64,
    is_scored: bool,
}

pub struct Summary {
    pub a: Side,
    pub b: Side,
    pub difference: Estimate,
    runs: f64,
    unfinished: f64,
    /// The runs after which both errors can be trusted.
    least_runs: f64,
}

impl Summary {
    pub fn new(tally: &Tally, guides: &FittedPhis, size: u32) -> Self {
        let [x, y] = [&tally.mutants[0].ratio, &tally.mutants[1].ratio];
        let bases = [0, 1].map(|i| Basis::new(&tally.mutants[i], guides[i].as_ref(), size));
        let scatters = [0, 1].map(|i| tally.mutants[i].ratio.scatter() * bases[i].scale * bases[i].scale);
        let error = |scatter: f64, allowance| libm::hypot(estimate::error(scatter.max(0.0), x.n, x.units()), allowance);
        let [a, b] = [0, 1].map(|i| Side {
            rho: Estimate { mean: bases[i].mean.clamp(0.0, 1.0), se: error(scatters[i], bases[i].allowance) },
            unresolved: tally.mutants[i].unresolved / x.n,
            is_scored: guides[i].is_some(),
        });

        // The two mutants of a unit share its graph.
        let shared = x.joint_scatter(y, tally.product);
        let scatter = scatters[0] + scatters[1] - 2.0 * shared * bases[0].scale * bases[1].scale;
        let allowance = libm::hypot(bases[0].allowance, bases[1].allowance);
        Self {
            difference: Estimate { mean: a.rho.mean - b.rho.mean, se: error(scatter, allowance) },
            a,
            b,
            runs: x.n,
            unfinished: tally.mutants[0].unfinished + tally.mutants[1].unfinished,
            least_runs: bases[0].least_runs.max(bases[1].least_runs),
        }
    }

    pub fn runs(&self) -> u64 {
        self.runs as u64
    }

    pub fn unfinished(&self) -> u64 {
        self.unfinished as u64
    }

    /// The runs that a precision is expected to take.
    pub fn runs_needed(&self, precision: Precision) -> f64 {
        if self.unfinished() >= HOPELESS {
            return self.runs;
        }
        // With far too few runs the error is mostly allowance, which says nothing of the runs to come.
        if self.runs < self.least_runs / 5.0 {
            return self.least_runs;
        }
        let [of_a, of_b] = [self.a.rho, self.b.rho].map(|rho| rho.mean * (1.0 - rho.mean) / PAPER_RUNS);
        let (variances, most) = match precision {
            Precision::Paper => ([of_a, of_b, of_a + of_b], PAPER_RUNS),
            Precision::StandardError(se) => ([se * se; 3], f64::INFINITY),
        };
        let estimates = [self.a.rho, self.b.rho, self.difference];
        let excesses = estimates.iter().zip(variances).map(|(estimate, target)| estimate.se * estimate.se / target);
        (self.runs * excesses.fold(0.0, f64::max)).min(most).max(self.least_runs.min(PAPER_RUNS))
    }

    /// Why the errors cannot be trusted, if they cannot. Runs were unfinished after `cap` updates.
    pub fn doubts(&self, cap: u64) -> Vec<Warning> {
        let least_runs = self.least_runs.ceil() as u64;
        let mut doubts = Vec::new();
        if self.unfinished() > 0 {
            let (unresolved_a, unresolved_b) = (self.a.unresolved, self.b.unresolved);
            doubts.push(Warning::UnfinishedFixationRuns { runs: self.unfinished(), cap, unresolved_a, unresolved_b });
        } else if self.runs() < least_runs {
            doubts.push(Warning::FewLongFixationRuns { needed: least_runs });
        }
        let is_unresolved = |side: &Side| side.is_scored && side.rho.se > side.rho.mean / 2.0;
        if self.runs() >= least_runs && (is_unresolved(&self.a) || is_unresolved(&self.b)) {
            doubts.push(Warning::ProbabilityUnresolved);
        }
        doubts
    }
}
