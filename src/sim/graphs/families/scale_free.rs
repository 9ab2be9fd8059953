//! Preferential attachment (Barabási and Albert).

use crate::model::family::ties_for;
use crate::sim::random::Random;

/// Each node ties itself to different earlier ones, chosen in proportion to their degrees. It brings as many ties as
/// keep the mean degree at `degree`. So the first degree + 1 nodes form a clique and each later one brings degree/2,
/// rounded up and down in turn where that is a fraction.
pub fn draw(size: u32, degree: f64, random: &mut Random) -> Vec<(u32, u32)> {
    let mut ties: Vec<[u32; 2]> = Vec::with_capacity(ties_for(size, degree) as usize);
    let mut is_chosen = vec![false; size as usize];
    for new in 1..size {
        let (before, after) = (ties.len(), ties_for(new + 1, degree) as usize);
        if after - before >= new as usize {
            ties.extend((0..new).map(|old| [new, old]));
            continue;
        }
        while ties.len() < after {
            // A node is at the end of as many ties as its degree.
            let old = ties.as_flattened()[random.below(2 * before)];
            if !std::mem::replace(&mut is_chosen[old as usize], true) {
                ties.push([new, old]);
            }
        }
        ties[before..].iter().for_each(|&[_, old]| is_chosen[old as usize] = false);
    }
    ties.into_iter().map(|[new, old]| (new, old)).collect()
}
