//! One graph as every writer of NetworkX, igraph, pandas, NumPy and SciPy saves it: see scripts/write_networks.py.

use crate::support::Shell;
use serde_json::Value;
use std::collections::BTreeMap;

const FOLDER: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/fixtures/writers");

/// The files that leave a doubt, each with the flags that settle it.
const QUESTIONS: [(&str, &str); 1] = [("pandas-values.json", " --columns source,target,type,weight")];

/// The ties of each node, in an order that does not depend on the file's, and with only what the file `keeps`.
fn ties_by_node(edges: &Value, keeps: &Value) -> Vec<Vec<String>> {
    let edges = edges.as_array().unwrap();
    let kept =
        |what: &str, text: String| if keeps.as_array().unwrap().contains(&what.into()) { text } else { "".into() };
    let degree = |node: &Value| edges.iter().filter(|edge| edge[0] == *node || edge[1] == *node).count();
    let mut ties: BTreeMap<String, Vec<String>> = BTreeMap::new();
    for edge in edges {
        for (node, other) in [(&edge[0], &edge[1]), (&edge[1], &edge[0])] {
            let names = kept("names", format!("{node} {other}"));
            let kind = kept("types", edge[2].to_string());
            let weight = kept("weights", edge[3].as_f64().unwrap().to_string());
            ties.entry(node.to_string()).or_default().push(format!("{names} {kind} {weight} {}", degree(other)));
        }
    }
    let mut ties: Vec<Vec<String>> = ties.into_values().collect();
    ties.iter_mut().for_each(|of_node| of_node.sort());
    ties.sort();
    ties
}

#[test]
fn every_file_reads_back_the_same_or_is_asked_about_or_refused_by_name() {
    let read = |name: &str| std::fs::read(format!("{FOLDER}/{name}")).unwrap();
    let expected: Value = serde_json::from_slice(&read("expected.json")).unwrap();
    let files = expected["files"].as_object().unwrap();
    assert_eq!(files.len() + 1, std::fs::read_dir(FOLDER).unwrap().count());
    for (name, file) in files {
        let shell = Shell::new();
        shell.write(name, read(name));
        let mut line = format!("network {name} --population --weighted");
        if let Some(format) = file["refused"].as_str() {
            shell.refuses(&line, &[format]);
            continue;
        }
        if let Some((_, answer)) = QUESTIONS.iter().find(|(doubtful, _)| doubtful == name) {
            shell.refuses(&line, &["The setting"]);
            line += answer;
        }
        let found = shell.json(&line);
        let keeps = &file["keeps"];
        assert_eq!(ties_by_node(&found["edges"], keeps), ties_by_node(&expected["edges"], keeps), "{name}");
    }
}
