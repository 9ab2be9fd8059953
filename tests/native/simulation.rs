use crate::support::*;
use edgegames::{Estimator, Options, Precision};
use serde_json::json;

#[test]
fn counted_fixations_are_one_in_n_without_selection() {
    let neutral = scenario(&with(regular(30, &[2, 2], game("volunteer", 4.0, 1.0)), "selection", 0));
    for estimator in [Estimator::Count, Estimator::Literal] {
        let found = edgegames::fixation(&neutral, &using(estimator, 40_000, 1)).unwrap();
        assert_agrees(found.rho_a, 1.0 / 30.0, 0.0);
        assert_agrees(found.rho_b, 1.0 / 30.0, 0.0);
        assert_close(found.rho_a.se, (29.0_f64 / 900.0 / 40_000.0).sqrt(), 0.1);
    }
}

#[test]
fn both_estimators_match_the_reference() {
    for (row, seed) in reference("fixation").iter().zip(1..) {
        let (mean, se) = (row["rhoA"]["mean"].as_f64().unwrap(), row["rhoA"]["se"].as_f64().unwrap());
        let run =
            |estimator, runs| edgegames::fixation(&scenario(&row["scenario"]), &using(estimator, runs, seed)).unwrap();
        let (scored, counted) = (run(Estimator::Martingale, 20_000), run(Estimator::Count, 60_000));
        assert_agrees(scored.rho_a, mean, 0.003 * mean + se);
        assert_agrees(counted.rho_a, mean, 0.003 * mean);
        assert!(scored.reliable && scored.rho_a.se.powi(2) * 20_000.0 < mean / 1000.0, "{scored:?}");
    }
}

/// From Stollmeier's replication (ReScience, 2017) of Ohtsuki et al. (2006):
/// ρ of one cooperator from 10⁶ counted runs, with N = 100, ω = 0.01 and C = 0.125.
#[test]
fn simulation_matches_a_published_replication() {
    let rows = [
        ("death-birth", 3, 1.5, 0.009177_f64),
        ("death-birth", 4, 6.0, 0.011063),
        ("death-birth", 6, 4.0, 0.008626),
        ("death-birth", 10, 20.0, 0.013952),
        ("imitation", 3, 3.5, 0.00919),
        ("imitation", 4, 8.0, 0.010587),
        ("imitation", 6, 13.0, 0.011827),
        ("imitation", 10, 10.0, 0.008011),
    ];
    for (rule, k, ratio, rho) in rows {
        let model = scenario(&with(regular(100, &[k], game("donation", ratio * 0.125, 0.125)), "update", rule));
        for (estimator, runs) in [(Estimator::Martingale, 10_000), (Estimator::Count, 100_000)] {
            assert_agrees(
                edgegames::fixation(&model, &using(estimator, runs, 2)).unwrap().rho_a,
                rho,
                3.5 * (rho / 1e6).sqrt(),
            );
        }
    }
}

#[test]
fn the_fast_and_literal_simulators_agree() {
    let noisy = with(game("snowdrift", 3.0, 1.0), "noise", json!({"benefitVariance": 4, "costVariance": 1}));
    let star = json!({"kind": "network", "edges": [[0, 1], [0, 2], [0, 3], [0, 4], [4, 5], [5, 6], [6, 4], [6, 7]]});
    let mut models: Vec<_> = RULES
        .iter()
        .map(|rule| with(regular(16, &[2, 2], game("division-of-labor", 4.0, 1.0)), "update", *rule))
        .collect();
    models.extend(RULES.map(|rule| json!({"population": star, "game": game("snowdrift", 5.0, 1.0), "update": rule, "fitness": "exponential"})));
    models.push(with(regular(12, &[3], noisy), "fitness", "exponential"));
    // Twenty types are too many for a table.
    models.push(regular(44, &[2; 20], game("division-of-labor", 2.0, 1.0)));
    for model in models {
        let (runs, model) =
            (if model["population"]["size"] == 44 { 300 } else { 20_000 }, scenario(&with(model, "selection", 0.2)));
        let [fast, literal] = [Estimator::Martingale, Estimator::Literal]
            .map(|estimator| edgegames::fixation(&model, &using(estimator, runs, 3)).unwrap());
        assert_agrees(literal.rho_a, fast.rho_a.mean, 2.0 * fast.rho_a.se);
        assert_agrees(literal.rho_b, fast.rho_b.mean, 2.0 * fast.rho_b.se);

        let [fast, counted, literal] = [Estimator::Martingale, Estimator::Count, Estimator::Literal].map(|estimator| {
            let mut options = using(estimator, runs / 4, 4);
            options.bins = Some(4);
            edgegames::drift(&model, &options).unwrap()
        });
        assert_eq!(literal.bins.len(), 4);
        for ((fast, counted), literal) in fast.bins.iter().zip(&counted.bins).zip(&literal.bins) {
            for own in [fast, counted] {
                assert!(
                    (own.mean - literal.mean).abs() < 4.0 * own.se.hypot(literal.se),
                    "{own:?} against {literal:?}"
                );
            }
        }
    }
}

