use super::*;
use crate::model::family::pairs;
use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};
use std::collections::{HashMap, HashSet};

fn alone(family: Family, size: u32, seed: u64) -> Graph {
    family.check("layer", size).unwrap();
    draw(size, &[family], seed, true)
}

fn degrees(graph: &Graph) -> Vec<usize> {
    (0..graph.size()).map(|v| graph.degree(v)).collect()
}

fn triangles(graph: &Graph) -> usize {
    let closed = |v: usize| {
        let row = graph.row(v);
        row.iter().flat_map(|&u| graph.row(u as usize)).filter(|w| row.contains(w)).count()
    };
    (0..graph.size()).map(closed).sum::<usize>() / 6
}

/// Three times the triangles, over the paths of two ties.
fn clustering(graph: &Graph) -> f64 {
    3.0 * triangles(graph) as f64 / degrees(graph).iter().map(|&k| pairs(k as u32)).sum::<u64>() as f64
}

/// The nodes of each degree are as many as the law says, within four standard deviations of a Poisson count.
#[track_caller]
fn assert_degrees(graph: &Graph, range: std::ops::Range<usize>, law: impl Fn(usize) -> f64) {
    let degrees = degrees(graph);
    for k in range {
        let (found, expected) = (degrees.iter().filter(|&&own| own == k).count(), law(k) * degrees.len() as f64);
        assert!((found as f64 - expected).abs() <= 4.0 * expected.sqrt(), "degree {k}: {found} for {expected}");
    }
}

fn poisson(mean: f64, k: usize) -> f64 {
    (1..=k).map(|i| mean / i as f64).product::<f64>() * (-mean).exp()
}

/// All of so many graphs turn up, and χ² finds them equally likely.
#[track_caller]
fn assert_uniform(family: Family, size: u32, graphs: usize) {
    const EACH: usize = 100;
    let mut counts: HashMap<Vec<Pair>, usize> = HashMap::new();
    for seed in 0..(EACH * graphs) as u64 {
        let mut ties = layer(family, size, &mut Random::new(seed, 0));
        ties.sort();
        *counts.entry(ties).or_default() += 1;
    }
    assert_eq!(counts.len(), graphs, "{family:?}");
    let chi_squared: f64 = counts.values().map(|&count| (count as f64 - EACH as f64).powi(2) / EACH as f64).sum();
    let freedom = graphs as f64 - 1.0;
    assert!(chi_squared < freedom + 4.0 * (2.0 * freedom).sqrt(), "{family:?}: χ² = {chi_squared}");
}

#[test]
fn small_regular_graphs_are_uniform() {
    // On 6 nodes there are 15 matchings, and 60 hexagons and 10 pairs of triangles. Their complements are as many.
    for (degree, graphs) in [(1, 15), (2, 70), (3, 70), (4, 15)] {
        assert_uniform(Family::Regular { degree }, 6, graphs);
    }
    assert_uniform(Family::Regular { degree: 2 }, 7, 465);
}

#[test]
fn large_regular_graphs_have_their_share_of_triangles() {
    // The count tends to a Poisson law with mean (g − 1)³/6.
    let ways = [regular::draw, regular::pair_at_once];
    for (degree, draw) in [2, 3, 4].into_iter().flat_map(|degree| ways.map(|draw| (degree, draw))) {
        let graph = |seed| {
            let edges: Vec<Edge> =
                draw(400, degree, &mut Random::new(seed, 0)).iter().map(|&(u, v)| (u, v, 0)).collect();
            let graph = Graph::from_edges(400, &edges);
            assert_eq!(degrees(&graph), [degree as usize; 400]);
            graph
        };
        let found: usize = (0..600).map(|seed| triangles(&graph(seed))).sum();
        let expected = 600.0 * f64::from(degree - 1).powi(3) / 6.0;
        assert!((found as f64 - expected).abs() < 4.0 * expected.sqrt(), "degree {degree}: {found} for {expected}");
    }
}

#[test]
fn stubs_that_are_paired_at_once_settle_at_the_highest_density() {
    for seed in 0..20 {
        let ties = regular::pair_at_once(500, 50, &mut Random::new(seed, 0));
        let different: HashSet<Pair> =
            ties.iter().filter(|(u, v)| u != v).map(|&(u, v)| (u.min(v), u.max(v))).collect();
        assert_eq!(different.len(), 12_500);
    }
}

#[test]
fn erdos_renyi_graphs_are_uniform_with_poisson_degrees() {
    // 3 of 10 pairs, and 2 of 21, which is sparse enough to be drawn by sorting.
    assert_uniform(Family::ErdosRenyi { degree: 1.2 }, 5, 120);
    assert_uniform(Family::ErdosRenyi { degree: 4.0 / 7.0 }, 7, 210);
    // These pairs are too many for 32 bits.
    assert_degrees(&alone(Family::ErdosRenyi { degree: 3.5 }, 100_000, 1), 0..12, |k| poisson(3.5, k));
}

