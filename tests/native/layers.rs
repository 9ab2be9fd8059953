//! Populations drawn from families, and their edge lists.

use crate::support::{Shell, assert_close, game, scenario, with};
use edgegames::Scenario;
use serde_json::{Value, json};
use std::collections::HashSet;

fn drawn(size: u32, layers: Value) -> Value {
    json!({"population": {"kind": "layers", "size": size, "layers": layers}, "game": game("donation", 5.0, 1.0)})
}

fn of(family: &str, degree: f64) -> Value {
    json!({"family": family, "degree": degree})
}

fn blocks(degree: f64, communities: u32, mixing: f64) -> Value {
    json!({"family": "communities", "degree": degree, "communities": communities, "mixing": mixing})
}

#[test]
fn a_layer_that_cannot_exist_is_refused_with_the_nearest_that_can() {
    let cases = [
        (11, of("regular", 3.0), "layers[1].degree", "Take 2 or 4"),
        (10, of("regular", 2.7), "layers[1].degree", "Take 3."),
        (11, of("regular", 2.7), "layers[1].degree", "Take 2."),
        (10, of("regular", 10.0), "layers[1].degree", "Take 9,"),
        (5000, of("regular", 1200.0), "layers[1].degree", "Take 1000."),
        (10, of("erdos-renyi", 9.5), "layers[1].degree", "Take 9,"),
        (10, of("erdos-renyi", -1.0), "layers[1].degree", "0 or more"),
        (10, of("scale-free", 1.0), "layers[1].degree", "Take 2."),
        (10, of("small-world", 1.9), "layers[1].degree", "Take 2."),
        (10, with(of("small-world", 4.0), "rewiring", 1.5), "layers[1].rewiring", "from 0 to 1"),
        (20, blocks(6.0, 4, 0.2), "layers[1].degree", "Take 5, raise the mixing"),
        (20, blocks(11.0, 2, 1.0), "layers[1].degree", "Take 10, lower the mixing"),
        (20, blocks(2.0, 21, 1.0), "layers[1].communities", "20 or fewer"),
        (10, of("star", 2.0), "layers[1].degree", "unknown key"),
        (10, of("scalefree", 2.0), "layers[1].family", "Did you mean \"scale-free\""),
        (1_000_000, json!({"family": "complete"}), "size", "limit of 20,000,000"),
        (1_000_001, of("regular", 2.0), "size", "limit of 1,000,000"),
        (10, of("erdos-renyi", 0.0), "layers", "no ties"),
    ];
    for (size, layer, field, words) in cases {
        let error = Scenario::from_json(&drawn(size, json!([of("regular", 0.0), layer])).to_string()).unwrap_err();
        assert!(error.field() == format!("population.{field}") && error.message().contains(words), "{layer}: {error}");
    }
}

#[test]
fn a_complete_layer_gives_the_moran_process() {
    let constant = json!({"kind": "formula", "a": "2", "b": "1"});
    let model = with(with(drawn(8, json!([{"family": "complete"}])), "game", constant), "update", "birth-death");
    let found = edgegames::exact(&scenario(&with(model, "selection", 1))).unwrap();
    assert_close(found.rho_a, 0.5 / (1.0 - 0.5_f64.powi(8)), 1e-9);
}

#[test]
fn lost_nodes_are_reported_and_the_others_keep_their_numbers() {
    let shell = Shell::new();
    shell.write("s.json", drawn(200, json!([of("erdos-renyi", 2.0)])).to_string());
    let list = shell.text("edges s.json");
    let nodes: HashSet<usize> =
        list.lines().skip(1).flat_map(|row| row.split(',').take(2)).map(|name| name.parse().unwrap()).collect();
    assert!(nodes.len() < 190 && nodes.iter().any(|&number| number >= nodes.len()));
    let warning = format!("Set aside: {} nodes outside the largest component.", 200 - nodes.len());
    assert_eq!(shell.json("fixation s.json --runs 100 --seed 1")["warnings"][0], warning);
    for view in ["network", "fixation --runs 100"] {
        let notes = &shell.json(&format!("figure s.json --format json --view {view}"))["notes"];
        assert!(notes.to_string().contains("largest component"), "{notes}");
    }
    assert_eq!(shell.text("edges s.json --set population.seed=1"), list);
    assert_ne!(shell.text("edges s.json --set population.seed=2"), list);
}

#[test]
fn sweeps_take_fractions_where_the_family_does() {
    let shell = Shell::new();
    shell.write(
        "s.json",
        drawn(8, json!([of("small-world", 2.0), of("regular", 2.0), blocks(1.0, 2, 0.5)])).to_string(),
    );
    let values = |name: &str, range: &str| {
        let name = format!("population.layers{name}");
        let swept = shell.json(&format!("sweep exact s.json --vary {name}={range}"));
        let points = swept["points"].as_array().unwrap();
        assert_ne!(points[0]["result"], points[1]["result"]);
        points.iter().map(|point| point["parameters"][&name].as_f64().unwrap()).collect::<Vec<_>>()
    };
    assert_eq!(values("[0].degree", "2:3:3"), [2.0, 2.5, 3.0]);
    assert_eq!(values("[1].degree", "2:3:3"), [2.0, 3.0]);
    assert_eq!(values("[0].rewiring", "0:1:3"), [0.0, 0.5, 1.0]);
    assert_eq!(values("[2].mixing", "0:1:3"), [0.0, 0.5, 1.0]);
}

#[test]
fn an_edge_list_keeps_names_and_weights() {
    let edges = json!([
        ["007", 7, "kin", 0.1 + 0.2],
        [7, "a, \"b\"", "work", 1e-20],
        [7, "=1", "kin"],
        ["=1", "'=1", "work", 3]
    ]);
    let shell = Shell::new();
    let population = json!({"kind": "network", "edges": edges});
    shell.write("s.json", json!({"population": population, "game": game("donation", 5.0, 1.0)}).to_string());
    let expected = r#"source,target,type,weight
"007",7,"kin",0.30000000000000004
7,"'=1","kin",1
7,"a, ""b""","work",1e-20
"'=1","''=1","work",3
"#;
    assert_eq!(shell.text("edges s.json"), expected);
    shell.refuses("edges s.json --format json", &["--format", "CSV"]);
    shell.write("r.json", crate::support::regular(20, &[4], game("donation", 5.0, 1.0)).to_string());
    shell.refuses("edges r.json", &["population.kind", "layers"]);
}

#[test]
fn an_edge_list_reads_back_as_the_same_network() {
    let shell = Shell::new();
    // The second type's game differs, so the order of the types matters.
    let games = json!({"kind": "per-type", "games": [game("donation", 5.0, 1.0), game("volunteer", 3.0, 1.0)]});
    let exact = |population: &Value| {
        shell.write("s.json", json!({"population": population, "game": games, "selection": 0.05}).to_string());
        shell.json("exact s.json")["rhoA"].as_f64().unwrap()
    };
    let populations = [
        drawn(9, json!([of("erdos-renyi", 1.0), of("scale-free", 3.0)]))["population"].take(),
        json!({"kind": "ring", "size": 8, "distances": [1, 4]}),
        json!({"kind": "lattice", "width": 3, "directions": ["horizontal", "diagonal"]}),
    ];
    for population in populations {
        let expected = exact(&population);
        shell.text("edges s.json --output ties.csv");
        assert_close(exact(&json!({"kind": "network", "file": "ties.csv"})), expected, 1e-9);
    }
}
