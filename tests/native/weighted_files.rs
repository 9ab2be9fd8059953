//! Weights in network files.

use crate::support::*;
use serde_json::{Value, json};

fn file(text: &str) -> Shell {
    let shell = Shell::new();
    shell.write("ties.txt", text);
    shell
}

/// The weight of each tie, which the report's total must agree with.
#[track_caller]
fn weights(text: &str, flags: &str) -> Vec<f64> {
    let (shell, line) = (file(text), format!("network ties.txt --weighted{flags}"));
    let population = shell.json(&format!("{line} --population"));
    let found: Vec<f64> =
        population["edges"].as_array().unwrap().iter().map(|edge| edge[3].as_f64().unwrap()).collect();
    assert_close(shell.json(&line)["weight"].as_f64().unwrap(), found.iter().sum(), 1e-12);
    found
}

const HEADER: &str = "source,target,type,weight\n";

#[test]
fn rows_add_up_unless_every_tie_is_mirrored() {
    let mirrored = "a,b,x,2\nb,c,x,0.5\nb,a,x,2\nc,b,x,0.5\n";
    let cases: [(String, &str, &[f64]); 11] = [
        ("a,b,x,2\na,b,x,3\nb,a,x,0.25\nb,c,x,\nc,c,x,9\nc,d,x,0\na,b,y,7\n".into(), "", &[5.25, 1.0, 7.0]),
        (mirrored.into(), "", &[2.0, 0.5]),
        (mirrored.into(), " --direction both", &[2.0, 0.5]),
        (format!("{mirrored}a,a,x,3\na,c,x,0\n"), "", &[2.0, 0.5]),
        (mirrored.replace("b,a,x,2", "b,a,x,3"), "", &[5.0, 1.0]),
        (format!("{mirrored}a,b,x,2\n"), "", &[6.0, 1.0]),
        (format!("{mirrored}c,d,x,1\n"), "", &[4.0, 1.0, 1.0]),
        (format!("{mirrored}c,d,x,1\n"), " --direction both", &[4.0, 1.0]),
        (format!("{mirrored}c,d,y,1\n"), " --types x", &[4.0, 1.0]),
        (format!("p,q,x,8\nq,p,x,8\n{mirrored}"), " --component largest", &[2.0, 0.5]),
        ("a,b,x,2\nb,c,foe,-1\nb,c,x,3\n".into(), " --types x", &[2.0, 3.0]),
    ];
    for (rows, flags, expected) in cases {
        assert_eq!(weights(&format!("{HEADER}{rows}"), flags), expected, "{rows}{flags}");
    }
    assert_eq!(weights("a b\nb c\na b\n", ""), [2.0, 1.0]);
    let notes = file(&format!("{HEADER}a,b,x,2\nb,c,x\nc,d,x,0\nd,a,x,0\n")).json("network ties.txt --weighted");
    for note in ["2 edges of weight 0", "1 edge without a weight"] {
        assert!(notes["notes"].to_string().contains(note), "{notes}");
    }
}

#[test]
fn every_format_gives_its_weights() {
    let texts = [
        "source;target;weight\na;b;2,5\nb;c;3\nc;a;\n",
        "a b 2,5\nb c 3e0\nc a 1\n",
        "source,target,weight\na,b,\"2,5\"\nb,c,3\nc,a,1\n",
        "kin a b 2.5\nkin b c 3\nwork c a 1\n",
        "#EDGE ATTRIBUTES\nx,year,numeric\nweight,numeric\n#EDGES\na,b,x,1999,2.5\nb,c,y,3\nc,a,y\n",
        "#EDGE ATTRIBUTES\nx,place,string\nx,rank,NUMERIC\n#EDGES\na,b,x,inn,2.5\nb,c,x,mill,3\nc,a,x,inn,1\n",
        "#TYPE\nmultilayer\n#EDGES\na,x,b,x,2.5\nb,x,c,x,3\nc,x,a,x,1\n",
        r#"<graphml><key id="d1" for="edge" attr.name="weight" attr.type="long"><default>1</default></key>
           <key id="d0" for="edge" attr.name="weight" attr.type="double"><default>1</default></key><graph>
           <edge source="a" target="b"><data key="d0">2.5</data></edge>
           <edge source="b" target="c"><data key="d1">3</data></edge><edge source="c" target="a"/></graph></graphml>"#,
    ];
    for text in texts {
        assert_eq!(weights(text, ""), [2.5, 3.0, 1.0], "{text}");
    }
    assert_eq!(weights("1 2 1\n2 3 2\n3 1 1\n", ""), [1.0, 2.0, 1.0]);
}

