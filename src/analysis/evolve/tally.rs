//! Sums over the runs of `evolve`.

use super::extinction::Lows;
use super::trace::{MOST_BLOCKS, Trace, rise};
use crate::analysis::estimate::{Estimate, error};
use crate::analysis::tally;

/// The nodes of a snapshot that one number holds, as its bits.
const NODES_IN_A_NUMBER: usize = 48;

/// Σx, Σx² and Σx³ over runs.
#[derive(Default)]
pub struct Moments([f64; 3]);

impl Moments {
    fn add(&mut self, x: f64) {
        self.0 = [self.0[0] + x, self.0[1] + x * x, self.0[2] + x * x * x];
    }

    pub fn mean(&self, runs: f64) -> f64 {
        self.0[0] / runs
    }

    /// Nothing, if all runs gave the same.
    ///
    /// Where a few runs lie far to one side, as the survivors do near extinction, their number is itself uncertain. So
    /// the variance of the mean gains 2(Σd³/Σd²)²/R², with d a run's deviation: that of two more such runs.
    pub fn estimate(&self, runs: f64) -> Option<Estimate> {
        let ([sum, squares, cubes], mean) = (self.0, self.mean(runs));
        let (scatter, skew) = (squares - mean * sum, cubes - 3.0 * mean * squares + 2.0 * mean * mean * sum);
        (scatter > 1e-12 * squares).then(|| {
            let (usual, far_run) = (error(scatter, runs, runs), (skew / scatter).abs().min(1.0) / runs);
            Estimate { mean, se: (usual * usual + 2.0 * far_run * far_run).sqrt() }
        })
    }
}

/// The sums for one strategy.
#[derive(Default)]
pub struct Sums {
    pub runs: f64,
    /// The runs in which chance played a part.
    pub random_runs: f64,
    /// The runs that end without it, and with no other.
    pub extinct: [f64; 2],
    /// Of a run's mean share, of its last one, and of the [`rise`] in its blocks.
    pub means: Moments,
    pub lasts: Moments,
    pub rises: Moments,
    pub mean_squares: f64,
    pub blocks: [f64; MOST_BLOCKS],
    pub series: Vec<f64>,
    /// Its players at the end of the first run.
    snapshot: Vec<f64>,
    /// Of the share, and of the rest of the population.
    pub lows: Option<[Lows; 2]>,
}

impl Sums {
    pub fn blank(times: u64, snapshot_nodes: u32, has_lows: bool) -> Self {
        let snapshot = vec![0.0; (snapshot_nodes as usize).div_ceil(NODES_IN_A_NUMBER)];
        Self { series: vec![0.0; times as usize], snapshot, lows: has_lows.then(Default::default), ..Self::default() }
    }

    /// In the order of storage.
    pub fn numbers(&mut self) -> Vec<&mut f64> {
        let mut numbers = vec![&mut self.runs, &mut self.random_runs, &mut self.mean_squares];
        let moments = [&mut self.means.0[..], &mut self.lasts.0, &mut self.rises.0];
        let lists = [&mut self.extinct[..], &mut self.blocks, &mut self.series, &mut self.snapshot];
        numbers.extend(moments.into_iter().chain(lists).flatten());
        numbers.extend(self.lows.iter_mut().flatten().flat_map(|lows| [&mut lows.sum, &mut lows.squares]));
        numbers
    }

    pub fn add(&mut self, trace: &Trace, is_random: bool) {
        let blocks = trace.block_means();
        self.runs += 1.0;
        self.random_runs += f64::from(is_random);
        self.extinct[0] += f64::from(trace.last == 0.0);
        self.extinct[1] += f64::from(trace.last == 1.0);
        self.means.add(trace.mean());
        self.lasts.add(trace.last);
        self.rises.add(rise(&blocks));
        self.mean_squares += trace.mean_square();
        self.blocks.iter_mut().zip(blocks).for_each(|(sum, mean)| *sum += mean);
        self.series.iter_mut().zip(&trace.series).for_each(|(sum, share)| *sum += share);
        if let Some([own, rest]) = &mut self.lows {
            own.add(trace.range.0);
            rest.add(1.0 - trace.range.1);
        }
    }

    pub fn keep_snapshot(&mut self, players: impl Iterator<Item = usize>) {
        players.for_each(|v| self.snapshot[v / NODES_IN_A_NUMBER] += (1_u64 << (v % NODES_IN_A_NUMBER)) as f64);
    }

    pub fn is_in_snapshot(&self, v: usize) -> bool {
        self.snapshot[v / NODES_IN_A_NUMBER] as u64 >> (v % NODES_IN_A_NUMBER) & 1 == 1
    }
}

/// The stored [`Sums`] of each scenario, or each strategy, in turn, and where their batch stands in its job.
pub struct Tally {
    pub stored: Vec<f64>,
    pub has_first_run: bool,
    pub has_all_runs: bool,
}

impl tally::Tally for Tally {
    fn blank(width: usize) -> Self {
        Self { stored: vec![0.0; width], has_first_run: false, has_all_runs: false }
    }

    fn numbers(&mut self) -> Vec<&mut f64> {
        self.stored.iter_mut().collect()
    }

    fn note_place(&mut self, is_first: bool, is_last: bool) {
        (self.has_first_run, self.has_all_runs) = (is_first, is_first && is_last);
    }
}
