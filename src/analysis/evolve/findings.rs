//! The result of `evolve`, with its errors and what to doubt.

use super::tally::{Moments, Sums};
use super::trace::{Timeline, rise};
use crate::analysis::estimate::{CLEAR, Estimate, error};
use crate::model::Model;
use crate::warning::{Annotations, Warning, texts};
use serde::{Deserialize, Serialize};

/// The runs that it takes to trust an error bar.
pub const FLOOR: u64 = 10;
/// Fewer runs than this can well miss an extinction that would move the mean.
const RUNS_TO_MEET_RARE: u64 = 100;
/// An error that grows by this factor is worth a word.
const NOTICEABLE: f64 = 1.1;

/// The shares of the strategies in long runs from a start. Each list of two has A and then B.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct Evolution {
    /// The mean share of each strategy, over the ends of the time steps after `discard`.
    pub shares: Vec<Estimate>,
    /// The share of each strategy after the last time step.
    #[serde(rename = "final")]
    pub last: Vec<Estimate>,
    /// The runs that end without each strategy.
    pub extinct: Vec<u64>,
    /// The mean shares over time, at up to 1,000 times. It is empty in a sweep.
    pub series: Vec<SharesAt>,
    /// With `snapshot`: each node's last strategy in the first run, as 0 for A and 1 for B.
    pub snapshot: Option<Vec<u32>>,
    /// The name of each node in the snapshot. It is empty where the nodes are numbered from 0, as on a lattice.
    pub node_names: Vec<String>,
    /// The time steps of a run, each of N updates.
    pub steps: u64,
    /// The first time steps, which are left out of `shares`.
    pub discard: u64,
    /// The number of runs.
    pub runs: u64,
    /// Whether there were enough runs to trust the errors, and the shares have stopped moving.
    pub reliable: bool,
    /// The seed, which with `runs` gives these digits again.
    pub seed: u64,
    /// What to bear in mind before quoting these numbers.
    pub warnings: Vec<String>,
    #[serde(skip)]
    pub(crate) annotations: Annotations,
}

/// One time of a series.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[non_exhaustive]
pub struct SharesAt {
    /// The time steps since the start.
    pub step: u64,
    /// The share of each strategy, as a mean over the runs.
    pub shares: Vec<f64>,
}

fn scatter(values: &[f64]) -> f64 {
    let mean = values.iter().sum::<f64>() / values.len() as f64;
    values.iter().map(|value| (value - mean) * (value - mean)).sum()
}

/// The error of a share that R runs agree on. Another outcome has a chance below 3/R, at 95%.
fn unseen_outcome(runs: f64) -> f64 {
    (1.5 / runs).min(0.5)
}

fn over_runs(sums: &Sums, moments: &Moments) -> Estimate {
    let se = if sums.random_runs > 0.0 { unseen_outcome(sums.runs) } else { 0.0 };
    moments.estimate(sums.runs).unwrap_or(Estimate { mean: moments.mean(sums.runs), se })
}

/// The mean share, with an error from the blocks, and the last one, with the scatter of single steps.
fn within_one_run(sums: &Sums, blocks: &[f64]) -> [Estimate; 2] {
    let (mean, count) = (sums.means.mean(1.0), blocks.len() as f64);
    let of_last = if sums.random_runs > 0.0 { (sums.mean_squares - mean * mean).max(0.0).sqrt() } else { 0.0 };
    let or_unseen = |se: f64| if se < 1e-7 && sums.random_runs > 0.0 { unseen_outcome(1.0) } else { se };
    [
        Estimate { mean, se: or_unseen(error(scatter(blocks), count, count)) },
        Estimate { mean: sums.lasts.mean(1.0), se: or_unseen(of_last) },
    ]
}

/// Whether the share differs clearly between the two halves of the averaged steps.
fn is_moving(sums: &Sums, blocks: &[f64]) -> bool {
    let (first, second) = blocks.split_at(blocks.len() / 2);
    let within_halves = || error(scatter(first) + scatter(second), first.len() as f64, blocks.len() as f64 - 1.0);
    let se = || sums.rises.estimate(sums.runs).map_or_else(within_halves, |rise| rise.se);
    !first.is_empty() && rise(blocks).abs() > CLEAR * se() + 1e-12
}

