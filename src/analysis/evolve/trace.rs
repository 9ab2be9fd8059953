//! What is kept of one strategy's share in one run, step by step.

use serde::{Deserialize, Serialize};

const MOST_TIMES: u64 = 1000;
pub const MOST_BLOCKS: usize = 10;

/// The time steps of a run. Those after `discard` are averaged, in blocks of about equal length.
#[derive(Debug, Clone, Copy, PartialEq, Serialize, Deserialize)]
pub struct Timeline {
    pub steps: u64,
    pub discard: u64,
    /// The times in the series, from step 0 to the last. There may be none.
    pub times: u64,
}

impl Timeline {
    pub fn new(steps: u64, discard: u64, has_series: bool) -> Self {
        Self { steps, discard, times: if has_series { (steps + 1).min(MOST_TIMES) } else { 0 } }
    }

    pub fn time(&self, i: usize) -> u64 {
        i as u64 * self.steps / (self.times - 1)
    }

    pub fn averaged_steps(&self) -> u64 {
        self.steps - self.discard
    }

    /// An even number, unless only one step is averaged.
    pub fn blocks(&self) -> usize {
        (self.averaged_steps().min(MOST_BLOCKS as u64) as usize & !1).max(1)
    }

    /// The last step before a block.
    fn before_block(&self, block: usize) -> u64 {
        self.discard + block as u64 * self.averaged_steps() / self.blocks() as u64
    }
}

pub struct Trace {
    timeline: Timeline,
    next_step: u64,
    block: usize,
    /// Sums of the share over each block, and of its square over them all.
    block_sums: [f64; MOST_BLOCKS],
    sum_of_squares: f64,
    pub series: Vec<f64>,
    pub last: f64,
    /// The least and the greatest share at the end of any step.
    pub range: (f64, f64),
}

impl Trace {
    pub fn new(timeline: Timeline) -> Self {
        let (block_sums, series) = ([0.0; MOST_BLOCKS], Vec::new());
        Self { timeline, next_step: 0, block: 0, block_sums, sum_of_squares: 0.0, series, last: 0.0, range: (1.0, 0.0) }
    }

    /// Takes the share at the end of each step from the next one up to `until`.
    pub fn hold(&mut self, share: f64, until: u64) {
        let timeline = self.timeline;
        while (self.series.len() as u64) < timeline.times && timeline.time(self.series.len()) <= until {
            self.series.push(share);
        }
        let mut from = self.next_step.max(timeline.discard + 1);
        while from <= until {
            let block_end = timeline.before_block(self.block + 1);
            let to = block_end.min(until);
            self.block_sums[self.block] += (to + 1 - from) as f64 * share;
            self.sum_of_squares += (to + 1 - from) as f64 * share * share;
            self.block += usize::from(to == block_end);
            from = to + 1;
        }
        (self.next_step, self.last) = (until + 1, share);
        self.range = (self.range.0.min(share), self.range.1.max(share));
    }

    /// Over the averaged steps, as are the next two.
    pub fn mean(&self) -> f64 {
        self.block_sums.iter().sum::<f64>() / self.timeline.averaged_steps() as f64
    }

    pub fn mean_square(&self) -> f64 {
        self.sum_of_squares / self.timeline.averaged_steps() as f64
    }

    pub fn block_means(&self) -> Vec<f64> {
        let length = |block| (self.timeline.before_block(block + 1) - self.timeline.before_block(block)) as f64;
        (0..self.timeline.blocks()).map(|block| self.block_sums[block] / length(block)).collect()
    }
}

/// The mean of the second half of some blocks, less that of the first.
pub fn rise(blocks: &[f64]) -> f64 {
    let (first, second) = blocks.split_at(blocks.len() / 2);
    if first.is_empty() { 0.0 } else { (second.iter().sum::<f64>() - first.iter().sum::<f64>()) / first.len() as f64 }
}
