//! Files as MATLAB, NumPy, SciPy, spreadsheets, nauty and Graphviz have them. `fixtures/programs/write.py` wrote most.

use crate::support::Shell;
use serde_json::Value;
use std::io::Write;

const FOLDER: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/fixtures/programs");
const EDGES: [(u32, u32, usize, u32); 6] =
    [(1, 2, 0, 2), (1, 3, 0, 1), (2, 3, 0, 3), (2, 5, 1, 6), (3, 4, 1, 4), (4, 5, 1, 300)];

fn fixture(name: &str) -> Vec<u8> {
    std::fs::read(format!("{FOLDER}/{name}")).unwrap()
}

/// Each tie as "a b type weight", in order. The file has no ending to go by.
fn ties(content: impl AsRef<[u8]>, flags: &str) -> Vec<String> {
    let population = Shell::new().write("x", content).json(&format!("network x --population --weighted{flags}"));
    let tie = |edge: &Value| {
        let word = |i: usize| edge[i].as_str().map_or_else(|| edge[i].to_string(), String::from);
        format!("{} {} {} {}", word(0).min(word(1)), word(0).max(word(1)), word(2), edge[3].as_f64().unwrap_or(1.0))
    };
    let mut ties: Vec<String> = population["edges"].as_array().unwrap().iter().map(tie).collect();
    ties.sort();
    ties
}

fn expected(types: [&str; 2]) -> Vec<String> {
    EDGES.map(|(u, v, kind, weight)| format!("{u} {v} {} {weight}", types[kind])).into()
}

fn zipped(name: &str, content: &[u8]) -> Vec<u8> {
    let mut archive = zip::ZipWriter::new(std::io::Cursor::new(Vec::new()));
    archive.start_file(name, zip::write::SimpleFileOptions::default()).unwrap();
    archive.write_all(content).unwrap();
    archive.finish().unwrap().into_inner()
}

fn npy(data_type: &str, shape: &str, data: &[u8]) -> Vec<u8> {
    let header = format!("{{'descr': '{data_type}', 'fortran_order': False, 'shape': ({shape}), }}\n");
    [b"\x93NUMPY\x01\x00", &(header.len() as u16).to_le_bytes()[..], header.as_bytes(), data].concat()
}

fn ods(rows: &str) -> Vec<u8> {
    let table = format!("<office:spreadsheet><table:table table:name='a'>{rows}</table:table></office:spreadsheet>");
    zipped("content.xml", table.as_bytes())
}

#[track_caller]
fn assert_refused(content: impl AsRef<[u8]>, words: &[&str]) {
    Shell::new().write("x", content).refuses("network x", words);
}

#[test]
fn every_program_gives_the_same_network() {
    let unweighted = |first: u32| EDGES.map(|(u, v, ..)| format!("{} {} tie 1", u + first - 1, v + first - 1)).to_vec();
    for entry in std::fs::read_dir(FOLDER).unwrap() {
        let name = entry.unwrap().file_name().into_string().unwrap();
        let wanted = match name.split(['-', '.']).next().unwrap() {
            "typed" => expected(["kin", "work"]),
            "weighted" => expected(["tie"; 2]),
            "plain" => unweighted(1),
            "from" => unweighted(0),
            _ => continue,
        };
        // With numbers for names, it could be an edge list.
        let flags = if name.ends_with(".lgl") { " --input-format lgl" } else { "" };
        assert_eq!(ties(fixture(&name), flags), wanted, "{name}");
        if name.contains("upper") {
            let reading = Shell::new().write("x", fixture(&name)).json("network x");
            assert_eq!(reading["columns"][0]["examples"][0], "1", "{name} is transposed");
        }
    }
}

#[test]
fn cells_and_stacks_of_matrices_are_types() {
    assert_eq!(ties(fixture("layers-cells.mat"), ""), expected(["A{1}", "A{2}"]));
    assert_eq!(ties(fixture("layers-stack.mat"), ""), expected(["A 1", "A 2"]));
    assert_eq!(ties(fixture("layers.npy"), ""), expected(["array 1", "array 2"]));
}

