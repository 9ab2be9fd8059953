//! Binomial coefficients and probabilities.

/// C(n, 0…n). C(1000, 500) is 2.7 × 10²⁹⁹, so every row up to the limit on k fits in doubles.
pub fn row(n: usize) -> Vec<f64> {
    let mut row = vec![1.0; n + 1];
    for i in 1..=n / 2 {
        row[i] = row[i - 1] * (n + 1 - i) as f64 / i as f64;
        row[n - i] = row[i];
    }
    row
}

/// Visits each r with its chance in n trials at p. The chance of r = 0 must not underflow.
pub fn for_each_rare(n: usize, p: f64, mut visit: impl FnMut(usize, f64)) {
    let mut chance = libm::pow(1.0 - p, n as f64);
    for r in 0..=n {
        visit(r, chance);
        chance *= (n - r) as f64 / (r + 1) as f64 * p / (1.0 - p);
        if chance < 1e-300 {
            break;
        }
    }
}

/// Visits (s, S, chance) for the chance C(g, s)·C(k − g, S − s)/C(k, S) that s of a total S fall among g of k ties.
pub fn for_each_split(g: usize, k: usize, mut visit: impl FnMut(usize, usize, f64)) {
    let (inside, outside, all) = (row(g), row(k - g), row(k));
    for (s, ways) in inside.iter().enumerate() {
        for (others, other_ways) in outside.iter().enumerate() {
            visit(s, s + others, ways * other_ways / all[s + others]);
        }
    }
}

/// The multivariate hypergeometric law: the chance Π C(gᵢ, sᵢ)/C(k, S) of a configuration, given its total.
pub struct Hypergeometric {
    rows: Vec<Vec<f64>>,
    all: Vec<f64>,
}

impl Hypergeometric {
    pub fn new(degrees: &[u32]) -> Self {
        Self {
            rows: degrees.iter().map(|&g| row(g as usize)).collect(),
            all: row(degrees.iter().sum::<u32>() as usize),
        }
    }

    /// The total S, and the chance.
    pub fn at(&self, s: &[u32]) -> (usize, f64) {
        let total = s.iter().sum::<u32>() as usize;
        (total, self.rows.iter().zip(s).map(|(row, &s)| row[s as usize]).product::<f64>() / self.all[total])
    }
}
