//! The family tree of the whole population without selection: a walker starts at every node, follows its ancestors
//! backwards in time, and merges with any walker that it meets.

use crate::model::ancestral_walk::AncestralWalk;
use crate::model::graph::Graph;
use crate::model::replacement::Replacement;
use crate::pace::Pace;
use crate::sim::kernels::alias::Aliases;
use crate::sim::random::Random;

const NOBODY: u32 = u32::MAX;
/// Jumps between two looks at the pace.
const JUMPS_IN_A_SLICE: u64 = 4096;

/// A union–find link that remembers when it was made. A root's time is infinite.
#[derive(Clone, Copy)]
struct Link {
    parent: u32,
    time: f64,
}

#[derive(Clone, Copy)]
struct Walker {
    node: u32,
    /// One of the nodes that descend from it.
    family: u32,
}

pub struct Genealogy {
    links: Vec<Link>,
    sizes: Vec<u32>,
    walkers: Vec<Walker>,
    /// By node: the family whose walker is there.
    occupants: Vec<u32>,
    aliases: Aliases,
    clock: Clock,
    /// How far back the walkers have gone, in units of N updates.
    time: f64,
}

impl Genealogy {
    pub fn new(graph: &Graph, walk: &AncestralWalk) -> Self {
        let is_even = (0..graph.size()).all(|v| walk.jumps[graph.slots(v)].windows(2).all(|pair| pair[0] == pair[1]));
        let jumps = if is_even { Replacement::even(graph) } else { Replacement::by_slot(graph, walk.jumps.clone()) };
        Self {
            links: Vec::new(),
            sizes: Vec::new(),
            walkers: Vec::new(),
            occupants: Vec::new(),
            aliases: Aliases::new(graph, &jumps),
            clock: Clock::new(&walk.rates),
            time: 0.0,
        }
    }

    /// Where a walker at v jumps to.
    #[inline]
    pub fn jump(&self, graph: &Graph, v: usize, random: &mut Random) -> usize {
        graph.neighbours[self.aliases.draw(graph, v, random)] as usize
    }

    /// Draws a new tree, in at most `cap` jumps. Returns how many it took.
    pub async fn draw(&mut self, graph: &Graph, cap: u64, random: &mut Random, pace: &mut Pace) -> u64 {
        let nodes = 0..graph.size() as u32;
        self.links = nodes.clone().map(|parent| Link { parent, time: f64::INFINITY }).collect();
        self.walkers = nodes.clone().map(|node| Walker { node, family: node }).collect();
        self.occupants = nodes.collect();
        self.sizes = vec![1; graph.size()];
        self.time = 0.0;
        self.clock.reset(&self.walkers);
        let mut jumps = 0;
        while !self.is_complete() && jumps < cap {
            let made = self.walk(graph, JUMPS_IN_A_SLICE.min(cap - jumps), random);
            jumps += made;
            pace.spend(3 * made).await;
        }
        jumps
    }

    /// Whether all nodes have found a common ancestor.
    pub fn is_complete(&self) -> bool {
        self.walkers.len() == 1
    }

    fn walk(&mut self, graph: &Graph, most: u64, source: &mut Random) -> u64 {
        // A copy of its own can stay in registers.
        let (mut random, mut jumps) = (source.clone(), 0);
        while jumps < most && !self.is_complete() {
            jumps += 1;
            // Results are linear in the waiting times, so their means can stand in for them.
            let (wait, mover) = self.clock.tick(&self.walkers, &mut random);
            self.time += wait;
            let Some(mover) = mover else { continue };
            let Walker { node, family } = self.walkers[mover];
            let target = self.jump(graph, node as usize, &mut random);
            self.occupants[node as usize] = NOBODY;
            if self.occupants[target] == NOBODY {
                self.occupants[target] = family;
                self.walkers[mover].node = target as u32;
                self.clock.moved(&self.walkers, mover);
            } else {
                self.merge(mover, target);
            }
        }
        *source = random;
        jumps
    }

    fn merge(&mut self, mover: usize, target: usize) {
        let family = self.walkers.swap_remove(mover).family;
        let arriving = self.root(family);
        let staying = self.root(self.occupants[target]);
        let (small, large) =
            if self.sizes[arriving] < self.sizes[staying] { (arriving, staying) } else { (staying, arriving) };
        self.links[small] = Link { parent: large as u32, time: self.time };
        self.sizes[large] += self.sizes[small];
        self.clock.removed(&self.walkers, mover);
    }

    fn root(&self, mut v: u32) -> usize {
        while self.links[v as usize].parent != v {
            v = self.links[v as usize].parent;
        }
        v as usize
    }

