//! How the result of a job becomes points on a plot.

use super::invasion::Element;
use crate::analysis::drift::Drift;
use crate::analysis::estimate::Estimate;
use crate::analysis::evolve::{Evolution, SharesAt};
use crate::analysis::fixation::Fixation;
use crate::analysis::fixation_time;
use crate::analysis::list::Report;
use crate::analysis::measure::Measurement;
use crate::analysis::solve::{NodeDifference, Solution};
use crate::plot::data::Point;
use crate::plot::triangle;
use crate::theory::ratio::Favoured;
use crate::warning::Warning;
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

/// What a layer takes from a job's report.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub enum Quantity {
    /// From `fixation`: one dot at this x.
    Simulated(Probability, f64),
    /// From `exact`: one point at this x.
    Exact(Probability, f64),
    /// From `drift`: a dot for each bin of the plain share, or of the weighted one where the two differ.
    Bins { is_weighted: bool },
    /// From `measure`: σ at 0, 1, 2, 3 and 4 quarters.
    SigmaByShare,
    /// From `solve`: one of the two coefficients of each type.
    SigmaByType { is_like: bool },
    /// From `solve`: the advantage of each node, at these places.
    Nodes(Vec<(f64, f64)>),
    /// From `solve` or `measure`: ρ_A − ρ_B at this x.
    Difference(f64),
    /// From `solve` or `measure`: the critical ratio at this x, if it is positive, times a factor.
    PositiveRatio(f64, f64),
    /// The same for any ratio. `case` names it in the notes.
    Ratio { x: f64, case: String },
    /// From `abundance` or `exact`: the share of A at this x.
    Share(f64),
    /// From `evolve`: the mean share of a strategy at this x.
    MeanShare(usize, f64),
    /// From `evolve`: the same in a cell, at this x and y.
    Cell(usize, f64, f64),
    /// From `evolve`: the share of a strategy at each time.
    SharesOverTime(usize),
    /// From `evolve`: the shares at each time, in a triangle.
    Path,
    /// From `invasion`.
    Invasion(Element),
    /// From `evolve`: each node's last strategy, at these places, or in the plot's pixels.
    Players(Vec<(f64, f64)>),
    /// The same to first order in ω: from `solve`, or from `abundance` at a far weaker selection. The slope, or that
    /// run's departure from 1/2, is multiplied by `factor`.
    FirstOrderShare { x: f64, factor: f64 },
    /// From `fixation-time` or `exact`: one strategy's time to fixation at this x.
    Time { is_a: bool, x: f64 },
    /// From `measure`: σ for each total, at these x.
    SigmaByTotal(Vec<f64>),
    /// From `measure`: σ for each configuration, at these x.
    SigmaByConfiguration(Vec<f64>),
    /// From `solve` or `measure`: the first-order line over a range of ratios. `now` is the scenario's own ratio.
    Slope { range: (f64, f64), now: f64 },
    /// From `solve` or `measure`: the critical ratio.
    Critical,
}

impl Quantity {
    /// Where on the x axis its point lies, if it has just one.
    pub fn x(&self) -> Option<f64> {
        match *self {
            Self::Simulated(_, x) | Self::Exact(_, x) | Self::Difference(x) | Self::PositiveRatio(x, _) => Some(x),
            Self::MeanShare(_, x) => Some(x),
            Self::Share(x) | Self::FirstOrderShare { x, .. } | Self::Time { x, .. } | Self::Ratio { x, .. } => Some(x),
            _ => None,
        }
    }

    pub fn is_ratio(&self) -> bool {
        matches!(self, Self::PositiveRatio(..) | Self::Ratio { .. } | Self::Critical)
    }

    pub fn is_sigma(&self) -> bool {
        matches!(
            self,
            Self::SigmaByShare | Self::SigmaByType { .. } | Self::SigmaByTotal(_) | Self::SigmaByConfiguration(_)
        )
    }

