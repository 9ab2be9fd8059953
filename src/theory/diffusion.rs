//! Fixation probabilities at any ω, from a walk whose steps φ(i + 1) − φ(i) are proportional to exp(−Σ_{j ≤ i} bias(j)).

/// (ρ_A, ρ_B) = (φ(1), 1 − φ(N − 1)). `bias(i)` is ln(up/down) at i A-players, which is ω·h(i/N) in the diffusion.
///
/// The sum is term by term within 4,000 players of either end. Further in, `bias` is taken as constant over blocks
/// of 1/2,000 of the distance to the end, so that the cost grows as ln N.
pub fn fixation(size: u32, bias: impl Fn(f64) -> f64) -> (f64, f64) {
    // Logarithms of the latest step and of the sum of all steps, with the first step as 1.
    let (mut step, mut sum) = (0.0_f64, 0.0_f64);
    let mut i = 1;
    while i < size {
        let width = (i.min(size - i) / 2000).max(1);
        let n = f64::from(width);
        let slope = -bias(f64::from(i) + (n - 1.0) / 2.0);
        // ln Σ_{j=1…n} exp(j·slope), as its largest term times a geometric sum.
        let terms = if slope == 0.0 { n } else { libm::expm1(-n * slope.abs()) / libm::expm1(-slope.abs()) };
        let block = step + slope.max(n * slope) + libm::log(terms);
        sum = sum.max(block) + libm::log1p(libm::exp(-(sum - block).abs()));
        step += n * slope;
        i += width;
    }
    (libm::exp(-sum), libm::exp(step - sum))
}

#[cfg(test)]
mod tests {
    #[test]
    fn a_constant_bias_gives_morans_formula() {
        for (size, bias) in [(10, 0.3_f64), (200, -0.02), (1_000_000, 1e-6), (1_000_000_000, 1e-3)] {
            let moran = (-bias).exp_m1() / (-bias * f64::from(size)).exp_m1();
            assert!((super::fixation(size, |_| bias).0 / moran - 1.0).abs() < 1e-10);
        }
    }
}
