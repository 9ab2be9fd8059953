//! The paper's claims, on the values that the figures draw.

use crate::support::*;
use serde_json::{Value, json};

/// The (x, y, standard error) of a figure's rows that have this series and whose kind starts with `kind`.
fn points(figure: &Value, series: &str, kind: &str) -> Vec<(f64, f64, f64)> {
    let rows = figure["table"]["rows"]
        .as_array()
        .unwrap()
        .iter()
        .filter(|row| row[0] == series && row[1].as_str().unwrap().starts_with(kind));
    let found: Vec<_> =
        rows.map(|row| (row[2].as_f64().unwrap(), row[3].as_f64().unwrap(), row[4].as_f64().unwrap_or(0.0))).collect();
    assert!(!found.is_empty(), "no {series}, {kind}");
    found
}

fn figure(arguments: &str) -> Value {
    Shell::new().json(&format!("figure {arguments} --format json"))
}

#[test]
fn the_critical_ratio_rises_with_the_first_degree() {
    for preset in ["fig2b", "fig2d"] {
        let divided = points(&figure(preset), "divided", "");
        assert!(divided.len() == 39 && divided.windows(2).all(|pair| pair[0].1 < pair[1].1));
    }
    let (divided, undivided) = (points(&figure("fig2d"), "divided", ""), points(&figure("fig2d"), "undivided", ""));
    assert_eq!(format!("{:.3} {:.2} {:.2}", divided[0].1, divided[38].1, undivided[7].1), "1.984 39.02 24.50");
}

#[test]
fn mean_payoffs_match_the_papers_closed_forms() {
    let r = 38.0 / 39.0_f64;
    for (payoffs, ratios, g1, g2) in [("fig3a", "fig3b", 5, 35), ("fig3c", "fig3d", 35, 5)] {
        let closed = |series: &str, p: f64| match series {
            "divided" => [
                2.0 * (1.0 - (r * (1.0 - p)).powi(g2)) - 1.0,
                2.0 * (1.0 - (1.0 - r * p).powi(g1)) * (1.0 - (1.0 - r * p).powi(g2)),
            ],
            _ => {
                [2.0 * (1.0 - (r * (1.0 - p)).powi(40)) - 1.0, 2.0 * (1.0 - (1.0 - r * p).powi(39) * (1.0 + 38.0 * p))]
            }
        };
        let (payoffs, ratios) = (figure(payoffs), figure(ratios));
        for series in ["divided", "undivided"] {
            for (i, kind) in ["π_A", "π_B"].iter().enumerate() {
                points(&payoffs, series, kind)
                    .iter()
                    .for_each(|&(p, y, _)| assert!((y - closed(series, p)[i]).abs() < 1e-12));
            }
            points(&ratios, series, "")
                .iter()
                .for_each(|&(p, y, _)| assert_close(y, closed(series, p)[0] / closed(series, p)[1], 1e-9));
        }
    }
}

#[test]
fn a_diverse_game_equals_its_average_game() {
    for preset in ["fig4a", "fig4b", "fig4c", "fig4d"] {
        let drawn = figure(&format!("{preset} --runs 1"));
        for (diverse, averaged) in
            points(&drawn, "one of each", "replicator").iter().zip(points(&drawn, "averaged game", "replicator"))
        {
            assert!((diverse.1 - averaged.1).abs() < 1e-15, "{preset}");
        }
    }
    let two = |benefits: [f64; 2]| {
        regular(
            200,
            &[3, 3],
            json!({"kind": "per-type", "games": benefits.map(|benefit| game("volunteer", benefit, 1.0))}),
        )
    };
    let [diverse, mean] =
        [[1.05, 10.05], [5.55, 5.55]].map(|benefits| edgegames::theory(&scenario(&two(benefits))).unwrap());
    assert_close(diverse.rho_a, mean.rho_a, 1e-12);
}

#[test]
fn weights_leave_the_critical_ratio_and_the_equilibrium() {
    let (finite, infinite) = (figure("fig5a --runs 1"), figure("fig5b --runs 1"));
    for weight in [0.5, 1.0, 1.5] {
        assert_close(points(&finite, &format!("weights (0.5, {weight})"), "critical ratio")[0].0, 500.0 / 143.0, 1e-12);
    }
    let [even, heavy] = ["weights (1, 1)", "weights (1, 4)"];
    assert_close(points(&infinite, heavy, "stable")[0].0, points(&infinite, even, "stable")[0].0, 1e-12);
    assert_close(
        points(&infinite, heavy, "replicator")[50].1,
        2.5 * points(&infinite, even, "replicator")[50].1,
        1e-12,
    );
}

