//! First order in ω from the ancestry of the neutral population.
//!
//! At any time in the past, the nodes that share an ancestor form a block, and a mutant's descendants are each block with
//! chance 1/N. With g_l(X) = f_l(X plays A) − f_l(X plays B), and the drift kernel K,
//!
//! ```text
//! ρ_A − ρ_B = (ω/N) Σ_{l≠j} −K_lj E[∫ g_l(block of l) − g_l(block of j) dt, until l and j meet]
//! ```
//!
//! A block grows at a few known times, so the integral is a short sum. A run is one genealogy, with many draws of (l, j).
//!
//! Most of a genealogy's noise is in its length, which scales every term alike. One weighted sum of meeting times is known
//! on any network, by Kac's formula: Σ π_l² J_lm τ_lm = (1 − Σπ²)/2. A run is counted as its share of that, its *length*.

use super::cells::Cells;
use super::tally::Tally;
use crate::error::Result;
use crate::model::Model;
use crate::model::ancestral_walk::AncestralWalk;
use crate::model::graph::{Graph, types_in};
use crate::model::interactions::{Interactions, Strength};
use crate::pace::Pace;
use crate::sim::graphs::random_regular::{Generator, initial_graph};
use crate::sim::kernels::genealogy::Genealogy;
use crate::sim::random::Random;

/// The meeting times that a run looks up, for each node. That takes about as long as drawing the genealogy.
const LOOKUPS_FOR_A_NODE: f64 = 8.0;
const LEAST_DRAWS: f64 = 16.0;
/// The work of a jump, and of looking up and using a meeting time, in the pilot's units.
const JUMP_WORK: u64 = 8;
const LOOKUP_WORK: u64 = 20;

/// Returns the work that it took.
pub async fn run(model: &Model, cap: u64, runs: u64, mut random: Random, tally: &mut Tally) -> Result<u64> {
    let mut graph = initial_graph(&model.population);
    // The slots of a random regular graph keep their types, so these hold for every graph that is drawn.
    let walk = AncestralWalk::new(&graph, &model.population.replacement(&graph), model.update);
    let pairs = Pairs::new(model, &graph, &walk);
    let mut genealogy = Genealogy::new(&graph, &walk);
    let cells = Cells::new(model)?;
    let mut integrals = Integrals::new(model, &graph, &cells);
    let (mut generator, mut pace, mut work) = (Generator::new(&model.population), Pace::default(), 0);
    for _ in 0..runs {
        generator.redraw(&mut graph, &mut random, &mut pace).await?;
        work += JUMP_WORK * genealogy.draw(&graph, cap, &mut random, &mut pace).await;
        let mut length = 0.0;
        for draw in 0..pairs.draws {
            let pair = pairs.draw(draw, &graph, &genealogy, &mut random);
            length += pair.length;
            integrals.add(&graph, &genealogy, &pair, &mut tally.cells);
            pace.spend(2 * pairs.lookups).await;
        }
        work += LOOKUP_WORK * pairs.lookups * pairs.draws as u64;
        tally.gain_sums.length += length;
        tally.runs += 1.0;
        tally.unfinished += f64::from(!genealogy.is_complete());
    }
    Ok(work)
}

/// The pairs that one run draws.
pub fn draws_in_a_run(model: &Model, graph: &Graph, walk: &AncestralWalk) -> usize {
    Pairs::new(model, graph, walk).draws
}

/// A node l whose payoff counts, and a node j that it competes with.
struct Pair {
    player: usize,
    rival: usize,
    /// When their ancestors meet.
    meeting: f64,
    /// What multiplies their integral.
    weight: f64,
    /// What this draw adds to the run's length.
    length: f64,
}

/// Draws pairs in proportion to −K_lj.
struct Pairs<'a> {
    walk: &'a AncestralWalk,
    /// By slot: its node l, and the sum of π_l J_lm up to and including it.
    owners: Vec<u32>,
    flows: Vec<f64>,
    /// The draws in one run, and the meeting times that one takes on average.
    draws: usize,
    lookups: u64,
    /// The value of Kac's sum.
    known_sum: f64,
}

