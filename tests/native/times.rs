//! Times to fixation, by the chain and by simulation.

use crate::support::*;
use edgegames::{Estimator, Options};
use serde_json::{Value, json};

fn cases() -> Vec<Value> {
    let rows: Vec<Value> =
        reference("weighted").into_iter().filter(|row| row["exact"].get("timeA").is_some()).collect();
    assert_eq!(rows.len(), 20);
    rows
}

fn assert_simulation_agrees(value: &Value, options: &Options, [of_a, of_b]: [f64; 2]) {
    let found = edgegames::fixation_time(&scenario(value), options).unwrap();
    assert!(found.reliable, "{found:?}");
    assert_agrees(found.time_a.unwrap(), of_a, 0.0);
    assert_agrees(found.time_b.unwrap(), of_b, 0.0);
}

fn chain_times(value: &Value) -> [f64; 2] {
    let exact = edgegames::exact(&scenario(value)).unwrap();
    [exact.time_a.unwrap(), exact.time_b.unwrap()]
}

#[test]
fn the_chain_and_both_simulators_give_the_reference() {
    for (row, seed) in cases().iter().zip(1..) {
        let truth = ["timeA", "timeB"].map(|name| row["exact"][name].as_f64().unwrap());
        for (found, truth) in chain_times(&row["scenario"]).into_iter().zip(truth) {
            assert_close(found, truth, 1e-9);
        }
        assert_simulation_agrees(&row["scenario"], &Options::runs(30_000, seed), truth);
        assert_simulation_agrees(&row["scenario"], &using(Estimator::Literal, 4000, seed), truth);
    }
}

#[test]
fn a_neutral_ring_takes_its_known_time() {
    // The cluster's ends take a fair walk, with a step in one update in N/2.
    let ring = |size: u32| json!({"population": {"kind": "ring", "size": size}, "game": game("donation", 2.0, 1.0), "update": "birth-death", "selection": 0});
    let time = |size: f64| size * (size * size - 1.0) / 6.0;
    assert_close(chain_times(&ring(15))[0], time(15.0), 1e-10);
    assert_simulation_agrees(&ring(40), &Options::runs(20_000, 1), [time(40.0); 2]);
}

#[test]
fn skipped_updates_count_under_strong_birth_death() {
    let value = with(cases()[1]["scenario"].clone(), "fitness", "exponential");
    let value = with(with(value, "game", json!({"kind": "matrix", "payoffs": [[1.1, 1], [1, 0.9]]})), "selection", 0.5);
    assert_simulation_agrees(&value, &Options::runs(200_000, 1), chain_times(&value));
}

#[test]
fn long_coexistence_is_solved_by_the_chain_and_reported_by_the_simulation() {
    let value = json!({
        "population": {"kind": "ring", "size": 9, "distances": [1, 2, 3, 4]}, "update": "pairwise-comparison",
        "game": {"kind": "matrix", "payoffs": [[0, 3], [3, 0]]}, "selection": 1,
    });
    // On a complete graph, the mean time from one mutant is the same for both strategies.
    let [of_a, of_b] = chain_times(&value);
    assert!(of_a > 1e9);
    assert_close(of_a, of_b, 1e-9);
    let mut options = Options::default();
    (options.seed, options.max_updates) = (Some(1), Some(1000));
    let found = edgegames::fixation_time(&scenario(&value), &options).unwrap();
    assert!(found.unfinished > 0 && !found.reliable && found.time_a.is_none(), "{found:?}");
    assert!(found.warnings.concat().contains("unfinished"));
}
