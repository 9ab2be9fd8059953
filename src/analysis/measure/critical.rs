//! The measured critical ratio, and how far it can be trusted.
//!
//! The gain is base + slope × B/C, so the ratio is −base/slope, of two correlated means. Where the slope is only a few
//! errors from zero, that quotient has a skewed law and a symmetric ± misleads. Fieller's interval does not: it is the set
//! of r at which base + r × slope is within 1.96 errors of zero.

use crate::analysis::estimate::{CLEAR, Estimate, Z_95, quotient};
use crate::theory::ratio::{self, Favoured};
use crate::warning::Warning;
use crate::words::{self, number};

/// The share of its half width by which an end of the symmetric interval may differ from Fieller's.
const AGREEMENT: f64 = 0.25;
/// They agree that well once the slope is about so many errors from zero.
const SETTLED: f64 = 10.0;
/// Runs without any scatter still have rounding, for which an interval is widened by this share.
const ROUNDING: f64 = 1e-9;

/// How the gain depends on B/C.
pub struct Critical {
    /// Where the signs of the base and the slope are both clear, and give a positive ratio.
    pub ratio: Option<Estimate>,
    /// Fieller's 95% interval. Nothing, where the set is two rays or the whole line.
    pub interval: Option<[f64; 2]>,
    pub favoured: Favoured,
    /// The gain at B/C = 0, and its rise for each unit of B/C.
    base: Estimate,
    pub slope: Estimate,
}

impl Critical {
    /// From each group's sum for the base, its sum for the slope, and what those are divided by.
    pub fn new(bases: &[f64], slopes: &[f64], lengths: &[f64]) -> Self {
        let (base, slope) = (quotient(bases, lengths), quotient(slopes, lengths));
        let (root, favoured) = match base.is_unclear() || slope.is_unclear() {
            true => (None, Favoured::Undetermined),
            false => ratio::solve(base.mean, slope.mean),
        };
        let ratio = root.map(|_| quotient(bases, slopes).times(-1.0));
        Self { ratio, interval: fieller(bases, slopes, lengths), favoured, base, slope }
    }

    /// Whether there is a ratio whose symmetric error would mislead.
    pub fn is_skewed(&self) -> bool {
        let Some(Estimate { mean, se }) = self.ratio else { return false };
        let (reach, slack) = (Z_95 * se, AGREEMENT * Z_95 * se + 2.0 * ROUNDING * mean);
        self.interval.is_none_or(|[low, high]| (mean - reach - low).abs().max((mean + reach - high).abs()) > slack)
    }

    /// Whether the runs say where cooperation is favoured, with a ratio that is fit to print if there is one.
    pub fn is_settled(&self) -> bool {
        self.favoured != Favoured::Undetermined && !self.is_skewed()
    }

    /// The multiple of these runs that would settle the ratio with room to spare, even if the slope is on the low side.
    pub fn growth_to_settle(&self) -> f64 {
        self.growth_for(1.5 * SETTLED, self.slope.mean.abs() - self.slope.se)
    }

    /// The multiple that would just do, if the slope is on the high side.
    pub fn least_growth_to_settle(&self) -> f64 {
        self.growth_for(SETTLED, self.slope.mean.abs() + self.slope.se)
    }

    /// The multiple that puts a slope of this size so many errors from zero: (errors × se / slope)².
    fn growth_for(&self, errors: f64, slope: f64) -> f64 {
        let shrinking = errors * self.slope.se / slope.max(f64::MIN_POSITIVE);
        shrinking * shrinking
    }

    pub fn warning(&self) -> Option<Warning> {
        if self.is_skewed() {
            return Some(Warning::RatioSkewed);
        }
        let (base, slope) = (self.base, self.slope);
        let least = (base.mean.abs() - CLEAR * base.se) / (slope.mean.abs() + CLEAR * slope.se);
        let lower_bound = (least > 0.0).then_some(least);
        (self.favoured == Favoured::Undetermined).then_some(Warning::RatioUndetermined { lower_bound })
    }

    /// The ratio, if the verdict gives it as an estimate and not with Fieller's interval.
    pub fn symmetric_ratio(&self) -> Option<Estimate> {
        self.ratio.filter(|_| !(self.is_skewed() && self.interval.is_some()))
    }

    /// `gain` is that at the scenario's own B/C, which may be clear although the ratio is not.
    pub fn verdict(&self, gain: Estimate) -> String {
        let printed = match (self.ratio, self.interval) {
            (Some(ratio), Some([low, high])) if self.is_skewed() => {
                format!("{} (95% interval {} to {})", number(ratio.mean, 3), number(low, 3), number(high, 3))
            }
            (Some(ratio), _) => words::estimate(ratio.mean, ratio.se),
            (None, _) => String::new(),
        };
        let verdict = ratio::verdict(self.favoured, &printed);
        if self.favoured != Favoured::Undetermined || gain.is_unclear() {
            return verdict;
        }
        format!("{verdict}, but at this B/C cooperation is {}favoured", if gain.mean > 0.0 { "" } else { "not " })
    }
}

/// With r = root + δ, the gain is δ × slope, and its variance is V₀ + 2δC + δ²V, where V₀ is the variance at the root, V is
/// that of the slope, and C is their covariance. So the ends solve (slope² − z²V) δ² − 2z²C δ − z²V₀ = 0.
fn fieller(bases: &[f64], slopes: &[f64], lengths: &[f64]) -> Option<[f64; 2]> {
    let slope = quotient(slopes, lengths);
    let curvature = slope.mean * slope.mean - (Z_95 * slope.se) * (Z_95 * slope.se);
    if curvature <= 0.0 {
        return None;
    }
    let root = -quotient(bases, slopes).mean;
    let scaled_variance_at = |ratio: f64| {
        let gains: Vec<f64> = bases.iter().zip(slopes).map(|(base, slope)| base + ratio * slope).collect();
        let reach = Z_95 * quotient(&gains, lengths).se;
        reach * reach
    };
    let (at_root, step) = (scaled_variance_at(root), root.abs().max(1.0));
    let covariance = (scaled_variance_at(root + step) - scaled_variance_at(root - step)) / (4.0 * step);
    let centre = root + covariance / curvature;
    let half_width = (covariance * covariance + curvature * at_root).sqrt() / curvature + ROUNDING * root.abs();
    Some([centre - half_width, centre + half_width]).filter(|ends| ends.iter().all(|end| end.is_finite()))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn at_each_end_the_gain_is_just_unclear() {
        let (bases, slopes) = ([-9.0, -11.5, -10.2, -8.7, -10.9], [0.5, 1.1, 0.4, 0.6, 0.9]);
        let lengths = [1.0, 1.2, 0.9, 1.0, 1.1];
        let critical = Critical::new(&bases, &slopes, &lengths);
        for end in critical.interval.unwrap() {
            let gains: Vec<f64> = bases.iter().zip(slopes).map(|(base, slope)| base + end * slope).collect();
            let gain = quotient(&gains, &lengths);
            assert!((gain.mean.abs() / gain.se - 1.96).abs() < 1e-6, "{gain:?}");
        }
        assert!(critical.is_skewed());
        assert_eq!(Critical::new(&bases, &[0.5, -1.1, 0.4, 0.6, 0.9], &lengths).interval, None);
    }
}