#[test]
fn scale_free_degrees_follow_the_law_of_preferential_attachment() {
    for m in [1, 2, 3] {
        let law = |k: usize| if k < m { 0.0 } else { (2 * m * (m + 1)) as f64 / (k * (k + 1) * (k + 2)) as f64 };
        assert_degrees(&alone(Family::ScaleFree { degree: 2.0 * m as f64 }, 100_000, 1), 0..30, law);
    }
    // At a mean degree of 3, half of the nodes bring one tie and half bring two: the law is the mean of those two.
    let from = |m: usize, k: usize| if k < m { 0.0 } else { (m * (m + 1)) as f64 / (k * (k + 1) * (k + 2)) as f64 };
    assert_degrees(&alone(Family::ScaleFree { degree: 3.0 }, 100_000, 1), 0..30, |k| from(1, k) + from(2, k));
}

#[test]
fn small_worlds_lose_the_clustering_of_the_ring() {
    // The ring has 3(k − 2)/4(k − 1), and a triangle stays if none of its ties moves.
    let world = |rewiring| alone(Family::SmallWorld { degree: 6.0, rewiring }, 50_000, 1);
    assert_eq!(clustering(&world(0.0)), 0.6);
    for p in [0.1_f64, 0.3, 1.0] {
        // Rewiring adds 3p(2 − p) to the variance of the degree, and half of that to the 15 paths through a node.
        let expected = 9.0 * (1.0 - p).powi(3) / (15.0 + 1.5 * p * (2.0 - p));
        assert!((clustering(&world(p)) - expected).abs() < 0.005, "{} at {p}", clustering(&world(p)));
    }
    // A node keeps its own three ties, and the others arrive at random.
    assert_degrees(&world(1.0), 0..14, |k| if k < 3 { 0.0 } else { poisson(3.0, k - 3) });
}

#[test]
fn a_ring_of_odd_degree_has_half_of_its_longest_ties() {
    let mut by_distance = [0; 4];
    for (u, v) in layer(Family::SmallWorld { degree: 5.0, rewiring: 0.0 }, 100, &mut Random::new(1, 0)) {
        by_distance[((v + 100 - u) % 100) as usize] += 1;
    }
    assert_eq!(by_distance, [0, 100, 100, 50]);
}

#[test]
fn communities_have_their_share_of_ties_between_blocks() {
    let family = Family::Communities { degree: 8.0, blocks: 4, mixing: 0.25 };
    let mut ties = [[0.0_f64; 4]; 4];
    for (u, v) in layer(family, 20_000, &mut Random::new(1, 0)) {
        ties[u as usize / 5000][v as usize / 5000] += 1.0;
    }
    assert_eq!((0..4).map(|block| ties[block][block]).sum::<f64>(), 60_000.0);
    for (one, other) in (0..4).flat_map(|one| (one..4).map(move |other| (one, other))) {
        let expected: f64 = if one == other { 60_000.0 / 4.0 } else { 20_000.0 / 6.0 };
        assert!((ties[one][other] - expected).abs() < 4.0 * expected.sqrt(), "{ties:?}");
    }
    assert_degrees(&alone(family, 20_000, 1), 1..18, |k| poisson(8.0, k));
    let cliques = alone(Family::Communities { degree: 2.4, blocks: 3, mixing: 0.0 }, 10, 1);
    assert_eq!(cliques.components().1, [4, 3, 3]);
}

#[test]
fn complete_graphs_and_stars_have_their_degrees() {
    assert_eq!(degrees(&alone(Family::Complete, 5, 1)), [4; 5]);
    assert_eq!(degrees(&alone(Family::Star, 5, 1)), [4, 1, 1, 1, 1]);
}

#[test]
fn layers_share_their_order_only_if_aligned() {
    let shared_hubs = |is_aligned| {
        (0..1000).filter(|&seed| draw(10, &[Family::Star; 2], seed, is_aligned).multiple_pairs() == 9).count()
    };
    assert_eq!(shared_hubs(true), 1000);
    assert!((62..=138).contains(&shared_hubs(false)), "two hubs meet one time in ten");
    // Aligned layers are still drawn independently.
    assert!(draw(1000, &[Family::ErdosRenyi { degree: 4.0 }; 2], 1, true).multiple_pairs() < 25);
}

