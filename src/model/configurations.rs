//! Configurations s = (s₁, …, sₙ): how many neighbours of each type play A.

/// Π(gᵢ + 1), saturating.
pub fn count(degrees: &[u32]) -> u64 {
    degrees.iter().fold(1, |product: u64, &g| product.saturating_mul(u64::from(g) + 1))
}

/// Visits every configuration in table order: the last type runs fastest.
pub fn for_each(degrees: &[u32], mut visit: impl FnMut(&[u32])) {
    let mut s = vec![0; degrees.len()];
    loop {
        visit(&s);
        if !step(degrees, &mut s) {
            return;
        }
    }
}

/// Turns `s` like an odometer, and says whether a new configuration came up.
///
/// Each digit wraps by a remainder, and must not be reset with `s[i + 1..].fill(0)`. LLVM 22 (Rust 1.95) takes such a
/// fill of a zeroed allocation for a dead store: it sees that this turn's write to `s[i]` lies outside the range, and
/// overlooks that an earlier turn had another `i`. A computed digit is no constant zero, so no profile can drop it.
fn step(degrees: &[u32], s: &mut [u32]) -> bool {
    for (digit, &g) in s.iter_mut().zip(degrees).rev() {
        *digit = (*digit + 1) % (g + 1);
        if *digit > 0 {
            return true;
        }
    }
    false
}

/// A configuration's place in table order. The flipped configuration g − s is as far from the end.
pub fn index(degrees: &[u32], s: &[u32]) -> usize {
    degrees.iter().zip(s).fold(0, |index, (&g, &s)| index * (g as usize + 1) + s as usize)
}

/// g − s: the configuration after every neighbour changes strategy.
pub fn flipped(degrees: &[u32], s: &[u32]) -> Vec<u32> {
    degrees.iter().zip(s).map(|(g, s)| g - s).collect()
}

/// The configurations that a game can tell apart. Types outside the bit mask `apart` matter only by their total, so
/// they are pooled into one.
pub struct Pooled<'a> {
    pub degrees: &'a [u32],
    apart: u32,
    /// The degree of each type kept apart, then that of the pool.
    pub sizes: Vec<u32>,
}

impl<'a> Pooled<'a> {
    pub fn new(degrees: &'a [u32], apart: u32) -> Self {
        let mut sizes: Vec<u32> = (0..degrees.len()).filter(|i| apart >> i & 1 == 1).map(|i| degrees[i]).collect();
        sizes.push(degrees.iter().sum::<u32>() - sizes.iter().sum::<u32>());
        Self { degrees, apart, sizes }
    }

    /// For each type, how far one more A-neighbour moves a configuration in the order of [`Pooled::for_each`].
    pub fn strides(&self) -> Vec<u32> {
        let stride = |kind: usize| {
            let is_apart = self.apart >> kind & 1 == 1;
            let apart_before = (self.apart & ((1 << kind) - 1)).count_ones() as usize;
            if is_apart { count(&self.sizes[apart_before + 1..]) as u32 } else { 1 }
        };
        (0..self.degrees.len()).map(stride).collect()
    }

    /// Visits the pooled counts, each with one full configuration that stands for them.
    pub fn for_each(&self, mut visit: impl FnMut(&[u32], &[u32])) {
        let mut full = vec![0; self.degrees.len()];
        for_each(&self.sizes, |pooled| {
            let (mut next, mut rest) = (0, pooled[pooled.len() - 1]);
            for (i, s) in full.iter_mut().enumerate() {
                if self.apart >> i & 1 == 1 {
                    *s = pooled[next];
                    next += 1;
                } else {
                    *s = rest.min(self.degrees[i]);
                    rest -= *s;
                }
            }
            visit(pooled, &full);
        });
    }
}
