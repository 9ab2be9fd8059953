//! The paper's layered random regular graphs: simple, with no pair tied twice, and connected.
//!
//! Each layer pairs free stubs at random and redraws a pair that clashes (Steger and Wormald), which is uniform in the
//! limit of large N. When only clashing stubs are left, edges are shifted along until the stubs fit. A small
//! graph is then made uniform by [trades](crate::sim::graphs::curveball).

use crate::error::{Result, refuse};
use crate::model::graph::Graph;
use crate::model::population::{Population, Structure};
use crate::pace::{self, Pace};
use crate::sim::graphs::curveball::{self, Curveball};
use crate::sim::random::Random;

const ATTEMPTS: usize = 2_000;
/// Clashes in a row after which a stub is placed by shifting an edge.
const MOST_CLASHES: usize = 24;

/// The population's own graph, or rows for [`Generator::redraw`] to fill.
pub fn initial_graph(population: &Population) -> Graph {
    match &population.structure {
        Structure::Fixed(fixed) => fixed.graph.clone(),
        Structure::RandomRegular => Graph::blank_regular(population.size, &population.layers()),
    }
}

/// A graph of one type and degree, uniform among all such, whether connected or not. The degree is below N/2.
pub fn one_layer(size: u32, degree: u32, random: &mut Random) -> Graph {
    let mut graph = Graph::blank_regular(size, &[(0, degree)]);
    let mut generator = Generator {
        is_fixed: false,
        degrees: vec![degree],
        copied: 0,
        filled: vec![0; size as usize].into(),
        stubs: Vec::new(),
        marks: Vec::new(),
    };
    // With no earlier layer in its way, an attempt hardly ever fails.
    while !pace::finish(generator.layer(&mut graph, degree, random, &mut Pace::default())) {
        generator.filled.fill(0);
    }
    if size < curveball::LARGE {
        Curveball::new(&graph, 1).shuffle(&mut graph, random);
    }
    graph
}

pub struct Generator {
    is_fixed: bool,
    /// The degree of each layer, in the order of drawing.
    degrees: Vec<u32>,
    /// How many of the first layers are copied over, and so have to connect the graph.
    copied: usize,
    /// How many neighbours each node has so far.
    filled: Box<[u32]>,
    stubs: Vec<u32>,
    marks: Vec<bool>,
}

impl Generator {
    pub fn new(population: &Population) -> Self {
        let layers = population.layers();
        Self {
            is_fixed: population.is_fixed(),
            degrees: layers.iter().map(|&(_, g)| g).collect(),
            copied: layers.iter().filter(|&&(kind, _)| population.is_copied_over(kind)).count(),
            filled: vec![0; if population.is_fixed() { 0 } else { population.size as usize }].into(),
            stubs: Vec::new(),
            marks: Vec::new(),
        }
    }

    /// Draws a fresh graph in place. A fixed graph stays as it is.
    pub async fn redraw(&mut self, graph: &mut Graph, random: &mut Random, pace: &mut Pace) -> Result<()> {
        if self.is_fixed {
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
        self.filled.fill(0);
        let degrees = self.degrees.clone();
        let connecting = &degrees[..self.connecting_layers()];
        if connecting.iter().sum::<u32>() == 2 {
            self.cycle(graph, random, connecting.contains(&1));
        } else if !self.layers(graph, connecting, random, pace).await || !self.is_connected(graph, pace).await {
            return false;
        }
        self.layers(graph, &degrees[connecting.len()..], random, pace).await
    }

    /// The first layer must be connected by itself if it can be, and otherwise all that are copied over together.
    fn connecting_layers(&self) -> usize {
        if self.degrees[0] >= 2 { 1 } else { self.copied }
    }

    async fn layers(&mut self, graph: &mut Graph, degrees: &[u32], random: &mut Random, pace: &mut Pace) -> bool {
        for &g in degrees {
            if !self.layer(graph, g, random, pace).await {
                return false;
            }
        }
        true
    }

    /// Shuffles a small graph until it is connected again, which is uniform among the connected ones.
    async fn make_uniform(&mut self, graph: &mut Graph, random: &mut Random, pace: &mut Pace) -> bool {
        if !curveball::is_needed(graph.size() as u32, &self.degrees) {
            return true;
        }
        let connecting_ties = self.degrees[..self.connecting_layers()].iter().sum();
        self.filled.fill(connecting_ties);
        let mut curveball = Curveball::new(graph, self.degrees.len());
        for _ in 0..ATTEMPTS {
            curveball.shuffle(graph, random);
            pace.spend(curveball.work()).await;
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
        u != v && self.known(graph, u).iter().all(|&w| w != v)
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
                let partner = (0..MOST_CLASHES)
                    .map(|_| random.below(self.stubs.len()))
                    .find(|&i| self.can_tie(graph, u, self.stubs[i]));
                if let Some(i) = partner {
                    let v = self.stubs.swap_remove(i);
                    self.tie(graph, u, v);
                } else if shifts_left == 0 {
                    return false;
                } else {
                    shifts_left -= 1;
                    work += u64::from(before + g) * MOST_CLASHES as u64;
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
mod tests;
