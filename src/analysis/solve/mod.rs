//! `solve`: exact first order in ω on a given network, for any game whose odd part is linear.
//!
//! Its one batch solves for the meeting times. The tally does not depend on the payoffs, so it serves every game.

mod findings;
pub(super) mod memory;
mod tally;

use super::contract::{About, Analysis};
use super::options::Options;
use super::ratio_variants::RatioVariants;
use super::schedule::Schedule;
use super::tally::{Stored, read, write};
use crate::error::{Result, refuse};
use crate::model::ancestral_walk::AncestralWalk;
use crate::model::interactions::Payoffs;
use crate::model::population::{Fixed, Structure};
use crate::model::{Model, limits};
use crate::sim::random::Random;
use crate::theory::meeting::linear::Linear;
use crate::theory::meeting::sensitivity::{Effort, Network};
use crate::words::count;
pub use findings::{NodeDifference, Solution, TypeSigma};
use serde::{Deserialize, Serialize};
use std::hash::{DefaultHasher, Hash, Hasher};
use tally::Tally;

#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub struct Plan {
    /// Whether to solve for each starting node too.
    nodes: bool,
}

fn given_network(model: &Model) -> Result<&Fixed> {
    match &model.population.structure {
        Structure::Fixed(fixed) => Ok(fixed),
        Structure::RandomRegular => refuse!(
            "population.kind",
            "\"solve\" needs one given graph, and random-regular stands for many. Use \"theory\" or \"measure\", or draw \
             one graph with the population \"layers\"."
        ),
    }
}

fn linear(model: &Model, game: &Payoffs) -> Result<Linear> {
    match Linear::new(game, &model.population, &given_network(model)?.graph) {
        Some(linear) => Ok(linear),
        None => refuse!(
            "game",
            "\"solve\" needs a game in which a_s − b_(g−s) is linear in s, such as a two-player game or public goods. \
             Use \"measure\" for this one."
        ),
    }
}

/// The odd part of each.
fn variants(model: &Model) -> Result<RatioVariants<Linear>> {
    RatioVariants::new(model, |game| linear(model, &game))
}

impl Analysis for Plan {
    const ABOUT: About = About {
        name: "solve",
        summary: "The critical ratio and structure coefficients of a given network, exact to first order",
        examples: &["edgegames solve network.json", "edgegames solve network.json --nodes --format csv"],
        options: &["nodes", "seed"],
        is_simulation: false,
    };
    type Tally = Stored;
    type Report = Solution;

    fn check(model: &Model) -> Result<()> {
        let graph = &given_network(model)?.graph;
        let (size, pairs) = (graph.size() as u64, graph.neighbours.len() as u64 / 2);
        let place = if cfg!(target_arch = "wasm32") { " in a browser or in Node" } else { "" };
        if size > limits::SOLVE_SIZE.into() {
            refuse!(
                "population",
                "N = {} is past the limit of {} for \"solve\"{place}. Use \"measure\".",
                count(size),
                count(limits::SOLVE_SIZE)
            );
        }
        if size * pairs > limits::SOLVE_WORK {
            refuse!(
                "population",
                "with N = {}, {} tied pairs are past the limit of {} for \"solve\"{place}, whose time and memory grow \
                 with the ties. Use \"measure\".",
                count(size),
                count(pairs),
                count(limits::SOLVE_WORK / size)
            );
        }
        memory::check(graph)?;
        variants(model).map(drop)
    }

    fn memory(model: &Model) -> u64 {
        given_network(model).map_or(0, |network| memory::needed(&network.graph))
    }

    async fn plan(model: &Model, options: &Options, schedule: &mut Schedule) -> Result<Self> {
        let plan = Self { nodes: options.nodes };
        let game = linear(model, &model.payoffs)?;
        (schedule.runs, schedule.first_batch) = (1, 1);
        schedule.width = plan.blank(model, &game).numbers().count();
        schedule.reuse_key = Some(format!("solve {:x}", plan.fingerprint(model, &game)));
        Ok(plan)
    }

    async fn batch(&self, model: &Model, _runs: u64, _random: Random, stored: &mut Stored) -> Result<()> {
        let graph = &given_network(model)?.graph;
        let walk = AncestralWalk::new(graph, &model.population.replacement(graph), model.update);
        let network = Network::new(graph, &walk, &model.payoffs.interactions);
        let solves = f64::from(1 + u8::from(self.nodes) + u8::from(model.mutation > 0.0));
        let mut done = 0.0;
        let mut next_part = || {
            done += 1.0;
            ((done - 1.0) / solves, done / solves)
        };
        let lacking = || memory::lacking(graph);

        let (fixation, effort) = network.sensitivity(next_part()).await.ok_or_else(lacking)?;
        let mut tally = Tally { residual: 0.0, steps: 0.0, fixation, by_start: Vec::new(), share: None };
        tally.add_effort(effort);
        if self.nodes {
            let solved = network.gains_by_start(&linear(model, &model.payoffs)?, next_part()).await;
            let (gains, effort) = solved.ok_or_else(lacking)?;
            tally.by_start = gains;
            tally.add_effort(effort);
        }
        if model.mutation > 0.0 {
            let (network, has_converged) = network.with_mutation(&walk, model.update, model.mutation).await;
            let (sensitivity, effort) = network.sensitivity(next_part()).await.ok_or_else(lacking)?;
            let residual = if has_converged { effort.residual } else { 1.0 };
            tally.share = Some(sensitivity);
            tally.add_effort(Effort { residual, ..effort });
        }
        *stored = write(tally.numbers());
        Ok(())
    }

    async fn report(&self, model: &Model, _schedule: &Schedule, groups: &[Stored]) -> Result<Solution> {
        let (network, games) = (given_network(model)?, variants(model)?);
        let mut tally = self.blank(model, &games.own);
        read(tally.numbers(), &groups[0]);
        Ok(findings::solution(model, network, &games, &tally))
    }
}

impl Plan {
    fn blank(&self, model: &Model, game: &Linear) -> Tally {
        Tally::blank(game, self.nodes, model.mutation > 0.0)
    }

    /// Of all that the tally depends on.
    fn fingerprint(&self, model: &Model, game: &Linear) -> u64 {
        let mut hasher = DefaultHasher::new();
        (&model.population, model.update as u8, model.mutation.to_bits(), self.nodes).hash(&mut hasher);
        for part in model.payoffs.interactions.iter().filter(|part| part.has_groups()) {
            part.hash_membership(&mut hasher);
        }
        if self.nodes {
            let entries = game.own.iter().chain(&game.ties).chain(game.groups.iter().flatten());
            entries.for_each(|entry| entry.to_bits().hash(&mut hasher));
        }
        hasher.finish()
    }
}
