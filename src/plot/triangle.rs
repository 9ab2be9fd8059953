//! Where the shares of three strategies lie in a triangle of side 1. The first has the top corner, and the second the left.

use super::data::Point;

pub const HEIGHT: f64 = 0.866_025_403_784_438_6;

/// It is linear, so it also takes a change of shares to a step.
pub fn place(shares: &[f64]) -> (f64, f64) {
    (shares[0] / 2.0 + shares[2], shares[0] * HEIGHT)
}

pub fn point(shares: &[f64]) -> Point {
    let (x, y) = place(shares);
    Point { shares: shares.into(), ..Point::at(x, y) }
}

/// The shares at a place, in whole hundredths. Nothing, for a place that is not in or at the triangle.
pub fn shares_at((x, y): (f64, f64)) -> Option<[f64; 3]> {
    let (first, third) = (y / HEIGHT, x - y / HEIGHT / 2.0);
    let shares = [first, 1.0 - first - third, third];
    let total: f64 = shares.iter().map(|share| share.max(0.0)).sum();
    let [first, first_two] =
        [shares[0].max(0.0), shares[0].max(0.0) + shares[1].max(0.0)].map(|sum| (100.0 * sum / total).round());
    shares
        .iter()
        .all(|&share| share > -0.02)
        .then(|| [first, first_two - first, 100.0 - first_two].map(|part| part / 100.0))
}
