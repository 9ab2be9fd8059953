//! Network and payoff files, as people save them.

use crate::support::*;
use serde_json::{Value, json};

const CLEAN: &str = "source,target,type\nZoë,Bo,kin\nBo,Ann Lee,kin\nAnn Lee,Zoë,work\nBo,Zoë,work\n";

/// Without its notes, which tell what else the file held.
fn population(name: &str, bytes: impl AsRef<[u8]>) -> Value {
    let mut population = Shell::new().write(name, bytes).json(&format!("network {name} --population"));
    population.as_object_mut().unwrap().remove("notes");
    population
}

#[test]
fn an_edge_list_reads_the_same_however_it_is_saved() {
    let expected = json!({"kind": "network", "types": ["kin", "work"], "edges": [["Zoë", "Bo", "kin"], ["Bo", "Ann Lee", "kin"], ["Ann Lee", "Zoë", "work"], ["Bo", "Zoë", "work"]]});
    let (body, utf16) = (CLEAN.split_once('\n').unwrap().1, |to: fn(u16) -> [u8; 2], mark: &str| {
        format!("{mark}{CLEAN}").encode_utf16().flat_map(to).collect()
    });
    let spaced = body.replace("Ann Lee", "\"Ann Lee\"").replace(',', "   ");
    let texts = [
        CLEAN.into(),
        body.into(),
        format!("\u{feff}{}", CLEAN.replace('\n', "\r\n")),
        CLEAN.replace('\n', "\r"),
        CLEAN.replace(',', "\t"),
        CLEAN.replace(',', " , ").replace("Ann Lee", "\"Ann Lee\""),
        CLEAN.replace(',', ";").replace("type", "type;weight").replace("kin", "kin;0,5").replace("work", "work;2"),
        format!("Our survey, 2024\n,,\n# a \"comment\n\nFROM,To,Layer\n{body}\n,,\n"),
        format!("Our survey\n{body}"),
        format!("# source target type\n{spaced}"),
        spaced.replace("kin", "kin 0,5").replace("work", "work 1,5"),
        "kin Zoë Bo 1\nkin Bo \"Ann Lee\" 2\nwork \"Ann Lee\" Zoë 1\nwork Bo Zoë 1".into(),
        ",Layer,Target,Source\n0,kin,Bo,Zoë\n1,kin,Ann Lee,Bo\n2,work,Zoë,Ann Lee\n3,work,Zoë,Bo".into(),
        CLEAN.replace("type", "Type,Kind").replace("kin\n", "Undirected,kin\n").replace("work", "Undirected,work"),
        format!(
            "#TYPE\nmultiplex\n\n#LAYERS\nkin,UNDIRECTED\nwork,DIRECTED\n\n#ACTORS\nBo,7\nLoner,1\n\n#EDGES\n{body}"
        ),
    ];
    let encoded = [
        utf16(u16::to_le_bytes, "\u{feff}"),
        utf16(u16::to_be_bytes, "\u{feff}"),
        utf16(u16::to_le_bytes, ""),
        CLEAN.chars().map(|c| c as u8).collect(),
    ];
    for bytes in texts.map(String::into_bytes).into_iter().chain(encoded) {
        assert_eq!(population("ties.txt", &bytes), expected, "{}", String::from_utf8_lossy(&bytes));
    }
}

#[test]
fn graphml_from_networkx_and_gephi() {
    let networkx = r#"<?xml version='1.0' encoding='utf-8'?>
<graphml xmlns="http://graphml.graphdrawing.org/xmlns">
  <key id="d2" for="edge" attr.name="weight" attr.type="double" />
  <key id="d1" for="edge" attr.name="layer" attr.type="string"><default>kin</default></key>
  <key id="d0" for="node" attr.name="type" attr.type="string" />
  <graph edgedefault="undirected">
    <node id="a&amp;b"><data key="d0">clerk</data></node><node id="c" /><node id="d" />
    <edge source="a&amp;b" target="c"><data key="d2">2.0</data></edge>
    <edge source="c" target="d"><data key="d1">R&amp;D</data></edge>
  </graph>
</graphml>"#;
    let gephi = networkx
        .replace("d1", "kind")
        .replace("\"layer\"", "\"Kind\"")
        .replace("<graph ", "<key attr.name=\"Edge Label\" for=\"edge\" id=\"edgelabel\"/><graph ");
    for text in [networkx, &gephi] {
        assert_eq!(population("ties.graphml", text)["edges"], json!([["a&b", "c", "kin"], ["c", "d", "R&D"]]));
    }
    Shell::new()
        .write("cut.graphml", &networkx[..networkx.len() - 22])
        .refuses("network cut.graphml", &["line", "cut off"]);
}

