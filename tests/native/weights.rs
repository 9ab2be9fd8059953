//! Weights, influence and the conventions on payoffs.

use crate::support::*;
use edgegames::{Estimator, Options, Scenario};
use proptest::prelude::*;
use serde_json::{Value, json};

fn without_mutation() -> Vec<Value> {
    let rows: Vec<Value> = reference("weighted").into_iter().filter(|row| row["exact"].get("rhoA").is_some()).collect();
    assert_eq!(rows.len(), 20);
    rows
}

fn number(value: &Value) -> f64 {
    value.as_f64().unwrap()
}

fn on(edges: impl Into<Value>, game: Value) -> Value {
    json!({"population": {"kind": "network", "edges": edges.into()}, "game": game})
}

#[track_caller]
fn assert_refused(value: &Value, field: &str, words: &str) {
    let error = Scenario::from_json(&value.to_string()).and_then(|scenario| edgegames::theory(&scenario)).unwrap_err();
    assert!(error.field() == field && error.message().contains(words), "{error}");
}

#[test]
fn the_chain_gives_the_reference() {
    for row in without_mutation() {
        let found = edgegames::exact(&scenario(&row["scenario"])).unwrap();
        assert_close(found.rho_a, number(&row["exact"]["rhoA"]), 1e-9);
        assert_close(found.rho_b, number(&row["exact"]["rhoB"]), 1e-9);
    }
}

#[test]
fn each_simulator_agrees_with_the_reference() {
    for (row, seed) in without_mutation().iter().zip(1..) {
        let run =
            |estimator, runs| edgegames::fixation(&scenario(&row["scenario"]), &using(estimator, runs, seed)).unwrap();
        let all = [run(Estimator::Martingale, 10_000), run(Estimator::Count, 20_000), run(Estimator::Literal, 2000)];
        for found in &all {
            assert_agrees(found.rho_a, number(&row["exact"]["rhoA"]), 0.0);
            assert_agrees(found.rho_b, number(&row["exact"]["rhoB"]), 0.0);
        }
        assert!(all[0].rho_a.se < all[1].rho_a.se / 2.0, "the martingale gains nothing on {}", row["scenario"]);
    }
}

#[test]
fn measure_agrees_with_the_reference() {
    for (row, seed) in without_mutation().iter().zip(1..) {
        let found = edgegames::measure(&scenario(&row["scenario"]), &Options::runs(30_000, seed)).unwrap();
        assert_agrees(found.difference, number(&row["firstOrder"]["difference"]), 0.0);
        assert!(found.difference.se < 1.5e-3);
    }
}

#[test]
fn the_kernel_agrees_with_the_literal_simulator_on_drift_and_noise() {
    let noise = json!({"benefitVariance": 9, "costVariance": 4});
    for (row, seed) in without_mutation().iter().zip(1..).filter(|(row, _)| row["scenario"]["game"]["cost"] == 1) {
        let mut value = with(with(row["scenario"].clone(), "selection", 0.15), "fitness", "exponential");
        if value["update"] != "birth-death" {
            value["game"]["noise"] = noise.clone();
        }
        let [fast, literal] = [Estimator::Martingale, Estimator::Literal].map(|estimator| {
            let mut options = using(estimator, 1500, seed);
            options.bins = Some(2);
            edgegames::drift(&scenario(&value), &options).unwrap().bins
        });
        for (fast, literal) in fast.iter().zip(literal) {
            assert!(
                (fast.mean - literal.mean).abs() < 4.0 * fast.se.hypot(literal.se),
                "{fast:?} {literal:?} in {value}"
            );
        }
    }
}

