//! Figures of scenarios with weights, influence or the game's conventions.

use crate::support::*;
use serde_json::{Value, json};

fn shell(scenario: &Value) -> Shell {
    let shell = Shell::new();
    shell.write("s.json", scenario.to_string());
    shell
}

fn weighted_ring(weights: [f64; 4]) -> Value {
    let edges: Vec<Value> = (0..4).map(|v| json!([v, (v + 1) % 4, "tie", weights[v]])).collect();
    json!({"population": {"kind": "network", "edges": edges}, "game": game("donation", 3.0, 1.0), "selection": 1e-5})
}

/// The widths of the ties' lines in the SVG, from the thinnest, and its text.
fn drawn(weights: [f64; 4]) -> (Vec<f64>, String) {
    let svg = shell(&weighted_ring(weights)).text("figure s.json --view network --format svg");
    let width = |line: &str| line.split_once("stroke-width=\"")?.1.split('"').next()?.parse::<f64>().ok();
    // The legend's sample comes after the ties.
    let mut widths: Vec<f64> = svg.split("<polyline").skip(1).take(4).filter_map(width).collect();
    widths.sort_by(f64::total_cmp);
    (widths, svg)
}

#[test]
fn line_width_follows_weight() {
    let (widths, svg) = drawn([1.0, 2.0, 3.0, 4.0]);
    for (width, weight) in widths.iter().zip([1.0, 2.0, 3.0, 4.0]) {
        assert_close(width / widths[3], weight / 4.0, 0.1);
    }
    assert!(svg.contains("in proportion, from 1 to 4"));

    let (widths, svg) = drawn([1e-3, 0.1, 10.0, 1e3]);
    for (step, width) in widths.iter().enumerate() {
        assert_close(width / widths[3], (1.0 + 7.0 * step as f64 / 3.0) / 8.0, 0.1);
    }
    assert!(svg.contains("logarithmic"));

    let (widths, svg) = drawn([5.0; 4]);
    assert!(widths == drawn([1.0; 4]).0 && widths[0] == widths[3] && !svg.contains("Line width"));
}

#[test]
fn no_view_draws_a_formula_that_does_not_hold() {
    let mut influence = regular(20, &[2, 2], game("donation", 3.0, 1.0));
    influence["population"]["influence"] = json!([1, 0.25]);
    let groups = regular(20, &[2, 2], with(game("public-goods", 3.0, 1.0), "groups", "all"));
    let weights = weighted_ring([1.0, 2.0, 3.0, 4.0]);
    for (scenario, reason) in [(&influence, "influence"), (&groups, "groups"), (&weights, "differ in weight")] {
        let shell = shell(scenario);
        let figure = |view: &str| shell.json(&format!("figure s.json --view {view} --runs 200 --format json"));
        for view in ["fixation", "probabilities", "drift"] {
            let figure = figure(view);
            let rows = figure["table"]["rows"].as_array().unwrap();
            assert!(!rows.is_empty());
            for kind in rows.iter().map(|row| row[1].as_str().unwrap()) {
                let is_sound = ["simulation", "measured", "exact", "this scenario"].map(|word| kind.contains(word));
                assert!(is_sound.contains(&true), "{view}: {kind}");
            }
            assert!(view != "drift" || figure["notes"].to_string().contains(reason), "{}", figure["notes"]);
        }
        for view in ["payoffs", "payoff-ratio", "critical", "map"] {
            shell.refuses(&format!("figure s.json --view {view}"), &[reason]);
        }
        shell.refuses("figure s.json --view count-table --format csv", &["hold only where"]);
    }
    shell(&influence).refuses("figure s.json --view matrix-table --format csv", &["influence"]);
    let sigma = shell(&influence).json("figure s.json --view sigma --runs 2000 --format json");
    let rows = sigma["table"]["rows"].as_array().unwrap();
    assert!(rows.len() == 9 && rows.iter().all(|row| row[1] == "measured"), "{rows:?}");
    assert_close(rows.iter().map(|row| row[3].as_f64().unwrap()).sum(), 1.0, 1e-9);
}
