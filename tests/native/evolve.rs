//! Long runs from a start.

use crate::support::*;
use edgegames::{Evolution, Options};
use serde_json::{Value, json};

fn options(steps: u64, runs: u64, seed: u64) -> Options {
    let mut options = Options::runs(runs, seed);
    options.steps = Some(steps);
    options
}

fn evolve(value: &Value, options: &Options) -> Evolution {
    edgegames::evolve(&scenario(value), options).unwrap()
}

fn public_goods(width: u32, factor: f64) -> Value {
    let game = with(game("public-goods", factor, 1.0), "groups", "all");
    json!({"population": {"kind": "lattice", "width": width}, "game": game, "update": "fermi", "selection": 2})
}

fn says(found: &Evolution, words: &str) -> bool {
    found.warnings.iter().any(|warning| warning.contains(words))
}

#[test]
fn it_agrees_with_the_reference() {
    let rows = reference("evolve");
    assert_eq!(rows.len(), 26);
    for row in rows {
        let is_deterministic = row.get("shares").is_none();
        let mut options = options(row["steps"].as_u64().unwrap(), if is_deterministic { 2 } else { 40_000 }, 1);
        options.discard = row["discard"].as_u64();
        let found = evolve(&row["scenario"], &options);
        for (key, estimates) in [("shares", &found.shares), ("final", &found.last)] {
            for (expected, &estimate) in row[key].as_array().into_iter().flatten().zip(estimates) {
                assert_agrees(estimate, expected.as_f64().unwrap(), 1e-12);
                assert!(if is_deterministic { estimate.se == 0.0 } else { estimate.se < 0.005 }, "{row}");
            }
        }
    }
}

#[test]
fn the_lattice_has_its_known_shares_alone_and_in_a_sweep() {
    let (factors, known) = ([3.0, 4.0, 5.0, 7.0], [0.0, 0.514, 0.930, 1.0]);
    let swept =
        edgegames::sweep::<Evolution>(&scenario(&public_goods(64, 4.0)), &[("ratio", &factors)], &options(2000, 3, 1));
    for ((point, factor), expected) in swept.unwrap().points.iter().zip(factors).zip(known) {
        assert!(point.shared);
        for found in [&point.result, &evolve(&public_goods(64, factor), &options(2000, 3, 1))] {
            assert!((found.shares[0].mean - expected).abs() < 0.015, "{:?} at {factor}", found.shares);
            assert_eq!(found.extinct, [3 * u64::from(expected == 0.0), 3 * u64::from(expected == 1.0)]);
        }
    }
}

#[test]
fn it_says_what_to_doubt() {
    let settled = evolve(&public_goods(30, 4.5), &options(1000, 12, 1));
    assert!(settled.reliable && !says(&settled, "still moving"), "{:?}", settled.warnings);
    let early = evolve(&public_goods(30, 4.5), &options(60, 12, 1));
    assert!(!early.reliable && says(&early, "still moving"));
    let single = evolve(&public_goods(30, 4.5), &options(1000, 1, 1));
    assert!(!single.reliable && says(&single, "one run") && single.shares[0].se > 0.0);
    let mixed = evolve(&public_goods(12, 4.0), &options(200, 100, 1));
    assert!(says(&mixed, &format!("A died out in {} of 100", mixed.extinct[0])));
    // An absorbed run costs nothing, or this would take days.
    let lost = evolve(&public_goods(20, 1.0), &options(1_000_000_000, 20, 1));
    assert_eq!((lost.shares[0].mean, lost.shares[0].se, lost.series.len()), (0.0, 0.075, 1000));
}

#[test]
fn the_error_allows_for_an_extinction_that_no_run_met() {
    // One run in 40 dies out, so most sets of ten meet none.
    let small = public_goods(16, 4.6);
    let truth = evolve(&small, &options(300, 3000, 1000)).shares[0].mean;
    let found: Vec<Evolution> = (0..100).map(|seed| evolve(&small, &options(300, 10, seed))).collect();
    let covering = found.iter().filter(|found| (found.shares[0].mean - truth).abs() < 1.96 * found.shares[0].se);
    assert!(covering.count() >= 91);
    assert!(found.iter().any(|found| says(found, "near to dying out")));
    assert!(!says(&evolve(&public_goods(64, 4.5), &options(300, 10, 1)), "dying out"));
}

#[cfg(feature = "cli")]
#[test]
fn the_files_of_release_0_3_0_go_on() {
    let shell = Shell::new();
    for file in
        std::fs::read_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/tests/fixtures/evolve-0.3.0")).unwrap().flatten()
    {
        shell.write(file.file_name().to_str().unwrap(), std::fs::read(file.path()).unwrap());
    }
    let (job, mean) =
        ("s.json --steps 2000 --runs 6 --seed 4", |found: &Value| found["shares"][0]["mean"].as_f64().unwrap());
    let resumed = shell.json(&format!("evolve {job} --checkpoint checkpoint.jsonl"));
    assert_eq!(mean(&resumed), mean(&shell.json(&format!("evolve {job}"))));
    let merged = shell.json("merge sweep-1.jsonl sweep-2.jsonl");
    let fresh = shell.json(&format!("sweep evolve {job} --vary ratio=4.4:4.7:4"));
    assert_eq!(mean(&merged["points"][3]["result"]), mean(&fresh["points"][3]["result"]));
}

