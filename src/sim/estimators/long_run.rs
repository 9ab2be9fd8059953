//! A population with mutation, followed for a long time to average its share of A.
//!
//! In the long run, the expected change of any function φ of the state is zero, so it can be added to the share without
//! moving its mean. Here φ is a quartic in the *position* z: the share of A weighted by each node's reproductive value, from −1 to 1.
//! Without selection, z drifts in exact proportion to 1/2 − share. So that part is put in as its mean, and the first power
//! alone cancels all noise at ω = 0.

use crate::error::Result;
use crate::model::Model;
use crate::model::ancestral_walk::AncestralWalk;
use crate::model::rule::Update;
use crate::pace::{Pace, SLICE};
use crate::sim::graphs::random_regular::{Generator, initial_graph};
use crate::sim::kernels::fast::mutation::{self, MutationChances};
use crate::sim::kernels::literal::Literal;
use crate::sim::kernels::process::Process;
use crate::sim::random::Random;
use crate::theory::meeting::mutation::reproductive_values;

/// The powers of z in φ.
pub const POWERS: usize = 4;
const MOST_VALUE_STEPS: usize = 20_000;

/// Sums over a stretch of time.
#[derive(Clone, Copy, Default)]
pub struct TimeSums {
    /// In updates.
    pub time: f64,
    /// Σ (share − 1/2).
    pub excess: f64,
    /// The expected changes of the powers of z, in such units that the first is −`excess` without selection.
    pub controls: [f64; POWERS],
}

impl TimeSums {
    /// The excess, with the change of the φ that has these coefficients.
    pub fn score(&self, coefficients: &[f64; POWERS]) -> f64 {
        self.excess + self.controls.iter().zip(coefficients).map(|(control, factor)| control * factor).sum::<f64>()
    }

    fn add(&mut self, other: &Self) {
        self.time += other.time;
        self.excess += other.excess;
        self.controls.iter_mut().zip(other.controls).for_each(|(sum, term)| *sum += term);
    }
}

/// How a flip moves the position.
pub struct PositionScale {
    /// By node: the rise of z when it turns to A.
    rises: Vec<f64>,
    /// Without selection, an update moves z by this times (1/2 − share).
    pull: f64,
}

impl PositionScale {
    /// Nothing, if the reproductive values could not be solved for.
    pub async fn new(model: &Model) -> Option<Self> {
        let size = model.population.size as usize;
        let reproductive_values = if model.population.is_fixed() {
            let graph = initial_graph(&model.population);
            let walk = AncestralWalk::new(&graph, &model.population.replacement(&graph), model.update);
            let (reproductive_values, has_converged) =
                reproductive_values(&graph, &walk, model.mutation, MOST_VALUE_STEPS).await;
            has_converged.then_some(reproductive_values)?
        } else {
            let copy_rates = match model.update {
                Update::DeathBirth | Update::Imitation | Update::BirthDeath => 1.0,
                Update::PairwiseComparison => 0.5,
            };
            vec![1.0 / (copy_rates * size as f64); size]
        };
        let unit = 2.0 / reproductive_values.iter().sum::<f64>();
        Some(Self {
            rises: reproductive_values.iter().map(|value| unit * value).collect(),
            pull: unit * model.mutation / size as f64,
        })
    }

    /// The controls at a position, from the expected powers of the step in z, by the binomial theorem.
    fn controls(&self, z: f64, [first, second, third, fourth]: [f64; POWERS]) -> [f64; POWERS] {
        let changes = [
            first,
            2.0 * z * first + second,
            3.0 * z * (z * first + second) + third,
            z * (z * (4.0 * z * first + 6.0 * second) + 4.0 * third) + fourth,
        ];
        changes.map(|change| change / self.pull)
    }
}

/// What a chain has gathered since it was last asked.
#[derive(Clone, Copy, Default)]
pub struct Record {
    pub all: TimeSums,
    /// The part that it waited at the end where it started, before it first got to the other.
    pub at_start: TimeSums,
    /// The times that it got from one end, all-A or all-B, to the other.
    pub takeovers: u64,
}

pub struct Chain<'a> {
    process: Process<'a>,
    /// Without one, the controls stay zero.
    scale: Option<&'a PositionScale>,
    size: usize,
    position: f64,
    acceptance: f64,
    /// Whether the last end that it was at is all-A, and whether it has been at both.
    last_end: bool,
    has_crossed: bool,
    record: Record,
}

impl<'a> Chain<'a> {
    pub fn fast(model: &Model, scale: Option<&'a PositionScale>) -> Self {
        Self::on(Process::fast(model), model, scale)
    }

