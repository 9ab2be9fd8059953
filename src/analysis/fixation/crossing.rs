//! The value of a parameter at which ρ_A = ρ_B: a simulated critical ratio, at this ω and N.
//!
//! In the diffusion, ln(ρ_A/ρ_B) is linear in the payoffs, so it is that which is interpolated, by a polynomial through the
//! nearest points. The root is linear in their errors, to first order, and so takes its error from their covariance.

use super::Fixation;
use crate::analysis::estimate::Estimate;
use crate::order::sort_by_number;
use serde::{Deserialize, Serialize};

/// The value of the swept parameter at which ρ_A = ρ_B.
#[derive(Debug, Clone, Copy, PartialEq, Serialize, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[non_exhaustive]
pub struct Crossing {
    /// The estimate.
    pub mean: f64,
    /// Its standard error, which allows for the interpolation.
    pub se: f64,
    /// Whether it is the only crossing, rests on three or more reliable points, and has a clear slope.
    pub reliable: bool,
}

/// The most points that the polynomial goes through.
const MOST_POINTS: usize = 5;
/// The standard errors by which the slope must differ from zero for a symmetric error to hold.
const CLEAR_SLOPE: f64 = 8.0;

/// y = ln(ρ_A/ρ_B) at x.
#[derive(Clone)]
struct Sample {
    /// The point's place in the caller's list.
    place: usize,
    x: f64,
    y: Estimate,
    is_reliable: bool,
}

impl Sample {
    /// The covariance of ρ_A and ρ_B follows from the error of their difference.
    fn new(place: usize, x: f64, found: &Fixation) -> Self {
        let (of_a, of_b, of_difference) = (found.rho_a.se, found.rho_b.se, found.difference.se);
        // A count of zero still bounds its probability.
        let [a, b] = [found.rho_a, found.rho_b].map(|rho| rho.mean.max(rho.se).max(f64::MIN_POSITIVE));
        let covariance = (of_a * of_a + of_b * of_b - of_difference * of_difference) / 2.0;
        let variance = (of_a / a) * (of_a / a) + (of_b / b) * (of_b / b) - 2.0 * (covariance / a) / b;
        let mean = Some(libm::log(a / b)).filter(|y| y.abs() > 1e-13).unwrap_or(0.0);
        Self { place, x, y: Estimate { mean, se: variance.max(0.0).sqrt() }, is_reliable: found.reliable }
    }
}

/// Lagrange's weights, with which the samples give their polynomial at x.
fn weights(samples: &[&Sample], x: f64) -> Vec<f64> {
    let weight = |own: &&Sample| {
        samples.iter().filter(|other| other.x != own.x).map(|other| (x - other.x) / (own.x - other.x)).product()
    };
    samples.iter().map(weight).collect()
}

/// The first root between two neighbouring points. `correlation` is between the errors of two different points.
pub fn crossing(points: &[(f64, &Fixation)], correlation: impl Fn(usize, usize) -> f64) -> Option<Crossing> {
    let mut all: Vec<Sample> = points.iter().enumerate().map(|(i, &(x, found))| Sample::new(i, x, found)).collect();
    sort_by_number(&mut all, |sample| sample.x);
    all.dedup_by_key(|sample| sample.x);
    let mut brackets = all.windows(2).filter(|pair| pair[0].y.mean * pair[1].y.mean < 0.0);
    let [left, right] = brackets.next()? else { return None };

    // The two ends come first, and then the others by their distance.
    let mut samples: Vec<&Sample> = all.iter().collect();
    let distance = |sample: &&Sample| (2.0 * sample.x - left.x - right.x).abs();
    sort_by_number(&mut samples, distance);
    let reliable_others = samples[2..].iter().take_while(|sample| sample.is_reliable).count();
    samples.truncate(MOST_POINTS.min(2 + reliable_others));

    let combined = |weights: &[f64]| {
        let terms = || samples.iter().zip(weights);
        let covariance = |one: &Sample, other: &Sample| {
            one.y.se * other.y.se * if one.place == other.place { 1.0 } else { correlation(one.place, other.place) }
        };
        let variance: f64 =
            terms().flat_map(|(one, w)| terms().map(move |(other, v)| w * v * covariance(one, other))).sum();
        Estimate { mean: terms().map(|(sample, weight)| weight * sample.y.mean).sum(), se: variance.max(0.0).sqrt() }
    };
    let difference = |one: Vec<f64>, other: Vec<f64>| {
        combined(&one.iter().zip(other.iter().chain([&0.0])).map(|(one, other)| one - other).collect::<Vec<_>>())
    };
    let root = bisect(left.x, right.x, |x| combined(&weights(&samples, x)).mean * left.y.mean > 0.0);
    let step = (right.x - left.x) / 4.0;
    let slope = difference(weights(&samples, root + step), weights(&samples, root - step)).times(0.5 / step);
    // What the farthest point changes, beyond its noise, stands for what the polynomial still misses.
    let last_term = difference(weights(&samples, root), weights(&samples[..(samples.len() - 1).max(2)], root));
    let missed = (last_term.mean * last_term.mean - 4.0 * last_term.se * last_term.se).max(0.0).sqrt();

    let se = libm::hypot(combined(&weights(&samples, root)).se, missed) / slope.mean.abs();
    let is_clear = slope.mean.abs() >= CLEAR_SLOPE * slope.se && brackets.next().is_none();
    let reliable = is_clear && samples.len() > 2 && left.is_reliable && right.is_reliable;
    Some(Crossing { mean: root, se: se.min(all[all.len() - 1].x - all[0].x), reliable })
}

/// Where `is_left` stops holding.
fn bisect(mut low: f64, mut high: f64, is_left: impl Fn(f64) -> bool) -> f64 {
    for _ in 0..60 {
        let middle = (low + high) / 2.0;
        *(if is_left(middle) { &mut low } else { &mut high }) = middle;
    }
    (low + high) / 2.0
}
