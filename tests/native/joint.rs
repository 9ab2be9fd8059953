//! Points that share their runs, against the exact chain, the reference and their own separate runs.

use crate::support::*;
use edgegames::{Fixation, Options, Sweep};
use serde_json::{Value, json};

fn joint(value: &Value, (name, values): (&str, &[f64]), runs: Option<u64>, seed: u64) -> Sweep<Fixation> {
    let mut options = Options::default();
    (options.runs, options.seed, options.joint) = (runs, Some(seed), true);
    edgegames::sweep(&scenario(value), &[(name, values)], &options).unwrap()
}

fn weighted_kite() -> Value {
    let pairs = [(0, 1), (1, 2), (2, 0), (2, 3), (3, 4), (2, 4), (4, 5), (0, 1), (5, 6), (6, 7), (7, 3)];
    let edge = |((u, v), i): (&(u32, u32), u32)| {
        json!([u, v, if i % 3 == 1 { "kin" } else { "work" }, 0.3 + f64::from(i) / 7.0])
    };
    json!({"kind": "network", "edges": pairs.iter().zip(0..).map(edge).collect::<Value>(), "influence": [1, 0.5]})
}

#[test]
fn every_rule_and_kind_of_payoff_agrees_with_the_exact_chain() {
    let ring = json!({"kind": "ring", "size": 10, "distances": [1, 3]});
    let in_groups = with(with(game("threshold", 3.0, 1.0), "groups", "all"), "threshold", 2);
    let mixed = json!({"kind": "per-type", "games": [game("volunteer", 3.0, 1.0), with(game("donation", 3.0, 1.0), "shared", true)]});
    let cases = [
        (ring, game("division-of-labor", 3.0, 1.0)),
        (weighted_kite(), game("division-of-labor", 3.0, 1.0)),
        (weighted_kite(), game("snowdrift", 3.0, 1.0)),
        (weighted_kite(), with(in_groups, "total", "mean")),
        (weighted_kite(), mixed),
    ];
    for (i, (population, game)) in cases.into_iter().enumerate() {
        for (j, update) in RULES.into_iter().enumerate() {
            let fitness = ["linear", "exponential"][(i + j / 2) % 2];
            let value = json!({"population": population, "game": game, "update": update, "fitness": fitness});
            let selections = [1e-7, 0.02, 0.05];
            for (point, selection) in
                joint(&value, ("selection", &selections), Some(30_000), 1).points.iter().zip(selections)
            {
                let truth = edgegames::exact(&scenario(&with(value.clone(), "selection", selection))).unwrap();
                let found = &point.result;
                assert!(point.shared && found.reliable, "{value} at {selection}");
                assert_agrees(found.rho_a, truth.rho_a, 1e-12);
                assert_agrees(found.rho_b, truth.rho_b, 1e-12);
                assert_agrees(found.difference, truth.difference, 1e-12);
                assert!(found.rho_a.se < selection / 30.0, "{found:?}");
            }
        }
    }
}

#[test]
fn it_agrees_with_the_reference() {
    for row in reference("fixation") {
        let benefit = row["scenario"]["game"]["benefit"].as_f64().unwrap();
        let found = joint(&row["scenario"], ("game.benefit", &[0.7 * benefit, benefit, 1.2 * benefit]), None, 2);
        assert!(found.points[1].shared);
        let (mean, se) = (row["rhoA"]["mean"].as_f64().unwrap(), row["rhoA"]["se"].as_f64().unwrap());
        assert_agrees(found.points[1].result.rho_a, mean, 4.0 * se + 0.003 * mean);
    }
}

fn small_ring() -> Value {
    json!({"population": {"kind": "ring", "size": 12}, "game": game("donation", 3.0, 1.0), "selection": 0.04})
}

