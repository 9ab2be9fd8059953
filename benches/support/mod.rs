//! What the benchmarks share.

use edgegames::Scenario;
use rand::{Rng, SeedableRng};
use rand_xoshiro::Xoshiro256PlusPlus;
use serde_json::{Value, json};

pub fn regular(size: u32, degrees: &[u32], game: Value, selection: f64) -> Scenario {
    let population = json!({"kind": "random-regular", "size": size, "degrees": degrees});
    Scenario::from_json(&json!({"population": population, "game": game, "selection": selection}).to_string()).unwrap()
}

/// A network by preferential attachment, with mean degree 4. Its weights are spread evenly over `orders` orders of
/// magnitude below 1; with none, it has no weights.
pub fn hubs(size: u64, orders: f64) -> Value {
    let mut random = Xoshiro256PlusPlus::seed_from_u64(1);
    let (mut ends, mut edges) = (vec![0, 1], vec![(0, 1)]);
    for new in 2..size {
        let mut pick = || ends[(random.next_u64() % ends.len() as u64) as usize];
        let first = pick();
        let second = std::iter::repeat_with(pick).find(|&node| node != first).unwrap();
        ends.extend([new, first, new, second]);
        edges.extend([(new, first), (new, second)]);
    }
    let row = |(u, v): (u64, u64)| {
        let weight = 10_f64.powf(-orders * random.next_u64() as f64 / u64::MAX as f64);
        if orders > 0.0 { json!([u, v, "tie", weight]) } else { json!([u, v]) }
    };
    json!({"kind": "network", "edges": edges.into_iter().map(row).collect::<Value>()})
}

pub fn scenario(population: Value, game: Value, update: &str, selection: f64) -> Scenario {
    let value = json!({"population": population, "game": game, "update": update, "selection": selection});
    Scenario::from_json(&value.to_string()).unwrap()
}

pub fn mutating(population: Value, game: Value, update: &str, selection: f64, mutation: f64) -> Scenario {
    let value =
        json!({"population": population, "game": game, "update": update, "selection": selection, "mutation": mutation});
    Scenario::from_json(&value.to_string()).unwrap()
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
