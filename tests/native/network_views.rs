//! The weighted share, σ by share, and the views of a given network.

use crate::support::*;
use edgegames::{Estimator, Options};
use serde_json::{Value, json};

fn hubs(game: Value) -> Value {
    let layers = json!([{"family": "scale-free", "degree": 2}, {"family": "erdos-renyi", "degree": 2}]);
    json!({"population": {"kind": "layers", "size": 30, "layers": layers}, "game": game, "selection": 0.02})
}

fn rows(figure: &Value) -> &[Value] {
    figure["table"]["rows"].as_array().unwrap()
}

#[test]
fn only_selection_moves_the_weighted_share() {
    for rule in RULES {
        let selected = with(hubs(game("donation", 4.0, 1.0)), "update", rule);
        let drift = |value: &Value, estimator, runs| {
            let mut options = using(estimator, runs, 1);
            options.bins = Some(4);
            edgegames::drift(&scenario(value), &options).unwrap()
        };
        let neutral = with(selected.clone(), "selection", 0);
        assert!(drift(&neutral, Estimator::Martingale, 100).weighted_bins.iter().all(|bin| bin.mean.abs() < 1e-15));
        let counted = drift(&neutral, Estimator::Count, 3000).weighted_bins;
        assert!(counted.len() == 4 && counted.iter().all(|bin| bin.mean.abs() < 4.0 * bin.se), "{rule}: {counted:?}");

        let (scored, literal) =
            (drift(&selected, Estimator::Martingale, 2000), drift(&selected, Estimator::Literal, 1500));
        for (one, other) in scored.weighted_bins.iter().zip(&literal.weighted_bins) {
            assert!((one.mean - other.mean).abs() < 4.0 * one.se.hypot(other.se), "{rule}: {one:?} against {other:?}");
        }
    }
}

#[test]
fn on_a_regular_graph_the_quarters_are_the_totals() {
    let lattice = json!({"population": {"kind": "lattice", "width": 5}, "game": game("volunteer", 3.0, 1.0)});
    let found = edgegames::measure(&scenario(&lattice), &Options::runs(2000, 1)).unwrap();
    assert_eq!(found.sigma_by_share.len(), 5);
    for (by_share, by_total) in found.sigma_by_share.iter().zip(&found.sigma_total) {
        assert_close(by_share.mean, by_total.mean, 1e-12);
    }
    assert!(edgegames::drift(&scenario(&lattice), &Options::runs(10, 1)).unwrap().weighted_bins.is_empty());
}

#[test]
fn a_type_that_is_left_out_takes_its_game_and_its_influence_along() {
    let ring = |distance: u32, kind: &'static str| (0..15).map(move |v| json!([v, (v + distance) % 15, kind]));
    let games = [game("donation", 3.0, 1.0), game("public-goods", 6.0, 1.0), game("snowdrift", 2.0, 1.0)];
    let of = |edges: Vec<Value>, influence: Value, games: &[&Value]| {
        let population = json!({"kind": "network", "edges": edges, "influence": influence});
        json!({"population": population, "game": {"kind": "per-type", "games": games}})
    };
    let all = ring(1, "x").chain(ring(2, "y")).chain(ring(4, "z")).collect();
    let shell = Shell::new();
    shell.write("all.json", of(all, json!([1, 0.5, 0.1]), &[&games[0], &games[1], &games[2]]).to_string());
    let rest = ring(1, "x").chain(ring(4, "z")).collect();
    shell.write("rest.json", of(rest, json!([1, 0.1]), &[&games[0], &games[2]]).to_string());
    let difference = |line| shell.json(line)["difference"].as_f64().unwrap();
    assert_close(difference("solve all.json --set without=2"), difference("solve rest.json"), 1e-9);
    shell.refuses("solve all.json --set without=4", &["without"]);
}

#[test]
fn the_command_draws_and_exports_each_view() {
    let shell = Shell::new();
    shell.write("s.json", hubs(game("donation", 4.0, 1.0)).to_string());
    for view in ["sigma", "ties", "starts"] {
        let figure = shell.json(&format!("figure s.json --view {view} --format json"));
        assert!(rows(&figure).len() >= 3, "{view}");
        assert!(shell.text(&format!("figure s.json --view {view}")).contains("</svg>"));
        shell.write("export.csv", shell.text(&format!("figure s.json --view {view} --format csv")));
        assert_eq!(rows(&shell.json("figure export.csv --format json")), rows(&figure));
    }
    shell.write("r.json", regular(20, &[2, 2], game("donation", 4.0, 1.0)).to_string());
    shell.refuses("figure r.json --view ties", &["one given network"]);
    shell.refuses("figure r.json --view starts", &["one given graph"]);
}

#[test]
fn the_regular_family_has_the_ratio_of_any_regular_graph() {
    let figure = Shell::new().json("figure families --format json");
    let regular: Vec<&Value> = rows(&figure).iter().filter(|row| row[0] == "regular").collect();
    assert!(regular.len() >= 7);
    for row in regular {
        assert_close(row[3].as_f64().unwrap(), 198.0 / (200.0 - 2.0 * row[2].as_f64().unwrap()), 1e-9);
    }
}

#[test]
fn both_fixation_probabilities_have_their_own_colours_and_an_axis_that_shows_them_apart() {
    let village = concat!(env!("CARGO_MANIFEST_DIR"), "/examples/village.csv");
    let shell = Shell::new();
    shell.write("ties.csv", std::fs::read(village).unwrap());
    let svg = shell.text("figure ties.csv --view probabilities --runs 3000 --joint --format svg");
    assert!(svg.contains("#D55E00") && svg.contains("#0072B2"));
    assert!(!svg.contains(">0</text>"), "the axis reaches down to 0");
}

#[test]
fn a_type_is_left_out_by_its_name_and_a_symbol_gets_the_name_of_its_parameter() {
    let shell = Shell::new();
    shell.write("ties.csv", std::fs::read(concat!(env!("CARGO_MANIFEST_DIR"), "/examples/office.csv")).unwrap());
    assert_eq!(shell.json("solve ties.csv --set without=email"), shell.json("solve ties.csv --set without=3"));
    shell.refuses("solve ties.csv --set without=emial", &["Did you mean \"email\""]);
    shell.refuses("solve ties.csv --set omega=0.5", &["selection"]);
}