#[test]
fn every_rule_is_reported() {
    let shell = Shell::new();
    shell.write(
        "ties.csv",
        "from,to,type,weight\na,b,x,1\nb,a,x,1\na,b,x,1\na,b,y,1\nb,c,x,1\nc,c,x,1\nc,z,x,0\np,q,y,1\n",
    );
    shell.refuses("network ties.csv", &["2 components", "--component"]);
    let reading = shell.json("network ties.csv --component largest");
    assert_eq!([&reading["nodes"], &reading["pairs"], &reading["multiplePairs"], &reading["components"]], [3, 2, 1, 2]);
    for note in [
        "1 self-loop",
        "1 repeated edge",
        "1 tie listed in both",
        "1 edge of weight 0",
        "1 node with no tie",
        "2 nodes outside",
        "Weights are not used",
    ] {
        assert!(reading["notes"].to_string().contains(note), "{note} in {reading}");
    }
    assert_eq!(
        shell.json("network ties.csv --direction both --types x --population")["edges"],
        json!([["a", "b", "x"]])
    );
}

#[test]
fn ambiguous_columns_are_asked_about() {
    let shell = Shell::new();
    shell
        .write("numbers.txt", "1 2 1\n2 3 2\n3 1 1\n")
        .refuses("network numbers.txt", &["column 3 could hold edge types or weights"]);
    assert_eq!(shell.json("network numbers.txt --columns source,target,type --population")["types"], json!(["1", "2"]));
    assert_eq!(population("weights.txt", "1 2 0.5\n2 3 2\n")["edges"], json!([["1", "2", "tie"], ["2", "3", "tie"]]));
    assert_eq!(population("spaced.txt", "1, 2, 0.5\n2, 3, 2\n"), population("weights.txt", "1 2 0,5\n2 3 2\n"));
    assert_eq!(population("x.edges", "1 1 2 1\n1 2 3 1\n2 3 4 1\n2 4 1 1\n")["edges"][2], json!(["3", "4", "2"]));
    shell.write("odd.csv", "giver,taker\na,b\nb,c\n").refuses("network odd.csv", &["line 1", "header"]);
    shell.write("short.csv", "a,b,x\nb,c\nc,a,x\n").refuses("network short.csv", &["line 2", "no type"]);
    shell.write("first.csv", "a,b\nb,c,x\nc,a,x\n").refuses("network first.csv", &["line 1", "no type"]);
    shell.write("quote.csv", "a,b\n\"b,c\nc,a\n").refuses("network quote.csv", &["line 2", "quote"]);
    shell.write("book.xlsx", b"PK\x03\x04").refuses("network book.xlsx", &["Save it as CSV"]);
}

#[test]
fn a_scenario_names_its_files_relative_to_itself() {
    let shell = Shell::new();
    std::fs::create_dir(shell.0.path().join("study")).unwrap();
    let on =
        |population: Value| json!({"population": population, "game": game("division-of-labor", 4.0, 1.0)}).to_string();
    shell.write("study/ties.csv", CLEAN).write("study/s.json", on(json!({"kind": "network", "file": "ties.csv"})));
    shell.write("inline.json", on(population("ties.csv", CLEAN)));
    assert_eq!(
        shell.text("fixation study/s.json --runs 500 --seed 1"),
        shell.text("fixation inline.json --runs 500 --seed 1")
    );
}

#[test]
fn payoff_tables_are_read_and_their_faults_named() {
    let shell = Shell::new();
    shell.write("s.json", regular(200, &[1, 2], json!({"kind": "table", "file": "t.csv"})).to_string());
    shell.write(
        "f.json",
        regular(200, &[1, 2], json!({"kind": "formula", "a": "s1 + s2 / 2 - 1", "b": "s2"})).to_string(),
    );
    let clean = "s1,s2,a,b\n0,0,-1,0\n0,1,-0.5,1\n1,1,0.5,1\n0,2,0,2\n1,0,0,0\n1,2,1,2\n";
    let exported = shell.text("figure f.json --view payoff-table --format csv");
    let european = format!("Payoffs\n\n{}", clean.to_uppercase().replace(',', ";").replace('.', ",").replace('-', "−"));
    for text in [clean, &exported, &european, &clean.replace(',', "\t"), clean.split_once('\n').unwrap().1] {
        assert_eq!(
            shell.write("t.csv", text).json("theory s.json")["rhoA"],
            shell.json("theory f.json")["rhoA"],
            "{text}"
        );
    }
    let faults = [
        (clean.replace("1,1,0.5,1\n", ""), "missing for s = (1, 1)"),
        (format!("{clean}0,1,3,3\n"), "line 8: the row for s = (0, 1) repeats line 3"),
        (clean.replace("0.5,1\n0,2", "half,1\n0,2"), "line 4: a is \"half\""),
        (clean.replace("0.5", "0,5"), "line 3: this row has more than 4 cells"),
        (clean.replace(',', "\t").replace("0.5", "1,500"), "thousands"),
        (clean.replace("1,2,1,2", "1,3,1,2"), "s2 is 3"),
    ];
    faults.iter().for_each(|(text, words)| shell.write("t.csv", text).refuses("theory s.json", &[words]));
}
