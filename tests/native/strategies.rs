//! Any number of strategies.

use crate::support::*;
use edgegames::{Invasion, Options, Replicator};
use serde_json::{Value, json};

fn three(population: Value, game: Value) -> Value {
    json!({"population": population, "game": game, "strategies": ["C", "D", "L"]})
}

fn regular(degrees: &[u32]) -> Value {
    json!({"kind": "random-regular", "size": 200, "degrees": degrees})
}

fn matrix(payoffs: Value) -> Value {
    json!({"kind": "matrix", "payoffs": payoffs})
}

fn cycle(win: f64) -> Value {
    matrix(json!([[0, -1, win], [win, 0, -1], [-1, win, 0]]))
}

fn steps(steps: u64, runs: u64) -> Options {
    let mut options = Options::runs(runs, 1);
    options.steps = Some(steps);
    options
}

fn invasion(value: &Value, options: &Options) -> Invasion {
    edgegames::invasion(&scenario(value), options).unwrap()
}

fn replicator(value: &Value) -> Replicator {
    edgegames::replicator(&scenario(value), &Options::default()).unwrap()
}

fn numbers(list: &Value) -> Vec<f64> {
    list.as_array().unwrap().iter().map(|number| number.as_f64().unwrap()).collect()
}

#[test]
fn invasion_and_the_replicator_equation_agree_with_the_reference() {
    let rows = reference("strategies");
    assert_eq!(rows.len(), 23);
    for row in rows {
        if let Some(expected) = row.get("velocity") {
            let found = replicator(&row["scenario"]).velocity;
            assert!(found.iter().zip(numbers(expected)).all(|(x, y)| (x - y).abs() < 1e-14), "{found:?} for {row}");
            continue;
        }
        let (found, expected) = (invasion(&row["scenario"], &Options::default()), &row["invasion"]);
        assert!(found.reliable && found.runs == 0);
        for (mutant, share) in found.shares.iter().enumerate() {
            assert_close(share.mean, numbers(&expected["shares"])[mutant], 1e-9);
            assert_eq!(share.se, 0.0);
            for (resident, rho) in found.rho[mutant].iter().enumerate() {
                let expected = expected["rho"][mutant][resident].as_f64();
                assert_eq!(rho.is_some(), expected.is_some());
                assert_close(rho.unwrap_or_default().mean, expected.unwrap_or(0.0), 1e-9);
            }
        }
    }
}

#[test]
fn with_two_strategies_the_equilibria_are_those_of_theory() {
    let per_type = json!({"kind": "per-type", "games": [game("volunteer", 5.0, 1.0), game("snowdrift", 1.5, 1.0)]});
    let games = [game("division-of-labor", 4.0, 1.0), with(game("stag-hunt", 9.0, 1.0), "threshold", 3), per_type];
    for (game, update) in
        games.iter().flat_map(|game| ["death-birth", "imitation", "birth-death", "fermi"].map(|rule| (game, rule)))
    {
        let base = json!({"population": regular(&[2, 4]), "game": game, "update": update});
        let theory = serde_json::to_value(edgegames::theory(&scenario(&base)).unwrap()).unwrap();
        let found = replicator(&base).equilibria;
        assert_eq!(found.len(), theory["equilibria"].as_array().unwrap().len(), "{game} under {update}");
        for expected in theory["equilibria"].as_array().unwrap() {
            let own = found.iter().find(|own| (own.shares[0] - expected["x"].as_f64().unwrap()).abs() < 1e-9).unwrap();
            assert_eq!(own.stable, expected["stable"], "{game} under {update}");
        }
    }
}

