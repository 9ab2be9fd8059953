//! A figure says what its results say: the same numbers, with the same caveats.

use crate::support::*;
use serde_json::{Value, json};

fn rows<'a>(figure: &'a Value, kind: &str) -> Vec<&'a Value> {
    figure["table"]["rows"]
        .as_array()
        .unwrap()
        .iter()
        .filter(|row| row[1].as_str().unwrap().starts_with(kind))
        .collect()
}

fn texts(list: &Value) -> Vec<&str> {
    list.as_array().unwrap().iter().map(|text| text.as_str().unwrap()).collect()
}

fn notes(figure: &Value) -> String {
    texts(&figure["notes"]).join(" ")
}

fn drawn(size: u32, family: &str, degree: u32) -> Value {
    let population = json!({"kind": "layers", "size": size, "layers": [{"family": family, "degree": degree}]});
    json!({"population": population, "game": with(game("donation", 4.0, 1.0), "total", "mean")})
}

fn shell_with(document: &Value) -> Shell {
    let shell = Shell::new();
    shell.write("s.json", document.to_string());
    shell
}

fn figure(document: &Value) -> Value {
    shell_with(document).json("figure s.json --format json")
}

#[test]
fn every_export_of_a_measured_bar_has_the_warnings_of_its_job() {
    let shell = shell_with(&drawn(100, "erdos-renyi", 40));
    let effort = "--method forward --runs 100 --seed 2";
    let job = shell.json(&format!("measure s.json {effort}"));
    let export = |format: &str| shell.text(&format!("figure s.json --view ties {effort} --format {format}"));
    let figure: Value = serde_json::from_str(&export("json")).unwrap();
    assert!(job["reliable"] == false && job["criticalRatio"].is_null());
    assert!(rows(&figure, "the whole network").is_empty());
    assert_eq!([&figure["table"]["notes"], &figure["record"]["notes"]], [&figure["notes"]; 2]);
    assert_eq!(figure["record"]["jobs"][0]["warnings"], job["warnings"]);

    let csv = export("csv");
    let mut csv = csv::Reader::from_reader(csv.as_bytes());
    let column = csv.headers().unwrap().iter().position(|heading| heading == "notes").unwrap();
    assert_eq!(csv.records().next().unwrap().unwrap()[column], notes(&figure));
    for said in texts(&job["warnings"]).into_iter().chain(job["verdict"].as_str()) {
        assert!(notes(&figure).contains(said), "{said}");
    }
    assert!(export("svg").split_once("</metadata>").unwrap().1.contains("With all ties: "));
}

#[test]
fn a_line_without_a_ratio_is_not_reliable_and_a_missing_point_is_explained() {
    let dense = json!({"scenario": drawn(60, "erdos-renyi", 25), "method": "forward", "runs": 100, "x": {"points": 2}});
    let found = figure(&dense);
    assert!(rows(&found, "critical ratio").is_empty() && notes(&found).contains("No ratio is drawn"));
    let remarks: Vec<&Value> = rows(&found, "first order in ω, measured").iter().map(|row| &row[7]).collect();
    assert_eq!(remarks, ["not reliable"; 2]);

    let axis = json!({"parameter": "population.layers[0].degree", "from": 4, "to": 14, "points": 2});
    let found = figure(&json!({"scenario": drawn(20, "regular", 4), "view": "critical", "x": axis}));
    let spite = edgegames::solve(&scenario(&drawn(20, "regular", 14)), &Default::default()).unwrap();
    assert!(spite.critical_ratio.unwrap() < 0.0);
    assert_eq!(notes(&found), format!("Mean degree g₁ = 14: {}.", spite.verdict));
}

#[test]
fn every_view_says_once_what_was_set_aside() {
    let ring = (0..8).map(|v| json!([v, (v + 1) % 8]));
    let population = json!({"kind": "network", "edges": ring.chain([json!([3, 3])]).collect::<Vec<_>>()});
    let shell = shell_with(&json!({"population": population, "game": game("donation", 4.0, 1.0), "mutation": 0.1}));
    let solved = shell.json("solve s.json");
    let set_aside = texts(&solved["warnings"])[0];
    assert!(set_aside.contains("Set aside"), "{set_aside}");
    let with_mutation = ["abundance", "network", "payoff-table", "count-table"];
    let without = ["fixation", "probabilities", "sigma", "drift", "ties", "starts", "fixation-time", "matrix-table"];
    for view in with_mutation.iter().chain(&without) {
        let said = notes(&shell.json(&format!("figure s.json --view {view} --runs 30 --format json")));
        assert_eq!(said.matches(set_aside).count(), 1, "{view}: {said}");
        assert_eq!(said.matches("u = 0").count(), usize::from(without.contains(view)), "{view}: {said}");
    }
}

