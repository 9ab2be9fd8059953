//! Files that are easily misread: the samples in tests/fixtures/doubtful, and others of each kind.

use crate::formats::gzip;
use crate::support::{Shell, assert_close, game};
use crate::tables::{file, notes, ties, workbook};
use serde_json::{Map, Value, json};

const FOLDER: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/fixtures/doubtful");

#[test]
fn every_sample_reads_as_expected_or_gets_the_question_that_it_may() {
    let read = |name: &str| std::fs::read(format!("{FOLDER}/{name}")).unwrap();
    let cases: Map<String, Value> = serde_json::from_slice(&read("expected.json")).unwrap();
    assert_eq!(cases.len() + 1, std::fs::read_dir(FOLDER).unwrap().count());
    for (name, expected) in &cases {
        let mut flags: Vec<&str> =
            expected["args"].as_array().into_iter().flatten().filter_map(Value::as_str).collect();
        flags.extend(expected.get("weight").map(|_| "--weighted"));
        let output =
            Shell::new().write(name, read(name)).command(&format!("network {name}")).args(flags).output().unwrap();
        let message = String::from_utf8_lossy(&output.stderr);
        let reading: Value = serde_json::from_slice(&output.stdout).unwrap_or_else(|_| panic!("{name}: {message}"));
        if !output.status.success() {
            assert!(expected["or"] == "ask" && reading["problem"]["field"] == "columns", "{name}: {message}");
            continue;
        }
        let types = reading["types"].as_array().unwrap().len();
        assert_eq!(
            [&reading["nodes"], &types.into(), &reading["pairs"]],
            [&expected["nodes"], &expected["types"], &expected["pairs"]],
            "{name}"
        );
        if let Some(weight) = expected["weight"].as_f64() {
            assert_close(reading["weight"].as_f64().unwrap(), weight, 1e-12);
        }
    }
}

const MIRRORED: &str = "from,to,weight\na,b,2\nb,a,2\nb,c,3\nc,b,3\nc,d,4\nd,c,4\n";

#[test]
fn a_few_odd_ties_among_mirrored_ones_are_asked_about() {
    let one_way = format!("{MIRRORED}d,e,5\n");
    file(&one_way).refuses("network t --weighted", &["3 ties", "\"d\" – \"e\"", "--repeats"]);
    file(&one_way).refuses("solve t", &["\"d\" – \"e\"", "--repeats"]);
    assert_eq!(ties(&one_way, ""), "a-b b-c c-d d-e");
    assert_eq!(ties(&one_way, " --weighted --repeats once"), "a-b*2 b-c*3 c-d*4 d-e*5");
    assert_eq!(ties(&one_way, " --weighted --repeats add"), "a-b*4 b-c*6 c-d*8 d-e*5");
    assert_eq!(ties(MIRRORED, " --weighted --repeats add"), "a-b*4 b-c*6 c-d*8");

    let unequal = format!("{MIRRORED}d,e,5\ne,d,6\n");
    file(&unequal).refuses("network t --weighted", &["\"d\" – \"e\""]);
    assert_eq!(ties(&unequal, " --weighted --repeats once"), "a-b*2 b-c*3 c-d*4 d-e*6");
    assert!(notes(&unequal, " --weighted --repeats once").contains("largest weight was kept for 1 tie"));
}

#[test]
fn a_scenario_without_repeats_keeps_adding_and_warns() {
    let shell = file(format!("{MIRRORED}d,e,5\n"));
    let rows =
        [("a", "b", 2), ("b", "a", 2), ("b", "c", 3), ("c", "b", 3), ("c", "d", 4), ("d", "c", 4), ("d", "e", 5)];
    let inline = json!({"kind": "network", "edges": rows.map(|(from, to, weight)| (from, to, "tie", weight))});
    let solve = |population: &Value, repeats: Option<&str>| {
        let mut scenario = json!({"population": population, "game": game("donation", 5.0, 1.0)});
        if let Some(repeats) = repeats {
            scenario["population"]["repeats"] = repeats.into();
        }
        let result = shell.write("s.json", scenario.to_string()).json("exact s.json");
        (result["rhoA"].as_f64().unwrap(), result["warnings"].to_string().contains("count double"))
    };
    let (added, once) = (solve(&inline, Some("add")).0, solve(&inline, Some("once")).0);
    assert_ne!(added, once);
    for population in [&inline, &json!({"kind": "network", "file": "t", "weighted": true})] {
        assert_eq!(solve(population, None), (added, true));
        assert_eq!(solve(population, Some("add")), (added, false));
        assert_eq!(solve(population, Some("once")), (once, false));
    }
}

