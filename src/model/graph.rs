//! An undirected graph whose ties have types.

use super::arcs;
use std::hash::{Hash, Hasher};
use std::ops::Range;

/// Two nodes and a type.
pub type Edge = (u32, u32, u32);

/// Up to this length, searching a row is quicker than a look-up that may miss the cache.
const SHORT_ROW: usize = 16;

/// Adjacency in compressed rows. A pair tied in several types is one neighbour, with several bits in `masks`.
#[derive(Debug, Clone, PartialEq)]
pub struct Graph {
    offsets: Box<[u32]>,
    pub neighbours: Box<[u32]>,
    pub masks: Box<[u32]>,
    /// The weight of each tie, slot by slot and then type by type. Empty if all are 1.
    weights: Vec<f64>,
    /// By slot: the place of its first tie in `weights`.
    first_ties: Vec<u32>,
}

/// One tie of a node.
#[derive(Debug, Clone, Copy)]
pub struct Tie {
    pub to: usize,
    pub kind: usize,
    pub weight: f64,
    /// The slot of the pair, which its other ties share.
    pub slot: usize,
}

/// The largest component of a graph, or the first of several that are as large.
pub struct Largest {
    /// Its nodes, by their numbers in the whole graph.
    pub nodes: Vec<usize>,
    pub graph: Graph,
    /// The size of every component of the whole graph.
    pub sizes: Vec<u32>,
}

impl Hash for Graph {
    fn hash<H: Hasher>(&self, hasher: &mut H) {
        (&self.offsets, &self.neighbours, &self.masks).hash(hasher);
        self.weights.iter().for_each(|weight| weight.to_bits().hash(hasher));
    }
}

/// The first node of v's set. Each node points to an earlier one of its set, and paths are halved on the way.
fn first_of_set(earlier: &mut [u32], mut v: u32) -> u32 {
    while earlier[v as usize] != v {
        earlier[v as usize] = earlier[earlier[v as usize] as usize];
        v = earlier[v as usize];
    }
    v
}

/// The types in a mask.
pub fn types_in(mut mask: u32) -> impl Iterator<Item = usize> {
    std::iter::from_fn(move || {
        let lowest = (mask != 0).then(|| mask.trailing_zeros() as usize);
        mask &= mask.wrapping_sub(1);
        lowest
    })
}

impl Graph {
    fn unweighted(offsets: Vec<u32>, neighbours: Vec<u32>, masks: Vec<u32>) -> Self {
        let (offsets, neighbours, masks) = (offsets.into(), neighbours.into(), masks.into());
        Self { offsets, neighbours, masks, weights: Vec::new(), first_ties: Vec::new() }
    }

    /// Rows for a regular graph, with the neighbours still to be filled in. A layer is a type and its degree.
    pub fn blank_regular(size: u32, layers: &[(usize, u32)]) -> Self {
        let row: Vec<u32> = layers.iter().flat_map(|&(kind, g)| (0..g).map(move |_| 1 << kind)).collect();
        let offsets = (0..=size).map(|v| v * row.len() as u32).collect();
        Self::unweighted(offsets, vec![0; size as usize * row.len()], row.repeat(size as usize))
    }

    /// Builds the graph in linear time. Repeated edges merge, and self-loops are left out.
    pub fn from_edges(size: usize, edges: &[Edge]) -> Self {
        let mut offsets = Vec::with_capacity(size + 1);
        offsets.push(0);
        let (mut neighbours, mut masks) = (Vec::with_capacity(2 * edges.len()), Vec::with_capacity(2 * edges.len()));
        // One past the slot that each node last had as a neighbour in a long row.
        let mut slots = vec![0_u32; size];
        arcs::for_each_node(size, edges.iter().map(|&(u, v, kind)| (u, v, kind as u8)), |_, arcs| {
            let start = neighbours.len();
            for &(kind, v) in arcs {
                let known = if arcs.len() <= SHORT_ROW {
                    (start..neighbours.len()).find(|&slot| neighbours[slot] == v)
                } else {
                    (slots[v as usize] as usize).checked_sub(1).filter(|&slot| slot >= start)
                };
                if let Some(slot) = known {
                    masks[slot] |= 1 << kind;
                    continue;
                }
                neighbours.push(v);
                masks.push(1 << kind);
                if arcs.len() > SHORT_ROW {
                    slots[v as usize] = masks.len() as u32;
                }
            }
            offsets.push(neighbours.len() as u32);
        });
        Self::unweighted(offsets, neighbours, masks)
    }

