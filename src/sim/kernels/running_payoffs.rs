//! Every node's payoff from the [interactions](crate::model::part) of a game, kept up to date as nodes flip.
//!
//! A node has a running sum for each strategy that it could play, so its own flip changes nothing in its sums.

use crate::model::graph::Graph;
use crate::model::interactions::{Interactions, Payoff, Strength};
use std::collections::HashMap;

/// A number for a B-player and one for an A-player.
pub type Pair = [f64; 2];

/// What is summed.
#[derive(Clone, Copy)]
pub enum Quantity {
    Mean,
    Variance,
    /// The mean, less what it would be if every strategy were flipped.
    Odd,
}

impl Quantity {
    /// For each strategy, from `term(is_a, is_mirrored)`.
    fn of(self, term: impl Fn(bool, bool) -> Payoff) -> Pair {
        let of_strategy = |is_a: bool| match self {
            Self::Mean => term(is_a, false).mean,
            Self::Variance => term(is_a, false).variance,
            Self::Odd => term(is_a, false).mean - term(!is_a, true).mean,
        };
        [of_strategy(false), of_strategy(true)]
    }

    /// What a factor on a payoff does to this quantity.
    fn scale(self, factor: f64) -> f64 {
        match self {
            Self::Mean | Self::Odd => factor,
            Self::Variance => factor * factor,
        }
    }
}

#[inline]
fn add(sum: &mut Pair, factor: f64, term: Pair) {
    sum[0] += factor * term[0];
    sum[1] += factor * term[1];
}

/// The slots of a random regular graph keep their types when it is redrawn, so sums made for one serve all.
pub struct RunningPayoffs {
    sums: Vec<Pair>,
    /// The sums when all play B, and when all play A.
    pub uniform: [Vec<Pair>; 2],
    /// By slot: what the neighbour gains when this node turns to A. Empty if no game is played over ties.
    pub effects: Vec<Pair>,
    groups: Vec<Groups>,
}

impl RunningPayoffs {
    /// The sums must be filled before use.
    pub fn new(interactions: &[Interactions], graph: &Graph, quantity: Quantity) -> Self {
        let zeros = vec![Pair::default(); graph.size()];
        let mut running_payoffs =
            Self { uniform: [zeros.clone(), zeros.clone()], sums: zeros, effects: Vec::new(), groups: Vec::new() };
        for part in interactions {
            let strengths = part.strengths(graph);
            let factors: Vec<f64> = strengths.iter().map(|&strength| quantity.scale(part.factor(strength))).collect();
            if part.has_groups() {
                let groups = Groups::new(part, graph, &strengths, factors, quantity);
                groups.add_uniform(graph, &mut running_payoffs.uniform);
                running_payoffs.groups.push(groups);
            } else {
                running_payoffs.add_ties(part, graph, &strengths, &factors, quantity);
            }
        }
        running_payoffs
    }

    fn add_ties(
        &mut self,
        part: &Interactions,
        graph: &Graph,
        strengths: &[Strength],
        factors: &[f64],
        quantity: Quantity,
    ) {
        self.effects.resize(graph.neighbours.len(), Pair::default());
        let alone = quantity.of(|is_a, _| part.alone(is_a));
        let against = |weight, other: usize, other_is_a: bool| {
            quantity.of(|is_a, is_mirrored| part.over_tie(weight, strengths[other], is_a, other_is_a != is_mirrored))
        };
        for v in 0..graph.size() {
            for sums in &mut self.uniform {
                add(&mut sums[v], factors[v], alone);
            }
            part.ties(graph, v).for_each(|tie| {
                let (from_b, from_a) = (against(tie.weight, v, false), against(tie.weight, v, true));
                let factor = factors[tie.to];
                add(&mut self.uniform[0][tie.to], factor, from_b);
                add(&mut self.uniform[1][tie.to], factor, from_a);
                add(&mut self.effects[tie.slot], factor, [from_a[0] - from_b[0], from_a[1] - from_b[1]]);
            });
        }
    }

    /// Gives everyone one strategy. This also clears the rounding that the running sums have gathered.
    pub fn fill(&mut self, is_a: bool) {
        self.sums.copy_from_slice(&self.uniform[usize::from(is_a)]);
        for groups in &mut self.groups {
            groups.fill(is_a);
        }
    }

