//! Structure coefficients of any network, from neutral runs.
//!
//! To first order, the drift of the weighted share of A is linear in the payoffs. Summed along neutral runs from one
//! mutant, the factor of each payoff has the mean α_s or β_s, for this very graph and N. Then σ_s = α_s − β_{g−s}.

use super::cells::{self, Cells};
use super::estimate::{self, Estimate};
use super::generate::Generator;
use super::job::Plan;
use super::kernel::Kernel;
use super::pilot::RUNS_PER_GRAPH;
use super::random::Random;
use crate::error::Result;
use crate::model::game::Game;
use crate::model::rule::Update;
use crate::model::{Model, configurations};
use crate::pace::Pace;
use crate::theory::ratio::{self, Favoured};
use crate::theory::unless_rounding;
use crate::words::{self, count, number};
use serde::Serialize;

/// The measured structure coefficient of one configuration.
#[derive(Debug, Clone, PartialEq, Serialize)]
#[non_exhaustive]
pub struct MeasuredSigma {
    /// The number of A-neighbours of each type.
    pub s: Vec<u32>,
    /// σ_s.
    pub mean: f64,
    /// Its standard error.
    pub se: f64,
}

/// Weak selection on one network, with no pair approximation.
#[derive(Debug, Clone, PartialEq, Serialize)]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct Measurement {
    /// The finding, in a sentence.
    pub verdict: String,
    /// The B/C at which ρ_A = ρ_B to first order, if the runs show a positive one.
    pub critical_ratio: Option<Estimate>,
    /// The ratios at which A is favoured. Nothing, for a game without a B/C.
    pub favoured: Option<Favoured>,
    /// ρ_A − ρ_B for this game, to first order in ω.
    pub difference: Estimate,
    /// How much `difference` gains for each unit of B/C.
    pub difference_per_ratio: Option<Estimate>,
    /// The number of neutral runs.
    pub runs: u64,
    /// The runs that reached the cap on updates.
    pub unfinished: u64,
    /// Whether the runs were enough to trust the errors, and all of them finished.
    pub reliable: bool,
    /// The seed, which with `runs` gives these digits again.
    pub seed: u64,
    /// What to bear in mind before quoting these numbers.
    pub warnings: Vec<String>,
    /// σ by the total S, summing to 1, where all nodes have the same degrees.
    pub sigma_total: Vec<Estimate>,
    /// σ by configuration, summing to 1, where all nodes have the same degrees and at most 4,096 configurations.
    pub sigma: Vec<MeasuredSigma>,
}

/// Batches are dealt into this many independent groups, whose scatter gives the error for any game.
pub const GROUPS: usize = 64;
/// A tally has the runs and the unfinished runs, then the cells.
const HEAD: usize = 2;

/// The width of a tally, and the key under which it can be reused.
pub fn layout(model: &Model, plan: &Plan) -> (usize, Option<String>) {
    let Ok(cells) = Cells::new(model) else { return (HEAD, None) };
    let key = cells
        .reuse_key(model)
        .map(|key| format!("{key} {} {} {} {}", model.update as u8, plan.seed, plan.runs, plan.cap));
    (HEAD + cells.len(), key)
}

/// Weights wait at their node until its configuration changes, which is far less often than they arrive.
struct Collector {
    kernel: Kernel,
    cells: Cells,
    waiting: Box<[f64]>,
    sums: Vec<f64>,
    mirror: Vec<u32>,
}

impl Collector {
    fn collect(&mut self, v: usize) {
        let weight = std::mem::take(&mut self.waiting[v]);
        if weight == 0.0 {
            return;
        }
        let population = &self.kernel.model.population;
        let (class, degrees, s) = (population.class_of(v), population.degrees_of(v), self.kernel.counts(v));
        if self.kernel.is_a(v) {
            self.cells.add(&mut self.sums[HEAD..], class, degrees, s, weight);
        } else {
            self.mirror.iter_mut().zip(degrees.iter().zip(s)).for_each(|(mirror, (g, s))| *mirror = g - s);
            self.cells.add(&mut self.sums[HEAD..], class, degrees, &self.mirror, -weight);
        }
    }

    fn flip(&mut self, v: usize) {
        self.collect(v);
        self.kernel.graph.slots(v).for_each(|slot| self.collect(self.kernel.graph.neighbours[slot] as usize));
        self.kernel.flip(v);
    }

