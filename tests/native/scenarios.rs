//! Bad scenarios are refused by name, and formulas mean what they say.

use crate::support::*;
use edgegames::{Options, Scenario};
use serde_json::{Value, json};

#[track_caller]
fn assert_refused(result: Result<impl std::fmt::Debug, edgegames::Error>, field: &str, words: &str) {
    let error = result.unwrap_err();
    assert!(error.field() == field && error.message().contains(words), "{error}");
}

fn read(value: Value) -> Result<Scenario, edgegames::Error> {
    Scenario::from_json(&value.to_string())
}

#[test]
fn each_fault_is_named_with_its_remedy() {
    let volunteer = || game("volunteer", 4.0, 1.0);
    let good = || regular(200, &[2, 4], volunteer());
    let on = |population: Value| with(good(), "population", population);
    let playing = |game: Value| with(good(), "game", game);
    let cases = [
        (with(good(), "selction", 0.1), "selction", "Did you mean \"selection\"?"),
        (with(with(good(), "version", 2), "future", 1), "version", "version 2"),
        (with(good(), "selection", "weak"), "selection", "Give a number"),
        (with(good(), "selection", -1), "selection", "0 or more"),
        (with(good(), "update", "death-brith"), "update", "Did you mean \"death-birth\"?"),
        (regular(201, &[2, 3], volunteer()), "population.degrees[1]", "odd"),
        (regular(6, &[2, 4], volunteer()), "population.size", "more than k"),
        (regular(5000, &[600, 600], volunteer()), "population.degrees", "limit of 1,000"),
        (regular(200, &[1; 33], volunteer()), "population.degrees", "limit of 32"),
        (on(json!({"kind": "random-regular", "size": 20.5, "degrees": [4]})), "population.size", "whole number"),
        (on(json!({"kind": "network", "edges": [[1, 2], [3, 4]]})), "population.edges", "\"largest\""),
        (
            on(json!({"kind": "network", "edges": [[1, 2, "kin"]], "types": ["Kin"]})),
            "population.edges[0]",
            "Did you mean \"Kin\"?",
        ),
        (on(json!({"kind": "network", "edges": [[1, 2.5]]})), "population.edges[0]", "[from, to, type]"),
        (on(json!({"kind": "ring", "size": 10, "distances": [1, [2, 1]]})), "population.distances[1][1]", "twice"),
        (on(json!({"kind": "lattice", "width": 2000})), "population", "limit of 1,000,000"),
        (playing(json!({"kind": "threshold", "benefit": 4, "cost": 1})), "game.threshold", "missing"),
        (playing(with(volunteer(), "benefit", Value::Null)), "game.benefit", "Give a number"),
        (playing(json!({"kind": "per-type", "games": [volunteer()]})), "game.games", "list of 2"),
        (playing(json!({"kind": "table", "a": [[1], [2], [3]], "b": []})), "game.a[0]", "s2 from 0 to 4"),
        (regular(200, &[2; 20], json!({"kind": "table", "a": [], "b": []})), "game", "limit of 1,000,000"),
    ];
    for (value, field, words) in cases {
        assert_refused(read(value), field, words);
    }
    assert_refused(Scenario::from_json("{\n\"selection\": 1, \"selection\": 2}"), "scenario", "repeated at line 2");
}

#[test]
fn analyses_refuse_what_they_cannot_do() {
    let run = |value: Value| edgegames::fixation(&scenario(&value), &Options::runs(10, 1));
    assert_refused(
        run(with(regular(200, &[6], game("donation", 4.0, 1.0)), "selection", 0.5)),
        "selection",
        "Take ω below 0.1429",
    );
    assert_refused(run(regular(2_000_000, &[4], game("volunteer", 4.0, 1.0))), "population.size", "limit of 1,000,000");
    assert_refused(
        run(regular(1_000_000, &[40], game("volunteer", 4.0, 1.0))),
        "population.size",
        "limit of 20,000,000",
    );
    let ring = scenario(&json!({"population": {"kind": "ring", "size": 17}, "game": game("volunteer", 4.0, 1.0)}));
    assert_refused(edgegames::exact(&ring), "population", "limit of 16");
    assert_refused(edgegames::drift(&ring, &Options::runs(0, 1)), "runs", "from 1");
}

fn with_formula(a: &str) -> Result<Scenario, edgegames::Error> {
    read(with(
        regular(200, &[2, 4], json!({"kind": "formula", "a": a, "b": "0", "parameters": {"x": 3}})),
        "selection",
        1,
    ))
}

#[test]
fn formulas_follow_the_usual_rules() {
    let long = vec!["1"; 4000].join("+");
    let cases = [
        ("1 + 2 * x ^ 2", 19.0),
        ("-2^2", -4.0),
        ("2^x^2", 512.0),
        ("2 ** -1", 0.5),
        ("8 / 4 / 2 - 1 - 1", -1.0),
        ("min(x, 5, 2) + max(g1, g2) + k", 12.0),
        ("x > 2 ? 1.5e1 : .5", 15.0),
        ("if(x <= 2 || x != 3, 1, 7)", 7.0),
        ("not x < 1 and x == 3", 1.0),
        ("s - s1 - s2 + pow(abs(-x), 2)", 9.0),
        ("if(s > 0, s / s, 1)", 1.0),
        (&long, 4000.0),
    ];
    for (text, value) in cases {
        // With b = 0 and ω = 1, the difference is the constant a.
        assert_close(edgegames::theory(&with_formula(text).unwrap()).unwrap().difference, value, 1e-12);
    }
}

#[test]
fn formula_errors_point_at_the_column() {
    let (deep, signs) = (format!("{}1{}", "(".repeat(65), ")".repeat(65)), "-".repeat(5000));
    let cases = [
        ("1 + * 2", "column 5"),
        ("x + y", "column 5: \"y\" is not a parameter"),
        ("s3", "from 1 to 2"),
        ("(1 + 2", "column 7: expected )"),
        ("2 x", "column 3"),
        ("1 < s < 3", "column 7"),
        ("s = 1", "=="),
        ("mni(1, 2)", "Did you mean \"min\"?"),
        ("if(1, 2)", "condition, then, else"),
        ("", "column 1"),
        (&deep, "limit of 64"),
        (&signs, "limit of 64"),
        ("1 / s1", "s = (0, 0)"),
        ("min(0 / 0, 1)", "not a finite number"),
    ];
    cases.iter().for_each(|(text, words)| assert_refused(with_formula(text), "game.a", words));
    assert!(with_formula(&deep[1..deep.len() - 1]).is_ok());
}