    /// `strategy` is the node's own: 0 for B, 1 for A.
    #[inline]
    pub fn of(&self, v: usize, strategy: usize) -> f64 {
        self.sums[v][strategy]
    }

    /// `sign` is 1 if the node has turned to A, and −1 if to B.
    #[inline]
    pub fn flip(&mut self, graph: &Graph, v: usize, sign: i32) {
        if !self.effects.is_empty() {
            for (&u, &effect) in graph.row(v).iter().zip(&self.effects[graph.slots(v)]) {
                add(&mut self.sums[u as usize], sign.into(), effect);
            }
        }
        for groups in &mut self.groups {
            groups.flip(graph, v, sign, &mut self.sums);
        }
    }
}

/// The group around each node, for a game that is played in all of them.
struct Groups {
    /// What a member gets. Each size of group has a stretch of these, by the number of cooperators.
    values: Vec<Pair>,
    /// By centre: its place in `values` when all play B and when all play A, and its place now.
    ends: Vec<[u32; 2]>,
    places: Vec<u32>,
    /// By slot: how many ties, and so places in each other's group, the pair has.
    memberships: Vec<u8>,
    /// By node.
    factors: Vec<f64>,
}

impl Groups {
    fn new(part: &Interactions, graph: &Graph, strengths: &[Strength], factors: Vec<f64>, quantity: Quantity) -> Self {
        let (mut values, mut starts) = (Vec::new(), HashMap::new());
        let mut ends_for = |ties: u32| {
            let members = ties + 1;
            let start = *starts.entry(ties).or_insert_with(|| {
                let start = values.len() as u32;
                values.extend((0..=members).map(|j| {
                    quantity
                        .of(|is_a, is_mirrored| part.in_group(is_a, if is_mirrored { members - j } else { j }, ties))
                }));
                start
            });
            [start, start + members]
        };
        let ends = strengths.iter().map(|strength| ends_for(strength.ties)).collect();
        let memberships = graph.masks.iter().map(|mask| (mask & part.types).count_ones() as u8).collect();
        Self { values, ends, places: vec![0; graph.size()], memberships, factors }
    }

    /// Adds what each node gets when all play B, and when all play A.
    fn add_uniform(&self, graph: &Graph, uniform: &mut [Vec<Pair>; 2]) {
        for (all, sums) in uniform.iter_mut().enumerate() {
            let value = |centre: usize| self.values[self.ends[centre][all] as usize];
            for (v, sum) in sums.iter_mut().enumerate() {
                add(sum, self.factors[v], value(v));
                for (&centre, &memberships) in graph.row(v).iter().zip(&self.memberships[graph.slots(v)]) {
                    add(sum, self.factors[v] * f64::from(memberships), value(centre as usize));
                }
            }
        }
    }

    fn fill(&mut self, is_a: bool) {
        for (place, ends) in self.places.iter_mut().zip(&self.ends) {
            *place = ends[usize::from(is_a)];
        }
    }

    fn flip(&mut self, graph: &Graph, v: usize, sign: i32, sums: &mut [Pair]) {
        self.recount(graph, v, sign, sums);
        for slot in graph.slots(v) {
            self.recount(graph, graph.neighbours[slot] as usize, sign * i32::from(self.memberships[slot]), sums);
        }
    }

    /// A group gains cooperators. Its members hear of it only if their payoff changes, as it seldom does by a threshold.
    fn recount(&mut self, graph: &Graph, centre: usize, gained: i32, sums: &mut [Pair]) {
        let before = self.values[self.places[centre] as usize];
        self.places[centre] = self.places[centre].wrapping_add_signed(gained);
        let after = self.values[self.places[centre] as usize];
        if after == before {
            return;
        }
        let change = [after[0] - before[0], after[1] - before[1]];
        add(&mut sums[centre], self.factors[centre], change);
        for (&u, &memberships) in graph.row(centre).iter().zip(&self.memberships[graph.slots(centre)]) {
            add(&mut sums[u as usize], self.factors[u as usize] * f64::from(memberships), change);
        }
    }
}
