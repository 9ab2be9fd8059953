//! Every format gets damaged files. It may refuse them, but what it accepts must be usable.

use crate::files::network::{self, Choices, FORMAT_NAMES};
use crate::input::scenario::Scenario;
use rand::{Rng, SeedableRng};
use rand_xoshiro::Xoshiro256PlusPlus;

/// As in the browser.
const STACK: usize = 1_000_000;
const ROUNDS: usize = 200;

/// What the files in tests/fixtures/cases do not show.
const SAMPLES: [&str; 10] = [
    "dl n=3 nm=2 format=el1\nlabels embedded\nmatrix labels: x,y\ndata:\na b 2\n!\nb c\n",
    "dl n=3 format=lowerhalf diagonal absent labels embedded data:\na b c\na\nb 1\nc 2 3\n",
    "dl nr=2 nc=2\nrow labels:\na b\ncol labels embedded\ndata:\nb a\n1 0\n1 1\n",
    "dl n=2 format=nodelist1b\ndata:\n1 2\n1 1\n",
    "*Network é\n*Vertices 3 1\n*Matrix :1 \"x\"\n1 2\n*Vector v\n*Vertices 1\n1\n*Network b\n*Vertices 2\n0 a\n*Arcslist\n1: 0 1\n",
    "%%MatrixMarket matrix array real skew-symmetric\n3 3\n1\n2\n3\n",
    "%%MatrixMarket matrix array real general\n1 2\n1\n2\n",
    r#"{"elements":[{"data":{"id":"é"}},{"data":{"id":[1,2]}},{"data":{"source":"é","target":[1,2],"type":["x"]}}]}"#,
    r#"{"nodes":[{},{}],"links":[[0,1,2]]}"#,
    "graph [ node [ id 1 label \"&#233;\" ] node [ id 2 ] edge [ source 1 target 2 LabelGraphics [ text \"x\" ] ] ]",
];
const HUGE: [&str; 5] = ["0", "65536", "4294967295", "9999999999", "18446744073709551615"];
const OPENINGS: [&str; 5] = ["[", "a [ ", "{\"a\":", "<a>", "("];

fn samples() -> Vec<(String, Vec<u8>)> {
    let list = |name| std::fs::read_dir(format!("{}/tests/fixtures/{name}", env!("CARGO_MANIFEST_DIR"))).unwrap();
    let folder = ["cases", "programs"].into_iter().flat_map(list);
    let named =
        |entry: std::fs::DirEntry| (entry.file_name().into_string().unwrap(), std::fs::read(entry.path()).unwrap());
    let mut samples: Vec<_> = folder.map(|entry| named(entry.unwrap())).collect();
    samples.sort();
    samples.extend(SAMPLES.map(|text| (String::new(), text.into())));
    samples
}

fn damage(bytes: &mut Vec<u8>, below: &mut impl FnMut(usize) -> usize) {
    if bytes.is_empty() {
        return;
    }
    let (at, other) = (below(bytes.len()), below(bytes.len()));
    // Counts are declared near the top.
    let top = below(bytes.len().min(80));
    match below(20) {
        0..3 => bytes.truncate(at),
        3..7 => bytes.swap(at, other),
        7..9 => bytes[at] = below(256) as u8,
        9..12 => drop(bytes.drain(at..(at + 1 + other % 16).min(bytes.len()))),
        12..14 => bytes.extend_from_within(at..),
        14 => drop(bytes.splice(at..at, OPENINGS[below(OPENINGS.len())].repeat(20_000).into_bytes())),
        _ => {
            if let Some(digit) = (top..bytes.len()).find(|&place| bytes[place].is_ascii_digit()) {
                bytes.splice(digit..=digit, HUGE[below(HUGE.len())].bytes());
            }
        }
    }
}

/// Returns whether the file was accepted.
fn check(bytes: &[u8], name: &str, choices: &Choices) -> bool {
    let shown = || String::from_utf8_lossy(&bytes[..bytes.len().min(2000)]).into_owned();
    let read = std::panic::AssertUnwindSafe(|| network::read(bytes, name, choices));
    let outcome = std::panic::catch_unwind(read).unwrap_or_else(|_| panic!("in {name}: {}", shown()));
    let Some(population) = outcome.ok().and_then(|reading| reading.population) else { return false };
    let text = format!(r#"{{"population": {population}, "game": {{"kind": "volunteer", "benefit": 2, "cost": 1}}}}"#);
    assert!(Scenario::from_json(&text).is_ok(), "{}", shown());
    true
}

fn on_small_stack(work: fn()) {
    std::thread::Builder::new().stack_size(STACK).spawn(work).unwrap().join().unwrap();
}

#[test]
fn damaged_files_are_refused_or_usable() {
    on_small_stack(|| {
        let mut rng = Xoshiro256PlusPlus::seed_from_u64(1);
        let mut below = |bound: usize| (rng.next_u64() % bound as u64) as usize;
        let mut accepted = 0;
        for (name, sample) in samples() {
            for _ in 0..ROUNDS {
                let mut bytes = sample.clone();
                (0..=below(3)).for_each(|_| damage(&mut bytes, &mut below));
                let format = (below(5) == 0).then(|| FORMAT_NAMES[below(FORMAT_NAMES.len())]);
                let choices = Choices { format, weighted: below(2) == 0, largest: true, ..Choices::default() };
                accepted += usize::from(check(&bytes, &name, &choices));
            }
        }
        assert!(accepted > ROUNDS, "the damage leaves too little to check");
    });
}

/// In a binary file, sizes and offsets are words, and can stand anywhere.
#[test]
fn no_word_of_a_binary_file_is_trusted() {
    let is_binary = |name: &str| [".mat", ".npy", ".npz", ".xls"].iter().any(|ending| name.ends_with(ending));
    for (name, sample) in samples().into_iter().filter(|(name, _)| is_binary(name)) {
        for place in (0..sample.len() - 4).step_by(4) {
            for word in [0, 1, 0xFFFF, 0x7FFF_FFFF, u32::MAX] {
                let mut bytes = sample.clone();
                bytes[place..place + 4].copy_from_slice(&word.to_le_bytes());
                check(&bytes, &name, &Choices { largest: true, ..Choices::default() });
            }
        }
    }
}

#[test]
fn no_part_of_a_file_that_marks_its_end_is_taken_for_the_whole() {
    let marks_its_end =
        |name: &str| [".gml", ".gexf", "keys.graphml", "link.json", ".gz"].iter().any(|end| name.ends_with(end));
    for (name, sample) in samples().into_iter().filter(|(name, _)| marks_its_end(name)) {
        for length in 20..sample.trim_ascii_end().len() {
            let error = network::read(&sample[..length], &name, &Choices::default()).err();
            assert!(
                error.as_ref().is_some_and(|error| error.message().contains("cut off")),
                "{name}, {length}: {error:?}"
            );
        }
    }
}