#[test]
fn lines_carry_the_warnings_of_the_theory_where_they_hold() {
    let donation = regular(100, &[4], game("donation", 9.0, 1.0));
    let axis = json!({"parameter": "selection", "from": 0.001, "to": 0.1});
    let said = notes(&figure(&json!({"scenario": donation, "x": axis, "simulate": false})));
    assert!(said.starts_with("Selection ω = ") && said.matches("They may be far off").count() == 1, "{said}");

    let axis = json!({"parameter": "mutation", "from": 0, "to": 0.1});
    let said = notes(&figure(&json!({"scenario": with(donation, "selection", 1e-4), "x": axis, "simulate": false})));
    assert_eq!(said, "Mutation is left out: this figure is for u = 0.");
}

#[test]
fn sigma_has_no_caveat_on_the_ratio_of_a_game_that_stands_in() {
    let formula = with(drawn(40, "erdos-renyi", 20), "game", json!({"kind": "formula", "a": "s * s / 400", "b": "0"}));
    let said = notes(&figure(&json!({"scenario": formula, "view": "sigma", "runs": 100})));
    assert!(said.contains("Too few runs") && !said.contains("ratio"), "{said}");
}

#[test]
fn a_ratio_that_is_set_holds_along_the_axis() {
    let axis = json!({"parameter": "game.cost", "from": 0.25, "to": 3, "points": 2});
    let held =
        json!({"scenario": regular(40, &[3], game("donation", 4.0, 1.0)), "set": {"ratio": 7}, "x": axis, "runs": 50});
    let found = figure(&held);
    let single = |row: &Value| {
        let cost = row[2].as_f64().unwrap();
        scenario(&regular(40, &[3], game("donation", 7.0 * cost, cost)))
    };
    let (line, dots) = (rows(&found, "first order"), rows(&found, "simulation"));
    assert_eq!((line.len(), dots.len()), (49, 2));
    for row in line {
        assert_close(row[3].as_f64().unwrap(), edgegames::theory(&single(row)).unwrap().difference, 1e-9);
    }
    for row in dots {
        let options = edgegames::Options::runs(50, row[6].as_u64().unwrap());
        assert_eq!(row[3], edgegames::fixation(&single(row), &options).unwrap().difference.mean);
    }
    let overruled = with(held, "x", json!({"parameter": "game.benefit", "from": 1, "to": 2}));
    shell_with(&overruled).refuses("figure s.json", &["game.benefit", "changes it to 7"]);
}

#[test]
fn changes_apply_in_the_order_of_a_single_run() {
    let shell = shell_with(&regular(200, &[2, 2], game("donation", 4.0, 1.0)));
    let changes = "--set population.degrees=[2,4] --set k=10";
    let found = shell.json(&format!("figure s.json {changes} --runs 1 --format json"));
    let single = shell.json(&format!("theory s.json {changes}"));
    assert_eq!(rows(&found, "critical ratio")[0][2], single["criticalRatio"]);
}

#[test]
fn without_selection_no_equilibrium_attracts() {
    let equilibria = |selection: f64| {
        let scenario = with(regular(100, &[4], game("volunteer", 5.0, 1.0)), "selection", selection);
        rows(&figure(&json!({"scenario": scenario, "view": "drift", "simulate": false})), "stable").len()
    };
    assert_eq!([0.01, 0.0].map(equilibria), [1, 0]);
}

#[test]
fn the_plain_share_is_said_to_drift_only_where_it_does() {
    let is_said = |scenario: Value| {
        let plain = json!({"scenario": scenario, "view": "drift", "share": "plain", "simulate": false});
        notes(&figure(&plain)).contains("moves even without selection")
    };
    // The types alternate unevenly, but every node has two neighbours.
    let edges: Vec<Value> = (0..6).map(|v| json!([v, (v + 1) % 6, if v < 2 { "x" } else { "y" }])).collect();
    assert!(!is_said(json!({"population": {"kind": "network", "edges": edges}, "game": game("donation", 4.0, 1.0)})));
    assert!(is_said(drawn(30, "scale-free", 4)));
}