#[test]
fn a_cycle_has_the_equilibria_and_the_orbits_that_its_payoffs_call_for() {
    let from = |game| with(three(regular(&[4]), game), "start", json!({"shares": [0.5, 0.3, 0.2]}));
    for (win, stable, neutral) in [(2.0, true, false), (1.0, false, true), (0.5, false, false)] {
        let found = replicator(&with(from(cycle(win)), "selection", 0.1));
        let [corners @ .., centre] = &found.equilibria[..] else { panic!() };
        assert!(corners.len() == 3 && corners.iter().all(|corner| !corner.stable && !corner.neutral));
        assert!(centre.shares.iter().all(|share| (share - 1.0 / 3.0).abs() < 1e-10));
        assert_eq!((centre.stable, centre.neutral), (stable, neutral));
        // In the zero-sum game, the product of the shares stays the same.
        let product = found.series[999].shares.iter().product::<f64>();
        assert_eq!((product > 0.03 + 1e-8, (product - 0.03).abs() < 1e-8), (stable, neutral));
    }
    let twins = replicator(&from(matrix(json!([[0, 0, 3], [0, 0, 3], [1, 1, 0]]))));
    assert!(twins.warnings.iter().any(|warning| warning.contains("C, D, L have a continuum")));
}

#[test]
fn constant_payoffs_follow_the_logistic_curve_and_eight_strategies_meet_in_the_middle() {
    let base =
        json!({"population": regular(&[4]), "game": {"kind": "constant", "payoffs": [2, 1]}, "update": "birth-death"});
    for at in replicator(&base).series {
        assert_close(at.shares[0], 1.0 / (1.0 + (-0.01 * 2.0 / 3.0 * at.step as f64).exp()), 1e-9);
    }
    let rows: Vec<Vec<i32>> = (0..8).map(|i| (0..8).map(|j| -i32::from(i == j)).collect()).collect();
    let names: Vec<String> = (0..8).map(|i| format!("S{i}")).collect();
    let found = replicator(&json!({"population": regular(&[4]), "game": matrix(json!(rows)), "strategies": names}));
    assert_eq!(
        found.equilibria.iter().map(|point| point.stable).collect::<Vec<_>>(),
        [vec![false; 254], vec![true]].concat()
    );
}

#[test]
fn constant_payoffs_on_a_complete_graph_give_morans_formula() {
    let fitnesses = [1.3, 1.0, 0.8];
    for size in [10, 24] {
        let complete = json!({"kind": "layers", "size": size, "layers": [{"family": "complete"}]});
        let moran = with(three(complete, json!({"kind": "constant", "payoffs": fitnesses})), "selection", 1);
        let found = invasion(&with(moran, "update", "birth-death"), &Options::runs(20_000, 1));
        for (mutant, resident) in [(0, 1), (1, 0), (0, 2), (2, 0), (1, 2), (2, 1)] {
            let ratio: f64 = fitnesses[resident] / fitnesses[mutant];
            assert_agrees(found.rho[mutant][resident].unwrap(), (1.0 - ratio) / (1.0 - ratio.powi(size)), 1e-10);
        }
        // That chain is reversible, with shares in proportion to the fitness to the power N − 1.
        let weights = fitnesses.map(|fitness| fitness.powi(size - 1));
        for (&share, weight) in found.shares.iter().zip(weights) {
            assert_agrees(share, weight / weights.iter().sum::<f64>(), 1e-10);
            assert!((size == 10) == (share.se == 0.0) && share.se < share.mean / 5.0, "{share:?}");
        }
    }
}

#[test]
fn unfinished_runs_are_reported_and_widen_the_shares() {
    let (ring, mut options) = (three(json!({"kind": "ring", "size": 20}), cycle(1.5)), Options::runs(5000, 1));
    let whole = invasion(&ring, &options);
    options.max_updates = Some(100);
    let cut = invasion(&ring, &options);
    assert!(whole.reliable && !cut.reliable && cut.unfinished > 0 && cut.unresolved[0][1] > 0.0);
    assert!(cut.warnings[0].starts_with("With C as A and D as B") && cut.shares[0].se > 3.0 * whole.shares[0].se);
}

