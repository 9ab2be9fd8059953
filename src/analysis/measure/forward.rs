//! Neutral runs from one mutant, in which each payoff is credited with its effect on the drift, per unit of ω.

use super::cells::Cells;
use super::tally::Tally;
use crate::error::Result;
use crate::model::Model;
use crate::model::game::Game;
use crate::model::rule::Update;
use crate::pace::Pace;
use crate::sim::estimators::pilot::RUNS_PER_GRAPH;
use crate::sim::graphs::random_regular::Generator;
use crate::sim::kernels::fast::Kernel;
use crate::sim::kernels::running_payoffs::{Quantity, RunningPayoffs};
use crate::sim::random::Random;

/// The work of one update, in the pilot's units.
pub fn update_work(model: &Model) -> u64 {
    20 + 6 * model.population.mean_degree()
}

/// Returns the work that it took.
pub async fn run(model: &Model, cap: u64, runs: u64, mut random: Random, tally: &mut Tally) -> Result<u64> {
    let mut collector = Collector::new(model, &mut tally.cells)?;
    let mut pace = Pace::default();
    let mut generator = Generator::new(&model.population);
    let work = 4 * model.population.mean_degree();
    let mut all_updates = 0;
    for run in 0..runs {
        if run % RUNS_PER_GRAPH == 0 {
            generator.redraw(&mut collector.kernel.graph, &mut random, &mut pace).await?;
        }
        collector.flip(random.below(collector.kernel.size()));
        let mut updates = 0;
        while !collector.kernel.is_absorbed() && updates < cap {
            collector.update(&mut random);
            updates += 1;
            pace.spend(work).await;
        }
        all_updates += updates;
        tally.runs += 1.0;
        tally.unfinished += f64::from(!collector.kernel.is_absorbed());
        // A run that died out has left the state in which the next one starts.
        if collector.kernel.a_players > 0 || run + 1 == runs {
            collector.clear();
        }
    }
    Ok(all_updates * update_work(model))
}

/// A node that may change, and the chance that it does.
struct Change {
    node: usize,
    chance: f64,
}

struct Collector<'a> {
    kernel: Kernel,
    cells: Cells,
    sums: &'a mut [f64],
    /// Each node's reproductive value, with a sum of 1.
    shares: Vec<f64>,
    /// Credit waits at its node until the node's configuration changes, which is far less often than credit arrives.
    waiting: Vec<f64>,
    /// For each game with interactions: its cell, and the odd part of their payoffs.
    running_payoffs: Vec<(usize, RunningPayoffs)>,
    /// Room for a flipped configuration.
    mirror: Vec<u32>,
}

impl<'a> Collector<'a> {
    fn new(model: &Model, sums: &'a mut [f64]) -> Result<Self> {
        // The runs know nothing of the game.
        let neutral = Model { selection: 0.0, ..model.with_game(Game::NONE)? };
        let (kernel, cells) = (Kernel::new(&neutral, true), Cells::new(model)?);
        let size = kernel.size();
        let with_interactions = cells.games().filter(|(_, game)| !game.is_counted());
        let running_payoffs = with_interactions
            .map(|(cell, game)| (cell, RunningPayoffs::new(&game.interactions, &kernel.graph, Quantity::Odd)));
        let mut collector = Self {
            running_payoffs: running_payoffs.collect(),
            cells,
            sums,
            shares: kernel.reproductive_values().iter().map(|value| value / size as f64).collect(),
            waiting: vec![0.0; size],
            mirror: vec![0; model.population.types.len()],
            kernel,
        };
        collector.clear();
        Ok(collector)
    }

    /// A payoff from interactions can change from afar, so its credit cannot wait.
    #[inline]
    fn credit(&mut self, v: usize, amount: f64) {
        self.waiting[v] += amount;
        for (cell, running_payoffs) in &self.running_payoffs {
            self.sums[*cell] += amount * running_payoffs.of(v, self.kernel.is_a(v).into());
        }
    }

