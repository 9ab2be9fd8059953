//! One population that a reader steps through and changes by hand.

use crate::error::Result;
use crate::model::Model;
use crate::pace::{Pace, finish};
use crate::sim::graphs::random_regular::Generator;
use crate::sim::kernels::fast::Kernel;
use crate::sim::kernels::fast::mutation;
use crate::sim::random::Random;

/// Points kept in the trace. When it is full, every other one is dropped.
const TRACE_LENGTH: usize = 1000;

pub struct Live {
    pub kernel: Kernel,
    random: Random,
    updates: u64,
    /// Time steps and p_A.
    pub trace: Vec<(f64, f64)>,
}

impl Live {
    /// A graph and a half-and-half state, both fixed by the seed.
    pub fn new(model: &Model, seed: u64) -> Result<Self> {
        model.check_simulation()?;
        let (mut kernel, mut random) = (Kernel::new(model, true), Random::new(seed, 0));
        finish(Generator::new(&model.population).redraw(&mut kernel.graph, &mut random, &mut Pace::default()))?;
        let mut live = Self { kernel, random, updates: 0, trace: Vec::new() };
        live.scatter();
        Ok(live)
    }

    /// Starts again, with each node A by the toss of a coin.
    pub fn scatter(&mut self) {
        self.kernel.fill(false);
        for v in 0..self.kernel.size() {
            if self.random.below(2) == 1 {
                self.kernel.flip(v);
            }
        }
        (self.updates, self.trace) = (0, Vec::new());
        self.record();
    }

    pub fn flip(&mut self, v: usize) {
        self.kernel.flip(v);
        self.record();
    }

    /// Makes up to this many updates. Birth-death may make fewer when it keeps rejecting parents.
    pub fn advance(&mut self, updates: u64) {
        let mut left = updates;
        let attempts = updates * self.kernel.size().max(50) as u64;
        if self.kernel.model.mutation > 0.0 {
            mutation::evolve(&mut self.kernel, &mut left, attempts, &mut self.random);
        } else {
            self.kernel.evolve(&mut left, attempts, &mut self.random);
        }
        self.updates += updates - left;
        self.record();
    }

    /// Whether nothing can change any more.
    pub fn is_over(&self) -> bool {
        self.kernel.is_absorbed() && self.kernel.model.mutation == 0.0
    }

    /// Time steps of N updates so far, and p_A.
    pub fn now(&self) -> (f64, f64) {
        let size = self.kernel.size() as f64;
        (self.updates as f64 / size, self.kernel.a_players as f64 / size)
    }

    fn record(&mut self) {
        if self.trace.len() == TRACE_LENGTH {
            self.trace = self.trace.iter().copied().step_by(2).collect();
        }
        self.trace.push(self.now());
    }
}
