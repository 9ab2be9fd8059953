//! The paper's layered random regular graphs: simple, with no pair tied twice, and connected.
//!
//! Each layer pairs free stubs at random and redraws a pair that clashes (Steger and Wormald), which is uniform in the
//! limit of large N. When only clashing stubs are left, edges are shifted along until the stubs fit. A small
//! graph is then made uniform by [trades](super::trade).

use super::random::Random;
use super::trade::{self, Trader};
use crate::error::{Result, refuse};
use crate::model::graph::Graph;
use crate::model::population::Population;
use crate::pace::Pace;

const ATTEMPTS: usize = 2_000;
/// Clashes in a row after which a stub is placed by shifting an edge.
const PATIENCE: usize = 24;

/// The population's own graph, or rows for [`Generator::redraw`] to fill.
pub fn initial_graph(population: &Population) -> Graph {
    match &population.fixed {
        Some(fixed) => fixed.graph.clone(),
        None => Graph::blank_regular(population.size, &population.classes[0]),
    }
}

pub struct Generator<'a> {
    population: &'a Population,
    /// How many neighbours each node has so far.
    filled: Box<[u32]>,
    stubs: Vec<u32>,
    marks: Vec<bool>,
}

impl<'a> Generator<'a> {
    pub fn new(population: &'a Population) -> Self {
        Self {
            population,
            filled: vec![0; if population.fixed.is_some() { 0 } else { population.size as usize }].into(),
            stubs: Vec::new(),
            marks: Vec::new(),
        }
    }

    /// Draws a fresh graph in place. A fixed graph stays as it is.
    pub async fn redraw(&mut self, graph: &mut Graph, random: &mut Random, pace: &mut Pace) -> Result<()> {
        if self.population.fixed.is_some() {
            return Ok(());
        }
        for _ in 0..ATTEMPTS {
            if self.attempt(graph, random, pace).await && self.make_uniform(graph, random, pace).await {
                return Ok(());
            }
        }
        refuse!("population.degrees", "no graph with these degrees turned up in {ATTEMPTS} attempts. Raise N.")
    }

    async fn attempt(&mut self, graph: &mut Graph, random: &mut Random, pace: &mut Pace) -> bool {
        let degrees = &self.population.classes[0];
        self.filled.fill(0);
        let mut connected = false;
        if graph.row(0).len() == 2 {
            self.cycle(graph, random, degrees.contains(&1));
            return true;
        }
        for (layer, &g) in degrees.iter().enumerate() {
            if layer == 0 && g == 2 {
                self.cycle(graph, random, false);
                connected = true;
            } else if !self.layer(graph, g, random, pace).await {
                return false;
            } else if layer == 0 && g > 2 {
                if !self.is_connected(graph, pace).await {
                    return false;
                }
                connected = true;
            }
        }
        connected || self.is_connected(graph, pace).await
    }

    /// Shuffles a small graph until it is connected again, which is uniform among the connected ones.
    async fn make_uniform(&mut self, graph: &mut Graph, random: &mut Random, pace: &mut Pace) -> bool {
        let degrees = &self.population.classes[0];
        if !trade::is_needed(self.population.size, degrees) {
            return true;
        }
        // A first layer of degree 2 or more must be connected by itself, and then so is the whole.
        self.filled.fill(if degrees[0] >= 2 { degrees[0] } else { degrees.iter().sum() });
        let mut trader = Trader::new(graph, degrees.len());
        for _ in 0..ATTEMPTS {
            trader.shuffle(graph, random);
            pace.spend(trader.work()).await;
            if self.is_connected(graph, pace).await {
                return true;
            }
        }
        false
    }

    /// A connected graph of degree 2 is one cycle through all nodes. With two types of degree 1, they alternate.
    fn cycle(&mut self, graph: &mut Graph, random: &mut Random, alternating: bool) {
        let (size, order) = (graph.size(), &mut self.stubs);
        order.clear();
        for v in 0..size {
            order.push(v as u32);
            order.swap(v, random.below(v + 1));
        }
        for (i, &v) in order.iter().enumerate() {
            let (start, turn) = (graph.slots(v as usize).start, usize::from(alternating && i % 2 == 1));
            graph.neighbours[start + turn] = order[if i + 1 == size { 0 } else { i + 1 }];
            graph.neighbours[start + 1 - turn] = order[if i == 0 { size - 1 } else { i - 1 }];
        }
        self.filled.fill(2);
    }

