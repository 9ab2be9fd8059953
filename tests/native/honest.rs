//! What a result says about itself is true, with `solve` as the judge.

use crate::support::*;
use edgegames::{Favoured, Measurement, Method, Options};
use serde_json::{Value, json};

fn mean_donation(population: Value) -> Value {
    json!({"population": population, "game": with(game("donation", 4.0, 1.0), "total", "mean")})
}

fn two_cliques(size: u32, bridge: f64) -> Value {
    let within = |first: u32| (0..size).flat_map(move |u| (0..u).map(move |v| json!([first + u, first + v, "tie", 1])));
    let edges: Value = within(0).chain(within(size)).chain([json!([0, size, "tie", bridge])]).collect();
    mean_donation(json!({"kind": "network", "edges": edges}))
}

fn one_layer(size: u32, layer: Value) -> Value {
    mean_donation(json!({"kind": "layers", "size": size, "layers": [layer]}))
}

fn measure(value: &Value, method: Option<Method>, runs: Option<u64>, seed: u64) -> Measurement {
    let mut options = Options::default();
    (options.method, options.runs, options.seed) = (method, runs, Some(seed));
    edgegames::measure(&scenario(value), &options).unwrap()
}

fn exact_ratio(value: &Value) -> f64 {
    edgegames::solve(&scenario(value), &Options::default()).unwrap().critical_ratio.unwrap()
}

#[test]
fn few_genealogies_behind_a_weak_bridge_are_never_reliable() {
    for (runs, seed) in [100, 400].into_iter().cycle().zip(0..20) {
        let found = measure(&two_cliques(4, 0.01), Some(Method::Ancestry), Some(runs), seed);
        assert!(!found.reliable && found.warnings[0].contains("weak bridge"), "{found:?}");
        assert!(found.verdict.ends_with("(not reliable)"));
    }
}

#[test]
fn the_default_settles_weak_bridges_and_small_slopes() {
    let cases =
        [(two_cliques(4, 0.01), Some(Method::Ancestry)), (two_cliques(4, 0.03), None), (two_cliques(9, 1.0), None)];
    for (value, method) in cases {
        let found = measure(&value, method, None, 1);
        assert!(found.reliable && found.favoured == Some(Favoured::Above), "{found:?}");
        assert_agrees(found.critical_ratio.unwrap(), exact_ratio(&value), 0.0);
        assert_eq!(measure(&value, Some(found.method), Some(found.runs), 1), found);
    }
}

#[test]
fn the_interval_covers_where_the_slope_is_near_zero() {
    let value = one_layer(40, json!({"family": "erdos-renyi", "degree": 14}));
    let truth = exact_ratio(&value);
    let found: Vec<_> = (0..200).map(|seed| measure(&value, Some(Method::Ancestry), Some(200), seed)).collect();
    let closed: Vec<[f64; 2]> =
        found.iter().filter_map(|found| found.critical_interval.and_then(|[low, high]| Some([low?, high?]))).collect();
    let misses = closed.iter().filter(|[low, high]| !(low..=high).contains(&&truth)).count();
    assert!(misses <= 16 && (20..200).contains(&closed.len()), "{misses} of {}", closed.len());
    let is_rough = |found: &&Measurement| found.critical_ratio.is_some_and(|ratio| ratio.se > ratio.mean / 7.0);
    let skewed: Vec<_> = found.iter().filter(is_rough).collect();
    assert!(!skewed.is_empty());
    assert!(skewed.iter().all(|found| !found.reliable && found.verdict.contains("95% interval")), "{skewed:?}");
    let open = found.iter().find(|found| found.critical_interval == Some([None, None])).unwrap();
    assert!(open.critical_ratio.is_none() && open.verdict.ends_with("at this B/C cooperation is not favoured"));
}

#[test]
fn rounding_is_not_printed_as_an_error() {
    let star = with(one_layer(10, json!({"family": "star"})), "game", game("snowdrift", 2.0, 1.0));
    let found = measure(&star, Some(Method::Forward), Some(1000), 1);
    let (truth, [low, high]) = (exact_ratio(&star), found.critical_interval.unwrap().map(Option::unwrap));
    assert!(!found.verdict.contains('±') && found.reliable, "{found:?}");
    assert!(low < truth && truth < high && high - low < 1e-6);
}

#[test]
fn with_mutation_the_verdict_names_the_share() {
    let matrix = json!({"kind": "matrix", "payoffs": [[2.5, -1], [3.5, 0]]});
    let value = json!({"population": {"kind": "ring", "size": 12}, "game": matrix, "mutation": 0.5});
    let found = edgegames::solve(&scenario(&value), &Options::default()).unwrap();
    assert!(found.difference > 0.0 && found.share_slope.unwrap() < 0.0);
    let start = "With mutation u = 0.5, B is favoured over A: the long-run share of A is 1/2 − ";
    assert!(found.verdict.starts_with(start), "{}", found.verdict);
}

#[test]
fn the_formula_says_which_graph_its_verdict_is_for() {
    let complete = scenario(&one_layer(10, json!({"family": "complete"})));
    assert_eq!(edgegames::solve(&complete, &Options::default()).unwrap().favoured, Some(Favoured::Never));
    assert!(edgegames::theory(&complete).unwrap().verdict.contains("> 9 (on a large random regular graph"));
}

#[test]
fn too_much_work_is_refused_by_its_cause() {
    let dense = one_layer(20_000, json!({"family": "erdos-renyi", "degree": 130}));
    let error = edgegames::solve(&scenario(&dense), &Options::default()).unwrap_err();
    assert!(error.message().contains("1,300,000 tied pairs are past the limit"), "{error}");

    let long = vec!["exp(s1 * s2 / k)"; 500].join("+");
    let formula = regular(5000, &[99, 99, 99], json!({"kind": "formula", "a": long, "b": "s3"}));
    let error = edgegames::Scenario::from_json(&formula.to_string()).unwrap_err();
    assert!(error.message().contains("operations in each of 1,000,000 configurations"), "{error}");
}

#[cfg(feature = "cli")]
#[test]
fn a_sweep_holds_the_ratio_that_was_set() {
    let shell = Shell::new();
    shell.write("s.json", regular(200, &[2, 4], game("donation", 4.0, 1.0)).to_string());
    let sweep = shell.json("sweep theory s.json --vary game.cost=0.25,1,3 --set ratio=7");
    for (point, cost) in sweep["points"].as_array().unwrap().iter().zip([0.25, 1.0, 3.0]) {
        let single = shell.json(&format!("theory s.json --set game.cost={cost} --set game.benefit={}", 7.0 * cost));
        assert_eq!(point["result"], with(single, "sigma", json!([])));
    }
    shell.refuses("sweep theory s.json --vary game.benefit=2,3 --set ratio=7", &["game.benefit", "held"]);
}