#[test]
fn a_random_regular_graph_is_connected_by_the_types_that_are_copied() {
    // Four nodes with degrees (1, 1, 1) have one shape, so the chain on it is the judge.
    let square = json!([[0, 2, "a"], [1, 3, "a"], [0, 1, "b"], [2, 3, "b"], [1, 2, "c"], [3, 0, "c"]]);
    for (influence, update) in [[0.0, 1.0, 1.0], [3.0, 0.0, 1.0], [0.2, 1.0, 2.0], [1.0, 5.0, 0.0]].iter().zip(RULES) {
        let game = json!({"kind": "per-type", "games": [
            game("donation", 6.0, 1.0), with(game("volunteer", 2.0, 1.0), "groups", "all"), game("snowdrift", 3.0, 1.0)
        ]});
        let [given, drawn] = [on(square.clone(), game.clone()), regular(4, &[1, 1, 1], game)].map(|mut value| {
            value["population"]["influence"] = json!(influence);
            scenario(&with(with(value, "update", update), "selection", 0.1))
        });
        let found = edgegames::fixation(&drawn, &Options::runs(20_000, 1)).unwrap();
        assert_agrees(found.rho_a, edgegames::exact(&given).unwrap().rho_a, 0.0);
    }
    // In pieces, a neutral mutant could not take over.
    for (size, degrees, influence) in
        [(12, [3, 2, 0], [0, 1, 1]), (40, [1, 4, 1], [1, 0, 1]), (40, [4, 1, 2], [0, 1, 2])]
    {
        let mut value = with(regular(size, &degrees, game("donation", 2.0, 1.0)), "selection", 0);
        value["population"]["influence"] = json!(influence);
        let found = edgegames::fixation(&scenario(&value), &using(Estimator::Count, 10_000, 2)).unwrap();
        assert_agrees(found.rho_a, 1.0 / f64::from(size), 0.0);
        assert_eq!(found.unfinished, 0);
    }
}

#[test]
fn closed_forms_hold_where_weights_and_conventions_only_scale_the_game() {
    let ring = |weight: f64| (0..9).map(|v| json!([v, (v + 1) % 9, "tie", weight])).collect::<Vec<_>>();
    let donation = game("donation", 5.0, 1.0);
    for game in [donation.clone(), with(donation.clone(), "total", "mean"), with(donation.clone(), "shared", true)] {
        let model = scenario(&with(on(ring(2.5), game.clone()), "selection", 0.03));
        // A hair's difference in one weight sends the chain down the path of unequal weights.
        let mut uneven = ring(2.5);
        uneven[0][3] = json!(2.5 + 1e-12);
        let chain = edgegames::exact(&scenario(&with(on(uneven, game), "selection", 0.03))).unwrap();
        assert_close(edgegames::theory(&model).unwrap().diffusion.unwrap().rho_a, chain.rho_a, 1e-9);
    }
    let [summed, averaged] = [donation.clone(), with(donation, "total", "mean")]
        .map(|game| edgegames::theory(&scenario(&regular(100, &[2, 4], game))).unwrap());
    assert_close(averaged.difference, summed.difference / 6.0, 1e-12);
    assert_close(averaged.critical_ratio.unwrap(), 6.0, 1e-9);
}

#[cfg(feature = "cli")]
#[test]
fn the_averaged_game_of_mean_payoffs_has_the_same_gain() {
    let edges: Value = (0..9).flat_map(|v| [1, 2].map(|step| json!([v, (v + step) % 9, step, 2.5]))).collect();
    let games = [with(game("donation", 9.0, 1.0), "total", "mean"), game("snowdrift", 2.0, 1.0)];
    let shell = Shell::new();
    shell.write("s.json", on(edges, json!({"kind": "per-type", "games": games})).to_string());
    let [own, averaged] = ["false", "true"].map(|set| shell.json(&format!("theory s.json --set averaged={set}")));
    assert_close(number(&averaged["difference"]), number(&own["difference"]), 1e-12);
}

