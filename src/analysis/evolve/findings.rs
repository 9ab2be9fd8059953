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
/// An error that would grow by less than this factor is left as it is.
const NOTICEABLE: f64 = 1.05;

/// The shares of the strategies in long runs from a start. Lists are in the order of `strategies`.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct Evolution {
    /// The names of the strategies.
    #[serde(default)]
    pub strategies: Vec<String>,
    /// The mean share of each strategy, over the ends of the time steps after `discard`.
    pub shares: Vec<Estimate>,
    /// The share of each strategy after the last time step.
    #[serde(rename = "final")]
    pub last: Vec<Estimate>,
    /// The runs that end without each strategy.
    pub extinct: Vec<u64>,
    /// The mean shares over time, at up to 1,000 times. It is empty in a sweep.
    pub series: Vec<SharesAt>,
    /// With `snapshot`: each node's last strategy in the first run, as its place in `strategies`.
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

/// What the sums for one strategy say, or for the second of two, those of the first.
struct Share {
    mean: Estimate,
    last: Estimate,
    extinct: f64,
    /// The chance that a run loses it, where none did. Zero, where there is nothing to go by.
    unseen_extinction: f64,
    /// By how much it is still moving.
    rise: Option<f64>,
    is_alike_in_all_runs: bool,
}

impl Share {
    /// For this strategy, and for all others together.
    fn with_rest(sums: &Sums, timeline: Timeline, size: u32) -> [Self; 2] {
        let blocks: Vec<f64> = sums.blocks[..timeline.blocks()].iter().map(|sum| sum / sums.runs).collect();
        let [mean, last] = match sums.runs == 1.0 {
            true => within_one_run(sums, &blocks),
            false => [&sums.means, &sums.lasts].map(|own| over_runs(sums, own)),
        };
        let has_scatter = sums.random_runs > 0.0 && sums.runs > 1.0;
        let side = |side: usize, turned: fn(Estimate) -> Estimate| {
            let lows = sums.lows.filter(|_| has_scatter && sums.extinct[side] == 0.0);
            Self {
                mean: turned(mean),
                last: turned(last),
                extinct: sums.extinct[side],
                unseen_extinction: lows.map_or(0.0, |lows| lows[side].chance_of_extinction(sums.runs, size)),
                rise: (side == 0 && is_moving(sums, &blocks)).then(|| rise(&blocks)),
                is_alike_in_all_runs: has_scatter && sums.means.estimate(sums.runs).is_none(),
            }
        };
        [side(0, |own| own), side(1, |own| Estimate { mean: 1.0 - own.mean, ..own })]
    }

    /// With the error of an extinction that the runs missed. Its own takes its share to 0. That of another strategy,
    /// which has the chance `of_other`, takes it to 1 if there are two, and otherwise anywhere.
    fn allowing_for_extinction(&self, of_other: f64, strategies: usize) -> [Estimate; 2] {
        [self.mean, self.last].map(|Estimate { mean, se }| {
            let reach = if strategies == 2 { 1.0 - mean } else { mean.max(1.0 - mean) };
            Estimate { mean, se: libm::hypot(se, (self.unseen_extinction * mean).max(of_other * reach)) }
        })
    }
}

/// The share of each strategy, and whether an unseen extinction has widened an error.
fn shares(timeline: Timeline, model: &Model, sums: &[Sums]) -> (Vec<Share>, bool) {
    let sides = if sums.len() == 1 { 2 } else { 1 };
    let of_sums = |sums| Share::with_rest(sums, timeline, model.population.size).into_iter().take(sides);
    let mut shares: Vec<Share> = sums.iter().flat_map(of_sums).collect();
    let unseen: Vec<f64> = shares.iter().map(|share| share.unseen_extinction).collect();
    let (start, mut is_widened) = (model.start_or_default(), false);
    for (strategy, share) in shares.iter_mut().enumerate() {
        if model.mutation == 0.0 && start.lacks(strategy) {
            (share.mean.se, share.last.se, share.is_alike_in_all_runs) = (0.0, 0.0, false);
            continue;
        }
        let others = unseen.iter().enumerate().filter(|&(other, _)| other != strategy);
        let of_other = others.fold(0.0, |most, (_, &chance)| chance.max(most));
        let [mean, last] = share.allowing_for_extinction(of_other, unseen.len());
        if mean.se > NOTICEABLE * share.mean.se || last.se > NOTICEABLE * share.last.se {
            (share.mean, share.last, is_widened) = (mean, last, true);
        }
    }
    (shares, is_widened)
}

