//! ρ_A and ρ_B by simulation.

use super::estimate::{self, Estimate, Ratio};
use super::generate::Generator;
use super::job::Plan;
use super::kernel::Kernel;
use super::literal::Literal;
use super::options::{Estimator, Precision};
use super::pilot::RUNS_PER_GRAPH;
use super::potential::{Potential, predicted_bias};
use super::random::Random;
use super::walk::{Outcome, Walker};
use crate::error::Result;
use crate::model::Model;
use crate::pace::Pace;
use crate::words::{count, number, plural};
use serde::Serialize;

/// Simulated fixation probabilities.
#[derive(Debug, Clone, PartialEq, Serialize)]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct Fixation {
    /// The chance that one A-player takes over.
    pub rho_a: Estimate,
    /// The chance that one B-player takes over.
    pub rho_b: Estimate,
    /// ρ_A − ρ_B. Its error allows for the graphs that the two share.
    pub difference: Estimate,
    /// The runs for each strategy.
    pub runs: u64,
    /// The runs, of both strategies, that reached the cap on updates. They count as not fixed.
    pub unfinished: u64,
    /// How far the unfinished runs could raise ρ_A.
    pub unresolved_a: f64,
    /// How far the unfinished runs could raise ρ_B.
    pub unresolved_b: f64,
    /// Whether the runs were enough to trust the errors, and all of them finished.
    pub reliable: bool,
    /// The seed, which with `runs` gives these digits again.
    pub seed: u64,
    /// The estimator that was asked for.
    pub estimator: Estimator,
    /// What to bear in mind before quoting these numbers.
    pub warnings: Vec<String>,
}

/// A strategy's part of a tally: the sums of a [`Ratio`], then Σy⁴, the unfinished runs, their weight, and the runs
/// that crossed φ's steepest part. A unit is the runs on one graph. The tally ends with Σ y_A y_B.
const PART: usize = Ratio::LENGTH + 4;
pub const WIDTH: usize = 2 * PART + 1;

/// The variance sits in the runs that get far, about one in N. This many are needed to trust an error bar.
const LONG_RUNS: f64 = 50.0;
/// The counted fixations, or runs across a steep φ, that are needed for the same.
const RARE_EVENTS: f64 = 20.0;
/// A job that runs to a precision gives up after this many unfinished runs.
const HOPELESS: f64 = 20.0;

/// One strategy's runs on one graph.
#[derive(Default, Clone, Copy)]
struct Unit {
    score: f64,
    fixed: f64,
    unfinished: f64,
    unresolved: f64,
    crossed: f64,
}

impl Unit {
    fn add(&mut self, outcome: Outcome) {
        self.score += outcome.score;
        self.fixed += outcome.fixed;
        self.unfinished += f64::from(outcome.unfinished > 0.0);
        self.unresolved += outcome.unfinished;
        self.crossed += f64::from(outcome.crossed);
    }
}

/// Tallies a unit. Scores are kept relative to φ(start), so that a tiny ρ keeps its precision.
fn record(sums: &mut [f64], plan: &Plan, runs: u64, units: [Unit; 2]) {
    let mut product = 1.0;
    for (i, total) in units.into_iter().enumerate() {
        let y = plan.guides[i].as_ref().map_or(total.fixed, |guide| total.score / guide.start);
        estimate::add(&mut sums[i * PART..], &Ratio::terms(runs as f64, y));
        estimate::add(
            &mut sums[i * PART + Ratio::LENGTH..],
            &[(y * y * y * y).min(1e290), total.unfinished, total.unresolved, total.crossed],
        );
        product *= y;
    }
    sums[2 * PART] += product;
}

