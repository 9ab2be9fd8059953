//! Random numbers that are the same on every platform: a named generator, fixed-width integers and `libm`.

use crate::model::game::NOISE_CUT;
use crate::model::limits;
use rand::{Rng, SeedableRng};
use rand_xoshiro::{SplitMix64, Xoshiro256PlusPlus};

#[derive(Clone, PartialEq)]
pub struct Random(Xoshiro256PlusPlus);

/// The seed of the numbered part of a larger piece of work, such as one dot of a figure.
pub fn derived_seed(seed: u64, part: u64) -> u64 {
    Random::new(seed, !part).bits() & limits::INTEGER
}

/// A seed for a caller who gave none. It is short, since someone may have to copy it.
pub fn fresh_seed() -> u64 {
    getrandom::u32().unwrap_or(1).into()
}

impl Random {
    /// One stream of a seed. Each pair of numbers starts from its own state.
    pub fn new(seed: u64, stream: u64) -> Self {
        let mut of_seed = SplitMix64::seed_from_u64(seed);
        let mut of_both = SplitMix64::seed_from_u64(of_seed.next_u64() ^ stream);
        let state = [of_both.next_u64(), of_seed.next_u64(), of_both.next_u64(), of_both.next_u64()];
        let mut bytes = [0; 32];
        bytes.copy_from_slice(state.map(u64::to_le_bytes).as_flattened());
        Self(Xoshiro256PlusPlus::from_seed(bytes))
    }

    #[inline]
    pub fn bits(&mut self) -> u64 {
        self.0.next_u64()
    }

    /// Exactly uniform on 0..n, by Lemire's method.
    #[inline]
    pub fn below(&mut self, n: usize) -> usize {
        let n = n as u32;
        loop {
            let product = (self.bits() >> 32) * u64::from(n);
            if product as u32 >= n || product as u32 >= n.wrapping_neg() % n {
                return (product >> 32) as usize;
            }
        }
    }

    /// Uniform on [0, 1).
    #[inline]
    pub fn unit(&mut self) -> f64 {
        (self.bits() >> 11) as i64 as f64 * (1.0 / (1_u64 << 53) as f64)
    }

    /// A standard Gaussian, by Leva's ratio of uniforms, which needs a logarithm once in a hundred draws.
    pub fn gaussian(&mut self) -> f64 {
        loop {
            let (u, v) = (1.0 - self.unit(), 1.7156 * (self.unit() - 0.5));
            let (x, y) = (u - 0.449_871, v.abs() + 0.386_595);
            let q = x * x + y * (0.196 * y - 0.254_72 * x);
            if q < 0.275_97 || (q <= 0.278_46 && v * v <= -4.0 * u * u * libm::log(u)) {
                return (v / u).clamp(-NOISE_CUT, NOISE_CUT);
            }
        }
    }
}

#[cfg(test)]
mod tests {
    #[test]
    fn gaussians_have_the_right_moments() {
        let mut random = super::Random::new(1, 0);
        let draws: Vec<f64> = (0..1_000_000).map(|_| random.gaussian()).collect();
        for (power, expected, sd) in [(1, 0.0, 1.0), (2, 1.0, 1.42), (4, 3.0, 9.8)] {
            let moment = draws.iter().map(|x| x.powi(power)).sum::<f64>() / 1e6;
            assert!((moment - expected).abs() < 4.0 * sd / 1e3, "moment {power} is {moment}");
        }
    }
}