    /// Moves a node's credit to the cell of its configuration. A B-player's goes, negated, to its mirror image.
    fn collect(&mut self, v: usize) {
        let credit = std::mem::take(&mut self.waiting[v]);
        if credit == 0.0 {
            return;
        }
        let population = &self.kernel.model.population;
        let (class, degrees, s) = (population.class_of(v), population.degrees_of(v), self.kernel.counts(v));
        if self.kernel.is_a(v) {
            self.cells.add(self.sums, class, degrees, s, credit);
        } else {
            for (mirror, (g, s)) in self.mirror.iter_mut().zip(degrees.iter().zip(s)) {
                *mirror = g - s;
            }
            self.cells.add(self.sums, class, degrees, &self.mirror, -credit);
        }
    }

    /// Collects all credit, and makes everyone B.
    fn clear(&mut self) {
        for v in 0..self.kernel.size() {
            self.collect(v);
        }
        self.kernel.fill(false);
        for (_, running_payoffs) in &mut self.running_payoffs {
            running_payoffs.fill(false);
        }
    }

    fn flip(&mut self, v: usize) {
        self.collect(v);
        for slot in self.kernel.graph.slots(v) {
            self.collect(self.kernel.graph.neighbours[slot] as usize);
        }
        self.kernel.flip(v);
        for (_, running_payoffs) in &mut self.running_payoffs {
            running_payoffs.flip(&self.kernel.graph, v, if self.kernel.is_a(v) { 1 } else { -1 });
        }
    }

    fn update(&mut self, random: &mut Random) {
        let drawn = self.kernel.draw_contested::<false>(random);
        let change = match self.kernel.model.update {
            Update::DeathBirth => self.credit_contest(drawn, false),
            Update::Imitation => self.credit_contest(drawn, true),
            Update::BirthDeath => {
                let other = self.kernel.draw_neighbour(drawn, random);
                self.credit_pair(drawn, other, Change { node: other, chance: 1.0 })
            }
            Update::PairwiseComparison => {
                let other = self.kernel.draw_neighbour(drawn, random);
                self.credit_pair(drawn, other, Change { node: drawn, chance: 0.5 })
            }
        };
        if random.unit() < change.chance {
            self.flip(change.node);
        }
    }

    /// The neighbours of v, and perhaps v itself, compete for its place. A rival u gets (x_u − q₀) by its weight.
    fn credit_contest(&mut self, v: usize, competes: bool) -> Change {
        let own = f64::from(self.kernel.is_a(v));
        let own_weight = if competes { self.kernel.replacement.own_weight(v) } else { 0.0 };
        let rivals = self.kernel.replacement.totals[v] + own_weight;
        let chance = self.opposing_weight(v) / rivals;
        let a_share = (own - chance).abs();
        let unit = self.shares[v] / rivals;
        if competes {
            self.credit(v, own_weight * unit * (own - a_share));
        }
        for slot in self.kernel.graph.slots(v) {
            let u = self.kernel.graph.neighbours[slot] as usize;
            self.credit(u, self.kernel.replacement.weight(slot) * unit * (f64::from(self.kernel.is_a(u)) - a_share));
        }
        Change { node: v, chance }
    }

    /// The replacement weight of the neighbours with the other strategy.
    fn opposing_weight(&self, v: usize) -> f64 {
        let kernel = &self.kernel;
        if kernel.replacement.is_even() {
            return kernel.opponents(v) as f64;
        }
        let rivals = kernel.graph.row(v).iter().zip(&kernel.replacement.weights[kernel.graph.slots(v)]);
        rivals.map(|(&u, weight)| weight * f64::from(kernel.is_a(u as usize) != kernel.is_a(v))).sum()
    }

    /// Two neighbours are compared, and `change` follows if they differ.
    fn credit_pair(&mut self, v: usize, other: usize, change: Change) -> Change {
        let lead = f64::from(self.kernel.is_a(v)) - f64::from(self.kernel.is_a(other));
        let credit = self.shares[change.node] * change.chance / 2.0 * lead;
        self.credit(v, credit);
        self.credit(other, -credit);
        if lead == 0.0 { Change { chance: 0.0, ..change } } else { change }
    }
}
