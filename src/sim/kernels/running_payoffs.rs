//! Every node's payoff from the [interactions](crate::model::interactions) of a game, kept up to date as nodes flip.
//!
//! A node has a running sum for each strategy that it could play, so its own flip changes nothing in its sums.

use crate::model::graph::Graph;
use crate::model::interactions::{Interactions, Payoff, Strength};
use std::collections::HashMap;
use std::ops::{Add, Sub};

/// A number for a B-player and one for an A-player.
pub type Pair<T = f64> = [T; 2];

/// One number, or one for each lane of shared runs.
pub trait Number: Copy + Default + PartialEq + Add<Output = Self> + Sub<Output = Self> {
    fn times(self, factor: f64) -> Self;
}

impl Number for f64 {
    #[inline(always)]
    fn times(self, factor: f64) -> Self {
        factor * self
    }
}

/// One term of a payoff, for a part of a game and the player's strategy. With `is_mirrored`, all others are flipped.
pub trait Term: Fn(&Interactions, bool, bool) -> Payoff {}
impl<F: Fn(&Interactions, bool, bool) -> Payoff> Term for F {}

/// What is summed.
pub trait Summand: Copy {
    type Value: Number;

    /// Its value for a term of `part`, which has this place among the game's interactions.
    fn of(self, place: usize, part: &Interactions, is_a: bool, term: &impl Term) -> Self::Value;

    /// What a factor on a payoff does to it.
    fn scale(self, factor: f64) -> f64 {
        factor
    }
}

#[derive(Clone, Copy)]
pub enum Quantity {
    Mean,
    Variance,
    /// The mean, less what it would be if every strategy were flipped.
    Odd,
}

impl Summand for Quantity {
    type Value = f64;

    fn of(self, _place: usize, part: &Interactions, is_a: bool, term: &impl Term) -> f64 {
        match self {
            Self::Mean => term(part, is_a, false).mean,
            Self::Variance => term(part, is_a, false).variance,
            Self::Odd => term(part, is_a, false).mean - term(part, !is_a, true).mean,
        }
    }

    fn scale(self, factor: f64) -> f64 {
        match self {
            Self::Mean | Self::Odd => factor,
            Self::Variance => factor * factor,
        }
    }
}

/// One part of the game, with what is summed of it.
struct Part<'a, S> {
    place: usize,
    interactions: &'a Interactions,
    summand: S,
    /// By node.
    strengths: Vec<Strength>,
    factors: Vec<f64>,
}

impl<S: Summand> Part<'_, S> {
    fn pair(&self, term: impl Term) -> Pair<S::Value> {
        [false, true].map(|is_a| self.summand.of(self.place, self.interactions, is_a, &term))
    }
}

#[inline(always)]
fn add<T: Number>(sum: &mut Pair<T>, factor: f64, term: Pair<T>) {
    *sum = [sum[0] + term[0].times(factor), sum[1] + term[1].times(factor)];
}

/// The slots of a random regular graph keep their types when it is redrawn, so sums made for one serve all.
pub struct RunningPayoffs<T = f64> {
    sums: Vec<Pair<T>>,
    /// The sums when all play B, and when all play A.
    pub uniform: [Vec<Pair<T>>; 2],
    /// By slot: what the neighbour gains when this node turns to A. Empty if no game is played over ties.
    pub effects: Vec<Pair<T>>,
    groups: Vec<Groups<T>>,
}

impl<T: Number> RunningPayoffs<T> {
    /// The sums must be filled before use.
    pub fn new(parts: &[Interactions], graph: &Graph, summand: impl Summand<Value = T>) -> Self {
        let zeros = vec![Pair::default(); graph.size()];
        let mut payoffs =
            Self { uniform: [zeros.clone(), zeros.clone()], sums: zeros, effects: Vec::new(), groups: Vec::new() };
        for (place, interactions) in parts.iter().enumerate() {
            let strengths = interactions.strengths(graph);
            let factors = strengths.iter().map(|&strength| summand.scale(interactions.factor(strength))).collect();
            let part = Part { place, interactions, summand, strengths, factors };
            if interactions.has_groups() {
                let groups = Groups::new(part, graph);
                groups.add_uniform(graph, &mut payoffs.uniform);
                payoffs.groups.push(groups);
            } else {
                payoffs.add_ties(&part, graph);
            }
        }
        payoffs
    }

    fn add_ties(&mut self, part: &Part<impl Summand<Value = T>>, graph: &Graph) {
        self.effects.resize(graph.neighbours.len(), Pair::default());
        let alone = part.pair(|game, is_a, _| game.alone(is_a));
        let against = |weight, other: usize, other_is_a: bool| {
            part.pair(|game, is_a, is_mirrored| {
                game.over_tie(weight, part.strengths[other], is_a, other_is_a != is_mirrored)
            })
        };
        for v in 0..graph.size() {
            for sums in &mut self.uniform {
                add(&mut sums[v], part.factors[v], alone);
            }
            part.interactions.ties(graph, v).for_each(|tie| {
                let (from_b, from_a) = (against(tie.weight, v, false), against(tie.weight, v, true));
                let factor = part.factors[tie.to];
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
    pub fn of(&self, v: usize, strategy: usize) -> T {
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
struct Groups<T> {
    /// What a member gets. Each size of group has a stretch of these, by the number of cooperators.
    values: Vec<Pair<T>>,
    /// By centre: its place in `values` when all play B and when all play A, and its place now.
    ends: Vec<[u32; 2]>,
    places: Vec<u32>,
    /// By slot: how many ties, and so places in each other's group, the pair has.
    memberships: Vec<u8>,
    /// By node.
    factors: Vec<f64>,
}

impl<T: Number> Groups<T> {
    fn new(part: Part<impl Summand<Value = T>>, graph: &Graph) -> Self {
        let (mut values, mut starts) = (Vec::new(), HashMap::new());
        let mut ends_for = |ties: u32| {
            let members = ties + 1;
            let start = *starts.entry(ties).or_insert_with(|| {
                let start = values.len() as u32;
                values.extend((0..=members).map(|j| {
                    part.pair(|game, is_a, is_mirrored| {
                        game.in_group(is_a, if is_mirrored { members - j } else { j }, ties)
                    })
                }));
                start
            });
            [start, start + members]
        };
        let ends = part.strengths.iter().map(|strength| ends_for(strength.ties)).collect();
        let memberships = graph.masks.iter().map(|mask| (mask & part.interactions.types).count_ones() as u8).collect();
        Self { values, ends, places: vec![0; graph.size()], memberships, factors: part.factors }
    }

    /// Adds what each node gets when all play B, and when all play A.
    fn add_uniform(&self, graph: &Graph, uniform: &mut [Vec<Pair<T>>; 2]) {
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

    fn flip(&mut self, graph: &Graph, v: usize, sign: i32, sums: &mut [Pair<T>]) {
        self.recount(graph, v, sign, sums);
        for slot in graph.slots(v) {
            self.recount(graph, graph.neighbours[slot] as usize, sign * i32::from(self.memberships[slot]), sums);
        }
    }

    /// A group gains cooperators. Its members hear of it only if their payoff changes, as it seldom does by a threshold.
    fn recount(&mut self, graph: &Graph, centre: usize, gained: i32, sums: &mut [Pair<T>]) {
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
