//! The fitness of each node in the kernel, by the quickest means that the game allows.

use super::lookup::Lookup;
use crate::model::Model;
use crate::model::game::Game;
use crate::model::graph::Graph;
use crate::model::interactions::Interactions;
use crate::sim::kernels::running_payoffs::{Pair, Quantity, RunningPayoffs};
use crate::sim::random::Random;

pub enum FitnessSource {
    /// The game is counted and has no noise, so a node's key gives its fitness.
    Table,
    /// The game is all played over ties and has no noise, so a neighbour's flip has a fixed effect on fitness.
    Running(Running),
    /// Any game: the payoff is added up when it is needed.
    Sum(Box<Sum>),
}

impl FitnessSource {
    pub fn new(model: &Model, graph: &Graph) -> Self {
        let (payoffs, is_noisy) = (&model.payoffs, model.game.is_noisy());
        let running_payoffs = |quantity| RunningPayoffs::new(&payoffs.interactions, graph, quantity);
        if !is_noisy && payoffs.is_counted() {
            Self::Table
        } else if !is_noisy
            && payoffs.counted == Game::NONE
            && !payoffs.interactions.iter().any(Interactions::has_groups)
        {
            Self::Running(Running::new(model, running_payoffs(Quantity::Mean)))
        } else {
            let means = (!payoffs.is_counted()).then(|| running_payoffs(Quantity::Mean));
            let variances = (!payoffs.is_counted() && is_noisy).then(|| running_payoffs(Quantity::Variance));
            Self::Sum(Sum { means, variances, is_noisy }.into())
        }
    }

    pub fn fill(&mut self, is_a: bool) {
        match self {
            Self::Table => {}
            Self::Running(running) => running.fitness.copy_from_slice(&running.uniform[usize::from(is_a)]),
            Self::Sum(sum) => sum.running_payoffs().for_each(|running_payoffs| running_payoffs.fill(is_a)),
        }
    }
}

/// Each node's fitness as a B-player and as an A-player.
pub struct Running {
    pub fitness: Vec<Pair>,
    /// The same when all play B, and when all play A.
    uniform: [Vec<Pair>; 2],
    /// For a turn to B, and to A. By slot: what is added to the neighbour's fitness, or what multiplies it.
    pub effects: [Vec<Pair>; 2],
    pub multiplies: bool,
}

fn each(pairs: &[Pair], change: impl Fn(f64) -> f64) -> Vec<Pair> {
    pairs.iter().map(|&[b, a]| [change(b), change(a)]).collect()
}

impl Running {
    fn new(model: &Model, running_payoffs: RunningPayoffs) -> Self {
        let multiplies = model.is_exponential();
        let (to_a, to_b);
        if multiplies {
            to_a = each(&running_payoffs.effects, |payoff| libm::exp(model.selection * payoff));
            to_b = each(&to_a, |factor| 1.0 / factor);
        } else {
            to_a = each(&running_payoffs.effects, |payoff| model.selection * payoff);
            to_b = each(&to_a, |term| -term);
        }
        let uniform = running_payoffs.uniform.map(|payoffs| each(&payoffs, |payoff| model.fitness_of(payoff)));
        Self { fitness: uniform[0].clone(), uniform, effects: [to_b, to_a], multiplies }
    }
}

/// What the game's interactions add to the counted payoff, if it has any, and to its variance.
pub struct Sum {
    means: Option<RunningPayoffs>,
    variances: Option<RunningPayoffs>,
    is_noisy: bool,
}

impl Sum {
    pub fn running_payoffs(&mut self) -> impl Iterator<Item = &mut RunningPayoffs> {
        self.means.iter_mut().chain(&mut self.variances)
    }

    /// The fitness of the node v, which has this key. Noise is drawn afresh.
    #[inline(never)]
    pub fn fitness(&self, model: &Model, lookup: &Lookup, v: usize, key: usize, random: &mut Random) -> f64 {
        let counted = lookup.payoffs[key];
        let mean = self.means.as_ref().map_or(counted.mean, |means| counted.mean + means.of(v, key & 1));
        if !self.is_noisy {
            return model.fitness_of(mean);
        }
        let deviation = match &self.variances {
            // Rounding can leave a running sum just below zero.
            Some(variances) => (counted.deviation * counted.deviation + variances.of(v, key & 1).max(0.0)).sqrt(),
            None => counted.deviation,
        };
        model.fitness_of(mean + deviation * random.gaussian())
    }
}
