//! Populations, games and update rules: validated once, plain data after that.

pub mod ancestral_walk;
pub mod arcs;
pub mod configurations;
pub mod expression;
pub mod family;
pub mod fit;
pub mod game;
pub mod general_game;
mod general_range;
pub mod graph;
pub mod interactions;
pub mod limits;
pub mod neighbourhoods;
mod payoff_range;
pub mod population;
pub mod replacement;
pub mod rule;
pub mod start;
pub mod strategies;

use crate::error::{Error, Result, refuse};
use crate::warning::Warning;
use crate::words::number;
use game::Game;
use interactions::Payoffs;
use population::Population;
use rule::{Fitness, Update};
use start::Start;
use std::sync::Arc;
use strategies::Strategies;

/// A model that exists is valid: its population can be built, and all its payoffs are finite.
#[derive(Debug, Clone)]
pub struct Model {
    pub population: Arc<Population>,
    pub strategies: Arc<Strategies>,
    /// The strategies that are A and B, if the scenario names them.
    pub pair: Option<[usize; 2]>,
    /// The game of that pair, or else of the first two strategies.
    pub game: Game,
    /// The game as it is played on this population.
    pub payoffs: Payoffs,
    /// ω.
    pub selection: f64,
    /// u: the chance that a node which takes a strategy takes a random one instead.
    pub mutation: f64,
    pub update: Update,
    /// The rule is `best-neighbour`, and `update` is then not used.
    pub copies_best: bool,
    /// In a time step, every node updates once, from the old state.
    pub is_synchronous: bool,
    pub start: Option<Arc<Start>>,
    pub fitness: Fitness,
    /// The lowest and the highest payoff that any player can get.
    pub payoff_range: (f64, f64),
    /// For a job whose runs serve several points: their models, which differ from this only in payoffs or ω.
    pub curve: Vec<Model>,
}

impl Model {
    pub fn new(
        population: Arc<Population>,
        strategies: Strategies,
        pair: Option<[usize; 2]>,
        selection: f64,
        update: Update,
        fitness: Fitness,
    ) -> Result<Self> {
        let game = strategies.game.of_pair(pair.unwrap_or([0, 1]));
        let payoffs = Payoffs::new(&game, &population);
        let payoff_range = payoff_range::over(&payoffs, &population)?;
        Ok(Self {
            population,
            strategies: strategies.into(),
            pair,
            game,
            payoffs,
            selection,
            mutation: 0.0,
            update,
            copies_best: false,
            is_synchronous: false,
            start: None,
            fitness,
            payoff_range,
            curve: Vec::new(),
        })
    }

    /// The same model with another game for A and B.
    pub fn with_game(&self, game: Game) -> Result<Self> {
        let payoffs = Payoffs::new(&game, &self.population);
        let payoff_range = payoff_range::over(&payoffs, &self.population)?;
        let (population, strategies, start) = (self.population.clone(), self.strategies.clone(), self.start.clone());
        Ok(Self { population, strategies, game, payoffs, payoff_range, start, curve: Vec::new(), ..*self })
    }

    /// The same model with these two strategies as A and B.
    pub fn with_pair(&self, pair: [usize; 2]) -> Result<Self> {
        Ok(Self { pair: Some(pair), ..self.with_game(self.strategies.game.of_pair(pair))? })
    }

    /// The names of A and B.
    pub fn pair_names(&self) -> [&str; 2] {
        self.pair.unwrap_or([0, 1]).map(|strategy| self.strategies.names[strategy].as_str())
    }

    /// Whether A and B are all the strategies, in their order.
    pub fn is_of_a_and_b(&self) -> bool {
        self.strategies.count() == 2 && self.pair != Some([1, 0])
    }

    /// The model of one long run, whose range of payoffs is that of all strategies.
    pub fn for_long_run(&self) -> Self {
        let payoff_range = self.strategies.range.map_or(self.payoff_range, |range| range.payoffs);
        Self { payoff_range, curve: Vec::new(), ..self.clone() }
    }

    pub fn start_or_default(&self) -> Arc<Start> {
        self.start.clone().unwrap_or_else(|| Start::even(self.strategies.count()).into())
    }

    /// What building the population merged or set aside.
    pub fn population_notes(&self) -> Vec<Warning> {
        self.population.notes.iter().cloned().map(Warning::PopulationNote).collect()
    }

    /// The warnings with which a result starts, if it has no use for `start`.
    pub fn population_warnings(&self) -> Vec<Warning> {
        let mut warnings = self.population_notes();
        warnings.extend(self.start.as_ref().map(|_| Warning::StartLeftOut));
        warnings.extend((self.strategies.count() > 2).then(|| Warning::OnlyPair(self.pair_names().map(String::from))));
        warnings
    }

    /// The same for a result that is for u = 0.
    pub fn warnings_without_mutation(&self) -> Vec<Warning> {
        let mut warnings = self.population_warnings();
        warnings.extend((self.mutation > 0.0).then_some(Warning::MutationLeftOut));
        warnings
    }

