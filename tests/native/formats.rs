//! The formats of network programs and collections, beyond the samples in tests/fixtures/cases.

use crate::support::{Shell, game};
use flate2::{Compression, write::GzEncoder};
use serde_json::{Value, json};
use std::io::Write;

pub fn gzip(bytes: &[u8]) -> Vec<u8> {
    let mut encoder = GzEncoder::new(Vec::new(), Compression::fast());
    encoder.write_all(bytes).unwrap();
    encoder.finish().unwrap()
}

/// Each tie as "from-to type weight".
#[track_caller]
fn ties(text: &str, flags: &str) -> String {
    println!("{text}");
    let population = Shell::new().write("x", text).json(&format!("network x --population --weighted{flags}"));
    let word = |item: &Value| item.as_str().map_or_else(|| item.as_f64().unwrap().to_string(), String::from);
    let tie = |edge: &Value| format!("{}-{} {} {}", word(&edge[0]), word(&edge[1]), word(&edge[2]), word(&edge[3]));
    population["edges"].as_array().unwrap().iter().map(tie).collect::<Vec<_>>().join(", ")
}

fn graphml(body: &str) -> String {
    format!("<graphml>{body}</graphml>")
}

fn gexf(body: &str) -> String {
    let nodes = "<node id='0' label='a'/><node id='1' label='b'/><node id='2' label='c'/>";
    format!("<gexf><graph><nodes>{nodes}</nodes>{body}</graph></gexf>")
}

#[test]
fn one_network_reads_the_same_in_every_format() {
    let texts = [
        "Creator \"x\" # note\ngraph[node[id 0 name \"&#97;\"]node[id 1 label \"b\" graphics[id 7]]node[id 2 label \"c\"]
         edge[source 0 target 1 value 2.5 type \"kin\"]edge[source 1 target 2 type \"work\"]]",
        &gexf("<edges count='2'><edge source='0' target='1' weight='2.5' kind='kin'/><edge source='1' target='2' kind='work'/></edges>"),
        &gexf("<edge source='0' target='1' weight='2.5' type='kin'/><edge source='1' target='2' type='work'/>"),
        &gexf(
            "<attributes class='edge'><attribute id='0' title='layer'><default>work</default></attribute></attributes>
             <edge source='0' target='1' weight='2.5'><attvalue id='0' value='kin'/></edge><edge source='1' target='2'/>",
        ),
        &graphml(
            "<key id='k' for='node' attr.name='age'/><graph><node id='g'><graph><edge source='a' target='b'>
             <data key='k'>kin</data><data key='weight'>2.5</data></edge></graph></node><edge source='b' target='c'/></graph>
             <key id='k' for='edge' attr.name='type'><default>work</default></key><key id='k' for='edge' attr.name='type'/>",
        ),
        "*Network n\n*Vertices 3\n1 a\n2 b\n3 c\n*Arcs :1 \"kin\"\n*Edgeslist :2 \"work\"\n*Arcs\n1: 1 2 2.5 c Blue\n2: 2 3\n*Partition p\n*Vertices 3\n1\n1\n2\n",
        "*vertices 3\n0 a\n1 b\n2 c\n*edges\n0 1 2.5 type kin\n1 2 1.0 type work\n",
        "*Vertices 3\n1 a\n2 b\n3 c\n*Matrix :1 \"kin\"\n0 2.5 0\n2.5 0 0\n0 0 0\n*Arcslist :2 \"work\"\n2 3\n",
        "*Network kin\n*Vertices 3\n1 a\n2 b\n3 c\n*Edges\n1 2 2.5\n*Network work\n*Vertices 3\n1 a\n2 b\n3 c\n*Edges\n2 3\n",
        "dl n=3, nm=2 format=el1\nlabels embedded\nmatrix labels: kin,work\ndata:\na b 2.5\n!\nb c\n",
        "DL N 3 NM 2\nFORMAT = UPPERHALF DIAGONAL ABSENT\nLABELS:\na,b\nc\nLEVEL LABELS:\nkin\nwork\nDATA:\n2.5 0\n0\n0 NA\n1\n",
        "dl n=3 nm=2 labels embedded\nmatrix labels:\nkin work\ndata:\nb a c\na 2.5 0 0\nb 0 2.5 0\nc 0 0 0\nb a c\na 0 0 0\nb 0 0 1\nc 0 0 0\n",
        r#"{"nodes":[{"name":"a"},{"name":"b"},{"name":"c"}],"links":[{"source":0,"target":1,"value":2.5,"type":"kin"},{"source":1,"target":2,"type":"work"}]}"#,
        r#"{"elements":{"nodes":[{"data":{"id":"7","name":"a"}},{"data":{"id":"8","name":"b"}},{"data":{"id":"9","name":"c"}}],
            "edges":[{"data":{"SUID":1,"source":"7","target":"8","interaction":"kin","weight":2.5}},{"data":{"source":"8","target":"9","interaction":"work"}}]}}"#,
        r#"[{"from":"a","to":"b","kind":"kin","weight":2.5},{"from":"b","to":"c","kind":"work","weight":null}]"#,
        r#"{"kind":"network","edges":[["a","b","kin",2.5],["b","c","work"]]}"#,
        "a kin b kin 2.5\nb kin b work 1\nb work c work 1\na kin a work 1\na work a kin 1\nc kin c work 1\n",
        "#VERSION 3.0\n#TYPE multilayer\n#EDGES\na,kin,b,kin,2.5\nb,work,c,work\n",
    ];
    for text in texts {
        assert_eq!(ties(text, ""), "a-b kin 2.5, b-c work 1");
    }
}