    pub fn literal(model: &'a Model) -> Self {
        let mut literal = Literal::new(model);
        literal.mutation = model.mutation;
        Self::on(Process::Literal(literal.into()), model, None)
    }

    fn on(process: Process<'a>, model: &Model, scale: Option<&'a PositionScale>) -> Self {
        let (size, record) = (model.population.size as usize, Record::default());
        Self { process, scale, size, position: 0.0, acceptance: 1.0, last_end: false, has_crossed: false, record }
    }

    /// Draws a graph, if it is random, and gives everyone one strategy.
    pub async fn start(
        &mut self,
        is_a: bool,
        generator: &mut Generator,
        random: &mut Random,
        pace: &mut Pace,
    ) -> Result<()> {
        self.process.start_uniform(is_a, generator, random, pace).await?;
        (self.last_end, self.has_crossed, self.record) = (is_a, false, Record::default());
        Ok(())
    }

    pub fn a_players(&self) -> usize {
        self.process.a_players()
    }

    pub fn take_record(&mut self) -> Record {
        std::mem::take(&mut self.record)
    }

    /// Makes some steps. On the kernel, a wait for a mutant is one step, however long it is.
    pub async fn advance(&mut self, mut steps: u64, random: &mut Random, pace: &mut Pace) {
        let work = match &self.process {
            Process::Fast(kernel) => kernel.model.population.mean_degree() + 4,
            Process::Literal(literal) => literal.work(),
        };
        while steps > 0 {
            let slice = steps.min(SLICE.div_ceil(work));
            match &self.process {
                Process::Fast(kernel) if kernel.is_plain() => self.slice::<true>(slice, random),
                Process::Fast(_) | Process::Literal(_) => self.slice::<false>(slice, random),
            }
            steps -= slice;
            pace.spend(slice * work).await;
        }
    }

    #[inline(never)]
    fn slice<const PLAIN: bool>(&mut self, mut left: u64, source: &mut Random) {
        let mut random = source.clone();
        while left > 0 {
            let a_players = self.a_players();
            let is_at_end = a_players == 0 || a_players == self.size;
            if is_at_end {
                self.arrive(a_players > 0);
            }
            let sums = self.stay::<PLAIN>(a_players as f64 / self.size as f64 - 0.5, &mut left, &mut random);
            self.record.all.add(&sums);
            if is_at_end && !self.has_crossed {
                self.record.at_start.add(&sums);
            }
        }
        *source = random;
    }

    fn arrive(&mut self, end: bool) {
        self.position = if end { 1.0 } else { -1.0 };
        if end != self.last_end {
            (self.last_end, self.has_crossed) = (end, true);
            self.record.takeovers += 1;
        }
    }

    /// Steps until the state changes, or none are left. `excess` is its share less 1/2.
    #[inline(always)]
    fn stay<const PLAIN: bool>(&mut self, excess: f64, left: &mut u64, random: &mut Random) -> TimeSums {
        let kernel = match &mut self.process {
            Process::Fast(kernel) => kernel,
            Process::Literal(literal) => {
                literal.update(random);
                *left -= 1;
                return TimeSums { time: 1.0, excess, ..TimeSums::default() };
            }
        };
        let chance = kernel.model.mutation;
        let (chances, length) = if kernel.is_absorbed() {
            (MutationChances::SURE_MUTANT, 2.0 / chance)
        } else {
            (MutationChances::new(chance), 1.0)
        };
        let (mut time, mut neutral_time, mut moments, position) = (0.0, 0.0, [0.0; POWERS], self.position);
        while *left > 0 {
            *left -= 1;
            let step = mutation::attempt::<PLAIN>(kernel, chances, &mut self.acceptance, random);
            time += step.time;
            let mut rise = 0.0;
            if let Some(scale) = self.scale {
                rise = [1.0, -1.0][usize::from(kernel.is_a(step.node))] * scale.rises[step.node];
                let square = step.chance * rise * rise;
                let terms = [(step.chance - step.neutral) * rise, square, square * rise, square * rise * rise];
                moments = std::array::from_fn(|power| moments[power] + terms[power]);
                neutral_time += step.neutral_time;
            }
            if random.unit() < step.chance {
                kernel.flip_as::<PLAIN>(step.node);
                self.position += rise;
                break;
            }
        }
        let controls = self.scale.map_or([0.0; POWERS], |scale| {
            moments[0] -= length * neutral_time * scale.pull * excess;
            scale.controls(position, moments)
        });
        TimeSums { time: length * time, excess: length * time * excess, controls }
    }
}