#[test]
fn the_crossing_is_that_of_the_exact_chain() {
    let difference = |benefit: f64| {
        edgegames::exact(&scenario(&with(small_ring(), "game", game("donation", benefit, 1.0)))).unwrap().difference
    };
    let (mut low, mut high) = (1.0, 5.0);
    for _ in 0..30 {
        let middle = (low + high) / 2.0;
        *(if difference(middle) < 0.0 { &mut low } else { &mut high }) = middle;
    }
    let ratios = [4.0, 1.0, 2.0, 3.0, 5.0];
    let crossings = (0..100).map(|seed| joint(&small_ring(), ("ratio", &ratios), Some(3000), seed).crossing.unwrap());
    let covered = crossings.filter(|found| found.reliable && (found.mean - low).abs() <= 1.96 * found.se).count();
    assert!((88..100).contains(&covered), "{covered}");

    let alone = edgegames::sweep::<Fixation>(&scenario(&small_ring()), &[("ratio", &ratios)], &Options::runs(3000, 1));
    let alone = alone.unwrap().crossing.unwrap();
    assert!((alone.mean - low).abs() < 4.0 * alone.se && alone.se < 0.01, "{alone:?}");
    assert_eq!(joint(&small_ring(), ("ratio", &[3.0, 4.0, 5.0]), Some(3000), 1).crossing, None);
}

#[test]
fn a_point_under_strong_selection_runs_alone_with_its_own_digits() {
    let (value, selections) = (with(small_ring(), "fitness", "exponential"), [0.01, 0.02, 0.9]);
    let found = joint(&value, ("selection", &selections), Some(2000), 3);
    let separate =
        edgegames::sweep::<Fixation>(&scenario(&value), &[("selection", &selections)], &Options::runs(2000, 3));
    assert_eq!(found.points.iter().map(|point| point.shared).collect::<Vec<_>>(), [true, true, false]);
    assert_eq!(found.points[2], separate.unwrap().points[2]);
}

#[test]
fn too_few_runs_and_unfinished_ones_are_said() {
    let few = joint(&regular(100, &[4], game("donation", 3.0, 1.0)), ("ratio", &[3.0, 4.0, 5.0]), Some(500), 1);
    assert!(few.points.iter().all(|point| point.shared && !point.result.reliable));
    assert!(few.crossing.is_none_or(|crossing| !crossing.reliable));

    let mut options = Options::runs(500, 1);
    (options.joint, options.max_updates) = (true, Some(20));
    let cut = edgegames::sweep::<Fixation>(&scenario(&small_ring()), &[("ratio", &[2.0, 3.0])], &options).unwrap();
    assert!(cut.points.iter().all(|point| point.result.unfinished > 0 && !point.result.reliable));
    assert_eq!(edgegames::fixation(&scenario(&small_ring()), &options).unwrap_err().field(), "joint");
}

#[cfg(feature = "cli")]
#[test]
fn threads_checkpoints_and_shards_keep_the_digits() {
    let shell = Shell::new();
    shell.write("s.json", with(small_ring(), "fitness", "exponential").to_string());
    let job = "sweep fixation --joint s.json --vary selection=0.01,0.02,0.9 --runs 5000 --seed 4";
    let expected = shell.json(job);
    let by_library =
        joint(&with(small_ring(), "fitness", "exponential"), ("selection", &[0.01, 0.02, 0.9]), Some(5000), 4);
    assert_eq!(expected["points"], json!(by_library.points));
    assert_eq!(shell.json(&format!("{job} --threads 1")), expected);
    (0..2).for_each(|_| assert_eq!(shell.json(&format!("{job} --checkpoint c")), expected));
    (1..=3).for_each(|i| _ = shell.text(&format!("{job} --shard {i}/3 --output {i}")));
    assert_eq!(shell.json("merge 3 1 2"), expected);
    shell.refuses("merge 1 2", &["missing: 3/3"]);
    let whole = shell.read("2");
    shell
        .write("2", whole.lines().take(2).collect::<Vec<_>>().join("\n"))
        .refuses("merge 1 2 3", &["not a whole shard"]);
}

#[cfg(feature = "cli")]
#[test]
fn a_preset_shares_runs_unless_it_has_a_seed_or_a_run_count() {
    let figure =
        |flags: &str| Shell::new().json(&format!("figure fig2a --set population.size=20 --format json {flags}"));
    let is_joint = |figure: &Value| figure["notes"].to_string().contains("share their runs");
    let shared = figure("--precision 0.001");
    assert!(is_joint(&shared) && shared["record"]["figure"]["joint"] == true);
    assert_eq!(figure("--precision 0.001 --seed 1 --joint")["table"], shared["table"]);
    for flags in ["--runs 300", "--precision 0.001 --seed 1", "--precision 0.001 --joint false"] {
        assert!(!is_joint(&figure(flags)), "{flags}");
    }
    let rows = shared["table"]["rows"].as_array().unwrap();
    assert!(rows.iter().any(|row| row[1] == "ρ_A = ρ_B, simulated" && row[4].as_f64() > Some(0.0)));
}
