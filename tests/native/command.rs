//! The command: the same digits however a job is run, and clean failures.

use crate::support::*;
use edgegames::Options;
use serde_json::{Value, json};
use std::io::Write;
use std::process::Stdio;

fn labor() -> Value {
    regular(40, &[2, 2], game("division-of-labor", 4.0, 1.0))
}

fn shell() -> Shell {
    let shell = Shell::new();
    shell.write("s.json", labor().to_string());
    shell
}

#[test]
fn threads_shards_and_the_library_give_the_same_digits() {
    let (shell, model) = (shell(), scenario(&labor()));
    let jobs = [
        ("fixation", 9001, json!(edgegames::fixation(&model, &Options::runs(9001, 7)).unwrap())),
        ("drift", 301, json!(edgegames::drift(&model, &Options::runs(301, 7)).unwrap())),
        ("measure", 9001, json!(edgegames::measure(&model, &Options::runs(9001, 7)).unwrap())),
    ];
    for (analysis, runs, expected) in jobs {
        let job = format!("{analysis} s.json --runs {runs} --seed 7");
        (1..=2).for_each(|threads| assert_eq!(shell.json(&format!("{job} --threads {threads}")), expected));
        (1..=3).for_each(|i| _ = shell.text(&format!("{job} --shard {i}/3 --output {i}")));
        assert_eq!(shell.json("merge 3 1 2"), expected);
    }
    let [one, two] =
        [1, 2].map(|threads| shell.text(&format!("fixation s.json --precision 1e-4 --seed 7 --threads {threads}")));
    assert_eq!(one, two);
}

#[test]
fn a_killed_job_resumes_with_the_same_digits() {
    let (shell, job) = (shell(), "fixation s.json --runs 300000 --threads 1 --checkpoint c --output out");
    let mut child = shell.command(&format!("{job} --seed 3")).spawn().unwrap();
    while shell.read("c").lines().count() < 4 && child.try_wait().unwrap().is_none() {
        std::thread::sleep(std::time::Duration::from_millis(2));
    }
    child.kill().unwrap();
    assert!(!child.wait().unwrap().success() && shell.read("out").is_empty());
    // As if the kill had come in the middle of a line. The seed is remembered.
    let saved = shell.read("c");
    shell.write("c", &saved[..saved.len() - 9]).text(job);
    assert_eq!(shell.read("out"), shell.text("fixation s.json --runs 300000 --seed 3"));
    assert_eq!(
        shell.read("c").lines().count(),
        1 + 300_000_usize.div_ceil(1024).min(256) + (300_000_usize - 256 * 1024).div_ceil(2048)
    );

    shell.refuses(&format!("{job} --seed 4"), &["c: ", "another seed"]);
    shell.refuses("fixation s.json --runs 10 --checkpoint s.json", &["not a shard or checkpoint"]);
    assert_eq!(shell.read("s.json"), labor().to_string());
}

#[test]
fn merge_names_each_bad_shard() {
    let shell = shell();
    for (name, rest) in
        [("a", "--seed 1 --shard 1/2"), ("b", "--seed 1 --shard 2/2"), ("other", "--seed 2 --shard 2/2")]
    {
        shell.text(&format!("fixation s.json --runs 6000 {rest} --output {name}"));
    }
    let whole = shell.read("b");
    let lines: Vec<&str> = whole.lines().collect();
    shell.write("copy", &whole).write("cut", &whole[..whole.len() - 30]).write("short", lines[..2].join("\n"));
    shell.write("edited", whole.replacen("\"tally\":[1024", "\"tally\":[1025", 1)).write("stub", &whole[..50]);
    shell.refuses("merge a", &["missing: 2/2"]);
    shell.refuses("merge a b copy", &["copy: shard 2/2 is repeated"]);
    shell.refuses("merge a other", &["other: ", "another seed"]);
    ["cut", "short", "edited", "stub"]
        .iter()
        .for_each(|name| shell.refuses(&format!("merge a {name}"), &[&format!("{name}: "), "truncated"]));
    shell.refuses("fixation s.json --runs 10 --seed 1 --shard 0/2", &["from 1 to N"]);
}

#[test]
fn files_of_version_one_open_whole() {
    let (shell, folder) = (Shell::new(), concat!(env!("CARGO_MANIFEST_DIR"), "/tests/fixtures/v1"));
    for name in ["scenario.json", "shard-1.jsonl", "shard-2.jsonl", "result.json"] {
        shell.write(name, std::fs::read(format!("{folder}/{name}")).unwrap());
    }
    let stored: Value = serde_json::from_str(&shell.read("result.json")).unwrap();
    for found in
        [shell.json("merge shard-1.jsonl shard-2.jsonl"), shell.json("fixation scenario.json --runs 3000 --seed 5")]
    {
        stored.as_object().unwrap().iter().for_each(|(key, value)| assert_eq!(&found[key], value, "{key}"));
    }
}

