//! Polynomials on [0, 1] in Bernstein form, Σ cⱼ C(n, j) xʲ (1 − x)ⁿ⁻ʲ.

/// Sums outwards from the largest binomial weight, so that nothing overflows at any degree.
pub fn evaluate(coefficients: &[f64], x: f64) -> f64 {
    let n = coefficients.len() - 1;
    if x <= 0.0 || x >= 1.0 {
        return coefficients[if x <= 0.0 { 0 } else { n }];
    }
    let (mode, odds) = ((((n + 1) as f64 * x) as usize).min(n), x / (1.0 - x));
    let (mut sum, mut total) = (coefficients[mode], 1.0);
    let mut add = |j: usize, weight: f64| {
        sum += weight * coefficients[j];
        total += weight;
        weight > 1e-300
    };
    let (mut above, mut below) = (1.0, 1.0);
    (mode + 1..=n).all(|j| {
        above *= odds * (n + 1 - j) as f64 / j as f64;
        add(j, above)
    });
    (0..mode).rev().all(|j| {
        below *= (j + 1) as f64 / ((n - j) as f64 * odds);
        add(j, below)
    });
    sum / total
}

/// A zero inside (0, 1), with the polynomial's sign on each side of it.
#[derive(Debug, Clone, Copy)]
pub struct Root {
    pub x: f64,
    pub positive_before: bool,
    pub positive_after: bool,
}

/// Whether the polynomial is positive just above 0 and just below 1. Nothing, if it is zero throughout.
pub fn end_signs(coefficients: &[f64]) -> Option<(bool, bool)> {
    let mut signs = coefficients.iter().filter(|c| **c != 0.0).map(|c| *c > 0.0);
    let first = signs.next()?;
    Some((first, signs.next_back().unwrap_or(first)))
}

/// Every zero inside (0, 1), in order. There are no more of them than the coefficients have changes of sign, and
/// halving the interval makes that bound tight.
pub fn roots(coefficients: &[f64]) -> Vec<Root> {
    let mut found = Vec::new();
    isolate(coefficients, (0.0, 1.0), &mut found);
    found
}

/// Zeros closer than this cannot be told from a double zero in doubles.
const RESOLUTION: f64 = 1e-7;

fn isolate(coefficients: &[f64], (from, to): (f64, f64), found: &mut Vec<Root>) {
    let Some((positive_before, positive_after)) = end_signs(coefficients) else { return };
    let signs: Vec<bool> = coefficients.iter().filter(|c| **c != 0.0).map(|c| *c > 0.0).collect();
    let changes = signs.windows(2).filter(|pair| pair[0] != pair[1]).count();
    let middle = (from + to) / 2.0;
    match changes {
        0 => {}
        1 => found.push(Root {
            x: from + (to - from) * bisect(coefficients, positive_before),
            positive_before,
            positive_after,
        }),
        _ if to - from < RESOLUTION => found.push(Root { x: middle, positive_before, positive_after }),
        _ => {
            let (left, right) = halves(coefficients);
            isolate(&left, (from, middle), found);
            if let (0.0, Some(before), Some(after)) = (right[0], end_signs(&left), end_signs(&right)) {
                found.push(Root { x: middle, positive_before: before.1, positive_after: after.0 });
            }
            isolate(&right, (middle, to), found);
        }
    }
}

fn bisect(coefficients: &[f64], positive_before: bool) -> f64 {
    let (mut low, mut high) = (0.0, 1.0);
    for _ in 0..60 {
        let middle = (low + high) / 2.0;
        let value = evaluate(coefficients, middle);
        if value == 0.0 {
            return middle;
        }
        *(if (value > 0.0) == positive_before { &mut low } else { &mut high }) = middle;
    }
    (low + high) / 2.0
}

/// De Casteljau's algorithm at one half.
fn halves(coefficients: &[f64]) -> (Vec<f64>, Vec<f64>) {
    let mut right = coefficients.to_vec();
    let mut left = vec![right[0]];
    for length in (1..right.len()).rev() {
        for j in 0..length {
            right[j] = (right[j] + right[j + 1]) / 2.0;
        }
        left.push(right[0]);
    }
    (left, right)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn finds_simple_and_double_zeros() {
        // 32 (x − ¼)(x − ½)(x − ¾) and 4 (x − ½)².
        let found = roots(&[-3.0, 13.0 / 3.0, -13.0 / 3.0, 3.0]);
        assert_eq!(found.iter().map(|root| (root.x * 1e9).round() / 1e9).collect::<Vec<_>>(), [0.25, 0.5, 0.75]);
        assert_eq!(found.iter().map(|root| root.positive_before).collect::<Vec<_>>(), [false, true, false]);
        let touching = roots(&[1.0, -1.0, 1.0]);
        assert!(
            touching.len() == 1 && touching[0].x == 0.5 && touching[0].positive_before && touching[0].positive_after
        );
    }
}