#[test]
fn a_pair_is_the_game_of_those_two() {
    let population = json!({"kind": "ring", "size": 10, "distances": [1, 3]});
    let goods = |own: &str| format!("3 * (count(C) + {own}) / (k + 1) - {own}");
    let formula =
        json!({"kind": "formula", "payoffs": ["1", goods("0"), goods("1")], "groups": "all", "total": "mean"});
    let cases = [
        (matrix(json!([[9, 9, 9], [9, 1, 4], [9, 0, 3]])), matrix(json!([[3, 0], [4, 1]]))),
        (formula, with(with(game("public-goods", 3.0, 1.0), "groups", "all"), "total", "mean")),
    ];
    for (general, of_two) in cases {
        let all = json!({"population": population, "game": general, "strategies": ["L", "D", "C"]});
        let error = edgegames::exact(&scenario(&all)).unwrap_err();
        assert!(error.field() == "pair" && error.message().contains("invasion"));
        let [own, expected] = [with(all, "pair", json!(["C", "D"])), json!({"population": population, "game": of_two})]
            .map(|value| scenario(&value));
        assert_close(edgegames::exact(&own).unwrap().rho_a, edgegames::exact(&expected).unwrap().rho_a, 1e-12);
        let solved = [&own, &expected].map(|own| edgegames::solve(own, &Options::default()).unwrap());
        assert_close(solved[0].difference, solved[1].difference, 1e-10);
        assert!(solved[0].warnings[0].contains("A is C and B is D"));
        let measured = edgegames::measure(&own, &Options::runs(20_000, 1)).unwrap();
        assert_agrees(measured.difference, solved[1].difference, 1e-12);
        assert_agrees(
            edgegames::fixation(&own, &Options::runs(20_000, 1)).unwrap().rho_b,
            edgegames::exact(&own).unwrap().rho_b,
            1e-12,
        );
    }
}

#[test]
fn a_long_run_has_all_strategies_in_their_order() {
    let mut options = steps(30, 1);
    options.snapshot = true;
    let lattice = with(three(json!({"kind": "lattice", "width": 12}), cycle(1.0)), "update", "fermi");
    let found = edgegames::evolve(&scenario(&with(lattice.clone(), "pair", json!(["L", "C"]))), &options).unwrap();
    assert_eq!(found, edgegames::evolve(&scenario(&lattice), &options).unwrap());
    for (strategy, last) in (0..).zip(&found.last) {
        assert_eq!(found.snapshot.iter().flatten().filter(|&&own| own == strategy).count() as f64 / 144.0, last.mean);
    }
    let without = with(lattice, "start", json!({"shares": [0.5, 0, 0.5]}));
    let found = edgegames::evolve(&scenario(&without), &steps(10, 20)).unwrap();
    assert_eq!((found.shares[1].mean, found.shares[1].se, found.extinct[1]), (0.0, 0.0, 20));
}

#[test]
fn a_payoff_that_only_a_run_meets_is_still_refused() {
    let hubs = json!({"kind": "layers", "size": 3000, "layers": [{"family": "star"}]});
    for (formula, field) in
        [("sqrt(9 - count(C) * count(D) * count(L))", "game"), ("-count(C) * count(D) * count(L)", "selection")]
    {
        let own = three(hubs.clone(), json!({"kind": "formula", "payoffs": [formula, formula, formula]}));
        assert_eq!(edgegames::evolve(&scenario(&own), &steps(3, 2)).unwrap_err().field(), field);
    }
}

#[test]
fn bad_input_gets_its_cause() {
    let formula = |first: &str| json!({"kind": "formula", "payoffs": [first, "0", "0"]});
    let faults = [
        ("game", matrix(json!([[1, 2], [3, 4]])), "game.payoffs", "there are 3 strategies"),
        ("game", matrix(json!([[1, 2, 3], [3, 4], [1, 2, 3]])), "game.payoffs[1]", "a list of 3"),
        ("game", game("donation", 4.0, 1.0), "game.kind", "two strategies"),
        ("game", formula("count(X)"), "game.payoffs[0]", "\"X\" is not a strategy"),
        ("game", formula("count(C, 3)"), "game.payoffs[0]", "no type 3"),
        ("game", formula("count(C"), "game.payoffs[0]", "not closed"),
        ("game", formula("s + 1"), "game.payoffs[0]", "Write count(C)"),
        ("game", formula("1 / (count(C) - 1)"), "game.payoffs[0]", "among 1 of \"C\""),
        ("game", with(formula("count(C, 1)"), "groups", "all"), "game.payoffs[0]", "per-type"),
        ("game", with(formula("1"), "a", "1"), "game.a", "payoffs"),
        ("strategies", json!(["C", "D", "C"]), "strategies[2]", "repeated"),
        ("strategies", json!(["C"]), "strategies", "from 2"),
        ("start", json!({"shares": [0.5, 0.5]}), "start.shares", "a list of 3"),
        ("start", json!({"shares": [0.5, 0.5, 0.5]}), "start.shares", "add up to 1.5"),
        ("pair", json!(["C", "C"]), "pair", "twice"),
        ("pair", json!(["C", "A"]), "pair[1]", "not known"),
    ];
    for (key, value, field, cause) in faults {
        let text = with(three(regular(&[2, 2]), cycle(1.0)), key, value).to_string();
        let error = edgegames::Scenario::from_json(&text).unwrap_err();
        assert!(error.field() == field && error.message().contains(cause), "{error}");
    }
}

