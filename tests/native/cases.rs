//! Small files as other programs write them, each against its known reading.

use crate::support::{Shell, assert_close};
use serde_json::{Map, Value};

const FOLDER: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/fixtures/cases");

fn check(shell: &Shell, name: &str, expected: &Value) {
    let flags = expected["args"].as_array().into_iter().flatten().map(|flag| format!(" {}", flag.as_str().unwrap()));
    let line = format!("network {name}{}", flags.collect::<String>());
    if let Some(cause) = expected["refuse"].as_str() {
        return shell.refuses(&line, &[cause]);
    }
    for line in [line.clone(), format!("{line} --weighted")] {
        let reading = shell.json(&line);
        let types = reading["types"].as_array().unwrap().len();
        assert_eq!(
            [&reading["nodes"], &types.into(), &reading["pairs"]],
            [&expected["nodes"], &expected["types"], &expected["pairs"]],
            "{line}"
        );
        if let Some(weight) = expected["weight"].as_f64().filter(|_| line.ends_with("--weighted")) {
            assert_close(reading["weight"].as_f64().unwrap(), weight, 1e-12);
        }
    }
}

#[test]
fn every_case_reads_as_expected_whatever_its_name_and_gzipped() {
    let cases: Map<String, Value> =
        serde_json::from_slice(&std::fs::read(format!("{FOLDER}/expected.json")).unwrap()).unwrap();
    assert_eq!(cases.len() + 1, std::fs::read_dir(FOLDER).unwrap().count());
    for (name, expected) in &cases {
        println!("{name}");
        let bytes = std::fs::read(format!("{FOLDER}/{name}")).unwrap();
        let shell = Shell::new();
        check(shell.write(name, &bytes), name, expected);
        check(shell.write("unnamed", crate::formats::gzip(&bytes)), "unnamed", expected);
    }
}