    /// Gives a weight to each of the `edges` from which the graph was built. Those of repeated edges add up.
    pub fn with_weights(mut self, edges: &[Edge], weights: &[f64]) -> Self {
        self.set_weights(vec![0.0; 2 * self.tie_count()]);
        let mut slots = vec![0; self.size()];
        arcs::for_each_node(
            self.size(),
            edges.iter().zip(0_u32..).map(|(&(u, v, _), place)| (u, v, place)),
            |u, arcs| {
                for slot in self.slots(u) {
                    slots[self.neighbours[slot] as usize] = slot;
                }
                for &(place, v) in arcs {
                    let (slot, kind) = (slots[v as usize], edges[place as usize].2);
                    let earlier_types = (self.masks[slot] & ((1 << kind) - 1)).count_ones();
                    self.weights[(self.first_ties[slot] + earlier_types) as usize] += weights[place as usize];
                }
            },
        );
        self
    }

    fn set_weights(&mut self, weights: Vec<f64>) {
        let mut ties = 0;
        let first_tie = |mask: &u32| {
            ties += mask.count_ones();
            ties - mask.count_ones()
        };
        self.first_ties = self.masks.iter().map(first_tie).collect();
        self.weights = weights;
    }

    /// The weight of all ties, if they have the same.
    pub fn common_weight(&self) -> Option<f64> {
        let first = self.weights.first().copied().unwrap_or(1.0);
        self.weights.iter().all(|&weight| weight == first).then_some(first)
    }

    pub fn size(&self) -> usize {
        self.offsets.len() - 1
    }

    #[inline]
    pub fn slots(&self, v: usize) -> Range<usize> {
        self.offsets[v] as usize..self.offsets[v + 1] as usize
    }

    /// The number of neighbours.
    #[inline]
    pub fn degree(&self, v: usize) -> usize {
        (self.offsets[v + 1] - self.offsets[v]) as usize
    }

    #[inline]
    pub fn row(&self, v: usize) -> &[u32] {
        &self.neighbours[self.slots(v)]
    }

    /// Each neighbour, with the mask of the types that tie it.
    #[inline]
    pub fn ties(&self, v: usize) -> impl Iterator<Item = (usize, u32)> {
        self.row(v).iter().zip(&self.masks[self.slots(v)]).map(|(&u, &mask)| (u as usize, mask))
    }

    /// A pair that is tied in several types has several.
    pub fn weighted_ties(&self, v: usize) -> impl Iterator<Item = Tie> {
        self.slots(v).flat_map(move |slot| {
            types_in(self.masks[slot]).enumerate().map(move |(rank, kind)| {
                let weight = self.first_ties.get(slot).map_or(1.0, |&first| self.weights[first as usize + rank]);
                Tie { to: self.neighbours[slot] as usize, kind, weight, slot }
            })
        })
    }

    /// For each slot from u to v, the value that `by_slot` has for the slot from v to u.
    pub fn reversed(&self, by_slot: &[f64]) -> Vec<f64> {
        let mut next = self.offsets.to_vec();
        let mut arriving = vec![(0, 0.0); by_slot.len()];
        for u in 0..self.size() {
            for slot in self.slots(u) {
                let place = &mut next[self.neighbours[slot] as usize];
                arriving[*place as usize] = (u, by_slot[slot]);
                *place += 1;
            }
        }
        let (mut from, mut reversed) = (vec![0.0; self.size()], Vec::with_capacity(by_slot.len()));
        for v in 0..self.size() {
            arriving[self.slots(v)].iter().for_each(|&(u, value)| from[u] = value);
            reversed.extend(self.row(v).iter().map(|&u| from[u as usize]));
        }
        reversed
    }