    /// Each node's reproductive value, with a mean of 1. Nothing, where all are the same.
    pub fn unequal_values(&self) -> Option<Vec<f64>> {
        let values = self.population.replacement(&self.population.fixed()?.graph).reproductive_values(self.update);
        values.iter().any(|value| (value - 1.0).abs() > 1e-12).then_some(values)
    }

    /// The Fermi function of pairwise comparison is a choice in proportion to exponential fitnesses.
    pub fn is_exponential(&self) -> bool {
        match self.update {
            Update::DeathBirth | Update::Imitation | Update::BirthDeath => self.fitness == Fitness::Exponential,
            Update::PairwiseComparison => true,
        }
    }

    /// The fitness of a payoff. Only ratios matter, so exponential fitness is centred to stay within doubles.
    #[inline]
    pub fn fitness_of(&self, payoff: f64) -> f64 {
        if self.is_exponential() {
            libm::exp(self.selection * (payoff - (self.payoff_range.0 + self.payoff_range.1) / 2.0))
        } else {
            1.0 - self.selection + self.selection * payoff
        }
    }

    /// The size of the payoffs, as far as it bears on ratios of fitness.
    pub fn payoff_scale(&self) -> f64 {
        let (low, high) = self.payoff_range;
        if self.is_exponential() { high - low } else { high.max(1.0) - low.min(1.0) }
    }

    /// Whether the process is defined at this ω. Results to first order in ω do not need that.
    pub fn check_fitness(&self) -> Result<()> {
        let (low, high) = self.payoff_range;
        if self.is_exponential() && self.selection * (high - low) > 600.0 {
            let most = number(594.0 / (high - low), 3);
            refuse!("selection", "fitnesses would differ by more than a factor of e^600. Lower ω to {most} or less.");
        }
        if !self.is_exponential() && self.fitness_of(low) <= 0.0 {
            refuse!(
                "selection",
                "the lowest payoff, {}, has fitness 1 − ω + ωπ = {}, and fitness must be positive. \
                 Take ω below {}, lower the cost, or use exponential fitness.",
                number(low, 4),
                number(self.fitness_of(low), 3),
                number(1.0 / (1.0 - low), 4)
            );
        }
        Ok(())
    }

    pub fn fitness_warning(&self) -> Option<Warning> {
        let reason = self.check_fitness().err()?.message().into();
        Some(Warning::ProcessUndefined { is_exponential: self.is_exponential(), reason })
    }

    /// What to bear in mind about a ρ_A − ρ_B that is to first order in ω.
    pub fn first_order_warning(&self, difference: f64) -> Option<Warning> {
        let is_large = f64::from(self.population.size) * difference.abs() > 1.0;
        self.fitness_warning().or(is_large.then_some(Warning::FirstOrderTooLarge))
    }

    /// Refuses more than two strategies, unless two of them are named.
    pub fn check_pair(&self) -> Result<()> {
        if self.strategies.count() > 2 && self.pair.is_none() {
            refuse!(
                "pair",
                "this is for two strategies, and the scenario has {}. Name two of them, as in \"pair\": {:?}, \
                 or use \"evolve\", \"invasion\" or \"replicator\".",
                self.strategies.count(),
                self.pair_names()
            );
        }
        Ok(())
    }

    /// Refuses a model that does not have two strategies under one of the four usual rules.
    pub fn check_usual_rule(&self) -> Result<()> {
        self.check_pair()?;
        let takers = "Use \"evolve\", its views or the live network, or else";
        if self.copies_best {
            refuse!("update", "only long runs take best-neighbour. {takers} choose another rule.");
        }
        if self.is_synchronous {
            refuse!("synchronous", "only long runs take synchronous updates. {takers} remove this.");
        }
        Ok(())
    }

    /// Whether the process can be run.
    pub fn check_simulation(&self) -> Result<()> {
        self.check_usual_rule()?;
        self.check_size_and_noise()?;
        self.check_fitness()
    }

    /// The same for a long run. Only birth-death has to hold exponential fitnesses of all nodes at once.
    pub fn check_long_run(&self) -> Result<()> {
        self.check_size_and_noise()?;
        if self.copies_best || (self.is_exponential() && !self.update.draws_parent()) {
            return Ok(());
        }
        let remedy = "Or take the Fermi rule, with the update \"fermi\", which works at any ω.";
        self.for_long_run()
            .check_fitness()
            .map_err(|error| Error::new(error.field(), format!("{} {remedy}", error.message())))
    }

    fn check_size_and_noise(&self) -> Result<()> {
        self.population.check_simulation_size()?;
        if self.game.is_noisy() && self.update.draws_parent() {
            refuse!(
                "update",
                "birth-death cannot be simulated with Gaussian payoffs. Remove the noise or change the rule."
            );
        }
        Ok(())
    }
}
