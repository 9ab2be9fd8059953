//! The runs of one batch, on either simulator.

use super::tally::{Tally, Unit};
use crate::error::Result;
use crate::model::Model;
use crate::model::population::Structure;
use crate::pace::Pace;
use crate::sim::estimators::martingale::{Martingale, Outcome};
use crate::sim::estimators::pilot::{FittedPhis, MUTANTS, RUNS_PER_GRAPH};
use crate::sim::estimators::potential::{Potential, predicted_bias};
use crate::sim::graphs::random_regular::Generator;
use crate::sim::kernels::fast::Kernel;
use crate::sim::kernels::literal::Literal;
use crate::sim::random::Random;

pub async fn on_kernel(
    model: &Model,
    guides: &FittedPhis,
    cap: u64,
    runs: u64,
    mut random: Random,
    tally: &mut Tally,
) -> Result<()> {
    let mut pace = Pace::default();
    let potentials = potentials(model, guides, &mut pace).await;
    let mut martingale = Martingale::new(Kernel::new(model, false));
    let mut generator = Generator::new(&model.population);
    let unit_runs = match model.population.structure {
        Structure::RandomRegular => RUNS_PER_GRAPH as usize,
        Structure::Fixed(_) => 1,
    };
    for done in (0..runs).step_by(RUNS_PER_GRAPH as usize) {
        let block = (runs - done).min(RUNS_PER_GRAPH) as usize;
        martingale.prepare_redraw();
        generator.redraw(&mut martingale.kernel.graph, &mut random, &mut pace).await?;
        // One mutant after the other, since a change of residents takes a pass over all nodes.
        let mut units = [[Unit::default(); 2]; RUNS_PER_GRAPH as usize];
        for (i, phi) in potentials.iter().enumerate() {
            for run in 0..block {
                units[run / unit_runs][i].add(martingale.run(MUTANTS[i], phi, cap, &mut random, &mut pace).await);
            }
        }
        for &pair in &units[..block.div_ceil(unit_runs)] {
            tally.record(guides, unit_runs.min(block) as u64, pair);
        }
    }
    Ok(())
}

async fn potentials(model: &Model, guides: &FittedPhis, pace: &mut Pace) -> Vec<Potential> {
    let size = model.population.size;
    let mut potentials = Vec::new();
    for (phi, mutant_is_a) in guides.iter().zip(MUTANTS) {
        potentials.push(match phi {
            Some(phi) => Potential::new(&predicted_bias(model, mutant_is_a), &phi.corrections),
            None => Potential::straight(size as usize),
        });
        pace.spend(size.into()).await;
    }
    potentials
}

/// Each run has a graph of its own.
pub async fn literally(model: &Model, cap: u64, runs: u64, mut random: Random, tally: &mut Tally) -> Result<()> {
    let mut pace = Pace::default();
    let mut literal = Literal::new(model);
    let mut generator = Generator::new(&model.population);
    for _ in 0..runs {
        let mut pair = [Unit::default(); 2];
        for (unit, mutant_is_a) in pair.iter_mut().zip(MUTANTS) {
            generator.redraw(&mut literal.graph, &mut random, &mut pace).await?;
            unit.add(literal_run(&mut literal, mutant_is_a, cap, &mut random, &mut pace).await);
        }
        tally.record(&FittedPhis::default(), 1, pair);
    }
    Ok(())
}

async fn literal_run(
    literal: &mut Literal<'_>,
    mutant_is_a: bool,
    cap: u64,
    random: &mut Random,
    pace: &mut Pace,
) -> Outcome {
    literal.invade(mutant_is_a, cap, random, pace).await;
    let is_fixed = literal.is_absorbed() && (literal.a_players > 0) == mutant_is_a;
    Outcome { fixed: is_fixed.into(), unfinished: (!literal.is_absorbed()).into(), ..Outcome::default() }
}
