//! `measure` by ancestry, against the reference, `solve` and the forward method.

use crate::support::*;
use edgegames::{Measurement, Method, Options, Precision};
use serde_json::{Value, json};

fn by(method: Method, value: &Value, runs: u64, seed: u64) -> Measurement {
    let mut options = Options::runs(runs, seed);
    options.method = Some(method);
    edgegames::measure(&scenario(value), &options).unwrap()
}

fn hubs(size: u32, game: Value) -> Value {
    let layers = json!([{"family": "scale-free", "degree": 4}, {"family": "erdos-renyi", "degree": 1}]);
    json!({"population": {"kind": "layers", "size": size, "layers": layers, "influence": [1, 0.3]}, "game": game})
}

fn threshold() -> Value {
    with(game("threshold", 4.0, 1.0), "threshold", 3)
}

#[test]
fn it_agrees_with_the_reference() {
    let rows: Vec<Value> =
        reference("weighted").into_iter().filter(|row| row["firstOrder"].get("difference").is_some()).collect();
    assert_eq!(rows.len(), 20);
    for (row, seed) in rows.iter().zip(1..) {
        let found = by(Method::Ancestry, &row["scenario"], 24_000, seed);
        assert_agrees(found.difference, row["firstOrder"]["difference"].as_f64().unwrap(), 0.0);
        assert!(found.reliable && found.difference.se < 3e-4 + 0.02 * found.difference.mean.abs(), "{found:?}");
    }
}

#[test]
fn it_agrees_with_solve_under_each_rule() {
    let goods = with(with(game("public-goods", 3.0, 1.0), "groups", "all"), "total", "mean");
    for (game, update) in [game("snowdrift", 2.0, 1.0), goods].iter().flat_map(|game| RULES.map(|rule| (game, rule))) {
        let value = with(hubs(150, game.clone()), "update", update);
        let (found, truth) =
            (by(Method::Ancestry, &value, 1500, 1), edgegames::solve(&scenario(&value), &Options::default()).unwrap());
        assert_agrees(found.difference, truth.difference, 0.0);
        assert_agrees(found.critical_ratio.unwrap(), truth.critical_ratio.unwrap(), 0.0);
    }
}

#[test]
fn it_gives_the_sigma_of_the_forward_method() {
    for update in RULES {
        let value = with(regular(30, &[1, 2], game("division-of-labor", 4.0, 1.0)), "update", update);
        let (backward, forward) = (by(Method::Ancestry, &value, 3000, 1), by(Method::Forward, &value, 20_000, 2));
        assert_eq!((backward.sigma.len(), backward.sigma_total.len()), (6, 4));
        for (own, other) in backward.sigma.iter().zip(&forward.sigma) {
            assert!((own.mean - other.mean).abs() <= 4.0 * own.se.hypot(other.se), "{own:?} against {other:?}");
        }
        assert_agrees(backward.difference, forward.difference.mean, 4.0 * forward.difference.se);
    }
}

#[test]
fn a_precision_stops_the_job_and_the_result_can_be_repeated() {
    for method in [Method::Forward, Method::Ancestry] {
        let (value, mut options) = (hubs(40, threshold()), Options::default());
        (options.seed, options.method, options.precision) =
            (Some(3), Some(method), Some(Precision::StandardError(0.003)));
        let found = edgegames::measure(&scenario(&value), &options).unwrap();
        let ratio = found.critical_ratio.unwrap();
        assert!((0.002..=0.003).contains(&(ratio.se / ratio.mean)) && found.reliable, "{found:?}");
        assert_eq!(by(method, &value, found.runs, 3), found);
    }
}

#[test]
fn the_pilot_chooses_only_when_it_is_left_to() {
    let chosen = |value: &Value, runs: Option<u64>| {
        let mut options = Options::default();
        (options.seed, options.runs, options.precision) = (Some(1), runs, Some(Precision::StandardError(0.5)));
        edgegames::measure(&scenario(value), &options).unwrap().method
    };
    assert_eq!(chosen(&hubs(2000, threshold()), None), Method::Ancestry);
    assert_eq!(chosen(&hubs(2000, threshold()), Some(100)), Method::Forward);
    // On a ring a mutant's arc has two ends, and going forward they give the ratio almost without noise.
    let ring = json!({"population": {"kind": "ring", "size": 30}, "game": threshold()});
    assert_eq!(chosen(&ring, None), Method::Forward);
}

#[test]
fn what_the_runs_have_missed_is_said() {
    let mut options = Options::runs(100, 1);
    (options.method, options.max_updates) = (Some(Method::Ancestry), Some(50));
    let cut = edgegames::measure(&scenario(&hubs(100, threshold())), &options).unwrap();
    assert!(!cut.reliable && cut.unfinished == 100);
}

#[cfg(feature = "cli")]
#[test]
fn shards_and_checkpoints_keep_the_digits() {
    let (shell, value) = (Shell::new(), hubs(40, threshold()));
    shell.write("s.json", value.to_string());
    let (job, expected) =
        ("measure s.json --method ancestry --runs 500 --seed 2", json!(by(Method::Ancestry, &value, 500, 2)));
    (1..=2).for_each(|i| _ = shell.text(&format!("{job} --shard {i}/2 --output {i}")));
    assert_eq!(shell.json("merge 1 2"), expected);
    (0..2).for_each(|_| assert_eq!(shell.json(&format!("{job} --checkpoint c")), expected));
}
