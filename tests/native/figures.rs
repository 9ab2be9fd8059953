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

/// The cells of a CSV, by a parser that is not ours.
fn cells(text: &str) -> Vec<Vec<String>> {
    let rows = csv::ReaderBuilder::new().has_headers(false).from_reader(text.as_bytes()).into_records();
    rows.map(|row| row.unwrap().iter().map(String::from).collect()).collect()
}

#[test]
fn a_large_export_fits_a_spreadsheet_and_makes_its_figure_again() {
    let shell = Shell::new();
    let edges: Vec<Value> = (0..3000).flat_map(|v| [1, 2].map(|step| json!([v, (v + step) % 3000, 0]))).collect();
    let population = json!({"kind": "network", "edges": edges});
    let scenario = json!({"population": population, "game": game("donation", 3.0, 1.0)});
    let awkward = ["=", " ", "🙂", "\"", "7"].map(|text| text.repeat(70_000)).concat();
    for view in ["payoff-ratio", "payoff-table"] {
        let figure = json!({"scenario": scenario, "view": view, "title": awkward, "series": [{"label": "x".repeat(33_000)}], "seed": 4});
        let text = shell.write("f.json", figure.to_string()).text("figure f.json --format csv");
        let rows = cells(&text);
        assert!(rows.iter().flatten().all(|cell| cell.encode_utf16().count() <= 32_767));
        let pieces: Vec<&str> = rows[1..].iter().map(|row| row.last().unwrap().as_str()).collect();
        assert!(!pieces.iter().any(|piece| piece.starts_with(['=', '+', '-', '@', '\'', ' ', '7'])));
        assert!(serde_json::from_str::<Value>(&pieces.concat()).unwrap()["figure"] == figure);
        // The page's export starts with a byte-order mark.
        assert!(shell.write("f.csv", format!("\u{feff}{text}")).text("figure f.csv --format csv") == text);
    }

    // The payoff table has more rows of record than of payoffs, and is still a payoff file.
    let table = regular(50, &[4], json!({"kind": "table", "file": "f.csv"}));
    let read_back = shell.write("t.json", table.to_string()).json("figure t.json --view payoff-table --format json");
    assert_eq!(read_back["table"]["rows"][4], json!([4, 8.0, 12.0]));
    shell.write("cut.csv", shell.read("f.csv").lines().take(3).collect::<Vec<_>>().join("\n"));
    shell.refuses("figure cut.csv", &["cut.csv", "cut off"]);
}

#[test]
fn a_csv_with_its_record_in_one_cell_still_opens() {
    let scenario = regular(50, &[3], game("donation", 3.0, 1.0));
    let figure = json!({"scenario": scenario, "view": "payoff-table", "title": "long ".repeat(40_000)});
    let record = json!({"edgegames": "0.1.0", "figure": figure, "jobs": []}).to_string().replace('"', "\"\"");
    let shell = Shell::new();
    shell.write("old.csv", format!("s1,a,b,record\n0,-3,0,\"{record}\"\n1,0,3,\n2,3,6,\n3,6,9,\n"));
    shell.write("t.json", regular(50, &[3], json!({"kind": "table", "file": "old.csv"})).to_string());
    for source in ["old.csv", "t.json --view payoff-table"] {
        assert_eq!(shell.json(&format!("figure {source} --format json"))["table"]["rows"][3], json!([3, 6.0, 9.0]));
    }
}