#[test]
fn faulty_or_doubtful_weights_are_refused_only_when_used() {
    let faults = [
        ("-2", "negative"),
        ("−2", "negative"),
        ("NaN", "not a finite number"),
        ("inf", "not a finite number"),
        ("1e999", "not a finite number"),
        ("strong", "not a finite number"),
        ("1.234,5", "not a finite number"),
        ("1e-200", "limits"),
        ("1,5", "thousands"),
    ];
    for (cell, words) in faults {
        let shell = file(&format!("source;target;weight\na;b;1.500\nb;c;{cell}\n"));
        shell.refuses("network ties.txt --weighted", &["line 3", cell, words]);
        let reading = shell.json("network ties.txt");
        assert_eq!([&reading["hasWeights"], &reading["positiveWeights"]], [true, false]);
    }
    let doubts = [
        ("source\ttarget\tweight\na\tb\t1,500\nb\tc\t20\n", "thousands"),
        ("source,target,weight\na,b,1e100\na,b,1e100\n", "add up"),
        ("source,target,weight\na,b,1e-20\nb,c,1e20\n", "1e30"),
        ("source,target,minutes\na,b,2.5\nb,c,3\n", "\"minutes\" may or may not hold the weights"),
        ("source,target,count,weight\na,b,1,2.5\nb,c,2,3\n", "may or may not hold the weights"),
        ("a,b,x,0,5\nb,c,x,0,25\n", "column 5 may or may not hold the weights"),
        ("#EDGE ATTRIBUTES\nyear,numeric\nrank,numeric\n#EDGES\na,b,x,1999,2\n", "could be the weight"),
    ];
    for (text, words) in doubts {
        file(text).refuses("network ties.txt --weighted", &[words]);
    }
}

#[test]
fn without_the_option_weights_are_only_reported() {
    for text in ["from,to,type,weight\na,b,x,2\n", "#EDGE ATTRIBUTES\nx,weight,numeric\n#EDGES\na,b,x,2\n"] {
        let (shell, reading) = (file(text), file(text).json("network ties.txt"));
        assert_eq!([&reading["hasWeights"], &reading["positiveWeights"]], [true, true]);
        assert!(reading.get("weight").is_none() && reading["notes"].to_string().contains("To use them"), "{reading}");
        assert_eq!(shell.json("network ties.txt --population")["edges"], json!([["a", "b", "x"]]));
    }
    assert_eq!(file("a b\nb c\n").json("network ties.txt")["hasWeights"], false);
}

#[test]
fn a_scenario_with_a_weighted_file_gives_the_reference_values() {
    let has_weights = |row: &&Value| row["scenario"]["population"]["edges"][0].get(3).is_some();
    let rows = reference("weighted");
    let rows: Vec<_> =
        rows.iter().filter(has_weights).filter(|row| row["scenario"].get("mutation").is_none()).collect();
    assert!(rows.len() > 3);
    for row in rows {
        let mut scenario = row["scenario"].clone();
        let edges = scenario["population"].as_object_mut().unwrap().remove("edges").unwrap();
        let line = |edge: &Value| format!("{}\n", edge.to_string().trim_matches(['[', ']']));
        let shell = file(&(HEADER.to_owned() + &edges.as_array().unwrap().iter().map(line).collect::<String>()));
        scenario["population"] = with(with(scenario["population"].take(), "file", "ties.txt"), "weighted", true);
        let found = shell.write("s.json", scenario.to_string()).json("exact s.json");
        assert_close(found["rhoA"].as_f64().unwrap(), row["exact"]["rhoA"].as_f64().unwrap(), 1e-8);
    }
}

#[test]
fn a_hub_may_have_more_than_a_thousand_ties() {
    let star: String = (1..=1500).map(|leaf| format!("0 {leaf} 0.5\n")).collect();
    let reading = file(&star).json("network ties.txt --weighted");
    assert_eq!((&reading["degrees"][2], &reading["weight"]), (&json!(1500), &json!(750.0)));
}
