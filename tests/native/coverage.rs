//! A quick check that 95% intervals cover the truth. `npm run bench -- coverage` is the full one.

use crate::support::*;
use edgegames::{Estimate, Options, Precision};
use serde_json::json;

fn to_precision(precision: Precision, seed: u64) -> Options {
    let mut options = Options::default();
    (options.seed, options.precision) = (Some(seed), Some(precision));
    options
}

#[track_caller]
fn assert_covers(hits: impl Iterator<Item = bool>) {
    let hits: Vec<bool> = hits.collect();
    let share = hits.iter().filter(|hit| **hit).count() as f64 / hits.len() as f64;
    assert!((0.91..=0.985).contains(&share), "{share} of {}", hits.len());
}

fn covers(estimate: Estimate, truth: f64) -> bool {
    (estimate.mean - truth).abs() <= 1.96 * estimate.se
}

#[test]
fn intervals_for_fixation_cover_the_exact_chain() {
    // In the second, ρ_A is about 10⁻⁴.
    for (game, selection) in [(game("division-of-labor", 4.0, 1.0), 0.01), (game("donation", 1.0, 1.0), 0.15)] {
        let ring = json!({"kind": "ring", "size": 14, "distances": [1, 4]});
        let model = scenario(&json!({"population": ring, "game": game, "selection": selection}));
        let truth = edgegames::exact(&model).unwrap();
        let found: Vec<_> =
            (0..250).map(|seed| edgegames::fixation(&model, &Options::runs(2000, seed)).unwrap()).collect();
        assert_covers(found.iter().map(|found| covers(found.rho_a, truth.rho_a)));
        assert_covers(found.iter().map(|found| covers(found.difference, truth.difference)));
        assert!(found[0].rho_a.se < truth.rho_a / 5.0);
    }
}

/// Here a sample that misses the tail of the scores is up to a hundred times too low, and has little scatter to show it.
#[test]
fn intervals_do_not_mislead_under_very_strong_selection() {
    let game = json!({"kind": "matrix", "payoffs": [[5, 0], [3, 2]]});
    for selection in [0.5, 0.7] {
        let model = json!({"population": {"kind": "lattice", "width": 4}, "game": game, "fitness": "exponential"});
        let model = scenario(&with(model, "selection", selection));
        let truth = edgegames::exact(&model).unwrap();
        for seed in 1..=24 {
            let found = edgegames::fixation(&model, &Options::runs(3000, seed)).unwrap();
            assert_agrees(found.rho_a, truth.rho_a, 0.0);
            assert_agrees(found.rho_b, truth.rho_b, 0.0);
            assert!(found.rho_b.se < truth.rho_b || !found.reliable);
        }
    }
}

#[test]
fn intervals_cover_when_stopping_on_precision() {
    let model = scenario(
        &json!({"population": {"kind": "ring", "size": 12, "distances": [1, 3]}, "game": game("volunteer", 4.0, 1.0)}),
    );
    let truth = edgegames::exact(&model).unwrap().difference;
    let run = |seed| edgegames::fixation(&model, &to_precision(Precision::Paper, seed)).unwrap();
    assert_covers((0..250).map(|seed| covers(run(seed).difference, truth)));
}

#[test]
fn intervals_for_drift_cover_a_long_simulation() {
    let model = scenario(&regular(40, &[3, 3], game("volunteer", 8.0, 1.0)));
    let truth = edgegames::drift(&model, &Options::runs(60_000, 1000)).unwrap().bins;
    let found = (0..60)
        .flat_map(|seed| edgegames::drift(&model, &Options::runs(600, seed)).unwrap().bins.into_iter().zip(&truth));
    assert_covers(found.map(|(bin, truth)| (bin.mean - truth.mean).abs() <= 1.96 * bin.se.hypot(truth.se)));
}