#[cfg(feature = "cli")]
#[test]
fn more_types_take_the_influence_of_the_second() {
    let shell = Shell::new();
    let populations =
        [("two", json!([1, 2, 5]), json!([1, 0.5, 2])), ("more", json!([1, 2, 2, 3]), json!([1, 0.5, 0.5, 2]))];
    for (name, degrees, influence) in populations {
        let population = json!({"kind": "random-regular", "size": 40, "degrees": degrees, "influence": influence});
        shell.write(name, json!({"population": population, "game": game("donation", 3.0, 1.0)}).to_string());
    }
    assert_eq!(
        shell.json("measure two --set types=4 --runs 200 --seed 1"),
        shell.json("measure more --runs 200 --seed 1")
    );
}

#[test]
fn elsewhere_theory_names_another_analysis() {
    let goods = game("public-goods", 3.0, 1.0);
    assert_refused(&regular(50, &[4], with(goods.clone(), "groups", "all")), "game", "\"measure\"");
    let mut value = regular(50, &[2, 2], goods.clone());
    value["population"]["influence"] = json!([1, 2]);
    assert_refused(&value, "population.influence", "\"measure\"");
    assert_refused(&on(json!([[0, 1, 1, 2], [1, 2, 1], [2, 0, 1]]), goods), "population", "differ in weight");
}

#[test]
fn a_hub_may_be_tied_to_everyone() {
    // The leaves soon all copy the hub, which then has more A-neighbours than 16 bits can count.
    let star: Vec<Value> = (1..70_000).map(|leaf| json!([0, leaf])).collect();
    let value = with(on(star, with(game("donation", 3.0, 1.0), "total", "mean")), "selection", 0);
    let mut options = using(Estimator::Count, 20, 1);
    (options.bins, options.max_steps) = (Some(1), Some(40));
    assert_eq!(edgegames::drift(&scenario(&value), &options).unwrap().unfinished, 0);

    // On a star, the donation game's benefit cancels exactly, whatever the weights (Allen et al. 2017).
    let star: Vec<Value> = (1..1200).map(|leaf| json!([0, leaf, "tie", 1 + leaf % 3])).collect();
    let value = on(star, with(game("donation", 3.0, 1.0), "total", "mean"));
    let found = edgegames::measure(&scenario(&value), &Options::runs(20_000, 1)).unwrap();
    assert_agrees(found.difference_per_ratio.unwrap(), 0.0, 1e-15);
    assert!(found.difference.mean < 0.0);
}

#[test]
fn repeated_edges_add_up_unless_every_tie_is_listed_both_ways() {
    let rho = |edges: Value| edgegames::exact(&scenario(&on(edges, game("donation", 3.0, 1.0)))).unwrap();
    let once = rho(json!([[0, 1, 1, 3], [1, 2, 1, 0.5]]));
    let added = rho(json!([[0, 1, 1, 2], [1, 2, 1, 0.5], [1, 0, 1]]));
    let mirrored = rho(json!([[0, 1, 1, 3], [1, 2, 1, 0.5], [1, 0, 1, 3], [2, 1, 1, 0.5]]));
    assert_eq!([added.rho_a, mirrored.rho_a], [once.rho_a; 2]);
    assert!(added.warnings[0].starts_with("Added") && mirrored.warnings[0].starts_with("Set aside"));
}

