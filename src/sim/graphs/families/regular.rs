//! A uniform regular graph, connected or not.

use super::sample;
use crate::model::arcs;
use crate::model::graph::Graph;
use crate::sim::graphs::random_regular;
use crate::sim::random::Random;

/// From this N on, a node is tied to a tenth of the others at most, and so clashes are rare.
const LARGE: u32 = 10_000;

pub fn draw(size: u32, degree: u32, random: &mut Random) -> Vec<(u32, u32)> {
    if size >= LARGE {
        return pair_at_once(size, degree, random);
    }
    // Stubs of a dense graph clash all the time, but the pairs that it leaves untied are a sparse regular graph.
    let untied = size - 1 - degree;
    if untied < degree {
        return complement(&random_regular::one_layer(size, untied, random));
    }
    let graph = random_regular::one_layer(size, degree, random);
    let ties_of = |u: u32| graph.row(u as usize).iter().filter(move |&&v| u < v).map(move |&v| (u, v));
    (0..size).flat_map(ties_of).collect()
}

/// Pairs all stubs by one shuffle. A tie that clashes then trades an end with a random tie, until none does. Like
/// pairing them one by one this is uniform in the limit of large N, but it does not wait on the memory at each tie.
pub fn pair_at_once(size: u32, degree: u32, random: &mut Random) -> Vec<(u32, u32)> {
    let mut stubs: Vec<u32> = (0..size * degree).map(|stub| stub / degree).collect();
    sample::shuffle(&mut stubs, random);
    // Only ties between these nodes can clash.
    let mut is_suspect = vec![true; size as usize];
    loop {
        let clashes = clashes(&stubs, &is_suspect);
        if clashes.is_empty() {
            return stubs.chunks_exact(2).map(|ends| (ends[0], ends[1])).collect();
        }
        is_suspect.fill(false);
        for tie in clashes {
            let (own, other) = (2 * tie, random.below(stubs.len()));
            stubs.swap(own, other);
            for stub in [own, own ^ 1, other, other ^ 1] {
                is_suspect[stubs[stub] as usize] = true;
            }
        }
    }
}

/// Among the ties between suspects, the loops and those that repeat an earlier one. Stubs 2i and 2i + 1 are tie i.
fn clashes(stubs: &[u32], is_suspect: &[bool]) -> Vec<usize> {
    let ties = stubs.chunks_exact(2).zip(0_u32..).map(|(ends, tie)| (ends[0], ends[1], tie));
    let mut clashes: Vec<usize> = ties.clone().filter(|(u, v, _)| u == v).map(|(.., tie)| tie as usize).collect();
    let suspects = ties.filter(|&(u, v, _)| is_suspect[u as usize] && is_suspect[v as usize]);
    let mut is_tied = vec![false; is_suspect.len()];
    arcs::for_each_node(is_suspect.len(), suspects, |u, arcs| {
        for &(tie, v) in arcs {
            if std::mem::replace(&mut is_tied[v as usize], true) && u < v as usize {
                clashes.push(tie as usize);
            }
        }
        arcs.iter().for_each(|&(_, v)| is_tied[v as usize] = false);
    });
    clashes
}

fn complement(graph: &Graph) -> Vec<(u32, u32)> {
    let size = graph.size() as u32;
    let (mut pairs, mut last_neighbour) = (Vec::new(), vec![None; graph.size()]);
    for u in 0..size {
        for &v in graph.row(u as usize) {
            last_neighbour[v as usize] = Some(u);
        }
        pairs.extend((u + 1..size).filter(|&v| last_neighbour[v as usize] != Some(u)).map(|v| (u, v)));
    }
    pairs
}