    fn known<'g>(&self, graph: &'g Graph, v: u32) -> &'g [u32] {
        &graph.row(v as usize)[..self.filled[v as usize] as usize]
    }

    fn can_tie(&self, graph: &Graph, u: u32, v: u32) -> bool {
        let mut slot = graph.slots(u as usize).start;
        let end = slot + self.filled[u as usize] as usize;
        while slot < end && graph.neighbours[slot] != v {
            slot += 1;
        }
        u != v && slot == end
    }

    fn tie(&mut self, graph: &mut Graph, u: u32, v: u32) {
        graph.neighbours[graph.slots(u as usize).start + self.filled[u as usize] as usize] = v;
        graph.neighbours[graph.slots(v as usize).start + self.filled[v as usize] as usize] = u;
        self.filled[u as usize] += 1;
        self.filled[v as usize] += 1;
    }

    fn untie(&mut self, graph: &mut Graph, u: u32, v: u32) {
        for (from, to) in [(u, v), (v, u)] {
            let (start, known) = (graph.slots(from as usize).start, self.known(graph, from));
            let (place, last) = (known.iter().rposition(|&w| w == to).unwrap_or(0), known.len() - 1);
            graph.neighbours.swap(start + place, start + last);
            self.filled[from as usize] -= 1;
        }
    }

    /// Adds g neighbours to every node. Fails if the earlier layers seem to leave no room for that.
    async fn layer(&mut self, graph: &mut Graph, g: u32, random: &mut Random, pace: &mut Pace) -> bool {
        let (size, before) = (graph.size(), self.filled[0]);
        self.stubs.clear();
        (0..g).for_each(|_| self.stubs.extend(0..size as u32));
        let mut shifts_left = 200 + 20 * self.stubs.len();
        while !self.stubs.is_empty() {
            let mut work = 0;
            while work < 4096 && !self.stubs.is_empty() {
                let u = self.stubs.swap_remove(random.below(self.stubs.len()));
                work += 4 + u64::from(before + g) / 8;
                let partner = (0..PATIENCE)
                    .map(|_| random.below(self.stubs.len()))
                    .find(|&i| self.can_tie(graph, u, self.stubs[i]));
                if let Some(i) = partner {
                    let v = self.stubs.swap_remove(i);
                    self.tie(graph, u, v);
                } else if shifts_left == 0 {
                    return false;
                } else {
                    shifts_left -= 1;
                    work += u64::from(before + g) * PATIENCE as u64;
                    self.shift(graph, u, (before, g), random);
                }
            }
            pace.spend(work).await;
        }
        true
    }

    /// Ties u to a random stranger. If that one is full, it drops an edge of this layer, which frees another stub.
    fn shift(&mut self, graph: &mut Graph, u: u32, (before, g): (u32, u32), random: &mut Random) {
        self.marks.clear();
        self.marks.resize(graph.size(), false);
        for &w in self.known(graph, u).iter().chain([&u]) {
            self.marks[w as usize] = true;
        }
        // u has fewer than k ≤ N − 1 neighbours, so a stranger exists.
        let v = std::iter::repeat_with(|| random.below(graph.size())).find(|&v| !self.marks[v]).unwrap_or(0) as u32;
        if self.filled[v as usize] == before + g {
            let dropped = self.known(graph, v)[before as usize + random.below(g as usize)];
            self.untie(graph, v, dropped);
            self.stubs.push(dropped);
        } else if let Some(i) = self.stubs.iter().position(|&stub| stub == v) {
            self.stubs.swap_remove(i);
        }
        self.tie(graph, u, v);
    }

    async fn is_connected(&mut self, graph: &Graph, pace: &mut Pace) -> bool {
        self.marks.clear();
        self.marks.resize(graph.size(), false);
        self.marks[0] = true;
        // The queue has a spare place, so that a node can be written first and kept only if it is new.
        self.stubs.clear();
        self.stubs.resize(graph.size() + 1, 0);
        let (mut next, mut reached) = (0, 1);
        while next < reached && reached < graph.size() {
            for &u in self.known(graph, self.stubs[next]) {
                self.stubs[reached] = u;
                reached += usize::from(!std::mem::replace(&mut self.marks[u as usize], true));
            }
            next += 1;
            if next % 1024 == 0 {
                pace.spend(1024 * u64::from(self.filled[0])).await;
            }
        }
        reached == graph.size()
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::pace::finish;
    use std::collections::BTreeMap;

    fn draw(size: u32, degrees: &[u32], seed: u64) -> Graph {
        let population =
            Population::random_regular(size, degrees.to_vec(), vec![String::new(); degrees.len()]).unwrap();
        let mut graph = initial_graph(&population);
        finish(Generator::new(&population).redraw(&mut graph, &mut Random::new(seed, 0), &mut Pace::default()))
            .unwrap();
        graph
    }

    #[test]
    fn graphs_are_simple_regular_and_connected() {
        let cases: [(u32, &[u32]); 12] = [
            (200, &[2, 4]),
            (200, &[3, 3]),
            (200, &[1, 39]),
            (50, &[20, 20]),
            (41, &[20, 20]),
            (8, &[3, 3, 1]),
            (4, &[3]),
            (30, &[1, 1]),
            (30, &[0, 2]),
            (20, &[1, 1, 1]),
            (34, &[1; 32]),
            (41, &[2; 20]),
        ];
        for (size, degrees) in cases {
            for seed in 0..20 {
                let graph = draw(size, degrees, seed);
                let slots = (0..size).flat_map(|v| graph.slots(v as usize).map(move |slot| (v, slot)));
                let edges: Vec<_> =
                    slots.map(|(v, slot)| (v, graph.neighbours[slot], graph.masks[slot].ilog2())).collect();
                // Rebuilding merges repeats, drops loops and adds any missing reverse, so each fault changes a degree.
                let rebuilt = Graph::from_edges(graph.size(), &edges);
                let mut counts = vec![0; degrees.len()];
                for v in 0..graph.size() {
                    rebuilt.count_ties(v, |_| true, &mut counts);
                    assert_eq!(counts, degrees);
                }
                assert_eq!((rebuilt.multiple_pairs(), rebuilt.components().1.len()), (0, 1));
                if degrees[0] >= 2 {
                    let first: Vec<_> = edges.iter().copied().filter(|edge| edge.2 == 0).collect();
                    assert_eq!(Graph::from_edges(graph.size(), &first).components().1.len(), 1);
                }
            }
        }
    }

    /// For each pair of nodes, one more than its edge type, or 0.
    type Colours = Vec<Vec<usize>>;

    /// The number of triangles with each three colours, which tells most small graphs apart.
    fn census(colours: &Colours) -> BTreeMap<[usize; 3], u32> {
        let mut census = BTreeMap::new();
        for u in 0..colours.len() {
            for (v, w) in (0..u).flat_map(|v| (0..v).map(move |w| (v, w))) {
                let mut sides = [colours[u][v], colours[v][w], colours[w][u]];
                sides.sort_unstable();
                *census.entry(sides).or_default() += 1;
            }
        }
        census
    }

    /// Visits every way to colour `pairs` so that each node uses up what it has `left` of each colour.
    fn enumerate(
        pairs: &[(usize, usize)],
        left: &mut [Vec<u32>],
        colours: &mut Colours,
        visit: &mut dyn FnMut(&Colours),
    ) {
        let Some((&(u, v), rest)) = pairs.split_first() else { return visit(colours) };
        // Every way to tie node 0 has as many completions of each shape, so the first stands for all.
        let choices = (0..left[u].len()).filter(|&colour| left[u][colour] > 0 && left[v][colour] > 0);
        for colour in choices.take(if u == 0 { 1 } else { usize::MAX }).collect::<Vec<_>>() {
            (colours[u][v], colours[v][u]) = (colour, colour);
            [u, v].iter().for_each(|&end| left[end][colour] -= 1);
            enumerate(rest, left, colours, visit);
            [u, v].iter().for_each(|&end| left[end][colour] += 1);
        }
    }

    /// How many of all the allowed graphs have each census.
    fn uniform_law(size: usize, degrees: &[u32]) -> BTreeMap<BTreeMap<[usize; 3], u32>, f64> {
        let pairs: Vec<_> = (0..size).flat_map(|u| (u + 1..size).map(move |v| (u, v))).collect();
        let quota = [&[size as u32 - 1 - degrees.iter().sum::<u32>()], degrees].concat();
        let must_connect = |colour: usize| colour == 1 || (colour > 1 && degrees[0] < 2);
        let mut law = BTreeMap::new();
        enumerate(&pairs, &mut vec![quota; size], &mut vec![vec![0; size]; size], &mut |colours| {
            let ties = pairs.iter().filter(|&&(u, v)| must_connect(colours[u][v]));
            let edges: Vec<_> = ties.map(|&(u, v)| (u as u32, v as u32, 0)).collect();
            if Graph::from_edges(size, &edges).components().1.len() == 1 {
                *law.entry(census(colours)).or_default() += 1.0;
            }
        });
        law
    }

    #[test]
    fn small_graphs_are_uniform() {
        const DRAWS: u64 = 20_000;
        let bipartite_and_prism: Vec<f64> = uniform_law(6, &[3]).into_values().collect();
        assert_eq!(bipartite_and_prism, [1.0, 6.0]);
        let cases: [(usize, &[u32]); 11] = [
            (6, &[3]),
            (6, &[1, 2]),
            (6, &[2, 1]),
            (6, &[2, 2]),
            (6, &[1, 1, 1]),
            (7, &[2, 2]),
            (8, &[3]),
            (8, &[5]),
            (8, &[2, 2]),
            (8, &[3, 3]),
            (8, &[1, 1, 1, 4]),
        ];
        for (size, degrees) in cases {
            let law = uniform_law(size, degrees);
            let mut seen: BTreeMap<_, f64> = BTreeMap::new();
            for seed in 0..DRAWS {
                let (graph, mut colours) = (draw(size as u32, degrees, seed), vec![vec![0; size]; size]);
                for (v, slot) in (0..size).flat_map(|v| graph.slots(v).map(move |slot| (v, slot))) {
                    colours[v][graph.neighbours[slot] as usize] = 1 + graph.masks[slot].ilog2() as usize;
                }
                *seen.entry(census(&colours)).or_default() += 1.0;
            }
            let scale = DRAWS as f64 / law.values().sum::<f64>();
            let miss =
                |(shape, count): (_, &f64)| (seen.get(shape).unwrap_or(&0.0) - scale * count).powi(2) / (scale * count);
            let (chi_square, freedom) = (law.iter().map(miss).sum::<f64>(), law.len() as f64 - 1.0);
            assert!(freedom > 0.0 && seen.keys().all(|shape| law.contains_key(shape)), "{size} {degrees:?}");
            assert!(
                chi_square < freedom + 5.0 * (2.0 * freedom).sqrt(),
                "{size} {degrees:?}: {chi_square} on {freedom}"
            );
        }
    }

    #[test]
    fn triangles_are_as_common_as_in_uniform_regular_graphs() {
        // Their mean number tends to (k − 1)³/6 (Bollobás, Wormald).
        let triangles = |graph: Graph| {
            let closing = |v: usize, u: u32| graph.row(u as usize).iter().filter(|w| graph.row(v).contains(w)).count();
            (0..graph.size()).map(|v| graph.row(v).iter().map(|&u| closing(v, u)).sum::<usize>()).sum::<usize>() / 6
        };
        let mean = (0..2000).map(|seed| triangles(draw(400, &[4], seed))).sum::<usize>() as f64 / 2000.0;
        assert!((mean - 4.5).abs() < 0.2, "{mean}");
    }
}
