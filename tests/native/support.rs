use edgegames::{Estimate, Estimator, Options, Scenario};
use proptest::test_runner::{Config, RngSeed};
use serde_json::{Value, json};

pub const RULES: [&str; 4] = ["death-birth", "imitation", "birth-death", "pairwise-comparison"];

/// Values from an independent implementation.
pub fn reference(name: &str) -> Vec<Value> {
    let path = format!("{}/tests/reference/{name}.json", env!("CARGO_MANIFEST_DIR"));
    serde_json::from_str(&std::fs::read_to_string(path).unwrap()).unwrap()
}

pub fn scenario(value: &Value) -> Scenario {
    Scenario::from_json(&value.to_string()).unwrap_or_else(|error| panic!("{error} in {value}"))
}

pub fn regular(size: u32, degrees: &[u32], game: Value) -> Value {
    json!({"population": {"kind": "random-regular", "size": size, "degrees": degrees}, "game": game})
}

pub fn game(kind: &str, benefit: f64, cost: f64) -> Value {
    json!({"kind": kind, "benefit": benefit, "cost": cost})
}

pub fn with(mut value: Value, key: &str, new: impl Into<Value>) -> Value {
    value[key] = new.into();
    value
}

pub fn using(estimator: Estimator, runs: u64, seed: u64) -> Options {
    let mut options = Options::runs(runs, seed);
    options.estimator = estimator;
    options
}

pub fn cases(cases: u32) -> Config {
    Config { cases, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Config::default() }
}

#[track_caller]
pub fn assert_close(found: f64, expected: f64, relative: f64) {
    assert!((found - expected).abs() <= relative * expected.abs() + 1e-15, "{found} against {expected}");
}

/// Within four standard errors, after `slack` for the error of the expected value.
#[track_caller]
pub fn assert_agrees(found: Estimate, expected: f64, slack: f64) {
    assert!((found.mean - expected).abs() <= 4.0 * found.se + slack, "{found:?} against {expected}");
}
