//! The long-run share of A: by the chain, to first order, and by simulation.

use crate::support::*;
use edgegames::{Abundance, Estimator, Options, Precision, Solution};
use serde_json::{Value, json};

fn cases() -> Vec<Value> {
    let rows: Vec<Value> =
        reference("weighted").into_iter().filter(|row| row["exact"].get("shareA").is_some()).collect();
    assert_eq!(rows.len(), 8);
    rows
}

fn chain_share(value: &Value) -> f64 {
    edgegames::exact(&scenario(value)).unwrap().share_a.unwrap()
}

fn solve(value: &Value) -> Solution {
    edgegames::solve(&scenario(value), &Options::default()).unwrap()
}

fn simulate(value: &Value, estimator: Estimator, runs: u64) -> Abundance {
    edgegames::abundance(&scenario(value), &using(estimator, runs, 1)).unwrap()
}

#[test]
fn the_chain_and_the_solve_give_the_reference() {
    for row in cases() {
        assert_close(chain_share(&row["scenario"]), row["exact"]["shareA"].as_f64().unwrap(), 1e-9);
        assert_close(
            solve(&row["scenario"]).share_slope.unwrap(),
            row["firstOrder"]["shareSlope"].as_f64().unwrap(),
            1e-9,
        );
    }
}

#[test]
fn the_slope_is_that_of_the_chain_at_any_rate_of_mutation() {
    for (row, mutation) in cases().iter().flat_map(|row| [1e-12, 1e-3, 0.6, 1.0].map(|mutation| (row, mutation))) {
        let value = with(row["scenario"].clone(), "mutation", mutation);
        let slope = |selection: f64| (chain_share(&with(value.clone(), "selection", selection)) - 0.5) / selection;
        let (found, truth) = (solve(&value).share_slope.unwrap(), 2.0 * slope(1e-5) - slope(2e-5));
        assert!((found - truth).abs() < 1e-6 * (1.0 + truth.abs()), "u = {mutation}: {found} against {truth}");
    }
}

#[test]
fn with_mutation_the_critical_ratio_is_that_of_abundance() {
    let ring =
        json!({"population": {"kind": "ring", "size": 10}, "game": game("donation", 4.0, 1.0), "selection": 1e-5});
    let (without, value) = (solve(&ring), with(ring, "mutation", 0.2));
    let found = solve(&value);
    let ratio = found.critical_ratio.unwrap();
    assert!(ratio > 1.1 * without.critical_ratio.unwrap() && found.difference == without.difference);
    for (benefit, side) in [(0.99 * ratio, -1.0), (1.01 * ratio, 1.0)] {
        assert!(side * (chain_share(&with(value.clone(), "game", game("donation", benefit, 1.0))) - 0.5) > 0.0);
    }
    assert!(without.share_slope.is_none() && found.verdict.contains("u = 0.2"));
}

/// On a ring the correlations fall off geometrically, which gives the ratio in closed form.
#[test]
fn a_long_ring_converges_to_its_closed_form() {
    for mutation in [1e-6, 1e-3, 0.1] {
        let value = json!({"population": {"kind": "ring", "size": 320}, "game": game("donation", 4.0, 1.0), "mutation": mutation});
        let decay = (1.0_f64 / (1.0 - mutation)).acosh();
        let alike = |distance: f64| (decay * (160.0 - distance)).cosh() / (decay * 160.0).cosh();
        let found = solve(&value);
        assert!(found.converged);
        assert_close(found.critical_ratio.unwrap(), 2.0 * (1.0 - alike(2.0)) / (alike(1.0) - alike(3.0)), 1e-7);
    }
}

#[test]
fn as_mutation_gets_rare_the_share_tends_to_that_of_the_fixation_probabilities() {
    for row in cases().iter().filter(|row| row["scenario"]["update"] == "death-birth") {
        let value = with(row["scenario"].clone(), "selection", 0.1);
        let exact = edgegames::exact(&scenario(&value)).unwrap();
        let limit = exact.rho_a / (exact.rho_a + exact.rho_b);
        let gaps = [1e-2, 1e-4, 1e-6, 1e-10].map(|u| (chain_share(&with(value.clone(), "mutation", u)) - limit).abs());
        assert!(gaps.windows(2).all(|pair| pair[1] < pair[0] / 50.0) && gaps[3] < 1e-9, "{gaps:?}");
        assert_agrees(simulate(&with(value, "mutation", 1e-9), Estimator::Martingale, 60).share_a, limit, 0.0);
    }
}

