//! Up to 32 runs of the Fermi rule at once, for linear games that differ only in their payoffs or ω.
//!
//! The runs are the bytes, or *lanes*, of two vectors. They share the start, each encounter, and its logistic variate t.
//! Where the two strategies differ, the node ends as an A-player if ω(π_A − π_B) > t. That lead is worked out in 16-bit
//! integers, and again in doubles for a lane in which rounding could matter. So each lane is an exact run.

use super::arena::Arena;
use super::encounters::{Encounter, Encounters, for_each_rank};
use super::fermi;
use super::linear::LinearGame;
use crate::model::Model;
use crate::pace::{Pace, SLICE};
use crate::sim::random::Random;
use bytemuck::cast;
use std::array::from_fn;
use std::hint::black_box;
use wide::{CmpGt, CmpLt, i8x16, i16x8};

pub const LANES: usize = 32;
/// The largest lead, as an integer. It leaves room for rounding.
const LARGEST_LEAD: f64 = 30_000.0;
/// A byte's top bit is set for an A-player. The rest counts cooperators: its neighbours, or those in its own group.
const COUNT: i8 = 0x7f;

type Node = [i8x16; 2];

/// ω(π_A − π_B) = constant + of_a × n_A + of_b × n_B.
#[derive(Clone, Copy)]
struct Lead<T> {
    constant: T,
    of_a: T,
    of_b: T,
}

impl Lead<f64> {
    fn new(LinearGame { lines: [b, a], .. }: LinearGame, selection: f64) -> Self {
        Self {
            constant: selection * (a.intercept - b.intercept),
            of_a: selection * a.slope,
            of_b: -selection * b.slope,
        }
    }

    fn at(self, n_a: f64, n_b: f64) -> f64 {
        self.constant + self.of_a * n_a + self.of_b * n_b
    }

    /// The most that it can be in size, for counts from 0 to `most`.
    fn largest(self, most: f64) -> f64 {
        let corners = [(0.0, 0.0), (most, 0.0), (0.0, most), (most, most)];
        corners.into_iter().map(|(n_a, n_b)| self.at(n_a, n_b).abs()).fold(0.0, f64::max)
    }

    fn map(self, change: impl Fn(f64) -> f64) -> Self {
        Self { constant: change(self.constant), of_a: change(self.of_a), of_b: change(self.of_b) }
    }
}

/// The game of a model that can be a lane. Lanes of one set must agree on `is_in_groups`.
pub fn game_of(model: &Model) -> Option<LinearGame> {
    let is_bounded = |game: &LinearGame| Lead::new(*game, model.selection).largest(game.most_count().into()) < 1e9;
    LinearGame::of(model)
        .filter(|game| model.is_of_a_and_b() && fermi::fits(model) && model.mutation == 0.0 && is_bounded(game))
}

struct Leads {
    exact: [Lead<f64>; LANES],
    /// For each vector, of its even bytes and of its odd ones.
    rounded: [[Lead<i16x8>; 2]; 2],
    /// By random byte: a rounded lead up to the first is surely below t, and one past the second surely above.
    bounds: [[i16x8; 2]; 256],
}

impl Leads {
    fn new(exact: [Lead<f64>; LANES], most_count: f64) -> Self {
        let scale = LARGEST_LEAD / exact.iter().map(|lead| lead.largest(most_count)).fold(1.0, f64::max);
        let error = |lead: &Lead<f64>| lead.map(|term| (scale * term).round() - scale * term).largest(most_count);
        let margin = exact.iter().map(error).fold(0.0, f64::max) + 1e-6;
        let vector = |first: usize, term: fn(Lead<f64>) -> f64| {
            i16x8::new(from_fn(|i| (scale * term(exact[first + 2 * i])).round() as i16))
        };
        let rounded = |first| Lead {
            constant: vector(first, |lead| lead.constant),
            of_a: vector(first, |lead| lead.of_a),
            of_b: vector(first, |lead| lead.of_b),
        };
        let bounds = from_fn(|byte| {
            let [low, high] = [0.0, 1.0].map(|end| scale * fermi::logistic(byte as u8, end));
            [low - margin, high + margin].map(|bound| i16x8::splat(bound.floor() as i16))
        });
        Self { exact, rounded: [0, 16].map(|first| [rounded(first), rounded(first + 1)]), bounds }
    }