#[test]
fn the_sides_of_two_mode_networks_stay_apart() {
    let texts = [
        "%%MatrixMarket matrix coordinate integer general\n1 2 2\n1 1 3\n1 2 1\n",
        "%%MatrixMarket matrix array real general\n1 2\n3\n1\n",
        "dl nr=1 nc=2\ndata:\n3 1\n",
        "dl nr=1 nc=2 format=edgelist2\ndata:\n1 1 3\n1 2\n",
    ];
    for text in texts {
        assert_eq!(ties(text, ""), "row 1-column 1 tie 3, row 1-column 2 tie 1");
    }
    assert_eq!(ties("*Vertices 3 1\n*Matrix\n3 1\n", ""), "1-2 tie 3, 1-3 tie 1");
    assert_eq!(ties("% bip positive\n1 1 3 999\n1 2 1 999\n", ""), "left 1-right 1 tie 3, left 1-right 2 tie 1");
}

#[test]
fn a_file_that_declares_two_modes_is_reported_so() {
    let files = [
        // Pajek's edges may start on either side.
        ("*Vertices 3 1\n*Edges\n1 2\n3 1\n", "*Vertices 3\n*Edges\n1 2\n3 1\n"),
        ("dl nr=1 nc=2\ndata:\n1 1\n", "dl n=3 format=el1\ndata:\n1 2\n1 3\n"),
        (
            "%%MatrixMarket matrix coordinate pattern general\n1 2 2\n1 1\n1 2\n",
            "%%MatrixMarket matrix coordinate pattern general\n3 3 2\n1 2\n1 3\n",
        ),
        ("% bip unweighted\n1 1\n1 2\n", "% sym unweighted\n1 2\n1 3\n"),
    ];
    for (two_modes, one_mode) in files {
        for (text, flags, is_two_mode) in
            [(two_modes, "", true), (two_modes, " --two-mode", true), (one_mode, "", false)]
        {
            let reading = Shell::new().write("x", text).json(&format!("network x{flags}"));
            assert_eq!(
                json!([reading["twoMode"], reading["nodes"], reading["pairs"]]),
                json!([is_two_mode, 3, 2]),
                "{text}"
            );
        }
    }
}

