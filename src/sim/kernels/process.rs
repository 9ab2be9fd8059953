//! A population that evolves on either simulator.

use crate::error::Result;
use crate::model::Model;
use crate::pace::{Pace, SLICE};
use crate::sim::graphs::random_regular::Generator;
use crate::sim::kernels::fast::Kernel;
use crate::sim::kernels::literal::Literal;
use crate::sim::random::Random;

pub enum Process<'a> {
    Fast(Box<Kernel>),
    Literal(Box<Literal<'a>>),
}

/// What became of one mutant.
pub enum Invasion {
    Lost,
    Fixed { updates: f64 },
    Unfinished,
}

impl<'a> Process<'a> {
    pub fn fast(model: &Model) -> Self {
        Self::Fast(Kernel::new(model, false).into())
    }

    pub fn literal(model: &'a Model) -> Self {
        Self::Literal(Literal::new(model).into())
    }

    /// Draws a graph, and gives everyone one strategy.
    pub async fn start_uniform(
        &mut self,
        is_a: bool,
        generator: &mut Generator,
        random: &mut Random,
        pace: &mut Pace,
    ) -> Result<()> {
        match self {
            Self::Fast(kernel) => {
                generator.redraw(&mut kernel.graph, random, pace).await?;
                kernel.fill(is_a);
            }
            Self::Literal(literal) => {
                generator.redraw(&mut literal.graph, random, pace).await?;
                literal.reset(|_| is_a);
            }
        }
        Ok(())
    }

    /// Follows one mutant, for at most `cap` updates at nodes that could change.
    pub async fn invade(&mut self, mutant_is_a: bool, cap: u64, random: &mut Random, pace: &mut Pace) -> Invasion {
        let mut updates = 0.0;
        let is_absorbed = match self {
            Self::Fast(kernel) => {
                if !kernel.is_absorbed() || kernel.is_a(0) == mutant_is_a {
                    kernel.fill(!mutant_is_a);
                }
                kernel.flip(random.below(kernel.size()));
                let (mut left, work) = (cap, kernel.model.population.mean_degree() + 4);
                while left > 0 && !kernel.is_absorbed() {
                    let slice = left.min(SLICE.div_ceil(work));
                    let mut unused = slice;
                    updates += match kernel.is_plain() {
                        true => kernel.skip_ahead::<true>(&mut unused, random),
                        false => kernel.skip_ahead::<false>(&mut unused, random),
                    };
                    left -= slice - unused;
                    pace.spend((slice - unused) * work).await;
                }
                kernel.is_absorbed()
            }
            Self::Literal(literal) => {
                updates = literal.invade(mutant_is_a, cap, random, pace).await as f64;
                literal.is_absorbed()
            }
        };
        match (is_absorbed, (self.a_players() > 0) == mutant_is_a) {
            (false, _) => Invasion::Unfinished,
            (true, true) => Invasion::Fixed { updates },
            (true, false) => Invasion::Lost,
        }
    }

    /// Draws a graph and a frequency f, and makes each node A with chance f.
    pub async fn start(&mut self, generator: &mut Generator, random: &mut Random, pace: &mut Pace) -> Result<()> {
        let frequency = random.unit();
        match self {
            Self::Literal(literal) => {
                generator.redraw(&mut literal.graph, random, pace).await?;
                literal.reset(|_| random.unit() < frequency);
            }
            Self::Fast(kernel) => {
                generator.redraw(&mut kernel.graph, random, pace).await?;
                kernel.fill(false);
                for v in 0..kernel.size() {
                    if random.unit() < frequency {
                        kernel.flip(v);
                        pace.spend(kernel.graph.row(v).len() as u64).await;
                    }
                }
            }
        }
        Ok(())
    }

    pub fn a_players(&self) -> usize {
        match self {
            Self::Fast(kernel) => kernel.a_players,
            Self::Literal(literal) => literal.a_players,
        }
    }

    /// The A-players, each counted by its value.
    pub fn weighted_players(&self, values: &[f64]) -> f64 {
        let is_a = |v: usize| match self {
            Self::Fast(kernel) => kernel.is_a(v),
            Self::Literal(literal) => literal.is_a(v),
        };
        values.iter().enumerate().map(|(v, value)| value * f64::from(is_a(v))).sum()
    }

    /// One time step. Returns the martingale scores for the plain and the weighted number of A-players, where there are any.
    pub async fn step(&mut self, size: u64, random: &mut Random, pace: &mut Pace) -> [f64; 2] {
        let (mut left, mut scores) = (size, [0.0; 2]);
        match self {
            Self::Fast(kernel) => {
                let work = kernel.model.population.mean_degree() + 4;
                while left > 0 && !kernel.is_absorbed() {
                    let attempts = left.min(SLICE / work);
                    let [plain, weighted] = kernel.evolve(&mut left, attempts, random);
                    scores = [scores[0] + plain, scores[1] + weighted];
                    pace.spend(attempts * work).await;
                }
            }
            Self::Literal(literal) => {
                let work = literal.work();
                while left > 0 && !literal.is_absorbed() {
                    literal.update(random);
                    left -= 1;
                    pace.spend(work).await;
                }
            }
        }
        scores
    }
}
