//! Finds the bottlenecks of a network: sets of nodes that an ancestor seldom leaves, such as a clique behind a weak bridge.
//!
//! The rare genealogy in which an ancestor does cross early is very long, and can decide the result. A sample that has met
//! none, or only a few, cannot tell that from its own scatter. So the floor on the runs follows from the network instead.
//!
//! Let a set have the share m of the reproductive value, and the flux F = Σ π_l J_lj out of it, and let two neighbours meet
//! after a mean time τ. A run then sees n = Fτ crossings, which make up about m(1 − m) of the mean length of a run, at
//! s = m(1 − m)/n each. Summed over the sets, the length has the cumulants κ₂ = Σ n s² and κ₃ = Σ n s³, and the runs that it
//! takes to trust an error bar grow as its squared skewness κ₃²/κ₂³ (Cochran's rule).
//!
//! The sets to try are the families of a few genealogies, since such a set has its own common ancestor before anyone leaves.

use super::ancestry::draws_in_a_run;
use crate::model::Model;
use crate::model::ancestral_walk::AncestralWalk;
use crate::model::graph::Graph;
use crate::pace::Pace;
use crate::sim::kernels::genealogy::Genealogy;
use crate::sim::random::Random;

/// The genealogies that are searched. Their seed is fixed, so the answer belongs to the network and not to a job.
const GENEALOGIES: u64 = 3;
/// A search ends after this many jumps, or this many for each node if that is more.
const JUMPS: u64 = 5_000_000;
const JUMPS_FOR_A_NODE: u64 = 50;
/// The runs for each unit of squared skewness.
const RUNS_FOR_SKEWNESS: f64 = 30.0;
/// The variance of a run's length where there is no bottleneck.
const USUAL_VARIANCE: f64 = 0.1;

/// Past this wait for a crossing, runs are left unfinished.
const LONGEST_WAIT: f64 = 1e6;

#[derive(Clone, Copy, Default)]
pub struct Bottlenecks {
    /// The genealogies that it takes to meet enough crossings.
    pub genealogies: u64,
    /// The longest mean time until two ancestors on either side of one meet, in units of N updates.
    crossing_time: f64,
}

/// A set of nodes with a common ancestor.
#[derive(Clone, Copy)]
struct Family {
    /// m.
    share: f64,
    /// F.
    flux: f64,
}

impl Bottlenecks {
    /// A random regular graph has none.
    pub async fn of(model: &Model) -> Self {
        let Some(graph) = model.population.fixed().map(|fixed| &fixed.graph) else { return Self::default() };
        let walk = AncestralWalk::new(graph, &model.population.replacement(graph), model.update);
        // The pairs that a run draws must cross too, and each can do so in either of its two steps.
        let chances = neighbour_meeting_time(&walk).min(2.0 * draws_in_a_run(model, graph, &walk) as f64);
        let (mut genealogy, mut pace) = (Genealogy::new(graph, &walk), Pace::default());
        let mut found = Self::default();
        for stream in 0..GENEALOGIES {
            let most_jumps = JUMPS.max(JUMPS_FOR_A_NODE * graph.size() as u64);
            genealogy.draw(graph, most_jumps, &mut Random::new(0, stream), &mut pace).await;
            let own = Self::among(&families(graph, &walk, &genealogy, &mut pace).await, chances);
            found.genealogies = found.genealogies.max(own.genealogies);
            found.crossing_time = found.crossing_time.max(own.crossing_time);
        }
        found
    }

    /// The wait for a crossing, as far as it is worth waiting.
    pub fn longest_wait(self) -> f64 {
        self.crossing_time.min(LONGEST_WAIT)
    }

    /// The updates, or the jumps, within which a run should have got across.
    pub fn cap_on_updates(self) -> u64 {
        if self.crossing_time > LONGEST_WAIT { 0 } else { (100.0 * self.crossing_time) as u64 }
    }

    /// A run sees `chances` × F crossings.
    fn among(families: &[Family], chances: f64) -> Self {
        let (mut variance, mut third_cumulant, mut crossing_time) = (USUAL_VARIANCE, 0.0, 0.0_f64);
        for &Family { share, flux } in families {
            let part_of_length = share * (1.0 - share);
            let length_of_one = part_of_length / (flux * chances);
            variance += part_of_length * length_of_one;
            third_cumulant += part_of_length * length_of_one * length_of_one;
            crossing_time = crossing_time.max(part_of_length / flux);
        }
        let skewness = third_cumulant / (variance * variance.sqrt());
        Self { genealogies: (RUNS_FOR_SKEWNESS * skewness * skewness).min(1e12) as u64, crossing_time }
    }
}

/// τ, by Kac's formula Σ π_l² J_lm τ_lm = (1 − Σπ²)/2.
fn neighbour_meeting_time(walk: &AncestralWalk) -> f64 {
    let size = walk.values.len() as f64;
    let squares = || walk.values.iter().map(|value| (value / size) * (value / size));
    (1.0 - squares().sum::<f64>()) / 2.0 / squares().zip(&walk.rates).map(|(square, rate)| square * rate).sum::<f64>()
}

/// The families that have formed by a merger. One of nearly all nodes is left out, since the rest stands for it.
async fn families(graph: &Graph, walk: &AncestralWalk, genealogy: &Genealogy, pace: &mut Pace) -> Vec<Family> {
    let share_of = |v: usize| walk.values[v] / graph.size() as f64;
    // By node: the flux between its family and the one that this joins.
    let mut shared_flux = vec![0.0; graph.size()];
    for v in 0..graph.size() {
        for slot in graph.slots(v) {
            if let Some(joining) = genealogy.joining_node(v, graph.neighbours[slot] as usize) {
                shared_flux[joining] += share_of(v) * walk.jumps[slot];
            }
        }
        pace.spend(4 * graph.degree(v) as u64).await;
    }
    let alone = |v: usize| Family { share: share_of(v), flux: share_of(v) * walk.rates[v] };
    let mut by_root: Vec<Family> = (0..graph.size()).map(alone).collect();
    let merge = |(joining, root): (usize, usize)| {
        let (share, flux) = (by_root[root].share + by_root[joining].share, by_root[root].flux + by_root[joining].flux);
        // A bridge can be so weak that it is lost in the rounding of this difference.
        by_root[root] = Family { share, flux: (flux - shared_flux[joining]).max(1e-14 * flux) };
        by_root[root]
    };
    genealogy.mergers().into_iter().map(merge).filter(|family| family.share < 0.9).collect()
}