    /// For one vector: the lanes whose lead is surely above t, and those in which it may be.
    #[inline(always)]
    fn compare(&self, vector: usize, n_a: i8x16, n_b: i8x16, byte: u8, low_byte: i16x8) -> [i8x16; 2] {
        let (n_a, n_b) = (cast::<_, i16x8>(n_a), cast::<_, i16x8>(n_b));
        let [even, odd] = &self.rounded[vector];
        let even = even.constant + even.of_a * (n_a & low_byte) + even.of_b * (n_b & low_byte);
        let odd = odd.constant + odd.of_a * (n_a >> 8_i32) + odd.of_b * (n_b >> 8_i32);
        let above = |bound: i16x8| cast(even.cmp_gt(bound) & low_byte | odd.cmp_gt(bound) << 8_i32);
        let [low, high] = self.bounds[usize::from(byte)];
        [above(high), above(low)]
    }

    /// Settles the lanes that are in `doubt`, in which `is_above` is not yet set.
    #[cold]
    fn settle(&self, mut doubt: u32, counts: [[i8x16; 2]; 2], variate: f64, is_above: Node) -> Node {
        let [n_a, n_b]: [[i8; LANES]; 2] = [0, 1].map(|side| cast([counts[0][side], counts[1][side]]));
        let mut is_above: [i8; LANES] = cast(is_above);
        while doubt != 0 {
            let lane = doubt.trailing_zeros() as usize;
            is_above[lane] = -i8::from(self.exact[lane].at(n_a[lane].into(), n_b[lane].into()) > variate);
            doubt &= doubt - 1;
        }
        cast(is_above)
    }
}

pub struct Lanes {
    pub arena: Arena,
    nodes: Vec<Node>,
    leads: Box<Leads>,
    degree: usize,
    is_in_groups: bool,
}

#[inline(always)]
fn plus(one: Node, other: Node) -> Node {
    [one[0] + other[0], one[1] + other[1]]
}

/// All bits set in each lane whose top bit is.
#[inline(always)]
fn top_bits(bytes: i8x16) -> i8x16 {
    bytes.cmp_lt(i8x16::splat(0))
}

impl Lanes {
    /// Nothing, unless every point can be a lane. Spare lanes repeat the last point.
    pub fn new(points: &[&Model]) -> Option<Self> {
        let lead = |point: &&Model| Some(Lead::new(game_of(point)?, point.selection));
        let (leads, game) = (points.iter().map(lead).collect::<Option<Vec<_>>>()?, game_of(points.first()?)?);
        let leads = Leads::new(from_fn(|lane| leads[lane.min(leads.len() - 1)]), game.most_count().into()).into();
        let (arena, degree) = (Arena::new(points[0]), game.degree as usize);
        Some(Self { nodes: vec![Node::default(); arena.size()], arena, leads, degree, is_in_groups: game.is_in_groups })
    }

    pub async fn start(&mut self, random: &mut Random, pace: &mut Pace) {
        let strategies = self.arena.model.start_or_default().draw(self.nodes.len(), || random.unit());
        for (v, node) in self.nodes.iter_mut().enumerate() {
            let neighbours = self.arena.graph().row(v).iter().filter(|&&u| strategies[u as usize] == 0).count() as i8;
            let own = if strategies[v] == 0 { i8::MIN + i8::from(self.is_in_groups) } else { 0 };
            *node = [i8x16::splat(own + neighbours); 2];
            pace.spend(self.degree as u64).await;
        }
    }