#[test]
fn each_simulator_agrees_with_the_chain() {
    for row in cases() {
        let truth = row["exact"]["shareA"].as_f64().unwrap();
        let [scored, counted, literal] =
            [(Estimator::Martingale, 60), (Estimator::Count, 60), (Estimator::Literal, 30)]
                .map(|(estimator, runs)| simulate(&row["scenario"], estimator, runs));
        for found in [&scored, &counted, &literal] {
            assert!(found.reliable, "{found:?}");
            assert_agrees(found.share_a, truth, 0.0);
        }
        assert_agrees(scored.plain_average, truth, 0.0);
        assert!(scored.share_a.se < counted.share_a.se / 3.0, "{scored:?} against {counted:?}");

        let rare = with(row["scenario"].clone(), "mutation", 1e-7);
        assert_agrees(simulate(&rare, Estimator::Martingale, 60).share_a, chain_share(&rare), 0.0);
    }
}

#[test]
fn steep_birth_death_and_fresh_graphs_agree_with_their_judges() {
    let steep = with(with(cases()[0]["scenario"].clone(), "fitness", "exponential"), "selection", 0.3);
    assert_agrees(simulate(&steep, Estimator::Martingale, 100).share_a, chain_share(&steep), 0.0);
    for rule in RULES {
        let value =
            with(with(regular(16, &[1, 2], game("division-of-labor", 4.0, 1.0)), "mutation", 0.1), "update", rule);
        let value = with(value, "selection", 0.1);
        let [fast, literal] = [Estimator::Martingale, Estimator::Literal].map(|how| simulate(&value, how, 40).share_a);
        assert_agrees(literal, fast.mean, 4.0 * fast.se);
    }
}

#[test]
fn a_population_that_sticks_at_an_end_is_not_called_reliable() {
    let on_ring = |game: Value, selection: f64, mutation: f64| {
        let ring = json!({"kind": "ring", "size": 12, "distances": [1, 3]});
        json!({"population": ring, "game": game, "fitness": "exponential", "selection": selection, "mutation": mutation})
    };
    // Each strategy holds off the other; and then A hardly ever gets in, though that is most of its share.
    let bistable = on_ring(json!({"kind": "matrix", "payoffs": [[3, 0], [0, 3.2]]}), 1.5, 1e-6);
    for value in [bistable, on_ring(game("donation", 1.0, 1.0), 0.5, 1e-12)] {
        let found = simulate(&value, Estimator::Martingale, 40);
        assert!(!found.reliable && found.warnings.concat().contains("not reliable"), "{found:?}");
        assert_agrees(found.share_a, chain_share(&value), 0.0);
    }
}

#[test]
fn a_precision_stops_the_job_and_its_runs_repeat_it() {
    let value = scenario(&cases()[1]["scenario"]);
    let mut options = Options::default();
    (options.seed, options.precision) = (Some(3), Some(Precision::StandardError(1e-5)));
    let found = edgegames::abundance(&value, &options).unwrap();
    assert!(found.share_a.se <= 1e-5 && found.reliable);
    assert_eq!(edgegames::abundance(&value, &Options::runs(found.runs, 3)).unwrap().share_a, found.share_a);
}

#[test]
fn analyses_of_fixation_leave_mutation_out_and_say_so() {
    let ring = json!({"population": {"kind": "ring", "size": 8}, "game": game("donation", 4.0, 1.0)});
    let results = |value: &Value| {
        let (scenario, options) = (&scenario(value), &Options::runs(200, 1));
        [
            json!(edgegames::theory(scenario).unwrap()),
            json!(edgegames::fixation(scenario, options).unwrap()),
            json!(edgegames::fixation(scenario, &using(Estimator::Literal, 50, 1)).unwrap()),
            json!(edgegames::fixation_time(scenario, options).unwrap()),
            json!(edgegames::drift(scenario, options).unwrap()),
            json!(edgegames::measure(scenario, options).unwrap()),
        ]
    };
    for (without, found) in results(&ring).into_iter().zip(results(&with(ring.clone(), "mutation", 0.3))) {
        assert!(found["warnings"].to_string().contains("Mutation is left out"));
        assert_eq!(with(found, "warnings", 0), with(without, "warnings", 0));
    }
    assert_eq!(edgegames::abundance(&scenario(&ring), &Options::default()).unwrap_err().field(), "mutation");
    for wrong in [json!(-0.1), json!(1.5), json!(1e-300), json!("rare")] {
        let text = with(ring.clone(), "mutation", wrong).to_string();
        assert_eq!(edgegames::Scenario::from_json(&text).unwrap_err().field(), "mutation");
    }
}

#[cfg(feature = "cli")]
#[test]
fn shards_merge_to_the_digits_of_one_job() {
    let shell = Shell::new();
    shell.write("s.json", cases()[2]["scenario"].to_string());
    for job in ["abundance s.json --runs 60 --seed 2", "fixation-time s.json --runs 5000 --seed 2"] {
        for part in 1..=2 {
            shell.text(&format!("{job} --shard {part}/2 -o part{part}.jsonl"));
        }
        assert_eq!(shell.json("merge part1.jsonl part2.jsonl"), shell.json(job));
    }
}