pub async fn batch(model: &Model, plan: &Plan, runs: u64, mut random: Random) -> Result<Vec<f64>> {
    if plan.estimator == Estimator::Literal {
        return literal_batch(model, plan, runs, random).await;
    }
    let (mut sums, mut pace, mut potentials) = (vec![0.0; WIDTH], Pace::default(), Vec::new());
    for (i, guide) in plan.guides.iter().enumerate() {
        potentials.push(match guide {
            Some(guide) => Potential::new(&predicted_bias(model, i == 0), &guide.corrections),
            // A straight φ never splits a run.
            None => Potential::new(&vec![0.0; plan.size as usize + 1], &[]),
        });
        pace.spend(plan.size.into()).await;
    }
    let (mut walker, mut generator) = (Walker::new(Kernel::new(model, false)), Generator::new(&model.population));
    let unit = if model.population.fixed.is_some() { 1 } else { RUNS_PER_GRAPH };
    let mut left = runs;
    while left > 0 {
        let block = left.min(RUNS_PER_GRAPH) as usize;
        walker.prepare_redraw();
        generator.redraw(&mut walker.kernel.graph, &mut random, &mut pace).await?;
        // One strategy after the other, since a change of residents takes a pass over all nodes.
        let mut units = [[Unit::default(); 2]; RUNS_PER_GRAPH as usize];
        for (i, phi) in potentials.iter().enumerate() {
            for run in 0..block {
                units[run / unit as usize][i].add(walker.run(i == 0, phi, plan.cap, &mut random, &mut pace).await);
            }
        }
        units[..block.div_ceil(unit as usize)]
            .iter()
            .for_each(|&pair| record(&mut sums, plan, unit.min(block as u64), pair));
        left -= block as u64;
    }
    Ok(sums)
}

async fn literal_batch(model: &Model, plan: &Plan, runs: u64, mut random: Random) -> Result<Vec<f64>> {
    let (mut sums, mut pace) = (vec![0.0; WIDTH], Pace::default());
    let (mut literal, mut generator) = (Literal::new(model), Generator::new(&model.population));
    let work = literal.work();
    for _ in 0..runs {
        let mut pair = [Unit::default(); 2];
        for (mutant_is_a, unit) in [true, false].into_iter().zip(&mut pair) {
            generator.redraw(&mut literal.graph, &mut random, &mut pace).await?;
            let first = random.below(plan.size as usize);
            literal.reset(|v| (v == first) == mutant_is_a);
            // Under birth-death, a much fitter interior can keep the border from ever being drawn.
            let mut left = plan.cap.saturating_mul(plan.size.into());
            while !literal.is_absorbed() && literal.contested < plan.cap && left > 0 {
                literal.update(&mut random);
                left -= 1;
                pace.spend(work).await;
            }
            let fixed = literal.is_absorbed() && (literal.a_players > 0) == mutant_is_a;
            unit.add(Outcome {
                fixed: fixed.into(),
                unfinished: (!literal.is_absorbed()).into(),
                ..Outcome::default()
            });
        }
        record(&mut sums, plan, 1, pair);
    }
    Ok(sums)
}

/// One strategy's estimate, and what its error rests on.
struct Part {
    ratio: Ratio,
    /// What turns the tally's units into probabilities.
    scale: f64,
    mean: f64,
    /// An addition to the error, for rare outcomes that the runs may not have met.
    allowance: f64,
    /// The runs after which the error can be trusted, as far as can be told now.
    floor: f64,
    unfinished: f64,
    unresolved: f64,
}