    /// One neutral update. Each payoff is credited with its effect on the drift, per unit of ω.
    fn update(&mut self, shares: &[f64], random: &mut Random) {
        let (rule, kernel) = (self.kernel.model.update, &mut self.kernel);
        let drawn = kernel.draw_contested::<false>(random);
        let own = f64::from(kernel.is_a(drawn));
        let (replaced, chance) = if let Update::DeathBirth | Update::Imitation = rule {
            let (competes, slots) = (f64::from(matches!(rule, Update::Imitation)), kernel.graph.slots(drawn));
            let rivals = kernel.graph.degree(drawn) as f64 + competes;
            let chance = kernel.opponents(drawn) as f64 / rivals;
            let (a_share, weight, mut slot) = ((own - chance).abs(), shares[drawn] / rivals, slots.start);
            self.waiting[drawn] += competes * weight * (own - a_share);
            while slot < slots.end {
                let u = kernel.graph.neighbours[slot] as usize;
                self.waiting[u] += weight * (f64::from(kernel.is_a(u)) - a_share);
                slot += 1;
            }
            (drawn, chance)
        } else {
            let other = kernel.draw_neighbour(drawn, random);
            let (replaced, chance) = if rule == Update::BirthDeath { (other, 1.0) } else { (drawn, 0.5) };
            let weight = shares[replaced] * chance / 2.0 * (own - f64::from(kernel.is_a(other)));
            self.waiting[drawn] += weight;
            self.waiting[other] -= weight;
            (replaced, if weight == 0.0 { 0.0 } else { chance })
        };
        if random.unit() < chance {
            self.flip(replaced);
        }
    }
}

pub async fn batch(model: &Model, plan: &Plan, runs: u64, mut random: Random) -> Result<Vec<f64>> {
    // The runs know nothing of the game.
    let neutral = Model { selection: 0.0, ..model.with_game(Game::Matrix([[0.0; 2]; 2]))? };
    let (kernel, size) = (Kernel::new(&neutral, true), plan.size as usize);
    let shares: Vec<f64> = kernel.reproductive_values().iter().map(|value| value / size as f64).collect();
    let mirror = vec![0; model.population.types.len()];
    let mut collector = Collector {
        kernel,
        cells: Cells::new(model)?,
        waiting: vec![0.0; size].into(),
        sums: vec![0.0; plan.width],
        mirror,
    };
    let (mut pace, mut generator) = (Pace::default(), Generator::new(&model.population));
    let work = 4 * model.population.mean_degree();
    collector.kernel.fill(false);
    for run in 0..runs {
        if run % RUNS_PER_GRAPH == 0 {
            generator.redraw(&mut collector.kernel.graph, &mut random, &mut pace).await?;
        }
        collector.flip(random.below(size));
        let mut updates = 0;
        while !collector.kernel.is_absorbed() && updates < plan.cap {
            collector.update(&shares, &mut random);
            updates += 1;
            pace.spend(work).await;
        }
        estimate::add(&mut collector.sums, &[1.0, f64::from(!collector.kernel.is_absorbed())]);
        if collector.kernel.a_players > 0 || run + 1 == runs {
            (0..size).for_each(|v| collector.collect(v));
            collector.kernel.fill(false);
        }
    }
    Ok(collector.sums)
}

/// Σy/Σx over the groups, with its error.
fn quotient(y: &[f64], x: &[f64]) -> Estimate {
    let total: f64 = x.iter().sum();
    let mean = y.iter().sum::<f64>() / total;
    let scatter = y.iter().zip(x).map(|(y, x)| (y - mean * x) * (y - mean * x)).sum();
    Estimate { mean, se: estimate::error(scatter, total, x.len() as f64) }
}

/// The critical ratio, its direction and a warning, from each group's gain at B/C = 0 and its slope in B/C.
fn critical(base: &[f64], slope: &[f64], runs: &[f64]) -> (Option<Estimate>, Favoured, Option<String>) {
    let (at_zero, rise) = (quotient(base, runs), quotient(slope, runs));
    let unclear = |estimate: Estimate| estimate.mean.abs() < 3.0 * estimate.se;
    if unclear(at_zero) || unclear(rise) {
        let least = (at_zero.mean.abs() - 3.0 * at_zero.se) / (rise.mean.abs() + 3.0 * rise.se);
        let bound =
            if least > 0.0 { format!("Any critical ratio is above {}. ", number(least, 2)) } else { String::new() };
        return (None, Favoured::Undetermined, Some(format!("{bound}More runs may settle it.")));
    }
    let (found, favoured) = ratio::solve(at_zero.mean, rise.mean);
    let ratio = found.map(|_| quotient(base, slope)).map(|ratio| Estimate { mean: -ratio.mean, se: ratio.se });
    let skewed = ratio.is_some_and(|ratio| ratio.se > ratio.mean / 10.0);
    (
        ratio,
        favoured,
        skewed.then(|| "The critical ratio's error is large, and reaches further up than down. Make more runs.".into()),
    )
}