    /// Nothing, if the report is of another analysis or lacks what is asked for.
    pub fn points(&self, report: &Report) -> Option<Vec<Point>> {
        let point = match (self, report) {
            (&Self::Simulated(which, x), Report::Fixation(found)) => simulated(found, which, x),
            (&Self::Exact(which, x), Report::Exact(found)) => {
                Point::at(x, which.of(found.rho_a, found.rho_b, found.difference))
            }
            (&Self::Bins { is_weighted }, Report::Drift(found)) => return Some(bins(found, is_weighted)),
            (_, Report::Evolve(found)) => return self.evolved(found),
            (Self::Invasion(element), Report::Invasion(found)) => return Some(element.points(found)),
            (&Self::Share(x), _) => share(report, x)?,
            (&Self::Time { is_a, x }, _) => time(report, is_a, x)?,
            (_, Report::Solve(found)) => return self.solved(found),
            (_, Report::Measure(found)) => return self.measured(found),
            (&Self::FirstOrderShare { x, factor }, _) => {
                let weak = share(report, x)?;
                Point { y: 0.5 + factor * (weak.y - 0.5), se: weak.se.map(|se| factor * se), ..weak }
            }
            _ => return None,
        };
        Some(vec![point])
    }

    fn solved(&self, found: &Solution) -> Option<Vec<Point>> {
        let remark = if found.converged { "" } else { "not converged" };
        let point = |x, y| Point { open: !found.converged, remark: remark.into(), ..Point::at(x, y) };
        Some(match *self {
            Self::Difference(x) => vec![point(x, found.difference)],
            Self::PositiveRatio(x, factor) => {
                vec![point(x, factor * found.critical_ratio.filter(|&ratio| ratio > 0.0)?)]
            }
            Self::Ratio { x, .. } => vec![point(x, found.critical_ratio?)],
            Self::Critical => vec![point(found.critical_ratio?, 0.0)],
            Self::FirstOrderShare { x, factor } => vec![point(x, 0.5 + factor * found.share_slope?)],
            Self::Slope { range, now } => {
                let slope = found.difference_per_ratio?;
                [range.0, range.1].map(|x| point(x, found.difference + slope * (x - now))).into()
            }
            Self::SigmaByType { is_like } => {
                let values = found.sigma_by_type.iter().map(|sigma| if is_like { sigma.like } else { sigma.unlike });
                values.zip(0..).map(|(y, x)| point(f64::from(x), y)).collect()
            }
            Self::Nodes(ref places) => {
                let disc = |(node, &(x, y)): (&NodeDifference, _)| Point {
                    z: Some(node.difference),
                    remark: node.name.clone(),
                    ..Point::at(x, y)
                };
                found.nodes.iter().zip(places).map(disc).collect()
            }
            _ => return None,
        })
    }

    fn evolved(&self, found: &Evolution) -> Option<Vec<Point>> {
        let origin = Origin { seed: found.seed, runs: found.runs, is_reliable: found.reliable };
        let dot = |strategy: usize, x| {
            let (Estimate { mean, se }, name) = (found.shares[strategy], &found.strategies[strategy]);
            // That error is a bound for what no run met, which a note gives. As a bar it would pass for scatter.
            let is_alike = found.annotations.warnings.iter().any(
                |warning| matches!(warning, Warning::RunsAllAlike { strategies, .. } if strategies.contains(name)),
            );
            let remark = String::from(if is_alike { "all runs alike" } else { "" });
            Point { se: (!is_alike).then_some(se), remark, ..origin.dot(x, mean, se) }
        };
        let player =
            |(&strategy, &(x, y)): (&u32, _)| Point::at(x, y).playing(strategy as usize, found.strategies.len());
        let on_path = |at: &SharesAt| Point {
            source: Some((found.seed, found.runs)),
            remark: format!("step {}", at.step),
            ..triangle::point(&at.shares)
        };
        Some(match self {
            &Self::MeanShare(strategy, x) => vec![dot(strategy, x)],
            &Self::Cell(strategy, x, y) => {
                let Estimate { mean, se } = found.shares[strategy];
                vec![Point { y, z: Some(mean), se: None, z_se: Some(se), ..dot(strategy, x) }]
            }
            &Self::SharesOverTime(strategy) => {
                found.series.iter().map(|at| origin.point(at.step as f64, at.shares[strategy])).collect()
            }
            Self::Path => found.series.iter().map(on_path).collect(),
            Self::Players(places) => found.snapshot.as_ref()?.iter().zip(places).map(player).collect(),
            _ => return None,
        })
    }