impl Part {
    fn new(plan: &Plan, sums: &[f64], i: usize) -> Self {
        let ratio = Ratio::from_sums(&sums[i * PART..]);
        let [fourth, unfinished, weight, crossed] = [0, 1, 2, 3].map(|j| sums[i * PART + Ratio::LENGTH + j]);
        // With no fixation at all, 1.96 times this allowance is the exact 97.5% bound, 3.7/runs.
        let (runs, counting) = (ratio.n, (1.9 / ratio.n).min(0.5));
        let (scale, mean, allowance, floor) = match &plan.guides[i] {
            Some(guide) => {
                let long_share = guide.start.max(1.0 / f64::from(plan.size));
                // If a few units carry all the scatter, more like them are still to come.
                let carriers =
                    if fourth > 0.0 && ratio.yy > 1e-20 * runs { ratio.yy * ratio.yy / fourth } else { f64::INFINITY };
                let floor = (LONG_RUNS / long_share)
                    .max(1000.0)
                    .max(runs * (4.0 / carriers).max(RARE_EVENTS / crossed.max(1.0)));
                // If hardly a run got past the steep part, or the scores dwarf their mean, φ is far off and the runs may
                // have missed what matters. Then only the bound of counting holds.
                let unresolved = crossed < 3.0 || ratio.estimate().se > (1.0 + ratio.mean()) / 4.0;
                let allowance =
                    (guide.start * libm::exp(-runs * long_share)).max(if unresolved { counting } else { 0.0 });
                (guide.start, guide.start * (1.0 + ratio.mean()), allowance, floor)
            }
            None => (1.0, ratio.mean(), counting, runs * RARE_EVENTS / ratio.y.min(runs - ratio.y).max(1.0)),
        };
        // One unit has no scatter to go by, so the error of counting stands in.
        let counted = if ratio.units() < 1.5 { (mean.abs().min(0.25) / runs).sqrt() } else { 0.0 };
        Self { ratio, scale, mean, allowance: allowance.max(counted), floor, unfinished, unresolved: weight / runs }
    }
}

/// The two parts, and the estimates of ρ_A, ρ_B and their difference.
fn summarise(plan: &Plan, sums: &[f64]) -> ([Part; 2], [Estimate; 3]) {
    let parts = [0, 1].map(|i| Part::new(plan, sums, i));
    let [a, b] = &parts;
    let (x, y) = (&a.ratio, &b.ratio);
    let shared = sums[2 * PART] - x.mean() * y.ny - y.mean() * x.ny + x.mean() * y.mean() * x.nn;
    let [of_a, of_b] = [a, b].map(|part| part.ratio.scatter() * part.scale * part.scale);
    let se = |scatter: f64, allowance: f64| libm::hypot(estimate::error(scatter.max(0.0), x.n, x.units()), allowance);
    let [rho_a, rho_b] = [(a, of_a), (b, of_b)]
        .map(|(part, scatter)| Estimate { mean: part.mean.clamp(0.0, 1.0), se: se(scatter, part.allowance) });
    let difference = Estimate {
        mean: rho_a.mean - rho_b.mean,
        se: se(of_a + of_b - 2.0 * shared * a.scale * b.scale, libm::hypot(a.allowance, b.allowance)),
    };
    (parts, [rho_a, rho_b, difference])
}

/// The runs that a precision is expected to take.
pub fn runs_needed(plan: &Plan, sums: &[f64], precision: Precision) -> f64 {
    let ([a, b], estimates) = summarise(plan, sums);
    let runs = a.ratio.n;
    if a.unfinished + b.unfinished >= HOPELESS {
        return runs;
    }
    let paper = plan.paper_runs as f64;
    let [of_a, of_b] = [0, 1].map(|i| estimates[i].mean * (1.0 - estimates[i].mean) / paper);
    let (targets, most) = match precision {
        Precision::Paper => ([of_a, of_b, of_a + of_b], paper),
        Precision::StandardError(se) => ([se * se; 3], f64::INFINITY),
    };
    let excess =
        estimates.iter().zip(targets).map(|(estimate, target)| estimate.se * estimate.se / target).fold(0.0, f64::max);
    let floor = a.floor.max(b.floor);
    // Below the floor the error is mostly allowance, which says nothing of the runs to come.
    if runs < floor / 5.0 { floor } else { (runs * excess).min(most).max(floor.min(paper)) }
}