#[test]
fn the_series_and_the_snapshot_are_those_of_the_run() {
    let mut options = options(40, 1, 2);
    (options.snapshot, options.discard) = (true, Some(7));
    let found =
        evolve(&with(public_goods(15, 4.5), "start", json!({"shares": [1, 0], "nodes": {"B": [0, "7", 9]}})), &options);
    assert_eq!(found.series[0].shares[0], 222.0 / 225.0);
    assert_close(found.series[8..].iter().map(|at| at.shares[0]).sum::<f64>() / 33.0, found.shares[0].mean, 1e-12);
    let snapshot = found.snapshot.unwrap();
    assert_eq!(snapshot.iter().filter(|&&strategy| strategy == 0).count() as f64 / 225.0, found.last[0].mean);
    options.runs = Some(3000);
    let more = with(public_goods(15, 4.5), "start", json!({"shares": [1, 0], "nodes": {"B": [0, 7, 9]}}));
    assert_eq!(evolve(&more, &options).snapshot.unwrap(), snapshot);
}

#[test]
fn the_fermi_rule_takes_any_selection() {
    let hubs = json!({"kind": "layers", "size": 300, "layers": [{"family": "scale-free", "degree": 4}]});
    let base = json!({"population": hubs, "game": game("donation", 9.0, 1.0), "update": "fermi"});
    let [steep, steepest] =
        [1e6, 1e100].map(|selection| evolve(&with(base.clone(), "selection", selection), &options(20, 200, 1)));
    assert_eq!(steep.shares, steepest.shares);
    let linear = scenario(&with(with(base, "update", "death-birth"), "selection", 0.5));
    assert!(edgegames::evolve(&linear, &Options::default()).unwrap_err().message().contains("Fermi"));
}

#[test]
fn other_analyses_refuse_its_rules_and_warn_of_its_start() {
    let ring = json!({"population": {"kind": "ring", "size": 8}, "game": game("donation", 4.0, 1.0)});
    for (key, value) in [("update", json!("best-neighbour")), ("synchronous", json!(true))] {
        let own = scenario(&with(ring.clone(), key, value));
        let options = Options::runs(100, 1);
        let errors =
            [edgegames::theory(&own).err(), edgegames::exact(&own).err(), edgegames::measure(&own, &options).err()];
        assert!(errors.iter().all(|error| {
            error.as_ref().is_some_and(|error| error.field() == key && error.message().contains("evolve"))
        }));
    }
    let started = scenario(&with(ring.clone(), "start", json!({"shares": [0.9, 0.1]})));
    assert!(edgegames::exact(&started).unwrap().warnings[0].contains("start is left out"));
    let faults = [
        (json!({"shares": [0.9, 0.9]}), "start.shares"),
        (json!({"nodes": {"C": [1]}}), "start.nodes.C"),
        (json!({"nodes": {"A": [8]}}), "start.nodes.A[0]"),
        (json!({"nodes": {"A": [1], "B": [2, 1]}}), "start.nodes.B[1]"),
    ];
    for (start, field) in faults {
        let error = edgegames::Scenario::from_json(&with(ring.clone(), "start", start).to_string()).unwrap_err();
        assert_eq!(error.field(), field);
    }
}

#[cfg(feature = "cli")]
#[test]
fn threads_checkpoints_and_shards_keep_the_digits() {
    let shell = Shell::new();
    shell.write("s.json", public_goods(20, 4.0).to_string());
    let jobs =
        ["evolve s.json --snapshot", "sweep evolve s.json --vary ratio=3:6:5", "sweep evolve s.json --vary ratio=3,4"];
    for (i, job) in jobs.into_iter().enumerate() {
        let job = format!("{job} --steps 500 --runs 16 --seed 4");
        let expected = shell.json(&job);
        assert_eq!(shell.json(&format!("{job} --threads 1")), expected);
        (0..2).for_each(|_| assert_eq!(shell.json(&format!("{job} --checkpoint c{i}")), expected));
        (1..=3).for_each(|part| _ = shell.text(&format!("{job} --shard {part}/3 --output {i}{part}")));
        assert_eq!(shell.json(&format!("merge {i}3 {i}1 {i}2")), expected);
    }
    assert!(shell.text("evolve s.json --steps 5 --format csv").contains("shares.A.mean"));
    shell.refuses("evolve s.json --steps 5 --discard 5", &["discard", "raise steps"]);
}

#[cfg(feature = "cli")]
#[test]
fn the_views_show_what_evolve_gives() {
    let shell = Shell::new();
    shell.write("s.json", public_goods(10, 4.5).to_string());
    let rows =
        |line: &str| shell.json(&format!("figure {line} --format json"))["table"]["rows"].as_array().unwrap().clone();
    for (view, count) in [("evolution", 21), ("shares", 13), ("phases", 192), ("snapshot", 10)] {
        assert_eq!(rows(&format!("s.json --view {view} --steps 20 --runs 10")).len(), count, "{view}");
    }
    let cooperators = json!(rows("kaleidoscope --steps 30")).to_string().matches('A').count();
    assert_eq!(cooperators as f64 / 9801.0, reference("evolve")[24]["final"][0]);
}