/// Why the errors cannot be trusted, if they cannot.
fn doubts(sums: &Sums, names: &[String], shares: &[Share]) -> Vec<Warning> {
    let runs = sums.runs as u64;
    let moving = |(name, share): (&String, &Share)| {
        share.rise.map(|rise| Warning::SharesStillMoving { strategy: name.clone(), rise })
    };
    let doubts = [
        (runs == 1).then_some(Warning::OneLongRun),
        (sums.random_runs > 0.0 && (2..FLOOR).contains(&runs)).then_some(Warning::FewLongRuns { needed: FLOOR }),
        names.iter().zip(shares).find_map(moving),
    ];
    doubts.into_iter().flatten().collect()
}

fn on_extinction(sums: &Sums, model: &Model, shares: &[Share], is_widened: bool) -> Vec<Warning> {
    let (runs, named) = (sums.runs as u64, || model.strategies.names.iter().cloned().zip(shares));
    let in_some_runs = named().filter(|(_, share)| share.extinct > 0.0 && share.extinct < sums.runs);
    let mut warnings: Vec<Warning> = in_some_runs
        .map(|(strategy, share)| Warning::DiedOut { strategy, runs: share.extinct as u64, of: runs })
        .collect();
    // The files of release 0.3.0 have no lows, so nothing speaks against an extinction.
    let is_unchecked =
        sums.lows.is_none() && sums.random_runs > 0.0 && model.mutation == 0.0 && sums.extinct == [0.0; 2];
    if is_widened || (is_unchecked && (2..RUNS_TO_MEET_RARE).contains(&runs)) {
        warnings.push(Warning::ExtinctionUnseen { runs, is_allowed_for: is_widened });
    }
    let alike: Vec<String> = named().filter(|(_, share)| share.is_alike_in_all_runs).map(|(name, _)| name).collect();
    warnings.extend((!alike.is_empty()).then_some(Warning::RunsAllAlike { runs, strategies: alike }));
    warnings
}

/// `sums` are those of each strategy, or of the first of two.
pub fn of(timeline: Timeline, has_snapshot: bool, model: &Model, seed: u64, sums: &[Sums]) -> Evolution {
    let (names, first) = (&model.strategies.names, &sums[0]);
    let (shares, is_widened) = shares(timeline, model, sums);
    let doubts = doubts(first, names, &shares);
    let warnings =
        [model.population_notes(), doubts.clone(), on_extinction(first, model, &shares, is_widened)].concat();

    let at = |time: usize| {
        let mut shares: Vec<f64> = sums.iter().map(|sums| sums.series[time] / sums.runs).collect();
        shares.resize(names.len(), 1.0 - shares[0]);
        SharesAt { step: timeline.time(time), shares }
    };
    let nodes = || 0..if has_snapshot { model.population.size as usize } else { 0 };
    let strategy_of = |v| sums.iter().position(|sums| sums.is_in_snapshot(v)).unwrap_or(1) as u32;
    let named = model.population.named_nodes();
    Evolution {
        strategies: names.clone(),
        shares: shares.iter().map(|share| share.mean).collect(),
        last: shares.iter().map(|share| share.last).collect(),
        extinct: shares.iter().map(|share| share.extinct as u64).collect(),
        series: (0..first.series.len()).map(at).collect(),
        snapshot: has_snapshot.then(|| nodes().map(strategy_of).collect()),
        node_names: named.map(|shape| nodes().map(|v| shape.node_name(v)).collect()).unwrap_or_default(),
        steps: timeline.steps,
        discard: timeline.discard,
        runs: first.runs as u64,
        reliable: doubts.is_empty(),
        seed,
        warnings: texts(&warnings),
        annotations: warnings.into(),
    }
}