#[test]
fn a_presets_words_follow_its_parameters() {
    let words = |arguments: &str| {
        Shell::new().text(&format!("figure {arguments}")).split_once("<metadata>").unwrap().0.to_owned()
    };
    for same in ["fig2d", "fig2d --set k=40"] {
        assert!(words(same).contains("At k = 40,") && words(same).contains("24.5 times"));
    }
    let changed = words("fig2d --set k=10");
    assert!(changed.contains("At k = 10,") && !changed.contains("24.5"), "{changed}");
    assert!(words("fig3a --set g1=12").contains("Mean payoffs at g = (12, 28)"));
    assert!(figure("fig5b --set ratio=7 --runs 1")["notes"].to_string().contains("B₁ = 7 and B₂ = 7"));
    for other in ["fig2d --set game.accumulative=true", "fig2d --view payoffs", "fig2a --view critical"] {
        assert!(!words(other).contains("Fig 2"), "{other}");
    }

    let presets: serde_json::Map<String, Value> =
        serde_json::from_str(include_str!("../../presets/paper.json")).unwrap();
    for (name, preset) in presets {
        for text in ["title", "caption", "choices"].iter().filter_map(|key| preset[key].as_str()) {
            let mut values = text.split(" = ").skip(1);
            assert!(values.all(|value| value.starts_with("{{")), "{name} has a fixed value in: {text}");
        }
        if !preset["view"].as_str().unwrap().ends_with("table") {
            let shell = Shell::new();
            let svg = shell.write("f.json", with(preset, "simulate", false).to_string()).text("figure f.json");
            let (head, drawing) = (svg.split_once("<metadata>").unwrap().0, svg.split_once("</metadata>").unwrap().1);
            assert!(!head.contains("{{") && !drawing.contains("{{"), "{name}");
        }
    }
}

#[test]
fn a_measured_ratio_has_its_error_in_the_error_column() {
    let lattice = json!({"population": {"kind": "lattice", "width": 5}, "game": game("donation", 6.0, 1.0)});
    let shell = Shell::new();
    let drawn = shell
        .write("s.json", lattice.to_string())
        .json("figure s.json --runs 2000 --seed 3 --method forward --format json");
    let measured = &shell.json("measure s.json --runs 2000 --seed 3")["criticalRatio"];
    let (ratio, _, se) = points(&drawn, "", "critical ratio, measured")[0];
    assert_eq!(drawn["table"]["head"][4], "standard error");
    assert_eq!((Some(ratio), Some(se)), (measured["mean"].as_f64(), measured["se"].as_f64()));
    assert!(!drawn["table"]["rows"].to_string().contains('±'));
}

#[test]
fn default_axes_are_not_flat_and_a_flat_one_is_pointed_out() {
    let shell = Shell::new();
    let scenario = regular(200, &[2, 2, 2], game("donation", 3.0, 1.0));
    shell.write("s.json", scenario.to_string());
    // For donations the critical ratio is k, however the types share it.
    let curve = points(&shell.json("figure s.json --view critical --format json"), "", "");
    curve.iter().for_each(|&(g1, ratio, _)| assert_close(ratio, g1 + 4.0, 1e-9));
    let map = points(&shell.json("figure s.json --view map --format json"), "", "");
    map.iter().for_each(|&(g1, g2, ratio)| assert_close(ratio, g1 + g2 + 2.0, 1e-9));

    for (parameter, is_flat) in [("selection", true), ("game.cost", true), ("g1", true), ("k", false)] {
        shell.write(
            "f.json",
            json!({"scenario": scenario, "view": "critical", "x": {"parameter": parameter}}).to_string(),
        );
        let notes = shell.json("figure f.json --format json")["notes"].to_string();
        assert_eq!(notes.contains("has no effect"), is_flat, "{parameter}");
    }
}

#[test]
fn a_critical_ratio_that_cannot_be_drawn_gives_the_true_reason() {
    let shell = Shell::new();
    let matrix = json!({"kind": "matrix", "payoffs": [[3, 0], [4, 1]]});
    for degrees in [&[4][..], &[2, 2], &[1, 1, 2]] {
        shell.write("s.json", regular(50, degrees, matrix.clone()).to_string());
        for view in ["map", "critical"] {
            shell.refuses(&format!("figure s.json --view {view}"), &["game", "no B/C", "\"fixation\""]);
        }
    }
    shell.write("s.json", regular(50, &[2, 2], game("donation", 3.0, 1.0)).to_string());
    shell.refuses("figure s.json --view map --set update=birth-death", &["no critical ratio exists"]);
    shell.refuses("figure s.json --view map --set population.degrees=[4]", &["two parameters", "\"critical\""]);
}

#[test]
fn a_list_that_a_sweep_varies_is_in_its_csv() {
    let shell = Shell::new();
    shell.write("s.json", regular(50, &[2, 2], game("donation", 3.0, 1.0)).to_string());
    let rows = cells(&shell.text("sweep theory s.json --vary population.degrees=[1,2],[2,3] --format csv"));
    assert_eq!([&rows[1][0], &rows[2][0]], ["[1,2]", "[2,3]"]);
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
