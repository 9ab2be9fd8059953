//! The mean visits to each state before the chain gets to all-A or all-B, and what follows from them.
//!
//! The visits solve x = source + Pᵀx. Gauss–Seidel sweeps settle them among the states with the same number of A-players.
//! Between sweeps, the totals of those levels are solved for exactly, as a birth-death chain (Takahashi's aggregation).
//! That takes out the slow part of rare mutation or of long coexistence. Nothing is ever subtracted.

use super::chain::Chain;
use crate::pace::Pace;

/// Sweeps end when no state's visits change by more than this share.
const TOLERANCE: f64 = 2e-13;
/// Sweeps are given up at either of these.
const MOST_MULTIPLICATIONS: usize = 1 << 31;
const MOST_SWEEPS: usize = 200_000;

/// The flows into and out of the states with one number of A-players.
#[derive(Clone, Copy, Default)]
struct Level {
    source: f64,
    up: f64,
    down: f64,
}

/// The factor by which each level's visits must change, for the flows between levels to balance.
fn balance(levels: &[Level]) -> Vec<f64> {
    let inner = 1..levels.len() - 1;
    // With the levels below taken out: what arrives at each, and what leaves it for good.
    let (mut arriving, mut leaving) = (vec![0.0; levels.len()], vec![1.0; levels.len()]);
    let mut escape = 1.0;
    for k in inner.clone() {
        arriving[k] = levels[k].source + levels[k - 1].up / leaving[k - 1] * arriving[k - 1];
        leaving[k] = levels[k].up + levels[k].down * escape;
        escape *= levels[k].down / leaving[k];
    }
    let mut factors = vec![0.0; levels.len()];
    for k in inner.rev() {
        factors[k] = (arriving[k] + levels[k + 1].down * factors[k + 1]) / leaving[k];
    }
    factors
}

pub struct Visits<'a> {
    chain: &'a Chain,
    /// For each state and node, the chance to come from the state in which that node differs.
    entries: Vec<f64>,
    /// For each state, the chances that the next change is a step up, and a step down.
    steps: Vec<(f64, f64)>,
}

impl<'a> Visits<'a> {
    pub fn new(chain: &'a Chain) -> Self {
        let size = chain.size;
        let entry = |place: usize| chain.flip_chances[((place / size) ^ (1 << (place % size))) * size + place % size];
        let steps = chain.flip_chances.chunks(size).enumerate().map(|(state, row)| {
            let of = |bit: usize| (0..size).filter(|v| state >> v & 1 == bit).map(|v| row[v]).sum();
            (of(0), of(1))
        });
        Self { chain, entries: (0..chain.flip_chances.len()).map(entry).collect(), steps: steps.collect() }
    }

    /// The flow into a state.
    fn inflow(&self, state: usize, visits: &[f64]) -> f64 {
        let entries = &self.entries[state * self.chain.size..][..self.chain.size];
        entries.iter().enumerate().map(|(v, chance)| chance * visits[state ^ (1 << v)]).sum()
    }

    fn rescale_levels(&self, source: &[f64], visits: &mut [f64]) {
        let mut levels = vec![Level::default(); self.chain.size + 1];
        for state in 1..self.chain.full() {
            let level = &mut levels[state.count_ones() as usize];
            level.source += source[state];
            let (up, down) = self.steps[state];
            level.up += visits[state] * up;
            level.down += visits[state] * down;
        }
        let factors = balance(&levels);
        visits.iter_mut().enumerate().for_each(|(state, visits)| *visits *= factors[state.count_ones() as usize]);
    }

    /// Zero at the two ends. Nothing, if the sweeps do not settle.
    async fn starting_with(&self, source: &[f64], pace: &mut Pace) -> Option<Vec<f64>> {
        let inner = 1..self.chain.full();
        let mut visits: Vec<f64> = (0..source.len()).map(|state| f64::from(inner.contains(&state))).collect();
        for sweep in 0..(MOST_MULTIPLICATIONS / self.entries.len()).min(MOST_SWEEPS) {
            self.rescale_levels(source, &mut visits);
            let mut is_settled = true;
            for place in inner.clone() {
                let state = if sweep % 2 == 0 { place } else { inner.end - place };
                let next = source[state] + self.inflow(state, &visits);
                is_settled &= (next - visits[state]).abs() <= TOLERANCE * next;
                visits[state] = next;
            }
            if !visits.iter().sum::<f64>().is_finite() {
                return None;
            }
            if is_settled {
                return Some(visits);
            }
            pace.spend(self.entries.len() as u64).await;
        }
        None
    }

    /// The mean updates until one mutant has taken over, among the runs in which it does. `rho` is their share.
    pub async fn fixation_time(&self, mutant_is_a: bool, rho: f64, pace: &mut Pace) -> Option<f64> {
        let Chain { size, waits, .. } = self.chain;
        let goal = if mutant_is_a { self.chain.full() } else { 0 };
        let mut starts = vec![0.0; waits.len()];
        (0..*size).for_each(|v| starts[goal ^ self.chain.full() ^ (1 << v)] = 1.0 / *size as f64);
        let visits = self.starting_with(&starts, pace).await?;
        // Each wait is carried along with its run, and counts if that arrives.
        let waited: Vec<f64> = visits.iter().zip(waits).map(|(visits, wait)| visits * wait).collect();
        let time = self.inflow(goal, &self.starting_with(&waited, pace).await?) / rho;
        let agrees = (self.inflow(goal, &visits) / rho - 1.0).abs() < 1e-9;
        (agrees && time.is_finite()).then_some(time)
    }

    /// The long-run share of A. The chain, which must have mutation, starts afresh each time that it is at an end.
    pub async fn share_of_a(&self, pace: &mut Pace) -> Option<f64> {
        let Chain { size, flip_chances, waits } = self.chain;
        let mut trips = Vec::new();
        for end in [0, self.chain.full()] {
            let mut starts = vec![0.0; waits.len()];
            (0..*size).for_each(|v| starts[end ^ (1 << v)] = flip_chances[end * size + v]);
            let mut visits = self.starting_with(&starts, pace).await?;
            let crossing = self.inflow(end ^ self.chain.full(), &visits);
            visits[end] = 1.0;
            trips.push((visits, crossing));
        }
        // In the long run, as many trips cross one way as the other.
        let [(from_b, to_a), (from_a, to_b)] = &trips[..] else { return None };
        let (weight_b, weight_a) = (to_b / (to_a + to_b), to_a / (to_a + to_b));
        let time = |state: usize| (weight_b * from_b[state] + weight_a * from_a[state]) * waits[state];
        let of_a: f64 = (0..waits.len()).map(|state| time(state) * f64::from(state.count_ones())).sum();
        let share = of_a / (0..waits.len()).map(time).sum::<f64>() / *size as f64;
        share.is_finite().then_some(share)
    }
}
