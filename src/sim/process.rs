//! A population that evolves in time steps of N updates, on either simulator.

use super::generate::Generator;
use super::kernel::Kernel;
use super::literal::Literal;
use super::random::Random;
use crate::error::Result;
use crate::pace::{Pace, SLICE};

pub enum Process<'a> {
    Fast(Box<Kernel>),
    Literal(Box<Literal<'a>>),
}

impl Process<'_> {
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
