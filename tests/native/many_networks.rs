//! A network file in place of a scenario, and many of them.

use crate::support::*;
use serde_json::{Value, json};

const WEIGHTED: &str = "source,target,weight\na,b,3\nb,c,1\nc,d,2\nd,e,1\ne,f,5\nf,a,1\nb,e,0.5\n";

fn ring(size: usize) -> String {
    (0..size).map(|node| format!("n{node},n{}\n", (node + 1) % size)).collect()
}

/// Ohtsuki and Nowak's exact ratio for death-birth on a ring.
fn ring_ratio(size: f64) -> f64 {
    (size - 2.0) / (size / 2.0 - 2.0)
}

#[track_caller]
fn assert_ratio(result: &Value, expected: f64) {
    assert_close(result["criticalRatio"].as_f64().unwrap(), expected, 1e-9);
}

fn shell() -> Shell {
    let shell = Shell::new();
    shell
        .write("6.csv", ring(6))
        .write("10.csv", ring(10))
        .write("w.csv", WEIGHTED)
        .write("apart.csv", ring(8) + "x,y\n");
    shell
}

fn on_file(file: &str, weighted: bool) -> Value {
    let population = json!({"kind": "network", "file": file, "weighted": weighted});
    json!({"population": population, "game": with(game("donation", 4.0, 1.0), "total", "mean")})
}

/// The standard output of a command that must end with status 1.
fn failing(shell: &Shell, line: &str) -> String {
    let output = shell.command(line).output().unwrap();
    assert_eq!(output.status.code(), Some(1), "{line}");
    String::from_utf8(output.stdout).unwrap()
}

#[test]
fn a_network_file_is_asked_the_usual_question_with_its_weights() {
    let shell = shell();
    assert_ratio(&shell.json("solve 10.csv"), ring_ratio(10.0));
    assert_ratio(&shell.json("solve apart.csv --component largest"), ring_ratio(8.0));
    shell.refuses("solve apart.csv", &["apart.csv", "--component"]);
    shell
        .write("with.json", on_file("w.csv", true).to_string())
        .write("without.json", on_file("w.csv", false).to_string());
    for job in ["solve", "exact", "fixation --runs 200 --seed 1", "sweep solve --vary ratio=2,3"] {
        assert_eq!(shell.text(&format!("{job} w.csv")), shell.text(&format!("{job} with.json")));
        assert_eq!(shell.text(&format!("{job} --weighted false w.csv")), shell.text(&format!("{job} without.json")));
    }
    assert_eq!(shell.text("solve --weighted without.json"), shell.text("solve with.json"));
    shell.write("signed.csv", WEIGHTED.replace(",3", ",-3"));
    assert_eq!(shell.json("solve signed.csv")["criticalRatio"], shell.json("solve without.json")["criticalRatio"]);
}

#[test]
fn a_scenario_gives_all_but_the_population() {
    let shell = shell();
    let other = with(with(on_file("absent.csv", false), "game", game("public-goods", 3.0, 1.0)), "selection", 0.1);
    shell.write("other.json", other.to_string());
    let found = shell.text("exact 6.csv --scenario other.json --set game.benefit=6");
    assert_eq!(found, shell.text("exact other.json --set population.file=6.csv --set game.benefit=6"));
    assert_ne!(found, shell.text("exact 6.csv --set game.benefit=6"));
    shell.refuses("exact other.json --scenario other.json", &["is a scenario"]);
}

