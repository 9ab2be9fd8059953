//! ρ_A and ρ_B from the full Markov chain on 2^N states.
//!
//! Both solvers add and multiply non-negative numbers only, so a tiny probability keeps its relative precision.

use crate::error::{Result, refuse};
use crate::model::graph::Graph;
use crate::model::population::Structure;
use crate::model::rule::Update;
use crate::model::{Model, limits};
use crate::pace::Pace;
use crate::words::number;
use serde::{Deserialize, Serialize};

/// Fixation probabilities of one mutant at a random node, from the full chain.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct Exact {
    /// The chance that one A-player takes over.
    pub rho_a: f64,
    /// The chance that one B-player takes over.
    pub rho_b: f64,
    /// ρ_A − ρ_B.
    pub difference: f64,
    /// What was merged or set aside in building the network.
    pub warnings: Vec<String>,
}

/// Elimination takes a dense matrix of 4^N numbers.
const ELIMINATION_SIZE: usize = 12;
/// The relative width of the bounds at which iteration stops.
const TOLERANCE: f64 = 1e-12;
const MOST_SWEEPS: usize = 20_000;

/// The graph on which the chain can be solved.
pub fn check(model: &Model) -> Result<&Graph> {
    let population = &model.population;
    if population.size > limits::EXACT_SIZE {
        refuse!(
            "population",
            "N = {} is past the exact chain's limit of {}. Use \"fixation\", or a smaller network.",
            population.size,
            limits::EXACT_SIZE
        );
    }
    let Structure::Fixed(fixed) = &population.structure else {
        refuse!(
            "population.kind",
            "the exact chain needs one given graph, and random-regular stands for many. Use layers, a network, a ring or a lattice."
        );
    };
    if model.game.is_noisy() {
        refuse!("game", "the exact chain needs fixed payoffs. Remove the noise, or use \"fixation\".");
    }
    model.check_fitness().map(|()| &fixed.graph)
}

pub async fn solve(model: &Model) -> Result<Exact> {
    let mut pace = Pace::default();
    let chain = Chain::new(model, check(model)?, &mut pace).await;
    let small = chain.size <= ELIMINATION_SIZE;
    let [rho_a, rho_b] = match chain.iterate(if small { MOST_SWEEPS / 10 } else { MOST_SWEEPS }, &mut pace).await {
        Ok(rho) => rho,
        Err(_) if small => chain.eliminate(&mut pace).await,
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
    Ok(Exact { rho_a, rho_b, difference: rho_a - rho_b, warnings: model.population.notes.clone() })
}

/// The chain of changes: bit v of a state is set when node v plays A.
struct Chain {
    size: usize,
    /// For each state and node, the chance that this node is the next to change.
    next: Vec<f64>,
}

impl Chain {
    async fn new(model: &Model, graph: &Graph, pace: &mut Pace) -> Self {
        let (size, copying) = (graph.size(), model.population.copying(graph));
        let mut next = vec![0.0; size << size];
        let (mut fitness, mut counts) = (vec![0.0; size], vec![0; model.population.types.len()]);
        for (state, row) in next.chunks_mut(size).enumerate().take((1 << size) - 1).skip(1) {
            let is_a = |v: usize| state >> v & 1 == 1;
            for (v, fitness) in fitness.iter_mut().enumerate() {
                let payoff = model.split.payoff(graph, model.population.degrees_of(v), v, is_a, &mut counts);
                *fitness = model.fitness_of(payoff.mean);
            }
            for (v, rate) in row.iter_mut().enumerate() {
                let neighbours = graph.slots(v).map(|slot| (graph.neighbours[slot] as usize, copying.weight(slot)));
                let all: f64 = neighbours.clone().map(|(u, weight)| weight * fitness[u]).sum();
                let from = |(u, weight): (usize, f64)| match model.update {
                    Update::DeathBirth => weight * fitness[u] / all,
                    Update::Imitation => weight * fitness[u] / (all + copying.own_weight(v) * fitness[v]),
                    Update::BirthDeath => weight * fitness[u] / copying.totals[u],
                    Update::PairwiseComparison => weight * fitness[u] / (fitness[u] + fitness[v]) / copying.totals[v],
                };
                *rate = neighbours.filter(|&(u, _)| is_a(u) != is_a(v)).map(from).sum();
            }
            let total: f64 = row.iter().sum();
            row.iter_mut().for_each(|rate| *rate /= total);
            pace.spend((size * size) as u64).await;
        }
        Self { size, next }
    }

    fn full(&self) -> usize {
        (1 << self.size) - 1
    }

    /// The mean of a value over the states with one mutant: strategy 0 is A, and 1 is B.
    fn over_single_mutants(&self, strategy: usize, value: impl Fn(usize) -> f64) -> f64 {
        (0..self.size).map(|v| value((1 << v) ^ (strategy * self.full()))).sum::<f64>() / self.size as f64
    }

    /// Gauss–Seidel sweeps, with bounds. Each state holds the mass that the latest sweep sent to all-A, that it sent
    /// to all-B, and that is not yet absorbed. A sweep is a non-negative linear map, so all later sweeps split their
    /// mass within the range of the present splits. That bounds the rest, even when absorption takes for ever.
    async fn iterate(&self, sweeps: usize, pace: &mut Pace) -> std::result::Result<[f64; 2], [(f64, f64); 2]> {
        let (next, mut mass) = (&self.next[..], vec![[0.0, 0.0, 1.0]; self.full() + 1].into_boxed_slice());
        (mass[self.full()], mass[0]) = ([1.0, 0.0, 0.0], [0.0, 1.0, 0.0]);
        let (mut absorbed, mut bounds) = ([0.0; 2], [(0.0, 1.0); 2]);
        for _ in 0..sweeps {
            let mut splits = [(1.0_f64, 0.0_f64); 2];
            for state in 1..self.full() {
                let mut sum = [0.0; 3];
                for (v, chance) in next[state * self.size..][..self.size].iter().enumerate() {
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
            pace.spend(self.next.len() as u64).await;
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
            (0..self.size).for_each(|v| row[place[state ^ (1 << v)]] = self.next[state * self.size + v]);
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
    use crate::{Scenario, pace::finish};

    #[test]
    fn iteration_and_elimination_agree_when_absorption_is_very_slow() {
        for selection in [0.0, 0.1, 0.6] {
            let text = format!(
                r#"{{"population": {{"kind": "ring", "size": 9, "distances": [1, 2]}}, "selection": {selection},
                    "game": {{"kind": "matrix", "payoffs": [[0, 3], [2, 0]]}}, "fitness": "exponential", "update": "birth-death"}}"#
            );
            let (model, mut pace) = (Scenario::from_json(&text).unwrap().model, Pace::default());
            let chain = finish(Chain::new(&model, check(&model).unwrap(), &mut pace));
            let iterated = finish(chain.iterate(MOST_SWEEPS, &mut pace)).unwrap();
            for (direct, iterated) in finish(chain.eliminate(&mut pace)).iter().zip(iterated) {
                assert!((direct / iterated - 1.0).abs() < 1e-10, "{direct} against {iterated}");
            }
        }
    }
}