#[test]
fn a_layer_does_not_depend_on_the_others() {
    let second = |first| {
        let graph = draw(50, &[first, Family::ScaleFree { degree: 4.0 }], 1, false);
        let ties_of = |v| graph.ties(v).filter(|(_, mask)| mask & 2 != 0).map(move |(u, _)| (v, u));
        (0..50).flat_map(ties_of).collect::<HashSet<_>>()
    };
    assert_eq!(second(Family::Star), second(Family::Regular { degree: 3 }));
}

/// These graphs are released. A change that alters one breaks every published seed.
#[test]
fn seeds_keep_their_graphs() {
    let pinned: [(Family, u32, u64); 15] = [
        (Family::Regular { degree: 3 }, 12, 0x4697_3311_4c66_85cf),
        (Family::Regular { degree: 4 }, 500, 0xbe91_86ca_261f_d5f7),
        (Family::Regular { degree: 45 }, 60, 0x82df_b7d6_76f9_55dd),
        (Family::Regular { degree: 7 }, 10_000, 0x0214_c44a_3629_ccab),
        (Family::ErdosRenyi { degree: 3.5 }, 500, 0xc8ef_9bcc_205f_b7d7),
        (Family::ErdosRenyi { degree: 30.0 }, 60, 0xa254_722a_8726_f6d3),
        (Family::ErdosRenyi { degree: 1.0 }, 100_000, 0xb2be_dfec_7a62_eadd),
        (Family::ScaleFree { degree: 4.0 }, 500, 0xcbf9_3ca4_80d3_8323),
        (Family::ScaleFree { degree: 5.0 }, 500, 0x71f0_0879_a928_8a67),
        (Family::SmallWorld { degree: 4.0, rewiring: 0.1 }, 500, 0x927c_ac00_9180_4927),
        (Family::SmallWorld { degree: 45.0, rewiring: 0.5 }, 60, 0x3255_2e05_3334_d19d),
        (Family::Communities { degree: 6.0, blocks: 7, mixing: 0.2 }, 500, 0xfddb_a51f_f4bd_7cb5),
        (Family::Communities { degree: 20.0, blocks: 2, mixing: 0.1 }, 60, 0xa43c_a8d7_5d27_6971),
        (Family::Complete, 20, 0xa374_e883_370b_4f81),
        (Family::Star, 500, 0x7362_8b42_db0a_cbfd),
    ];
    let hash = |family, size| {
        let graph = draw(size, &[family; 2], 1, false);
        let words = (0..graph.size()).flat_map(|v| graph.ties(v).flat_map(move |(u, mask)| [v, u, mask as usize]));
        // FNV-1a, since the standard hasher may change between releases of Rust.
        words.fold(0xcbf2_9ce4_8422_2325_u64, |hash, word| (hash ^ word as u64).wrapping_mul(0x0100_0000_01b3))
    };
    assert_eq!(pinned.map(|(family, size, _)| hash(family, size)), pinned.map(|(_, _, hash)| hash));
}

/// From 0 to 1, and often at or next to an end.
fn share() -> impl Strategy<Value = f64> {
    prop_oneof![Just(0.0), Just(1.0), Just(0.5), 0.0..0.03, 0.97..1.0, 0.0..1.0]
}

proptest! {
    #![proptest_config(Config { cases: 1500, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Config::default() })]

    #[test]
    fn any_layer_that_passes_its_check_is_drawn_with_all_its_ties(
        size in prop_oneof![2..8_u32, 2..70_u32], density in share(), other in share(), payoffs in share(), seed: u64,
    ) {
        let degree = density * f64::from(size - 1);
        let blocks = 2 + (payoffs * f64::from(size - 2)) as u32;
        let fits = |&degree: &f64| Family::Communities { degree, blocks, mixing: other }.check("layer", size).is_ok();
        let fullest = (0..=100 * size).rev().map(|hundredths| f64::from(hundredths) / 100.0).find(fits).unwrap();
        let families = [
            Family::Regular { degree: degree.round() as u32 },
            Family::ErdosRenyi { degree },
            Family::ScaleFree { degree: degree.max(2.0) },
            Family::SmallWorld { degree: degree.max(2.0), rewiring: other },
            Family::Communities { degree: density * fullest, blocks, mixing: other },
            Family::Complete,
            Family::Star,
        ];
        for family in families.into_iter().filter(|family| family.check("layer", size).is_ok()) {
            let graph = draw(size, &[family], seed, false);
            // The graph merges repeats and drops loops, so it would fall short if there were any.
            prop_assert_eq!(graph.tie_count() as u64, family.ties(size), "{:?}", family);
            if let Family::Regular { degree } = family {
                prop_assert_eq!(degrees(&graph), vec![degree as usize; size as usize]);
            }
        }
    }
}
