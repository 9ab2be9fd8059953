//! `solve`, against the reference, identities that hold on any regular graph, and the exact chain.

use crate::support::*;
use edgegames::{Favoured, Options, Solution};
use serde_json::{Value, json};

fn solve(value: &Value) -> Solution {
    edgegames::solve(&scenario(value), &Options::default()).unwrap()
}

fn with_nodes(value: &Value) -> Solution {
    let mut options = Options::default();
    options.nodes = true;
    edgegames::solve(&scenario(value), &options).unwrap()
}

fn on(population: Value, game: Value) -> Value {
    json!({"population": population, "game": game})
}

fn network(edges: impl IntoIterator<Item = Value>) -> Value {
    json!({"kind": "network", "edges": edges.into_iter().collect::<Value>()})
}

fn mean_donation() -> Value {
    with(game("donation", 4.0, 1.0), "total", "mean")
}

/// Weights spread without a pattern over some orders of magnitude.
fn weight(i: u32, orders: f64) -> f64 {
    10_f64.powf(-orders * (f64::from(i * i) * 0.618_034).fract())
}

/// The slope of ρ_A − ρ_B in ω on the exact chain. That difference is odd in ω under exponential fitness only for some
/// games, so the curvature is taken out by Richardson's rule.
fn slope_of_chain(value: &Value) -> f64 {
    let slope = |selection: f64| {
        edgegames::exact(&scenario(&with(value.clone(), "selection", selection))).unwrap().difference / selection
    };
    2.0 * slope(1e-5) - slope(2e-5)
}

#[test]
fn it_gives_the_reference() {
    let rows: Vec<Value> =
        reference("weighted").into_iter().filter(|row| row["firstOrder"].get("nodes").is_some()).collect();
    assert_eq!(rows.len(), 16);
    for row in rows {
        let found = with_nodes(&row["scenario"]);
        assert_close(found.difference, row["firstOrder"]["difference"].as_f64().unwrap(), 1e-9);
        assert_eq!(found.nodes.len(), 7);
        for node in found.nodes {
            let expected = &row["firstOrder"]["nodes"][node.name.parse::<usize>().unwrap()];
            assert_close(node.difference, expected.as_f64().unwrap(), 1e-9);
        }
    }
}

#[test]
fn regular_graphs_have_their_known_ratio() {
    let lattice = json!({"kind": "lattice", "width": 19, "height": 21});
    let drawn = json!({"kind": "layers", "size": 700, "layers": [{"family": "regular", "degree": 5}]});
    let ring = json!({"kind": "ring", "size": 500});
    for (population, size, k) in [(lattice, 399.0, 4.0), (drawn, 700.0, 5.0), (ring, 500.0, 2.0)] {
        let found = solve(&on(population, game("donation", 3.0, 1.0)));
        assert_close(found.critical_ratio.unwrap(), (size - 2.0) / (size / k - 2.0), 1e-9);
        // Tarnita et al. (2009): σ = ((k + 1)N − 4k)/((k − 1)N).
        let sigma = &found.sigma_by_type[0];
        assert_close(sigma.like / sigma.unlike, ((k + 1.0) * size - 4.0 * k) / ((k - 1.0) * size), 1e-9);
        assert_close(sigma.like + sigma.unlike, 1.0, 1e-12);
        assert!(found.converged && found.favoured == Some(Favoured::Above));
    }
}

#[test]
fn an_infinite_ratio_is_not_a_number_and_a_negative_one_is_explained() {
    let star = |size: u32| network((1..size).map(|leaf| json!([0, leaf, "tie", weight(leaf, 2.0)])));
    // With N = 2k, the known ratio of a regular graph has a pole.
    let half_full = json!({"kind": "layers", "size": 320, "layers": [{"family": "regular", "degree": 160}]});
    for population in [star(9), star(400), half_full] {
        let found = solve(&on(population, mean_donation()));
        assert_eq!((found.critical_ratio, found.favoured), (None, Some(Favoured::Never)));
        assert!(found.verdict.contains("infinite") && found.difference < 0.0);
    }
    let complete = json!({"kind": "layers", "size": 40, "layers": [{"family": "complete"}]});
    let found = solve(&on(complete, mean_donation()));
    assert_close(found.critical_ratio.unwrap(), -39.0, 1e-10);
    assert!(found.verdict.contains("negative") && found.favoured == Some(Favoured::Never));
}

#[test]
fn weak_bridges_and_unequal_weights_agree_with_the_chain() {
    let cliques = [0, 4]
        .into_iter()
        .flat_map(|first| (0..4).flat_map(move |u| (0..u).map(move |v| json!([first + u, first + v, 1, 1]))));
    let barbell = network(cliques.chain([json!([0, 4, 1, 1e-4])]));
    let uneven =
        network((0..9).flat_map(|v| [1, 3].map(|step| json!([v, (v + step) % 9, 1, weight(2 * v + step, 6.0)]))));
    for (population, update) in [barbell, uneven].iter().flat_map(|population| RULES.map(|rule| (population, rule))) {
        let value = with(with(on(population.clone(), mean_donation()), "update", update), "selection", 1);
        let found = solve(&value);
        assert!(found.converged);
        assert_close(found.difference, slope_of_chain(&value), 1e-5);
    }
}