    fn measured(&self, found: &Measurement) -> Option<Vec<Point>> {
        let origin = Origin { seed: found.seed, runs: found.runs, is_reliable: found.reliable };
        let dot = |(&x, y): (&f64, &Estimate)| origin.dot(x, y.mean, y.se);
        Some(match self {
            Self::Difference(x) => vec![dot((x, &found.difference))],
            Self::PositiveRatio(x, factor) => {
                vec![dot((x, &found.critical_ratio.filter(|ratio| ratio.mean > 0.0)?.times(*factor)))]
            }
            Self::Ratio { x, .. } => vec![dot((x, &found.critical_ratio?))],
            Self::Critical => {
                let Estimate { mean, se } = found.critical_ratio?;
                vec![Point { x_se: Some(se), open: !found.reliable, ..origin.point(mean, 0.0) }]
            }
            Self::Slope { range, now } => {
                let slope = found.difference_per_ratio?.mean;
                // The line has no error bars, and its crossing would pass for the ratio that the runs could not give.
                let has_no_crossing = matches!(found.favoured, Some(Favoured::Always | Favoured::Never));
                let is_settled = found.reliable && (found.critical_ratio.is_some() || has_no_crossing);
                let end = |x| Point { open: !is_settled, ..origin.point(x, found.difference.mean + slope * (x - now)) };
                [range.0, range.1].map(end).into()
            }
            Self::SigmaByShare => [0.0, 1.0, 2.0, 3.0, 4.0].iter().zip(&found.sigma_by_share).map(dot).collect(),
            Self::SigmaByTotal(xs) => xs.iter().zip(&found.sigma_total).map(dot).collect(),
            Self::SigmaByConfiguration(xs) => {
                xs.iter().zip(&found.sigma).map(|(&x, sigma)| origin.dot(x, sigma.mean, sigma.se)).collect()
            }
            _ => return None,
        })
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

fn bins(found: &Drift, is_weighted: bool) -> Vec<Point> {
    let origin = |is_reliable| Origin { seed: found.seed, runs: found.runs, is_reliable };
    let bins = if is_weighted && !found.weighted_bins.is_empty() { &found.weighted_bins } else { &found.bins };
    bins.iter().map(|bin| origin(bin.reliable).dot(bin.x, bin.mean, bin.se)).collect()
}

fn share(report: &Report, x: f64) -> Option<Point> {
    if let Report::Exact(found) = report {
        return Some(Point::at(x, found.share_a?));
    }
    let Report::Abundance(found) = report else { return None };
    let origin = Origin { seed: found.seed, runs: found.runs, is_reliable: found.reliable };
    Some(origin.dot(x, found.share_a.mean, found.share_a.se))
}

fn time(report: &Report, is_a: bool, x: f64) -> Option<Point> {
    if let Report::Exact(found) = report {
        return Some(Point::at(x, if is_a { found.time_a } else { found.time_b }?));
    }
    let Report::FixationTime(found) = report else { return None };
    let (time, fixed) = if is_a { (found.time_a?, found.fixed_a) } else { (found.time_b?, found.fixed_b) };
    let is_reliable = fixed >= fixation_time::FLOOR && found.unfinished == 0;
    Some(Origin { seed: found.seed, runs: found.runs, is_reliable }.dot(x, time.mean, time.se))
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
