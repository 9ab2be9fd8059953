//! φ, the guess at a mutant's chance of fixation on which the martingale estimator rests.
//!
//! It is a function of the position: the number of mutants, each weighted by its reproductive value. Any φ with
//! φ(0) = 0 and φ(N) = 1 gives the right mean. A good one only lowers the variance.

use crate::model::Model;
use crate::theory::closed_form::paper_degrees;
use crate::theory::collapse::Collapsed;
use crate::theory::pair::Drift;

/// The slope of φ stays within e^±300 of its first, so that squares of scores fit in doubles.
const LOG_RANGE: f64 = 300.0;

/// A point of the grid 0…N.
#[derive(Clone, Copy, Default)]
pub struct Point {
    pub value: f64,
    /// The change in φ on a step up, and on a step down.
    pub steps: [f64; 2],
    /// The mean of the two slopes, with the sign of a step up, and of a step down.
    pub slopes: [f64; 2],
    /// How many times the slope has doubled since position 0. A run that gets here is split as often.
    pub level: i32,
    /// The stretch of positions whose drift the pilot estimates together.
    pub band: u32,
}

pub struct Potential {
    pub points: Box<[Point]>,
    pub top_level: i32,
}

/// The band of each position 0…N. Bands are narrow near the ends, where the drift changes fastest.
pub fn bands(size: usize) -> Vec<u32> {
    let (mut bands, mut band) = (vec![0], 0);
    while bands.len() < size {
        let i = bands.len();
        bands.resize((i + (i.min(size - i) / 3).min(size / 24).max(1)).min(size), band);
        band += 1;
    }
    bands.push(band - 1);
    bands
}

/// The theory's ln(up/down) at each position, as a starting guess. Zero where there is no theory.
pub fn predicted_bias(model: &Model, mutant_is_a: bool) -> Vec<f64> {
    let size = model.population.size as usize;
    match paper_degrees(model).ok().filter(|degrees| degrees.iter().sum::<u32>() >= 3) {
        None => vec![0.0; size + 1],
        Some(degrees) => {
            let drift = Drift::new(model.update, &Collapsed::new(&model.game, degrees));
            let h = |x: f64| if mutant_is_a { drift.h(x) } else { -drift.h(1.0 - x) };
            (0..=size).map(|i| (model.selection * h(i as f64 / size as f64)).clamp(-1.0, 1.0)).collect()
        }
    }
}

impl Potential {
    /// φ for a walk whose ln(up/down) is `predicted`, plus a correction for each band.
    pub fn new(predicted: &[f64], corrections: &[f64]) -> Self {
        let size = predicted.len() - 1;
        let mut points: Box<[Point]> = bands(size).into_iter().map(|band| Point { band, ..Point::default() }).collect();
        let (mut log_slope, mut total) = (0.0_f64, 0.0);
        for (i, point) in points.iter_mut().enumerate().take(size) {
            if i > 0 {
                let correction = corrections.get(point.band as usize).copied().unwrap_or(0.0);
                log_slope = (log_slope - predicted[i] - correction).clamp(-LOG_RANGE, LOG_RANGE);
            }
            (point.value, point.steps[0]) = (total, libm::exp(log_slope));
            point.level = (log_slope / std::f64::consts::LN_2).max(0.0) as i32;
            total += point.steps[0];
        }
        points[size] = Point { value: total, ..points[size - 1] };
        let mut below = 1.0 / total;
        for point in &mut points {
            let above = point.steps[0] / total;
            let slope = (above + below) / 2.0;
            (point.value, point.steps, point.slopes) = (point.value / total, [above, -below], [slope, -slope]);
            below = above;
        }
        Self { top_level: points.iter().map(|point| point.level).max().unwrap_or(0), points }
    }

    /// The φ of a neutral walk, which never splits a run.
    pub fn straight(size: usize) -> Self {
        Self::new(&vec![0.0; size + 1], &[])
    }

    /// Whether the slope doubles many times over, and several times within one step. Under selection that strong, the
    /// shape of a cluster matters as much as its size. The mean then lies in rare scores, and a sample that misses them
    /// looks precise.
    pub fn is_rough(&self) -> bool {
        self.top_level >= 8 && self.points.windows(2).any(|pair| pair[1].level - pair[0].level >= 3)
    }

    /// The logarithm of the largest factor by which the slope grows. A mutant has to climb that to fix.
    pub fn steepness(&self) -> f64 {
        let (mut flattest, mut growth) = (f64::INFINITY, 1.0_f64);
        for point in &self.points {
            flattest = flattest.min(point.steps[0]);
            growth = growth.max(point.steps[0] / flattest);
        }
        libm::log(growth)
    }

    /// The grid point nearest to a position.
    #[inline]
    pub fn near(&self, position: f64) -> &Point {
        &self.points[((position + 0.5) as usize).min(self.points.len() - 1)]
    }

    /// φ, straight between the grid points.
    #[inline]
    pub fn at(&self, position: f64) -> f64 {
        let below = (position as usize).min(self.points.len() - 1);
        self.points[below].value + (position - below as f64) * self.points[below].steps[0]
    }

    /// The mean of φ over the nodes where one mutant can start.
    pub fn start(&self, reproductive_values: &[f64]) -> f64 {
        match reproductive_values.iter().all(|&value| value == 1.0) {
            true => self.points[1].value,
            false => {
                reproductive_values.iter().map(|&value| self.at(value)).sum::<f64>() / reproductive_values.len() as f64
            }
        }
    }
}