    /// One time step, of N updates.
    pub async fn step(&mut self, random: &mut Random, pace: &mut Pace) {
        let (work, mut left) = (2 * self.degree as u64, self.nodes.len() as u64);
        while left > 0 {
            let updates = left.min(SLICE / work);
            match self.degree == 4 && self.arena.partners.are_even() {
                true => self.advance::<4>(updates, random),
                false => self.advance::<0>(updates, random),
            }
            left -= updates;
            pace.spend(updates * work).await;
        }
    }

    #[inline(never)]
    fn advance<const DEGREE: usize>(&mut self, updates: u64, random: &mut Random) {
        let (encounters, neighbours, mut own) =
            (Encounters::new(&self.arena), &self.arena.graph().neighbours[..], random.clone());
        let (nodes, leads, is_in_groups) = (&mut self.nodes[..], &*self.leads, self.is_in_groups);
        let degree = if DEGREE > 0 { DEGREE } else { self.degree };
        let row = |v: usize| {
            if DEGREE == 4 { &neighbours.as_chunks::<4>().0[v] } else { &neighbours[v * degree..][..degree] }
        };
        // Hidden from the compiler, or a browser would build each constant afresh at each use.
        let [count, one, top] = black_box([COUNT, 1, i8::MIN].map(i8x16::splat));
        let low_byte = black_box(i16x8::splat(0xff));
        let in_own_group = i8x16::splat(-i8::from(is_in_groups));
        for _ in 0..updates {
            let Encounter { node, partner, byte } = encounters.draw::<DEGREE>(&mut own);
            let (v, u) = (node as usize, partner as usize);
            let (node, partner) = (nodes[v], nodes[u]);
            let (mut of_node, mut of_partner) = (node, partner);
            if is_in_groups {
                let (near_node, near_partner) = (row(v), row(u));
                for_each_rank!(i in DEGREE or degree => {
                    of_node = plus(of_node, nodes[near_node[i] as usize]);
                    of_partner = plus(of_partner, nodes[near_partner[i] as usize]);
                });
            }
            let (mut is_a, mut differ, mut becomes_a, mut counts, mut doubt) = (node, node, node, [node; 2], 0);
            for_each_rank!(i in [0, 1] => {
                (is_a[i], differ[i]) = (top_bits(node[i]), top_bits(node[i] ^ partner[i]));
                let swap = (of_node[i] ^ of_partner[i]) & is_a[i];
                counts[i] = [(of_partner[i] ^ swap) & count, (of_node[i] ^ swap) & count];
                let [surely, maybe] = leads.compare(i, counts[i][0], counts[i][1], byte, low_byte);
                becomes_a[i] = surely;
                doubt |= (((surely ^ maybe) & differ[i]).move_mask() as u32) << (16 * i);
            });
            if doubt != 0 {
                becomes_a = leads.settle(doubt, counts, fermi::logistic(byte, own.unit()), becomes_a);
            }
            let mut gain = node;
            for_each_rank!(i in [0, 1] => {
                let flips = differ[i] & (becomes_a[i] ^ is_a[i]);
                gain[i] = flips & (is_a[i] | one);
                nodes[v][i] = (node[i] ^ flips & top) + (gain[i] & in_own_group);
            });
            let near = row(v);
            for_each_rank!(i in DEGREE or degree => nodes[near[i] as usize] = plus(nodes[near[i] as usize], gain));
        }
        *random = own;
    }

    pub fn shares_of_a(&self) -> [f64; LANES] {
        let mut a_players = [0_u32; LANES];
        // A byte can count this many.
        for stretch in self.nodes.chunks(255) {
            let add = |sum: Node, node: &Node| [sum[0] - top_bits(node[0]), sum[1] - top_bits(node[1])];
            let counted: [u8; LANES] = cast(stretch.iter().fold(Node::default(), add));
            a_players.iter_mut().zip(counted).for_each(|(sum, count)| *sum += u32::from(count));
        }
        a_players.map(|count| f64::from(count) / self.nodes.len() as f64)
    }
}