impl<'a> Pairs<'a> {
    fn new(model: &Model, graph: &Graph, walk: &'a AncestralWalk) -> Self {
        let size = graph.size() as f64;
        let in_all_groups = model.payoffs.interactions.iter().any(Interactions::has_groups);
        let (mut owners, mut flows) = (Vec::new(), Vec::new());
        let (mut flow, mut lookups) = (0.0, 0.0);
        for v in 0..graph.size() {
            let further = |&u: &u32| if in_all_groups { graph.degree(u as usize) + 1 } else { 1 };
            let depends_on = graph.row(v).iter().map(further).sum::<usize>() as f64;
            lookups += walk.values[v] / size * walk.rates[v] * 2.0 * (depends_on + 1.0);
            for jump in &walk.jumps[graph.slots(v)] {
                flow += walk.values[v] / size * jump;
                owners.push(v as u32);
                flows.push(flow);
            }
        }
        let lookups = lookups / flow;
        let squares: f64 = walk.values.iter().map(|value| (value / size) * (value / size)).sum();
        let draws = (LOOKUPS_FOR_A_NODE * size / lookups).max(LEAST_DRAWS) as usize;
        Self { walk, owners, flows, draws, lookups: lookups as u64, known_sum: (1.0 - squares) / 2.0 }
    }

    /// Draw number `draw` comes from its own stretch of the slots, so that a run covers the network evenly.
    fn draw(&self, draw: usize, graph: &Graph, genealogy: &Genealogy, random: &mut Random) -> Pair {
        let (walk, size) = (self.walk, graph.size() as f64);
        let stretch = self.flows[self.flows.len() - 1] / self.draws as f64;
        let place = (draw as f64 + random.unit()) * stretch;
        let slot = self.flows.partition_point(|&flow| flow <= place).min(self.flows.len() - 1);
        let (player, neighbour) = (self.owners[slot] as usize, graph.neighbours[slot] as usize);
        let first_meeting = genealogy.meeting(player, neighbour, f64::INFINITY);
        let length = stretch * walk.values[player] / size * first_meeting / self.known_sum;
        let mut pair = Pair { player, rival: neighbour, meeting: first_meeting, weight: stretch / size, length };
        if walk.is_two_step {
            // Under imitation a step may stay in place: before this one, which adds to its weight, or after it.
            let paths = 2.0 - walk.rates[player];
            pair.weight *= paths;
            if random.unit() * paths < walk.rates[neighbour] {
                pair.rival = genealogy.jump(graph, neighbour, random);
                pair.meeting = genealogy.meeting(player, pair.rival, f64::INFINITY);
            }
        }
        pair
    }
}

/// The block that grows around one node of a pair, until it takes in the other.
#[derive(Clone, Copy)]
struct Block<'a> {
    genealogy: &'a Genealogy,
    founder: usize,
    /// Whether the pair's player is in it.
    has_player: bool,
    end: f64,
}

impl Block<'_> {
    /// When a node joins it, or its end.
    #[inline]
    fn joined(&self, v: usize) -> f64 {
        self.genealogy.meeting(self.founder, v, self.end)
    }
}

struct Integrals<'a> {
    model: &'a Model,
    cells: &'a Cells,
    /// For each of the game's interactions, the nodes' strengths.
    strengths: Vec<Vec<Strength>>,
    /// Room for the times at which neighbours join a block, each with its types, and for a configuration.
    arrivals: Vec<(f64, u32)>,
    counts: Vec<u32>,
}

impl<'a> Integrals<'a> {
    fn new(model: &'a Model, graph: &Graph, cells: &'a Cells) -> Self {
        let strengths = model.payoffs.interactions.iter().map(|part| part.strengths(graph)).collect();
        Self { model, cells, strengths, arrivals: Vec::new(), counts: vec![0; model.population.types.len()] }
    }

