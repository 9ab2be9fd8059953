//! One population that a reader steps through and changes by hand.

use crate::error::Result;
use crate::model::Model;
use crate::pace::{Pace, finish};
use crate::sim::kernels::strong::Run;
use crate::sim::random::Random;

/// Points kept in the trace. When it is full, every other one is dropped.
const TRACE_LENGTH: usize = 1000;

pub struct Live {
    pub run: Run,
    random: Random,
    updates: u64,
    /// Time steps, and the share of each strategy.
    pub trace: Vec<(f64, Vec<f64>)>,
}

impl Live {
    /// A graph and the model's start, both fixed by the seed.
    pub fn new(model: &Model, seed: u64) -> Result<Self> {
        model.check_long_run()?;
        let (mut run, mut random) = (Run::new(model), Random::new(seed, 0));
        finish(run.arena.redraw(&mut random, &mut Pace::default()))?;
        let mut live = Self { run, random, updates: 0, trace: Vec::new() };
        live.scatter();
        Ok(live)
    }

    /// Starts again.
    pub fn scatter(&mut self) {
        finish(self.run.start(&mut self.random, &mut Pace::default()));
        (self.updates, self.trace) = (0, Vec::new());
        self.record();
    }

    /// Gives these nodes one strategy.
    pub fn paint(&mut self, nodes: impl IntoIterator<Item = usize>, strategy: usize) {
        for v in nodes {
            if self.run.strategy(v) != strategy {
                self.run.change(v, strategy);
                self.updates -= self.updates_in_waiting();
            }
        }
        self.record();
    }

    /// Those of a synchronous step that is under way.
    fn updates_in_waiting(&self) -> u64 {
        if self.run.arena.model.is_synchronous { self.updates % self.run.arena.size() as u64 } else { 0 }
    }

    pub fn advance(&mut self, updates: u64) -> Result<()> {
        if !self.run.is_absorbed() {
            self.run.advance(updates, &mut self.random)?;
            self.updates += updates;
        }
        self.record();
        Ok(())
    }

    /// Time steps of N updates so far, and the share of each strategy.
    pub fn now(&self) -> (f64, Vec<f64>) {
        let shares = (0..self.run.arena.model.strategies.count()).map(|strategy| self.run.share(strategy)).collect();
        ((self.updates - self.updates_in_waiting()) as f64 / self.run.arena.size() as f64, shares)
    }

    fn record(&mut self) {
        if self.trace.last() == Some(&self.now()) {
            return;
        }
        if self.trace.len() == TRACE_LENGTH {
            self.trace = self.trace.drain(..).step_by(2).collect();
        }
        self.trace.push(self.now());
    }
}