pub fn report(model: &Model, plan: &Plan, sums: &[f64]) -> Result<Measurement> {
    let cells = Cells::new(model)?;
    let groups: Vec<&[f64]> = sums.chunks(plan.width).filter(|group| group[0] > 0.0).collect();
    let column = |i: usize| groups.iter().map(|group| group[i]).collect::<Vec<f64>>();
    let weighted = |weights: &[f64]| {
        let dot = |group: &&[f64]| {
            let terms = group[HEAD..].iter().zip(weights).map(|(cell, weight)| cell * weight);
            unless_rounding(terms.clone().sum(), terms.map(f64::abs).sum())
        };
        groups.iter().map(dot).collect::<Vec<f64>>()
    };
    let (group_runs, totals) = (column(0), cells.totals(model));
    let (runs, unfinished) = (group_runs.iter().sum::<f64>() as u64, column(1).iter().sum::<f64>() as u64);
    let gains: Vec<Vec<f64>> =
        cells::variants(model)?.iter().enumerate().map(|(i, game)| cells.gains(model, i, game)).collect();
    let times_selection = |Estimate { mean, se }| Estimate { mean: model.selection * mean, se: model.selection * se };
    let gain = quotient(&weighted(&gains[0]), &group_runs);

    let mut warnings = model.population.notes.clone();
    let floor = 50 * u64::from(plan.size);
    if runs < floor {
        warnings.push(format!("Too few runs got far to trust the error bars. Make {} runs or more.", count(floor)));
    }
    if unfinished > 0 {
        warnings.push(format!(
            "{} runs were unfinished after {} updates, which biases the result. Raise maxUpdates.",
            count(unfinished),
            count(plan.cap)
        ));
    }
    let (mut critical_ratio, mut favoured, mut difference_per_ratio) = (None, None, None);
    if let [_, at_zero, at_one] = &gains[..] {
        let slope = weighted(&at_one.iter().zip(at_zero).map(|(one, zero)| one - zero).collect::<Vec<_>>());
        let found = critical(&weighted(at_zero), &slope, &group_runs);
        (critical_ratio, favoured) = (found.0, Some(found.1));
        difference_per_ratio = Some(times_selection(quotient(&slope, &group_runs)));
        warnings.extend(found.2);
    }

    let (mut sigma, mut sigma_total) = (Vec::new(), Vec::new());
    let selected = |wanted: &dyn Fn(u32) -> bool| {
        weighted(&totals.iter().map(|total| total.is_some_and(wanted).into()).collect::<Vec<_>>())
    };
    let all = selected(&|_| true);
    if let Some(degrees) = model
        .population
        .shared_degrees()
        .filter(|_| !matches!(cells, Cells::Gains(_)) && all.iter().sum::<f64>() != 0.0)
    {
        sigma_total = (0..=degrees.iter().sum()).map(|s| quotient(&selected(&|total| total == s), &all)).collect();
        if let Cells::Configurations(_) = cells {
            configurations::for_each(degrees, |s| {
                let Estimate { mean, se } = quotient(&column(HEAD + sigma.len()), &all);
                sigma.push(MeasuredSigma { s: s.to_vec(), mean, se });
            });
        }
    }

    Ok(Measurement {
        verdict: match favoured {
            Some(favoured) => ratio::verdict(
                favoured,
                &critical_ratio.map_or_else(String::new, |ratio| words::estimate(ratio.mean, ratio.se)),
            ),
            None if gain.mean.abs() < 3.0 * gain.se => "These runs cannot tell which strategy is favoured".into(),
            None => ratio::verdict_on_gain(gain.mean),
        },
        critical_ratio,
        favoured,
        difference: times_selection(gain),
        difference_per_ratio,
        runs,
        unfinished,
        reliable: runs >= floor && unfinished == 0,
        seed: plan.seed,
        warnings,
        sigma_total,
        sigma,
    })
}