#[test]
fn bad_weights_and_influences_are_named() {
    let donation = game("donation", 3.0, 1.0);
    for weight in [json!(-1), json!(0), json!("2"), json!(null), json!(1e101)] {
        let edges = json!([["Ann", "Bo", "kin"], ["Bo", "Cy", "kin", weight]]);
        assert_refused(&on(edges, donation.clone()), "population.edges[1][3]", "\"Bo\" and \"Cy\"");
    }
    assert_refused(&on(json!([[0, 1, 1, 1e-20], [1, 2, 1, 1e20]]), donation.clone()), "population.edges", "factor");
    let influenced = |mut value: Value, influence: Value| {
        value["population"]["influence"] = influence;
        value
    };
    let path = on(json!([["Ann", "Bo", "kin"], ["Bo", "Cy", "work"]]), donation.clone());
    assert_refused(&influenced(path.clone(), json!([1, 0])), "population.influence", "\"Ann\" to node \"Cy\"");
    assert_refused(&influenced(path.clone(), json!([0, 0])), "population.influence", "3 pieces");
    assert_refused(&influenced(path.clone(), json!([1])), "population.influence", "one for each edge type");
    assert_refused(&influenced(path, json!([1, -1])), "population.influence[1]", "0 or more");
    assert_refused(
        &influenced(regular(20, &[1, 4], donation.clone()), json!([1, 0])),
        "population.influence",
        "pieces",
    );
    let both = with(with(donation.clone(), "shared", true), "total", "mean");
    assert_refused(&regular(20, &[4], both), "game.shared", "not averaged");
    assert_refused(&regular(20, &[4], with(donation, "groups", "all")), "game.groups", "unknown key");
}

/// A path through six nodes, and some more ties, none of them twice.
fn networks() -> impl Strategy<Value = Vec<(u32, u32, u32, f64)>> {
    let more = prop::collection::btree_set((0..4_u32, 2..6_u32, 0..2_u32), 0..6);
    (more, prop::collection::vec(0.1..5.0, 12)).prop_map(|(more, weights)| {
        let path = (0..5).map(|v| (v, v + 1, v % 2));
        let ties = path.chain(more.into_iter().filter(|&(u, v, _)| u + 1 < v));
        ties.zip(weights).map(|((u, v, kind), weight)| (u, v, kind, weight)).collect()
    })
}

fn mean_games() -> [Value; 3] {
    let groups = with(game("volunteer", 3.0, 1.0), "groups", "all");
    [game("donation", 4.0, 1.0), game("snowdrift", 2.0, 1.0), groups].map(|game| with(game, "total", "mean"))
}

proptest! {
    #![proptest_config(cases(24))]

    #[test]
    fn weights_of_one_change_no_digit(ties in networks(), rule in 0..4_usize, kind in 0..3_usize, is_mean: bool) {
        let game = with(mean_games()[kind].clone(), "total", if is_mean { "mean" } else { "sum" });
        let plain = on(ties.iter().map(|&(u, v, kind, _)| json!([u, v, kind])).collect::<Value>(), game.clone());
        let mut ones = on(ties.iter().map(|&(u, v, kind, _)| json!([u, v, kind, 1])).collect::<Value>(), game);
        ones["population"]["influence"] = json!([1, 1]);
        let [plain, ones] = [plain, ones].map(|mut value| {
            // Numbers in third place that no list names would get a warning.
            value["population"]["types"] = json!([0, 1]);
            let (model, options) = (scenario(&with(value, "update", RULES[rule])), using(Estimator::Count, 200, 1));
            let measured = edgegames::measure(&model, &Options::runs(200, 1));
            (edgegames::exact(&model), edgegames::fixation(&model, &options), edgegames::drift(&model, &options), measured)
        });
        prop_assert!(plain.0.is_ok());
        prop_assert_eq!(plain, ones);
    }

    #[test]
    fn with_mean_payoffs_the_scale_of_weights_is_nothing(
        ties in networks(), rule in 0..4_usize, kind in 0..3_usize, scale in 1e-6..1e6_f64,
    ) {
        let [plain, scaled] = [1.0, scale].map(|scale| {
            let edges: Value = ties.iter().map(|&(u, v, kind, weight)| json!([u, v, kind, scale * weight])).collect();
            let model = scenario(&with(on(edges, mean_games()[kind].clone()), "update", RULES[rule]));
            (edgegames::exact(&model).unwrap().rho_a, edgegames::measure(&model, &Options::runs(200, 1)).unwrap().difference.mean)
        });
        assert_close(scaled.0, plain.0, 1e-10);
        assert_close(scaled.1, plain.1, 1e-8);
    }
}
