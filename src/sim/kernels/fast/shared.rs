//! One population whose updates are judged by several games at once.
//!
//! Each point of a curve has two lanes. The kernel's A-players are the mutants: in a point's first lane they play A, and in
//! its second they play B. A lane holds a fitness as its *excess* e = f/f₀ − 1 over that of the middle payoff, so that a
//! tiny ω keeps its digits in single precision.

use super::lookup::Lookup;
use super::{Kernel, Node};
use crate::model::Model;
use crate::model::interactions::{Interactions, Payoffs};
use crate::model::rule::Update;
use crate::sim::graphs::random_regular::initial_graph;
use crate::sim::kernels::lanes::{LANES, Lanes};
use crate::sim::kernels::running_payoffs::{Number, RunningPayoffs, Summand, Term};
use crate::sim::random::Random;

pub const MOST_POINTS: usize = LANES / 2;
/// Past these, the lanes' tables would take more memory and time to build than sharing saves.
const MOST_NODES: u32 = 20_000;
const MOST_SLOTS: u64 = 400_000;
/// The highest fitness over the lowest. It keeps a lane's weight within single precision over a block of updates.
const MOST_FITNESS_RATIO: f64 = 9.0;
/// Birth-death accepts no parent with a higher chance, since a rejection that one lane rules out would end that lane.
const MOST_ACCEPTANCE: f64 = 0.7;

/// Whether a model's runs can be lanes at all.
pub fn can_share(model: &Model) -> bool {
    let (population, (low, high)) = (&model.population, model.payoff_range);
    !model.game.is_noisy()
        && model.check_simulation().is_ok()
        && model.fitness_of(high) <= MOST_FITNESS_RATIO * model.fitness_of(low)
        && population.size <= MOST_NODES
        && u64::from(population.size) * population.mean_degree() <= MOST_SLOTS
        && !Lookup::new(model, &initial_graph(population)).per_node
}

/// Whether two models on one population differ only in payoffs and ω, so that one set of keys and groups serves both.
pub fn are_alike(one: &Model, other: &Model) -> bool {
    let graph = initial_graph(&one.population);
    let (parts, other_parts) = (&one.payoffs.interactions, &other.payoffs.interactions);
    (one.update, one.is_exponential()) == (other.update, other.is_exponential())
        && parts.len() == other_parts.len()
        && parts.iter().zip(other_parts).all(|(part, other)| part.is_played_like(other))
        && Lookup::new(one, &graph).has_keys_of(&Lookup::new(other, &graph))
}

/// An update that has been drawn up to its last coin. It offers the node the other strategy.
pub struct SharedMove {
    pub node: usize,
    pub is_mutant: bool,
    /// The chance that the node changes is `base` + `excess`.
    pub base: f64,
    pub excess: Lanes,
    /// That chance, less a like one under which the mutants, weighted by reproductive value, have no drift.
    pub lead: Lanes,
}

pub struct SharedKernel {
    /// It keeps the strategies, the keys and the list of contested nodes, and knows nothing of selection.
    pub kernel: Kernel,
    /// By key: the excess, or where interactions add to it, its first order in the counted payoff.
    table: Vec<Lanes>,
    interactions: Option<RunningPayoffs<Lanes>>,
    is_exponential: bool,
    /// For birth-death: the chance that a parent without excess is accepted.
    acceptance: f64,
}

fn middle_payoff(model: &Model) -> f64 {
    (model.payoff_range.0 + model.payoff_range.1) / 2.0
}

/// The derivative of the excess in the payoff, at the middle payoff.
fn excess_per_payoff(model: &Model) -> f64 {
    model.selection / model.fitness_of(middle_payoff(model))
}

