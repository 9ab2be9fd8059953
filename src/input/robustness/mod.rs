//! Every reader gets arbitrary and mutated bytes. It may refuse them, but what it accepts must be usable.

mod formats;

use super::figure::{self, Figure};
use super::{formula, scenario::Scenario};
use crate::files::{network, payoff_matrix, payoff_table};
use crate::text::json;
use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};

const NETWORKS: [&str; 5] = [
    "Title\nsource;target;type;weight\n\"a;1\";b;kin;0,5\nb;c;work;2\n# note\nc;\"a;1\";kin;1\n",
    "1 1 2 1\n1 2 3 1\n2 3 4 0.5\n2 4 1 1\n",
    "#TYPE\nmultilayer\n#LAYERS\nx,DIRECTED\n#ACTORS\na\n#EDGES\na,x,b,x\nb,x,c,y\n",
    "#ACTORS\na,1\n#EDGE ATTRIBUTES\nx,weight,numeric\n#EDGES\na,b,x,3\nb,c,y\n",
    "<?xml version='1.0'?><graphml><key id='d' for='edge' attr.name='type'><default>é</default></key><graph><node id='a'/><edge source='a' target='b'><data key='d'>x&amp;</data></edge></graph></graphml>",
];
const TABLES: [&str; 2] = ["s1,s2,a,b\n0,0,1,2\n0,1,1.5,2\n1,0,1e3,2\n1,1,-1,2\n", "0\t1,5\t2\n1\t3\t4\n"];
const FORMULAS: [&str; 2] = ["if(s1 >= 1 && s2 > 0, B * (s + 1) ^ 2, -1e-3) / max(k, g1)", "not s ? −2 ** B : (1)"];
const SCENARIOS: [&str; 3] = [
    r#"{"population":{"kind":"random-regular","size":20,"degrees":[2,4]},"game":{"kind":"per-type","games":[{"kind":"stag-hunt","benefit":4,"cost":1,"threshold":2},{"kind":"matrix","payoffs":[[1,2],[3,4]]}],"weights":[1,2]},"selection":0.01}"#,
    r#"{"population":{"kind":"ring","size":9,"distances":[1,[2,3]]},"game":{"kind":"formula","a":"B/(1+s1)-C","b":"s2","parameters":{"B":2,"C":1}}}"#,
    r#"{"population":{"kind":"network","edges":[[1,2,"x"],[2,3,"x"],[3,1,"x"]]},"game":{"kind":"table","a":[1,2,3],"b":[4,5,6]},"update":"imitation"}"#,
];

/// Arbitrary bytes, or a sample with a few bytes changed, dropped or copied.
fn inputs(samples: &'static [&str]) -> impl Strategy<Value = Vec<u8>> {
    let byte = prop_oneof![any::<u8>(), prop::sample::select(&b"0123456789,;\t \n\"#<>/()-.e"[..])];
    let edits = prop::collection::vec((any::<prop::sample::Index>(), 0..4_u8, byte), 0..4);
    let mutated = (prop::sample::select(samples), edits).prop_map(|(sample, edits)| {
        let mut bytes = sample.as_bytes().to_vec();
        for (place, edit, byte) in edits {
            let at = place.index(bytes.len());
            match edit {
                0 => bytes[at] = byte,
                1 => bytes.insert(at, byte),
                2 => drop(bytes.drain(at + 1..(at + 1 + usize::from(byte % 16)).min(bytes.len()))),
                _ => bytes.extend_from_within(at..),
            }
        }
        bytes
    });
    prop_oneof![1 => prop::collection::vec(any::<u8>(), 0..200), 6 => mutated]
}

proptest! {
    #![proptest_config(Config { cases: 6000, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Config::default() })]

    #[test]
    fn networks(bytes in inputs(&NETWORKS), weighted: bool, name in prop::sample::select(&["x.csv", "x.mpx", "x.edges"][..])) {
        if let Ok(reading) = network::read(&bytes, name, &network::Choices { weighted, ..Default::default() }) {
            prop_assert_eq!(reading.problem.is_none(), reading.population.is_some());
            if let Some(population) = reading.population {
                let text = format!(r#"{{"population": {population}, "game": {{"kind": "volunteer", "benefit": 2, "cost": 1}}}}"#);
                let notes = Scenario::from_json(&text).unwrap().model.population.notes.clone();
                prop_assert_eq!(notes, reading.notes.warnings(), "{}", text);
            }
        }
    }

    #[test]
    fn payoff_tables(bytes in inputs(&TABLES)) {
        if let Ok(game) = payoff_table::read(&bytes, None, &Default::default()) {
            prop_assert!(game["a"].is_array() && !game.to_string().contains("null"));
        }
    }

    #[test]
    fn payoff_matrices(bytes in inputs(&["\tC\tD\nC\t3\t0\nD\t4,5\t1\n", "1,2,3\n4,5,6\n7,8,9"])) {
        if let Ok(found) = payoff_matrix::read(&bytes) {
            let rows = found["payoffs"].as_array().unwrap();
            prop_assert!(rows.iter().all(|row| row.as_array().unwrap().len() == rows.len()));
        }
    }

    #[test]
    fn formulas(bytes in inputs(&FORMULAS)) {
        match formula::parse(&String::from_utf8_lossy(&bytes), "a", formula::Scope { types: 2, parameters: &["B"], strategies: &["A", "B"] }) {
            Ok(expression) => _ = expression.evaluate(&[2.0], &[2, 2], &[1, 0, 1, 2]),
            Err(error) => prop_assert!(error.message().starts_with("column ")),
        }
    }

    #[test]
    fn scenarios(bytes in inputs(&SCENARIOS)) {
        if let Ok(theory) = Scenario::from_json(&String::from_utf8_lossy(&bytes)).and_then(|scenario| crate::theory(&scenario)) {
            prop_assert!(theory.rho_a.is_finite() && theory.diffusion.is_none_or(|rho| rho.difference.is_finite()));
        }
    }
}

#[test]
fn every_preset_is_a_valid_figure() {
    for presets in figure::PRESETS {
        for (name, value) in json::parse(presets, "presets").unwrap().as_object().unwrap() {
            assert!(Figure::read(value).is_ok() && Scenario::from_value(value["scenario"].clone()).is_ok(), "{name}");
        }
    }
}