#[cfg(feature = "cli")]
#[test]
fn the_command_shards_sweeps_and_draws_them_and_names_stay_text() {
    let (shell, names) = (Shell::new(), ["tit for tat", "<b>&", "=1+1"]);
    let formula = json!({"kind": "formula", "payoffs": ["count(tit for tat) * x", "count('=1+1')", "count(<b>&, 1)"], "parameters": {"x": 0.5}});
    shell.write(
        "s.json",
        json!({"population": {"kind": "lattice", "width": 5}, "game": formula, "strategies": names}).to_string(),
    );
    for (i, job) in ["invasion s.json --runs 9000", "evolve s.json --steps 5000 --runs 30"].into_iter().enumerate() {
        let job = format!("{job} --seed 2");
        (1..=2).for_each(|part| _ = shell.text(&format!("{job} --shard {part}/2 --output {i}{part}")));
        assert_eq!(shell.json(&format!("merge {i}1 {i}2")), shell.json(&format!("{job} --threads 1")));
    }
    assert!(
        shell
            .text("sweep invasion s.json --vary game.parameters.x=0,1 --runs 99 --format csv")
            .contains("rho.<b>&.tit for tat.mean")
    );
    assert!(shell.text("sweep replicator s.json --vary selection=0.1,0.2 --format csv").contains("velocity.=1+1"));
    for view in ["triangle", "invasion", "evolution", "shares", "phases", "snapshot", "network"] {
        let figure = format!("figure s.json --view {view} --steps 10 --runs 20");
        let svg = shell.text(&format!("{figure} --format svg"));
        assert!(svg.contains(">&lt;b&gt;&amp;</text>") && !svg.contains("<b>"), "{view}");
        assert!(!shell.text(&format!("{figure} --format csv")).contains(",=1"), "{view}");
    }
    assert_eq!(shell.json("replicator s.json --steps 7")["series"].as_array().unwrap().len(), 8);
    let drawn = shell.json("figure s.json --view invasion --runs 500 --format json");
    assert_close(
        drawn["table"]["rows"].as_array().unwrap()[..3].iter().map(|row| row[3].as_f64().unwrap()).sum(),
        1.0,
        1e-12,
    );
}

#[cfg(feature = "cli")]
#[test]
fn views_that_put_in_a_game_of_their_own_take_a_pair_and_an_exact_invasion_takes_shards() {
    let hubs = json!({"kind": "layers", "size": 12, "layers": [{"family": "scale-free", "degree": 4}]});
    let payoffs = ["B * min(count(C) + 1, 2) - C", "B * min(count(C), 2)", "1"];
    let own = three(hubs, json!({"kind": "formula", "payoffs": payoffs, "parameters": {"B": 3, "C": 1}}));
    let shell = Shell::new();
    shell
        .write("s.json", with(with(own, "pair", json!(["C", "D"])), "start", json!({"shares": [0, 0, 1]})).to_string());
    for view in ["sigma", "starts"] {
        assert!(shell.text(&format!("figure s.json --view {view} --runs 100")).contains("stands for C"), "{view}");
    }
    (1..=2).for_each(|part| {
        _ = shell.text(&format!("invasion s.json --runs 9 --seed 1 --shard {part}/2 --output {part}"))
    });
    assert_eq!(shell.json("merge 1 2"), shell.json("invasion s.json --seed 1"));
}
