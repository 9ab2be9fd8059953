//! The exact chain, and the estimators and `measure` against it.

use crate::support::*;
use edgegames::{Estimator, Favoured, Options};
use proptest::prelude::*;
use serde_json::{Value, json};

#[test]
fn the_exact_chain_and_every_estimator_match_the_reference() {
    for (row, seed) in reference("exact").iter().zip(1..) {
        let (model, rho) = (scenario(&row["scenario"]), ["rhoA", "rhoB"].map(|key| row[key].as_f64().unwrap()));
        let exact = edgegames::exact(&model).unwrap();
        assert!((exact.rho_a - rho[0]).abs() < 1e-9 && (exact.rho_b - rho[1]).abs() < 1e-9, "{exact:?} against {row}");
        for estimator in [Estimator::Martingale, Estimator::Count, Estimator::Literal] {
            let found = edgegames::fixation(&model, &using(estimator, 20_000, seed)).unwrap();
            assert_agrees(found.rho_a, rho[0], 0.0);
            assert_agrees(found.rho_b, rho[1], 0.0);
        }
    }
}

#[test]
fn the_exact_chain_solves_sixteen_nodes() {
    // Under birth-death on a regular graph, constant fitnesses give Moran's formula (the isothermal theorem).
    let constant = json!({"kind": "formula", "a": "2", "b": "1"});
    let model = json!({"population": {"kind": "lattice", "width": 4}, "game": constant, "update": "birth-death", "selection": 0.5});
    let (found, moran) = (edgegames::exact(&scenario(&model)).unwrap(), |r: f64| (1.0 - 1.0 / r) / (1.0 - r.powi(-16)));
    assert_close(found.rho_a, moran(1.5), 1e-10);
    assert_close(found.rho_b, moran(1.0 / 1.5), 1e-10);
}

#[test]
fn measure_recovers_the_ring_and_the_lattice() {
    let on = |population: Value| {
        edgegames::measure(
            &scenario(&json!({"population": population, "game": game("donation", 5.0, 1.0)})),
            &Options::runs(100_000, 1),
        )
        .unwrap()
    };
    let ring = on(json!({"kind": "ring", "size": 20}));
    assert_eq!(ring.sigma.len(), 3);
    for (found, expected) in ring.sigma.iter().zip([1.0, 18.0, 17.0]) {
        assert!((found.mean - expected / 36.0).abs() < 4.0 * found.se && found.se < 0.005, "{found:?}");
    }
    let lattice = on(json!({"kind": "lattice", "width": 6, "directions": ["horizontal", "vertical"]}));
    assert_agrees(lattice.critical_ratio.unwrap(), 34.0 / (36.0 / 4.0 - 2.0), 0.0);
    assert!(lattice.critical_ratio.unwrap().se < 0.05);
    assert_close(lattice.sigma.iter().map(|sigma| sigma.mean).sum(), 1.0, 1e-12);
    // With N < 2k the formula is negative: no benefit is enough.
    let dense = on(json!({"kind": "ring", "size": 9, "distances": [[1, 2, 3]]}));
    assert_eq!((dense.critical_ratio, dense.favoured), (None, Some(Favoured::Never)));
}

#[test]
fn measure_matches_the_slope_of_the_exact_chain_for_every_kind_of_cell() {
    let uneven = reference("exact")[8]["scenario"]["population"].clone();
    // Too many configurations to keep apart, so that summaries and gains are used.
    let pairs = (0..9).flat_map(|u| (0..u).map(move |v| (u, v)));
    let edges: Vec<Value> = pairs
        .flat_map(|(u, v)| {
            (0..6).filter(move |t| (u * u + 3 * v + t * (u + 2 * v + 1)) % 7 < 3).map(move |t| json!([u, v, t]))
        })
        .collect();
    let crowded = json!({"kind": "network", "edges": edges});
    let mixed = |types: usize| json!({"kind": "per-type", "games": (0..types).map(|i| game(["volunteer", "snowdrift"][i % 2], 3.0, 1.0)).collect::<Vec<_>>()});
    let formula = json!({"kind": "formula", "a": "s1 * s2 - g1", "b": "max(s1, s2)"});
    for (population, types) in [(uneven, 2), (crowded, 6)] {
        let games = [
            game("division-of-labor", 4.0, 1.0),
            mixed(types),
            formula.clone(),
            json!({"kind": "matrix", "payoffs": [[3, 0], [4, 1]]}),
        ];
        for (game, rule) in games.iter().flat_map(|game| RULES.map(|rule| (game, rule))) {
            let model = scenario(&json!({"population": population, "game": game, "update": rule, "selection": 1e-6}));
            let (found, exact) =
                (edgegames::measure(&model, &Options::runs(15_000, 7)).unwrap(), edgegames::exact(&model).unwrap());
            assert_agrees(found.difference, exact.difference, 1e-9);
            assert!(found.difference.se < 0.1 * exact.difference.abs() + 2e-8, "{found:?}");
        }
    }
}

proptest! {
    #![proptest_config(cases(24))]

    #[test]
    fn both_estimators_match_the_exact_chain_on_random_networks(
        parents in prop::collection::vec((any::<u16>(), 0..2_u8), 3..9),
        extra in prop::collection::vec((0..4_usize, any::<u16>(), 0..2_u8), 0..8),
        (rule, kind, exponential, selection) in (0..4_usize, 0..3_usize, any::<bool>(), 0.01..0.1),
    ) {
        let tree = parents.iter().enumerate().map(|(i, (parent, kind))| json!([i + 1, usize::from(*parent) % (i + 1), kind]));
        let edges: Vec<Value> = tree.chain(extra.iter().map(|(u, v, kind)| json!([u, usize::from(*v) % parents.len(), kind]))).collect();
        let model = scenario(&json!({
            "population": {"kind": "network", "edges": edges}, "game": game(["division-of-labor", "snowdrift", "public-goods"][kind], 4.0, 0.5),
            "update": RULES[rule], "selection": selection, "fitness": if exponential { "exponential" } else { "linear" },
        }));
        let exact = edgegames::exact(&model).unwrap();
        for estimator in [Estimator::Martingale, Estimator::Count] {
            let found = edgegames::fixation(&model, &using(estimator, 10_000, 1)).unwrap();
            assert_agrees(found.rho_a, exact.rho_a, 0.0);
            assert_agrees(found.difference, exact.difference, 0.0);
        }
    }
}