#[test]
fn halves_of_matrices_are_placed_rightly() {
    let lower = "2-1 tie 4, 3-1 tie 5, 3-2 tie 6";
    assert_eq!(ties("%%MatrixMarket matrix array real symmetric\n3 3\n0\n4\n5\n0\n6\n0\n", ""), lower);
    assert_eq!(ties("dl n=3 format=lowerhalf data:\n0\n4 0\n5 6 0\n", ""), lower);
    assert_eq!(ties("dl n=3 diagonal=absent data:\n4 5\n4 6\n5 6\n", ""), "1-2 tie 4, 1-3 tie 5, 2-3 tie 6");
}

#[test]
fn nodes_with_one_label_stay_apart() {
    let texts = [
        "graph [ node [ id 1 label \"a\" ] node [ id 2 label \"a\" ] edge [ source 1 target 2 ] ]",
        "*Vertices 2\n1 \"a\"\n2 \"a\"\n*Edges\n1 2\n",
        "dl n=2\nlabels:\na a\ndata:\n0 1\n1 0\n",
        r#"{"nodes":[{"id":1,"name":"a"},{"id":2,"name":"a"}],"links":[{"source":1,"target":2}]}"#,
    ];
    for text in texts {
        assert_eq!(ties(text, ""), "a (1)-a (2) tie 1");
    }
}

#[test]
fn keys_and_labels_are_types_only_where_that_is_clear() {
    let with = |name: &str, values: [&str; 3]| {
        let edges = ["a' target='b", "b' target='c", "c' target='a"].iter().zip(values);
        let edges: String = edges.map(|(ends, value)| format!("<edge source='{ends}' {name}='{value}'/>")).collect();
        graphml(&format!("<graph>{edges}</graph>"))
    };
    assert_eq!(ties(&with("id", ["x", "y", "x"]), ""), "a-b x 1, b-c y 1, c-a x 1");
    for ids in [["e0", "e1", "e2"], ["0", "0", "0"]] {
        assert_eq!(ties(&with("id", ids), ""), "a-b tie 1, b-c tie 1, c-a tie 1");
    }
    for text in [with("id", ["1", "2", "1"]), with("label", ["x", "", "x"]), with("label", ["x", "y", "z"])] {
        Shell::new().write("x", text).refuses("network x", &["may or may not hold the edge types"]);
    }
}

#[test]
fn an_undirected_edge_counts_as_listed_both_ways() {
    assert_eq!(ties("*Vertices 3\n*Edges\n1 2\n*Arcs\n2 3\n3 2\n1 3\n", " --direction both"), "1-2 tie 1, 2-3 tie 2");
}

