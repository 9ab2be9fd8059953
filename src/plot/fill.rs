//! How the result of a job becomes points on a plot.

use super::data::Point;
use crate::analysis::estimate::Estimate;
use crate::analysis::fixation::Fixation;
use crate::analysis::list::Report;
use crate::analysis::measure::Measurement;
use crate::analysis::solve::Solution;
use crate::words::count;
use serde::{Deserialize, Serialize};

#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
pub enum Probability {
    A,
    B,
    Difference,
}

impl Probability {
    /// This one, of ρ_A, ρ_B and ρ_A − ρ_B.
    pub fn of<T>(self, rho_a: T, rho_b: T, difference: T) -> T {
        match self {
            Self::A => rho_a,
            Self::B => rho_b,
            Self::Difference => difference,
        }
    }
}

#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub enum Fill {
    /// From `fixation`: one dot at this x.
    Simulated(Probability, f64),
    /// From `exact`: one point at this x.
    Exact(Probability, f64),
    /// From `drift`: a dot for each bin.
    Bins,
    /// From `measure`: σ for each total, at these x.
    SigmaByTotal(Vec<f64>),
    /// From `measure`: σ for each configuration, at these x.
    SigmaByConfiguration(Vec<f64>),
    /// From `solve` or `measure`: the first-order line over a range of ratios. `now` is the scenario's own ratio.
    Slope { range: (f64, f64), now: f64 },
    /// From `solve` or `measure`: the critical ratio.
    Critical,
}

impl Fill {
    /// Nothing, if the report is of another analysis or lacks what is asked for.
    pub fn points(&self, report: &Report) -> Option<Vec<Point>> {
        match self {
            Self::Simulated(which, x) => {
                let Report::Fixation(found) = report else { return None };
                Some(vec![simulated(found, *which, *x)])
            }
            Self::Exact(which, x) => {
                let Report::Exact(found) = report else { return None };
                Some(vec![Point::at(*x, which.of(found.rho_a, found.rho_b, found.difference))])
            }
            Self::Bins => {
                let Report::Drift(found) = report else { return None };
                let origin = |is_reliable| Origin { seed: found.seed, runs: found.runs, is_reliable };
                Some(found.bins.iter().map(|bin| origin(bin.reliable).dot(bin.x, bin.mean, bin.se)).collect())
            }
            Self::SigmaByTotal(xs) => {
                let (found, origin) = measured(report)?;
                Some(found.sigma_total.iter().zip(xs).map(|(sigma, &x)| origin.dot(x, sigma.mean, sigma.se)).collect())
            }
            Self::SigmaByConfiguration(xs) => {
                let (found, origin) = measured(report)?;
                Some(found.sigma.iter().zip(xs).map(|(sigma, &x)| origin.dot(x, sigma.mean, sigma.se)).collect())
            }
            Self::Slope { range, now } => {
                if let Report::Solve(found) = report {
                    let slope = found.difference_per_ratio?;
                    return Some(
                        [range.0, range.1].map(|x| solved(found, x, found.difference + slope * (x - now))).into(),
                    );
                }
                let (found, origin) = measured(report)?;
                let slope = found.difference_per_ratio?.mean;
                Some([range.0, range.1].map(|x| origin.point(x, found.difference.mean + slope * (x - now))).into())
            }
            Self::Critical => {
                if let Report::Solve(found) = report {
                    return Some(vec![solved(found, found.critical_ratio?, 0.0)]);
                }
                let (found, origin) = measured(report)?;
                let Estimate { mean, se } = found.critical_ratio?;
                Some(vec![Point { x_se: Some(se), open: !found.reliable, ..origin.point(mean, 0.0) }])
            }
        }
    }
}

/// The job that a point comes from.
#[derive(Clone, Copy)]
struct Origin {
    seed: u64,
    runs: u64,
    is_reliable: bool,
}

impl Origin {
    fn point(self, x: f64, y: f64) -> Point {
        Point { source: Some((self.seed, self.runs)), ..Point::at(x, y) }
    }

    fn dot(self, x: f64, mean: f64, se: f64) -> Point {
        Point { se: Some(se), open: !self.is_reliable, ..self.point(x, mean) }
    }
}

fn solved(found: &Solution, x: f64, y: f64) -> Point {
    let remark = if found.converged { "" } else { "not converged" };
    Point { open: !found.converged, remark: remark.into(), ..Point::at(x, y) }
}

fn measured(report: &Report) -> Option<(&Measurement, Origin)> {
    let Report::Measure(found) = report else { return None };
    Some((found, Origin { seed: found.seed, runs: found.runs, is_reliable: found.reliable }))
}

fn simulated(found: &Fixation, which: Probability, x: f64) -> Point {
    let Estimate { mean, se } = which.of(found.rho_a, found.rho_b, found.difference);
    let (of_a, of_b) = (found.unresolved_a, found.unresolved_b);
    Point {
        unresolved: which.of((0.0, of_a), (0.0, of_b), (of_b, of_a)),
        remark: if found.unfinished > 0 { format!("{} unfinished", count(found.unfinished)) } else { String::new() },
        ..Origin { seed: found.seed, runs: found.runs, is_reliable: found.reliable }.dot(x, mean, se)
    }
}
