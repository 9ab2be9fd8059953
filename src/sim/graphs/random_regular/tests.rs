//! The drawn graphs against their definition and their law.

use super::*;
use crate::pace::finish;
use std::collections::BTreeMap;

fn draw(size: u32, degrees: &[u32], seed: u64) -> Graph {
    let population = Population::random_regular(size, degrees.to_vec(), vec![String::new(); degrees.len()]).unwrap();
    let mut graph = initial_graph(&population);
    finish(Generator::new(&population).redraw(&mut graph, &mut Random::new(seed, 0), &mut Pace::default())).unwrap();
    graph
}

#[test]
fn graphs_are_simple_regular_and_connected() {
    let cases: [(u32, &[u32]); 12] = [
        (200, &[2, 4]),
        (200, &[3, 3]),
        (200, &[1, 39]),
        (50, &[20, 20]),
        (41, &[20, 20]),
        (8, &[3, 3, 1]),
        (4, &[3]),
        (30, &[1, 1]),
        (30, &[0, 2]),
        (20, &[1, 1, 1]),
        (34, &[1; 32]),
        (41, &[2; 20]),
    ];
    for (size, degrees) in cases {
        for seed in 0..20 {
            let graph = draw(size, degrees, seed);
            let slots = (0..size).flat_map(|v| graph.slots(v as usize).map(move |slot| (v, slot)));
            let edges: Vec<_> = slots.map(|(v, slot)| (v, graph.neighbours[slot], graph.masks[slot].ilog2())).collect();
            // Rebuilding merges repeats, drops loops and adds any missing reverse, so each fault changes a degree.
            let rebuilt = Graph::from_edges(graph.size(), &edges);
            let mut counts = vec![0; degrees.len()];
            for v in 0..graph.size() {
                rebuilt.count_ties(v, |_| true, &mut counts);
                assert_eq!(counts, degrees);
            }
            assert_eq!((rebuilt.multiple_pairs(), rebuilt.components().1.len()), (0, 1));
            if degrees[0] >= 2 {
                let first: Vec<_> = edges.iter().copied().filter(|edge| edge.2 == 0).collect();
                assert_eq!(Graph::from_edges(graph.size(), &first).components().1.len(), 1);
            }
        }
    }
}

/// For each pair of nodes, one more than its edge type, or 0.
type Colours = Vec<Vec<usize>>;

/// The number of triangles with each three colours, which tells most small graphs apart.
fn census(colours: &Colours) -> BTreeMap<[usize; 3], u32> {
    let mut census = BTreeMap::new();
    for u in 0..colours.len() {
        for (v, w) in (0..u).flat_map(|v| (0..v).map(move |w| (v, w))) {
            let mut sides = [colours[u][v], colours[v][w], colours[w][u]];
            sides.sort_unstable();
            *census.entry(sides).or_default() += 1;
        }
    }
    census
}

/// Visits every way to colour `pairs` so that each node uses up what it has `left` of each colour.
fn enumerate(pairs: &[(usize, usize)], left: &mut [Vec<u32>], colours: &mut Colours, visit: &mut dyn FnMut(&Colours)) {
    let Some((&(u, v), rest)) = pairs.split_first() else { return visit(colours) };
    // Every way to tie node 0 has as many completions of each shape, so the first stands for all.
    let choices = (0..left[u].len()).filter(|&colour| left[u][colour] > 0 && left[v][colour] > 0);
    for colour in choices.take(if u == 0 { 1 } else { usize::MAX }).collect::<Vec<_>>() {
        (colours[u][v], colours[v][u]) = (colour, colour);
        [u, v].iter().for_each(|&end| left[end][colour] -= 1);
        enumerate(rest, left, colours, visit);
        [u, v].iter().for_each(|&end| left[end][colour] += 1);
    }
}

/// How many of all the allowed graphs have each census.
fn uniform_law(size: usize, degrees: &[u32]) -> BTreeMap<BTreeMap<[usize; 3], u32>, f64> {
    let pairs: Vec<_> = (0..size).flat_map(|u| (u + 1..size).map(move |v| (u, v))).collect();
    let quota = [&[size as u32 - 1 - degrees.iter().sum::<u32>()], degrees].concat();
    let must_connect = |colour: usize| colour == 1 || (colour > 1 && degrees[0] < 2);
    let mut law = BTreeMap::new();
    enumerate(&pairs, &mut vec![quota; size], &mut vec![vec![0; size]; size], &mut |colours| {
        let ties = pairs.iter().filter(|&&(u, v)| must_connect(colours[u][v]));
        let edges: Vec<_> = ties.map(|&(u, v)| (u as u32, v as u32, 0)).collect();
        if Graph::from_edges(size, &edges).components().1.len() == 1 {
            *law.entry(census(colours)).or_default() += 1.0;
        }
    });
    law
}

#[test]
fn small_graphs_are_uniform() {
    const DRAWS: u64 = 20_000;
    let bipartite_and_prism: Vec<f64> = uniform_law(6, &[3]).into_values().collect();
    assert_eq!(bipartite_and_prism, [1.0, 6.0]);
    let cases: [(usize, &[u32]); 11] = [
        (6, &[3]),
        (6, &[1, 2]),
        (6, &[2, 1]),
        (6, &[2, 2]),
        (6, &[1, 1, 1]),
        (7, &[2, 2]),
        (8, &[3]),
        (8, &[5]),
        (8, &[2, 2]),
        (8, &[3, 3]),
        (8, &[1, 1, 1, 4]),
    ];
    for (size, degrees) in cases {
        let law = uniform_law(size, degrees);
        let mut seen: BTreeMap<_, f64> = BTreeMap::new();
        for seed in 0..DRAWS {
            let (graph, mut colours) = (draw(size as u32, degrees, seed), vec![vec![0; size]; size]);
            for (v, slot) in (0..size).flat_map(|v| graph.slots(v).map(move |slot| (v, slot))) {
                colours[v][graph.neighbours[slot] as usize] = 1 + graph.masks[slot].ilog2() as usize;
            }
            *seen.entry(census(&colours)).or_default() += 1.0;
        }
        let scale = DRAWS as f64 / law.values().sum::<f64>();
        let miss =
            |(shape, count): (_, &f64)| (seen.get(shape).unwrap_or(&0.0) - scale * count).powi(2) / (scale * count);
        let (chi_square, freedom) = (law.iter().map(miss).sum::<f64>(), law.len() as f64 - 1.0);
        assert!(freedom > 0.0 && seen.keys().all(|shape| law.contains_key(shape)), "{size} {degrees:?}");
        assert!(chi_square < freedom + 5.0 * (2.0 * freedom).sqrt(), "{size} {degrees:?}: {chi_square} on {freedom}");
    }
}

#[test]
fn triangles_are_as_common_as_in_uniform_regular_graphs() {
    // Their mean number tends to (k − 1)³/6 (Bollobás, Wormald).
    let triangles = |graph: Graph| {
        let closing = |v: usize, u: u32| graph.row(u as usize).iter().filter(|w| graph.row(v).contains(w)).count();
        (0..graph.size()).map(|v| graph.row(v).iter().map(|&u| closing(v, u)).sum::<usize>()).sum::<usize>() / 6
    };
    let mean = (0..2000).map(|seed| triangles(draw(400, &[4], seed))).sum::<usize>() as f64 / 2000.0;
    assert!((mean - 4.5).abs() < 0.2, "{mean}");
}