#[test]
fn a_sweep_is_its_points() {
    let shell = shell();
    let sweep =
        shell.json("sweep fixation s.json --vary ratio=2:4:2 --vary update=imitation,birth-death --runs 500 --seed 1");
    let last = &sweep["points"][3];
    assert_eq!(last["parameters"], json!({"ratio": 4.0, "update": "birth-death"}));
    assert_eq!(
        last["result"],
        shell.json(&format!("fixation s.json --set update=birth-death --runs 500 --seed {}", last["result"]["seed"]))
    );
    // The donation game's critical ratio is k, however the ties are shared out.
    let donation = shell.text(
        "sweep theory s.json --set game={\"kind\":\"donation\",\"benefit\":4,\"cost\":1} --vary k=8,12 --vary g1=1,7",
    );
    let points = &serde_json::from_str::<Value>(&donation).unwrap()["points"];
    for (i, k) in [8.0, 8.0, 12.0, 12.0].into_iter().enumerate() {
        assert_close(points[i]["result"]["criticalRatio"].as_f64().unwrap(), k, 1e-10);
    }
    let csv = shell.text("sweep theory s.json --vary g1=1:3 --format csv");
    assert!(csv.starts_with("\"g1\",\"criticalRatio\"") && csv.lines().count() == 4, "{csv}");
    assert!(csv.contains(&format!("2.0,{}", shell.json("theory s.json")["criticalRatio"])));
    shell.refuses("sweep theory s.json --vary game.benfit=1,2", &["Did you mean \"benefit\"?"]);
}

#[test]
fn a_parameter_is_never_overridden_in_silence() {
    shell().refuses("sweep theory s.json --vary ratio=1,2 --vary game.benefit=1,2", &["game.benefit", "Vary only one"]);
    shell().refuses("figure fig2a --set population.degrees=[5,5]", &["varies population.degrees itself"]);
    let axis = |parameter: &str, from: u32| json!({"parameter": parameter, "from": from, "to": from + 1, "points": 2});
    let map = json!({"scenario": labor(), "view": "map", "x": axis("ratio", 1), "y": axis("game.benefit", 5)});
    shell().write("map.json", map.to_string()).refuses("figure map.json", &["game.benefit", "Vary only one"]);
}

#[test]
fn the_name_of_the_output_gives_its_format() {
    let shell = shell();
    shell.text("theory s.json --output out.CSV");
    assert_eq!(shell.read("out.CSV"), shell.text("theory s.json --format csv"));
    shell.refuses("figure fig2d --output out.png", &["does not write png"]);
}

#[test]
fn batches_from_a_faulty_release_open_with_a_warning() {
    let formula = json!({"kind": "formula", "a": "s1 * s2 - 1", "b": "s2"});
    let cases =
        [(regular(40, &[2, 2], formula), true), (regular(8, &[3], game("donation", 4.0, 1.0)), true), (labor(), false)];
    for (value, is_recalled) in cases {
        let (shell, job) = (Shell::new(), "fixation s.json --runs 6000 --seed 1");
        let is_warned = |line: &str| shell.json(line)["warnings"].to_string().contains("release 0.1.0");
        let age = |name: &str| _ = shell.write(name, shell.read(name).replacen(env!("CARGO_PKG_VERSION"), "0.1.0", 1));
        shell.write("s.json", value.to_string());
        (1..=2).for_each(|i| _ = shell.text(&format!("{job} --shard {i}/2 --output {i}")));
        assert!(!is_warned("merge 1 2") && !is_warned(&format!("{job} --checkpoint c")));
        age("2");
        age("c");
        assert_eq!(is_warned("merge 1 2"), is_recalled);
        // The second time, the checkpoint has been written anew.
        (0..2).for_each(|_| assert_eq!(is_warned(&format!("{job} --checkpoint c")), is_recalled));
    }
}

#[test]
fn pipes_and_failures_are_clean() {
    let shell = shell();
    let piped = || {
        shell.command("theory -").stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap()
    };
    let mut child = piped();
    child.stdin.take().unwrap().write_all(labor().to_string().as_bytes()).unwrap();
    assert_eq!(child.wait_with_output().unwrap().stdout, shell.text("theory s.json").into_bytes());

    let mut child = piped();
    drop(child.stdout.take());
    child.stdin.take().unwrap().write_all(labor().to_string().as_bytes()).unwrap();
    let closed = child.wait_with_output().unwrap();
    assert!(closed.status.success() && closed.stderr.is_empty());

    shell.write("out", "old").refuses("exact s.json --output out", &["limit of 16"]);
    assert_eq!(shell.read("out"), "old");
    shell.refuses("theory absent.json", &["absent.json", "cannot read"]);
    shell.refuses("fixation s.json --runs many", &["runs", "whole number"]);
    shell.refuses("figure fig2z", &["Did you mean"]);
}