#[test]
fn on_hard_networks_the_two_solves_agree() {
    // The gains by node come from other equations, and their mean is the gain.
    let clique = |first: u32| (0..160).flat_map(move |u| (0..u).map(move |v| json!([first + u, first + v])));
    let barbell = network(clique(0).chain(clique(160)).chain([json!([0, 160])]));
    let tie = |v: u32, step: u32| json!([v, (v + step) % 310, 1, weight(2 * v + step, 6.0)]);
    let uneven = network((0..310).flat_map(|v| [tie(v, 1), tie(v, 17)]));
    let path = network((1..330).map(|v| json!([v - 1, v])));
    for population in [barbell, uneven, path] {
        let found = with_nodes(&on(population, mean_donation()));
        let mean = found.nodes.iter().map(|node| node.difference).sum::<f64>() / found.nodes.len() as f64;
        assert!(found.converged, "{:?}", found.warnings);
        assert_close(mean, found.difference, 1e-7);
    }
}

#[test]
fn a_solve_that_falls_short_says_so() {
    let path = network((1..12).map(|v| json!([v - 1, v, 1, if v % 4 == 0 { 1e-25 } else { weight(v, 1.0) }])));
    let found = solve(&on(path, mean_donation()));
    assert!(!found.converged && found.verdict.contains("not converged") && found.warnings[0].contains("not converged"));
}

#[test]
fn any_game_with_a_linear_odd_part_is_taken() {
    let ring = json!({"kind": "ring", "size": 8, "distances": [1, 3]});
    // The square is even under flipping, so it drops out.
    let formula = json!({"kind": "formula", "a": "3 * s1 - s2 + (s - 2)^2", "b": "s1 / 2 + (s - 2)^2"});
    let table =
        json!({"kind": "table", "a": [[0, 1, 2], [5, 2, 3], [2, 3, 4]], "b": [[0, 0, 0], [0, 0, 4], [0, 0, 0]]});
    for game in [formula, table] {
        let value = with(on(ring.clone(), game), "selection", 1);
        let found = solve(&value);
        assert_close(found.difference, slope_of_chain(&value), 1e-6);
        assert_eq!((found.rho_a, found.critical_ratio, found.favoured), (None, None, None));
    }
    let value = with(on(ring.clone(), game("public-goods", 3.0, 1.0)), "selection", 1e-5);
    let chain = edgegames::exact(&scenario(&value)).unwrap();
    assert_close(solve(&value).rho_a.unwrap() - 0.125, chain.rho_a - 0.125, 1e-3);
    assert_eq!(solve(&on(ring.clone(), game("snowdrift", 3.0, 1.0))).rho_a, None);

    let refusal = |value: Value| edgegames::solve(&scenario(&value), &Options::default()).unwrap_err().to_string();
    assert!(refusal(on(ring, game("volunteer", 3.0, 1.0))).contains("Use \"measure\""));
    assert!(refusal(regular(20, &[4], mean_donation())).contains("\"layers\""));
    assert!(refusal(on(json!({"kind": "ring", "size": 20_001}), mean_donation())).contains("limit of 20,000"));
}

#[test]
fn the_coefficients_of_each_type_give_the_gain_of_any_matrices() {
    let population = reference("weighted")[2]["scenario"]["population"].clone();
    let gain = |matrices: [[[f64; 2]; 2]; 2]| {
        let games = matrices.map(|payoffs| json!({"kind": "matrix", "payoffs": payoffs}));
        let value = with(on(population.clone(), json!({"kind": "per-type", "games": games})), "selection", 1);
        let by_rule = |(sigma, [[alpha, beta], [gamma, theta]]): (&edgegames::TypeSigma, [[f64; 2]; 2])| {
            sigma.like * (alpha - theta) + sigma.unlike * (beta - gamma)
        };
        (solve(&value).sigma_by_type.iter().zip(matrices).map(by_rule).sum::<f64>(), slope_of_chain(&value))
    };
    let (one, other) = (
        gain([[[3.0, 0.0], [1.0, 1.0]], [[0.0, 2.0], [0.5, 0.0]]]),
        gain([[[0.0, 1.0], [4.0, 0.0]], [[2.0, 0.0], [0.0, 0.5]]]),
    );
    assert_close(one.0 / other.0, one.1 / other.1, 1e-6);
}

#[cfg(feature = "cli")]
#[test]
fn threads_and_sweeps_keep_the_digits() {
    let hubs = json!({"kind": "layers", "size": 600, "layers": [{"family": "scale-free", "degree": 4}]});
    let (shell, value) = (Shell::new(), on(hubs, mean_donation()));
    shell.write("s.json", value.to_string());
    for threads in [1, 3] {
        assert_eq!(shell.json(&format!("solve s.json --nodes --threads {threads}")), json!(with_nodes(&value)));
    }
    let sweep = shell.json("sweep solve s.json --vary update=death-birth,imitation --vary game.benefit=2,7");
    for point in sweep["points"].as_array().unwrap() {
        let mut own = with(value.clone(), "update", point["parameters"]["update"].clone());
        own["game"]["benefit"] = point["parameters"]["game.benefit"].clone();
        assert_eq!(point["result"], json!(solve(&own)));
    }
    let table = shell.text("solve s.json --nodes --format csv");
    assert!(table.lines().count() == 601 && table.contains("node.difference"));
}

#[cfg(all(feature = "cli", target_os = "linux"))]
#[test]
fn without_the_memory_it_is_refused() {
    let shell = Shell::new();
    shell.write("s.json", on(json!({"kind": "ring", "size": 12_000}), mean_donation()).to_string());
    let mut limited = std::process::Command::new("sh");
    limited.args(["-c", "ulimit -v 500000 && exec \"$0\" solve s.json --threads 1", env!("CARGO_BIN_EXE_edgegames")]);
    let output = limited.current_dir(shell.0.path()).output().unwrap();
    assert!(output.status.code() == Some(1) && String::from_utf8_lossy(&output.stderr).contains("GB of memory"));
}