pub fn report(model: &Model, plan: &Plan, sums: &[f64]) -> Fixation {
    let ([a, b], [rho_a, rho_b, difference]) = summarise(plan, sums);
    let (runs, unfinished) = (a.ratio.n as u64, (a.unfinished + b.unfinished) as u64);
    let floor = a.floor.max(b.floor).ceil() as u64;
    let mut doubts = Vec::new();
    if unfinished > 0 {
        doubts.push(format!(
            "{} did not end within {} updates. Such unfinished runs count as not fixed, and could add up to {} to ρ_A and {} to ρ_B. \
             The strategies may coexist for a very long time: lower ω or N, or raise maxUpdates.",
            plural(unfinished as usize, "run"), count(plan.cap), number(a.unresolved, 2), number(b.unresolved, 2)
        ));
    } else if runs < floor {
        doubts.push(format!("Too few runs got far to trust the error bars. Make about {} runs or more.", count(floor)));
    }
    if plan
        .guides
        .iter()
        .zip([rho_a, rho_b])
        .any(|(guide, rho)| guide.is_some() && rho.se > rho.mean / 2.0 && runs >= floor)
    {
        doubts.push("A probability is too small for these runs to resolve, so only its upper bound is known.".into());
    }
    let reliable = doubts.is_empty();
    if plan.precision.is_some_and(|precision| runs >= plan.runs && runs_needed(plan, sums, precision) > runs as f64) {
        doubts.push("The runs ran out before the precision was reached.".into());
    }
    Fixation {
        rho_a,
        rho_b,
        difference,
        runs,
        unfinished,
        unresolved_a: a.unresolved,
        unresolved_b: b.unresolved,
        reliable,
        seed: plan.seed,
        estimator: plan.estimator,
        warnings: [model.population.notes.clone(), doubts].concat(),
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::sim::job::{Analysis, Ledger};
    use crate::sim::pilot::Guide;
    use crate::{Options, Scenario, pace::finish};

    #[test]
    fn a_wrong_potential_still_gives_the_right_mean() {
        let ring = r#"{"kind": "ring", "size": 10, "distances": [1, 3]}"#;
        let kite = r#"{"kind": "network", "edges": [[0,1,"x"],[1,2,"x"],[2,0,"y"],[2,3,"y"],[3,4,"x"],[2,4,"x"],[4,5,"y"],[0,1,"y"]]}"#;
        for population in [ring, kite] {
            let game = r#"{"kind": "division-of-labor", "benefit": 4, "cost": 1}"#;
            let scenario =
                Scenario::from_json(&format!(r#"{{"population": {population}, "game": {game}, "selection": 0.2}}"#))
                    .unwrap();
            let (model, truth) = (&scenario.model, crate::exact(&scenario).unwrap());
            let mut plan = finish(Plan::new(model, Analysis::Fixation, &Options::runs(60_000, 5))).unwrap();
            let values = Kernel::new(model, false).reproductive_values();
            // Far too hopeful for A, and so steep for B that its runs are split.
            for (i, wrong) in [0.9, -0.45].into_iter().enumerate() {
                let corrections = vec![wrong; 10];
                let start = Potential::new(&predicted_bias(model, i == 0), &corrections).start(&values);
                assert!((start / [truth.rho_a, truth.rho_b][i]).ln().abs() > 1.0);
                plan.guides[i] = Some(Guide { corrections, start });
            }
            let mut ledger = Ledger::new(plan.clone());
            while !ledger.is_done() {
                ledger.add(&finish(plan.run(model, ledger.batches)).unwrap());
            }
            let found = report(model, &plan, &ledger.sums);
            for (estimate, truth) in [(found.rho_a, truth.rho_a), (found.rho_b, truth.rho_b)] {
                assert!(
                    (estimate.mean - truth).abs() < 4.0 * estimate.se && estimate.se < truth / 30.0,
                    "{estimate:?} against {truth}"
                );
            }
        }
    }
}