#[test]
fn networks_are_told_from_scenarios_and_from_exported_figures() {
    let shell = shell();
    let links: Vec<Value> = (0..6).map(|node| json!({"source": node, "target": (node + 1) % 6})).collect();
    shell.write("links.json", json!({"graph": {"game": {}}, "links": links}).to_string());
    assert_ratio(&shell.json("solve links.json"), ring_ratio(6.0));
    shell
        .write("cut.json", r#"{"population": {"kind": "network", "edges": [[1,"#)
        .refuses("solve cut.json", &["not valid JSON"]);

    let exported = shell.text("figure 10.csv --view starts --format csv");
    assert_eq!(shell.write("starts.csv", &exported).text("figure starts.csv --format csv"), exported);
    shell.write("log.csv", format!("source,target,record\n{}", ring(6).replace('\n', ",1\n")));
    assert!(shell.text("figure log.csv --view network --columns source,target,ignore").contains("<svg"));
}

#[test]
fn many_files_give_the_digits_of_single_runs_and_a_bad_one_stops_nothing() {
    let shell = shell();
    let job = "measure --runs 300 --seed 4";
    let rows: Value =
        serde_json::from_str(&failing(&shell, &format!("{job} 10.csv apart.csv absent w.csv --threads 3"))).unwrap();
    for (row, file) in [(0, "10.csv"), (3, "w.csv")] {
        assert_eq!(rows[row], json!({"file": file, "result": shell.json(&format!("{job} {file}"))}));
    }
    assert!(rows[1]["error"].as_str().unwrap().contains("2 components") && rows[1].get("result").is_none());
    assert_eq!(rows[2]["file"], "absent");

    shell.write("=1.csv", ring(6));
    let table = failing(&shell, "solve apart.csv =1.csv --format csv");
    let lines: Vec<&str> = table.lines().collect();
    assert!(
        lines.len() == 3 && lines[0].starts_with("\"file\",\"error\"") && lines[2].starts_with("\"'=1.csv\",,"),
        "{table}"
    );
    assert_eq!(
        shell.json("sweep solve 6.csv 10.csv --vary ratio=2,3")[1]["result"],
        shell.json("sweep solve 10.csv --vary ratio=2,3")
    );
    shell.refuses(&format!("{job} 6.csv 10.csv --checkpoint c"), &["--checkpoint", "one network"]);
}

#[test]
fn a_list_of_graphs_gives_a_row_for_each_also_from_standard_input() {
    let shell = shell();
    // A ring of six, a line that is cut off, and Petersen's graph.
    shell.write("list", "EhEG\nEhE\nIheA@GUAo\n");
    let list = std::fs::File::open(shell.0.path().join("list")).unwrap();
    let output = shell.command("solve").stdin(list).output().unwrap();
    let rows: Value = serde_json::from_slice(&output.stdout).unwrap();
    assert_ratio(&rows[0]["result"], ring_ratio(6.0));
    assert!(rows[1]["error"].as_str().unwrap().starts_with("line 2: "));
    assert_ratio(&rows[2]["result"], 8.0 / (10.0 / 3.0 - 2.0));
    assert_eq!((&rows[2]["line"], &rows[2]["graph"], output.status.code()), (&json!(3), &json!("IheA@GUAo"), Some(1)));
}

#[test]
fn a_sweep_varies_the_file() {
    let shell = shell();
    shell.write("s.json", on_file("absent.csv", false).to_string());
    let sweep = shell.json("sweep solve s.json --vary game.cost=1,2 --vary population.file=6.csv,10.csv");
    for (point, size) in [(0, 6.0), (1, 10.0), (3, 10.0)] {
        assert_ratio(&sweep["points"][point]["result"], ring_ratio(size));
    }
    assert_eq!(sweep["points"][3]["parameters"], json!({"game.cost": 2, "population.file": "10.csv"}));
}

/// `script` gives the command a terminal.
#[cfg(target_os = "linux")]
#[test]
fn a_terminal_gets_the_question_the_network_and_the_caveats() {
    let shell = shell();
    let on_terminal = |arguments: &str| {
        let line = format!("'{}' {arguments}", env!("CARGO_BIN_EXE_edgegames"));
        let output =
            std::process::Command::new("script").args(["-qc", &line, "/dev/null"]).current_dir(shell.0.path()).output();
        output.ok().map(|output| String::from_utf8_lossy(&output.stdout).into_owned())
    };
    let Some(answer) = on_terminal("solve apart.csv --component largest") else { return };
    for words in [
        "donation game, B = 4, C = 1, mean payoffs; death-birth",
        "8 nodes, 8 tied pairs, no weights",
        "B/C > 3",
        "Caveat",
    ] {
        assert!(answer.contains(words), "{answer}");
    }
    assert!(on_terminal("solve 6.csv 10.csv").unwrap().contains("10.csv  2.66667"));
    assert!(on_terminal("solve 6.csv --format json").unwrap().contains("\"criticalRatio\""));
}
