//! What the benchmarks share.

use edgegames::Scenario;
use serde_json::{Value, json};

pub fn regular(size: u32, degrees: &[u32], game: Value, selection: f64) -> Scenario {
    let population = json!({"kind": "random-regular", "size": size, "degrees": degrees});
    Scenario::from_json(&json!({"population": population, "game": game, "selection": selection}).to_string()).unwrap()
}

pub fn game(kind: &str, benefit: f64) -> Value {
    json!({"kind": kind, "benefit": benefit, "cost": 1})
}

/// Two volunteer's dilemmas, as in Fig 4a.
pub fn volunteers(benefits: [f64; 2]) -> Value {
    json!({"kind": "per-type", "games": benefits.map(|benefit| game("volunteer", benefit))})
}

/// Whether a section was asked for. With no argument, all are.
pub fn wanted(section: &str) -> bool {
    let names: Vec<String> = std::env::args().skip(1).filter(|argument| !argument.starts_with('-')).collect();
    names.is_empty() || names.iter().any(|name| name == section)
}

pub fn print_row(name: &str, found: &str, target: &str, met: bool) {
    println!("{name:<62} {found:>26}   {target:<14} {}", if met { "met" } else { "MISSED" });
}