#[test]
fn a_line_of_counts_is_no_edge() {
    let square = "1 2\n2 3\n3 4\n4 1\n";
    assert_eq!(ties(format!("4 4 4\n{square}"), ""), "1-2 1-4 2-3 3-4");
    assert_eq!(ties("3 2\na b\nb c\n", ""), "a-b b-c");
    assert_eq!(ties("3 2\n0 1 0.5\n1 2 1.5\n", " --weighted"), "0-1*0.5 1-2*1.5");
    let close = format!("4 5\n{square}1 3\n");
    file(&close).refuses("network t", &["numbers of nodes and edges", "--header"]);
    assert_eq!(ties(&close, " --header true"), "1-2 1-3 1-4 2-3 3-4");
    assert_eq!(ties(&close, " --header false"), "1-2 1-3 1-4 2-3 3-4 4-5");
}

#[test]
fn the_top_row_of_a_symmetric_matrix_is_weighed() {
    let nodes = |text: &str, flags: &str| file(text).json(&format!("network t{flags}"))["nodes"].take();
    assert_eq!(nodes("0,3,7,2,5\n3,0,1,4,2\n7,1,0,6,1\n2,4,6,0,3\n5,2,1,3,0\n", ""), 5);
    assert_eq!(nodes("0,1,2,3,4\n1,0,1,0,1\n2,1,0,1,0\n3,0,1,0,1\n4,1,0,1,0\n", ""), 4);
    assert_eq!(nodes("0,1,6,8,17\n1,0,0,0,0\n6,0,0,0,0\n8,0,0,0,0\n17,0,0,0,0\n", ""), 5);
    assert_eq!(nodes("NA,.3,.7,.2,.5\n.3,NA,1,4,2\n.7,1,NA,6,1\n.2,4,6,NA,3\n.5,2,1,3,NA\n", ""), 5);
    let distances = "0,1,2,3,4\n1,0,1,2,3\n2,1,0,1,2\n3,2,1,0,1\n4,3,2,1,0\n";
    file(distances).refuses("network t", &["labels of the matrix, or entries", "--header"]);
    assert_eq!([nodes(distances, " --header false"), nodes(distances, " --header true")], [5, 4]);
}

#[test]
fn totals_and_rules_are_no_edges() {
    let texts = [
        "from to weight\na b 2\nb c 0.5\nTotal 2.5\n",
        "from;to;weight\na;b;2\nb;c;0,5\n;;2,5\n",
        "from,to,weight\na,b,2\nb,c,0.5\nYhteensä,,2.5\n",
        "from,to,weight\na,b,2\nb,c,0.5\nTotal,Total,2.5\n",
        "from,to,weight,id\na,b,2,x\nb,c,0.5,y\nTotal,,2.5,x\n",
        "```csv\nfrom,to,weight\na,b,2\nb,c,0.5\n```\n",
        ",a,b,c,Sum\na,0,2,0,2\nb,2,0,0.5,2.5\nc,0,0.5,0,0.5\n",
        "who | whom | weight\n--- | --- | ---\na | b | 2\nb | c | 0.5\n",
        "from  to  weight\n----  --  ------\na     b   2\nb     c   0.5\n",
    ];
    for text in texts {
        assert_eq!(ties(text, " --weighted"), "a-b*2 b-c*0.5", "{text}");
    }
    assert!(notes(texts[0], "").contains("line 4, which holds totals"));
    assert_eq!(ties("from,to,weight\na,b,2\nb,c,1\nTotal,c,3\n", ""), "Total-c a-b b-c");
    file("from,to,weight\na,b,2\nb,c,1\nc,,3\n").refuses("network t", &["line 4", "no target"]);
}

#[test]
fn stray_quotes_are_no_line_break_in_a_name() {
    file("from,to\na,\"b\nb,c\nc,a\"\na,d\n").refuses("network t", &["line 2", "stray quotes"]);
    assert_eq!(ties("from,to\na,\"Lee,\nAnn\"\nb,\"Lee,\nAnn\"\n", ""), "Lee,\nAnn-a Lee,\nAnn-b");
}

#[test]
fn names_come_back_as_they_were() {
    let pajek = "*vertices 2\n1 \"Ann \"Red\" Lee\" 0.0 0.0 ellipse\n2 \"5&#34; &amp;\"\n*edges\n1 2 1.0\n";
    assert_eq!(ties(pajek, ""), "5\" &amp;-Ann \"Red\" Lee");
    let gml = "graph [ node [ id 0 label \"R&D Zo&eacute;\" ] node [ id 1 label \"&amp;lt;&#x41;&no;\" ] edge [ source 0 target 1 ] ]";
    assert_eq!(ties(gml, ""), "&lt;A&no;-R&D Zoé");

    let edges = json!([["=1+1", "'=1+1", "@kin"], ["'=1+1", "'t Hart", "@kin"], ["'t Hart", "-3", "@kin"]]);
    let scenario = json!({"population": {"kind": "network", "edges": edges}, "game": game("donation", 5.0, 1.0)});
    let written = file(scenario.to_string()).text("edges t");
    assert_eq!(file(written).json("network t --population")["edges"], edges);
    assert_eq!(ties("from,to\n'=a,b\n", ""), "'=a-b");
}

