//! What a batch of shared runs adds up. Point p has the lanes 2p and 2p + 1, for a mutant A and a mutant B.

use crate::analysis::fixation::tally::{self as single, Mutant};
use crate::analysis::tally;
use crate::sim::estimators::shared_runs::SharedOutcome;
use crate::sim::kernels::fast::shared::MOST_POINTS;
use crate::sim::kernels::lanes::Lanes;

/// The sums over the runs of one unit.
#[derive(Default)]
pub struct Unit {
    runs: f64,
    scores: Lanes,
    /// The weights of the runs that fixed, and their squares.
    fixed: Lanes,
    fixed_squares: Lanes,
    unfinished: f64,
    unresolved: Lanes,
}

impl Unit {
    #[inline]
    pub fn add(&mut self, outcome: &SharedOutcome) {
        self.runs += 1.0;
        self.scores += outcome.scores;
        if outcome.is_fixed {
            self.fixed += outcome.weights;
            self.fixed_squares += outcome.weights * outcome.weights;
        } else if outcome.is_unfinished {
            self.unfinished += 1.0;
            self.unresolved += outcome.weights;
        }
    }
}

#[derive(Clone, Default)]
struct Lane {
    /// As for a point that runs alone.
    mutant: Mutant,
    /// Σw and Σw² over the runs that fixed.
    fixed: f64,
    fixed_squares: f64,
    /// Σ y y′, with each earlier lane.
    products: Vec<f64>,
}

pub struct Tally {
    /// It keeps the tally from being empty where no points share.
    units: f64,
    lanes: Vec<Lane>,
}

impl tally::Tally for Tally {
    fn blank(width: usize) -> Self {
        Self::of((0..MOST_POINTS).find(|&points| Self::width_for(points) >= width).unwrap_or(MOST_POINTS))
    }

    fn numbers(&mut self) -> Vec<&mut f64> {
        let mut numbers = vec![&mut self.units];
        for Lane { mutant, fixed, fixed_squares, products } in &mut self.lanes {
            numbers.extend(mutant.numbers().chain([fixed, fixed_squares]).chain(products));
        }
        numbers
    }
}

impl Tally {
    fn of(points: usize) -> Self {
        let lane = |earlier: usize| Lane { products: vec![0.0; earlier], ..Lane::default() };
        Self { units: 0.0, lanes: (0..2 * points).map(lane).collect() }
    }

    pub fn width_for(points: usize) -> usize {
        tally::Tally::width(Self::of(points))
    }

    /// `starts` has each lane's φ(start).
    pub fn record(&mut self, unit: &Unit, starts: &[f64], size: u32) {
        let scores = starts.iter().enumerate().map(|(i, start)| unit.scores.get(i) / (f64::from(size) * start));
        let scores: Vec<f64> = scores.collect();
        self.units += 1.0;
        for (i, (lane, &y)) in self.lanes.iter_mut().zip(&scores).enumerate() {
            lane.mutant.add(unit.runs, y);
            // A run is unfinished once for a point, though it serves both of its mutants.
            lane.mutant.unfinished += if i % 2 == 0 { unit.unfinished } else { 0.0 };
            lane.mutant.unresolved += unit.unresolved.get(i);
            lane.fixed += unit.fixed.get(i);
            lane.fixed_squares += unit.fixed_squares.get(i);
            lane.products.iter_mut().zip(&scores).for_each(|(sum, other)| *sum += y * other);
        }
    }

    /// The tally that each point would have alone. Its takeovers count by Kish's effective number, (Σw)²/Σw².
    pub fn of_each_point(&self) -> impl Iterator<Item = single::Tally> {
        let mutant = |lane: &Lane| Mutant {
            crossed: lane.fixed * lane.fixed / lane.fixed_squares.max(f64::MIN_POSITIVE),
            is_shared: true,
            ..lane.mutant.clone()
        };
        self.lanes.chunks(2).enumerate().map(move |(point, lanes)| single::Tally {
            mutants: [mutant(&lanes[0]), mutant(&lanes[1])],
            product: lanes[1].products[2 * point],
        })
    }

    /// Σ (y − mean × n)(y′ − mean′ × n) for two lanes, over their ρ in the same units.
    fn relative_scatter(&self, one: usize, other: usize) -> f64 {
        let (x, y) = (&self.lanes[one].mutant.ratio, &self.lanes[other].mutant.ratio);
        let product = self.lanes[one.max(other)].products.get(one.min(other)).copied().unwrap_or(x.yy);
        x.joint_scatter(y, product) / ((1.0 + x.mean()) * (1.0 + y.mean()))
    }

    /// Between the errors of two points in ln(ρ_A/ρ_B).
    pub fn correlation(&self, one: usize, other: usize) -> f64 {
        let scatter = |p: usize, q: usize| {
            let of = |first: usize, second: usize| self.relative_scatter(2 * p + first, 2 * q + second);
            of(0, 0) - of(0, 1) - of(1, 0) + of(1, 1)
        };
        let correlation = scatter(one, other) / (scatter(one, one) * scatter(other, other)).sqrt();
        if correlation.is_finite() { correlation.clamp(-1.0, 1.0) } else { 0.0 }
    }
}
