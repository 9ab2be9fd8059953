//! Whatever was set aside in building a network, or may have been misunderstood, is in the warnings of each result.

use crate::support::*;
use serde_json::{Value, json};

/// A job of release 0.2.0 on a weighted file of two components, which it read without its weights.
const STORED: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/fixtures/unweighted-0.2.0");
const JOB: &str = "fixation s.json --runs 4000 --seed 1";
const LOSSES: [&str; 3] = ["Weights are not used", "4 nodes outside the largest", "draw for the largest component"];

fn stored_job() -> Shell {
    let shell = Shell::new();
    for file in std::fs::read_dir(STORED).unwrap().flatten() {
        shell.write(file.file_name().to_str().unwrap(), std::fs::read(file.path()).unwrap());
    }
    shell
}

fn on(population: Value) -> Value {
    json!({"population": population, "game": game("division-of-labor", 4.0, 1.0)})
}

fn warnings(population: Value) -> String {
    edgegames::exact(&scenario(&on(population))).unwrap().warnings.join("\n")
}

fn exact_on_file(text: &str, settings: Value) -> Value {
    let population = with(with(settings, "kind", "network"), "file", "ties");
    Shell::new().write("ties", text).write("s.json", on(population).to_string()).json("exact s.json")
}

#[track_caller]
fn assert_tells(text: &str, losses: &[&str]) {
    assert!(losses.iter().all(|loss| text.contains(loss)), "{losses:?} in {text}");
}

#[test]
fn every_result_on_a_file_tells_what_was_set_aside() {
    let shell = stored_job();
    shell.write("whole.json", shell.text("scenario s.json"));
    let lines = [
        "solve s.json",
        "solve whole.json",
        "exact s.json --set game.benefit=6 --set population.influence=[1,2]",
        "solve s.json --set without=2",
        "measure s.json --runs 100 --seed 1",
        "drift s.json --runs 100 --seed 1",
        "fixation-time s.json --runs 100 --seed 1",
        "abundance s.json --runs 20 --seed 1 --set mutation=0.1",
        JOB,
    ];
    for line in lines {
        assert_tells(&shell.json(line)["warnings"].to_string(), &LOSSES);
    }
    let sweep = shell.text("sweep solve s.json --vary game.benefit=2,3");
    assert_eq!(LOSSES.map(|loss| sweep.matches(loss).count()), [2; 3]);
    assert_tells(&shell.json("figure s.json --view network --format json")["notes"].to_string(), &LOSSES);

    // Other edges have lost nothing.
    assert_eq!(shell.json("exact s.json --set population.edges=[[1,2,\"kin\"],[2,3,\"work\"]]")["warnings"], json!([]));
}

#[test]
fn a_file_that_is_read_whole_gives_no_warning() {
    for text in ["from,to,weight\na,b,1\nb,c,1\nc,a,1\n", ",a,b,c\na,0,1,1\nb,1,0,1\nc,1,1,0\n"] {
        assert_eq!(exact_on_file(text, json!({}))["warnings"], json!([]));
    }
}

#[test]
fn stored_shards_and_checkpoints_without_notes_mix_with_new_ones() {
    let shell = stored_job();
    let plain = shell.json(JOB);
    shell.text(&format!("{JOB} --shard 1/2 --output new-1.jsonl"));
    shell.text(&format!("{JOB} --shard 2/2 --output new-2.jsonl"));
    for shards in ["new-1.jsonl new-2.jsonl", "shard-1.jsonl new-2.jsonl", "shard-2.jsonl new-1.jsonl"] {
        assert_eq!(shell.json(&format!("merge {shards}")), plain);
    }
    assert_eq!(shell.json("merge shard-1.jsonl shard-2.jsonl")["rhoA"], plain["rhoA"]);
    assert_eq!(shell.json(&format!("{JOB} --checkpoint checkpoint.jsonl")), plain);
    shell.refuses(
        &format!("{JOB} --checkpoint checkpoint.jsonl --set population.influence=[1,2]"),
        &["another scenario"],
    );
}

