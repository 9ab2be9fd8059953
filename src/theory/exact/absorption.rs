//! ρ_A and ρ_B. Both solvers add and multiply non-negative numbers only, so a tiny probability keeps its precision.

use super::chain::Chain;
use crate::error::{Result, refuse};
use crate::pace::Pace;
use crate::words::number;

/// Elimination takes a dense matrix of 4^N numbers.
const ELIMINATION_SIZE: usize = 12;
/// The relative width of the bounds at which iteration stops.
const TOLERANCE: f64 = 1e-12;
const MOST_SWEEPS: usize = 20_000;

impl Chain {
    /// ρ_A and ρ_B, of a chain without mutation.
    pub async fn fixation_probabilities(&self, pace: &mut Pace) -> Result<[f64; 2]> {
        let small = self.size <= ELIMINATION_SIZE;
        let [rho_a, rho_b] = match self.iterate(if small { MOST_SWEEPS / 10 } else { MOST_SWEEPS }, pace).await {
            Ok(rho) => rho,
            Err(_) if small => self.eliminate(pace).await,
            Err([a, b]) => refuse!(
                "selection",
                "the chain has several long-lived states at this ω, and could only be bounded: ρ_A from {} to {}, ρ_B from {} to {}. \
             Lower ω, or use at most {ELIMINATION_SIZE} nodes.",
                number(a.0, 9),
                number(a.1, 9),
                number(b.0, 9),
                number(b.1, 9)
            ),
        };
        if !(rho_a + rho_b).is_finite() {
            refuse!("selection", "the chances of leaving some states are too small for double precision. Lower ω.");
        }
        Ok([rho_a, rho_b])
    }

    /// The mean of a value over the states with one mutant: strategy 0 is A, and 1 is B.
    fn over_single_mutants(&self, strategy: usize, value: impl Fn(usize) -> f64) -> f64 {
        (0..self.size).map(|v| value((1 << v) ^ (strategy * self.full()))).sum::<f64>() / self.size as f64
    }

    /// Gauss–Seidel sweeps, with bounds. Each state holds the mass that the latest sweep sent to all-A, that it sent
    /// to all-B, and that is not yet absorbed. A sweep is a non-negative linear map, so all later sweeps split their
    /// mass within the range of the present splits. That bounds the rest, even when absorption takes for ever.
    async fn iterate(&self, sweeps: usize, pace: &mut Pace) -> std::result::Result<[f64; 2], [(f64, f64); 2]> {
        let (flip_chances, mut mass) =
            (&self.flip_chances[..], vec![[0.0, 0.0, 1.0]; self.full() + 1].into_boxed_slice());
        (mass[self.full()], mass[0]) = ([1.0, 0.0, 0.0], [0.0, 1.0, 0.0]);
        let (mut absorbed, mut bounds) = ([0.0; 2], [(0.0, 1.0); 2]);
        for _ in 0..sweeps {
            let mut splits = [(1.0_f64, 0.0_f64); 2];
            for state in 1..self.full() {
                let mut sum = [0.0; 3];
                for (v, chance) in flip_chances[state * self.size..][..self.size].iter().enumerate() {
                    for (sum, mass) in sum.iter_mut().zip(mass[state ^ (1 << v)]) {
                        *sum += chance * mass;
                    }
                }
                mass[state] = sum;
                for (range, own) in splits.iter_mut().zip(sum) {
                    let total = sum[0] + sum[1];
                    *range =
                        if total > 1e-290 { (range.0.min(own / total), range.1.max(own / total)) } else { (0.0, 1.0) };
                }
            }
            // The ends feed only the first sweep. From then on `mass` holds increments, which `absorbed` sums.
            (mass[self.full()], mass[0]) = ([0.0; 3], [0.0; 3]);
            for strategy in 0..2 {
                absorbed[strategy] += self.over_single_mutants(strategy, |state| mass[state][strategy]);
                let rest = self.over_single_mutants(strategy, |state| mass[state][2]);
                bounds[strategy] =
                    (absorbed[strategy] + rest * splits[strategy].0, absorbed[strategy] + rest * splits[strategy].1);
            }
            if bounds.iter().all(|(low, high)| high - low <= TOLERANCE * low) {
                return Ok(bounds.map(|(low, high)| (low + high) / 2.0));
            }
            pace.spend(self.flip_chances.len() as u64).await;
        }
        Err(bounds)
    }

    /// Removes the states one by one (Grassmann, Taksar and Heyman). Taken by their number of A-players, each is
    /// linked only to its own level, the next, and the two ends.
    async fn eliminate(&self, pace: &mut Pace) -> [f64; 2] {
        let mut order: Vec<usize> =
            (1..self.size as u32).flat_map(|level| (1..self.full()).filter(move |s| s.count_ones() == level)).collect();
        let inner = order.len();
        order.extend([self.full(), 0]);
        let mut place = vec![0; order.len()];
        order.iter().enumerate().for_each(|(i, &state)| place[state] = i);
        let mut rows = vec![vec![0.0; order.len()]; inner];
        for (row, &state) in rows.iter_mut().zip(&order) {
            (0..self.size).for_each(|v| row[place[state ^ (1 << v)]] = self.flip_chances[state * self.size + v]);
        }

        for i in 0..inner {
            let (done, later) = rows.split_at_mut(i + 1);
            let leaving: f64 = done[i][i + 1..].iter().sum();
            done[i][i + 1..].iter_mut().for_each(|chance| *chance /= leaving);
            let end = (i..inner).rfind(|&j| done[i][j] > 0.0).unwrap_or(i) + 1;
            for row in later.iter_mut().filter(|row| row[i] > 0.0) {
                let entering = row[i];
                for span in [i + 1..end, inner..inner + 2] {
                    row[span.clone()]
                        .iter_mut()
                        .zip(&done[i][span])
                        .for_each(|(chance, onward)| *chance += entering * onward);
                }
                pace.spend((end - i) as u64).await;
            }
        }

        [0, 1].map(|strategy| {
            let mut wins = vec![0.0; order.len()];
            wins[inner + strategy] = 1.0;
            for i in (0..inner).rev() {
                wins[i] = rows[i][i + 1..].iter().zip(&wins[i + 1..]).map(|(chance, wins)| chance * wins).sum();
            }
            self.over_single_mutants(strategy, |state| wins[place[state]])
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::theory::exact::check;
    use crate::{Scenario, pace::finish};

    #[test]
    fn iteration_and_elimination_agree_when_absorption_is_very_slow() {
        for selection in [0.0, 0.1, 0.6] {
            let text = format!(
                r#"{{"population": {{"kind": "ring", "size": 9, "distances": [1, 2]}}, "selection": {selection},
                    "game": {{"kind": "matrix", "payoffs": [[0, 3], [2, 0]]}}, "fitness": "exponential", "update": "birth-death"}}"#
            );
            let (model, mut pace) = (Scenario::from_json(&text).unwrap().model, Pace::default());
            let chain = finish(Chain::new(&model, check(&model).unwrap(), 0.0, &mut pace));
            let iterated = finish(chain.iterate(MOST_SWEEPS, &mut pace)).unwrap();
            for (direct, iterated) in finish(chain.eliminate(&mut pace)).iter().zip(iterated) {
                assert!((direct / iterated - 1.0).abs() < 1e-10, "{direct} against {iterated}");
            }
        }
    }
}