/// Each lane's payoff from a term, times its [`excess_per_payoff`].
#[derive(Clone, Copy)]
struct EachLane<'a>(&'a [&'a Model]);

impl Summand for EachLane<'_> {
    type Value = Lanes;

    fn of(self, place: usize, _part: &Interactions, is_a: bool, term: &impl Term) -> Lanes {
        Lanes::from_values(self.0.iter().flat_map(|model| {
            let part = &model.payoffs.interactions[place];
            [term(part, is_a, false), term(part, !is_a, true)].map(|payoff| excess_per_payoff(model) * payoff.mean)
        }))
    }
}

impl SharedKernel {
    /// The points must be able to share, and be alike. The kernel must be cleared before use.
    pub fn new(points: &[&Model]) -> Self {
        let first = points[0];
        let counted = Payoffs { counted: first.payoffs.counted.clone(), interactions: Vec::new() };
        let kernel = Kernel::new(&Model { payoffs: counted, selection: 0.0, ..first.clone() }, false);
        let (parts, graph) = (&first.payoffs.interactions, &kernel.graph);
        let lookups: Vec<Lookup> = points.iter().map(|model| Lookup::new(model, graph)).collect();
        let entry = |model: &Model, lookup: &Lookup, key: usize| match lookup.payoffs.get(key) {
            Some(payoff) => excess_per_payoff(model) * (payoff.mean - middle_payoff(model)),
            None => lookup.fitness[key][key & 1] / model.fitness_of(middle_payoff(model)) - 1.0,
        };
        let row = |(key, mirrored): (usize, usize)| {
            let lanes = |(model, lookup): (&&Model, &Lookup)| [key, mirrored].map(|key| entry(model, lookup, key));
            Lanes::from_values(points.iter().zip(&lookups).flat_map(lanes))
        };
        let highest = |model: &&Model| model.fitness_of(model.payoff_range.1) / model.fitness_of(middle_payoff(model));
        Self {
            table: lookups[0].mirrored_keys().into_iter().enumerate().map(row).collect(),
            interactions: (!parts.is_empty()).then(|| RunningPayoffs::new(parts, graph, EachLane(points))),
            is_exponential: first.is_exponential(),
            acceptance: MOST_ACCEPTANCE / points.iter().map(highest).fold(1.0, f64::max),
            kernel,
        }
    }

    /// Whether the loops compiled for the paper's setting apply.
    pub fn is_plain(&self) -> bool {
        self.kernel.is_plain() && self.interactions.is_none()
    }

    /// Makes everyone a resident. A random regular graph can be redrawn in this state.
    pub fn clear(&mut self) {
        self.kernel.fill(false);
        self.interactions.iter_mut().for_each(|payoffs| payoffs.fill(false));
    }

    #[inline(always)]
    pub fn flip<const PLAIN: bool>(&mut self, v: usize) {
        self.kernel.flip_as::<PLAIN>(v);
        if !PLAIN && let Some(payoffs) = &mut self.interactions {
            payoffs.flip(&self.kernel.graph, v, if self.kernel.is_a(v) { 1 } else { -1 });
        }
    }

    #[inline(always)]
    fn excess(&self, v: usize, node: Node) -> Lanes {
        let counted = self.table[node.key()];
        let Some(payoffs) = &self.interactions else { return counted };
        let first_order = counted + payoffs.of(v, node.strategy());
        if self.is_exponential { first_order.exp_m1() } else { first_order }
    }

    /// The next update at a node with an opponent. Nothing, if it offers that node its own strategy.
    #[inline(always)]
    pub fn propose<const PLAIN: bool>(&mut self, random: &mut Random) -> Option<SharedMove> {
        let v = self.kernel.draw_contested::<PLAIN>(random);
        match self.kernel.model.update {
            _ if PLAIN => Some(self.even_contest(v)),
            Update::DeathBirth => Some(self.contest(v, 0.0)),
            Update::Imitation => Some(self.contest(v, self.kernel.replacement.own_weight(v))),
            Update::BirthDeath => Some(self.birth(v, self.draw_opponent(v, random)?)),
            Update::PairwiseComparison => Some(self.comparison(v, self.draw_opponent(v, random)?)),
        }
    }

