//! The long-run shares when mutants are rare (Fudenberg and Imhof, 2006).
//!
//! The population is nearly always of one strategy, and moves from r to m at a rate in proportion to ρ[m][r]. The shares
//! are the stationary law of that chain.

/// Stands for a chance of zero, so that every state can be reached.
const LEAST_CHANCE: f64 = 1e-320;

/// ln(eˣ + eʸ).
fn log_sum(x: f64, y: f64) -> f64 {
    let (high, low) = (x.max(y), x.min(y));
    if low == f64::NEG_INFINITY { high } else { high + libm::log1p(libm::exp(low - high)) }
}

/// `rho` is by mutant and then by resident. States are eliminated as by Grassmann, Taksar and Heyman, with no
/// subtraction, and in logarithms. So a tiny ρ keeps its relative precision.
pub fn shares(rho: &[Vec<f64>]) -> Vec<f64> {
    let count = rho.len();
    let leaving = |from: usize| rho.iter().map(|row| libm::log(row[from].max(LEAST_CHANCE))).collect();
    let mut rates: Vec<Vec<f64>> = (0..count).map(leaving).collect();
    for last in (1..count).rev() {
        let onward = rates[last][..last].to_vec();
        let outflow = onward.iter().copied().fold(f64::NEG_INFINITY, log_sum);
        for from in &mut rates[..last] {
            from[last] -= outflow;
            let by_way_of_last = from[last];
            from.iter_mut().zip(&onward).for_each(|(rate, onward)| *rate = log_sum(*rate, by_way_of_last + onward));
        }
    }
    let mut weights = vec![0.0];
    for next in 1..count {
        let inflows = weights.iter().zip(&rates).map(|(weight, from)| weight + from[next]);
        weights.push(inflows.fold(f64::NEG_INFINITY, log_sum));
    }
    let total = weights.iter().copied().fold(f64::NEG_INFINITY, log_sum);
    weights.iter().map(|weight| libm::exp(weight - total)).collect()
}