/// For A and for B: the chance that a run loses it, where none did. Zero, where there is nothing to go by.
fn unseen_extinctions(sums: &Sums, model: &Model) -> [f64; 2] {
    let Some(lows) = sums.lows.filter(|_| sums.random_runs > 0.0 && sums.runs > 1.0) else { return [0.0; 2] };
    let chance = |i: usize| lows[i].chance_of_extinction(sums.runs, model.population.size);
    [0, 1].map(|i| if sums.extinct[i] == 0.0 { chance(i) } else { 0.0 })
}

/// With the error of what the runs missed: a share of A that would have been 0, or 1.
fn allowing_for([loses_a, loses_b]: [f64; 2], Estimate { mean, se }: Estimate) -> Estimate {
    let shift = (loses_a * mean).max(loses_b * (1.0 - mean));
    Estimate { mean, se: if shift > 0.0 { libm::hypot(se, shift) } else { se } }
}

fn of_both(of_a: Estimate) -> Vec<Estimate> {
    vec![of_a, Estimate { mean: 1.0 - of_a.mean, ..of_a }]
}

pub fn of(timeline: Timeline, has_snapshot: bool, model: &Model, seed: u64, sums: &Sums) -> Evolution {
    let (runs, is_random) = (sums.runs as u64, sums.random_runs > 0.0);
    let blocks: Vec<f64> = sums.blocks[..timeline.blocks()].iter().map(|sum| sum / sums.runs).collect();
    let [mean, last] = if runs == 1 {
        within_one_run(sums, &blocks)
    } else {
        [&sums.means, &sums.lasts].map(|own| over_runs(sums, own))
    };
    let unseen = unseen_extinctions(sums, model);
    let is_widened = allowing_for(unseen, mean).se > NOTICEABLE * mean.se;
    // Before release 0.4.0 the lows were not tallied, so nothing speaks against an extinction.
    let is_unchecked = sums.lows.is_none() && is_random && model.mutation == 0.0 && sums.extinct == [0.0; 2];
    let [mean, last] = [mean, last].map(|estimate| allowing_for(unseen, estimate));
    let doubts = [
        (runs == 1).then_some(Warning::OneLongRun),
        (is_random && (2..FLOOR).contains(&runs)).then_some(Warning::FewLongRuns { needed: FLOOR }),
        is_moving(sums, &blocks).then(|| Warning::SharesStillMoving { rise: rise(&blocks) }),
    ];
    let mut warnings = model.population_notes();
    warnings.extend(doubts.iter().flatten().cloned());
    let died_out = |(is_a, extinct): (bool, f64)| {
        (extinct > 0.0 && extinct < sums.runs).then_some(Warning::DiedOut { is_a, runs: extinct as u64, of: runs })
    };
    warnings.extend([true, false].into_iter().zip(sums.extinct).filter_map(died_out));
    if is_widened || (is_unchecked && (2..RUNS_TO_MEET_RARE).contains(&runs)) {
        warnings.push(Warning::ExtinctionUnseen { runs, is_allowed_for: is_widened });
    }
    if is_random && runs > 1 && sums.means.estimate(sums.runs).is_none() {
        warnings.push(Warning::RunsAllAlike { runs });
    }

    let at = |(i, sum): (usize, &f64)| SharesAt {
        step: timeline.time(i),
        shares: vec![sum / sums.runs, 1.0 - sum / sums.runs],
    };
    let nodes = || 0..if has_snapshot { model.population.size as usize } else { 0 };
    let named = model.population.named_nodes();
    Evolution {
        shares: of_both(mean),
        last: of_both(last),
        extinct: sums.extinct.map(|runs| runs as u64).into(),
        series: sums.series.iter().enumerate().map(at).collect(),
        snapshot: has_snapshot.then(|| nodes().map(|v| u32::from(!sums.is_a_in_snapshot(v))).collect()),
        node_names: named.map(|shape| nodes().map(|v| shape.node_name(v)).collect()).unwrap_or_default(),
        steps: timeline.steps,
        discard: timeline.discard,
        runs,
        reliable: doubts.iter().all(Option::is_none),
        seed,
        warnings: texts(&warnings),
        annotations: warnings.into(),
    }
}