#[test]
fn gaussian_payoffs_are_really_drawn() {
    // Noise weakens selection in a contest, which the mean game cannot show.
    let with_variance = |variance: f64| {
        let noisy = with(game("volunteer", 0.0, 1.0), "noise", json!({"costVariance": variance}));
        let model = json!({"population": {"kind": "ring", "size": 6}, "game": noisy, "update": "pairwise-comparison", "selection": 0.5});
        edgegames::fixation(&scenario(&model), &Options::runs(50_000, 1)).unwrap().rho_a
    };
    // A copies B with the chance E[logistic(ωC)], for C Gaussian with mean 1 and variance 9.
    let weights = (-600..=600)
        .map(|i| f64::from(i) / 100.0)
        .map(|z| (z, (-z * z / 2.0).exp() / (100.0 * std::f64::consts::TAU.sqrt())));
    let down: f64 = weights.map(|(z, weight)| weight / (1.0 + (-0.5 * (1.0 + 3.0 * z)).exp())).sum();
    let moran = |odds: f64| (odds - 1.0) / (odds.powi(6) - 1.0);
    assert_agrees(with_variance(9.0), moran(down / (1.0 - down)), 0.0);
    assert_agrees(with_variance(0.0), moran(0.5_f64.exp()), 0.0);
}

#[test]
fn a_run_that_will_not_absorb_is_unfinished() {
    let coexisting = with(
        regular(100, &[4], json!({"kind": "matrix", "payoffs": [[0, 5], [5, 0]]})),
        "update",
        "pairwise-comparison",
    );
    let found = edgegames::fixation(&scenario(&with(coexisting, "selection", 0.2)), &Options::runs(20, 1)).unwrap();
    assert!(found.unfinished > 20 && !found.reliable && found.warnings[0].contains("unfinished"), "{found:?}");
    assert_eq!((found.rho_a.mean, found.unresolved_a + found.unresolved_b), (0.0, found.unfinished as f64 / 20.0));
}

#[test]
fn stopping_on_precision_is_repeatable_by_its_run_count() {
    let model = scenario(&regular(60, &[2, 4], game("division-of-labor", 4.0, 1.0)));
    let mut options = Options::default();
    (options.seed, options.precision) = (Some(9), Some(Precision::StandardError(2e-5)));
    let stopped = edgegames::fixation(&model, &options).unwrap();
    assert!(stopped.reliable && stopped.difference.se <= 2e-5 && stopped.difference.se > 1.5e-5, "{stopped:?}");
    assert_eq!(edgegames::fixation(&model, &Options::runs(stopped.runs, 9)).unwrap(), stopped);
}

#[test]
fn too_few_runs_are_flagged_and_their_error_is_wide() {
    let model = scenario(&regular(400, &[4], game("volunteer", 4.0, 1.0)));
    for (estimator, runs) in
        [(Estimator::Martingale, 1), (Estimator::Martingale, 100), (Estimator::Count, 1), (Estimator::Count, 100)]
    {
        let found = edgegames::fixation(&model, &using(estimator, runs, 1)).unwrap();
        assert!(
            !found.reliable && found.rho_a.se > found.rho_a.mean / 2.0 && found.difference.se.is_finite(),
            "{found:?}"
        );
    }
}

#[test]
fn the_martingale_is_never_much_worse_than_counting() {
    for (rule, selection) in RULES.into_iter().flat_map(|rule| [(rule, 0.3), (rule, 2.0)]) {
        let star = json!({"kind": "network", "edges": (1..9).map(|leaf| [0, leaf]).chain([[1, 2], [3, 4]]).collect::<Vec<_>>()});
        let model = scenario(
            &json!({"population": star, "game": game("public-goods", 4.0, 1.0), "update": rule, "selection": selection, "fitness": "exponential"}),
        );
        let (found, truth) =
            (edgegames::fixation(&model, &Options::runs(20_000, 1)).unwrap(), edgegames::exact(&model).unwrap());
        for (estimate, rho) in [(found.rho_a, truth.rho_a), (found.rho_b, truth.rho_b)] {
            assert_agrees(estimate, rho, 0.0);
            assert!(
                estimate.se.powi(2) * 20_000.0 < 1.5 * rho * (1.0 - rho) + 2e-4,
                "{rule} {selection}: {estimate:?}"
            );
        }
    }
}