    /// When the ancestors of two nodes met, or `limit` if that is sooner. Unfinished, they meet at the tree's end.
    #[inline]
    pub fn meeting(&self, mut u: usize, mut v: usize, limit: f64) -> f64 {
        let mut time = 0.0;
        while u != v {
            // Links grow older towards the root, so the younger of the two is the next on the path between the nodes.
            let (one, other) = (self.links[u], self.links[v]);
            time = one.time.min(other.time);
            if time >= limit {
                return limit.min(self.time);
            }
            (u, v) = if one.time < other.time { (one.parent as usize, v) } else { (u, other.parent as usize) };
        }
        time
    }

    /// Each node whose family has joined another, with that family's root, from the present backwards.
    pub fn mergers(&self) -> Vec<(usize, usize)> {
        let links = self.links.iter().enumerate().map(|(v, link)| (v, link.parent as usize));
        let mut mergers: Vec<(usize, usize)> = links.filter(|(v, parent)| v != parent).collect();
        mergers.sort_by(|one, other| self.links[one.0].time.total_cmp(&self.links[other.0].time));
        mergers
    }

    /// The node whose merger made one family of two different nodes, if they have met.
    pub fn joining_node(&self, mut u: usize, mut v: usize) -> Option<usize> {
        loop {
            if self.links[v].time < self.links[u].time {
                (u, v) = (v, u);
            }
            match self.links[u].parent as usize {
                parent if parent == u => return None,
                parent if parent == v => return Some(u),
                parent => u = parent,
            }
        }
    }
}

/// Chooses the next walker to jump, in proportion to the rate at its node.
struct Clock {
    rates: Vec<f64>,
    highest: f64,
    method: Draw,
}

enum Draw {
    /// All rates are the same.
    Evenly,
    /// They are much the same, so one that is drawn evenly can be accepted by its rate.
    Thinned,
    /// A binary tree of sums, with the root at 1 and a leaf for each walker in its second half.
    Tree(Vec<f64>),
}

impl Clock {
    fn new(rates: &[f64]) -> Self {
        let highest = rates.iter().copied().fold(0.0, f64::max);
        let lowest = rates.iter().copied().fold(highest, f64::min);
        let method = match highest / lowest {
            range if range < 1.0 + 1e-12 => Draw::Evenly,
            range if range < 4.0 => Draw::Thinned,
            _ => Draw::Tree(Vec::new()),
        };
        Self { rates: rates.to_vec(), highest, method }
    }

    fn reset(&mut self, walkers: &[Walker]) {
        let Draw::Tree(sums) = &mut self.method else { return };
        let leaves = walkers.len().next_power_of_two();
        *sums = vec![0.0; leaves];
        sums.extend(walkers.iter().map(|walker| self.rates[walker.node as usize]));
        sums.resize(2 * leaves, 0.0);
        for i in (1..leaves).rev() {
            sums[i] = sums[2 * i] + sums[2 * i + 1];
        }
    }

    /// The mean wait for the next event, and the walker that then jumps, if any does.
    #[inline(always)]
    fn tick(&self, walkers: &[Walker], random: &mut Random) -> (f64, Option<usize>) {
        let even_wait = || 1.0 / (self.highest * f64::from(walkers.len() as u32));
        match &self.method {
            Draw::Evenly => (even_wait(), Some(random.below(walkers.len()))),
            Draw::Thinned => {
                let mover = random.below(walkers.len());
                let is_accepted = random.unit() * self.highest < self.rates[walkers[mover].node as usize];
                (even_wait(), is_accepted.then_some(mover))
            }
            Draw::Tree(sums) => {
                let (leaves, mut left, mut i) = (sums.len() / 2, random.unit() * sums[1], 1);
                while i < leaves {
                    let goes_right = left >= sums[2 * i];
                    left -= f64::from(goes_right) * sums[2 * i];
                    i = 2 * i + usize::from(goes_right);
                }
                // Rounding could lead to a leaf without a walker.
                (1.0 / sums[1], Some((i - leaves).min(walkers.len() - 1)))
            }
        }
    }

    /// The walker in this place is at another node, or is another walker, or is gone.
    #[inline]
    fn moved(&mut self, walkers: &[Walker], place: usize) {
        let Draw::Tree(sums) = &mut self.method else { return };
        let mut i = sums.len() / 2 + place;
        sums[i] = walkers.get(place).map_or(0.0, |walker| self.rates[walker.node as usize]);
        while i > 1 {
            i /= 2;
            sums[i] = sums[2 * i] + sums[2 * i + 1];
        }
    }

    /// The last walker has taken the place of one that is gone.
    fn removed(&mut self, walkers: &[Walker], place: usize) {
        if walkers.len().is_power_of_two() {
            return self.reset(walkers);
        }
        self.moved(walkers, place);
        self.moved(walkers, walkers.len());
    }
}