    /// Counts, by type, a node's ties to the nodes that `counted` accepts.
    #[inline]
    pub fn count_ties(&self, v: usize, counted: impl Fn(usize) -> bool, counts: &mut [u32]) {
        counts.fill(0);
        for (u, mask) in self.ties(v) {
            let one = u32::from(counted(u));
            for kind in types_in(mask) {
                counts[kind] += one;
            }
        }
    }

    /// Each node's component, and the size of each component. Components are numbered by their first node.
    pub fn components(&self) -> (Vec<u32>, Vec<u32>) {
        self.components_by(|_| true)
    }

    /// The same, where only the slots that `connects` accepts count as ties. It must judge both slots of a pair alike.
    pub fn components_by(&self, connects: impl Fn(usize) -> bool) -> (Vec<u32>, Vec<u32>) {
        // Sets are merged, since that reads the rows in order. A search would miss the cache at every node.
        let mut earlier: Vec<u32> = (0..self.size() as u32).collect();
        for v in 0..self.size() {
            let mut own = v as u32;
            for slot in self.slots(v).filter(|&slot| self.neighbours[slot] < v as u32 && connects(slot)) {
                let other = first_of_set(&mut earlier, self.neighbours[slot]);
                earlier[own.max(other) as usize] = own.min(other);
                own = own.min(other);
            }
        }
        // In rising order, each pointer gives way to the label of the node that it points to.
        let (mut labels, mut sizes) = (earlier, Vec::new());
        for v in 0..self.size() {
            if labels[v] as usize == v {
                labels[v] = sizes.len() as u32;
                sizes.push(0);
            } else {
                labels[v] = labels[labels[v] as usize];
            }
            sizes[labels[v] as usize] += 1;
        }
        (labels, sizes)
    }

    pub fn largest_component(self) -> Largest {
        let (labels, sizes) = self.components();
        if sizes.len() == 1 {
            return Largest { nodes: (0..self.size()).collect(), graph: self, sizes };
        }
        let largest = (0..sizes.len()).rev().max_by_key(|&label| sizes[label]).unwrap_or(0) as u32;
        let kept: Vec<usize> = (0..self.size()).filter(|&v| labels[v] == largest).collect();
        let mut renamed = vec![0; self.size()];
        kept.iter().zip(0..).for_each(|(&v, new)| renamed[v] = new);
        let (mut offsets, slots) = (vec![0], self.neighbours.len());
        let (mut neighbours, mut masks) = (Vec::with_capacity(slots), Vec::with_capacity(slots));
        for &v in &kept {
            neighbours.extend(self.row(v));
            masks.extend(&self.masks[self.slots(v)]);
            offsets.push(neighbours.len() as u32);
        }
        neighbours.iter_mut().for_each(|u: &mut u32| *u = renamed[*u as usize]);
        let mut graph = Self::unweighted(offsets, neighbours, masks);
        if !self.weights.is_empty() {
            graph.set_weights(kept.iter().flat_map(|&v| self.weighted_ties(v)).map(|tie| tie.weight).collect());
        }
        Largest { nodes: kept, graph, sizes }
    }

    /// Ties, counting a pair once for each of its types.
    pub fn tie_count(&self) -> usize {
        self.masks.iter().map(|mask| mask.count_ones() as usize).sum::<usize>() / 2
    }

    /// Pairs tied in more than one type.
    pub fn multiple_pairs(&self) -> usize {
        self.masks.iter().filter(|mask| mask.count_ones() > 1).count() / 2
    }
}