#[test]
fn gaussian_games_follow_their_mean_game() {
    for preset in ["fig4e", "fig4f"] {
        let drawn = figure(&format!("{preset} --set population.size=200 --runs 300 --max-steps 100 --bins 8"));
        let (noisy, mean) =
            (points(&drawn, "Gaussian B and C", "simulation"), points(&drawn, "mean game", "simulation"));
        assert!(noisy.len() == 8 && noisy.iter().any(|bin| bin.1.abs() > 15.0 * bin.2));
        noisy.iter().zip(mean).for_each(|(noisy, mean)| {
            assert!((noisy.1 - mean.1).abs() < 4.0 * noisy.2.hypot(mean.2), "{noisy:?} {mean:?}")
        });
    }
}

#[test]
fn the_line_of_equal_ratios_parts_the_map() {
    let drawn = figure("figS2a");
    let rows = drawn["table"]["rows"].as_array().unwrap();
    let cell = |g1: f64, g2: f64| {
        rows.iter().find(|row| row[1] == "" && row[2] == g1 && row[3] == g2).unwrap()[4].as_f64().unwrap()
    };
    let ratio = |degrees: &[u32], game: Value| {
        edgegames::theory(&scenario(&regular(2000, degrees, game))).unwrap().critical_ratio.unwrap()
    };
    let undivided = ratio(&[40], with(game("threshold", 1.0, 1.0), "threshold", 3));
    assert_close(cell(3.0, 17.0), ratio(&[3, 17, 20], game("division-of-labor", 1.0, 1.0)) - undivided, 1e-12);
    assert_eq!(rows.iter().filter(|row| row[1] == "").count(), 38 * 39 / 2);
    for (g1, g2, _) in points(&drawn, "", "equal ratios").into_iter().filter(|point| point.1.fract() == 0.0) {
        assert!(cell(g1.floor(), g2) < 0.0 && cell(g1.ceil(), g2) > 0.0);
    }
    assert_close(
        points(&figure("figS2b"), "g₁ = 2", "")[2].1,
        ratio(&[2, 5, 5, 28], game("division-of-labor", 1.0, 1.0)),
        1e-12,
    );
}

#[test]
fn the_tables_count_coefficients_and_unify_matrices() {
    assert_eq!(figure("table2")["table"]["rows"], json!([["(3, 3, 3)", 64.0, 20.0, 4.0]]));
    assert_eq!(
        figure("table2 --set population.degrees=[2,2,5]")["table"]["rows"][0],
        json!(["(2, 2, 5)", 54.0, 36.0, 9.0])
    );
    let unified = figure("pairwise");
    assert_eq!(unified["table"]["rows"], json!([["A", 2.0, -0.25], ["B", 2.75, 0.0]]));
    assert!(
        unified["notes"]
            .to_string()
            .contains("(k + 1)/(k − 1) = 1.4, σα + β = 2.55 and γ + σθ = 2.75, so B is favoured")
    );
}

#[test]
fn an_export_holds_what_makes_it_again_and_labels_stay_text() {
    let shell = Shell::new();
    let series = json!([{"label": "<img src=x onerror=alert(1)>"}, {"label": "=1+1", "set": {"selection": 0.02}}]);
    shell.write(
        "f.json",
        json!({"scenario": regular(20, &[2, 2], game("volunteer", 4.0, 1.0)), "series": series, "x": {"points": 2}})
            .to_string(),
    );
    let (first, svg, csv) = (
        shell.json("figure f.json --seed 9 --runs 300 --format json"),
        shell.text("figure f.json --runs 9"),
        shell.text("figure f.json --runs 9 --format csv"),
    );
    assert_eq!(
        shell.write("again.json", first["record"]["figure"].to_string()).json("figure again.json --format json"),
        first
    );
    assert!(svg.contains("&lt;img src=x") && !svg.contains("<img") && svg.contains("<metadata>{\"edgegames\":"));
    assert!(csv.contains("\n\"'=1+1\",") && !csv.contains("\n\"=") && !csv.contains("\n="));
}

/// After a deliberate change, look at the new figures and write them with `edgegames figure NAME --output …`.
#[test]
fn drawings_match_their_snapshots() {
    for preset in ["fig2d", "fig3b", "figS2b"] {
        let stored =
            std::fs::read_to_string(format!("{}/tests/snapshots/{preset}.svg", env!("CARGO_MANIFEST_DIR"))).unwrap();
        let drawing = |svg: &str| svg.split_once("</metadata>").unwrap().1.to_owned();
        assert!(drawing(&Shell::new().text(&format!("figure {preset}"))) == drawing(&stored), "{preset} has changed");
    }
}