#[test]
fn a_draw_between_components_names_the_one_that_is_kept() {
    let largest = |edges: Value| warnings(json!({"kind": "network", "edges": edges, "component": "largest"}));
    assert_tells(&largest(json!([["p", "q"], ["a", "b"]])), &["2 nodes outside", "2 have 2 nodes each", "node \"p\""]);
    assert_eq!(largest(json!([[1, 2], [3, 4], [4, 5]])), "Set aside: 2 nodes outside the largest component.");
}

#[test]
fn numbers_in_third_place_may_be_weights() {
    let network = |edges: Value| json!({"kind": "network", "edges": edges});
    let numbered = network(json!([[1, 2, 3], [2, 3, 5]]));
    assert_tells(&warnings(numbered.clone()), &["read as edge types", "\"tie\", 3]"]);
    assert_eq!(warnings(with(numbered, "types", json!([3, 5]))), "");
    assert_eq!(warnings(network(json!([[1, 2, "3"], [2, 3, "5"]]))), "");
    assert_eq!(warnings(network(json!([[1, 2, 3, 0.5], [2, 3, 5]]))), "");
    for edges in [json!([[1, 2, 0.5]]), (1..40).map(|i| json!([0, i, i])).collect()] {
        let error = edgegames::Scenario::from_json(&on(network(edges)).to_string()).unwrap_err();
        assert_tells(error.message(), &["weight in fourth place"]);
    }
}

#[test]
fn a_type_in_a_file_exists_only_if_it_has_a_tie() {
    let both_ways = "a,b,kin\nb,a,kin\nb,c,kin\nc,b,kin\n";
    let expected = exact_on_file(&format!("from,to,type\n{both_ways}"), json!({}));
    let ways_to_lose = [
        ("a,a,odd", json!({})),
        ("p,q,odd", json!({"component": "largest"})),
        ("a,c,odd", json!({"direction": "both"})),
    ];
    for (row, settings) in ways_to_lose {
        let text = format!("from,to,type\n{row}\n{both_ways}");
        let found = exact_on_file(&text, settings.clone());
        assert_eq!(found["rhoA"], expected["rhoA"], "{row}");
        assert_tells(&found["warnings"].to_string(), &["Set aside: the type"]);

        let declared = exact_on_file(&text, with(settings, "types", json!(["kin", "odd"])));
        assert_ne!(declared["rhoA"], expected["rhoA"]);
        assert_eq!(declared["warnings"].to_string().matches("has no ties").count(), 1);
    }
    let reading = Shell::new().write("x", format!("from,to,type\na,a,odd\n{both_ways}")).json("network x");
    assert_eq!(reading["types"], json!([{"name": "kin", "rows": 4, "used": true}]));
}

#[test]
fn a_type_that_a_scenario_leaves_empty_gets_a_warning() {
    let populations = [
        json!({"kind": "network", "edges": [[1, 2, "kin"]], "types": ["kin", "odd"]}),
        json!({"kind": "network", "edges": [[1, 2, "kin"], [1, 1, "odd"]]}),
        json!({"kind": "ring", "size": 5, "distances": [[1], []], "types": ["kin", "odd"]}),
    ];
    for population in populations {
        assert_tells(&warnings(population), &["The type \"odd\" has no ties"]);
    }
}

#[test]
fn nodes_that_a_file_names_in_no_edge_are_counted() {
    let texts = [
        "*Vertices 5\n*Edges\n1 2\n2 3\n",
        "dl n=5 format=el1\ndata:\n1 2\n2 1\n2 3\n3 2\n",
        "%%MatrixMarket matrix coordinate pattern symmetric\n5 5 2\n2 1\n3 2\n",
        "% sym unweighted\n% 2 5 5\n1 2\n2 3\n",
        ",x,y,z\na,1,1,0\nb,0,0,0\n",
        "from,to,kin\na,b,1\na,c,1\na,d,0\na,e,0\nb,c,0\nb,d,0\nb,e,0\nc,d,0\nc,e,0\nd,e,0\n",
    ];
    for text in texts {
        assert_eq!(exact_on_file(text, json!({}))["warnings"], json!(["Set aside: 2 nodes with no tie."]), "{text}");
    }
}