#[test]
fn json_holds_edges_in_many_shapes() {
    let texts = [
        r#"[["a","b",{"weight":2}],["b","c",{}]]"#,
        r#"{"nodes":[["a",{}],["b",{}],["c",{}]],"edges":[["a","b",0,{"weight":2}],["b","c",0,{}]]}"#,
        "[\"a\",\"b\",{\"weight\":2}]\n[\"b\",\"c\",{}]\n",
        "{\"Source\":\"a\",\"Target\":\"b\",\"Weight\":2}\n{\"Source\":\"b\",\"Target\":\"c\"}\n",
        r#"[["from","to","weight"],["a","b",2],["b","c",1]]"#,
        r#"{"source":["a","b"],"target":["b","c"],"weight":[2,1]}"#,
    ];
    for text in texts {
        assert_eq!(ties(text, " --weighted"), "a-b*2 b-c", "{text}");
    }
    file("[[0,1,1],[1,0,1],[1,1,0]]").refuses("network t", &["needs its edges"]);
}

#[test]
fn graphs_with_different_nodes_are_asked_about() {
    let graph = |id: &str, end: &str| {
        format!("<graph id='{id}'><node id='a'/><node id='{end}'/><edge source='a' target=' {end}'/></graph>")
    };
    let text = format!("<graphml>{}{}</graphml>", graph("one", "b"), graph("two", "c"));
    file(&text).refuses("network t", &["2 graphs with different nodes"]);
    assert_eq!(ties(&text, " --types two"), "a-c:two");
}

#[test]
fn entities_expand_within_bounds_and_nothing_is_fetched() {
    let xml = |declarations: &str| {
        format!(
            "<!DOCTYPE graphml [{declarations}]><graphml><graph><edge source='&who;' target='b'/></graph></graphml>"
        )
    };
    assert_eq!(ties(xml(r#"<!-- <!ENTITY who "x"> --><!ENTITY o "O'"><!ENTITY who "&o;Neil">"#), ""), "O'Neil-b");
    file(xml(r#"<!ENTITY who SYSTEM "names.txt">"#)).write("names.txt", "a").refuses("network t", &["not fetched"]);
    file(xml(r#"<!ENTITY who "&who;">"#)).refuses("network t", &["holds itself"]);
    for seed in ["", "ha"] {
        let levels = (1..12).map(|level| format!("<!ENTITY e{level} '{}'>", format!("&e{};", level - 1).repeat(10)));
        let bomb = format!("<!ENTITY e0 '{seed}'>{}<!ENTITY who '&e11;'>", String::from_iter(levels));
        file(xml(&bomb)).refuses("network t", &["entities expand past the limit"]);
    }
}

#[test]
fn gzip_may_be_padded_with_zeros() {
    let padded = [gzip(b"a b\n"), vec![0; 3], gzip(b"b c\n"), vec![0; 512]].concat();
    assert_eq!(ties(&padded, ""), "a-b b-c");
    file([padded, b"more than zeros".into()].concat()).refuses("network t", &["damaged"]);
}

#[test]
fn a_workbook_has_merged_cells_formulas_and_errors() {
    let with_row = |last_cells: &str| {
        let ends = ["b", "c"].map(|name| format!(r#"<c t="inlineStr"><is><t>{name}</t></is></c>"#)).concat();
        workbook(&[("one", "from,to,weight,remark\na,b,2")], &format!("<row>{ends}{last_cells}</row>"))
    };
    let merged = with_row(r#"</row></sheetData><mergeCells><mergeCell ref="C2:C3"/></mergeCells><sheetData><row>"#);
    assert_eq!(ties(merged, " --weighted"), "a-b*2 b-c*2");
    assert_eq!(ties(with_row("<c><f>1+2</f><v>3</v></c>"), " --weighted"), "a-b*2 b-c*3");
    file(with_row("<c><f>1+2</f><v/></c>")).refuses("network t --weighted", &["line 3", "no saved value"]);
    let spill = r#"<c t="e"><f>A:A</f><v>#SPILL!</v></c>"#;
    assert_eq!(ties(with_row(&format!("<c><v>3</v></c>{spill}")), " --weighted"), "a-b*2 b-c*3");
    file(with_row(spill)).refuses("network t --weighted", &["line 3", "#SPILL!"]);
}

#[test]
fn a_rating_of_zero_is_no_weight() {
    file("% sym weighted\n1 2 0\n2 3 4\n").refuses("network t --weighted", &["line 2", "rating"]);
}
