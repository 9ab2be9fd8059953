//! An undirected graph whose ties have types.

use std::hash::{Hash, Hasher};
use std::ops::Range;

/// Two nodes and a type.
pub type Edge = (u32, u32, u32);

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

impl Hash for Graph {
    fn hash<H: Hasher>(&self, hasher: &mut H) {
        (&self.offsets, &self.neighbours, &self.masks).hash(hasher);
        self.weights.iter().for_each(|weight| weight.to_bits().hash(hasher));
    }
}

/// Each edge from both of its ends, sorted by that end: the edge's place in the list, and its other end. The second
/// list has where each node's arcs stop. Self-loops are left out.
fn arcs(size: usize, edges: &[Edge]) -> (Vec<(u32, u32)>, Vec<usize>) {
    let proper = || edges.iter().zip(0..).filter(|((u, v, _), _)| u != v);
    let mut ends = vec![0; size + 1];
    for (&(u, v, _), _) in proper() {
        ends[u as usize + 1] += 1;
        ends[v as usize + 1] += 1;
    }
    for v in 0..size {
        ends[v + 1] += ends[v];
    }
    let mut arcs = vec![(0, 0); ends[size]];
    for (&(u, v, _), place) in proper() {
        for (from, to) in [(u, v), (v, u)] {
            arcs[ends[from as usize]] = (place, to);
            ends[from as usize] += 1;
        }
    }
    ends.pop();
    (arcs, ends)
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
        let (arcs, ends) = arcs(size, edges);
        let (mut offsets, mut neighbours, mut masks) = (vec![0], Vec::new(), Vec::new());
        // One past the slot that each node last had as a neighbour.
        let mut slots = vec![0_u32; size];
        let mut start = 0;
        for end in ends {
            let row_start = neighbours.len() as u32;
            for &(place, v) in &arcs[start..end] {
                let slot = &mut slots[v as usize];
                if *slot <= row_start {
                    neighbours.push(v);
                    masks.push(0);
                    *slot = masks.len() as u32;
                }
                masks[*slot as usize - 1] |= 1 << edges[place as usize].2;
            }
            offsets.push(neighbours.len() as u32);
            start = end;
        }
        Self::unweighted(offsets, neighbours, masks)
    }

    /// Gives a weight to each of the `edges` from which the graph was built. Those of repeated edges add up.
    pub fn with_weights(mut self, edges: &[Edge], weights: &[f64]) -> Self {
        self.set_weights(vec![0.0; 2 * self.tie_count()]);
        let (arcs, ends) = arcs(self.size(), edges);
        let (mut slots, mut start) = (vec![0; self.size()], 0);
        for (u, end) in ends.into_iter().enumerate() {
            for slot in self.slots(u) {
                slots[self.neighbours[slot] as usize] = slot;
            }
            for &(place, v) in &arcs[start..end] {
                let (slot, kind) = (slots[v as usize], edges[place as usize].2);
                let earlier_types = (self.masks[slot] & ((1 << kind) - 1)).count_ones();
                self.weights[(self.first_ties[slot] + earlier_types) as usize] += weights[place as usize];
            }
            start = end;
        }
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

    /// The same, where only the slots that `connects` accepts count as ties.
    pub fn components_by(&self, connects: impl Fn(usize) -> bool) -> (Vec<u32>, Vec<u32>) {
        let mut labels = vec![u32::MAX; self.size()];
        let (mut sizes, mut stack) = (Vec::new(), Vec::new());
        for first in 0..self.size() {
            if labels[first] != u32::MAX {
                continue;
            }
            let (label, mut size) = (sizes.len() as u32, 0);
            labels[first] = label;
            stack.push(first);
            while let Some(v) = stack.pop() {
                size += 1;
                for u in self.slots(v).filter(|&slot| connects(slot)).map(|slot| self.neighbours[slot]) {
                    if std::mem::replace(&mut labels[u as usize], label) == u32::MAX {
                        stack.push(u as usize);
                    }
                }
            }
            sizes.push(size);
        }
        (labels, sizes)
    }

    /// The nodes of the largest component (the first, on a tie), and the graph on them alone.
    pub fn largest_component(&self) -> (Vec<usize>, Self) {
        let (labels, sizes) = self.components();
        let largest = (0..sizes.len()).rev().max_by_key(|&label| sizes[label]).unwrap_or(0) as u32;
        let kept: Vec<usize> = (0..self.size()).filter(|&v| labels[v] == largest).collect();
        let mut renamed = vec![0; self.size()];
        kept.iter().zip(0..).for_each(|(&v, new)| renamed[v] = new);
        let (mut offsets, mut neighbours, mut masks) = (vec![0], Vec::new(), Vec::new());
        for &v in &kept {
            neighbours.extend(self.row(v).iter().map(|&u| renamed[u as usize]));
            masks.extend(&self.masks[self.slots(v)]);
            offsets.push(neighbours.len() as u32);
        }
        let mut graph = Self::unweighted(offsets, neighbours, masks);
        if !self.weights.is_empty() {
            graph.set_weights(kept.iter().flat_map(|&v| self.weighted_ties(v)).map(|tie| tie.weight).collect());
        }
        (kept, graph)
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