    /// With x_u = 1 for an opponent and q₀ their share, the chance to change is q₀ + Σ(x_u − q₀)e_u / (k + Σe_u).
    #[inline(always)]
    fn even_contest(&self, v: usize) -> SharedMove {
        let (kernel, own) = (&self.kernel, self.kernel.nodes[v].strategy());
        let neighbours = &kernel.graph.neighbours[kernel.slots::<true>(v)];
        let (mut all, mut opposing) = (Lanes::default(), Lanes::default());
        for &u in neighbours {
            let rival = kernel.nodes[u as usize];
            let excess = self.table[rival.key()];
            all += excess;
            opposing += excess * Lanes::all(f32::from((rival.strategy() ^ own) as u8));
        }
        let degree = f64::from(neighbours.len() as u32);
        let base = f64::from(kernel.opponents_as::<true>(v) as u32) / degree;
        let excess = (opposing - all.times(base)) / (Lanes::all(degree as f32) + all);
        SharedMove { node: v, is_mutant: own == 1, base, excess, lead: excess }
    }

    /// The same where each rival counts by its share w_u of the weight: q₀ + Σw_u(x_u − q₀)e_u / (1 + Σw_u e_u). The
    /// opponents and the others are summed apart, so that a tiny share of either keeps its digits.
    #[inline(always)]
    fn contest(&self, v: usize, own_weight: f64) -> SharedMove {
        let (kernel, own) = (&self.kernel, self.kernel.nodes[v]);
        let per_weight = 1.0 / (kernel.replacement.totals[v] + own_weight);
        let (mut base, mut stay) = (0.0, own_weight * per_weight);
        let mut friendly = if own_weight > 0.0 { self.excess(v, own).times(stay) } else { Lanes::default() };
        let mut opposing = Lanes::default();
        for (&u, slot) in kernel.graph.row(v).iter().zip(kernel.graph.slots(v)) {
            let (rival, share) = (kernel.nodes[u as usize], kernel.replacement.weight(slot) * per_weight);
            let opposing_share = share * f64::from((rival.strategy() ^ own.strategy()) as u8);
            let excess = self.excess(u as usize, rival);
            (base, stay) = (base + opposing_share, stay + (share - opposing_share));
            opposing += excess.times(opposing_share);
            friendly += excess.times(share - opposing_share);
        }
        let excess = (opposing.times(stay) - friendly.times(base)) / (Lanes::all(1.0) + opposing + friendly);
        SharedMove { node: v, is_mutant: own.strategy() == 1, base, excess, lead: excess }
    }

    /// A random neighbour of v, if it has the other strategy.
    #[inline(always)]
    fn draw_opponent(&self, v: usize, random: &mut Random) -> Option<usize> {
        Some(self.kernel.draw_neighbour(v, random)).filter(|&u| self.kernel.is_a(u) != self.kernel.is_a(v))
    }

    /// v copies u with the chance f_u/(f_u + f_v) = 1/2 + (e_u − e_v)/(2(2 + e_u + e_v)).
    #[inline(always)]
    fn comparison(&self, v: usize, u: usize) -> SharedMove {
        let (own, other) = (self.excess(v, self.kernel.nodes[v]), self.excess(u, self.kernel.nodes[u]));
        let excess = (other - own).times(0.5) / (Lanes::all(2.0) + own + other);
        SharedMove { node: v, is_mutant: self.kernel.is_a(v), base: 0.5, excess, lead: excess }
    }

    /// The parent is accepted in proportion to its fitness. The mean of the pair's two chances gives no drift.
    #[inline(always)]
    fn birth(&self, parent: usize, u: usize) -> SharedMove {
        let (own, other) = (self.excess(parent, self.kernel.nodes[parent]), self.excess(u, self.kernel.nodes[u]));
        let base = self.acceptance;
        let (excess, lead) = (own.times(base), (own - other).times(base / 2.0));
        SharedMove { node: u, is_mutant: self.kernel.is_a(u), base, excess, lead }
    }
}
