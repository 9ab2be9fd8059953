//! Draws one fixed graph, with a layer of each edge type from its own family.
//!
//! A seed must give the same graph in every release, down to the order of the ties, on which simulations' digits
//! depend. The tests pin a hash for each family.

mod blocks;
mod regular;
mod sample;
mod scale_free;
mod small_world;

use crate::model::family::{Family, ties_for};
use crate::model::graph::{Edge, Graph};
use crate::sim::random::Random;

/// The two ends of a tie.
type Pair = (u32, u32);

/// Far from the streams of a simulation, which often has the same seed.
const FIRST_STREAM: u64 = 0x6c61_7965_7273_0000;

/// The layers must have passed [`Family::check`]. Unless they are aligned, each is laid on the nodes in a random order.
pub fn draw(size: u32, layers: &[Family], seed: u64, is_aligned: bool) -> Graph {
    let mut edges: Vec<Edge> = Vec::with_capacity(layers.iter().map(|family| family.ties(size) as usize).sum());
    for (&family, kind) in layers.iter().zip(0..) {
        let mut random = Random::new(seed, FIRST_STREAM + 2 * u64::from(kind));
        let mut order: Vec<u32> = (0..size).collect();
        if !is_aligned {
            sample::shuffle(&mut order, &mut Random::new(seed, FIRST_STREAM + 2 * u64::from(kind) + 1));
        }
        let pairs = layer(family, size, &mut random);
        edges.extend(pairs.into_iter().map(|(u, v)| (order[u as usize], order[v as usize], kind)));
    }
    Graph::from_edges(size as usize, &edges)
}

/// Exactly [`Family::ties`] different pairs.
fn layer(family: Family, size: u32, random: &mut Random) -> Vec<Pair> {
    match family {
        Family::Regular { degree } => regular::draw(size, degree, random),
        Family::ErdosRenyi { degree } => sample::pairs(size, ties_for(size, degree), |u| u + 1..size, random),
        Family::ScaleFree { degree } => scale_free::draw(size, degree, random),
        Family::SmallWorld { degree, rewiring } => small_world::draw(size, degree, rewiring, random),
        Family::Communities { degree, blocks, mixing } => blocks::draw(size, degree, blocks, mixing, random),
        Family::Complete => (0..size).flat_map(|u| (u + 1..size).map(move |v| (u, v))).collect(),
        Family::Star => (1..size).map(|leaf| (0, leaf)).collect(),
    }
}

#[cfg(all(test, not(target_arch = "wasm32")))]
mod tests;
