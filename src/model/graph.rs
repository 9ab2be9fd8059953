//! An undirected graph whose ties have types.

use std::ops::Range;

/// Two nodes and a type.
pub type Edge = (u32, u32, u32);

/// Adjacency in compressed rows. A pair tied in several types is one neighbour, with several bits in `masks`.
#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub struct Graph {
    offsets: Box<[u32]>,
    pub neighbours: Box<[u32]>,
    pub masks: Box<[u32]>,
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
    /// Rows for a regular graph, type by type, with the neighbours still to be filled in.
    pub fn blank_regular(size: u32, degrees: &[u32]) -> Self {
        let row: Vec<u32> = degrees.iter().enumerate().flat_map(|(i, &g)| (0..g).map(move |_| 1 << i)).collect();
        Self {
            offsets: (0..=size).map(|v| v * row.len() as u32).collect(),
            neighbours: vec![0; size as usize * row.len()].into(),
            masks: row.repeat(size as usize).into(),
        }
    }

    /// Builds the graph in linear time. Repeated edges merge, and self-loops are left out.
    pub fn from_edges(size: usize, edges: &[Edge]) -> Self {
        let arcs = || edges.iter().filter(|e| e.0 != e.1).flat_map(|&(u, v, kind)| [(u, v, kind), (v, u, kind)]);
        let mut ends = vec![0; size + 1];
        arcs().for_each(|(u, _, _)| ends[u as usize + 1] += 1);
        (0..size).for_each(|v| ends[v + 1] += ends[v]);
        let mut sorted = vec![(0, 0); ends[size]];
        for (u, v, kind) in arcs() {
            sorted[ends[u as usize]] = (v, kind);
            ends[u as usize] += 1;
        }

        let (mut offsets, mut neighbours, mut masks) = (vec![0], Vec::new(), Vec::new());
        // One past the slot that each node last had as a neighbour.
        let mut slots = vec![0; size];
        let mut start = 0;
        for &end in &ends[..size] {
            let row_start = neighbours.len();
            for &(v, kind) in &sorted[start..end] {
                let slot = &mut slots[v as usize];
                if *slot <= row_start {
                    neighbours.push(v);
                    masks.push(0);
                    *slot = masks.len();
                }
                masks[*slot - 1] |= 1 << kind;
            }
            offsets.push(neighbours.len() as u32);
            start = end;
        }
        Self { offsets: offsets.into(), neighbours: neighbours.into(), masks: masks.into() }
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
                for &u in self.row(v) {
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
        (kept, Self { offsets: offsets.into(), neighbours: neighbours.into(), masks: masks.into() })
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
