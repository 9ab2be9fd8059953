//! Large files: those within the limits are read, and those past one are refused by its name.

use crate::support::*;
use serde_json::json;

const EDGES: &str = "limit of 10,000,000 edges";
const ROWS: &str = "limit of 10,000,000 rows";

/// The rows of a matrix of ones.
fn ones(size: usize) -> String {
    format!("{}\n", vec!["1"; size].join(" ")).repeat(size)
}

#[track_caller]
fn assert_refused(name: &str, text: String, limit: &str) {
    Shell::new().write(name, text).refuses(&format!("network {name}"), &[limit]);
}

#[test]
fn each_kind_of_file_has_its_limit_in_bytes() {
    let shell = Shell::new();
    let blank = |name: &str, bytes| std::fs::File::create(shell.0.path().join(name)).unwrap().set_len(bytes).unwrap();
    blank("network.csv", 500_000_001);
    blank("other", 50_000_001);
    let on_file = json!({"population": {"kind": "network", "file": "network.csv"}, "game": game("donation", 4.0, 1.0)});
    shell.write("on-file.json", on_file.to_string());
    shell.write("table.json", regular(50, &[3], json!({"kind": "table", "file": "other"})).to_string());
    for line in ["network network.csv", "solve on-file.json"] {
        shell.refuses(line, &["limit of 500 MB"]);
    }
    for line in ["theory other", "theory table.json"] {
        shell.refuses(line, &["limit of 50 MB"]);
    }
}

#[test]
fn only_the_bytes_of_a_matrix_count_and_not_those_of_its_edges() {
    let size = 1100;
    let names: Vec<String> = (0..size).map(|i| format!("a baboon of the northern troop with the number {i}")).collect();
    let row = |i: usize| format!("{},{}0{}\n", names[i], "1,".repeat(i), ",1".repeat(size - 1 - i));
    let shell = Shell::new();
    shell.write("dense.csv", format!(",{}\n{}", names.join(","), String::from_iter((0..size).map(row))));

    // As JavaScript passes it on: in a scenario's text, which is past the limit of a scenario's file.
    let population = shell.text("network dense.csv --population");
    assert!(population.len() > 50_000_000);
    assert_eq!(population.matches("\"tie\"]").count(), 1 + size * (size - 1) / 2);
    let text = format!(r#"{{"population": {population}, "game": {}}}"#, game("donation", 4.0, 1.0));
    assert!(edgegames::Scenario::from_json(&text).is_ok());
}

#[test]
fn a_graphml_file_may_have_more_than_50_mb() {
    let padding = " ".repeat(50_000_000);
    let text = format!("<graphml><graph><edge source='a' target='b' type='kin'/>{padding}</graph></graphml>");
    assert_eq!(Shell::new().write("x", text).json("network x")["pairs"], 1);
}

#[test]
fn dense_matrices_past_the_limit_on_edges_are_refused() {
    let matrix = ones(4500);
    for header in
        ["dl n=4500\ndata:\n", "*Vertices 4500\n*Matrix\n", "%%MatrixMarket matrix array real general\n4500 4500\n", ""]
    {
        assert_refused("x", format!("{header}{matrix}"), EDGES);
    }
    assert_refused("x", ones(7100), "limit of 50,000,000 cells");
}

#[test]
fn lists_past_the_limit_on_edges_are_refused() {
    let pairs = "1 2\n".repeat(10_000_001);
    let headers = [
        "*Vertices 2\n*Edges\n",
        "% sym unweighted\n",
        "%%MatrixMarket matrix coordinate pattern general\n2 2 10000001\n",
    ];
    for header in headers {
        assert_refused("x", format!("{header}{pairs}"), EDGES);
    }
    let neighbours = format!("{}\n", " 2".repeat(5000));
    assert_refused("x.sif", format!("1 pp{neighbours}").repeat(2001), EDGES);
    assert_refused("x.adjlist", format!("1{neighbours}").repeat(2001), EDGES);
    for header in ["*Vertices 2\n*Edgeslist\n", "dl n=2 format=nodelist1\ndata:\n"] {
        assert_refused("x", header.to_owned() + &format!("1{neighbours}").repeat(2001), EDGES);
    }
}

#[test]
fn twelve_million_rows_are_refused() {
    let rows = "1,2\n".repeat(12_000_000);
    for header in ["", "#TYPE multiplex\n#EDGES\n", "dl n=2 format=el1\ndata:\n"] {
        assert_refused("x", format!("{header}{rows}"), ROWS);
    }
}