    fn add(&mut self, graph: &Graph, genealogy: &Genealogy, pair: &Pair, sums: &mut [f64]) {
        if pair.meeting == 0.0 {
            return;
        }
        for (founder, has_player) in [(pair.player, true), (pair.rival, false)] {
            let block = Block { genealogy, founder, has_player, end: pair.meeting };
            self.add_counted(graph, block, pair, sums);
            for i in 0..self.strengths.len() {
                if self.model.payoffs.interactions[i].has_groups() {
                    self.add_groups(graph, block, pair, i, sums);
                } else {
                    self.add_ties(graph, block, pair, i, sums);
                }
            }
        }
    }

    /// Notes when each of these nodes joins the block, earliest first, and then the block's end.
    fn note_arrivals(&mut self, block: Block, nodes: impl Iterator<Item = (usize, u32)>) {
        self.arrivals.clear();
        self.arrivals.extend(nodes.map(|(v, mask)| (block.joined(v), mask)).filter(|&(time, _)| time < block.end));
        self.arrivals.sort_unstable_by(|one, other| one.0.total_cmp(&other.0));
        self.arrivals.push((block.end, 0));
    }

    /// Cells take the player as an A-player. Outside the block, that is the mirror image: the block plays B.
    fn add_counted(&mut self, graph: &Graph, block: Block, pair: &Pair, sums: &mut [f64]) {
        let population = &self.model.population;
        let (class, degrees) = (population.class_of(pair.player), population.degrees_of(pair.player));
        self.note_arrivals(block, graph.ties(pair.player));
        for (s, &g) in self.counts.iter_mut().zip(degrees) {
            *s = if block.has_player { 0 } else { g };
        }
        let mut since = 0.0;
        for &(time, mask) in &self.arrivals {
            if time > since {
                self.cells.add(sums, class, degrees, &self.counts, pair.weight * (time - since));
            }
            since = time;
            for kind in types_in(mask) {
                self.counts[kind] = self.counts[kind].wrapping_add_signed(if block.has_player { 1 } else { -1 });
            }
        }
    }

    /// For the interactions number i of each game: the player's payoff as an A-player, less that of its mirror image.
    fn add_ties(&self, graph: &Graph, block: Block, pair: &Pair, i: usize, sums: &mut [f64]) {
        let (own, strengths) = (&self.model.payoffs.interactions[i], &self.strengths[i]);
        let weight = pair.weight * own.factor(strengths[pair.player]);
        for (cell, game) in self.cells.games() {
            sums[cell] +=
                weight * block.end * (game.interactions[i].alone(true).mean - game.interactions[i].alone(false).mean);
        }
        for tie in own.ties(graph, pair.player) {
            let outside = block.joined(tie.to);
            let alike = if block.has_player { block.end - outside } else { outside };
            for (cell, game) in self.cells.games() {
                let payoff = |is_a, other_is_a| {
                    game.interactions[i].over_tie(tie.weight, strengths[tie.to], is_a, other_is_a).mean
                };
                let (with_like, with_unlike) =
                    (payoff(true, true) - payoff(false, false), payoff(true, false) - payoff(false, true));
                sums[cell] += weight * (alike * with_like + (block.end - alike) * with_unlike);
            }
        }
    }

    fn add_groups(&mut self, graph: &Graph, block: Block, pair: &Pair, i: usize, sums: &mut [f64]) {
        let own = &self.model.payoffs.interactions[i];
        let weight = pair.weight * own.factor(self.strengths[i][pair.player]);
        let around = |centre: usize| own.ties(graph, centre).map(|tie| tie.to).chain([centre]);
        for centre in around(pair.player) {
            let ties = self.strengths[i][centre].ties;
            self.note_arrivals(block, around(centre).map(|member| (member, 0)));
            let mut since = 0.0;
            for (&(time, _), joined) in self.arrivals.iter().zip(0..) {
                let alike = if block.has_player { joined } else { ties + 1 - joined };
                for (cell, game) in self.cells.games().filter(|_| time > since) {
                    let part = &game.interactions[i];
                    let gain =
                        part.in_group(true, alike, ties).mean - part.in_group(false, ties + 1 - alike, ties).mean;
                    sums[cell] += weight * (time - since) * gain;
                }
                since = time;
            }
        }
    }
}