#[test]
fn arrays_that_can_be_read_in_two_ways_get_a_question() {
    assert_refused(fixture("sizes.mat"), &["\"A\" is 5 × 5", "\"payoffs\" is 2 × 2"]);
    assert_eq!(ties(fixture("sizes.mat"), " --types A"), expected(["A"; 2]));
    assert_refused(fixture("list.npy"), &["--layout"]);
    assert_eq!(ties(fixture("list.npy"), " --layout edges")[0], "1 2 tie 2.5");
    assert_eq!(ties(fixture("list.npy"), " --layout matrix")[0], "column 1 row 1 tie 1");
}

#[test]
fn what_is_not_read_is_refused_with_its_remedy() {
    let version_7_3 = [format!("{:124}", "MATLAB 7.3 MAT-file").as_bytes(), b"\0\x02IM"].concat();
    assert_refused(version_7_3, &["7.3", "save('network.mat', 'A', '-v7')"]);
    Shell::new().write("a.mat", fixture("version-4.mat")).refuses("network a.mat", &["version 4", "-v7"]);
    assert_refused(fixture("pickle.npy"), &["pickled", "save_npz"]);
    assert_refused("DQc\nD~{\n", &["2 graphs"]);
    for name in
        ["typed.mat", "typed-compressed.mat", "weighted.npy", "typed.npz", "typed.ods", "typed.xls", "typed-igraph.dot"]
    {
        let whole = fixture(name);
        assert_refused(&whole[..whole.len() / 2 - 3], &["cut off"]);
    }
}

#[test]
fn dot_follows_chains_subgraphs_and_defaults() {
    let text = r#"/* a */ strict graph "g" { rankdir=LR; a [label="A" + "nn"]; edge [type=kin]
        a:n -- b -- c [weight=2.5] // b
        subgraph s { edge [type=work, weight=3] c -- {d "e\"f"} }
        d -- a; b -- a [weight=7] }"#;
    assert_eq!(ties(text, ""), ["Ann b kin 7", "Ann d kin 1", "b c kin 2.5", "c d work 3", "c e\"f work 3"]);
}

#[test]
fn tgf_and_lgl_are_told_from_edge_lists_with_comments() {
    assert_eq!(ties("1 the mill\n2 forge\n3\n#\n1 2 4\n2 3 0.5\n", ""), ["3 forge tie 0.5", "forge the mill tie 4"]);
    assert_eq!(ties("# ties\n1 2\n2 3\n", ""), ["1 2 tie 1", "2 3 tie 1"]);
    assert_refused("1 2\n2 3\n3 1\n#\n1 3\n", &["TGF or an edge list"]);
    assert_refused("# 1\n2 3\n# 2\n3 4\n", &["LGL or an edge list"]);
}

#[test]
fn small_files_cannot_expand_past_the_limits() {
    assert_refused(npy("<f8", "4000000000, 4000000000", &[0; 8]), &["cut off"]);
    assert_refused(zipped("a.npy", &npy("|b1", "4500, 4500", &vec![1; 4500 * 4500])), &["10,000,000 edges"]);
    let complete_graph = format!("~@MG{}", "~".repeat(5000 * 4999 / 12 + 1));
    assert_refused(complete_graph, &["10,000,000 edges"]);
    let nodes: String = (0..5000).map(|node| format!("{node} ")).collect();
    assert_refused(format!("graph {{ {{{nodes}}} -- {{{nodes}}} }}"), &["too large to hold"]);
    assert_refused(format!("graph {}", "{".repeat(100_000)), &["nested"]);
    let cell = "<table:table-cell office:value='1' table:number-columns-repeated='16000'/>";
    assert_refused(
        ods(&format!("<table:table-row table:number-rows-repeated='1000000'>{cell}</table:table-row>")),
        &["cells"],
    );
}