#[test]
fn a_file_that_is_cut_off_or_contradicts_itself_is_refused() {
    let faults = [
        ("graph [ node [ id 1 label \"a", "cut off"),
        ("graph [ node [ id 1 ] edge [ source 1 target 9 ] ]", "\"9\""),
        ("graph [ node [ id 1 ] node [ id 1 ] ]", "second node"),
        ("graph [ edge [ source 1 target 2 type \"a\" type \"b\" ] ]", "several types"),
        ("<gexf><graph><edges><edge source='a' tar", "cut off"),
        (&gexf("<edges count='2'><edge source='0' target='1'/></edges>"), "cut off"),
        (&gexf("<edge source='0' target='9'/>"), "\"9\""),
        (&graphml("<graph/><graph/>"), "no edge"),
        ("{\"links\": [{\"source\": 1,", "cut off"),
        ("{\"nodes\": [{\"id\": \"a\"}],\n\"links\": [{\"source\": \"a\", \"target\": \"z\"}]}", "line 2"),
        ("*Vertices 2\n*Matrix\n0 1\n", "cut off"),
        ("*Vertices 3\n*Edges\n1 2\n3", "cut off"),
        ("*Vertices 3 1\n*Edges\n2 3\n", "two modes"),
        ("*Network a\n*Vertices 2\n*Edges\n1 2\n*Network b\n*Vertices 3\n*Edges\n1 3\n", "2 networks"),
        ("dl n=2 nm=2\ndata:\n0 1\n1 0\n", "cut off"),
        ("dl n=2\ndata:\n0 1 1\n1 0 1\n", "contradicts"),
        ("dl n=2 format=el1 labels embedded data:\na b\nb c\n", "\"c\""),
        ("%%MatrixMarket matrix coordinate pattern general\n2 2 1\n1 2\n2 1\n", "contradicts"),
        ("%%MatrixMarket matrix coordinate pattern general\n2 2 1\n1 3\n", "\"3\""),
        ("%%MatrixMarket matrix coordinate complex general\n2 2 1\n1 2 1 1\n", "real, integer or pattern"),
        ("% sym unweighted\n% 3 3 3\n1 2\n2 3\n", "cut off"),
    ];
    for (text, cause) in faults {
        Shell::new().write("x", text).refuses("network x", &[cause]);
    }
    let packed = gzip(b"a,b\nb,c\n");
    Shell::new().write("x", &packed[..packed.len() - 3]).refuses("network x", &["cut off"]);
    Shell::new().write("x", gzip(&[b'a'; 1_000_000]).repeat(501)).refuses("network x", &["unpacked", "500 MB"]);
}

#[test]
fn the_format_can_be_set() {
    let shell = Shell::new();
    shell.write("x.sif", "a pp b 7\nb pp c\n").refuses("network x.sif", &["target or a weight", "--input-format"]);
    assert_eq!(shell.json("network x.sif --input-format sif")["nodes"], 4);
    shell.refuses("network x.sif --input-format pajec", &["Did you mean \"pajek\"?"]);
    assert_eq!(ties("% bip unweighted\n1 2\n2 3\n", " --input-format edge-list"), "1-2 tie 1, 2-3 tie 1");
    assert_eq!(ties("a x b\nb x c\n", " --columns source,type,target"), "a-b x 1, b-c x 1");

    let population = json!({"kind": "network", "file": "x.sif", "format": "SIF"});
    shell.write("s.json", json!({"population": population, "game": game("donation", 4.0, 1.0)}).to_string());
    assert!(shell.text("edges s.json").contains('7'));
}

#[cfg(target_os = "linux")]
#[test]
fn small_files_that_promise_much_fit_in_little_memory() {
    let long = "x".repeat(100_000);
    let edges = "<edge source='a' target='b'/>".repeat(10_000);
    let texts = [
        ("*Vertices 4000000000\n*Edges\n1 4000000000\n".into(), "\"pairs\": 1"),
        ("%%MatrixMarket matrix coordinate pattern general\n900000000 900000000 1\n1 2\n".into(), "\"pairs\": 1"),
        ("dl n=4000000000 format=el1 data:\n1 2\n".into(), "\"pairs\": 1"),
        ("dl n=60000 nm=4000000000 data:\n1 2\n".into(), "cut off"),
        ("*Vertices 60000\n*Matrix\n0 1\n".into(), "cut off"),
        (graphml(&format!("<key id='type'><default>{long}</default></key><graph>{edges}</graph>")), "too large"),
        (format!("{long} pp{}", " a".repeat(10_000)), "too large"),
    ];
    for (text, words) in texts {
        let shell = Shell::new();
        let name = if text.starts_with('x') { "x.sif" } else { "x" };
        let script = format!("ulimit -d 100000 && exec \"$0\" network {name} --threads 1 2>&1");
        let mut command = std::process::Command::new("sh");
        command.args(["-c", &script, env!("CARGO_BIN_EXE_edgegames")]).current_dir(shell.write(name, &text).0.path());
        let output = String::from_utf8(command.output().unwrap().stdout).unwrap();
        assert!(output.contains(words), "{output}");
    }
}
